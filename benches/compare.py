#!/usr/bin/env python3
"""Time Cyclescope against MPSolve, FLINT, the published recursion, the floor and mandelbrot-solver.

    sudo apt install mpsolve mandelbrot-solver && pip install python-flint matplotlib
    benches/compare.py [--centres]

The job is all 2^n solutions of f^n(z) = z for f = z^2 + i, to 1e-12, as whole processes. MPSolve is
handed the expanded polynomial for free. The floor is one vector evaluation of f^n for each point.
The second job is the centres of period n of z^2 + c; mandelbrot-solver finds those of its divisors too.
Each solver climbs through the periods until its next run would pass its time cap.
"""

import argparse
import json
import os
import platform
import re
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from flint import fmpz_poly
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

ROOT = Path(__file__).resolve().parent.parent
PRINTING = "Cyclescope, boxes printed"

# Run in a process of its own, so that the cap can end it. It prints one root a line.
FLINT_SOLVER = """
import sys
from flint import acb, acb_poly, ctx
pairs = [[int(part) for part in line.split()] for line in open(sys.argv[1]) if ";" not in line]
ctx.prec = 64 + max(part.bit_length() for pair in pairs for part in pair)
for root in acb_poly([acb(*pair) for pair in pairs]).roots(tol=1e-12, maxprec=1 << 16):
    print(root.str(15))
"""

Seconds = dict[int, float]


class NoAnswer(Exception):
    """A solver failed, left solutions unresolved, or passed its cap."""


@dataclass(frozen=True)
class Solver:
    name: str
    cap: float
    periods: Iterable[int]
    command: Callable[[int], list[str]]
    count: Callable[[str], int]
    expected: Callable[[int], int] = lambda period: int(2**period)


def expanded(period: int, folder: Path) -> str:
    """Writes f^n(z) - z in MPSolve's format, and returns the file's path."""
    z = fmpz_poly([0, 1])
    real, imaginary = z, fmpz_poly([0])
    for _ in range(period):
        real, imaginary = real * real - imaginary * imaginary, 2 * real * imaginary + 1
    real -= z
    degree = 2**period
    rows = "".join(f"{real[power]} {imaginary[power]}\n" for power in range(degree + 1))
    path = folder / f"{period}.pol"
    path.write_text(f"Degree={degree};\nMonomial;\nInteger;\n{rows}")
    return str(path)


def lines(output: str) -> int:
    return len(output.strip().splitlines())


def centres(period: int) -> int:
    return int(2 ** (period - 1)) - sum(centres(lower) for lower in range(1, period) if period % lower == 0)


def centre_solvers(program: str, threads: str) -> list[Solver]:
    """Both print every parameter. mandelbrot-solver counts levels from 0, and leaves out c = 0."""

    def ours(period: int) -> list[str]:
        return [program, "centres", "z^2 + c", f"--period={period}", f"--threads={threads}", "--format=csv"]

    def theirs(period: int) -> list[str]:
        return ["mandelbrot-solver", str(period - 1)]

    return [
        Solver("Cyclescope", 20, range(4, 22), ours, lambda output: lines(output) - 1, centres),
        Solver("mandelbrot-solver", 60, range(4, 15), theirs, lines, lambda n: int(2 ** (n - 1)) - 1),
    ]


def solvers(program: str, threads: str, folder: Path) -> list[Solver]:
    def cyclescope(*flags: str) -> Callable[[int], list[str]]:
        return lambda n: [program, "solve", "z^2 + i", "--period", str(n), "--threads", threads, *flags]

    def summarised(output: str) -> int:
        return int(json.loads(output)["counts"]["points"])

    def mpsolve(period: int) -> list[str]:
        return ["mpsolve", "-as", "-Ga", "-o", "12", "-Oc", "-j", threads, expanded(period, folder)]

    def flint(period: int) -> list[str]:
        return [sys.executable, "-c", FLINT_SOLVER, expanded(period, folder)]

    as_json = ("--format", "json")
    return [
        Solver("Cyclescope", 20, range(2, 25), cyclescope(*as_json, "--summary"), summarised),
        Solver(PRINTING, 5, range(2, 17), cyclescope(*as_json), summarised),
        Solver(
            "poster", 10, range(2, 17), cyclescope(*as_json, "--summary", "--method", "poster"), summarised
        ),
        Solver("MPSolve", 60, range(2, 13), mpsolve, lines),
        Solver("FLINT (one thread)", 15, range(2, 13), flint, lines),
    ]


def timed(command: list[str], cap: float) -> tuple[float, str]:
    """An alarm keeps the cap, since subprocess's own timeout polls, which adds a millisecond."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        signal.signal(signal.SIGALRM, lambda *_: process.kill())
        signal.setitimer(signal.ITIMER_REAL, cap)
        output, _ = process.communicate()
        signal.setitimer(signal.ITIMER_REAL, 0)
    seconds = time.perf_counter() - start
    if process.returncode != 0:
        raise NoAnswer(f"no answer in {cap} s" if seconds >= cap else f"exit status {process.returncode}")
    return seconds, output


def median_time(solver: Solver, period: int, cap: float) -> float:
    """Of as many runs as fit in a quarter of a second, each checked to have found every solution."""
    command = solver.command(period)
    times: list[float] = []
    while sum(times) < 0.25:
        seconds, output = timed(command, cap)
        times.append(seconds)
        if (found := solver.count(output)) != solver.expected(period):
            sys.exit(f"{solver.name} found {found} of {solver.expected(period)} solutions at period {period}")
    return statistics.median(times)


def climb(solver: Solver, cap: float, last_period: int) -> Seconds:
    seconds: Seconds = {}
    for period in (period for period in solver.periods if period <= last_period):
        if period - 2 in seconds and seconds[period - 1] ** 2 / seconds[period - 2] > cap:
            break
        try:
            seconds[period] = median_time(solver, period, cap)
        except NoAnswer as why:
            print(f"{solver.name}, period {period}: {why}", file=sys.stderr)
            break
        print(f"{solver.name}, period {period}: {show(seconds[period])}", file=sys.stderr)
    return seconds


def floor() -> Seconds:
    command = ["cargo", "bench", "--features", "internals", "--bench", "engine", "--", "floor"]
    output = subprocess.check_output([*command, "--output-format", "bencher"], cwd=ROOT, text=True)
    found = re.findall(r"floor\D*(\d+) \.\.\. .*?bench: *([\d,]+) ns", output, re.DOTALL)
    if not found:
        sys.exit(f"the benchmark printed no floor:\n{output}")
    return {int(period): int(nanoseconds.replace(",", "")) / 1e9 for period, nanoseconds in found}


def show(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def processor() -> str:
    description = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", description.read_text()) if description.exists() else None
    return model[1] if model else platform.machine()


def print_table(results: dict[str, Seconds], solutions: Callable[[int], int]) -> None:
    print("| period | solutions | " + " | ".join(results) + " |")
    print("|---:" * (len(results) + 2) + "|")
    for period in sorted({period for seconds in results.values() for period in seconds}):
        cells = (show(seconds[period]) if period in seconds else "" for seconds in results.values())
        print(f"| {period} | {solutions(period):,} | " + " | ".join(cells) + " |")
    print()


def print_ratios(results: dict[str, Seconds]) -> None:
    for name in ("poster", "MPSolve", "FLINT (one thread)"):
        ours = results["Cyclescope" if name == "poster" else PRINTING]
        shared = results[name].keys() & ours.keys()
        for period in sorted(shared & {10, max(shared, default=0)}):
            print(
                f"{name} takes {results[name][period] / ours[period]:,.0f} times as long at period {period}."
            )


def plot(results: dict[str, Seconds], title: str, path: Path) -> None:
    # Okabe and Ito's colours, which colour-blind readers can tell apart.
    colours = ["#0072b2", "#56b4e9", "#009e73", "#d55e00", "#cc79a7", "#555555"]
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for (name, seconds), colour, marker in zip(results.items(), colours, "osD^vx", strict=False):
        axes.semilogy(list(seconds), list(seconds.values()), color=colour, marker=marker, ms=4, label=name)
    axes.set(xlabel="period n (2ⁿ solutions)", ylabel="seconds", title=title)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=120)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--program", help="time this executable, build nothing and leave out the floor")
    parser.add_argument("--cap", type=float, help="seconds for one run of any solver (default: 5 to 60)")
    parser.add_argument("--last-period", type=int, default=24)
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--plot", type=Path, default=ROOT / "docs" / "comparison.png")
    parser.add_argument("--centres", action="store_true", help="do the second job")
    options = parser.parse_args()
    tool = "mandelbrot-solver" if options.centres else "mpsolve"
    if shutil.which(tool) is None:
        sys.exit(f"{tool} is not installed; on Debian: sudo apt install {tool}")
    if options.program is None:
        subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    program = options.program or str(ROOT / "target" / "release" / "cyclescope")

    def race(runners: list[Solver]) -> dict[str, Seconds]:
        return {each.name: climb(each, options.cap or each.cap, options.last_period) for each in runners}

    hardware = f"{processor()}, {options.threads} threads"
    if options.centres:
        results = race(centre_solvers(program, str(options.threads)))
        print(f"{hardware}\n")
        print_table(results, centres)
        return
    with tempfile.TemporaryDirectory() as folder:
        results = race(solvers(program, str(options.threads), Path(folder)))
    if options.program is None:
        results["floor"] = floor()
    print(f"{hardware}\n")
    print_table(results, lambda period: int(2**period))
    print_ratios(results)
    plot(results, f"All periodic points of z² + i\n{hardware}", options.plot)


if __name__ == "__main__":
    main()
