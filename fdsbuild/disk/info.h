/* Block 1, the disk info, and the licence screen that the BIOS asks for. */
#ifndef DISK_INFO_H
#define DISK_INFO_H

#include "disk/disk.h"

enum {
    INFO_SIGNATURE = 0x01,
    INFO_LICENSEE = 0x0F,
    INFO_NAME = 0x10,
    INFO_GAME_TYPE = 0x13,
    INFO_VERSION = 0x14,
    INFO_SIDE_NUMBER = 0x15,
    INFO_DISK_NUMBER = 0x16,
    INFO_DISK_TYPE = 0x17,
    INFO_BOOT_ID = 0x19,
    INFO_DATE = 0x1F,
    INFO_COUNTRY = 0x22,
    INFO_REWRITE_DATE = 0x2C,
    INFO_WRITER_SERIAL = 0x31,
    INFO_REWRITE_COUNT = 0x34,
    INFO_ACTUAL_SIDE = 0x35,
    INFO_COLOUR = 0x36,
    INFO_DISK_VERSION = 0x37,
};

enum { SIGNATURE_SIZE = 14, GAME_NAME_SIZE = 3, DISK_ID_SIZE = 10, USUAL_BOOT_ID = 15 };
#define SIGNATURE "*NINTENDO-HVC*"

/* The block that a side with this number has when nothing else is said. */
void info_set_defaults(uint8_t info[INFO_SIZE], unsigned side_number);
/* True if the signature is where it belongs in a block 1 that starts at `offset`. */
bool info_has_signature(struct bytes bytes, size_t offset);

enum { LICENCE_SIZE = 224, LICENCE_ADDRESS = 0x2800 };

/* Knows the text by its checksum, so that the text itself need not be here. */
bool licence_matches(struct bytes screen);

#endif
