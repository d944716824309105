# Builds $(BUILD)/disksys.rom. Needs only cc65.

BUILD ?= build
CA65 ?= ca65
LD65 ?= ld65

# The library is ./lib in a project of its own, ../lib in fdsbuild's source, and .. in a game.
LIB := $(patsubst %/bios.inc,%,$(firstword $(wildcard lib/bios.inc ../lib/bios.inc ../bios.inc)))

MODULES := entries reset screen stop drive blocks load save info timing pads ppu vram misc
OBJECTS := $(MODULES:%=$(BUILD)/%.o)

$(BUILD)/disksys.rom: devbios.cfg $(OBJECTS)
	$(LD65) -C devbios.cfg -o $@ --dbgfile $(BUILD)/disksys.dbg -m $(BUILD)/disksys.map $(OBJECTS)

$(BUILD)/%.o: %.s Makefile | $(BUILD)
	$(CA65) -g -I $(LIB) --create-dep $(@:.o=.d) -o $@ $<

$(BUILD):
	mkdir -p $@

clean:
	rm -f $(OBJECTS) $(OBJECTS:.o=.d) $(addprefix $(BUILD)/disksys.,rom dbg map)

.PHONY: clean
.DELETE_ON_ERROR:

-include $(OBJECTS:.o=.d)
