# `make` generates a LiteX system with Dekatron, and runs main.c on it in Verilator.
export DEKATRON   ?= cargo run --quiet --release --
export PYTHONPATH := $(abspath ../../litex):$(PYTHONPATH)
RISCV ?= riscv64-unknown-elf-
BUILD ?= build
SIZE  ?= standard

package  = $(shell python3 -c 'import $(1); print($(1).__path__[0])')
LITEX    = $(call package,litex)/soc
VEXRISCV = $(call package,pythondata_cpu_vexriscv)/verilog/VexRiscv.v
INCLUDE  = $(BUILD)/software/include
CFLAGS   = -march=rv32im_zicsr -mabi=ilp32 -Os -Wall -Werror -ffreestanding -nostdlib \
           -I $(INCLUDE) -I $(LITEX)/software/include -I $(LITEX)/cores/cpu/vexriscv
LIBGCC   = $(shell $(RISCV)gcc -march=rv32im -mabi=ilp32 -print-libgcc-file-name)
GENERATE = python3 soc.py $(BUILD) $(SIZE) $(1) 2> $(BUILD)/litex.log || { tail $(BUILD)/litex.log; exit 1; }

.PHONY: run clean

# The system is generated twice: for the headers that the program needs, and with the program in it.
run:
	mkdir -p $(BUILD)
	$(call GENERATE)
	$(RISCV)gcc $(CFLAGS) -L $(INCLUDE) -T link.ld start.S main.c $(LIBGCC) -o $(BUILD)/program.elf
	$(RISCV)objcopy -O binary $(BUILD)/program.elf $(BUILD)/program.bin
	$(call GENERATE,$(BUILD)/program.bin)
	verilator --binary -j 0 -Wno-fatal -Wno-lint -Wno-style -Wno-COMBDLY \
	    --timescale 1ns/1ps --top-module bench \
	    -MAKEFLAGS OPT_FAST=-O0 --Mdir $(BUILD)/obj bench.v $(BUILD)/gateware/*.v $(VEXRISCV) \
	    > $(BUILD)/verilator.log 2>&1 || { tail $(BUILD)/verilator.log; exit 1; }
	cd $(BUILD)/gateware && ../obj/Vbench
	@cat $(BUILD)/gateware/output.txt

clean:
	rm -rf $(BUILD)
