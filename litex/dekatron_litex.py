"""Dekatron in a LiteX system: call `add_dekatron(soc)` before building it.

Software then includes <generated/dekatron.h>. LiteX's own headers give it DEKATRON_BASE and
DEKATRON_INTERRUPT. This file stands alone, so it can be copied into a project.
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

REGION_BYTES = 0x40


def run_dekatron(*arguments: str) -> str:
    """What the command prints. $DEKATRON may name another than the one on the PATH."""
    command = [*shlex.split(os.environ.get("DEKATRON") or "dekatron"), *arguments]
    try:
        return subprocess.check_output(command, text=True)
    except FileNotFoundError:
        advice = "install it with `cargo install`, or set DEKATRON"
        raise OSError(f"{command[0]} is not on the PATH; {advice}") from None


class Dekatron(LiteXModule):  # type: ignore[misc]  # LiteX has no annotations.
    """The Wishbone slave, in the system's clock domain."""

    def __init__(self, soc: SoC, size: str) -> None:
        self.bus = wishbone.Interface(
            data_width=32, address_width=32, addressing="word"
        )
        # LiteX connects `ev.irq`. The slave has its own pending and enable bits, so it needs no
        # EventManager in front of it.
        self.ev = SimpleNamespace(irq=Signal())
        # Kept in a namespace, where LiteX's search for sub-modules does not find the system again.
        self._owner = SimpleNamespace(soc=soc)
        self._verilog = run_dekatron("verilog", "--top", "wishbone", "--size", size)
        self.specials += Instance(
            "dekatron_wishbone",
            i_wb_clk_i=ClockSignal(),
            i_wb_rst_i=ResetSignal(),
            i_wb_cyc_i=self.bus.cyc,
            i_wb_stb_i=self.bus.stb,
            i_wb_we_i=self.bus.we,
            i_wb_adr_i=self.bus.adr[:4],
            i_wb_sel_i=self.bus.sel,
            i_wb_dat_i=self.bus.dat_w,
            o_wb_dat_o=self.bus.dat_r,
            o_wb_ack_o=self.bus.ack,
            o_irq_o=self.ev.irq,
        )

    def do_finalize(self) -> None:
        """Writes the files, now that the Builder has chosen its folders."""
        soc = self._owner.soc
        builder = getattr(soc, "builder", None)
        gateware = Path(builder.gateware_dir if builder else "build")
        headers = Path(builder.generated_dir if builder else "build")
        for path, text in (
            (gateware / "dekatron_wishbone.v", self._verilog),
            (headers / "dekatron.h", run_dekatron("c-header")),
        ):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        soc.platform.add_source(str(gateware / "dekatron_wishbone.v"))


def add_dekatron(
    soc: SoC, size: str = "standard", origin: int | None = None
) -> Dekatron:
    """Adds the core, with an uncached region of the bus and, if the CPU has any, an interrupt.

    `size` is "standard" or "small". With no `origin`, LiteX chooses the address.
    """
    core = Dekatron(soc, size)
    soc.add_module(name="dekatron", module=core)
    region = SoCRegion(origin=origin, size=REGION_BYTES, cached=False)
    soc.bus.add_slave(name="dekatron", slave=core.bus, region=region)
    if soc.irq.enabled:
        soc.irq.add("dekatron", use_loc_if_exists=True)
    return core
