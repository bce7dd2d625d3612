"""Prints the tables of `make compare`: compare.py BUILD_FOLDER DEKATRON_COMMAND..."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from statistics import mean

SIZES = ("standard", "small")

# The cycles for each input, by the name that timing.c gives the measurement.
Timings = dict[str, dict[str, int]]


def read(build: Path, size: str, dekatron: list[str]) -> Timings:
    """What timing.c measured, and as "core" the cycles that the core itself takes."""
    timings: Timings = defaultdict(dict)
    for line in (build / size / "timing" / "output.txt").read_text().splitlines():
        name, cycles, given = line.split(maxsplit=2)
        timings[name][given] = int(cycles)
    requests = list(timings["compute"])
    answers = subprocess.check_output(
        [*dekatron, "batch", "--json", "--size", size],
        input="\n".join(requests),
        text=True,
    )
    for request, answer in zip(requests, answers.splitlines(), strict=True):
        timings["core"][request] = json.loads(answer)["cycles"]
    return timings


def by_operation(cycles: dict[str, int]) -> dict[str, float]:
    groups = defaultdict(list)
    for request, count in cycles.items():
        groups[request.split()[0]].append(count)
    return {op: mean(counts) for op, counts in groups.items()}


def factor(ratio: float) -> str:
    return f"{ratio:.2g}×" if ratio < 10 else f"{ratio:.0f}×"


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|")


def print_operations(timings: dict[str, Timings]) -> None:
    software = by_operation(timings["standard"]["software"])
    row("mean cycles", *software)
    row("---", *["---:"] * len(software))
    row("picolibc's `double`", *(f"{cycles:,.0f}" for cycles in software.values()))
    for name, label in (("compute", "core"), ("doubles", "core, doubles in and out")):
        for size in SIZES:
            ours = by_operation(timings[size][name])
            cells = (
                f"{ours[op]:,.0f} ({factor(software[op] / ours[op])})" for op in ours
            )
            row(f"{size} {label}", *cells)


def print_driver(timings: dict[str, Timings]) -> None:
    costs = {
        f"`{name}`": list(cycles.values())
        for name, cycles in timings["standard"].items()
        if name not in ("software", "compute", "doubles", "core")
    }
    costs["`dekatron_compute`, beyond the core's own"] = [
        cycles - timings[size]["core"][request]
        for size in SIZES
        for request, cycles in timings[size]["compute"].items()
    ]
    row("call", "mean cycles", "most")
    row("---", "---:", "---:")
    for name, cycles in costs.items():
        row(name, f"{mean(cycles):,.0f}", f"{max(cycles):,}")


def main() -> None:
    timings = {size: read(Path(sys.argv[1]), size, sys.argv[2:]) for size in SIZES}
    print_operations(timings)
    print()
    print_driver(timings)


if __name__ == "__main__":
    main()
