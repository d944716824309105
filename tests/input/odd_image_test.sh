#!/bin/sh
# Odd images, most of them reduced from what the fuzzers turned up.
# shellcheck disable=SC2016 # `$` starts a hex number
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/input/large.sh"

# rebuilds IMAGE REBUILT-NAME
rebuilds() {
    exits 0 "$FDSBUILD" extract "$1" folder
    exits 0 "$FDSBUILD" folder/fdsbuild.ini
    cmp "$1" "folder/$2"
}

# same_track FORMAT LINE...: a side with these lines reads back from that container bit for bit.
same_track() {
    format=$1
    shift
    printf '%s\n' '[side A]' "$@" >game.ini
    exits 0 "$FDSBUILD" game.ini -o expected.bin -f "$format" -o signal
    exits 0 "$FDSBUILD" convert signal -o actual.bin
    cmp expected.bin actual.bin
}

check 'cells that start with ones' same_track hxc 'lead_in_junk = 0: $FF $FF $27'
check 'pulses for a run of $FF that a long gap follows' same_track raw 'tail = 600000' \
    "tail_junk = 0: $(repeated 48 '$FF ') \$9F \$3C"

# cut_in_crc FAULT: with the blocks three bits out of step, so that the track ends inside a byte.
cut_in_crc() {
    printf '%s\n' '[disk]' 'lead_in = 28307' "$1" '[file A]' 'type = chr' 'bytes = 1 2 3' >game.ini
    exits 0 "$FDSBUILD" game.ini -o whole.bin
    # The tail takes the last 121 bytes.
    for lost in 122 123 124; do
        head -c $(($(size whole.bin) - lost)) whole.bin >game.bin
        rm -rf folder
        rebuilds game.bin rebuilt.bin
    done
}
check 'a track that ends inside a right CRC' cut_in_crc ''
check 'a track that ends inside a wrong CRC' cut_in_crc 'fault = crc A.data'

too_many_for_bung() {
    files 127 1 >game.ini
    exits 0 "$FDSBUILD" game.ini -o full.A
    tail -c 22 full.A | cat full.A - >game.A
    rebuilds game.A rebuilt.A
}
check 'more files than a Bung side can count' too_many_for_bung
