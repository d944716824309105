/* Follows a bypass's handler for a few hundred instructions, on a CPU with nothing around it. */
#ifndef CHECK_HANDLER_H
#define CHECK_HANDLER_H

#include "check/loaded.h"

struct fate {
    enum {
        HANDLER_TAKES_OVER, /* or does something that a CPU alone cannot follow */
        HANDLER_STAYS,      /* it starts the game, and every later NMI starts it again */
        HANDLER_RETURNS,
        HANDLER_ENDS_IN_RTS,
        HANDLER_JAMS,       /* at `address` */
        HANDLER_STRAYS,     /* to `address`, which is not loaded */
        HANDLER_REBOOTS,    /* it restarts the BIOS without saying that a game is loaded */
        HANDLER_LACKS_GAME, /* it says so, and the reset vector leads nowhere */
    } kind;
    uint16_t address;
};

/* Enters the handler at `vector`, and again after each return, up to `calls` times in all.
 * Registers and memory that is not loaded read as `junk`. The handler changes `loaded`. */
struct fate handler_follow(struct loaded *loaded, uint16_t vector, size_t calls, uint8_t junk);

#endif
