"""A spectrum's base shear against the static one: IS 1893 raises it, and the other codes get a finding."""

import numpy as np

from staadcheck.arrays import Floats
from staadcheck.findings import Finding, unconfirmed, unsupported
from staadcheck.loads.expand import item_loads
from staadcheck.loads.plain import LoadContext, Loads, Unsolvable
from staadcheck.loads.seismic import static_forces
from staadcheck.loads.seismic_weights import static_weights
from staadcheck.model.loading import SeismicDefinition, SeismicLoad, Spectrum
from staadcheck.records import record, value_record

_NO_SHEAR = 1e-6  # of the static base shear
_ROUNDING = 0.005  # a typed factor has few digits
_COMPANION = 0.3
_IBC_SHARE_BEFORE_2018 = 0.85  # ASCE 7-10, 12.9.4.1


@value_record
class SpectrumDirection:
    """One direction of a spectrum case. What comes from the static definition is None without one."""

    axis: int  # global
    base_shear: float  # N, from this direction's shaking: scaled, and with any missing mass
    modal_base_shear: float  # N, from the modes alone and before scaling
    static_base_shear: float | None  # N
    scale: float  # by which IS 1893 has raised every result; 1 otherwise
    R: float | None  # the response reduction factor
    importance: float | None


@record
class SpectrumSummary:
    """The figures behind one spectrum case."""

    code: str  # UBC, IBC or 1893: the spectrum's own, or else that of the static definition; may be empty
    year: int | None
    directions: tuple[SpectrumDirection, ...]
    periods: Floats  # (modes,) s
    modes: slice  # of `Results.solutions`
    amplitudes: Floats  # (directions, modes) the scaled factor on each shape, without torsion


def code_factors(definition: SeismicDefinition | None, axis: int) -> tuple[float | None, float | None]:
    """R and I along an axis, under whichever keywords the definition's code has for them."""
    given = definition.parameters if definition else {}
    direction = "X" if axis == 0 else "Z"
    r = given.get("RF") or given.get("R" + direction) or given.get("RW" + direction)
    return r, given.get("I") or given.get("IE")


class StaticShears:
    """The static base shears of one structure, each worked out once."""

    def __init__(self, context: LoadContext) -> None:
        self.context = context
        self._known: dict[tuple[int, int], tuple[float, list[Finding]]] = {}  # by definition's line, and axis

    def of(self, spectrum: Spectrum) -> tuple[dict[int, float], list[Finding]]:
        """N by axis, and findings. Raises `Unsolvable` only if the spectrum needs them for its scaling."""
        definition = spectrum.static
        if definition is None:
            return {}, _without_definition(spectrum)
        shears, notes = {}, []
        for axis in spectrum.axes:
            if axis == self.context.structure.up and not (spectrum.is_scaled and definition.year == 2016):
                continue
            try:
                shears[axis], found = self._along(definition, axis)
            except Unsolvable as error:
                if spectrum.is_scaled:
                    raise
                found = [_not_compared(spectrum, error.finding.reason)]
            notes += found
        return shears, notes

    def _along(self, definition: SeismicDefinition, axis: int) -> tuple[float, list[Finding]]:
        if (definition.line, axis) not in self._known:
            item = SeismicLoad(definition.line, definition, axis, 1.0, None, None)
            loads = Loads.zero(self.context.structure)
            static = static_forces(item, self.context, static_weights(item, self.context, loads, item_loads))
            rules = [unconfirmed(rule, definition.line) for rule in static.unconfirmed_rules]
            self._known[definition.line, axis] = static.summary.base_shear, [*loads.notes, *rules]
        return self._known[definition.line, axis]


def _without_definition(spectrum: Spectrum) -> list[Finding]:
    if spectrum.code == "IBC":
        return [_not_compared(spectrum, "the model has no static seismic definition that can be used")]
    if spectrum.code != "1893":
        return []
    message = "this spectrum is not raised to the static base shear, for want of an IS 1893 definition"
    if spectrum.year == 2016:
        help = "add DEFINE IS1893 2016 LOAD, which STAAD needs for clause 7.7.3"
        return [Finding("spectrum-not-scaled", "error", message, spectrum.line, help=help)]
    help = "add DEFINE 1893 LOAD, unless the direction's factor already meets clause 7.8.2"
    return [Finding("spectrum-not-scaled", "warning", message, spectrum.line, help=help)]


def _not_compared(spectrum: Spectrum, why: str) -> Finding:
    message = f"this spectrum's base shear is not compared with the static one: {why}"
    help = "STAAD does not scale it, so check its base shear against the code's least"
    return Finding("spectrum-not-scaled", "warning", message, spectrum.line, help=help)


def scales(spectrum: Spectrum, modal: Floats, static: dict[int, float], up: int) -> Floats:
    """(directions,): IS 1893's factors, 7.8.2 of 2002 and 7.7.3 of 2016, from the modal base shears."""
    factors = np.ones(len(modal))
    if not spectrum.is_scaled:
        return factors
    for at, axis in enumerate(spectrum.axes):
        if axis not in static:
            continue
        if modal[at] <= _NO_SHEAR * static[axis]:
            message = f"the modes move no mass along {'XYZ'[axis]}, so the spectrum cannot be scaled"
            help = "give the masses in this direction too, or raise CUT OFF MODE SHAPE"
            raise Unsolvable(unsupported(message, spectrum.line, help))
        factors[at] = max(static[axis] / modal[at], 1.0)
    if up in static:  # 7.7.3 gives the vertical the larger of the level factors
        factors[spectrum.axes.index(up)] = factors.max()
    return factors


def scaling_notes(spectrum: Spectrum, summary: SpectrumSummary, context: LoadContext) -> list[Finding]:
    """What was raised, or what the engineer still has to raise."""
    show, notes = context.units.show, []
    for each in summary.directions:
        if each.static_base_shear is None:
            continue
        name, static = "XYZ"[each.axis], show(each.static_base_shear, "force")
        share = each.base_shear / each.static_base_shear
        if each.scale > 1:
            message = (
                f"every result along {name} is raised by {each.scale:.4f}: the modes give a base shear of "
                f"{show(each.modal_base_shear, 'force')} and the static method {static}"
            )
            notes.append(Finding("seismic-base-shear", "note", message, spectrum.line))
        elif share < (wanted := wanted_share(spectrum, each.axis, context.structure.up)) - _ROUNDING:
            message = (
                f"the spectrum's base shear along {name} is {show(each.base_shear, 'force')}, "
                f"{share:.0%} of the static {static}, and STAAD does not raise it"
            )
            if wanted < 1:
                message += f"; beside the other direction it needs {wanted:.0%}"
            notes.append(_under_static(spectrum, summary, message, share / wanted))
    return notes + [unconfirmed(rule, spectrum.line) for rule in _scaling_rules(spectrum, summary, context)]


def wanted_share(spectrum: Spectrum, axis: int, up: int) -> float:
    """Of the shaking along an axis. A weaker direction is the 30% that goes with the other."""
    strongest = max(abs(spectrum.factors[each]) for each in range(3) if each != up)
    return 1.0 if abs(spectrum.factors[axis]) >= strongest / 2 else _COMPANION


def least_share(summary: SpectrumSummary) -> float:
    """Of the static base shear, that the code asks a spectrum to reach."""
    return _IBC_SHARE_BEFORE_2018 if summary.code == "IBC" and (summary.year or 0) < 2018 else 1.0


def _under_static(spectrum: Spectrum, summary: SpectrumSummary, message: str, share: float) -> Finding:
    least = least_share(summary)
    if share >= least - _ROUNDING:
        help = f"this edition of the IBC asks for {least:.0%}; from 2018 it asks for all of it"
        return Finding("spectrum-under-static-shear", "note", message, spectrum.line, help=help)
    help = f"multiply the direction's factor by {least / share:.3f}" if share > _NO_SHEAR else "give it mass"
    help += f" to reach {least:.0%}, unless the combinations do so"
    if summary.code == "UBC":
        help += "; UBC 1631.5.4 lets a regular building stop at 90%"
    return Finding("spectrum-under-static-shear", "warning", message, spectrum.line, help=help)


def _scaling_rules(spectrum: Spectrum, summary: SpectrumSummary, context: LoadContext) -> list[str]:
    raised = [each.axis for each in summary.directions if each.scale > 1]
    if not raised:
        return []
    rules = []
    if spectrum.year != 2016 or (spectrum.static and spectrum.static.year != 2016):
        rules.append("any IS 1893 spectrum is raised to the base shear of the IS 1893 definition")
    if len(summary.directions) > 1:
        rules.append("each direction of a spectrum is raised to its whole static base shear")
    if context.structure.up in raised:
        rules.append("vertical shaking is raised to the static vertical load, and no less than the level")
    if spectrum.missing:
        rules.append("the missing mass does not count towards the static base shear, but is raised too")
    return rules
