#!/bin/sh
# build-disk.sh FDSBUILD NAME
# Builds NAME.ini in each container that can hold it, and prints its rows of the index.
# The manifest's first line describes the disk, and comments after it say:
#
#   needs        what a container must keep: blocks (the default), crcs or track
#   certainty    documented, modelled or unsettled
#   as-fds       the result and its certainty without gaps, if they are not those of the track
#   observed     the emulators in which the .fds gives that result
#   seen-FORMAT  those in which that container was tried, each with =RESULT if it gave another
set -eu

fdsbuild=$1
name=$2
needs=blocks
as_fds=
seen=

{
    read -r _ description
    while read -r first second rest; do
        case "$first $second" in
        '; needs:') needs=$rest ;;
        '; certainty:') certainty=$rest ;;
        '; as-fds:') as_fds=$rest ;;
        '; observed:') seen="$seen fds:$rest" ;;
        '; seen-'*) seen="$seen ${second#seen-}$rest" ;;
        'expect =') expect=$rest ;;
        esac
    done
} <"$name.ini"

containers='bin.bin raw.raw hxc.qd ares'
case $needs in
crcs) containers="qd.qd $containers" ;;
blocks) containers="fds.fds qd.qd $containers bung.A venus.A fqd.fqd" ;;
esac

# row CONTAINER FILE RESULT CERTAINTY OBSERVED
row() {
    printf '%s\t' "$name" "$1" "$2" "$3" "$4" "$5"
    printf '%s\n' "$description"
}

set --
for container in $containers; do
    format=${container%.*}
    file=$format/$name${container#"$format"}
    mkdir -p "build/$format"
    set -- "$@" -f "$format" -o "build/$file"
    observed=-
    for entry in $seen; do
        if [ "${entry%%:*}" = "$format" ]; then observed=${entry#*:}; fi
    done
    if [ "$format" = fds ]; then
        result=${as_fds:-$expect $certainty}
        row fds "$file" "${result% *}" "${result#* }" "$observed"
    else
        row "$format" "$file" "$expect" "$certainty" "$observed"
    fi
done
"$fdsbuild" build "$name.ini" -Werror=all "$@"
