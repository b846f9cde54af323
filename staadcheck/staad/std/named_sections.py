"""Sections that a model gives by name: from the user's file or STAAD's output, else from AISC's tables."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from staadcheck.findings import Finding, ids
from staadcheck.model.sections import Properties, Section, Shape
from staadcheck.model.structure import Structure
from staadcheck.staad.section_names import SectionName
from staadcheck.staad.std.state import ReaderState
from staadcheck.staad.std.values import number

_AMERICAN = re.compile(r"'?(?:AME|AISC|US\b)")
_MOST_NAMED = 12


def named_section(state: ReaderState, name: str, country: str | None) -> Section:
    """Its shape is UNKNOWN if nothing gives it. `country` is None for a name outside STAAD's tables."""
    parts = SectionName.of(name)
    section = state.catalogue.get(parts)
    if section is None and country is not None:
        section = _from_aisc(state, parts, country)
    return replace(section or Section(Shape.UNKNOWN, Properties()), name=name)


def _from_aisc(state: ReaderState, name: SectionName, country: str) -> Section | None:
    # Other countries give tubes the same names in millimetres, and the default country is not in the file.
    if not _AMERICAN.match(country) and (country or name.designation.startswith("TUB")):
        return None
    spacing = 0.0
    if len(name.additions) == 2 and name.additions[0] == "SP":
        spacing = number(name.additions[1]) * state.units.length
    elif name.additions:
        return None
    from staadcheck.staad.aisc import aisc_section

    section = aisc_section(name, spacing) if spacing >= 0 else None
    if section:
        state.note_unconfirmed(
            "steel shapes are from AISC's current tables, with shear areas from their sizes"
        )
    return section


def unknown_sections(structures: Collection[Structure]) -> list[Section]:
    """The named sections that some member has and nothing gives, each once, in the order of the file."""
    found: dict[SectionName, Section] = {}
    for structure in structures:
        for row in np.unique(structure.members.section[structure.has_shape(Shape.UNKNOWN)]).tolist():
            if (section := structure.sections[row]).name:
                found.setdefault(SectionName.of(section.name), section)
    return sorted(found.values(), key=lambda section: section.line)


def report_unknown_sections(state: ReaderState, structures: Collection[Structure], file: str) -> None:
    """One obstacle for them all, with the command that writes the file to fill in."""
    unknown = unknown_sections(structures)
    if not unknown:
        return
    names = ", ".join(section.name for section in unknown[:_MOST_NAMED])
    if len(unknown) > _MOST_NAMED:
        names += f" and {len(unknown) - _MOST_NAMED} more"
    if any(not section.printed for section in state.catalogue.values()):
        help = "add a row for each to the --sections file"
    else:
        help = (
            "fill them in and add --sections sections.csv, or run STAAD with PRINT MEMBER PROPERTIES. "
            f'To write the file: staadcheck missing-sections "{file}" -o sections.csv'
        )
    members = ids(n for each in structures for n in each.members.ids[each.has_shape(Shape.UNKNOWN)])
    message = f"the properties of section{'s' if len(unknown) > 1 else ''} {names} are not known"
    finding = Finding("unsupported-command", "warning", message, unknown[0].line, members, help=help)
    state.findings.append(finding)
    state.obstacles.append(finding)
