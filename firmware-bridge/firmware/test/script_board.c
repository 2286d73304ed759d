/*
 * The core on standard input and output, for the conformance suite.
 * Usage: script-board BOARD_ID FINGERPRINT TILES MODES PATTERN_BYTES BOOT_ID, all in hex.
 * A line "NOW_MS HEX" is a tick and then those bytes. It is answered, as is the boot, by a line of
 * what the core did: sHEX sent, mMODE and bHEX shifted, l latched.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "irs_board.h"

static void print_bytes(char event, const uint8_t *bytes, uint8_t length) {
  printf(" %c", event);
  for (uint8_t i = 0; i < length; i++) printf("%02x", bytes[i]);
}

void irs_port_send(const uint8_t *bytes, uint8_t length) { print_bytes('s', bytes, length); }
void irs_port_shift_mode(uint16_t mode) { printf(" m%u", mode); }
void irs_port_shift_bytes(const uint8_t *bytes, uint8_t length) { print_bytes('b', bytes, length); }
void irs_port_latch(void) { printf(" l"); }

static uint64_t hex(const char *text) { return strtoull(text, NULL, 16); }

int main(int argc, char **argv) {
  static irs_board board;
  static char line[8192];
  if (argc != 7) return 2;
  const irs_identity identity = {hex(argv[1]), hex(argv[2]), (uint8_t)hex(argv[3]),
                                 (uint16_t)hex(argv[4]), (uint16_t)hex(argv[5])};
  irs_board_boot(&board, &identity, (uint32_t)hex(argv[6]));
  while (puts("") != EOF && fflush(stdout) == 0 && fgets(line, sizeof line, stdin)) {
    char *at;
    uint32_t now_ms = (uint32_t)strtoull(line, &at, 10);
    irs_board_tick(&board, now_ms);
    uint8_t next;
    for (at++; sscanf(at, "%2" SCNx8, &next) == 1; at += 2) {
      irs_board_receive(&board, next, now_ms);
    }
  }
  return 0;
}
