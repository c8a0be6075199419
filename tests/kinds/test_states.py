"""The worst state is found wherever it hides: in a case, on a side, or at an end of a range."""

from itertools import pairwise
from math import pi, sqrt, tan
from types import SimpleNamespace

import pytest
from pytest import approx

import torsion_xl as tx
from samples import SPAN, calc, job, member
from torsion_xl.kinds.common.resonance import speed_diagram

STEEL = "Length [m],Diameter [mm],Ultimate [MPa],Yield [MPa],E [GPa],G [GPa]\n1,40,700,500,200,80"
Z = pi * 0.04**3 / 32
EI = 200e9 * Z * 0.02
KEY = "Keys\nAt [m],Length [mm],Allowable shear [MPa],Allowable bearing [MPa]\n{},{},200,100"
GEARS = (
    "Case,Type,At [m],Value,Unit,Pitch diameter [m],Mesh angle [deg],Helix angle [deg],Cone "
    "angle [deg],Thrust"
)
THREE = "Combinations\nName,A\nFirst,0.1\nMiddle,{}\nLast,0.2"
both_ends = pytest.mark.parametrize("x", [0.25, 0.75])


def said(found):
    return " ".join(found["warnings"] + found["errors"])


def check(found, key):
    return max(
        (c for c in found["checks"] if c["check"] == key), key=lambda c: c["utilisation"] or 0
    )


@both_ends
@pytest.mark.parametrize(
    ("column", "key", "value"),
    [
        ("Allowable slope [rad]", "slope", 1e3 * 0.25 * 0.75 * 0.5 / (3 * EI)),
        ("Allowable deflection [m]", "deflection", 1e3 * (0.25 * 0.75) ** 2 / (3 * EI)),
    ],
)
def test_a_limit_at_a_gear(x, column, key, value):
    loads = f"Case,Type,At [m],Value,Unit,{column}\nA,force,{x},1,kN,{value / 1.25}"
    found = calc(member(STEEL, loads, SPAN, more=THREE.format(1)))
    assert (found["verdict"], check(found, key)["case"], found["utilisation"]) == (
        "FAIL",
        "Middle",
        approx(1.25),
    )


@pytest.mark.parametrize(("angles", "sign"), [("30,", -1), (",30", 1)])
def test_only_a_helical_thrust_turns_round_with_the_torque(angles, sign):
    loads = f"{GEARS}\nA,gear,0.5,100,N·m,0.2,0,{angles},+x\nA,torque,0,-100,N·m"
    found = calc(member(STEEL, loads, SPAN, more="Combinations\nName,A\nOn,1\nBack,-1"))
    forward, reverse = (case["reactions"] for case in found["cases"])
    assert reverse[0]["axial"] == approx(sign * forward[0]["axial"])
    assert sum(r["force"] for r in reverse) == approx(sum(r["force"] for r in forward))


@both_ends
def test_torque_variation_acts_on_the_gear_forces_and_the_key(x):
    loads = f"{GEARS}\nA,gear,{x},200,N·m,0.2,0\nA,torque,{1 - x},-200,N·m"
    labels = "Fatigue safety,1\nEndurance limit,200 MPa\nTorque variation,0.5"
    notch = f"Notches\nAt [m],Type,Kf,Kfs\n{x},keyseat,1,1"
    found = calc(
        member(STEEL, loads, SPAN, labels, "\n\n".join([notch, KEY.format(x, 30), THREE.format(1)]))
    )
    bending = 1.5 * 2000 * sqrt(1 + tan(pi / 9) ** 2) * 0.1875 / Z
    assert found["notches"][0]["alternating_stress"] == approx(
        sqrt(bending**2 + 3 * (100 / (2 * Z)) ** 2)
    )
    key = check(found, "key bearing")
    assert (key["verdict"], key["case"], key["value"]) == (
        "FAIL",
        "Middle, peak torque",
        approx(4 * 300 / (0.04 * 0.008 * 0.03)),
    )


@both_ends
def test_two_drives_on_one_hub_each_load_its_key(x):
    loads = (
        f"Case,Type,At [m],Value,Unit\nA,torque,{x},300,N·m\nA,torque,{x},-280,N·m\n"
        "A,torque,0.5,-20,N·m"
    )
    found = calc(member(STEEL, loads, SPAN, more=f"{KEY.format(x, 30)}\n\n{THREE.format(1)}"))
    assert (found["verdict"], found["keys"][0]["torque"]) == ("FAIL", approx(300))


def test_a_key_carries_a_torque_that_is_put_in_along_it():
    found = calc(
        member(STEEL, "torque,0.51,300,N·m\ntorque,0,-300,N·m", SPAN, more=KEY.format(0.5, 30))
    )
    assert found["keys"][0]["torque"] == approx(300)


@pytest.mark.parametrize(
    ("header", "size", "label", "width"),
    [
        ("mm", 40, "", 0.012),
        ("in", 1.5, "", 0.009525),
        ("mm", 40, "ANSI", 0.009525),
        ("in", 1.5, "DIN", 0.012),
    ],
)
@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_standard_of_a_key(header, size, label, width, units):
    sheet = member(
        f"Length [m],Diameter [{header}]\n1,{size}",
        "torque,1,100,N·m",
        labels=f"Key standard,{label}",
        more=KEY.format(1, 30),
    )
    assert job(sheet, units).as_json()["calcs"][0]["keys"][0]["width"] == approx(width)


@pytest.mark.parametrize("is_mirrored", [False, True])
@pytest.mark.parametrize(
    ("bore", "x", "length", "verdict", "word"),
    [
        ("", 0.5, 40, "PASS", ""),
        ("", 0.5, 61, "INCOMPLETE", "on a seat of 60"),
        ("", 0.485, 40, "PASS", "runs into a shoulder"),
        (31, 0.5, 40, "INCOMPLETE", "cuts through a wall"),
    ],
)
def test_a_key_must_fit(is_mirrored, bore, x, length, verdict, word):
    x = 1 - x if is_mirrored else x
    segments = (
        f"Length [m],Diameter [mm],Bore [mm]\n0.47,50\n0.02,40,{bore}\n0.02,40,{bore}\n"
        f"0.02,40,{bore}\n0.47,50"
    )
    found = calc(member(segments, f"torque,{x},100,N·m", more=KEY.format(x, length)))
    assert (found["verdict"], word in said(found), bool(found["warnings"])) == (
        verdict,
        True,
        bool(word),
    )


@pytest.mark.parametrize("sizes", [(40, 55), (55, 40)])
def test_an_undercut_is_at_least_as_sharp_as_the_shoulder(sizes):
    segments = "Length [m],Diameter [mm],Material\n0.5,{},C45\n0.5,{},C45".format(*sizes)
    notch = "Notches\nAt [m],Type,Radius [mm],Depth [mm]\n0.5,undercut,0.8,0.3"
    found = calc(
        member(segments, "force,0.5,3,kN", SPAN, "Fatigue safety,1.5\nFinish,machined", notch)
    )
    assert (found["verdict"], found["notches"][0]["kt"] >= 2.77) == ("FAIL", True)  # by DIN 743-2


@pytest.mark.parametrize("notch", ["shoulder,{}", "keyseat,{}", "ring groove,{},1"])
def test_a_sharper_notch_is_never_safer(notch):
    def factors(radius):
        x = 0.5 if notch.startswith("shoulder") else 0.25
        rows = f"Notches\nAt [m],Type,Radius [mm],Depth [mm]\n{x},{notch.format(radius)}"
        segments = "Length [m],Diameter [mm],Material\n0.5,40,C45\n0.5,48,C45"
        loads = "force,0.5,1,kN\ntorque,0,100,N·m\ntorque,1,-100,N·m"
        found = calc(member(segments, loads, SPAN, "Fatigue safety,1\nFinish,ground", rows))[
            "notches"
        ][0]
        return found["kf"], found["kfs"]

    for column in zip(*map(factors, (4, 2, 1.001, 0.999, 0.9, 0.79, 0.5, 0.25)), strict=True):
        assert all(b >= a * 0.999 for a, b in pairwise(column))


@pytest.mark.parametrize(("limit", "verdict"), [(200, "PASS"), (110, "INCOMPLETE"), (35, "FAIL")])
def test_an_open_mesh_angle(limit, verdict):
    # The pull of 1 kN adds to 2 kN, or takes from it: 119 or 40 MPa in bending, and 8 MPa of shear.
    loads = (
        "Type,At [m],Value,Unit,Pitch diameter [m]\nforce,0.5,-2,kN\nsprocket,0.5,100,N·m,0.2\n"
        "torque,1,-100,N·m"
    )
    found = calc(member(STEEL, loads, SPAN, f"Allowable stress,{limit} MPa"))
    assert (found["verdict"], "Mesh angle" in said(found)) == (verdict, True)
    if verdict == "PASS":
        assert check(found, "von mises")["value"] == approx(sqrt(750**2 + 0.75 * 100**2) / Z)


def cases(values):
    rows = (f"C{i},force,0.5,{value},N" for i, value in enumerate(values))
    return "\n".join(["Case,Type,At [m],Value,Unit", *rows])


def test_every_selection_of_six_cases():
    found = calc(
        member(STEEL, cases([-500, 900, -400, 800, 700, -100]), SPAN, "Allowable stress,90 MPa")
    )
    worst = check(found, "sigma")
    assert (found["verdict"], worst["case"], worst["value"]) == (
        "FAIL",
        "C1 + C3 + C4",
        approx(600 / Z),
    )


def test_the_loads_with_no_case_are_also_checked_alone():
    found = calc(
        member(STEEL, cases([-900]) + "\n,force,0.5,1000,N", SPAN, "Allowable stress,30 MPa")
    )
    assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(250 / Z / 30e6))


@pytest.mark.parametrize(("middle", "verdict"), [(100, "PASS"), (-100, "INCOMPLETE")])
def test_more_than_six_cases(middle, verdict):
    found = calc(
        member(
            STEEL, cases([100, 100, 100, middle, 100, 100, 100]), SPAN, "Allowable stress,90 MPa"
        )
    )
    assert (found["verdict"], "relieves" in said(found)) == (verdict, middle < 0)


def test_each_of_many_cases_is_solved_on_its_own_loads():
    rows = "\n".join(f"C{i},force,{i / 20},{3000 if i == 7 else 100},N" for i in range(1, 20))
    table = "Combinations\nName," + ",".join(f"C{i}" for i in range(1, 20))
    table += "".join(f"\nOnly {i}{',' * i}1" for i in range(1, 20))
    sheet = member(
        STEEL,
        f"Case,Type,At [m],Value,Unit\n{rows}",
        SPAN,
        "Allowable stress,100 MPa\nAllowable deflection,L/100",
        table,
    )
    worst = check(calc(sheet), "sigma")
    assert (worst["case"], worst["x"], worst["value"]) == (
        "Only 7",
        approx(0.35),
        approx(3000 * 0.35 * 0.65 / Z),
    )
    assert job(sheet).report(all_rows=True).verdict == "FAIL"


def test_too_many_cases_are_refused():
    assert "at most 1,000" in said(calc(member(STEEL, cases([1] * 1001), SPAN)))


def test_an_unknown_balances_its_own_case_and_shares_the_rest():
    loads = (
        "Case,Type,At [m],Value,Unit\n,torque,0.5,100,N·m\nA,torque,0,800,N·m\n"
        "A,torque,0.6,?,N·m\nB,torque,1,-700,N·m\nB,torque,0.3,?,N·m"
    )
    found = calc(member(STEEL, loads, SPAN, more="Combinations\nName,A,B\nBoth,1,1"))
    assert [each["value"] for each in found["unknown_loads"]] == approx([-850, 650])


@pytest.mark.parametrize(("force", "verdict"), [(12, "PASS"), (13, "INCOMPLETE")])
def test_a_stress_over_the_yield_in_service(force, verdict):
    table = "Combinations\nName,Use,A\nULS,strength,0.1\nSLS,service,1\nLight,service,0.5"
    found = calc(
        member(
            STEEL,
            f"Case,Type,At [m],Value,Unit\nA,force,0.5,{force},kN",
            SPAN,
            "Allowable stress,400 MPa",
            table,
        )
    )
    assert (found["verdict"], "beyond the yield" in said(found)) == (verdict, verdict != "PASS")


ROTOR = "Length [m],Diameter [mm],G [GPa],Density [kg/m3],Allowable shear [MPa]\n1,40,80,0,60"
NATURAL = sqrt(80e9 * Z * 0.04 / 2) * 30 / pi  # 957 rpm
DISC = "Discs\nAt [m],Inertia [kg·m²]\n1,2"


@pytest.mark.parametrize(
    ("typed", "margin"),
    [
        ("600 to 1800 rpm", 0),
        ("600 rpm to 700 rpm", 1 - 700 / NATURAL),
        ("1500-1800 rpm", 1500 / NATURAL - 1),
        ("1800–1500,rpm", 1500 / NATURAL - 1),
        ("10 Hz to 700 rpm", 1 - 700 / NATURAL),
    ],
)
def test_a_range_of_speeds(typed, margin):
    sheet = member(ROTOR, "torque,1,10,N·m", labels=f"Speed,{typed}\nSpeed margin,20 %", more=DISC)
    found = calc(sheet)
    assert check(found, "torsional frequency margin")["value"] == approx(margin)
    assert job(sheet).report(all_rows=True).verdict == ("PASS" if margin else "FAIL")


def test_a_power_gives_its_greatest_torque_at_the_lowest_speed():
    shaft = calc(member(ROTOR, "power,1,6,kW", labels="Speed,300 to 600 rpm"))
    row = calc("Power [kW],Speed [rpm],Diameter [mm],Allowable shear [MPa]\n6,300 to 600,40,60")
    assert [shaft["utilisation"], row["utilisation"]] == approx([600 / pi / (2 * Z) / 60e6] * 2)


def test_each_case_runs_at_its_own_speed():
    rows = (f"{name},power,1,1,kW,{speed}" for name, speed in (("A", 300), ("B", 950), ("C", 2000)))
    loads = "\n".join(["Case,Type,At [m],Value,Unit,Speed [rpm]", *rows])
    found = calc(member(ROTOR, loads, labels="Speed margin,20 %", more=DISC))
    worst = check(found, "torsional frequency margin")
    assert (found["verdict"], worst["case"], worst["value"]) == (
        "FAIL",
        "B",
        approx(1 - 950 / NATURAL),
    )


@pytest.mark.parametrize(("at", "held", "free"), [(0.25, 0, 1), (0.75, 1, 0)])
def test_a_disc_at_a_coupling_is_taken_on_its_worse_side(at, held, free):
    supports = (
        f"At [m],Type,Torsional stiffness [N·m/rad]\n{held},fixed\n{at},flexible coupling,5000"
    )
    soft = sqrt(1 / (1 / 5000 + 0.25 / (80e9 * Z * 0.04)) / 2)
    labels = f"Speed,{soft} rad/s\nSpeed margin,20 %"
    found = calc(
        member(
            ROTOR,
            f"torque,{free},1,N·m",
            supports,
            labels,
            f"Discs\nAt [m],Inertia [kg·m²]\n{at},2",
        )
    )
    assert (found["verdict"], found["torsional_frequencies"]) == ("FAIL", approx([soft], rel=1e-5))


@both_ends
def test_the_root_of_a_groove_is_held_to_the_allowable_shear(x):
    groove = f"Notches\nAt [m],Type,Depth [mm],Radius [mm]\n{x},groove,4,4\n\n{THREE.format(1)}"
    labels = "Fatigue safety,1.5\nFinish,machined\nAllowable shear,30 MPa"
    sheet = member(
        STEEL, "Case,Type,At [m],Value,Unit\nA,torque,1,300,N·m", labels=labels, more=groove
    )
    assert calc(sheet)["utilisation"] == approx(16 * 300 / (pi * 0.032**3) / 30e6)
    assert job(sheet).report(all_rows=True).verdict == "FAIL"


def test_stock_sizes_pass_where_a_stiffer_span_lets_the_tip_drop():
    segments = "Length [m],Diameter [mm],E [GPa],Allowable stress [MPa]\n0.3,,200,100\n0.5,,200,100"
    supports = "At [m],Type\n0,pin\n0.3,roller"
    found = calc(
        member(
            segments, "force,0.15,1900,N\nforce,0.8,80,N", supports, "Allowable deflection,0.3 mm"
        )
    )
    assert found["verdict"] == "PASS"


def test_the_capacity_stops_at_the_yield():
    found = calc(member(STEEL, "torque,1,1,kN·m", labels="Allowable twist,60 deg"))
    assert found["capacity"]["factor"] == approx(500e6 / sqrt(3) * 2 * Z / 1e3)


@pytest.mark.parametrize("limit", ["Safety factor,2", "Allowable twist,60 deg"])
def test_a_schedule_sizes_a_shaft_as_a_member_does(limit):
    sheet = f"Material,S355\n{limit}\nTorque [N·m],Length [m],Diameter [mm]\n4500,1,"
    row = calc(sheet)["rows"][0]
    shaft = calc(
        member("Length [m],Diameter [mm],Material\n1,,S355", "torque,1,4500,N·m", labels=limit)
    )
    assert row["required_diameter"] == approx(shaft["segments"][0]["required_diameter"], rel=1e-3)
    assert job(sheet).report().verdict == shaft["verdict"] == "PASS"


def test_demands_heed_each_load_case():
    loads = [tx.Load("force", 1, 2000, case="a"), tx.Load("force", 1, -1900, case="b")]
    bar = tx.Segment(0, 1, tx.round_section(0.04), allowable_stress=120e6)
    (worst,) = tx.demands(tx.Solution(tx.Member([bar], loads, [tx.Support(0)])))
    assert worst.utilisation == approx(2000 / Z / 120e6)


@pytest.mark.parametrize(
    ("segments", "load", "is_listed"),
    [
        ("Length [m],I [cm4],Z [cm3]\n1,100,20", "force,0.5,1,kN", True),
        ("Length [m],Area [cm2]\n1,10", "axial,1,1,kN", False),
        (STEEL, "force,0.5,1,kN", False),
    ],
)
def test_the_report_says_when_the_shear_force_is_not_checked(segments, load, is_listed):
    listed = " ".join(job(member(segments, load, SPAN)).report().calculations[0].not_checked)
    assert ("Stress from the shear force" in listed) == is_listed


def test_campbells_diagram_shows_the_modes_that_the_orders_reach():
    modes = [SimpleNamespace(value=value) for value in (100.0, 290.0, 310.0)]
    group = SimpleNamespace(modes=modes, orders=[1, 2], noun="Frequency")
    diagram = speed_diagram(group, [(100.0, 100.0)])  # drawn up to 1.5 times the speed
    assert [curve.name for curve in diagram.others] == ["order 2", "mode 1", "mode 2"]


OPEN_MESHES = "Type,At [m],Value,Unit,Pitch diameter [m],Plane"


def test_an_idler_has_two_meshes():
    loads = f"{OPEN_MESHES}\ngear,0.5,200,N·m,0.2\ngear,0.5,-200,N·m,0.2"
    opposite = 4000 / 4 / Z  # the tangential forces add, and the radial ones cancel
    for share, verdict in ((0.9, "INCOMPLETE"), (1.1, "PASS")):
        found = calc(member(STEEL, loads, SPAN, f"Allowable stress,{share * opposite} Pa"))
        assert found["verdict"] == verdict


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "INCOMPLETE"), (1.01, "PASS")])
def test_a_mesh_angle_that_fails_between_the_usual_ones(share, verdict):
    loads = (
        f"{OPEN_MESHES}\ngear,0.5,200,N·m,0.1\ntorque,0,-200,N·m\n"
        "force,0.5,3850,N\nforce,0.5,-1800,N,,horizontal"
    )
    in_line = (4000 * sqrt(1 + tan(pi / 9) ** 2) + sqrt(3850**2 + 1800**2)) / 4 / Z
    limit = share * sqrt(in_line**2 + 3 * (100 / Z) ** 2)
    assert calc(member(STEEL, loads, SPAN, f"Allowable stress,{limit} Pa"))["verdict"] == verdict


def test_a_range_across_a_resonance_needs_no_margin_to_be_seen():
    train = (
        "Allowable shear,60 MPa\nPower,5 kW\nSpeed,600 to 1800 rpm\n\n"
        "Length [m],Diameter [mm],G [GPa],Input teeth,Output teeth,Input inertia [kg·m²],"
        "Output inertia [kg·m²]\n0.8,25,80,,20,0.1,\n1.2,35,80,60,,,2"
    )
    discs = "Discs\nAt [m],Inertia [kg·m²]\n1,2"  # at 957 rpm
    shaft = member(STEEL, "torque,1,9,N·m", labels=train.split("\n\n")[0], more=discs)
    for sheet in (train, shaft.replace("Power,5 kW\n", "")):
        assert (calc(sheet)["verdict"], "a resonance" in said(calc(sheet))) == ("INCOMPLETE", True)
        assert job(sheet).report().verdict == "INCOMPLETE"


@pytest.mark.parametrize("speed", ["600 to 3000 rpm", "2424 1/min"])
def test_a_speed_under_a_name_that_we_do_not_know(speed):
    labels = f"Allowable shear,60 MPa\nRunaway,{speed}"
    assert calc(member(STEEL, "torque,1,9,N·m", labels=labels))["verdict"] == "INCOMPLETE"
