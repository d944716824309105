#!/bin/sh
# The same disk from a manifest or a label file in any encoding.
# shellcheck disable=SC2016,SC1111,SC1112 # `$` starts a hex number, and the curly quotes are meant
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/input/large.sh"

# save ENCODING: as a Windows editor would. A name that ends in +MARK gets a byte order mark.
save() {
    {
        case $1 in *+MARK) printf '\357\273\277' ;; esac
        sed "s/\$/$CR/"
    } | iconv -f UTF-8 -t "${1%+MARK}"
}

# saved_as ENCODING PATH COMMENT
saved_as() {
    project
    mkdir -p "$(dirname "$2")"
    cp 'my data/main.bin' "$2"
    sed "s|my data/main.bin|$2|;s|A comment|$3|;s|/|\\\\|" fdsbuild.ini | save "$1" >variant.ini
    same_disk variant.ini
}

UNICODE='UTF-8 UTF-8+MARK UTF-16LE UTF-16LE+MARK UTF-16BE UTF-16BE+MARK'
for encoding in $UNICODE; do
    check "$encoding" saved_as "$encoding" 'données/ゲーム 𠮷.bin' 'café 表'
    check "$encoding, ASCII only" saved_as "$encoding" 'data/main.bin' plain
done
for encoding in UTF-16LE UTF-16BE; do
    check "$encoding that is mostly Japanese" saved_as $encoding data/main.bin \
        "$(repeated 400 "説明です。一$IDEOGRAPHIC_SPACE")"
done
check 'Shift-JIS' saved_as CP932 'データ/ゲーム.bin' '説明'
check 'Shift-JIS in a comment alone' saved_as CP932 'data/main.bin' '説明の表'
check 'Shift-JIS whose second bytes are backslashes' saved_as CP932 'ソ表/能.bin' '表'
check 'Shift-JIS that could be Windows-1252' saved_as CP932 '背.bin' plain
check 'half-width katakana that could be UTF-8' saved_as CP932 'ﾃｩ.bin' plain
check 'Windows-1252' saved_as CP1252 'données/größe.bin' '© café – “so”'
check 'Windows-1252 in a comment alone' saved_as CP1252 'data/main.bin' 'café'
check 'Windows-1252 that could be Shift-JIS' saved_as CP1252 'Škoda.bin' plain
check 'Windows-1252 that could be UTF-8' saved_as CP1252 'Ã©.bin' plain

# typed_in ENCODING SED-SCRIPT
typed_in() {
    project
    sed "$2" fdsbuild.ini | save "$1" >variant.ini
    same_disk variant.ini
}
check 'ideographic spaces and quotes in Shift-JIS' \
    typed_in CP932 "s/ /$IDEOGRAPHIC_SPACE/g;s/\"\\(.*\\)\"/“\\1”/"
check 'a Japanese date in Shift-JIS' typed_in CP932 's/1987-04-17/昭和62年4月17日/'
check 'no-break spaces in Windows-1252' typed_in CP1252 "s/ /$NBSP/g"
check 'typographic quotes in Windows-1252' typed_in CP1252 "s/\"\\(.*\\)\"/“\\1”/;s/'/’/"

# An archive unpacked with no conversion leaves the names in the manifest's own bytes.
unconverted_names() {
    project
    name=$(printf 'ゲーム.bin' | iconv -f UTF-8 -t CP932)
    cp 'my data/main.bin' "$name"
    sed 's|my data/main.bin|ゲーム.bin|' fdsbuild.ini | save CP932 >variant.ini
    same_disk variant.ini
}
check 'file names that are Shift-JIS themselves' unconverted_names

# output_named ENCODING PATH: no input shows which reading is right.
output_named() {
    mkdir -p "$(dirname "$2")"
    printf '[disk]\nexpect = 20\noutput = %s\n' "$2" | save "$1" >game.ini
    silent "$FDSBUILD" game.ini
    [ -f "$2" ] || fail "no $2 in: $(ls)"
}
check 'a Shift-JIS output' output_named CP932 '面.fds'
check 'a Windows-1252 output' output_named CP1252 'Bob’s démo.fds'
check 'an output whose folder decides' output_named CP932 '背/game.fds'

# missing_in ENCODING NAME: the message must not be that of a wrong reading.
missing_in() {
    printf '[file%sA]\ntype = chr\nsource = %s\n[file%sB]\ntype = chr\nsource = gone\n' \
        "$3" "$2" "$3" | save "$1" >bad.ini
    refused bad.ini:3:10 "cannot read '$2'"
    refused bad.ini:6:10 "cannot read 'gone'"
}
check 'a missing file in UTF-8' missing_in UTF-8 'é.bin' "$NBSP"
check 'a missing file in UTF-16' missing_in UTF-16BE+MARK 'ゲーム.bin' ' '
check 'a missing file in Shift-JIS' missing_in CP932 'ゲーム.bin' "$IDEOGRAPHIC_SPACE"
check 'a missing file in Windows-1252' missing_in CP1252 'données.bin' "$NBSP"

# Writes game.lbl with ld65, and a manifest that uses its names.
labelled_project() {
    project
    printf '%s\n' '.export main, Vectors, last' 'main = $6000' 'Vectors = $DFF6' 'last = $6001' >a.s
    ca65 a.s
    ld65 -t none -Ln game.lbl -o a.out a.o
    sed 's/^header.*/labels = game.lbl/;s/\$DFF6/Vectors/;s/= \$6000$/= main/' fdsbuild.ini |
        sed 's/^words.*/words = main, .main MAIN last - 1 last-1/' >variant.ini
}

labels_through() {
    labelled_project
    "$@" <game.lbl >changed.lbl
    mv changed.lbl game.lbl
    same_disk variant.ini
}

with_comment() { { echo "; $1" && cat; } | save "$2"; }
no_last_line_end() { printf '%s' "$(cat)"; }

check "ld65's own label file" labels_through cat
for encoding in $UNICODE CP932; do
    check "labels in $encoding" labels_through with_comment 'ラベル表' "$encoding"
done
check 'labels in Windows-1252' labels_through with_comment 'étiquettes' CP1252
check 'labels with CR' labels_through tr '\n' '\r'
check 'labels with no last line end' labels_through no_last_line_end
check 'labels with tabs and indentation' labels_through sed "s/ /$TAB/g;s/^/  /;G"
check 'labels with no-break spaces' labels_through sed "s/ /$NBSP/g"
check 'labels with ideographic spaces' labels_through sed "s/ /$IDEOGRAPHIC_SPACE/g"
check 'labels in capitals' labels_through tr '[:lower:]' '[:upper:]'
check "labels in VICE's form" labels_through sed 's/al 00/al C:/'
check 'labels given twice' labels_through sed p

labels_by_case() {
    printf 'al 000001 .loop\nal 000002 .Loop\nal 000003 .@a\nal 000004 .@a\n' >game.lbl
    printf '[disk]\nlabels = game.lbl\n[file A]\ntype = chr\n' >start.ini
    echo 'bytes = Loop loop' | cat start.ini - >game.ini
    silent "$FDSBUILD" game.ini -D expect=20
    equal '04 02 01' "$(hex game.fds 90 3)"
    for name in LOOP @a; do
        echo "bytes = $name" | cat start.ini - >bad.ini
        refused bad.ini:5:9 "'$name' has several values in 'game.lbl'"
    done
}
check 'the exact name wins, and a name with two values is refused' labels_by_case

wrong_labels() {
    labelled_project
    sed 's/= Vectors/= Vectros/' variant.ini >bad.ini
    refused bad.ini:15:11 "there is no label 'Vectros' in 'game.lbl'"
    contains err "did you mean 'Vectors'?"
    printf 'al 006000 .main\n\nal 60G0 .last\n' >game.lbl
    refused game.lbl:3:1 'this is not a line of a label file'
    cp a.o game.lbl
    refused bad.ini:7:10 "'game.lbl' is not text"
}
check 'wrong label files and names' wrong_labels

# Or make would see a circle: the symbols are assembled into the code that gives the labels.
symbols_without_labels() {
    labelled_project
    silent "$FDSBUILD" symbols variant.ini -o game.inc -MF game.d
    lacks game.d game.lbl
}
check 'symbols does not read the label file for a company name' symbols_without_labels
