# With the core:
#   make               builds the system, and runs main.c on it in Verilator
#   make check         also compares what it prints with the golden model
#   make compare       times the driver, for both sizes of the core, against picolibc's `double`
#   make fit           places and routes the system, with the small core and fit.c, on an iCE40 HX8K
# With the IEEE unit, as instructions, or on the bus with UNIT=bus:
#   make telco         runs the Telco benchmark on the unit, on decNumber and in whole cents
#   make vectors       takes the file VECTORS through the library, under interrupts; ONLY=all for every operation
#   make compare-ieee  times the library against decNumber and picolibc's `double`
#   make billing       as `make fit`, with 8 KiB of memory, a small unit for money and billing.cpp
DEKATRON  ?= cargo run --quiet --
RISCV     ?= riscv64-unknown-elf-
BUILD     ?= build
SIZE      ?= standard
PROGRAM   ?= main
SEED      ?= 1
VECTORS   ?= ../../tests/ieee/cohorts.txt
PICORV32  ?= $(shell python3 -c 'import pythondata_cpu_picorv32 as p; print(p.data_file("picorv32.v"))')
DECNUMBER ?= $(shell ../../scripts/decnumber.sh)
MAKEFLAGS += --no-print-directory

# What computes: the core on the bus, or the IEEE unit as instructions (pcpi) or on the bus.
UNIT ?= $(if $(filter main fit timing,$(PROGRAM)),core,pcpi)
top_core     = --top wishbone
top_pcpi     = --top pcpi
top_bus      = --top wishbone --ieee
verilog_pcpi = -DPCPI
verilog_bus  = -DSLAVE=dekatron_ieee_wishbone
c_bus        = -DDEKATRON_IEEE_BASE=0x20000000

# Each program's sources and options, and where they are not the usual, its memory and operations.
TARGET   = -march=rv32im -mabi=ilp32
BARE     = -ffreestanding -nostdlib
PICOLIBC = -O2 --specs=picolibc.specs -nostartfiles
PEER     = libc.c $(addprefix $(BUILD)/decnumber/,decContext.o decDouble.o decQuad.o)
sources_main        = main.c
options_main        = -std=c99 -Os $(BARE)
sources_fit         = fit.c
options_fit         = $(options_main)
memory_fit          = 2048
sources_timing      = timing.c
options_timing      = -std=c99 $(PICOLIBC) -lm
sources_telco       = telco.c $(PEER)
options_telco       = $(options_timing) -isystem $(DECNUMBER)
sources_timing_ieee = timing_ieee.c $(PEER)
options_timing_ieee = $(options_telco)
sources_vectors     = interrupt.S ../vectors/vectors.c
options_vectors     = -std=c99 -O2 $(BARE) -I . -DVECTORS='"$(VECTORS)"'
sources_billing     = billing.cpp
options_billing     = -std=c++14 -Os $(BARE) -fno-exceptions
memory_billing      = 8192
only_billing        = money

MEMORY_BYTES = $(or $(memory_$(PROGRAM)),1048576)
ONLY         = $(only_$(PROGRAM))
HARDWARE     = $(BUILD)/$(SIZE)$(filter-out -core,-$(UNIT))$(if $(ONLY),-$(PROGRAM))
DEFINES      = -DMEMORY_BYTES=$(MEMORY_BYTES) $(verilog_$(UNIT))
SIMULATOR    = $(HARDWARE)/bench-$(MEMORY_BYTES)/Vbench
RUN          = $(HARDWARE)/$(PROGRAM)
HEADERS      = $(BUILD)/dekatron.h $(if $(filter core,$(UNIT)),,$(HARDWARE)/dekatron_ieee.h)
SOURCES      = system.v $(HARDWARE)/dekatron.v $(or $(PICORV32),$(error pip install pythondata-cpu-picorv32))
$(if $(top_$(UNIT)),,$(error UNIT is pcpi or bus, not $(UNIT)))

.PHONY: run check compare fit telco vectors compare-ieee billing place tabulate clean always
.DELETE_ON_ERROR:

run: $(RUN)/output.txt
	@cat $<

check: $(RUN)/output.txt
	$(DEKATRON) check --backend model $<

compare:
	@for size in standard small; do \
	    $(MAKE) --silent SIZE=$$size PROGRAM=timing $(BUILD)/$$size/timing/output.txt || exit; \
	done
	@python3 compare.py core $(BUILD) $(DEKATRON)

fit billing:
	@$(MAKE) SIZE=small PROGRAM=$@ run place

telco vectors:
	@$(MAKE) PROGRAM=$@ run

compare-ieee:
	@$(MAKE) --silent PROGRAM=timing_ieee tabulate

tabulate: $(RUN)/output.txt
	@python3 compare.py $(SIZE) $< $(DEKATRON)

clean:
	rm -rf $(BUILD)

$(RUN)/output.txt: $(SIMULATOR) $(RUN)/program.hex
	cd $(RUN) && $(abspath $(SIMULATOR)) > simulation.log || { cat output.txt simulation.log; exit 1; }

$(SIMULATOR): bench.v system.v $(HARDWARE)/dekatron.v
	verilator --binary -j 0 --timescale 1ns/1ps --top-module bench $(DEFINES) \
	    -MAKEFLAGS OPT_FAST=-O1 --Mdir $(@D) bench.v $(SOURCES) > $(@D).log

$(RUN)/program.hex: start.S $(sources_$(PROGRAM)) $(wildcard *.h) link.ld $(HEADERS) $(if $(filter vectors,$(PROGRAM)),always)
	@mkdir -p $(RUN)
	$(RISCV)gcc $(TARGET) -Wall -Wextra -Werror $(c_$(UNIT)) -I $(HARDWARE) -I $(BUILD) -Wl,--defsym=memory_bytes=$(MEMORY_BYTES) \
	    -T link.ld start.S $(sources_$(PROGRAM)) $(options_$(PROGRAM)) -lgcc -o $(RUN)/program.elf
	$(RISCV)objcopy -O binary --pad-to $(MEMORY_BYTES) $(RUN)/program.elf $(RUN)/program.bin
	od -An -v -w4 -tx4 --endian=little $(RUN)/program.bin > $@

$(BUILD)/decnumber/%.o:
	@mkdir -p $(@D)
	$(RISCV)gcc $(TARGET) $(PICOLIBC) -w -DDECLITEND=1 -c $(DECNUMBER)/$*.c -o $@

# With no board named, nextpnr chooses the pins. It fails if the system misses 50 MHz.
place: $(RUN)/program.hex $(HARDWARE)/dekatron.v
	cd $(RUN) && yosys -q -l yosys.log $(DEFINES) -p 'synth_ice40 -top system -json netlist.json' \
	    $(abspath $(SOURCES))
	cd $(RUN) && nextpnr-ice40 --hx8k --package ct256 --seed $(SEED) --freq 50 --quiet --log nextpnr.log \
	    --json netlist.json --asc routed.asc
	@grep -E 'ICESTORM_(LC|RAM): .*%' $(RUN)/nextpnr.log
	@grep 'Max frequency' $(RUN)/nextpnr.log | tail -n 1

# Generated on every run, but replaced only when they change.
generate = mkdir -p $(@D) && $(DEKATRON) $(1) -o $@.new && { cmp -s $@.new $@ || cp $@.new $@; }

$(HARDWARE)/dekatron.v: always
	@$(call generate,verilog $(top_$(UNIT)) --size $(SIZE) $(addprefix --only ,$(ONLY)))

$(BUILD)/dekatron.h: always
	@$(call generate,c-header)

$(HARDWARE)/dekatron_ieee.h: always
	@$(call generate,c-header --ieee $(addprefix --only ,$(ONLY)))
