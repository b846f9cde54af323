"""Joins members end to end into the lengths between lateral restraints, about each axis of their sections.

An axis of a member is numbered 2·member + axis.
"""

import numpy as np

from staadcheck.analysis.results import Sway
from staadcheck.arrays import Floats, Indices, Mask, connected_groups
from staadcheck.loads.panels import members_within, without_free_ends
from staadcheck.members.restraint import end_restraints, rigidities, sideways
from staadcheck.members.storey_weights import storey_weights
from staadcheck.model.loading import FloorLoad
from staadcheck.model.model import Model
from staadcheck.records import record

PINNED = 1e4  # the ratio of stiffnesses at a joint that does not resist turning


@record
class ColumnLengths:
    """Fields are (members, 2), by axis, unless marked. Those of (members, 2, 2) add the length's two ends."""

    length_of: Indices  # a number that the axes of the members in one length share
    sign: Floats  # that turns the member's section moment into the length's own
    outer_ends: Indices  # (members, 2, 2) as 2·member + end
    outer_axes: Indices  # (members, 2, 2) the axis of that member which bends with this one
    places: Floats  # (members, 2, 2) of the member's start and end, as fractions of the length
    between_joints: Floats  # mm
    clear: Floats  # mm
    free_end: Mask  # or a hinge between its ends, which leaves it as free
    stiffness_ratio: Floats  # (members, 2, 2) ΣEI/L of the columns over that of the beams
    piece: Indices  # (members,) a number shared by members that are joined with nothing framing in
    drift: Floats  # per N of gravity load turned sideways: the drift ratio; NaN where it is not known
    stepped: Floats  # the factor on the effective length of a member that is stiffer than the rest of it
    storey_weights: dict[int, Floats]  # (members,) N by primary case, to go with `drift`


def _on_loaded_floors(model: Model) -> Mask:
    """(joints,): round the panels of a floor load, which stands for a slab."""
    structure, cases = model.structure, (*model.cases.values(), *model.references.values())
    floors = [
        item
        for case in cases
        for item in case.items
        if isinstance(item, FloorLoad) and item.normal == structure.up
    ]
    loaded = np.zeros(len(structure.members.ids), dtype=bool)
    for item in floors:
        loaded[members_within(structure, item.ranges, item.members)] = True
    edges = without_free_ends(structure.members.ends, np.flatnonzero(loaded & ~structure.is_column))
    return np.isin(np.arange(len(structure.joints.ids)), structure.members.ends[edges])


def column_lengths(model: Model, sway: Sway | None) -> ColumnLengths:
    structure = model.structure
    count, ends, lateral = len(structure.members.ids), structure.members.ends, sideways(structure)
    restraints, xyz = end_restraints(structure, _on_loaded_floors(model)), structure.joints.xyz
    following = restraints.continued_by
    # The axis of the next member that bends the same way: (ends, 2).
    aligned = np.einsum("nai,ni->na", np.repeat(lateral, 2, axis=0), lateral[following // 2, 0])
    next_axis = np.where(np.abs(aligned[:, :1]) >= np.abs(aligned[:, 1:]), [0, 1], [1, 0])
    next_node = 2 * (following[:, None] // 2) + next_axis
    joined = (following[:, None] >= 0) & ~restraints.held & ~restraints.held[following[:, None], next_axis]
    end, axis = np.nonzero(joined)
    length_of = connected_groups(np.column_stack([2 * (end // 2) + axis, next_node[joined]]), 2 * count)

    # The lowest numbered axis of each length sets its direction and its sign.
    along, turning = np.repeat(structure.axes[:, 0], 2, axis=0), lateral[:, ::-1].reshape(-1, 3)
    sign = np.sign(
        np.einsum("ni,ni->n", along, along[length_of]) * np.einsum("ni,ni->n", turning, turning[length_of])
    )
    distance = np.einsum("nei,ni->ne", np.repeat(xyz[ends], 2, axis=0), along[length_of])
    order = np.lexsort((distance.ravel(), np.repeat(length_of, 2)))
    bounds = [np.searchsorted(length_of[order // 2], length_of, side) for side in ("left", "right")]
    outer_node, outer_end = np.divmod(order[np.column_stack([bounds[0], bounds[1] - 1])], 2)
    outer_ends, outer_axes = 2 * (outer_node // 2) + outer_end, outer_node % 2
    at, (first, last) = (outer_ends, outer_axes), distance[outer_node, outer_end].T
    length = np.maximum(last - first, 1.0)

    own = rigidities(structure).ravel()[outer_node] / length[:, None]
    of_next = np.where(
        following[outer_ends] >= 0, (rigidities(structure).ravel() / length)[next_node[at]], 0.0
    )
    ratio = np.minimum((own + of_next) / np.maximum(restraints.stiffness[at], 1e-9), PINNED)

    hinged_within = np.isin(length_of, length_of[(2 * (end // 2) + axis)[restraints.hinged[joined]]])
    EI = np.maximum(rigidities(structure).ravel(), 1.0)
    flexibility = np.bincount(length_of, np.repeat(structure.lengths, 2) / EI)[length_of]
    stepped = np.sqrt(np.maximum(EI * flexibility / length, 1.0))

    drift = np.full(2 * count, np.nan)
    if sway:
        direction, (bottom, top) = lateral.reshape(-1, 3), ends.ravel()[outer_ends].T
        moved = sway.displacements[:, top] - sway.displacements[:, bottom]
        drift = np.abs(np.einsum("nl,lni,ni->n", direction, moved, direction)) / length
    both = np.flatnonzero(joined.all(axis=1))
    return ColumnLengths(
        length_of.reshape(-1, 2),
        sign.reshape(-1, 2),
        outer_ends.reshape(-1, 2, 2),
        outer_axes.reshape(-1, 2, 2),
        ((distance - first[:, None]) / length[:, None]).reshape(-1, 2, 2),
        length.reshape(-1, 2),
        np.maximum(length - restraints.half_depth[at].sum(axis=1), length / 2).reshape(-1, 2),
        (~restraints.held[at].all(axis=1) | hinged_within).reshape(-1, 2),
        np.where(restraints.hinged[at], PINNED, ratio).reshape(-1, 2, 2),
        connected_groups(np.column_stack([both, following[both]]) // 2, count),
        np.where(structure.is_column[:, None], drift.reshape(-1, 2), 0.0),
        stepped.reshape(-1, 2),
        storey_weights(structure, sway) if sway else {},
    )
