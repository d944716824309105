; A program for frame.s that reports what a latch does. It gives the latch 16 values twice:
; first to write each one's number to CHR memory, and then to note the banks that it sees.
; In: X = 0. Out: the report. Clobbers: A, X.

AT_8000   = $0300               ; 16 KiB banks
AT_C000   = $0310
AT_CHR    = $0320               ; ROM: the 8 KiB bank; RAM: the last value's number that chose it
MIRRORING = $0330               ; "H" or "V"
WORK_RAM  = $0331               ; two bytes that went through its ends
WRITES    = 16

mark:
    lda latch_values,x
    sta latch_values,x          ; agrees with the ROM, against bus conflicts
    aim_ppu $0000
    txa
    .repeat 3
        asl
    .endrepeat
    sta PPU_DATA
    inx
    cpx #WRITES
    bne mark
look:
    lda latch_values - 1,x
    sta latch_values - 1,x
    lda $8000
    lsr
    sta AT_8000 - 1,x
    lda $C000
    lsr
    sta AT_C000 - 1,x
    read_vram $0000
    .repeat 3
        lsr
    .endrepeat
    sta AT_CHR - 1,x
    dex
    bne look
    write_vram $2400, 'H'
    write_vram $2800, 'V'
    read_vram $2000
    sta MIRRORING
    store $6000, $5A
    store $7FFF, $A5
    lda $6000
    sta WORK_RAM
    lda $7FFF
    sta WORK_RAM + 1
    jmp probed

latch_values:
    .repeat WRITES, step
        .if MAPPER = 66
            .byte (step / 4) << 4 | step & 3
        .elseif MAPPER = 3
            .byte step & 3
        .elseif MAPPER = 6 && SUBMAPPER = 3
            .byte (step & 3) << 4 | step
        .elseif MAPPER = 6
            .byte step << 2 | step & 3
        .elseif MAPPER = 94
            .byte (step & 7) << 2
        .elseif MAPPER = 97
            .byte $40 << VERTICAL | step
        .elseif MAPPER = 180
            .byte step & 7
        .else
            .byte step
        .endif
    .endrepeat
probed:
