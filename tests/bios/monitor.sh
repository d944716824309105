# shellcheck shell=sh
# Disks that carry monitor.s, and steps for `emulate` that make it call the BIOS.
# Tests keep their data in $0500-$06FF.

. "$ROOT/tests/emu/emu.sh"

ca65 -I "$ROOT/templates/lib" -o "$WORK/monitor.o" "$ROOT/tests/bios/monitor.s" || exit 1
ld65 -C "$ROOT/tests/bios/monitor.cfg" -o "$WORK/monitor" "$WORK/monitor.o" || exit 1

STARTED='until 07f0=c50d'

# monitor_disk DISK_KEYS [SECTIONS [OPTION...]]: builds ./disk.fds, whose first two files, IDs 0
# and 1, are the monitor.
monitor_disk() {
    cp "$WORK/monitor.prg" "$WORK/monitor.vectors" .
    cat >disk.ini <<END
[disk]
$1
[file MONITOR]
source = monitor.prg
address = 0x6000
[file VECTORS]
source = monitor.vectors
address = 0xDFF6
${2:-}
END
    shift
    if [ $# -gt 0 ]; then shift; fi
    "$FDSBUILD" build disk.ini -o disk.fds "$@"
}

# A bench is a drive with a BIOS: the plain one in fceux, nestopia or our own machine, or the strict
# one in the machine.
PLAIN='fceux nestopia machine'

# on BENCHES NAME FUNCTION [ARGUMENT...]: one test for each bench. It sets $EMULATOR and $BIOS.
on() {
    on_benches=$1
    on_name=$2
    shift 2
    for on_bench in $on_benches; do
        EMULATOR=$on_bench
        BIOS=${tested_bios:-$ROOT/rom/devbios.rom}
        if [ "$on_bench" = strict ]; then
            [ -z "${tested_bios:-}" ] || continue
            EMULATOR=machine
            BIOS=$ROOT/rom/devbios-strict.rom
        fi
        check "$on_name ($on_bench)" "$@"
    done
}

# documented_on BENCHES NAME FUNCTION [ARGUMENT...]: the same, but on $FDS_BIOS if that is set.
documented_on() {
    case ${FDS_BIOS:-} in
    '' | /*) tested_bios=${FDS_BIOS:-} ;;
    *) tested_bios=$PWD/$FDS_BIOS ;;
    esac
    on "$@"
    tested_bios=
}

documented() {
    documented_on "$PLAIN strict" "$@"
}

# booted STEP...: boots ./disk.fds, which by default has only the monitor, then takes the steps.
booted() {
    [ -e disk.fds ] || monitor_disk 'licence = bypass'
    emulate "$EMULATOR" disk.fds "$STARTED" "$@"
}

# word ADDRESS...: prints e1f8 as f8e1.
word() {
    for word_address; do
        printf '%s%s' "${word_address#??}" "${word_address%??}"
    done
}

# jsr ADDRESS [INLINE_WORD...]: prints machine code.
jsr() {
    printf '20%s' "$(word "$@")"
}

# start CODE [AAXXYY]: steps that start machine code, with those registers.
start() {
    echo "poke 0700=${1}60"
    echo "poke 07c0=01${2:-000000}"
}

# run NAME CODE [AAXXYY]: steps that run it to its end, and save RAM as ./NAME.
run() {
    echo 'poke 07c8=00'
    start "$2" "${3:-}"
    echo 'until 07c8=ff' # the stack is level, and the monitor did not merely restart
    echo 'until 07c0=00'
    echo "ram $1"
}

# call NAME ADDRESS [AAXXYY [INLINE_WORD...]]: the same for one call.
call() {
    call_name=$1
    call_address=$2
    call_registers=${3:-}
    shift 2
    if [ $# -gt 0 ]; then shift; fi
    run "$call_name" "$(jsr "$call_address" "$@")" "$call_registers"
}

# cpu_page NAME PAGE, ppu_page NAME PAGE: steps that save RAM as ./NAME, with that page at $0400.
cpu_page() {
    call "$1" 6000 "${2}0000"
}

ppu_page() {
    call "$1" 6003 "${2}0000"
}

# holds NAME ADDRESS BYTES: checks saved RAM against bytes such as "c5 0d".
holds() {
    holds_found=$(peek "$2" $(((${#3} + 1) / 3)) "$1")
    [ "$holds_found" = "$3" ] || fail "$1: \$$2 holds $holds_found, not $3"
}

# bits NAME ADDRESS MASK VALUE: the same for part of a byte. The flags are at 07c7.
bits() {
    bits_found=$(printf %02x $((0x$(peek "$2" 1 "$1") & 0x$3)))
    [ "$bits_found" = "$4" ] || fail "$1: \$$2 AND $3 is $bits_found, not $4"
}

# returned NAME A [Y]: checks a disk call's result. Z must follow A, and the stack be level.
returned() {
    holds "$1" 07c4 "$2"
    if [ "$2" = 00 ]; then bits "$1" 07c7 02 02; else bits "$1" 07c7 02 00; fi
    holds "$1" 07c8 ff
    if [ $# -gt 2 ]; then holds "$1" 07c6 "$3"; fi
}

# repeated COUNT BYTE: prints "ff ff ff".
repeated() {
    yes "$2" | head -n "$1" | xargs
}

# step_32 NAME: steps that make the PPU step by 32, in $2000 and its mirror.
step_32() {
    run "$1" 85ff8d0020 140000
}

# timed NAME ADDRESS Y: steps that time a call. One called "bare" must time 0743, an RTS.
timed() {
    echo "poke 0740=$(jsr "$2")60"
    call "$1" 6006 "0000$3"
}

# cycles NAME: prints what it took, with its JSR.
cycles() {
    echo $((0x$(peek 07c9 2 "$1" | tr -d ' ') - 0x$(peek 07c9 2 bare | tr -d ' ') + 12))
}
