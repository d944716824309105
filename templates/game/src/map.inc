; Maps drawn as text. A `strip` takes 13 rows; strips follow each other from left to right.
; A map has an even number of columns, and at least 32.
;
;   (space) sky    ( ) a cloud    ~ waves    . water    : bubbles    ! kelp    Y coral
;   o a pearl      * a mine       e an enemy            # rock

.linecont +

.macro rock_cell column, above, row, below
    .local sides
    sides .set ROCK_TOP * (.strat(above, column) <> '#')
    .ifnblank below
        sides .set sides + ROCK_BOTTOM * (.strat(below, column) <> '#')
    .endif
    .if column > 0
        sides .set sides + ROCK_LEFT * (.strat(row, column - 1) <> '#')
    .endif
    .if column < .strlen(row) - 1
        sides .set sides + ROCK_RIGHT * (.strat(row, column + 1) <> '#')
    .endif
    .byte Cell::ROCK + sides
.endmacro

.macro plain_cell character
    .local found
    found .set 0
    .repeat Cell::ROCK, cell
        .if character = .strat(" ()~.:!Yeo*", cell)
            .byte cell
            found .set 1
        .endif
    .endrepeat
    .if !found
        .error .sprintf("'%c' is not a cell", character)
    .endif
.endmacro

.macro column_cells column, above, row, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
    .ifnblank row
        .if .strat(row, column) = '#'
            rock_cell column, above, row, r1
        .else
            plain_cell {.strat(row, column)}
        .endif
        column_cells column, row, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
    .endif
.endmacro

.macro strip r0, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
    .repeat .strlen(r12), column
        .byte Cell::SKY, Cell::SKY  ; behind the status bar
        column_cells column, r0, r0, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
        .byte Cell::SKY             ; below the screen
    .endrepeat
.endmacro
