; Prepares the C run-time, once the library's start-up has prepared the machine.

.include "fds.inc"
.include "zeropage.inc"

.import _main, copydata, zerobss, initlib, donelib
.import __STACK_START__, __STACK_SIZE__
.export _exit
.export __STARTUP__: absolute = 1

.code

; In: nothing. Never returns.
main:
    store_word sp, __STACK_START__ + __STACK_SIZE__
    jsr zerobss
    jsr copydata
    jsr initlib
    jsr _main

; There is nothing to return to, so the picture stays. In: nothing. Never returns.
_exit:
    jsr donelib
:   jsr wait_frame
    jmp :-
