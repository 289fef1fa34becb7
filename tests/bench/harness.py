"""What the rows share: inputs, timing and the printing of figures."""

import os
import resource
import statistics
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

import numpy
import soundfile

Command = Sequence[object]

MEDLEY_RATE_HZ = 44100
RUNS = 5
SLOW_RUNS = 3


class Unavailable(Exception):
    """The row cannot run on this machine."""


class Failure(Exception):
    """A program under test failed."""


def execute(command: Command) -> str:
    """Returns the standard output."""
    words = [str(word) for word in command]
    result = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if result.returncode != 0:
        message = (result.stderr or result.stdout).strip()
        raise Failure(f"{' '.join(words)}: status {result.returncode}: {message}")
    return result.stdout


def report(
    label: str, value: float, unit: str, at_least: float | None = None,
    at_most: float | None = None,
) -> None:
    """Prints a figure, and beside it the target and whether it is met."""
    number = f"{value:,.0f}" if value >= 1000 else f"{value:.3g}"
    line = f"  {label:<52}{number:>9} {unit:<9}"
    if at_least is not None:
        line += f"at least {at_least:,g}: {'met' if value >= at_least else 'MISSED'}"
    if at_most is not None:
        line += f"at most {at_most:,g}: {'met' if value <= at_most else 'MISSED'}"
    print(line.rstrip(), flush=True)


def read_mono(path: Path) -> tuple[numpy.ndarray, int]:
    samples, rate_hz = soundfile.read(path, dtype="float32", always_2d=True)
    return samples.mean(axis=1), rate_hz


def children_cpu_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Bench:
    def __init__(
        self, build_dir: Path, folder: Path, loris: Path | None, runs: int | None,
        counts_cpu: bool,
    ) -> None:
        self.build_dir = build_dir
        self.folder = folder
        self.loris = loris
        self.runs = runs or RUNS
        self.slow_runs = runs or SLOW_RUNS
        self.counts_cpu = counts_cpu
        self.cli = build_dir / "sifaka-cli"
        folder.mkdir(parents=True, exist_ok=True)

    def program(self, name: str) -> Path:
        """One of the programs in this folder's meson.build."""
        return self.build_dir / "tests" / "bench" / f"bench-{name}"

    def time_once_s(self, command: Command) -> float:
        clock = children_cpu_s if self.counts_cpu else time.perf_counter
        start_s = clock()
        execute(command)
        return clock() - start_s

    def time_s(self, commands: Sequence[Command], runs: int | None = None) -> list[float]:
        """The median time of each whole process. They take turns, so that a change in the
        machine's load falls on all alike."""
        rounds = [
            [self.time_once_s(command) for command in commands] for _ in range(runs or self.runs)
        ]
        return [statistics.median(times_s) for times_s in zip(*rounds)]

    def figures(self, command: Command, runs: int | None = None) -> dict[str, float]:
        """The medians for a program that times itself, and prints a name and a number a line."""
        values: dict[str, list[float]] = {}
        for _ in range(runs or self.runs):
            for line in execute(command).splitlines():
                name, value = line.rsplit(maxsplit=1)
                values.setdefault(name, []).append(float(value))
        return {name: statistics.median(found) for name, found in values.items()}

    def recordings(self) -> list[Path]:
        """Every recording as mono AIFF, which is all that Loris reads."""
        data = os.environ.get("SIFAKA_TEST_DATA")
        found = sorted(Path(data, "sounds").glob("*")) if data else []
        found = [path for path in found if path.suffix in (".wav", ".aif", ".aiff", ".flac")]
        if not found:
            raise Unavailable("there are no recordings in $SIFAKA_TEST_DATA/sounds")
        copies = [self.folder / f"{path.name.split('.')[0]}.aiff" for path in found]
        for path, copy in zip(found, copies):
            if not copy.exists():
                soundfile.write(copy, *read_mono(path), subtype="PCM_16")
        return copies

    def recording(self, name: str) -> Path:
        for path in self.recordings():
            if path.stem == name:
                return path
        raise Unavailable(f"there is no recording named {name}")

    def medley(self, duration_s: int, repeats: int = 1, backwards: bool = False) -> Path:
        """The recordings in turn until the time is full, and all of that `repeats` times."""
        recordings = self.recordings()[::-1 if backwards else 1]
        path = self.folder / f"medley-{duration_s}x{repeats}{'-backwards' * backwards}.aiff"
        if not path.exists():
            joined = numpy.concatenate([read_mono(each)[0] for each in recordings])
            samples = numpy.tile(numpy.resize(joined, duration_s * MEDLEY_RATE_HZ), repeats)
            soundfile.write(path, samples, MEDLEY_RATE_HZ, subtype="PCM_16")
        return path

    def partials(self, recording: Path, resolution_hz: int) -> Path:
        """The recording as SDIF, analysed with a window twice as wide as the resolution."""
        path = self.folder / f"{recording.stem}-{resolution_hz}.sdif"
        if not path.exists():
            execute([
                self.cli, "analyze", recording, "-o", path,
                "--resolution", resolution_hz, "--window-width", 2 * resolution_hz,
            ])
        return path
