#!/bin/sh
# Moves a save between FCEUX and Nestopia, by the commands in docs/patches.md.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/emu/emu.sh
. "$ROOT/tests/emu/emu.sh"

# build_game OPTION...
build_game() {
    ca65 "$ROOT/tests/patch/counter.s" -o counter.o
    ld65 -t none counter.o -o counter.prg
    cat >game.ini <<'END'
[disk]
name    = CNT
licence = bypass
[file MAIN]
address = $6000
source  = counter.prg
[file VECTORS]
address = $DFFA
words   = $6003 $6000
[file SAVE]
save    = yes
address = $7000
size    = 16
fill    = $40
[side B]
END
    "$FDSBUILD" game.ini -o game.fds "$@"
}

# counts EMULATOR BYTE: one more start brings the count to this.
counts() {
    emulate "$1" game.fds 'until 0300=41 0300=42 0300=43 0300=44 0300=45' 'wait 60'
    equal "$2" "$(peek 0300)"
}

# takes_save FILE: the first half of every move.
takes_save() {
    exits 0 "$FDSBUILD" convert game.fds --patch "$1" -o played.fds -Werror=all
    contains err 'side A: changed SAVE [-Wpatched]'
}

a_save_goes_there_and_back() {
    build_game "$@"
    counts fceux 41
    takes_save saves/fceux/game.fds
    mkdir -p saves/nestopia
    "$FDSBUILD" diff game.fds played.fds -o saves/nestopia/game.sav
    counts nestopia 42
    takes_save saves/nestopia/game.sav
    "$FDSBUILD" convert played.fds --no-header -o saves/fceux/game.fds
    counts fceux 43
}

check 'a save goes from FCEUX to Nestopia and back' a_save_goes_there_and_back
check 'the same for an image without a header' a_save_goes_there_and_back --no-header
