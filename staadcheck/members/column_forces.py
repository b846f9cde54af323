"""The forces on columns in every load case: at their ends, wherever they peak, and over each length."""

from collections.abc import Sequence

import numpy as np

from staadcheck.analysis.diagrams import Diagrams
from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Indices, Mask, Rows, expand_ranges
from staadcheck.concrete.column import Axis, Moments
from staadcheck.members.beam_forces import STATIONS
from staadcheck.members.column_lengths import ColumnLengths
from staadcheck.members.column_sway import sway_moments
from staadcheck.members.earthquake_cases import swaying_solutions
from staadcheck.model.loading import IncludedCase, LoadCase, SelfWeight
from staadcheck.model.model import Model
from staadcheck.records import record

_TRANSIENT = ("LIVE", "WIND", "SEISMIC", "SNOW", "RAIN")  # in a LOADTYPE
_LOADED_ACROSS = 0.1  # a departure from a straight moment diagram, over the larger end moment


@record
class ColumnSections(Rows):
    """Sorted by column and along it. Forces are (sections, loads), in N and N·mm."""

    column: Indices
    x: Floats  # (sections,) mm from the member's start
    most_P: Floats  # compression; this and the next differ only under a spectrum
    least_P: Floats
    Mz: Moments
    My: Moments

    def moments(self, axis: Axis) -> Moments:
        return self.Mz if axis is Axis.Z else self.My


@record
class LengthMoments(Rows):
    """Over the length in which each column lies, about one axis. See `UnsupportedLength`."""

    ends: Moments
    equivalent: Moments
    between_ends: Floats
    swaying_between: Floats


@record
class ColumnEnvelope(Rows):
    """The worst along each column. Fields are (columns, loads), in N and N·mm."""

    most_P: Floats
    least_P: Floats
    sustained: Floats  # the share of the compression
    Vy: Floats  # goes with Mz
    Vz: Floats
    Tu: Floats
    about_z: LengthMoments
    about_y: LengthMoments


@record
class ColumnForces:
    """Of some columns, in the load cases of one design."""

    loads: Sequence[int]  # as in `Demands`
    gravity: Floats  # (columns, loads) N, the downward load, as in `storey_weights`
    analysed: Floats  # (loads,) the share of it whose second-order effects are in the forces
    sections: ColumnSections
    envelope: ColumnEnvelope
    bowed: Mask  # (loads,) those effects include the members' own deflection, P-δ


def sections_of(sections: ColumnSections, columns: Indices) -> ColumnSections:
    """Those of some columns, in any order and perhaps repeated, numbered afresh."""
    column, rows = expand_ranges(
        *(np.searchsorted(sections.column, columns, side) for side in ("left", "right"))
    )
    kept = sections.take(rows)
    kept.column[:] = column
    return kept


def _places(diagrams: Diagrams, members: Indices, loads: Sequence[int]) -> tuple[Indices, Floats]:
    """Segments and distances, sorted: the ends, and more in a member that is loaded along its length."""
    changes = diagrams.coefficients[1:, :, 1:4].any(axis=(0, 2, 3)) | diagrams.has_point_load
    loaded = np.unique(diagrams.member[changes])
    member = np.concatenate([np.repeat(members, 2), np.repeat(loaded, len(STATIONS) - 2)])
    x = (
        np.concatenate([np.tile([0.0, 1.0], len(members)), np.tile(STATIONS[1:-1], len(loaded))])
        * diagrams.lengths[member]
    )
    steps = np.flatnonzero(np.isin(diagrams.member, loaded) & (diagrams.start > 0))
    found = [
        (diagrams.segment_at(member, x), x),
        (steps, diagrams.start[steps]),
        (steps - 1, diagrams.start[steps]),
    ]
    found += [diagrams.peaks(component, loads) for component in (4, 5)]
    segments, x = (np.concatenate(parts) for parts in zip(*found))
    order = np.lexsort((x, segments))
    return segments[order], x[order]


def _by_case(results: Results, cases: list[int]) -> Mask:
    """(solutions,): those of these primary cases, and of their twins."""
    return results.weights(results.solved([*cases, *(-case for case in cases)])).sum(axis=1) > 0


def _is_transient(case: LoadCase) -> bool:
    """A case that repeats others, or has selfweight, holds dead load whatever its type."""
    mixed = any(isinstance(item, IncludedCase | SelfWeight) for item in case.items)
    return any(word in case.type for word in _TRANSIENT) and not mixed


def _storey_weights(results: Results, lengths: ColumnLengths, columns: Indices, weight: Floats) -> Floats:
    """(columns, solutions). A solution that is no primary case of ours has its whole `weight`."""
    found = np.tile(weight, (len(columns), 1))
    for load, weights in lengths.storey_weights.items():
        found[:, _by_case(results, [load])] = weights[columns, None]
    return found


def _analysed(model: Model, results: Results, loads: Sequence[int], weight: Floats) -> Floats:
    """A P-Delta case has the second-order effects of its own gravity load, not those of its combination."""
    weights, swaying = results.weights(loads), swaying_solutions(results)
    p_delta = _by_case(results, [case for case, stage in model.stage_of.items() if stage.pdelta])
    share = np.clip(np.where(p_delta, weight, 0.0)[:, None] / np.maximum(weight @ weights, 1.0), 0, 1)
    lateral = (weights != 0) & swaying[:, None]
    of_lateral, of_any = (
        np.where(lateral, share, 1.0).min(axis=0),
        np.where(weights != 0, share, 0.0).max(axis=0),
    )
    unsigned = [results.combiner.has_unsigned_part([load]) for load in loads]
    return np.where(unsigned, 0.0, np.where(lateral.any(axis=0), of_lateral, of_any))


def column_forces(
    model: Model, results: Results, lengths: ColumnLengths, loads: Sequence[int], columns: Indices
) -> ColumnForces:
    """`columns` are rows of the structure, in order."""
    combiner, up = results.combiner, results.structure.up

    def unsigned(values: Floats) -> Floats:
        if combiner.has_unsigned_part(loads):
            return combiner.unsigned(values, loads)
        return np.zeros((*values.shape[:-1], len(loads)))

    def size(values: Floats) -> Floats:
        return np.abs(combiner.signed(values, loads)) + unsigned(values)

    def split(values: Floats, of_sway: Floats) -> Moments:
        return Moments(
            combiner.signed(values - of_sway, loads), combiner.signed(of_sway, loads), unsigned(values)
        )

    members = np.flatnonzero(np.isin(lengths.length_of, lengths.length_of[columns]).any(axis=1))
    diagrams = Diagrams(results, members)
    segments, x = _places(diagrams, members, loads)
    member, forces = diagrams.member[segments], diagrams.solutions_at(segments, x)
    moments = forces[:, [6 - up, 3 + up]] * lengths.sign[member, :, None]  # (sections, axes, solutions)
    swaying = sway_moments(results, lengths, member, x, moments)

    # The end moments of each member's lengths, and how far the diagram strays from the line between them.
    at_end = np.column_stack(
        [np.searchsorted(member, members), np.searchsorted(member, members, "right") - 1]
    )
    outer_member, outer_end = np.divmod(lengths.outer_ends[members], 2)
    outer_row = np.minimum(np.searchsorted(members, outer_member), len(members) - 1)
    outermost = at_end[outer_row, outer_end], lengths.outer_axes[members]
    ends = moments[outermost]  # (members, axes, ends, solutions)
    start, end = np.moveaxis(lengths.places[member], -1, 0)
    place, of_section = (
        (start + (end - start) * (x / diagrams.lengths[member])[:, None])[..., None],
        ends[np.searchsorted(members, member)],
    )
    distinct = np.unique(lengths.length_of[members])
    length_of = np.searchsorted(distinct, lengths.length_of)
    straying, largest, most_swaying = np.zeros((3, len(distinct), len(loads)))
    np.maximum.at(
        straying,
        length_of[member],
        size(moments - of_section[:, :, 0] * (1 - place) - of_section[:, :, 1] * place),
    )
    np.maximum.at(largest, length_of[member], size(moments))
    np.maximum.at(
        most_swaying, length_of[member], np.abs(combiner.signed(swaying, loads)) + unsigned(moments)
    )

    weight = -np.array([solution.applied[up] for solution in results.solutions])
    analysed, rows = _analysed(model, results, loads, weight), np.searchsorted(members, columns)
    ends, swaying_ends = ends[rows], swaying[outermost][rows]

    def over_length(axis: Axis) -> LengthMoments:
        own, length = (ends[:, axis], swaying_ends[:, axis]), length_of[columns, axis]
        loaded = straying[length] > _LOADED_ACROSS * size(own[0]).max(axis=1) + 1.0
        equivalent = (0.6 * each + 0.4 * each[:, ::-1] for each in own)
        between_ends = np.where(loaded, largest[length], 0.0)
        return LengthMoments(split(*own), split(*equivalent), between_ends, most_swaying[length])

    wanted = np.isin(member, columns)
    column, forces = np.searchsorted(columns, member[wanted]), forces[wanted]
    P, either_way = combiner.signed(forces[:, 0], loads), unsigned(forces[:, 0])
    Mz, My = (split(moments[wanted, axis], swaying[wanted, axis]) for axis in Axis)
    sections = ColumnSections(column, x[wanted], P + either_way, P - either_way, Mz, My)

    def along(values: Floats) -> Floats:
        return np.maximum.reduceat(values, np.searchsorted(column, np.arange(len(columns))))

    def greatest(values: Floats) -> Floats:
        return combiner.signed(values, loads) + unsigned(values)

    permanent = _by_case(results, [load for load, case in model.cases.items() if not _is_transient(case)])
    lasting = along(greatest(np.where(permanent, forces[:, 0], 0.0)))
    envelope = ColumnEnvelope(
        along(sections.most_P),
        -along(-sections.least_P),
        np.clip(lasting / np.maximum(along(sections.most_P), 1.0), 0, 1),
        along(size(forces[:, up])),
        along(size(forces[:, 3 - up])),
        along(size(forces[:, 3])),
        over_length(Axis.Z),
        over_length(Axis.Y),
    )
    gravity = np.maximum(greatest(_storey_weights(results, lengths, columns, weight)), 0.0)
    bowed = (analysed > 0.99) & all(stage.pdelta.small_delta for stage in model.stages if stage.pdelta)
    return ColumnForces(loads, gravity, analysed, sections, envelope, bowed)
