# `make` runs the level meter in Icarus Verilog.
DEKATRON ?= cargo run --quiet --release --
BUILD    ?= build
SIZE     ?= standard

.PHONY: run clean

run:
	mkdir -p $(BUILD)
	$(DEKATRON) verilog --constants -o $(BUILD)/dekatron.vh
	$(DEKATRON) verilog --top core --size $(SIZE) -o $(BUILD)/dekatron_core.v
	$(DEKATRON) verilog --top convert -o $(BUILD)/dekatron_convert.v
	iverilog -I $(BUILD) -o $(BUILD)/bench bench.v decibels.v $(BUILD)/dekatron_core.v $(BUILD)/dekatron_convert.v
	vvp $(BUILD)/bench

clean:
	rm -rf $(BUILD)
