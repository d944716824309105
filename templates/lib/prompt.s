; Disk calls that ask the player for the right side, show errors by number, and try again.
; Needs disk.s, pads.s and text.s, with the font loaded and the first nametable in view.

.include "fds.inc"

SETTLE_FRAMES = 30              ; a disk that has just touched the switch is not yet seated

pointer = BIOS_SCRATCH

.bss
request:        .res 2
was_ejected:    .res 1
mask_before:    .res 1

.rodata
error_line:     text 9, PROMPT_ROW, "DISK ERROR "
choice_line:    centred_text PROMPT_ROW + 4, "A:RETRY  B:CANCEL"
blank:          .res 32, ' '

.data
side_line:      centred_text PROMPT_ROW + 2, "SET SIDE A"
side_letter     = * - 1
disk_line:      centred_text PROMPT_ROW + 2, "SET DISK 1 SIDE A"
disk_digit      = * - 8
disk_letter     = * - 1

.code

; disk_load, again and again until it works or the player cancels.
; In: A/X = a disk_id and a file_list.
; Out: A = 0, or the last error if cancelled; Z set on success. Clobbers: X, Y.
.proc disk_load_retry
    sta request
    stx request + 1
    load_ax disk_load
    jmp retry
.endproc

; disk_save, again and again until it works or the player cancels.
; In: A/X = a disk_id and a save_file.
; Out: A = 0, or the last error if cancelled; Z set on success. Clobbers: X, Y.
.proc disk_save_retry
    sta request
    stx request + 1
    load_ax disk_save
    jmp retry
.endproc

; In: request; A/X = the routine to call. Out: A = disk_error; Z set if 0. Clobbers: X, Y.
.proc retry
    sta call + 1
    stx call + 2
again:
    lda request
    ldx request + 1
call:
    jsr $0000
    beq done
    jsr show_prompt
    jsr wait_for_player
    php
    jsr hide_prompt
    plp
    bcc again
done:
    lda disk_error
    rts
.endproc

; No disk and the wrong side are everyday events, so they get no number.
; In: request, disk_error. Out: nothing. Clobbers: A, X, Y.
.proc show_prompt
    lda MIRROR_PPU_MASK
    sta mask_before
    lda disk_error
    cmp #ERROR_NO_DISK
    beq ask
    cmp #ERROR_SIDE
    beq ask
    load_ax error_line
    jsr text_print
    load_ax disk_error
    ldy #1
    jsr text_print_bcd
ask:
    jsr print_side
    load_ax choice_line
    jsr text_print
    jmp screen_on
.endproc

; Names the disk too, if it is not the first or the wrong one is in.
; In: request, disk_error. Out: nothing. Clobbers: A, X, Y.
.proc print_side
    lda request
    sta pointer
    lda request + 1
    sta pointer + 1
    ldy #DISK_ID_SIDE
    lda (pointer),y
    cmp #1                      ; $FF, any side, is asked for as A
    beq :+
    lda #0
:   clc
    adc #'A'
    sta side_letter
    sta disk_letter
    ldy #DISK_ID_NUMBER
    lda (pointer),y
    bmi side_only
    bne with_disk
    ldx disk_error
    cpx #ERROR_DISK_NUMBER
    bne side_only
with_disk:
    clc
    adc #'1'
    sta disk_digit
    load_ax disk_line
    jmp text_print
side_only:
    load_ax side_line
    jmp text_print
.endproc

; Waits for the disk to be taken out and put in, or for A or B.
; In: nothing. Out: carry set to cancel. Clobbers: A, X.
.proc wait_for_player
    lda #0
    sta was_ejected
frame:
    jsr wait_frame
    jsr pads_read
    lda pad_pressed
    asl                         ; A to the carry, B to bit 7
    bcs try_again
    bmi cancel
    lda FDS_DRIVE
    and #DRIVE_EMPTY
    beq inserted
    sta was_ejected
    bne frame
inserted:
    lda was_ejected
    beq frame
    ldx #SETTLE_FRAMES
:   jsr wait_frame
    dex
    bne :-
try_again:
    clc
    rts
cancel:
    sec
    rts
.endproc

; Blanks the prompt's rows, and turns the screen off again if it was off.
; In: nothing. Out: nothing. Clobbers: A, X, Y.
.proc hide_prompt
    .repeat 3, line
        vram_at 0, PROMPT_ROW + 2 * line
        load_ax blank
        ldy #32
        jsr vram_write
    .endrepeat
    lda mask_before
    sta MIRROR_PPU_MASK
    jmp wait_frame
.endproc
