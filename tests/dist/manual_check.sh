#!/bin/sh
# The man pages, which scripts/man.awk derives from docs/.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# rendered PAGE
rendered() {
    mandoc -Tutf8 "$1" | LC_ALL=C.UTF-8 sed "s/.$(printf '\b')//g"
}

words() {
    tr -cs 'A-Za-z0-9_$' '\n' | tr '[:upper:]' '[:lower:]' | LC_ALL=C sort -u
}

# is_whole PAGE SOURCE
is_whole() {
    silent mandoc -Tlint "$BUILD/man/$1"
    rendered "$BUILD/man/$1" >text
    for markup in '`' '**' '](' '|---' '\f'; do
        lacks text "$markup"
    done
    # All but the title, the links' targets and the tables' headings.
    words <text >shown
    awk '!/^\|[-| ]*$/ { print held } { held = /^# / ? "" : $0 } END { print held }' "$ROOT/docs/$2" |
        sed 's/]([^)]*)//g' | words >written
    [ -s written ] || fail "no words in $2"
    equal '' "$(LC_ALL=C comm -23 written shown | xargs)"
}

converts_markdown() {
    cat >page.md <<'PAGE'
# Title

.An **odd** start, 2 × `a\b`; see [keys](manifest.md#keys) and [faults](faults.md).

## Synopsis

    run 'it'

    .again

## Parts

- one
  item

| Key | Value | Default |
|---|---|---|
| `a\|b` | either | none |

```ini
# no heading
```
PAGE
    LC_ALL=C awk -v page='it(1)' -v summary=sums -v other='that(5)' -v version=1 \
        -v date=2026-01-01 -f "$ROOT/scripts/man.awk" page.md >page.1
    silent mandoc -Tlint page.1
    rendered page.1 | sed -n '/^NAME/,/^SEE ALSO/{s/^ *//;s/  */ /g;/./p;}' >text
    diff - text <<'TEXT'
NAME
it - sums
SYNOPSIS
run 'it'
.again
DESCRIPTION
.An odd start, 2 × a\b; see keys in fdsbuild.ini(5) and faults
(docs/faults.md).
PARTS
• one item
a|b either
Default: none
# no heading
SEE ALSO
TEXT
}

check 'fdsbuild(1) is clean, and has every word of its source' is_whole fdsbuild.1 commands.md
check 'fdsbuild.ini(5) is clean, and has every word of its source' is_whole fdsbuild.ini.5 manifest.md
check 'each kind of Markdown' converts_markdown
