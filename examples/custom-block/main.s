; Reads the disk's records: the next one at each press of A.

.include "common.inc"

RECORD_BLOCK = $40
RECORD_COUNT = 2

.zeropage
wanted:     .res 1
passed:     .res 1

.rodata
title:      centred_text 6, "OWN BLOCKS. A: NEXT RECORD"

.code

; In: nothing. Never returns.
.proc main
    load_ax title
    jsr show_title
first:
    lda #0
    sta wanted
next:
    load_ax read_record
    jsr read_past_files
    bne failed
    jsr show_line
    jsr wait_for_a
    inc wanted
    lda wanted
    cmp #RECORD_COUNT
    bne next
    beq first
failed:
    jmp show_error
.endproc

; For read_past_files. The drive cannot seek, so this reads every record up to the wanted one.
; In: wanted. Out: line. Clobbers: A, X, Y, passed.
.proc read_record
    lda #0
    sta passed
next:
    lda #RECORD_BLOCK
    ldy #LINE_SIZE
    jsr read_block
    lda passed
    inc passed
    cmp wanted
    bne next
    rts
.endproc
