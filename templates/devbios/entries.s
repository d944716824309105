; $E000-$EEFF: every documented address, and the interrupt handlers.

; Fills up to `address` with JSR $F8A0, whose bytes are $20 $A0 $F8. A jump to the second byte
; runs LDY #$F8 and one to the third runs SED, before the next JSR; so `trap` can tell exactly
; where it landed; only the last two bytes before an entry run on into it. Filling with BRK would
; be simpler, but would add a test to every IRQ.
.macro traps_until address
    .local size
    size = address - *
    .assert size >= 0, error, "the code before this entry is too long"
    .if size .mod 3 = 2
        .byte <trap
    .endif
    .if size .mod 3 > 0
        .byte >trap
    .endif
    .repeat size / 3
        jsr trap
    .endrepeat
.endmacro

.macro entry address, routine
    traps_until address
    jmp routine
.endmacro

entry BIOS_Delay131,                delay_131
entry BIOS_Delayms,                 delay_ms
entry BIOS_DisPFObj,                hide_all
entry BIOS_EnPFObj,                 show_all
entry BIOS_DisObj,                  hide_sprites
entry BIOS_EnObj,                   show_sprites
entry BIOS_DisPF,                   hide_background
entry BIOS_EnPF,                    show_background

traps_until BIOS_NMI

; Passes an NMI to the vector that $0100 picks, or ends a VINTWait.
; In: nothing. Out: nothing. Clobbers: nothing.
.proc nmi
    bit BIOS_NMI_MODE
    bpl low_modes
    bvc vector2
    jmp (VECTOR_NMI3)
vector2:
    jmp (VECTOR_NMI2)
low_modes:
    bvc waiting
    jmp (VECTOR_NMI1)
waiting:
    jmp end_nmi_wait
.endproc

entry BIOS_VINTWait,                wait_for_nmi

traps_until BIOS_IRQ

; Passes an IRQ to the handler that $0101 picks.
; In: nothing. Out: nothing. Clobbers: nothing.
.proc irq
    bit BIOS_IRQ_MODE
    bmi high_modes
    bvc skipping
    jmp transfer_irq
skipping:
    jmp skip_irq
high_modes:
    bvc acknowledge
    jmp (VECTOR_IRQ)
acknowledge:
    bit FDS_STATUS
    jsr BIOS_Delay131       ; idling in ROM lets the adapter refresh its RAM
    rti
.endproc

entry BIOS_LoadFiles,               load_files

traps_until BIOS_AppendFile
    lda #END_OF_LIST        ; as a position: after the last file

entry BIOS_WriteFile,               write_file
entry BIOS_CheckFileCount,          check_file_count
entry BIOS_AdjustFileCount,         adjust_file_count
entry BIOS_SetFileCount1,           set_file_count_plus_1
entry BIOS_SetFileCount,            set_file_count
entry BIOS_GetDiskInfo,             get_disk_info
entry BIOS_CheckDiskHeader,         check_disk_header
entry BIOS_GetNumFiles,             read_file_count
entry BIOS_SetNumFiles,             write_file_count
entry BIOS_FileMatchTest,           match_file
entry BIOS_SkipFiles,               skip_files
entry BIOS_WaitForReady,            wait_for_ready
entry BIOS_StopMotor,               stop_motor
entry BIOS_CheckBlockType,          begin_reading_block
entry BIOS_WriteBlockType,          begin_writing_block
entry BIOS_StartXfer,               begin_side
entry BIOS_EndOfBlockRead,          end_reading_block
entry BIOS_EndOfBlockWrite,         end_writing_block
entry BIOS_XferDone,                end_pass
entry BIOS_Xfer1stByte,             transfer_first_byte
entry BIOS_XferByte,                transfer_byte
entry BIOS_VRAMStructWrite,         write_vram_structure
entry BIOS_FetchDirectPtr,          fetch_pointer
entry BIOS_WriteVRAMBuffer,         write_vram_buffer
entry BIOS_PrepareVRAMString,       queue_string
entry BIOS_PrepareVRAMStrings,      queue_rectangle
entry BIOS_Pixel2NamConv,           pixel_to_nametable
entry BIOS_Nam2PixelConv,           nametable_to_pixel
entry BIOS_Random,                  shift_random
entry BIOS_SpriteDMA,               send_sprites
entry BIOS_CounterLogic,            count_down_timers
entry BIOS_ReadPads,                read_pads
entry BIOS_OrPads,                  merge_expansion_pads
entry BIOS_ReadDownPads,            read_presses
entry BIOS_ReadOrDownPads,          read_merged_presses
entry BIOS_ReadDownVerifyPads,      read_verified_presses
entry BIOS_ReadOrDownVerifyPads,    read_verified_merged_presses
entry BIOS_ReadDownExpPads,         read_four_pads
entry BIOS_VRAMFill,                fill_vram
entry BIOS_MemFill,                 fill_pages
entry BIOS_SetScroll,               set_scroll
entry BIOS_JumpEngine,              jump_by_table
entry BIOS_StartMotor,              start_motor
