; UploadObject: makes a block of sprites from the 12 bytes that bios.inc describes.

OBJECT_FLIP_Y   = $01
OBJECT_FLIP_X   = $10
OFF_SCREEN      = $F8

; The first three pairs are indexed by axis.
object_height   = $02
columns_left    = $03
column_top      = $04
sprite_x        = $05
y_step          = $06
x_step          = $07
sprite_tile     = $08       ; 2 bytes
sprite_flags    = $0A
sprite_y        = $0B
sprites_left    = $0C

.macro load_field offset
    ldy #offset
    lda (pointer), y
.endmacro

; In: $00-$01 = the object. Out: its sprites in $0200-$02FF. Clobbers: A, X, Y, $02-$0C.
.proc upload_object
    load_field BIOS_OBJECT_STATE
    beq wanted
    bpl done
wanted:
    load_field BIOS_OBJECT_SHAPE
    jsr split_halves
    beq done
    sta object_height
    stx columns_left
    txa
    beq done
    lda #0
    clc
multiply:
    adc object_height
    dex
    bne multiply
    sta sprites_left

    load_field BIOS_OBJECT_SPRITE
    tax
    load_field BIOS_OBJECT_STATE
    beq draw_object
hide_sprite:
    lda #OFF_SCREEN
    jsr put_sprite_byte
    inx
    inx
    inx
    dec sprites_left
    bne hide_sprite
done:
    rts
.endproc

; In: pointer, object_height, columns_left, sprites_left = all; X = offset in the sprite page.
.proc draw_object
    stx sprite_y            ; only for now
    jsr find_first_tile
    jsr place_object
    ldx sprite_y
next_column:
    lda column_top
    sta sprite_y
    lda object_height
    sta sprites_left
next_row:
    jsr put_sprite
    dec sprites_left
    bne next_row
    lda sprite_x
    clc
    adc x_step
    sta sprite_x
    dec columns_left
    bne next_column
    rts
.endproc

; In: X = offset in the sprite page. Out: X, sprite_y and sprite_tile moved on. Clobbers: A, Y.
.proc put_sprite
    lda sprite_y
    jsr put_sprite_byte
    clc
    adc y_step
    sta sprite_y
    load_field BIOS_OBJECT_TILES
    beq numbered
    ldy #0
    lda (sprite_tile), y
    jmp put_tile
numbered:
    lda sprite_tile
put_tile:
    jsr put_sprite_byte
    increment_word sprite_tile
    lda sprite_flags
    jsr put_sprite_byte
    lda sprite_x
    ; falls through
.endproc

; In: A = byte, X = offset in the sprite page. Out: X moved on. Clobbers: nothing else.
.proc put_sprite_byte
    sta BIOS_SPRITES, x
    inx
    rts
.endproc

; In: pointer, sprites_left = tiles in a frame. Out: sprite_tile. Clobbers: A, X, Y.
.proc find_first_tile
    load_field BIOS_OBJECT_TILES
    sta sprite_tile + 1
    load_field BIOS_OBJECT_TILES + 1
    sta sprite_tile
    load_field BIOS_OBJECT_FRAME
    beq done
    tax
    ldy sprites_left
next_frame:
    add_y_to_word sprite_tile
    dex
    bne next_frame
done:
    rts
.endproc

; In: pointer, object_height, columns_left.
; Out: column_top, sprite_x, their steps, sprite_flags. Clobbers: A, X, Y.
.proc place_object
    load_field BIOS_OBJECT_PALETTE
    and #3
    sta sprite_flags
    load_field BIOS_OBJECT_Y
    sta column_top
    load_field BIOS_OBJECT_X
    sta sprite_x
    ldx #1
next_axis:
    lda #8
    sta y_step, x
    load_field BIOS_OBJECT_FLIP
    and object_flips, x
    beq placed
    lda sprite_flips, x
    ora sprite_flags
    sta sprite_flags
    lda #<-8                ; start at the far side, and go back
    sta y_step, x
    ldy object_height, x
    dey
    tya
    .repeat 3
        asl
    .endrepeat
    adc column_top, x
    sta column_top, x
placed:
    dex
    bpl next_axis
    rts

object_flips:
    .byte OBJECT_FLIP_Y, OBJECT_FLIP_X
sprite_flips:
    .byte SPRITE_FLIP_Y, SPRITE_FLIP_X
.endproc
