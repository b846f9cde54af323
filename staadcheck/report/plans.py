"""The plan of each level, as lines and labels that HTML and Excel both draw."""

from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, Numbers, Objects
from staadcheck.findings import listing
from staadcheck.records import value_record
from staadcheck.review.assessment import Assessment
from staadcheck.review.verdict import Review

WIDTH, HEIGHT, _MARGIN = 1000.0, 560.0, 44.0  # the most that a plan takes, in the units of its drawing


class LineStyle(NamedTuple):
    """Each differs in weight or dashes as well as in colour, so that a print in grey can be read."""

    colour: str
    width: float
    dashes: tuple[float, ...] = ()


STYLES = {
    Assessment.INADEQUATE: LineStyle("#b2182b", 8),
    Assessment.UNDERSIZED: LineStyle("#67001f", 8, (12, 4)),
    Assessment.UNCHECKED: LineStyle("#9a6700", 4, (3, 4)),
    Assessment.REDESIGNED: LineStyle("#762a83", 4.5, (14, 3, 3, 3)),
    Assessment.DESIGNABLE: LineStyle("#2166ac", 2, (10, 3)),
    Assessment.ADEQUATE: LineStyle("#1b7837", 2),
}
OTHER_MEMBERS = LineStyle("#c4cad0", 1)


class ColumnMark(NamedTuple):
    """Each differs in shape or fill as well as in colour, so that a print in grey can be read."""

    corners: tuple[tuple[float, float], ...]  # about its middle
    fill: str


def _polygon(radii: tuple[float, ...], sides: int, first: float) -> tuple[tuple[float, float], ...]:
    """Its corners take the radii in turn, from `first` degrees clockwise of the top."""
    turns = np.radians(first + np.arange(sides) * 360 / sides)
    corners = np.resize(radii, sides)[:, None] * np.column_stack([np.sin(turns), -np.cos(turns)])
    return tuple((x, y) for x, y in (corners.round(1) + 0.0).tolist())


MARKS = {
    Assessment.INADEQUATE: ColumnMark(_polygon((14,), 4, 45), STYLES[Assessment.INADEQUATE].colour),
    Assessment.UNDERSIZED: ColumnMark(_polygon((17, 7), 8, 45), STYLES[Assessment.UNDERSIZED].colour),
    Assessment.UNCHECKED: ColumnMark(_polygon((11,), 3, 0), "white"),
    Assessment.REDESIGNED: ColumnMark(_polygon((11,), 4, 0), STYLES[Assessment.REDESIGNED].colour),
    Assessment.DESIGNABLE: ColumnMark(_polygon((8,), 4, 45), "white"),
    Assessment.ADEQUATE: ColumnMark(_polygon((6.5,), 12, 0), "white"),
}
LABEL_OFFSET = (10.0, 20.0)  # of a column's number, from its middle


class PlanColumn(NamedTuple):
    """The columns at one point of a plan, under its level."""

    number: int  # the worst of them
    assessment: Assessment
    x: float
    y: float
    label: str


class PlanMember(NamedTuple):
    """One member on a plan. y runs down the page."""

    number: int
    assessment: Assessment
    ends: tuple[float, float, float, float]  # x, y, x, y
    label: tuple[float, float, float]  # x, y, and its angle in degrees, clockwise
    font: float


@value_record
class Plan:
    """A level seen from above, or the elevation of a plane frame."""

    members: list[PlanMember]
    others: list[list[float]]  # the ends of members that are not assessed
    columns: list[PlanColumn]
    other_columns: list[list[float]]  # x, y
    width: float
    height: float
    axes: str  # which way the global axes run

    @property
    def legend(self) -> list[Assessment]:
        present = {member.assessment for member in self.members}
        return [assessment for assessment in Assessment if assessment in present]

    @property
    def column_scale(self) -> float:
        """Of their marks and numbers, which are smaller on a crowded plan."""
        room = np.sqrt(self.width * self.height / max(len(self.columns), 1))
        return round(float(np.clip(room / 90, 0.45, 1.0)), 2)

    @property
    def column_legend(self) -> list[Assessment]:
        present = {column.assessment for column in self.columns}
        return [assessment for assessment in Assessment if assessment in present]


def _member(number: int, assessment: Assessment, ends: Floats) -> PlanMember:
    """Its number lies along it, beside its middle, and is smaller on a short member."""
    (x1, y1), (x2, y2) = sorted(ends.tolist())
    angle = np.arctan2(y2 - y1, x2 - x1)
    angle -= np.pi if angle > np.pi / 2 - 1e-3 else 0.0
    font = float(np.clip(np.hypot(x2 - x1, y2 - y1) / (0.62 * (len(str(number)) + 3)), 6.0, 12.0))
    away = STYLES[assessment].width / 2 + 2
    label = (x1 + x2) / 2 + away * np.sin(angle), (y1 + y2) / 2 - away * np.cos(angle), np.degrees(angle)
    x, y, degrees = (round(float(value), 1) for value in label)
    return PlanMember(number, assessment, (x1, y1, x2, y2), (x, y, degrees), round(font, 1))


def _columns(numbers: Numbers, assessments: Objects, points: Floats) -> list[PlanColumn]:
    at_point: dict[tuple[float, float], list[tuple[int, Assessment]]] = {}
    for number, assessment, (x, y) in zip(numbers.tolist(), assessments, points.tolist()):
        at_point.setdefault((x, y), []).append((number, assessment))
    found = []
    for (x, y), stacked in at_point.items():
        number, assessment = min(stacked, key=lambda each: list(Assessment).index(each[1]))
        found.append(PlanColumn(number, assessment, x, y, listing([number for number, _ in stacked])))
    return found


def plan_of(review: Review, beams: Indices, columns: Indices) -> Plan:
    """Of some of the beams and some of the columns, with the other members at their level."""
    structure = review.model.structure
    xyz, up, ends = structure.joints.xyz, structure.up, structure.members.ends
    across, shown = 3 - up, np.append(review.designs.members[beams], review.columns.members[columns])
    assessments = np.append(review.assessed.assessment[beams], review.assessed_columns.assessment[columns])
    if flat := [axis for axis in (across, 0) if not np.ptp(xyz[:, axis]) and np.ptp(xyz[:, up])]:
        along = 0 if flat[0] else across
        points, axes = (
            np.column_stack([xyz[:, along], -xyz[:, up]]),
            f"Elevation; {'XYZ'[along]} to the right",
        )
        others, other_columns = np.setdiff1d(np.arange(len(ends)), shown), np.empty(0, dtype=int)
        end_on = np.zeros(len(shown), dtype=bool)
    else:
        points = np.column_stack([xyz[:, 0], xyz[:, across] if up == 1 else -xyz[:, across]])
        axes = "X to the right, Z down the page" if up == 1 else "X to the right, Y up the page"
        heights, end_on = np.round(xyz[:, up]), structure.is_column[shown]
        levels = np.append(heights[ends[shown[~end_on]]], heights[ends[shown[end_on]]].max(axis=1))
        others = np.setdiff1d(
            np.flatnonzero(np.isin(heights, levels)[ends].all(axis=1) & ~structure.is_column), shown
        )
        other_columns = np.intersect1d(ends[structure.is_column], ends[shown[~end_on]])
        other_columns = np.setdiff1d(other_columns, ends[shown[end_on]])
    used = points[ends[np.append(shown, others)]].reshape(-1, 2)
    low, size = used.min(axis=0), np.ptp(used, axis=0)
    scale = ((np.array([WIDTH, HEIGHT]) - 2 * _MARGIN) / np.maximum(size, 1.0)).min()
    points, numbers = np.round((points - low) * scale + _MARGIN, 1), structure.members.ids[shown]
    members = [
        _member(*each)
        for each in zip(numbers[~end_on].tolist(), assessments[~end_on], points[ends[shown[~end_on]]])
    ]
    members.sort(key=lambda member: STYLES[member.assessment].width)
    width, height = (size * scale + 2 * _MARGIN).round().tolist()
    return Plan(
        members,
        points[ends[others]].reshape(-1, 4).tolist(),
        _columns(numbers[end_on], assessments[end_on], points[ends[shown[end_on], 0]]),
        points[other_columns].tolist(),
        width,
        height,
        axes,
    )


def is_plane(review: Review) -> bool:
    structure = review.model.structure
    extent = np.ptp(structure.joints.xyz, axis=0)
    return bool(extent[structure.up] and not (extent[0] and extent[3 - structure.up]))
