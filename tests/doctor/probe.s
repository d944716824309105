; A cartridge that reports what it is made of. Define MAPPER, PRG_BANKS (16 KiB), CHR_BANKS
; (8 KiB) and VERTICAL (0 or 1). Each bank starts with its own number. After each of 16 latch
; writes the probe notes the banks that it sees; then it finds the mirroring.

.include "hardware.inc"

AT_8000   = $0300
AT_C000   = $0310
AT_CHR    = $0320
MIRRORING = $0330               ; "H" or "V"
DONE      = $07F0
PROGRAM   = $FE00
WRITES    = 16

.macro aim_ppu address
    lda #>(address)
    sta PPU_ADDR
    lda #<(address)
    sta PPU_ADDR
.endmacro

.macro write_vram address, value
    aim_ppu address
    lda #value
    sta PPU_DATA
.endmacro

; Leaves the byte in A.
.macro read_vram address
    aim_ppu address
    lda PPU_DATA                ; reads come one late
    lda PPU_DATA
.endmacro

; The same in every bank, so that it outlives any switch.
; In: nothing. Out: the report; does not return. Clobbers: everything.
.macro program
    .local reset, warm_up, next, stop, latch_values
reset:
    sei
    ldx #3
warm_up:
    bit PPU_STATUS
    bpl warm_up
    dex
    bne warm_up
next:
    lda latch_values,x
    sta latch_values,x          ; agrees with the ROM, against bus conflicts
    lda $8000
    sta AT_8000,x
    lda $C000
    sta AT_C000,x
    read_vram $0000
    sta AT_CHR,x
    inx
    cpx #WRITES
    bne next
    write_vram $2400, 'H'
    write_vram $2800, 'V'
    read_vram $2000
    sta MIRRORING
    lda #$C5
    sta DONE
    lda #$0D
    sta DONE + 1
stop:
    jmp stop
latch_values:
    .repeat WRITES, step
        .if MAPPER = 66
            .byte (step / 4) << 4 | step .mod 4
        .elseif MAPPER = 3
            .byte step .mod 4
        .else
            .byte step
        .endif
    .endrepeat
    .res $FFFA - *
    .addr stop, reset, stop
.endmacro

.byte "NES", $1A, PRG_BANKS, CHR_BANKS, <(MAPPER << 4) | VERTICAL, MAPPER & $F0
.res 8

.repeat PRG_BANKS, bank
    .org $C000
    .byte bank
    .res PROGRAM - *
    program
.endrepeat

.repeat CHR_BANKS, bank
    .byte bank
    .res $2000 - 1
.endrepeat
