"""The unfactored dead and live loads, as sums of the cases that were solved."""

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats
from staadcheck.members.load_doubts import case_names, doubt
from staadcheck.members.load_parts import LIVE, Action, LoadParts, Parts
from staadcheck.model.loading import LoadCase
from staadcheck.model.model import Model
from staadcheck.records import record
from staadcheck.takedown.cases import LoadNature, ModelCases

_ROUNDOFF = 1e-6
_HOW_TO_NAME = (
    "put the unfactored dead and live loads in cases of their own, with LOADTYPE Dead and LOADTYPE Live, "
    "and factor them in LOAD COMB or REPEAT LOAD"
)


class NoServiceLoads(Exception):
    """Why dead and live load cannot be told apart, and what would let them be."""

    def __init__(self, reason: str, help: str = _HOW_TO_NAME) -> None:
        super().__init__(reason)
        self.reason, self.help = reason, help


@record
class ServiceLoads:
    """Each arrangement is all the dead load with one pattern of live load, or with none. The first is the
    fullest."""

    dead: Floats  # (solutions, arrangements) the factor on each solution
    live: Floats
    dead_cases: tuple[LoadCase, ...]
    live_cases: tuple[LoadCase, ...]


def _together(actions: list[Action]) -> Parts:
    total: Parts = {}
    for action in actions:
        for part, factor in action.parts.items():
            total[part] = total.get(part, 0.0) + factor
    return total


def _merged(groups: list[Parts]) -> Parts:
    """A part that several groups hold is one load, and counts once, at its largest."""
    total: Parts = {}
    for group in groups:
        for part, factor in group.items():
            total[part] = max(total.get(part, 0.0), factor, key=abs)
    return total


def _live_patterns(live: list[Action], combinations: list[Parts]) -> list[Parts]:
    """Live cases act together where a combination has them together. One that no combination has may act
    alone, or with any others. The largest pattern is first, and the last is empty."""
    together = [_together([action for action in live if action.case in each]) for each in combinations]
    combined = _merged(together)
    loose = [
        action.parts
        for action in live
        if any(part not in combined or abs(f) > abs(combined[part]) for part, f in action.parts.items())
    ]
    patterns = [*together, *(_merged([each, *loose]) for each in [*together, {}]), *loose, {}]
    distinct = {frozenset(each.items()): each for each in patterns}
    return sorted(distinct.values(), key=lambda each: (len(each), sum(map(abs, each.values()))), reverse=True)


def _made_from(wanted: Parts, solved: dict[int, Parts]) -> dict[int, float]:
    """The factor on each primary case. Those that hold nothing else are tried first, since under P-Delta
    the results of a factored case are not quite the sum of its parts'."""
    plain = {load: parts for load, parts in solved.items() if parts.keys() <= wanted.keys()}
    unfactored = {load: parts for load, parts in plain.items() if set(map(abs, parts.values())) == {1.0}}
    for cases in (unfactored, plain, solved):
        parts = list(dict.fromkeys([*wanted, *(part for each in cases.values() for part in each)]))
        matrix = np.array([[each.get(part, 0.0) for each in cases.values()] for part in parts])
        target = np.array([wanted.get(part, 0.0) for part in parts])
        if cases:
            factors = np.linalg.lstsq(matrix, target, rcond=None)[0]
            if np.allclose(matrix @ factors, target, atol=_ROUNDOFF):
                return {load: f for load, f in zip(cases, factors.tolist()) if abs(f) > _ROUNDOFF}
    raise NoServiceLoads(
        f"no solved case gives {case_names(list(wanted))} apart from other loads",
        "solve the dead load and the live load each in a primary case, with a factor of 1",
    )


def service_loads(model: Model, results: Results, loads: tuple[int, ...], with_twins: bool) -> ServiceLoads:
    """`loads` are those of the design. A case counts if they or any combination use it, or if the model has
    no combinations. Raises `NoServiceLoads`."""
    typed = LoadParts(ModelCases(model))
    in_use = typed.factors([*typed.combinations, *loads] if typed.combinations else list(model.cases))
    combinations = [in_use[load] for load in typed.combinations]
    actions, largest = [], {}
    for case, action in typed.actions.items():
        if factors := [each[case] for each in in_use.values() if each.get(case)]:
            # A load may be typed upward and taken with a negative factor.
            combined = [each[case] for each in combinations if each.get(case)] or factors
            sign = -1.0 if max(combined) < 0 else 1.0
            actions.append(action._replace(parts={part: sign * f for part, f in action.parts.items()}))
            largest[case] = max(map(abs, factors))
    if reason := doubt(actions, largest, results, typed):
        raise NoServiceLoads(reason)
    dead = [action for action in actions if action.nature is LoadNature.DEAD]
    live = [action for action in actions if action.nature in LIVE]
    all_dead = _merged([_together([one for one in dead if one.case in each]) for each in in_use.values()])

    signed = [
        load for load in results.solved(list(typed.held)) if not results.combiner.has_unsigned_part([load])
    ]
    solved = {load: typed.held[load] for load in signed if typed.held[load]}
    sums = [
        _made_from(each, solved) if each else {} for each in (all_dead, *_live_patterns(live, combinations))
    ]

    def weights(twins: bool) -> Floats:
        """(solutions, sums)."""
        found = np.zeros((len(results.solutions), len(sums)))
        for at, factors in enumerate(sums):
            taken = [-load if twins and -load in results.twin_loads else load for load in factors]
            if len(results.solved(taken)) < len(taken):
                raise NoServiceLoads(
                    "the frame cannot be solved with the unmeshed slab's load on its beams", "mesh the slab"
                )
            found[:, at] = results.weights(taken) @ np.array(list(factors.values()))
        return found

    analyses = [weights(True), weights(False)] if with_twins and results.twin_loads else [weights(False)]
    return ServiceLoads(
        np.hstack([np.repeat(each[:, :1], len(sums) - 1, axis=1) for each in analyses]),
        np.hstack([each[:, 1:] for each in analyses]),
        tuple(action.case for action in dead),
        tuple(action.case for action in live),
    )
