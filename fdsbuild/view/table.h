/* A side's contents and free space as text, for `list` and -v. */
#ifndef VIEW_TABLE_H
#define VIEW_TABLE_H

#include "format/emit.h"

/* `with_crcs` adds a column with the state of the stored CRCs. */
void table_blocks(const struct side *side, bool with_crcs, struct buffer *out);
/* A bar for the container, if it has a limit; and one for a real disk's track. */
void table_container_bar(const struct format *format, const struct side *side, struct buffer *out);
void table_track_bar(const struct disk *disk, const struct side *side, struct buffer *out);

/* Every side, for -v. `heading` may be NULL. */
void table_layout(const struct disk *disk, const char *heading, const struct target *targets,
                  size_t target_count, struct buffer *out);

#endif
