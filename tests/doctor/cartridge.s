; A .nes file. Define MAPPER, SUBMAPPER (-1 for iNES 1.0), PRG_KIB, CHR_KIB and VERTICAL (0 or 1).
; Each 8 KiB of PRG and each 1 KiB of CHR starts with its own number. frame.s ends every PRG bank,
; so that its program outlives any switch.

.byte "NES", $1A, PRG_KIB / 16, CHR_KIB / 8, <(MAPPER << 4) | VERTICAL
.if SUBMAPPER < 0
    .byte MAPPER & $F0, 0, 0, 0
.else
    .byte MAPPER & $F0 | 8, SUBMAPPER << 4 | >MAPPER, 0, 7 ; with 8 KiB of work RAM
.endif
.byte (SUBMAPPER >= 0 && CHR_KIB = 0) * 7
.res 4

.repeat PRG_KIB / 8, bank
    .byte bank
    .res $2000 - $200 - 1
    .incbin "frame.bin"
.endrepeat

.repeat CHR_KIB, bank
    .byte bank
    .res $400 - 1
.endrepeat
