#!/bin/sh
# The disk calls of the development BIOS. Addresses are written out, to check the library's too.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/bios/monitor.sh"

# Licensee $A4, "TST", a normal game, version 2, side A of disk 1.
DISK_ID=a4545354200200000000
ANY_DISK=ffffffffffffffffffff
SIDE_B=ffffffffffff01ffffff

# Side A has the monitor's two files and the bypass's two, then these, from position 4.
FILES='[file ONE]
    id = 0x20
    address = 0x70FE
    bytes = 1 2 3 4
    [file TILES]
    id = 0x21
    type = chr
    address = 0x0100
    bytes = 5 6 7
    [file SAVE]
    id = 0x22
    address = 0x0680
    bytes = 8 9
    [side B]
    boot_id = 0x31
    [file LOW]
    id = 0x30
    address = 0x0600
    bytes = 0xB0
    [file TWIN]
    id = 0x30
    address = 0x0601
    bytes = 0xB1
    [file EMPTY]
    id = 0x31
    address = 0x0602
    size = 0
    [file STACK]
    id = 0x32
    address = 0x09FF
    bytes = 0xEE 0xEE
    [file LARGE]
    id = 0x33
    address = 0x8000
    size = 0x1101
    fill = 1 2 3'

test_disk() {
    monitor_disk 'licence = bypass
        licensee = 0xA4
        name = TST
        version = 2' "$FILES" "$@"
}

# load NAME DISK_ID LIST
load() {
    echo "poke 0500=$2"
    echo "poke 0510=$3"
    call "$1" e1f8 000000 0500 0510
}

# save NAME ADDRESS A ID SIZE SOURCE KIND: a file called NEWFILE! that loads at $0680.
save() {
    echo "poke 0500=$DISK_ID"
    echo "poke 0530=${4}4e455746494c4521$(word 0680 "$5")00$(word "$6")$7"
    call "$1" "$2" "${3}0000" 0500 0530
}

# count NAME ADDRESS A: also leaves the disk's information in ./NAME.info.
count() {
    echo "poke 0500=$DISK_ID"
    call "$1" "$2" "${3}0000" 0500
    info "$1.info"
}

# info NAME: the ID at $0580, the count at $058A, the files from $058B.
info() {
    call "$1" e32a 000000 0580
}

loads_files() {
    test_disk
    booted 'poke 0680=0000' 'poke 0101=c0' 'poke 00fa=26' 'poke 00fe=1e' 'poke 00ff=14' \
        'poke 0010=5a' 'poke 00f0=5a' "$(run stepping 8d0020 140000)" \
        "$(load loaded $DISK_ID 217720ff22)" \
        "$(cpu_page low 70)" "$(cpu_page high 71)" "$(ppu_page tiles 01)"
    returned loaded 00 02
    holds low 04fe '01 02'
    holds high 0400 '03 04'
    holds tiles 0400 '05 06 07'
    holds loaded 0680 '00 00'
    holds loaded 0101 c0
    holds loaded 00fa 26
    holds loaded 00fe 06
    holds loaded 0010 5a
    holds loaded 00f0 5a
}

reads_twenty_ids() {
    test_disk
    others=$(repeated 19 77 | tr -d ' ')
    booted "$(load twentieth $DISK_ID "${others}2220")"
    returned twentieth 00 01
    holds twentieth 0680 '08 09'
}

loads_from_side_b() {
    test_disk
    booted 'poke 0600=000000' 'poke 0200=00' "$(load wrong $SIDE_B ff)" flip \
        "$(load boot $SIDE_B ff)" "$(load rest $SIDE_B 3233ff)" "$(cpu_page end 91)"
    returned wrong 07
    returned boot 00 03
    holds boot 0600 'b0 b1 00'
    returned rest 00 02
    holds rest 0200 00
    holds end 0400 03 # byte $1100 of the pattern 1 2 3
}

loads_from_disk_2() {
    monitor_disk 'licence = bypass' '[side B]
        [side 2A]
        [file FAR]
        address = 0x0600
        bytes = 0x2A
        [side 2B]'
    disk_2=ffffffffffff0001ffff
    booted "$(load wrong $disk_2 00ff)" swap "$(load right $disk_2 00ff)"
    returned wrong 08
    returned right 00 01
    holds right 0600 2a
}

compares_each_byte_of_the_id() {
    test_disk
    set --
    for index in 0 1 2 3 4 5 6 7 8 9; do
        id=$(echo $DISK_ID | sed "s/../7e/$((index + 1))")
        set -- "$@" "$(load "byte$index" "$id" 20ff)"
    done
    booted "$@"
    index=0
    for error in 04 05 05 05 05 06 07 08 09 10; do
        returned "byte$index" $error
        index=$((index + 1))
    done
}

# The first attempt fails, 60 frames in; by the second the ID is right.
tries_twice() {
    test_disk
    booted "poke 0500=$SIDE_B" 'poke 0510=22ff' "$(start "$(jsr e1f8 0500 0510)")" \
        'until 0005=02' 'until 0005=01' "poke 0500=$DISK_ID" 'until 07c0=00'
    returned ram 00 01
}

notices_an_eject() {
    test_disk
    # The load address in $0A-$0B shows when it is inside the long file.
    booted flip "poke 0500=$SIDE_B" 'poke 0510=33ff' "$(start "$(jsr e1f8 0500 0510)")" \
        'until 000b=81' flip 'until 07c0=00'
    returned ram 01
}

runs_off_the_end() {
    test_disk --fault 'size SAVE 65000'
    booted "$(load long $DISK_ID 20ff)"
    returned long 28
}

describes_the_disk() {
    test_disk
    booted flip 'poke 05b8=000055' "$(info side)"
    returned side 00
    holds side 0580 'a4 54 53 54 20 02 01 00 00 00 05 30 4c 4f 57 20 20 20 20 20 30 54 57 49 4e'
    total=$((1 + 1 + 0 + 2 + 0x1101 + 5 * 261))
    holds side 05af '33 4c 41 52 47 45 20 20 20'
    holds side 05b8 "$(printf '%02x %02x' $((total / 256)) $((total % 256))) 55"
}

saves_across_power_off() {
    test_disk
    booted 'poke 05ff=c1c2c3' "$(save saved e239 06 40 0003 05ff 00)"
    returned saved 00
    booted "$(load loaded $DISK_ID 2240ff)" "$(info after)"
    returned loaded 00 01
    holds loaded 0680 'c1 c2 c3'
    holds after 058a 07
    holds after 05c1 '40 4e 45 57 46 49 4c 45 21'
    forget_saves
    booted "$(load fresh $DISK_ID 2240ff)"
    holds fresh 0680 '08 09'
}

writes_the_header() {
    test_disk
    booted 'poke 0600=c1c2' "$(save saved e239 05 40 0002 0600 00)"
    od -An -v -tx1 saves/fceux/disk.fds | xargs >bytes
    contains bytes '01 02 03 04 03 05 40 4e 45 57 46 49 4c 45 21 80 06 02 00 00 04 c1 c2'
}

hides_later_files() {
    test_disk
    booted "$(save saved e239 04 40 0004 0600 00)" "$(info after)"
    returned saved 00
    holds after 058a 05
}

appends_from_the_ppu() {
    test_disk
    booted "$(load tiles $DISK_ID 21ff)" "$(save saved e237 00 41 0003 0100 01)" \
        "$(load loaded $DISK_ID 2041ff)" "$(info after)"
    returned saved 00
    returned loaded 00 02
    holds loaded 0680 '05 06 07'
    holds after 058a 08
}

# The source is the mirror of $4025, which differs between writing and reading.
uncounts_a_file_that_reads_back_wrong() {
    test_disk
    booted "$(save saved e237 00 41 0001 00fa 00)" "$(info after)"
    returned saved 26
    holds after 058a 07
}

leaves_another_disk_alone() {
    test_disk
    booted flip "$(save saved e239 00 41 0001 0600 00)" "$(count set e305 01)"
    returned saved 07
    returned set 07
    holds set.info 058a '05 30'
}

respects_the_tab() {
    test_disk
    booted 'stuck 4032=04' "$(save saved e239 06 41 0001 0600 00)" "$(count set e305 01)"
    returned saved 03
    returned set 03
    holds set.info 058a 07
}

# counted NAME ERROR COUNT
counted() {
    returned "$1" "$2"
    holds "$1.info" 058a "$3"
}

changes_the_count() {
    test_disk
    booted "$(count higher e2b7 08)" "$(count same e2b7 07)" "$(count lower e2b7 06)" \
        "$(count too-many e2bb 07)" "$(count fewer e2bb 02)" "$(count set e305 05)" \
        "$(count plus-one e301 06)"
    counted higher 31 07
    counted same 00 07
    counted lower 00 06
    counted too-many 31 06
    counted fewer 00 04
    counted set 00 05
    counted plus-one 00 07
}

CATCH=ba8604 # TSX, STX $04: an error returns from the code that follows
KEEP=8d      # STA

# CheckDiskHeader, GetNumFiles, SkipFiles over four, then the fifth file by hand.
reads_with_the_parts() {
    test_disk
    header="a903$(jsr e68f)$(jsr e4a0)"
    for address in 0600 0601 0602 0603 0604; do header=$header$(jsr e7a3)$KEEP$(word $address); done
    booted "poke 0500=$DISK_ID" 'poke 0510=20ff' 'poke 0000=00051005' 'poke 000e=00' \
        "$(run parts "$CATCH$(jsr e445)$(jsr e484)a506$KEEP$(word 0605)a9048506$(jsr e4da)$header$(
            jsr e706)$(jsr e778)")" "poke 0500=$SIDE_B" "$(run wrong "$CATCH$(jsr e445)")"
    holds parts 07c4 00
    holds parts 0600 'fe 70 04 00 00 07'
    holds parts 0008 '0f 00'
    holds parts 000e 01
    holds parts 00fa 2e
    holds wrong 07c4 07
    holds wrong 07c8 ff
}

# Block 2 by SetNumFiles, and then by WriteBlockType, XferByte and EndOfBlockWrite.
writes_with_the_parts() {
    test_disk
    begin="$CATCH$(jsr e445)"
    booted "poke 0500=$ANY_DISK" 'poke 0000=0005' \
        "$(run whole "${begin}a905$(jsr e492)$(jsr e778)")" "$(info five)" 'poke 0000=0005' \
        "$(run parts "${begin}a902$(jsr e6b0)a906$(jsr e7a3)$(jsr e729)$(jsr e778)")" "$(info six)"
    holds five 058a 05
    holds six 058a 06
}

# StartXfer stops before the licensee. After WaitForReady, $6D in $4025 opens block 1.
starts_with_the_parts() {
    test_disk
    booted "$(call on ee17)" "$(call off e685)" \
        "$(run licensee "$CATCH$(jsr e6e3)$(jsr e7a3)$KEEP$(word 0600)$(jsr e778)")" \
        "$(run code "$CATCH$(jsr e64d)a96d85fa8d2540$(jsr e794)$KEEP$(word 0601)$(jsr e778)")"
    holds on 00fa 2d
    holds off 00fa 2e
    holds code 0600 'a4 01'
}

in_both 'LoadFiles loads what is listed and keeps the rest' loads_files
in_both 'LoadFiles reads 20 IDs and no more' reads_twenty_ids
in_both 'LoadFiles takes boot, twin, empty, discarded and long files' loads_from_side_b
in_both 'LoadFiles reads a second disk' loads_from_disk_2
in_both 'each byte of the disk ID has its error' compares_each_byte_of_the_id
in_both 'LoadFiles tries twice' tries_twice
in_both 'an eject during a load is error 01' notices_an_eject
in_one nestopia 'a file that runs off the disk is error 28' runs_off_the_end
in_both 'GetDiskInfo lists the side' describes_the_disk
in_both 'WriteFile survives power-off' saves_across_power_off
in_one fceux 'WriteFile writes the documented blocks' writes_the_header
in_both 'WriteFile hides later files' hides_later_files
in_both 'AppendFile adds a file from the PPU' appends_from_the_ppu
in_both 'a bad read-back is error 26, and uncounted' uncounts_a_file_that_reads_back_wrong
in_both 'the wrong side is not written to' leaves_another_disk_alone
in_one fceux 'a protected disk is error 03' respects_the_tab
in_both 'the four count calls' changes_the_count
in_both 'the low-level calls read a header' reads_with_the_parts
in_both 'the low-level calls write a block' writes_with_the_parts
in_both 'the low-level calls start the drive' starts_with_the_parts
