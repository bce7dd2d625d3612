"""Generates a LiteX system with VexRiscv and Dekatron, and prints the paths of its Verilog.

soc.py FOLDER VARIANT core|cfu|cpu-cfu|bus SIZE [ROM_IMAGE]
"""

import sys

from dekatron_litex import add_dekatron, add_dekatron_ieee
from litex.build.generic_platform import Pins, Subsignal
from litex.build.io import CRG
from litex.build.sim import SimPlatform
from litex.build.sim.config import SimConfig
from litex.soc.integration.builder import Builder
from litex.soc.integration.common import get_mem_data
from litex.soc.integration.soc_core import SoCCore

STREAM = [("valid", 1), ("ready", 1), ("data", 8)]
SERIAL = [
    Subsignal(f"{end}_{name}", Pins(bits))
    for end in ("source", "sink")
    for name, bits in STREAM
]


def main(folder: str, variant: str, unit: str, size: str, image: str = "") -> None:
    platform = SimPlatform("SIM", [("sys_clk", 0, Pins(1)), ("serial", 0, *SERIAL)])
    soc = SoCCore(
        platform,
        clk_freq=50_000_000,
        cpu_type="vexriscv",
        cpu_variant="full+cfu" if unit == "cpu-cfu" else variant,
        cpu_cfu=f"{folder}/cfu.v",  # What --cpu-cfu sets.
        uart_name="sim",
        integrated_rom_size=0x4000 if unit == "core" else 0x10_0000,
    )
    soc.crg = CRG(platform.request("sys_clk"))

    if unit == "core":
        add_dekatron(soc, size)
    elif unit != "cpu-cfu":
        add_dekatron_ieee(soc, size, cfu=unit == "cfu")

    if image:
        soc.init_rom("rom", get_mem_data(image, endianness="little"))
    builder = Builder(soc, output_dir=folder, compile_software=False)
    builder.build(sim_config=SimConfig(default_clk="sys_clk"), run=False)
    print(*(path for path, *_ in platform.sources), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
