#!/bin/sh
# Usage: machine.sh FDSBUILD NESTOPIA_HOST FOLDER. Times the game template in our machine and in
# Nestopia, under the same BIOS, and prints ratios.
set -eu
rm -rf "$3"
mkdir -p "$3"
ln -s "$1" "$3/fdsbuild"
ln -s "$2" "$3/nestopia-host"
cd "$3"
ROUNDS=${ROUNDS:-10}
FRAMES=3000
TITLE_SCENE=02

for core in "${NESTOPIA_CORE:-}" /usr/lib/*/libretro/nestopia_libretro.so \
    /usr/lib/libretro/nestopia_libretro.so; do
    if [ -f "$core" ]; then break; fi
done
NESTOPIA="./nestopia-host $core game.fds . . timeout.rgb"
RUN="./fdsbuild run game.fds --frames $FRAMES"
CHECK='./fdsbuild check game.fds'

prepare() {
    ./fdsbuild new game --template game >/dev/null
    make -s -C game FDSBUILD="$PWD/fdsbuild"
    cp game/build/game.fds .
    ./fdsbuild bios -o disksys.rom
    echo "wait $FRAMES" >frames.steps
    awk -v title=$TITLE_SCENE '$3 == ".scene" { print "until " substr($2, 3) "=" title; exit }' \
        game/build/game.labels >title.steps
    test -s title.steps
    $CHECK --json | jq -e .boot.ran >/dev/null || { echo "check did not run the boot" >&2 && exit 1; }
}

# Through a shell, for the redirections; hyperfine takes the shell's own time off.
time_round() {
    hyperfine --style none --runs 2 --export-json "round$1.json" \
        -n run "$RUN" -n frames "$NESTOPIA <frames.steps" \
        -n check "$CHECK" -n title "$NESTOPIA <title.steps" 2>hyperfine.log ||
        { cat hyperfine.log >&2 && exit 1; }
}

median_ms() {
    jq -s --arg name "$1" '[.[].results[] | select(.command == $name) | .times[]]
        | sort | .[length / 2 | floor] * 1000' round*.json
}

# print_row WORK COMMAND OURS THEIRS GOAL
print_row() {
    # shellcheck disable=SC2086 # a list of words
    env time -f %M -o memory.txt $2 >/dev/null 2>&1
    echo "$(median_ms "$3") $(median_ms "$4") $(cat memory.txt)" | awk -v work="$1" -v goal="$5" '
        { printf "%-18s %7.0f %12.0f %6.2f %9.1f  %s\n", work, $1, $2, $1 / $2, $3 / 1024, goal }'
}

prepare
for round in $(seq "$ROUNDS"); do time_round "$round"; done
printf '%-18s %7s %12s %6s %9s  %s\n' Work ms 'Nestopia ms' Ratio 'Peak MiB' Goal
print_row "run, $FRAMES frames" "$RUN" run frames 'at most 0.50, under 16 MiB'
print_row 'check' "$CHECK" check title 'under 0.50, under 16 MiB'
