"""Re-enacts the figures in STAAD's column blocks for IS 456 and IS 13920, and leads them to ours."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.cage.columns import ColumnBars, ColumnCage, placed_cage
from staadcheck.compare.causes import Cause, CauseStep, Reenactment, chosen
from staadcheck.compare.load_contour import ContourLoads, LoadContour, TypedLengths
from staadcheck.compare.matched_columns import MatchedColumns
from staadcheck.compare.our_column_figures import PROVIDED, REQUIRED, Capacities, area_of, case_of
from staadcheck.concrete.bars import Bar, metric_bar
from staadcheck.concrete.column import Axis
from staadcheck.design.column_cages import least_area
from staadcheck.design.column_section import claimed_lengths, claims_sway
from staadcheck.records import record
from staadcheck.staad.anl.printed import Quantity

_LEAST_RATIO = 0.008
_SEARCH_STOPS = 0.975  # the least ratio, printed as 0.98, at which STAAD has been seen to stop adding steel
_ROUNDOFF = 1e-5  # of a column's largest axial force; STAAD keeps its forces in single precision
_DEFAULT_COVER = 40.0


@record
class IndianColumns:
    """STAAD's method for some like columns with one cage. Arrays are (columns,) unless marked."""

    matched: MatchedColumns
    ours: dict[Quantity, Floats]
    tolerance: float

    @cached_property
    def lengths(self) -> TypedLengths:
        parameters, outline, L = (
            self.matched.like.parameters,
            self.matched.like.section.outline,
            self.matched.lengths,
        )
        return TypedLengths(
            np.array([outline.depth(axis) for axis in Axis]),
            L[:, None] * [parameters.optional(f"UL{axis.name}") or 1.0 for axis in Axis],
            claimed_lengths(parameters, L),
            np.array(claims_sway(parameters)),
        )

    @cached_property
    def every_case(self) -> ContourLoads:
        return self.lengths.loads(self.matched.end_forces)

    @cached_property
    def toward_ours(self) -> list[tuple[Cause, ContourLoads]]:
        """The design forces in every case, as each of STAAD's assumptions gives way to ours."""
        matched = self.matched
        each_axis = [self.lengths.loads(matched.end_forces, one) for one in ((True, False), (False, True))]
        return [
            (Cause.ECCENTRICITY_ONE_AXIS, ContourLoads.concatenate(each_axis)),
            (Cause.FRAME_SLENDERNESS, ContourLoads.of(matched.bending_without_torsion.loads)),
            (Cause.TORSION_AS_MOMENT, ContourLoads.of(matched.bending.loads)),
        ]

    def named_case(self, capacities: Capacities) -> ContourLoads:
        """One set for each column; NaN where STAAD names a case or a joint that its design does not have."""
        named = [case_of(column, capacities.ratio) for column in self.matched.printed]
        forces, end = self.matched.in_named_cases(named)
        listed = self.matched.like.parameters.request.loads
        forces[[not each or each.load not in listed for each in named]] = np.nan
        return self.lengths.loads(forces).take(2 * np.arange(len(end)) + end)

    @cached_property
    def provided(self) -> LoadContour:
        return LoadContour(self.matched.like.section, self.matched.placed.steel, rounded_block=True)

    def _spread(self, parts: int, bar: Bar) -> LoadContour:
        """The steel in so many equal parts, half that bar inside the cover."""
        section, placed = self.matched.like.section, self.matched.placed
        on_width = {None: parts // 4 + 1, Axis.Z: parts // 2, Axis.Y: 2}[section.bars_for]
        cage = ColumnCage(ColumnBars(parts, bar, on_width), placed.cage.ties, placed.bar_cover)
        return LoadContour(section, placed_cage(section, cage).steel)

    @cached_property
    def sections(self) -> dict[Capacities, list[LoadContour]]:
        """How STAAD may see the section, likeliest first. Before it has bars it spreads the steel round
        the faces, as SP 16's charts do; in how many parts, and how far in, it does not say."""
        smallest = metric_bar(self.matched.like.parameters.value("MINMAIN"))
        likeliest = self._spread(20, smallest)
        return {
            REQUIRED: [
                likeliest,
                self._spread(12, smallest),
                self._spread(20, self.matched.placed.cage.bars.bar),
                replace(likeliest, rounded_block=True),
            ],
            PROVIDED: [self.provided, replace(self.provided, rounded_block=False)],
        }

    @cached_property
    def fitting(self) -> dict[Capacities, Indices]:
        """For each column, the first of `sections` that gives both printed moments; else the likeliest."""
        matched, found = self.matched, {}
        for capacities, sections in self.sections.items():
            P, As = self.named_case(capacities).P, area_of(matched, capacities)
            both = capacities.Muz, capacities.Muy
            printed = np.column_stack([matched.values(each) for each in both])
            allowed = np.column_stack([matched.allowed(each, self.tolerance) for each in both])
            moments = np.array([each.strength.moments(P, As) for each in sections])
            found[capacities] = (np.abs(moments - printed) <= allowed).all(axis=2).argmax(axis=0)
        return found

    def _steel_needed(self, loads: ContourLoads, least: Floats, limit: float = 1.0) -> Floats:
        fitting, needed = self.fitting[REQUIRED], least.copy()
        for at in np.unique(fitting).tolist():
            own = loads.take(fitting[loads.column] == at)
            needed = np.maximum(needed, self.sections[REQUIRED][at].steel_needed(own, least, limit))
        return needed

    def _least_steel(self) -> tuple[Floats, Mask]:
        """0.8% of the concrete that the force needs, and of the whole section under any tension at all.
        With where the sign of a force that is all but nil was taken from STAAD's word TENSION."""
        section, P = self.matched.like.section, self.matched.end_forces[..., 0]
        least_P, most_P = P.min(axis=(1, 2)), P.max(axis=(1, 2))
        in_doubt = np.abs(least_P) <= _ROUNDOFF * np.abs(P).max(axis=(1, 2))
        pulled = np.where(in_doubt, [column.in_tension for column in self.matched.printed], least_P < 0)
        needed = np.clip(most_P / (0.446 * section.fc), 0.0, section.outline.area)
        return _LEAST_RATIO * np.where(pulled, section.outline.area, needed), pulled != (least_P < 0)

    def steel(self) -> Reenactment:
        """STAAD adds steel, in steps that are not known, until its ratio is between 0.98 and 1.00. Any area
        in that range may be its result, so the one that it prints is taken if it lies there."""
        matched, (least, sign_by_trial) = self.matched, self._least_steel()
        lightest, exact, just_over, heaviest = (
            self._steel_needed(self.every_case, least, limit)
            for limit in (1 + self.tolerance, 1.0, 1 - self.tolerance, _SEARCH_STOPS)
        )
        searched = just_over > least
        figures = np.where(searched, np.clip(matched.values(Quantity.AS_COLUMN), lightest, heaviest), least)
        our_least = np.full(len(least), least_area(matched.rules, matched.like.section))
        steps = [
            CauseStep(Cause.SEARCH_STEP, exact),
            CauseStep(Cause.MINIMUM_STEEL, self._steel_needed(self.every_case, our_least)),
            *(CauseStep(cause, self._steel_needed(loads, our_least)) for cause, loads in self.toward_ours),
            CauseStep(Cause.TRUE_STRENGTH, self.ours[Quantity.AS_COLUMN]),
        ]
        return Reenactment(figures, steps, sign_by_trial | searched)

    @cached_property
    def worst_with_its_bars(self) -> Floats:
        """The ratio by STAAD's own method, in the worst of all the cases."""
        return self.provided.worst_ratio(self.every_case, area_of(self.matched, PROVIDED))

    @cached_property
    def _ratio_steps(self) -> list[CauseStep]:
        As = area_of(self.matched, PROVIDED)
        return [
            CauseStep(Cause.GOVERNING_CASE, self.worst_with_its_bars),
            *(CauseStep(cause, self.provided.worst_ratio(loads, As)) for cause, loads in self.toward_ours),
            CauseStep(Cause.TRUE_STRENGTH, self.ours[Quantity.INTERACTION]),
        ]

    def capacities(self, capacities: Capacities) -> dict[Quantity, Reenactment]:
        """At the area that STAAD prints, which is compared for itself."""
        loads, As = self.named_case(capacities), area_of(self.matched, capacities)
        sections, fitting = self.sections[capacities], self.fitting[capacities]
        moments = np.array([each.strength.moments(loads.P, As) for each in sections])
        ratio = chosen(np.array([each.ratio(loads, As) for each in sections]), fitting)
        with_bars = self.provided.ratio(loads, area_of(self.matched, PROVIDED))
        steps = [CauseStep(Cause.STEEL_PROVIDED, with_bars), *self._ratio_steps]
        found = {
            capacities.Puz: Reenactment(self.provided.Puz(As), []),
            capacities.ratio: Reenactment(ratio, steps, fitting > 0),
        }
        cause = Cause.BAR_POSITIONS if capacities is REQUIRED else Cause.CODE_CONSTANTS
        for axis, quantity in zip(Axis, (capacities.Muz, capacities.Muy)):
            step = CauseStep(cause, self.ours[quantity])
            found[quantity] = Reenactment(chosen(moments[..., axis], fitting), [step], fitting > 0)
        return found

    def initial_moments(self) -> dict[Quantity, Reenactment]:
        """Whether a long column's are its larger end moments or the equivalent ones has not been seen."""
        forces, end = self.matched.in_named_cases([column.guiding for column in self.matched.printed])
        plain, found = self.lengths.loads(forces, (False, False)).take(2 * np.arange(len(end)) + end), {}
        for axis, quantity in zip(Axis, (Quantity.MUZ, Quantity.MUY)):
            candidates = np.array([self.ours[quantity], plain.initial[:, axis]])
            errors = np.abs(candidates - self.matched.values(quantity))
            best = (errors <= self.matched.allowed(quantity, self.tolerance)).argmax(axis=0)
            step = CauseStep(Cause.END_MOMENT, self.ours[quantity])
            found[quantity] = Reenactment(chosen(candidates, best), [step], best > 0)
        return found

    def reenactments(self) -> dict[Quantity, Reenactment]:
        cover = self.matched.like.parameters.optional("CLEAR") or _DEFAULT_COVER
        to_our_cover = CauseStep(Cause.EFFECTIVE_DEPTH, self.ours[Quantity.COVER])
        return {
            Quantity.COVER: Reenactment(np.full(len(self.matched.rows), cover), [to_our_cover]),
            Quantity.AS_COLUMN: self.steel(),
            **self.capacities(REQUIRED),
            **self.capacities(PROVIDED),
            **self.initial_moments(),
        }
