# make bench: speed and memory, beside other programs in the same run.

.PHONY: bench

bench: $(PROGRAM)
	@sh bench/run.sh $(abspath $(PROGRAM)) $(BUILD)/bench
