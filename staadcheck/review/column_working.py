"""The working behind a column's main checks, done again for one load case while it is recorded."""

from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

from staadcheck.concrete.clauses import recording, stated
from staadcheck.concrete.column import Axis, Moments
from staadcheck.concrete.surface import exact_strength
from staadcheck.model.model import Model
from staadcheck.proof.columns import CagedColumns, widest_ties
from staadcheck.records import record
from staadcheck.review.interaction import DiagramLoads
from staadcheck.review.working import state_load

Record = TypeVar("Record")
_NO_FORCE, _NO_MOMENT = 0.5, 500.0  # N and N·mm: less is roundoff, and is printed as zero


def _without_roundoff(values: Any, least: float) -> Any:
    return np.where(np.abs(values) < least, 0.0, values)


def _in_case(record: Record, case: int) -> Record:
    """A record of one column, whose arrays end in an axis of the load cases or of one, for one case."""
    whole: Any = record
    least, parts = _NO_MOMENT if isinstance(record, Moments) else 1e-5, dict[str, Any]()
    for field in fields(whole):
        part = getattr(record, field.name)
        if is_dataclass(part):
            parts[field.name] = _in_case(part, case)
        elif isinstance(part, np.ndarray):
            one = part[..., [min(case, part.shape[-1] - 1)]]
            parts[field.name] = _without_roundoff(one, least) if one.dtype == float else one
    return replace(whole, **parts)


@record
class ColumnWorking:
    """One column with one cage. Each public method works one part of a sheet."""

    model: Model
    caged: CagedColumns

    def slenderness(self, axis: Axis, case: int) -> None:
        caged, placed = self.caged, self.caged.placed
        length = _in_case(caged.demands.unsupported(axis), case)
        Pu = _without_roundoff(np.maximum(caged.demands.envelope.most_P[:, [case]], 0.0), _NO_FORCE)
        stated("Pu", "Greatest compression along the member", Pu, "force")
        ends = length.ends.size()[0, :, 0]
        stated("M1", "Smaller end moment, from the analysis", ends.min(), "moment")
        stated("M2", "Larger end moment, from the analysis", ends.max(), "moment")
        larger = length.ends.take((np.array([0]), np.array([ends.argmax()])))
        if length.sways.any() and (part := np.abs(larger.swaying) + larger.unsigned).any():
            stated("M2s", "The moment there from loads that cause sway", part, "moment")
        if signs := np.sign(length.ends.steady + length.ends.swaying).prod():
            stated("", "Curvature", "single" if signs > 0 else "double", "")
        if length.between_ends.any():
            stated("M", "Largest moment, under a load across it", length.between_ends, "moment")
        if length.analysed.any():
            stated("share", "Gravity load whose P-Delta effect is in the analysis", length.analysed, "ratio")
        found = caged.rules.slenderness(placed.section, placed.steel, axis, length, Pu)
        stated("", "About this axis, in this case, it is", "slender" if found.slender.any() else "short", "")

    def bending(self, loads: DiagramLoads, at: int) -> None:
        """Of one of the loads on the interaction diagram."""
        rules, placed, bending = self.caged.rules, self.caged.placed, self.caged.bending
        P = float(_without_roundoff(loads.P[at], _NO_FORCE))
        Mz, My = _without_roundoff(np.array([loads.Mz[at], loads.My[at]]), _NO_MOMENT).tolist()
        state_load(self.model, int(loads.load[at]), loads.x[at])
        self._torsion(int(loads.case[at]))
        stated("Pu", "Axial force, compression positive", P, "force")
        stated("Muz", "Design moment about z, with all that the code adds", Mz, "moment")
        stated("Muy", "Design moment about y, with all that the code adds", My, "moment")
        stated("Mu", "Their resultant", float(np.hypot(Mz, My)), "moment")
        if not loads.strength[at]:
            stated("", "Strength in bending", "none, since the axial force alone is too much", "")
            return
        with recording(None):
            materials = rules.materials(placed.section.fc, placed.section.fy, bending.spiral)
            _, phi = exact_strength(materials, placed.section.outline, placed.steel, P, Mz, My)
        if phi != 1:
            title = "Strength reduction factor, from the strain" if phi < 1 else "Factor for the helix"
            stated("φ" if phi < 1 else "", title, round(phi, 3), "ratio")
        title = "Design strength at that Pu and in that direction, by strain compatibility"
        stated("Md", title, loads.strength[at], "moment")
        stated("Mu/Md", "Ratio", round(loads.moment_ratio[at], 3), "ratio")

    def _torsion(self, case: int) -> None:
        """What stands for it in the design forces, which would otherwise seem not to be the analysis's."""
        caged = self.caged
        for axis in Axis:
            web, forces = caged.bending.webs[axis], _in_case(caged.demands.shear(axis), case)
            pull, moment = caged.rules.torsion_on_bars(caged.placed.section, web, axis, forces)
            if axis is Axis.Z and pull.max() > _NO_FORCE:
                stated(
                    "Nt", "Tension that stands for torsion, taken off the least compression", pull, "force"
                )
            if moment.max() > _NO_MOMENT:
                title = f"Moment about {axis.letter} that stands for torsion, added to one axis at a time"
                stated("Mt", title, moment, "moment")

    def axial_strength(self, in_tension: bool) -> None:
        rules, section = self.caged.rules, self.caged.placed.section
        As = stated("Ast", "Area of the bars", self.caged.placed.steel.area, "area")
        stated("ρ", "Share of the section", f"{As / section.outline.area:.2%}", "")
        rules.most_compression(section, As, self.caged.bending.spiral)
        if in_tension:
            stated("Pt", "Design strength in tension", rules.most_tension(section, As), "force")

    def shear(self, axis: Axis, case: int, spacing: float) -> None:
        """The shear that goes with bending about that axis."""
        caged, section, ties = self.caged, self.caged.placed.section, self.caged.placed.cage.ties
        web, forces = caged.bending.webs[axis], _in_case(caged.demands.shear(axis), case)
        forces = replace(
            forces, Tu=_without_roundoff(forces.Tu, _NO_MOMENT), Nu=_without_roundoff(forces.Nu, _NO_FORCE)
        )
        state_load(self.model, caged.demands.loads[case])
        stated("Vu", "Largest shear along the member", forces.Vu, "force")
        if forces.Tu.any():
            stated("Tu", "Torsion", forces.Tu, "moment")
        stated("Nu", "Least compression", forces.Nu, "force")
        stated("d", "Effective depth for shear", web.d, "length")
        need = caged.rules.ties_needed(section, web, forces)
        Av_s = stated("Av/s", "Ties provided", ties.legs[axis] * ties.bar.area / spacing, "area_per_length")
        caged.rules.shear_strength(section, web, forces, need, Av_s)

    def tie_limits(self) -> None:
        placed = self.caged.placed
        widest_ties(self.caged.rules, placed)
        if placed.cage.ties.spiral:
            self.caged.rules.least_spiral(placed.section, placed.core(Axis.Z))
