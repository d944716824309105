; The trainer: extra code that a copier loads to $7000 and starts before the game.
; It is not part of the .nes. This one keeps the clock full.

.include "game.inc"

COPIER_UNLOCK = $42FD           ; each takes the mode: with this one, PRG memory is writable...
COPIER_LOCK   = $42FF           ; ...and with this one it is the cartridge again
COPIER_MODE   = (BANK_COUNT > 8) * $40 ; 0 or 2, with vertical mirroring

.segment "TRAINER"

patch:
    jmp each_frame
    .assert * = $7003, error, "a copier calls $7003"

; The copier calls this once, and then jumps through the game's reset vector. The game is in the
; copier's RAM, so a trainer can change it.
; In: nothing. Out: trainer_hook. Clobbers: A, X, Y.
.proc init
    ldy #COPIER_MODE
    sty COPIER_UNLOCK
    ldx #init - patch - 1
:   lda patch,x
    sta trainer_hook,x
    dex
    bpl :-
    sty COPIER_LOCK
    rts
.endproc

; In: nothing. Out: time_left. Clobbers: A.
.proc each_frame
    lda #ROOM_TIME
    sta time_left
    rts
.endproc
