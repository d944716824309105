# make         builds build/sketch.fds
# make run     opens the disk in an emulator
# make clean   removes build/

NAME     := sketch
SOURCES  := src/main.c src/crt0.s src/fds.s src/tiles.s
MODULES  := startup video text pads sound disk prompt
PAYLOADS := main.prg vectors.prg tiles.chr

LIB := $(firstword $(wildcard lib ../lib))
include $(LIB)/rules.mk
