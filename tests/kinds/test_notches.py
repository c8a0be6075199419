"""Notches on a member's sheet: the section that is left, its factors, and the diagram."""

from math import pi

import pytest
from pytest import approx

from samples import SPAN, calc, job, member
from torsion_xl.calculation.figures import Diagrams

MOMENT = 500  # at mid-span, under 2 kN


def sheet(notch, diameter=40, bore="", force=2):
    """`notch` is Type, Radius, Depth and Kf, at the middle of a turning shaft."""
    return member(
        "Length [m],Diameter [mm],Bore [mm],Ultimate [MPa],Yield [MPa]\n"
        f"1,{diameter},{bore},700,600",
        f"force,0.5,{force},kN",
        SPAN,
        "Fatigue safety,1.5\nEndurance limit,300 MPa",
        f"Notches\nAt [m],Type,Radius [mm],Depth [mm],Kf\n0.5,{notch}",
    )


def safety(kf, diameter, bore=0.0):
    return 300e6 / (kf * 32 * MOMENT * diameter / (pi * (diameter**4 - bore**4)))


@pytest.mark.parametrize(("depth", "verdict"), [(1, "PASS"), (3, "FAIL")])
def test_a_groove_is_checked_at_its_root(depth, verdict):
    found = calc(sheet(f"groove,,{depth},2"))
    assert found["notches"][0]["fatigue_safety"] == approx(safety(2, 0.04 - 2e-3 * depth))
    assert found["verdict"] == verdict


def test_a_groove_that_cuts_through_a_tube_cannot_pass():
    found = calc(sheet("groove,,5,2", bore=32))
    assert found["verdict"] == "INCOMPLETE"
    assert "cuts through" in found["warnings"][0]


@pytest.mark.parametrize("force", [2, 0.002])
@pytest.mark.parametrize(("depth", "bore"), [(3, 0), (30, 0), (8, 60), (30, 60)])
def test_sizing_leaves_just_enough_under_a_groove(depth, bore, force):
    """The deep grooves cut through the first sizes that are tried."""
    found = calc(sheet(f"groove,,{depth},2", diameter="", bore=bore, force=force))
    root = found["segments"][0]["required_diameter"] - 2e-3 * depth
    assert safety(2, root, bore / 1000) * 2 / force == approx(1.5, rel=1e-3)
    assert found["verdict"] == "PASS"


@pytest.mark.parametrize(("radius", "kt"), [(0.4, 2.879), (0.8, 2.14), ("", 2.14)])
def test_a_sharp_keyseat_is_worse_than_the_usual_one(radius, kt):
    """Pilkey's fit at r/d = 0.01, and Shigley's estimate from 0.02."""
    assert calc(sheet(f"keyseat,{radius},,"))["notches"][0]["kt"] == approx(kt)


def test_the_diagram_shows_the_safety_where_it_is():
    figures = job(sheet("other,,,2"), "US").report().calculations[0].diagrams
    drawn = next(
        diagram
        for figure in figures
        if isinstance(figure, Diagrams)
        for diagram in figure.diagrams
        if diagram.key == "fatigue safety"
    )
    middle = 0.5 / 0.3048  # in feet
    assert (drawn.x[drawn.y.argmin()], drawn.y.min()) == approx((middle, safety(1, 0.04)))
    assert drawn.marks[0][:2] == approx((middle, safety(2, 0.04)))
