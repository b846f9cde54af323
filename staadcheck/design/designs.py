"""The designs of all the beams that were asked for."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from staadcheck.arrays import Indices, Numbers, Objects, Texts
from staadcheck.cage.reinforcement import Cages
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.ductile import cited, with_title
from staadcheck.design.parameters import MemberParameters
from staadcheck.design.requests import Options
from staadcheck.design.results import BeamResults
from staadcheck.findings import Finding, ids
from staadcheck.members.demands import Demands
from staadcheck.members.envelope import BeamEnvelope
from staadcheck.model.model import DesignRequest, Model
from staadcheck.proof.checks import Checks
from staadcheck.records import record
from staadcheck.units import UnitSystem


@record
class RequestedBeams:
    """The beams of one design request. It has no code or no demands where they cannot be had."""

    request: DesignRequest
    code: DesignCode | None
    demands: Demands | None
    rows: Indices  # in the tables of all beams


@dataclass(eq=False)
class BeamDesigns:
    """A row for each beam asked for. A member that two requests name has two."""

    model: Model
    options: Options
    members: Indices  # (beams,) rows of the structure
    code_names: Texts  # (beams,)
    typed_sections: Objects  # (beams,) of BeamSection as the parameters give it; None where it has none
    envelope: BeamEnvelope
    results: BeamResults
    cages: Cages = field(default_factory=lambda: Cages.blank(0))  # of the beams that are not unchecked
    checks: Checks = field(default_factory=lambda: Checks.blank(0))
    requests: list[RequestedBeams] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    # Where the user chose members: the designs of the whole lines in which they lie, and their rows there.
    wider: "tuple[BeamDesigns, Indices] | None" = None

    @cached_property
    def numbers(self) -> Numbers:
        """(beams,) the members' numbers."""
        return self.model.structure.members.ids[self.members]

    @property
    def with_neighbours(self) -> tuple["BeamDesigns", Indices]:
        """Designs that hold whole spans, and the rows of these beams in them."""
        return self.wider or (self, np.arange(len(self.members)))

    def rows_of(self, members: Indices) -> Indices:
        """The first row of each of these rows of the structure."""
        order = np.argsort(self.members, kind="stable")
        return order[np.searchsorted(self.members[order], members)]

    def request_of(self, row: int) -> RequestedBeams:
        return next(requested for requested in self.requests if row <= requested.rows[-1])

    def parameters(self, row: int) -> MemberParameters:
        """Of a beam whose request has a code."""
        requested = self.request_of(row)
        assert requested.code
        return MemberParameters(
            self.model, requested.request, requested.code, self.options.overrides, int(self.members[row])
        )

    def clause(self, row: int, kind: CheckKind) -> str:
        """With the title of its code."""
        code = self.parameters(row).code
        return with_title(code.title, cited(code, self.typed_sections[row].frame, kind))

    def units(self, row: int) -> UnitSystem:
        return self.request_of(row).request.units

    def leave_unchecked(self, rows: Indices, reason: str) -> None:
        """Say why beams stay unchecked, unless they have a reason already."""
        reasons = self.results.reason
        reasons[rows[reasons[rows] == ""]] = reason

    def narrowed(self, options: Options) -> "BeamDesigns":
        """To the members that `options` names."""
        return replace(
            self.only(np.flatnonzero(np.isin(self.numbers, options.members or ()))), options=options
        )

    def only(self, rows: Indices) -> "BeamDesigns":
        """Some of the beams, which must be in order."""
        chosen, (whole, in_whole) = set(self.numbers[rows].tolist()), self.with_neighbours
        requests = []
        for each in self.requests:
            if (kept := np.isin(each.rows, rows)).any():
                request = replace(each.request, members=each.request.members[kept])
                requests.append(replace(each, request=request, rows=np.searchsorted(rows, each.rows[kept])))
        findings = [
            replace(f, members=ids(chosen & set(f.members)))
            for f in self.findings
            if not f.members or chosen & set(f.members)
        ]
        return BeamDesigns(
            self.model,
            self.options,
            self.members[rows],
            self.code_names[rows],
            self.typed_sections[rows],
            self.envelope.take(rows),
            self.results.take(rows),
            self.cages.of_beams(rows)[0],
            self.checks.of_beams(rows),
            requests,
            findings,
            wider=(whole, in_whole[rows]),
        )
