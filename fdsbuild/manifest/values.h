/* What a key is, and the readers of its value. Each says which members of the setting it fills. */
#ifndef MANIFEST_VALUES_H
#define MANIFEST_VALUES_H

#include "base/input.h"
#include "base/scan.h"
#include "disk/date.h"
#include "format/format.h"

/* Values of `number` that stand for words. */
enum { SIZE_REST = 0x7FFFFFFF };
enum licence_kind { LICENCE_NONE, LICENCE_BYPASS, LICENCE_FROM_FILE };
/* `expect` keeps a byte for each outcome: an error number, or this plus an enum boot_result. */
enum { EXPECT_RESULT = 100 };

/* One `key = value` after reading. The key's reader says which members it fills. */
struct setting {
    unsigned id;    /* an enum key_id */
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
    IDENTIFYING = 2,   /* `symbols` needs it; it reads no other */
    MOSTLY_NUMBER = 4, /* a word that is not one of its keywords is a mistaken label */
};

/* The content of `junk_file`. No more is taken from it than it has, which bounds the work. */
struct junk_store {
    struct bytes bytes;
    size_t taken;
};

struct value_context {
    const struct key *key;
    struct scan *scan;
    const char *manifest_path;
    bool verbatim;
    const struct inputs *inputs;
    struct junk_store *junk; /* may be NULL */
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

/* The word for this number, or NULL. */
const char *keyword_for(const struct key *key, uint32_t number);

typedef bool value_reader(const struct value_context *context, struct setting *out);

value_reader read_keyword;   /* number */
value_reader read_number;    /* number and decimal; also takes the key's keywords */
value_reader read_bcd;       /* number */
value_reader read_gap;       /* number */
value_reader read_capacity;  /* number */
value_reader read_game_type; /* number */
value_reader read_licensee;  /* number */
value_reader read_name;      /* bytes, padded with spaces */
value_reader read_bytes;     /* bytes */
value_reader read_words;     /* bytes */
value_reader read_bytes_at;  /* number, the offset, and bytes */
value_reader read_patch;     /* format, number and bytes */
value_reader read_expect;    /* bytes */
value_reader read_date;      /* date */
value_reader read_path;      /* path */
value_reader read_licence;   /* number, and path for LICENCE_FROM_FILE */
value_reader read_output;    /* format and path */
value_reader read_later;     /* place and end: the text is read once the disk is laid out */

#endif
