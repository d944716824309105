/* The facts of a manifest that its program needs, as source text. */
#ifndef MANIFEST_SYMBOLS_H
#define MANIFEST_SYMBOLS_H

#include "manifest/manifest.h"

enum symbol_language { LANGUAGE_CA65, LANGUAGE_C, LANGUAGE_ASM6, LANGUAGE_NESASM };

/* Fails if two labels come to the same symbol. */
bool symbols_write(const struct disk *disk, const struct manifest *manifest,
                   enum symbol_language language, struct buffer *out, struct diag *diag);

#endif
