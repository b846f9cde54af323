"""The check of drift: which loads it is made for, if any."""

from collections.abc import Iterator
from dataclasses import replace

from staadcheck.analysis.results import Results
from staadcheck.design.requests import Options
from staadcheck.drift.cases import drift_loads, is_asked
from staadcheck.drift.codes import Code
from staadcheck.drift.results import Drift
from staadcheck.drift.storeys import stands_up
from staadcheck.drift.strays import stray_cases
from staadcheck.drift.unchecked import Omissions
from staadcheck.findings import Finding
from staadcheck.model.model import Model
from staadcheck.takedown.levels import TakeDown


def check_drift(model: Model, results: Results, takedown: TakeDown, options: Options) -> Drift:
    """`results` may lack any or all of the load cases."""
    drift = _check(model, results, takedown, options)
    return replace(drift, findings=[*drift.findings, *_unused_settings(drift, options)])


def _unused_settings(drift: Drift, options: Options) -> Iterator[Finding]:
    earthquakes = [case.rule for case in drift.cases if not case.is_wind]
    used = {
        "Cd": any(rule.code in (Code.IBC, Code.NONE) for rule in earthquakes),
        "drift_limit": bool(earthquakes),
    }
    for name in (name for name, is_used in used.items() if not is_used and name in options.overrides.values):
        yield Finding("override-without-effect", "warning", f"{name} has no effect on any earthquake's drift")


def _check(model: Model, results: Results, takedown: TakeDown, options: Options) -> Drift:
    if not stands_up(model.structure):
        return Drift()
    omissions = Omissions(model)
    every = drift_loads(takedown, results)
    loads = [each for each in every if is_asked(each.load, takedown, options)]
    for case in stray_cases(model, results, every):
        if is_asked(case.id, takedown, options):
            omissions.stray(case)
    if not loads:
        return Drift(findings=omissions.findings())
    from staadcheck.drift.lateral_loads import (
        drift_under,  # most of the package, which a lone beam never needs
    )

    return drift_under(loads, model, results, takedown, options, omissions)
