# shellcheck shell=sh
# The benchmark's disk, written to the current folder as payloads, a manifest and ca65 source.

# Side, label, ID, address, type and size: ten files and 120,008 bytes. It boots by the bypass.
FILES='A MAIN 0 6000 0 13711
A VECTORS 1 DFF6 0 10
A TILES 2 0000 1 8192
A LEVEL0 3 958F 0 19047
A BYPASS 4 2000 0 1
A LEVEL1 16 958F 0 19047
B LEVEL2 17 958F 0 15000
B LEVEL3 18 958F 0 15000
B LEVEL4 19 958F 0 15000
B LEVEL5 20 958F 0 15000'

write_payloads() {
    echo "$FILES" | while read -r _ label _ _ _ size; do
        head -c "$size" /dev/urandom >"$label.dat"
    done
    # MAIN opens with a sound handler for the bypass, and then a loop for the other vectors.
    cat >start.s <<'END'
        .org $6000
        lda #0
        sta $2000
        lda #<idle
        sta $DFFA
        lda #$35
        sta $0102
        lda #$AC
        sta $0103
        jmp ($FFFC)
        .res $6020 - *
idle:   jmp idle
END
    cl65 -t none -o start.prg start.s
    dd if=start.prg of=MAIN.dat conv=notrunc 2>/dev/null
    printf '\040\140\040\140\000\140\040\140\040\140' >VECTORS.dat
    printf '\220' >BYPASS.dat
}

# print_manifest SIDES: the disk's two sides, over and over.
print_manifest() {
    echo "$FILES" | awk -v sides="$1" '
        { text[$1] = text[$1] sprintf("[file %s]\nsource = %s.dat\nid = %d\naddress = $%s\ntype = %d\n",
                                      $2, $2, $3, $4, $5) }
        END {
            print "[disk]\nname = BEN"
            for (n = 0; n < sides; n++) {
                side = n % 2 ? "B" : "A"
                printf "[side %d%s]\n%s", n / 2 + 1, side, text[side]
            }
        }'
}

# The same image as people lay it out by hand.
write_ca65_layout() {
    echo "$FILES" | awk '
        BEGIN { print ".segment \"HEADER\"\n.byte \"FDS\", $1A, 2\n.res 11" }
        $1 != side {
            side = $1
            number = 0
            b = side == "B"
            printf ".segment \"SIDE_%s\"\n.byte 1, \"*NINTENDO-HVC*\", 0, \"BEN \", 0, %d, 0, 0, 0, 15\n", side, b
            print ".byte $FF, $FF, $FF, $FF, $FF, 0, 0, 0, $49, $61, 0, 0, 2\n.res 9"
            printf ".byte $80, 0, 0, 7, 0, %d, 0, 0\n.byte 2, %d\n", b, b ? 4 : 6
        }
        { printf ".byte 3, %d, %d, \"%-8s\"\n.word $%s, %d\n.byte %d, 4\n.incbin \"%s.dat\"\n",
                 number++, $3, $2, $4, $6, $5, $2 }' >layout.s
    cat >layout.cfg <<'END'
MEMORY {
    HEADER: start = 0, size = 16,    file = %O, fill = yes;
    SIDE_A: start = 0, size = 65500, file = %O, fill = yes;
    SIDE_B: start = 0, size = 65500, file = %O, fill = yes;
}
SEGMENTS {
    HEADER: load = HEADER;
    SIDE_A: load = SIDE_A;
    SIDE_B: load = SIDE_B;
}
END
}
