; Counts its own starts in the file SAVE, and leaves the count at $0300.

LoadFiles = $E1F8
WriteFile = $E239
SAVE      = $7000
SAVE_ID   = $10
POSITION  = 4                   ; after MAIN, VECTORS and the bypass's two

        .org $6000
        jmp start

; $6003: the NMI that the bypass raises. Restarts as after a finished boot.
        lda #0
        sta $2000
        lda #$35
        sta $0102
        lda #$AC
        sta $0103
        jmp ($FFFC)

start:  jsr LoadFiles
        .word any_disk, files
        bne *
        inc SAVE
        lda #POSITION
        jsr WriteFile
        .word any_disk, header
        bne *
        lda SAVE
        sta $0300
        jmp *

any_disk:
        .res 10, $FF
files:  .byte SAVE_ID, $FF
header: .byte SAVE_ID, "SAVE    "
        .word SAVE, 16
        .byte 0
        .word SAVE
        .byte 0
