"""The tables that an engineer acts on: the members that need action, and the schedule of each level."""

from itertools import groupby
from typing import TYPE_CHECKING, Any

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.findings import listing
from staadcheck.proof.checks import CHECK_KINDS, NOTHING_PROVIDED
from staadcheck.records import value_record
from staadcheck.report.cells import cell_text
from staadcheck.report.table import Table
from staadcheck.report.view import View
from staadcheck.review.assessment import Assessment, Bars
from staadcheck.review.verdict import Review
from staadcheck.units import UnitSystem

if TYPE_CHECKING:
    from staadcheck.review.cage_views import CageView
    from staadcheck.review.column_views import ColumnCageView, ColumnView

RANK = {assessment.value: rank for rank, assessment in enumerate(Assessment)}
CHECK_WORDS = {kind.label: kind.words for kind in CHECK_KINDS}
_ALL = 10**6  # runs of numbers
_RATIOS = {"ratio, ours": "our_ratio", "ratio, STAAD's": "staad_ratio", "ratio, drawn": "drawn_ratio"}


def worst_first(members: Table) -> Indices:
    """The rows by assessment, and then by the ratio of the design under review."""
    rank = np.array([RANK[each] for each in members["assessment"]], dtype=int)
    return np.lexsort((-np.round(np.nan_to_num(members.numbers("ratio")), 6), rank))


def ratio_text(ratio: float | None) -> str:
    if ratio is None or np.isnan(ratio):
        return ""
    if ratio >= NOTHING_PROVIDED:
        return "none given"
    return f"{ratio:.3f}" if 1 < ratio < 1.025 else f"{ratio:.2f}"


def size_text(b: float | None, h: float | None) -> str:
    return " × ".join(cell_text(size) for size in (b, h) if size)


def size_of(member: dict[str, Any]) -> str:
    """From a row of the table of beams, or of columns."""
    return (
        f"Ø{cell_text(member['h'])}"
        if member.get("shape") == "circle"
        else size_text(member["b"], member["h"])
    )


@value_record
class ListedMember:
    """One row of the table of beams or of columns, with its cages in words."""

    noun: str
    fields: dict[str, Any]
    cages: dict[Bars, str]
    level: float  # mm


def _along(cage: "CageView | None", part: int) -> str:
    """One part of a cage from start to end, with each change: `2-12mm / 3-12mm / 2-12mm`."""
    if not cage:
        return ""
    texts = [text for text, _ in groupby(stretch.steel[part] or "none" for stretch in cage.stretches)]
    return (
        ""
        if texts == ["none"] and part == 2
        else " / ".join(text.replace(" each side", "") for text in texts)
    )


def _cage_lines(cage: "CageView | None") -> str:
    parts = (("top", 1), ("bottom", 0), ("each side", 2), ("stirrups", 3))
    return "\n".join(f"{name}: {text}" for name, part in parts if (text := _along(cage, part)))


def _column_lines(cage: "ColumnCageView") -> str:
    bars, ties = (
        " / ".join(text for text, _ in groupby(texts))
        for texts in zip(*((each.bars, each.ties) for each in cage.stretches))
    )
    return f"{bars}\nties: {ties}"


def _what_to_do(member: ListedMember, cures: dict[int, str], too_shallow: set[int]) -> str:
    """`too_shallow` are the beams that deflect too much with our bars, which are then no cure."""
    fields = member.fields
    if fields["assessment"] == Assessment.UNCHECKED:
        return fields["reason"] or cures.get(fields["member"], "see the findings")
    if fields["status"] == "fails":
        return cures.get(fields["member"], fields["reason"])
    if fields["member"] in too_shallow:
        return "Add to the bars under review, or deepen the beam: with ours it deflects too much"
    return f"Use {member.cages.get(Bars.OURS, '')}"


def listed_members(
    noun: str,
    table: Table,
    levels: Floats,
    cages: list[dict[Bars, "CageView"]],
    as_columns: dict[int, "ColumnView"],
) -> list[ListedMember]:
    """Worst first. `as_columns` has, by number, those whose cages are a column's."""
    members = []
    for fields, own, level in zip(table.records(), cages, levels.tolist()):
        words = {bars: _cage_lines(cage) for bars, cage in own.items()}
        if view := as_columns.get(fields["member"]):
            words = {bars: _column_lines(cage) for bars, cage in view.cages.items() if not cage.only_tried}
        members.append(ListedMember(noun, fields, words, level))
    return [members[row] for row in worst_first(table)]


def action_view(review: Review, members: list[ListedMember], checks: Table, units: UnitSystem) -> View:
    """Members that fall short in the same way, and take the same cure, share a row, which tells of the
    worst."""
    cures = {
        member: finding.help if finding.rule == "section-too-small" else finding.message
        for finding in review.findings + review.ignored
        if finding.rule
        in ("section-too-small", "staad-force-larger", "drawn-bars-not-checked", "staad-steel-missing")
        for member in finding.members
    }
    too_shallow = set(review.designs.numbers[review.assessed.deflections[Bars.OURS].required.fails].tolist())
    deeper = {
        member: finding.help.partition(". ")[0]
        for finding in review.findings + review.ignored
        if finding.rule == "deflection-excessive" and finding.severity == "error"
        for member in too_shallow.intersection(finding.members)
    }
    found = {
        (row["member"], row["bars"], row["check"]): row
        for row in checks.take(checks.numbers("ratio") > 1).records()
    }
    like: dict[tuple[str, ...], list[ListedMember]] = {}
    # Within an assessment columns come first, since more rests on them.
    for member in sorted(members, key=lambda each: (RANK[each.fields["assessment"]], each.noun == "beam")):
        fields = member.fields
        if RANK[fields["assessment"]] <= RANK[Assessment.REDESIGNED]:
            cure = deeper.get(fields["member"]) or _what_to_do(member, cures, too_shallow)
            key = member.noun, fields["assessment"], size_of(fields), fields["governing"], cure
            like.setdefault(key, []).append(member)
    rows = []
    for (noun, assessment, size, governing, cure), alike in like.items():
        worst, problem = alike[0].fields, "STAAD rejected it" if assessment == Assessment.REDESIGNED else ""
        if assessment == Assessment.UNDERSIZED and cure != worst["reason"]:
            problem = worst["reason"]
        if check := found.get((worst["member"], worst["reviewed"], governing)):
            demand, capacity = (
                f"{cell_text(check[name])} {check['unit'] or ''}".strip() for name in ("demand", "capacity")
            )
            load = f", load {check['load']}" if check["load"] else ""
            place = f"member {worst['member']}, x = {cell_text(check['x'])} {units.label('length')}{load}"
            problem = (
                f"{CHECK_WORDS[governing].capitalize()}: {demand} against {capacity}\n{place}; "
                f"clause {check['clause']}"
            )
        levels = ", ".join(
            cell_text(units.out(level, "span")) for level in sorted({member.level for member in alike})
        )
        numbers = listing([member.fields["member"] for member in alike], _ALL)
        ratio = ratio_text(worst["ratio"]) if check else ""
        rows.append([numbers, noun, levels, size, assessment, ratio, problem, cure])
    headings = ["members", "kind", "level", "size", "assessment", "ratio", "what falls short", "what to do"]
    in_units = ["", "", units.label("span"), units.label("length"), "", "", "", ""]
    return View(
        "Members that need action", headings, in_units, rows, [False] * 5 + [True, False, False]
    ).without_blanks()


def _length_text(length: float | None, units: UnitSystem) -> str:
    """From a table's mm or inches, in m or ft."""
    return "" if length is None else f"{length * units.size('length') / units.size('span'):.2f}"


def level_views(members: list[ListedMember], units: UnitSystem) -> dict[float, View]:
    """By level in mm. Beams alike in size, span, assessment and cages share a row, with their largest
    figures."""
    levels: dict[float, dict[tuple[str, ...], list[dict[str, Any]]]] = {}
    for beam in members:
        fields, cages = beam.fields, (beam.cages.get(bars, "") for bars in Bars)
        key = (fields["assessment"], size_of(fields), _length_text(fields["span"], units), *cages)
        levels.setdefault(beam.level, {}).setdefault(key, []).append(fields)
    moment, force = units.label("moment"), units.label("force")
    headings = [
        "members",
        "assessment",
        "size",
        "span",
        "sagging",
        "hogging",
        "shear",
        "our cage, from start to end",
    ]
    headings += ["STAAD's", "as drawn", *_RATIOS, "fails in"]
    in_units = ["", "", units.label("length"), units.label("span"), moment, moment, force, *[""] * 7]
    numeric = [False] * 3 + [True] * 4 + [False] * 3 + [True] * 3 + [False]
    views = {}
    for level in sorted(levels):
        rows = []
        for (assessment, size, span, *lines), beams in levels[level].items():
            forces = [_largest(beams, name) for name in ("Mu_pos", "Mu_neg", "Vu")]
            numbers = listing([beam["member"] for beam in beams], _ALL)
            shown = ["" if value is None else f"{value:.1f}" for value in forces]
            rows.append([numbers, assessment, size, span, *shown, *lines, *_ratios_and_failure(beams)])
        views[level] = View(
            f"Beams at level {units.show(level, 'span')}", headings, in_units, rows, numeric
        ).without_blanks()
    return views


def column_level_views(members: list[ListedMember], units: UnitSystem) -> dict[float, View]:
    """By the level that they carry. Columns alike in size, assessment and cages share a row, which has the
    forces of the one in which our bars work hardest."""
    levels: dict[float, dict[tuple[str, ...], list[dict[str, Any]]]] = {}
    for member in members:
        fields, cages = member.fields, (member.cages.get(bars, "") for bars in Bars)
        key = (fields["assessment"], size_of(fields), *cages)
        levels.setdefault(member.level, {}).setdefault(key, []).append(fields)
    headings = ["members", "assessment", "size", "slender", "worst", "Pu", "Muz", "Muy"]
    headings += ["our cage, from start to end", "STAAD's", "as drawn"]
    headings += [*_RATIOS, "fails in"]
    in_units = ["", "", units.label("length"), "", "", *map(units.label, ("force", "moment", "moment"))]
    numeric = [False] * 4 + [True] * 4 + [False] * 3 + [True] * 3 + [False]
    views = {}
    for level in sorted(levels):
        rows = []
        for (assessment, size, *lines), columns in levels[level].items():
            worst = max(columns, key=lambda column: column["our_ratio"] or 0.0)
            numbers = listing([column["member"] for column in columns], _ALL)
            slender = listing([column["member"] for column in columns if column["slender"]], _ALL)
            forces = [""] * 4
            if worst["Pu"] is not None:
                forces = [
                    str(worst["member"]),
                    *(f"{round(worst[name], 1) + 0.0:.1f}" for name in ("Pu", "Muz", "Muy")),
                ]
            slender = "yes" if slender == numbers else slender
            rows.append([numbers, assessment, size, slender, *forces, *lines, *_ratios_and_failure(columns)])
        title = f"Columns under level {units.show(level, 'span')}"
        views[level] = View(title, headings, in_units + [""] * 7, rows, numeric).without_blanks()
    return views


def _ratios_and_failure(members: list[dict[str, Any]]) -> list[str]:
    """Of like members, worst first. The ratios are of strength alone, so the check that fails is named: a
    beam that deflects too much would otherwise be inadequate with every ratio under 1."""
    worst, failure = members[0], ""
    if RANK[worst["assessment"]] <= RANK[Assessment.UNDERSIZED] and (worst["ratio"] or 0.0) > 1:
        failure = f"{CHECK_WORDS[worst['governing']]}, {ratio_text(worst['ratio'])}"
    return [*(ratio_text(_largest(members, name)) for name in _RATIOS.values()), failure]


def _largest(members: list[dict[str, Any]], name: str) -> float | None:
    return max((member[name] for member in members if member[name] is not None), default=None)
