#!/bin/sh
# The helpers of the development BIOS. Addresses are written out, to check the library's too.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/bios/monitor.sh"

# on_monitor FUNCTION
on_monitor() {
    monitor_disk 'licence = bypass'
    "$1"
}

# timed NAME ADDRESS Y
timed() {
    echo "poke 0740=$(jsr "$2")60"
    call "$1" 6006 "0000$3"
}

# cycles NAME: without the JSR. ./bare timed an RTS, which takes 6.
cycles() {
    echo $((0x$(peek 07c9 2 "$1" | tr -d ' ') - 0x$(peek 07c9 2 bare | tr -d ' ') + 6))
}

delays() {
    booted "$(timed bare 0743 00)" "$(timed short e149 00)" "$(timed one e153 01)" \
        "$(timed twenty e153 14)" "$(call kept e149 112233)" \
        "$(start "$(jsr e153)" 000000)" 'wait 15' 'ram early' 'wait 1'
    equal $((131 - 6)) "$(cycles short)"
    equal $((1790 + 5)) "$(cycles one)"
    equal $((1790 * 20 + 5)) "$(cycles twenty)"
    holds kept 07c4 '11 22 33'
    # 256 ms is 15.4 frames.
    holds early 07c0 01
    holds ram 07c0 00
}

switches_rendering() {
    booted 'poke 00fe=27' "$(call all e16b)" 'wait 2' 'picture shown' "$(call background e171)" \
        "$(call both e178)" "$(call sprites e17e)" "$(call again e185)" "$(call none e161)" \
        'wait 2' 'picture hidden'
    holds all 00fe 3f
    holds background 00fe 2f
    holds both 00fe 3f
    holds sprites 00fe 37
    holds again 00fe 3f
    holds none 00fe 27
    # What the BIOS left on the screen
    contains shown.txt a
    lacks hidden.txt a
}

waits_for_nmi() {
    three=$(jsr e1b2)$(jsr e1b2)$(jsr e1b2)
    booted 'poke 0100=80' "$(start "$three$three" 112233)" 'wait 5' 'ram early' 'wait 2'
    holds early 07c0 01
    holds ram 07c0 '00 11 22 33 11 22 33'
    holds ram 00ff '10 80'
    holds ram 07d0 '00 00 00'
}

CLEAR=$(call cleared ea84 200000)

writes_a_structure() {
    # Three bytes; a call to a fill of 64, which calls a column; one more byte; the end.
    booted "$CLEAR" 'poke 05fa=2001030a0b0c4c40062005010dff2006010e' \
        'poke 0640=204040774c600660' 'poke 0660=208182112260' 'poke 0002=5a' \
        "$(call written e7bb 000000 05fa)" "$(ppu_page page 20)"
    holds page 0400 '00 0a 0b 0c 00 0d 00'
    holds page 043f "00 $(repeated 64 77) 00 11 00"
    holds page 04a1 '22 00'
    holds written 0002 5a
    holds written 07c8 ff
}

queues_writes() {
    booted "$CLEAR" 'poke 0500=010203' 'poke 0510=22a1a2b1b2' \
        "$(call string e8d2 200403 0500)" "$(call rectangle e8e1 20f000 0510)" \
        "$(call sent e86a)" "$(ppu_page first 20)" "$(ppu_page second 21)"
    holds string 07c4 ff
    holds string 0300 '7d 06 20 04 03 01 02 03 ff'
    holds rectangle 07c4 ff
    holds rectangle 0308 '20 f0 02 a1 a2 21 10 02 b1 b2 ff'
    holds sent 0301 '00 ff'
    holds first 0403 '00 01 02 03 00'
    holds first 04f0 'a1 a2 00'
    holds second 0410 'b1 b2 00'
}

refuses_what_does_not_fit() {
    booted 'poke 0380=5a' 'poke 0510=22a1a2b1b2' "$(call over e8d2 20007b 0500)" \
        "$(call huge e8d2 2000ff 0500)" "$(call exact e8d2 20007a 0500)" \
        'poke 0300=0900ff' "$(call half e8e1 200000 0510)"
    for name in over huge half; do
        holds $name 07c4 01
        holds $name 0301 '00 ff'
    done
    holds exact 07c4 ff
    holds exact 037f 'ff 5a'
}

fills_vram() {
    booted "$(call zeros ea84 020004)" "$(call tiles ea84 037702)" "$(call names ea84 284455)" \
        "$(ppu_page before 02)" "$(ppu_page last 04)" "$(ppu_page after 05)" \
        "$(ppu_page top 28)" "$(ppu_page bottom 2b)"
    holds before 04ff 00
    holds last 0400 "$(repeated 256 77)"
    holds after 0400 00
    holds top 0400 "$(repeated 256 44)"
    holds bottom 0400 "$(repeated 192 44) $(repeated 64 55)"
}

fills_memory() {
    booted 'poke 02ff=11' 'poke 0600=22' "$(call pages ead2 770305)" "$(call zero ead2 330000)"
    holds pages 02ff "11 $(repeated 768 77) 22"
    holds zero 0000 "$(repeated 256 33) c0"
}

# Tile 1 is made solid, then shown once in the background and once as a sprite.
scrolls_and_sends_sprites() {
    booted "$CLEAR" "$(call blank ea84 100001)" "$(call hide ead2 ff0202)" \
        'poke 0500=101048ff208401013f00020f303f110116ff' "$(call drawn e7bb 000000 0500)" \
        'poke 0200=63010050' 'poke 00fc=05031e18' \
        "$(run shown "$(jsr e1b2)$(jsr e9c8)$(jsr eaea)$(jsr e16b)")" 'wait 2' 'picture screen'
    equal 128 "$(tr -d '.\n' <screen.txt | wc -c | tr -d ' ')"
    equal "$(repeated 8 '########')" "$(region screen $((32 - 3)) $((32 - 5)) 8 8 | xargs)"
    equal "$(repeated 8 '########')" "$(region screen 80 100 8 8 | xargs)"
}

converts_coordinates() {
    booted 'poke 0002=af6d' "$(call tile e97d)" "$(call pixel e997)"
    # Row 21, column 13
    holds tile 0000 '22 ad'
    holds pixel 0002 'a8 68'
}

shifts_a_seed() {
    # Counts in $0600 the calls that it takes for a seed of $80 $00 to come round.
    loop="a220a002$(jsr e9b1)ee0006d003ee0106a52129fed0eba520c980d0e5"
    booted 'poke 0020=02008155' "$(call once e9b1 002003)" \
        'poke 0020=8000' 'poke 0600=0000' "$(run period "$loop")"
    holds once 0020 '81 00 40 55'
    holds period 0600 'ff 7f'
}

counts_timers_down() {
    booted 'poke 0020=010500070009' "$(call first e9d3 222024)" "$(call second e9d3 222024)"
    holds first 0020 '00 04 00 07 00 09'
    holds second 0020 '09 03 00 06 00 09'
}

follows_inline_pointers() {
    # $0600 fetches its caller's pointer; $0610 and $0620 load A and return.
    booted "poke 0600=$(jsr e844)60" 'poke 0610=a91160' 'poke 0620=a92260' \
        "$(run fetched "$(jsr 0600 1234)a977")" "$(call first eafd 000000 0610 0620)" \
        "$(call second eafd 010000 0610 0620)"
    holds fetched 0000 '34 12'
    holds fetched 07c4 77
    holds first 07c4 11
    holds second 07c4 22
    holds second 07c8 ff
}

reads_pads() {
    booted 'hold a start left' 'hold2 b select up' 'poke 0000=ffff' "$(call held e9eb 000033)" \
        'poke 0000=0104' "$(call merged ea0d)"
    holds held 00f5 '92 68'
    holds held 0000 '00 00'
    holds held 07c6 33
    holds merged 00f5 '93 6c'
}

reads_presses() {
    set --
    for address in ea1a ea1f ea36 ea4c; do
        set -- "$@" 'poke 00f7=8108' "$(call $address $address)"
    done
    booted 'hold a down' 'hold2 b up' "$@" 'poke 00f5=8108ffff' "$(call four ea68)"
    for address in ea1a ea1f ea36 ea4c; do
        holds $address 00f5 '04 40 84 48'
    done
    holds four 00f1 '04 40 00 00 84 48 00 00'
}

# With bit 1 of $4016 stuck, a first expansion pad seems to have every button down.
reads_expansion_pads() {
    set --
    for address in e9eb ea1a ea1f ea36 ea4c ea68; do
        set -- "$@" 'poke 00f5=00000f00' "$(call $address $address)"
    done
    booted 'stuck 4016=02' "$@"
    holds e9eb 0000 'ff 00'
    for address in ea1a ea36; do holds $address 00f5 '00 00 00 00'; done
    for address in ea1f ea4c; do holds $address 00f5 'f0 00 ff 00'; done
    holds ea68 00f1 '00 00 f0 00 00 00 ff 00'
}

in_both 'Delay131 and Delayms are exact' on_monitor delays
in_both 'the six rendering switches' on_monitor switches_rendering
in_both 'VINTWait' on_monitor waits_for_nmi
in_both 'VRAMStructWrite' on_monitor writes_a_structure
in_both 'the VRAM buffer is filled and sent' on_monitor queues_writes
in_both 'the VRAM buffer refuses what does not fit' on_monitor refuses_what_does_not_fit
in_both 'VRAMFill' on_monitor fills_vram
in_both 'MemFill' on_monitor fills_memory
in_both 'SetScroll and SpriteDMA' on_monitor scrolls_and_sends_sprites
in_both 'Pixel2NamConv and Nam2PixelConv' on_monitor converts_coordinates
in_both 'Random' on_monitor shifts_a_seed
in_both 'CounterLogic' on_monitor counts_timers_down
in_both 'FetchDirectPtr and JumpEngine' on_monitor follows_inline_pointers
in_both 'ReadPads and OrPads' on_monitor reads_pads
in_both 'the five calls that find presses' on_monitor reads_presses
in_one fceux 'expansion pads' on_monitor reads_expansion_pads
