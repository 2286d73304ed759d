#ifndef BOOT_ID_H
#define BOOT_ID_H

#include <stdint.h>

/* A number above that of every earlier boot. Call it once in each. */
uint32_t next_boot_id(void);

#endif
