#!/bin/sh
# Usage: patch.sh FDSBUILD FOLDER. Times applying patches beside cat, and how writing them grows.
set -eu
# shellcheck source=bench/disk.sh
. "$(dirname "$0")/disk.sh"
rm -rf "$2"
mkdir -p "$2/out"
ln -s "$1" "$2/fdsbuild"
cd "$2"
ROUNDS=${ROUNDS:-40}
KINDS='ips ups bps'

build_disks() {
    for sides in 2 20 255; do
        print_manifest $sides >disk.ini
        ./fdsbuild disk.ini -o "$1$sides.fds" 2>notes
    done
}

# On every side one file grows by 100 bytes, and shifts those after it. The patches are for the
# image with a header and are applied to one without, which takes a second try.
prepare() {
    write_payloads
    build_disks old
    for label in TILES LEVEL2; do head -c 100 /dev/urandom >>$label.dat; done
    build_disks new
    tail -c +17 old2.fds >bare.fds
    for kind in $KINDS; do
        ./fdsbuild diff old2.fds new2.fds -o "p.$kind"
        ./fdsbuild convert bare.fds --patch "p.$kind" -o patched.fds 2>notes
        cmp new2.fds patched.fds
    done
}

time_round() {
    hyperfine -N --style none --warmup 2 --runs 10 --export-json "round$1.json" \
        --prepare 'find out -type f -delete' --output ./out/stdout \
        -L kind "$(echo "$KINDS" | tr ' ' ,)" 'cat bare.fds p.{kind}' \
        './fdsbuild convert bare.fds --patch p.{kind} -o out/a.fds' 2>hyperfine.log ||
        { cat hyperfine.log >&2 && exit 1; }
}

# median TEXT: of the commands that contain it, in milliseconds.
median() {
    jq -s --arg text "$1" '[.[].results[] | select(.command | contains($text)) | .times[]]
        | sort | .[length / 2 | floor] * 1000' round*.json
}

print_ratio() {
    echo "$(median "--patch p.$1") $(median "cat bare.fds p.$1")" | awk -v name="--patch .$1" '
        { printf "%-18s %7.2f  %-12s %7.2f %6.2f  %s\n", name, $1, "cat", $2, $1 / $2, "at most 2" }'
}

print_growth() {
    for sides in 2 20 255; do
        hyperfine -N --style none --runs 9 --export-json growth.json \
            --prepare 'find out -type f -delete' \
            "./fdsbuild diff old$sides.fds new$sides.fds -o out/p.$1" 2>hyperfine.log
        echo "$sides $(jq '.results[0].median * 1000' growth.json) $(wc -c <"out/p.$1")" |
            awk -v name="diff -o .$1" '{ printf "%-18s %5d %8.2f %10.3f %9d\n", name, $1, $2, $2 / $1, $3 }'
    done
}

prepare
for round in $(seq "$ROUNDS"); do time_round "$round"; done
printf '%-18s %7s  %-12s %7s %6s  %s\n' Work ms Beside ms Ratio Goal
for kind in $KINDS; do print_ratio "$kind"; done
printf '\n%-18s %5s %8s %10s %9s\n' Work Sides ms 'ms a side' Bytes
for kind in $KINDS; do print_growth "$kind"; done
rm -rf out ./*255.fds
