; Delays, and waiting for the vertical blank.

CYCLES_PER_MS = 1790

; What an entry adds to its routine: a JMP, or a JSR, a JMP and the routine of strict.s.
.if STRICT
    DELAY_131_ENTRY = 6 + 3 + 11 + 47
    DELAY_MS_ENTRY  = 6 + 3 + 15 + 47
.else
    DELAY_131_ENTRY = 3
    DELAY_MS_ENTRY  = 3
.endif

; Takes exactly so many cycles, from 10 to 1794. Clobbers: X, flags.
.macro burn cycles
    .local loop, turns, rest
    turns = (cycles - 3) / 7
    rest = cycles - (7 * turns + 1)
    ldx #turns
loop:
    nop
    dex
    bne loop
    .assert >loop = >*, error, "a branch across a page would take a cycle more"
    .if rest & 1
        bit MIRROR_PPU_CTRL
    .endif
    .repeat (rest - 3 * (rest & 1)) / 2
        nop
    .endrepeat
.endmacro

; Delay131: 131 cycles with the caller's JSR. In: nothing. Out: nothing. Clobbers: flags.
.proc delay_131
    pha
    txa
    pha
    burn 131 - 6 - ::DELAY_131_ENTRY - 24
    pla
    tax
    pla
    rts
.endproc

; Delayms: 1790 Y + 5 cycles. In: Y = milliseconds, 0 for 256. Out: nothing. Clobbers: X, Y.
.proc delay_ms
    dey
    beq last
    burn ::CYCLES_PER_MS - 7
    jmp delay_ms
last:
    burn ::CYCLES_PER_MS + 5 - ::DELAY_MS_ENTRY - 11
    rts
.endproc

; The BIOS is blind for 5 ms before each block, and 267 ms more before the first. The plain build
; counts its own work in that time, so that it reads the documented least gaps, 480 and 26,150
; bits, and none shorter. The strict build waits the whole time on top of its work.
.if STRICT
    GAP_REST     = CYCLES_PER_MS
    LEAD_IN_REST = CYCLES_PER_MS
.else
    GAP_REST     = 1625
    LEAD_IN_REST = 1289
.endif

; In: nothing. Out: nothing. Clobbers: X, Y.
.proc wait_in_gap
    ldy #4
    jsr BIOS_Delayms
    burn ::GAP_REST
    rts
.endproc

; In: nothing. Out: nothing. Clobbers: X, Y.
.proc wait_in_lead_in
    ldy #0
    jsr BIOS_Delayms
    ldy #267 - 256 + STRICT
    jsr BIOS_Delayms
    burn ::LEAD_IN_REST
    rts
.endproc

; VINTWait. In: nothing. Out: vertical blank has just begun, NMI off, I flag set.
; Clobbers: flags.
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
    sei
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
