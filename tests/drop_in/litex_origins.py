"""Where the LiteX module puts a slave, and what it refuses. Each line of output is one system."""

import logging
from collections.abc import Callable
from typing import Any

from dekatron_litex import add_dekatron, add_dekatron_ieee
from litex.build.sim import SimPlatform
from litex.soc.integration.soc_core import SoCCore

# The Verilog does not matter here.
SMALL: dict[str, Any] = {"size": "small", "only": "abs"}


def show(cpu: str | None, variant: str, add: Callable[[SoCCore], object]) -> None:
    soc = SoCCore(
        SimPlatform("SIM", []),
        clk_freq=50_000_000,
        cpu_type=cpu,
        cpu_variant=variant,
        with_uart=False,
        integrated_rom_size=0x1000 if cpu else 0,
    )
    try:
        add(soc)
    except ValueError as error:
        print(error)
        return
    soc.finalize()
    regions = soc.bus.regions.items()
    print(*(f"{it.origin:#x}" for name, it in regions if name.startswith("dekatron")))


def both(soc: SoCCore) -> None:
    add_dekatron(soc, **SMALL)
    add_dekatron_ieee(soc, **SMALL)


def formats(soc: SoCCore) -> None:
    for format in "decimal32", "decimal128":
        add_dekatron_ieee(soc, format=format, **SMALL)


logging.disable(logging.INFO)
show("vexriscv", "standard", both)
show("vexriscv", "linux", both)
show(None, "standard", both)
show("vexriscv", "standard", lambda soc: add_dekatron(soc, origin=0x9000_0000, **SMALL))
show("vexriscv", "linux", lambda soc: add_dekatron(soc, origin=0x9000_0000, **SMALL))
show("picorv32", "standard", lambda soc: add_dekatron_ieee(soc, cfu=True))
show("vexriscv", "standard", formats)
show(
    "vexriscv",
    "standard",
    lambda soc: add_dekatron_ieee(soc, cfu=True, format="decimal32"),
)
