"""Times Sifaka's stages, beside Loris where its programs are given.

A row is a module in rows/ with a function run(bench); its docstring's first line is its title.
"""

import argparse
import contextlib
import importlib
import os
import pkgutil
import platform
import sys
import tempfile
from pathlib import Path

import rows
from harness import Bench, Failure, Unavailable


def parse_arguments(names: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run bench",
        description="Recordings are read from $SIFAKA_TEST_DATA/sounds.",
    )
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join(names))
    parser.add_argument("--build-dir", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument(
        "--loris", type=Path, metavar="DIR",
        help="the folder of loris-analyze and loris-synthesize",
    )
    parser.add_argument("--runs", type=int, metavar="N", help="runs for each median")
    parser.add_argument(
        "--keep", type=Path, metavar="DIR", help="keep the inputs here, and reuse those found"
    )
    parser.add_argument(
        "--cpu-time", action="store_true",
        help="count the processor time of whole processes, which is steadier on a busy machine",
    )
    arguments = parser.parse_args()
    for name in arguments.rows:
        if name not in names:
            parser.error(f"there is no row {name}; choose from {', '.join(names)}")
    if arguments.runs is not None and arguments.runs < 1:
        parser.error("--runs must be at least 1")
    for name in ("loris-analyze", "loris-synthesize") if arguments.loris else ():
        if not os.access(arguments.loris / name, os.X_OK):
            parser.error(f"there is no {name} in {arguments.loris}")
    return arguments


def describe_machine() -> str:
    name = platform.machine()
    with contextlib.suppress(OSError), open("/proc/cpuinfo") as lines:
        name = next((line.split(":")[1].strip() for line in lines if "model name" in line), name)
    return f"{name}, {len(os.sched_getaffinity(0))} cores, load {os.getloadavg()[0]:.1f}"


def main() -> int:
    names = [module.name for module in pkgutil.iter_modules(rows.__path__)]
    arguments = parse_arguments(names)
    print(describe_machine())
    status = 0
    with tempfile.TemporaryDirectory(prefix="sifaka-bench-") as scratch:
        bench = Bench(
            arguments.build_dir.resolve(), (arguments.keep or Path(scratch)).resolve(),
            arguments.loris and arguments.loris.resolve(), arguments.runs, arguments.cpu_time,
        )
        for name in arguments.rows or names:
            row = importlib.import_module(f"rows.{name}")
            if not arguments.rows and getattr(row, "ONLY_BY_NAME", False):
                continue
            print(f"\n{name}: {(row.__doc__ or '').splitlines()[0]}", flush=True)
            try:
                row.run(bench)
            except Unavailable as reason:
                print(f"  skipped: {reason}")
            except Failure as reason:
                print(f"  failed: {reason}")
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
