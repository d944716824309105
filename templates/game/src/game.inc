; What the game's files share. Each routine is described where it is defined.

.include "fds.inc"

.global scenery_show, scenery_start, scenery_frame
.global play_level, start_pressed
.global player_reset, player_move, player_collide, player_draw, player_hurt
.global enemies_reset, enemies_spawn, enemies_move, enemies_draw, enemy_x, enemy_y, enemy_age
.global sea_open, sea_draw_column, sea_advance, sea_split_start, sea_latch, sea_cell, sea_erase
.global figures_begin, figure_draw
.global score_load, score_save, score_add, score_is_record, score_print, best_print, best_score
.global theme, clear_tune, sunk_tune, effect_pearl, effect_hurt
.globalzp scroll, sea_length, column_x, player_x, player_y, hearts, score
.globalzp figure_x, figure_y, figure_palette

MAX_HEARTS = 3

; The start of every overlay.
.struct Level
    name            .res 2 + 1 + 12 ; a `text`
    palette         .res 32
    map             .addr
    length          .word           ; in pixels, which is also the map's size in bytes
    enemy_figure    .byte
    move_enemy      .byte           ; code. In: X = the enemy. It may clobber A and Y
.endstruct

.import __LEVEL1_START__
level = __LEVEL1_START__

; A map is columns of 16 cells, top first, and a cell is 16 pixels square.
.enum Cell
    SKY
    CLOUD_LEFT
    CLOUD_RIGHT
    WAVE
    WATER
    BUBBLES
    KELP
    CORAL
    ENEMY
    PEARL
    MINE                            ; this and what follows hurt
    ROCK                            ; 16 of them: add a ROCK_* for each side that has no neighbour
.endenum

ROCK_TOP    = 1
ROCK_BOTTOM = 2
ROCK_LEFT   = 4
ROCK_RIGHT  = 8

; Background tiles
TILE_WATER   = $60
TILE_HEART   = $61
TILE_WAVE    = $62
TILE_CLOUD   = $64                  ; 4 by 2
TILE_OBJECTS = $6C                  ; 10 by 2: bubbles, kelp, coral, a pearl, a mine
TILE_ROCK    = $80                  ; 4 by 4
TILE_LOGO    = $90                  ; two words, each 10 by 3

; Sprite tiles. A figure is 4 by 2: two frames side by side.
FIGURE_SUBMARINE = $00
FIGURE_JELLYFISH = $08
FIGURE_FISH      = $10
FIGURE_ANGLER    = $18

; Checks that the art which follows starts at this tile.
.macro tiles_at tile
    .assert <(* / 16) = tile, lderror, "the art has moved: correct the tile numbers in game.inc"
.endmacro

; All 32 colours, from those that differ between places.
.macro sea_palette water, sky, ink, rock_dark, rock, rock_light
    .byte water, sky, $30, ink
    .byte water, rock_dark, rock, rock_light
    .byte water, $1A, $2A, $25      ; plants
    .byte water, $0F, $25, $30      ; pearls and mines
    .byte water, $0F, $28, $30      ; the submarine
    .byte water, $05, $26, $30      ; enemies
    .byte water, $16, $30, $30      ; the submarine, hurt
    .byte water, $0F, $0F, $0F
.endmacro

; A Level, but for the code that must follow. The file's map lies from `map` to `map_end`.
.macro level_header name, colours, enemy_figure
    text 10, 2, name
    sea_palette colours
    .addr map
    .word map_end - map
    .byte enemy_figure
    .assert * = level + Level::move_enemy, lderror, "a level's name has 12 characters"
.endmacro
