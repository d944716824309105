; Sprite tile 0: the cursor.

.include "art.inc"

.segment "TILES"

art_2bpp \
    "###..###", \
    "#......#", \
    "#......#", \
    "........", \
    "........", \
    "#......#", \
    "#......#", \
    "###..###"
