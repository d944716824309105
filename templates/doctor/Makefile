# make           builds build/gems.nes, and the disk set build/gems.A and build/gems.B
# make trainer   also builds build/gems-trainer.A and .B, the set with the trainer
# make test      plays the scripts in test/ on both sets, in a model of the copier
# make run       opens the .nes in an emulator
# make clean     removes build/
#
# lib/rules.mk makes and runs a .fds, which cannot hold these sides, so the rules are here.

NAME    := gems
SOURCES := src/cartridge.s src/main.s src/screen.s src/rooms.s src/trainer.s
LIB     := $(firstword $(wildcard lib ../lib))

FDSBUILD ?= fdsbuild
CA65     ?= ca65
LD65     ?= ld65
EMULATOR ?= fceux
FDSFLAGS ?= -Werror

# link.cfg and the manifests name this folder too.
BUILD   := build
ROM     := $(BUILD)/$(NAME).nes
OBJECTS := $(patsubst src/%.s,$(BUILD)/%.o,$(SOURCES))

# sh answers a bare `echo` with nothing; cmd.exe does not.
REMOVE_BUILD := $(if $(shell echo),if exist $(BUILD) rmdir /s /q,rm -rf) $(BUILD)

.PHONY: all trainer test-trainer run clean
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(BUILD)/$(NAME).A
trainer: all $(BUILD)/$(NAME)-trainer.A

$(BUILD)/$(NAME).A: fdsbuild.ini $(ROM)
	$(FDSBUILD) build $< $(FDSFLAGS)

$(BUILD)/$(NAME)-trainer.A: trainer.ini $(ROM)
	$(FDSBUILD) build $< $(FDSFLAGS)

# One link writes the ROM and trainer.prg, so that the trainer knows the game's variables.
$(ROM): link.cfg $(OBJECTS)
	$(LD65) -C link.cfg -o $@ -Ln $(BUILD)/$(NAME).labels --dbgfile $(BUILD)/$(NAME).dbg $(OBJECTS)

$(BUILD)/%.o: src/%.s Makefile | $(BUILD)
	$(CA65) -g -I $(LIB) $(CA65FLAGS) --create-dep $(@:.o=.d) -o $@ $<

$(BUILD):
	mkdir $@

TEST_IMAGE  := $(BUILD)/$(NAME).A
TEST_LABELS := $(BUILD)/$(NAME).dbg
TEST_NEEDS  := all
include $(LIB)/test.mk

test: test-trainer
test-trainer: trainer
	$(FDSBUILD) run $(BUILD)/$(NAME)-trainer.A --script test/trainer/clock.script --labels $(TEST_LABELS) $(TESTFLAGS)

run: $(ROM)
	$(EMULATOR) $(ROM)

clean:
	$(REMOVE_BUILD)

-include $(OBJECTS:.o=.d)
