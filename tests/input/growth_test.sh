#!/bin/sh
# The largest inputs that the limits allow fit under the same cap as the refusals. Any step that
# took time or memory by the square of its input would not.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/input/large.sh"

# 255 files of 239 bytes leave 162 of a side's 65,500 free.
files 255 239 | sides 255 >"$WORK/many.ini"
files 2 32000 | sides 255 >"$WORK/large.ini"

# full_set MANIFEST FORMAT NAME
full_set() {
    exits 0 capped "$WORK/$1" -o expected.fqd
    exits 0 capped "$WORK/$1" -f "$2" -o "$3"
    exits 0 capped convert "$3" -o actual.fqd
    cmp expected.fqd actual.fqd
}

for format in fds qd fqd bin raw; do
    check "255 full sides as $format" full_set large.ini $format game.$format
done
check '255 full sides as hxc' full_set large.ini hxc game-A.qd
check '255 full sides as bung' full_set large.ini bung game.A
check '255 full sides as venus' full_set large.ini venus game.A
check '255 sides of 255 files as fds' full_set many.ini fds game.fds
check '255 sides of 255 files as bin' full_set many.ini bin game.bin
check '255 sides of 255 files as venus' full_set many.ini venus game.A

every_command() {
    exits 0 capped "$WORK/many.ini" -v -o game.fds
    exits 0 capped symbols "$WORK/many.ini" -o game.inc
    contains game.inc 'FILE_128A_F254_POSITION'
    exits 0 capped list game.fds --json
    equal 65025 "$(jq '[.sides[].files[]] | length' out)"
    exits 0 capped list game.fds
    exits 1 capped check game.fds
    contains out 'error 20'
    exits 0 capped map game.fds -o game.svg
}
check 'every command on 255 sides of 255 files' every_command

extraction() {
    # Empty files, since 65,025 payloads would measure the file system.
    repeated 255 '[file F%d]\nname = SAME\ntype = 3\nsize = 0\n' | sides 255 >game.ini
    exits 0 capped game.ini -o game.fds
    exits 0 capped extract game.fds folder
    exits 0 capped folder/fdsbuild.ini
    cmp game.fds folder/rebuilt.fds
}
check 'extracting 65,025 files of one name' extraction

# builds: the manifest on standard input.
builds() {
    cat >game.ini
    exits 0 capped game.ini -o game.fqd -MF game.d
}

one_source() {
    printf data >a
    repeated 255 '[file F%d]\ntype = 3\nsource = a\n' | sides 255 | builds
    equal 1 "$(grep -c '^a:' game.d)"
}
check 'one source for 65,025 files' one_source

shared_keys() {
    { echo '[disk]' && repeated 400000 'info_bytes = 24: 1\n' && sides 255 </dev/null; } | builds
    { echo '[disk]' && repeated 400000 'patch = qd 24: 1\n' && sides 255 </dev/null; } | builds
}
check 'many keys that 255 sides share' shared_keys

junk_lines() {
    { printf '[side A]\ntail = 3200000\n' && repeated 350000 'tail_junk = %d: 1\n'; } >game.ini
    exits 0 capped game.ini -o game.bin
    exits 0 capped extract game.bin folder
    exits 0 capped folder/fdsbuild.ini
    cmp game.bin folder/rebuilt.bin
}
check 'many lines of junk' junk_lines

long_labels() {
    stem=$(printf '%0240d' 0)
    repeated 1000 "[file $stem%d]\nname=A\ntype=3\nsize=0\nid=0\nnumber=0\nhidden=1\n" | sides 25 | builds
}
check 'many long labels that start alike' long_labels

long_lines() {
    { printf '[block]\ncode = 9\nbytes = 1' && repeated 4000000 +0; } | builds
    { printf '[disk] ;' && repeated 4000000 " '"; } | builds
    { printf '[disk]\nexpect =' && repeated 2500000 ' 20'; } | builds
}
check 'long lines' long_lines

label_files() {
    repeated 400000 'al 000001 .L%d\n' >game.lbl
    { printf '[disk]\nlabels = game.lbl\n[block]\ncode = 9\nbytes =' && repeated 400000 ' L%d'; } | builds
    repeated 1000000 'al 1 .a\n' >game.lbl
    { printf '[disk]\nlabels = game.lbl\n[block]\ncode = 9\nbytes =' && repeated 400000 ' A'; } | builds
    { printf '[disk]\nlabels = game.lbl\n' && echo 'licensee = Capcom' | sides 255; } | builds
}
check 'large label files' label_files

doubtful_encoding() {
    { printf ';\224w\n' && cat "$WORK/many.ini"; } | builds
}
check 'a large manifest whose encoding is in doubt' doubtful_encoding

# odd_image NAME HEAD UNIT MEBIBYTES: the head, then the unit over and over. Any answer will do.
odd_image() {
    printf '%b' "$3" >unit
    while [ "$(size unit)" -lt $(($4 * 1048576)) ]; do cat unit unit >twice && mv twice unit; done
    printf '%b' "$2" | cat - unit | head -c $(($4 * 1048576 - 100000)) >"$1"
    for command in list check; do
        status=0
        capped $command "$1" >out 2>err || status=$?
        [ $status -le 1 ] || fail "status $status from $command"
        lacks err 'out of memory'
    done
}

FDS_HEADER='FDS\0032\0377\0\0\0\0\0\0\0\0\0\0\0'
check 'sides of the smallest blocks' odd_image a.fds "$FDS_HEADER" '\02' 16
check 'sides of empty files' odd_image a.fds "$FDS_HEADER" '\03\0\0NAMENAME\0\0\0\0\0\04' 8
check 'a .qd of wrong CRCs' odd_image a.qd '' '\03\01\01NAMENAME\01\01\01\0\01\01\01\04\01\01\01' 8
check 'a Bung side of wrong trailers' \
    odd_image a.A '\0\0\0200' '\03\01\01NAMENAME\01\01\01\0\01\01\01\04\01\01\01\01' 32
check 'a Bung side of data blocks' odd_image a.A '\0\0\0200' '\04' 32
check 'pulse times that spell nothing' odd_image a.raw '' '>>>>>>>>^^~' 32
check 'cells that spell nothing' \
    odd_image a.qd 'HXCQDDRV\060\0\0\0\0\0\0\02\0\0\0\0\0\0\0\0____________\010\0\0\0________' 'I' 32
