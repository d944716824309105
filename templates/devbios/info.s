; GetDiskInfo. "May fail" is explained in drive.s, and jobs in blocks.s.

FILE_OVERHEAD = 261         ; a file's header, gaps and CRCs

output = argument
total  = disk_id

; GetDiskInfo. In: inline output buffer, of 13 bytes and 9 for each file.
; Out: A = error number, Z set on success. Clobbers: X, Y, $00-$0F.
.proc get_disk_info
    jsr fetch_pointer
    copy_word output, pointer
    ldx #JOB_INFO
    jmp run_job
.endproc

; In: output.
.proc info_job
    tsx
    stx error_stack
    store_word total, 0
    jsr begin_side
    ldy #DISK_ID_SIZE
    jsr copy_bytes
    jsr end_info_block
    jsr read_file_count
    lda files_left
    jsr put_byte
    lda files_left
    beq done
next_file:
    jsr list_file
    dec files_left
    bne next_file
done:
    lda total + 1
    jsr put_byte
    lda total
    jsr put_byte
    jmp end_pass
.endproc

; May fail. In: output, total. Out: both moved on by one file. Clobbers: A, X, Y, $07, $0A-$0D.
.proc list_file
    lda #BLOCK_HEADER
    jsr begin_reading_block
    jsr transfer_byte       ; the file number
    ldy #1 + FILE_NAME_SIZE
    jsr copy_bytes
    jsr read_file_place
    lda bytes_left
    ldx bytes_left + 1
    jsr add_to_total
    lda #<FILE_OVERHEAD
    ldx #>FILE_OVERHEAD
    jsr add_to_total
    jmp skip_file_data
.endproc

; In: X:A = amount. Out: total. Clobbers: A.
.proc add_to_total
    clc
    adc total
    sta total
    txa
    adc total + 1
    sta total + 1
    rts
.endproc

; Copies from the disk to the output. May fail. In: Y = how many. Out: output. Clobbers: A, X, Y.
.proc copy_bytes
    jsr transfer_byte
    jsr put_byte
    dey
    bne copy_bytes
    rts
.endproc

; In: A = byte. Out: output moved on. Clobbers: X.
.proc put_byte
    ldx #0
    sta (output, x)
    increment_word output
    rts
.endproc
