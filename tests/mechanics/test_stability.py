"""The eigenproblem and second order, against closed forms and an independent solver."""

from itertools import pairwise
from math import inf, nan, pi, sqrt
from random import Random

import numpy as np
import pytest
from pytest import approx

import hermite
from torsion_xl import Load, Member, Section, Segment, Solution, Support, shaped_section
from torsion_xl.mechanics.distribution import outline_of
from torsion_xl.mechanics.flat_walls import Wall, coefficient, flat_walls
from torsion_xl.mechanics.member.bracing import Bracing
from torsion_xl.mechanics.member.stability import Stability
from torsion_xl.mechanics.section_details import wagner_of
from torsion_xl.mechanics.sections import cells_section, polygon_section

UNIT = Section(area=1e9, second_moment=1, second_moment_z=1, torsion_constant=1)
DEEP = Section(area=1e9, second_moment=1e3, second_moment_z=1, torsion_constant=1)
PINS = [Support(0, "pin"), Support(1, "roller")]
FORKS = [Support(0, "pin"), Support(0, "fork"), Support(1, "fork")]
PUSH = [Load("axial", 1, -1)]


def loaded(member, unbraced=nan):
    solution = Solution(member)
    return Stability(member, Bracing(solution.layout, member.supports, unbraced), None).under(
        solution
    )


def factor(supports, loads=PUSH, section=UNIT, form="overall", unbraced=nan):
    member = Member([Segment(0, 1, section, 1, 1)], loads, supports)
    return loaded(member, unbraced).buckling(form).factor


@pytest.mark.parametrize(
    ("supports", "load"),
    [
        (PINS, pi**2),
        ([Support(0)], pi**2 / 4),
        ([Support(0), Support(1, "roller")], 4.493409458**2),
        ([Support(0), Support(1, "roller", rotational_stiffness=1e15)], 4 * pi**2),
        ([*PINS, Support(0.5, "roller")], 4 * pi**2),
        ([*PINS, Support(0.5, "strut brace")], 4 * pi**2),
        ([*PINS, Support(0.5, "brace")], pi**2),
        ([Support(0, "pin"), Support(1, "spring", stiffness=3)], 3),
        ([*PINS, Support(0.5, "internal hinge", stiffness=8)], 2),
    ],
)
def test_euler_cases(supports, load):
    assert factor(supports) == approx(load, rel=1e-5)


def test_greenhills_column_under_its_own_weight():
    assert factor([Support(0)], [Load("distributed axial", value=-1)]) == approx(7.837347, rel=1e-6)


def test_the_weaker_plane_governs_and_tension_never_buckles():
    assert factor(PINS, section=DEEP) == approx(pi**2)
    assert factor(PINS, [Load("axial", 1, 1)]) == inf


def test_a_sliver_and_a_thousand_segments_change_nothing():
    ends = [0, 1e-8, *np.linspace(0.001, 1, 1000).tolist()]
    segments = [Segment(a, b, DEEP, 1, 1) for a, b in pairwise(ends)]
    member = Member(segments, [*PUSH, *uniform(1)], FORKS)
    assert loaded(member).buckling("flexural").factor == approx(pi**2, rel=1e-7)
    assert loaded(member).buckling("lateral").factor == approx(pi, rel=1e-7)


def uniform(moment):
    return [Load("couple", 0, moment), Load("couple", 1, -moment)]


# Timoshenko and Gere, Theory of Elastic Stability, ch. 6, from memory: narrow rectangles.
@pytest.mark.parametrize(
    ("supports", "loads", "published"),
    [
        (FORKS, uniform(1), pi),
        (FORKS, [Load("couple", 0, 1)], 5.56),
        (FORKS, [Load("force", 0.5, 1)], 16.94),
        (FORKS, [Load("distributed force", value=1)], 28.3),
        ([Support(0)], [Load("force", 1, 1)], 4.013),
        ([Support(1)], [Load("force", 0, 1)], 4.013),
        ([Support(0)], [Load("distributed force", value=1)], 12.85),
        (FORKS, [Load("force", 0.5, 1, offset_y=-0.01)], 16.94 * (1 - 1.74 * 0.01)),
        (FORKS, [Load("force", 0.5, -1, offset_y=-0.01)], 16.94 * (1 + 1.74 * 0.01)),
        ([Support(0)], [Load("force", 1, 1, offset_y=-0.01)], 4.013 * (1 - 0.01)),
    ],
)
def test_narrow_beams(supports, loads, published):
    assert factor(supports, loads, DEEP) == approx(published, rel=2e-3)


def warping(constant):
    return Section(
        area=1e9,
        second_moment=1e3,
        second_moment_z=1,
        torsion_constant=1,
        warping_constant=constant,
    )


@pytest.mark.parametrize(
    ("loads", "moment", "c1", "c2"),
    [  # NCCI SN003, tables 3.1 and 3.2, from memory
        (uniform(1), 1, 1.0, 0),
        ([Load("distributed force", value=1)], 1 / 8, 1.127, 0),
        ([Load("force", 0.5, 1)], 1 / 4, 1.348, 0),
        ([Load("distributed force", value=1, offset_y=-0.05)], 1 / 8, 1.127, 0.454),
        ([Load("force", 0.5, 1, offset_y=-0.05)], 1 / 4, 1.348, 0.630),
    ],
)
def test_the_usual_c1_and_c2(loads, moment, c1, c2):
    height = 0.05 * c2
    critical = c1 * pi**2 * (sqrt(0.02 + 1 / pi**2 + height**2) - height)
    assert factor(FORKS, loads, warping(0.02)) * moment == approx(critical, rel=0.02)


@pytest.mark.parametrize("tension", [-5, 1, 30, 3000])
def test_an_axial_force_with_a_uniform_moment(tension):
    # M² = r²·(Pe + N)·(Pt + N), where r²·Pt = GJ and r is next to nothing.
    moment = 1 + sqrt(max(tension, 0))
    exact = (tension + sqrt(tension**2 + 4 * moment**2 * pi**2)) / (2 * moment**2)
    assert factor(FORKS, [Load("axial", 1, tension), *uniform(moment)], DEEP) == approx(exact, 5e-3)


def test_enough_tension_keeps_a_beam_from_tipping():
    section = Section(area=1e3, second_moment=999, second_moment_z=1, torsion_constant=1)
    assert factor(FORKS, [Load("axial", 1, 2), *uniform(1)], section) == inf


def steel(section, length, loads, **more):
    supports = [Support(0, "pin"), Support(0, "fork"), Support(length, "fork")]
    return Member([Segment(0, length, section, 81e9, 210e9, **more)], loads, supports)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_i_with_unequal_flanges(sign):
    h, top, bottom, t, length = 0.6, 0.3, 0.15, 0.004, 8
    walls = [(0, 0, 0, h, t), (-top / 2, h, top / 2, h, t), (-bottom / 2, 0, bottom / 2, 0, t)]
    section = cells_section(walls)
    upper, lower = t * top**3 / 12, t * bottom**3 / 12
    above = (h * h / 2 + bottom * h) / (h + top + bottom)  # from the centroid to the top flange
    below, centre = h - above, h * lower / (upper + lower) - above  # y is down
    third = below * (lower + bottom * t * below**2) - above * (upper + top * t * above**2)
    beta = (third + t * (below**4 - above**4) / 4) / section.second_moment - 2 * centre
    euler = pi**2 * 210e9 * (upper + lower) / length**2
    resistance = (
        h**2 * upper * lower / (upper + lower) ** 2 + 81e9 * section.torsion_constant / euler
    )
    exact = euler * (sqrt(resistance + beta**2 / 4) + sign * beta / 2)
    section.warping_constant = h**2 * upper * lower / (upper + lower)
    member = steel(section, length, [Load("couple", 0, sign), Load("couple", length, -sign)])
    assert loaded(member).buckling("overall").factor == approx(exact, rel=2e-3)


@pytest.mark.parametrize(
    ("shape", "width", "length"),
    [("tee", 0.1, 1), ("tee", 0.2, 2), ("angle", 0.15, 1.5), ("angle", 0.1, 1)],
)
def test_struts_that_twist_as_they_bend(shape, width, length):
    """The least root of AISC 360's equation E4-4, about the principal axes."""
    section = shaped_section(shape, height=0.15, width=width, web=0.005, flange=0.005)
    spread = [[section.second_moment_z, section.product], [section.product, section.second_moment]]
    inertias, axes = np.linalg.eigh(spread)
    corners = outline_of(section)[0]
    junction = complex(0, 0.1475) if shape == "tee" else complex(0.0025, 0.0025)
    arm = junction - complex(corners.real.min() + section.near, section.bottom)
    offsets = [arm.real, arm.imag] @ axes
    polar = inertias.sum() / section.area + abs(arm) ** 2
    p = np.polynomial.Polynomial([0, 1])
    first, second = (p - pi**2 * 210e9 * each / length**2 for each in inertias)
    twist = polar * p - 81e9 * section.torsion_constant
    cubic = first * second * twist - p**2 * (second * offsets[1] ** 2 + first * offsets[0] ** 2)
    found = loaded(steel(section, length, [Load("axial", length, -1)]))
    assert found.buckling("overall").factor == approx(cubic.roots().real.min(), rel=5e-3)
    assert found.buckling("overall").factor < 0.9 * found.buckling("flexural").factor


def test_wagners_terms_of_a_zed_against_a_sum_over_its_fibres():
    walls = [(0, 0, 0, 2, 0.01), (0, 2, 1, 2, 0.01), (0, 0, -0.5, 0, 0.01)]
    section, share = cells_section(walls), (np.arange(400) + 0.5) / 400
    at = np.concatenate([complex(*w[:2]) * (1 - share) + complex(*w[2:4]) * share for w in walls])
    areas = np.repeat([2, 1, 0.5], 400) * 0.01 / 400
    at -= areas @ at / areas.sum()
    found, yz = wagner_of(section), np.array([-at.imag, at.real])
    stresses = np.linalg.solve(yz * areas @ yz.T, yz)  # per unit of My and of Mz
    exact = stresses @ (areas * np.abs(at - found.shear_centre) ** 2)
    assert [found.of_moment, found.of_moment_z] == approx(exact, rel=2e-3)


def test_an_unbraced_length():
    def with_length(unbraced, supports=FORKS):
        return factor(supports, [Load("force", 0.5, 4)], DEEP, unbraced=unbraced)

    assert with_length(0) == inf
    assert with_length(0.3) == approx(pi / 0.3)  # under the greatest moment all along it
    assert with_length(0.9) == approx(with_length(nan))  # a brace, wherever it is, does no harm
    assert with_length(2) == approx(with_length(nan))
    assert with_length(
        2, [Support(x, "roller", torsional_stiffness=1e9) for x in (0, 1)]
    ) == approx(pi / 2)


def test_a_high_load_between_unknown_braces():
    high = [Load("force", 0.5, 4, offset_y=-0.5)]
    with_one = factor([*FORKS, Support(0.8, "brace")], high, DEEP)
    assert 0.7 * with_one < factor(FORKS, high, DEEP, unbraced=0.8) <= with_one < pi / 0.8


def test_timoshenkos_beam_column():
    member = Member(
        [Segment(0, 1, UNIT, 1, 1)], [Load("axial", 1, -4), Load("force", 0.5, 1)], FORKS
    )
    (moved,) = loaded(member).second_order()
    assert moved.at("moment", 0.5) == approx(np.tan(1) / 4, rel=1e-4)
    assert moved.at("deflection", 0.5) == approx((np.tan(1) - 1) / 16, rel=1e-6)


def random_beam(seed):
    """The same beam for us and for the independent solver, on a grid of 24 elements."""
    dice, count = Random(seed), 24
    length = dice.uniform(3, 10)
    sizes = [
        hermite.Properties(5e-3 * k, 8e-5 * k**2, 6e-6 * k, 2e-7 * k, 1.3e-7 * k**2)
        for k in (dice.uniform(0.4, 2.5) for _ in range(3))
    ]
    steps = [0, *sorted(dice.sample(range(2, count - 1, 2), 2)), count]
    x, sections, segments = np.linspace(0, length, count + 1).tolist(), [], []
    for (first, last), s in zip(pairwise(steps), sizes, strict=True):
        sections += [s] * (last - first)
        section = Section(
            area=s.area,
            second_moment=s.strong,
            second_moment_z=s.weak,
            torsion_constant=s.torsion,
            warping_constant=s.warping,
        )
        segments.append(Segment(x[first], x[last], section, hermite.G, hermite.E))
    far = dice.choice([count, count, 18])
    kinds = {0: dice.choice(["fixed", "fork"]), far: dice.choice(["fork", "roller"])}
    kinds[dice.choice([6, 9, 12])] = dice.choice(
        ["brace", "strut brace", "spring", "fork", "coupling"]
    )
    held = {
        "fixed": range(6),
        "fork": (0, 2, 4),
        "roller": (0, 2),
        "coupling": (4,),
        "spring": (0, 2),
    }
    braced = {"brace": (2, 4), "strut brace": (0, 2)}
    holds, braces = (
        {
            (node, each): 2e5 if kind == "spring" else inf
            for node, kind in kinds.items()
            for each in table.get(kind, ())
        }
        for table in (held, braced)
    )
    supports = [
        Support(x[node], kind, stiffness=2e5 if kind == "spring" else nan)
        for node, kind in kinds.items()
    ]
    tension = dice.choice([0, -1, -1, 1]) * dice.uniform(1e4, 1e5)
    loads, forces = [Load("axial", length, tension)], []
    for node in dice.sample([n for n in range(1, count + 1) if n not in kinds], 2):
        down, sideways, y = (
            dice.uniform(-1e4, 3e4),
            dice.uniform(-1e3, 1e3),
            dice.uniform(-0.2, 0.2),
        )
        forces.append((node, down, sideways, y))
        loads += [
            Load("force", x[node], value, plane=plane, offset_y=y)
            for plane, value in (("y", down), ("z", sideways))
        ]
    member = Member(segments, loads, [Support(0, "pin"), *supports])
    return (
        loaded(member),
        hermite.Beam(length, sections, holds, braces, forces, tension),
        x,
        bool(braces),
    )


@pytest.mark.parametrize("seed", range(40))
def test_random_beams_against_an_independent_solver(seed):
    ours, theirs, x, is_braced = random_beam(seed)
    assert 1 / ours.buckling("overall").factor == approx(1 / theirs.factor(), rel=5e-3, abs=1e-4)
    if theirs.factor() > 1.2 and not is_braced:
        (moved,) = ours.second_order()
        for what, values in zip(
            ("deflection", "deflection z", "twist"), theirs.second_order(), strict=True
        ):
            assert [moved.at(what, at) for at in x] == approx(
                values, abs=5e-3 * np.abs(values).max()
            )


@pytest.mark.parametrize(
    ("is_outstand", "edges", "k"),
    [
        (False, (1, 1), 4),
        (False, (-1, 1), 23.9),
        (False, (1, 0), 7.81),
        (True, (1, 1), 0.425),
        (True, (0, 1), 0.567),
    ],
)
def test_the_coefficients_of_plates(is_outstand, edges, k):
    assert coefficient(Wall("", 0j, 1j, 0.01, is_outstand), *np.array(edges, float)) == approx(
        k, 0.01
    )


@pytest.mark.parametrize("shape", ["I", "tee", "channel", "angle", "box"])
def test_an_outline_has_the_walls_of_its_shape(shape):
    section = shaped_section(shape, height=300, width=200, web=5, flange=8)
    outer, *holes = ([(p.real, p.imag) for p in loop] for loop in outline_of(section))

    def most_slender(walls):
        return [
            max((w.width / w.thickness for w in walls if w.is_outstand == kind), default=0)
            for kind in (True, False)
        ]

    drawn = flat_walls(polygon_section(outer, holes))
    assert most_slender(drawn) == approx(most_slender(flat_walls(section)), rel=0.06)


def test_a_wall_that_is_drawn_in_two_pieces_is_one_wall():
    walls = [(0, 0, 0, 1, 0.01), (0, 1, 0, 3, 0.01), (0, 3, 1, 3, 0.01), (0, 0, 1, 0, 0.01)]
    found = sorted((wall.width, wall.is_outstand) for wall in flat_walls(cells_section(walls)))
    assert found == [(1, True), (1, True), (3, False)]
