# shellcheck shell=sh
# ROMs for the Doctor tests.

# probe FILE MAPPER PRG-KIB CHR-KIB H|V
probe() {
    probe_vertical=0
    if [ "$5" = V ]; then probe_vertical=1; fi
    ca65 -I "$ROOT/templates/lib" -D MAPPER="$2" -D PRG_BANKS=$(($3 / 16)) \
        -D CHR_BANKS=$(($4 / 8)) -D VERTICAL=$probe_vertical -o probe.o "$ROOT/tests/doctor/probe.s"
    ld65 -C "$ROOT/tests/doctor/probe.cfg" -o "$1" probe.o
}

# part FILE OFFSET COUNT: prints those bytes as they are.
part() {
    tail -c "+$(($2 + 1))" "$1" | head -c "$3"
}

# counting FILE SIZE: writes bytes that repeat nowhere.
counting() {
    awk -v size="$2" 'BEGIN { for (i = 0; i * 8 < size; i++) printf "%07d\n", i }' |
        head -c "$2" >"$1"
}
