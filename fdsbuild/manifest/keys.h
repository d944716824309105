/* Every key of the manifest: where it may stand, and how its value is read. */
#ifndef MANIFEST_KEYS_H
#define MANIFEST_KEYS_H

#include "manifest/values.h"

enum section_kind {
    SECTION_DISK,
    SECTION_SIDE,
    SECTION_FILE,
    SECTION_TRAINER,
    SECTION_BLOCK,
    SECTION_DOCTOR,
};

/* In the order of the enum, ended by NULL. */
extern const char *const section_names[];

enum key_id {
    KEY_GAME_NAME,
    KEY_LICENSEE,
    KEY_GAME_TYPE,
    KEY_VERSION,
    KEY_DISK_VERSION,
    KEY_DISK_TYPE,
    KEY_SIDE_NUMBER,
    KEY_DISK_NUMBER,
    KEY_ACTUAL_SIDE,
    KEY_BOOT_ID,
    KEY_DATE,
    KEY_REWRITE_DATE,
    KEY_CALENDAR,
    KEY_COUNTRY,
    KEY_WRITER_SERIAL,
    KEY_REWRITE_COUNT,
    KEY_COLOUR,
    KEY_INFO_BYTES,
    KEY_FILE_COUNT,
    KEY_LEAD_IN,
    KEY_GAP,
    KEY_CAPACITY,
    KEY_LICENCE,
    KEY_EXPECT,
    KEY_FAULT,
    KEY_OUTPUT,
    KEY_HEADER,
    KEY_LABELS,
    KEY_INFO_BLOCKS,
    KEY_PADDING,
    KEY_LEAD_IN_JUNK,
    KEY_COUNT_GAP,
    KEY_COUNT_JUNK,
    KEY_TAIL,
    KEY_TAIL_JUNK,
    KEY_PATCH,
    KEY_SOURCE,
    KEY_OFFSET,
    KEY_LENGTH,
    KEY_BYTES,
    KEY_WORDS,
    KEY_SIZE,
    KEY_FILL,
    KEY_ADDRESS,
    KEY_TYPE,
    KEY_ID,
    KEY_FILE_NAME,
    KEY_NUMBER,
    KEY_HIDDEN,
    KEY_SAVE,
    KEY_CODE,
    KEY_OWN_GAP,
    KEY_JUNK,
    KEY_DATA_GAP,
    KEY_DATA_JUNK,
    KEY_DEVICE,
    KEY_ROM,
    KEY_PRG,
    KEY_CHR,
    KEY_MODE,
    KEY_MIRRORING,
    KEY_CATALOGUE,
    KEY_TRAINER,
    KEY_TRAINER_ADDRESS,
    KEY_HOOKS,
    KEY_HIDDEN_FILE,
    KEY_HEADER_ADDRESS,
    KEY_FLAGS,
    KEY_BANK_ORDER,
    KEY_COUNT,
};

extern const struct key keys[KEY_COUNT];

#endif
