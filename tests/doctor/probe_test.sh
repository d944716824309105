#!/bin/sh
# Probe ROMs go to disks and back, then report their banks and mirroring in two emulators.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/emu/emu.sh
. "$ROOT/tests/emu/emu.sh"
# shellcheck source=tests/doctor/roms.sh
. "$ROOT/tests/doctor/roms.sh"

# banks_at ADDRESS: the 16 banks that the probe saw, a hex digit each.
banks_at() {
    peek "$1" 16 | sed 's/0\(.\) */\1/g'
}

# reports DEVICE IMAGE MAPPER PRG-KIB CHR-KIB H|V AT-8000 AT-C000 [AT-CHR]
reports() {
    probe game.nes "$3" "$4" "$5" "$6"
    "$FDSBUILD" doctor game.nes --device "$1" -o "$2"
    "$FDSBUILD" convert "$2" -o back.nes
    for emulator in $EMULATORS; do
        emulate "$emulator" back.nes 'until 07f0=c50d'
        equal "$7 $8" "$(banks_at 0300) $(banks_at 0310)"
        if [ "$5" -gt 0 ]; then equal "$9" "$(banks_at 0320)"; fi
        equal "$6" "$(part ram $((0x330)) 1)"
    done
}

zeros=0000000000000000
ones=1111111111111111

check 'NROM-128' reports game-doctor game.fds 0 16 8 V $zeros $zeros $zeros
check 'NROM-256' reports turbo-game-doctor game.A 0 32 8 H $zeros $ones $zeros
check 'UNROM of 64 KiB' reports game-doctor game.A 2 64 0 H 0123012301230123 3333333333333333
check 'UNROM' reports super-game-doctor game.fqd 2 128 0 V 0123456701234567 7777777777777777
check 'UOROM' reports magic-card game-A.bin 2 256 0 H 0123456789abcdef ffffffffffffffff
check 'UOROM for the Turbo' reports turbo-game-doctor game.A 2 256 0 V 0123456789abcdef \
    ffffffffffffffff
check 'CNROM with 16 KiB of CHR' reports magic-card game.qd 3 16 16 H $zeros $zeros \
    0101010101010101
check 'CNROM' reports game-doctor game.A 3 32 32 V $zeros $ones 0123012301230123
check 'GNROM' reports game-doctor game.A 66 128 32 V 0000222244446666 1111333355557777 \
    0123012301230123
check 'MHROM' reports super-game-doctor game.A 66 64 16 H 0000222200002222 1111333311113333 \
    0101010101010101
