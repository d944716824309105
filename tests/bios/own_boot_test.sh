#!/bin/sh
# What is this BIOS's own in booting: the licence's CRC, the screens and the reports.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/bios/monitor.sh"

LICENCE=$ROOT/tests/bios/stand-in-licence.dat

licensed_disk() {
    cp "$LICENCE" licence.dat
    monitor_disk 'licence = licence.dat' "$@"
}

# shows TEXT...: in ./vram, in the tiles of the BIOS's font.
shows() {
    tr '\000-\046' '0-9A-Z ,.' <vram >text
    for shows_text; do contains text "$shows_text"; done
}

# stops_with ERROR
stops_with() {
    equal "$1" "$(boot_outcome "$EMULATOR" disk.fds)"
}

boots_by_licence() {
    licensed_disk
    booted
    holds ram 0100 'c0 80 35 ac'
    holds ram 00f9 'ff 2e 00 00 00 06 10'
    holds ram 07cb '00 ff'
    holds ram 0300 7d
}

keeps_ram_over_a_reset() {
    booted 'ram first' 'poke 0010=12' 'poke 0500=34' 'poke 07f0=00' reset "$STARTED"
    holds first 0103 53
    holds ram 0010 12
    holds ram 0500 34
}

checks_all_of_the_licence() {
    for address in 0x2800 0x28DF; do
        licensed_disk "[file BLOT]
            type = nametable
            address = $address
            bytes = 0"
        stops_with 20
    done
    licensed_disk '[file BESIDE]
        type = nametable
        address = 0x28E0
        bytes = 0'
    stops_with ok
}

tries_the_next_disk_after_an_error() {
    monitor_disk 'licence = bypass' '[side B]'
    "$FDSBUILD" convert disk.fds --sides B,A -o swapped.fds
    emulate "$EMULATOR" swapped.fds 'until 07f8=45525207' flip "$STARTED"
    [ "$(peek 07f8 3)" != '45 52 52' ] || fail 'the old report is still there'
}

shows_the_error() {
    monitor_disk ''
    emulate nestopia disk.fds 'at 60' 'picture waiting' 'until 07f8=455252' 'picture nestopia'
    emulate fceux disk.fds 'until 07f8=455252' 'picture fceux' 'vram vram'
    shows 'DISK ERROR 20' 'NO LICENCE OR BYPASS' 'ASK ITS MAKER'
    cmp fceux.txt nestopia.txt
    # The first letters of "INSERT DISK" and "DISK ERROR 20", as font.s draws them.
    equal '..####.. ...##... ...##...' "$(region waiting 80 88 8 3 | xargs)"
    equal '.#####.. .##...#. .##...#.' "$(region fceux 72 88 8 3 | xargs)"
}

# shows_a_games_error ADDRESS NUMBER TEXT...: with the NMI on, as a game may have it.
shows_a_games_error() {
    booted "poke 0023=$2" "$(start "8d00204c$(word "$1")" 800000)" "until 07f8=455252$2" 'vram vram'
    number=$2
    shift 2
    shows "DISK ERROR $number" "$@"
}

# Three in a row cover each byte of a trap, and three more the last bytes before an entry.
names_a_missing_entry() {
    for address in eb20 eb21 eb22 e234 e235 e236; do
        booted "$(start "$(jsr $address)")" 'until 07f8=4a5352'
        equal "$(word $address)" "$(peek 07fb 2 | tr -d ' ')"
    done
}

shows_the_missing_entry() {
    booted "$(start "4c$(word e26b)")" 'until 07f8=4a5352' 'vram vram' \
        'poke 07f0=00' reset "$STARTED"
    shows 'STOPPED AT E26B' 'PRESS RESET'
}

on 'fceux nestopia strict' 'a licence file boots' boots_by_licence
on 'nestopia strict' 'the licence check covers exactly 224 bytes' checks_all_of_the_licence
on 'nestopia strict' 'a reset leaves RAM alone' keeps_ram_over_a_reset
on "$PLAIN" 'another disk is tried after an error' tries_the_next_disk_after_an_error
on fceux 'the screens are drawn, as in Nestopia' shows_the_error
on fceux 'F179 shows an error' shows_a_games_error f179 27 'BAD CRC' 'ANOTHER COPY' 'TRY AGAIN'
on fceux 'F16C shows any error' shows_a_games_error f16c 40 'TRY AGAIN'
on nestopia 'a missing entry is reported' names_a_missing_entry
on fceux 'a missing entry is named on the screen' shows_the_missing_entry
