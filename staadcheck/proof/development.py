"""How much of the steel at a section counts, where bars stop close by.

Bars that stop count for nothing over their extension, and from there in proportion to their length.
"""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows, argmax_by, expand_ranges
from staadcheck.cage.reinforcement import SAME_PLACE, BarRuns, BarSet, Unstated
from staadcheck.faces import Face
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.records import record

IN_ANOTHER_BEAM = -1


@record
class CutOffs(Rows):
    """The points at which some of the bottom, top or side bars stop, in order along the spans."""

    key: Floats  # of the point, in its span
    inward: Floats  # +1 or -1: the way along the span in which the bars run
    remaining: Floats  # mm² that run on
    lighter: Indices  # the stretch in which the bars are missing, or IN_ANOTHER_BEAM
    heavier: Indices
    at_joint: Mask  # where the moment may jump, so that the lighter stretch's does not stand for both sides


def cut_offs(caged: CagedBeams) -> dict[BarSet, CutOffs]:
    """Bars are taken as anchored at the ends of a span, and where its depth changes."""
    if Unstated.CUT_OFFS in caged.unstated:
        return dict.fromkeys(BarSet, CutOffs.blank(0))
    along, spans, geometry = caged.along, caged.along.demands.spans, caged.geometry
    own = BarRuns(along.members[caged.cages.beam], caged.cages.start, caged.cages.end, geometry.areas)
    others = caged.others.take(
        np.isin(spans.span_of[caged.others.member], along.span) & ~np.isin(caged.others.member, along.members)
    )
    runs = BarRuns.concatenate([own, others])
    stretch = np.append(np.arange(len(own.member)), np.full(len(others.member), IN_ANOTHER_BEAM))
    span, depth = spans.span_of[runs.member], along.demands.results.structure.depths[runs.member]
    ends = [spans.key(span, spans.place(runs.member, x)) for x in (runs.start, runs.end)]
    near, far = np.minimum(*ends), np.maximum(*ends)
    order = np.lexsort((far, np.round(near, 3)))
    first, second = order[:-1], order[1:]
    adjoin = (near[second] - far[first] < SAME_PLACE) & (depth[first] == depth[second])

    def where_it_changes(area: Floats) -> CutOffs:
        changes = adjoin & (np.abs(area[second] - area[first]) > 0)
        before, after = first[changes], second[changes]
        rises = area[after] > area[before]
        lighter, heavier = np.where(rises, before, after), np.where(rises, after, before)
        inward = np.where(rises, 1.0, -1.0)
        at_joint = runs.member[before] != runs.member[after]
        return CutOffs(near[after], inward, area[lighter], stretch[lighter], stretch[heavier], at_joint)

    return {bars: where_it_changes(runs.areas[:, bars]) for bars in BarSet}


def anchorage_lengths(caged: CagedBeams, bars: BarSet) -> tuple[Floats, Floats]:
    """(stretches,) the extension and the development length of each stretch's bars."""
    code, beam, geometry = caged.code, caged.beam, caged.geometry
    if bars is BarSet.SIDE:
        db = np.maximum(
            geometry.by_stretch(lambda bars, _: bars.side.bar.diameter if bars.side else 0.0), 1.0
        )
        d = np.maximum(geometry.steel.bottom.d, geometry.steel.top.d)
        return code.bar_extension(d, db), code.development_length(
            beam, Face.TOP, db, geometry.side_spacing, False
        )
    steel = geometry.steel[Face(bars)]
    db, confinement = np.maximum(steel.largest, 1.0), caged.cages.Av_s / np.maximum(steel.outer_count, 1)
    ld = code.development_length(beam, Face(bars), db, steel.outer_spacing, steel.bundled, confinement)
    return code.bar_extension(steel.d, db), ld


def undeveloped(caged: CagedBeams, stretch: Indices, keys: Floats) -> list[tuple[Floats, Indices]]:
    """By `BarSet`, at some points: the area that does not count, and the stretch that lacks most of it."""
    return [_undeveloped(caged, bars, cuts, stretch, keys) for bars, cuts in cut_offs(caged).items()]


def _undeveloped(
    caged: CagedBeams, bars: BarSet, cuts: CutOffs, stretch: Indices, keys: Floats
) -> tuple[Floats, Indices]:
    lost, culprit = np.zeros(len(keys)), np.full(len(keys), IN_ANOTHER_BEAM)
    if not len(cuts.key):
        return lost, culprit
    area = caged.geometry.areas[stretch, bars]
    extension, ld = (lengths[stretch] for lengths in anchorage_lengths(caged, bars))
    reach = np.maximum(extension, ld) + SAME_PLACE
    point, cut = expand_ranges(
        np.searchsorted(cuts.key, keys - reach), np.searchsorted(cuts.key, keys + reach)
    )
    distance = (keys[point] - cuts.key[cut]) * cuts.inward[cut]
    at_the_cut = cuts.at_joint[cut] & (cuts.heavier[cut] == stretch[point])
    rows = np.flatnonzero(((distance > SAME_PLACE) | at_the_cut) & (cuts.remaining[cut] < area[point]))
    if not len(rows):
        return lost, culprit
    rows = rows[np.lexsort((cuts.remaining[cut[rows]], point[rows]))]
    point, cut, distance = point[rows], cut[rows], distance[rows]

    # The bars between one cut-off's remaining area and the next are developed from the nearest at which they
    # are missing. Taking 2 from each point's shares keeps its running minimum apart from the last point's.
    share = np.where(distance <= extension[point] + SAME_PLACE, 0.0, np.minimum(distance / ld[point], 1.0))
    share = np.minimum.accumulate(share - 2 * point) + 2 * point
    is_last = np.diff(point, append=-1) != 0
    step = np.where(is_last, area[point], np.roll(cuts.remaining[cut], -1)) - cuts.remaining[cut]
    np.add.at(lost, point, step * (1 - share))
    nearest = argmax_by(point, (area[point] - cuts.remaining[cut]) * (1 - share) - 1e-6 * distance)
    culprit[point[nearest]] = cuts.lighter[cut[nearest]]
    return np.where(lost > 1e-6, lost, 0.0), culprit
