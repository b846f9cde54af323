"""Drift against height, laid out once for the HTML report and for the workbook."""

import io
import math

import numpy as np

from staadcheck.arrays import Floats
from staadcheck.drift.results import CaseDrift, Drift
from staadcheck.records import value_record
from staadcheck.units import UnitSystem, figure

WIDTH, HEIGHT = 270, 250  # of one panel
LEFT, RIGHT, TOP, BOTTOM = 42, 256, 20, 216  # of its axes
_MOST_LEVEL_MARKS = 12
_POINTS = 0.6  # to a unit of the panel
_STYLES: dict[str, tuple[str, float, tuple[float, ...]]] = {  # colour, width and dashes
    **dict.fromkeys(("worst column", "elastic"), ("#1f2328", 2.0, ())),
    "centre": ("#6e7781", 1.0, ()),
    "cracked": ("#1f2328", 1.6, (1.6, 2.4)),
    "sway": ("#1f2328", 1.0, (6.0, 2.0, 1.5, 2.0)),
    **dict.fromkeys(("limit", "limit of top sway"), ("#b2182b", 1.6, (7.0, 4.0))),
}


@value_record
class Curve:
    """Told apart by width and dashes, so that it prints in grey."""

    label: str
    points: list[tuple[float, float]]
    colour: str
    width: float
    dashes: tuple[float, ...] = ()


@value_record
class DriftPanel:
    """The governing case of one kind along one axis. Coordinates run right and down."""

    title: str
    curves: list[Curve]
    x_marks: list[tuple[float, str]]
    y_marks: list[tuple[float, str]]
    y_label: str
    x_label: str = "drift, % of the storey's height"
    size: tuple[int, int] = (WIDTH, HEIGHT)
    box: tuple[int, int, int, int] = (LEFT, RIGHT, TOP, BOTTOM)


def drift_panels(drift: Drift, units: UnitSystem) -> list[DriftPanel]:
    """Earthquake before wind. A case with no limit is drawn only where none of its kind has one."""
    if not drift.storeys:
        return []
    governing: dict[tuple[bool, int], CaseDrift] = {}
    for case in sorted(drift.cases, key=lambda case: -round(float(np.nan_to_num(case.ratio)), 6)):
        governing.setdefault((case.is_wind, case.axis), case)
    storeys = drift.storeys
    base = storeys.levels[0] - storeys.lines.height[storeys.rows[0]].max()
    levels = units.out(np.append(base, storeys.levels), "span")
    return [_panel(governing[key], levels, units) for key in sorted(governing)]


def _panel(case: CaseDrift, levels: Floats, units: UnitSystem) -> DriftPanel:
    """`levels` begin with the base."""
    curves = _curves(case)
    largest = max(1e-4, *(105 * values.max() for values in curves.values()))
    step = _round_step(largest / 5)
    most = step * math.ceil(largest / step)
    y = (BOTTOM - (BOTTOM - TOP) * (levels - levels[0]) / np.ptp(levels)).round(1)

    def x(per_cent: Floats) -> list[float]:
        return (LEFT + (RIGHT - LEFT) * per_cent / most).round(1).tolist()

    def points(label: str, values: Floats) -> list[tuple[float, float]]:
        if label == "sway":  # of a level, where a drift is of a whole storey
            return list(zip(x(100 * values), y[1:].tolist()))
        return list(zip(x(100 * np.repeat(values, 2)), np.repeat(y, 2)[1:-1].tolist()))

    marks = np.arange(0, most + step / 2, step)
    every = math.ceil(len(levels) / _MOST_LEVEL_MARKS)
    title = f"{case.kind.capitalize()} along {'XYZ'[case.axis]}, load {case.load.load}"
    return DriftPanel(
        title if np.isfinite(case.ratio) else f"{title}: not checked",
        [Curve(label, points(label, values), *_STYLES[label]) for label, values in curves.items()],
        [(place, f"{mark:.6g}") for place, mark in zip(x(marks), marks.tolist())],
        [(place, figure(round(level, 2))) for place, level in zip(y.tolist(), levels.tolist())][::-every],
        f"level, {units.label('span')}",
    )


def _curves(case: CaseDrift) -> dict[str, Floats]:
    """Those that are known, by their labels."""
    if np.isnan(case.drift).any():
        return {"elastic": case.reading.drift}
    curves = {"centre": case.centre, "worst column": case.drift, "cracked": case.cracked}
    if case.is_wind and len(case.sway) > 1:
        curves["sway"] = case.sway
    curves["limit of top sway" if case.is_wind else "limit"] = case.limit
    return {label: values for label, values in curves.items() if np.isfinite(values).all()}


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * each for each in (1, 2, 5, 10) if power * each >= least)


def drift_image(panels: list[DriftPanel]) -> bytes:
    """As PNG."""
    from matplotlib.figure import Figure

    picture = Figure(
        figsize=(len(panels) * WIDTH * _POINTS / 72, (HEIGHT + 50) * _POINTS / 72), layout="constrained"
    )
    for axes, panel in zip(picture.subplots(1, len(panels), squeeze=False)[0], panels):
        for curve in panel.curves:
            style = (0, tuple(dash / curve.width for dash in curve.dashes)) if curve.dashes else "-"
            xs, ys = zip(*curve.points)
            axes.plot(
                xs,
                ys,
                color=curve.colour,
                linewidth=curve.width * _POINTS,
                linestyle=style,
                label=curve.label,
            )
        axes.set_xticks(*zip(*panel.x_marks), size=6)
        axes.set_yticks(*zip(*panel.y_marks), size=6)
        axes.set(xlim=(LEFT, RIGHT), ylim=(BOTTOM, TOP))
        axes.set_title(panel.title, size=7)
        axes.set_xlabel(panel.x_label, size=6)
        axes.set_ylabel(panel.y_label, size=6)
        axes.grid(color="#d0d7de", linewidth=0.4)
        axes.legend(loc="upper center", bbox_to_anchor=(0.45, -0.2), ncols=2, frameon=False, fontsize=6)
    stream = io.BytesIO()
    picture.savefig(stream, format="png", dpi=144)
    return stream.getvalue()
