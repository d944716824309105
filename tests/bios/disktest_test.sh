#!/bin/sh
# The disktest template, as `fdsbuild new` writes it.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/emu/emu.sh"

PROJECT=$WORK/project
DISKS=$PROJECT/build
PASS=50
FAIL=46

make_project() {
    make -C "$PROJECT" FDSBUILD="$FDSBUILD" "$@"
}

builds() {
    "$FDSBUILD" new "$PROJECT" --template disktest
    exits 0 make_project -j2
    equal '' "$(cat err)"
    make_project -q
    absent "$DISKS/error-27.fds"
}

# reports EMULATOR DISK 'STATE EXPECTED GOT' [STEP...]
reports() {
    reports_emulator=$1
    reports_disk=$2
    reports_bytes=$3
    shift 3
    emulate "$reports_emulator" "$reports_disk" 'until 07f0=c50d' "$@" \
        "until 07f2=$PASS 07f2=$FAIL" "picture $reports_emulator"
    equal "$reports_bytes" "$(peek 07f2 3)"
}

# passes DISK ERROR [STEP...]
passes() {
    disk=$DISKS/$1.fds
    error=$2
    shift 2
    for each in $EMULATORS; do
        reports "$each" "$disk" "$PASS $error $error" "$@"
    done
    cmp fceux.txt nestopia.txt
}

shows_the_result() {
    reports fceux "$DISKS/error-24.fds" "$PASS 24 24" "until 07f2=$PASS" 'vram vram'
    contains vram 'EXPECTED 24'
    contains vram 'GOT      24'
    contains vram PASS
}

# Without its CRCs, the disk for 27 is sound.
fails_when_the_error_is_missed() {
    "$FDSBUILD" convert --lossy "$DISKS/error-27.qd" -o sound.fds
    reports fceux sound.fds "$FAIL 27 00" "until 07f2=$FAIL" 'vram vram'
    contains vram FAIL
}

# Nestopia's drive, unlike FCEUX's, has an end.
runs_off_the_end() {
    "$FDSBUILD" build "$PROJECT/fdsbuild.ini" -D "labels=$DISKS/error-28.labels" -o long.fds \
        --fault "$(sed -n 's/^FAULT_28 := //p' "$PROJECT/Makefile")"
    reports nestopia long.fds "$PASS 28 28"
}

# No emulator here checks CRCs or plays a track.
has_the_bit_level_faults() {
    for disk in error-27.qd error-27-A.bin; do
        exits 1 "$FDSBUILD" convert "$DISKS/$disk" -o refused.fds
        contains err CRC
    done
    for disk in error-27.qd error-27-A.bin error-28-A.bin; do
        "$FDSBUILD" check --json "$DISKS/$disk" >verdict || true
        grep -q '"result": *"ok"' verdict || fail "$disk would not boot: $(cat verdict)"
    done
}

check 'it builds without a warning' builds
check 'the disk without a fault passes' passes disktest 00
for number in 04 05 06 07 08 09 10 24 25; do
    check "error $number passes" passes "error-$number" "$number"
done
for number in 21 22 23; do
    check "error $number passes on side B" passes "error-$number" "$number" 'until 07f2=42' flip
done
check 'the result is on the screen' shows_the_result
check 'a missed error fails' fails_when_the_error_is_missed
check 'error 28 passes in Nestopia' runs_off_the_end
check 'the disks for 27 and 28 boot, and 27 has a bad CRC' has_the_bit_level_faults
