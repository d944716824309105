#ifndef DISK_CRC_H
#define DISK_CRC_H

#include "base/buffer.h"

/* The register after the mark that ends a gap, which the CRC covers too. */
enum { CRC_AFTER_MARK = 0x8408 };

/* CRC-16/KERMIT. Running it over a block and its stored CRC leaves 0. */
uint16_t crc_add_byte(uint16_t crc, uint8_t byte);
uint16_t crc_add(uint16_t crc, struct bytes bytes);
uint16_t crc_of_block(struct bytes block);

/* CRC-32 as in zlib. */
uint32_t crc32_of(struct bytes bytes);

#endif
