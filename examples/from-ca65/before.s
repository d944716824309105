; Before: the disk's blocks written by hand, and put in order by before.cfg.
; fdsbuild.ini replaces this whole file.

.import __CODE_RUN__, __CODE_SIZE__, __VECTORS_RUN__, __VECTORS_SIZE__
.import __TILES_RUN__, __TILES_SIZE__

PRG = 0
CHR = 1

; Block 3, and the code of the block 4 that follows.
.macro file number, id, name, address, size, type
    .byte 3, number, id, name
    .word address, size
    .byte type
    .byte 4
.endmacro

.segment "FDS_HEADER"
    .byte "FDS", $1A, 1         ; one side
    .res 11, 0

.segment "DISK_INFO"
    .byte 1, "*NINTENDO-HVC*"
    .byte 0                     ; licensee
    .byte "OLD", " "            ; name, game type
    .byte 2                     ; version
    .byte 0, 0, 0, 0            ; side, disk, disk type, unknown
    .byte 15                    ; the highest ID that is loaded at boot
    .res 5, $FF
    .byte $62, $04, $01         ; made on 1 April of Showa 62
    .byte $49, $61, 0, 0, 2, 0, 0, 0, 0, 0
    .byte $62, $04, $01         ; rewritten
    .byte 0, $80, 0, 0, 7, 0, 0, 0, 0

    .byte 2, 5                  ; block 2: five files

.segment "MAIN_HEADER"
    file 0, 0, "MAIN    ", __CODE_RUN__, __CODE_SIZE__, PRG

.segment "VECTORS_HEADER"
    file 1, 1, "VECTORS ", __VECTORS_RUN__, __VECTORS_SIZE__, PRG

.segment "TILES_HEADER"
    file 2, 2, "TILES   ", __TILES_RUN__, __TILES_SIZE__, CHR

.segment "BYPASS"
    file 3, 15, "BYPASS  ", $2000, 1, PRG
    .byte $90                   ; turns NMI on
    file 4, $FF, "FILLER  ", $0000, 256, PRG
    .res 256, $FF               ; keeps the BIOS reading until the NMI comes
