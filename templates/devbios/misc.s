; Helpers that touch only memory: inline pointers, jump tables, fills, timers and random numbers.

; Indexed by the stack pointer: the return address of the caller.
OUTER_RETURN = STACK + 3 + WRAPPER_DEPTH

; FetchDirectPtr. Takes the word after the JSR that called the caller, which will return past it.
; In: the caller has pushed nothing. Out: $00-$01. Clobbers: A, X, Y.
.proc fetch_pointer
    tsx
    ; falls through
.endproc

; In: X = stack pointer, as fetch_pointer finds it. Out: $00-$01. Clobbers: A, Y.
.proc fetch_inline_word
    lda OUTER_RETURN, x
    sta pointer
    clc
    adc #2
    sta OUTER_RETURN, x
    lda OUTER_RETURN + 1, x
    sta pointer + 1
    adc #0
    sta OUTER_RETURN + 1, x
    ldy #1
    lda (pointer), y
    pha
    iny
    lda (pointer), y
    sta pointer + 1
    pla
    sta pointer
    rts
.endproc

; fetch_pointer for two words. In: the same. Out: $00-$01, $02-$03. Clobbers: A, X, Y.
.proc fetch_two_pointers
    tsx
    ; falls through
.endproc

; In: as fetch_inline_word. Out: $00-$01, $02-$03. Clobbers: A, Y.
.proc fetch_inline_words
    jsr fetch_inline_word
    push_word pointer
    jsr fetch_inline_word
    copy_word argument, pointer
    pull_word pointer
    rts
.endproc

; JumpEngine. In: inline table of addresses; A = index, below 128.
; Out: returns to that address instead of to the table. Clobbers: A, X, Y, $00-$01.
.proc jump_by_table
    RETURN = OUTER_RETURN - 2
    sec
    rol                     ; the return address is one short of the table
    tay
    tsx
    lda RETURN, x
    sta pointer
    lda RETURN + 1, x
    sta pointer + 1
    lda (pointer), y
    sec
    sbc #1
    sta RETURN, x
    iny
    bne high_byte
    inc pointer + 1
high_byte:
    lda (pointer), y
    sbc #0
    sta RETURN + 1, x
    rts
.endproc

; MemFill. In: A = value, X = first page, Y = last page. Out: nothing. Clobbers: X, Y, $00-$01.
.proc fill_pages
    sty pointer + 1
    ldy #0
    sty pointer
next_page:
    ldy pointer + 1
    beq zero_page           ; last, and without the pointer, which is in it
    ldy #0
next_byte:
    sta (pointer), y
    iny
    bne next_byte
    cpx pointer + 1
    dec pointer + 1
    bcc next_page
    rts
zero_page:
    sta a:0, y
    iny
    bne zero_page
    rts
.endproc

; Random. Shifts the seed right by one bit; the new bit is bit 1 of its first two bytes, XORed.
; In: X = zero-page address of the seed, Y = its length. Out: the seed. Clobbers: A, X, Y.
.proc shift_random
    lda 0, x
    eor 1, x
    lsr
    lsr
next_byte:
    ror 0, x
    inx
    dey
    bne next_byte
    rts
.endproc

; CounterLogic. The byte at X counts from 9 to 0 and round again. The timers after it, up to A, fall
; on every call; those after A, up to Y, fall when it goes round. Timers stop at 0.
; In: X, A, Y = zero-page addresses. Out: the timers. Clobbers: A, X, $00.
.proc count_down_timers
    divider_address = $00
    stx divider_address
    dec 0, x
    bpl count
    lda #9
    sta 0, x
    tya
count:
    tax
next_timer:
    cpx divider_address
    beq done
    lda 0, x
    beq stopped
    dec 0, x
stopped:
    dex
    jmp next_timer
done:
    rts
.endproc

; In: A. Out: A = its high half, with Z; X = its low half. Clobbers: nothing else.
.proc split_halves
    pha
    and #$0F
    tax
    pla
    .repeat 4
        lsr
    .endrepeat
    rts
.endproc
