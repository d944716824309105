; Tiles drawn as text. A macro takes the 8 rows of a strip of tiles: 8 characters a tile,
; with a space between tiles. "." is colour 0, "-" is 1, "+" is 2 and "#" is 3.

.ifndef ART_INC
ART_INC = 1

.linecont +

; One row of one tile in one bit plane, where "#" and `lit` are the pixels that are set.
.macro art_row row, tile, lit
    .local bits, pixel
    bits .set 0
    .repeat 8, column
        pixel .set .strat(row, tile * 9 + column)
        .if pixel <> '.' && pixel <> '-' && pixel <> '+' && pixel <> '#'
            .error .sprintf("'%c' is not a pixel: use . - + or #", pixel)
        .endif
        bits .set bits * 2 + (pixel = '#' || pixel = lit)
    .endrepeat
    .byte bits
.endmacro

.macro art_plane tile, lit, r0, r1, r2, r3, r4, r5, r6, r7
    .ifnblank r0
        art_row r0, tile, lit
        art_plane tile, lit, r1, r2, r3, r4, r5, r6, r7
    .endif
.endmacro

; 8 bytes a tile, one bit a pixel.
.macro art_1bpp r0, r1, r2, r3, r4, r5, r6, r7
    .repeat (.strlen(r7) + 1) / 9, tile
        art_plane tile, '#', r0, r1, r2, r3, r4, r5, r6, r7
    .endrepeat
.endmacro

; 16 bytes a tile, as the PPU wants them.
.macro art_2bpp r0, r1, r2, r3, r4, r5, r6, r7
    .repeat (.strlen(r7) + 1) / 9, tile
        art_plane tile, '-', r0, r1, r2, r3, r4, r5, r6, r7
        art_plane tile, '+', r0, r1, r2, r3, r4, r5, r6, r7
    .endrepeat
.endmacro

.endif
