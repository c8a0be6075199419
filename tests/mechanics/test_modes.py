"""Natural frequencies, against closed forms and opentorsion."""

from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from peers import opentorsion_frequencies
from torsion_xl import Member, Section, Segment, Support, round_section
from torsion_xl.mechanics.member.modes import Disc, Vibration, chain_frequencies

UNIT = Section(area=1, second_moment=1, second_moment_z=1, torsion_constant=2)
PINS = [Support(0, "pin"), Support(1, "roller")]


def frequencies(supports, plane, discs=(), density=1.0):
    member = Member([Segment(0, 1, UNIT, 1, 1)], (), supports)
    return [mode.value for mode in Vibration(member, discs, [density], plane).modes()]


@pytest.mark.parametrize(
    ("supports", "plane", "exact"),
    [
        (PINS, "y", [(n * pi) ** 2 for n in range(1, 6)]),
        (
            [Support(0)],
            "y",
            [x**2 for x in (1.8751041, 4.6940911, 7.8547574, 10.9955407, 14.1371684)],
        ),
        ([], "torque", [n * pi for n in range(1, 6)]),
        ([Support(0)], "torque", [(n - 0.5) * pi for n in range(1, 6)]),
    ],
)
def test_the_first_five_modes_of_a_uniform_shaft(supports, plane, exact):
    assert frequencies(supports, plane) == approx(exact, rel=1e-6)


def test_discs_on_a_light_shaft():
    springs = [Support(x, "spring", stiffness=10) for x in (0, 1)]
    assert frequencies(springs, "y", [Disc(0.5, 3)], 0) == approx([1 / sqrt(3 * (1 / 48 + 1 / 20))])
    coupling = [Support(0.5, "flexible coupling", torsional_stiffness=1)]
    discs = [Disc(0, 0, 1), Disc(1, 0, 4)]
    assert frequencies(coupling, "torque", discs, 0) == approx([sqrt(1.25 / 1.5)])
    assert frequencies([], "torque", discs[:1], 0) == []


@settings(max_examples=15)
@given(
    st.lists(
        st.tuples(st.floats(0.01, 50), st.floats(0.02, 0.2), st.floats(0.1, 2)),
        min_size=2,
        max_size=9,
    )
)
def test_random_trains_agree_with_opentorsion(rows):
    inertias, diameters, lengths = map(np.array, zip(*rows, strict=True))
    stiffnesses = (80e9 * pi * diameters**4 / 32 / lengths)[:-1]
    theirs = opentorsion_frequencies(inertias, stiffnesses)
    assert chain_frequencies(inertias, stiffnesses) == approx(theirs, rel=1e-5)
    x = np.append(0, np.cumsum(lengths[:-1])).tolist()
    segments = [
        Segment(a, b, round_section(d), 80e9) for a, b, d in zip(x, x[1:], diameters, strict=False)
    ]
    discs = [Disc(at, 0, inertia) for at, inertia in zip(x, inertias, strict=True)]
    modes = Vibration(Member(segments), discs, [0] * len(segments), "torque").modes()
    assert [mode.value for mode in modes] == approx(theirs[:5], rel=1e-5)
