; The BIOS's own screens.

FONT_ADDRESS    = $1000
BLUE            = $01
RED             = $06
WHITE           = $30
LIGHT_GREY      = $10
DARK_GREY       = $00

CAUSE_SIZE      = 3         ; a row of `causes`

.macro print structure
    jsr BIOS_VRAMStructWrite
    .addr structure
.endmacro

; In: nothing. Out: NMI and rendering off, scroll 0, mirrors set. Clobbers: A.
.proc quiet_ppu
    lda #CTRL_BG_1000
    jsr set_ctrl
    lda #0
    sta MIRROR_SCROLL_X
    sta MIRROR_SCROLL_Y
    lda #MASK_BG_LEFT | MASK_SPRITES_LEFT
    jmp set_mask
.endproc

; In: nothing. Out: nothing. Clobbers: A, X, Y, $00-$06.
.proc show_insert_disk
    lda #BLUE
    jsr begin_screen
    print text
    jmp end_screen
text:
    line ROW_MESSAGE, "INSERT DISK"
    .byte END_OF_LIST
.endproc

.if !STRICT
; In: nothing. Out: nothing. Clobbers: A, X, Y, $00-$06.
.proc show_loading
    lda #BLUE
    jsr begin_screen
    print text
    jmp end_screen
text:
    line ROW_MESSAGE, "LOADING"
    .byte END_OF_LIST
.endproc
.endif

; $F179. Shows a disk error until the disk is taken out, then boots the next one. Never returns.
; In: error_number.
.proc show_error
    jsr begin_last_screen
    print text
    lda error_number
    sta REPORT_VALUE
    jsr print_hex
    jsr print_cause
    ldx #report_error - reports
    jsr end_with_report
wait_for_eject:
    lda FDS_DRIVE
    and #DRIVE_EMPTY
    beq wait_for_eject
    sta BIOS_RESET_FLAG     ; anything but RESET_FLAG_LOADED
    jmp reset
text:
    line ROW_MESSAGE, "DISK ERROR ", 2
    .byte END_OF_LIST
.endproc

; In: REPORT_VALUE = the address of a trap. Never returns.
.proc show_stop
    jsr begin_last_screen
    print stop_text
    lda REPORT_VALUE + 1
    jsr print_hex
    lda REPORT_VALUE
    jsr print_hex
    ldx #report_entry - reports
    jsr end_with_report
forever:
    jmp forever
.endproc

; Says in words what the error means and what to do. In: error_number. Clobbers: A, X, Y, $00-$01.
.proc print_cause
    ldx #<-CAUSE_SIZE
next_cause:
    .repeat ::CAUSE_SIZE
        inx
    .endrepeat
    lda causes, x
    beq found
    cmp error_number
    bne next_cause
found:
    lda causes + 1, x
    sta pointer
    lda causes + 2, x
    sta pointer + 1
    jmp write_structure
.endproc

; In: A = byte, written at the PPU's address. Out: nothing. Clobbers: A, X.
.proc print_hex
    .assert TILE_A = 10, error, "a digit is its own tile"
    jsr split_halves
    sta PPU_DATA
    stx PPU_DATA
    rts
.endproc

; Stops whatever a game left running. In: nothing. Out and clobbers: as begin_screen.
.proc begin_last_screen
    sei
    jsr quiet_ppu
    jsr reset_ports
    lda #RED
    ; falls through
.endproc

; Starts from nothing, since a disk may have loaded over the font and the palette. Clearing both
; nametables also keeps one disk's licence screen from passing for the next one's.
; In: A = background colour. Out: rendering off. Clobbers: A, X, Y, $00-$06.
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
    ldy #8                  ; all of them, for games that forget their sprites' colours
next_palette:
    sta PPU_DATA
    ldx #WHITE
    stx PPU_DATA
    ldx #LIGHT_GREY
    stx PPU_DATA
    ldx #DARK_GREY
    stx PPU_DATA
    dey
    bne next_palette
    jmp leave_palette

clear_nametable:
    ldx #TILE_SPACE
    ldy #0
    jmp fill_vram

title:
    line ROW_TITLE, "FDSBUILD DEVELOPMENT BIOS"
    .byte END_OF_LIST
.endproc

; In: rendering off. Out: nothing. Clobbers: A, X, Y, $00-$06.
.proc load_font
    ldy #>FONT_ADDRESS
    lda #<FONT_ADDRESS | TILESET_COLOURS_0_1
    ldx #BIOS_FONT_GLYPHS
    jsr BIOS_LoadTileset
    .addr font
    rts
.endproc

; In: nothing. Out: the background on, from the top of a frame. Clobbers: A.
.proc end_screen
    bit PPU_STATUS
wait:
    bit PPU_STATUS
    bpl wait
    jsr set_scroll
    jmp show_background
.endproc

; The report comes last, so that a script that sees it finds the picture drawn.
; In: X = offset in `reports`. Out: REPORT. Clobbers: A.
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
