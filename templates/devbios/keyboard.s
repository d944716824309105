; The Family BASIC keyboard, on the expansion port.

KEYBOARD_FIRST_ROW  = $01   ; $4016
KEYBOARD_COLUMN_1   = $02   ; the row advances when this falls
KEYBOARD_ON         = $04
KEYBOARD_ROWS       = 9
ALL_FOUR_KEYS       = $0F   ; which is how an empty port reads

keys = $00

; ReadKeyboard. In: $FB. Out: A = $FF and row 8 to row 0 in $00-$08, with column 1 in the high
; half and 1 for pressed; or A = 0 if there is no keyboard. Clobbers: X, Y, $FB's low 3 bits.
.proc read_keyboard
    lda #KEYBOARD_ON | KEYBOARD_FIRST_ROW
    jsr drive_keyboard
    ldx #KEYBOARD_ROWS - 1
next_row:
    lda #KEYBOARD_ON
    jsr read_column
    cmp #ALL_FOUR_KEYS
    beq done
    sta keys, x
    lda #KEYBOARD_ON | KEYBOARD_COLUMN_1
    jsr read_column
    .repeat 4
        asl
    .endrepeat
    ora keys, x
    sta keys, x
    dex
    bpl next_row
done:
    lda #0
    jsr drive_keyboard
    txa                     ; $FF after the last row
    bmi present
    lda #0
present:
    rts
.endproc

; In: A = low bits for $4016. Out: A = four keys. Clobbers: Y.
.proc read_column
    jsr drive_keyboard
    lda PAD_PORT2
    lsr
    and #ALL_FOUR_KEYS
    eor #ALL_FOUR_KEYS
    rts
.endproc

; Sets the lines, and gives them over 50 cycles to settle.
; In: A = low bits for $4016. Out: $FB. Clobbers: A, Y.
.proc drive_keyboard
    eor MIRROR_PAD_PORT1
    and #KEYBOARD_ON | KEYBOARD_COLUMN_1 | KEYBOARD_FIRST_ROW
    eor MIRROR_PAD_PORT1
    sta MIRROR_PAD_PORT1
    sta PAD_PORT1
    ldy #10
settle:
    dey
    bne settle
    rts
.endproc
