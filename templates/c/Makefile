# make         builds build/sketch.fds
# make run     opens the disk in an emulator
# make test    plays test/*.script, with no emulator
# make web     builds build/web/ and build/web.zip, a page that plays it; needs npm
# make serve   shows that page in a browser on this machine
# make clean   removes build/

NAME     := sketch
SOURCES  := src/main.c src/crt0.s src/fds.s src/tiles.s src/samples.s
MODULES  := startup video text pads sound disk prompt
PAYLOADS := main.prg samples.prg vectors.prg tiles.chr

LIB := $(firstword $(wildcard lib ../lib))
include $(LIB)/rules.mk
