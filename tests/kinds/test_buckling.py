"""Buckling, second order and flat walls on design sheets."""

from math import cos, pi, sqrt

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
    failing = [check["check"] for check in found["checks"] if check["verdict"] == "FAIL"]
    assert (found["verdict"], [key[:12] for key in failing]) == ("FAIL", ["second-order"])
    assert calc(member(STEEL, loads, SPAN, label.format(loose)))["verdict"] == "PASS"


@pytest.mark.parametrize(("limit", "verdict"), [(140, "FAIL"), (150, "PASS")])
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


@pytest.mark.parametrize(("safety", "verdict"), [(1.5, "FAIL"), (1.2, "PASS")])
def test_a_strut_that_is_bent_tips_over_sooner(safety, verdict):
    # Each alone buckles at twice the loads. Together (λ/2)² = 1 − λ/2, so λ = √5 − 1.
    loads = f"{uniform_moment(0.5)}\naxial,4,{-0.5 * pi**2 * FLAT_EI / 4**2},N"
    found = calc(member(FLAT, loads, FLAT_ENDS, f"Unbraced length,4 m\nBuckling safety,{safety}"))
    assert (found["verdict"], found["buckling"]["overall"]) == (verdict, approx(sqrt(5) - 1, 5e-3))


@pytest.mark.parametrize(
    "heavy",
    [f"axial,4,{-2 * pi**2 * FLAT_EI / 4**2},N,Heavy", f"couple,4,{4 * FLAT_MOMENT},N·m,Heavy"],
)
def test_a_member_that_buckles_under_a_service_combination(heavy):
    loads = f"Type,At [m],Value,Unit,Case\nforce,2,100,N,Light\n{heavy}"
    table = "Combinations\nName,Use,Light,Heavy\nULS,strength,1.5,\nSLS,service,1,1"
    found = calc(member(FLAT, loads, FLAT_ENDS, "Allowable deflection,50 mm", table))
    if heavy.startswith("axial"):
        assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(2, 1e-3))
    else:  # where the bracing is not known
        assert (found["verdict"], "for service only" in said(found)) == ("INCOMPLETE", True)


def test_a_soft_spring_does_not_stop_a_beam_from_tipping_over():
    def braced_by(stiffness):
        return calc(member(FLAT, uniform_moment(1.1), f"{FLAT_ENDS}\n2,spring,{stiffness}"))

    soft, stiff = braced_by(1), braced_by(2e4)
    assert (soft["verdict"], soft["buckling"]["lateral"]) == ("INCOMPLETE", approx(1 / 1.1, 1e-3))
    assert (stiff["verdict"], stiff["buckling"]["lateral"]) == ("PASS", approx(2 / 1.1, 0.02))


def test_a_soft_spring_at_its_tip_leaves_a_cantilever_a_cantilever():
    def factor(more):
        supports = f"At [m],Type,Stiffness [N/m]\n0,fixed{more}"
        return calc(member(FLAT, "force,4,1,kN", supports))["buckling"]["lateral"]

    assert factor("\n4,spring,1") == approx(factor(""), 5e-3)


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


THREE = "Combinations\nName,A\nFirst,0.1\nMiddle,1\nLast,0.2"
BEAM = "Length [m],Shape,Material,Allowable stress [MPa]\n{},S355,235"
LOADS = "Case,Type,At [m],Value,Unit,Offset y [mm],Offset z [mm],Plane"


def check(found, key):
    return next(each for each in found["checks"] if each["check"] == key)


@pytest.mark.parametrize("x", [0.25, 0.75])
def test_second_order_stress_of_a_beam_column_in_its_worst_case(x):
    loads = f"{LOADS}\nA,force,{x},1,kN\nA,axial,1,-70,kN"
    k = sqrt(70e3 / (200e9 * Z * 0.02))
    moment = 1e3 / k * cos(pi / 2 - k / 4) / cos(pi / 2 - k) * cos(pi / 2 - 0.75 * k)
    stress = 70e3 / (pi * 0.02**2) + moment / Z
    found = calc(member(STEEL, loads, SPAN, f"Allowable stress,{stress / 1.02} Pa", THREE))
    own = check(found, "second-order stress")
    assert (found["verdict"], own["case"], own["value"]) == ("FAIL", "Middle", approx(stress, 2e-3))


@pytest.mark.parametrize(
    ("length", "loads", "stress"),
    [  # by an independent finite-element solver
        (6, "A,udl,,13.5,kN/m\nA,udl,,2.1,kN/m,,,horizontal", 353e6),
        (4, "A,udl,,20,kN/m,,80", 267e6),
        (4, "A,udl,,20,kN/m,,-80", 267e6),
    ],
)
def test_second_order_stress_with_twist(length, loads, stress):
    forks, labels = f"At [m],Type\n0,fork\n{length},fork", "Buckling safety,1.2"
    found = calc(
        member(BEAM.format(f"{length},IPE 300"), f"{LOADS}\n{loads}", forks, labels, THREE)
    )
    own = check(found, "second-order stress")
    assert (own["verdict"], own["case"], own["value"]) == ("FAIL", "Middle", approx(stress, 0.015))


def test_the_capacity_and_the_size_of_an_eccentric_strut_follow_the_secant_formula():
    def stress(force, diameter):
        inertia, area = pi * diameter**4 / 64, pi * diameter**2 / 4
        moment = force * 0.01 / cos(sqrt(force / (200e9 * inertia)) / 2)
        return force / area + moment * diameter / 2 / inertia

    bar = "Length [m],Diameter [mm],E [GPa],Allowable stress [MPa]\n1,{},200,200"
    loads = f"{LOADS}\n,axial,0,50,kN,10\n,axial,1,-50,kN,10"
    typed, sized = (
        calc(member(bar.format(d), loads, SPAN, "Buckling safety,1.1")) for d in (40, "")
    )
    assert stress(50e3 * typed["capacity"]["factor"], 0.04) == approx(200e6, 1e-3)
    assert stress(50e3, sized["segments"][0]["required_diameter"]) == approx(200e6, 1e-3)
    assert sized["verdict"] == "PASS"


@pytest.mark.parametrize("x", [2, 4])
@pytest.mark.parametrize(("face", "offset"), [("top", -150), ("Bottom flange", 150)])
def test_a_load_on_a_flange(x, face, offset):
    def found(height):
        loads = (
            f"{LOADS}\nA,force,{x},60,kN,{height}\nA,udl,,1,kN/m,{height}\n"
            f"A,force,3,1,kN,{height},,z"
        )
        sheet = member(BEAM.format("6,IPE 300"), loads, "At [m],Type\n0,fork\n6,fork", more=THREE)
        assert job(sheet).report(all_rows=True)
        return calc(sheet)["buckling"]["overall"], calc(sheet)["peaks"]["twist"]["value"]

    assert found(face) == approx(found(offset))


def test_the_top_of_a_tee_is_near_its_shear_centre():
    def factor(height):
        loads = f"{LOADS}\n,udl,,1,kN/m,{height}"
        tee = "Length [m],Shape,Height [mm],Width [mm],Wall [mm],Material\n4,tee,200,100,8,S355"
        return calc(member(tee, loads, SPAN.replace("1,", "4,")))["buckling"]["overall"]

    assert (factor("top"), factor("bottom")) == approx((factor(-4), factor(196)))


def test_a_brace_carries_no_load_and_says_how_it_is_braced():
    sheet = member(FLAT, uniform_moment(1.5), f"{FLAT_ENDS}\n2,brace", "Buckling safety,1.4")
    found = calc(sheet)
    assert (found["verdict"], found["buckling"]["overall"]) == ("FAIL", approx(2 / 1.5))
    assert found["reactions"][2] == {"x": 2, "type": "brace"}
    assert "not needed" in said(calc(member(STEEL, "force,0.5,1,kN", f"{SPAN}\n0.5,brace")))


def test_the_report_gives_the_closed_forms_and_the_shape():
    loads = f"{uniform_moment(0.2)}\naxial,4,{-0.1 * pi**2 * FLAT_EI / 4**2},N"
    (report,) = job(member(FLAT, loads, FLAT_ENDS, "Unbraced length,4 m")).report().calculations
    values = {
        step.term.symbol: step.term.value for step in report.working if isinstance(step, Step)
    }
    assert (values["λ_E"], values["M_cr"]) == approx((10, FLAT_MOMENT))
    assert any(each.title.startswith("Buckled shape") for each in report.diagrams[0].diagrams)
    assert "pins and rollers are taken to hold the twist" in " ".join(report.assumptions)


PLATE = pi**2 * 210e9 / (12 * 0.91)
GIRDER = (
    "Length [m],Shape,Height [mm],Width [mm],Web [mm],Flange [mm],E [GPa],Allowable stress [MPa]\n"
    "1,{},210,900"
)


@pytest.mark.parametrize(
    ("sizes", "load", "local"),
    [
        ("box,204,204,2,2", "axial,1,-160,kN", 4 * PLATE / 100**2 / (160e3 / 1616e-6)),
        ("I,100,404,4,4", "axial,1,-180,kN", 0.425 * PLATE / 50**2 / (180e3 / 3600e-6)),
        (
            "box,204,204,2,2",
            "torque,1,20,kN·m",
            5.34 * PLATE / 100**2 / (20e3 / (2 * 0.202**2 * 0.002)),
        ),
        (
            "box,204,204,2,2",
            "torque,1,-20,kN·m",
            5.34 * PLATE / 100**2 / (20e3 / (2 * 0.202**2 * 0.002)),
        ),
    ],
)
def test_a_flat_wall_that_buckles_withholds_the_pass(sizes, load, local):
    found = calc(member(GIRDER.format(sizes), f"{LOADS}\nA,{load}", more=THREE))
    assert (found["verdict"], found["buckling"]["local"]) == ("INCOMPLETE", approx(local))
    assert "under Middle" in said(found)


@pytest.mark.parametrize(("sign", "verdict"), [(1, "PASS"), (-1, "INCOMPLETE")])
def test_only_a_stem_in_compression_buckles(sign, verdict):
    loads = f"couple,0,{sign * 8},kN·m\ncouple,1,{-sign * 8},kN·m"
    found = calc(member(GIRDER.format("tee,200,100,4,10"), loads, SPAN, "Unbraced length,0"))
    assert found["verdict"] == verdict


def test_the_walls_of_a_box_in_a_schedule():
    found = calc(
        "Torque [kN·m],Shape,Height [mm],Width [mm],Wall [mm],Allowable shear [MPa]\n"
        "20,box,204,204,2,150"
    )
    assert (found["verdict"], "buckles in shear" in said(found)) == ("INCOMPLETE", True)


@pytest.mark.parametrize("soft", [0, 1])
def test_a_share_of_the_span_is_measured_from_the_line_between_its_supports(soft):
    supports = f"At [m],Type,Stiffness [N/m]\n{soft},spring,1e4\n{1 - soft},pin"
    found = calc(member(STEEL, "force,0.5,1,kN", supports, "Allowable deflection,L/1000"))
    assert found["utilisation"] == approx(1e3 / (48 * 200e9 * Z * 0.02) / 1e-3)


@pytest.mark.parametrize(("overhang", "limit"), [(0.05, 0.95), (0.2, 0.4)])
def test_a_short_overhang_has_the_limit_of_its_span(overhang, limit):
    for left, right, tip in ((overhang, 1, 0), (0, 1 - overhang, 1)):
        supports = f"At [m],Type\n{left},pin\n{right},roller"
        found = calc(member(STEEL, "force,0.5,1,kN", supports, "Allowable deflection,L/100"))
        own = next(c for c in found["checks"] if c["check"] == "deflection" and c["x"] == tip)
        assert own["limit"] == approx(limit / 100)


@pytest.mark.parametrize("loads", ["axial,6,-800,kN", "udl,,25,kN/m"])
def test_one_segment_by_its_properties_does_not_hide_the_buckling_of_the_rest(loads):
    segments = (
        "Length [m],Shape,Area [cm2],I [cm4],Z [cm3],Material,Allowable stress [MPa]\n"
        "3,IPE 300,,,,S355,235\n0.1,,53.8,8356,557,S355,235\n2.9,IPE 300,,,,S355,235"
    )
    found = calc(member(segments, loads, SPAN.replace("1,", "6,")))
    assert (found["verdict"], "for this segment too" in said(found)) == ("INCOMPLETE", True)


def test_a_strut_that_is_held_all_along_needs_only_its_i():
    strut = "Length [m],Area [cm2],I [cm4],E [GPa]\n1,10,10,200"
    found = calc(member(strut, "axial,1,-10,kN", SPAN, "Unbraced length,0\nBuckling safety,2"))
    assert (found["verdict"], found["buckling"]["overall"]) == ("PASS", approx(2 * pi**2))


@pytest.mark.parametrize(("wall", "tip", "force"), [(0, 6, -40), (6, 0, 40)])
def test_an_unbraced_length_does_not_say_that_a_tip_is_held(wall, tip, force):
    def verdict(length):
        labels, supports = (
            f"Unbraced length,{length} m\nBuckling safety,1.5",
            f"At [m],Type\n{wall},fixed",
        )
        return calc(member(BEAM.format("6,IPE 200"), f"axial,{tip},{force},kN", supports, labels))[
            "verdict"
        ]

    assert (verdict(4), verdict(1)) == ("INCOMPLETE", "PASS")


@pytest.mark.parametrize(
    ("supports", "x", "sag", "limit"),
    [("0,pin\n1,roller\n0.5,spring,1", 0.5, 1 / 48, 1), ("1,fixed\n0,spring,1", 0, 1 / 3, 2)],
)
def test_a_soft_spring_does_not_shorten_a_span(supports, x, sag, limit):
    supports = f"At [m],Type,Stiffness [N/m]\n{supports}"
    found = calc(member(STEEL, f"force,{x},1,kN", supports, "Allowable deflection,L/1000"))
    assert found["utilisation"] > 0.999 * 1e6 * sag / (200e9 * Z * 0.02) / limit


@pytest.mark.parametrize(
    ("walls", "force"),
    [  # a finite-strip solver has these buckle at 0.41 and 0.44 times their loads
        ("0,0,150,-1\n150,-1,300,0\n300,0,300,100\n300,100,150,101\n150,101,0,100\n0,100,0,0", 190),
        ("100,3,100,0\n100,0,0,0\n0,0,0,100\n0,100,100,100\n100,100,100,97", 100),
    ],
)
def test_a_kink_or_a_tiny_lip_holds_no_edge(walls, force):
    table = (
        "Walls W1\nX1 [mm],Y1 [mm],X2 [mm],Y2 [mm],Thickness [mm]\n"
        + walls.replace("\n", ",2\n")
        + ",2"
    )
    found = calc(member(BEAM.format("1,W1"), f"axial,1,-{force},kN", SPAN, more=table))
    assert 0.15 < found["buckling"]["local"] < 0.45


@pytest.mark.parametrize("load", ["axial,3,-900,kN", "force,3,100,kN", "force,3,-100,kN"])
def test_the_wall_of_a_thin_tube_in_compression(load):
    tube = "Length [m],Diameter [mm],Wall [mm],Material,Allowable stress [MPa]\n3,1500,{},S355,235"
    thin, thick = (calc(member(tube.format(t), f"{LOADS}\nA,{load}", more=THREE)) for t in (1, 3))
    assert (thin["verdict"], "wall buckles" in said(thin), thick["verdict"]) == (
        "INCOMPLETE",
        True,
        "PASS",
    )


def test_a_wall_under_compression_and_shear_together():
    loads = "axial,1,-100,kN\ntorque,1,13,kN·m"  # each alone is at 0.8
    found = calc(member(GIRDER.format("box,204,204,2,2"), loads))
    assert (found["verdict"], "together" in said(found)) == ("INCOMPLETE", True)
