"""Prints the tables of `make compare` and `make compare-ieee`.

compare.py core BUILD_FOLDER DEKATRON_COMMAND...
compare.py IEEE_UNITS_SIZE OUTPUT_FILE DEKATRON_COMMAND...
"""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from statistics import mean

SIZES = ("standard", "small")

# The cycles for each input, by the name that the program gives the measurement.
Timings = dict[str, dict[str, int]]


def read(output: Path, batch: list[str]) -> Timings:
    """What the program measured, and as "own" the cycles that the hardware itself takes."""
    timings: Timings = defaultdict(dict)
    for line in output.read_text().splitlines():
        name, cycles, given = line.split(maxsplit=2)
        timings[name][given] = int(cycles)
    requests = list(timings["compute"])
    answers = subprocess.check_output(batch, input="\n".join(requests), text=True)
    for request, answer in zip(requests, answers.splitlines(), strict=True):
        timings["own"][request] = json.loads(answer)["cycles"]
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


def print_software(timings: Timings) -> dict[str, float]:
    software = by_operation(timings["software"])
    row("mean cycles", *software)
    row("---", *["---:"] * len(software))
    row("picolibc's `double`", *(f"{cycles:,.0f}" for cycles in software.values()))
    return software


def print_ours(label: str, cycles: dict[str, int], software: dict[str, float]) -> None:
    ours = by_operation(cycles)
    row(label, *(f"{ours[op]:,.0f} ({factor(software[op] / ours[op])})" for op in ours))


def print_calls(runs: list[Timings], compute: str) -> None:
    """The conversions of the first run, and what `compute` adds in all."""
    costs = {
        f"`{name}`": list(cycles.values())
        for name, cycles in runs[0].items()
        if name not in ("software", "decNumber", "compute", "doubles", "own")
    }
    costs[compute] = [
        cycles - run["own"][request]
        for run in runs
        for request, cycles in run["compute"].items()
    ]
    print()
    row("call", "mean cycles", "most")
    row("---", "---:", "---:")
    for name, cycles in costs.items():
        row(name, f"{mean(cycles):,.0f}", f"{max(cycles):,}")


def print_core(build: Path, batch: list[str]) -> None:
    runs = [
        read(build / size / "timing/output.txt", [*batch, "--size", size])
        for size in SIZES
    ]
    software = print_software(runs[0])
    for name, label in (("compute", "core"), ("doubles", "core, doubles in and out")):
        for size, run in zip(SIZES, runs, strict=True):
            print_ours(f"{size} {label}", run[name], software)
    print_calls(runs, "`dekatron_compute`, beyond the core's own")


def print_ieee(output: Path, batch: list[str]) -> None:
    run = read(output, [*batch, "--ieee"])
    software, peer = print_software(run), by_operation(run["decNumber"])
    row("decNumber", *(f"{peer[op]:,.0f}" if op in peer else "" for op in software))
    print_ours("IEEE unit", run["compute"], software)
    print_calls([run], "an operation, beyond the unit's own")


def main(kind: str, path: str, *dekatron: str) -> None:
    batch = [*dekatron, "batch", "--json", "--only", "base"]
    if kind == "core":
        print_core(Path(path), batch)
    else:
        print_ieee(Path(path), [*batch, "--size", kind])


if __name__ == "__main__":
    main(*sys.argv[1:])
