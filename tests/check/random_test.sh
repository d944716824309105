#!/bin/sh
# Boots seeded random disks in emulators, and compares the outcome with the verdict.
# FIRST_SEED and DISKS choose other disks.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/check/disks.sh"
. "$ROOT/tests/emu/emu.sh"

: "${FIRST_SEED:=1}" "${DISKS:=100}"

# roll N: sets $roll to a number below N. Park and Miller's generator is the same in every shell.
roll() {
    state=$((state * 48271 % 2147483647))
    roll=$((state / 256 % $1))
}

# pick WORD...: sets $pick to one of them.
pick() {
    roll $#
    shift "$roll"
    pick=$1
}

add() {
    sections="$sections|$1"
    file_count=$((file_count + 1))
}

# A file that keeps clear of the program, which `check` cannot know to be broken.
add_random_file() {
    pick 0 3 15 16 32 255
    id=$pick
    pick prg:0x6000 prg:0x8123 prg:0x0300 prg:0x0100 prg:0x0900 prg:0xE000 prg:0x5F00 chr:0 \
        chr:0x1F00 nametable:0x2000 nametable:0x2700 nametable:0x2CE0 7:0x3800
    roll 700
    labels="$labels F$file_count"
    add "$(file_at "F$file_count" "$id" "${pick#*:}" "$roll" "${pick%:*}")"
}

add_random_files() {
    roll $(($1 + 1))
    left=$roll
    while [ "$((left -= 1))" -ge 0 ]; do add_random_file; done
}

add_route() {
    pick licence licence licence bypass bypass bypass by-hand by-hand count none
    case $pick in
    licence) keys="$keys|$LICENSED" ;;
    bypass) keys="$keys|$BYPASS" labels="$labels BYPASS FILLER" ;;
    by-hand) add "$NMI" && add_random_file ;;
    count) add "$NMI" && keys="$keys|file_count = $((file_count + 1))" ;;
    esac
}

# Sets $fault, or leaves it empty.
pick_fault() {
    # shellcheck disable=SC2086 # one argument a label
    pick $labels
    label=$pick
    pick "$label.header" "$label.header" "$label.data" "$label.data" info count
    block=$pick
    roll 7
    small=$roll
    roll 600
    pick '' '' '' '' '' "code $block $small" "code $block $roll - $((roll / 256 * 256))" \
        "drop $block" "repeat $block" "size $label $roll" "poke count 1 $small" \
        "poke info $((small * 2 + 1)) 0" "poke info $((21 + small % 2)) 1" "poke info 25 $small" \
        "poke $label.header 2 32" "poke info $((15 + small)) 1"
    fault=$pick
}

# random_disk SEED: writes disk.ini.
random_disk() {
    state=$(($1 * 1000003 % 2147483646 + 1))
    keys='' sections='' labels=MAIN file_count=0
    roll 1 && roll 1
    add_random_files 2
    add "$MAIN"
    add_random_files 2
    add_route
    pick_fault
    disk "$keys" "${fault:+fault = $fault}" "$sections"
}

# A crash leaves neither of the two reports.
agrees() {
    cp "$WORK/$1.fds" disk.fds
    cat "$WORK/$1.ini"
    expected=$2
    if [ "$expected" = crash ]; then expected=hang; fi
    for emulator in $EMULATORS; do
        equal "$emulator $expected" "$emulator $(boot_outcome "$emulator" disk.fds)"
    done
}

# Lists seeds and verdicts in $WORK/verdicts. A verdict of `unknown`, or a race with the NMI,
# predicts nothing that could be wrong, so another seed takes its place.
make_disks() {
    seed=$FIRST_SEED made=0
    while [ "$made" -lt "$DISKS" ]; do
        random_disk "$seed"
        image "$WORK/$seed.fds"
        cp disk.ini "$WORK/$seed.ini"
        examine "$WORK/$seed.fds"
        result=$(reported '.boot | select(.result != "unknown" and
            [.error, .route] != ["20", "nmi-bypass"]) | .error // .result')
        if [ -n "$result" ]; then echo "$seed $result" && made=$((made + 1)); fi
        seed=$((seed + 1))
    done >"$WORK/verdicts"
    [ $((seed - FIRST_SEED)) -le $((DISKS + DISKS / 10)) ] || fail "too few verdicts by seed $seed"
}

has_a_spread() {
    equal '07 08 20 21 22 23 24 25 crash ok' "$(cut -d ' ' -f 2 "$WORK/verdicts" | sort -u | xargs)"
}

check 'nine in ten random disks get a firm verdict' make_disks
check 'they have every verdict that a .fds can have' has_a_spread
while read -r seed result; do
    check "seed $seed gives $result" agrees "$seed" "$result"
done <"$WORK/verdicts"
