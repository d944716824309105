; Loading and saving. The BIOS needs the whole CPU for these, so the NMI, and with it the music
; and the split, pause for the seconds that a call takes. The picture stays.

.include "fds.inc"

.zeropage
disk_error:     .res 1          ; the result of the last call; 0 during a call
request:        .res 2

.bss
saved_mask:     .res 1
saved_ctrl:     .res 1

; The BIOS takes its two pointers from after the JSR, which is in RAM.
; In: request; A/X = the second pointer. Clobbers: A.
.macro set_pointers pointers
    sta pointers + 2
    stx pointers + 3
    lda request
    sta pointers
    lda request + 1
    sta pointers + 1
.endmacro

.code

; Loads files. Turn the screen off first if any of them goes to the PPU.
; In: A/X = a disk_id and a file_list.
; Out: A = disk_error = 0, a BIOS error number or ERROR_FILES_MISSING; Z set on success.
; Clobbers: X, Y.
.proc disk_load
    jsr begin_call
    set_pointers pointers
    jsr BIOS_LoadFiles
pointers:
    .addr 0, 0
    bne :+
    jsr check_all_loaded
:   jmp end_call
.endproc

; Writes a file, and reads it back. It becomes the last file of its side.
; In: A/X = a disk_id and a save_file.
; Out: A = disk_error = 0 or a BIOS error number; Z set on success. Clobbers: X, Y.
.proc disk_save
    jsr begin_call
    set_pointers pointers
    ldy #DISK_ID_SIZE + FILE_HEADER_SIZE
    lda (request),y             ; the position
    jsr BIOS_WriteFile
pointers:
    .addr 0, 0
    jmp end_call
.endproc

; The BIOS does not mind an ID that it cannot find.
; In: request; Y = files loaded. Out: A = 0 or ERROR_FILES_MISSING. Clobbers: X, Y.
.proc check_all_loaded
    tya
    tax
    ldy #DISK_ID_SIZE
next:
    lda (request),y
    cmp #$FF
    beq complete
    txa
    beq missing
    dex
    iny
    cpy #DISK_ID_SIZE + FILE_LIST_MAX
    bne next
complete:
    lda #0
    rts
missing:
    lda #ERROR_FILES_MISSING
    rts
.endproc

; Sends what is queued, then stops the NMI and the timer.
; In: A/X = a request. Out: request; A/X = what follows its disk ID. Clobbers: nothing else.
.proc begin_call
    sta request
    stx request + 1
    lda #0
    sta disk_error
    jsr wait_frame
    lda MIRROR_PPU_MASK
    sta saved_mask
    lda MIRROR_PPU_CTRL
    sta saved_ctrl
    and #<~CTRL_NMI
    sta MIRROR_PPU_CTRL
    sta PPU_CTRL
    lda #0
    sta FDS_TIMER_CONTROL
    lda request
    clc
    adc #DISK_ID_SIZE
    bcc :+
    inx
:   rts
.endproc

; In: A = an error number. Out: A = disk_error = the same; Z set if it is 0. Clobbers: X.
.proc end_call
    tax
    lda saved_mask
    sta MIRROR_PPU_MASK
    lda saved_ctrl
    sta MIRROR_PPU_CTRL
    bit PPU_STATUS              ; or an NMI could start late in this vertical blank
    sta PPU_CTRL
    cli
    stx disk_error
    txa
    rts
.endproc
