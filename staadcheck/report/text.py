"""The terminal report. Plain characters only, so that it survives any console and any pipe."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from staadcheck.findings import counted, listing, named
from staadcheck.records import value_record
from staadcheck.report.cells import printable
from staadcheck.report.check_views import FEWEST_ROWS, reasons
from staadcheck.report.document import Document
from staadcheck.report.table import Table
from staadcheck.report.takedown_tables import takedown_views
from staadcheck.report.view import View
from staadcheck.report.views import views

if TYPE_CHECKING:
    from staadcheck.concrete.formulas import Step

USUAL_WIDTH = 100
_MOST_OF_A_RULE, _MOST_REASONS = 2, 5
_MOST_WARNINGS = (8, 5, 0, 0)  # kinds of warning, by how crowded the screen is
_ROWS = (10, 6, 6, FEWEST_ROWS)  # of a table
_TWO_SCREENS = 76  # lines
_NARROWEST_COLUMN = 14  # of those that wrap
_ON_SCREEN = ("File", "Code", "Load cases", "STAAD output", "Drawn bars", "Section")
_FOR_THE_RECORD = ("SHA-256", "Output SHA-256", "Program", "Tolerance")
_OPTIONS_TO_ADD = re.compile(r"\badd(?: --\w+ \S+)+")


@value_record
class Screen:
    """How much to show, and how wide."""

    width: int = USUAL_WIDTH
    verbose: bool = False
    # From 1, warnings lose their help and tables some rows. From 2, warnings are only named.
    # At 3, a table of members that are all sound is left out.
    crowding: int = 0

    def wrapped(self, text: str, first: str = "", rest: str = "    ") -> list[str]:
        # Options that are there to be pasted stay on one line.
        glued = _OPTIONS_TO_ADD.sub(lambda match: match[0].replace(" ", "\0"), printable(text))
        lines = textwrap.wrap(
            glued, self.width, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
        )
        return [line.replace("\0", " ") for line in lines]


def _widths(view: View) -> list[int]:
    return [max(map(len, column)) for column in zip(view.headings, view.units, *view.rows)]


def table_lines(view: View, screen: Screen) -> Iterator[str]:
    """Where the table is wider than the screen, optional columns are left out. Then the last one wraps,
    or goes under its row."""
    while view.optional and sum(_widths(view)) + 2 * (len(view.headings) - 1) > screen.width:
        view = view.only(list(range(len(view.headings) - 1)))
    widths = _widths(view)
    room = screen.width - sum(widths[:-1]) - 2 * (len(widths) - 1)
    if not view.numeric[-1] and room < widths[-1]:
        if room < _NARROWEST_COLUMN and len(widths) > 1:
            yield from _with_last_column_below(view, screen)
            return
        widths[-1] = room
    head = [view.headings, *([view.units] if any(view.units) else []), ["-" * width for width in widths]]
    for *cells, last in (*head, *view.rows):
        parts = textwrap.wrap(last, widths[-1], break_on_hyphens=False) if len(last) > widths[-1] else [last]
        for line in zip_longest(*([cell] for cell in cells), parts, fillvalue=""):
            aligned = (c.rjust(w) if right else c.ljust(w) for c, w, right in zip(line, widths, view.numeric))
            yield "  ".join(aligned).rstrip()


def _with_last_column_below(view: View, screen: Screen) -> Iterator[str]:
    columns = view.only(list(range(len(view.headings) - 1)))
    lines = list(table_lines(columns, replace(screen, width=sum(_widths(view)) + 2 * len(view.headings))))
    yield from lines[: len(lines) - len(view.rows)]
    for line, row in zip(lines[len(lines) - len(view.rows) :], view.rows):
        yield from (line, *screen.wrapped(row[-1], " " * 8, " " * 8))


def _one_finding(finding: dict[str, Any], screen: Screen) -> Iterator[str]:
    place = "".join(f"{finding[name]}:" for name in ("file", "line") if finding.get(name))
    members, message = finding.get("members"), finding["message"]
    if members and f" {listing(members)}" not in message:
        message += f" [{named('member', members)}]"
    yield from screen.wrapped(f"{place} {finding['severity']}[{finding['rule']}]: {message}".strip())
    if screen.crowding and finding["severity"] == "warning":
        return
    # A line of STAAD's output is only the heading of a design.
    in_output = str(finding.get("file")).lower().endswith(".anl") and finding["rule"].startswith("staad-")
    if finding.get("source") and finding["severity"] != "note" and not in_output:
        yield f"  {finding['line']} | {finding['source']}"[: screen.width]
    if finding.get("help") and finding["rule"] != "unconfirmed-rule":
        advice, _, command = finding["help"].partition(": staadcheck ")
        yield from screen.wrapped(f"help: {advice}:" if command else f"help: {advice}", "  ")
        if command:  # on one line, however long, so that it can be pasted
            yield f"    staadcheck {printable(command)}"


def finding_lines(findings: Table, screen: Screen) -> Iterator[str]:
    """Unless verbose, no notes, and only the first few of each rule and of the warnings."""
    by_rule: dict[tuple[str, str], list[dict[str, Any]]] = {}
    for finding in findings.records():
        if screen.verbose or finding["severity"] != "note":
            by_rule.setdefault((finding["severity"], finding["rule"]), []).append(finding)
    warnings = [key for key in by_rule if key[0] == "warning"]
    left_out = [] if screen.verbose else warnings[_MOST_WARNINGS[screen.crowding] :]
    for (severity, rule), alike in by_rule.items():
        if (severity, rule) in left_out:
            continue
        shown = alike if screen.verbose else alike[:_MOST_OF_A_RULE]
        for finding in shown:
            yield from _one_finding(finding, screen)
        if rest := alike[len(shown) :]:
            members = [member for finding in rest for member in finding.get("members") or ()]
            where = f", on {named('member', members)}" if members else ""
            yield from screen.wrapped(f"... and {len(rest)} more of [{rule}]{where}")
    if left_out:
        yield from screen.wrapped(f"Also warned of: {', '.join(rule for _, rule in left_out)}")


def _steps(steps: list["Step"], screen: Screen) -> Iterator[str]:
    for step in steps:
        source = f"  [{step.clause}]" if step.clause else ""
        if step.formula:
            under = " " * (6 + len(step.symbol))
            yield from screen.wrapped(f"{step.title}{source}", "  ")
            yield from screen.wrapped(f"{step.symbol} = {step.formula}", " " * 6, f"{under}   ")
            yield from screen.wrapped(f"= {step.substituted} = {step.result}", f"{under} ", f"{under}   ")
        else:
            change = f" ({step.substituted})" if step.substituted else ""
            result = f"{step.symbol} = {step.result}" if step.symbol else step.result
            yield from screen.wrapped(f"{step.title}{change}: {result}{source}", "  ", " " * 6)


def _heading(document: Document, screen: Screen) -> Iterator[str]:
    for name, value in document.record.items():
        if value and (name not in _FOR_THE_RECORD if screen.verbose else name in _ON_SCREEN):
            yield from screen.wrapped(value, f"{name + ':':<14}", " " * 14)


def _the_rest(document: Document, screen: Screen) -> Iterator[str]:
    """What is not checked, and how to see more."""
    if document.command in ("check", "explain"):
        lines = reasons(document.tables["beams"], "beam") + reasons(document.tables["columns"], "column")
        for line in lines if screen.verbose else lines[:_MOST_REASONS]:
            yield from screen.wrapped(line)
        if not screen.verbose and len(lines) > _MOST_REASONS:
            yield f"... and {counted(len(lines) - _MOST_REASONS, 'more reason')}"
        for rule, message in document.tables["findings"].only(("rule", "message")).rows():
            if rule == "deflection-not-checked" and not screen.verbose:  # a note, which -v alone would show
                yield from screen.wrapped(f"Not checked: {message}")
        yield from screen.wrapped(f"Outside this check: {document.not_checked[-1]}")
    if screen.verbose:
        return
    notes = (
        int((document.tables["findings"]["severity"] == "note").sum()) if "findings" in document.tables else 0
    )
    more = [f"-v shows {counted(notes, 'note')} and all else" if notes else "-v shows all"]
    if document.command == "check":
        more += ["-o report.html is the report", "explain has one member"]
    if notes or document.command == "check":
        yield from screen.wrapped(f"More: {'; '.join(more)}")


def _last_line(verdict: str, width: int) -> str:
    """As many of the verdict's clauses as fit, and the first in any case, so that the last line has its
    word."""
    line, *clauses = verdict.split("; ")
    while clauses and len(line) + 2 + len(clauses[0]) <= width:
        line += f"; {clauses.pop(0)}"
    return line


def _blocks(document: Document, screen: Screen) -> Iterator[list[str]]:
    yield list(_heading(document, screen))
    last = _last_line(document.verdict, screen.width)
    if last != document.verdict:
        yield screen.wrapped(document.verdict)
    for part in document.sketches:
        yield (
            [part.title, *table_lines(part, screen)]
            if isinstance(part, View)
            else [
                line
                for text in part
                for line in ([text] if len(text) <= screen.width else screen.wrapped(text))
            ]
        )
    for title, steps in document.sheet:
        yield [title, *_steps(steps, screen)]
    for file in document.parts:
        if "error" in file.fields:
            yield [line for text in file.fields["error"].splitlines() for line in screen.wrapped(text)]
        else:
            findings = file.tables["findings"]
            serious = findings["severity"] != "note" if screen.verbose else findings["severity"] == "error"
            yield list(
                finding_lines(
                    findings.take(serious if file.command == "check" else findings["severity"] != "note"),
                    screen,
                )
            )
    if "findings" in document.tables and not document.parts:
        yield list(finding_lines(document.tables["findings"], screen))
    if screen.verbose or document.command in ("lint", "forces"):
        for view in takedown_views(document.tables, document.units):
            yield [view.title, *table_lines(view, screen), *screen.wrapped(view.footnote, rest="")]
    for view in views(document, None if screen.verbose else _ROWS[screen.crowding]):
        if view.rows:
            yield [view.title, *table_lines(view, screen), *screen.wrapped(view.footnote, rest="")]
    yield list(_the_rest(document, screen))
    yield [last]


def as_text(document: Document, screen: Screen) -> str:
    """A check is shortened until it fits two screens, or only what must be fixed is left."""
    for crowding in range(len(_ROWS)):
        text = "\n\n".join(
            "\n".join(block) for block in _blocks(document, replace(screen, crowding=crowding)) if block
        )
        if screen.verbose or document.command != "check" or text.count("\n") < _TWO_SCREENS:
            break
    return printable(text) + "\n"
