"""64 voices of 160 partials, each an eight-way morph, at 48 kHz in blocks of 128"""

from harness import Bench, report


def run(bench: Bench) -> None:
    for name, share in bench.figures([bench.program("instrument")]).items():
        report(name, share, "% of a core", at_most=50)
