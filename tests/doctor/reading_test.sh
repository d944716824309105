#!/bin/sh
# `list`, `check`, `extract` and `convert` on Doctor sets.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/doctor/roms.sh
. "$ROOT/tests/doctor/roms.sh"

# rebuilds IMAGE FORMAT: extracts it, and builds it again as `again`.
rebuilds() {
    "$FDSBUILD" extract "$1" files
    "$FDSBUILD" build files/fdsbuild.ini -f "$2" -o "again.${1##*.}"
    cmp "$1" "again.${1##*.}"
}

# understands DEVICE MAPPER PRG-KIB CHR-KIB
understands() {
    probe game.nes "$2" "$3" "$4" V
    counting trainer.prg 512
    "$FDSBUILD" doctor game.nes --device "$1" --trainer trainer.prg -o game.fqd
    exits 0 "$FDSBUILD" list game.fqd
    contains out "$1"
    exits 0 "$FDSBUILD" check game.fqd --json
    contains out '"doctor"'
    lacks out '"severity": "warning"'
    rebuilds game.fqd fqd
    "$FDSBUILD" convert game.fqd -o game.ffe
    { cat trainer.prg && tail -c +17 game.nes; } >body
    tail -c +513 game.ffe | cmp - body
    "$FDSBUILD" doctor game.ffe --device "$1" -o second.fqd
    cmp game.fqd second.fqd
}

# survives_protection FORMAT FILE MAPPER PRG-KIB CHR-KIB FAULT...
survives_protection() {
    format=$1
    image=$2
    probe game.nes "$3" "$4" "$5" V
    shift 5
    for hidden in yes no; do
        for false_size in 0 1 8192 16384 40000 65535; do
            {
                echo '[disk]'
                for label; do echo "fault = size $label $false_size"; done
                printf '[doctor]\nrom = game.nes\nhidden_file = %s\n' $hidden
            } >fdsbuild.ini
            echo "hidden_file $hidden, size $false_size"
            "$FDSBUILD" build -f "$format" -o "$image"
            silent "$FDSBUILD" convert "$image" -o back.nes
            same_game game.nes back.nes
            exits 0 "$FDSBUILD" check "$image" --json
            contains out doctor-false-size
        done
    done
}

extracts_a_protected_set() {
    probe game.nes 2 128 0 V
    "$FDSBUILD" doctor game.nes -o true.A
    "$FDSBUILD" convert true.A --fault 'size PRG1 3' --fault 'size B:PRG2 0' -o game.A
    equal '00 00' "$(hex game.B 78 2)"
    rebuilds game.A bung
    cmp game.B again.B
    equal 4 "$(find files -size 32768c | wc -l | tr -d ' ')"
}

finds_a_missing_side() {
    probe game.nes 66 128 32 V
    "$FDSBUILD" doctor game.nes -o game.A
    rm game.C
    exits 1 "$FDSBUILD" check game.A --json
    contains out doctor-missing-side
    exits 1 "$FDSBUILD" convert game.A --lossy -o back.nes
    contains err '1 side missing'
    absent back.nes
}

finds_a_missing_hidden_file() {
    probe game.nes 0 32 8 V
    "$FDSBUILD" doctor game.nes --hidden-file no -o game.A
    exits 0 "$FDSBUILD" check game.A --json
    contains out doctor-missing-hidden-file
}

finds_a_missing_trainer() {
    probe game.nes 0 32 8 V
    counting trainer.prg 512
    "$FDSBUILD" doctor game.nes --trainer trainer.prg -o game.fqd
    "$FDSBUILD" convert game.fqd --fault 'drop trainer' -o game.A
    exits 1 "$FDSBUILD" check game.A --json
    contains out doctor-missing-trainer
}

follows_the_bank_order() {
    probe game.nes 2 256 0 V
    "$FDSBUILD" doctor game.nes --device turbo-game-doctor --bank-order wiki -o game.A
    "$FDSBUILD" convert game.A --bank-order wiki -o back.nes
    same_game game.nes back.nes
    exits 0 "$FDSBUILD" convert game.A -o mixed.nes
    contains err '--bank-order wiki'
    exits 1 cmp game.nes mixed.nes 16 16
}

asks_before_dropping_hooks() {
    probe game.nes 2 128 0 V
    counting hooks.prg 9
    "$FDSBUILD" doctor game.nes --hooks hooks.prg -o game.A
    exits 1 "$FDSBUILD" convert game.A -o back.nes
    contains err --lossy
    exits 0 "$FDSBUILD" convert game.A --lossy -o back.nes
    contains err 'load hooks'
    same_game game.nes back.nes
}

refuses_an_ordinary_disk() {
    printf '[file MAIN]\nbytes = 1\naddress = 0x6000\n' >fdsbuild.ini
    "$FDSBUILD" build -o plain.fds
    exits 1 "$FDSBUILD" convert plain.fds -o back.nes
    contains err 'no Doctor Header'
}

check 'Magic Card sets' understands magic-card 2 256 0
check 'Super Game Doctor sets' understands super-game-doctor 66 128 32
check 'Super Game Doctor sets of one side' understands super-game-doctor 0 32 8
check 'Turbo Game Doctor sets' understands turbo-game-doctor 3 32 32
check 'Super Magic Card sets' understands super-magic-card 17 128 64
for pair in fds:game.fds qd:game.qd raw:game.raw hxc:game.qd ares:game; do
    check "false sizes in ${pair%:*}" survives_protection "${pair%:*}" "${pair#*:}" 0 32 8 PRG0 CHR0
done
for pair in bung:game.A venus:game.A fqd:game.fqd bin:game-A.bin; do
    check "false sizes in ${pair%:*}" survives_protection "${pair%:*}" "${pair#*:}" 66 128 32 \
        PRG0 PRG1 B:PRG3 C:CHR0
done
check 'a protected set is extracted whole, and rebuilt the same' extracts_a_protected_set
check 'a missing side' finds_a_missing_side
check 'a missing hidden file' finds_a_missing_hidden_file
check 'a missing trainer' finds_a_missing_trainer
check '--bank-order on the way back' follows_the_bank_order
check 'load hooks are dropped only with --lossy' asks_before_dropping_hooks
check 'an ordinary disk is no ROM' refuses_an_ordinary_disk
