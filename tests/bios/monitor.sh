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

# in_both NAME FUNCTION [ARGUMENT...]: one test for each emulator, whose name is then in $EMULATOR.
in_both() {
    in_both_name=$1
    shift
    for EMULATOR in $EMULATORS; do
        check "$in_both_name ($EMULATOR)" "$@"
    done
}

# in_one EMULATOR NAME FUNCTION [ARGUMENT...]: for what only one of them can show.
in_one() {
    EMULATOR=$1
    in_one_name=$2
    shift 2
    check "$in_one_name ($EMULATOR)" "$@"
}

# booted STEP...: boots ./disk.fds, then takes the steps.
booted() {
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
    start "$2" "${3:-}"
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
    equal "$1 $2: $3" "$1 $2: $(peek "$2" $(((${#3} + 1) / 3)) "$1")"
}

# returned NAME A [Y]: checks a disk call's result. Z must follow A, and the stack be level.
returned() {
    holds "$1" 07c4 "$2"
    if [ "$2" = 00 ]; then holds "$1" 07c7 '02 ff'; else holds "$1" 07c7 '00 ff'; fi
    if [ $# -gt 2 ]; then holds "$1" 07c6 "$3"; fi
}

# repeated COUNT BYTE: prints "ff ff ff".
repeated() {
    yes "$2" | head -n "$1" | xargs
}
