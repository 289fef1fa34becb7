"""SDIF to audio with noise, whole process"""

from harness import Bench, Command, report


def run(bench: Bench) -> None:
    output = bench.folder / "out.aiff"
    for name, recording, resolution_hz in (
        ("orchestra", bench.recording("orchestra"), 40),
        ("medley", bench.medley(64), 60),
    ):
        path = bench.partials(recording, resolution_hz)
        commands: list[Command] = [
            [bench.cli, "render", path, "-o", output, "--threads", threads] for threads in (1, 2)
        ]
        if bench.loris:
            commands.append([bench.loris / "loris-synthesize", path, "-o", output])
        times_s = bench.time_s(commands, bench.slow_runs if bench.loris else None)
        for who, time_s in zip(("one core", "two cores", "Loris"), times_s):
            report(f"{name}, {who}", 1e3 * time_s, "ms")
        if bench.loris:
            report(f"{name}, one core", times_s[2] / times_s[0], "x Loris", at_least=35)
            report(f"{name}, two cores", times_s[2] / times_s[1], "x Loris", at_least=60)
    report("start-up alone", 1e3 * bench.time_s([[bench.cli, "--version"]])[0], "ms")
