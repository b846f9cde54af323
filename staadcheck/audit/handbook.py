"""What each kind of finding means. The text is in rules.toml."""

from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from importlib.resources import files

from staadcheck.errors import UsageError


@dataclass(frozen=True)
class Rule:
    """A kind of finding. Audit rules have a `bad` and a `good` example; other findings may not."""

    name: str
    summary: str
    why: str = ""
    bad: str = ""
    good: str = ""
    topic: str = ""  # this and the next two are given for the audit's rules
    severity: str = ""  # the usual one
    when: str = ""  # exactly when it is found


@cache
def _file() -> dict[str, dict[str, str]]:
    import tomllib

    return tomllib.loads((files("staadcheck.audit") / "rules.toml").read_text(encoding="utf-8"))


def topics() -> dict[str, str]:
    """The groups of the audit's rules, each with what holds for all its rules."""
    return _file()["topics"]


@cache
def _handbook() -> dict[str, Rule]:
    entries = {name: entry for name, entry in _file().items() if name != "topics"}
    others = dict(sorted(entries.pop("other").items()))
    return {name: Rule(name, **entry) for name, entry in entries.items()} | {
        n: Rule(n, text) for n, text in others.items()
    }


def rules() -> list[Rule]:
    """Every kind of finding, the audit's rules first."""
    return list(_handbook().values())


def rule(name: str) -> Rule:
    """One kind of finding. Raises `UsageError` for a name that is not known."""
    if (found := _handbook().get(name.strip().lower())) is None:
        close = get_close_matches(name, _handbook(), 1)
        raise UsageError(
            f"unknown rule {name!r}"
            + (f"; did you mean {close[0]}?" if close else "; `staadcheck rule` lists them")
        )
    return found
