"""The wind and earthquake cases: their base shears, and the weights that the earthquakes shake."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats
from staadcheck.loads.expand import item_loads
from staadcheck.loads.plain import LoadContext, Loads, Unsolvable
from staadcheck.loads.seismic_weights import dynamic_weights, static_weights
from staadcheck.model.loading import LoadCase, SeismicLoad, Spectrum, WindLoad
from staadcheck.records import record
from staadcheck.takedown.cases import LoadNature, ModelCases, nature_of, own_items
from staadcheck.takedown.landing import Source

_NEGLIGIBLE = 1e-3  # of the vertical part
ACROSS = 0.3  # of the larger horizontal part: a smaller one does not make a direction of its own


@record
class LateralCase:
    """One case along one horizontal axis."""

    case: LoadCase
    nature: LoadNature
    item: SeismicLoad | Spectrum | None  # None for wind, and for forces typed by hand
    axis: int | None  # global; None where the case is not solved, or pushes neither way
    base_shear: float  # N, with its sign; NaN where the case is not solved
    weights: Floats | None  # (joints,) N that the item shakes

    @property
    def is_spectrum(self) -> bool:
        return isinstance(self.item, Spectrum)

    @property
    def direction(self) -> str:
        """`+X`, `-Z`, or for a spectrum `±X`."""
        if self.axis is None:
            return ""
        sign = "+" if self.base_shear > 0 else "-"
        return f"{'±' if self.is_spectrum else sign}{'XYZ'[self.axis]}"

    @property
    def weights_line(self) -> int:
        if isinstance(self.item, SeismicLoad):
            return self.item.definition.line
        return self.item.masses[0].line if self.item and self.item.masses else self.case.line


def lateral_cases(cases: ModelCases, results: Results, context: LoadContext) -> list[LateralCase]:
    """The basic cases of wind and earthquake, and any other that generates such a load itself."""
    found: list[LateralCase] = []
    for label, case in cases.model.cases.items():
        generates = any(isinstance(item, SeismicLoad | Spectrum | WindLoad) for item in case.items)
        nature = nature_of(case) if generates else cases.natures.get(label)
        if nature in (LoadNature.WIND, LoadNature.SEISMIC) and (case.items or case.obstacles):
            found += _along_axes(case, nature, results, context)
    return found


def weight_sources(cases: list[LateralCase]) -> list[Source]:
    """The weights of the first static earthquake, else of the first spectrum. They are typed pointing up."""
    for each in sorted(cases, key=lambda case: case.is_spectrum):
        if each.item and each.weights is not None:
            items = each.item.masses if isinstance(each.item, Spectrum) else each.item.definition.weights
            opened = own_items(replace(each.case, items=items))
            return [Source(item, -factor, each.case.id, LoadNature.MASS) for item, factor in opened]
    return []


def _along_axes(
    case: LoadCase, nature: LoadNature, results: Results, context: LoadContext
) -> Iterator[LateralCase]:
    item = next((each for each, _ in own_items(case) if isinstance(each, SeismicLoad | Spectrum)), None)
    if not results.solved([case.id]):
        weights = _weights(item, item.axis, context) if isinstance(item, SeismicLoad) else None
        yield LateralCase(case, nature, item, None, np.nan, weights)
        return
    totals = results.applied([case.id])[:3, 0]
    sizes = np.abs(item.factors if isinstance(item, Spectrum) else np.round(totals, 3))
    sizes[sizes < _NEGLIGIBLE * sizes.max()] = 0.0
    sizes[context.structure.up] = 0.0
    if not sizes.any():
        yield LateralCase(case, nature, item, None, 0.0, None)
    for axis in np.flatnonzero(sizes > ACROSS * sizes.max()).tolist():
        yield LateralCase(case, nature, item, axis, float(totals[axis]), _weights(item, axis, context))


def _weights(item: SeismicLoad | Spectrum | None, axis: int, context: LoadContext) -> Floats | None:
    try:
        if isinstance(item, SeismicLoad):
            return static_weights(item, context, Loads.zero(context.structure), item_loads)
        return dynamic_weights(item, context, item_loads)[0][:, axis] if item else None
    except Unsolvable:
        return None
