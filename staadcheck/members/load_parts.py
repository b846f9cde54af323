"""What each load of a model is made of, once its load factors are taken off."""

from functools import cached_property
from typing import NamedTuple

from staadcheck.model.loading import IncludedCase, LoadCase, Spectrum
from staadcheck.records import record
from staadcheck.takedown.cases import FACTORED, LoadNature, ModelCases, nature_of

LIVE = (LoadNature.LIVE, LoadNature.ROOF)
GRAVITY = (LoadNature.DEAD, *LIVE)
_LATERAL = (LoadNature.WIND, LoadNature.SEISMIC)

# The factor on the loads typed in each case or reference load, apart from those it takes from others.
Parts = dict[LoadCase, float]


class Action(NamedTuple):
    """One unfactored load: a dead or live case as it is solved, or else one part."""

    case: LoadCase
    nature: LoadNature
    parts: Parts


def _included(case: LoadCase) -> list[IncludedCase]:
    return [item for item in case.items if isinstance(item, IncludedCase)]


def _add(total: Parts, more: Parts, factor: float) -> None:
    for case, share in more.items():
        total[case] = total.get(case, 0.0) + factor * share


def _opened(case: LoadCase, whole: set[LoadCase], known: dict[LoadCase, Parts]) -> Parts:
    """Cases in `whole` are not opened."""
    if case in whole:
        return {case: 1.0}
    if case not in known:
        parts = {case: 1.0} if len(_included(case)) < len(case.items) or case.obstacles else {}
        for item in _included(case):
            _add(parts, _opened(item.case, whole, known), item.factor)
        known[case] = {part: factor for part, factor in parts.items() if factor}
    return known[case]


@record
class LoadParts:
    """A factor on a reference load may be a load factor, or it may only give the load its size."""

    cases: ModelCases

    @cached_property
    def held(self) -> dict[int, Parts]:
        """By each primary case."""
        known: dict[LoadCase, Parts] = {}
        return {load: _opened(case, set(), known) for load, case in self.cases.model.cases.items()}

    @cached_property
    def made_of(self) -> dict[frozenset[LoadCase], list[int]]:
        """The loads of `held` that have just these parts, at any factors."""
        found: dict[frozenset[LoadCase], list[int]] = {}
        for load, parts in self.held.items():
            found.setdefault(frozenset(parts), []).append(load)
        return found

    @cached_property
    def _of_one_nature(self) -> dict[int, LoadNature]:
        """The cases that are named dead or live and hold nothing else. STAAD's editor offers LOADTYPE Dead
        for a combination too, so a dead case never makes a live load dead."""
        found = {}
        for load, parts in self.held.items():
            nature = nature_of(self.cases.model.cases[load])
            inside = {nature_of(part) for part in parts}
            mixed = bool(inside & {*LIVE}) and LoadNature.DEAD in {*inside, nature}
            unnamed = any(nature_of(part) not in GRAVITY and not part.reference for part in parts)
            if parts and nature in GRAVITY and not (mixed or unnamed or inside & {*_LATERAL}):
                found[load] = nature
        return found

    @cached_property
    def _factored_again(self) -> set[int]:
        model = self.cases.model
        terms = [term for each in model.factors.values() for term in each.items()]
        repeats = [
            item for case in model.cases.values() for item in _included(case) if not item.case.reference
        ]
        terms += [(item.case.id, item.factor) for item in repeats]
        return {load for load, factor in terms if abs(factor) >= FACTORED}

    @cached_property
    def _scaled(self) -> list[int]:
        """Dead or live cases with factors in them, that go into no combination and are none themselves.

        One is a combination if the same loads are found elsewhere, unscaled or among others.
        """
        scaled = {load for load in self._of_one_nature if load in self.cases.combined}
        elsewhere = {part for load, parts in self.held.items() if load not in scaled for part in parts}

        def is_combination(load: int) -> bool:
            natures = {nature_of(part) for part in self.held[load] if part.reference}
            made_live = self._of_one_nature[load] in LIVE and LoadNature.DEAD in natures
            return bool(elsewhere & self.held[load].keys()) and not made_live

        return [load for load in sorted(scaled - self._factored_again) if not is_combination(load)]

    @cached_property
    def doubtful(self) -> list[LoadCase]:
        """Dead or live cases in which a factor may or may not be a load factor."""
        large = [load for load in self._scaled if max(map(abs, self.held[load].values())) >= FACTORED]
        return [self.cases.model.cases[load] for load in large]

    @cached_property
    def _as_solved(self) -> dict[int, LoadNature]:
        return {
            load: nature
            for load, nature in self._of_one_nature.items()
            if load not in self.cases.combined or load in self._factored_again or load in self._scaled
        }

    @cached_property
    def combinations(self) -> list[int]:
        return [load for load in self.cases.combined if load not in self._as_solved]

    @cached_property
    def actions(self) -> dict[LoadCase, Action]:
        """A reference load that does not say it is dead or live is what the case that holds it says."""
        primaries, natures = self.cases.model.cases, self.cases.natures | self._as_solved
        found = {
            primaries[load]: Action(primaries[load], nature, self.held[load])
            for load, nature in self._as_solved.items()
        }
        for load in sorted(self.held, key=lambda load: natures.get(load) not in GRAVITY):
            holder = natures.get(load, LoadNature.UNKNOWN)
            for part in self.held[load]:
                nature = nature_of(part)
                if part.reference and nature not in GRAVITY and holder is not LoadNature.UNKNOWN:
                    nature = holder
                found.setdefault(part, Action(part, nature, {part: 1.0}))
        return found

    def factors(self, loads: list[int]) -> dict[int, Parts]:
        """In each of some cases or combinations, the factor on each of the `actions`."""
        model, known = self.cases.model, dict[LoadCase, Parts]()
        whole = {model.cases[load] for load in self._as_solved}
        found: dict[int, Parts] = {load: {} for load in loads}
        for load, total in found.items():
            for label, factor in model.factors[load].items():
                case = model.cases[label]
                # The loads beside a spectrum are its masses.
                if factor and not any(isinstance(item, Spectrum) for item in case.items):
                    _add(total, _opened(case, whole, known), factor)
        return found
