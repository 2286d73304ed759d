/*
 * The port for an ATmega328P at 16 MHz, with a chain of 74HC595 shift registers:
 * D11 (MOSI) to SER, D13 (SCK) to SRCLK, D10 to RCLK, and D9 to /OE.
 */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <util/atomic.h>

#include "boot_id.h"
#include "irs_board.h"

#define IRS_ROM PROGMEM
#include "mode_table.h"

#if IRS_TILES < 1 || IRS_TILES > IRS_MAX_TILES
#error "TILES must be from 1 to 64"
#endif

/* A bit takes 16 ticks of the divided clock, or 8 where only that comes close enough. */
#define DIVISOR(ticks) ((F_CPU + (ticks) * BAUD / 2) / ((ticks) * BAUD))
#define IS_WITHIN(ticks, per_mille)                                         \
  (1000ULL * F_CPU <= (1000ULL + (per_mille)) * BAUD * (ticks) * DIVISOR(ticks) && \
   1000ULL * F_CPU >= (1000ULL - (per_mille)) * BAUD * (ticks) * DIVISOR(ticks) && \
   DIVISOR(ticks) <= 4096)
#if IS_WITHIN(16, 20)
#define TICKS_A_BIT 16
#elif IS_WITHIN(8, 25) /* 115200 is 2.1% fast, as in an Uno's own boot loader. */
#define TICKS_A_BIT 8
#else
#error "16 MHz cannot make this BAUD within 2.5%; use 57600, 115200, 250000, 500000 or 1000000"
#endif

#define LATCH_PIN _BV(PB2)
#define OUTPUTS_OFF_PIN _BV(PB1)

/* Its 8-bit indices wrap by themselves. It holds a whole frame while the last one is handled. */
static volatile uint8_t received[256];
static volatile uint8_t received_head;
static volatile uint8_t received_tail;
static volatile uint32_t clock_ms;
static irs_board board;

ISR(USART_RX_vect) {
  uint8_t next = UDR0;
  uint8_t head = received_head;
  if ((uint8_t)(head + 1) != received_tail) {
    received[head] = next;
    received_head = (uint8_t)(head + 1);
  }
}

ISR(TIMER0_COMPA_vect) { clock_ms++; }

static void shift(uint8_t bits) {
  SPDR = bits;
  loop_until_bit_is_set(SPSR, SPIF);
}

void irs_port_send(const uint8_t *bytes, uint8_t length) {
  for (uint8_t i = 0; i < length; i++) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = bytes[i];
  }
}

void irs_port_shift_mode(uint16_t mode) {
  for (uint16_t i = 0; i < IRS_TILE_BYTES; i++) {
    shift(pgm_read_byte(&irs_mode_table[mode][i]));
  }
}

void irs_port_shift_bytes(const uint8_t *bytes, uint8_t length) {
  for (uint8_t i = 0; i < length; i++) {
    shift(bytes[i]);
  }
}

/* The outputs stay off until the first latch, since the registers wake up with random bits. */
void irs_port_latch(void) {
  PORTB |= LATCH_PIN;
  PORTB &= (uint8_t) ~(LATCH_PIN | OUTPUTS_OFF_PIN);
}

static void start_peripherals(void) {
  PORTB = OUTPUTS_OFF_PIN;
  DDRB = OUTPUTS_OFF_PIN | LATCH_PIN | _BV(PB3) | _BV(PB5);
  SPCR = _BV(SPE) | _BV(MSTR); /* mode 0, highest bit first, 4 MHz */

  UBRR0 = DIVISOR(TICKS_A_BIT) - 1;
  UCSR0A = TICKS_A_BIT == 8 ? _BV(U2X0) : 0;
  UCSR0B = _BV(RXCIE0) | _BV(RXEN0) | _BV(TXEN0);

  TCCR0A = _BV(WGM01);
  TCCR0B = _BV(CS01) | _BV(CS00);
  OCR0A = F_CPU / 64 / 1000 - 1;
  TIMSK0 = _BV(OCIE0A);
  sei();
}

static uint32_t now_ms(void) {
  uint32_t now;
  ATOMIC_BLOCK(ATOMIC_FORCEON) { now = clock_ms; }
  return now;
}

int main(void) {
  const irs_identity identity = {IRS_BOARD_ID, IRS_FINGERPRINT, IRS_TILES, IRS_MODE_COUNT,
                                 (uint16_t)IRS_TILES * IRS_TILE_BYTES};
  start_peripherals();
  irs_board_boot(&board, &identity, next_boot_id());
  for (;;) {
    uint32_t now = now_ms();
    if (received_tail != received_head) {
      irs_board_receive(&board, received[received_tail], now);
      received_tail++;
    }
    irs_board_tick(&board, now);
  }
}
