"""Signs that the dead and live loads are not what they are named, or that other gravity load is in use."""

import re

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.findings import ids, named
from staadcheck.members.load_parts import GRAVITY, LIVE, Action, LoadParts
from staadcheck.model import loading
from staadcheck.model.loading import IncludedCase, LoadCase, SelfWeight
from staadcheck.takedown.cases import FACTORED, LoadNature

_NO_WEIGHT = (
    *(loading.MemberStrain, loading.PlateTemperature, loading.SupportMovement),
    *(loading.WindLoad, loading.SeismicLoad, loading.Spectrum, loading.NotionalLoad),
)
_ROUNDOFF = 1e-6
_LARGEST_LOAD_FACTOR = 2.0
# Unlike the words that name a load with no type, these may follow a figure, as in 1.2DL.
_WORDS = {
    LoadNature.DEAD: r"DEAD|S?DL|SELF ?WEIGHT",
    LoadNature.LIVE: r"LIVE|LL|(?<!SUPER[ -])IMPOSED(?! DEAD| DL)",
    LoadNature.WIND: r"WIND",
    LoadNature.SEISMIC: r"SEISMIC|EARTHQUAKE|EQ[XYZ]?",
}
_FACTOR_IN_TITLE = re.compile(r"(?<![\d.])(1\.\d+) ?[*X]? ?\(? ?(?:S?DL?|LL?|DEAD|LIVE)\b")
_SAYS_FACTORED = re.compile(r"(?<!UN[ -])(?<!NON[ -])(?<!NOT )\b(?:FACTORED|ULTIMATE|ULS)\b")


def case_names(cases: tuple[LoadCase, ...] | list[LoadCase]) -> str:
    """`load cases 1-2`, `reference load 1`, or both."""
    kinds = (("load case", False), ("reference load", True))
    numbers = {noun: ids(case.id for case in cases if case.reference is kind) for noun, kind in kinds}
    return " and ".join(named(noun, found) for noun, found in numbers.items() if found)


def _titled(case: LoadCase) -> set[LoadNature]:
    title = case.title.upper()
    return {nature for nature, words in _WORDS.items() if re.search(f"(?<![A-Z])(?:{words})(?![A-Z])", title)}


def _downward_share(action: Action, results: Results, loads: LoadParts) -> float | None:
    """Of the action's total force; None unless some case is solved with it alone."""
    alone = results.solved(loads.made_of.get(frozenset(action.parts), []))
    if not alone:
        return None
    part, factor = next(iter(action.parts.items()))
    force = results.applied(alone[:1])[:3, 0] * factor / loads.held[alone[0]][part]
    return float(-force[results.structure.up] / max(np.abs(force).sum(), 1.0))


def _may_be_gravity(action: Action, results: Results, loads: LoadParts) -> bool:
    """For one that is named neither dead nor live. One name is weak evidence: WL may be a wall load."""
    case, nature = action.case, action.nature
    if all(isinstance(item, (*_NO_WEIGHT, IncludedCase)) for item in case.items) and not case.obstacles:
        return False
    lateral = nature in (LoadNature.WIND, LoadNature.SEISMIC)
    if lateral and (case.type == "SEISMIC-V" or (case.type and _titled(case) == {nature})):
        return False
    share = _downward_share(action, results, loads)
    if share is None:
        return not lateral or bool(_titled(case) & {*GRAVITY})
    return share > 0.5 if lateral else abs(share) > _ROUNDOFF


def _is_mistitled(action: Action, results: Results, loads: LoadParts) -> bool:
    others = _titled(action.case) - {LoadNature.LIVE if action.nature in LIVE else LoadNature.DEAD}
    if not others or others & {*GRAVITY}:
        return bool(others)
    # "Dead load for seismic weight" is dead load.
    share = _downward_share(action, results, loads)
    return share is not None and share <= 0.5


def _is_titled_factored(case: LoadCase) -> bool:
    title = case.title.upper()
    factors = map(float, _FACTOR_IN_TITLE.findall(title))
    return max(factors, default=1.0) >= FACTORED or bool(_SAYS_FACTORED.search(title))


def _has_factored_weight(part: LoadCase) -> bool:
    return any(isinstance(item, SelfWeight) and abs(item.factor) >= FACTORED for item in part.items)


def doubt(actions: list[Action], largest: dict[LoadCase, float], results: Results, loads: LoadParts) -> str:
    """Why the `actions` in use do not give the service loads; empty if they do. `largest` is the greatest
    factor with which each is used."""
    gravity = [each for each in actions if each.nature in GRAVITY]
    others = [each for each in actions if each.nature not in GRAVITY]
    if cases := [each.case for each in others if _may_be_gravity(each, results, loads)]:
        return f"nothing says whether the load in {case_names(cases)} is dead or live"
    if not any(each.nature is LoadNature.DEAD for each in gravity):
        return "no load case is a dead load"
    if cases := [part for each in gravity for part in each.parts if _has_factored_weight(part)]:
        return f"the selfweight in {case_names(cases)} has a load factor in it"
    if cases := [each.case for each in gravity if _is_titled_factored(each.case)]:
        return f"the title of {case_names(cases)} says that it is factored"
    if cases := [each.case for each in gravity if _is_mistitled(each, results, loads)]:
        return f"the title of {case_names(cases)} does not agree with its LOADTYPE"
    if cases := [each.case for each in gravity if each.case in loads.doubtful]:
        return f"a factor inside {case_names(cases)} may be a load factor"
    if cases := [each.case for each in gravity if largest[each.case] > _LARGEST_LOAD_FACTOR + _ROUNDOFF]:
        most = max(largest[case] for case in cases)
        return f"the factor of {most:g} on {case_names(cases)} is more than a load factor"
    return ""
