/* The readers of the key table. Each says which members of the setting it fills. */
#ifndef MANIFEST_VALUES_H
#define MANIFEST_VALUES_H

#include "manifest/keys.h"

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
