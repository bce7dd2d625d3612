# make          generates a LiteX system with the core, and runs main.c on it in Verilator
# make vectors  the same with the IEEE unit as a CFU, or with UNIT=bus on the bus: it takes the file
#               VECTORS through the library, under interrupts. UNIT=cpu-cfu gives LiteX the CFU as a
#               file, as its option --cpu-cfu does, and needs no Python module
export DEKATRON   ?= cargo run --quiet --
export PYTHONPATH := $(abspath ../../litex):$(PYTHONPATH)
RISCV   ?= riscv64-unknown-elf-
BUILD   ?= build
SIZE    ?= standard
VARIANT ?= standard
VECTORS ?= ../../tests/ieee/cohorts.txt

run:     override UNIT = core
run:     PROGRAM = -Os main.c
run:     OPTIMISE = -O0
vectors: UNIT ?= cfu
vectors: PROGRAM = -O2 -iquote . -DVECTORS='"$(VECTORS)"' ../vectors/vectors.c
vectors: OPTIMISE = -O1

LITEX    = $(shell python3 -c 'import litex; print(litex.__path__[0])')/soc
INCLUDE  = $(BUILD)/software/include
CFLAGS   = -march=rv32im_zicsr -mabi=ilp32 -D__vexriscv__ -Wall -Werror -ffreestanding -nostdlib \
           -I $(INCLUDE) -I $(INCLUDE)/generated -I $(BUILD) -I $(LITEX)/software/include -I $(LITEX)/cores/cpu/vexriscv
LIBGCC   = $(shell $(RISCV)gcc -march=rv32im -mabi=ilp32 -print-libgcc-file-name)
GENERATE = python3 soc.py $(BUILD) $(VARIANT) $(UNIT) $(SIZE) $(1) > $(BUILD)/sources.txt 2> $(BUILD)/litex.log \
           || { tail $(BUILD)/litex.log; exit 1; }

.PHONY: run vectors clean

# The system is generated twice: for the headers that the program needs, and with the program in it.
run vectors:
	mkdir -p $(BUILD)
	$(if $(filter cpu-cfu,$(UNIT)),$(DEKATRON) verilog --top litex-cfu --size $(SIZE) -o $(BUILD)/cfu.v)
	$(if $(filter cpu-cfu,$(UNIT)),$(DEKATRON) c-header --ieee -o $(BUILD)/dekatron_ieee.h)
	$(call GENERATE)
	$(RISCV)gcc $(CFLAGS) -L $(INCLUDE) -T link.ld start.S exit.c $(PROGRAM) $(LIBGCC) -o $(BUILD)/program.elf
	$(RISCV)objcopy -O binary $(BUILD)/program.elf $(BUILD)/program.bin
	$(call GENERATE,$(BUILD)/program.bin)
	verilator --binary -j 0 -Wno-fatal -Wno-lint -Wno-style -Wno-COMBDLY \
	    --timescale 1ns/1ps --top-module bench \
	    -MAKEFLAGS OPT_FAST=$(OPTIMISE) --Mdir $(BUILD)/obj bench.v -f $(BUILD)/sources.txt \
	    > $(BUILD)/verilator.log 2>&1 || { tail $(BUILD)/verilator.log; exit 1; }
	cd $(BUILD)/gateware && ../obj/Vbench || { cat output.txt; exit 1; }
	@cat $(BUILD)/gateware/output.txt

clean:
	rm -rf $(BUILD)
