; DMC samples, for sample_play.

.include "fds.inc"

.export drum

.rodata
drum:   define_sample 10, thud_bytes    ; or: define_sample 15, {.incbin "kick.dmc"}
