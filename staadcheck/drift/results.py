"""What the check of drift finds."""

from dataclasses import field

import numpy as np

from staadcheck.arrays import Floats
from staadcheck.drift.cases import DriftLoad
from staadcheck.drift.codes import DriftRule
from staadcheck.drift.gauges import Reading
from staadcheck.drift.storeys import Storeys
from staadcheck.findings import Finding
from staadcheck.model.loading import Spectrum
from staadcheck.records import record
from staadcheck.takedown.cases import LoadNature


@record
class CaseDrift:
    """Under one load, along one axis. Arrays are (storeys,), over the height, and NaN where not known."""

    load: DriftLoad
    axis: int  # global, of the load
    rule: DriftRule
    reading: Reading  # elastic, as solved
    factor: Floats  # from that to the code's drift
    basis: str  # the factor, in words
    cracked: Floats  # the code's drift with its cracked sections, where the model lacks them
    cracked_factor: Floats  # as `factor`, for the code's stiffness
    limit: Floats
    stability: Floats  # Q, as the columns have it
    service_stability: Floats  # θ: the same under unfactored dead and live load
    uncapped: Floats | None = None  # the code's drift under the forces of the frame's own period, if tried
    by_2016: Floats | None = None  # with the cracked sections of IS 1893:2016, where 2002 is only assumed

    @property
    def is_wind(self) -> bool:
        return self.load.nature is LoadNature.WIND

    @property
    def kind(self) -> str:
        """As in the take-down."""
        return "spectrum" if isinstance(self.load.item, Spectrum) else self.load.nature

    @property
    def sway(self) -> Floats:
        """Each level's displacement, over its height above the base."""
        return self.factor.max() * self.reading.sway

    @property
    def drift(self) -> Floats:
        return self.factor * self.reading.drift

    @property
    def centre(self) -> Floats:
        return self.factor * self.reading.centre

    @property
    def roof_sway(self) -> float:
        """Over the building's height."""
        return float(self.factor.max() * self.reading.roof_sway)

    @property
    def ratios(self) -> Floats:
        """Each storey's drift over its limit, with whichever stiffness gives more."""
        return np.fmax(self.drift, self.cracked) / self.limit

    @property
    def passes_uncapped(self) -> bool:
        return self.uncapped is not None and bool((self.uncapped <= self.limit).all())

    @property
    def worst(self) -> int:
        """The storey nearest to its limit or, without one, that with the most drift."""
        return int((self.ratios if np.isfinite(self.ratios).all() else self.reading.drift).argmax())

    @property
    def ratio(self) -> float:
        """What the limit is on, over that limit: a storey's drift, or under wind the sway at the top."""
        return self.roof_sway / self.rule.limit if self.is_wind else float(self.ratios[self.worst])


@record
class Drift:
    """Of one model."""

    storeys: Storeys | None = None  # None without a lateral load
    cases: list[CaseDrift] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    complete: bool = False  # no lateral case is left unchecked
