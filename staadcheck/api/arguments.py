"""Reads the arguments that the commands share."""

import glob
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from staadcheck.api.reports import PathLike
from staadcheck.cage.schedule import Schedule, read_schedule
from staadcheck.concrete.registry import code_named
from staadcheck.design.overrides import parse_overrides
from staadcheck.design.requests import Options, Scope
from staadcheck.errors import UsageError, unreadable
from staadcheck.staad.files import StaadFiles, output_beside, read_files
from staadcheck.units import UnitSystem, split_quantity, unit_system

NumberList = str | int | Iterable[int] | None


def matching(path: Path) -> list[Path]:
    """The files that a wildcard names, for the shells that leave it to us; else the path as it is."""
    if path.exists() or not re.search(r"[*?]", str(path)):
        return [path]
    pattern = re.sub(r"\[", "[[]", str(path))  # a bracket is a part of the name
    if not (found := sorted(map(Path, glob.glob(pattern, recursive=True)))):
        raise unreadable(path, "no file has a name like this")
    # An output is checked with its model.
    paired = {output_beside(file) for file in found if file.suffix.lower() == ".std"}
    return [file for file in found if file not in paired]


def open_files(file: PathLike, anl: PathLike | bool, sections: PathLike | None) -> StaadFiles:
    """`anl` is the output's path, True for the one beside the model, or False for none."""
    output = bool(anl) if isinstance(anl, bool) or not anl else Path(anl)
    path, *others = matching(Path(file))
    if others:
        raise UsageError(f"{file} names {len(others) + 1} files, and this takes one")
    return read_files(path, output, Path(sections) if sections else None)


def read_options(
    files: StaadFiles,
    code: str | None,
    overrides: Mapping[str, object] | None,
    members: NumberList,
    loads: NumberList,
    only: str | None = None,
) -> Options:
    model = files.model
    if only and only.lower() not in list(Scope):
        raise UsageError(f"only={only}: use {' or '.join(Scope)}")
    return Options(
        code=code_named(code.lower(), model.units).name if code else None,
        members=numbers(members, model.structure.members.ids.tolist(), "member"),
        loads=numbers(loads, model.load_ids, "load case"),
        overrides=parse_overrides(overrides, model.units),
        printed_year=files.output.aci_year if files.output else None,
        only=Scope(only.lower()) if only else None,
    )


def numbers(given: NumberList, known: Iterable[int], noun: str) -> list[int] | None:
    """From `1,4-9`. A range may span unused numbers, but not only those."""
    if given is None:
        return None
    if isinstance(given, str):
        chosen = _from_ranges(given, sorted(known), noun)
    else:
        chosen = [given] if isinstance(given, int) else [int(number) for number in given]
    if not chosen:
        raise UsageError(f"the {noun} list is empty")
    return list(dict.fromkeys(chosen))


def _from_ranges(given: str, labels: list[int], noun: str) -> list[int]:
    chosen = []
    for part in given.split(","):
        if not (match := re.fullmatch(r"\s*(\d{1,9})\s*(?:-\s*(\d{1,9})\s*)?", part)):
            raise UsageError(f"cannot read the {noun} list {given!r}: write it like 1,4-9")
        low, high = int(match[1]), int(match[2] or match[1])
        chosen += [label for label in labels if low <= label <= high] or [low]
        if high < low:
            raise UsageError(f"the range {part.strip()} runs backwards")
    return chosen


def optional_units(name: str | None) -> UnitSystem | None:
    return unit_system(name) if name else None


def fraction(given: str | float | None) -> float | None:
    """A tolerance: `0.5%` or 0.005."""
    if given is None:
        return None
    value, word = split_quantity(str(given), "tolerance")
    share = value / 100 if word == "%" else value
    if word not in ("", "%") or not 0 <= share < 1:
        raise UsageError(
            f"tolerance={given}: give a percentage such as 1%, or a fraction under 1 such as 0.01"
        )
    return share


def drawn_bars(files: StaadFiles, bars: PathLike | None) -> Schedule | None:
    if not bars:
        return None
    files.paths.append(str(bars))
    return read_schedule(Path(bars), files.model)
