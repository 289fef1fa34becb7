"""analysis with automatic settings against the same analysis with settings given"""

import json
from statistics import geometric_mean

from harness import Bench, Command, execute, report


def run(bench: Bench) -> None:
    output = bench.folder / "out.sdif"
    print(f"  {'milliseconds':<20}{'auto':>9}{'chosen':>9}{'80, 160':>9}")
    rows = []
    for path in bench.recordings():
        automatic: Command = [bench.cli, "analyze", path, "-o", output]
        execute(automatic)
        chosen = json.loads(execute([bench.cli, "info", output, "--json"]))["analysis"]
        given = [
            [*automatic, "--resolution", resolution_hz, "--window-width", width_hz]
            for resolution_hz, width_hz in (
                (chosen["resolution"], chosen["window-width"]), (80, 160)
            )
        ]
        rows.append(bench.time_s([automatic, *given], bench.slow_runs))
        print(f"  {path.stem:<20}" + "".join(f"{1e3 * s:9.0f}" for s in rows[-1]), flush=True)

    for column, name in ((1, "the chosen settings"), (2, "80 and 160")):
        ratios = [row[0] / row[column] for row in rows]
        report(f"against {name}, geometric mean", geometric_mean(ratios), "x", at_most=2)
        report(f"against {name}, worst", max(ratios), "x")
