# make         builds every example here into build/; needs cc65
# make NAME    builds one
# make clean   removes build/

FDSBUILD ?= fdsbuild
FDSFLAGS ?= -Werror

# These use the templates' library, which `fdsbuild new` supplies.
PROGRAMS := two-disks hidden-and-trainer custom-block save-disk
LIB      := build/template/lib
MODULES  := $(patsubst %,build/lib/%.o,startup video text pads disk prompt)
COMMON   := build/common/show.o build/common/blocks.o

.PHONY: all clean $(PROGRAMS) from-ca65
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAMS) from-ca65

two-disks hidden-and-trainer save-disk: %: build/%.fds
custom-block: build/custom-block.fqd
save-disk: build/save-disk-game.fds build/save-disk-blank.fds
from-ca65: build/from-ca65-before.fds build/from-ca65.fds

build/%.fds: %/fdsbuild.ini build/%/labels
	$(FDSBUILD) build $< $(FDSFLAGS)

build/%.fqd: %/fdsbuild.ini build/%/labels
	$(FDSBUILD) build $< $(FDSFLAGS)

# The linker writes each payload as build/NAME/payload-*, and the labels that the manifest uses.
build/%/labels: common/link.cfg build/%/main.o $(COMMON) $(MODULES)
	ld65 -C $< -o build/$*/payload -Ln $@ $(filter %.o,$^)

build/%/main.o: %/main.s build/%/disk.inc common/common.inc $(LIB)/fds.inc
	ca65 -g -I $(LIB) -I common -I build/$* -o $@ $<

build/%/disk.inc: %/fdsbuild.ini
	mkdir -p $(@D)
	$(FDSBUILD) symbols $< -o $@

$(COMMON): build/%.o: %.s common/common.inc $(LIB)/fds.inc
	mkdir -p $(@D)
	ca65 -I $(LIB) -o $@ $<

$(MODULES): build/lib/%.o: $(LIB)/fds.inc
	mkdir -p $(@D)
	ca65 -I $(LIB) -o $@ $(LIB)/$*.s

$(LIB)/fds.inc:
	$(FDSBUILD) new build/template

# save-disk: each disk as an image of its own.

build/save-disk-game.fds: build/save-disk.fds
	$(FDSBUILD) convert $< --sides A -o $@

build/save-disk-blank.fds: build/save-disk.fds
	$(FDSBUILD) convert $< --sides B -o $@

# from-ca65: one program, laid out by ca65 and ld65 and then by fdsbuild.

build/from-ca65/game.o build/from-ca65/before.o: build/%.o: %.s
	mkdir -p $(@D)
	ca65 -o $@ $<

build/from-ca65-before.fds: from-ca65/before.cfg build/from-ca65/before.o build/from-ca65/game.o
	ld65 -C $< -o $@ $(filter %.o,$^)

build/from-ca65/labels: from-ca65/after.cfg build/from-ca65/game.o
	ld65 -C $< -o build/from-ca65/payload -Ln $@ $(filter %.o,$^)

clean:
	rm -rf build
