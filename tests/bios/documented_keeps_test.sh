#!/bin/sh
# What each call keeps, as documented: any BIOS should pass.
. "$ROOT/tests/lib.sh"
. "$ROOT/tests/bios/contracts.sh"

keeps_the_rest() {
    call_each ''
    judge '!flag && !lost && !result && after != before' changes
}

documented 'calls keep the registers and zero page that they should' keeps_the_rest
