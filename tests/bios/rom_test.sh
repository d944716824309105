#!/bin/sh
# The assembled ROMs in rom/ are what their source gives.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# same_as_source KEPT ASSEMBLED
same_as_source() {
    make -s -C "$ROOT/templates/devbios" BUILD="$WORK/build"
    cmp "$ROOT/rom/$1" "$WORK/build/$2" || fail "rom/$1 is out of date: run 'make roms'"
}

check "rom/devbios.rom equals its source" same_as_source devbios.rom disksys.rom
check "rom/devbios-strict.rom equals its source" \
    same_as_source devbios-strict.rom disksys-strict.rom
