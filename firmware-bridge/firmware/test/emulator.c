/*
 * Runs the AVR firmware under simavr, no faster than real time, with its UART on a pseudo-terminal.
 * Usage: emulator ELF CHAIN_BYTES. It prints the port, then the shift registers' bytes in hex at
 * each latch, and ends with its standard input.
 */
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_uart.h>
#include <fcntl.h>
#include <poll.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#define CYCLES_A_MS 16000
#define LATCH_BIT 2

static int terminal;
static int uart_has_room;
static uint8_t chain[UINT16_MAX];
static size_t chain_bytes;

static void on_uart(avr_irq_t *irq, uint32_t value, void *unused) {
  (void)unused;
  uint8_t next = (uint8_t)value;
  if (irq->irq != UART_IRQ_OUTPUT) {
    uart_has_room = irq->irq == UART_IRQ_OUT_XON;
  } else if (write(terminal, &next, 1) != 1) {
    perror("emulator: a byte was lost");
  }
}

static void on_spi(avr_irq_t *irq, uint32_t value, void *unused) {
  (void)irq, (void)unused;
  memmove(chain, chain + 1, chain_bytes - 1);
  chain[chain_bytes - 1] = (uint8_t)value;
}

static void on_latch_pin(avr_irq_t *irq, uint32_t value, void *unused) {
  (void)unused;
  if (value && !irq->value) {
    printf("latch ");
    for (size_t i = 0; i < chain_bytes; i++) printf("%02x", chain[i]);
    printf("\n");
  }
}

/* The other end stays open here too, so that reads do not fail while no host is there. */
static const char *open_terminal(void) {
  struct termios settings;
  terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  if (terminal < 0 || grantpt(terminal) || unlockpt(terminal) || tcgetattr(terminal, &settings)) {
    return NULL;
  }
  cfmakeraw(&settings);
  tcsetattr(terminal, TCSANOW, &settings);
  return open(ptsname(terminal), O_RDWR | O_NOCTTY) < 0 ? NULL : ptsname(terminal);
}

static void listen_to(avr_t *avr, uint32_t peripheral, int line, avr_irq_notify_t listener) {
  avr_irq_register_notify(avr_io_getirq(avr, peripheral, line), listener, NULL);
}

static uint64_t now_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (uint64_t)(now.tv_sec * 1000 + now.tv_nsec / 1000000);
}

static int run(avr_t *avr) {
  avr_irq_t *uart_input = avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT);
  struct pollfd parent = {STDIN_FILENO, POLLIN, 0};
  uint64_t start_ms = now_ms();
  while (poll(&parent, 1, avr->cycle / CYCLES_A_MS > now_ms() - start_ms ? 1 : 0) == 0) {
    uint8_t next;
    while (uart_has_room && read(terminal, &next, 1) == 1) avr_raise_irq(uart_input, next);
    for (uint64_t until = avr->cycle + CYCLES_A_MS / 4; avr->cycle < until;) {
      if (avr_run(avr) != cpu_Running) return 1;
    }
  }
  return 0;
}

int main(int argc, char **argv) {
  static elf_firmware_t firmware;
  const char *port = open_terminal();
  chain_bytes = argc == 3 ? strtoul(argv[2], NULL, 10) : 0;
  if (!port || chain_bytes < 1 || chain_bytes > sizeof chain) return 2;
  setvbuf(stdout, NULL, _IOLBF, 0);
  printf("port %s\n", port);

  avr_t *avr = avr_make_mcu_by_name("atmega328p");
  if (!avr || avr_init(avr) || elf_read_firmware(argv[1], &firmware)) return 1;
  firmware.frequency = 1000 * CYCLES_A_MS;
  avr_load_firmware(avr, &firmware);
  uint32_t no_console = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_console);
  listen_to(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT, on_uart);
  listen_to(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUT_XON, on_uart);
  listen_to(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUT_XOFF, on_uart);
  listen_to(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT, on_spi);
  listen_to(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), LATCH_BIT, on_latch_pin);
  return run(avr);
}
