"""Designs that went wrong in ways that are easy to miss, with the figures worked by hand."""

import math
import re

import pytest

import staadcheck
from tests.helpers import CORPUS, FIXTURES, beam, design_block, grid, needs_corpus, parsed, row, rules_of

FAULTS = FIXTURES / "faults"


def checked(name, **options):
    return staadcheck.check(FAULTS / f"{name}.std", **options)


def count(bars):
    return int(bars.split("-")[0])


def test_tau_c_is_that_of_the_lightest_steel_within_d(drawn):
    rows = ("1;0;3675;4T16;2T16;;2L-T8@280", "1;3675;;4T16;10T16 (4+4+2);;3L-T8@150")
    report = drawn(FAULTS / "is456-shear-at-zone-edge.std", *rows)
    shear = row(report.checks, bars="drawn", check="shear")
    assert (shear.x, shear.demand, shear.capacity) == pytest.approx((3675, 137, 105), rel=0.02)


def test_b1_and_d1_are_between_the_real_corner_bars():
    assert checked("is456-torsion-unequal-covers").beams.Av_s[0] == pytest.approx(1.009, abs=5e-4)


@pytest.mark.parametrize("name", ["is456-torsion-corner-bars", "more-legs-than-bars"])
def test_every_leg_has_a_bar_at_each_end(name):
    zones = checked(name).zones
    tied = zones[zones.stirrups.str.contains("leg")]
    assert len(tied) >= 2
    assert all(min(count(z.bars_pos), count(z.bars_neg)) >= count(z.stirrups) for z in tied.itertuples())


def test_a_load_on_a_bottom_flange_is_taken_at_the_face():
    report = checked("inverted-tee-shear")
    assert (report.beams.Vu_design[0], report.beams.Av_s[0]) == pytest.approx((550, 1.467), rel=2e-3)
    assert "hanger-steel-needed" in rules_of(report)


def test_displaced_concrete_is_deducted(drawn):
    report = drawn(FAULTS / "displaced-concrete.std", "1;;;13T25 (6+6+1);4T32;;4L-T12@160")
    assert row(report.checks, bars="drawn", check="flexure-sagging").capacity == pytest.approx(789, abs=1)
    assert row(report.checks, bars="drawn", check="strain-limit").capacity == pytest.approx(0.0047, abs=5e-5)
    assert (report.beams.assessment[0], report.beams.status[0]) == ("inadequate", "ok")
    assert report.beams.phiMn_pos[0] >= 810


def test_a_determinate_beam_with_its_flange_in_tension_needs_twice_the_minimum():
    found = checked("overhang-minimum-steel").beams.iloc[0]
    assert found.As_pos == pytest.approx(1.4 / 420 * 2 * 300 * found.d_pos)


def test_a_heavy_load_within_twice_the_depth_is_a_warning():
    assert "9.9.1.1(b)" in row(checked("load-within-2h").findings, rule="load-near-support").help


def test_torsions_bars_are_thick_enough_for_their_stirrups():
    found = checked("torsion-bar-size").beams.iloc[0]
    sizes = re.findall(r"-(\d+)mm", f"{found.bars_pos} {found.bars_neg} {found.bars_side}")
    assert min(map(int, sizes)) >= 0.042 * found.stirrup_spacing > 10


def test_torsions_steel_runs_on_past_the_torque(drawn):
    model = beam("1 CMOM X 25 2", supports="1 FIXED", length=4)

    def fails(until):
        rows = (f"1;0;{until};3T20;3T20;1T16;2L-T10@100", f"1;{until};;2T12;2T12;;2L-T10@220")
        checks = drawn(model, *rows).checks
        return set(checks.check[(checks.bars == "drawn") & (checks.ratio > 1)])

    assert {"torsion", "torsion-longitudinal"} <= fails(2000 + 300 + 440 - 20)
    assert not fails(2000 + 300 + 460 + 20)


def test_a_continuous_flange_is_as_wide_as_0_7_of_the_span_allows():
    assert "1600 mm" in " ".join(checked("is456-flange-width").findings.message)


def test_ten_percent_of_steel_fails():
    assert checked("ten-percent-steel").beams.status.tolist() == ["fails"]


def test_a_trivial_torque_brings_no_torsion_detailing():
    report = checked("is456-trivial-torque")
    assert set(report.zones.stirrups) == {"2-leg 8mm @ 300 mm"}
    assert report.beams.bars_side.isna().all()
    assert report.beams.Mu_design_pos[0] > report.beams.Mu_pos[0]


def test_without_enhancement_the_web_is_checked_at_d():
    report = checked("is456-crushing-at-joint")
    assert report.beams.status[0] == "ok"
    assert row(report.checks, check="web-crushing").ratio == pytest.approx(0.69, abs=0.01)


def test_a_beam_on_soil_springs_spans_between_its_columns():
    beams = checked("raft-beam").beams
    assert (set(beams.status), set(beams.span.round())) == ({"ok"}, {6000})


def test_an_upstand_tee_is_designed():
    assert checked("upstand-tee").beams.status.tolist() == ["ok"]


def test_the_figures_of_shear_are_one_cases():
    found = checked("tension-case-governs-stirrups").beams.iloc[0]
    assert (found.load_shear, round(found.Vc), round(found.Vs)) == (4, 37, 60)


def test_a_portal_under_lateral_load_is_no_cantilever():
    found = checked("portal-under-lateral-load").beams.iloc[0]
    assert found.h_min == pytest.approx(5000 / 18.5 * (0.4 + 415 / 700))


def test_grade_40_yields_at_its_own_strain():
    found = staadcheck.section_capacity(
        b=12, h=24, layers=[(21.5, 7.3)], fc=4000, fy=40_000, code="aci318-19", units="us"
    )
    assert (found.status, found.phi) == ("ok", 0.9)


@needs_corpus
def test_compatibility_torsion_fails_with_its_cure():
    beams = staadcheck.check(CORPUS / "aci11-building.std").beams
    assert beams.status.value_counts().to_dict() == {"ok": 68, "fails": 8}
    for failed in beams[beams.status == "fails"].itertuples():
        assert "at the cracking torque" in failed.reason
        assert re.search(rf"MEMBER CRACKED and then {failed.member} REDUCTION .*RIX", failed.reason)


def test_our_stirrups_serve_the_section_at_which_is456s_enhancement_runs_out(check):
    """The sections at d, 1.5 d and 2 d ask for a spacing of 260 mm, and that is too wide between them."""
    model = beam("1 UNI GY -164", length=3.5, code="INDIAN", parameters="MINSEC 8 ALL")
    ours = check(model).beams.iloc[0]
    assert (ours.status, ours.bars_pos, ours.stirrup_legs) == ("ok", "4-25mm", 2)

    def ratio(spacing):
        d = 439.5
        Vc, Vus = 0.758 * 300 * d, 0.87 * 415 * 32 * math.pi / spacing * d  # Table 19 at 1.49%
        return 164 * (1750 - 2 * d * Vc / (Vc + Vus / 4)) / (Vc + Vus)

    assert ratio(ours.stirrup_spacing) < 1 < ratio(260)


def test_stirrups_are_designed_for_the_bars_that_the_proof_counts(check):
    """Bars that stop within a stretch's own d do not help its concrete, though the beam's least d is less.
    Six of these beams were said to need a larger section for want of closer stirrups."""
    structure = parsed(grid(3, 2, 3, "SELFWEIGHT Y -1")).structure
    beams = structure.members.ids[~structure.is_column].tolist()
    loads = "".join(
        f"LOAD {case}\nMEMBER LOAD\n" + "".join(f"{n} UNI GY {-w * (1 + n % 7 / 5):g}\n" for n in beams)
        for case, w in ((1, 18), (2, 8))
    )
    loads += "LOAD 3\nJOINT LOAD\n37 TO 48 FX 25 FZ 8\nLOAD COMB 4\n1 1.5 2 1.5\n"
    loads += "LOAD COMB 5\n1 1.2 2 1.2 3 1.2\nLOAD COMB 6\n1 0.9 3 -1.5"
    design = design_block("INDIAN", beams=" -\n".join(map(str, beams)))
    assert check(grid(3, 2, 3, loads, tail=design)).beams.status.value_counts().to_dict() == {"ok": 51}
