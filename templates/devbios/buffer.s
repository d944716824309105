; The buffers in $0300-$03FF, which hold writes and reads until the next vertical blank.

ENTRY_OVERHEAD      = 3     ; a write is a big-endian address, a length and the bytes
QUEUED              = $FF
BUFFER_FULL         = $01

SLOT_HIGH           = $0300 ; a read is a slot of three bytes, indexed by X
SLOT_LOW            = $0301
SLOT_BYTE           = $0302

vram_address        = $02
row_length          = $04
rows_left           = $05

; WriteVRAMBuffer. In: the buffer. Out: it is empty, the PPU stepping by 1. Clobbers: A, X, Y.
.proc write_vram_buffer
    jsr step_by_1
    bit PPU_STATUS
    ldx #0
next_entry:
    lda BIOS_VRAM_BUFFER, x
    bmi done
    pha
    sta PPU_ADDR
    lda BIOS_VRAM_BUFFER + 1, x
    sta PPU_ADDR
    inx
    inx
    inx
    ldy BIOS_VRAM_BUFFER - 1, x
    bne copy
    ldy #RUN_LENGTH + 1     ; as in a structure
copy:
    lda BIOS_VRAM_BUFFER, x
    sta PPU_DATA
    inx
    dey
    bne copy
    pla
    cmp #>VRAM_PALETTE
    bne next_entry
    jsr leave_palette
    jmp next_entry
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
; Out: A = $FF, or $01 if they do not fit. Clobbers: X, Y, $00-$05.
.proc queue_string
    sta vram_address + 1
    stx vram_address
    sty row_length
    jsr fetch_pointer
    lda #1
    bne queue_rows
.endproc

; PrepareVRAMStrings. In: inline height and width nibbles, then the rows; A:X = PPU address.
; Out: A = $FF, or $01 if they do not all fit, when none is queued. Clobbers: X, Y, $00-$05.
.proc queue_rectangle
    sta vram_address + 1
    stx vram_address
    jsr fetch_pointer
    jsr take_byte
    jsr split_halves
    stx row_length
    ; falls through
.endproc

; In: A = rows, with Z; pointer, vram_address, row_length. Out and clobbers: as queue_rectangle.
.proc queue_rows
    beq nothing
    sta rows_left
    tax
    lda BIOS_VRAM_BUFFER_END
    clc
measure:
    adc row_length
    bcs full
    adc #ENTRY_OVERHEAD
    bcs full
    dex
    bne measure
    cmp BIOS_VRAM_BUFFER_SIZE
    .if !::STRICT
        beq fits            ; the sources differ on the last byte
    .endif
    bcs full
fits:
    ldx BIOS_VRAM_BUFFER_END
next_row:
    jsr queue_row
    ldy #32
    add_y_to_word vram_address
    dec rows_left
    bne next_row
    beq end_buffer
nothing:
    lda #QUEUED
    rts
full:
    lda #BUFFER_FULL
    rts
.endproc

; In: X = the buffer's end; pointer, vram_address, row_length. Out: X and pointer moved on.
; Clobbers: A, Y.
.proc queue_row
    lda vram_address + 1
    sta BIOS_VRAM_BUFFER, x
    lda vram_address
    sta BIOS_VRAM_BUFFER + 1, x
    inx
    inx
    lda row_length
    ldy #0
put:
    sta BIOS_VRAM_BUFFER, x
    inx
    cpy row_length
    beq done
    lda (pointer), y
    iny
    bne put
done:
    jmp advance_by_y
.endproc

; ReadVRAMBuffer. In: X = the first slot's offset, Y = slots. Out: their bytes. Clobbers: A, X, Y.
.proc read_vram_buffer
    bit PPU_STATUS
next_slot:
    lda SLOT_HIGH, x
    sta PPU_ADDR
    lda SLOT_LOW, x
    sta PPU_ADDR
    lda PPU_DATA            ; reads lag by one
    lda PPU_DATA
    sta SLOT_BYTE, x
    inx
    inx
    inx
    dey
    bne next_slot
    rts
.endproc

; GetVRAMBufferByte. In: X = the first slot's offset, Y = slot, from 1; $00 high, $01 low.
; Out: carry clear and A = the byte if the slot has that address; or else carry set, and it has now.
; Clobbers: A, X, Y.
.proc get_buffered_byte
    dey
    beq found
    inx
    inx
    inx
    jmp get_buffered_byte
found:
    lda address_high
    ldy address_low
    cmp SLOT_HIGH, x
    bne other
    tya
    cmp SLOT_LOW, x
    bne other
    lda SLOT_BYTE, x
    clc
    rts
other:
    lda address_high
    sta SLOT_HIGH, x
    tya
    sta SLOT_LOW, x
    sec
    rts
.endproc
