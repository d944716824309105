; What every disk call does: retries, the first two blocks, and stepping over files.
; "May fail" is explained in drive.s.

INFO_TAIL_SIZE = 30

.macro job_entry name, routine
    name = <(* - jobs)
    .addr routine - 1
.endmacro

; A job makes one or more passes over the side. Out: A = error number, Z set on success.
jobs:
    job_entry JOB_LOAD,         load_job
    job_entry JOB_SAVE,         save_job
    job_entry JOB_CHECK_COUNT,  check_count_job
    job_entry JOB_ADJUST_COUNT, adjust_count_job
    job_entry JOB_SET_COUNT,    set_count_job
    job_entry JOB_INFO,         info_job

; Both run a job as a disk call; the first tries again after an error.
; In: X = job. Out: A = error number, Z set on success, I flag clear, $0101 as it was.
; Clobbers: X, Y, $00-$0F.
run_job_twice:
    lda #2
    bne run_attempts
run_job:
    lda #1
.proc run_attempts
    sta attempts_left
    stx job
    lda BIOS_IRQ_MODE
    pha
attempt:
    jsr call_job
    tax
    beq done
    dec attempts_left
    bne attempt
done:
    pla
    sta BIOS_IRQ_MODE
    txa
    cli
    rts

call_job:
    ldx job
    lda jobs + 1, x
    pha
    lda jobs, x
    pha
    rts
.endproc

; $E3E7 and $E3EA begin a game's own disk call, which takes inline pointers and must have pushed
; nothing. If the drive is empty, or for $E3EA protected, they return from that call with Y = $0E.
; In: A = $FF for two pointers, or else a value for $02; carry set if the call writes.
; Out: $00-$03, error_stack, A = error number, Z set on success. Clobbers: X, Y.
.proc begin_own_call
    tsx
    php
    cmp #$FF
    beq two_pointers
    sta argument
    jsr fetch_inline_word
    jmp fetched
two_pointers:
    jsr fetch_inline_words
fetched:
    txa
    clc
    adc #2 + WRAPPER_DEPTH
    sta error_stack
    plp
    lda FDS_DRIVE
    bcs writing
    and #DRIVE_EMPTY
writing:
    and #DRIVE_EMPTY | DRIVE_PROTECTED
    bne refused
    rts
refused:
    ldx error_stack
    txs
    ldy files_matched
    .assert DRIVE_EMPTY = ERROR_NO_DISK, error, "the bit serves as the number"
    and #DRIVE_EMPTY
    bne done
    lda #ERROR_PROTECTED
done:
    rts
.endproc

; Makes the caller the routine that an error returns from, and reads block 1. May fail.
; In: disk_id. Out: boot_id. Clobbers: A, X, Y, $04, $07.
.proc begin_pass
    tsx
    inx
    inx
    stx error_stack
    jmp BIOS_CheckDiskHeader ; by its public address, which emulators watch to pick the side
.endproc

; Starts the drive and reads block 1 up to the disk ID. May fail.
; In: nothing. Out: nothing. Clobbers: A, X, Y, $07.
.proc begin_side
    jsr wait_for_ready
    jsr wait_in_lead_in
    lda #BLOCK_INFO
    jsr begin_reading_block
    ldy #0
next_byte:
    jsr transfer_byte
    cmp signature, y
    bne wrong
    iny
    cpy #signature_end - signature
    bne next_byte
    rts
wrong:
    lda #ERROR_SIGNATURE
    jmp fail_pass

signature:
    .byte "*NINTENDO-HVC*"
signature_end:
.endproc

; Starts the drive and reads block 1. May fail.
; In: disk_id. Out: boot_id. Clobbers: A, X, Y, $07.
.proc check_disk_header
    jsr begin_side
    ldy #0
next_byte:
    jsr transfer_byte
    cmp (disk_id), y
    beq matches
    lda (disk_id), y
    cmp #ANY
    bne differs
matches:
    iny
    cpy #DISK_ID_SIZE
    bne next_byte
    beq end_info_block
differs:
    lda errors, y
    jmp fail_pass

errors:
    .byte ERROR_LICENSEE
    .res 4, ::ERROR_GAME_NAME
    .byte ERROR_VERSION, ERROR_SIDE, ERROR_DISK_NUMBER, ERROR_DISK_TYPE, ERROR_DISK_ID_LAST
.endproc

; Reads what follows the disk ID. May fail. In: nothing. Out: boot_id. Clobbers: A, X, Y.
.proc end_info_block
    jsr transfer_byte
    sta boot_id
    ldy #INFO_TAIL_SIZE
    jsr skip_bytes
    jmp end_reading_block
.endproc

; May fail. In: Y = how many. Out: Y = 0. Clobbers: A, X.
.proc skip_bytes
    jsr transfer_byte
    dey
    bne skip_bytes
    rts
.endproc

; Reads block 2. May fail. In: nothing. Out: files_left. Clobbers: A, X, Y, $07.
.proc read_file_count
    lda #BLOCK_COUNT
    jsr begin_reading_block
    jsr transfer_byte
    sta files_left
    jmp end_reading_block
.endproc

; Writes block 2. May fail. In: A = count. Out: nothing. Clobbers: A, X, Y, $07.
.proc write_file_count
    pha
    lda #BLOCK_COUNT
    jsr begin_writing_block
    pla
    jsr transfer_byte
    jmp end_writing_block
.endproc

; May fail. In: files_left = how many. Out: files_left = 0. Clobbers: A, X, Y, $07, $0A-$0D.
.proc skip_files
    lda files_left
    beq done
    lda #BLOCK_HEADER
    jsr begin_reading_block
    ldy #2 + FILE_NAME_SIZE ; with the number and the ID
    jsr skip_bytes
    jsr read_file_place
    jsr skip_file_data
    dec files_left
    jmp skip_files
done:
    rts
.endproc

; Reads what follows the name in a file header. May fail.
; In: nothing. Out: file_address, bytes_left, Y = type. Clobbers: A, X.
.proc read_file_place
    .assert bytes_left = file_address + 2, error, "these are read in one loop"
    ldy #0
next_byte:
    jsr transfer_byte
    sta file_address, y
    iny
    cpy #4
    bne next_byte
    jsr transfer_byte
    tay
    jmp end_reading_block
.endproc

; Both read past a data block; the second once its code has been read. May fail.
; In: bytes_left. Out: nothing. Clobbers: A, X, Y, $07, $0C-$0D.
skip_file_data:
    lda #BLOCK_DATA
    jsr begin_reading_block
.proc skip_data
    jsr count_byte
    bcc done
    jsr transfer_byte
    jmp skip_data
done:
    jmp end_skipped_block
.endproc

; $E3DA. In: Y. Out: file_address moved on by so much. Clobbers: A.
.proc advance_file_address
    add_y_to_word file_address
    rts
.endproc

; $E7A7. In: file_address, bytes_left. Out: the first raised, then as count_byte. Clobbers: A.
.proc next_file_byte
    increment_word file_address
    ; falls through
.endproc

; $E7AD. In: bytes_left. Out: one fewer; carry clear if there was none left. Clobbers: A.
.proc count_byte
    sec
    lda bytes_left
    bne same_page
    lda bytes_left + 1
    sbc #1
    sta bytes_left + 1
same_page:
    dec bytes_left
    rts
.endproc
