#!/bin/sh
# examples/doctor builds, and each manifest gives the set that it describes.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

builds() {
    cp -R "$ROOT/examples/doctor" "$WORK/examples"
    rm -rf "$WORK/examples/build"
    silent make -s -j2 -C "$WORK/examples"
}

# gives NAME SIDES-AND-DEVICE-BYTE SUMMARY
gives() {
    set_file=$WORK/examples/build/$1.fqd
    equal "$2" "$(hex "$set_file" 4 2)"
    exits 0 "$FDSBUILD" list "$set_file"
    contains out "$3"
    exits 0 "$FDSBUILD" check "$set_file" --json
    contains out '"doctor"'
    lacks out '"doctor-'
}

# The trainer leaves its choice of green at $7F00.
trains() {
    exits 0 "$FDSBUILD" run "$WORK/examples/build/$1.fqd" --frames 9 --dump dump -Werror
    equal 1a "$(hex dump $((0x7F00)) 1)"
}

mode_0='mode 0 (UNROM), vertical mirroring'

check 'the examples build silently' builds
check 'Game Doctor' gives game-doctor '02 20' "game-doctor, $mode_0, 2 sides"
check 'Magic Card' gives magic-card '02 30' "magic-card, $mode_0, trainer, 2 sides"
check 'Magic Card 4M' gives magic-card-4m '06 30' 'magic-card (4M, 128+256 KiB)'
check 'Super Game Doctor' gives super-game-doctor '02 22' "super-game-doctor, $mode_0, trainer"
check 'Makko' gives makko '01 22' 'Makko'
check 'Turbo Game Doctor' gives turbo-game-doctor '02 14' "$mode_0, trainer, load hooks"
check 'Super Magic Card' gives super-magic-card '01 30' 'super-magic-card (32+0 KiB)'
for name in magic-card super-game-doctor super-magic-card; do
    check "$name runs its trainer" trains $name
done
