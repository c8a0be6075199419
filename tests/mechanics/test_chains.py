"""Torsional frequencies of random chains, against a dense solution of their own."""

import numpy as np
import pytest
from pytest import approx

from torsion_xl import Member, Section, Segment, Support, round_section
from torsion_xl.mechanics.member.layout import Layout
from torsion_xl.mechanics.member.modes import Disc, Vibration, least_possible_frequency


def dense(inertias, stiffnesses):
    """The singular values of the springs' stretch, since the eigenvalues would square the range."""
    count = len(stiffnesses)
    stretch = np.eye(count, len(inertias)) - np.eye(count, len(inertias), 1)
    scaled = np.sqrt(stiffnesses)[:, None] * stretch / np.sqrt(inertias)
    return np.linalg.svd(scaled, compute_uv=False)[::-1]


@pytest.mark.parametrize("batch", range(10))
def test_a_thousand_chains_over_six_decades(batch):
    for seed in range(100 * batch, 100 * batch + 100):
        random = np.random.default_rng(seed)
        count, is_held = random.integers(2, 9) if seed % 10 else 40, seed // 10 % 2
        inertias = 10 ** random.uniform(-3, 3, count)
        stiffnesses = 10 ** random.uniform(2, 8, count - 1 + is_held)
        shafts = [
            Segment(i, i + 1, Section(torsion_constant=1.0), k) for i, k in enumerate(stiffnesses)
        ]
        chain = Member(shafts, (), [Support(count)] if is_held else [])
        discs = [Disc(i, 0.0, inertia) for i, inertia in enumerate(inertias)]
        modes = Vibration(chain, discs, [0.0] * len(shafts), "torque").modes()
        assert [mode.value for mode in modes] == approx(
            dense(inertias, stiffnesses)[:5], rel=1e-4
        ), seed


@pytest.mark.parametrize("seed", range(40))
def test_the_quick_bound_is_below_the_first_frequency(seed):
    random = np.random.default_rng(seed)
    shafts = [
        Segment(i, i + 1, round_section(random.uniform(0.02, 0.08)), 80e9, 200e9, unit_weight=77e3)
        for i in range(3)
    ]
    places = random.uniform(0, 3, 4)
    supports = [Support(places[0])] if seed % 2 else [Support(x, "roller") for x in places[:2]]
    shaft, discs = Member(shafts, (), supports), [Disc(x, 50.0, 2.0) for x in places[2:]]
    for plane in ("torque", "y"):
        first = Vibration(shaft, discs, [7850.0] * 3, plane).modes()[0].value
        assert 0 < least_possible_frequency(Layout(shaft), discs, plane) <= first
