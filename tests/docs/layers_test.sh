#!/bin/sh
# Holds the code to docs/architecture.md.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# includes_only FOLDER ALLOWED...
includes_only() {
    sed -n 's|^#include "\([a-z]*\)/.*|\1|p' "$ROOT/fdsbuild/$1"/*.[ch] | sort -u >used
    contains used "$1"
    printf '%s\n' "$@" | sort >allowed
    equal '' "$(comm -23 used allowed)"
}

core_is_quiet() {
    grep -nE '\b(exit|abort|printf|fprintf|puts|perror) *\(|[^/]\bstd(out|err)\b' \
        "$ROOT"/fdsbuild/*/*.c >found
    contains found /cli/main.c
    equal '' "$(grep -v /fdsbuild/cli/ found)"
}

check 'base includes nothing above it' includes_only base
check 'disk includes only base' includes_only disk base
for folder in check fault doctor format; do
    check "$folder includes only disk and base" includes_only $folder disk base
done
check 'manifest does not include cli' includes_only manifest check fault doctor format disk base
check 'only cli prints or exits' core_is_quiet
