; Loads the next side's chapter at each press of A.

.include "common.inc"
.include "disk.inc"             ; from `fdsbuild symbols`: the disk IDs and file IDs

.rodata
title:      centred_text 6, "TWO DISKS. A: NEXT CHAPTER"

; The BIOS compares the disk ID with the side in the drive. While they differ, disk_load_retry
; asks the player for the right one.
forest:     disk_id DISK_ID_A
            file_list {FILE_FOREST_ID}
cave:       disk_id DISK_ID_B
            file_list {FILE_CAVE_ID}
tower:      disk_id DISK_ID_2A
            file_list {FILE_TOWER_ID}
sky:        disk_id DISK_ID_2B
            file_list {FILE_SKY_ID}

.code

; In: nothing. Never returns.
.proc main
    load_ax title
    jsr show_title
again:
    load_ax forest
    jsr play_chapter
    load_ax cave
    jsr play_chapter
    load_ax tower
    jsr play_chapter
    load_ax sky
    jsr play_chapter
    jmp again
.endproc

; In: A/X = a request. Out: nothing. Clobbers: A, X, Y.
.proc play_chapter
    jsr disk_load_retry
    bne cancelled
    jsr show_line
    jsr wait_for_a
cancelled:
    rts
.endproc
