; The game, which is the same before and after: it fills the screen with a chequered tile.

PPU_CTRL    = $2000
PPU_MASK    = $2001
PPU_STATUS  = $2002
PPU_SCROLL  = $2005
PPU_ADDR    = $2006
PPU_DATA    = $2007
RESET_FLAG  = $0102
RESET_TYPE  = $0103
NMI_VECTOR  = $DFFA

.segment "CODE"

; The NMI that the BYPASS file causes. It tells the BIOS that a game is loaded, and resets.
; In: nothing. Never returns.
.proc bypass
    lda #0
    sta PPU_CTRL
    lda #<ignore
    sta NMI_VECTOR
    lda #>ignore
    sta NMI_VECTOR + 1
    lda #$35
    sta RESET_FLAG
    lda #$AC
    sta RESET_TYPE
    jmp ($FFFC)
.endproc

; In: nothing. Never returns.
.proc reset
    lda #0
    sta PPU_CTRL
    sta PPU_MASK
    bit PPU_STATUS
    ldx #$20                    ; tile 0 and palette 0 everywhere
    stx PPU_ADDR
    sta PPU_ADDR
    ldx #4
    tay
:   sta PPU_DATA
    iny
    bne :-
    dex
    bne :-

    ldx #$3F
    stx PPU_ADDR
    sta PPU_ADDR
    ldx #$02                    ; blue
    stx PPU_DATA
    ldx #$30                    ; white
    stx PPU_DATA
    bit PPU_STATUS
:   bit PPU_STATUS              ; turned on in mid-frame, the screen would start at the wrong place
    bpl :-
    sta PPU_CTRL
    sta PPU_SCROLL
    sta PPU_SCROLL
    lda #%00001010              ; the background on
    sta PPU_MASK
    jmp *
.endproc

; In: nothing. Out: nothing. Clobbers: nothing.
.proc ignore
    rti
.endproc

.segment "VECTORS"
    .addr ignore, ignore, bypass, reset, ignore

.segment "TILES"
    .byte $F0, $F0, $F0, $F0, $0F, $0F, $0F, $0F
    .res 8, 0
