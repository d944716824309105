; VRAM structures, and the buffer that holds writes until the next vertical blank.

STRUCTURE_CALL      = $4C
STRUCTURE_RETURN    = $60
RUN_LENGTH          = $3F
RUN_FILL            = $40

ENTRY_OVERHEAD      = 3     ; a buffer entry is a big-endian address, a length and the bytes
QUEUED              = $FF
BUFFER_FULL         = $01

vram_address        = $02
row_length          = $04
rows_left           = $05
old_end             = $06

; VRAMStructWrite. In: inline structure. Out: the PPU stepping by 1. Clobbers: A, X, Y, $00-$01.
.proc write_vram_structure
    jsr fetch_pointer
    bit PPU_STATUS
    jsr write_structure
    jmp step_by_1
.endproc

; In: pointer. Out: carry set at an end byte, clear at a return. Clobbers: A, X, Y, $00-$01.
.proc write_structure
    jsr take_byte
    cmp #$80
    bcs done
    cmp #STRUCTURE_CALL
    beq call
    cmp #STRUCTURE_RETURN
    beq return
    jsr write_run
    jmp write_structure
return:
    clc
done:
    rts

call:
    jsr take_byte
    tax
    jsr take_byte
    tay
    push_word pointer
    stx pointer
    sty pointer + 1
    jsr write_structure
    pull_word pointer
    bcc write_structure
    rts
.endproc

; In: A = high address; pointer at the low one. Out: pointer past the run. Clobbers: A, X, Y.
.proc write_run
    pha
    ldy #1
    lda (pointer), y
    bmi down
    jsr step_by_1
    jmp stepping
down:
    jsr step_by_32
stepping:
    pla
    sta PPU_ADDR            ; after $2000, which shares bits with the address
    jsr take_byte
    sta PPU_ADDR
    jsr take_byte
    tay
    and #RUN_LENGTH
    bne counted
    lda #RUN_LENGTH + 1
counted:
    tax
    tya
    and #RUN_FILL
    bne fill

    tay
copy:
    lda (pointer), y
    sta PPU_DATA
    iny
    dex
    bne copy
    jmp advance_by_y
fill:
    jsr take_byte
repeat:
    sta PPU_DATA
    dex
    bne repeat
    rts
.endproc

; In: pointer. Out: A = the byte there, pointer moved on. Clobbers: Y.
.proc take_byte
    ldy #0
    lda (pointer), y
    increment_word pointer
    rts
.endproc

; In: pointer, Y. Out: pointer moved on. Clobbers: A.
.proc advance_by_y
    tya
    clc
    adc pointer
    sta pointer
    bcc done
    inc pointer + 1
done:
    rts
.endproc

; WriteVRAMBuffer. In: the buffer. Out: it is empty, the PPU stepping by 1. Clobbers: A, X, Y.
.proc write_vram_buffer
    jsr step_by_1
    bit PPU_STATUS
    ldx #0
next_entry:
    lda BIOS_VRAM_BUFFER, x
    bmi done
    sta PPU_ADDR
    lda BIOS_VRAM_BUFFER + 1, x
    sta PPU_ADDR
    inx
    inx
    inx
    ldy BIOS_VRAM_BUFFER - 1, x
    beq next_entry
copy:
    lda BIOS_VRAM_BUFFER, x
    sta PPU_DATA
    inx
    dey
    bne copy
    beq next_entry
done:
    ldx #0
    ; falls through
.endproc

; In: X = the buffer's new length. Out: A = $FF. Clobbers: nothing else.
.proc end_buffer
    .assert QUEUED = END_OF_LIST, error, "callers return this A"
    stx BIOS_VRAM_BUFFER_END
    lda #END_OF_LIST
    sta BIOS_VRAM_BUFFER, x
    rts
.endproc

; PrepareVRAMString. In: inline bytes; A:X = PPU address, Y = length.
; Out: A = $FF, or $01 if they do not fit. Clobbers: X, Y, $00-$04.
.proc queue_string
    sta vram_address + 1
    stx vram_address
    sty row_length
    jsr fetch_pointer
    ; falls through
.endproc

; In: pointer, vram_address, row_length. Out: A as above, Y = row_length. Clobbers: X.
.proc queue_row
    lda BIOS_VRAM_BUFFER_END
    tax
    clc
    adc row_length
    bcs full
    adc #ENTRY_OVERHEAD
    bcs full
    cmp BIOS_VRAM_BUFFER_SIZE
    beq fits
    bcs full
fits:
    lda vram_address + 1
    jsr put
    lda vram_address
    jsr put
    lda row_length
    jsr put
    ldy #0
copy:
    cpy row_length
    beq end_buffer
    lda (pointer), y
    jsr put
    iny
    bne copy
full:
    lda #BUFFER_FULL
    rts

put:
    sta BIOS_VRAM_BUFFER, x
    inx
    rts
.endproc

; PrepareVRAMStrings. In: inline height and width nibbles, then the rows; A:X = PPU address.
; Out: A = $FF, or $01 if they do not all fit, when none is queued. Clobbers: X, Y, $00-$06.
.proc queue_rectangle
    sta vram_address + 1
    stx vram_address
    jsr fetch_pointer
    lda BIOS_VRAM_BUFFER_END
    sta old_end
    jsr take_byte
    tax
    and #$0F
    sta row_length
    txa
    .repeat 4
        lsr
    .endrepeat
    sta rows_left
    beq done
next_row:
    jsr queue_row
    bpl full
    jsr advance_by_y
    lda vram_address
    clc
    adc #32
    sta vram_address
    bcc same_page
    inc vram_address + 1
same_page:
    dec rows_left
    bne next_row
done:
    lda #QUEUED
    rts
full:
    ldx old_end
    jsr end_buffer
    lda #BUFFER_FULL
    rts
.endproc
