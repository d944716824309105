#!/bin/sh
# fdspacker's diskinfo.json. The expected bytes follow the published rules of its members.
# shellcheck disable=SC2016 # `$` starts a hex number
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/input/large.sh"

# side MEMBERS: a project with one side.
side() {
    printf abc >main.prg
    printf '{ "sides": [ { "game_name": "TST", %s } ] }\n' "$1" >diskinfo.json
}

build() {
    exits 0 "$FDSBUILD" diskinfo.json -o game.fds -D expect=20 "$@"
}

defaults() {
    side '"file_amount": 1, "files": [ { "data": "main.prg", "file_kind": 1 } ]'
    build
    equal '' "$(cat err)"
    equal 65500 "$(size game.fds)"
    equal '00 54 53 54 20 00 00 00 00 00 00 ff ff ff ff ff 00 00 00 00 61 00 00 02' "$(hex game.fds 15 24)"
    equal '00 00 00 00 00 00 00 00 00 80 00 00 00 00 00 00 00 02 01' "$(hex game.fds 39 19)"
    equal '03 00 00 46 49 4c 45 4e 41 4d 45 00 00 03 00 01 04 61 62 63 00' "$(hex game.fds 58 21)"
    mv game.fds bare.fds
    build -D header=yes
    tail -c +17 game.fds | cmp - bare.fds
    "$FDSBUILD" . -o - -D expect=20 | cmp - bare.fds
}
check 'absent members; no header unless asked for; a folder' defaults

every_kind() {
    mkdir sub
    printf xy >sub/x.bin
    side '/* a comment */ "LICENSEE_CODE": "tecnos", "game_name": "é", "game_type": 5, // another
        "game_version": "0x11", "disk_side": "A", "actual_disk_side": "b", "boot_file": "$0F",
        "manufacturing_date": "2026-12-22T00:00:00", "rewritten_date": "1986-02-21", "unknown18": 7,
        "country_code": "Japan", "disk_writer_serial_number": "$1234", "disk_rewrite_count": "12",
        "disk_type_other": "BlueDisk", "disk_version": 2, "file_amount": "1", "files": [
        { "file_number": 9, "file_indicate_code": "32", "file_name": "A\u00ff", "data": "sub\\x.bin",
          "file_address": "$2800", "file_kind": "NameTable" }, { "data": "main.prg" }, ],'
    build
    equal 'a9 e9 00 00 35 11 00 00 ff 00 0f' "$(hex game.fds 15 11)"
    equal 'a1 12 22 49' "$(hex game.fds 31 4)"
    equal '61 02 21 00 80 34 12 07 12 01 00 02 02 01' "$(hex game.fds 44 14)"
    equal '03 09 20 41 ff 00 00 00 00 00 00 00 28 02 00 02 04 78 79 03' "$(hex game.fds 58 20)"
}
check 'each kind of value, comments, closing commas and a hidden file' every_kind

# warns MEMBERS TEXT OFFSET BYTE
warns() {
    side "$1"
    build -Werror
    contains err "$2"
    contains err '[-Wpacker-json]'
    equal "$4" "$(hex game.fds "$3" 1)"
}
check 'a misspelt member' warns '"boot_fil": 3' "did you mean 'boot_file'?" 25 00
check 'a number past a byte' warns '"boot_file": 258' 'is stored as $02' 25 02
check 'disk_type' warns '"disk_type": "FSC"' 'disk_type has no effect' 23 00
check 'no file_amount' warns '"files": [{"data": "main.prg"}]' 'every file is hidden' 57 00

boot_is_checked() {
    side '"disk_side": "B"'
    exits 0 "$FDSBUILD" diskinfo.json
    contains err 'diskinfo.json:1:14: warning: the disk will stop with error 07'
    test -f diskinfo.fds
    exits 1 "$FDSBUILD" check diskinfo.json --json
    equal 07 "$(jq -r .boot.error out)"
}
check 'it gets the boot check' boot_is_checked

# fails TEXT: diskinfo.json must be refused.
fails() {
    echo old >game.fds
    exits 1 capped diskinfo.json -o game.fds
    contains err "$1"
    contains err 'note: '
    equal old "$(cat game.fds)"
}

# refuses MEMBERS TEXT
refuses() {
    side "$1"
    fails "$2"
}
check 'a long name' refuses '"game_name": "ABCD"' 'diskinfo.json:1:49: error: game_name is too long'
check 'a name beyond Latin-1' refuses '"game_name": "\ud83d\ude00"' 'not in Latin-1'
check 'an unknown company' refuses '"licensee_code": "Nintedo"' "did you mean 'Nintendo'?"
check 'a negative number' refuses '"boot_file": -1' 'needs a number from 0 to 65535'
check 'a date before Showa' refuses '"rewritten_date": "1900-01-01"' 'cannot hold the year 1900'
check 'no data' refuses '"files": [{}]' 'this has no "data"'
check 'a missing payload' refuses '"files": [{"data": "none.prg"}]' 'none.prg'
check 'files that are no array' refuses '"files": 3' 'files needs an array'
check 'a bare backslash' refuses '"files": [{"data": "a\x"}]' 'write a backslash as'
check 'a missing comma' refuses '"a": 1 "b": 2' "needs a ',' or '}' here"

too_full() {
    side '"files": [{"data": "big.prg"}]'
    zeros big.prg 65500
    fails 'overflows'
}
check 'a side past 65,500 bytes' too_full

cut_short() {
    side '"files": [{"data": "main.prg", "file_name": "\u0041"}]'
    mv diskinfo.json whole.json
    for length in $(seq 1 3 $(($(size whole.json) - 2))); do
        head -c "$length" whole.json >diskinfo.json
        fails 'diskinfo.json:1:'
    done
}
check 'cut short anywhere' cut_short

oversized() {
    repeated 100000 '{"a":' >diskinfo.json
    fails 'more than 32 open brackets'
    { printf '{"sides":[' && repeated 600000 '1,'; } >diskinfo.json
    fails 'more than 500,000 values'
    { printf '{"sides":[' && repeated 300 '{"game_name":"A"},' && echo ']}'; } >diskinfo.json
    fails 'past the limits of 255 sides'
}
check 'too deep, too long, too many sides' oversized

round_trip() {
    cat >game.ini <<'END'
[disk]
name = "A/B"
licensee = Konami
date = 1986-02-21
game_type = 1
rewrite_count = 12
expect = 20
[file ONE]
name = "../con"
bytes = 1
type = chr
[file TWO]
name = "../CON"
bytes = 2
type = chr
address = 16
[side B]
[file THREE]
name = "NUL"
bytes = 3
type = 7
address = 0
hidden = yes
END
    silent "$FDSBUILD" game.ini --no-header -o game.fds
    silent "$FDSBUILD" extract game.fds project --packer
    equal 'side_1/.._con  .chr|side_1/.._con  _2.chr|side_2/_nul     ..bin' \
        "$(jq -r '[.sides[].files[].data] | join("|")' project/diskinfo.json)"
    equal '["Konami","1986-02-21","$01","15","12","Japan",2,"Character","$0000"]' "$(jq -c '.sides[0] |
        [.licensee_code, .manufacturing_date, .game_type, .boot_file, .disk_rewrite_count,
         .country_code, .file_amount, .files[0].file_kind, .files[0].file_address]' project/diskinfo.json)"
    silent "$FDSBUILD" project -o again.fds -D expect=20
    cmp game.fds again.fds
    exits 1 "$FDSBUILD" extract game.fds project --packer
    contains err 'exists already'
}
check 'extract --packer builds the same bytes, under safe names' round_trip

# loses TEXT LINE...
loses() {
    text=$1
    shift
    printf '%s\n' '[disk]' "$@" '[file A]' 'type = chr' 'bytes = 1' >game.ini
    exits 0 "$FDSBUILD" game.ini -o game.bin
    exits 0 "$FDSBUILD" extract game.bin project --packer
    contains err "side A: diskinfo.json cannot hold $text"
    equal 1 "$(grep -c Wpartial-extract err)"
}
check 'it names the colour as lost' loses "the disk's colour" 'colour = blue'
check '...a date' loses 'the bytes of its manufacturing_date' 'info_bytes = $1F: $61 $13'
check '...gaps' loses 'the length and content of gaps' 'gap = 2000'
check '...a CRC' loses 'a wrong or missing CRC' 'fault = crc A.data'
check '...a false size' loses 'the false size of A' 'fault = size A 900'
check '...a signature' loses 'a changed signature' 'fault = signature'
check '...a custom block' loses 'a block that is not part of a file' '[block]' 'code = 9' 'bytes = 1'
