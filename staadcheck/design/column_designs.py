"""The designs of all the columns that were asked for, in N and mm. NaN and None stand for no result."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Indices, Mask, Numbers, Objects, Rows, Texts
from staadcheck.cage.columns import ColumnStretch
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.column import ColumnSection
from staadcheck.concrete.ductile import cited, with_title
from staadcheck.design.column_section import with_parameters
from staadcheck.design.parameters import MemberParameters
from staadcheck.design.requests import Options
from staadcheck.design.results import Status
from staadcheck.findings import Finding, ids
from staadcheck.members.column_demands import (
    ColumnDemands,
    frame_bracing,
    with_resultant_shear,
    without_analysed_bowing,
)
from staadcheck.members.column_forces import column_forces
from staadcheck.members.column_lengths import ColumnLengths
from staadcheck.members.ductile_columns import EarthquakeDemands
from staadcheck.members.earthquake_cases import lateral_loads
from staadcheck.members.restraint import rigidities
from staadcheck.model.model import Model
from staadcheck.proof.checks import Checks
from staadcheck.proof.columns_as_beams import OF_A_BEAM
from staadcheck.records import record
from staadcheck.units import UnitSystem


@record
class ColumnBracing(Rows):
    """Every field is (columns, 2), by `Axis`."""

    row_shape = (2,)

    lu: Floats
    k: Floats
    stability: Floats  # the largest index Q
    sways: Mask
    slender: Mask
    understated: Mask  # slender, and STAAD is told of a shorter effective length or of no sway
    uncracked: Mask  # it sways, and that is left to a P-Delta analysis on sections that are too stiff


@record
class ColumnResults(Rows):
    """A row for each column. The forces are those that come nearest to the strength, after magnification."""

    status: Objects  # of Status
    reason: Texts
    load: Floats  # the case's number
    x: Floats
    Pu: Floats
    Muz: Floats
    Muy: Floats
    Vu: Floats  # the largest, in either direction
    As: Floats  # required, minimum included
    cage: Objects  # of ColumnCage
    spacing: Floats  # of the ties; in a ductile frame, over the confined lengths
    middle_spacing: Floats
    confined_start: Floats  # the confined length at each end
    confined_end: Floats
    bracing: ColumnBracing


@record
class LikeColumns:
    """Columns of one request with one section and one set of parameters."""

    parameters: MemberParameters
    section: ColumnSection
    results: Results
    lengths: ColumnLengths
    loads: tuple[int, ...]  # as in `Demands`
    earthquake: EarthquakeDemands | None  # in a ductile frame: of every member, with our beams

    def demands(self, members: Indices) -> ColumnDemands:
        """Of these rows of the structure, in any order. They are large, and so are not kept."""
        model, rules, sway = self.parameters.model, self.parameters.code.columns, self.results.sway
        columns, inverse = np.unique(members, return_inverse=True)
        forces = column_forces(model, self.results, self.lengths, self.loads, columns)
        frame = frame_bracing(
            model.structure, self.lengths, rules, forces, columns, sway.softening if sway else 2.0
        )
        lengths = model.structure.lengths[columns]
        bracing = with_parameters(frame, self.parameters, lengths)
        envelope = without_analysed_bowing(forces, frame, rigidities(model.structure)[columns])
        if self.section.outline.circular:
            envelope = with_resultant_shear(envelope)
        return ColumnDemands(
            self.loads,
            forces.analysed,
            lengths,
            forces.sections,
            envelope,
            bracing,
            lateral_loads(self.results, self.loads),
            self.earthquake and self.earthquake.take(columns),
        ).only(inverse)


@dataclass(eq=False)
class ColumnDesigns:
    """A row for each column asked for. A member that two requests name has two."""

    model: Model
    options: Options
    members: Indices  # (columns,) rows of the structure
    requests: Objects  # (columns,) of DesignRequest
    codes: Objects  # (columns,) of DesignCode; None where the model's is not supported
    like: Objects  # (columns,) of LikeColumns; None where it has no section or no forces
    results: ColumnResults
    checks: Checks = field(default_factory=lambda: Checks.blank(0))
    findings: list[Finding] = field(default_factory=list)
    # In a ductile frame, (members, axes): the least strength in bending of our columns; else zero.
    strengths: Floats = field(default_factory=lambda: np.empty((0, 2)))

    @cached_property
    def numbers(self) -> Numbers:
        """(columns,) the members' numbers."""
        return self.model.structure.members.ids[self.members]

    def stretches(self, row: int) -> list[ColumnStretch]:
        """Of our cage, where it works."""
        results, length = self.results, float(self.model.structure.lengths[self.members[row]])
        if results.status[row] is not Status.OK:
            return []
        cage, close, wide = results.cage[row], float(results.spacing[row]), float(results.middle_spacing[row])
        first, last = float(results.confined_start[row]), length - float(results.confined_end[row])
        if close == wide or last - first < wide:
            return [ColumnStretch(0.0, length, cage, close)]
        parts = ((0.0, first, close), (first, last, wide), (last, length, close))
        return [ColumnStretch(start, end, cage, spacing) for start, end, spacing in parts if end > start]

    def clause(self, row: int, kind: CheckKind) -> str:
        """With the title of its code."""
        code = self.codes[row]
        if self.like[row].section.as_beam and kind in OF_A_BEAM:
            return with_title(code.title, code.clause(kind))
        return with_title(code.title, cited(code.columns, self.like[row].section.frame, kind))

    def units(self, row: int) -> UnitSystem:
        return self.requests[row].units

    def leave_unchecked(self, rows: Indices, reason: str) -> None:
        """Say why columns stay unchecked, unless they have a reason already."""
        reasons = self.results.reason
        reasons[rows[reasons[rows] == ""]] = reason

    def only(self, rows: Indices) -> "ColumnDesigns":
        """Some of the columns, which must be in order."""
        chosen = set(self.numbers[rows].tolist())
        findings = [
            replace(f, members=ids(chosen & set(f.members)))
            for f in self.findings
            if not f.members or chosen & set(f.members)
        ]
        return ColumnDesigns(
            self.model,
            self.options,
            self.members[rows],
            self.requests[rows],
            self.codes[rows],
            self.like[rows],
            self.results.take(rows),
            self.checks.of_beams(rows),
            findings,
            self.strengths,
        )
