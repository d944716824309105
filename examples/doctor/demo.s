; The smallest game that shows what was loaded: a blue screen, or a green one after the trainer.

PPU_CTRL   = $2000
PPU_MASK   = $2001
PPU_STATUS = $2002
PPU_ADDR   = $2006
PPU_DATA   = $2007

BLUE       = $12
GREEN      = $1A
RED        = $16
CHOICE     = $7F00              ; in work RAM, which the trainer writes

; Fills the screen with the colour in X, for good. Clobbers: A.
.macro show_colour
    lda #0
    sta PPU_CTRL
    sta PPU_MASK
    .repeat 3
:       bit PPU_STATUS
        bpl :-
    .endrepeat
    lda #$3F
    sta PPU_ADDR
    lda #0
    sta PPU_ADDR
    stx PPU_DATA
    sta PPU_ADDR
    sta PPU_ADDR
:   jmp :-
.endmacro

.segment "HEADER"
    .byte "NES", $1A, 2, 0, 1   ; mapper 0, 32 KiB, CHR-RAM, vertical mirroring

.segment "VECTORS"
    .addr reset, reset, reset

.code

; In: CHOICE. Out: does not return. Clobbers: everything.
reset:
    sei
    ldx CHOICE
    cpx #GREEN
    beq show
    ldx #BLUE
show:
    show_colour

.segment "TRAINER"

; $7000: a Super Magic Card jumps here in place of the reset vector.
; In: nothing. Out: does not return. Clobbers: everything.
    jmp start_game

; $7003: the other devices call this, and then reset.
; In: nothing. Out: CHOICE. Clobbers: A.
choose_green:
    lda #GREEN
    sta CHOICE
    rts

start_game:
    jsr choose_green
    jmp ($FFFC)

; A Turbo Game Doctor jumps to these while it loads. They do nothing but go back to its BIOS.
; In: nothing. Out: nothing. Clobbers: nothing.
.segment "HOOKS"
    jmp $E569                   ; $0400: after block 2 of each later side
    jmp $E55F                   ; $0403: after the Doctor Header
    rts                         ; $0406: before the reset

; A program for the copier itself. In: nothing. Out: does not return. Clobbers: everything.
.segment "MAKKO"
    ldx #RED
    show_colour

; link.cfg fills these with zeros: 128 KiB of CHR, to make a 4M layout.
.segment "TILES"
