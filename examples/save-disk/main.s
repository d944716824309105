; Counts its visits on the save disk: each press of A loads the count, adds one and saves it.

.include "common.inc"
.include "disk.inc"

.bss
visits:     .res 1              ; 0-9, and round again

.rodata
title:      centred_text 6, "SAVE DISK. A: COUNT A VISIT"

load:       disk_id DISK_ID_2A
            file_list {FILE_VISITS_ID}
; The position, ID and name come from the manifest, so the saved file replaces the blank one.
save:       disk_id DISK_ID_2A
            save_file FILE_VISITS_POSITION, FILE_VISITS_ID, {FILE_VISITS_NAME}, visits, 1

.code

; In: nothing. Never returns.
.proc main
    load_ax title
    jsr show_title
again:
    jsr wait_for_a
    load_ax load
    jsr disk_load_retry
    bne again
    jsr count_visit
    load_ax save
    jsr disk_save_retry
    bne again
    vram_at 15, 20
    load_ax visits
    ldy #1
    jsr text_print_bcd
    jmp again
.endproc

; In: visits. Out: visits. Clobbers: X.
.proc count_visit
    ldx visits
    inx
    cpx #10
    bcc :+
    ldx #0
:   stx visits
    rts
.endproc
