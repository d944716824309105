#!/bin/sh
# The templates, played alike, must leave the same RAM and picture in our machine as in Nestopia.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/templates/project.sh
. "$ROOT/tests/templates/project.sh"

# Both start alike, since a template leaves some of the BIOS's variables as it finds them.
CLEAR_RAM="poke 0000=$(printf %04096d 0)"

# agrees STEP...: plays $PROJECT's disk in both, and compares them at the end. The stack is left
# out: it keeps traces of where interrupts fell, and the two drives turn at different speeds.
agrees() {
    for emulator in machine nestopia; do
        rm -rf $emulator
        mkdir $emulator
        (cd $emulator && emulate $emulator "$PROJECT"/build/*.fds "$CLEAR_RAM" "$@" 'picture last')
    done
    grep -q '[^.]' machine/last.txt || fail 'the picture is blank'
    cmp machine/last.txt nestopia/last.txt
    equal '2048 2048' "$(size machine/ram) $(size nestopia/ram)"
    equal '' "$(cmp -l machine/ram nestopia/ram |
        awk '{ at = $1 - 1 } at < 260 || at >= 512 { printf "%04X ", at }')"
}

hello_moves() {
    new_project hello hello
    agrees 'until 0200=68000078' 'wait 10' 'hold right down' 'wait 20' 'hold left' 'wait 4'
}

c_draws_and_saves() {
    new_project c c
    agrees 'until 0200=6f000080' 'wait 4' 'press a' 'press right' 'press a' 'press up' \
        'press start' 'until 0200=67000088' 'wait 10'
}

# A level has scrolling, a split by the timer, and sprites.
game_plays() {
    new_project game game
    scene=$(address_of scene)
    agrees "until $scene=02" 'wait 100'
    agrees "until $scene=02" 'wait 4' 'press start' "until $scene=03" 'wait 200' 'hold up a' \
        'wait 101'
}

check 'hello is the same as in Nestopia' hello_moves
check 'c is the same as in Nestopia, after a save' c_draws_and_saves
check 'game is the same as in Nestopia, at its title and in a level' game_plays
