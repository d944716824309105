; The pads: two on the console, and two more on its expansion port.

expansion_pads  = $00       ; 2 bytes
four_presses    = $F1
four_held       = $F5

; ReadPads. In: nothing. Out: held buttons in $F5-$F6, the expansion pads' in $00-$01.
; Clobbers: A, X.
.proc read_pads
    lda MIRROR_PAD_PORT1
    ora #1
    sta PAD_PORT1
    and #<~1
    sta PAD_PORT1
    ldx #8
    stx BIOS_PAD1           ; any value: this only keeps the shifts from reading unwritten memory
    stx BIOS_PAD2
    stx expansion_pads
    stx expansion_pads + 1
next_button:
    .repeat 2, pad
        lda PAD_PORT1 + pad
        lsr
        rol BIOS_PAD1 + pad
        lsr
        rol expansion_pads + pad
    .endrepeat
    dex
    bne next_button
    rts
.endproc

; In: nothing. Out: buttons held on either kind of pad in $F5-$F6. Clobbers: A, X, $00-$01.
.proc read_merged_pads
    jsr read_pads
    ; falls through
.endproc

; OrPads. In: as read_pads leaves them. Out: $F5-$F6. Clobbers: A.
.proc merge_expansion_pads
    .repeat 2, pad
        lda expansion_pads + pad
        ora BIOS_PAD1 + pad
        sta BIOS_PAD1 + pad
    .endrepeat
    rts
.endproc

; A DMC fetch can make a pad lose a bit, so this reads until two readings agree.
.macro read_until_steady reader
    .local again
    jsr reader
again:
    push_word BIOS_PAD1
    jsr reader
    pla
    tax
    pla
    cmp BIOS_PAD1
    bne again
    cpx BIOS_PAD2
    bne again
.endmacro

; ReadDownPads, ReadOrDownPads, ReadDownVerifyPads and ReadOrDownVerifyPads.
; In: $F7-$F8 from the last call. Out: new presses in $F5-$F6, held buttons in $F7-$F8.
; Clobbers: A, X, $00-$01.
read_presses:
    jsr read_pads
    jmp find_presses
read_merged_presses:
    jsr read_merged_pads
    jmp find_presses
read_verified_presses:
    read_until_steady read_pads
    jmp find_presses
read_verified_merged_presses:
    read_until_steady read_merged_pads
.proc find_presses
    ldx #1
next_pad:
    lda BIOS_PAD1, x
    pha
    eor BIOS_PAD1_HELD, x
    and BIOS_PAD1, x
    sta BIOS_PAD1, x
    pla
    sta BIOS_PAD1_HELD, x
    dex
    bpl next_pad
    rts
.endproc

; ReadDownExpPads. In: $F5-$F8 from the last call.
; Out: new presses in $F1-$F4, held buttons in $F5-$F8, the console's pads first.
; Clobbers: A, X, $00-$01.
.proc read_four_pads
    ldx #3
remember:
    lda four_held, x
    eor #$FF
    sta four_presses, x     ; for now, the buttons that were up
    dex
    bpl remember
    jsr read_pads
    lda expansion_pads
    sta four_held + 2
    lda expansion_pads + 1
    sta four_held + 3
    ldx #3
compare:
    lda four_presses, x
    and four_held, x
    sta four_presses, x
    dex
    bpl compare
    rts
.endproc
