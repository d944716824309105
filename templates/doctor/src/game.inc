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

; The trainer's place in the copier's work RAM. A cartridge has nothing there.
TRAINER_FRAME = $7000           ; the game calls this each frame...
TRAINER_INIT  = $7003           ; ...if the copier has called this...
TRAINER_MARK  = $7006           ; ...which leaves these two bytes
MARK_FIRST    = $5A
MARK_SECOND   = $C3

; cartridge.s
.global select_bank, wait_nmi, read_pad

; main.s
.global main, cells
.globalzp hero, time_left, gem_taken

; screen.s
.global load_shared_tiles, draw_room, show_frame
