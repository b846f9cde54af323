"""Prints our own time by stage for one model, as JSON."""

import json
import sys
import time
from itertools import pairwise


def main(model: str, target: str) -> None:
    marks = {"importing": time.perf_counter()}
    import staadcheck
    from staadcheck.cli.process import defer_unused_numpy, tune_process

    tune_process()
    defer_unused_numpy()
    from staadcheck.analysis.factor import Factor

    factorise = Factor.__init__
    factorising: list[float] = []

    def timed(*arguments: object) -> None:
        start = time.perf_counter()
        factorise(*arguments)
        factorising.append(time.perf_counter() - start)

    Factor.__init__ = timed
    report = staadcheck.check(model, progress=lambda stage, _: marks.setdefault(stage, time.perf_counter()))
    marks["writing"] = time.perf_counter()
    report.write(target)
    marks["end"] = time.perf_counter()
    stages = {name: end - start for (name, start), (_, end) in pairwise(marks.items())}
    stages["solving"] -= sum(factorising)
    print(json.dumps(stages | {"factorising": sum(factorising)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
