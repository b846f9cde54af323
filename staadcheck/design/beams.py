"""Designs every beam that is asked for. A beam starts unchecked, and only a proof changes that."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Indices, filled, groups
from staadcheck.cage.reinforcement import Cages
from staadcheck.design.batches import batches, neighbours, worth_threads
from staadcheck.design.beam_section import Undesignable, beam_section, stirrup_sizes
from staadcheck.design.code_choice import choose_code
from staadcheck.design.designs import BeamDesigns, RequestedBeams
from staadcheck.design.ductile_beams import largest_bars, with_frame_bars
from staadcheck.design.like_beams import LikeBeams
from staadcheck.design.lines import design_lines, renumbered
from staadcheck.design.load_cases import design_loads, members_without_forces, unknown_forces
from staadcheck.design.parameters import like_members, member_values
from staadcheck.design.requests import Options, requests_for, require_known
from staadcheck.design.results import BeamResults, Status
from staadcheck.findings import Finding, ids
from staadcheck.members.beam_forces import BeamForces, beam_forces
from staadcheck.members.demands import Demands
from staadcheck.members.earthquake_cases import gravity_factors
from staadcheck.members.envelope import BeamEnvelope, beam_envelope
from staadcheck.members.lines import beam_lines
from staadcheck.members.orientation import Orientation
from staadcheck.members.spans import Spans
from staadcheck.members.supports import find_spans
from staadcheck.model.model import DesignRequest, Model
from staadcheck.model.sections import Shape
from staadcheck.proof.checks import Checks
from staadcheck.threads import in_threads

_WIDEST_SUPPORT = 1500.0  # mm from its centre to its face


@dataclass
class DesignCache:
    """What need not be worked out again when the same results are designed under other assumptions."""

    keeps_forces: bool = False  # they take much memory, which pays only in a sweep
    _spans: dict[tuple[int, ...], Spans] = field(default_factory=dict)
    _forces: dict[object, BeamForces] = field(default_factory=dict)

    def spans(self, results: Results, orientation: Orientation, loads: tuple[int, ...]) -> Spans:
        if loads not in self._spans:
            self._spans[loads] = find_spans(results, orientation, loads)
        return self._spans[loads]

    def forces(self, demands: Demands, members: Indices) -> BeamForces:
        if not self.keeps_forces:
            return beam_forces(demands, members)
        key = (
            members.tobytes(),
            tuple(demands.loads),
            demands.face_distances.tobytes(),
            demands.moment_at_face,
        )
        if key not in self._forces:
            self._forces[key] = beam_forces(demands, members)
        return self._forces[key]


def design_beams(
    model: Model,
    results: Results,
    options: Options,
    cache: DesignCache | None = None,
    advance: Callable[[float], None] | None = None,
) -> BeamDesigns:
    """`advance` is told the fraction of the beams that is done.

    A member's bars depend on its neighbours', so chosen members are designed with their whole lines.
    """
    wider = replace(options, members=_whole_lines(model, options)) if options.members else options
    requests, cache = requests_for(model, wider), cache or DesignCache()
    members = np.concatenate([np.empty(0, int), *(request.members for request in requests)])
    count = len(members)
    designs = BeamDesigns(
        model,
        wider,
        members,
        filled(count, None),
        filled(count, None),
        BeamEnvelope.unknown(count),
        BeamResults.blank(count),
    )
    designs.results.status[:], designs.results.reason[:] = Status.UNCHECKED, ""
    group_of, first = np.full(count, -1), 0
    for request in requests:
        requested = _prepare(designs, results, cache, request, first + np.arange(len(request.members)))
        designs.requests.append(requested)
        first += len(request.members)
        if requested.demands:
            for rows in _like_rows(designs, requested, requested.demands):
                group_of[rows] = rows[0]

    def design_batch(rows: Indices) -> list[tuple[Cages, Checks]]:
        return _design(designs, [rows[same] for same in groups(group_of[rows])], cache)

    designed, done, all_rows = [], 0, list(batches(designs, group_of))
    each = in_threads if worth_threads(all_rows, group_of) else map
    for rows, found in zip(all_rows, each(design_batch, all_rows)):
        designed += found
        done += len(rows)
        if advance:
            advance(done / count)
    if designed:
        cages, checks = zip(*designed)
        designs.cages, designs.checks = Cages.concatenate(cages), Checks.concatenate(checks)
        designs.cages = designs.cages.take(np.argsort(designs.cages.beam, kind="stable"))
    return designs.narrowed(options) if options.members else designs


def _whole_lines(model: Model, options: Options) -> list[int]:
    numbers = model.structure.members.ids
    require_known(options.members, numbers.tolist(), "member", model.file)
    lines = beam_lines(model.structure)
    return numbers[np.isin(lines, lines[np.isin(numbers, options.members or ())])].tolist()


def _prepare(
    designs: BeamDesigns, results: Results, cache: DesignCache, request: DesignRequest, rows: Indices
) -> RequestedBeams:
    """Find a request's code and demands, and give a reason to each beam that cannot be designed."""
    choice = choose_code(request, designs.options.code, designs.options.printed_year)
    demands = _demands(designs, results, cache, request, rows)
    for finding, touched in request.obstacles:
        designs.leave_unchecked(rows[np.isin(request.members, touched)], finding.reason)
    if request.will_be_designed:
        designs.findings += choice.findings
        designs.code_names[rows] = choice.code.name if choice.code else None
    if not choice.code:
        designs.leave_unchecked(rows, choice.findings[0].reason)
    return RequestedBeams(request, choice.code, demands, rows)


def _demands(
    designs: BeamDesigns, results: Results, cache: DesignCache, request: DesignRequest, rows: Indices
) -> Demands | None:
    loads, why_not = design_loads(results, request, designs.options)
    if why_not:
        designs.leave_unchecked(rows, why_not)
        return None
    orientation = Orientation.of(designs.model.structure)
    spans = cache.spans(results, orientation, loads)
    at_face = designs.options.overrides.word("moment_at") == "face"
    faces = _face_distances(designs, request, spans, rows)
    return Demands(results, loads, orientation, spans, faces, gravity_factors(designs.model, loads), at_face)


def _face_distances(designs: BeamDesigns, request: DesignRequest, spans: Spans, rows: Indices) -> Floats:
    """From SFACE and EFACE. A face past the middle of its span would take the shear out of the check."""
    overrides, names = designs.options.overrides, ("SFACE", "EFACE")
    distances = spans.face_distances(
        *(member_values(request, overrides, name, len(spans.span_of)) for name in names)
    )
    span = spans.span_of[request.members]
    farthest = distances[span].max(axis=1)
    past_midspan = farthest >= spans.length[span] / 2
    designs.leave_unchecked(
        rows[past_midspan], "SFACE or EFACE puts the face of a support past the middle of the span"
    )
    if (implausible := past_midspan & (farthest > _WIDEST_SUPPORT)).any():
        first = implausible.argmax()
        member, end = divmod(spans.outer_ends[span[first], distances[span[first]].argmax()], 2)
        name = names[end]
        line = None if name in overrides.values else int(request.parameters[name].lines[member])
        message = f"{name} is {request.units.show(farthest[first], 'length')}, past midspan"
        members = ids(designs.numbers[rows[implausible]])
        designs.findings.append(
            Finding("implausible-value", "error", message, line, members, help="check the length unit")
        )
    return np.minimum(distances, spans.length[:, None] / 2)


def _like_rows(designs: BeamDesigns, requested: RequestedBeams, demands: Demands) -> Iterator[Indices]:
    """Rows of like beams that have forces. Those that can be designed are given their section."""
    structure, request, spans = designs.model.structure, requested.request, demands.spans
    has_forces = ~unknown_forces(demands.results, request)[request.members]
    for without, reason in members_without_forces(designs.model, demands.results, request, designs.options):
        designs.leave_unchecked(requested.rows[without[request.members]], reason)
    # Whether a span is determinate matters only to the minimum steel of a flanged beam.
    flanged = structure.has_shape(Shape.TEE)[request.members] | ("bf" in designs.options.overrides.values)
    determinate = flanged & spans.determinate[spans.span_of[request.members]]
    for same in like_members(structure, request, demands.orientation, determinate):
        rows = requested.rows[same[has_forces[same]]]
        if not len(rows):
            continue
        if requested.code:
            try:
                beam = beam_section(
                    designs.parameters(rows[0]), demands.orientation, bool(determinate[same[0]])
                )
                designs.typed_sections[rows] = filled(1, beam)
            except Undesignable as error:
                designs.leave_unchecked(rows, error.reason)
                designs.findings += [
                    replace(finding, members=ids(designs.numbers[rows])) for finding in error.findings
                ]
        yield rows


def _design(designs: BeamDesigns, like_rows: list[Indices], cache: DesignCache) -> list[tuple[Cages, Checks]]:
    """Design one batch, and give the cages and the checks of the beams that are not unchecked."""
    rows = np.sort(np.concatenate(like_rows))
    rows = rows[designs.results.reason[rows] == ""]
    like_beams = []
    for like in like_rows:
        requested = designs.request_of(like[0])
        assert requested.demands
        along = cache.forces(requested.demands, designs.members[like])
        designs.envelope.put(like, beam_envelope(along))
        designable = np.flatnonzero(np.isin(like, rows))
        if not requested.code or not len(designable):
            continue
        beam, stirrups = designs.typed_sections[like[0]], stirrup_sizes(designs.parameters(like[0]))
        flanges = requested.demands.effective_flanges(requested.code, beam, along.members[designable])
        largest = largest_bars(beam, requested.demands, along.members[designable])
        for same in groups(np.column_stack([flanges, largest])):
            section = replace(
                with_frame_bars(beam, float(largest[same[0]])),
                effective_bf=float(flanges[same[0]]) or None,
                largest_stirrup=stirrups[-1].diameter,
            )
            beams = designable[same]
            like_beams.append(
                LikeBeams(
                    requested.code,
                    section,
                    stirrups,
                    requested.request.units,
                    along.only(beams),
                    np.searchsorted(rows, like[beams]),
                )
            )
    if not like_beams:
        return []
    designed = design_lines(like_beams, neighbours(designs, rows))
    checked = designed.results.status != Status.UNCHECKED
    designs.results.put(rows[checked], designed.results.take(checked))
    designs.results.reason[rows] = designed.results.reason
    return [(renumbered(designed.cages, checked, rows), renumbered(designed.checks, checked, rows))]
