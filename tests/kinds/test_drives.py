"""DIN 743, bearings, duty cycles and press fits: by hand, and where a wrong PASS could hide."""

from math import log10, pi, sqrt

import pytest
from pytest import approx

import torsion_udfs as udfs
from office import differences, stored
from samples import calc, job, member, value_at
from torsion_xl.jobs import rendered
from torsion_xl.mechanics.member.searches import boundary

HOUR = 3600
STEEL = "Length [m],Diameter [mm],Material\n0.4,50,42CrMo4+QT"
DIN = "Fatigue method,DIN 743\nRoughness,6.3 µm"
PLAIN = "Name,At [m],Type\nA,0,pin\nB,0.4,bearing"
RATED = "Name,At [m],Type,Bearing type,C [kN],C0 [kN],Y,Thrust"
BALLS = f"{RATED}\nA,0,pin,ball,30,20\nB,0.4,bearing,ball,30,20"
CASES = "Case,Type,At [m],Value,Unit"
FIT = (
    "Fits\nName,At [m],Length [mm],Hub diameter [mm],Least interference [µm],"
    "Greatest interference [µm],Friction,Slip safety,Hub material\n"
)
mirrors = pytest.mark.parametrize("x", [0.1, 0.3])


def failing(found):
    return {(c["check"], c["case"]) for c in found["checks"] if (c["utilisation"] or 0) > 1}


def in_three_cases(rows):
    """`rows` has {} for a factor, which is 1 in the middle case and a tenth in the others."""
    lines = (
        f"{case},{row}"
        for case, factor in (("First", 0.1), ("Middle", 1), ("Last", 0.1))
        for row in rows(factor).split(";")
    )
    alone = "Combinations\nName,First,Middle,Last\nOne,1\nTwo,,1\nThree,,,1"
    return f"{CASES}\n" + "\n".join(lines), alone


@mirrors
def test_a_keyseat_fails_to_din_in_the_middle_case(x):
    loads, alone = in_three_cases(lambda f: f"force,{x},{22 * f},kN")
    notch = f"Notches\nAt [m],Type\n{x},keyseat\n\n{alone}"
    found = calc(member(STEEL, loads, PLAIN, DIN, notch))
    assert failing(found) == {("fatigue safety", "Two")}
    # With σbWK = 140.7 MPa from the standard's example for this shaft.
    stress = 22e3 * 0.075 / (pi * 0.05**3 / 32)
    assert found["notches"][0]["fatigue_safety"] == approx(140.7e6 / stress, rel=1e-3)


@mirrors
def test_the_peak_factor_fails_a_shaft_in_yield(x):
    loads, alone = in_three_cases(lambda f: f"torque,{x},{4 * f},kN·m;torque,0.2,{-4 * f},kN·m")
    assert calc(member(STEEL, loads, PLAIN, DIN, alone))["verdict"] == "PASS"
    found = calc(member(STEEL, loads, PLAIN, f"{DIN}\nPeak factor,3", alone))
    assert failing(found) == {("yield safety", "Two")}
    stress = 3 * 4e3 / (pi * 0.05**3 / 16)
    assert found["plain_sections"][0]["yield_safety"] == approx(518.8e6 / stress, rel=1e-3)


@pytest.mark.parametrize(
    ("segment", "words"),
    [("6,42CrMo4+QT", "7.5 to 500"), ("600,C45", "7.5 to 500"), ("50,6061-T6", "for steel")],
)
def test_outside_the_range_of_din_the_pass_is_withheld(segment, words):
    segments = f"Length [m],Diameter [mm],Material\n0.4,{segment}"
    found = calc(member(segments, "force,0.2,1,N", PLAIN, DIN))
    assert found["verdict"] == "INCOMPLETE" and words in str(found["left_out"])


def test_din_sizes_a_shaft_to_the_least_millimetre_that_passes():
    def sized(diameter):
        segments = f"Length [m],Diameter [mm],Material\n0.4,{diameter},42CrMo4+QT"
        notch = "Notches\nAt [m],Type\n0.2,keyseat"
        return calc(member(segments, "force,0.2,14,kN", PLAIN, DIN, notch))

    chosen = round(sized("")["segments"][0]["diameter"] * 1e3)
    assert [sized(each)["verdict"] for each in (chosen - 1, chosen)] == ["FAIL", "PASS"]


@mirrors
def test_a_bearing_fails_in_the_middle_case(x):
    loads, alone = in_three_cases(lambda f: f"force,{x},{8 * f},kN")
    labels = "Speed,1000 rpm\nBearing life,5000 h\nStatic safety,4"
    found = calc(member(STEEL, loads, BALLS, labels, alone))
    assert failing(found) == {("bearing life", "Two"), ("bearing static safety", "Two")}
    worst = min(found["bearings"], key=lambda each: each["life"])
    assert (worst["life"], worst["static_safety"]) == approx((5**3 * 1e6 / 1000 * 60, 20 / 6))


@pytest.mark.parametrize(
    ("bearing", "thrust", "verdict"),
    [
        ("cylindrical roller,90,90", 1, "FAIL"),
        ("cylindrical roller,90,90", -1, "FAIL"),
        ("ball,90,90,,+x", -1, "FAIL"),
        ("ball,90,90,,-x", 1, "FAIL"),
        ("ball,90,90,,+x", 1, "PASS"),
    ],
)
def test_a_bearing_must_be_able_to_take_its_thrust(bearing, thrust, verdict):
    supports = f"{RATED}\nA,0,pin,{bearing}\nB,0.4,bearing,ball,90,90"
    loads = f"force,0.2,2,kN\naxial,0.2,{thrust},kN"
    found = calc(member(STEEL, loads, supports, "Speed,100 rpm\nBearing life,1000 h"))
    assert found["verdict"] == verdict


@pytest.mark.parametrize(("thrust", "expected"), [(500, (1000, 1500)), (-3000, (4000, 1000))])
def test_a_pair_induces_thrust(thrust, expected):
    supports = f"{RATED}\nA,0,pin,tapered,90,90,2,-x\nB,0.4,bearing,tapered,90,90,2,+x"
    found = calc(member(STEEL, f"force,0.2,8,kN\naxial,0.2,{thrust},N", supports, "Speed,9 rpm"))
    assert [each["axial"] for each in found["bearings"]] == approx(expected)


def duty(stages, labels, supports=BALLS, segments=STEEL, force=8):
    table = f"Combinations\nName,Share [%],Speed [rpm],Run\n{stages}"
    return calc(member(segments, f"{CASES}\nRun,force,0.2,{force},kN", supports, labels, table))


def test_a_duty_cycle_sums_the_bearings_by_their_turns():
    found = duty("Light,60,1500,0.5\nHeavy,10,300,2\nRest,30,0,1", "Bearing life,1000 h")
    per_minute = 0.6 * 1500 / (30 / 2) ** 3 + 0.1 * 300 / (30 / 8) ** 3
    assert value_at(found, "bearings.A.life") == approx(60e6 / per_minute)
    assert found["verdict"] == "PASS"


def test_shares_that_do_not_make_a_whole_are_named():
    found = duty("Light,60,1500,0.5\nHeavy,10,300,2", "Bearing life,1000 h")
    assert found["verdict"] == "INCOMPLETE" and "70 %" in str(found["left_out"])


@pytest.mark.parametrize(("hours", "verdict"), [(5, "PASS"), (9, "FAIL")])
def test_miners_sum_fails_stages_that_each_pass_alone(hours, verdict):
    segments = (
        "Length [m],Diameter [mm],Yield [MPa],Ultimate [MPa],Endurance limit [MPa],E [GPa]\n"
        "0.4,50,400,480,200,205"
    )
    stages = "Low,40,1000,0.9\nHigh,20,1000,1.25\nMiddle,40,1000,1.15"
    force = 200e3 * pi * 0.05**3 / 32 / 0.1  # which gives the endurance limit
    found = duty(stages, f"Life,{hours} h", PLAIN, segments, force)
    slope = 3 / log10(0.9 * 480 / 200)
    damage = sum(
        share * hours * 6e4 * factor**slope / 1e6
        for share, factor in ((0.4, 0.9), (0.2, 1.25), (0.4, 1.15))
    )
    assert found["plain_sections"][0]["damage"] == approx(damage)
    assert found["verdict"] == verdict
    assert {key for key, _ in failing(found)} <= {"duty safety"}


@pytest.mark.parametrize("name", ["Duty", "Share", "Speed"])
def test_a_load_case_may_have_the_name_of_a_duty_cycles_column(name):
    loads, table = f"{CASES}\n{name},force,0.2,8,kN", f"Combinations\nName,{name}\nOne,1.5"
    found = calc(member(STEEL, loads, PLAIN, "Allowable stress,100 MPa", table))
    assert found["verdict"] == "PASS"
    assert found["utilisation"] == approx(1200 / (pi * 0.05**3 / 32) / 100e6)


def test_a_power_acts_at_the_speed_of_its_combination():
    loads = f"{CASES}\nRun,power,0.1,10,kW\nRun,power,0.3,-10,kW"
    table = "Combinations\nName,Speed [rpm],Run\nFast,1000,1\nSlow,100,1\nUsual,500,1"
    found = calc(member(STEEL, loads, PLAIN, "Allowable shear,30 MPa", table))
    assert failing(found) == {("tau", "Slow")}
    assert found["utilisation"] == approx(1e4 / (100 * pi / 30) / (pi * 0.05**3 / 16) / 30e6)


@mirrors
def test_a_fit_slips_in_the_middle_case_under_torque_and_thrust(x):
    loads, alone = in_three_cases(
        lambda f: f"torque,{x},{600 * f},N·m;torque,0.2,{-600 * f},N·m;axial,{x},{32 * f},kN"
    )
    found = calc(member(STEEL, loads, PLAIN, "", f"{FIT}Hub,{x},60,100,30,60,0.1,1.5\n\n{alone}"))
    assert failing(found) == {("slip safety", "Two")}
    pressure = udfs.FIT_PRESSURE(0.03, 50, 100, "42CrMo4+QT", None, "mm, Pa")
    assert found["fits"][0]["slip_safety"] == approx(0.1 * pressure * pi * 0.05 * 0.06 / 40e3)


def test_a_fit_yields_its_hub_or_a_thin_shaft():
    loads, hub = "torque,0.2,100,N·m\ntorque,0.4,-100,N·m", f"{FIT}Hub,0.2,60,100,60,120,0.1,1.5"
    found = calc(member(STEEL, loads, PLAIN, "", f"{hub},S235"))
    assert failing(found) == {("fit hub", None)}
    tube = "Length [m],Diameter [mm],Bore [mm],E [GPa],Yield [MPa]\n0.4,50,44,210,300"
    found = calc(member(tube, loads, PLAIN, "", f"{hub},42CrMo4+QT"))
    assert failing(found) == {("fit shaft", None)}
    limit = next(c["limit"] for c in found["checks"] if c["check"] == "fit shaft")
    assert limit == approx((1 - 0.88**2) * 300e6 / sqrt(3))


@mirrors
def test_a_fit_makes_a_notch(x):
    loads = f"force,{x},24,kN\ntorque,{x},100,N·m\ntorque,0.2,-100,N·m"
    assert calc(member(STEEL, loads, PLAIN, DIN))["verdict"] == "PASS"
    found = calc(member(STEEL, loads, PLAIN, DIN, f"{FIT}Hub,{x},60,100,30,60,0.1,1.5"))
    assert failing(found) == {("fatigue safety", None)}


def test_the_report_says_how_the_method_was_built_and_its_formulas_give_its_numbers(office):
    loads = f"{CASES}\nRun,force,0.2,4,kN\nRun,axial,0.2,1,kN\nRun,torque,0.2,300,N·m\n"
    loads += "Run,torque,0.4,-300,N·m"
    more = (
        f"{FIT}Hub,0.2,60,100,40,60,0.1,1.5\n\nNotches\nAt [m],Type,Depth [mm]\n0.1,ring groove,1"
    )
    more += "\n\nCombinations\nName,Share [%],Speed [rpm],Run\nLight,70,900,0.5\nFull,30,600,1"
    labels = f"{DIN}\nBearing life,1000 h\nBearing reliability,95 %\nTorque variation,0.2"
    data = rendered(job(member(STEEL, loads, BALLS, labels, more)).report(), ".xlsx")
    words = " ".join(map(str, stored(data).values()))
    assert all(each in words for each in ("second-hand", "Bearings", "Press fits", "DIN 743-1"))
    office.load(data)
    assert not differences(office.cells(), stored(data))


def with_a_thin_end(loads, ways=("-x", "+x"), more="", is_mirrored=False):
    """Only a thrust towards the thin end runs through it."""
    sizes = ["0.25,40,S235", "0.15,20,S235"][:: -1 if is_mirrored else 1]
    supports = "\n".join(
        f"{name},{x},bearing,tapered,200,250,1.6,{way}"
        for name, x, way in zip("AB", (0, 0.4), ways, strict=True)
    )
    segments = "\n".join(["Length [m],Diameter [mm],Material", *sizes])
    labels = "Allowable stress,140 MPa\nSpeed,10 rpm\nBuckling safety,1"
    return calc(member(segments, f"{CASES}\n{loads}", f"{RATED}\n{supports}", labels, more))


@pytest.mark.parametrize("sign", [1, -1])
def test_the_thrust_runs_to_the_bearing_that_takes_it(sign):
    found = with_a_thin_end(f",axial,0.2,{50 * sign},kN", is_mirrored=sign < 0)
    assert found["utilisation"] == approx(50e3 / (pi * 0.01**2) / 140e6)
    assert with_a_thin_end(f",axial,0.2,{-50 * sign},kN", is_mirrored=sign < 0)["verdict"] == "PASS"


def test_a_lesser_thrust_the_other_way_is_tried_too():
    table = "Combinations\nName,Run\nOne,-1.2\nTwo,1\nThree,0.1"
    found = with_a_thin_end("Run,axial,0.2,50,kN", more=table)
    assert found["verdict"] == "INCOMPLETE" and "under Two" in str(found["left_out"])
    assert with_a_thin_end(",axial,0.2,50,kN", ("", ""))["verdict"] == "INCOMPLETE"


@pytest.mark.parametrize(("ways", "expected"), [(("-x", "+x"), [0, 5e3]), (("", ""), [5e3, 5e3])])
def test_two_ball_bearings_that_both_locate_do_not_share_the_thrust(ways, expected):
    supports = f"{RATED}\nA,0,pin,ball,90,70,,{ways[0]}\nB,0.4,pin,ball,90,70,,{ways[1]}"
    found = calc(member(STEEL, "axial,0.2,5,kN", supports, "Speed,100 rpm\nBearing life,100 h"))
    assert ([each["axial"] for each in found["bearings"]], found["verdict"]) == (
        approx(expected),
        "PASS",
    )


@pytest.mark.parametrize("name", ["Rev", "Impact", "Job"])
def test_a_combination_may_have_the_name_of_a_label(name):
    table = f"Combinations\nName,Run\nOne,1\n{name},-2\nThree,1"
    found = calc(
        member(STEEL, f"{CASES}\nRun,force,0.2,8,kN", PLAIN, "Allowable stress,99 MPa", table)
    )
    assert failing(found) == {("sigma", name)}


def test_the_blank_of_a_tube_is_its_outside_diameter():
    tube = "Length [m],Diameter [mm],Bore [mm],Material\n0.4,120,100,42CrMo4+QT"
    plain, typed = (
        calc(member(tube, "force,0.2,90,kN", PLAIN, DIN + more))["utilisation"]
        for more in ("", "\nBlank diameter,120 mm")
    )
    assert plain == approx(typed)


TWISTED = "force,0.2,4,kN\ntorque,0.2,300,N·m\ntorque,0.4,-300,N·m"
KEY = "Keys\nAt [m],Length [mm],Material\n0.2,30,S235"


@pytest.mark.parametrize(
    ("supports", "labels", "more", "words"),
    [
        (BALLS.replace(",20", ""), "Peak factor,8\nSpeed,9 rpm", "", "give its C0"),
        (PLAIN, "Peak factor,4\nFatigue safety,1.5", KEY, "may yield"),
        (PLAIN, "", "Notches\nAt [m],Type,Rz [µm]\n0.1,keyseat,25", "label Roughness"),
    ],
)
def test_a_peak_or_a_roughness_is_not_passed_over(supports, labels, more, words):
    found = calc(member(STEEL, TWISTED, supports, f"{DIN}\n{labels}", more))
    assert found["verdict"] == "INCOMPLETE" and words in str(found["left_out"])


def test_the_peak_factor_acts_on_static_safety_and_slip():
    hub, labels = f"{FIT}Hub,0.2,60,100,30,60,0.1,1.5", f"{DIN}\nSpeed,9 rpm\nPeak factor,"
    plain, peak = (calc(member(STEEL, TWISTED, BALLS, labels + each, hub)) for each in "12")
    for path in ("bearings.A.static_safety", "fits.Hub.slip_safety"):
        assert value_at(peak, path) == approx(value_at(plain, path) / 2)


def test_a_stage_at_rest_needs_no_factors():
    assert duty("Run,50,900,1\nRest,50,0,0", "Bearing life,1000 h")["verdict"] == "PASS"


@pytest.mark.parametrize("name", ["Bearing", "Bearing no.", "Bearing size"])
def test_a_bearings_designation_is_a_remark(name):
    supports = f"At [m],Type,{name}\n0,pin,6210\n0.4,bearing,NU210"
    found = calc(member(STEEL, "force,0.2,1,kN", supports, f"Safety factor,2\n{name},6210"))
    assert (found["verdict"], len(found["set_aside"])) == ("PASS", 2)


def test_a_width_that_has_no_effect_is_named():
    notch = "Notches\nAt [m],Type,Width [mm]\n0.1,keyseat,14"
    assert "Width bears only" in str(calc(member(STEEL, TWISTED, PLAIN, DIN, notch))["warnings"])


def test_the_capacity_in_overload_case_1_is_where_the_safety_is_at_its_limit():
    loads, notch = (
        "force,0.2,6,kN\ntorque,0.2,2,kN·m\ntorque,0.4,-2,kN·m",
        "Notches\nAt [m],Type\n0.2,keyseat",
    )
    labels = f"{DIN}\nOverload case,1\nService factor,"
    factor = calc(member(STEEL, loads, PLAIN, f"{labels}1", notch))["capacity"]["factor"]
    assert calc(member(STEEL, loads, PLAIN, f"{labels}{factor}", notch))["utilisation"] == approx(
        1, rel=1e-5
    )


STEPPED = "Length [m],Diameter [mm],Material\n0.1,42,34CrMo4+QT\n0.3,50,34CrMo4+QT"


def at_a_shoulder(labels="", radius=2):
    loads = "force,0.2,14,kN\ntorque,0,1500,N·m\ntorque,0.4,-1500,N·m"
    notch = f"Notches\nAt [m],Type,Radius [mm]\n0.1,shoulder,{radius}"
    return calc(member(STEPPED, loads, PLAIN, f"{DIN}\n{labels}", notch))


def test_a_shoulder_to_din():
    """The first two were worked from the standard's equations by a separate program."""
    plain, hard = (at_a_shoulder(each)["notches"][0] for each in ("", "Hardening factor,1.2"))
    assert (plain["fatigue_safety"], plain["yield_safety"]) == approx((1.6286, 4.015), rel=2e-3)
    assert hard["endurance_limit"] == approx(1.2 * plain["endurance_limit"])
    bending, shear = 700 / (pi * 0.042**3 / 32), 1500 / (pi * 0.042**3 / 16)
    strength = 800e6 * (1 - 0.34 * log10(50 / 16))  # a hard skin gets no support
    assert hard["yield_safety"] == approx(strength / sqrt(bending**2 + 3 * shear**2))
    assert "too sharp" in str(at_a_shoulder(radius=0.02)["left_out"])


@pytest.mark.parametrize(
    ("segments", "more", "words"),
    [
        (STEEL, f"{FIT}Hub,0.1,60,100,30,60,0.1,1.5", "no torque or thrust"),
        (STEEL, f"{FIT}Hub,0.2,60,100,30,60,0.1", "no Slip safety"),
        (STEPPED, f"{FIT}Hub,0.12,60,100,30,60,0.1,1.5", "runs past its seat"),
        (STEPPED, f"{FIT}Hub,0.08,60,100,30,60,0.1,1.5", "runs past its seat"),
        (
            "Length [m],Diameter [mm],Bore [mm],Material\n0.4,50,20,C45",
            "Notches\nAt [m],Type,Hole [mm]\n0.1,hole,5",
            "for solid shafts",
        ),
    ],
)
def test_a_fit_or_a_notch_that_cannot_be_checked_is_named(segments, more, words):
    found = calc(member(segments, TWISTED, PLAIN, DIN, more))
    assert found["verdict"] == "INCOMPLETE" and words in str(found["left_out"] + found["errors"])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_fit_beside_a_step_carries_a_torque_of_either_sign(sign):
    loads = f"torque,0.2,{300 * sign},N·m\ntorque,0.4,{-300 * sign},N·m"
    fit = calc(member(STEPPED, loads, PLAIN, "", f"{FIT}Hub,0.2,60,100,30,60,0.1,1.5"))["fits"][0]
    assert fit["slip_safety"] == approx(0.1 * fit["least_pressure"] * pi * 0.05**2 * 0.03 / 300)


@pytest.mark.parametrize(
    ("factors", "expected"),
    [
        ("", 0.35 * 2 + 0.57 * (5 + 0.88 * 2)),
        ("0.4,0.44,1.4", 0.44 * 2 + 1.4 * (5 + 0.57 * 2)),
        ("0.4", None),
    ],
)
def test_an_angular_pair_takes_the_factors_of_40_degrees_or_those_that_are_typed(factors, expected):
    supports = "Name,At [m],Type,Bearing type,C [kN],Thrust,e,X,Y\n" + "\n".join(
        f"{start},angular contact,60,{way},{factors}"
        for start, way in (("A,0,pin", "-x"), ("B,0.4,bearing", "+x"))
    )
    found = calc(member(STEEL, "force,0.2,4,kN\naxial,0.2,5,kN", supports, "Speed,100 rpm"))
    if expected:
        assert value_at(found, "bearings.B.equivalent_load") == approx(1e3 * expected)
    else:
        assert "give X and Y" in str(found["errors"])


def test_two_locating_bearings_take_the_thrust_of_a_warmed_shaft():
    segments = "Length [m],Diameter [mm],E [GPa],Alpha [1/°C]\n0.4,20,200,1e-5"
    supports = f"{RATED}\nA,0,pin,ball,90,70\nB,0.4,pin,ball,90,70"
    found = calc(member(segments, "temperature,,10,°C", supports, "Speed,100 rpm"))
    assert value_at(found, "bearings.A.axial") == approx(200e9 * 1e-4 * pi * 0.01**2)


def left_out(found):
    return str(found["left_out"]) if found["verdict"] == "INCOMPLETE" else found["verdict"]


@pytest.mark.parametrize(
    ("stage", "words"),
    [("-900,1", "does not turn the torques"), ("-900,-1", "PASS"), ("900,-1", "PASS")],
)
def test_a_speed_under_zero_does_not_quietly_keep_the_torque(stage, words):
    loads = f"{CASES}\nRun,power,0,9,kW\nRun,power,0.2,-9,kW\nRun,force,0.2,1,kN"
    table = "Combinations\nName,Share [%],Speed [rpm],Run\n"
    table += f"First,30,900,1\nBack,40,{stage}\nLast,30,900,0.5"
    assert words in left_out(calc(member(STEEL, loads, BALLS, "Bearing life,1000 h", table)))


def test_a_stage_that_is_only_for_service_withholds_the_pass():
    table = "Combinations\nName,Use,Share [%],Run\nFirst,,30,1\nHard,{},40,9\nLast,,30,1"
    found = [
        calc(member(STEEL, f"{CASES}\nRun,force,0.2,6,kN", PLAIN, DIN, table.format(use)))
        for use in ("service", "")
    ]
    assert "its strength counts" in left_out(found[0]) and found[1]["verdict"] == "FAIL"


@pytest.mark.parametrize(
    ("life", "words"),
    [("2000 h", "PASS"), ("2100 h", "wears out"), ("1.2e8", "PASS"), ("1.3e8", "wears out")],
)
@mirrors
def test_a_bearing_with_no_life_of_its_own_must_last_as_long_as_the_shaft(x, life, words):
    # (30 / 6)³ is 125 million turns, or 2,083 h.
    labels = f"{DIN}\nSpeed,1000 rpm\nDesign life,{life}"
    assert words in left_out(calc(member(STEEL, f"force,{x},8,kN", BALLS, labels)))


@pytest.mark.parametrize("method", [DIN, "Fatigue safety,1.2\nFinish,machined"])
@pytest.mark.parametrize(
    ("stage", "expected"),
    [("0,5.5", set()), ("1,5.5", {"fatigue safety"}), ("0,14", {"yield safety"})],
)
def test_a_shaft_at_rest_is_bent_steadily(method, stage, expected):
    # 5.5 times 8 kN gives 359 MPa, which is over the endurance limit and under the yield.
    found = duty(f"First,40,900,1\nParked,20,{stage}\nLast,40,900,0.5", method, PLAIN)
    assert expected <= {key for key, case in failing(found) if case == "Parked"}
    assert found["verdict"] == ("FAIL" if expected else "PASS")


def test_torque_variation_may_be_for_the_bearings_alone():
    loads = "Type,At [m],Value,Unit,Offset [mm]\nforce,0.2,8,kN,10\ntorque,0,?,N·m"
    labels = "Speed,1000 rpm\nBearing life,1000 h\nTorque variation,0.25"
    found = calc(member(STEEL, loads, BALLS, labels))
    assert found["verdict"] == "PASS"
    assert value_at(found, "bearings.A.static_safety") == approx(20 / 5)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("Combinations", "Duty cycle"),
        ("Name,Share [%]", "Stage,Time [%]"),
        ("Share [%]", "% of time"),
        ("Bearing life", "Minimum bearing life"),
        ("Bearing life", "Required L10 life"),
        ("DIN 743", "DIN 743-1"),
        ("Length [mm],Hub", "Hub width [mm],Hub"),
        ("Friction", "µ"),
        (",ball,", ",single row deep groove ball,"),
    ],
)
def test_a_drive_in_a_designers_words(ours, theirs):
    loads = f"{CASES}\nRun,torque,0,200,N·m\nRun,torque,0.2,-200,N·m\nRun,force,0.2,2,kN"
    more = f"{FIT}Hub,0.2,40,90,50,60,0.12,,C45\n\n"
    more += "Combinations\nName,Share [%],Speed [rpm],Run\nLight,70,900,0.5\nFull,30,600,1"
    text = member(STEEL, loads, BALLS, f"{DIN}\nBearing life,9000 h\nSlip safety,1.5", more)
    plain, other = calc(text), calc(text.replace(ours, theirs))
    assert ours in text and other["verdict"] == "PASS"
    assert (other["bearings"], other["fits"]) == (plain["bearings"], plain["fits"])


@pytest.mark.parametrize("speeds", [(1800, 300), (300, 1800)])
@pytest.mark.parametrize("stalled", ["0", ""])
def test_a_power_in_a_stage_with_no_speed_needs_the_rated_one(speeds, stalled):
    loads = f"{CASES}\nRun,power,0,20,kW\nRun,power,0.4,-20,kW"
    table = "Combinations\nName,Run,Speed [rpm]\nA,1,{}\nStall,{},{}\nB,1,{}"
    table = table.format(speeds[0], 9, stalled, speeds[1])
    open_, rated = (
        calc(member(STEEL, loads, PLAIN, f"Allowable shear,90 MPa{more}", table))
        for more in ("", "\nSpeed,600 rpm")
    )
    assert open_["verdict"] == "INCOMPLETE" and "the rated one" in str(open_["errors"])
    shear = 9 * 20e3 / (20 * pi) * 16 / (pi * 0.05**3)
    assert (rated["verdict"], rated["utilisation"]) == ("FAIL", approx(shear / 90e6))


@pytest.mark.parametrize("method", [DIN, "Finish,machined"])
def test_a_hollow_shaft_has_the_strength_of_the_bar_that_it_was_bored_from(method):
    segments = "Length [m],Diameter [mm],Bore [mm],Material\n0.4,200,160,42CrMo4+QT"
    loads = "torque,0,230,kN·m\ntorque,0.4,-230,kN·m"
    found = calc(member(segments, loads, PLAIN, f"{method}\nFatigue safety,1.5"))
    stress = sqrt(3) * 230e3 * 16 * 0.2 / (pi * (0.2**4 - 0.16**4))
    strength = 900e6 * (1 - 0.34 * log10(200 / 16))
    assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(1.5 * stress / strength))


@pytest.mark.parametrize("typed", ["Life,500000 cycles", "Life,5e5,cycles", "Life [cycles],5e5"])
def test_a_life_may_say_that_it_is_in_cycles(typed):
    plain, found = (
        calc(member(STEEL, "force,0.2,40,kN", PLAIN, f"Finish,machined\n{life}"))
        for life in ("Cycles,500000", typed)
    )
    assert (found["verdict"], found["checks"]) == (plain["verdict"], plain["checks"])
    assert found["checks"]


@pytest.mark.parametrize(("start", "end"), [(100, 160), (240, 300)])
@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("From [mm],To [mm]", "{0},{1}"),
        ("From [mm],To [mm]", "{1},{0}"),
        ("Start [mm],Length [mm]", "{0},60"),
        ("From [mm],To [mm],Length [mm]", ",{1},60"),
    ],
)
def test_a_fit_that_is_placed_by_an_end_has_its_notches_between_its_ends(start, end, header, cells):
    loads, alone = in_three_cases(lambda f: f"force,0.2,{22 * f},kN")
    fit = (
        FIT.replace("At [m],Length [mm]", header) + f"Hub,{cells.format(start, end)},90,50,60,0.12"
    )
    found = calc(member(STEEL, loads, PLAIN, DIN, f"{fit}\n\n{alone}"))
    assert failing(found) == {("fatigue safety", "Two")}
    worst = min(found["notches"], key=lambda notch: notch["fatigue_safety"])
    assert worst["alternating_stress"] == approx(11e3 * 0.16 / (pi * 0.05**3 / 32))
    places = sorted(notch["x"] for notch in found["notches"])
    assert places == approx([start / 1e3, (start + end) / 2e3, end / 1e3])


@pytest.mark.parametrize("cells", ["0,60,", "0,,60", ",60,60"])
def test_a_key_that_starts_at_its_coupling_carries_its_torque(cells):
    keys = f"Keys\nFrom [mm],To [mm],Length [mm],Material\n{cells},C45"
    loads = "torque,0,200,N·m\ntorque,0.2,-200,N·m"
    found = calc(member(STEEL, loads, PLAIN, "Safety factor,2", keys))
    key = found["keys"][0]
    assert (found["verdict"], key["x"]) == ("PASS", approx(0.03))
    assert key["shear_stress"] == approx(200 / 0.025 / (0.014 * 0.06))


@pytest.mark.parametrize(
    ("cells", "words"),
    [("0,60,50,", "Length disagrees"), ("0,60,,0", "its middle"), (",60,,0", "From and To")],
)
def test_the_ends_of_a_key_must_agree_with_its_middle_and_length(cells, words):
    keys = f"Keys\nFrom [mm],To [mm],Length [mm],At [mm]\n{cells}"
    found = calc(member(STEEL, "torque,0,2,N·m\ntorque,0.2,-2,N·m", PLAIN, "", keys))
    assert words in str(found["errors"])


def three_stages(header, shares, labels, x=0.2):
    """The nearer bearing takes 3 kN, and 6 kN in the middle stage."""
    rows = "A,{},600,1\nB,{},1200,2\nC,{},600,1".format(*shares)
    force = 3 * 0.4 / max(x, 0.4 - x)
    table = f"Combinations\nName,{header},Speed [rpm],Run\n{rows}"
    return member(STEEL, f"{CASES}\nRun,force,{x},{force},kN", BALLS, labels, table)


# Shares of 1/4, 1/4 and 1/2 give a mean of 750 rpm, with 40 % of the turns at 6 kN.
DUTY_TURNS = 1e6 * 30**3 / (0.6 * 3**3 + 0.4 * 6**3)
DUTY_HOURS = DUTY_TURNS / 750 / 60  # 5,848


@mirrors
@pytest.mark.parametrize(
    ("header", "shares"),
    [("Time [h]", (4, 4, 8)), ("Hours", (25, 25, 50)), ("Share", ("30 min", "0.5 h", "1 h"))],
)
def test_shares_may_be_times(x, header, shares):
    found = calc(three_stages(header, shares, "Bearing life,6000 h", x))
    assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(6000 / DUTY_HOURS))


@mirrors
@pytest.mark.parametrize("labels", ["", "Bearing life,1000 h"])
@pytest.mark.parametrize(("hours", "verdict"), [(1400, "PASS"), (1500, "INCOMPLETE")])
def test_a_bearing_must_outlast_the_hours_of_the_stages(x, labels, hours, verdict):
    found = calc(three_stages("Hours", (hours, hours, 2 * hours), f"Safety factor,2\n{labels}", x))
    assert found["verdict"] == verdict


@pytest.mark.parametrize(
    ("life", "verdict"),
    [("400 h", "PASS"), ("390 h", "INCOMPLETE"), ("18e6", "PASS"), ("17e6", "INCOMPLETE")],
)
def test_the_life_of_the_shaft_must_cover_the_hours_of_the_stages(life, verdict):
    found = calc(
        three_stages("Hours", (100, 100, 200), f"Finish,machined\nFatigue safety,1.5\nLife,{life}")
    )
    assert found["verdict"] == verdict


def test_shares_are_all_times_or_none():
    assert "all in hours" in str(calc(three_stages("Share", ("1 h", "25 %", "2 h"), ""))["errors"])


@mirrors
@pytest.mark.parametrize(
    "life", ["270e6 rev", "270 million revolutions", "270,Mrev", "27e7 cycles"]
)
def test_a_bearing_life_may_be_in_revolutions(x, life):
    text = three_stages("Share [%]", (25, 25, 50), f"Bearing life,{life}", x)
    found = calc(text)
    assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(270e6 / DUTY_TURNS))
    assert job(text).report(all_rows=True).verdict == "FAIL"


@mirrors
def test_a_life_in_revolutions_fails_in_the_middle_case(x):
    loads, alone = in_three_cases(lambda f: f"force,{x},{8 * f},kN")
    found = calc(member(STEEL, loads, BALLS, "Speed,1000 rpm\nBearing life,130e6 rev", alone))
    assert failing(found) == {("bearing life", "Two")}
    assert found["utilisation"] == approx(130 / 5**3)


@pytest.mark.parametrize("label", ["Life", "Bearing life"])
def test_a_life_in_years_asks_for_running_hours(label):
    assert "8760 h" in str(
        calc(three_stages("Share [%]", (25, 25, 50), f"{label},5 years"))["errors"]
    )


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("0.3\n", "±30 %\n"),
        ("0.3\n", "+/- 30,%\n"),
        ("500000", "0.5 million"),
        ("500000", "5e5 revolutions"),
        (",180", ",up"),
        ("100,0", "100,Below"),
        ("-2,kN,vertical", "2,kN,up"),
        ("-9,kN/m,vertical", "9,kN/m,Upwards"),
    ],
)
def test_words_that_stand_for_a_number_or_a_sign(ours, theirs):
    loads = (
        "Type,At [m],Value,Unit,Plane,Pitch diameter [mm],Mesh angle [deg]\n"
        "sprocket,0.1,600,N·m,,150,180\nsprocket,0.3,-600,N·m,,100,0\n"
        "force,0.2,-2,kN,vertical\ndistributed force,,-9,kN/m,vertical"
    )
    text = member(STEEL, loads, PLAIN, "Finish,machined\nTorque variation,0.3\nCycles,500000")
    plain, other = calc(text), calc(text.replace(ours, theirs))
    assert text.count(ours) == 1 and other["verdict"] == "PASS"
    assert (other["checks"], other["reactions"]) == (plain["checks"], plain["reactions"])


@pytest.mark.parametrize(
    ("row", "words"), [("force,0.2,-2,kN", "both up and"), ("couple,0.2,2,N·m", "only a force")]
)
def test_up_is_refused_where_it_leaves_the_sign_open(row, words):
    loads = f"Type,At [m],Value,Unit,Direction\n{row},up"
    assert words in str(calc(member(STEEL, loads, PLAIN))["errors"])


def test_a_load_case_may_be_called_running_hours():
    loads, table = (
        f"{CASES}\nRunning hours,force,0.2,2,kN",
        "Combinations\nName,Running hours\nA,1.5",
    )
    found = calc(member(STEEL, loads, PLAIN, "Allowable stress,100 MPa", table))
    assert found["utilisation"] == approx(300 / (pi * 0.05**3 / 32) / 100e6)


@pytest.mark.parametrize("is_mirrored", [False, True])
@pytest.mark.parametrize("is_listed", [False, True])
def test_a_keyseat_under_an_overhung_load_fails_at_its_inner_end(is_mirrored, is_listed):
    hub, end, near, far = (0.4 - x if is_mirrored else x for x in (0.03, 0.06, 0.07, 0.4))
    loads, alone = in_three_cases(
        lambda f: f"force,{hub},{58 * f},kN;torque,{hub},1,N·m;torque,{far},-1,N·m"
    )
    more = f"Keys\nAt [m],Length [mm],Material\n{hub},60,C45\n\n{alone}\n\n"
    more += f"Notches\nAt [m],Type\n{hub},keyseat" * is_listed
    supports = f"At [m],Type\n{near},pin\n{far},bearing"
    text = member(STEEL, loads, supports, f"{DIN}\nFatigue safety,1.2", more)
    found = calc(text)
    assert failing(found) == {("fatigue safety", "Two")}
    worst = min(found["notches"], key=lambda notch: notch["fatigue_safety"] or 1e9)
    stress = 58e3 * 0.03 / (pi * 0.05**3 / 32)
    assert (worst["x"], worst["fatigue_safety"]) == approx((end, 140.7e6 / stress), rel=1e-3)
    assert job(text).report(all_rows=True).verdict == "FAIL"


@pytest.mark.parametrize(("start", "end"), [(150, 210), (185, 245), (170, 230)])
def test_a_keyseat_is_checked_under_its_gear_wherever_its_middle_is(start, end):
    loads = "force,0.2,17,kN\ntorque,0.2,1,N·m\ntorque,0,-1,N·m"
    keys = f"Keys\nFrom [mm],To [mm],Material\n{start},{end},C45"
    found = calc(member(STEEL, loads, PLAIN, f"{DIN}\nFatigue safety,1.2", keys))
    stress = 17e3 * 0.1 / (pi * 0.05**3 / 32)
    assert found["utilisation"] == approx(1.2 * stress / 140.7e6, rel=1e-3)
    assert len(found["notches"]) == (1 if start == 170 else 2)


def test_the_factors_that_are_typed_at_one_edge_of_a_fit_hold_all_along_it():
    def least(x):
        more = f"{FIT}Hub,0.22,60,90,50,60,0.12\n\nNotches\nAt [m],Type,Kf,Kfs\n{x},press fit,3,3"
        labels = "Finish,machined\nFatigue safety,1.5"
        found = calc(member(STEEL, "force,0.2,9,kN", PLAIN, labels, more))
        return max(notch["alternating_stress"] for notch in found["notches"])

    assert [least(0.25), least(0.22)] == approx([3 * 900 / (pi * 0.05**3 / 32)] * 2)


@pytest.mark.parametrize(
    ("hub", "cells", "words"),
    [
        (385, "370,420,,", "past the end"),
        (10, "-5,25,,", "past the end"),
        (20, ",,45,60", "a step"),
    ],
)
def test_a_key_must_lie_on_its_seat(hub, cells, words):
    segments = "Length [mm],Diameter [mm],Material\n40,35,C45\n360,45,C45"
    loads = f"torque,{hub / 1e3},100,N·m\ntorque,0.2,-100,N·m"
    keys = f"Keys\nFrom [mm],To [mm],At [mm],Length [mm],Material\n{cells},C45"
    found = calc(member(segments, loads, PLAIN, "Safety factor,2", keys))
    assert found["verdict"] == "INCOMPLETE" and words in str(found["left_out"])


@pytest.mark.parametrize("is_on_the_failing_side", [False, True])
def test_a_search_may_begin_on_a_jump_such_as_that_in_miners_sum(is_on_the_failing_side):
    for jump in (n / 7 for n in range(1, 60)):

        def damage(x, jump=jump):
            return 9.0 * (x >= jump if is_on_the_failing_side else x > jump)

        ends = (jump / 2, jump) if is_on_the_failing_side else (jump, 2 * jump)
        assert boundary(damage, *ends) == approx(jump)


def test_two_keyseats_weaken_every_section_that_both_cut():
    loads, labels = (
        "force,0.2,9,kN\ntorque,0.2,1,N·m\ntorque,0,-1,N·m",
        f"{DIN}\nFatigue safety,1.2",
    )
    one, two, in_line = (
        calc(member(STEEL, loads, PLAIN, labels, f"Keys\nFrom [mm],To [mm]\n{rows}"))
        for rows in ("170,230", "170,230\n170,220", "170,200\n200,230")
    )
    betas = [max(notch["kf"] for notch in each["notches"]) for each in (one, two, in_line)]
    assert betas[1:] == approx([1.15 * betas[0], betas[0]], rel=5e-3)


@pytest.mark.parametrize("x", [0.185, 0.215])
def test_a_keyseat_is_checked_at_the_peak_under_a_spread_load(x):
    loads = f"distributed force,,80,kN/m\ntorque,{x},1,N·m\ntorque,0,-1,N·m"
    found = calc(member(STEEL, loads, PLAIN, DIN, f"Keys\nAt [m],Length [mm]\n{x},70"))
    stress = max(notch["alternating_stress"] for notch in found["notches"])
    assert stress == approx(80e3 * 0.4**2 / 8 / (pi * 0.05**3 / 32), rel=1e-4)


def test_the_sharper_of_two_notches_on_a_key_holds_along_it():
    more = "Keys\nAt [m],Length [mm]\n0.23,60\n\nNotches\nAt [m],Type,Kf,Kfs\n"
    more += "0.23,keyseat,3,3\n0.21,sled runner,1.5,1.5"
    found = calc(member(STEEL, "force,0.2,9,kN", PLAIN, "Finish,machined\nFatigue safety,1", more))
    stress = max(notch["alternating_stress"] for notch in found["notches"])
    assert stress == approx(3 * 900 / (pi * 0.05**3 / 32))


def test_a_key_is_made_long_enough_for_the_peak():
    loads = "torque,0,500,N·m\ntorque,0.2,-500,N·m"
    labels, keys = f"{DIN}\nFatigue safety,1.2\nPeak factor,3", "Keys\nAt [m],Yield [MPa]\n0.2,300"
    found = calc(member(STEEL, loads, PLAIN, labels, keys))
    # 60 kN on half of 9 mm needs 44.4 mm.
    assert (found["verdict"], found["keys"][0]["length"]) == ("PASS", approx(0.045))


@pytest.mark.parametrize(("pin", "far", "thrust"), [(0, 1, "+x"), (1, 0, "-x")])
def test_a_shaft_that_is_pushed_only_while_its_torque_is_reversed(pin, far, thrust):
    loads = (
        "Type,At [m],Value,Unit,Pitch diameter [mm],Mesh angle [deg],Helix angle [deg],Thrust\n"
        f"gear,0.5,30,N·m,30,0,30,{thrust}\ntorque,{far},-30,N·m"
    )
    segments, labels = "Length [m],Diameter [mm],Material\n1,20,C45", "Finish,machined"
    labels += "\nFatigue safety,1.5\nTorque variation,3"
    found = calc(member(segments, loads, f"At [m],Type\n{pin},pin\n{far},bearing", labels))
    # At four times the torque, the tangential force alone bends it far beyond its yield.
    assert (found["verdict"], found["errors"]) == ("FAIL", [])
