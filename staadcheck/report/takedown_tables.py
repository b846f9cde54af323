"""The take-down as tables: its levels, and its lateral cases."""

from collections.abc import Mapping

import numpy as np

from staadcheck.arrays import Floats
from staadcheck.report.table import INTEGER, TEXT, Table, column
from staadcheck.report.view import View
from staadcheck.takedown.levels import GravityLoad, TakeDown
from staadcheck.units import UnitSystem, figure

TAKEDOWN_TABLES = ("levels", "lateral_cases")
_LATERAL = {
    "load": INTEGER,
    **dict.fromkeys(("title", "kind", "direction"), TEXT),
    **dict.fromkeys(("base_shear", "weight"), "force"),
    "share": "ratio",
}
_LOADS = {"dead": "dead", "live": "live", "other": "other", "seismic_weight": "seismic weight"}


def takedown_tables(takedown: TakeDown, units: UnitSystem) -> dict[str, Table]:
    return dict(zip(TAKEDOWN_TABLES, (_levels(takedown, units), _lateral(takedown, units))))


def _known(load: GravityLoad) -> Floats:
    return load.by_level if load.known else np.full(len(load.by_level), np.nan)


def _levels(takedown: TakeDown, units: UnitSystem) -> Table:
    areas = np.where(takedown.floors.areas > 0, takedown.floors.areas, np.nan)
    totals = {load.name: _known(load) for load in (takedown.dead, takedown.live, takedown.other)}
    totals["seismic_weight"] = takedown.seismic_weights
    return Table(
        {"level": column(takedown.floors.heights, "length", units), "area": column(areas, "plan_area", units)}
        | {name: column(values, "force", units) for name, values in totals.items()}
        | {f"{name}_per_area": column(values / areas, "pressure", units) for name, values in totals.items()}
    )


def _lateral(takedown: TakeDown, units: UnitSystem) -> Table:
    rows = [
        {
            "load": each.case.id,
            "title": each.case.title,
            "kind": "spectrum" if each.is_spectrum else each.nature,
            "direction": each.direction,
            "base_shear": abs(each.base_shear),
            "weight": takedown.weight_for(each),
            "share": abs(each.base_shear) / takedown.weight_for(each),
        }
        for each in takedown.lateral
    ]
    return Table.of(rows, _LATERAL, units)


def _cells(values: Floats, places: int) -> list[str]:
    return [
        f"{round(value, places) + 0.0:.{places}f}" if np.isfinite(value) else "" for value in values.tolist()
    ]


def _levels_view(levels: Table, units: UnitSystem) -> View:
    """From the roof down, as a take-down is written, with the totals under it."""
    heights = units.out(levels.numbers("level")[::-1] * units.size("length"), "span")
    areas = levels.numbers("area")[::-1]
    columns = [("level", units.label("span"), [*map(figure, heights.tolist()), "all"])]
    columns.append(
        ("area", units.label("plan_area"), _cells(np.append(areas, np.nansum(areas) or np.nan), 1))
    )
    footnote = (
        "Unfactored. Each level has half of the columns above and below it, and the lowest all that is below."
    )
    for name, heading in _LOADS.items():
        totals = levels.numbers(name)[::-1]
        if name in ("dead", "live") and np.isnan(totals).any():
            footnote += f" Some {name} load could not be worked out, so none is given."
        if name == "other" and np.nan_to_num(totals).round(1).any():
            footnote += " Other load is in cases that no LOADTYPE or title calls dead or live."
        elif name == "other":
            continue
        per_area = np.append(levels.numbers(f"{name}_per_area")[::-1], np.nan)
        columns.append((heading, units.label("force"), _cells(np.append(totals, totals.sum()), 1)))
        columns.append(("per area", units.label("pressure"), _cells(per_area, 2)))
    headings, labels, cells = zip(*columns)
    rows = [list(row) for row in zip(*cells)][: len(levels) + 1 if len(levels) > 1 else len(levels)]
    view = View("Load take-down", list(headings), list(labels), rows, [True] * len(columns), footnote)
    return view.without_blanks()


def _lateral_view(cases: Table, units: UnitSystem) -> View:
    shears = cases.numbers("base_shear")
    columns = [
        _cells(cases.numbers("load"), 0),
        *([text or "" for text in cases[name]] for name in ("title", "kind", "direction")),
        [text or "not solved" for text in _cells(shears, 1)],
        _cells(cases.numbers("weight"), 1),
        _cells(100 * cases.numbers("share"), 2),
    ]
    force = units.label("force")
    return View(
        "Lateral cases",
        ["load", "title", "kind", "direction", "base shear", "weight", "share"],
        ["", "", "", "", force, force, "%"],
        [list(row) for row in zip(*columns)],
        [True, False, False, False, True, True, True],
        "The weight is the one that the case shakes, or else the dead load.",
    ).without_blanks()


def takedown_views(tables: Mapping[str, Table], units: UnitSystem) -> list[View]:
    """Those that have any rows."""
    if "levels" not in tables:
        return []
    views = [_levels_view(tables["levels"], units), _lateral_view(tables["lateral_cases"], units)]
    return [view for view in views if view.rows]
