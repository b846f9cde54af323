"""The loads under which drift is taken: each wind and earthquake by itself, without load factors."""

from dataclasses import replace

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Mask
from staadcheck.design.requests import Options
from staadcheck.drift.sideways import sideways_parts
from staadcheck.model.loading import (
    CombinationMethod,
    IncludedCase,
    JointLoad,
    LoadCase,
    LoadItem,
    NotionalLoad,
    SeismicLoad,
    SelfWeight,
    Spectrum,
    WindLoad,
)
from staadcheck.model.model import Model
from staadcheck.records import record
from staadcheck.takedown.cases import LoadNature, ModelCases, nature_of, own_items
from staadcheck.takedown.lateral import ACROSS
from staadcheck.takedown.levels import TakeDown

_LATERAL = (LoadNature.WIND, LoadNature.SEISMIC)
_NEGLIGIBLE = 1e-3  # of the load along the other axes
_WIND_FACTORS = (1.2, 1.3, 1.5, 1.6)  # of IS 456, UBC and ASCE 7-05
_MOST_LOAD_FACTOR = 1.7  # of any code, on a wind or an earthquake
_VERTICAL = 0.02  # of its largest load: an earthquake with more holds gravity
_ROUNDING = 1.02  # a typed 30% has few digits


@record
class DriftLoad:
    """One lateral load. Its first part gives it its code."""

    load: int  # the case or combination that it is reported under
    line: int
    nature: LoadNature
    parts: tuple[tuple[LoadCase, float], ...]  # each with its factor
    extracted: bool = False  # from a case that has other loads or factors, so it has to be solved again
    wind_factor: float = 1.0  # the load factor that its WIND LOAD holds
    taken_out: float = 1.0  # the load factor that its reference loads have lost
    # Of a sum of cases:
    method: CombinationMethod = CombinationMethod.ALGEBRAIC
    along: int | None = None  # the global axis of its first part
    crossed: bool = False  # another part pushes square to that

    @property
    def case(self) -> LoadCase:
        return self.parts[0][0]

    @property
    def item(self) -> SeismicLoad | Spectrum | None:
        items = (item for item, _ in own_items(self.case))
        return next((item for item in items if isinstance(item, SeismicLoad | Spectrum)), None)

    def typed_factors(self, up: int) -> Floats:
        """(3,): the sizes of those of a generated earthquake, along each level axis."""
        factors = np.zeros(3)
        for item, factor in own_items(self.case):
            if isinstance(item, SeismicLoad):
                factors[item.axis] += factor * item.factor
            elif isinstance(item, Spectrum):
                factors += item.factors
        factors[up] = 0.0
        return np.abs(factors)

    def typed_factor(self, up: int) -> float:
        """That along the stronger axis; 1 where the earthquake is not generated."""
        return float(self.typed_factors(up).max()) or 1.0

    def is_solved_in(self, results: Results) -> bool:
        return all(results.solved([case.id]) for case, _ in self.parts)

    def totals(self, results: Results) -> Floats:
        """(3,) N: the net load along each global axis."""
        return results.applied([case.id for case, _ in self.parts])[:3] @ [f for _, f in self.parts]

    def axes(self, results: Results) -> list[int]:
        """Those along which its drift is taken: each that it pushes by over 30% of the other."""
        if self.along is not None:
            return [self.along]
        shears, typed = np.abs(self.shears(results)), self.typed_factors(results.structure.up)
        # A limber direction draws little shear from a whole earthquake, and drifts the most.
        loaded = (shears > _ROUNDING * ACROSS * shears.max()) | (typed > _ROUNDING * ACROSS * typed.max())
        return np.flatnonzero(loaded & (shears > 0)).tolist()

    def only_shakes_up(self, results: Results) -> bool:
        """Whether it is a vertical earthquake, and no torque."""
        if self.nature is not LoadNature.SEISMIC or self.shears(results).any():
            return False
        return bool(self.item or abs(self.totals(results)[results.structure.up]) > 1.0)

    def shears(self, results: Results) -> Floats:
        """(3,) N: the net load along each level axis; zero along the vertical and where it is roundoff."""
        totals = self.totals(results)
        if isinstance(self.item, Spectrum):
            totals = np.where(self.item.factors, totals, 0.0)
        totals[np.abs(totals) < max(_NEGLIGIBLE * np.abs(totals).max(), 1e-3)] = 0.0
        totals[results.structure.up] = 0.0
        return totals


def drift_loads(takedown: TakeDown, results: Results) -> list[DriftLoad]:
    """In the order of the file. A case that only repeats others is a combination, and is left out."""
    cases, found, seen = takedown.cases, [], list[dict[LoadCase, float]]()
    listed = {each.case.id: each.nature for each in takedown.lateral}
    # Basic cases first, so that a reference load is reported under the case that is made of it alone.
    for case in sorted(cases.model.cases.values(), key=lambda case: case.id in cases.combined):
        if any(isinstance(item, Spectrum) and item.only_mode for item in case.items):
            continue
        if not (nature := listed.get(case.id) or _nature_within(case)):
            continue
        items, taken_out = _lateral_items(case, nature, cases, results)
        extracted, references = items != case.items, dict[LoadCase, float]()
        for item in items:
            if isinstance(item, IncludedCase):
                references[item.case] = references.get(item.case, 0.0) + abs(item.factor)
        most = _MOST_LOAD_FACTOR if extracted else 1.0
        repeats = case.id in cases.combined and all(isinstance(item, IncludedCase) for item in items)
        if repeats and any(_is_multiple(references, earlier, most) for earlier in seen):
            continue
        if not (items or (case.obstacles and case.id in listed)):
            continue
        seen.append(references)
        part = replace(case, items=items) if extracted else case
        wind_factor = _wind_factor(case, items)
        found.append(DriftLoad(case.id, case.line, nature, ((part, 1.0),), extracted, wind_factor, taken_out))
    return sorted(found, key=lambda each: each.line)


def _is_multiple(factors: dict[LoadCase, float], earlier: dict[LoadCase, float], most: float) -> bool:
    """Whether the same reference loads have all been multiplied by one load factor."""
    if not factors or factors.keys() != earlier.keys() or not all(earlier.values()):
        return False
    ratios = {round(factor / earlier[case], 3) for case, factor in factors.items()}
    return len(ratios) == 1 and max(ratios) <= most


def _nature_within(case: LoadCase) -> LoadNature | None:
    """Of a case that the take-down takes for a combination, by its reference loads or its own label."""
    references = [i.case for i in case.items if isinstance(i, IncludedCase) and i.case.reference]
    natures = {nature_of(each) for each in references}
    if any(not isinstance(item, IncludedCase | NotionalLoad) for item in case.items):
        natures.add(nature_of(case))
    return next((nature for nature in reversed(_LATERAL) if nature in natures), None)


def _lateral_items(
    case: LoadCase, nature: LoadNature, cases: ModelCases, results: Results
) -> tuple[tuple[LoadItem, ...], float]:
    """Without the gravity loads that a P-Delta analysis wants in the same case; and the factor taken out."""
    generator = WindLoad if nature is LoadNature.WIND else SeismicLoad | Spectrum
    included = [item for item in case.items if isinstance(item, IncludedCase)]
    references = [i for i in included if i.case.reference and i.factor and nature_of(i.case) is nature]
    generated = [item for item in case.items if isinstance(item, generator)]
    up, stage = results.structure.up, cases.model.stage_of.get(case.id)
    typed = [
        item
        for item in case.items
        if not isinstance(item, IncludedCase | NotionalLoad)
        and not (isinstance(item, SelfWeight) and item.axis == up)
    ]
    if not (generated or references):
        unlabelled = [i for i in included if i.case.reference and nature_of(i.case) is LoadNature.UNKNOWN]
        return tuple(item for item in case.items if item in typed or item in unlabelled), 1.0
    has_gravity = len(typed) + len(references) < len(case.items)
    if nature is LoadNature.SEISMIC and results.solved([case.id]):
        totals = np.abs(results.applied([case.id])[:3, 0])
        has_gravity |= totals[up] > _VERTICAL * totals.max()
    # Beside a generated load they keep their factors: the whole case loses that of the generated load.
    factor = 1.0 if generated else _load_factor(case, references, has_gravity, cases)
    if not has_gravity and factor == 1:
        return case.items, 1.0
    by_hand = [item for item in typed if item not in generated]
    if has_gravity:
        by_hand = sideways_parts(by_hand, stage.structure if stage else results.structure)
    unfactored = (replace(item, factor=item.factor / factor) for item in references)
    return (*generated, *by_hand, *unfactored), factor


def _load_factor(case: LoadCase, lateral: list[IncludedCase], has_gravity: bool, cases: ModelCases) -> float:
    """That on a case's reference loads; 1 where their factor gives them their size, as on a unit load."""
    largest = max(abs(item.factor) for item in lateral)
    if largest > _MOST_LOAD_FACTOR:
        return 1.0
    if has_gravity:
        others = (i for i in case.items if isinstance(i, IncludedCase | SelfWeight) and i not in lateral)
        unfactored = {abs(item.factor) for item in others} == {1}
        return min(largest, 1.0) if unfactored else largest
    if any(cases.case_factors[each].get(case.id) for each in cases.combined if each != case.id):
        return 1.0
    return min(largest, 1.0) if case.type.startswith(("WIND", "SEISMIC")) else largest


def _wind_factor(case: LoadCase, lateral: tuple[LoadItem, ...]) -> float:
    """A WIND LOAD's factor is a pressure coefficient, unless it is a code's beside factored gravity."""
    kept = {item.case for item in lateral if isinstance(item, IncludedCase)}
    others = [item.factor for item in case.items if isinstance(item, SelfWeight) and item not in lateral]
    others += [item.factor for item in case.items if isinstance(item, IncludedCase) and item.case not in kept]
    largest = max((abs(item.factor) for item in lateral if isinstance(item, WindLoad)), default=1.0)
    return largest if largest in _WIND_FACTORS and any(abs(factor) != 1 for factor in others) else 1.0


def largest_factor(cases: ModelCases, load: int) -> float:
    """On a case, in any combination; zero if none has it."""
    return max((abs(cases.case_factors[each].get(load, 0.0)) for each in cases.combined), default=0.0)


def loaded_joints(model: Model) -> Mask:
    """(joints,): those with a load, a weight or a mass typed on them."""
    loaded = np.zeros(len(model.structure.joints.ids), dtype=bool)
    items = [item for case in (*model.cases.values(), *model.references.values()) for item in case.items]
    items += [each for item in items if isinstance(item, Spectrum) for each in item.masses]
    items += [each for item in items if isinstance(item, SeismicLoad) for each in item.definition.weights]
    for item in items:
        if isinstance(item, JointLoad):
            loaded[item.joints] = True
    return loaded


def is_asked(load: int, takedown: TakeDown, options: Options) -> bool:
    """Whether --loads names it, or a combination that holds it."""
    if options.loads is None or load in options.loads:
        return True
    factors = takedown.cases.case_factors
    own = {case for case, factor in factors[load].items() if factor}
    if load in takedown.cases.model.cases:
        own = {load}
    return any(all(factors.get(each, {}).get(case) for case in own) for each in options.loads)
