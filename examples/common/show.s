; A screen with a title and one line of text.

.include "common.inc"

LINE_COLUMN = (32 - LINE_SIZE) / 2
LINE_ROW    = 20

.bss
line:       .res LINE_SIZE

.rodata
palette:
    .repeat 8
        .byte $02, $02, $02, $30
    .endrepeat
failed:     text LINE_COLUMN, LINE_ROW, "DISK ERROR "

.code

; Sets up the screen. In: A/X = a `centred_text`. Out: nothing. Clobbers: A, X, Y.
.proc show_title
    pha
    txa
    pha
    jsr screen_clear
    lda #0
    jsr font_load
    load_ax palette
    jsr set_palette
    pla
    tax
    pla
    jsr text_print
    jmp screen_on
.endproc

; In: line. Out: nothing. Clobbers: A, X, Y.
.proc show_line
    vram_at LINE_COLUMN, LINE_ROW
    load_ax line
    ldy #LINE_SIZE
    jmp vram_write
.endproc

; In: disk_error. Never returns.
.proc show_error
    load_ax failed
    jsr text_print
    load_ax disk_error
    ldy #1
    jsr text_print_bcd
    jmp idle
.endproc

; Returns when the A button goes down. In: nothing. Out: nothing. Clobbers: A, X, Y.
.proc wait_for_a
    jsr wait_frame
    jsr pads_read
    lda pad_pressed
    and #PAD_A
    beq wait_for_a
    rts
.endproc

; Keeps the frames going, since text reaches the screen in wait_frame. In: nothing. Never returns.
.proc idle
    jsr wait_frame
    jmp idle
.endproc
