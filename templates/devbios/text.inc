; Text for the screens, as VRAM structures in the tiles of font.s.

ROW_TITLE       = 5
ROW_MESSAGE     = 11
ROW_CAUSE       = 13
ROW_ADVICE      = 18

.macro tile character
    .if character >= 'A' && character <= 'Z'
        .byte character - 'A' + ::TILE_A
    .elseif character >= '0' && character <= '9'
        .byte character - '0'
    .elseif character = ' '
        .byte TILE_SPACE
    .elseif character = ','
        .byte TILE_COMMA
    .elseif character = '.'
        .byte TILE_FULL_STOP
    .else
        .error .sprintf("the font has no '%c'", character)
    .endif
.endmacro

; One centred line of a VRAM structure, with room for `digits` more characters after it.
.macro line row, text, digits
    .dbyt VRAM_NAMETABLE + (row) * 32 + (32 - .strlen(text) - (digits + 0)) / 2
    .byte .strlen(text)
    .repeat .strlen(text), index
        tile {.strat(text, index)}
    .endrepeat
.endmacro
