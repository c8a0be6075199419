"""Members whose answers have a closed form, and members that must be refused."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import torsion_xl as tx
from torsion_xl import (
    Blank,
    Limits,
    Load,
    Member,
    Section,
    Segment,
    Solution,
    Support,
    round_section,
)

WALL = [Support(0)]


def shaft(start, end, diameter, bore=0.0, modulus=80e9, **more):
    return Segment(start, end, round_section(diameter, bore), modulus, 2.5 * modulus, **more)


def beam(length, stiffness=2e7, start=0.0):
    return Segment(start, start + length, Section(second_moment=1.0), youngs_modulus=stiffness)


@pytest.mark.parametrize("tip", [0.04, 0.005, 0.3])
def test_twist_of_a_cone(tip):
    solution = Solution(
        Member([shaft(0, 2, 0.1, end_diameter=tip)], [Load("torque", 2, 500)], WALL)
    )
    expected = 32 * 500 * 2 * (0.1**2 + 0.1 * tip + tip**2) / (3 * pi * 80e9 * 0.1**3 * tip**3)
    assert solution.at("twist", 2) == approx(expected, rel=1e-10)


def test_stress_in_a_tapered_cantilever_peaks_where_it_is_half_as_thick_again_as_the_tip():
    solution = Solution(
        Member([shaft(0, 2, 0.15, end_diameter=0.05)], [Load("force", 2, 1000)], WALL)
    )
    peak = solution.peak("sigma")
    assert (peak.value, peak.x) == approx((32 * 500 / (pi * 0.075**3), 1.5), rel=1e-6)


def test_imposed_twist():
    solution = Solution(Member([shaft(0, 2, 0.05)], [], [Support(0), Support(2, twist=0.01)]))
    assert solution.reaction("torque", 2) == approx(80e9 * pi * 0.05**4 / 32 * 0.01 / 2)


def test_two_equal_spans():
    supports = [Support(0, "pin"), Support(5, "roller"), Support(10, "roller")]
    solution = Solution(Member([Segment(0, 10)], [Load("distributed force", value=8)], supports))
    assert list(solution.reactions("force").values()) == approx([15, 50, 15])
    assert solution.zeros("moment") == approx([3.75, 6.25])
    assert solution.zeros("shear") == approx([1.875, 5, 8.125])
    assert solution.indeterminacy == 1


def test_settlement_of_a_fixed_end():
    solution = Solution(Member([beam(4)], [], [Support(0), Support(4, settlement=0.01)]))
    assert solution.at("moment", 0) == approx(-6 * 2e7 * 0.01 / 16)


def test_a_triangular_load_peaks_at_the_span_over_root_three():
    supports = [Support(0, "pin"), Support(6, "roller")]
    peak = Solution(
        Member([Segment(0, 6)], [Load("distributed force", 0, 0, 6, 9)], supports)
    ).peak("moment")
    assert (peak.value, peak.x) == approx((9 * 36 / (9 * sqrt(3)), 6 / sqrt(3)), rel=1e-12)


def test_ground_pressure_under_an_eccentric_column():
    loads = [Load("force", 2.5, 120), Load("distributed force", 0, "?", 4, "?")]
    pressure = Solution(Member([Segment(0, 4)], loads)).loads[1]
    assert (pressure.value, pressure.end_value) == approx((-30 * (1 - 0.75), -30 * (1 + 0.75)))


def test_bars_side_by_side_hold_each_other_back():
    def bar(name, area, modulus, alpha):
        return Segment(0, 1, Section(area=area), youngs_modulus=modulus, alpha=alpha, name=name)

    bars = [bar("steel", 4e-4, 200e9, 12e-6), bar("copper", 6e-4, 100e9, 17e-6)]
    solution = Solution(Member(bars, [Load("temperature", value=80)], WALL))
    force = 5e-6 * 80 / (1 / 8e7 + 1 / 6e7)
    assert [solution.at("axial", 0.5, segment=s) for s in ("steel", "copper")] == approx(
        [force, -force]
    )


def test_the_diagram_of_a_bonded_segment_shows_its_own_stress():
    core, sleeve = shaft(0, 1, 0.05), shaft(0, 1, 0.1, bore=0.05)
    solution = Solution(Member([core, sleeve], [Load("torque", 1, 500)], WALL))
    surface = 16 * 500 / (pi * 0.1**3)
    for segment, expected in ((0, surface / 2), (1, surface), (None, surface)):
        drawn = solution.trace("tau", np.array([0.5]), np.array([0]), segment)
        assert drawn == approx([expected])


def test_a_hanging_bar_stretches_under_its_own_weight():
    hanging = Member([shaft(0, 30, 0.02, unit_weight=77e3)], [Load("self weight", plane="x")], WALL)
    assert Solution(hanging).at("extension", 30) == approx(77e3 * 900 / (2 * 200e9))


def test_the_pier():
    pier = Segment(0, 4, round_section(2), unit_weight=2.5)
    loads = [
        Load("axial", 4, -30, offset_y=1),
        Load("force", 4, -6),
        Load("force", 4, 6, plane="z", offset_y=1),
        Load("self weight", plane="-x"),
    ]
    solution = Solution(Member([pier], loads, WALL))
    base = [abs(solution.at(what, 0)) for what in ("axial", "moment z", "moment", "torque", "tau")]
    assert base == approx([61.416, 24, 6, 6, 3.820], rel=1e-4)
    assert tx.tau_shear(6, 2) == approx(2.546, rel=1e-3)
    assert [tx.tau_point(6, 6, 6, y, 0, 2) for y in (1, -1)] == approx([6.366, 1.273], rel=1e-3)


def test_gear_train():
    common = {"shear_modulus": 77e9, "allowable_shear": 45e6}
    shafts = [
        {"length": 0.8, "diameter": 0.025, "output_gear": 0.05, **common},
        {"length": 1.2, "diameter": 0.03, "input_gear": 0.11, **common},
    ]
    train, results = tx.check_train(shafts, {})
    assert (train["capacity"], results[0]["capacity"], train["rotation"]) == approx(
        (108.44, 138.06, 0.13224), rel=1e-4
    )


def test_least_diameter_meets_the_tighter_limit():
    member = Member(
        [Segment(0, 6, shear_modulus=83e9, allowable_shear=60e6)], [Load("torque", 6, 12e3)], WALL
    )
    by_stress, by_twist = (
        tx.least_diameters(member, {0: Blank()}, Limits(twist))[0] for twist in (1, pi / 60)
    )
    assert (by_stress, by_twist) == approx(
        ((16 * 12e3 / (pi * 60e6)) ** (1 / 3), 0.1139761), rel=1e-6
    )


def test_least_diameter_of_a_tube():
    member = Member([Segment(0, 6, allowable_shear=60e6)], [Load("torque", 6, 12e3)], WALL)
    solid_cubed = 16 * 12e3 / (pi * 60e6)
    by_ratio = tx.least_diameters(member, {0: Blank(bore_ratio=0.8)})[0]
    assert by_ratio**3 * (1 - 0.8**4) == approx(solid_cubed)
    by_bore = tx.least_diameters(member, {0: Blank(bore=0.09)})[0]
    assert (by_bore**4 - 0.09**4) / by_bore == approx(solid_cubed)


def test_a_tube_to_be_sized_takes_a_bore_or_a_ratio_but_not_both():
    with pytest.raises(tx.InputError, match="only one"):
        Blank(bore=0.02, bore_ratio=0.8)


@pytest.mark.parametrize("ratio", [-0.5, 1, float("nan"), "half"])
def test_a_bore_ratio_that_cannot_be(ratio):
    with pytest.raises(tx.TorsionError, match=r"bore.ratio"):
        Blank(bore_ratio=ratio)


def test_least_diameter_between_two_walls():
    segments = [Segment(x, x + 1, shear_modulus=80e9, allowable_shear=60e6) for x in (0, 1, 2)]
    member = Member(segments, [Load("torque", 1, 900)], [Support(0), Support(3)])
    found = tx.least_diameters(member, dict.fromkeys(range(3), Blank()))
    assert list(found.values()) == approx([(16 * 600 / (pi * 60e6)) ** (1 / 3)] * 3)


def test_least_diameter_of_a_beam_under_its_own_weight():
    bar = Segment(0, 4, unit_weight=77e3, allowable_stress=50e6)
    member = Member([bar], [Load("self weight")], [Support(0, "pin"), Support(4, "roller")])
    assert tx.least_diameters(member, {0: Blank()})[0] == approx(77e3 * 4**2 / 50e6)


def test_a_very_short_load_that_varies():
    patch = Load("distributed force", 6, 1e6, to=6.003, end_value=4e6)
    solution = Solution(Member([beam(10)], [patch], WALL))
    assert abs(solution.at("shear", 0)) == approx(7500)
    assert abs(solution.at("moment", 6)) == approx(7500 * 0.003 * 9 / 15, rel=1e-6)


def test_capacity_leaves_an_imposed_twist_as_it_is():
    segment, stiffness = shaft(0, 2, 0.05, allowable_shear=50e6), 80e9 * pi * 0.05**4 / 32 / 2
    member = Member([segment], [Load("torque", 1, 100)], [Support(0), Support(2, twist=0.01)])
    allowed = 50e6 * pi * 0.05**3 / 16
    assert tx.capacity(Solution(member))[0] == approx((allowed - 0.01 * stiffness) / 50, rel=1e-9)


def test_a_tiny_segment_and_stiffnesses_a_million_apart():
    segments = [
        shaft(0, 1, 0.05),
        shaft(1, 1 + 1e-7, 0.05, modulus=8e4),
        shaft(1 + 1e-7, 3, 0.05, modulus=8e16),
    ]
    solution = Solution(Member(segments, [Load("torque", 1, 100)], [Support(0), Support(3)]))
    right = 1e-7 / 8e4 + (2 - 1e-7) / 8e16
    assert solution.reaction("torque", 0) == approx(-100 * right / (right + 1 / 80e9), rel=1e-8)
    cantilever = Member([beam(1), beam(1, 2e13, start=1)], [Load("force", 2, 3)], WALL)
    assert Solution(cantilever).at("deflection", 2) == approx(7 / 2e7 + 1 / 2e13, rel=1e-12)


def test_a_thousand_spans_stay_accurate():
    supports = [Support(float(x), "roller") for x in range(1001)]
    solution = Solution(Member([Segment(0, 1000)], [Load("distributed force", value=12)], supports))
    assert solution.at("moment", 500) == approx(-1, rel=1e-10)


@pytest.mark.parametrize(
    ("member", "cause", "table", "row"),
    [
        (Member([beam(4)], [Load("force", 2, 1)], [Support(0, "pin")]), "mechanism", "supports", 0),
        (Member([beam(4)], [Load("torque", 0, 1), Load("torque", 4, 2)]), "balance", "loads", 1),
        (
            Member([beam(4)], [Load("force", 1, 1), Load("force", 5, 1)], WALL),
            "off the member",
            "loads",
            1,
        ),
        (Member([beam(1), beam(1, start=1.5)], [], WALL), "gap", "segments", 1),
        (
            Member([shaft(0, 1, 0.1), shaft(0, 1, 0.05)], [Load("torque", 1, 1)], WALL),
            "overlaps",
            "segments",
            1,
        ),
        (
            Member([beam(1)], [], [Support(0.3), Support(0.1 + 0.2, "pin", 0.5)]),
            "one point",
            "supports",
            1,
        ),
        (
            Member([shaft(0, 1, 0.1), beam(1, start=1)], [Load("torque", 2, 1)], WALL),
            "needs G",
            "segments",
            1,
        ),
    ],
)
def test_faults_name_their_row(member, cause, table, row):
    with pytest.raises(tx.TorsionError, match=cause) as caught:
        Solution(member).peak("twist")
    assert (caught.value.table, caught.value.row) == (table, row)
