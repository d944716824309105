; What the game's files share. Each routine is described where it is defined.

.include "hardware.inc"

BANK_COUNT  = 8                 ; the last is the fixed one
ROOM_COUNT  = 7
ROOM_TIME   = 20                ; seconds

MAP_WIDTH   = 16                ; cells of 16 by 16 pixels; a cell's number is 16 * row + column
MAP_HEIGHT  = 12
MAP_CELLS   = MAP_WIDTH * MAP_HEIGHT
NAME_LENGTH = 16

CELL_FLOOR  = '.'
CELL_WALL   = '#'
CELL_GEM    = '*'
CELL_HERO   = '@'

; Every room's bank starts with this.
ROOM = $8000
.struct Room
    name    .res ::NAME_LENGTH
    colours .res 3              ; the floor, and the wall's two
    wall    .res 16
    map     .res ::MAP_CELLS
.endstruct

; cartridge.s
.global select_bank, wait_nmi, read_pad

; main.s
.global main, cells, trainer_hook
.globalzp hero, time_left, gem_taken

; screen.s
.global load_shared_tiles, draw_room, show_frame
