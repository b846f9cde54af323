"""What each load case stands for, and which cases the combinations are made of."""

import re
from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import cached_property

from staadcheck.model.loading import (
    IncludedCase,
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

FACTORED = 1.15  # service combinations stay below this, vertical seismic allowance included


class LoadNature(StrEnum):
    """What a basic load case stands for."""

    DEAD = "dead"
    LIVE = "live"
    ROOF = "roof"
    WIND = "wind"
    SEISMIC = "seismic"
    MASS = "mass"
    UNKNOWN = "unknown"


_BY_TYPE = {
    "DEAD": LoadNature.DEAD,
    "LIVE": LoadNature.LIVE,
    "ROOF LIVE": LoadNature.ROOF,
    "SNOW": LoadNature.ROOF,
    "WIND": LoadNature.WIND,
    "MASS": LoadNature.MASS,
}
_BY_TITLE = {
    LoadNature.DEAD: r"\b(?:DEAD|S?DL\d?|SELF ?WEIGHT|SW)\b",
    LoadNature.LIVE: r"\b(?:LIVE|LL\d?|IMPOSED)\b",
    LoadNature.WIND: r"\b(?:WIND|WL[XZ]?|W[XZ])\b",
    LoadNature.SEISMIC: r"\b(?:SEISMIC|EARTHQUAKE|EQ[XZ]?|EL[XZ])\b",
}
_BUILDING_PARTS = r"\b(?:FINISH(?:ES|ING)?|FF|WALLS?|PARTITIONS?|PARAPETS?|BRICK\w*|MASONRY|SIDL)\b"
_ACTS_ON_THEM = r"\b(?:SNOW|EARTH|SOIL|WATER|PRESSURE|SURCHARGE)\b"


@record
class ModelCases:
    """The load cases of a model. A basic case is one that combines no others."""

    model: Model

    @cached_property
    def case_factors(self) -> dict[int, dict[int, float]]:
        """For every load, the factor on each basic case: repeat loads are opened like combinations."""
        basic: dict[int, dict[int, float]] = {}
        for case in self.model.cases.values():
            repeats = [
                item for item in case.items if isinstance(item, IncludedCase) and not item.case.reference
            ]
            own = {case.id: 1.0} if len(repeats) < len(case.items) or not repeats else {}
            basic[case.id] = _summed([(own, 1.0), *((basic[item.case.id], item.factor) for item in repeats)])
        return {
            load: _summed((basic[case], f) for case, f in terms.items())
            for load, terms in self.model.factors.items()
        }

    @cached_property
    def combined(self) -> list[int]:
        """Combinations, and cases that serve as such by repeating or factoring others."""
        return [
            load
            for load in self.model.load_ids
            if load in self.model.combinations or self._combines(self.model.cases[load])
        ]

    @staticmethod
    def _combines(case: LoadCase) -> bool:
        included = [item for item in case.items if isinstance(item, IncludedCase)]
        return any(not item.case.reference or abs(item.factor) != 1 for item in included)

    def is_factored(self, load: int) -> bool:
        """Whether a load has any factor that only a strength combination would have."""
        factors = (
            share * factor * (item.factor if isinstance(item, SelfWeight) else 1.0)
            for case, share in self.case_factors[load].items()
            for item, factor in own_items(self.model.cases[case])
        )
        return any(abs(f) >= FACTORED for f in (*self.case_factors[load].values(), *factors))

    @cached_property
    def natures(self) -> dict[int, LoadNature]:
        """Of each basic case."""
        combined = set(self.combined)
        found = {label: nature_of(case) for label, case in self.model.cases.items() if label not in combined}
        dead, live = (
            [c for c, kind in found.items() if kind is each] for each in (LoadNature.DEAD, LoadNature.LIVE)
        )
        live_is_combined = any(self.held_by[other] for other in live)
        for label in [label for label, kind in found.items() if kind is LoadNature.UNKNOWN]:
            like_dead, like_live = (
                any(self._combined_alike(label, c) for c in each) for each in (dead, live)
            )
            # Combinations that tell dead load from live outrank a title such as WALL LOAD.
            if like_dead != like_live and live_is_combined:
                is_dead = like_dead
            else:
                is_dead = _names_a_part_of_the_building(self.model.cases[label])
            if is_dead:
                found[label] = LoadNature.DEAD
        return found

    def _combined_alike(self, case: int, other: int) -> bool:
        holders, factors = self.held_by[case], self.case_factors
        alike = bool(holders) and holders == self.held_by[other]
        return alike and all(factors[load][case] == factors[load][other] for load in holders)

    @cached_property
    def held_by(self) -> dict[int, set[int]]:
        """For each primary case, those of `combined` that have some of it."""
        holders: dict[int, set[int]] = {case: set() for case in self.model.cases}
        for load in self.combined:
            for case, factor in self.case_factors[load].items():
                if factor:
                    holders[case].add(load)
        return holders

    @cached_property
    def always_reversed(self) -> set[int]:
        """The cases that are combined with negative factors only, and so act against their typed sense."""
        terms = [term for load in self.combined for term in self.case_factors[load].items()]
        negative = {case for case, factor in terms if factor < 0}
        return negative - {case for case, factor in terms if factor > 0}

    def cases_of(self, nature: LoadNature) -> list[int]:
        """The basic cases of this nature that hold any load."""
        return [
            label for label, kind in self.natures.items() if kind == nature and self.model.cases[label].items
        ]


def _summed(parts: Iterable[tuple[dict[int, float], float]]) -> dict[int, float]:
    total: dict[int, float] = {}
    for shares, factor in parts:
        for case, share in shares.items():
            total[case] = total.get(case, 0.0) + factor * share
    return total


def own_items(case: LoadCase, factor: float = 1.0) -> Iterator[tuple[LoadItem, float]]:
    """A case's items with its reference loads opened, but not the cases that it repeats."""
    for item in case.items:
        if isinstance(item, IncludedCase):
            if item.case.reference:
                yield from own_items(item.case, factor * item.factor)
        elif not isinstance(item, NotionalLoad):
            yield item, factor


def _names_a_part_of_the_building(case: LoadCase) -> bool:
    title = case.title.upper()
    says_more = case.type or any(re.search(words, title) for words in (*_BY_TITLE.values(), _ACTS_ON_THEM))
    return not says_more and bool(re.search(_BUILDING_PARTS, title))


def nature_of(case: LoadCase) -> LoadNature:
    """By its loads, its LOADTYPE or, without one, its title."""
    kinds = {type(item) for item, _ in own_items(case)}
    if kinds & {SeismicLoad, Spectrum} or case.type.startswith("SEISMIC"):
        return LoadNature.SEISMIC
    if WindLoad in kinds:
        return LoadNature.WIND
    if case.type:
        return _BY_TYPE.get(case.type, LoadNature.UNKNOWN)
    titled = [nature for nature, pattern in _BY_TITLE.items() if re.search(pattern, case.title.upper())]
    return titled[0] if len(titled) == 1 else LoadNature.UNKNOWN
