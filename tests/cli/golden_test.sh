#!/bin/sh
# Runs each file in cases/. A line "--- NAME" starts a part:
#
#   run             shell commands, under `set -e`; `fdsbuild` is the program, data/ is tests/data
#   stdout, stderr  what they must print; without the part, they must print nothing
#   status          their exit status; 0 without the part
#   anything else   a file of that name to start with
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

fdsbuild() {
    "$FDSBUILD" "$@"
}

unpack() {
    mkdir folder
    : >stdout
    : >stderr
    echo 0 >status
    awk '/^--- / { file = ($2 ~ /^(run|stdout|stderr|status)$/ ? "" : "folder/") $2
                   printf "" >file
                   next }
         file { print >file }' "$1"
    ln -s "$ROOT/tests/data" folder/data
}

run_case() {
    unpack "$1"
    set +e
    (
        set -e
        cd folder
        # shellcheck source=/dev/null
        . ../run
    ) >got.stdout 2>got.stderr
    echo $? >got.status
    set -e
    for part in stderr stdout status; do
        diff -u "$part" "got.$part"
    done
}

for file in "$ROOT"/tests/cli/cases/*.case; do
    check "$(basename "$file" .case)" run_case "$file"
done
