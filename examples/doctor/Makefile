# Builds the demo with cc65, and then every manifest here, into build/.

FDSBUILD ?= fdsbuild

# The warnings that these layouts always carry.
FDSFLAGS ?= -Werror -Wno-doctor-bank-order -Wno-doctor-super-magic-card

SETS := $(patsubst %.ini,build/%.fqd,$(wildcard *.ini))

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(SETS)

build/%.fqd: %.ini build/demo.nes
	$(FDSBUILD) build $< $(FDSFLAGS)

# The same link also writes the trainer, the hooks and the other files that link.cfg names.
build/demo.nes: demo.s link.cfg
	mkdir -p build
	ca65 -o build/demo.o demo.s
	ld65 -C link.cfg -o $@ build/demo.o
	tail -c +17 $@ >build/demo.prg

clean:
	rm -rf build
