; Where a jump to an address that this BIOS lacks ends up.

FLAG_DECIMAL = $08

; Works out where the jump landed (see entries.s) and shows it. Never returns.
; In: the stack holds the address of the last byte of the JSR that came here.
.proc trap
    .assert trap = $F8A0, lderror, "the bytes of this address are also the traps' instructions"
    php
    sei
    cld
    jsr quiet_ppu
    ldx #3                  ; it landed on the SED just before that JSR...
    pla
    and #FLAG_DECIMAL
    bne found
    inx                     ; ...or on the LDY before that...
    cpy #>trap
    beq found
    ldx #2                  ; ...or on the JSR itself
found:
    stx pointer
    pla
    sec
    sbc pointer
    sta REPORT_VALUE
    pla
    sbc #0
    sta REPORT_VALUE + 1

    lda #0
    sta APU_STATUS
    lda #ENVELOPE_OFF
    sta FDS_VOLUME
    jsr BIOS_StopMotor
    jsr show_missing_entry
forever:
    jmp forever
.endproc
