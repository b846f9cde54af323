"""What the checker has to say about a model."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, TypeAlias

from staadcheck.records import value_record

Severity: TypeAlias = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")


@value_record
class Finding:
    """One thing to tell the engineer, under the name of its rule. Members, joints and loads are numbers."""

    rule: str
    severity: Severity
    message: str
    line: int | None = None
    members: tuple[int, ...] = ()
    joints: tuple[int, ...] = ()
    loads: tuple[int, ...] = ()
    help: str = ""
    in_output: bool = False  # the line counts in STAAD's output, not in the model

    @property
    def reason(self) -> str:
        """The finding as the reason why something was not checked."""
        return f"{self.message} (line {self.line})" if self.line else self.message


def ids(values: Iterable[int]) -> tuple[int, ...]:
    """Distinct numbers, in order, as plain ints."""
    return tuple(sorted({int(value) for value in values}))


def listing(values: Iterable[int], most: int = 8) -> str:
    """`1-4, 7, 9`, cut short after `most` runs."""
    runs: list[list[int]] = []
    for value in ids(values):
        if runs and value == runs[-1][1] + 1:
            runs[-1][1] = value
        else:
            runs.append([value, value])
    text = ", ".join(str(low) if low == high else f"{low}-{high}" for low, high in runs[:most])
    rest = sum(high - low + 1 for low, high in runs[most:])
    return f"{text} and {rest} more" if rest else text


def named(noun: str, values: Iterable[int]) -> str:
    """`member 3` or `members 3-5`."""
    numbers = ids(values)
    return f"{noun}{'' if len(numbers) == 1 else 's'} {listing(numbers)}"


def counted(count: int, noun: str) -> str:
    """`1 beam` or `3 beams`."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def merged(findings: Iterable[Finding]) -> list[Finding]:
    """One finding for one cause, worst first and then in the order of the file. STAAD's own errors lead."""
    causes: dict[tuple[object, ...], list[Finding]] = {}
    for finding in findings:
        causes.setdefault((finding.rule, finding.severity, finding.message, finding.line), []).append(finding)
    joined = [
        replace(
            same[0],
            members=ids(n for finding in same for n in finding.members),
            joints=ids(n for finding in same for n in finding.joints),
            loads=ids(n for finding in same for n in finding.loads),
        )
        for same in causes.values()
    ]
    return sorted(
        joined,
        key=lambda f: (SEVERITIES.index(f.severity), f.rule != "staad-error", f.in_output, f.line or 0),
    )


def unsupported(message: str, line: int | None, help: str = "") -> Finding:
    """Something that would change the results and that is not implemented."""
    return Finding("unsupported-command", "warning", message, line, help=help)


def unconfirmed(message: str, line: int | None = None) -> Finding:
    """A result rests on a rule of STAAD's that its manual does not state."""
    return Finding(
        "unconfirmed-rule",
        "note",
        f"{message}; STAAD's own rule is unconfirmed",
        line,
        help="a difference from STAAD here may come from this rule and need not be a mistake in the model",
    )
