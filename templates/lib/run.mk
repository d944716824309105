# `make run` and `make bios`. Needs LIB, BUILD, NAME and DISK.
#
#   EMULATOR   the command to start; by default the first one found
#   FDS_BIOS   the BIOS to give FCEUX; by default its own, or else the development BIOS

DEVBIOS := $(firstword $(wildcard $(LIB)/devbios $(LIB)/../devbios))

# Relative where it can be, since make cannot handle a space in the project's path.
ifeq ($(DEVBIOS)$(filter /%,$(BUILD))$(findstring :,$(BUILD)),lib/devbios)
DEVBIOS_PLACES := LIB=.. BUILD=../../$(BUILD)/devbios
else
DEVBIOS_PLACES := LIB=$(abspath $(LIB)) BUILD=$(abspath $(BUILD))/devbios
endif

ifdef WINDOWS_SHELL
LAUNCH := $(subst /,\,$(LIB))\run.cmd
else ifeq ($(OS),Windows_NT)
# MSYS2 and Git Bash would take /c for a path.
LAUNCH := MSYS_NO_PATHCONV=1 MSYS2_ARG_CONV_EXCL=/c cmd /c '$(subst /,\,$(LIB))\run.cmd'
else
LAUNCH := sh $(LIB)/run.sh
endif

ifneq ($(WINDOWS_SHELL)$(filter Windows_NT,$(OS)),)
# run.sh tells builds apart by a checksum, which cmd.exe lacks.
run: $(BUILD)/run.stamp
$(BUILD)/run.stamp: $(DISK)
	$(call remove_folder,$(BUILD)/run/disk)
	echo built> $@
endif

export EMULATOR FDS_BIOS

bios:
	$(MAKE) --no-print-directory -C $(DEVBIOS) $(DEVBIOS_PLACES)

run: $(DISK) bios
	$(LAUNCH) $(BUILD) $(NAME)
