"""Buckling, second order and flat walls on design sheets."""

from math import cos, pi, sqrt, tan

import pytest
from pytest import approx

import torsion_udfs as udfs
from samples import SPAN, calc, job, member
from torsion_xl.calculation.working import Step

STEEL = "Length [m],Diameter [mm],Ultimate [MPa],Yield [MPa],E [GPa],G [GPa]\n1,40,700,500,200,80"
Z = pi * 0.04**3 / 32


def said(found):
    return " ".join(found["warnings"] + found["errors"])


def test_a_strut_is_sized_against_buckling():
    found = calc(
        member(
            "Length [m],Diameter [mm],E [GPa],Allowable stress [MPa]\n1,,200,200",
            "axial,1,-10,kN",
            SPAN,
        )
    )
    assert found["verdict"] == "PASS"
    assert found["segments"][0]["required_diameter"] == approx((3e4 * 64 / (pi**3 * 200e9)) ** 0.25)


@pytest.mark.parametrize(
    ("factor", "label", "verdict"),
    [
        (0.9, "", "FAIL"),
        (2, "", "INCOMPLETE"),
        (3.1, "", "PASS"),
        (2, "2.1", "FAIL"),
        (2, "1.9", "PASS"),
    ],
)
def test_how_buckling_is_judged(factor, label, verdict):
    euler = pi**2 * 200e9 * Z * 0.02
    found = calc(
        member(
            STEEL,
            f"axial,1,{-euler / factor},N",
            SPAN,
            f"Allowable stress,400 MPa\nBuckling safety,{label}",
        )
    )
    assert (found["buckling"]["flexural"], found["verdict"]) == (approx(factor), verdict)


def test_an_angle_buckles_about_its_weakest_axis():
    found = calc(
        member(
            "Length [in],Shape,E [ksi]\n100,L4X4X1/4,29000",
            "Type,At [in],Value,Unit\naxial,100,-1,kip",
            "At [in],Type\n0,pin\n100,roller",
        )
    )
    assert found["buckling"]["flexural"] == approx(pi**2 * 29000 * 1.19 / 100**2, rel=0.01)


# Timoshenko's beam-column at 0.28 of its Euler load: the moment is 1.32 times that of first order,
# and the deflection 1.39 times. Each tight limit lies between the two, and each loose one beyond.
@pytest.mark.parametrize(
    ("label", "tight", "loose"),
    [
        ("Allowable stress,{} MPa", 100, 115),  # 56 + 40 MPa at first order
        ("Allowable shear,{} MPa", 50, 58),
        ("Allowable deflection,{} mm", 1.0, 1.2),  # 0.83 mm
        ("Allowable slope,{} mrad", 3.0, 3.6),  # 2.49 mrad
        ("Endurance limit,200 MPa\nFatigue safety,{}", 3.4, 2.0),
    ],
)
def test_compression_that_bends_it_past_its_limit(label, tight, loose):
    loads = "force,0.5,1,kN\naxial,1,-70,kN"
    found = calc(member(STEEL, loads, SPAN, label.format(tight)))
    assert (found["verdict"], "bends it further" in said(found)) == ("INCOMPLETE", True)
    assert calc(member(STEEL, loads, SPAN, label.format(loose)))["verdict"] == "PASS"


@pytest.mark.parametrize(("limit", "verdict"), [(140, "INCOMPLETE"), (150, "PASS")])
def test_compression_bends_it_further_in_its_stiffer_plane_too(limit, verdict):
    segments = "Length [m],Shape,Height [mm],Width [mm],E [GPa]\n1,rectangle,50,40,200"
    loads = "force,0.5,4,kN\naxial,1,-150,kN"  # 75 + 60 MPa, and 75 + 71 at second order
    assert (
        calc(member(segments, loads, SPAN, f"Allowable stress,{limit} MPa"))["verdict"] == verdict
    )


FLAT = (
    "Length [m],Shape,Height [mm],Width [mm],E [GPa],G [GPa],Allowable stress [MPa]\n"
    "4,rectangle,200,10,200,80,200"
)
FLAT_EI = 200e9 * 0.2 * 0.01**3 / 12
FLAT_MOMENT = pi / 4 * sqrt(FLAT_EI * 80e9 * udfs.RECT_J(0.2, 0.01))
FLAT_ENDS = "At [m],Type,Stiffness [N/m]\n0,pin\n4,roller"


def uniform_moment(share):
    return f"couple,0,{share * FLAT_MOMENT},N·m\ncouple,4,{-share * FLAT_MOMENT},N·m"


@pytest.mark.parametrize(("safety", "verdict"), [(1.5, "INCOMPLETE"), (1.2, "PASS")])
def test_a_strut_that_is_bent_tips_over_sooner(safety, verdict):
    # Each alone buckles at twice the loads. Together (λ/2)² = 1 − λ/2, so λ = √5 − 1.
    loads = f"{uniform_moment(0.5)}\naxial,4,{-0.5 * pi**2 * FLAT_EI / 4**2},N"
    found = calc(member(FLAT, loads, FLAT_ENDS, f"Unbraced length,4 m\nBuckling safety,{safety}"))
    assert (found["verdict"], "1.24 times" in said(found)) == (verdict, verdict != "PASS")


@pytest.mark.parametrize(
    "heavy",
    [f"axial,4,{-2 * pi**2 * FLAT_EI / 4**2},N,Heavy", f"couple,4,{4 * FLAT_MOMENT},N·m,Heavy"],
)
def test_a_member_that_buckles_under_a_service_combination(heavy):
    loads = f"Type,At [m],Value,Unit,Case\nforce,2,100,N,Light\n{heavy}"
    table = "Combinations\nName,Use,Light,Heavy\nULS,strength,1.5,\nSLS,service,1,1"
    found = calc(member(FLAT, loads, FLAT_ENDS, "Allowable deflection,50 mm", table))
    assert (found["verdict"], "for service only" in said(found)) == ("INCOMPLETE", True)


def test_a_soft_spring_does_not_stop_a_beam_from_tipping_over():
    def braced_by(stiffness):
        return calc(member(FLAT, uniform_moment(1.1), f"{FLAT_ENDS}\n2,spring,{stiffness}"))

    soft, stiff = braced_by(1), braced_by(2e4)
    assert (soft["verdict"], soft["buckling"]["lateral"]) == ("INCOMPLETE", approx(1 / 1.1, 1e-4))
    assert (stiff["verdict"], stiff["buckling"]["lateral"]) == ("PASS", approx(2 / 1.1, 0.02))


def test_a_soft_spring_at_its_tip_leaves_a_cantilever_a_cantilever():
    def factor(more):
        supports = f"At [m],Type,Stiffness [N/m]\n0,fixed{more}"
        return calc(member(FLAT, "force,4,1,kN", supports))["buckling"]["lateral"]

    assert factor("\n4,spring,1") == approx(factor(""), 1e-3)


@pytest.mark.parametrize(
    ("braced", "share", "verdict"),
    [
        ("", 1.1, "INCOMPLETE"),
        ("", 0.5, "PASS"),
        ("4 m", 1.1, "FAIL"),
        ("4 m", 0.5, "INCOMPLETE"),
        ("0", 1.1, "PASS"),
    ],
)
def test_a_deep_flat_under_a_uniform_moment(braced, share, verdict):
    found = calc(member(FLAT, uniform_moment(share), FLAT_ENDS, f"Unbraced length,{braced}"))
    assert (found["verdict"], found["buckling"]["lateral"]) == (
        verdict,
        None if braced == "0" else approx(1 / share),
    )


def test_a_long_thin_tube_in_a_member():
    found = calc(
        member(
            "Length [m],Diameter [mm],Wall [mm],E [GPa],Allowable shear [MPa]\n30,201,1,70,100",
            "torque,30,2,kN·m",
        )
    )
    assert (found["verdict"], found["buckling"]["shear"]) == (
        "FAIL",
        approx(0.25 * 70e9 * 0.01**1.5 / udfs.TAU_MAX(2e3, 0.201, 0.199)),
    )


@pytest.mark.parametrize("tip", ["", 181])
def test_the_working_of_a_tube_that_buckles_in_shear(tip):
    segments = "Length [m],Diameter [mm],End diameter [mm],Wall [mm],E [GPa],Allowable shear [MPa]"
    sheet = member(f"{segments}\n30,201,{tip},1,70,100", "torque,30,2,kN·m")
    working = job(sheet).report().calculations[0].working
    values = {step.term.symbol: step.term.value for step in working if isinstance(step, Step)}
    assert values["λ_τ"] == approx(calc(sheet)["buckling"]["shear"])


def test_a_strut_that_nothing_holds_sideways_is_taken_as_pinned_and_cannot_pass():
    strut = "Length [m],Diameter [mm],E [GPa],Allowable stress [MPa]\n1,40,200,200"
    found = calc(
        f"Segments\n{strut}\n\nLoads\nType,At [m],Value,Unit\naxial,0,100,kN\naxial,1,-100,kN"
    )
    assert found["buckling"]["flexural"] == approx(pi**2 * 200e9 * Z * 0.02 / 100e3, rel=1e-4)
    assert found["verdict"] == "INCOMPLETE"
    assert "hold it sideways" in said(found)


