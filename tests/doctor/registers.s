; A program for frame.s that takes each window through every bank of a copier's registers.
; Mapper 17 uses all of the Super Magic Card's; mapper 12 the Magic Card 4M's PRG registers; the
; others choose 8 KiB banks by writing to ROM.
; In: X = 0. Out: the report. Clobbers: A, X, Y.

AT_START  = $0300               ; the banks in the four PRG windows at first
SCREENS   = $0304               ; for each of four mirrorings, what two nametables hold
IRQ_LOOPS = $030C               ; turns of a loop of 256 cycles before the counter's IRQ
AT_PRG    = $0400               ; room for 64 banks in each window
AT_CHR    = $0500               ; 256 banks; each goes to the window of its low three bits

MODE_ONE_SCREEN = $42FE
MODE_TWO_SCREEN = $42FF
BANKS_BY_ROM    = $43FE
IRQ_STOP        = $4501
IRQ_LOW         = $4502
IRQ_HIGH        = $4503
PRG_BANKS       = $4504
CHR_BANKS       = $4510
MODE_1          = $20
SECOND          = $10
BANKS           = PRG_KIB / 8 + (MAPPER = 12) * CHR_KIB / 8
BY_ROM          = MAPPER <> 17 && MAPPER <> 12

    .if BY_ROM
        store $E000, 0          ; the program's own window needs a bank first
        sta BANKS_BY_ROM
    .else
        .repeat 4, window
            lda $8000 + window * $2000
            sta AT_START + window
        .endrepeat
    .endif
next_prg:
    .repeat 4, window
        .if BY_ROM
            txa
            asl
            asl
            sta $8000 + window * $2000
        .elseif MAPPER = 17 || window < 3 ; the upper half of a 4M's memory has no program
            stx PRG_BANKS + window
        .endif
        lda $8000 + window * $2000
        sta AT_PRG + window * 64,x
    .endrepeat
    inx
    cpx #BANKS
    bne next_prg

.if MAPPER = 17
    ldx #0
next_chr:
    txa
    and #7
    tay
    txa
    sta CHR_BANKS,y
    tya
    asl
    asl
    sta PPU_ADDR
    store PPU_ADDR, 0
    lda PPU_DATA
    lda PPU_DATA
    sta AT_CHR,x
    inx
    bne next_chr

    store MODE_TWO_SCREEN, MODE_1
    write_vram $2000, 1
    write_vram $2400, 2
    .repeat 4, layout
        store MODE_ONE_SCREEN + layout / 2, MODE_1 | SECOND * (layout & 1)
        read_vram $2400
        sta SCREENS + layout * 2
        read_vram $2800
        sta SCREENS + layout * 2 + 1
    .endrepeat

    store APU_FRAME, $40
    store IRQ_LOW, <-(20 * 256 + 128)
    store IRQ_HIGH, >-(20 * 256 + 128)
    cli
turn:
    ldy #50
:   dey
    bne :-
    inx
    bne turn
on_irq:
    sta IRQ_STOP
    stx IRQ_LOOPS
.endif
