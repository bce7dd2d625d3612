"""Takes vectors.txt through the unit, at the pins alone, so that it serves the gates as well.

VECTORS=N in the environment stops after so many.
"""

import os
from pathlib import Path
from typing import Any

import cocotb
from cocotb.triggers import Timer

CS_N, MOSI, MISO, SCK = (1 << pin for pin in range(4))
ID, CONTROL, STATUS, ROUNDING = 0, 1, 2, 6
WRITE, DONE = 0x80, 2
# Just over four clocks, so that SCK drifts against the clock at nearly its fastest.
HALF_BIT_NS = 83


async def drive(dut: Any, pins: int) -> None:
    dut.uio_in.value = pins
    await Timer(HALF_BIT_NS, "ns")


async def frame(dut: Any, out: bytes) -> bytes:
    back = 0
    for bit in "".join(f"{byte:08b}" for byte in out):
        await drive(dut, MOSI * int(bit))
        assert int(dut.uio_oe.value) == MISO
        back = back << 1 | bool(int(dut.uio_out.value) & MISO)
        await drive(dut, MOSI * int(bit) | SCK)
    await drive(dut, 0)
    await drive(dut, CS_N)
    assert int(dut.uio_oe.value) == 0
    return back.to_bytes(len(out), "big")


async def write(dut: Any, register: int, value: int, size: int = 4) -> None:
    """The lowest 32 bits come first, each with its high byte first."""
    parts = (value >> shift & 0xFFFF_FFFF for shift in range(0, 8 * size, 32))
    data = b"".join(part.to_bytes(4, "big") for part in parts)
    await frame(dut, bytes([WRITE | register]) + data)


async def read(dut: Any, register: int, size: int = 4) -> int:
    data = (await frame(dut, bytes([register]) + bytes(1 + size)))[2:]
    return sum(
        int.from_bytes(data[at : at + 4], "big") << 8 * at for at in range(0, size, 4)
    )


async def interrupt(dut: Any) -> None:
    for _ in range(10_000):
        if int(dut.uo_out.value) == 1:
            return
        await drive(dut, CS_N)
    raise AssertionError("the operation does not end")


async def every_operation_is_right(dut: Any) -> None:
    lines = Path(__file__).with_name("vectors.txt").read_text().splitlines()
    rows = [[int(word, 16) for word in line.split("#")[0].split()] for line in lines]
    (identity, size, *places, result), *vectors = filter(None, rows)

    dut.ena.value, dut.ui_in.value, dut.rst_n.value = 1, 0, 0
    for _ in range(3):
        await drive(dut, CS_N)
    dut.rst_n.value = 1
    await drive(dut, CS_N)
    assert await read(dut, ID) == identity

    held = [0, 0, 0]
    for command, mode, *operands, expected, flags in vectors[
        : int(os.environ.get("VECTORS", len(vectors)))
    ]:
        for place, operand, old in zip(places, operands, held, strict=True):
            if operand != old:
                await write(dut, place, operand, size)
        held = operands
        await write(dut, ROUNDING, mode)
        # CONTROL enables the interrupt, and COMMAND is two registers on.
        await write(dut, CONTROL, command << 64 | 1, 12)
        await interrupt(dut)
        assert await read(dut, result, size) == expected, f"command {command:#x}"
        assert await read(dut, STATUS) == flags << 8 | DONE, f"command {command:#x}"


test = cocotb.test()(every_operation_is_right)
