; LoadTileset.

TILESET_FILL    = $01       ; in A, with TILESET_READ
TILESET_LAYOUT  = $0C
TILESET_ADDRESS = $F0

PLANE_DATA      = $80       ; a plane is the data, the fill, or one XOR the other
PLANE_FILL      = $40

tileset_flags   = $02
tiles_left      = $03
plane_fill      = $04
plane_kind      = $05

; In: inline CPU address; Y:A = PPU address, with the flags in its low half; X = tiles, 0 for 256.
; Out: the PPU stepping by 1. Clobbers: A, X, Y, $00-$05.
.proc load_tileset
    sta tileset_flags
    stx tiles_left
    sty plane_fill          ; only until the pointer is fetched
    jsr fetch_pointer
    jsr step_by_1
    lda tileset_flags
    and #TILESET_ADDRESS
    tax
    lda plane_fill
    jsr point_ppu
    lda tileset_flags
    and #TILESET_READ
    beq primed
    lda PPU_DATA            ; reads lag by one
primed:
    lda tileset_flags
    and #TILESET_FILL
    beq filled
    lda #$FF
filled:
    sta plane_fill
    lda tileset_flags
    and #TILESET_LAYOUT
    lsr
    tax
next_tile:
    lda layouts, x
    jsr move_plane
    lda layouts + 1, x
    jsr move_plane
    dec tiles_left
    bne next_tile
    rts

layouts:
    .byte PLANE_DATA,              PLANE_DATA
    .byte PLANE_DATA,              PLANE_FILL
    .byte PLANE_FILL,              PLANE_DATA
    .byte PLANE_DATA | PLANE_FILL, PLANE_DATA
.endproc

; Only a plane of plain data takes room in CPU memory.
; In: A = kind of plane; pointer, tileset_flags, plane_fill. Out: pointer. Clobbers: A, Y.
.proc move_plane
    sta plane_kind
    ldy #0
    lda tileset_flags
    and #TILESET_READ
    bne read
write:
    lda #0
    bit plane_kind
    bpl no_data
    lda (pointer), y
no_data:
    bvc no_fill
    eor plane_fill
no_fill:
    sta PPU_DATA
    iny
    cpy #8
    bne write
    beq moved
read:
    lda PPU_DATA
    bit plane_kind
    bvs passed_over
    sta (pointer), y
passed_over:
    iny
    cpy #8
    bne read
moved:
    bvs done
    jmp advance_by_y
done:
    rts
.endproc
