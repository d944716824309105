#!/bin/sh
# The emulator drivers must fail when they should, or the tests that use them prove nothing.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/emu/emu.sh"

# The game is one JMP to itself. Its NMI, and so the bypass, goes there too.
idle_disk() {
    cat >idle.ini <<'END'
[disk]
licence = bypass
[file MAIN]
address = 0x6000
bytes = 0x4C 0x00 0x60
[file VECTORS]
address = 0xDFF6
words = 0x6000 0x6000 0x6000 0x6000 0x6000
END
    "$FDSBUILD" build idle.ini -o idle.fds
}

reports_a_hang() {
    idle_disk
    equal hang "$(boot_outcome "$1" idle.fds)"
}

times_out() {
    idle_disk
    exits 3 emulate "$1" idle.fds 'at 10' 'poke 0500=11' 'limit 5' 'until 0500=22 0500=33'
    contains err 'at frame 15: timed out'
    equal 11 "$(peek 0500)"
    equal '50 4e 47' "$(hex timeout.png 1 3)"
}

refuses_bad_steps() {
    idle_disk
    for step in 'jump' 'hold turbo' 'poke 07ff=0000' 'at 1'; do
        exits 1 emulate "$1" idle.fds 'wait 2' "$step"
        contains err 'at frame 2'
    done
}

for emulator in $EMULATORS; do
    check "a game that never reports is a hang ($emulator)" reports_a_hang "$emulator"
    check "a wait that is not met fails ($emulator)" times_out "$emulator"
    check "bad steps fail ($emulator)" refuses_bad_steps "$emulator"
done
