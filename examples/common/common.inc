; What the examples share. Each routine is described where it is defined.

.include "fds.inc"

; show.s
.global show_title, show_line, show_error, wait_for_a, idle, line

LINE_SIZE = 15

; blocks.s
.global read_past_files, read_block
