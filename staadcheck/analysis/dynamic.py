"""Solves the spectrum cases of one structure, and shares the modes among them."""

from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from staadcheck.analysis.modal_rules import modal_rule
from staadcheck.analysis.nonlinear import has_one_way_members
from staadcheck.analysis.results import Results
from staadcheck.analysis.shaking import Shaking
from staadcheck.analysis.spectrum import missing_mass_accelerations, modal_amplitudes, spectrum_notes
from staadcheck.analysis.spectrum_scaling import (
    SpectrumDirection,
    SpectrumSummary,
    StaticShears,
    code_factors,
    scales,
    scaling_notes,
)
from staadcheck.analysis.spectrum_torsion import torsion_notes
from staadcheck.analysis.stiffened import Stiffened, stiffened_by
from staadcheck.analysis.system import System
from staadcheck.arrays import Floats
from staadcheck.findings import Finding, unconfirmed, unsupported
from staadcheck.loads.expand import item_loads
from staadcheck.loads.plain import LoadContext, Unsolvable
from staadcheck.loads.seismic_weights import dynamic_weights
from staadcheck.model.loading import IncludedCase, LoadCase, LoadItem, Spectrum
from staadcheck.model.model import AnalysisStage
from staadcheck.records import record

_LEAST_STIFFENING = 0.5  # of the weight that is shaken


class _ModesKey(NamedTuple):
    """Spectra that agree in these share their modes."""

    masses: tuple[LoadItem | tuple[LoadCase, float], ...]
    mode_count: int
    highest_frequency: float
    stiffening_case: int | None


@record
class _SolvedModes:
    """Modes, the weights that they come from, and the findings on those."""

    shaking: Shaking
    weights: Floats  # (joints, 6) N and N·mm²
    notes: list[Finding]


class SpectrumSolver:
    """Adds spectrum cases to `results`."""

    def __init__(self, system: System, context: LoadContext, results: Results, cases: dict[int, LoadCase]):
        self.system = system
        self.context = context
        self.results = results
        self.cases = cases
        self.modes_cache: dict[_ModesKey, _SolvedModes] = {}
        self.static_shears = StaticShears(context)

    def solve(self, load: int, spectrum: Spectrum, stage: AnalysisStage) -> list[Finding]:
        """Returns the notes on the case. Raises `Unsolvable`."""
        up = self.system.structure.up
        stiffening_case = self._stiffening_case(stage)
        solved = self._modes_for(spectrum, stiffening_case)
        shaking, modes = solved.shaking, solved.shaking.modes
        mass_notes = [*solved.notes, *self._later_mass_notes(spectrum, solved.weights)]
        amplitudes = modal_amplitudes(modes, spectrum, up)
        missing = missing_mass_accelerations(spectrum, up)
        rule = modal_rule(modes.periods, spectrum)

        static, static_notes = self.static_shears.of(spectrum)
        modal = shaking.base_shears(spectrum, amplitudes, None, rule)
        scale = scales(spectrum, modal, static, up)
        amplitudes = scale[:, None] * amplitudes
        if missing is not None:
            missing = scale * missing

        if spectrum.only_mode:  # the spectrum's own case has the notes
            self.results.combiner.add_spectrum(load, shaking.response(spectrum, amplitudes, None, rule))
            if not spectrum.torsion:  # whose sense is not known
                forces = shaking.inertia_forces(spectrum.only_mode, amplitudes)
                self.context.modal_forces[spectrum.line, spectrum.only_mode] = forces
            return _absent_mode_notes(spectrum, len(modes.periods))
        self.results.combiner.add_spectrum(load, shaking.response(spectrum, amplitudes, missing, rule))
        total = shaking.base_shears(spectrum, amplitudes, missing, rule)
        directions = tuple(
            SpectrumDirection(
                axis, total[at], modal[at], static.get(axis), scale[at], *code_factors(spectrum.static, axis)
            )
            for at, axis in enumerate(spectrum.axes)
        )
        source = spectrum if spectrum.code or not spectrum.static else spectrum.static
        positions = slice(shaking.positions[0], shaking.positions[-1] + 1)
        summary = SpectrumSummary(source.code, source.year, directions, modes.periods, positions, amplitudes)
        self.results.spectra[load] = summary
        return [
            *mass_notes,
            *spectrum_notes(modes, spectrum, rule, up),
            *torsion_notes(spectrum, self.system.structure),
            *_stiffness_notes(spectrum, stage, stiffening_case),
            *self._light_stiffening_notes(spectrum, stiffening_case, solved.weights),
            *static_notes,
            *scaling_notes(spectrum, summary, self.context),
            self._base_shear_note(load, spectrum),
        ]

    def _base_shear_note(self, load: int, spectrum: Spectrum) -> Finding:
        totals = np.abs(self.results.applied([load])[:3, 0])
        show = self.context.units.show
        shears = ", ".join(f"{show(totals[axis], 'force')} along {'XYZ'[axis]}" for axis in spectrum.axes)
        return Finding("seismic-base-shear", "note", f"base shear {shears}", spectrum.line)

    def _light_stiffening_notes(self, spectrum: Spectrum, case: int | None, weights: Floats) -> list[Finding]:
        if case is None:
            return []
        up, show = self.system.structure.up, self.context.units.show
        gravity, shaken = -float(self.results.applied([case])[up, 0]), float(weights[:, :3].sum(axis=0).max())
        if gravity >= _LEAST_STIFFENING * shaken:
            return []
        message = (
            f"P-Delta hardly reaches this spectrum: its modes are softened by load {case}, "
            f"with {show(max(gravity, 0.0), 'force')} of gravity, but the masses are {show(shaken, 'force')}"
        )
        help = "put the gravity loads in the case just before the first spectrum"
        return [Finding("spectrum-without-p-delta", "warning", message, spectrum.line, help=help)]

    def _later_mass_notes(self, spectrum: Spectrum, weights: Floats) -> list[Finding]:
        """Loads typed in a later spectrum case matter only if they are not the masses over again."""
        if not spectrum.later_masses:
            return []
        later, _ = dynamic_weights(replace(spectrum, masses=spectrum.later_masses), self.context, item_loads)
        typed = later.any(axis=0)  # they are often repeated for the case's own direction alone
        if typed.any() and np.allclose(later[:, typed], weights[:, typed], rtol=1e-4):
            return []
        line = spectrum.later_masses[0].line
        help = "give all the masses, in every direction, in the first dynamic case alone"
        if spectrum.after_change:
            raise Unsolvable(unsupported("other masses after a CHANGE are not supported", line, help))
        message = "these loads differ from the masses of the first dynamic case, which STAAD uses instead"
        return [Finding("later-masses-not-used", "warning", message, line, help=help)]

    def _stiffening_case(self, stage: AnalysisStage) -> int | None:
        """Under PDELTA KG, the last static case before the first spectrum: STAAD finds the modes once."""
        if stage.pdelta is None or not stage.pdelta.stiffens_modes:
            return None

        def is_static(load: int) -> bool:
            return not any(isinstance(item, Spectrum) for item in self.cases[load].items)

        static = list(takewhile(is_static, stage.cases))
        return static[-1] if static else None

    def _modes_for(self, spectrum: Spectrum, stiffening_case: int | None) -> _SolvedModes:
        # Each spectrum wraps the reference loads of a mass model in items of its own, so compare the cases.
        masses = tuple(
            (item.case, item.factor) if isinstance(item, IncludedCase) else item for item in spectrum.masses
        )
        key = _ModesKey(masses, spectrum.modes, spectrum.highest_frequency, stiffening_case)
        if key not in self.modes_cache:
            self.modes_cache[key] = self._solve_modes(spectrum, stiffening_case)
        return self.modes_cache[key]

    def _solve_modes(self, spectrum: Spectrum, stiffening_case: int | None) -> _SolvedModes:
        results = self.results
        weights, notes = dynamic_weights(spectrum, self.context, item_loads)
        if stiffening_case in results.unsolved:
            raise Unsolvable(results.unsolved[stiffening_case])
        system: System | Stiffened = self.system
        if stiffening_case is not None:
            if stiffening_case not in results.combiner.sums:
                message = "a spectrum on the full stiffness, stiffened by a cracked case, is not supported"
                raise Unsolvable(unsupported(message, spectrum.line))
            (position,) = results.combiner.sums[stiffening_case].solutions
            system = stiffened_by(results.solutions[position], self.system)
        shaking = Shaking(system, weights, spectrum, results.solutions)
        results.modes = shaking.modes
        return _SolvedModes(shaking, weights, notes)


def _absent_mode_notes(spectrum: Spectrum, mode_count: int) -> list[Finding]:
    if (spectrum.only_mode or 0) <= mode_count:
        return []
    message = f"IMR asks for more modes than the {mode_count} found, so its later cases hold no load"
    return [Finding("modal-summary", "note", message, spectrum.line)]


def _stiffness_notes(spectrum: Spectrum, stage: AnalysisStage, stiffening_case: int | None) -> list[Finding]:
    """What the modes make of an analysis that is not linear."""
    notes = []
    if stiffening_case is not None:
        message = f"the modes include the geometric stiffness of load {stiffening_case}"
        notes.append(Finding("modal-summary", "note", message, stage.line))
    elif stage.pdelta:
        message = "P-Delta does not reach this spectrum, in STAAD or here"
        help = "use PDELTA KG ANALYSIS, with the gravity loads in the case just before the first spectrum"
        notes.append(Finding("spectrum-without-p-delta", "warning", message, spectrum.line, help=help))
    if has_one_way_members(stage.structure):
        rule = "tension-only and compression-only members act both ways in a spectrum"
        notes.append(unconfirmed(rule, spectrum.line))
    if stage.structure.supports.spring_actions.any():
        notes.append(unconfirmed("one-way springs act both ways in a spectrum", spectrum.line))
    return notes
