# shellcheck shell=sh
# Small disks, and assertions on what `check` says of them. Source it after tests/lib.sh.

# shellcheck disable=SC2034 # for the scripts that source this one
{
    BYPASS='licence = bypass'
    LICENSED='licence = licence.dat'
    # 128 bytes that end in the vectors, with the NMI at $DF80. They report to boot_outcome.
    MAIN='[file MAIN]|id = 0|source = program.dat|address = 0xDF80'
    NMI='[file NMI]|id = 1|address = 0x2000|bytes = 0x90'
}

# disk LINES...: writes disk.ini, which opens with [disk]. A `|` starts a new line.
disk() {
    [ -e program.dat ] || cp "$ROOT/examples/faults/program.dat" .
    [ -e licence.dat ] || cp "$ROOT/tests/bios/stand-in-licence.dat" licence.dat
    printf '%s\n' '[disk]' "$@" | tr '|' '\n' >disk.ini
}

# file_at LABEL ID ADDRESS SIZE [TYPE]: prints a section, with data that is not all one byte.
file_at() {
    echo "[file $1]|id = $2|address = $3|size = $4|fill = 0x11 0x22|type = ${5:-prg}"
}

# files COUNT SIZE: prints sections for files that are not loaded at boot.
files() {
    files_made=0
    while [ "$files_made" -lt "$1" ]; do
        files_made=$((files_made + 1))
        file_at "F$files_made" $((files_made + 16)) 0x6000 "$2"
    done
}

# image FILE [OPTION...]: builds disk.ini, whatever it warns of.
image() {
    exits 0 "$FDSBUILD" build disk.ini -o "$@"
}

# examine SUBJECT [OPTION...]: leaves the report in ./report, and the exit status in $status.
examine() {
    status=0
    "$FDSBUILD" check --json "$@" >report 2>err || status=$?
    [ -s report ] || fail "no report on $*: $(cat err)"
}

# reported FILTER: prints that part of the report.
reported() {
    jq -r "$1" report
}

# The error number, or else the result.
outcome() {
    reported '.boot.error // .boot.result'
}

# verdict OUTCOME SUBJECT [OPTION...]
verdict() {
    verdict_expected=$1
    shift
    examine "$@"
    [ "$(outcome)" = "$verdict_expected" ] ||
        fail "not $verdict_expected for $*: $(reported .boot)"
}
