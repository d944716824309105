# make roms  reassembles rom/, which is kept in the tree so that `make` needs no assembler

.PHONY: roms

roms:
	$(MAKE) -C templates/devbios BUILD=$(abspath $(BUILD))/devbios
	cp $(BUILD)/devbios/disksys.rom rom/devbios.rom
	cp $(BUILD)/devbios/disksys-strict.rom rom/devbios-strict.rom
