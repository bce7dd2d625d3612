"""Times libmpdec, through Python's decimal module, for `dekatron bench`; see peers.rs."""

import _decimal as decimal  # the C module: `decimal` would fall back to pure Python unnoticed
import sys
import time
from collections import deque
from collections.abc import Callable

ROUNDS = 15
ROUND_NANOSECONDS = 2_000_000

DECIMAL64 = decimal.Context(prec=16, Emin=-383, Emax=384, clamp=1, traps=[])
BINARY = {
    "add": DECIMAL64.add,
    "sub": DECIMAL64.subtract,
    "mul": DECIMAL64.multiply,
    "div": DECIMAL64.divide,
    "pow": DECIMAL64.power,
    "rem": DECIMAL64.remainder_near,
    "fmod": DECIMAL64.remainder,
    "compare": DECIMAL64.compare,
    "min": DECIMAL64.min,
    "max": DECIMAL64.max,
    "scaleb": DECIMAL64.scaleb,
}
UNARY = {
    "sqrt": DECIMAL64.sqrt,
    "exp": DECIMAL64.exp,
    "ln": DECIMAL64.ln,
    "log10": DECIMAL64.log10,
    "abs": DECIMAL64.abs,
    "logb": DECIMAL64.logb,
    "nextup": DECIMAL64.next_plus,
    "nextdown": DECIMAL64.next_minus,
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


if len(sys.argv) > 1:
    main(*sys.argv[1:])
else:
    print(decimal.__libmpdec_version__)
