"""A check is at its worst between the sections that are first looked at. Beams have fc 30 and fy 420."""

import math

import pytest

from tests.helpers import beam, design_block, frame, row


def area(count, diameter):
    return count * math.pi * diameter**2 / 4


@pytest.mark.parametrize(("k", "assessment"), [(0.99, "adequate"), (1.01, "inadequate")])
def test_stirrups_are_needed_just_past_the_point_of_contraflexure(drawn, k, assessment):
    """ACI 318-19 9.6.3.1: a shallow beam needs them above φVc, which at 0.2113 L falls by a third."""
    Vc = 0.66 * (area(4, 12) / (600 * 194)) ** (1 / 3) * math.sqrt(30) * 600 * 194
    w = k * 0.75 * Vc / 1e3 / (3 / math.sqrt(12))
    section = "PRIS YD 0.25 ZD 0.6"
    model = beam(f"1 UNI GY {-w}", length=3, supports="1 2 FIXED", code="ACI 2019", section=section)
    report = drawn(model, "1;;;4T12;6T20;;2L-T6@300")
    assert report.beams.assessment[0] == assessment
    assert ("least-stirrups" in set(report.checks.query("bars == 'drawn' and ratio > 2").check)) == (k > 1)


def test_the_enhancement_runs_out_before_the_steel_changes_face(drawn):
    """Between x = 667 mm, which is enhanced, and 871 mm, which has the heavy bottom bars, lie only the top
    bars and no enhancement. Their 0.94% gives τc = 0.642."""
    model = beam("1 CON GY -207 1.5", length=4, supports="1 2 FIXED", code="INDIAN")
    report = drawn(model, "1;;;3T32;2T28;;2L-T8@300")
    Vu = 207 * 2.5**2 * (3 * 1.5 + 2.5) / 4**3
    strength = (0.642 * 300 + 0.87 * 415 * area(2, 8) / 300) * 436 / 1e3
    assert row(report.checks, bars="drawn", check="shear").ratio == pytest.approx(Vu / strength, rel=0.005)
    assert report.beams.assessment[0] == "inadequate"


def test_our_stirrups_are_closed_up_for_torsion_that_begins_between_sections(check):
    loads = (
        "LOAD 1\nMEMBER LOAD\n1 UNI GY -137.8\nJOINT LOAD\n1 MZ 189.4\n2 MZ 10.1 MX 2.2\nLOAD 2\n"
        "MEMBER LOAD\n1 UNI GY -109.2\n1 UMOM GX 3.26\n1 CON GY -232.2 1.104\nJOINT LOAD\n1 MZ 14.7\n"
        "2 MZ -228.1"
    )
    supports, section = "1 FIXED BUT MY MZ\n2 FIXED BUT FX MX MY MZ", "PRIS YD 0.75 ZD 0.4"
    model = beam(
        loads, length=4, supports=supports, section=section, code="INDIAN", parameters="MINSEC 8 ALL"
    )
    report = check(model)
    assert report.beams.status[0] == "ok"
    assert 0.95 < row(report.checks, check="torsion").ratio <= 1


def test_bars_that_stop_at_a_joint_where_the_moment_jumps(drawn):
    """A couple of 140 kN·m at the middle of a span of 6 m leaves 70 kN·m of sagging on one side only."""
    supports = "1 FIXED BUT MY MZ\n3 FIXED BUT FX MY MZ"
    model = frame(
        "1 0 0 0; 2 3 0 0; 3 6 0 0", "1 1 2; 2 2 3", supports, "JOINT LOAD\n2 MZ 140", tail=design_block()
    )
    report = drawn(model, "1;;;4T16;3T20;;2L-T10@150", "2;;;2T16;3T20;;2L-T10@150")
    at_joint = row(report.checks, member=1, bars="drawn", check="cut-off")
    T = area(2, 16) * 420
    assert (at_joint.x, at_joint.demand) == pytest.approx((3000, 70))
    # The top bars lie near the neutral axis, and add a little.
    assert at_joint.capacity == pytest.approx(0.9 * T * (442 - T / (1.7 * 30 * 300)) / 1e6, rel=0.06)
