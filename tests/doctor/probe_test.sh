#!/bin/sh
# Programs that visit every bank run as sets in our machine, and as ROMs in two emulators. The
# expected banks are worked out from the modes' description.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/emu/emu.sh
. "$ROOT/tests/emu/emu.sh"
# shellcheck source=tests/doctor/roms.sh
. "$ROOT/tests/doctor/roms.sh"

# banks_at ADDRESS: the 16 banks that the probe saw in our machine, a hex digit each.
banks_at() {
    peek "$1" 16 dump | sed 's/0\(.\) */\1/g'
}

# agrees EMULATOR ROM ADDRESS COUNT: it leaves there what our machine did.
agrees() {
    emulate "$1" "$2" 'until 07f0=c50d'
    equal "$(peek "$3" "$4" dump)" "$(peek "$3" "$4")"
}

# reports WITNESSES DEVICE IMAGE MAPPER PRG-KIB CHR-KIB H|V AT-8000 AT-C000 AT-CHR
reports() {
    probe game.nes "$4" "$5" "$6" "$7"
    "$FDSBUILD" doctor game.nes --device "$2" -o "$3"
    plays "$3" --device "$2"
    equal "$8 $9 ${10}" "$(banks_at 0300) $(banks_at 0310) $(banks_at 0320)"
    equal "$7 5a a5" "$(part dump $((0x330)) 1) $(peek 0331 2 dump)"
    mv dump of-set
    plays game.nes --device "$2"
    cmp dump of-set
    # The cartridge itself may have no work RAM.
    for emulator in $1; do agrees "$emulator" game.nes 0300 49; done
}

# The same, and then the ROM that the set gives back, with the copier's work RAM.
returns() {
    reports "$@"
    "$FDSBUILD" convert "$3" -o back.nes
    for emulator in $1; do agrees "$emulator" back.nes 0300 51; done
}

# counts ADDRESS COUNT: the dump has 0, 1, 2... there.
counts() {
    equal "$(seq 0 $(($2 - 1)) | xargs printf '%02x\n' | xargs)" "$(peek "$1" "$2" dump)"
}

# uses_registers MAPPER PRG-KIB CHR-KIB
uses_registers() {
    cp "$ROOT/tests/doctor/registers.s" program.s
    cartridge game.nes "$@" V
    "$FDSBUILD" doctor game.nes -o game.fqd
    plays game.fqd
}

super_magic_card() {
    uses_registers 17 512 256
    equal '3c 3d 3e 3f 01 01 02 02 02 01 01 02 14' "$(peek 0300 13 dump)"
    for window in 0400 0440 0480 04c0; do counts $window 64; done
    counts 0500 256
    # Nestopia has only 256 KiB of PRG, and starts with other banks in the first two windows.
    uses_registers 17 256 256
    agrees nestopia game.nes 0500 256
    for part in 0302:11 0400:32 0440:32 0480:32 04c0:32; do
        equal "$(peek "${part%:*}" "${part#*:}" dump)" "$(peek "${part%:*}" "${part#*:}")"
    done
}

# The second half of PRG memory is the ROM's CHR, whose every KiB has its number.
magic_card_4m() {
    uses_registers 12.1 256 256
    equal '1c 1d 1e 1f' "$(peek 0300 4 dump)"
    for window in 0400 0440 0480; do counts $window 32; done
    equal '00 08 10' "$(peek 0420 3 dump)"
    equal 'f8 f8 f8' "$(peek 043f 1 dump) $(peek 047f 1 dump) $(peek 04bf 1 dump)"
}

banks_by_rom_writes() {
    uses_registers "$1" 512 0
    for window in 0400 0440 0480 04c0; do counts $window 64; done
}

both=$EMULATORS
zeros=0000000000000000
ones=1111111111111111
sevens=7777777777777777
last=ffffffffffffffff
to_3=0123012301230123
to_7=0123456701234567
to_15=0123456789abcdef
ram_banks=cdefcdefcdefcdef

check 'mode 0, UNROM' returns "$both" super-game-doctor game.fqd 2 128 0 V $to_7 $sevens $last
check 'mode 0, 64 KiB' returns "$both" game-doctor game.A 2 64 0 H $to_3 3333333333333333 $last
check 'mode 1, Magic Card' reports "$both" magic-card game.A 6 256 0 V $to_15 $sevens $ram_banks
check 'mode 1, UN1ROM' reports "$both" super-magic-card game.A 94 128 0 H $to_7 $sevens $last
check 'mode 2, UOROM' returns "$both" magic-card game-A.bin 2 256 0 H $to_15 $last $last
check 'mode 2, Turbo' returns "$both" turbo-game-doctor game.A 2 256 0 V $to_15 $last $last
check 'mode 2, UNROM 512' reports fceux magic-card game.A 30 256 0 V $to_15 $last $last
check 'mode 3, mapper 97' reports fceux magic-card game.A 97 256 0 V $last $to_15 $last
check 'mode 3, mapper 180' reports "$both" game-master game.A 180 128 0 H $zeros $to_7 $last
check "mode 3's CHR banks" reports '' magic-card game.A 6.3 256 0 V $last $to_15 $ram_banks
check 'mode 4, GNROM' returns "$both" game-doctor game.A 66 128 32 V 0000222244446666 \
    1111333355557777 $to_3
check 'mode 4, MHROM' returns "$both" super-game-doctor game.A 66 64 16 H 0000222200002222 \
    1111333311113333 0101010101010101
check 'mode 5, CNROM' returns "$both" game-doctor game.A 3 32 32 V $zeros $ones $to_3
check 'mode 5 for NROM on a Turbo' returns "$both" turbo-game-doctor game.A 0 32 8 H $zeros $ones $zeros
check 'mode 6, CNROM' returns "$both" magic-card game.qd 3 16 16 H $zeros $zeros 0101010101010101
check 'mode 7, NROM' returns "$both" super-magic-card game.fds 0 16 8 V $zeros $zeros $zeros
check 'CNROM with CHR-RAM' reports "$both" game-doctor game.A 3 32 0 V $zeros $ones $last
check "the Super Magic Card's registers" super_magic_card
check "the Magic Card 4M's registers" magic_card_4m
check '8 KiB banks on a Super Game Doctor' banks_by_rom_writes 561.1
check '8 KiB banks on a Turbo' banks_by_rom_writes 562.2
