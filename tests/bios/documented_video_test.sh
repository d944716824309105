#!/bin/sh
# The calls for the PPU, as documented: any BIOS should pass.
# Addresses are written out, to check the library's too.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/bios/monitor.sh"

CLEAR=$(call cleared ea84 200000)
# A blank screen with no sprites, but for tile 1, made solid, at column 4 of row 4.
SCENE="$CLEAR
$(call below ea84 280000)
$(call blank ea84 100001)
$(call hide ead2 ff0202)
poke 0500=101048ff208401013f00020f303f110116ff
$(call drawn e7bb 000000 0500)"

switches_rendering() {
    booted "$SCENE" 'poke 00fe=07' "$(run all "$(jsr e9c8)$(jsr eaea)$(jsr e16b)")" 'wait 2' \
        'picture shown' "$(call background e171)" "$(call both e178)" "$(call sprites e17e)" \
        "$(call again e185)" "$(call none e161)" 'wait 2' 'picture hidden'
    holds all 00fe 1f
    holds background 00fe 0f
    holds both 00fe 1f
    holds sprites 00fe 17
    holds again 00fe 1f
    holds none 00fe 07
    contains shown.txt a
    lacks hidden.txt a
}

writes_a_structure() {
    # Three bytes; a call to a fill of 64, which calls a column; one more byte; the end.
    booted "$CLEAR" 'poke 05fa=2001030a0b0c4c40062005010dff2006010e' \
        'poke 0640=204040774c600660' 'poke 0660=208182112260' \
        "$(step_32 down)" "$(call written e7bb 000000 05fa)" "$(ppu_page page 20)"
    holds page 0400 '00 0a 0b 0c 00 0d 00'
    holds page 043f "00 $(repeated 64 77) 00 11 00"
    holds page 04a1 '22 00'
    holds written 00ff 10
    holds written 07c8 ff
}

queues_writes() {
    booted "$CLEAR" 'poke 0300=7d00ff' 'poke 0500=010203' 'poke 0510=22a1a2b1b2' \
        "$(call string e8d2 200403 0500)" "$(call rectangle e8e1 20f000 0510)" \
        "$(step_32 down)" "$(call sent e86a)" "$(ppu_page first 20)" "$(ppu_page second 21)"
    holds string 07c4 ff
    holds string 0300 '7d 06 20 04 03 01 02 03'
    bits string 0308 80 80
    holds rectangle 07c4 ff
    holds rectangle 0308 '20 f0 02 a1 a2 21 10 02 b1 b2'
    holds sent 0301 00
    bits sent 0302 80 80
    holds first 0403 '00 01 02 03 00'
    holds first 04f0 'a1 a2 00'
    holds second 0410 'b1 b2 00'
}

fills_vram() {
    booted "$(call zeros ea84 020004)" "$(step_32 down)" "$(call tiles ea84 037702)" \
        "$(call names ea84 284455)" \
        "$(ppu_page before 02)" "$(ppu_page last 04)" "$(ppu_page after 05)" \
        "$(ppu_page top 28)" "$(ppu_page bottom 2b)"
    holds tiles 00ff 10
    holds before 04ff 00
    holds last 0400 "$(repeated 256 77)"
    holds after 0400 00
    holds top 0400 "$(repeated 256 44)"
    holds bottom 0400 "$(repeated 192 44) $(repeated 64 55)"
}

# The solid tile is shown once in the background and once as a sprite.
scrolls_and_sends_sprites() {
    booted "$SCENE" \
        'poke 0200=63010050' 'poke 00fc=05031e18' \
        "$(run shown "$(jsr e1b2)$(jsr e9c8)$(jsr eaea)$(jsr e16b)")" 'wait 2' 'picture screen'
    equal 128 "$(tr -d '.\n' <screen.txt | wc -c | tr -d ' ')"
    equal "$(repeated 8 '########')" "$(region screen $((32 - 3)) $((32 - 5)) 8 8 | xargs)"
    equal "$(repeated 8 '########')" "$(region screen 80 100 8 8 | xargs)"
}

converts_coordinates() {
    booted 'poke 0002=af6d' "$(call tile e97d)" "$(call pixel e997)"
    # Row 21, column 13
    holds tile 0000 '22 ad'
    holds pixel 0002 'a8 68'
}

# The sources differ on a string that ends exactly at the size, so none here does.
refuses_what_does_not_fit() {
    booted 'poke 0300=7d00ff' 'poke 0510=22a1a2b1b2' "$(call over e8d2 20007b 0500)" \
        "$(call huge e8d2 2000ff 0500)" "$(call nearly e8d2 200079 0500)" \
        'poke 0300=0900ff' "$(call half e8e1 200000 0510)"
    for name in over huge half; do
        holds $name 07c4 01
        holds $name 0301 00
        bits $name 0302 80 80
    done
    holds nearly 07c4 ff
    holds nearly 0301 7c
}

# After each call a byte is written blind: it must land at $0000.
leaves_the_palette() {
    blind=a95a8d0720
    booted 'poke 0500=3f000121ff' 'poke 0300=7d043f000121ff' "$(call zeros ea84 000001)" \
        "$(run first "$(jsr e7bb 0500)$blind")" "$(ppu_page structure 00)" \
        "$(call zeros ea84 000001)" "$(run second "$(jsr e86a)$blind")" "$(ppu_page buffer 00)"
    holds structure 0400 '5a 00'
    holds buffer 0400 '5a 00'
}

# Three slots from $0380. The second is aimed, filled and fetched; the latch is left half written.
reads_through_slots() {
    booted 'poke 0500=2040030a0b0c1234010dff' "$(call written e7bb 000000 0500)" \
        'poke 0380=204000204100123400777777' 'poke 0000=2042' "$(call missed e94f 008002)" \
        "$(run filled "8d0620$(jsr e8b3)" 3f8003)" 'poke 0000=2042' "$(call hit e94f 008002)" \
        'poke 0000=2134' "$(call high e94f 008003)"
    bits missed 07c7 01 01
    holds missed 0380 '20 40 00 20 42 00 12 34 00'
    holds filled 0380 '20 40 0a 20 42 0c 12 34 0d 77 77 77'
    bits hit 07c7 01 00
    holds hit 07c4 0c
    bits high 07c7 01 01
    holds high 0386 '21 34 0d'
}

# plane N: prints the Nth eight bytes of the data, or with "not N" their opposite.
plane() {
    if [ "$1" = not ]; then set -- "$2" 255; else set -- "$1" 0; fi
    for row in 0 1 2 3 4 5 6 7; do printf '%02x ' $((($1 * 16 + row) ^ $2)); done
}

# The data crosses a page. Two tiles of each kind go to $0110 and up, with a gap after them.
loads_tiles() {
    set -- "poke 05f4=$({ plane 1 && plane 2 && plane 3 && plane 4; } | tr -d ' ')" \
        "$(call cleared ea84 015502)" "$(step_32 down)"
    for flags in 10 41 74 a5; do set -- "$@" "$(call $flags ebaf "${flags}0201" 05f4)"; done
    for flags in 18 49 7c ad; do set -- "$@" "$(call $flags ebaf "${flags}0202" 05f4)"; done
    booted "$@" "$(ppu_page first 01)" "$(ppu_page second 02)"
    zeros="$(repeated 8 00) "
    ones="$(repeated 8 ff) "
    holds first 040f "55 $(plane 1)$(plane 2)$(plane 3)$(plane 4)55"
    holds first 0440 "$(plane 1)$(plane 2)$(plane 3)$(plane 4)55"
    holds first 0470 "$(plane 1)$zeros$(plane 2)${zeros}55"
    holds first 04a0 "$(plane 1)$ones$(plane 2)${ones}55"
    holds second 0410 "$zeros$(plane 1)$zeros$(plane 2)55"
    holds second 0440 "$ones$(plane 1)$ones$(plane 2)55"
    holds second 0470 "$(plane 1)$(plane 1)$(plane 2)$(plane 2)55"
    holds second 04a0 "$(plane not 1)$(plane 1)$(plane not 2)$(plane 2)55"
}

reads_tiles() {
    set -- "poke 0500=$({ plane 1 && plane 2 && plane 3 && plane 4; } | tr -d ' ')" \
        "$(call written ebaf 300201 0500)"
    for flags in 32 36 3b; do
        set -- "$@" "poke 05f4=$(repeated 33 55 | tr -d ' ')" \
            "$(call $flags ebaf "${flags}0201" 05f4)"
    done
    booted "$@"
    holds 32 05f4 "$(plane 1)$(plane 2)$(plane 3)$(plane 4)55"
    holds 36 05f4 "$(plane 1)$(plane 3)55"
    holds 3b 05f4 "$(plane 2)$(plane 4)55"
}

# object NAME STATE FRAME TILES FLIPS: 3 tiles high and 2 wide, at Y $40 and X $FC, in palette 2.
# Its sprites start at $0210.
object() {
    call filled ead2 550202
    echo "poke 0500=${2}4000fc00$3$4${5}023210"
    echo 'poke 0000=0005'
    call "$1" ec22
}

uploads_objects() {
    booted 'poke 05f8=000000000000a0a1a2a3a4a5' "$(object numbered 00 02 0080 00)" \
        "$(object listed 00 01 05f8 00)" "$(object across 00 00 0000 10)" \
        "$(object down 00 00 0000 01)" "$(object both 00 00 0000 11)" \
        "$(object idle 7f 00 0000 00)" "$(object hidden 80 00 0000 00)"
    holds numbered 020f \
        '55 40 8c 02 fc 48 8d 02 fc 50 8e 02 fc 40 8f 02 04 48 90 02 04 50 91 02 04 55'
    holds listed 0210 '40 a0 02 fc 48 a1 02 fc 50 a2 02 fc 40 a3 02 04 48 a4 02 04 50 a5 02 04'
    holds across 0210 '40 00 42 04 48 01 42 04 50 02 42 04 40 03 42 fc 48 04 42 fc 50 05 42 fc'
    holds down 0210 '50 00 82 fc 48 01 82 fc 40 02 82 fc 50 03 82 04 48 04 82 04 40 05 82 04'
    holds both 0210 '50 00 c2 04 48 01 c2 04 40 02 c2 04 50 03 c2 fc 48 04 c2 fc 40 05 c2 fc'
    holds idle 0200 "$(repeated 256 55)"
    for sprite in 0210 0214 0218 021c 0220 0224; do
        [ $((0x$(peek $sprite 1 hidden))) -ge 239 ] || fail "the sprite at $sprite is on the screen"
    done
    holds hidden 0228 55
}

# rows NAME TILE_SIZE: prints the shapes of the tiles in the page, one a line.
rows() {
    od -An -v -tu1 -j 1024 -N 256 "$1" | xargs -n "$2" |
        awk '{ for (i = 1; i <= 8; i++) printf "%d ", $i ? $i : $(i + 8); print "" }'
}

has_a_font() {
    # Copies $E001 and on to $0400: LDX #0, LDA abs,X, STA $0400,X, INX, BNE.
    booted "$(run low a200bd01e09d0004e8d0f7)" "$(run high a200bd01e19d0004e8d0f7)" \
        "$(ppu_page first 10)" "$(ppu_page second 11)" "$(ppu_page third 12)"
    { rows low 8 && rows high 8; } | sed 41q >rom
    { rows first 16 && rows second 16 && rows third 16; } | sed 37q >tiles
    equal 37 "$(grep -n '^0 0 0 0 0 0 0 0' rom | cut -d: -f1)"
    # Only 0 and O may look alike.
    [ "$(sort -u rom | wc -l)" -ge 40 ] || fail "the ROM's characters are not all different"
    sed 37q rom | cmp -s - tiles || fail "tiles 00-24 at PPU 1000 are not the ROM's font"
}

documented 'the six rendering switches' switches_rendering
documented 'SetScroll and SpriteDMA' scrolls_and_sends_sprites
documented 'VRAMStructWrite' writes_a_structure
documented 'the VRAM buffer is filled and sent' queues_writes
documented 'the VRAM buffer refuses what does not fit' refuses_what_does_not_fit
documented 'a palette write leaves the address at 0' leaves_the_palette
documented 'ReadVRAMBuffer and GetVRAMBufferByte' reads_through_slots
documented 'VRAMFill' fills_vram
documented 'Pixel2NamConv and Nam2PixelConv' converts_coordinates
documented 'LoadTileset writes each layout' loads_tiles
documented 'LoadTileset reads' reads_tiles
documented 'UploadObject' uploads_objects
documented 'the font is in the ROM and in CHR-RAM' has_a_font
