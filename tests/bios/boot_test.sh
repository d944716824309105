#!/bin/sh
# The development BIOS from power-on: the three ways to boot, the errors, reset and interrupts.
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

# starts_with RESET_TYPE
starts_with() {
    booted
    holds ram 0100 "c0 80 35 $1"
    holds ram 00f9 'ff 2e 00 00 00 06 10'
    holds ram 07cb '00 ff'
    holds ram 0300 '7d 00 ff'
}

boots_by_licence() {
    licensed_disk
    starts_with ac
}

boots_by_nmi() {
    monitor_disk 'licence = bypass'
    starts_with 53
}

boots_by_nmi_with_a_missing_file() {
    monitor_disk 'file_count = 4' '[file NMI]
        address = 0x2000
        bytes = 0x90'
    starts_with 53
}

# The file runs from $07FF into the mirror of zero page, moves its own destination to $0900, and
# so sets $0100 and $0101.
boots_by_irq() {
    monitor_disk '' '[file IRQ]
        address = 0x07FF
        bytes = 0  0 0 0 0 0xF0 2 1 4 15 0  0xFF  0xC0 0xC0  0 0'
    starts_with 53
}

# stops_with ERROR
stops_with() {
    equal "$1" "$(boot_outcome "$EMULATOR" disk.fds)"
}

needs_a_licence() {
    monitor_disk ''
    stops_with 20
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

# spoiled ERROR FAULT
spoiled() {
    licensed_disk '' --fault "$2"
    stops_with "$1"
}

ignores_the_rest_of_the_disk_id() {
    licensed_disk '' --fault 'poke info 15 1 2 3 4 5 6 0 0 7 8'
    stops_with ok
}

loads_up_to_the_boot_id() {
    licensed_disk '[file LAST]
        id = 15
        address = 0x7000
        bytes = "in"
        [file LATER]
        id = 16
        address = 0x7001
        bytes = "X"'
    booted "$(cpu_page page 70)"
    holds page 0400 '69 6e'
}

# stuck_register ERROR ADDR=BYTE
stuck_register() {
    licensed_disk
    emulate fceux disk.fds "stuck $2" 'until 07f8=455252'
    holds ram 07fb "$1"
}

tries_the_next_disk_after_an_error() {
    monitor_disk 'licence = bypass' '[side B]'
    "$FDSBUILD" convert disk.fds --sides B,A -o swapped.fds
    emulate "$EMULATOR" swapped.fds 'until 07f8=45525207' flip "$STARTED"
    holds ram 07f8 00
}

shows_the_error() {
    monitor_disk ''
    emulate nestopia disk.fds 'at 60' 'picture waiting' 'until 07f8=455252' 'picture nestopia'
    emulate fceux disk.fds 'until 07f8=455252' 'picture fceux' 'vram vram'
    shows 'DISK ERROR 20' 'NO LICENCE OR BYPASS'
    cmp fceux.txt nestopia.txt
}

resets_without_the_disk() {
    licensed_disk
    booted 'poke 0500=12' 'poke 0100=40c0' 'poke 07f0=00' reset 'limit 10' "$STARTED" 'ram warm' \
        'poke 0102=0000' 'poke 07f0=00' reset 'wait 30' 'ram cold' 'limit 600' "$STARTED"
    holds warm 0100 'c0 80 35 53'
    holds warm 0500 12
    holds cold 07f0 00
    holds ram 0102 '35 ac'
}

dispatches_nmi() {
    licensed_disk
    booted 'poke 0100=40' "$(run on 8d0020 900000)" 'poke 07d0=000000' 'wait 2' \
        'poke 0100=80' 'wait 3' 'poke 0100=c0' 'wait 4'
    holds ram 07d0 '02 03 04'
}

dispatches_irq() {
    licensed_disk
    timer=8e20408c21408d2240 # STX $4020, STY $4021, STA $4022
    booted "$(run default $timer 020010)" 'wait 2' "$(run status ad3040)" \
        'poke 0101=c0' "$(run game $timer 020010)" 'wait 2'
    holds status 07d3 00
    equal 0 $((0x$(peek 07c4 1 status) & 1))
    holds ram 07d3 01
}

# Three in a row cover each byte of a trap; the others lie beside entries and at the ends.
names_a_missing_entry() {
    licensed_disk
    for address in eb20 eb21 eb22 e000 e14c e234 e235 e236 ee1a fff9; do
        booted "$(start "$(jsr $address)")" 'until 07f8=4a5352'
        equal "$(word $address)" "$(peek 07fb 2 | tr -d ' ')"
    done
}

shows_the_missing_entry() {
    licensed_disk
    booted "$(start "4c$(word ebc0)")" 'until 07f8=4a5352' 'vram vram'
    shows 'STOPPED AT EBC0'
}

in_both 'a licence file boots' boots_by_licence
in_both 'the NMI bypass boots' boots_by_nmi
in_both 'the NMI bypass boots with a count one too high' boots_by_nmi_with_a_missing_file
in_both 'the IRQ bypass boots' boots_by_irq
in_both 'no licence and no bypass is error 20' needs_a_licence
in_both 'the licence check covers exactly 224 bytes' checks_all_of_the_licence
in_both 'side B is error 07' spoiled 07 'poke info 21 1'
in_both 'disk 2 is error 08' spoiled 08 'poke info 22 1'
in_both 'a bad signature is error 21' spoiled 21 'poke info 14 0'
in_both 'a bad block 1 code is error 22' spoiled 22 'code info 9'
in_both 'a bad block 2 code is error 23' spoiled 23 'code count 9'
in_both 'a bad block 3 code is error 24' spoiled 24 'code VECTORS.header 9'
in_both 'a bad block 4 code is error 25' spoiled 25 'code VECTORS.data 9'
in_one fceux 'a flat battery is error 02' stuck_register 02 4033=00
in_one fceux 'the CRC flag is error 27' stuck_register 27 4030=10
in_one fceux 'the end-of-disk flag is error 28' stuck_register 28 4030=40
in_both 'the rest of the disk ID is ignored' ignores_the_rest_of_the_disk_id
in_both 'files load up to the boot ID' loads_up_to_the_boot_id
in_both 'another disk is tried after an error' tries_the_next_disk_after_an_error
check 'the screens are drawn, alike in both emulators' shows_the_error
in_both 'reset restarts a loaded game' resets_without_the_disk
in_both 'NMIs go to the chosen vector' dispatches_nmi
in_both 'IRQs are acknowledged or passed on' dispatches_irq
in_one nestopia 'a missing entry is reported' names_a_missing_entry
in_one fceux 'a missing entry is named on the screen' shows_the_missing_entry
