"""a million breakpoints, from the medley's analysis"""

from harness import Bench, report


def run(bench: Bench) -> None:
    source = bench.partials(bench.medley(64), 60)
    command = [bench.program("files"), "sdif", source, bench.folder / "out.sdif"]
    for name, time_s in bench.figures(command).items():
        report(name, time_s, "s", at_most=0.5)
