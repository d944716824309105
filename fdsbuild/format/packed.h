/* Sides stored as blocks back to back, with no gaps and no lengths: .fds, .qd, Bung, Venus. */
#ifndef FORMAT_PACKED_H
#define FORMAT_PACKED_H

#include "format/format.h"

struct packing {
    size_t side_size; /* to which a side is padded; 0 if it is not */
    /* The word that follows a block. NULL if none does. */
    uint16_t (*trailer)(struct bytes block);
    bool trailer_is_crc;
    size_t max_files; /* what follows so many is kept as one block; 0 for no limit */
};

/* Adds the side at `offset`, which runs for the padded size or to the end of the file. */
bool packed_read_side(struct reading *reading, const struct packing *packing, size_t offset);
/* Adds padded sides from `offset` to the end of the file. */
bool packed_read_sides(struct reading *reading, const struct packing *packing, size_t offset);
void packed_write_sides(const struct writing *writing, const struct packing *packing,
                        struct buffer *out);

/* How much the start of a side at `offset` looks like this packing. */
enum evidence packed_probe(struct bytes file, const struct packing *packing, size_t offset);

#endif
