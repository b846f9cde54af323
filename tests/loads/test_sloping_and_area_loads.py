"""Floor loads on slopes, and AREA LOAD, against areas worked by hand."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from staadcheck.analysis.solve import solve
from tests.helpers import frame, grid, parsed


def solved(text):
    return solve(parsed(text.replace("CONSTANTS", "CONSTANTS\nMATERIAL CONCRETE ALL")))


def on_members(results):
    """kN downward, by member number."""
    member, _, values = results.solutions[0].span_loads.as_points(2)
    vertical = np.einsum("ni,ni->n", results.structure.axes[member, :, 1], values[:, :3])
    ids = results.structure.members.ids
    return dict(zip(ids.tolist(), -np.bincount(member, vertical, len(ids)) / 1000))


def rules(results):
    return {finding.rule for finding in results.findings}


def gable(loads, rise=3.0, ties=""):
    """8 m across and 6 m long. 1 and 2 are the eaves, 3 the ridge, and 4 to 7 the rafters."""
    joints = f"1 0 3 0; 2 0 3 6; 3 8 3 0; 4 8 3 6; 5 4 {3 + rise} 0; 6 4 {3 + rise} 6"
    members = f"1 1 2; 2 3 4; 3 5 6; 4 1 5; 5 2 6; 6 3 5; 7 4 6{ties}"
    groups = "START GROUP DEFINITION\nFLOOR\n_WEST 1 3 4 5\n_ROOF ALL\nEND GROUP DEFINITION"
    return frame(joints, members, "1 TO 4 FIXED", f"FLOOR LOAD\n{loads}", extra=groups)


@given(st.floats(0.1, 3.9))
def test_a_pitched_roof_is_loaded_on_its_plan(rise):
    results = solved(gable("YRANGE 0 9 FLOAD -1", round(rise, 3)))
    assert list(on_members(results).values()) == pytest.approx([8, 8, 16, 4, 4, 4, 4])
    assert results.reactions([1])[:, 1].sum() == pytest.approx(48e3)
    assert "load-applies-nothing" not in rules(results)


def test_a_ceiling_and_the_roof_over_it_are_both_in_range():
    assert sum(
        on_members(solved(gable("YRANGE 0 9 FLOAD -1", ties="; 8 1 3; 9 2 4"))).values()
    ) == pytest.approx(96)


def test_an_inclined_group_is_shared_out_in_its_own_plane():
    """The pitch is 5 m by 6 m."""
    results = solved(gable("_WEST FLOAD -1 GY INCLINED"))
    assert list(on_members(results).values()) == pytest.approx([8.75, 0, 8.75, 6.25, 6.25, 0, 0])
    assert "unconfirmed-rule" in rules(results)


@pytest.mark.parametrize("rise", [0, 3, 9])
def test_an_inclined_group_of_two_pitches(rise):
    results = solved(gable("_ROOF FLOAD -1 GY INCLINED", rise))
    assert results.reactions([1])[:, 1].sum() == pytest.approx(12e3 * math.hypot(4, rise))


def test_a_flight_between_two_floors():
    model = grid(1, 1, 2, "FLOOR LOAD\nYRANGE 1 7 FLOAD -1")
    shares = on_members(solved(model.replace("MEMBER PROPERTY", "98 5 10; 99 7 12\nMEMBER PROPERTY")))
    assert (shares[98], shares[99], sum(shares.values())) == pytest.approx((8, 8, 72))


@pytest.mark.parametrize("load", ["YRANGE 0 9 FLOAD -1", "_ROOF FLOAD -1 GY INCLINED"])
def test_a_warped_roof_is_not_solved(load):
    assert "not plane" in solved(gable(load).replace("6 4 6.0 6", "6 4 5 6")).unsolved[1].message


def joists(loads):
    """Four of 6 m, at X = 0, 2, 5 and, for the last, from 7 to 8. Members 5 to 10 join their ends."""
    joints = "1 0 0 0; 2 2 0 0; 3 5 0 0; 4 7 0 0; 5 0 0 6; 6 2 0 6; 7 5 0 6; 8 8 0 6"
    members = "1 1 5; 2 2 6; 3 3 7; 4 4 8; 5 1 2 7; 8 5 6 10"
    return frame(joints, members, "1 TO 8 PINNED", f"AREA LOAD\n{loads}")


@pytest.mark.parametrize("direction", ["", "GY"])
def test_an_area_load_reaches_halfway_to_each_neighbour(direction):
    results = solved(joists(f"1 TO 3 5 TO 10 ALOAD -2 {direction}"))
    spans = results.solutions[0].span_loads
    assert spans.member.tolist() == [0, 1, 2]
    assert spans.at_start[:, 1] == pytest.approx([-2, -5, -5])
    assert spans.at_end[:, 1] == pytest.approx([-2, -5, -6])
    assert results.reactions([1])[:, 1].sum() == pytest.approx(75e3)
    assert "load-applies-nothing" not in rules(results)


def test_an_area_load_turned_sideways_keeps_its_size():
    assert solved(joists("2 ALOAD 2 GX")).applied([1])[:3, 0] == pytest.approx([30e3, 0, 0])


def test_an_area_load_stays_on_its_own_floor():
    assert sum(on_members(solved(grid(2, 1, 2, "AREA LOAD\nALL ALOAD -1"))).values()) == pytest.approx(96)


def test_an_area_load_that_loses_a_bay_is_reported():
    square = grid(1, 1, 1, "AREA LOAD\nALL ALOAD -1", size=(5, 5, 3))
    one_too_wide = grid(2, 1, 1, "AREA LOAD\nALL ALOAD -1", size=(2, 4, 3))
    one_too_wide = one_too_wide.replace(" 4 3 ", " 6 3 ").replace(" 4 0 ", " 6 0 ")
    assert "load-applies-nothing" in rules(solved(square))
    assert any("only 8 m² of the 24 m²" in finding.message for finding in solved(one_too_wide).findings)


def test_an_area_load_on_parallel_beams_alone_reports_the_bay_that_it_loses():
    text = grid(2, 1, 1, "AREA LOAD\n8 10 11 ALOAD -1", size=(2, 4, 3))
    text = text.replace(" 4 3 ", " 6 3 ").replace(" 4 0 ", " 6 0 ")
    assert any("only 8 m² of the 24 m²" in finding.message for finding in solved(text).findings)


def of_steel(text):
    return solve(parsed(text.replace("SUPPORTS", "CONSTANTS\nMATERIAL STEEL ALL\nSUPPORTS")))


def test_a_steel_roof_is_loaded_like_a_concrete_one():
    assert sum(on_members(of_steel(gable("YRANGE 2 9 FLOAD -1"))).values()) == pytest.approx(8 * 6)


@pytest.mark.parametrize("analysed", [solved, of_steel])
def test_a_roof_too_steep_for_a_floor_load_is_reported(analysed):
    results = analysed(gable("YRANGE 2 9 FLOAD -1", rise=4.5, ties="; 8 1 3; 9 2 4"))
    [finding] = [each for each in results.findings if each.rule == "load-applies-nothing"]
    assert finding.members == (4, 5, 6, 7)


def test_a_warped_steel_roof_over_a_ceiling_is_reported():
    results = of_steel(gable("YRANGE 0 9 FLOAD -1", ties="; 8 1 3; 9 2 4").replace("6 4 6.0 6", "6 4 5 6"))
    [finding] = [each for each in results.findings if each.rule == "load-applies-nothing"]
    assert finding.members == (4, 5, 6, 7)


def roof_under_a_floor(ridge_end):
    """A ceiling, the roof and the floor, each 8 m by 6 m."""
    joints = "1 0 3 0; 2 0 3 6; 3 8 3 0; 4 8 3 6; 5 4 5 0; 6 4 {} 6; 7 0 8 0; 8 0 8 6; 9 8 8 0; 10 8 8 6"
    roof = "1 1 2; 2 3 4; 3 5 6; 4 1 5; 5 2 6; 6 3 5; 7 4 6; 8 1 3; 9 2 4"
    members = f"{roof}; 10 7 8; 11 9 10; 12 7 9; 13 8 10; 14 1 7; 15 2 8; 16 3 9; 17 4 10"
    return of_steel(
        frame(joints.format(ridge_end), members, "1 TO 4 FIXED", "FLOOR LOAD\nYRANGE 0 9 FLOAD -1")
    )


def test_a_steel_roof_under_a_higher_floor_is_loaded():
    shares = on_members(roof_under_a_floor(5))
    assert (shares[3], sum(shares.values())) == pytest.approx((16, 3 * 8 * 6))


def test_a_warped_steel_roof_under_a_higher_floor_is_reported():
    [finding] = [each for each in roof_under_a_floor(6).findings if each.rule == "load-applies-nothing"]
    assert finding.members == (4, 5, 6, 7)


def test_steel_braces_in_parallel_frames_make_no_floor():
    text = grid(1, 1, 2, "FLOOR LOAD\nYRANGE 1 9 FLOAD -1")
    results = of_steel(text.replace("MEMBER PROPERTY", "101 5 10; 102 7 12\nMEMBER PROPERTY"))
    assert sum(on_members(results).values()) == pytest.approx(2 * 6 * 4)
    assert "load-applies-nothing" not in rules(results)
    # They could be a stair's stringers, so the choice is stated.
    assert any(each.message.startswith("members 101-102, from floor to floor") for each in results.findings)


def test_steel_flights_over_one_another_are_both_loaded():
    joints = "; ".join(
        f"{n + 4 * flight} {x} {y + 3 * flight} {z}"
        for flight in range(2)
        for n, (x, y, z) in enumerate([(0, 0, 0), (0, 0, 2), (4, 2, 2), (4, 2, 0)], 1)
    )
    members = "1 1 2; 2 2 3; 3 3 4; 4 4 1; 5 5 6; 6 6 7; 7 7 8; 8 8 5"
    results = of_steel(frame(joints, members, "1 TO 8 FIXED", "FLOOR LOAD\nYRANGE 0 9 FLOAD -1"))
    assert sum(on_members(results).values()) == pytest.approx(2 * 4 * 2)
