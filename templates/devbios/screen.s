; The BIOS's own screens. Tile numbers are ASCII codes.

FONT_ADDRESS    = $1000 + ' ' * 16
FONT_CHARACTERS = 64
BLUE            = $01
RED             = $06
WHITE           = $30

ROW_TITLE       = 9
ROW_MESSAGE     = 13
ROW_DETAIL      = 15
ROW_ADVICE      = 19

; One centred line of a VRAM structure, with room for `digits` more characters after it.
.macro line row, text, digits
    .local width
    .ifblank digits
        width = .strlen(text)
    .else
        width = .strlen(text) + digits
    .endif
    .dbyt VRAM_NAMETABLE + row * 32 + (32 - width) / 2
    .byte .strlen(text), text
.endmacro

.macro print structure
    jsr BIOS_VRAMStructWrite
    .addr structure
.endmacro

; In: nothing. Out: NMI and rendering off, scroll 0, mirrors set. Clobbers: A.
.proc quiet_ppu
    lda #CTRL_BG_1000
    sta PPU_CTRL
    sta MIRROR_PPU_CTRL
    lda #MASK_BG_LEFT | MASK_SPRITES_LEFT
    sta PPU_MASK
    sta MIRROR_PPU_MASK
    lda #0
    sta MIRROR_SCROLL_X
    sta MIRROR_SCROLL_Y
    rts
.endproc

; In: nothing. Out: nothing. Clobbers: A, X, Y, $00-$01.
.proc show_insert_disk
    lda #BLUE
    jsr begin_screen
    print text
    jmp end_screen
text:
    line ROW_MESSAGE, "INSERT DISK"
    .byte END_OF_LIST
.endproc

; In: nothing. Out: nothing. Clobbers: A, X, Y, $00-$01.
.proc show_loading
    lda #BLUE
    jsr begin_screen
    print text
    jmp end_screen
text:
    line ROW_MESSAGE, "LOADING"
    .byte END_OF_LIST
.endproc

; In: A = error number. Out: REPORT. Clobbers: A, X, Y, $00-$01.
.proc show_error
    sta REPORT_VALUE
    lda #RED
    jsr begin_screen
    print text
    lda REPORT_VALUE
    jsr print_hex
    jsr print_cause
    ldx #report_error - reports
    jmp end_with_report
text:
    line ROW_ADVICE, "EJECT THE DISK TO TRY AGAIN"
    line ROW_MESSAGE, "DISK ERROR ", 2
    .byte END_OF_LIST
.endproc

; In: REPORT_VALUE = address. Out: REPORT. Clobbers: A, X, Y, $00-$01.
.proc show_missing_entry
    lda #RED
    jsr begin_screen
    print text
    lda REPORT_VALUE + 1
    jsr print_hex
    lda REPORT_VALUE
    jsr print_hex
    ldx #report_entry - reports
    jmp end_with_report
text:
    line ROW_DETAIL, "THIS BIOS HAS NO SUCH CALL"
    line ROW_MESSAGE, "STOPPED AT $", 4
    .byte END_OF_LIST
.endproc

.macro cause number, text
    .byte number
    line ROW_DETAIL, text
.endmacro

; Says in words what an error of the boot pass means.
; In: REPORT_VALUE = error number. Out: nothing. Clobbers: A, X, Y.
.proc print_cause
    NUMBER = 0
    ADDRESS = 1
    LENGTH = 3
    TEXT = 4
    ldy #0
find:
    lda causes + NUMBER, y
    beq done
    cmp REPORT_VALUE
    beq found
    tya
    clc
    adc causes + LENGTH, y
    adc #TEXT
    tay
    bne find
found:
    lda causes + ADDRESS, y
    sta PPU_ADDR
    lda causes + ADDRESS + 1, y
    sta PPU_ADDR
    ldx causes + LENGTH, y
next_character:
    lda causes + TEXT, y
    sta PPU_DATA
    iny
    dex
    bne next_character
done:
    rts

causes:
    cause ERROR_NO_DISK,      "NO DISK"
    cause ERROR_BATTERY,      "NO POWER"
    cause ERROR_SIDE,         "NOT SIDE A"
    cause ERROR_DISK_NUMBER,  "NOT DISK 1"
    cause ERROR_LICENCE,      "NO LICENCE OR BYPASS"
    cause ERROR_SIGNATURE,    "BAD SIGNATURE"
    cause ERROR_INFO_BLOCK,   "NO INFO BLOCK"
    cause ERROR_COUNT_BLOCK,  "NO FILE COUNT"
    cause ERROR_HEADER_BLOCK, "NO FILE HEADER"
    cause ERROR_DATA_BLOCK,   "NO FILE DATA"
    cause ERROR_CRC,          "BAD CRC"
    cause ERROR_END_READING,  "END OF DISK"
    .byte 0
    .assert * - causes <= 256, error, "Y cannot reach every cause"
.endproc

; In: A = byte, written at the PPU's address. Out: nothing. Clobbers: A.
.proc print_hex
    pha
    .repeat 4
        lsr
    .endrepeat
    jsr digit
    pla
    and #$0F
digit:
    cmp #10
    bcc decimal
    adc #'A' - '0' - 10 - 1 ; the carry is set
decimal:
    adc #'0'
    sta PPU_DATA
    rts
.endproc

; Starts from nothing, since a disk may have loaded over the font and the palette. Clearing both
; nametables also keeps one disk's licence screen from passing for the next one's.
; In: A = background colour. Out: rendering off. Clobbers: A, X, Y, $00-$01.
.proc begin_screen
    pha
    jsr quiet_ppu
    lda #>VRAM_NAMETABLE
    jsr clear_nametable
    lda #>VRAM_NAMETABLE + 8
    jsr clear_nametable
    jsr load_font
    print title
    lda #>VRAM_PALETTE
    ldx #<VRAM_PALETTE
    jsr point_ppu
    pla
    sta PPU_DATA
    lda #WHITE
    sta PPU_DATA
    rts

clear_nametable:
    ldx #' '
    ldy #0
    jmp BIOS_VRAMFill

title:
    line ROW_TITLE, "FDSBUILD DEVELOPMENT BIOS"
    .byte END_OF_LIST
.endproc

; In: rendering off. Out: nothing. Clobbers: A, X, Y, $00-$01.
.proc load_font
    lda #>FONT_ADDRESS
    ldx #<FONT_ADDRESS
    jsr point_ppu
    store_word pointer, font
    ldx #FONT_CHARACTERS
next_character:
    ldy #0
low_plane:
    lda (pointer), y
    sta PPU_DATA
    iny
    cpy #8
    bne low_plane
    lda #0
high_plane:
    sta PPU_DATA
    dey
    bne high_plane
    ldy #8
    jsr advance_by_y
    dex
    bne next_character
    rts
.endproc

; In: nothing. Out: the background on, from the top of a frame. Clobbers: A.
.proc end_screen
    bit PPU_STATUS
wait:
    bit PPU_STATUS
    bpl wait
    jsr BIOS_SetScroll
    jmp BIOS_EnPF
.endproc

; The report comes last, so that a script that sees it finds the picture drawn.
; In: X = offset in `reports`. Out: REPORT. Clobbers: A, X, Y.
.proc end_with_report
    jsr end_screen
    jsr end_screen
    .repeat 3, index
        lda reports + index, x
        sta REPORT + index
    .endrepeat
    rts
.endproc

reports:
report_error:
    .byte "ERR"
report_entry:
    .byte "JSR"

font:
    .include "font.inc"
