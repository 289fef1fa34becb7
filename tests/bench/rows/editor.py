"""the real window at 1600x900, with the Cairo renderer"""

from pathlib import Path

from harness import Bench, report

TESTS = Path(__file__).resolve().parents[2]
FRAME_TARGETS_MS = {"p95": 16, "worst": 50}


def run(bench: Bench) -> None:
    def measure(what: str, runs: int | None) -> dict[str, float]:
        return bench.figures([
            "env", f"PYTHONPATH={TESTS / 'app' / 'support'}", f"SIFAKA_CLI={bench.cli}",
            f"SIFAKA_EDITOR={bench.build_dir / 'sifaka'}", "OPENBLAS_NUM_THREADS=1",
            "/usr/bin/python3", "-B", TESTS / "bench" / "editor" / "window.py", what,
            bench.program("probe.so"), bench.folder / "dense.wav",
        ], runs)

    opening = measure("opening", None)
    report("opening 60 s, to the first spectrogram", opening["elapsed"], "s", at_most=0.3)
    report("processor time until then, the analysis's too", opening["processor"], "s")
    frames = measure("gestures", 1)
    report("opening 60 s, to its partials", frames.pop("partials"), "s")
    report("breakpoints in view", frames.pop("breakpoints"), "", at_least=1e6)
    for name, ms in frames.items():
        report(name, ms, "ms", at_most=FRAME_TARGETS_MS[name.split()[-1]])
    latency = measure("latency", 1)
    report("the device's period, which is part of its buffer", latency.pop("period"), "ms")
    for name, ms in latency.items():
        report(f"envelope drag to the sound, less that period, {name}", ms, "ms", at_most=30)
