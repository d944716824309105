; The program on every disk here: it turns the screen green, and writes $C5 $0D to $07F0 for
; scripts. It is kept assembled, so that the disks need no assembler. After a change:
;
;     ca65 -o program.o program.s && ld65 -t none -o program.dat program.o

PPU_CTRL   = $2000
PPU_MASK   = $2001
PPU_STATUS = $2002
PPU_ADDR   = $2006
PPU_DATA   = $2007
BACKDROP   = $3F00
GREEN      = $2A

BIOS_RESET_FLAG = $0102
BIOS_RESET_TYPE = $0103
BIOS_RESET      = $FFFC
REPORT          = $07F0
VECTORS         = $DFF6

.org $DF80

; Takes the NMI that the bypass raises, and has the BIOS restart as if the game were loaded.
; In: nothing. Never returns.
bypass:
    lda #0
    sta PPU_CTRL
    lda #<ignore
    sta nmi_vector
    lda #>ignore
    sta nmi_vector + 1
    lda #$35
    sta BIOS_RESET_FLAG
    lda #$AC
    sta BIOS_RESET_TYPE
    jmp (BIOS_RESET)

; In: nothing. Never returns.
reset:
    ldx #0
    stx PPU_MASK
    bit PPU_STATUS
    lda #>BACKDROP
    sta PPU_ADDR
    stx PPU_ADDR
    lda #GREEN
    sta PPU_DATA
    stx PPU_ADDR            ; while it points into the palette, the PPU shows that entry
    stx PPU_ADDR
    lda #$C5
    sta REPORT
    lda #$0D
    sta REPORT + 1
idle:
    lda $00                 ; the adapter refreshes its RAM while the CPU is elsewhere
    jmp idle

; In: nothing. Out: nothing. Clobbers: nothing.
ignore:
    rti

    .res VECTORS - *, $FF
    .addr ignore, ignore
nmi_vector:
    .addr bypass, reset, ignore
