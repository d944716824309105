; The whole ROM, in address order. It is one module so that every address is known to the macros.
;
; The documented addresses hold little more than jumps, and the code lies above them, where games
; have no reason to go. Every byte that is left over is a trap.

.include "devbios.inc"
.include "layout.inc"
.include "text.inc"

.org ROM
traps_until BIOS_FONT
.include "font.s"
.include "entries.s"

traps_until $EC30
.include "timing.s"
.include "ppu.s"
.include "tiles.s"

call $EE17, start_motor, lose_a     ; in revision 01 this is the reset entry
traps_until $EE24
reset_entry:
    jmp reset

traps_until $EE30
.include "vram.s"
.include "buffer.s"
.include "pads.s"
.include "misc.s"

entry $F16C, show_error_entry       ; revision 01's address for it
traps_until $F179
show_error_entry:
    jmp show_error

traps_until $F180
.include "drive.s"
.include "blocks.s"
.include "load.s"
.include "save.s"
.include "info.s"
.include "object.s"
.include "keyboard.s"

traps_until $F8A0
.include "stop.s"
.include "reset.s"
.include "screen.s"
.include "words.s"
.if STRICT
    .include "strict.s"
.endif

traps_until $FFFA
    .addr nmi, reset_entry, irq
