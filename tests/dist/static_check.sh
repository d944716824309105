#!/bin/sh
# The static Linux program, whose C library is musl, does what the ordinary build does.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/dist/release.sh
. "$ROOT/tests/dist/release.sh"

needs_no_library() {
    readelf --program-headers --wide "$STATIC" >headers
    contains headers LOAD
    lacks headers INTERP
    lacks headers DYNAMIC
}

carries_notices() {
    "$STATIC" help licence >notices
    cat "$ROOT/LICENSE" /usr/share/doc/musl/copyright | cmp - notices
}

check "it carries musl's notice" carries_notices
check 'it needs no shared library' needs_no_library
check 'the golden cases, with every file the same' matches_golden "$STATIC"
check_legacy_manifests "$STATIC"
