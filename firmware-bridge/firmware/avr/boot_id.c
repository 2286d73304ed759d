/*
 * Boot ids that never repeat, without wearing out the EEPROM, whose cells last 100,000 writes.
 *
 * The EEPROM reserves ids in blocks, and RAM that a reset leaves alone counts through a block. So
 * only a power-up, or one reset in 256, writes. Each reservation goes to the next slot of a ring,
 * and a write that is cut short leaves the one before it standing.
 */
#include "boot_id.h"

#include <avr/eeprom.h>
#include <avr/io.h>
#include <stdbool.h>

#define BLOCK_IDS 256

/* Neither erased cells nor a torn write nor the RAM of a power-up pass for a value. */
typedef struct {
  uint32_t value;
  uint32_t complement;
} checked;

/* Firmware 0.1.0 keeps its last id in the first four bytes, which are only read here. */
#define OLD_COUNTER ((const uint32_t *)0)
#define RING ((checked *)sizeof(checked))
#define SLOTS ((uint8_t)((E2END + 1) / sizeof(checked) - 1))

static volatile checked last_id __attribute__((section(".noinit")));

static bool read_slot(uint8_t slot, uint32_t *value) {
  *value = eeprom_read_dword(&RING[slot].value);
  return eeprom_read_dword(&RING[slot].complement) == ~*value;
}

/* Passes over slots that are worn out. */
static void reserve(uint8_t newest_slot, uint32_t end) {
  for (uint8_t step = 1; step < SLOTS; step++) {
    uint8_t slot = (uint8_t)((newest_slot + step) % SLOTS);
    uint32_t stored;
    eeprom_update_dword(&RING[slot].value, end);
    eeprom_update_dword(&RING[slot].complement, ~end);
    if (read_slot(slot, &stored) && stored == end) return;
  }
}

uint32_t next_boot_id(void) {
  /* Every id so far is below this. Erased cells make it 0. */
  uint32_t end = eeprom_read_dword(OLD_COUNTER) + 1;
  uint8_t newest_slot = 0;
  bool is_reserved = false;
  for (uint8_t slot = 0; slot < SLOTS; slot++) {
    uint32_t stored;
    if (read_slot(slot, &stored) && stored >= end) {
      end = stored;
      newest_slot = slot;
      is_reserved = true;
    }
  }

  uint32_t id = last_id.value + 1;
  bool is_in_block = id < end && end - id < BLOCK_IDS;
  if (!is_reserved || last_id.complement != ~last_id.value || !is_in_block) {
    id = end;
    reserve(newest_slot, end + BLOCK_IDS);
  }
  last_id.value = id;
  last_id.complement = ~id;
  return id;
}
