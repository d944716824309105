# shellcheck shell=sh
# Makes projects from the templates, and reads their variables and screens.
# shellcheck source=tests/emu/emu.sh
. "$ROOT/tests/emu/emu.sh"

# new_project TEMPLATE FOLDER: makes it and builds it, and sets PROJECT.
new_project() {
    "$FDSBUILD" new "$2" --template "$1" >/dev/null
    PROJECT=$(cd "$2" && pwd)
    make -s -j2 -C "$PROJECT"
}

# address_of LABEL: prints its address in $PROJECT as four hex digits.
address_of() {
    awk -v name=".$1" '$3 == name { print tolower(substr($2, 3)); found = 1; exit }
        END { exit !found }' "$PROJECT"/build/*.labels || fail "no label $1"
}

# variable LABEL [COUNT [FILE]]: prints its bytes in ./ram, or in FILE.
variable() {
    peek "$(address_of "$1")" "${2:-1}" "${3:-ram}"
}

# read_screen PICTURE: writes PICTURE.text, 30 lines of 32 characters, by finding the font's
# glyphs in the picture. Any other tile is a "?".
read_screen() {
    awk -F '"' '
        FNR == NR {
            if (NF < 3 || $1 ~ /include/) next
            count = split($2, part, " ")
            for (i = 1; i <= count; i++) {
                code = 32 + int(rows / 8) * 8 + i - 1
                glyph[code] = glyph[code] part[i]
            }
            rows++
            next
        }
        FNR == 1 { for (code in glyph) letter[glyph[code]] = sprintf("%c", code + 0) }
        { line[(FNR - 1) % 8] = $0 }
        FNR % 8 == 0 {
            for (x = 0; x < 256; x += 8) {
                paper = substr(line[7], x + 8, 1)
                shape = ""
                for (i = 0; i < 64; i++)
                    shape = shape (substr(line[int(i / 8)], x + i % 8 + 1, 1) == paper ? "." : "#")
                printf "%s", (shape in letter) ? letter[shape] : "?"
            }
            print ""
        }' "$ROOT/templates/lib/font.inc" "$1.txt" >"$1.text"
}

# shows PICTURE TEXT...
shows() {
    shows_picture=$1
    shift
    read_screen "$shows_picture"
    for shows_text; do contains "$shows_picture.text" "$shows_text"; done
}

# patch_byte FILE OFFSET CHARACTER
patch_byte() {
    printf '%s' "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc 2>/dev/null
}

# edit FILE SED-SCRIPT: fails if that changes nothing.
edit() {
    sed "$2" "$1" >"$WORK/edited"
    if cmp -s "$1" "$WORK/edited"; then fail "'$2' does not change $1"; fi
    cat "$WORK/edited" >"$1"
}

# code_block PAGE LANGUAGE: prints the page's blocks of code in that language.
code_block() {
    awk -v fence="\`\`\`$2" '/^```/ { inside = $0 == fence; next } inside' "$ROOT/docs/$1"
}

# in_each_emulator NAME FUNCTION: checks FUNCTION EMULATOR for each.
in_each_emulator() {
    for each_emulator in $EMULATORS; do
        check "$1 in $each_emulator" "$2" "$each_emulator"
    done
}
