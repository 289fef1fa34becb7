"""to SDIF at resolution 80 and window width 160, whole process"""

from statistics import geometric_mean

from harness import Bench, Command, report


def run(bench: Bench) -> None:
    output = bench.folder / "out.sdif"
    print(f"  {'milliseconds':<20}{'1 core':>9}{'2 cores':>9}" + "    Loris" * bool(bench.loris))
    rows = []
    for path in bench.recordings():
        commands: list[Command] = [
            [bench.cli, "analyze", path, "-o", output, "--resolution", 80, "--window-width", 160,
             "--threads", threads]
            for threads in (1, 2)
        ]
        if bench.loris:
            commands.append([bench.loris / "loris-analyze", 80, 160, path, "-o", output])
        rows.append(bench.time_s(commands, bench.slow_runs))
        print(f"  {path.stem:<20}" + "".join(f"{1e3 * s:9.0f}" for s in rows[-1]), flush=True)

    means_s = [geometric_mean(column) for column in zip(*rows)]
    report("geometric mean, one core", 1e3 * means_s[0], "ms")
    report("geometric mean, two cores", 1e3 * means_s[1], "ms")
    if bench.loris:
        report("one core", means_s[2] / means_s[0], "x Loris", at_least=6)
        report("two cores", means_s[2] / means_s[1], "x Loris", at_least=10)
