"""partials with noise in real time on one core, at 48 kHz in blocks of 128"""

from harness import Bench, report


def run(bench: Bench) -> None:
    for name, count in bench.figures([bench.program("bank")]).items():
        report(name, count, "partials", at_least=25000 if name == "bank" else None)
