#!/bin/sh
# The make rules that the templates share.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/templates/project.sh
. "$ROOT/tests/templates/project.sh"

# Makes everything old, so that an edit is newer on any file system.
age() {
    touch -d '10 seconds ago' "$WORK/old"
    find "$PROJECT" -exec touch -r "$WORK/old" {} +
}

# remade: runs make, and prints the files that it wrote, leaving out by-products.
remade() {
    touch -d '5 seconds ago' marker
    make -s -j4 -C "$PROJECT" >&2
    make -sq -C "$PROJECT" >&2 || fail 'make -q fails after make'
    (cd "$PROJECT/build" && find . -newer "$OLDPWD/marker" \
        \( -name '*.o' -o -name '*.fds' -o -name 'disk.*' -o -name '*.labels' \)) |
        sed 's|^\./||' | LC_ALL=C sort | xargs
    age
}

builds_cleanly() {
    "$FDSBUILD" new 'my project' --template "$1" >/dev/null
    cd 'my project'
    find . -type f | sort >../sources
    silent make -s -j8
    rm out err
    make -sq
    cat build/*.fds >../parallel
    "$FDSBUILD" check ../parallel
    contains build/*.dbg 'src/main.'
    contains .gitignore build/
    make -s clean
    find . -type f | sort | cmp - ../sources
    make -s
    cmp build/*.fds ../parallel
}

rebuilds_only_what_changed() {
    new_project game game
    age
    equal '' "$(remade)"
    touch game/levels/level2.s
    equal 'game.fds game.labels levels/level2.s.o' "$(remade)"
    touch game/lib/font.inc
    equal 'game.fds game.labels lib/text.s.o' "$(remade)"
    touch game/link.cfg
    equal 'game.fds game.labels' "$(remade)"
    touch game/fdsbuild.ini
    equal 'disk.inc game.fds game.labels src/main.s.o src/score.s.o' "$(remade)"
    rm game/build/level3.prg
    equal 'game.fds game.labels' "$(remade)"
}

follows_c_headers() {
    new_project c c
    age
    touch c/src/fds.h
    equal 'sketch.fds sketch.labels src/main.c.o' "$(remade)"
}

follows_the_manifest() {
    new_project hello hello
    age
    echo one >hello/notes.txt
    printf '[file NOTES]\nid = 32\nsource = notes.txt\naddress = 0xA000\n' >>hello/fdsbuild.ini
    make -s -C hello
    age
    echo 'second thoughts' >hello/notes.txt
    equal hello.fds "$(remade)"
    contains hello/build/hello.fds 'second thoughts'
    rm hello/build/hello.bin
    equal hello.fds "$(remade)"
    contains hello/build/hello.bin 'second thoughts'
}

stops_on_a_warning() {
    new_project hello hello
    age
    edit hello/fdsbuild.ini '/^licence/d'
    exits 2 make -s -C hello
    contains err Werror
    exits 1 make -sq -C hello
    make -s -C hello FDSFLAGS=
}

refuses_bad_art() {
    new_project game game
    age
    edit game/levels/level1.s 's/~~~~"/~~~?"/'
    edit game/art/sprites.s 's/"\.\./"x./'
    exits 2 make -sk -C game
    contains err "'?' is not a cell"
    contains err "'x' is not a pixel"
}

for template in hello game c; do
    check "$template builds alike with -j and without, silently, and only in build/" \
        builds_cleanly "$template"
done
check 'only what changed is rebuilt' rebuilds_only_what_changed
check 'a changed C header is noticed' follows_c_headers
check 'files that only the manifest names are noticed' follows_the_manifest
check 'a warning about the disk stops the build' stops_on_a_warning
check 'a stray character in art or a map is an error' refuses_bad_art
