# Builds every disk here in every container that can hold it, as build/CONTAINER/NAME.EXTENSION,
# and lists them in build/index.tsv.

FDSBUILD ?= fdsbuild

ROWS := $(patsubst %.ini,build/rows/%.tsv,$(sort $(wildcard *.ini)))

.PHONY: all clean
.DELETE_ON_ERROR:

all: build/index.tsv

build/index.tsv: $(ROWS)
	printf 'disk\tcontainer\tfile\texpect\tcertainty\tobserved\tdescription\n' >$@
	@cat $(ROWS) >>$@

build/rows/%.tsv: %.ini program.dat build-disk.sh
	@mkdir -p $(@D)
	sh build-disk.sh "$(FDSBUILD)" $* >$@

clean:
	rm -rf build
