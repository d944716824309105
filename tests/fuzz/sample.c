#include "sample.h"

#define BOOTING_SIDE                                    \
    "[disk]\nname = FUZ\ndate = 1987-04-17\n"           \
    "licence = bypass\n"                                \
    "[file MAIN]\nsource = main.bin\naddress = $6000\n" \
    "[file VECTORS]\naddress = $DFF6\n"                 \
    "words = $6000 $6000 $6000 $6000 $6000\n"           \
    "[file SAVE]\nsize = 8\naddress = $7000\nid = $20\n"

static const char *const manifests[] = {
    BOOTING_SIDE,
    BOOTING_SIDE "[file SECRET]\nbytes = 1 2\ntype = chr\nhidden = yes\n[trainer]\nbytes = $60\n"
                 "[side B]\n[file EMPTY]\nsize = 0\naddress = 0\n[block]\ncode = 9\nsize = 20\n",
    "[doctor]\nrom = game.nes\n",
};

static struct bytes cartridge(struct pool *pool)
{
    struct buffer rom = {.pool = pool};
    buffer_add_text(&rom, "NES\x1A\x01\x01");
    buffer_pad(&rom, 16, 0);
    buffer_add_bytes(&rom, noise(0x6000));
    return buffer_bytes(&rom);
}

void add_sample_files(struct sandbox *sandbox)
{
    sandbox_add(sandbox, HOME "main.bin", noise(100));
    sandbox_add(sandbox, HOME "game.nes", cartridge(&sandbox->pool));
}

const char *add_sample(struct sandbox *sandbox, size_t number)
{
    add_sample_files(sandbox);
    sandbox_add(sandbox, HOME "sample.ini", text_bytes(manifests[number % COUNT_OF(manifests)]));
    return HOME "sample.ini";
}
