#!/bin/sh
# templates/doctor: its builds, and the game as it comes back from the disks.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/templates/project.sh
. "$ROOT/tests/templates/project.sh"
# shellcheck source=tests/doctor/roms.sh
. "$ROOT/tests/doctor/roms.sh"

builds_both_sets() {
    "$FDSBUILD" new 'my game' --template doctor >/dev/null
    silent make -s -j4 -C 'my game' trainer
    make -sq -C 'my game' trainer
    build='my game/build'
    equal '80 00 47 45 4d 53 20 00' "$(hex "$build/gems.A" 84 8)"
    "$FDSBUILD" convert "$build/gems.A" -o back.nes
    cmp back.nes "$build/gems.nes"
    "$FDSBUILD" convert "$build/gems-trainer.A" -o trained.nes
    equal '00 70 03 70' "$(hex trained.nes 131088 4)"
    part trained.nes 131092 512 | cmp - "$build/trainer.prg"
    make -s -C 'my game' clean
    absent "$build"
}

plays_every_bank() {
    new_project doctor game
    "$FDSBUILD" convert game/build/gems.A -o back.nes
    gems=$(address_of gems_left)
    set -- "$1" back.nes 'wait 20' 'picture room1' 'ram start' 'hold right' "until $gems=05" \
        'hold up' 'wait 30' 'hold none' 'ram walked'
    for room in 2 3 4 5 6 7 8; do
        set -- "$@" "poke $gems=00" 'wait 10' "picture room$room"
    done
    emulate "$@"
    equal '22 06' "$(variable hero 1 start) $(variable gems_left 1 start)"
    equal 14 "$(variable hero 1 walked)"
    shows room1 '1 THE CELLAR' 20
    for room in 2 3 4 5 6 7; do shows "room$room" "$room THE "; done
    shows room8 '1 THE CELLAR'
}

time_runs_out() {
    new_project doctor game
    clock=$(address_of time_left)
    emulate "$1" game/build/gems.nes 'wait 20' 'hold down' 'wait 30' 'hold none' \
        "poke $clock=02" "until $clock=01" 'ram late' "until $clock=14" 'wait 5'
    [ "$(variable hero 1 late)" != 22 ] || fail 'the hero did not move'
    equal 22 "$(variable hero)"
}

passes_its_own_tests() {
    new_project doctor game
    exits 0 make -s -C game test
    contains out 'gems-trainer.A: ok'
    lacks err warning
    exits 1 "$FDSBUILD" run game/build/gems.A --labels game/build/gems.dbg \
        --script game/test/trainer/clock.script
}

check 'the ROM and both sets build silently, and hold the same game' builds_both_sets
in_each_emulator 'the game walks, takes gems and shows all seven banks' plays_every_bank
in_each_emulator 'a room starts again when its time is up' time_runs_out
check 'make test passes, and only the trainer keeps the clock full' passes_its_own_tests
