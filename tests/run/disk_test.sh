#!/bin/sh
# The trace, and the disk as a game leaves it.
# shellcheck disable=SC2016 # $ starts a number
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/run/programs.sh
. "$ROOT/tests/run/programs.sh"

SIDE_B='[side B]|[file OTHER]|id = 0x20|address = 0x9000|size = 300|fill = 1 2 3'

# saver FILL: on a press of A, it saves 1,000 bytes of $5A. The disk's own are FILL.
saver() {
    program 'lda #$5A|ldx #4|ldy #7|jsr BIOS_MemFill|set done, 0
        : jsr BIOS_ReadPads|lda $F5|bpl :-|lda #4|culprit: jsr BIOS_WriteFile
        .addr any_disk, save_header|sta result' \
        "[file SAVE]|id = 0x30|save = yes|address = buffer|size = 1000|fill = $1" "$SIDE_B"
}
SAVE='until started|wait 5|press a'

saves_in() {
    saver 0x5A
    exits 0 "$FDSBUILD" build -o expected.fds
    saver 0
    exits 0 "$FDSBUILD" build -o "before.$1"
    cp "before.$1" copy
    plays 0 "$SAVE|until done = 1|expect result = 0" "before.$1" --labels game.labels -Werror \
        -o "after.$1" -o after-too.fds
    cmp "before.$1" copy
    cmp expected.fds after-too.fds
    exits 0 "$FDSBUILD" convert "after.$1" -o back.fds
    cmp expected.fds back.fds
}
for container in fds qd fqd; do
    check "a save reaches the .$container, and not the input" saves_in $container
done

# What is left of the old file lies in the gap, and is no block.
replaces() {
    saver 0x5A
    exits 0 "$FDSBUILD" build -o expected.fds
    sed -i "s/^size = 1000/size = $1/; s/^fill = 0x5A/fill = 0 128 3 4/" fdsbuild.ini
    plays 0 "$SAVE|until done = 1" -o after.fds
    cmp expected.fds after.fds
}
check 'a save over a shorter file' replaces 10
check 'a save over a longer one' replaces 3000

untouched_sides() {
    saver 0
    exits 0 "$FDSBUILD" build --fault 'noise B:2 20' --fault 'crc B:OTHER.data' -f bin -o in.bin
    plays 0 'until started|insert B|insert A' in.bin -f bin -o idle.bin
    plays 0 "$SAVE|wait 500" in.bin -f bin -o saved.bin
    set -- in*.bin
    equal 2 $#
    cmp "$1" "idle${1#in}"
    cmp "$2" "idle${2#in}"
    cmp "$2" "saved${2#in}"
    if cmp -s "$1" "saved${1#in}"; then fail 'nothing was saved'; fi
    exits 0 "$FDSBUILD" build --no-header -o bare.fds
    exits 0 "$FDSBUILD" run bare.fds -o again.fds
    cmp bare.fds again.fds
    exits 1 "$FDSBUILD" run bare.fds -o bare.fds
}
check 'an untouched side comes back as it was' untouched_sides

protected() {
    saver 0
    exits 0 "$FDSBUILD" build -o before.fds
    plays 0 "protect on|$SAVE|until done = 1|expect result = 3" -o after.fds
    cmp before.fds after.fds
}
check 'a protected disk is not written' protected

# 1,000 bytes take five frames, so four frames into the save is inside the data.
power_cut() {
    saver 0x11
    plays 0 "$SAVE|until writing|wait 4|expect writing|power" --trace -o cut.qd -o cut.bin
    says 'WriteFile SAVE false' '.calls[1] | "\(.call) \(.files[0]) \(.finished)"'
    od -An -v -tx1 cut.qd | tr -d '\n' >bytes
    contains bytes ' 04 5a 5a 5a 5a 5a 5a 5a 5a'
    lacks bytes "$(printf ' 5a%.0s' $(seq 1000))"
    "$FDSBUILD" check cut-A.bin --json >out || true
    says true 'any(.findings[]; .name == "bad-crc")'
}
check 'a power cut leaves half a block' power_cut

cut_at_once() {
    saver 0
    exits 0 "$FDSBUILD" build -f bin -o before.bin
    plays 0 "$SAVE|until writing|power" -f bin -o after.bin
    set -- before*.bin
    if cmp -s "$1" "after${1#before}"; then fail 'nothing was written'; fi
}
check 'until writing ends inside a block' cut_at_once

trace() {
    program 'first: load file_20|: lda $4032|lsr|bcc :-|second: load file_20
        : lda $4032|lsr|bcs :-|third: load file_20' "$SIDE_B"
    lines 'until started|wait 200|insert B|until done = 1' >play.txt
    exits 0 "$FDSBUILD" run --script play.txt --trace
    sed -n 's/^frame [0-9]*: \(.*\), [0-9]\.[0-9][0-9] s$/\1/p' out | sed 's/\$60.. //' >calls
    equal 'boot, side A: MAIN VECTORS BYPASS: ok
LoadFiles from (first), side A: (not $20): ok
LoadFiles from (second), no disk: (not $20): error 01 (no disk)
LoadFiles from (third), side B: OTHER: ok' "$(cat calls)"
    exits 0 "$FDSBUILD" run --script play.txt --trace --json
    says 'null null 01 null' '[.calls[].error | tostring] | join(" ")'
    says true '.frames as $last | .calls[3] | (.frame + .seconds * 60.1 - $last) | fabs < 2'
}
check '--trace' trace
