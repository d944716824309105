#!/bin/sh
# The examples build, hold what their comments say, and do it in both emulators.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/emu/emu.sh
. "$ROOT/tests/emu/emu.sh"

examples=$WORK/examples
out=$examples/build

builds() {
    cp -R "$ROOT/examples" "$examples"
    rm -rf "$out"
    (cd "$examples" && find . | sort) >before
    silent make -s -j2 -C "$examples" FDSFLAGS=-Werror=all
    (cd "$examples" && find . -path ./build -prune -o -print | sort) | diff before -
    make -q -C "$examples" || fail 'a second make has work to do'
}

# listed IMAGE FILTER
listed() {
    "$FDSBUILD" list "$out/$1" --json | jq -c "$2"
}

# text_hex TEXT
text_hex() {
    printf %s "$1" | od -An -v -tx1 | tr -d ' \n'
}

# address_of EXAMPLE LABEL
address_of() {
    sed -n "s/^al 00\(....\) \.$2\$/\1/p" "$out/$1/labels" | sed 1q
}

# line_is EXAMPLE TEXT: prints the step that waits for the text to be loaded.
line_is() {
    echo "until $(address_of "$1" line)=$(text_hex "$2")"
}

# error_is EXAMPLE NUMBER
error_is() {
    echo "until $(address_of "$1" disk_error)=$2"
}

# shows_a_line PICTURE
shows_a_line() {
    region "$1" 64 160 120 8 | grep -q '#' || fail 'the line is not on the screen'
}

four_sides_are_numbered() {
    for side in 0 1 2 3; do
        equal "0$((side % 2)) 0$((side / 2))" \
            "$(hex "$out/two-disks.fds" $((16 + side * 65500 + 0x15)) 2)"
    done
    equal '["FOREST  ","CAVE    ","TOWER   ","SKY     "]' \
        "$(listed two-disks.fds '[.sides[].files[] | select(.id >= 32 and .id < 255).name]')"
}

# Each new side is first asked for with the last one in the drive, which is error 07.
plays_four_chapters() {
    emulate "$1" "$out/two-disks.fds" "$(line_is two-disks '1A: THE FOREST ')" 'wait 120' \
        'press a' "$(error_is two-disks 07)" 'wait 10' flip \
        "$(line_is two-disks '1B: THE CAVE   ')" 'wait 120' \
        'press a' "$(error_is two-disks 07)" 'wait 10' swap \
        "$(line_is two-disks '2A: THE TOWER  ')" 'wait 120' \
        'press a' "$(error_is two-disks 07)" 'wait 10' flip \
        "$(line_is two-disks '2B: THE SKY    ')" 'wait 120' 'picture sky'
    shows_a_line sky
}

hides_a_file_before_the_trainer() {
    disk=$out/hidden-and-trainer.fds
    equal '[4,["SECRET  "]]' \
        "$(listed hidden-and-trainer.fds '.sides[0] | [.file_count, [.files[] | select(.hidden).name]]')"
    od -An -v -tx1 "$disk" | tr -d ' \n' >bytes
    contains bytes "04$(text_hex 'A GENUINE DISK!')05a90985306000"
}

reads_the_hidden_file() {
    emulate "$1" "$out/hidden-and-trainer.fds" "$(line_is hidden-and-trainer 'A GENUINE DISK!')" \
        'wait 30' 'picture secret'
    shows_a_line secret
    equal 00 "$(peek "$(address_of hidden-and-trainer disk_error)")"
}

# without_end EXAMPLE SECTION: copies the manifest to ./cut/fdsbuild.ini, up to that section.
without_end() {
    mkdir cut
    ln -s "$out" build
    sed "/^\[$2\]/,\$d" "$examples/$1/fdsbuild.ini" >cut/fdsbuild.ini
}

notices_a_copy() {
    without_end hidden-and-trainer 'file SECRET'
    silent "$FDSBUILD" cut/fdsbuild.ini -o copy.fds
    emulate fceux copy.fds "$(error_is hidden-and-trainer 24)" 'wait 10' 'picture error'
    shows_a_line error
}

# With gaps of whole bytes a block stands in the .bin as it is: mark, code, data, CRC, gap.
records_are_blocks_of_their_own() {
    od -An -v -tx1 "$out/custom-block.bin" | tr -d ' \n' >bytes
    grep -Eq "008040$(text_hex 'FIRST RECORD   ')....(00){121}8040$(text_hex 'SECOND RECORD  ')" bytes
    for kind in fqd raw; do
        silent "$FDSBUILD" convert "$out/custom-block.$kind" -o again.fqd
        cmp again.fqd "$out/custom-block.fqd"
    done
    equal ok "$("$FDSBUILD" check "$out/custom-block.bin" --json | jq -r .boot.result)"
}

# FCEUX takes blocks to be a 16-byte header and then data of the size in that header, whatever
# their codes. So it does serve two records if the first has 15 where a header has its size.
reads_records() {
    without_end custom-block block
    printf '%s\n' '[block]' 'code = 0x40' 'bytes = "FIRST RECORD" 15 0 0 0x40 "SECOND RECORD  "' \
        >>cut/fdsbuild.ini
    silent "$FDSBUILD" cut/fdsbuild.ini -o records.fds
    emulate fceux records.fds "$(line_is custom-block 'FIRST RECORD')" 'wait 30' 'press a' \
        "$(line_is custom-block 'SECOND RECORD  ')" 'wait 30' 'picture second'
    shows_a_line second
    equal 00 "$(peek "$(address_of custom-block disk_error)")"
}

save_disk_stands_alone() {
    equal '[[0,4]]' "$(listed save-disk-game.fds '[.sides[] | [.disk_number, .file_count]]')"
    equal '[[1,"VISITS  ",1]]' \
        "$(listed save-disk-blank.fds '[.sides[] | [.disk_number, (.files[] | .name, .size)]]')"
}

# Error 08: the disk in the drive is the game's.
counts_visits_across_power_cycles() {
    for visit in 01 02; do
        emulate "$1" "$out/save-disk.fds" 'wait 900' 'press a' "$(error_is save-disk 08)" 'wait 10' \
            flip "until $(address_of save-disk visits)=$visit" 'wait 600' "picture visit-$visit"
        equal 00 "$(peek "$(address_of save-disk disk_error)")"
    done
    if cmp -s visit-01.txt visit-02.txt; then fail 'the count is not on the screen'; fi
}

both_layouts_give_the_same_bytes() {
    equal 65516 "$(size "$out/from-ca65-before.fds")"
    cmp "$out/from-ca65-before.fds" "$out/from-ca65.fds"
}

draws_the_chequers() {
    emulate "$1" "$out/from-ca65.fds" 'wait 900' 'picture screen'
    region screen 128 120 8 8 | uniq -c | xargs >rows
    grep -Eqx '4 ####\.{4} 4 \.{4}####|4 \.{4}#### 4 ####\.{4}' rows || fail "$(cat rows)"
}

# has_no_hazard EXAMPLE COMMAND...: plays that script on the track, under both builds of the BIOS.
has_no_hazard() {
    manifest=$examples/$1/fdsbuild.ini
    shift
    printf '%s\n' "$@" 'wait 30' >script
    "$FDSBUILD" run "$manifest" --script script -Werror
    "$FDSBUILD" run "$manifest" --script script -Werror --strict
}

check 'the examples build silently, and only into build/' builds
check 'two-disks: four sides, numbered by their labels' four_sides_are_numbered
check 'hidden-and-trainer: the file is not counted, and block 5 follows' hides_a_file_before_the_trainer
check 'hidden-and-trainer: a copy without the file gives error 24' notices_a_copy
check 'custom-block: each record is a block, in every output' records_are_blocks_of_their_own
check 'custom-block: the reader steps from record to record' reads_records
check 'save-disk: each disk is an image of its own' save_disk_stands_alone
check 'from-ca65: both layouts give the same bytes' both_layouts_give_the_same_bytes
check 'two-disks: no hazard' has_no_hazard two-disks 'until text "1A: THE FOREST"' 'press a' \
    'until text "SET SIDE B"' 'insert B' 'until text "1B: THE CAVE"'
check 'hidden-and-trainer: no hazard' has_no_hazard hidden-and-trainer 'until text "A GENUINE DISK!"'
check 'custom-block: its own track is read, with no hazard' has_no_hazard custom-block \
    'until text "FIRST RECORD"' 'press a' 'until text "SECOND RECORD"'
check 'save-disk: no hazard' has_no_hazard save-disk 'until text "SAVE DISK"' 'wait 5' 'press a' \
    'until text "SET DISK 2"' 'insert 2A' 'until text " 01 "'
check 'from-ca65: no hazard' has_no_hazard from-ca65 'until started'
for emulator in $EMULATORS; do
    check "two-disks: loads from every side in $emulator" plays_four_chapters "$emulator"
    check "hidden-and-trainer: reads the file in $emulator" reads_the_hidden_file "$emulator"
    check "save-disk: the count outlasts the power in $emulator" \
        counts_visits_across_power_cycles "$emulator"
    check "from-ca65: draws its screen in $emulator" draws_the_chequers "$emulator"
done
