"""Checks that a finished build assumes only the baseline instruction set, and that the library
compiles for 64-bit ARM and for newer x86-64. Usage: portable.py BUILD_DIR"""

import json
import os
import platform
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ARM_COMPILER = "aarch64-linux-gnu-gcc"
# The assembler knows which instructions each processor has, and refuses the rest.
BASELINE_ONLY = "-Wa,-march=generic64"
BASELINE_FLAGS = {"-msse", "-msse2", "-mfpmath=sse"}


class Unit:
    """One source file, with the flags that the build gave it."""

    def __init__(self, entry: dict[str, str]) -> None:
        self.folder = entry["directory"]
        self.source = Path(self.folder, entry["file"]).resolve()
        words = shlex.split(entry["command"])
        first = next(i for i, word in enumerate(words) if word.startswith("-"))
        self.flags = words[first:words.index("-MD")]
        self.extensions = [
            flag for flag in self.flags if flag.startswith("-m") and flag not in BASELINE_FLAGS
        ]

    def is_in(self, *folders: str) -> bool:
        return any(self.source.is_relative_to(ROOT / folder) for folder in folders)

    def compile(self, compiler: str, *flags: str) -> str:
        """The complaints, which are empty on success."""
        result = subprocess.run(
            [compiler, *self.flags, "-g0", *flags, "-c", self.source, "-o", os.devnull],
            cwd=self.folder, capture_output=True, text=True,
        )
        return f"{self.source}: {compiler}\n{result.stderr}" if result.returncode else ""


def check_baseline(units: list[Unit]) -> list[str]:
    """Only a kernel may ask for more: a file of the library that is also built without the flags,
    so that there is a choice at run time."""
    plain = {unit.source for unit in units if not unit.extensions}
    kernels = {unit.source for unit in units if unit.extensions and unit.is_in("dsp")} & plain
    asks_in_source = re.compile(r"\btarget(_clones)?\s*\(\s*\"|\basm\b|__asm__|intrin\.h")
    faults = [
        f"{unit.source}: only kernels may be compiled with {' '.join(unit.extensions)}"
        for unit in units if unit.extensions and unit.source not in kernels
    ]
    for folder in ("model", "dsp", "ui", "app"):
        faults += [
            f"{path}: instruction sets are chosen in meson.build alone"
            for path in (ROOT / folder).rglob("*.[ch]") if asks_in_source.search(path.read_text())
        ]
    # The compiler's own defaults could be above the baseline too.
    for unit in units:
        if unit.source in kernels:
            complaints = unit.compile("cc", BASELINE_ONLY)
            if unit.extensions and not complaints:
                faults.append(f"{unit.source}: the assembler let {unit.extensions} through")
            elif not unit.extensions:
                faults.append(complaints)
    return faults


def compile_for_arm(unit: Unit) -> str:
    """The host's headers serve, since both systems are LP64. Optimising only the vector kernels
    saves minutes."""
    level = [] if "vector" in unit.source.name else ["-O0"]
    return unit.compile(ARM_COMPILER, "-Werror", "-idirafter", "/usr/include", *level)


def compile_for_newer(unit: Unit) -> str:
    """As -march=native does, and as some distributions do."""
    return unit.compile("cc", "-Werror", "-march=x86-64-v4", "-fsyntax-only")


def main() -> int:
    if platform.machine() != "x86_64":
        print("These checks run on x86-64 only.")
        return 0
    entries = json.loads(Path(sys.argv[1], "compile_commands.json").read_text())
    units = [unit for unit in map(Unit, entries) if unit.is_in("model", "dsp", "ui", "app")]
    library = [unit for unit in units if unit.is_in("model", "dsp") and not unit.extensions]
    faults = check_baseline(units) if library else ["the build has no library sources"]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults += pool.map(compile_for_arm, library)
        faults += pool.map(compile_for_newer, library)
    faults = [fault for fault in faults if fault]
    print("\n".join(faults) or f"{len(units)} files keep to the baseline; {len(library)} "
          "compile for ARM and for x86-64-v4.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
