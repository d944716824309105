; Loads the PPU file $20 with step 32 on, and copies PPU $0800-$0803 to $07F2.
.include "fds.inc"
.rodata
request:    disk_id $FF, $FF, $FF, $FF, $FF, $FF, 0, 0, $FF, $FF
            file_list $20
.code
.proc main
    lda MIRROR_PPU_CTRL         ; as a game that draws columns leaves it
    ora #CTRL_STEP_32
    sta MIRROR_PPU_CTRL
    load_ax request
    jsr disk_load
    lda #CTRL_BG_1000
    sta PPU_CTRL
    lda #$08
    sta PPU_ADDR
    lda #0
    sta PPU_ADDR
    lda PPU_DATA
    .repeat 4, index
        lda PPU_DATA
        sta $07F2 + index
    .endrepeat
    store_word $07F0, $0DC5
:   lda 0
    jmp :-
.endproc
