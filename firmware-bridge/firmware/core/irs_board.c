#include "irs_board.h"

#include <string.h>

#define VERSION 1
#define OPEN_BYTES 21
#define MAX_CHUNK_BYTES 128
#define NO_MODE 0xffff
#define FIRST_REPLY 0x80

enum { HELLO = 1, OPEN, PING, SET, STAGE, COMMIT, PATTERN };
enum { INFO = 0x81, ACK, STATE, NAK };

typedef enum {
  ACCEPTED,
  UNKNOWN_TYPE,
  WRONG_BOOT,
  NOT_OPEN,
  STALE,
  BAD_LENGTH,
  BAD_MODE,
  NOT_STAGED,
  BAD_OFFSET,
  WRONG_VERSION,
  WRONG_BOARD,
  WRONG_CODEBOOK
} verdict;

static uint64_t get_u64(const uint8_t *bytes) {
  return irs_get_u32(bytes) | (uint64_t)irs_get_u32(bytes + 4) << 32;
}

static uint8_t *put_u64(uint8_t *bytes, uint64_t value) {
  return irs_put_u32(irs_put_u32(bytes, (uint32_t)value), (uint32_t)(value >> 32));
}

static uint8_t *put_modes(uint8_t *bytes, const irs_board *board) {
  for (uint8_t tile = 0; tile < board->identity.tiles; tile++) {
    bytes = irs_put_u16(bytes, board->latched[tile]);
  }
  return bytes;
}

/* Returns where the body goes. */
static uint8_t *begin_reply(irs_board *board, uint8_t type, uint32_t sequence) {
  board->reply[IRS_FRAME_START] = type;
  return irs_put_u32(irs_put_u32(board->reply + IRS_FRAME_START + 1, sequence), board->boot_id);
}

static void send_reply(irs_board *board, const uint8_t *end) {
  uint8_t length = (uint8_t)(end - board->reply - IRS_FRAME_START);
  irs_port_send(board->reply, irs_seal(board->reply, length));
}

static void send_info(irs_board *board, uint32_t sequence) {
  const irs_identity *identity = &board->identity;
  uint8_t *at = begin_reply(board, INFO, sequence);
  *at++ = VERSION;
  at = put_u64(put_u64(at, identity->board_id), identity->fingerprint);
  *at++ = identity->tiles;
  at = irs_put_u16(irs_put_u16(at, identity->mode_count), identity->pattern_bytes);
  send_reply(board, put_modes(irs_put_u32(at, board->last_sequence), board));
}

static void drop_staged(irs_board *board) {
  board->is_staged = false;
  board->pattern_fill = 0;
}

static void latch_staged(irs_board *board) {
  irs_port_latch();
  memcpy(board->latched, board->staged, board->identity.tiles * sizeof board->staged[0]);
  drop_staged(board);
}

static void latch_everywhere(irs_board *board, uint16_t mode) {
  for (uint8_t tile = 0; tile < board->identity.tiles; tile++) {
    board->staged[tile] = mode;
    irs_port_shift_mode(mode);
  }
  latch_staged(board);
}

static verdict open_session(irs_board *board, const irs_frame *command) {
  const uint8_t *body = command->body;
  if (command->body_length != OPEN_BYTES) return BAD_LENGTH;
  if (body[0] != VERSION) return WRONG_VERSION;
  if (get_u64(body + 1) != board->identity.board_id) return WRONG_BOARD;
  if (get_u64(body + 9) != board->identity.fingerprint) return WRONG_CODEBOOK;
  if (irs_get_u16(body + 19) >= board->identity.mode_count) return BAD_MODE;
  board->is_open = true;
  board->silence_ms = irs_get_u16(body + 17);
  board->safe_mode = irs_get_u16(body + 19);
  drop_staged(board);
  return ACCEPTED;
}

/* Staging shifts the bits in, so that a commit is only the latch pulse. */
static verdict take_modes(irs_board *board, const irs_frame *command) {
  if (command->body_length != 2 * board->identity.tiles) return BAD_LENGTH;
  for (uint8_t tile = 0; tile < board->identity.tiles; tile++) {
    if (irs_get_u16(command->body + 2 * tile) >= board->identity.mode_count) return BAD_MODE;
  }
  for (uint8_t tile = 0; tile < board->identity.tiles; tile++) {
    board->staged[tile] = irs_get_u16(command->body + 2 * tile);
    irs_port_shift_mode(board->staged[tile]);
  }
  board->pattern_fill = 0;
  board->is_staged = true;
  board->staged_sequence = command->sequence;
  if (command->type == SET) latch_staged(board);
  return ACCEPTED;
}

static verdict take_chunk(irs_board *board, const irs_frame *command) {
  if (command->body_length < 3 || command->body_length > 2 + MAX_CHUNK_BYTES) return BAD_LENGTH;
  uint8_t length = (uint8_t)(command->body_length - 2);
  uint16_t offset = irs_get_u16(command->body);
  uint32_t end = (uint32_t)offset + length;
  if (offset != 0 && offset != board->pattern_fill) return BAD_OFFSET;
  if (end > board->identity.pattern_bytes) return BAD_OFFSET;
  irs_port_shift_bytes(command->body + 2, length);
  for (uint8_t tile = 0; tile < board->identity.tiles; tile++) {
    board->staged[tile] = NO_MODE;
  }
  board->pattern_fill = (uint16_t)end;
  board->is_staged = end == board->identity.pattern_bytes;
  board->staged_sequence = command->sequence;
  return ACCEPTED;
}

static verdict commit(irs_board *board, const irs_frame *command) {
  if (command->body_length != 4) return BAD_LENGTH;
  if (!board->is_staged || irs_get_u32(command->body) != board->staged_sequence) return NOT_STAGED;
  latch_staged(board);
  return ACCEPTED;
}

static verdict admit(irs_board *board, const irs_frame *command) {
  if (command->type < OPEN || command->type > PATTERN) return UNKNOWN_TYPE;
  if (command->boot_id != board->boot_id) return WRONG_BOOT;
  if (!board->is_open && command->type != OPEN) return NOT_OPEN;
  uint32_t ahead = command->sequence - board->last_sequence;
  if (ahead == 0 || ahead > INT32_MAX) {
    bool is_repeat = board->is_open && ahead == 0 && command->crc == board->last_crc;
    return is_repeat ? ACCEPTED : STALE;
  }
  switch (command->type) {
    case OPEN: return open_session(board, command);
    case PING: return command->body_length == 0 ? ACCEPTED : BAD_LENGTH;
    case COMMIT: return commit(board, command);
    case PATTERN: return take_chunk(board, command);
    default: return take_modes(board, command);
  }
}

static void answer(irs_board *board, const irs_frame *command, uint32_t now_ms) {
  verdict result = admit(board, command);
  if (result != ACCEPTED) {
    uint8_t *body = begin_reply(board, NAK, command->sequence);
    *body = (uint8_t)result;
    send_reply(board, body + 1);
    return;
  }
  board->last_sequence = command->sequence;
  board->last_crc = command->crc;
  board->heard_at_ms = now_ms;
  if (command->type == OPEN || command->type == PING) {
    send_reply(board, put_modes(begin_reply(board, STATE, command->sequence), board));
  } else {
    send_reply(board, begin_reply(board, ACK, command->sequence));
  }
}

void irs_board_boot(irs_board *board, const irs_identity *identity, uint32_t boot_id) {
  memset(board, 0, sizeof *board);
  board->identity = *identity;
  board->boot_id = boot_id;
  latch_everywhere(board, 0);
  send_info(board, 0);
}

void irs_board_receive(irs_board *board, uint8_t next, uint32_t now_ms) {
  irs_frame command;
  if (!irs_decode(&board->decoder, next, &command) || command.type >= FIRST_REPLY) return;
  if (command.type == HELLO) {
    send_info(board, command.sequence);
  } else {
    answer(board, &command, now_ms);
  }
}

void irs_board_tick(irs_board *board, uint32_t now_ms) {
  if (board->is_open && board->silence_ms != 0 && now_ms - board->heard_at_ms >= board->silence_ms) {
    board->is_open = false;
    latch_everywhere(board, board->safe_mode);
    send_info(board, 0);
  }
}
