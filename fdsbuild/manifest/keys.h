/* Every key of the manifest: where it may stand, and how its value is read. */
#ifndef MANIFEST_KEYS_H
#define MANIFEST_KEYS_H

#include "base/input.h"
#include "base/scan.h"
#include "disk/date.h"
#include "format/format.h"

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

/* Values of `number` that stand for words. */
enum { SIZE_REST = 0x7FFFFFFF };
enum licence_kind { LICENCE_NONE, LICENCE_BYPASS, LICENCE_FROM_FILE };
/* `expect` keeps a byte for each outcome: an error number, or this plus an enum boot_result. */
enum { EXPECT_RESULT = 100 };

/* One `key = value` after reading. The key's reader says which members it fills. */
struct setting {
    enum key_id id;
    uint32_t order; /* in its section */
    uint32_t number;
    struct place place; /* of the value */
    size_t end;         /* of the value */
    struct bytes bytes;
    const char *path; /* with `/`, and joined to the manifest's folder */
    const struct format *format;
    struct date date;
    bool decimal;
};

struct keyword {
    const char *word;
    uint32_t number;
};

enum key_flags {
    REPEATABLE = 1,
    IDENTIFYING = 2, /* `symbols` needs it; it reads no other */
};

struct value_context {
    const struct key *key;
    struct scan *scan;
    const char *manifest_path;
    bool verbatim;
    const struct inputs *inputs;
};

struct key {
    const char *name;
    const char *alias;
    const char *summary;
    bool (*read)(const struct value_context *context, struct setting *out);
    const struct keyword *keywords; /* ended by a row with no word */
    unsigned sections;              /* a bit for each enum section_kind */
    uint32_t most;                  /* the highest number, or the most bytes */
    unsigned flags;
    uint8_t info_offset; /* where the value goes in block 1, or 0 */
};

extern const struct key keys[KEY_COUNT];

/* The word for this number, or NULL. */
const char *key_keyword(enum key_id id, uint32_t number);

#endif
