; The drive: motor, bytes, and the start and end of a block.
;
; A routine that "may fail" does not return on an error. It stops the motor, takes the stack pointer
; from error_stack and returns from there, with the error number in A and Z clear.

GAP_END_MARK    = $80
SPIN_UP_MS      = 150
WRITE_GAP_MS    = 10
CRC_WRITE_LOOPS = 179       ; of 5 cycles: half a millisecond

; In: nothing. Out: nothing. Clobbers: A.
.proc start_motor
    jsr stop_motor
    ora #CONTROL_SCAN
    jsr set_control
    and #<~CONTROL_MOTOR_OFF
    jmp set_control
.endproc

; In: nothing. Out: A = the new $4025, with the game's mirroring kept. Clobbers: nothing else.
.proc stop_motor
    lda MIRROR_FDS_CONTROL
    and #CONTROL_HORIZONTAL
    ora #CONTROL_IDLE
    ; falls through
.endproc

; In: A = value for $4025. Out: nothing. Clobbers: nothing.
.proc set_control
    sta MIRROR_FDS_CONTROL
    sta FDS_CONTROL
    rts
.endproc

; Runs the motor until the head is at the start of the side. May fail.
; In: nothing. Out: nothing. Clobbers: A, X, Y.
.proc wait_for_ready
    jsr stop_motor
    jsr check_disk_present
    ldy #0                  ; 256 ms, twice
    jsr BIOS_Delayms
    ldy #0
    jsr BIOS_Delayms
    jsr start_motor
    ldy #SPIN_UP_MS
    jsr BIOS_Delayms

    ; The battery can be read only with the motor on and its output bit high.
    lda MIRROR_FDS_EXT_OUT
    ora #EXT_BATTERY
    sta MIRROR_FDS_EXT_OUT
    sta FDS_EXT_OUT
    jsr check_disk_present
    lda #ERROR_BATTERY
    bit FDS_EXT_IN
    bpl fail_pass

    bit FDS_STATUS          ; or a watchdog IRQ that the game held off would pass for a byte
    jsr start_motor
wait:
    lda FDS_DRIVE
    and #DRIVE_NOT_READY | DRIVE_EMPTY
    cmp #DRIVE_NOT_READY
    beq wait
    ; falls through
.endproc

; May fail. In: nothing. Out: A = $4032 shifted right once. Clobbers: nothing else.
.proc check_disk_present
    lda FDS_DRIVE
    lsr
    bcs fail_no_disk
    rts
.endproc

; The next three never return: see the top of this file.
.proc fail_no_disk
    lda #ERROR_NO_DISK
    bne fail_pass
.endproc

.proc fail_disk_end
    lda MIRROR_FDS_CONTROL
    and #CONTROL_READ
    beq writing
    lda #ERROR_END_READING
    bne fail_pass
writing:
    lda #ERROR_END_WRITING
    ; falls through
.endproc

; In: A = error number.
.proc fail_pass
    sei
    ldx error_stack
    txs
    tax
    jsr stop_motor
    txa
    rts
.endproc

; Ends a pass that went well. In: nothing. Out: A = 0, Z set. Clobbers: nothing else.
.proc end_pass
    jsr stop_motor
    lda #0
    rts
.endproc

; Turns on the byte IRQ and transfers a block's first byte, which may be long in coming. May fail.
; In: A = byte to write. Out: A = byte read, or 0, which is no block's code, if the side goes by
; without one; I flag set, $0101 = $40. Clobbers: X.
.proc transfer_first_byte
    sei
    ldx #IRQ_MODE_TRANSFER
    stx BIOS_IRQ_MODE
    tax
    lda MIRROR_FDS_CONTROL
    ora #CONTROL_IRQ
    jsr set_control
    txa
    cli
wait:
    dex
    bne wait
    ; The IRQ leaves this loop, so it must push nothing. It reads $4030 only once the drive has
    ; stopped, since in emulators that would swallow an IRQ.
    tax
    lda FDS_DRIVE
    lsr
    bcs fail_no_disk
    lsr
    txa
    ldx #0
    bcc wait
    bit FDS_STATUS
    bvs fail_disk_end
    sei
    txa
    rts
.endproc

; Transfers the next byte: call it at least every 149 cycles. May fail.
; In: A = byte to write. Out: A = byte read, I flag set. Clobbers: X.
.proc transfer_byte
    ldx #0
    cli
wait:
    dex
    bne wait
    lda FDS_DRIVE           ; eight byte times have passed
    lsr
    bcs fail_no_disk
    lsr
    bcc wait
    bcs fail_disk_end
.endproc

; The IRQ in modes $00-$3F: drops a byte and counts $0101 down to 0.
; In: nothing. Out: nothing. Clobbers: nothing.
.proc skip_irq
    pha
    lda FDS_READ_DATA
    lda BIOS_IRQ_MODE
    beq done
    dec BIOS_IRQ_MODE
done:
    pla
    rti
.endproc

; Waits out the gap and checks the code of the next block. May fail.
; In: A = block code, 1-4. Out: nothing. Clobbers: A, X, Y, $07.
.proc begin_reading_block
    sta block_code
    jsr wait_in_gap
    jsr open_block
    jsr transfer_first_byte
    cmp block_code
    bne wrong_code
    rts
wrong_code:
    lda block_code
    clc
    adc #ERROR_INFO_BLOCK - BLOCK_INFO
    jmp fail_pass
.endproc

; Writes a gap, its end mark and a block code. May fail.
; In: A = block code. Out: nothing. Clobbers: A, X, Y, $07.
.proc begin_writing_block
    sta block_code
    lda MIRROR_FDS_CONTROL
    and #<~CONTROL_READ
    jsr set_control
    ldy #WRITE_GAP_MS
    jsr BIOS_Delayms
    lda #0
    sta FDS_WRITE_DATA
    jsr open_block
    lda #GAP_END_MARK
    jsr transfer_first_byte
    lda block_code
    jmp transfer_byte
.endproc

; In: nothing. Out: nothing. Clobbers: A.
.proc open_block
    lda MIRROR_FDS_CONTROL
    ora #CONTROL_BLOCK
    jmp set_control
.endproc

; Transfers the byte after a block's data, and turns to the CRC. May fail.
; In: nothing. Out: nothing. Clobbers: A, X.
.proc begin_crc
    jsr transfer_byte
    bit FDS_STATUS
    bvs at_end
    lda MIRROR_FDS_CONTROL
    ora #CONTROL_CRC
    jmp set_control
at_end:
    jmp fail_disk_end
.endproc

; Both read the CRC, and the second checks it. May fail. In: nothing. Out: nothing. Clobbers: A, X.
end_skipped_block:
    lda #0
    beq read_crc
end_reading_block:
    lda #STATUS_BAD_CRC
.proc read_crc
    pha
    jsr begin_crc
    jsr transfer_byte
    pla
    and FDS_STATUS
    beq close_block
    lda #ERROR_CRC
    jmp fail_pass
.endproc

; Writes the CRC. May fail. In: nothing. Out: nothing. Clobbers: A, X.
.proc end_writing_block
    jsr begin_crc
    ldx #CRC_WRITE_LOOPS
wait:
    dex
    bne wait
    jsr check_disk_present
    and #DRIVE_NOT_READY >> 1
    beq close_block
    lda #ERROR_DISK_FULL
    jmp fail_pass
.endproc

; Goes back to reading, with the IRQ off. May fail. In: nothing. Out: nothing. Clobbers: A.
.proc close_block
    lda MIRROR_FDS_CONTROL
    and #<~(CONTROL_IRQ | CONTROL_BLOCK | CONTROL_CRC)
    ora #CONTROL_READ
    jsr set_control
    jmp check_disk_present
.endproc
