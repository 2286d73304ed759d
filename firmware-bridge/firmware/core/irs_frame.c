#include "irs_frame.h"

/* Four bits at a time: 64 bytes of table, where a whole byte would take half an ATmega's RAM. */
static uint32_t crc_of(const uint8_t *bytes, uint8_t length) {
  static const uint32_t table[16] = {
      0x00000000, 0x1db71064, 0x3b6e20c8, 0x26d930ac, 0x76dc4190, 0x6b6b51f4,
      0x4db26158, 0x5005713c, 0xedb88320, 0xf00f9344, 0xd6d6a3e8, 0xcb61b38c,
      0x9b64c2b0, 0x86d3d2d4, 0xa00ae278, 0xbdbdf21c};
  uint32_t crc = 0xffffffff;
  for (uint8_t i = 0; i < length; i++) {
    crc ^= bytes[i];
    crc = (crc >> 4) ^ table[crc & 15];
    crc = (crc >> 4) ^ table[crc & 15];
  }
  return ~crc;
}

static bool unstuff(uint8_t *bytes, uint8_t length) {
  uint16_t code = 0;
  while (code < length) {
    uint8_t distance = bytes[code];
    bytes[code] = 0;
    code = (uint16_t)(code + distance);
  }
  return code == length;
}

static bool parse(const uint8_t *plain, uint8_t length, irs_frame *frame) {
  if (length < IRS_HEADER_BYTES + IRS_CRC_BYTES) {
    return false;
  }
  uint8_t checked = (uint8_t)(length - IRS_CRC_BYTES);
  frame->type = plain[0];
  frame->sequence = irs_get_u32(plain + 1);
  frame->boot_id = irs_get_u32(plain + 5);
  frame->body = plain + IRS_HEADER_BYTES;
  frame->body_length = (uint8_t)(checked - IRS_HEADER_BYTES);
  frame->crc = irs_get_u32(plain + checked);
  return frame->crc == crc_of(plain, checked);
}

bool irs_decode(irs_decoder *decoder, uint8_t next, irs_frame *frame) {
  if (next != 0) {
    if (decoder->length < sizeof decoder->bytes) {
      decoder->bytes[decoder->length++] = next;
    } else {
      decoder->overflowed = true;
    }
    return false;
  }
  bool intact = decoder->length > 0 && !decoder->overflowed &&
                unstuff(decoder->bytes, decoder->length) &&
                parse(decoder->bytes + 1, (uint8_t)(decoder->length - 1), frame);
  decoder->length = 0;
  decoder->overflowed = false;
  return intact;
}

uint8_t irs_seal(uint8_t wire[IRS_WIRE_BYTES], uint8_t length) {
  uint8_t *plain = wire + IRS_FRAME_START;
  uint8_t last = (uint8_t)(irs_put_u32(plain + length, crc_of(plain, length)) - wire);
  wire[0] = wire[1] = wire[last] = 0;
  uint8_t next_zero = last;
  for (uint8_t i = (uint8_t)(last - 1); i >= 1; i--) {
    if (wire[i] == 0) {
      wire[i] = (uint8_t)(next_zero - i);
      next_zero = i;
    }
  }
  return (uint8_t)(last + 1);
}

uint16_t irs_get_u16(const uint8_t *bytes) {
  return (uint16_t)(bytes[0] | (uint16_t)bytes[1] << 8);
}

uint32_t irs_get_u32(const uint8_t *bytes) {
  return irs_get_u16(bytes) | (uint32_t)irs_get_u16(bytes + 2) << 16;
}

uint8_t *irs_put_u16(uint8_t *bytes, uint16_t value) {
  bytes[0] = (uint8_t)value;
  bytes[1] = (uint8_t)(value >> 8);
  return bytes + 2;
}

uint8_t *irs_put_u32(uint8_t *bytes, uint32_t value) {
  return irs_put_u16(irs_put_u16(bytes, (uint16_t)value), (uint16_t)(value >> 16));
}
