"""Dekatron in a LiteX system: call `add_dekatron(soc)` or `add_dekatron_ieee(soc)` before building it.

Software then includes <generated/dekatron.h> or <generated/dekatron_ieee.h>. LiteX's own headers
define DEKATRON_BASE and DEKATRON_INTERRUPT. This file stands alone, so it can be copied into a
project.
"""

import os
import shlex
import subprocess
from pathlib import Path
from types import SimpleNamespace

from litex.gen import LiteXModule
from litex.soc.integration.soc import SoC, SoCRegion
from litex.soc.interconnect import wishbone
from migen import ClockSignal, Instance, ResetSignal, Signal

# For each format, what its names start with, and the bits of a register's number.
FORMATS = {
    "decimal32": ("dekatron_ieee32", 4),
    "decimal64": ("dekatron_ieee", 4),
    "decimal128": ("dekatron_ieee128", 5),
}
# What is kept free at an address of the memory map whose region is yet to be added.
RESERVED_BYTES = 0x100_0000
# LiteX takes the upper half of VexRiscv's addresses to be uncached. In its Linux variants only these are.
VEXRISCV_LINUX_UNCACHED = [
    range(0xB000_0000, 0xC000_0000),
    range(0xE000_0000, 0x1_0000_0000),
]
# For a variant of VexRiscv, the one that has all of it and a CFU.
CFU_VARIANTS = {
    "standard": "full+cfu",
    "full": "full+cfu",
    "standard+debug": "full+cfu+debug",
    "full+debug": "full+cfu+debug",
}
# A CFU's ports, with their widths.
CFU_INPUTS = {
    "cmd_valid": 1,
    "cmd_payload_function_id": 10,
    "cmd_payload_inputs_0": 32,
    "cmd_payload_inputs_1": 32,
    "rsp_ready": 1,
}
CFU_OUTPUTS = {"cmd_ready": 1, "rsp_valid": 1, "rsp_payload_outputs_0": 32}


def run_dekatron(*arguments: str) -> str:
    """What the command prints. $DEKATRON may name another than the one on the PATH."""
    command = [*shlex.split(os.environ.get("DEKATRON") or "dekatron"), *arguments]
    try:
        return subprocess.check_output(command, text=True)
    except FileNotFoundError:
        advice = "install it with `cargo install`, or set DEKATRON"
        raise OSError(f"{command[0]} is not on the PATH; {advice}") from None


class Generated(LiteXModule):  # type: ignore[misc]  # LiteX has no annotations.
    """A module whose Verilog and C header come from the command."""

    def __init__(
        self, soc: SoC, module: str, options: list[str], header: tuple[str, str]
    ) -> None:
        # Kept in a namespace, where LiteX's search for sub-modules does not find the system again.
        self._owner = SimpleNamespace(soc=soc)
        self._verilog = (f"{module}.v", run_dekatron("verilog", *options))
        self._header = header

    def do_finalize(self) -> None:
        """Writes the files, now that the Builder has chosen its folders."""
        soc = self._owner.soc
        builder = getattr(soc, "builder", None)
        gateware = Path(builder.gateware_dir if builder else "build")
        headers = Path(builder.generated_dir if builder else "build")
        for folder, file in (gateware, self._verilog), (headers, self._header):
            folder.mkdir(parents=True, exist_ok=True)
            (folder / file[0]).write_text(file[1])
        soc.platform.add_source(str(gateware / self._verilog[0]))


def build_options(size: str, only: str | None) -> list[str]:
    return ["--size", size, *([] if only is None else ["--only", only])]


def ieee_header(format: str = "decimal64") -> tuple[str, str]:
    """It starts with the memory map, which defines the unit's base if that is on the bus."""
    library = run_dekatron("c-header", "--format", format)
    return f"{FORMATS[format][0]}.h", f"#include <generated/mem.h>\n{library}"


class Dekatron(Generated):
    """The Wishbone slave of the core or of the IEEE unit, in the system's clock domain."""

    def __init__(
        self,
        soc: SoC,
        size: str,
        only: str | None = None,
        ieee: bool = False,
        format: str = "decimal64",
    ) -> None:
        options = ["--top", "wishbone", *build_options(size, only)]
        if format not in FORMATS:
            raise ValueError(
                f"there is no format {format}; choose from {', '.join(FORMATS)}"
            )
        family, address_bits = FORMATS[format]
        self.region_bytes = 4 << address_bits
        if ieee:
            module = f"{family}_wishbone"
            header = ieee_header(format)
            options += ["--format", format]
        else:
            module = "dekatron_wishbone"
            header = "dekatron.h", run_dekatron("c-header")
        super().__init__(soc, module, options, header)
        self.bus = wishbone.Interface(
            data_width=32, address_width=32, addressing="word"
        )
        # LiteX connects `ev.irq`. The slave has its own pending and enable bits, so it needs no
        # EventManager in front of it.
        self.ev = SimpleNamespace(irq=Signal())
        self.specials += Instance(
            module,
            i_wb_clk_i=ClockSignal(),
            i_wb_rst_i=ResetSignal(),
            i_wb_cyc_i=self.bus.cyc,
            i_wb_stb_i=self.bus.stb,
            i_wb_we_i=self.bus.we,
            i_wb_adr_i=self.bus.adr[:address_bits],
            i_wb_sel_i=self.bus.sel,
            i_wb_dat_i=self.bus.dat_w,
            o_wb_dat_o=self.bus.dat_r,
            o_wb_ack_o=self.bus.ack,
            o_irq_o=self.ev.irq,
        )


class DekatronCfu(Generated):
    """The IEEE unit as the custom function unit of the system's VexRiscv."""

    def __init__(self, soc: SoC, size: str, only: str | None = None) -> None:
        cpu = soc.cpu
        name, variant = getattr(cpu, "name", None), getattr(cpu, "variant", None)
        if name != "vexriscv" or variant not in CFU_VARIANTS or cpu.external_variant:
            raise ValueError(
                f"a CFU needs LiteX's own vexriscv in one of the variants {', '.join(CFU_VARIANTS)},"
                f" but the CPU is {name} ({variant}); leave out cfu=True to use the bus"
            )
        options = ["--top", "cfu", *build_options(size, only)]
        super().__init__(soc, "dekatron_cfu", options, ieee_header())
        cpu.variant = CFU_VARIANTS[variant]
        ports = {"i_clk": ClockSignal(), "i_reset": ResetSignal() | cpu.reset}
        for ours, theirs, widths in ("i", "o", CFU_INPUTS), ("o", "i", CFU_OUTPUTS):
            for port, width in widths.items():
                ports[f"{ours}_{port}"] = wire = Signal(width, name=f"cfu_{port}")
                cpu.cpu_params[f"{theirs}_CfuPlugin_bus_{port}"] = wire
        self.specials += Instance("dekatron_cfu", **ports)


def span(origin: int, size: int) -> range:
    return range(origin, origin + size)


def uncached(soc: SoC) -> list[range]:
    """The addresses that the CPU does not cache. Those around the CSRs, which it surely reaches, lead."""
    cpu = soc.cpu
    if getattr(cpu, "name", None) == "vexriscv" and "linux" in cpu.variant:
        return VEXRISCV_LINUX_UNCACHED
    windows = [span(it.origin, it.size) for it in soc.bus.io_regions.values()]
    return sorted(windows, key=lambda window: soc.mem_map["csr"] not in window)


def taken(soc: SoC) -> list[range]:
    """The regions that there are, and those still to come: LiteX adds `csr` last of all."""
    regions = soc.bus.regions
    sizes = {"csr": 4 << soc.csr.address_width}
    return [span(it.origin, it.size_pow2) for it in regions.values()] + [
        span(origin, sizes.get(name, RESERVED_BYTES))
        for name, origin in soc.mem_map.items()
        if name not in regions and origin is not None
    ]


def free_origin(soc: SoC, size: int) -> int:
    busy = taken(soc)
    for window in uncached(soc):
        for start in [window.start, *sorted(it.stop for it in busy)]:
            first = start + -start % size
            last = first + size - 1
            is_free = all(last < it.start or it.stop <= first for it in busy)
            if is_free and first in window and last in window:
                return first
    raise ValueError("no uncached address is free for Dekatron; give an origin")


def add_slave(soc: SoC, name: str, slave: Dekatron, origin: int | None) -> None:
    size = slave.region_bytes
    if origin is None:
        origin = soc.mem_map[name] if name in soc.mem_map else free_origin(soc, size)
    if not any(origin in window for window in uncached(soc)):
        raise ValueError(
            f"the CPU caches {origin:#x}, where {name} would give wrong results;"
            f" {free_origin(soc, size):#x} is uncached and free"
        )
    soc.add_module(name=name, module=slave)
    region = SoCRegion(origin=origin, size=size, cached=False)
    soc.bus.add_slave(name=name, slave=slave.bus, region=region)
    if soc.irq.enabled:
        soc.irq.add(name, use_loc_if_exists=True)


def add_dekatron(
    soc: SoC, size: str = "standard", origin: int | None = None, only: str | None = None
) -> Dekatron:
    """Adds the core, with an uncached region of the bus and, if the CPU has any, an interrupt.

    `size` and `only` are as for the command, such as "small" and "add,sub,mul,div". With no
    `origin`, it takes the first address that is uncached and free.
    """
    core = Dekatron(soc, size, only)
    add_slave(soc, "dekatron", core, origin)
    return core


def add_dekatron_ieee(
    soc: SoC,
    size: str = "standard",
    origin: int | None = None,
    only: str | None = None,
    cfu: bool = False,
    format: str = "decimal64",
) -> Generated:
    """Adds the IEEE unit as `add_dekatron` does the core, or with `cfu` as instructions of VexRiscv.

    For a CFU the CPU, which is "standard" or "full", becomes the variant "full+cfu". On the bus,
    `format` may also be "decimal32" or "decimal128".
    """
    if not cfu:
        slave = Dekatron(soc, size, only, ieee=True, format=format)
        add_slave(soc, FORMATS[format][0], slave, origin)
        return slave
    if format != "decimal64":
        raise ValueError(f"a CFU has only decimal64, not {format}; leave out cfu=True")
    if origin is not None:
        raise ValueError("a CFU has no address; leave out origin or cfu")
    unit = DekatronCfu(soc, size, only)
    soc.add_module(name="dekatron_ieee", module=unit)
    return unit
