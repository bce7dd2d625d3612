"""Times libmpdec, through Python's decimal module, for `dekatron bench`; see peers.rs."""

import _decimal as decimal  # the C module: `decimal` would fall back to pure Python unnoticed
import sys
import time
from collections import deque
from collections.abc import Callable

ROUNDS = 15
ROUND_NANOSECONDS = 2_000_000

# The first two arguments are the format.
DIGITS, EMAX = map(int, sys.argv[1:3])
FORMAT = decimal.Context(prec=DIGITS, Emin=1 - EMAX, Emax=EMAX, clamp=1, traps=[])
BINARY = {
    "add": FORMAT.add,
    "sub": FORMAT.subtract,
    "mul": FORMAT.multiply,
    "div": FORMAT.divide,
    "pow": FORMAT.power,
    "rem": FORMAT.remainder_near,
    "fmod": FORMAT.remainder,
    "compare": FORMAT.compare,
    "min": FORMAT.min,
    "max": FORMAT.max,
    "scaleb": FORMAT.scaleb,
}
UNARY = {
    "sqrt": FORMAT.sqrt,
    "exp": FORMAT.exp,
    "ln": FORMAT.ln,
    "log10": FORMAT.log10,
    "abs": FORMAT.abs,
    "logb": FORMAT.logb,
    "nextup": FORMAT.next_plus,
    "nextdown": FORMAT.next_minus,
}

Columns = list[list[decimal.Decimal]]


def elapsed(function: Callable[..., object], columns: Columns, repeats: int) -> int:
    """Nanoseconds for so many passes. The loop runs in C, so no bytecode is timed."""
    calls = map(function, *(column * repeats for column in columns))
    start = time.perf_counter_ns()
    deque(calls, maxlen=0)
    return time.perf_counter_ns() - start


def main(name: str, *words: str) -> None:
    function = BINARY.get(name) or UNARY.get(name)
    if function is None:
        return
    arity = 2 if name in BINARY else 1
    operands = [decimal.Decimal(word) for word in words]
    columns = [operands[first::arity] for first in range(arity)]
    repeats = 1
    while elapsed(function, columns, repeats) < ROUND_NANOSECONDS:
        repeats *= 2
    best = min(elapsed(function, columns, repeats) for _ in range(ROUNDS))
    print(best / (repeats * len(columns[0])), *map(function, *columns), sep="\n")


if len(sys.argv) > 3:
    main(*sys.argv[3:])
else:
    print(decimal.__libmpdec_version__)
