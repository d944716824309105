; Reading what lies past the counted files, where LoadFiles never looks.

.include "common.inc"

ID_POINTER  = BIOS_SCRATCH + 0
ERROR_STACK = BIOS_SCRATCH + 4

.zeropage
reader:     .res 2
block_size: .res 1

.rodata
any_disk:   .res DISK_ID_SIZE, $FF

.code

; Runs the drive past the counted files, and then calls a routine that reads on with read_block.
; In: A/X = that routine. Out: A = disk_error = 0 or an error number; Z set on success.
; Clobbers: X, Y, $00-$0F.
.proc read_past_files
    sta reader
    stx reader + 1
    jsr disk_begin
    lda BIOS_IRQ_MODE
    pha
    jsr make_pass
    tax
    pla
    sta BIOS_IRQ_MODE
    txa
    jmp disk_end

make_pass:
    tsx                         ; on an error the BIOS returns straight to our caller
    stx ERROR_STACK
    store_word ID_POINTER, any_disk
    jsr BIOS_CheckDiskHeader
    jsr BIOS_GetNumFiles
    jsr BIOS_SkipFiles
    jsr call_reader
    jmp BIOS_XferDone

call_reader:
    jmp (reader)
.endproc

; Reads the next block, and checks its code and its CRC.
; In: A = the code; Y = the bytes that follow it, 1 to LINE_SIZE. Out: line. Clobbers: A, X, Y.
.proc read_block
    sty block_size
    jsr BIOS_CheckBlockType
    ldy #0
next:
    jsr BIOS_XferByte
    sta line,y
    iny
    cpy block_size
    bne next
    jmp BIOS_EndOfBlockRead
.endproc
