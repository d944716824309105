; DMC samples, for sample_play. C sees `_thud` as `thud`.

.include "fds.inc"

.export _thud

.rodata
_thud:  define_sample 10, thud_bytes    ; or: define_sample 15, {.incbin "kick.dmc"}
