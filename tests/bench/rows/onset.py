"""a square wave's onset, with and without reassignment"""

from harness import Bench, execute

ONLY_BY_NAME = True


def run(bench: Bench) -> None:
    picture = bench.program("onset").with_name("onset.png")
    print(execute([bench.program("onset"), picture]), picture, sep="")
