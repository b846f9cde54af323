"""Findings on drift and sway against their limits: one for each kind of load and each axis."""

from collections.abc import Iterator

import numpy as np

from staadcheck.analysis.cracking import cracked_for_earthquake
from staadcheck.drift.codes import REDUNDANCY, SOFT_STOREY_LIMIT, Code
from staadcheck.drift.results import CaseDrift
from staadcheck.drift.stiffness import BEAM, COLUMN
from staadcheck.drift.storeys import Storeys, slab_joints
from staadcheck.drift.words import of_height, storeys_below
from staadcheck.findings import Finding, ids
from staadcheck.records import value_record
from staadcheck.takedown.floors import Floors
from staadcheck.units import UnitSystem

_TWISTS = 1.2  # the worst line over the centre
_SAME = 0.02  # cracking that changes a drift by less is that of a stray member
_CRACKING = f"{BEAM:.2f} Ig for beams and {COLUMN:.2f} Ig for columns"
_IF_CRACKED = (
    "if a lowered E or a typed inertia already stands for cracking, it is counted twice here: "
    "give the whole section, and use MEMBER CRACKED"
)


def findings(
    cases: list[CaseDrift], storeys: Storeys, floors: Floors, units: UnitSystem
) -> Iterator[Finding]:
    words, alike = _Wording(storeys, floors, units), dict[tuple[Code, bool, int], list[CaseDrift]]()
    checked = sorted((case for case in cases if np.isfinite(case.ratio)), key=lambda c: -round(c.ratio, 6))
    for case in checked:
        alike.setdefault((case.rule.code, case.is_wind, case.axis), []).append(case)
    for group in alike.values():
        over = [case for case in group if case.ratio > 1]
        if failing := [case for case in over if not case.passes_uncapped]:
            yield words.sway(failing) if failing[0].is_wind else words.drift(failing)
        elif over:
            yield words.uncapped(over)
        elif near := [c for c in group if c.rule.may_need_redundancy and c.ratio > 1 / REDUNDANCY]:
            yield words.redundancy(near)
        elif later := [c for c in group if c.by_2016 is not None and (c.by_2016 > c.limit).any()]:
            yield words.edition(later)
        elif group[0].is_wind and (uneven := [case for case in group if case.ratios.max() > 1]):
            yield words.storey_in_wind(sorted(uneven, key=lambda case: -case.ratios.max()))
    if gross := [case for case in checked if (np.abs(case.cracked - case.drift) > _SAME * case.drift).any()]:
        yield words.gross(gross)


def _loads(cases: list[CaseDrift]) -> tuple[int, ...]:
    return ids(case.load.load for case in cases)


@value_record
class _Wording:
    """Each method takes some cases, the worst first."""

    storeys: Storeys
    floors: Floors
    units: UnitSystem

    def _storey(self, case: CaseDrift) -> str:
        return storeys_below([self.storeys.levels[case.worst]], self.units)

    def _joint(self, case: CaseDrift) -> int:
        """The row of the joint at the top of the worst line."""
        return int(self.storeys.lines.top[case.reading.line[case.worst]])

    def drift(self, cases: list[CaseDrift]) -> Finding:
        case, at = cases[0], cases[0].worst
        drift, limit, axis = case.drift[at], case.limit[at], "XYZ"[case.axis]
        joint = int(self.storeys.structure.joints.ids[self._joint(case)])
        height = self.storeys.lines.height[case.reading.line[at]]
        worst = np.fmax(drift, case.cracked[at])
        message = (
            f"{self._storey(case)} drifts {of_height(worst)} ({self.units.show(worst * height, 'length')}) "
            f"along {axis} at joint {joint} in load case {case.load.load}"
        )
        if worst > drift:
            message += f" with the code's cracked sections, and {of_height(drift)} with the model's"
        message += f"; {case.rule.source} allows {of_height(limit)}"
        if limit == SOFT_STOREY_LIMIT and not case.rule.limit_is_set:
            message = message.replace("7.11.1", "Table 6") + " in a soft storey and below it"
        twists = drift > _TWISTS * case.centre[at]
        if twists:
            message += f"; its centre drifts {of_height(case.centre[at] * worst / drift)}"
        over = {level for each in cases for level in self.storeys.levels[each.ratios > 1].tolist()}
        if others := over - {self.storeys.levels[at]}:
            message += f"; it is also exceeded in {storeys_below(others, self.units)}"
        cures = [
            f"make it {case.ratio:.2f} times as stiff along {axis}, with walls or deeper columns and beams"
        ]
        if twists:
            cures[0] += f", on the side of joint {joint}"
        if twists and self.floors.areas.any() and not slab_joints(self.floors)[self._joint(case)]:
            cures.append("if a slab ties the frames, model it with FLOOR DIAPHRAGM")
        if drift <= limit < worst:
            cures.append(_IF_CRACKED)
        if case.basis:
            cures.append(f"drift factor: {case.basis}")
        if case.uncapped is not None and case.uncapped.max() < (1 - _SAME) * worst:
            cures.append(
                f"the uncapped period, which the code allows, still gives {of_height(case.uncapped.max())}"
            )
        return Finding(
            "drift-over-limit",
            "error",
            message,
            case.load.line,
            joints=(joint,),
            loads=_loads(cases),
            help="; ".join(cures),
        )

    def sway(self, cases: list[CaseDrift]) -> Finding:
        case, show = cases[0], self.units.show
        joint = int(self.storeys.structure.joints.ids[case.reading.roof_joint])
        height, axis = self.storeys.above_base[case.reading.roof_joint], "XYZ"[case.axis]
        message = (
            f"the top sways {show(case.roof_sway * height, 'length')} (H/{1 / case.roof_sway:.0f}) at joint "
            f"{joint} under the wind along {axis} in load case {case.load.load}"
        )
        if case.basis:
            message += f" ({case.basis})"
        message += f"; {case.rule.source} allows H/{1 / case.rule.limit:.0f}"
        help = (
            f"make the frame {case.ratio:.2f} times as stiff along {axis}, starting with {self._storey(case)}"
        )
        line, loads = case.load.line, _loads(cases)
        if case.rule.code is Code.IS_456:
            return Finding(
                "drift-over-limit", "error", message, line, joints=(joint,), loads=loads, help=help
            )
        help += "; ACI 318 and ASCE 7 set no limit, so the cladding and partitions decide"
        return Finding("wind-sway", "warning", message, line, joints=(joint,), loads=loads, help=help)

    def storey_in_wind(self, cases: list[CaseDrift]) -> Finding:
        case = cases[0]
        message = (
            f"{self._storey(case)} drifts h/{1 / case.drift[case.worst]:.0f} under the wind in load case "
            f"{case.load.load}; the limit of H/{1 / case.rule.limit:.0f} is on the top alone, which sways "
            f"H/{1 / max(case.roof_sway, 1e-9):.0f}"
        )
        help = "stiffen that storey if its cladding or partitions are brittle"
        return Finding("wind-sway", "note", message, case.load.line, loads=_loads(cases), help=help)

    def uncapped(self, cases: list[CaseDrift]) -> Finding:
        case, limit = cases[0], cases[0].rule.limit
        assert case.uncapped is not None
        message = (
            f"{self._storey(case)} drifts {of_height(case.ratio * limit)} in load case {case.load.load}, "
            f"over the {of_height(limit)} of {case.rule.source}; it passes, at "
            f"{of_height(case.uncapped.max())}, only under the lower forces of the frame's uncapped period, "
            "which the code allows for drift"
        )
        help = "confirm that infill does not shorten that period"
        if case.rule.may_need_redundancy and case.uncapped.max() > limit / REDUNDANCY:
            help += ", and that the redundancy factor is 1"
        help += f"; or make the storey {case.ratio:.2f} times as stiff"
        return Finding("drift-near-limit", "warning", message, case.load.line, loads=_loads(cases), help=help)

    def redundancy(self, cases: list[CaseDrift]) -> Finding:
        case, limit = cases[0], cases[0].rule.limit
        message = (
            f"{self._storey(case)} drifts {of_height(case.ratio * limit)} in load case {case.load.load}: "
            f"within {of_height(limit)}, but over the {of_height(limit / REDUNDANCY)} of a moment frame in "
            f"design category D to F whose redundancy factor is {REDUNDANCY} (ASCE 7 12.12.1.1)"
        )
        help = (
            f"show by 12.3.4.2 that the factor is 1, or make it {REDUNDANCY * case.ratio:.2f} times as stiff"
        )
        return Finding("drift-near-limit", "warning", message, case.load.line, loads=_loads(cases), help=help)

    def edition(self, cases: list[CaseDrift]) -> Finding:
        case = cases[0]
        assert case.by_2016 is not None
        at = int(case.by_2016.argmax())
        storey = storeys_below([self.storeys.levels[at]], self.units)
        message = (
            f"the model names no edition of IS 1893, so 2002 is assumed and load case {case.load.load} "
            f"passes; with the cracked sections of 2016, {storey} drifts {of_height(case.by_2016[at])}, "
            f"over the {of_height(case.limit[at])} allowed"
        )
        help = "name the edition with DEFINE IS1893 2016 LOAD or DEFINE 1893 LOAD, which no case need use"
        return Finding("drift-near-limit", "warning", message, case.load.line, loads=_loads(cases), help=help)

    def gross(self, cases: list[CaseDrift]) -> Finding:
        case, at = cases[0], cases[0].worst
        message = (
            f"the model has gross sections where {case.rule.code.document} asks for cracked ones: with "
            f"{_CRACKING}, {self._storey(case)} drifts {of_height(case.cracked[at])} in load case "
            f"{case.load.load} and not {of_height(case.drift[at])}; the limit is {of_height(case.limit[at])}"
        )
        help = f"add MEMBER CRACKED, with RIY and RIZ of {BEAM} for beams and {COLUMN} for columns"
        structure = self.storeys.structure
        if cracked_for_earthquake(structure):
            help += " (MEMBER CRACKED CODE reaches only the loads and spectra of IS 1893:2016)"
        if (structure.plates.stiff & structure.plates.material.concrete).any():
            help += ", and lower the E of the plates"
        help += f"; {_IF_CRACKED}"
        return Finding(
            "drift-on-gross-sections", "note", message, case.load.line, loads=_loads(cases), help=help
        )
