"""The documents of the `section` commands."""

import math
from dataclasses import field
from typing import TypeAlias

import numpy as np

from staadcheck.concrete.aci.flanges import IsolatedFlange
from staadcheck.concrete.capacity import SectionCapacity, SpanCapacity
from staadcheck.concrete.column_capacity import ColumnCapacity
from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.formulas import Step
from staadcheck.design.one_section import MainSteel, Ties, WebSteel
from staadcheck.design.sizing import SectionSize
from staadcheck.findings import Finding
from staadcheck.records import value_record
from staadcheck.report.document import Document
from staadcheck.report.finding_tables import findings_table
from staadcheck.report.table import TEXT, Table
from staadcheck.review.exit_codes import any_as_severe, exit_code_for, tally
from staadcheck.units import US, UnitSystem

Values: TypeAlias = dict[str, tuple[float | str | None, str]]  # by public name, each with its kind of unit


@value_record
class SectionAnswer:
    """What one `section` command found, under the public names."""

    title: str
    values: Values
    findings: list[Finding] = field(default_factory=list)
    tables: dict[str, Table] = field(default_factory=dict)
    not_checked: str = ""


def capacity_answer(section: SectionCapacity, span: SpanCapacity | None, units: UnitSystem) -> SectionAnswer:
    strength = section.strength
    values: Values = {
        "a": (section.a, "length"),
        "c": (strength.c[0], "length"),
        "eps_t": (strength.eps_t[0], "ratio"),
        "phi": (strength.phi[0], "ratio"),
        "Mn": (strength.Mn[0], "moment"),
        "phiMn": (strength.phiMn[0], "moment"),
        "As": (section.As, "area"),
        "d": (section.d, "length"),
        "As_min": (section.As_min, "area"),
        "As_max": (section.As_max, "area"),
        "compression_steel_yields": (section.compression_steel_yields, ""),
        "strain_ok": (section.strain_ok, ""),
    }
    if section.utilisation is not None:
        values["utilisation"] = (section.utilisation, "ratio")
    if span:
        values["wu_max"] = (span.wu_max, "line_load")
        values["wu_imposed"] = (span.wu_imposed, "line_load")
        values["Pu_max"] = (span.Pu_max, "force")
    yields = np.where(section.yielded, "yes", "no").tolist()
    layers = zip(section.depths, section.areas, strength.strains[0], strength.stresses[0], yields)
    kinds = {"depth": "length", "area": "area", "strain": "ratio", "stress": "stress", "yields": TEXT}
    table = Table.of([dict(zip(kinds, layer)) for layer in layers], kinds, units)
    return SectionAnswer("capacity", values, section.breaches, {"layers": table})


def column_answer(column: ColumnCapacity) -> SectionAnswer:
    values: Values = {
        "P_max": (column.P_max, "force"),
        "M_design": (column.M_design, "moment"),
        "phi": (column.phi, "ratio"),
        "ratio": (column.ratio, "ratio"),
        "axial_ratio": (column.axial_ratio, "ratio"),
        "P0": (column.P0, "force"),
        "P_tension": (column.P_tension, "force"),
        "M_nominal": (column.M_nominal, "moment"),
        "As": (column.As, "area"),
        "rho": (column.rho, "ratio"),
        "As_required": (column.As_required, "area"),
    }
    left_out = "slenderness, minimum eccentricity, shear and detailing"
    return SectionAnswer("column", values, column.breaches, not_checked=left_out)


def design_answer(steel: MainSteel) -> SectionAnswer:
    values: Values = {
        "kind": (steel.kind.value, ""),
        "As": (steel.As, "area"),
        "Asc": (steel.Asc, "area"),
        "c": (steel.c, "length"),
        "eps_t": (steel.eps_t, "ratio"),
        "phi": (steel.phi, "ratio"),
        "a": (steel.a, "length"),
        "fs_prime": (steel.fs_prime, "stress"),
        "As_strength": (steel.As_strength, "area"),
        "As_min": (steel.As_min, "area"),
        "As_waived": (steel.As_waived, "area"),
        "As_max": (steel.As_max, "area"),
    }
    return SectionAnswer("design", values, steel.breaches)


def guess_answer(b: float, d: float, h: float) -> SectionAnswer:
    return SectionAnswer("size", {"b": (b, "length"), "d": (d, "length"), "h": (h, "length")})


def size_answer(size: SectionSize) -> SectionAnswer:
    bd2 = size.b * size.d**2
    values = guess_answer(size.b, size.d, size.h).values | {
        "As": (size.As, "area"),
        "Mu": (size.Mu, "moment"),
        "Rn": (size.Mn / bd2, "stress"),
        "bd2": (bd2, "volume"),
        "a": (size.a, "length"),
        "c": (size.c, "length"),
        "eps_t": (size.eps_t, "ratio"),
        "phi": (size.phi, "ratio"),
        "Mn": (size.Mn, "moment"),
    }
    return SectionAnswer("size", values, size.breaches)


def shear_answer(web: WebSteel) -> SectionAnswer:
    values: Values = {
        "Vc": (web.Vc, "force"),
        "Vs": (web.Vs, "force"),
        "Av_s": (web.Av_s, "area_per_length"),
        "s_max": (web.s_max, "length"),
        "legs": (web.legs, ""),
        "spacing": (web.spacing, "length"),
        "Al": (web.Al, "area"),
        "Mt": (web.Mt, "moment"),
    }
    return SectionAnswer("shear", values, web.breaches)


def ties_answer(ties: Ties, units: UnitSystem) -> SectionAnswer:
    tie_min = ties.tie_min if units is US else float(math.ceil(ties.tie_min))
    values: Values = {"tie_min": (tie_min, "length"), "s_max": (ties.s_max, "length")}
    if ties.legs:
        values |= {"clear": (ties.clear, "length"), "legs": (ties.legs, "")}
    return SectionAnswer("ties", values, ties.breaches)


def flange_answer(bf: float) -> SectionAnswer:
    return SectionAnswer("flange width", {"bf": (bf, "length")})


def isolated_flange_answer(flange: IsolatedFlange) -> SectionAnswer:
    limits: Values = {"bf_max": (flange.bf_max, "length"), "hf_min": (flange.hf_min, "length")}
    return SectionAnswer("flange width", flange_answer(flange.bf).values | limits, flange.breaches)


def section_document(
    answer: SectionAnswer, code: DesignCode, working: list[Step] | None, units: UnitSystem
) -> Document:
    exit_code = exit_code_for(any_as_severe(answer.findings, "error"))
    verdict = f"{exit_code.word}: {tally(answer.findings)}"
    if answer.not_checked:
        verdict += f"; not checked: {answer.not_checked}"
    document = Document("section", answer.title, units, verdict, exit_code)
    status: Values = {"status": ("fails" if exit_code else "ok", "")}
    for name, (value, kind) in (status | answer.values).items():
        if isinstance(value, float):
            applies = code.has_strength_factor or name not in ("phi", "eps_t", "M_nominal")
            value = units.out(float(value), kind) if applies and math.isfinite(value) else None
        document.results.append((name, value, units.label(kind)))
    document.fields = {"code": code.name} | {name: value for name, value, _ in document.results}
    document.record = {"Section": answer.title, "Code": code.title}
    document.tables = answer.tables | {"findings": findings_table(answer.findings, None, None, units)}
    if working is not None:
        document.sheet = [("Working", working)]
    return document
