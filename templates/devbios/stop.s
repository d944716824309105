; Where a jump to an address that this BIOS lacks ends up.

; Works out where the jump landed (see layout.inc) and shows it. Never returns.
; In: the stack holds the address of the last byte of the JSR that came here.
.proc trap
    .assert trap = $F8A0, error, "the bytes of this address are also the traps' instructions"
    php
    sei
    cld
    jsr quiet_ppu
    ldx #3                  ; it landed on the SED just before that JSR...
    pla
    and #FLAG_D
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
    jmp show_stop
.endproc

; The IRQ in mode $80. A BRK in the ROM is a trap, and leaves the same address as a JSR would.
; In: nothing. Out: nothing. Clobbers: nothing.
.proc acknowledge_irq
    pha
    txa
    pha
    tsx
    lda STACK + 3, x
    and #FLAG_B
    beq judged
    lda STACK + 5, x
judged:
    cmp #>ROM
    pla
    tax
    pla
    bcs trapped
    bit FDS_STATUS
    jsr BIOS_Delay131       ; idling in ROM lets the adapter refresh its RAM
    rti
trapped:
    plp
    jmp trap
.endproc
