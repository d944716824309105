#!/bin/sh
# The recipes of docs/other-tools.md whose tools can be installed, taken from the page itself.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/templates/project.sh
. "$ROOT/tests/templates/project.sh"

# The system's Pillow may be out of sight of the first Python on PATH.
for PYTHON in python3 /usr/bin/python3 ''; do
    [ -n "$PYTHON" ] || fail 'Pillow is not installed: run make setup test'
    if "$PYTHON" -c 'import PIL' 2>/dev/null; then break; fi
done
export PYTHON

# draw FILE: makes a PNG of the rows of art on standard input.
draw() {
    "$PYTHON" -c '
import sys
from PIL import Image
rows = [line.split("\"")[1].replace(" ", "") for line in sys.stdin if line.startswith("    \"")]
image = Image.new("P", (len(rows[0]), len(rows)))
image.putpalette([255, 255, 255, 0, 0, 0, 255, 200, 0, 0, 90, 255, 255, 0, 0])
image.putdata([".-+#X".index(pixel) for pixel in "".join(rows)])
image.save(sys.argv[1])' "$1"
}

# The sprite of hello, through the recipe, must give the disk that ca65's art macros give.
converts_a_picture() {
    new_project hello hello
    cp hello/build/hello.fds expected.fds
    make -s -C hello clean
    draw hello/art.png <hello/src/tiles.s
    code_block other-tools.md python >hello/png2chr.py
    code_block other-tools.md make >>hello/Makefile
    edit hello/fdsbuild.ini 's|build/tiles.chr|build/art.chr|'
    silent make -s -C hello
    cmp hello/build/hello.fds expected.fds
}

refuses_other_pictures() {
    code_block other-tools.md python >png2chr.py
    sed 's/"\./"X/' "$ROOT/templates/hello/src/tiles.s" | draw five-colours.png
    sed 's/^    "./    "/' "$ROOT/templates/hello/src/tiles.s" | draw narrow.png
    for picture in five-colours narrow; do
        exits 1 "$PYTHON" png2chr.py $picture.png out.chr
        contains err 'first 4 colours'
    done
    absent out.chr
}

check 'a PNG becomes the tiles that it shows' converts_a_picture
check 'a fifth colour, or part of a tile, is refused' refuses_other_pictures
