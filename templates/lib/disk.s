; Loading and saving. The BIOS needs the whole CPU for these, so the NMI, and with it the music
; and the split, pause for the seconds that a call takes. The picture stays.

.include "fds.inc"

.zeropage
disk_error:     .res 1          ; the result of the last call; 0 during a call
request:        .res 2

.bss
saved_mask:     .res 1
saved_ctrl:     .res 1

; Begins a call. The BIOS takes its two pointers from after the JSR, which is in RAM.
; In: A/X = a request. Out: request; the words at `pointers`. Clobbers: A, X.
.macro take_request pointers
    .local same_page
    sta request
    stx request + 1
    sta pointers
    stx pointers + 1
    clc
    adc #DISK_ID_SIZE
    bcc same_page
    inx
same_page:
    sta pointers + 2
    stx pointers + 3
    jsr disk_begin
.endmacro

.code

; Loads files. Turn the screen off first if any of them goes to the PPU.
; In: A/X = a disk_id and a file_list.
; Out: A = disk_error = 0, a BIOS error number or ERROR_FILES_MISSING; Z set on success.
; Clobbers: X, Y.
.proc disk_load
    take_request pointers
    jsr BIOS_LoadFiles
pointers:
    .addr 0, 0
    bne :+
    jsr check_all_loaded
:   jmp disk_end
.endproc

; Writes a file, and reads it back. It becomes the last file of its side.
; In: A/X = a disk_id and a save_file.
; Out: A = disk_error = 0 or a BIOS error number; Z set on success. Clobbers: X, Y.
.proc disk_save
    take_request pointers
    ldy #DISK_ID_SIZE + FILE_HEADER_SIZE
    lda (request),y             ; the position
    jsr BIOS_WriteFile
pointers:
    .addr 0, 0
    jmp disk_end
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

; Call this before a disk call of your own. Sends what is queued, then stops the NMI and the timer:
; a byte comes every 150 cycles, and will not wait.
; In: nothing. Out: nothing. Clobbers: A.
.proc disk_begin
    lda #0
    sta disk_error
    jsr wait_frame
    lda MIRROR_PPU_MASK
    sta saved_mask
    lda MIRROR_PPU_CTRL
    sta saved_ctrl
    and #<~CTRL_NMI
    sta MIRROR_PPU_CTRL
    lda #0
    sta FDS_TIMER_CONTROL
    jmp vram_step_1             ; the BIOS leaves PPU_CTRL alone, and would spread a PPU file
.endproc

; Undoes disk_begin.
; In: A = an error number. Out: A = disk_error = the same; Z set if it is 0. Clobbers: X.
.proc disk_end
    tax
    lda saved_mask
    sta MIRROR_PPU_MASK
    lda saved_ctrl
    sta MIRROR_PPU_CTRL
    bit PPU_STATUS              ; or an NMI could start late in this vertical blank
    sta PPU_CTRL
    cli                         ; the BIOS may return with IRQs masked
    stx disk_error
    txa
    rts
.endproc
