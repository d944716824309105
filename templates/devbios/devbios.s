; The whole ROM, in address order. It is one module so that every address is known to the macros.

.include "devbios.inc"

.org $E000
.include "entries.s"

traps_until $EF00
.include "timing.s"
.include "drive.s"
.include "blocks.s"
.include "load.s"
.include "save.s"
.include "info.s"
.include "pads.s"
.include "ppu.s"
.include "vram.s"
.include "misc.s"

.res $F8A0 - *, $FF
.include "stop.s"
.include "reset.s"
.include "screen.s"

.res $FFFA - *, $FF
    .addr nmi, reset, irq
