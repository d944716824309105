#!/bin/sh
# Random instructions must leave the same RAM, and take the same time, as in Nestopia.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/emu/emu.sh
. "$ROOT/tests/emu/emu.sh"

HERE=$ROOT/tests/machine
# SHA and TAS, which are unstable on real chips, and where Nestopia stores otherwise.
UNSTABLE='93 9B 9F'

leaves_the_same_ram() {
    awk -v seed="$1" -v count=2500 -v omit="$UNSTABLE" -f "$HERE/stream.awk" >stream.inc
    ca65 -I . -o stream.o "$HERE/stream.s"
    ld65 -C "$HERE/stream.cfg" -o stream.nes stream.o
    emulate nestopia stream.nes 'until 07f0=c5'
    echo 'until 0x07F0 = 0xC5' >script
    exits 0 "$FDSBUILD" run stream.nes --script script --seed "$1" --dump memory
    head -c 2048 memory | cmp - ram
}

for seed in 1 2 3 4 5 6; do
    check "instruction stream $seed leaves the same RAM as in Nestopia" leaves_the_same_ram $seed
done
