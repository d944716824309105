; A cartridge that runs the instructions in stream.inc, and folds the registers after each into
; sums. It then counts the time that is left of a note, which a wrong cycle count would change.

PASSES      = 8
PULSE       = $4000
OAM_DMA     = $4014
APU_STATUS  = $4015
APU_FRAME   = $4017
NO_IRQ      = $40
TWO_SECONDS = $08           ; a length of 254

; The stream has the rest of RAM.
sums        = $07E0         ; two bytes each for P, A, X, Y and S
time_left   = $07EA         ; 2 bytes
passes_left = $07ED
saved_x     = $07EE
finished    = $07F0

; Sets a byte. Clobbers: nothing.
.macro set address, value
    php
    pha
    lda #value
    sta address
    pla
    plp
.endmacro

; Stores a pointer as the CPU reads one, with both bytes in the same page. Clobbers: nothing.
.macro point pointer, target
    set pointer, <(target)
    set $100 * >(pointer) + <((pointer) + 1), >(target)
.endmacro

.macro jump_through pointer
    .local target
    point pointer, target
    .byte $6C               ; ca65 would warn of a pointer at a page's end
    .word pointer
    inx
target:
.endmacro

.macro return_with flags
    .local target
    lda #>target
    pha
    lda #<target
    pha
    lda #flags
    pha
    rti
    inx
target:
.endmacro

; Adds A to a sum in which order counts. Clobbers: A, flags.
.macro fold which
    clc
    adc sums + 2 * which
    sta sums + 2 * which
    adc sums + 2 * which + 1
    sta sums + 2 * which + 1
.endmacro

.segment "HEADER"
    .byte "NES", $1A, 2, 0
    .res 10

.code
reset:
    sei
    ldx #0
fill:
    txa
    .repeat 7, page
    sta page * $100, x
    .endrepeat
    lda #0
    sta $0700, x
    inx
    bne fill
    txs
    ldy #0
    set passes_left, PASSES
    sta OAM_DMA             ; ends on a known half of the APU's cycle
    set APU_FRAME, NO_IRQ
    set APU_STATUS, 1
    set PULSE, 0
    set PULSE + 3, TWO_SECONDS
    pha
    plp
pass:
    .include "stream.inc"
    dec passes_left
    beq done
    jmp pass
done:
    inc time_left
    bne counted
    inc time_left + 1
counted:
    lda APU_STATUS
    lsr
    bcs done
    set finished, $C5
forever:
    jmp forever

; In: anything. Out: nothing. Clobbers: nothing.
.proc note_registers
    php
    pha
    php
    fold 1
    pla
    fold 0
    txa
    fold 2
    tya
    fold 3
    stx saved_x
    tsx
    txa
    fold 4
    ldx saved_x
    pla
    plp
just_return:
    rts
.endproc
just_return = note_registers::just_return

irq:
    rti

.segment "VECTORS"
    .addr irq, reset, irq
