; LoadFiles. "May fail" is explained in drive.s.

MAX_LIST_LENGTH = 20

; LoadFiles. In: inline disk ID and file list.
; Out: A = error number, Z set on success, Y = files loaded. Clobbers: X, $00-$0F.
.proc load_files
    jsr fetch_two_pointers
    ldx #JOB_LOAD
    jsr run_job_twice
    ldy files_matched
    tax
    rts
.endproc

; Walks every counted file. The work between any two blocks is kept about equal, since it is part
; of the blind time.
; In: disk_id, argument = list. Out: as for any job; files_matched.
.proc load_job
    lda #0
    sta files_matched
    jsr begin_pass
    jsr read_file_count
    lda files_left
    beq done
next_file:
    lda #BLOCK_HEADER
    jsr begin_reading_block
    jsr match_file
    jsr read_file_place
    tya
    pha
    lda #BLOCK_DATA
    jsr begin_reading_block
    pla
    jsr load_file_data
    dec files_left
    bne next_file
done:
    jmp end_pass
.endproc

; Reads a header's number, ID and name, and looks for the ID in the list. May fail.
; In: argument = list, boot_id.
; Out: skip_file = 0 and one more in files_matched, or skip_file = $FF. Clobbers: A, X, Y.
.proc match_file
    jsr transfer_byte
    jsr transfer_byte
    ; A long list takes more than a byte's time, so the IRQ drops the name meanwhile.
    ldx #IRQ_MODE_SKIP + FILE_NAME_SIZE
    stx BIOS_IRQ_MODE
    cli
    ldx #$FF
    jsr is_wanted
    bcc decided
    inx
    inc files_matched
decided:
    stx skip_file

    ldx #0                  ; gives up if the drive has stopped: the next transfer says why
wait:
    lda BIOS_IRQ_MODE
    beq past_name
    dex
    bne wait
past_name:
    sei
    lda #IRQ_MODE_TRANSFER
    sta BIOS_IRQ_MODE
    rts
.endproc

; In: A = file ID, argument = list, boot_id. Out: carry set if wanted. Clobbers: A, Y, skip_file.
.proc is_wanted
    file_id = skip_file
    sta file_id
    ldy #0
    lda (argument), y
    cmp #END_OF_LIST
    bne search
    lda boot_id
    cmp file_id
    rts
search:
    lda (argument), y
    cmp #END_OF_LIST
    beq absent
    cmp file_id
    beq found
    iny
    cpy #MAX_LIST_LENGTH
    bne search
absent:
    clc
found:
    rts
.endproc

; Reads the rest of a data block to where it belongs. May fail.
; In: skip_file, file_address, bytes_left, A = type. Out: nothing. Clobbers: A, X, Y, $0A-$0D.
.proc load_file_data
    ldx skip_file
    bne skip
    tax
    bne load_to_ppu

    ; A file is thrown away whole if its end is past $FFFF...
    clc
    lda file_address
    adc bytes_left
    lda file_address + 1
    adc bytes_left + 1
    bcs skip
    ; ...or if it starts in zero page, the stack or a mirror of them.
    lda file_address + 1
    .if ::STRICT
        and #%11101000      ; nor is a load promised in the rest of $0800-$0FFF and $1800-$1FFF
        cmp #%00001000
        beq skip
        lda file_address + 1
    .endif
    and #%11100110
    bne load_to_cpu
skip:
    jmp skip_data
.endproc

; The IRQ bypass relies on this loop: it must keep its place in file_address itself, and leave
; $0101 alone. In, out and clobbers: as load_file_data.
.proc load_to_cpu
    ldy #0
    jsr count_byte
    bcc done
next_byte:
    jsr transfer_byte
    sta (file_address), y
    jsr next_file_byte
    bcs next_byte
done:
    jmp end_reading_block
.endproc

; In, out and clobbers: as load_file_data.
.proc load_to_ppu
    jsr point_ppu_at_file
next_byte:
    jsr count_byte
    bcc done
    jsr transfer_byte
    sta PPU_DATA
    jmp next_byte
done:
    jmp end_reading_block
.endproc

; It leaves $2000 alone, so the step is the caller's.
; In: file_address. Out: rendering off, the PPU at that address. Clobbers: A, X.
.proc point_ppu_at_file
    jsr hide_all
    lda file_address + 1
    ldx file_address
    jmp point_ppu
.endproc
