"""Each check passes a cage just inside its limit, and fails one just outside.

A case takes `k`, a little under or over 1, and gives a model and a drawn cage whose demand is about `k` times
the limit, by a closed form. The beam is 300 × 500 and 6 m long unless it says otherwise, with 40 mm of cover,
fc 30 and fy 420.
"""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from staadcheck.concrete.check_kinds import CheckKind
from tests.helpers import beam, row

ACI = ("ACI 2011", "ACI 2014", "ACI 2019")
INDIAN = ("INDIAN",)
ROOT_FC = math.sqrt(30)
AOH, PH = 210 * 410, 2 * (210 + 410)  # of a 10 mm stirrup
CASES = []


def case(check, codes):
    def register(function):
        CASES.extend(pytest.param(check, code, function, id=f"{check}-{code}") for code in codes)
        return function

    return register


def area(count, diameter):
    return count * math.pi * diameter**2 / 4


def phiMn(As, d):
    return 0.9 * As * 420 * (d - As * 420 / (1.7 * 30 * 300)) / 1e6


def uniform(w, b=300, h=500, **more):
    return {"loads": f"1 UNI GY {-w}", "section": f"PRIS YD {h / 1000} ZD {b / 1000}", **more}


def tip(load, h=500, b=300):
    """On a cantilever."""
    section = f"PRIS YD {h / 1000} ZD {b / 1000}"
    return {"loads": f"JOINT LOAD\n2 {load}", "supports": "1 FIXED", "length": 3, "section": section}


def cage(bottom="3T20", top="", side="", stirrups="2L-T10@150", stretch=";"):
    return f"1;{stretch};{bottom};{top};{side};{stirrups}"


@case("flexure-sagging", ACI)
def sagging(k):
    return uniform(k * 8 * phiMn(area(3, 20), 440) / 36), cage()


@case("flexure-hogging", ACI)
def hogging(k):
    return tip(f"FY {-k * phiMn(area(3, 20), 440) / 3}"), cage("", "3T20")


@case("flexure-sagging", INDIAN)
def sagging_by_annex_g(k):
    As = area(3, 20)
    return uniform(k * 8 * 0.87 * 420 * As * 440 * (1 - As * 420 / (300 * 440 * 30)) / 36e6), cage()


@case("axial-tension", ACI)
def axial_tension(k):
    return tip(f"FX {k * 0.9 * 420 * area(4, 16) / 1e3}"), cage("2T16", "2T16")


@case("biaxial-bending", ACI)
def bending_across(k):
    def forces(c):
        a = (0.85 - 0.05 * 2 / 7) * c
        bars = [(area(2, 16) * np.clip(600 * (c - y) / c, -420, 420), y) for y in (58, 242)]
        return [(0.85 * 30 * 500 * a, a / 2), *bars]

    c = brentq(lambda c: sum(force for force, _ in forces(c)), 1, 50)
    strength = -0.9 * sum(force * y for force, y in forces(c)) / 1e6
    return tip(f"MY {k * strength}"), cage("2T16", "2T16")


@case("shear", ACI)
def shear(k):
    strength = 0.75 * (0.17 * ROOT_FC * 300 * 440 + area(2, 10) / 150 * 420 * 440) / 1e3
    return uniform(k * strength / (3 - 0.44)), cage()


@case("shear", ("ACI 2019",))
def shear_without_stirrups(k):
    size_effect = math.sqrt(2 / (1 + 0.004 * 440))
    Vc = 0.66 * size_effect * (area(3, 20) / (300 * 440)) ** (1 / 3) * ROOT_FC * 300 * 440
    return uniform(k * 0.75 * Vc / 1e3 / (3 - 0.44)), cage(stirrups="none")


@case("shear", INDIAN)
def shear_by_table_19(k):
    b = area(3, 20) / 440 / 0.0075  # at which τc is 0.59
    strength = (0.59 * b * 440 + 0.87 * 415 * area(2, 10) / 150 * 440) / 1e3
    return uniform(k * strength / (3 - 0.44), b, parameters="ENSH 1 ALL"), cage()


@case("shear", INDIAN)
def shear_where_the_enhancement_runs_out(k):
    """40.5 gives no more than 40.4 from av = 2d·Vc/(Vc + Vus/4) on, which here is 1.7 d."""
    b, Vus = area(3, 20) / 440 / 0.0075, 0.87 * 415 * area(2, 10) / 400 * 440
    Vc = 0.59 * b * 440
    av = 2 * 0.44 * Vc / (Vc + Vus / 4)
    return uniform(k * (Vc + Vus) / 1e3 / (3 - av), b), cage(stirrups="2L-T10@400")


@case("shear", INDIAN)
def shear_at_the_point_of_contraflexure(k):
    """Of a fixed-ended beam, at 0.2113 L, where τc falls from that of 1% of steel to that of 0.25%."""
    b = area(2, 12) / 444 / 0.0025
    strength = (0.37 * b * 440 + 0.87 * 415 * area(2, 8) / 300 * 440) / 1e3
    w = k * strength / (3 / math.sqrt(12))
    model = uniform(w, b, length=3, supports="1 2 FIXED", parameters="ENSH 1 ALL")
    return model, cage("2T12", "2T24", stirrups="2L-T8@300")


@case("web-crushing", ACI)
def crushing(k):
    return uniform(k * 0.75 * (0.17 + 0.66) * ROOT_FC * 300 * 440 / 1e3 / (3 - 0.44)), cage()


@case("web-crushing", INDIAN)
def crushing_by_table_20(k):
    return tip(f"MX {k * 3.5 * 300 * 440 * 300 / 1.6 / 1e6}"), cage("3T20", "3T20")


@case("web-crushing", INDIAN)
def crushing_at_the_face_of_a_support(k):
    """40.5.1, with the face between two twelfth-points."""
    w = k * 3.5 * 300 * 440 / 1e3 / (3 - 0.2)
    return uniform(w, parameters="SFACE 0.2 ALL\nEFACE 0.2 ALL"), cage()


@case("minor-shear", ACI)
def shear_across(k):
    d = 300 - 50 - 12.5
    strength = 0.75 * (0.083 * ROOT_FC * 500 * d + area(2, 10) / 150 * 420 * d) / 1e3
    return {"loads": f"1 CON GZ {k * strength * 6 / 5.8} 0.2"}, cage("3T20", "3T20")


@case("torsion", ACI)
def torsion(k):
    return tip(f"MX {k * 0.75 * 2 * 0.85 * AOH * area(1, 10) / 150 * 420 / 1e6}"), cage("3T20", "3T20")


@case("torsion", INDIAN)
def torsion_between_corner_bars(k):
    return tip(f"MX {k * area(2, 10) / 150 * 180 * 380 * 0.87 * 415 / 1e6}"), cage("3T20", "3T20")


@case("torsion-longitudinal", ACI)
def torsion_bars(k):
    return tip(f"MX {k * 0.75 * 2 * 0.85 * AOH * area(4, 16) / PH * 420 / 1e6}"), cage("2T16", "2T16")


@case("cut-off", ACI)
def cut_off(k):
    x = 1 + 0.44
    w = k * phiMn(area(2, 20), 440) / (x * (6 - x) / 2)
    return uniform(w), "\n".join([cage("2T20", stretch="0;1000"), cage("4T20", stretch="1000;6000")])


@case("strain-limit", ACI[:2])
def strain(k):
    fc = area(4, 25) * 420 / (0.85 * 0.85 * 3 / 7 * 437.5 * 300)
    return uniform(10, parameters=f"FC {fc / k * 1e3} ALL"), cage("4T25")


@case("strain-limit", ACI[2:])
def strain_of_a_tension_controlled_section(k):
    fc = area(4, 25) * 420 / (0.85 * 0.85 * 3 / 8 * 437.5 * 300)
    return uniform(10, parameters=f"FC {fc / k * 1e3} ALL"), cage("4T25")


@case("strain-limit", INDIAN)
def limiting_depth(k):
    xu = 437.5 * 0.0035 / (0.0055 + 0.87 * 420 / 200_000)
    fck = 0.87 * 420 * area(3, 25) / (0.36 * 300 * xu)
    return uniform(10, parameters=f"FC {fck / k * 1e3} ALL"), cage("3T25")


@case("least-steel", ACI)
def least_steel(k):
    return uniform(10, k * area(2, 16) * 420 / (1.4 * 442)), cage("2T16")


@case("least-steel", INDIAN)
def least_indian_steel(k):
    return uniform(10, k * area(2, 12) * 420 / (0.85 * 444)), cage("2T12")


@case("most-steel", ACI)
def eight_percent(k):
    return uniform(10, area(16, 32) / 0.08 / 500 / k), cage("8T32", "8T32")


@case("most-steel", INDIAN)
def four_percent(k):
    return uniform(10, area(8, 32) / 0.04 / 500 / k), cage("8T32")


@case("bar-gap", ACI + INDIAN)
def bar_gap(k):
    return uniform(10, 100 + 4 * 25 + 3 * 25 / k), cage("4T25 (4)")


@case("crack-spacing", ACI)
def crack_spacing(k):
    return uniform(10, 120 + k * (380 - 2.5 * 50)), cage("2T20")


@case("crack-spacing", INDIAN)
def table_15(k):
    return uniform(10, 140 + k * 180, parameters="FYMAIN 415000 ALL"), cage("2T20")


@case("skin-spacing", ACI)
def skin_spacing(k):
    return uniform(10, h=120 + 4 * k * (380 - 2.5 * 50)), cage("3T20", "2T20", "3T12")


@case("skin-spacing", INDIAN)
def side_face_spacing(k):
    return uniform(10, h=120 + 3 * k * 300), cage("3T20", "2T20", "2T12")


@case("skin-steel", INDIAN)
def side_face_steel(k):
    return uniform(10, k * area(4, 10) / 0.001 / 1000, 1000), cage("3T20", "2T20", "2T10")


@case("bars-for-legs", ACI + INDIAN)
def bars_for_legs(k):
    return uniform(30), cage("3T20", "3T12" if k < 1 else "2T12", stirrups="3L-T10@150")


@case("legs-for-bars", ACI + INDIAN)
def one_leg(k):
    return uniform(5, 150), cage("1T20" if k < 1 else "2T16", "1T12", stirrups="1L-T10@150")


@case("bundle-size", ACI)
def pairs(k):
    return uniform(10), cage(f"4T{36 * k:.2f} in pairs")


@case("bundle-size", INDIAN)
def indian_pairs(k):
    return uniform(10), cage(f"4T{32 * k:.2f} in pairs")


@case("least-stirrups", ACI)
def least_stirrups(k):
    return uniform(25), cage(stirrups=f"2L-T6@{k * area(2, 6) * 420 / (0.35 * 300)}")


@case("least-stirrups", INDIAN)
def least_indian_stirrups(k):
    return uniform(10), cage(stirrups=f"2L-T6@{k * area(2, 6) * 0.87 * 415 / (0.4 * 300)}")


@case("stirrup-spacing", ACI)
def half_the_depth(k):
    return uniform(25), cage(stirrups=f"2L-T10@{k * 440 / 2}")


@case("stirrup-spacing", INDIAN)
def three_quarters_of_the_depth(k):
    return uniform(10, h=400), cage(stirrups=f"2L-T10@{k * 0.75 * 340}")


@case("leg-spacing", ACI[2:])
def leg_spacing(k):
    return uniform(60, 90 + k * 440), cage()


@case("torsion-stirrup-spacing", ACI + INDIAN)
def torsion_stirrups(k):
    return tip("MX 15"), cage("3T20", "3T20", stirrups=f"2L-T10@{k * PH / 8}")


@case("torsion-bar-spacing", ACI)
def bars_round_the_stirrup(k):
    return tip("MX 15", h=120 + k * 300), cage("3T20", "3T20")


@case("torsion-bar-spacing", INDIAN)
def side_bars_in_torsion(k):
    return tip("MX 25", h=120 + 2 * k * 300), cage("3T20", "3T20", "1T16")


@case("torsion-bar-size", ACI)
def torsion_bar_size(k):
    return tip("MX 15"), cage("3T20", "3T12", stirrups=f"2L-T10@{k * 12 / 0.042}")


def doubly(top, stirrups):
    """Over-reinforced without its top bars."""
    return uniform(70), cage("6T28 (3+3)", top, stirrups=stirrups)


@case("tie-size", ACI)
def tie_size(k):
    return doubly("3T28", f"3L-T{9.5 / k:.2f}@150")


@case("tie-size", INDIAN)
def a_quarter_of_the_bar(k):
    return doubly("3T28", f"3L-T{7 / k:.2f}@150")


@case("tie-spacing", ACI + INDIAN)
def sixteen_diameters(k):
    return doubly("8T16 (4+4)", f"4L-T10@{k * 16 * 16}")


@case("tie-legs", ACI + INDIAN)
def every_other_bar(k):
    return doubly("5T20", "3L-T10@150" if k < 1 else "2L-T10@150")


def cracked_inertia(As, E):
    """Of 300 × 500, with d = 440."""
    rho_n = As / (300 * 440) * 200_000 / E
    x = 440 * (math.sqrt(2 * rho_n + rho_n**2) - rho_n)
    return 100 * x**3 + rho_n * 300 * 440 * (440 - x) ** 2


def service_loads(dead, live):
    cases = (("1 LOADTYPE Dead", dead), ("2 LOADTYPE Live", live))
    return "\n".join(f"LOAD {name}\nMEMBER LOAD\n1 UNI GY {-w}" for name, w in cases)


@case("deflection", ACI)
def live_load_on_a_span_over_360(k):
    """Cracked so far by its dead load that Ie is Icr."""
    EI = 4700 * ROOT_FC * cracked_inertia(area(4, 20), 4700 * ROOT_FC)
    return {"loads": service_loads(100, k * 6000 / 360 * 384 * EI / (5 * 6000**4))}, cage("4T20")


@case("deflection", INDIAN)
def dead_load_on_a_span_over_250(k):
    """Ieff is Ir, so with its creep the deflection is that of the crept section."""
    E, pt = 5000 * ROOT_FC / 2.6, 100 * area(4, 20) / (300 * 440)
    shrinkage = 0.125 * 0.72 * math.sqrt(pt) * 0.0003 / 500 * 6000**2
    w = (k * 6000 / 250 - shrinkage) * 384 * E * cracked_inertia(area(4, 20), E) / (5 * 6000**4)
    return {"loads": service_loads(w, 1e-6)}, cage("4T20")


@pytest.mark.parametrize(("check", "code", "make"), CASES)
def test_just_inside_and_just_outside(drawn, check, code, make):
    def ratio(k):
        model, bars = make(k)
        return row(drawn(beam(code=code, **model), bars).checks, bars="drawn", check=check).ratio

    assert ratio(0.99) <= 1 < ratio(1.01)


def test_every_check_has_a_case():
    """Of an ordinary beam's. Those of columns and ductile frames, which follow them, have none here."""
    kinds = list(CheckKind)
    of_beams = kinds[: kinds.index(CheckKind.COMPRESSION)]
    assert {each.values[0] for each in CASES} == {kind.label for kind in of_beams}
