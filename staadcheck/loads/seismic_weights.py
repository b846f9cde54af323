"""Loads read as weights: those of a static seismic definition, and the masses of a spectrum."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

import numpy as np

from staadcheck.arrays import Floats, Mask
from staadcheck.findings import Finding, ids, named, unconfirmed, unsupported
from staadcheck.loads.included import factored_items
from staadcheck.loads.plain import LoadContext, Loads, Unsolvable
from staadcheck.model.loading import JointLoad, LoadItem, SeismicLoad, Spectrum
from staadcheck.records import record

# From items to plain loads. It is passed in, since a seismic load is itself one of the items.
Generator: TypeAlias = Callable[[Iterable[LoadItem], LoadContext], Loads]

_NEGLIGIBLE = 1e-3  # of the total weight in a direction


@record
class _LumpedWeights:
    """Loads gathered at the joints, as weights along the global axes and weight inertias about them."""

    net: Floats  # (joints, 6) N and N·mm²: the magnitude of the items' sum
    gross: Floats  # (joints, 6) likewise, the sum of the items' magnitudes
    notes: list[Finding]

    @property
    def cancelling(self) -> Mask:
        """(joints, 6): where items of opposite sign meet, in the directions that lose weight by it."""
        lost = self.gross - self.net
        matters = lost.sum(axis=0) > _NEGLIGIBLE * self.gross.sum(axis=0)
        return matters & (lost > _NEGLIGIBLE * self.gross)


def static_weights(item: SeismicLoad, context: LoadContext, loads: Loads, generate: Generator) -> Floats:
    """(joints,) N, with any findings added to `loads`. Every item counts, whatever its sign.

    A weight table states each weight once, along the vertical. A mass model states it in each direction.
    """
    lumped = _lumped(item.definition.weights, context, generate)
    line = item.definition.line
    loads.notes += lumped.notes
    up = context.structure.up
    if lumped.cancelling[:, [up, item.axis]].any():
        loads.notes.append(
            unconfirmed("seismic weights of opposite sign are added without their signs", line)
        )
    vertical, along = lumped.gross[:, up], lumped.gross[:, item.axis]
    weights = np.maximum(vertical, along)
    # Only where the vertical weights are overruled: a gravity case often has small sideways parts.
    if _NEGLIGIBLE < vertical.sum() / max(weights.sum(), 1e-9) < 1 - _NEGLIGIBLE:
        show = context.units.show
        message = (
            f"the seismic weight is {show(vertical.sum(), 'force')} along {'XYZ'[up]} and "
            f"{show(along.sum(), 'force')} along {'XYZ'[item.axis]}; the larger is taken at each joint"
        )
        help = "which of them STAAD takes is unconfirmed: give every weight in all three directions"
        loads.notes.append(Finding("weights-differ-by-direction", "warning", message, line, help=help))
    return weights


def dynamic_weights(
    spectrum: Spectrum, context: LoadContext, generate: Generator
) -> tuple[Floats, list[Finding]]:
    """(joints, 6) N and N·mm², and findings. As in STAAD, items of opposite sign cancel at a joint."""
    lumped = _lumped(spectrum.masses, context, generate)
    cancelling = lumped.cancelling
    if not cancelling.any():
        return lumped.net, lumped.notes
    joints = ids(context.structure.joints.ids[cancelling.any(axis=1)])
    direction = int(cancelling.any(axis=0).argmax())
    left = lumped.net[:, direction].sum() / lumped.gross[:, direction].sum()
    message = (
        f"masses of opposite sign cancel at {named('joint', joints)}, as they do in STAAD: "
        f"{left:.1%} is left {'along' if direction < 3 else 'about'} {'XYZ'[direction % 3]}"
    )
    help = "give every load that stands for a mass the same sign"
    finding = Finding("masses-cancel", "error", message, spectrum.masses[0].line, joints=joints, help=help)
    return lumped.net, [*lumped.notes, finding]


def _lumped(items: Iterable[LoadItem], context: LoadContext, generate: Generator) -> _LumpedWeights:
    total = np.zeros((len(context.structure.joints.ids), 6))
    gross = np.zeros_like(total)
    notes = []
    up = context.structure.up
    for item, factor, weight_axis in factored_items(items):
        if item not in context.weight_cache:
            context.weight_cache[item] = _item_weights(item, context, generate)
        weights, item_notes = context.weight_cache[item]
        if weight_axis is not None:
            weights = weights.copy()
            weights[:, up] = np.abs(weights[:, [up, weight_axis]]).max(axis=1)
            rule = (
                f"REFERENCE LOAD {'XYZ'[weight_axis]} takes each load that way or vertically, if that is more"
            )
            notes.append(unconfirmed(rule, item.line))
        total += factor * weights
        gross += np.abs(factor * weights)
        notes += item_notes
    return _LumpedWeights(np.abs(total), gross, notes)


def _item_weights(item: LoadItem, context: LoadContext, generate: Generator) -> tuple[Floats, list[Finding]]:
    """(joints, 6) with their signs. A moment on a member gives no inertia, in STAAD or here."""
    if isinstance(item, SeismicLoad):
        raise Unsolvable(unsupported("a static seismic load among the masses is not supported", item.line))
    loads = generate([item], context)
    weights = np.zeros_like(loads.joints)
    weights[:, :3] = loads.lumped_at_joints(context.structure)
    if isinstance(item, JointLoad):  # read as force times length, but here force times length squared
        weights[:, 3:] = loads.joints[:, 3:] * item.length_unit
    notes = [note for note in loads.notes if note.rule != "floor-load-area"]
    if (
        loads.strains.any()
        or loads.plate_strains.any()
        or loads.movements.any()
        or loads.spans.at_start[:, 3:].any()
    ):
        rule = "a strain, a support movement or a moment on a member gives no mass"
        notes.append(unconfirmed(rule, item.line))
    return weights, notes
