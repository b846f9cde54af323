"""Picks from a catalogue the bars for each of many moments."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows, groups
from staadcheck.cage.layouts import Layouts
from staadcheck.design.arrangements import BarCatalogue
from staadcheck.records import record


@record
class SteelForMoment(Rows):
    """The catalogue's arrangement for each moment, in mm². No moment needs no steel; NaN where none works."""

    As: Floats
    Asc: Floats
    bundled: Mask
    handicap: Floats


def steel_for_moments(
    catalogue: BarCatalogue, moments: Floats, diameters: Floats, any_size_will_do: bool = False
) -> SteelForMoment:
    """Both arrays are (beams, n). With `any_size_will_do`, a beam's search ends with the first list that
    serves one of its n, which spares building the later lists."""
    shape, moments, diameters = moments.shape, moments.ravel(), diameters.ravel()
    waiting = moments > 0
    As, Asc, handicap = np.where(waiting, np.nan, np.zeros((3, len(moments))))
    steel = SteelForMoment(As, Asc, np.zeros(len(moments), dtype=bool), handicap)
    lists = catalogue.by_preference()
    while waiting.any() and (options := next(lists, None)):
        pending = np.flatnonzero(waiting)
        for same in groups(diameters[pending]):
            rows = options.first_for(moments[pending[same]], diameters[pending[same[0]]])
            served, found = pending[same[rows >= 0]], options.take(rows[rows >= 0])
            steel.put(served, SteelForMoment(found.As, found.Asc, found.bundled, found.handicap))
            waiting[served] = False
        if any_size_will_do:
            waiting &= np.repeat(waiting.reshape(shape).all(axis=1), shape[1])
    return steel.take(np.arange(len(moments)).reshape(shape))


def lightest_layouts(
    options: Layouts, diameters: Floats, area: Floats, outer_count: Floats, bundled: Mask
) -> tuple[Indices, Mask]:
    """The first row of each size with that much steel and that many bars in the outer layer, and whether
    there is one. Failing that it is the size's heaviest, or -1 where the size does not fit at all."""
    rows, enough = np.full(area.shape, -1), np.zeros(area.shape, dtype=bool)
    for diameter in np.unique(options.diameter):
        for in_pairs in (False, True):
            of_size = np.flatnonzero((options.diameter == diameter) & (options.bundled == in_pairs))
            wanted = (diameters == diameter) & ~enough & (in_pairs | ~bundled)
            if not len(of_size) or not wanted.any():
                continue
            by_area = np.searchsorted(options.area[of_size], area[wanted] - 1e-6)
            first = np.maximum(by_area, np.searchsorted(options.counts[of_size, 0], outer_count[wanted]))
            found = first < len(of_size)
            keep_singles = in_pairs & ~found & (rows[wanted] >= 0)
            rows[wanted] = np.where(keep_singles, rows[wanted], of_size[np.minimum(first, len(of_size) - 1)])
            enough[wanted] = found
    return rows, enough
