"""Each check of a member: a design that must fail, and values from closed forms."""

from math import log10, pi, sqrt, tan

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import torsion_udfs as udfs
import torsion_xl as tx
from office import stored
from samples import SPAN, calc, job, member, rows_of, value_at
from torsion_xl.mechanics.keys import ANSI, DIN, standard_length
from torsion_xl.output.xlsx.workbook import as_xlsx

STEEL = "Length [m],Diameter [mm],Ultimate [MPa],Yield [MPa],E [GPa],G [GPa]\n1,40,700,500,200,80"
Z = pi * 0.04**3 / 32
TURNING = "force,0.5,2,kN\ntorque,0,300,N·m\ntorque,1,-300,N·m"
BENDING, SHEAR = 500 / Z, 300 / (2 * Z)


def governs(found):
    return found["verdict"], found["capacity"]["governs"]["check"]


def said(found):
    return " ".join(found["warnings"] + found["errors"])


def fatigue(labels="", notch="other,,2,1.5", loads=TURNING, segments=STEEL):
    more = f"Notches\nName,At [m],Type,Radius [mm],Kf,Kfs\nN,0.5,{notch}"
    return calc(member(segments, loads, SPAN, f"Fatigue safety,1.1\n{labels}", more))


def test_goodman_with_kf_on_both_stresses():
    found = fatigue("Endurance limit,200 MPa")
    assert found["notches"][0]["fatigue_safety"] == approx(
        1 / (2 * BENDING / 200e6 + sqrt(3) * 1.5 * SHEAR / 700e6)
    )
    assert found["notches"][0]["yield_safety"] == approx(
        500e6 / sqrt((2 * BENDING) ** 2 + 3 * (1.5 * SHEAR) ** 2)
    )
    assert found["plain_sections"][0]["fatigue_safety"] == approx(
        1 / (BENDING / 200e6 + sqrt(3) * SHEAR / 700e6)
    )
    assert found["verdict"] == "PASS"
    assert governs(fatigue("Endurance limit,180 MPa")) == ("FAIL", "fatigue safety")


def test_first_cycle_yield_can_govern():
    found = fatigue(
        "Endurance limit,200 MPa\nFatigue criterion,Gerber",
        loads="torque,0,2300,N·m\ntorque,1,-2300,N·m",
    )
    assert governs(found) == ("FAIL", "yield safety")


def test_a_varying_torque_alternates_and_thrust_is_steady():
    notch = fatigue(
        "Endurance limit,200 MPa\nTorque variation,0.5", loads=f"{TURNING}\naxial,1,20,kN"
    )["notches"][0]
    direct = 2 * 20e3 / (pi * 0.02**2)
    assert notch["alternating_stress"] == approx(sqrt((2 * BENDING) ** 2 + 3 * (0.75 * SHEAR) ** 2))
    assert notch["mean_stress"] == approx(sqrt(direct**2 + 3 * (1.5 * SHEAR) ** 2))
    assert notch["yield_safety"] == approx(
        500e6 / sqrt((2 * BENDING + direct) ** 2 + 3 * (2.25 * SHEAR) ** 2)
    )


def test_a_shaft_that_stands_still_has_steady_bending():
    notch = fatigue("Endurance limit,200 MPa\nRotating,no")["notches"][0]
    assert (notch["alternating_stress"], notch["mean_stress"]) == approx(
        (0, sqrt((2 * BENDING) ** 2 + 3 * (1.5 * SHEAR) ** 2))
    )


def test_a_finite_life():
    short, bending = (1.06 - 4.1e-4 * 700 + 1.5e-7 * 700**2) * 700e6, "force,0.5,3,kN"
    life = fatigue("Endurance limit,200 MPa", loads=bending)["notches"][0]["life"]
    assert life == approx((3 * BENDING / (short**2 / 200e6)) ** (-3 / log10(short / 200e6)))
    found = fatigue(f"Endurance limit,200 MPa\nLife,{life}", loads=bending)
    assert found["notches"][0]["fatigue_safety"] == approx(1)


def test_a_shoulder_takes_its_diameters_from_the_segments():
    segments = "Length [m],Diameter [mm],Ultimate [MPa],Yield [MPa]\n0.5,60,700,500\n0.5,40,700,500"
    notch = fatigue("Finish,ground", "shoulder,4,,", segments=segments)["notches"][0]
    assert (notch["kt"], notch["kts"]) == approx((1.743, 1.4126), rel=1e-3)  # Pilkey's fits
    assert notch["kf"] == approx(1 + 0.743 / (1 + 0.308 / 2), rel=1e-3)


def test_a_key_implies_a_keyseat():
    keys = "Keys\nName,At [m],Allowable shear [MPa],Allowable bearing [MPa]\nHub,0.5,60,100"
    found = calc(
        member(
            STEEL,
            "force,0.5,3,kN\ntorque,0.5,300,N·m\ntorque,1,-300,N·m",
            SPAN,
            "Fatigue safety,1.5\nFinish,ground",
            keys,
        )
    )
    assert (found["notches"][0]["kt"], found["notches"][0]["kts"], governs(found)) == (
        2.14,
        3.0,
        ("FAIL", "fatigue safety"),
    )
    # 37.5 mm is needed in bearing, and DIN's next length is 40.
    assert [found["keys"][0][size] for size in ("width", "height", "length")] == approx(
        [0.012, 0.008, 0.04]
    )


@pytest.mark.parametrize(
    ("labels", "notch", "segments", "word"),
    [
        ("", "other,,2,1.5", STEEL, "Finish"),
        ("Finish,ground", "other,,2,", STEEL, "Kts"),
        ("Finish,ground", "groove,1,,", STEEL, "Depth"),
        (
            "Finish,ground",
            "other,,2,1.5",
            "Length [m],Diameter [mm],Material\n1,80,aluminium",
            "for steel",
        ),
        (
            "Finish,ground",
            "other,,2,1.5",
            "Length [m],Diameter [mm],Ultimate [MPa],Yield [MPa],E [GPa]\n1,80,400,300,70",
            "for steel",
        ),
        (
            "Finish,ground",
            "other,,2,1.5",
            "Length [m],Diameter [mm],Ultimate [MPa],Yield [MPa]\n1,300,700,500",
            "254 mm",
        ),
        (
            "Finish,ground",
            "shoulder,0.1,,",
            "Length [m],Diameter [mm],Material\n0.5,120,C45\n0.5,80,C45",
            "outside the range",
        ),
        (
            "Finish,ground",
            "shoulder,,,",
            "Length [m],Diameter [mm],Material\n0.5,90,C45\n0.5,80,C45",
            "Radius",
        ),
        (
            "Finish,ground",
            "shoulder,3,,",
            "Length [m],Diameter [mm],Bore [mm],Material\n0.5,90,30,C45\n0.5,80,30,C45",
            "solid",
        ),
        ("Finish,ground", "shoulder,3,,", STEEL, "no two segments"),
        ("Finish,ground\nReliability,99", "other,,1,1", STEEL, "Reliability"),
    ],
)
def test_fatigue_never_passes_on_a_guess(labels, notch, segments, word):
    found = fatigue(labels, notch, segments=segments)
    assert (found["verdict"], word in said(found)) == ("INCOMPLETE", True)


def test_notches_need_a_limit():
    more = "Notches\nAt [m],Type,Kt,Kts\n0.5,other,1.1,1.1"
    found = calc(member(STEEL, TURNING, SPAN, "Allowable stress,300 MPa\nFinish,ground", more))
    assert (found["verdict"], "Fatigue safety" in said(found)) == ("INCOMPLETE", True)


@given(
    st.floats(400, 1350),
    st.floats(10, 200),
    st.sampled_from(["ground", "machined", "hot-rolled", "forged"]),
    st.floats(20, 90),
    st.floats(5, 150),
)
def test_against_me_toolbox(ultimate, diameter, finish, alternating, mean):
    from me_toolbox.fatigue import EnduranceLimit, FailureCriteria

    named = "as forged" if finish == "forged" else finish
    theirs = EnduranceLimit(
        0.5 * ultimate, ultimate, named, True, 0, 1, "bending", 20, 99, diameter=diameter
    )
    ours = udfs.ENDURANCE_LIMIT(ultimate, diameter, finish, 0.99, 10, "mm, MPa")
    assert ours == approx(theirs.modified / max(theirs.Ka, 1), rel=0.005)
    for name, criterion, strength in (
        ("goodman", FailureCriteria.modified_goodman, ultimate),
        ("gerber", FailureCriteria.gerber, ultimate),
        ("soderberg", FailureCriteria.soderberg, 300),
        ("elliptic", FailureCriteria.asme_elliptic, 300),
    ):
        assert udfs.FATIGUE_SAFETY(name, alternating, mean, ours, ultimate, 300) == approx(
            float(criterion(strength, ours, alternating, mean))
        )


def test_a_key_in_shear():
    keys = "Keys\nAt [m],Length [mm],Allowable shear [MPa],Allowable bearing [MPa]\n{},20,60,300"
    found = calc(member(STEEL, TURNING, SPAN, more=keys.format(0)))
    assert (governs(found), found["utilisation"]) == (
        ("FAIL", "key shear"),
        approx(15e3 / 240 / 60),
    )
    assert "no torque is put in" in said(calc(member(STEEL, TURNING, SPAN, more=keys.format(0.3))))


def test_a_key_carries_only_the_torque_put_in_at_it():
    keys = "Keys\nAt [m],Length [mm],Allowable shear [MPa],Allowable bearing [MPa]\n0.5,20,60,300"
    for first in (100, -100, -150):
        loads = f"torque,0,{first},N·m\ntorque,0.5,300,N·m\ntorque,1,{-300 - first},N·m"
        assert calc(member(STEEL, loads, SPAN, more=keys))["utilisation"] == approx(15e3 / 240 / 60)


def test_a_helical_gear_and_its_couple():
    loads = (
        "Type,At [m],Value,Unit,Pitch diameter [m],Helix angle [deg],Thrust,Mesh angle "
        "[deg]\ngear,0.5,100,N·m,0.2,30,+x,0\ntorque,0,-100,N·m"
    )
    left, right = calc(member(STEEL, loads, SPAN))["reactions"]
    radial, thrust = 1000 * tan(pi / 9) / (sqrt(3) / 2), 1000 / sqrt(3)
    # The mesh is below: its radial force lifts the shaft, and its thrust turns it anticlockwise.
    assert (left["force"], right["force"]) == approx(
        (-radial / 2 + 0.1 * thrust, -radial / 2 - 0.1 * thrust)
    )
    assert (left["force_z"], left["axial"]) == approx((500, -thrust))
    assert "Thrust" in said(calc(member(STEEL, loads.replace("+x", ""), SPAN)))


def test_a_slope_is_of_both_planes():
    loads = "Type,At [m],Value,Unit,Plane\nforce,0.5,3,kN,y\nforce,0.5,4,kN,z"
    found = calc(member(STEEL, loads, SPAN, "Allowable slope,0.012 rad"))
    assert (governs(found), found["utilisation"]) == (
        ("FAIL", "slope"),
        approx(5e3 / (16 * 200e9 * Z * 0.02) / 0.012),
    )


def test_sizing_holds_for_every_check_and_case():
    loads = (
        "Case,Type,At "
        "[m],Value,Unit\nA,force,0.3,6,kN\nB,force,0.3,-5,kN\n,torque,0,300,N·m\n,torque,1,-300,N·m"
    )
    notches = "Notches\nAt [m],Type,Radius [mm]\n0.6,shoulder,2"
    sheet = member(
        "Length [m],Diameter [mm],Material\n0.6,,C45\n0.4,,C45",
        loads,
        SPAN,
        "Fatigue safety,1.5\nFinish,machined",
        notches,
    )
    found = calc(sheet)
    assert (found["verdict"], found["capacity"]["governs"]["case"]) == ("PASS", "A")
    assert 0.9 < found["utilisation"] <= 1
    stiff = calc(f"Allowable slope,0.0005 rad\n{sheet}")
    assert (governs(stiff), stiff["utilisation"] > 0.9) == (("PASS", "slope"), True)


@pytest.mark.parametrize(
    ("header", "cell"), [("Bore ratio", 1.2), ("Bore ratio", -0.5), ("Bore [mm]", -10)]
)
def test_an_impossible_bore_of_a_tube_to_be_sized_names_its_cell(header, cell):
    segments = f"Length [m],Diameter [mm],{header},Allowable shear [MPa]\n1,,{cell},60"
    (error,) = calc(member(segments, "torque,1,1,kN·m"))["errors"]
    assert "C5" in error
    assert f"({cell}" in error


CASES = "Case,Type,At [m],Value,Unit\nDead,force,0.5,1,kN\nLive,force,0.5,2,kN\n,force,0.5,0.1,kN"


def test_the_worst_point_of_a_light_case_does_not_stand_for_all_cases():
    beam = "Length [m],Shape,E [GPa],Allowable stress [MPa]\n4,IPE 300,210,355"
    loads = "Case,Type,At [m],Value,Unit\nMiddle,force,2,100,kN\nEnd,force,0.05,{},kN"

    def worst_points(end_force):
        more = "Combinations\nName,Middle,End\nMiddle,1,0\nEnd,0,1"
        span = SPAN.replace("1,", "4,")
        sheet = member(beam, loads.format(end_force), span, "Unbraced length,0 m", more)
        checks = calc(sheet)["checks"]
        return {c["case"]: c["verdict"] for c in checks if c["check"] == "worst von mises"}

    assert worst_points(10) == {}
    assert worst_points(500)["End"] == "FAIL"


def test_each_use_gets_its_own_checks():
    more = "Combinations\nName,Use,Dead,Live\nULS,strength,1.35,1.5\nSLS,service,1,0.5"
    found = calc(
        member(
            STEEL,
            CASES,
            SPAN,
            "Allowable stress,400 MPa\nAllowable deflection,L/200\nService factor,2",
            more,
        )
    )
    by_name = {check["check"]: check for check in found["checks"]}
    assert (by_name["sigma"]["case"], abs(by_name["sigma"]["value"])) == (
        "ULS",
        approx(2 * 4450 / 4 / Z),
    )
    assert (by_name["deflection"]["case"], by_name["deflection"]["utilisation"]) == (
        "SLS",
        approx(2 * 2100 / (48 * 200e9 * Z * 0.02) / 0.005),
    )


@pytest.mark.parametrize(
    ("table", "word"),
    [
        ("Name,Dead\nA,1", "'Live' is in no combination"),
        ("Name,Dead,Live,Snow\nA,1,1,1", "'Snow'"),
        ("Name,Use,Dead,Live\nA,service,1,1", "no combination is for strength"),
        ("Name,Dead,Live\nA,1,1\nA,1,0", "two combinations"),
    ],
)
def test_combinations_that_leave_something_out(table, word):
    found = calc(
        member(
            STEEL,
            CASES,
            SPAN,
            "Allowable stress,400 MPa\nAllowable deflection,9 mm",
            f"Combinations\n{table}",
        )
    )
    assert (found["verdict"], word in said(found)) == ("INCOMPLETE", True)


def test_the_functions_heed_every_case_for_capacity():
    tables = (
        rows_of("Length,Diameter,Allowable shear\n1000,30,60"),
        rows_of("Case,Type,At,Value\nA,torque,1000,1500e3\nB,torque,1000,-1400e3"),
        rows_of("At,Type\n0,fixed"),
    )
    assert udfs.MEMBER_CAPACITY(*tables) == approx(60 * pi * 30**3 / 16 / 1500e3)


DISCS = (
    "Segments\nLength [m],Diameter [mm],G [GPa],Density [kg/m3],Allowable shear "
    "[MPa]\n1,40,80,0,60\nLoads\nType,At [m],Value,Unit\ntorque,1,10,N·m\nSupports\nAt "
    "[m],Type\n0,fixed\nDiscs\nAt [m],{}\n1,{}"
)
NATURAL = sqrt(80e9 * Z * 0.04 / 2)


@pytest.mark.parametrize(
    ("labels", "share", "verdict"),
    [
        ("", 0.9, "INCOMPLETE"),
        ("", 0.7, "PASS"),
        ("Speed margin,15 %", 0.9, "FAIL"),
        ("Speed margin,5 %", 0.9, "PASS"),
        ("Speed margin,15 %\nOrders,1,3", 0.35, "FAIL"),
    ],
)
def test_the_distance_from_a_resonance(labels, share, verdict):
    found = calc(f"Speed,{share * NATURAL} rad/s\n{labels}\n" + DISCS.format("Inertia [kg·m²]", 2))
    assert (found["torsional_frequencies"], found["verdict"]) == (approx([NATURAL]), verdict)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("GD² [kg·m²]", 8),
        ("WR² [kg·m²]", 2),
        ("Inertia [kg·cm²]", 2e4),
        ("Mass [kg],Diameter [m]", "16,1"),
        ("Inertia [lb·ft²]", 2 / 0.04214011),
    ],
)
def test_the_ways_to_give_an_inertia(header, cell):
    assert calc(DISCS.format(header, cell))["torsional_frequencies"] == approx([NATURAL])


def test_discs_weigh_only_with_a_self_weight_load():
    sheet = member(
        "Length [m],Diameter [mm],Density [kg/m3]\n1,40,0",
        "force,0,0.001,N\n{}",
        SPAN,
        more="Discs\nAt [m],Mass [kg]\n0.5,100",
    )
    assert [
        value_at(calc(sheet.format(load)), "reactions.1.force") for load in ("", "self weight")
    ] == approx([0, 490.3325])
    assert job(sheet.format("self weight")).report(all_rows=True).calculations[0].working


@pytest.mark.parametrize(("start", "end", "share"), [(0, 0.4, 0), (0.4, 0.6, 0.5), (0.6, 1, 0)])
def test_a_disc_weighs_only_within_the_self_weight_load(start, end, share):
    sheet = member(
        "Length [m],Diameter [mm],Density [kg/m3]\n1,40,0",
        f"Type,At [m],To [m],Value,Unit\nforce,0,,0.001,N\nself weight,{start},{end}",
        SPAN,
        more="Discs\nAt [m],Diameter [mm],Bore [mm],Width [mm],Density [kg/m3]\n0.5,400,40,50,7850",
    )
    weight = 7850 * 9.80665 * pi / 4 * (0.4**2 - 0.04**2) * 0.05
    assert value_at(calc(sheet), "reactions.1.force") == approx(share * weight)


def test_the_lightest_of_a_family():
    beam = member(
        "Length [m],Shape,Material,Allowable stress [MPa]\n6,{},S355,200",
        "udl,,24,kN/m",
        "At [m],Type\n0,pin\n6,roller",
        "Unbraced length,0",
    )
    # 108 kN·m needs 540 cm³: an IPE 270 has 429, and an IPE 300 has 557.
    assert (
        calc(beam.format("IPE"))["segments"][0]["shape"],
        calc(beam.format("IPE 270"))["verdict"],
    ) == ("IPE 300", "FAIL")
    assert "none of the IPE" in said(calc(beam.format("IPE").replace(",24,", ",2400,")))


def test_warping_stress_fails_a_beam_or_withholds_its_pass():
    beam = member(
        "Length [m],Shape,Height [mm],Width [mm],Web [mm],Flange [mm],Material,Allowable stress "
        "[MPa]\n2.4,I,210,100,7,10,S355,240",
        "torque,2.4,1200,N·m",
        "At [m],Type{}",
    )
    assert [
        calc(beam.format(rest))["verdict"] for rest in ("\n0,fixed", ",Warping\n0,fixed,fixed")
    ] == ["INCOMPLETE", "FAIL"]
    assert calc(beam.format(",Warping\n0,fixed,free"))["verdict"] == "PASS"


def test_a_tapered_tube_buckles_by_its_thinner_end():
    tube = (
        "Length [m],Diameter [mm],Bore [mm],End diameter [mm],End bore [mm],E [GPa],G [GPa],"
        "Allowable shear [MPa]\n100,200,190,100.5,99.5,70,27,200"
    )
    found = calc(member(tube, "torque,100,1,kN·m"))
    stress = 16 * 1e3 * 0.1005 / (pi * (0.1005**4 - 0.0995**4))
    assert found["buckling"]["shear"] == approx(0.25 * 70e9 * 0.01**1.5 / stress)


def test_the_two_estimates_count_the_shaft_and_bracket_the_critical_speed():
    shaft = "Length [m],Diameter [mm],E [GPa],G [GPa],Density [kg/m³]\n1,40,200,80,7850"
    sheet = member(
        shaft,
        "force,0.5,1,kN",
        SPAN,
        "Speed,100 rpm\nSpeed margin,20 %",
        "Discs\nAt [m],Mass [kg]\n0.5,10",
    )
    cells = stored(as_xlsx(job(sheet).report()))

    def rpm(words):
        name, place = next(key for key, text in cells.items() if words in str(text))
        line = int(place[1:])
        under = (
            value
            for (own, cell), value in cells.items()
            if own == name and int(cell[1:]) >= line and isinstance(value, float)
        )
        return next(under)

    stiffness, own_mass = 200e9 * pi * 0.04**4 / 64, 7850 * pi * 0.02**2
    dunkerley = 1 / sqrt(10 / (48 * stiffness) + own_mass / (pi**4 * stiffness))
    exact = rpm("from the eigenproblem")
    assert rpm("Dunkerley's estimate") == approx(dunkerley * 30 / pi, rel=1e-3)
    assert rpm("Dunkerley's estimate") < exact < rpm("Rayleigh's estimate") < 1.001 * exact


def test_a_bearing_is_tagged_by_its_row():
    bearings = "At [m],Type,Allowable slope [rad]\n0,pin,\n1,bearing,0.001"
    checks = job(member(STEEL, "force,0.5,2,kN", bearings)).analyses[0].checks
    assert [c.title for c in checks if c.verdict == "FAIL"] == ["Slope at S2"]


def test_a_key_length_off_the_din_list_is_rounded_up():
    assert standard_length(0.02, ANSI) == approx(7 / 8 * 0.0254)
    assert standard_length(0.612, DIN) == approx(0.62)


@pytest.mark.parametrize(("force", "verdict"), [(76, "INCOMPLETE"), (50, "PASS")])
def test_the_safety_factor_is_held_against_the_yield_of_a_thick_bar(force, verdict):
    # 448 and 295 MPa. The thin bar's yield is 1000 MPa, and this one's is about 700.
    bar = "Length [m],Diameter [mm],Material,Safety factor\n1,120,34CrNiMo6,2"
    assert calc(member(bar, f"force,1,{force},kN"))["verdict"] == verdict


def test_a_key_is_tagged_by_its_row():
    keys = "Keys\nAt [m],Length [mm],Allowable shear [MPa],Allowable bearing [MPa]\n0,20,60,300"
    checks = job(member(STEEL, TURNING, SPAN, more=keys)).analyses[0].checks
    assert [c.title for c in checks if c.verdict == "FAIL"] == ["Key shear at K1"]


STRUT = (
    rows_of("Length [m],Diameter [mm],E [GPa],Allowable stress [MPa]\n2,20,200,150"),
    rows_of("Type,At [m],Value [kN]\naxial,2,-20"),
    rows_of("At [m],Type\n0,pin\n2,roller"),
)
EULER = pi**3 * 200e9 * 0.02**4 / 64 / 2**2


def test_the_functions_heed_buckling_as_a_sheet_does():
    assert udfs.MEMBER_CAPACITY(*STRUT) == approx(EULER / 20e3)
    assert "buckling" in udfs.MEMBER_GOVERNS(*STRUT)
    unsized = [STRUT[0][0], [2.0, None, 200.0, 150.0]]
    needed = 20 * (3 * 20e3 / EULER) ** 0.25
    assert udfs.MEMBER_DIAMETER(unsized, *STRUT[1:], None, "mm") == approx(needed)


def test_a_program_heeds_buckling_as_a_sheet_does():
    bar = tx.Segment(0, 2, tx.round_section(0.02), youngs_modulus=200e9, allowable_stress=150e6)
    strut = tx.Member(
        [bar], [tx.Load("axial", 2, -20e3)], [tx.Support(0, "pin"), tx.Support(2, "roller")]
    )
    factor, first = tx.capacity(tx.Solution(strut))
    assert (factor, first.utilisation) == approx((EULER / 20e3, 20e3 / EULER))
    assert max(each.utilisation for each in tx.demands(tx.Solution(strut))) == approx(20e3 / EULER)


def test_a_shaft_is_sized_to_stay_below_its_yield():
    segments = "Length [m],Diameter [mm],Yield [MPa],Allowable shear [MPa]\n1,,173.205,500"
    found = calc(member(segments, "torque,1,1,kN·m"))
    assert (found["verdict"], found["segments"][0]["required_diameter"]) == (
        "PASS",
        approx((16e3 / (pi * 100e6)) ** (1 / 3), rel=1e-5),
    )


def test_the_units_that_are_shown_choose_no_size():
    sheet = member("Length [m],Diameter [mm],Allowable shear [MPa]\n1,,60", "torque,1,1,kN·m")
    assert job(sheet, "US").as_json()["calcs"][0]["segments"][0]["diameter"] == approx(0.044)


def test_a_drawn_section_that_no_shape_names_is_mentioned():
    plates = "Plates Spare\nLength [mm],Thickness [mm]\n50,5"
    assert "'Plates Spare' was not used" in said(calc(member(STEEL, TURNING, SPAN, more=plates)))
