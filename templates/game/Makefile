# make         builds build/game.fds
# make run     opens the disk in an emulator
# make test    plays test/*.script, with no emulator
# make web     builds build/web/ and build/web.zip, a page that plays it; needs npm
# make serve   shows that page in a browser on this machine
# make clean   removes build/

NAME     := game
SOURCES  := src/main.s src/scenery.s src/play.s src/player.s src/enemies.s src/sea.s \
            src/figures.s src/score.s src/audio.s art/background.s art/sprites.s \
            levels/level1.s levels/level2.s levels/level3.s
MODULES  := startup video text pads sound music split disk prompt
PAYLOADS := main.prg samples.prg vectors.prg sprites.chr tiles.chr \
            level1.prg level2.prg level3.prg

LIB := $(firstword $(wildcard lib ../lib))
include $(LIB)/rules.mk
