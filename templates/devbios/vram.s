; VRAMStructWrite.

STRUCTURE_CALL      = $4C
STRUCTURE_RETURN    = $60
RUN_LENGTH          = $3F
RUN_FILL            = $40

; In: inline structure. Out: the PPU stepping by 1; in the strict build, as the last run left it.
; Clobbers: A, X, Y, $00-$01.
.proc write_vram_structure
    jsr fetch_pointer
    bit PPU_STATUS
    .if ::STRICT
        jsr step_by_1
        ; falls through
    .else
        jsr write_structure
        jmp step_by_1
    .endif
.endproc

; In: pointer. Out: carry set at an end byte, clear at a return. Clobbers: A, X, Y, $00-$01.
.proc write_structure
    jsr take_byte
    cmp #$80
    bcs done
    cmp #STRUCTURE_CALL
    beq nested
    cmp #STRUCTURE_RETURN
    beq return
    pha
    jsr write_run
    pla
    cmp #>VRAM_PALETTE
    bne write_structure
    jsr leave_palette
    jmp write_structure
return:
    clc
done:
    rts

nested:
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
    jmp repeat_byte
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
    add_y_to_word pointer
    rts
.endproc
