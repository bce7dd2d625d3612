"""Drives dekatron_axi with cocotbext-axi, with random stalls on all five channels.

Run as a program, it simulates dekatron_axi.v in Icarus Verilog. Each line of cases.txt has, in
hexadecimal, COMMAND and the three registers of x and of y, then the flags and those of the result.
"""

import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import RisingEdge, gather
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiResp

ID, CONTROL, STATUS, COMMAND, X, Y, RESULT = 0x00, 0x04, 0x08, 0x0C, 0x10, 0x20, 0x30
BUSY, DONE, REFUSED = 1, 2, 4
HEAD_FIELDS = 0x8003_03FF

# Its ports are attributes that exist only while it is simulated.
Slave = Any


def stalls() -> Iterator[bool]:
    """Runs of no stalls, some and many."""
    while True:
        chance = random.choice([0, 0.3, 0.8])
        yield from (random.random() < chance for _ in range(40))


async def connect(dut: Slave) -> AxiLiteMaster:
    """A master on the slave, after one cycle of reset."""
    dut.aresetn.value = 0
    Clock(dut.aclk, 20, "ns").start(start_high=False)
    await RisingEdge(dut.aclk)
    bus = AxiLiteBus.from_prefix(dut, "s_axi")
    master = AxiLiteMaster(bus, dut.aclk)
    writes, reads = master.write_if, master.read_if
    for side in (writes, reads):
        side.log.setLevel("WARNING")
    for channel in (writes.aw_channel, writes.w_channel, writes.b_channel):
        channel.set_pause_generator(stalls())
    for channel in (reads.ar_channel, reads.r_channel):
        channel.set_pause_generator(stalls())
    dut.aresetn.value = 1
    return master


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def bytes_are_kept_while_reads_and_writes_cross(dut: Slave) -> None:
    master = await connect(dut)

    async def exercise(base: int) -> None:
        fields = (HEAD_FIELDS << 64 | (1 << 64) - 1).to_bytes(16, "little")
        kept = bytearray(16)
        for _ in range(60):
            start = random.randrange(16)
            data = random.randbytes(random.randint(1, 16 - start))
            assert (await master.write(base + start, data)).resp == AxiResp.OKAY
            kept[start : start + len(data)] = data
            read = await master.read(base, 16)
            assert read.resp == AxiResp.OKAY
            assert read.data == bytes(a & b for a, b in zip(kept, fields))

    async def identify() -> None:
        for _ in range(100):
            assert await master.read_dword(ID) == 0xDECA_0101

    await gather(exercise(X), exercise(Y), identify())


@cocotb.test(timeout_time=50, timeout_unit="ms")
async def every_request_is_answered(dut: Slave) -> None:
    master = await connect(dut)
    lines = Path("cases.txt").read_text().splitlines()
    assert lines
    for line in lines:
        command, *registers = (int(field, 16) for field in line.split())
        x, y, flags, result = registers[:3], registers[3:6], registers[6], registers[7:]
        by_interrupt = random.random() < 0.5
        await gather(
            master.write_dwords(X, x),
            master.write_dwords(Y, y),
            master.write_dword(CONTROL, by_interrupt),
        )
        await master.write_dword(COMMAND, command)
        while by_interrupt and not dut.irq.value:
            await RisingEdge(dut.irq)
        while not by_interrupt and await master.read_dword(STATUS) & BUSY:
            pass
        assert await master.read_dword(STATUS) == flags << 8 | DONE, line
        assert await master.read_dwords(RESULT, 3) == result, line
        assert dut.irq.value == by_interrupt
        await master.write_dword(STATUS, DONE)
        assert not dut.irq.value


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def a_write_while_busy_is_refused(dut: Slave) -> None:
    master = await connect(dut)
    tangent = 15
    await master.write_dword(X, 2)
    await master.write_dwords(COMMAND, [tangent, 7])
    assert await master.read_dword(STATUS) & REFUSED
    assert await master.read_dword(X) == 2


def main() -> None:
    runner = get_runner("icarus")
    runner.build(
        sources=["dekatron_axi.v"],
        hdl_toplevel="dekatron_axi",
        timescale=("1ns", "1ns"),
    )
    results = runner.test("axi_bench", "dekatron_axi", test_dir=".", seed=1)
    tests, failed = get_results(results)
    print(f"{tests - failed} of {tests} AXI tests passed")
    sys.exit(failed)


if __name__ == "__main__":
    main()
