/*
 * Boots the AVR firmware under simavr again and again, with one EEPROM.
 * Usage: boots ELF SCRIPT [OLD_COUNTER]. Each letter of the script is one boot: r after a reset, p
 * after a power-up, and c after a power-up, with the power cut amid its EEPROM writes. It prints the
 * boot id of each INFO, and last the most boots that changed any one byte of the EEPROM.
 */
#include <avr_eeprom.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "irs_frame.h"

#define CYCLES_A_MS 16000
#define RAM_START 0x100
#define RAM_BYTES 2048
#define EEPROM_BYTES 1024

static irs_decoder decoder;
static bool announced;
static uint8_t eeprom[EEPROM_BYTES];
static unsigned wear[EEPROM_BYTES];

static void on_uart(avr_irq_t *irq, uint32_t value, void *unused) {
  (void)irq, (void)unused;
  irs_frame frame;
  if (irs_decode(&decoder, (uint8_t)value, &frame)) {
    printf("boot %u\n", frame.boot_id);
    announced = true;
  }
}

/* Returns how many bytes have changed since the last call. */
static int note_wear(avr_t *avr) {
  avr_eeprom_desc_t now = {NULL, 0, EEPROM_BYTES};
  int changed = 0;
  avr_ioctl(avr, AVR_IOCTL_EEPROM_GET, &now);
  for (int i = 0; i < EEPROM_BYTES; i++) {
    changed += eeprom[i] != now.ee[i];
    wear[i] += eeprom[i] != now.ee[i];
    eeprom[i] = now.ee[i];
  }
  return changed;
}

static bool boot(avr_t *avr, char kind) {
  uint8_t ram[RAM_BYTES];
  for (int i = 0; i < RAM_BYTES; i++) {
    ram[i] = kind == 'r' ? avr->data[RAM_START + i] : (uint8_t)rand();
  }
  avr_reset(avr);
  memcpy(avr->data + RAM_START, ram, RAM_BYTES);
  uint32_t no_console = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_console);
  announced = false;
  int bytes_to_cut = 1 + rand() % 3;
  for (uint64_t until = avr->cycle + 1000 * CYCLES_A_MS; !announced;) {
    if (avr_run(avr) != cpu_Running || avr->cycle > until) return false;
    if (kind == 'c' && avr->cycle % 16 == 0 && (bytes_to_cut -= note_wear(avr)) <= 0) break;
  }
  note_wear(avr);
  return true;
}

int main(int argc, char **argv) {
  static elf_firmware_t firmware;
  avr_t *avr = avr_make_mcu_by_name("atmega328p");
  if (argc < 3 || !avr || avr_init(avr) || elf_read_firmware(argv[1], &firmware)) return 2;
  firmware.frequency = 1000 * CYCLES_A_MS;
  avr_load_firmware(avr, &firmware);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_uart,
                          NULL);
  memset(eeprom, 0xff, EEPROM_BYTES);
  if (argc > 3) irs_put_u32(eeprom, (uint32_t)strtoul(argv[3], NULL, 10));
  avr_eeprom_desc_t start = {eeprom, 0, EEPROM_BYTES};
  avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &start);

  for (const char *kind = argv[2]; *kind; kind++) {
    if (!boot(avr, *kind)) return 1;
  }
  unsigned most = 0;
  for (int i = 0; i < EEPROM_BYTES; i++) most = wear[i] > most ? wear[i] : most;
  printf("wear %u\n", most);
  return 0;
}
