/*
 * A libFuzzer target. The input is a run of records "kind, length, bytes": raw bytes, a pause, or a
 * command that gets a valid CRC, which the fuzzer would otherwise never find.
 */
#include <assert.h>
#include <stddef.h>
#include <string.h>

#include "irs_board.h"

static const irs_identity IDENTITY = {0, 0, 2, 300, 140};
static uint32_t modes_shifted;
static uint32_t bytes_shifted;

void irs_port_send(const uint8_t *bytes, uint8_t length) {
  irs_decoder decoder = {0};
  irs_frame reply;
  for (uint8_t i = 0; i < length; i++) {
    assert(irs_decode(&decoder, bytes[i], &reply) == (i == length - 1));
  }
}

void irs_port_shift_mode(uint16_t mode) {
  assert(mode < IDENTITY.mode_count);
  modes_shifted++;
  bytes_shifted = 0;
}

void irs_port_shift_bytes(const uint8_t *bytes, uint8_t length) {
  uint8_t copy[UINT8_MAX];
  memcpy(copy, bytes, length);
  bytes_shifted += length;
  modes_shifted = 0;
}

/* The outputs never show a chain that is only partly filled. */
void irs_port_latch(void) {
  assert(modes_shifted >= IDENTITY.tiles || bytes_shifted >= IDENTITY.pattern_bytes);
  modes_shifted = bytes_shifted = 0;
}

static void feed(irs_board *board, const uint8_t *bytes, size_t length, uint32_t now_ms) {
  for (size_t i = 0; i < length; i++) irs_board_receive(board, bytes[i], now_ms);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  irs_board board;
  uint32_t now_ms = UINT32_MAX - 1000;
  irs_board_boot(&board, &IDENTITY, 0);
  while (size >= 2 && size - 2 >= data[1]) {
    uint8_t kind = data[0] % 4, length = data[1];
    if (kind == 0) {
      feed(&board, data + 2, length, now_ms);
    } else if (kind == 1) {
      now_ms += data[0] * 16u;
      irs_board_tick(&board, now_ms);
    } else if (length <= IRS_MAX_FRAME_BYTES - IRS_CRC_BYTES) {
      uint8_t wire[IRS_WIRE_BYTES] = {0};
      memcpy(wire + IRS_FRAME_START, data + 2, length);
      if (kind == 2) {
        irs_put_u32(irs_put_u32(wire + IRS_FRAME_START + 1, board.last_sequence + 1), 0);
      }
      feed(&board, wire, irs_seal(wire, length), now_ms);
    }
    data += 2 + length;
    size -= 2u + length;
  }
  return 0;
}
