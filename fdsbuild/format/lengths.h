/* The true lengths of blocks, which most containers do not store. */
#ifndef FORMAT_LENGTHS_H
#define FORMAT_LENGTHS_H

#include "format/container.h"

/* Warns of each side on which a file with a false size would be read back at another length. */
void lengths_report_lost(const struct format *format, const struct disk *disk, struct diag *diag);

#endif
