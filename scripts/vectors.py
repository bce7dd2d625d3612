#!/usr/bin/env python3
"""Makes vectors with mpmath, as a check on the golden model that shares nothing with it.

    echo 'sin 30 deg floor' | scripts/vectors.py    the vector of each request
    scripts/vectors.py --typical exp2 log2          a workload of 16-digit operands
    scripts/vectors.py --short exp2 log2            one of operands as people type them

It computes values. It refuses what only a convention settles: a result that is zero, infinite or
NaN, and an operand that is infinite or NaN.
"""

import argparse
import decimal
import math
import operator
import random
import sys
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

import mpmath

Real: TypeAlias = mpmath.mpf
MODES = {
    "half-even": decimal.ROUND_HALF_EVEN,
    "half-away": decimal.ROUND_HALF_UP,
    "toward-zero": decimal.ROUND_DOWN,
    "ceiling": decimal.ROUND_CEILING,
    "floor": decimal.ROUND_FLOOR,
}
HALF_TURNS = {"rad": None, "deg": 180, "grad": 200, "pirad": 1}
FLAGS = {
    "overflow": decimal.Overflow,
    "underflow": decimal.Underflow,
    "inexact": decimal.Inexact,
}
# Results are cut to TRUSTED digits, so an exact one comes out exact. Another would have to agree
# with a short number for that long to be mistaken: `hypot 9e384 1e-398` does for 1,566 digits.
TRUSTED = 1700
mpmath.mp.dps = TRUSTED + 500
# Beyond these, exponentials overflow or come nearer to their limits than that, and so does erf.
LARGEST_EXPONENT = 1000
LARGEST_ERF = 10
FARTHEST_DECADE = 900
WIDE = decimal.Context(prec=TRUSTED)
WORKLOAD_SIZE = 40


def decimal64(mode: str) -> decimal.Context:
    return decimal.Context(16, MODES[mode], Emin=-383, Emax=384, traps=[])


def modulo(x: Decimal, y: Decimal) -> Decimal:
    return WIDE.fma(-math.floor(Fraction(x) / Fraction(y)), y, x)


def root(x: Real, n: Real) -> Real:
    return -root(-x, n) if x < 0 and n % 2 == 1 else x ** (1 / n)


EXACT: dict[str, Callable[..., Decimal]] = {
    "add": WIDE.add,
    "sub": WIDE.subtract,
    "mul": WIDE.multiply,
    "div": WIDE.divide,
    "rem": WIDE.remainder_near,
    "fmod": WIDE.remainder,
    "mod": modulo,
    "compare": WIDE.compare,
    "min": WIDE.min,
    "max": WIDE.max,
    "abs": WIDE.abs,
    "scaleb": lambda x, n: WIDE.scaleb(x, int(n)),
    "logb": WIDE.logb,
    "nextup": decimal64("ceiling").next_plus,
    "nextdown": decimal64("floor").next_minus,
    "factorial": lambda n: Decimal(math.factorial(int(n))),
    "comb": lambda n, k: Decimal(math.comb(int(n), int(k))),
    "perm": lambda n, k: Decimal(math.perm(int(n), int(k))),
}
CIRCULAR = ["sin", "cos", "tan", "cot", "sec", "csc"]
INVERSE_CIRCULAR = ["asin", "acos", "atan", "atan2"]
EXPONENTIAL = ["exp", "expm1", *(f"{name}h" for name in CIRCULAR)]
OTHERS = ["sqrt", "hypot", "ln", "log1p", "log10", *(f"a{name}h" for name in CIRCULAR)]
REAL: dict[str, Callable[..., Real]] = {
    **{
        name: getattr(mpmath, name)
        for name in CIRCULAR + INVERSE_CIRCULAR + EXPONENTIAL + OTHERS
    },
    "sqrt-babylonian": mpmath.sqrt,
    "exp2": lambda x: 2**x,
    "exp10": lambda x: 10**x,
    "pow": operator.pow,
    "log2": lambda x: mpmath.log(x, 2),
    "logbase": mpmath.log,
    "cbrt": lambda x: root(x, mpmath.mpf(3)),
    "rootn": root,
    "exp2m1": lambda x: mpmath.powm1(2, x),
    "exp10m1": lambda x: mpmath.powm1(10, x),
    "log2p1": lambda x: mpmath.log1p(x) / mpmath.ln2,
    "log10p1": lambda x: mpmath.log1p(x) / mpmath.ln10,
    "rsqrt": lambda x: 1 / mpmath.sqrt(x),
    "compound": lambda x, n: (1 + x) ** n if x > -1 else None,
    "pown": mpmath.power,
    "powr": lambda x, y: x**y if x > 0 else None,
    "gamma": mpmath.gamma,
    "lgamma": lambda x: mpmath.log(abs(mpmath.gamma(x))),
    "erf": mpmath.erf,
    "erfc": mpmath.erfc,
}
# The whole numbers that a workload gives the operations whose last operand is one.
WHOLE = {
    "round": range(-1, 7),
    "scaleb": range(-12, 13),
    "rootn": range(2, 13),
    "factorial": range(70),
    "compound": range(2, 361),
    "pown": range(2, 13),
    "comb": range(1, 13),
    "perm": range(1, 13),
}
PAIRS = ["add", "sub", "mul", "div", "rem", "fmod", "mod", "compare", "min", "max"]
PAIRS += ["hypot", "pow", "atan2", "logbase", "powr"]


def real(op: str, operands: list[Decimal], unit: str) -> Decimal:
    if (
        op in [*EXPONENTIAL, "exp2m1", "exp10m1"]
        and abs(operands[0]) > LARGEST_EXPONENT
    ):
        raise ValueError(f"the operand is beyond {LARGEST_EXPONENT}")
    if op in ("erf", "erfc") and abs(operands[0]) > LARGEST_ERF:
        raise ValueError("the result is too near its limit")
    if op == "atan2" and not operands[0]:
        raise ValueError("the sign of the zero decides")
    half_turn = HALF_TURNS[unit]
    radians = mpmath.pi / half_turn if half_turn else 1
    scale = radians if op in CIRCULAR else 1
    value = REAL[op](*(mpmath.mpf(str(x)) * scale for x in operands))
    if op in INVERSE_CIRCULAR:
        value /= radians
    if not isinstance(value, mpmath.mpf) or not value:
        raise ValueError("the result is zero or not real")
    if not abs(mpmath.log10(abs(value))) < FARTHEST_DECADE:
        raise ValueError("the result is at a zero or a pole, or far out of range")
    return Decimal(mpmath.nstr(value, TRUSTED))


def vector(request: str) -> str:
    op, *words = request.split()
    unit = next((word for word in words if word in HALF_TURNS), "rad")
    mode = next((word for word in words if word in MODES), "half-even")
    operands = [Decimal(word) for word in words if word not in (unit, mode)]
    if not all(x.is_finite() for x in operands):
        raise ValueError("an operand is not finite")
    if op in WHOLE and operands[-1] != int(operands[-1]):
        raise ValueError("the last operand is not whole")
    context = decimal64(mode)
    if op == "round":
        x, places = operands
        value = x.quantize(Decimal(1).scaleb(-int(places)), MODES[mode], WIDE)
        context.flags[decimal.Inexact] = value != x
    else:
        value = EXACT[op](*operands) if op in EXACT else real(op, operands, unit)
    if not value:
        raise ValueError("the result is zero")
    result = context.normalize(value)
    flags = [name for name, flag in FLAGS.items() if context.flags[flag]]
    text = f"{result:e}".replace("e+", "e").replace("Infinity", "inf")
    return " ".join([request, "->", text, *flags])


def workload(op: str, lengths: range) -> Iterator[str]:
    """Vectors in range, with operands from 0.01 to 1,000. They depend on the arguments alone."""
    draw = random.Random(f"{op} {lengths}")

    def operand() -> Decimal:
        length = draw.choice(lengths)
        digits = draw.randrange(10 ** (length - 1), 10**length) * draw.choice([-1, 1])
        return Decimal(digits).scaleb(draw.randrange(-2, 3) + 1 - length)

    made = 0
    while made < WORKLOAD_SIZE:
        count = 2 if op in PAIRS else 0 if op == "factorial" else 1
        operands = [f"{operand():f}" for _ in range(count)]
        operands = [str(draw.randrange(100))] if op in ("comb", "perm") else operands
        operands += [str(draw.choice(WHOLE[op]))] if op in WHOLE else []
        try:
            line = vector(" ".join([op, *operands]))
        except ValueError:
            continue
        if "flow" not in line:
            made += 1
            yield line


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    kinds = parser.add_mutually_exclusive_group()
    for kind in ("--typical", "--short"):
        kinds.add_argument(
            kind, nargs="+", default=[], metavar="OP", choices=[*EXACT, *REAL, "round"]
        )
    arguments = parser.parse_args()
    if ops := arguments.typical or arguments.short:
        print(
            f"# A workload for cycle counts: scripts/vectors.py {' '.join(sys.argv[1:])}"
        )
        for op in ops:
            lengths = range(1, 6) if arguments.short else range(16, 17)
            print(*workload(op, lengths), sep="\n")
        return
    failed = False
    for number, line in enumerate(sys.stdin, 1):
        if request := line.split("#")[0].split("->")[0].strip():
            try:
                print(vector(request))
            except (
                ArithmeticError,
                IndexError,
                KeyError,
                TypeError,
                ValueError,
            ) as error:
                print(
                    f"line {number}: no vector for '{request}': {error!r}",
                    file=sys.stderr,
                )
                failed = True
    sys.exit(failed)


if __name__ == "__main__":
    main()
