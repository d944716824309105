# `make web` and `make serve`. Part of rules.mk.
#
#   DISK       on the command line: a disk to export in place of this project's
#   WEB_TITLE  the page's title; by default the disk's file name

WEB_DISK := $(or $(OTHER_DISK),$(DISK))
NOWHERE  := $(if $(WINDOWS_SHELL),nul,/dev/null)
NO_NPM   := 'make web' needs Node.js 18 or later, with npm. Get both from nodejs.org, or with \
    'winget install OpenJS.NodeJS.LTS', 'brew install node' or 'apt install npm'

# In the environment, these need no quoting for either shell.
export WEB_DISK WEB_TITLE

.PHONY: web serve

# `convert` refuses what is not a disk, and gives any other the form that the player expects.
web: $(if $(OTHER_DISK),,$(DISK))
	$(if $(shell npm --version 2>$(NOWHERE)),,$(error $(NO_NPM)))
	@$(call make_folder,$(BUILD)/web-parts)
	$(FDSBUILD) convert "$(WEB_DISK)" -o $(BUILD)/web-parts/game.fds
	$(FDSBUILD) bios -o $(BUILD)/web-parts/disksys.rom
	node $(LIB)/web/export.js game $(BUILD)/web-parts $(BUILD)/web

serve: web
	node $(LIB)/web/serve.js $(BUILD)/web
