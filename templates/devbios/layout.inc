; Macros that put entries at fixed addresses, and traps between them.

; Fills up to `address` with JSR $F8A0, whose bytes are $20 $A0 $F8. A jump to the second byte
; runs LDY #$F8 and one to the third runs SED, before the next JSR; so `trap` can tell exactly
; where it landed. There is no room for a JSR at the very end, so a BRK stands in for it. Filling
; with BRK throughout would be simpler, but would add a test to the game's own IRQs.
.macro traps_until address
    .local size
    size = address - * - 1
    .assert size >= -1, error, "the code before this address is too long"
    .if size >= 0
        .if size .mod 3 = 2
            .byte <trap
        .endif
        .if size .mod 3 > 0
            .byte >trap
        .endif
        .repeat size / 3
            jsr trap
        .endrepeat
        brk
    .endif
.endmacro

; An entry that is the same in both builds.
.macro entry address, routine
    traps_until address
    jmp routine
.endmacro

; Goes to `routine`. In the strict build it returns by way of `losses`, from strict.s.
.macro jump_losing routine, losses
    .if ::STRICT
        jsr routine
        jmp losses
    .else
        jmp routine
    .endif
.endmacro

; How much deeper in the stack `routine` then finds its caller.
WRAPPER_DEPTH = 2 * STRICT

.macro call address, routine, losses
    traps_until address
    jump_losing routine, losses
.endmacro
