#!/bin/sh
# Small programs that a more lenient or less complete BIOS gets wrong.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/bios/monitor.sh"

# ends CASE [BYTE_AT_07F2]
ends() {
    "$FDSBUILD" build "$ROOT/tests/bios/cases/$1.ini" -o disk.fds
    booted 'wait 1'
    if [ $# -gt 1 ]; then holds ram 07f2 "$2"; fi
}

# The library must select step 1 itself, since the BIOS does not.
loads_tiles_with_step_32_on() {
    "$FDSBUILD" new project
    cp "$ROOT/tests/bios/cases/step-32.s" project/src/main.s
    printf '%s\n' '[file LATER]' 'id = 0x20' 'type = chr' 'address = 0x0800' 'bytes = 1 2 3 4' \
        >>project/fdsbuild.ini
    make -C project FDSBUILD="$FDSBUILD" MODULES='startup video disk'
    cp project/build/*.fds disk.fds
    booted 'wait 1'
    holds ram 07f2 '01 02 03 04'
}

BENCHES='nestopia machine strict'
on "$BENCHES" 'VINTWait returns with I set' ends vintwait-irq 04
on "$BENCHES" 'UploadObject returns' ends uploadobject
on "$BENCHES" 'a boot file past the top of memory is dropped' ends past-ffff-boots
on "$BENCHES" 'the published IRQ bypass boots' ends irq-bypass
on 'nestopia strict' 'disk_load works with step 32 on' loads_tiles_with_step_32_on
