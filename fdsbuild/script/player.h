/* Plays a script on a machine. */
#ifndef SCRIPT_PLAYER_H
#define SCRIPT_PLAYER_H

#include "observe/fate.h"
#include "script/script.h"

struct player {
    struct fate *fate;
    const struct disk *disk; /* NULL if there is no drive */
    struct track *tracks;
    uint32_t last_frame; /* at which the run stops, whatever is left of the script */
    struct diag *diag;

    void *context;
    void (*frame_ended)(void *context);
    void (*take_screenshot)(void *context, const struct order *order);

    struct place place; /* of the command in hand */
    uint32_t ejected_at;
};

/* Puts the first side in, and switches on. */
void player_start(struct player *player);
/* False once the game has met its end, or the last frame has come. */
bool player_wait(struct player *player, uint32_t frames);
/* False, with a message, if a command fails or the last frame leaves a condition untested. An end
 * of the game stops it too, and is the fate's to tell. */
bool player_play(struct player *player, const struct script *script);

#endif
