; Drawing. The background and the sprites share the tiles at PPU $0000.

.include "game.inc"
.include "art.inc"

TILE_GEM    = 0                 ; these two are four tiles each, in reading order
TILE_HERO   = 4
TILE_WALL   = 8
TILE_FLOOR  = ' '               ; a character's tile is its ASCII code
GLYPHS      = 64

MAP_ROW     = 4
STATUS_LINE = VRAM_NAMETABLE + 2 * 32
NAME_AT     = STATUS_LINE + 2
TIME_AT     = STATUS_LINE + 28
WHITE       = $30

.macro aim_ppu address
    lda #>(address)
    sta PPU_ADDR
    lda #<(address)
    sta PPU_ADDR
.endmacro

; Clobbers: A, X.
.macro send_bytes source, length
    .local next
    ldx #0
next:
    lda source,x
    sta PPU_DATA
    inx
    cpx #length
    bne next
.endmacro

.zeropage
pointer:    .res 2

.segment "OAM"
sprites:    .res 256

.rodata
font:
.include "font.inc"

shared_tiles:
art_2bpp \
    "........ ........", \
    "........ ........", \
    ".....### ###.....", \
    "....##+# #+##....", \
    "...##++# #++##...", \
    "..###### ######..", \
    "...#+++# #+++#...", \
    "....#++# #++#...."
art_2bpp \
    ".....#+# #+#.....", \
    "......## ##......", \
    ".......# #.......", \
    "........ ........", \
    "........ ........", \
    "........ ........", \
    "........ ........", \
    "........ ........"
art_2bpp \
    ".....--- ---.....", \
    "....---# #---....", \
    "...----# #----...", \
    "..------ ------..", \
    "....++++ ++++....", \
    "....+.++ ++.+....", \
    "....+.++ ++.+....", \
    ".....+++ +++....."
art_2bpp \
    "...##### #####...", \
    "..###### ######..", \
    ".++.#### ####.++.", \
    ".++.#### ####.++.", \
    "....---- ----....", \
    "....---. .---....", \
    "....---. .---....", \
    "...++++. .++++..."
SHARED_SIZE = * - shared_tiles

hero_colours:   .byte $2C, $37, WHITE
corner_x:       .byte 0, 8, 0, 8
corner_y:       .byte 0, 0, 8, 8
corner_offset:  .byte 0, 1, 32, 33

.code

; Fills CHR-RAM with the gem, the hero and the font, and clears the screen, which must be off.
; In: nothing. Out: nothing. Clobbers: A, X, Y.
.proc load_shared_tiles
    aim_ppu TILE_GEM * 16
    send_bytes shared_tiles, SHARED_SIZE
    aim_ppu ' ' * 16
    lda #<font
    sta pointer
    lda #>font
    sta pointer + 1
    ldx #GLYPHS * 2             ; each glyph goes to both planes, for colour 3
plane:
    ldy #0
:   lda (pointer),y
    sta PPU_DATA
    iny
    cpy #8
    bne :-
    txa
    lsr
    bcc same_glyph
    lda pointer
    adc #8 - 1                  ; the carry is set
    sta pointer
    bcc same_glyph
    inc pointer + 1
same_glyph:
    dex
    bne plane
    aim_ppu VRAM_NAMETABLE
    lda #TILE_FLOOR
    ldy #4
:   sta PPU_DATA
    inx
    bne :-
    dey
    bne :-
    aim_ppu VRAM_ATTRIBUTES
    ldy #64
:   stx PPU_DATA
    dey
    bne :-
    lda #$FF                    ; a sprite this low is off the screen
:   sta sprites,x
    inx
    bne :-
    rts
.endproc

; Turns the screen off and draws the room whose bank is selected; show_frame turns it on again.
; In: cells. Out: nothing. Clobbers: A, X, Y.
.proc draw_room
    lda #CTRL_NMI
    sta PPU_CTRL
    jsr wait_nmi
    lda #0
    sta PPU_MASK
    aim_ppu VRAM_PALETTE
    send_bytes ROOM + Room::colours, 3
    lda #WHITE
    sta PPU_DATA
    aim_ppu VRAM_PALETTE + $11
    send_bytes hero_colours, 3
    aim_ppu TILE_WALL * 16
    send_bytes ROOM + Room::wall, 16
    aim_ppu NAME_AT
    send_bytes ROOM + Room::name, NAME_LENGTH
    ldx #0
:   jsr draw_cell
    inx
    cpx #MAP_CELLS
    bne :-
    rts
.endproc

; The PPU must not be drawing. In: X = a cell. Out: nothing. Clobbers: A, Y.
.proc draw_cell
    lda #(VRAM_NAMETABLE + MAP_ROW * 32) >> 10
    sta pointer + 1
    txa                         ; 64 bytes for each row of cells...
    and #$F0
    clc
    adc #MAP_ROW * 32 / 4
    .repeat 2
        asl
        rol pointer + 1
    .endrepeat
    sta pointer
    txa                         ; ...and 2 for each column
    and #$0F
    asl
    ora pointer
    sta pointer
    ldy #0
corner:
    lda pointer + 1
    sta PPU_ADDR
    lda pointer
    ora corner_offset,y
    sta PPU_ADDR
    jsr corner_tile
    sta PPU_DATA
    iny
    cpy #4
    bne corner
    rts
.endproc

; In: X = a cell; Y = its corner, 0 to 3. Out: A = the tile. Clobbers: nothing.
.proc corner_tile
    lda cells,x
    cmp #CELL_GEM
    beq gem
    cmp #CELL_WALL
    beq wall
    lda #TILE_FLOOR
    rts
wall:
    lda #TILE_WALL
    rts
gem:
    tya
    ora #TILE_GEM
    rts
.endproc

; In: hero. Out: sprites. Clobbers: A, X, Y.
.proc place_hero
    ldx #0
    ldy #0
corner:
    lda hero
    and #$F0
    ora corner_y,y
    clc
    adc #MAP_ROW * 8 - 1        ; sprites show one line below their Y
    sta sprites,x
    tya
    ora #TILE_HERO
    sta sprites + 1,x
    lda #0
    sta sprites + 2,x
    lda hero
    .repeat 4
        asl
        inx
    .endrepeat
    ora corner_x,y
    sta sprites - 1,x           ; X is at the next sprite already
    iny
    cpy #4
    bne corner
    rts
.endproc

; The PPU must not be drawing. In: time_left, at most 99. Out: nothing. Clobbers: A, X.
.proc draw_time
    aim_ppu TIME_AT
    lda time_left
    ldx #'0' - 1
    sec
:   inx
    sbc #10
    bcs :-
    stx PPU_DATA
    adc #'0' + 10
    sta PPU_DATA
    rts
.endproc

; Waits for the vertical blank and shows what has changed.
; In: hero, time_left, gem_taken. Out: gem_taken = 0. Clobbers: A, X, Y.
.proc show_frame
    jsr place_hero
    jsr wait_nmi
    lda #0
    sta OAM_ADDR
    lda #>sprites
    sta OAM_DMA
    jsr draw_time
    lda gem_taken
    beq :+
    ldx hero
    jsr draw_cell
:   lda #0
    sta gem_taken
    sta PPU_SCROLL
    sta PPU_SCROLL
    lda #CTRL_NMI
    sta PPU_CTRL
    lda #MASK_BG | MASK_SPRITES | MASK_BG_LEFT | MASK_SPRITES_LEFT
    sta PPU_MASK
    rts
.endproc
