#!/bin/sh
# `make test`: it passes as the templates come, and fails when it should.
# shellcheck disable=SC2016 # a $ is hexadecimal here
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/templates/project.sh
. "$ROOT/tests/templates/project.sh"

unset FDS_BIOS

# passes TEMPLATE RUNS
passes() {
    "$FDSBUILD" new 'my project' --template "$1" >/dev/null
    exits 0 make -s -j2 -C 'my project' test FDSFLAGS=-Werror=all
    equal '' "$(cat err)"
    equal "$2" "$(grep -c ': ok after .* no hazards' out)"
}

# spoiled_hello SED-SCRIPT: edits its main.s, after which `make test` must fail.
spoiled_hello() {
    "$FDSBUILD" new hello >/dev/null
    edit hello/src/main.s "$1"
    exits 2 make -sk -C hello test
}

fails_on_a_broken_game() {
    spoiled_hello 's/inc player_x/dec player_x/'
    contains err 'expect player_x = 140'
}

fails_on_a_hazard() {
    spoiled_hello 's/lda #104/lda $9000/'
    contains err uninitialised-read
    contains err "src/main.s:$(grep -n 'lda $9000' hello/src/main.s | cut -d: -f1)"
}

# Nothing promises that BIOS_VRAMFill keeps X.
fails_under_the_strict_bios_alone() {
    spoiled_hello 's/^    jsr screen_clear/    lda #$2C\n    ldx #120\n    ldy #0\n    jsr BIOS_VRAMFill\n    stx $0700\n&/
        s/lda #120/lda $0700/'
    contains err play.script.strict
    lacks err play.script.plain
}

fails_without_a_script() {
    "$FDSBUILD" new hello >/dev/null
    rm hello/test/play.script
    exits 2 make -s -C hello test
    contains err 'nothing to test'
}

fails_if_the_save_is_left_spoiled() {
    "$FDSBUILD" new game --template game >/dev/null
    edit game/src/score.s '/bcs score_save/d'
    exits 2 make -s -C game test SCRIPTS=test/power-cut.script
    contains err 'until text "BEST  0000"'
}

# The template's script cuts the header short. This cuts the data, the next block to be written.
survives_a_cut_in_the_data() {
    "$FDSBUILD" new game --template game >/dev/null
    edit game/test/power-cut.script 's/^until writing/&\n&/'
    make -s -C game test SCRIPTS=test/power-cut.script
}

plays_the_manuals_script() {
    "$FDSBUILD" new game --template game >/dev/null
    code_block first-game.md script >game/test/mine.script
    code_block ../README.md script | cmp - game/test/mine.script
    make -s -C game test SCRIPTS=test/mine.script
    cmp game/build/reef.png "$ROOT/docs/images/reef.png"
}

check 'hello passes under both builds of the BIOS, and -Werror=all' passes hello 2
check 'game passes likewise' passes game 4
check 'c passes likewise' passes c 2
check 'a broken game fails' fails_on_a_broken_game
check 'a hazard fails, and names its line' fails_on_a_hazard
check "leaning on the BIOS's leniency fails" fails_under_the_strict_bios_alone
check 'having no script fails' fails_without_a_script
check 'game fails if it leaves a spoiled save on the disk' fails_if_the_save_is_left_spoiled
check 'game also survives a power cut in the data block' survives_a_cut_in_the_data
check "the manual's script passes, and takes the picture beside it" plays_the_manuals_script
