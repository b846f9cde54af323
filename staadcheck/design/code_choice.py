"""Which design code a request is checked to, and why."""

import re

from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.registry import DEFAULT_CODE, code_named
from staadcheck.findings import Finding, unsupported
from staadcheck.model.model import DesignRequest
from staadcheck.records import value_record

_NEAREST = {
    2019: "aci318-19",
    2014: "aci318-14",
    **dict.fromkeys((2011, 2008, 2005, 2002, 1999), "aci318-11"),
}


@value_record
class CodeChoice:
    """The code, or None where the model's is not supported, and what to say of the choice."""

    code: DesignCode | None
    findings: tuple[Finding, ...]


def _aci_year(typed: str) -> int | None:
    """From `ACI 2011`, `ACI 318-11` and the like."""
    match = re.fullmatch(r"(?:ACI|AME[A-Z]*)[ -]*(?:318M?[ -]*)?(\d{4}|\d{2})", typed)
    if not match:
        return None
    year = int(match[1])
    if year > 99:
        return year
    return year + (1900 if year > 50 else 2000)


def _is_plain_aci(typed: str) -> bool:
    return bool(re.fullmatch(r"(?:ACI|AME[A-Z]*)(?: ?318)?", typed))


def may_be_before_2014(request: DesignRequest) -> bool:
    """Whether STAAD may design this to an ACI edition up to 318-11, as older releases do for a plain CODE
    ACI."""
    return bool(request.line) and (_is_plain_aci(request.code) or (_aci_year(request.code) or 2014) < 2014)


def choose_code(request: DesignRequest, asked: str | None, printed_year: int | None) -> CodeChoice:
    """`asked` is the user's choice, and `printed_year` the ACI edition in STAAD's output."""
    typed, notes = request.code, []

    def note(message: str) -> None:
        notes.append(Finding("code-edition", "note", message, request.line))

    year = printed_year if _is_plain_aci(typed) else _aci_year(typed)
    if asked:
        name = asked
        note(f"checked to {code_named(name, request.units).title}, as asked")
    elif re.fullmatch(r"IND[A-Z]*|IS ?456(?: 2000)?|ISH? ?13920(?:[ :-]+\d{4})?", typed):
        name = "is456"
        if re.fullmatch(r"IS ?13920", typed):
            note(
                "CODE IS13920 names no edition, so that of 2016 is used; type CODE IS13920 1993 for the older"
            )
    elif year in _NEAREST:
        name = _NEAREST[year or 0]
        if _is_plain_aci(typed):
            note(f"CODE ACI names no edition; STAAD's output is to ACI 318-{str(year)[2:]}")
        if name[-2:] != str(year)[2:]:
            note(f"ACI 318-{str(year)[2:]} is checked to the nearest edition here, ACI 318-11")
    elif _is_plain_aci(typed):
        name = DEFAULT_CODE
        note("CODE ACI names no edition and no output gives one, so ACI 318-14 is used")
    else:
        return CodeChoice(
            None, (unsupported(f"CODE {typed} is not supported", request.line, "choose one with --code"),)
        )
    return CodeChoice(code_named(name, request.units), tuple(notes))
