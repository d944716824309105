; Delays. The cycle counts include the entry's JMP and the RTS, but not the caller's JSR.

; Delay131. In: nothing. Out: nothing. Clobbers: flags.
.proc delay_131             ;   3
    pha                     ;   3
    lda #<-22               ;   2
    clc                     ;   2
    nop                     ;   2
loop:
    adc #1
    bne loop                ; 109
    pla                     ;   4
    rts                     ;   6
.endproc

; Delayms: 1790 Y + 5 cycles. In: Y = milliseconds, 0 for 256. Out: nothing. Clobbers: X, Y.
.proc delay_ms              ; the entry's JMP stands in for the one below
    ldx #254                ;    2
loop:
    nop
    dex
    bne loop                ; 1777
    bit BIOS_SCRATCH        ;    3
    dey                     ;    2
    bne again               ;    3, or 2
    rts                     ;    6
again:
    jmp delay_ms            ;    3
.endproc

.assert >delay_131 = >*, lderror, "a branch across a page would take a cycle more"

; VINTWait. In: nothing. Out: vertical blank has just begun, NMI off. Clobbers: flags.
.proc wait_for_nmi
    pha
    lda BIOS_NMI_MODE
    pha
    lda #NMI_MODE_BIOS
    sta BIOS_NMI_MODE
    lda MIRROR_PPU_CTRL
    ora #CTRL_NMI
    sta MIRROR_PPU_CTRL
    sta PPU_CTRL
wait:
    lda MIRROR_PPU_CTRL
    bmi wait
    sta PPU_CTRL            ; in case the NMI came between the two stores above
    pla
    sta BIOS_NMI_MODE
    pla
    rts
.endproc

; The NMI in mode $00. In: nothing. Out: NMI off. Clobbers: nothing.
.proc end_nmi_wait
    pha
    lda MIRROR_PPU_CTRL
    and #<~CTRL_NMI
    sta MIRROR_PPU_CTRL
    sta PPU_CTRL
    bit PPU_STATUS          ; or turning NMI on again would bring a second one in this blank
    pla
    rti
.endproc
