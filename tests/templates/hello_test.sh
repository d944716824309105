#!/bin/sh
# The hello template, as `new` writes it.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/templates/project.sh
. "$ROOT/tests/templates/project.sh"

new_project hello "$WORK/hello"
DISK=$PROJECT/build/hello.fds
# The sprite's first place, (120, 104), and its tiles in the sprite page.
STARTED='until 0200=68000078680100807002007870030080'

leaves_both_images() {
    equal 65516 "$(size "$DISK")"
    # 28,303 zero bits and the closing 1, then block 1.
    equal '00 80 01 2a 4e' "$(hex "$PROJECT/build/hello.bin" 3536 5)"
}

calls_no_helper() {
    # Every JSR or JMP into the BIOS, in the sources of the modules that are linked.
    for object in "$PROJECT"/build/lib/*.o "$PROJECT"/build/src/*.o; do
        source=${object#"$PROJECT"/build/}
        sed -nE 's/.*(jsr|jmp) +(BIOS_[A-Za-z0-9]+|\$[EF]...).*/\2/p' "$PROJECT/${source%.o}"
    done >calls
    equal '' "$(cat calls)"
}

shows_text_and_moves() {
    emulate "$1" "$DISK" "$STARTED" 'wait 10' 'picture before' \
        'hold right down' 'wait 20' 'hold left' 'wait 4' 'hold none' 'wait 4' 'picture after'
    shows before 'HELLO, DISK SYSTEM!' 'D-PAD: MOVE'
    equal 88 "$(variable player_x)"
    equal 7c "$(variable player_y)"
    equal '.##############.' "$(region before 120 120 16 1)"
    equal "$(region before 120 105 16 16)" "$(region after 136 125 16 16)"
    equal '................' "$(region after 120 112 16 1)"
}

survives_reset() {
    emulate "$1" "$DISK" "$STARTED" 'wait 10' 'press up' 'ram moved' reset 'wait 30' 'picture again'
    equal 64 "$(variable player_y 1 moved)"
    equal 68 "$(variable player_y)"
    shows again 'HELLO, DISK SYSTEM!'
}

plays_its_note() {
    emulate nestopia "$DISK" "$STARTED" 'wait 10' 'loudness first' 'wait 90' 'loudness faded' \
        'press a' 'loudness second'
    [ "$(cat first)" -gt 1000 ] || fail "the first note's level is $(cat first)"
    [ "$(cat faded)" -lt 50 ] || fail "the level between notes is $(cat faded)"
    [ "$(cat second)" -gt 1000 ] || fail "the second note's level is $(cat second)"
}

plays_its_sample() {
    emulate nestopia "$DISK" "$STARTED" 'wait 100' 'hold b' 'wait 3' 'loudness drum' 'wait 90' \
        'loudness ended'
    [ "$(cat drum)" -gt 1000 ] || fail "the sample's level is $(cat drum)"
    [ "$(cat ended)" -lt 50 ] || fail "the level after it is $(cat ended)"
}

needs_its_bypass() {
    "$FDSBUILD" build "$PROJECT/fdsbuild.ini" -D licence=none -o plain.fds 2>/dev/null
    equal 20 "$(boot_outcome "$1" plain.fds)"
}

check 'hello leaves a .fds and a .bin' leaves_both_images
check 'hello calls no BIOS helper' calls_no_helper
in_each_emulator 'hello shows its text and moves its sprite' shows_text_and_moves
in_each_emulator 'hello starts again after reset' survives_reset
check 'hello plays a note that fades, and another on A' plays_its_note
check 'hello plays a sample on B' plays_its_sample
in_each_emulator 'hello without the bypass stops with error 20' needs_its_bypass
