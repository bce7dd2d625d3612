# make           builds the system, and runs main.c on it in Verilator
# make check     also compares what it prints with the golden model
# make compare   times the driver, for both sizes of the core, against picolibc's `double`
# make fit       places and routes the system, with the small core and fit.c, on an iCE40 HX8K
DEKATRON ?= cargo run --quiet --release --
RISCV    ?= riscv64-unknown-elf-
BUILD    ?= build
SIZE     ?= standard
PROGRAM  ?= main
PICORV32 ?= $(shell python3 -c 'import pythondata_cpu_picorv32 as p; print(p.data_file("picorv32.v"))')

CFLAGS = -march=rv32im -mabi=ilp32 -std=c99 -Wall -Wextra -Werror
options_main   = -Os -ffreestanding -nostdlib
options_fit    = $(options_main)
options_timing = -O2 --specs=picolibc.specs -nostartfiles
libraries_timing = -lm

MEMORY_BYTES = $(if $(filter fit,$(PROGRAM)),2048,131072)
SLAVE        = $(BUILD)/$(SIZE)/dekatron_wishbone.v
SIMULATOR    = $(BUILD)/$(SIZE)/bench-$(MEMORY_BYTES)/Vbench
RUN          = $(BUILD)/$(SIZE)/$(PROGRAM)
SOURCES      = system.v $(SLAVE) $(or $(PICORV32),$(error pip install pythondata-cpu-picorv32))

.PHONY: run check compare fit place clean always
.DELETE_ON_ERROR:

run: $(RUN)/output.txt
	@cat $<

check: $(RUN)/output.txt
	$(DEKATRON) check --backend model $<

compare:
	@for size in standard small; do \
	    $(MAKE) --silent SIZE=$$size PROGRAM=timing $(BUILD)/$$size/timing/output.txt || exit; \
	done
	@python3 compare.py $(BUILD) $(DEKATRON)

fit:
	@$(MAKE) --no-print-directory SIZE=small PROGRAM=fit run place

clean:
	rm -rf $(BUILD)

$(RUN)/output.txt: $(SIMULATOR) $(RUN)/program.hex
	cd $(RUN) && $(abspath $(SIMULATOR)) > simulation.log || { cat simulation.log; exit 1; }

$(SIMULATOR): bench.v system.v $(SLAVE)
	verilator --binary -j 0 --timescale 1ns/1ps --top-module bench -GMEMORY_BYTES=$(MEMORY_BYTES) \
	    -MAKEFLAGS OPT_FAST=-O1 --Mdir $(@D) bench.v $(SOURCES) > $(@D).log

$(RUN)/program.hex: start.S $(PROGRAM).c system.h link.ld $(BUILD)/dekatron.h
	@mkdir -p $(RUN)
	$(RISCV)gcc $(CFLAGS) $(options_$(PROGRAM)) -I $(BUILD) -Wl,--defsym=memory_bytes=$(MEMORY_BYTES) \
	    -T link.ld start.S $(PROGRAM).c $(libraries_$(PROGRAM)) -lgcc -o $(RUN)/program.elf
	$(RISCV)objcopy -O binary --pad-to $(MEMORY_BYTES) $(RUN)/program.elf $(RUN)/program.bin
	od -An -v -w4 -tx4 --endian=little $(RUN)/program.bin > $@

# With no board named, nextpnr chooses the pins.
place: $(RUN)/program.hex $(SLAVE)
	cd $(RUN) && yosys -q -l yosys.log -p 'synth_ice40 -top system -json netlist.json' $(abspath $(SOURCES))
	cd $(RUN) && nextpnr-ice40 --hx8k --package ct256 --seed 1 --freq 25 --quiet --log nextpnr.log \
	    --json netlist.json --asc routed.asc
	@grep -E 'ICESTORM_(LC|RAM): .*%' $(RUN)/nextpnr.log
	@grep 'Max frequency' $(RUN)/nextpnr.log | tail -n 1

# Generated on every run, but replaced only when they change.
generate = mkdir -p $(@D) && $(DEKATRON) $(1) -o $@.new && { cmp -s $@.new $@ || cp $@.new $@; }

$(SLAVE): always
	@$(call generate,verilog --top wishbone --size $(SIZE))

$(BUILD)/dekatron.h: always
	@$(call generate,c-header)
