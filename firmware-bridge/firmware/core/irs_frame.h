/* Framing of docs/serial-protocol.md: 00 COBS(type | sequence | boot id | body | CRC-32) 00 */
#ifndef IRS_FRAME_H
#define IRS_FRAME_H

#include <stdbool.h>
#include <stdint.h>

#define IRS_MAX_FRAME_BYTES 192
#define IRS_HEADER_BYTES 9
#define IRS_CRC_BYTES 4

/* A frame starts at this index of a buffer on its way out, after the delimiter and a COBS code. */
#define IRS_FRAME_START 2
#define IRS_WIRE_BYTES (IRS_FRAME_START + IRS_MAX_FRAME_BYTES + 1)

typedef struct {
  uint8_t bytes[1 + IRS_MAX_FRAME_BYTES];
  uint8_t length;
  bool overflowed;
} irs_decoder;

/* Its body points into the decoder, and lasts until the next byte. */
typedef struct {
  uint8_t type;
  uint32_t sequence;
  uint32_t boot_id;
  uint32_t crc;
  const uint8_t *body;
  uint8_t body_length;
} irs_frame;

/* Returns true, and fills the frame, if this byte completes an intact one. */
bool irs_decode(irs_decoder *decoder, uint8_t next, irs_frame *frame);

/* Adds the CRC to a header and body at IRS_FRAME_START, stuffs them, and returns the wire length. */
uint8_t irs_seal(uint8_t wire[IRS_WIRE_BYTES], uint8_t length);

uint16_t irs_get_u16(const uint8_t *bytes);
uint32_t irs_get_u32(const uint8_t *bytes);

/* Each returns the place after the number. */
uint8_t *irs_put_u16(uint8_t *bytes, uint16_t value);
uint8_t *irs_put_u32(uint8_t *bytes, uint32_t value);

#endif
