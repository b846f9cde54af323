"""Which findings the user sees."""

from collections.abc import Iterable

from staadcheck.audit.handbook import rule
from staadcheck.design.requests import Options
from staadcheck.errors import UsageError
from staadcheck.findings import SEVERITIES, Finding, Severity, merged
from staadcheck.records import value_record


@value_record
class FindingFilter:
    """The rules that are hidden, and the severity at which a finding fails the run."""

    ignored: frozenset[str] = frozenset()
    fail_on: Severity = "error"

    @staticmethod
    def of(ignore: str | Iterable[str], fail_on: str) -> "FindingFilter":
        """From the user's words. Raises `UsageError` for a rule or a severity that is not known."""
        severity = next((known for known in SEVERITIES if known == fail_on), None)
        if not severity:
            raise UsageError(f"unknown severity {fail_on!r}: use one of {', '.join(SEVERITIES)}")
        entries = [ignore] if isinstance(ignore, str) else ignore
        return FindingFilter(
            frozenset(rule(name).name for entry in entries for name in entry.split(",")), severity
        )

    def split(self, findings: Iterable[Finding]) -> tuple[list[Finding], list[Finding]]:
        """Those shown and those hidden, with one finding for one cause."""
        found = merged(findings)
        return [f for f in found if f.rule not in self.ignored], [f for f in found if f.rule in self.ignored]


def about_chosen_members(findings: list[Finding], options: Options) -> list[Finding]:
    """With members chosen, lesser findings about other members alone are left out."""
    if not (chosen := set(options.members or ())):
        return findings
    return [
        f for f in findings if not f.members or chosen & set(f.members) or f.severity == "error" or f.loads
    ]
