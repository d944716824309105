/* Predicts what the BIOS does with a side, by following its boot pass over the bits. */
#ifndef CHECK_BOOT_H
#define CHECK_BOOT_H

#include "check/drive.h"
#include "check/memory.h"

enum boot_result { BOOT_OK, BOOT_ERROR, BOOT_CRASH, BOOT_UNKNOWN, BOOT_DOCTOR };
enum boot_route { ROUTE_NONE, ROUTE_LICENCE, ROUTE_NMI, ROUTE_IRQ };

/* As the screen shows them. */
enum bios_error {
    ERROR_SIDE = 7,
    ERROR_DISK = 8,
    ERROR_LICENCE = 20,
    ERROR_SIGNATURE = 21,
    ERROR_INFO_CODE = 22,
    ERROR_COUNT_CODE = 23,
    ERROR_HEADER_CODE = 24,
    ERROR_DATA_CODE = 25,
    ERROR_CRC = 27,
    ERROR_END_OF_DISK = 28,
};

#define NO_BLOCK SIZE_MAX

struct verdict {
    enum boot_result result;
    enum boot_route route; /* taken, or tried */
    bool fails;            /* it does not boot, though with BOOT_UNKNOWN it is not known how */
    unsigned error;        /* for BOOT_ERROR */
    uint16_t entry;        /* for BOOT_OK: the first address of the game to run */
    size_t load_bits;      /* how long the pass took */
    size_t block;          /* the position of the block that decides, or NO_BLOCK */
    const char *cause;     /* NULL for BOOT_OK */
    const char *remedy;
    bool pass_complete; /* `memory` is all that the game would get */
    struct memory memory;
};

/* In the order of the enum, ended by NULL. */
extern const char *const boot_result_names[];

void boot_predict(struct pool *pool, const struct side *side, enum feed feed, struct verdict *out);

/* "ok", "error 27", "crash" ... */
const char *verdict_outcome(struct pool *pool, const struct verdict *verdict);
struct place verdict_place(const struct verdict *verdict, const struct side *side);

#endif
