"""a 10-minute recording against a 1-minute one, whole process"""

import statistics
from pathlib import Path

from harness import Bench, Command, report

REPEATS = 10


def measure(bench: Bench, command: Command, runs: int) -> tuple[float, float]:
    """Seconds and megabytes. A child of Python would count Python's own memory in its peak."""
    log = bench.folder / "memory.txt"
    time_s = statistics.median(
        bench.time_once_s(["/usr/bin/time", "-f", "%M", "-o", log, *command]) for _ in range(runs)
    )
    return time_s, int(log.read_text()) * 1024 / 1e6


def list_stages(bench: Bench, repeats: int) -> dict[str, Command]:
    recording = bench.medley(60, repeats)
    partials = bench.folder / f"length-{repeats}.sdif"
    other = bench.partials(bench.medley(60, repeats, backwards=True), 80)
    out: Path = bench.folder / "out"
    return {
        "analyse": [bench.cli, "analyze", recording, "-o", partials],
        "distill": [bench.cli, "transform", partials, "-o", f"{out}.sdif", "--channelize", "auto",
                    "--distill"],
        "morph": [bench.cli, "morph", partials, other, "-o", f"{out}.sdif"],
        "render": [bench.cli, "render", partials, "-o", f"{out}.wav"],
        "save": [bench.program("files"), "save", recording, partials, f"{out}.sifaka"],
    }


def run(bench: Bench) -> None:
    short, long = list_stages(bench, 1), list_stages(bench, REPEATS)
    for name in short:
        short_s, short_mb = measure(bench, short[name], bench.slow_runs)
        long_s, long_mb = measure(bench, long[name], 1)
        report(f"{name}, time: {short_s:.2f} and {long_s:.2f} s", long_s / short_s, "x", at_most=11)
        report(f"{name}, memory: {short_mb:.0f} and {long_mb:.0f} MB", long_mb / short_mb, "x",
               at_most=11)
        report(f"{name}, peak", long_mb, "MB", at_most=1000)
