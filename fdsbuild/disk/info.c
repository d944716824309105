#include "disk/info.h"

#include "disk/crc.h"

#include <string.h>

enum { LICENCE_CRC32 = 0x2F9FA115, COUNTRY_JAPAN = 0x49 };

void info_set_defaults(uint8_t info[INFO_SIZE], unsigned side_number)
{
    /* The bytes given by number have no known meaning; these are the values on retail disks. */
    static const uint8_t usual[INFO_SIZE] = {
        [0] = CODE_INFO,       [INFO_NAME] = ' ',      [INFO_NAME + 1] = ' ',
        [INFO_NAME + 2] = ' ', [INFO_GAME_TYPE] = ' ', [INFO_BOOT_ID] = USUAL_BOOT_ID,
        [0x1A] = 0xFF,         [0x1B] = 0xFF,          [0x1C] = 0xFF,
        [0x1D] = 0xFF,         [0x1E] = 0xFF,          [INFO_COUNTRY] = COUNTRY_JAPAN,
        [0x23] = 0x61,         [0x26] = 0x02,          [0x30] = 0x80,
        [0x33] = 0x07,
    };
    memcpy(info, usual, INFO_SIZE);
    memcpy(info + INFO_SIGNATURE, text_bytes(SIGNATURE).data, SIGNATURE_SIZE);
    info[INFO_SIDE_NUMBER] = info[INFO_ACTUAL_SIDE] = (uint8_t)(side_number % 2);
    info[INFO_DISK_NUMBER] = (uint8_t)(side_number / 2);
}

bool info_has_signature(struct bytes bytes, size_t offset)
{
    return bytes_match(bytes, offset + INFO_SIGNATURE, SIGNATURE, SIGNATURE_SIZE);
}

bool licence_matches(struct bytes screen)
{
    return screen.size == LICENCE_SIZE && crc32_of(screen) == LICENCE_CRC32;
}
