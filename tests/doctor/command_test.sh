#!/bin/sh
# `fdsbuild doctor` and the [doctor] section. In a .A file the Doctor Header's block 3 is at 65,
# its eight bytes are at 84, and the first game file's block 3 is at 94.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/doctor/roms.sh
. "$ROOT/tests/doctor/roms.sh"

lays_out_a_set() {
    probe game.nes 2 128 0 H
    silent "$FDSBUILD" doctor game.nes -o game.A
    equal '65694 65665' "$(size game.A) $(size game.B)"
    absent game.C
    equal '00 00 84 00 00 83' "$(hex game.A 0 3) $(hex game.B 0 3)"
    equal '02 03 02 02' "$(hex game.A 61 2) $(hex game.B 61 2)"
    equal '00 00 01 00' "$(hex game.A 24 2) $(hex game.B 24 2)"
    equal 'ff 4f 08 00 00' "$(hex game.A 76 5)"
    equal '80 10 20 20 20 20 20 00' "$(hex game.A 84 8)"
    equal '00 80 00 80 00' "$(hex game.A 105 5)"
    part game.nes 16 32768 >first
    part game.A 113 32768 | cmp - first
    exits 0 "$FDSBUILD" doctor game.nes -v -o game.fqd
    cat out err >said
    contains said 'game-doctor, mode 0 (UNROM), horizontal mirroring, 2 sides'
}

numbers_later_disks() {
    probe game.nes 2 256 0 V
    silent "$FDSBUILD" doctor game.nes -o game.A
    equal '00 01 01 01' "$(hex game.C 24 2) $(hex game.D 24 2)"
}

marks_the_fqd() {
    probe game.nes 2 128 0 V
    for pair in game-doctor:20 game-converter:10 magic-card:30 super-game-doctor:22 \
        game-master:23 turbo-game-doctor:14 super-magic-card:30; do
        "$FDSBUILD" doctor game.nes --device "${pair%:*}" -o game.fqd
        equal "${pair#*:}" "$(hex game.fqd 5 1)"
    done
}

explains_a_side_too_long() {
    probe game.nes 3 32 32 V
    exits 1 "$FDSBUILD" doctor game.nes -o game.fds
    for text in '171 bytes' .A .fqd .bin; do contains err "$text"; done
    exits 1 "$FDSBUILD" doctor game.nes -o game.qd
    for text in '155 bytes' .A .fqd .bin; do contains err "$text"; done
    absent game.fds
    absent game.qd
}

refuses_plainly() {
    probe mmc1.nes 1 128 0 V
    exits 1 "$FDSBUILD" doctor mmc1.nes -o game.A
    contains err 'mmc1.nes: error: fdsbuild cannot make a set for mapper 1 (MMC1)'
    probe large.nes 2 256 0 V
    exits 1 "$FDSBUILD" doctor large.nes --device game-doctor -o game.A
    contains err 'too large'
    contains err magic-card
    absent game.A
}

rejects_bad_usage() {
    probe game.nes 0 32 8 V
    exits 2 "$FDSBUILD" doctor game.nes --device magic-cart -o game.A
    contains err magic-card
    exits 2 "$FDSBUILD" doctor game.nes --mode 8 -o game.A
    exits 1 "$FDSBUILD" doctor absent.nes -o game.A
    absent game.A
}

options_match_keys() {
    probe game.nes 2 128 0 V
    counting trainer.prg 600
    counting hooks.prg 9
    cat >fdsbuild.ini <<'END'
[doctor]
rom             = game.nes
device          = turbo-game-doctor
mode            = 2
mirroring       = horizontal
catalog         = T1
trainer         = trainer.prg
trainer_address = $6F00
hooks           = hooks.prg
hidden_file     = yes
header_address  = $43FF
flags           = $61
bank_order      = wiki
END
    exits 0 "$FDSBUILD" build -o keys.fqd
    contains err doctor-bank-order
    silent "$FDSBUILD" doctor game.nes --device turbo-game-doctor --mode 2 --mirroring horizontal \
        --catalogue T1 --trainer trainer.prg --trainer-address 0x6F00 --hooks hooks.prg \
        --hidden-file yes --header-address 0x43FF --flags 0x61 --bank-order wiki \
        -Wno-doctor-bank-order -o options.fqd
    cmp keys.fqd options.fqd
    "$FDSBUILD" convert options.fqd -o set.A
    equal '00 04 09 00 00' "$(hex set.A 76 5)"
    equal '00 6f 58 02 00' "$(hex set.A 106 5)"
    equal 'ff 43 08 00 00 00 00 04 61 50 54 31 20 20 20 03' "$(hex set.A 727 16)"
    equal '00 80 00 80 20' "$(hex set.C 76 5)"
}

takes_raw_data() {
    counting game.prg 32768
    counting game.chr 16384
    silent "$FDSBUILD" doctor game.prg --chr game.chr --mirroring horizontal -o game.A
    equal '80 d0' "$(hex game.A 84 2)"
    "$FDSBUILD" convert game.A -o back.nes
    cat game.prg game.chr >both
    part back.nes 16 65536 | cmp - both
    silent "$FDSBUILD" doctor game.prg -o ram.A
    equal '80 00' "$(hex ram.A 84 2)"
}

ends_side_a_with_the_trainer() {
    probe game.nes 2 128 0 V
    printf '[doctor]\nrom = game.nes\n[trainer]\nbytes = 1 2 3 96\n' >fdsbuild.ini
    exits 0 "$FDSBUILD" build -o game.A
    contains err doctor-fdsemu
    equal 'c0 00' "$(hex game.A 84 2)"
    equal '66187 05 01 02 03 60 00' "$(size game.A) $(hex game.A 65672 6)"
    exits 1 "$FDSBUILD" build -Werror -o strict.A
    absent strict.A
    silent "$FDSBUILD" build -Werror -o game.fqd
}

preloads_come_first() {
    probe game.nes 2 128 0 V
    printf '[doctor]\nrom = game.nes\n[file NOTE]\nbytes = 7\naddress = 0x6000\n' >fdsbuild.ini
    exits 0 "$FDSBUILD" build -o game.A
    contains err doctor-preload
    printf '[doctor]\nrom = game.nes\ndevice = game-master\n' >fdsbuild.ini
    printf '[file NOTE]\nbytes = 7\naddress = 0x6000\n' >>fdsbuild.ini
    silent "$FDSBUILD" build -o game.A
    equal '00 60 01 00 00 00 00 04 07' "$(hex game.A 76 9)"
    "$FDSBUILD" convert game.A -o back.nes
    equal '00 60 00 00 07' "$(hex back.nes 131088 9)"
}

places_a_header_by_hand() {
    counting half.prg 32768
    {
        printf '[doctor]\ndevice = super-game-doctor\nmode = 0\n'
        for n in 0 1 2 3; do
            if [ $n = 2 ]; then echo '[side B]'; fi
            printf '[file P%s]\nsource = half.prg\naddress = 0x8000\n' $n
        done
    } >fdsbuild.ini
    silent "$FDSBUILD" build -o game.A
    equal '80 00 20 20 20 20 20 01' "$(hex game.A 84 8)"
    silent "$FDSBUILD" convert game.A -o back.nes
    cat half.prg half.prg half.prg half.prg >whole
    part back.nes 16 131072 | cmp - whole
}

counts_hand_placed_banks() {
    cat >fdsbuild.ini <<'END'
[doctor]
device = super-magic-card
[file LAST]
id      = 3
size    = 8192
address = $6000
END
    "$FDSBUILD" build -o game.A
    equal '80 20 00 04 00 03 00 aa' "$(hex game.A 84 8)"
}

keeps_the_users_hidden_file() {
    probe game.nes 0 32 8 V
    printf '[doctor]\nrom = game.nes\n[file MINE]\nbytes = 1\naddress = 0\nhidden = yes\n' \
        >fdsbuild.ini
    silent "$FDSBUILD" build -o game.A
    equal '84 MINE' "$(hex game.A 2 1) $(part game.A 41099 4)"
}

points_at_the_key() {
    probe game.nes 2 256 0 V
    printf '[doctor]\nrom = game.nes\ndevice = game-doctor\n' >fdsbuild.ini
    exits 1 "$FDSBUILD" build -o game.A
    contains err 'fdsbuild.ini:3:'
}

check 'a ROM becomes a set, silently' lays_out_a_set
check 'the third and fourth sides are a second disk' numbers_later_disks
check 'a .fqd names the device' marks_the_fqd
check 'a full side does not fit .fds or .qd' explains_a_side_too_long
check 'a game that cannot run is refused' refuses_plainly
check 'bad option values are bad usage' rejects_bad_usage
check 'options and manifest keys give the same set' options_match_keys
check 'raw PRG and CHR' takes_raw_data
check '[trainer] becomes block 5, of which FDSemu users are warned' ends_side_a_with_the_trainer
check '[file] sections are preloaded' preloads_come_first
check 'a header among hand-placed files counts their sides' places_a_header_by_hand
check 'a Super Magic Card header counts hand-placed banks' counts_hand_placed_banks
check 'a hidden file of the user takes the place of ours' keeps_the_users_hidden_file
check 'a refusal points at the key' points_at_the_key
