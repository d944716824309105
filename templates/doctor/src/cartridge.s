; The cartridge that the copier stands in for.

.include "game.inc"

MAPPER_UNROM = 2
VERTICAL     = 1
NES_2        = 8
RAM_8_KIB    = 7

.segment "HEADER"
    .byte "NES", $1A, BANK_COUNT
    .byte 0                     ; no CHR-ROM: the tiles are copied to RAM
    .byte MAPPER_UNROM << 4 | VERTICAL
    .byte NES_2, 0, 0
    .byte RAM_8_KIB, RAM_8_KIB  ; work RAM at $6000, as on every copier; CHR-RAM

.zeropage
nmi_count:  .res 1
buttons:    .res 1

.rodata
bank_numbers:
    .repeat BANK_COUNT, bank
        .byte bank
    .endrepeat

.code

; A copier comes here from its loader, not from power-on, so nothing may be assumed: not the
; bank, not the contents of RAM, and not that the Disk System's interrupts are off.
; In: nothing. Out: does not return. Clobbers: everything.
.proc reset
    sei
    cld
    ldx #$FF
    txs
    inx
    stx PPU_CTRL
    stx PPU_MASK
    stx APU_STATUS
    bit PPU_STATUS
    txa
clear:
    .repeat 8, page
        sta page * $100,x
    .endrepeat
    inx
    bne clear
    ldx #2                      ; the PPU ignores writes until two frames have passed
warm_up:
    bit PPU_STATUS
    bpl warm_up
    dex
    bne warm_up
    jmp main
.endproc

; In: nothing. Out: nothing. Clobbers: nothing.
.proc nmi
    inc nmi_count
ignore:
    rti
.endproc

; Shows a bank at $8000. On a cartridge the ROM drives the bus during the write, so the write
; goes to a byte that agrees with it.
; In: A = the bank. Out: nothing. Clobbers: X.
.proc select_bank
    tax
    sta bank_numbers,x
    rts
.endproc

; Waits for the vertical blank. Needs NMI enabled. In: nothing. Out: nothing. Clobbers: A.
.proc wait_nmi
    lda nmi_count
:   cmp nmi_count
    beq :-
    rts
.endproc

; Reads pad 1, or a pad on the expansion port.
; In: nothing. Out: A = PAD_A, PAD_B... Clobbers: nothing.
.proc read_pad
    lda #1
    sta buttons                 ; this bit reaches the carry after the eighth button
    sta PAD_PORT1
    lsr
    sta PAD_PORT1
:   lda PAD_PORT1
    and #%11
    cmp #1
    rol buttons
    bcc :-
    lda buttons
    rts
.endproc

.segment "VECTORS"
    .addr nmi, reset, nmi::ignore ; the game leaves IRQs masked
