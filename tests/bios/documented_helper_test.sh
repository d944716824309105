#!/bin/sh
# Time, memory and input, as documented: any BIOS should pass.
# Addresses are written out, to check the library's too.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/bios/monitor.sh"

delays() {
    booted "$(timed bare 0743 00)" "$(timed short e149 00)" "$(timed one e153 01)" \
        "$(timed twenty e153 14)" "$(start "$(jsr e153)" 000000)" 'wait 15' 'ram early' 'wait 1'
    equal 131 "$(cycles short)"
    equal $((1790 * 19)) $(($(cycles twenty) - $(cycles one)))
    # No source says whether 1790 Y + 5 counts the JSR.
    [ "$(cycles one)" = 1795 ] || equal 1801 "$(cycles one)"
    # 256 ms is 15.4 frames.
    holds early 07c0 01
    holds ram 07c0 00
}

# The monitor calls with the I flag clear. After six waits, $2002 goes to $0600.
waits_for_nmi() {
    three=$(jsr e1b2)$(jsr e1b2)$(jsr e1b2)
    booted 'poke 0100=80' "$(start "2c0220$three${three}ae02208e0006" 112233)" \
        'wait 5' 'ram early' 'wait 3'
    holds early 07c0 01
    holds ram 07c0 00
    holds ram 07c4 11
    bits ram 07c7 04 04
    bits ram 0600 80 00
    holds ram 00ff '10 80'
    holds ram 07d0 '00 00 00'
}

fills_memory() {
    booted 'poke 02ff=11' 'poke 0600=22' "$(call pages ead2 770305)"
    holds pages 02ff "11 $(repeated 768 77) 22"
}

shifts_a_seed() {
    # Counts in $0600 the calls that it takes for a seed of $80 $00 to come round.
    loop="a220a002$(jsr e9b1)ee0006d003ee0106a52129fed0eba520c980d0e5"
    booted 'poke 0020=02008155' "$(call once e9b1 002003)" \
        'poke 0020=8000' 'poke 0600=0000' "$(run period "$loop")"
    holds once 0020 '81 00 40 55'
    holds period 0600 'ff 7f'
}

counts_timers_down() {
    booted 'poke 0020=010500070009' "$(call first e9d3 222024)" "$(call second e9d3 222024)"
    holds first 0020 '00 04 00 07 00 09'
    holds second 0020 '09 03 00 06 00 09'
}

follows_inline_pointers() {
    # $0600 fetches its caller's pointer; $0610 and $0620 load A and return.
    booted "poke 0600=$(jsr e844)60" 'poke 0610=a91160' 'poke 0620=a92260' \
        "$(run fetched "$(jsr 0600 1234)a977")" "$(call first eafd 000000 0610 0620)" \
        "$(call second eafd 010000 0610 0620)"
    holds fetched 0000 '34 12'
    holds fetched 07c4 77
    holds first 07c4 11
    holds second 07c4 22
    holds second 07c8 ff
}

reads_pads() {
    booted 'hold a start left' 'hold2 b select up' 'poke 0000=ffff' "$(call held e9eb)" \
        'poke 0000=0104' "$(call merged ea0d)"
    holds held 00f5 '92 68'
    holds held 0000 '00 00'
    holds merged 00f5 '93 6c'
}

reads_presses() {
    set --
    for address in ea1a ea1f ea36 ea4c; do
        set -- "$@" 'poke 00f7=8108' "$(call $address $address)"
    done
    booted 'hold a down' 'hold2 b up' "$@" 'poke 00f5=8108ffff' "$(call four ea68)"
    for address in ea1a ea1f ea36 ea4c; do
        holds $address 00f5 '04 40 84 48'
    done
    holds four 00f1 '04 40 00 00 84 48 00 00'
}

# With bit 1 of $4016 stuck, a first expansion pad seems to have every button down.
reads_expansion_pads() {
    set --
    for address in e9eb ea1a ea1f ea36 ea4c ea68; do
        set -- "$@" 'poke 00f5=00000f00' "$(call $address $address)"
    done
    booted 'stuck 4016=02' "$@"
    holds e9eb 0000 'ff 00'
    for address in ea1a ea36; do holds $address 00f5 '00 00 00 00'; done
    for address in ea1f ea4c; do holds $address 00f5 'f0 00 ff 00'; done
    holds ea68 00f1 '00 00 f0 00 00 00 ff 00'
}

finds_no_keyboard() {
    booted 'poke 00fb=a8' "$(call scanned eb13 ff0000)"
    holds scanned 07c4 00
    bits scanned 00fb fc a8
}

# Bits 1-4 of $4017 are 0101, so the second and fourth key of every column are down.
reads_a_stuck_keyboard() {
    booted 'stuck 4017=0a' "$(call scanned eb13)"
    holds scanned 07c4 ff
    holds scanned 0000 "$(repeated 9 aa)"
}

documented 'Delay131 and Delayms are exact' delays
documented 'VINTWait returns with NMI off and I set' waits_for_nmi
documented 'MemFill' fills_memory
documented 'Random' shifts_a_seed
documented 'CounterLogic' counts_timers_down
documented 'FetchDirectPtr and JumpEngine' follows_inline_pointers
documented 'ReadPads and OrPads' reads_pads
documented 'the five calls that find presses' reads_presses
documented_on fceux 'expansion pads' reads_expansion_pads
documented 'ReadKeyboard finds none' finds_no_keyboard
documented_on fceux 'ReadKeyboard packs the keys' reads_a_stuck_keyboard
