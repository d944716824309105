; What the stop and error screens tell a player.

stop_text:
    line ROW_CAUSE,      "THE GAME CRASHED, OR IT USES"
    line ROW_CAUSE + 2,  "CODE THAT THIS BIOS LACKS."
    line ROW_ADVICE,     "PRESS RESET. IF THIS COMES"
    line ROW_ADVICE + 2, "BACK, USE THE ORIGINAL BIOS."
    line ROW_MESSAGE,    "STOPPED AT ", 4
    .byte END_OF_LIST

.macro cause number, words
    .byte number
    .addr words
.endmacro

; The errors of the boot pass. The last row takes any other, which a game may ask to be shown.
causes:
    cause ERROR_NO_DISK,      no_disk
    cause ERROR_BATTERY,      no_power
    cause ERROR_SIDE,         not_side_a
    cause ERROR_DISK_NUMBER,  not_disk_1
    cause ERROR_LICENCE,      no_licence
    cause ERROR_SIGNATURE,    bad_signature
    cause ERROR_INFO_BLOCK,   no_info_block
    cause ERROR_COUNT_BLOCK,  no_file_count
    cause ERROR_HEADER_BLOCK, no_file_header
    cause ERROR_DATA_BLOCK,   no_file_data
    cause ERROR_CRC,          bad_crc
    cause ERROR_END_READING,  end_of_disk
    cause 0,                  try_again

.macro explain name, text, advice
name:
    line ROW_CAUSE, text
    .byte STRUCTURE_CALL
    .addr advice            ; which ends the whole structure
.endmacro

explain no_disk,        "NO DISK",              try_again
explain no_power,       "NO POWER",             check_power
explain not_side_a,     "NOT SIDE A",           insert_first_side
explain not_disk_1,     "NOT DISK 1",           insert_first_side
explain no_licence,     "NO LICENCE OR BYPASS", ask_maker
explain bad_signature,  "BAD SIGNATURE",        try_another
explain no_info_block,  "NO INFO BLOCK",        try_another
explain no_file_count,  "NO FILE COUNT",        try_another
explain no_file_header, "NO FILE HEADER",       try_another
explain no_file_data,   "NO FILE DATA",         try_another
explain bad_crc,        "BAD CRC",              try_another
explain end_of_disk,    "END OF DISK",          try_another

try_another:
    line ROW_ADVICE + 2, "IF THIS COMES BACK, IT IS"
    line ROW_ADVICE + 4, "DAMAGED. USE ANOTHER COPY."
try_again:
    line ROW_ADVICE,     "EJECT THE DISK TO TRY AGAIN."
    .byte END_OF_LIST
check_power:
    line ROW_ADVICE - 2, "CHECK THE DRIVE BATTERIES."
    .byte STRUCTURE_CALL
    .addr try_again
insert_first_side:
    line ROW_ADVICE,     "EJECT THE DISK, AND INSERT"
    line ROW_ADVICE + 2, "SIDE A OF DISK 1."
    .byte END_OF_LIST
ask_maker:
    line ROW_ADVICE,     "THIS DISK CANNOT START."
    line ROW_ADVICE + 2, "ASK ITS MAKER FOR A FIX."
    .byte END_OF_LIST
