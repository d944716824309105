; Shows the hidden file's text. A copy that has lost the file shows an error.

.include "common.inc"

HEADER_BLOCK = 3
HEADER_SIZE  = 15
DATA_BLOCK   = 4

.rodata
title:      centred_text 6, "THE HIDDEN FILE SAYS"

.code

; In: nothing. Never returns.
.proc main
    load_ax title
    jsr show_title
    load_ax read_secret
    jsr read_past_files
    bne failed
    jsr show_line
    jmp idle
failed:
    jmp show_error
.endproc

; For read_past_files. In: nothing. Out: line. Clobbers: A, X, Y.
.proc read_secret
    lda #HEADER_BLOCK
    ldy #HEADER_SIZE
    jsr read_block
    lda #DATA_BLOCK
    ldy #LINE_SIZE
    jmp read_block
.endproc
