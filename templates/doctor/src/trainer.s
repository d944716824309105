; The trainer: extra code that a copier loads to $7000 and starts before the game.
; It is not part of the .nes. This one keeps the clock full.

.include "game.inc"

.segment "TRAINER"

    .assert * = TRAINER_FRAME, error, "the trainer must start at $7000"
    jmp each_frame
    .assert * = TRAINER_INIT, error, "a copier calls $7003"
    jmp init
    .assert * = TRAINER_MARK, error, "the game looks for the mark at $7006"
mark:
    .byte 0, 0

; The copier calls this once, and then jumps through the game's reset vector. The game clears
; the console's RAM, so whatever is to last goes in work RAM.
; In: nothing. Out: mark. Clobbers: A.
.proc init
    lda #MARK_FIRST
    sta mark
    lda #MARK_SECOND
    sta mark + 1
    rts
.endproc

; In: nothing. Out: time_left. Clobbers: A.
.proc each_frame
    lda #ROOM_TIME
    sta time_left
    rts
.endproc
