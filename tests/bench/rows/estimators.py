"""the errors of each estimator against the Cramer-Rao bound"""

from harness import Bench, execute

ONLY_BY_NAME = True


def run(bench: Bench) -> None:
    picture = bench.program("estimators").with_name("estimators.png")
    print(execute([bench.program("estimators"), picture]), picture, sep="")
