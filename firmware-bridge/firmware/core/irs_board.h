/* The board's side of docs/serial-protocol.md. It uses no heap, clock or hardware of its own. */
#ifndef IRS_BOARD_H
#define IRS_BOARD_H

#include "irs_frame.h"

#define IRS_MAX_TILES 64

typedef struct {
  uint64_t board_id;
  uint64_t fingerprint;
  uint8_t tiles;
  uint16_t mode_count;
  uint16_t pattern_bytes; /* for all tiles; 0 refuses raw patterns */
} irs_identity;

typedef struct {
  irs_identity identity;
  uint32_t boot_id;
  irs_decoder decoder;
  uint8_t reply[IRS_WIRE_BYTES];
  uint16_t latched[IRS_MAX_TILES];
  uint16_t staged[IRS_MAX_TILES];
  bool is_staged;
  uint32_t staged_sequence;
  uint16_t pattern_fill;
  bool is_open;
  uint16_t silence_ms;
  uint16_t safe_mode;
  uint32_t last_sequence;
  uint32_t last_crc;
  uint32_t heard_at_ms;
} irs_board;

/* Latches mode 0 on every tile, and announces itself. The boot id must differ from the last. */
void irs_board_boot(irs_board *board, const irs_identity *identity, uint32_t boot_id);

void irs_board_receive(irs_board *board, uint8_t next, uint32_t now_ms);

/* Call every few milliseconds, for the safe mode. */
void irs_board_tick(irs_board *board, uint32_t now_ms);

/*
 * A port provides these four. Shifting must not change the outputs, and what was shifted last
 * counts: a mode for each tile in order, or all the bytes of a pattern.
 */
void irs_port_send(const uint8_t *bytes, uint8_t length);
void irs_port_shift_mode(uint16_t mode);
void irs_port_shift_bytes(const uint8_t *bytes, uint8_t length);
void irs_port_latch(void);

#endif
