# `make` tests the Verilog. `make GATES=yes` tests gate_level_netlist.v, which the shuttle's workflow puts here.
SIM ?= icarus
TOPLEVEL_LANG = verilog
COCOTB_TOPLEVEL = tb
COCOTB_TEST_MODULES = test

ifeq ($(GATES),yes)
MODELS = $(PDK_ROOT)/sky130A/libs.ref/sky130_fd_sc_hd/verilog
CELLS ?= $(MODELS)/primitives.v $(MODELS)/sky130_fd_sc_hd.v
# For a netlist with no power pins, give `POWER=`.
POWER ?= -DUSE_POWER_PINS
SIM_BUILD = sim_build/gates
COMPILE_ARGS += -DFUNCTIONAL -DUNIT_DELAY=\#1 $(POWER)
VERILOG_SOURCES = $(CURDIR)/tb.v $(CELLS) $(CURDIR)/gate_level_netlist.v
else
SIM_BUILD = sim_build/verilog
VERILOG_SOURCES = $(CURDIR)/tb.v $(CURDIR)/../src/project.v
endif

include $(shell cocotb-config --makefiles)/Makefile.sim
