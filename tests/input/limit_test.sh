#!/bin/sh
# Each limit lets through what is just inside it, and refuses the rest quickly and clearly.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/input/large.sh"

MIB=1048576

# past ERROR ARGUMENT...
past() {
    past_error=$1
    shift
    exits 1 capped "$@"
    contains err "$past_error"
    contains err ': note: '
    [ "$(size err)" -lt 100000 ] || fail "$(size err) bytes of messages"
    absent game.fqd
}

# builds, and fails ERROR: for the manifest on standard input.
builds() {
    cat >game.ini
    exits 0 capped game.ini -o inside.fqd
}

fails() {
    cat >game.ini
    past "$1" game.ini -o game.fqd
}

side_count() {
    sides 255 </dev/null | builds
    equal ff "$(hex inside.fqd 4 1)"
    sides 256 </dev/null | fails 'game.ini:256:1: error: more than 255 sides'
}
check '255 sides in a manifest' side_count

sides_in_images() {
    sides 255 </dev/null | builds
    exits 0 capped convert inside.fqd --no-header -o 255.fds
    head -c 65500 255.fds | cat - 255.fds >256.fds
    past 'more than 255 sides' list 256.fds
    past 'more than 255 sides' convert inside.fqd inside.fqd -o game.fqd
    exits 1 capped convert inside.fqd --sides "$(repeated 256 A,)" -o game.fqd
    contains err 'more than 255 sides'
}
check '255 sides in an image, or joined' sides_in_images

counted_files() {
    files 255 1 | builds
    files 256 1 | fails 'game.ini:1021:1: error: more than 255 counted files'
    { printf '[disk]\nlicence = bypass\n' && files 254 1; } | fails 'more than 255 counted files'
}
check '255 counted files on a side' counted_files

blocks() {
    repeated 2046 '[block]\ncode = 9\n' | builds
    repeated 2047 '[block]\ncode = 9\n' | fails 'more than 2048 blocks on a side'
    repeated 200000 '[block]\ncode = 9\n' | fails 'more than 2048 blocks on a side'
}
check '2,048 blocks on a side' blocks

file_size() {
    files 1 65535 | builds
    files 1 65536 | fails 'F0 is 1 byte too large'
    zeros huge.bin $((5000 * MIB))
    printf '[file A]\ntype = 3\nsource = huge.bin\n' >whole.ini
    fails 'A is 5,242,814,465 bytes too large' <whole.ini
    printf 'offset = 4000000000\nlength = 9\n' | cat whole.ini - | builds
}
check '65,535 bytes in a file, from a source of any size' file_size

gaps() {
    printf '[disk]\nlead_in = 4000000\n' | builds
    for key in lead_in gap tail; do
        printf '[disk]\n%s = 4194305\n' $key | fails "4194305 is out of range for $key"
    done
    printf '[disk]\nfault = gap count 4194305\n' | fails 'out of range for a gap'
}
check 'a gap' gaps

track() {
    files 7 65535 | builds
    files 8 65535 | fails 'the limit is 524,288'
    { printf '[disk]\ngap = 4000000\n' && files 255 1 | sides 255; } | fails 'the limit is 524,288'
    printf '[disk]\ncapacity = 524289\n' | fails 'out of range for capacity'
    { head -c 600000 /dev/zero && printf '\200'; } >long.bin
    past 'the limit is 524,288' list long.bin
}
check 'a track' track

whole_disk() {
    files 7 65535 | sides 89 | builds
    files 7 65535 | sides 255 | fails 'more than 40 MiB'
    files 255 65535 | sides 255 | fails 'more than 40 MiB'
    printf 'lead_in = 4000000\n' | sides 255 | fails 'more than 40 MiB'
    printf 'capacity = 524288\n[block]\ncode = 5\nsize = rest\n' | sides 255 |
        fails 'more than 40 MiB'
    printf 'tail = 4000000\ntail_junk = 499999: 1\n' | sides 255 | fails 'more than 40 MiB'
    repeated 900 '[trainer]\nsize = 0\n' | sides 255 | fails 'more than 40 MiB'
    repeated 970 '[block]\ncode = 9\n' | sed '1i gap = 2000' | sides 255 | fails 'more than 40 MiB'
}
check 'all sides together' whole_disk

text_size() {
    { echo '[disk]' && head -c $((8 * MIB - 7)) /dev/zero | tr '\0' '\n'; } | builds
    echo >>game.ini
    past 'larger than 8 MiB, the limit for a manifest' game.ini
    mv game.ini game.lbl
    printf '[disk]\nlabels = game.lbl\n' | fails 'larger than 8 MiB, the limit for a label file'
    yes | past 'larger than 8 MiB' -
}
check 'a manifest or a label file' text_size

image_size() {
    zeros huge.fds $((32 * MIB + 1))
    past 'larger than 32 MiB, the limit for an image' list huge.fds
    yes | past 'larger than 32 MiB' list -
    zeros huge.nes $((8 * MIB + 1))
    past 'larger than 8 MiB, the limit for a ROM' doctor huge.nes -o game.fqd
}
check 'an image or a ROM' image_size

lines() {
    { echo '[disk]' && repeated 499999 'info_bytes=24:1\n'; } | builds
    { echo '[disk]' && repeated 500000 'info_bytes=24:1\n'; } |
        fails 'game.ini:500001:1: error: more than 500,000 sections and keys'
    repeated 2000000 '[a]\n' | fails 'more than 500,000 sections and keys'
    { printf '[disk]\n;\351\n' && repeated 2000000 'a=1\n'; } | fails 'more than 500,000 sections'
}
check 'sections and keys' lines

long_words() {
    printf '[file %0255d]\nname = A\ntype = 3\nsize = 0\n' 1 | builds
    printf '[file %0256d]\nname = A\ntype = 3\nsize = 0\n' 1 | fails 'more than 255 bytes'
    { printf '[block]\ncode = 9\nsource = ' && repeated 4000000 a/; } |
        fails 'more than 4,096 bytes'
}
check 'a label or a path' long_words

outputs() {
    { echo '[disk]' && repeated 100 'output = %d.fds\n'; } >game.ini
    exits 0 capped game.ini
    equal 65516 "$(size 99.fds)"
    { echo '[disk]' && repeated 100000 'output = %d.raw\n'; } | fails 'more than 100 outputs'
}
check 'outputs' outputs

faults() {
    { echo '[disk]' && repeated 10000 'fault = crc info\n'; } >game.ini
    exits 0 capped game.ini -o inside.qd
    echo 'fault = crc info' | cat game.ini - >more.ini
    fails 'more than 10,000 faults' <more.ini
    { echo '[disk]' && repeated 2000 'fault = repeat 2\nfault = poke 2 1 1\n'; } >start.ini
    printf '[block]\ncode = 9\nsize = 200000\n' | cat start.ini - | fails 'the limit is 524,288'
}
check 'faults, and what they add to a track' faults

patches() {
    printf 'patch = bung 33000000: 1\n' | sides 255 | fails 'the patched files come to more than'
    printf '[disk]\npatch = fds 33554432: 1\n' | fails 'out of range for an offset'
}
check 'patches' patches

errors() {
    repeated 400000 'not a manifest\n' | fails 'there may be more'
    equal 50 "$(grep -c ': error: ' err)"
    { repeated 8000000 '\n' && repeated 99 'x\n'; } | fails 'game.ini:8000050:1: error'
    { repeated 8000000 x && echo; } | fails "there is no '='"
}
check 'errors in one run' errors
