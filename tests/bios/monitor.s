; A game that does what the test tells it: it waits for a flag in RAM, calls the code that the test
; has put at $0700, and reports the registers. It leaves zero page to the BIOS. See monitor.sh.

.include "hardware.inc"
.include "bios.inc"

WINDOW      = $0400         ; a copy of a page that the emulator cannot show
CALL        = $0700
TIMED_CALL  = $0740
GO          = $07C0
INPUTS      = $07C1         ; A, X, Y
RESULTS     = $07C4         ; A, X, Y, P, S
CYCLES      = $07C9         ; big-endian
ENTRY_STATE = $07CB         ; I of P, S, A, X and Y, as the BIOS handed over
INTERRUPTS  = $07D0         ; counts of NMI 1, 2 and 3, and of IRQs
STARTED     = $07F0

FLAG_I      = $04

.segment "VECTORS"
    .addr nmi1, nmi2, bypass, reset, bypass

.code

; $6000, $6003 and $6006
    jmp copy_cpu_page
    jmp copy_ppu_page
    jmp count_cycles

; Either bypass comes here. Never returns.
.proc bypass
    lda #0
    sta PPU_CTRL
    lda #RESET_FLAG_LOADED
    sta BIOS_RESET_FLAG
    lda #RESET_TYPE_FIRST
    sta BIOS_RESET_TYPE
    jmp ($FFFC)
.endproc

; Never returns.
.proc reset
    php
    sta ENTRY_STATE + 2
    stx ENTRY_STATE + 3
    sty ENTRY_STATE + 4
    lda #0
    sta GO
    .repeat 4, index
        sta INTERRUPTS + index
    .endrepeat
    pla
    and #FLAG_I
    sta ENTRY_STATE
    tsx
    stx ENTRY_STATE + 1
    .repeat 2, index
        lda #<(nmi3 >> (8 * index))
        sta VECTOR_NMI3 + index
        lda #<(irq >> (8 * index))
        sta VECTOR_IRQ + index
    .endrepeat
    lda #$C5
    sta STARTED
    lda #$0D
    sta STARTED + 1

idle:
    lda GO
    beq idle
    cli
    lda INPUTS
    ldx INPUTS + 1
    ldy INPUTS + 2
    jsr CALL
    php
    sta RESULTS
    stx RESULTS + 1
    sty RESULTS + 2
    pla
    sta RESULTS + 3
    tsx
    stx RESULTS + 4
    dec GO
    jmp idle
.endproc

; Each handler counts its calls. Clobbers: nothing.
nmi1:
    inc INTERRUPTS
    rti
nmi2:
    inc INTERRUPTS + 1
    rti
nmi3:
    inc INTERRUPTS + 2
    rti
irq:
    inc INTERRUPTS + 3
    bit FDS_STATUS
    rti

; In: A = page. Out: WINDOW. Clobbers: A, X.
.proc copy_cpu_page
    sta next + 2
    ldx #0
next:
    lda a:0, x
    sta WINDOW, x
    inx
    bne next
    rts
.endproc

; In: A = page; rendering off, the PPU stepping by 1. Out: WINDOW. Clobbers: A, X.
.proc copy_ppu_page
    bit PPU_STATUS
    sta PPU_ADDR
    ldx #0
    stx PPU_ADDR
    lda PPU_DATA
next:
    lda PPU_DATA
    sta WINDOW, x
    inx
    bne next
    rts
.endproc

; Finds, a bit at a time, the longest setting of the timer that runs out during TIMED_CALL.
; In: INPUTS. Out: CYCLES, which includes a fixed overhead. Clobbers: A, X, Y.
.proc count_cycles
    sei
    lda #$80
    sta trial_bit
    lda #0
    sta trial_bit + 1
    sta CYCLES
    sta CYCLES + 1
next_bit:
    jsr toggle_bit
    lda #TIMER_ENABLE
    sta FDS_TIMER_CONTROL
    ldy INPUTS + 2
    jsr TIMED_CALL
    lda FDS_STATUS
    ldx #0
    stx FDS_TIMER_CONTROL
    bit FDS_STATUS
    and #STATUS_TIMER
    bne ran_out
    jsr toggle_bit
ran_out:
    lsr trial_bit
    ror trial_bit + 1
    bcc next_bit
    cli
    rts

toggle_bit:
    .repeat 2, index
        lda CYCLES + index
        eor trial_bit + index
        sta CYCLES + index
        sta FDS_TIMER_HIGH - index
    .endrepeat
    rts

trial_bit:
    .res 2
.endproc
