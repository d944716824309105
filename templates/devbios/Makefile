# Builds $(BUILD)/disksys.rom. Needs only cc65.

BUILD ?= build
CA65 ?= ca65
LD65 ?= ld65

# The library is ./lib in a project of its own, ../lib in fdsbuild's source, and .. in a game.
LIB := $(patsubst %/bios.inc,%,$(firstword $(wildcard lib/bios.inc ../lib/bios.inc ../bios.inc)))

$(BUILD)/disksys.rom: $(wildcard *.s *.inc $(LIB)/*.inc) devbios.cfg Makefile | $(BUILD)
	$(CA65) -g -I $(LIB) -o $(@:.rom=.o) devbios.s
	$(LD65) -C devbios.cfg -o $@ --dbgfile $(@:.rom=.dbg) $(@:.rom=.o)

$(BUILD):
	mkdir -p $@

clean:
	rm -f $(addprefix $(BUILD)/disksys.,rom dbg o)

.PHONY: clean
.DELETE_ON_ERROR:
