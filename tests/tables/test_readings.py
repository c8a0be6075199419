"""Each typed thing is read, proposed, asked about or a remark."""

from math import degrees, hypot, pi, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import torsion_udfs as udfs
from samples import SPAN, calc, job, member, rows_of, workbook
from torsion_xl.calculation.working import Step
from torsion_xl.errors import FileError
from torsion_xl.output.terminal import as_text

LIMIT = "Allowable shear,60 MPa"
SHAFT = f"Torque,1 kN·m\nDiameter,50 mm\n{LIMIT}"
TAU = 16e3 / (pi * 0.05**3)  # 40.7 MPa
BAR = "Length [m],Diameter [mm],Material,Allowable stress [MPa]\n1,50,C45,200"


def state_of(sheet, typed):
    (found,) = (each for each in calc(sheet)["readings"] if each["typed"] == typed)
    return found["state"], found["means"]


def tau_of(sheet, row=0):
    return calc(sheet)["rows"][row]["tau_max"]


def steps_of(sheet):
    (calculation,) = job(sheet).report(all_rows=True).calculations
    return {b.term.label: b.term.value for b in calculation.working if isinstance(b, Step)}


@pytest.mark.parametrize(
    ("line", "state", "means"),
    [
        ("Shaft inner dia. (di),20 mm", "read", "Bore"),
        ("Diameter (inner),20 mm", "read", "Bore"),
        ("Length between joints,2 m", "proposed", "Length"),
        ("Spinner,900 rpm", "proposed", "Speed"),
        ("Inner radius,10 mm", "read", "Inner radius"),
        ("Coupling bore,30 mm", "asked", None),
        ("Torque per bolt,30 N·m", "asked", None),
        ("Alternating torque,30 N·m", "asked", None),
        ("Worn,approx. 3 mm", "asked", None),
        ("Note,jams at up to 2400 N·m", "asked", None),
        ("Note,1 kN·m is from the data sheet", "remark", "remark"),
        ("Zabo,1.4", "remark", "remark"),
        ("Zabo,1.5", "asked", None),
        ("Zabo,0.66", "asked", None),
        ("Zabo,40117", "remark", "remark"),
        ("Zabo,2400", "asked", None),
        ("Fitter,day shift", "remark", "remark"),
        ("Flow,120 m³/h", "proposed", "remark"),
        ("Impeller diameter,320 mm", "proposed", "remark"),
        ("Ambient temperature,40 °C", "proposed", "remark"),
        ("Ambient temperature,-40 °C", "asked", None),
        ("Ultimate,50 MPa", "asked", None),
    ],
)
def test_the_state_of_a_line(line, state, means):
    sheet = f"Title,A shaft\n{line}\n{SHAFT}"
    assert state_of(sheet, line.split(",")[0]) == (state, means)
    assert (calc(sheet)["verdict"] == "PASS") == (state in ("read", "remark"))


@pytest.mark.parametrize("line", ["Torque,peak,1600,N·m", "Stall torque,T,1600,N·m"])
def test_a_word_or_a_name_before_a_symbol_is_not_dropped(line):
    assert tau_of(f"{SHAFT}\n{line}") == approx(1.6 * TAU)


def test_a_symbol_does_not_make_another_parts_size_the_shafts():
    found = calc(f"Torque,1 kN·m\nImpeller diameter,D,320,mm\n{LIMIT}")
    assert (found["verdict"], found["rows"][0]["diameter"]) == ("INCOMPLETE", approx(0.044))


def test_a_word_after_a_value_may_qualify_it():
    assert calc(SHAFT.replace("1 kN·m", "1,kN·m,per wheel"))["verdict"] == "INCOMPLETE"
    assert calc(SHAFT.replace("1 kN·m", "1,kN·m,per data sheet"))["verdict"] == "PASS"


def test_a_bare_number_holds_back_only_the_rows_that_it_could_overturn():
    rows = "Name,Torque [N·m],Diameter [mm],Zabo\nA,100,50,3\nB,1000,50,3\nC,1000,50,1.1"
    found = calc(f"{LIMIT}\n\n{rows}")
    assert [row["verdict"] for row in found["rows"]] == ["PASS", "INCOMPLETE", "PASS"]


@pytest.mark.parametrize(
    ("again", "verdict"),
    [
        ("Outside dia,1.97 in", "PASS"),
        ("Outside dia,40 mm", "INCOMPLETE"),
        ("Peak torque,1.4 kN·m", "PASS"),
        ("Peak torque,-1.5 kN·m", "FAIL"),
        ("Peak torque,0.5 kN·m", "PASS"),
        ("Torque at coupling,1 kN·m", "INCOMPLETE"),
        ("Permissible shear stress,30 MPa", "INCOMPLETE"),
    ],
)
def test_a_label_that_is_given_twice(again, verdict):
    for sheet in (f"{again}\n{SHAFT}", f"{SHAFT}\n{again}"):
        assert calc(sheet)["verdict"] == verdict


def test_two_numbered_inputs_are_two_however_equal():
    assert calc(f"Torque T1,1 kN·m\nTorque T2,1 kN·m\nDiameter,50 mm\n{LIMIT}")["verdict"] != "PASS"


@pytest.mark.parametrize(("label", "verdicts"), [(50, "PPP"), (30, "PIP"), (90, "PPP")])
def test_a_label_that_no_row_takes_is_weighed(label, verdicts):
    rows = (
        "Name,Torque [N·m],Diameter [mm],Allowable shear "
        "[MPa]\nA,100,50,60\nB,1000,50,60\nC,9,50,60"
    )
    found = calc(f"Allowable shear,{label} MPa\n\n{rows}")
    assert "".join(row["verdict"][0] for row in found["rows"]) == verdicts


def test_a_label_that_a_column_outranks_is_not_dropped():
    rows = "Name,Power [kW],Speed [rad/s],Diameter [mm],Material,Safety factor\nA,100,100,50,C45,2"
    assert calc(rows)["verdict"] == "PASS"
    for label in ("Torque,9 kN·m", "Yield,100 MPa"):
        assert calc(f"{label}\n\n{rows}")["verdict"] == "INCOMPLETE"


@pytest.mark.parametrize(("angle", "rate"), [(0.9, 1.1), (1.1, 0.9), (1.1, 1.1)])
def test_limits_of_two_kinds_both_apply(angle, rate):
    per_metre = degrees(1e3 / (80e9 * pi * 0.05**4 / 32))
    limits = f"Allowable twist,{2 * per_metre * angle} deg\nTwist limit,{per_metre * rate} deg/m"
    bar = "Length [m],Diameter [mm],G [GPa]\n2,50,80"
    for sheet in (
        f"{limits}\nTorque,1 kN·m\nDiameter,50 mm\nLength,2 m\nG,80 GPa",
        member(bar, "torque,2,1,kN·m", labels=limits),
    ):
        assert calc(sheet)["utilisation"] == approx(1 / min(angle, rate))
        assert job(sheet).report(all_rows=True).verdict == ("PASS" if angle == rate else "FAIL")


@pytest.mark.parametrize(("length", "ratio"), [(0.2, 1000), (9, 5000)])
def test_two_kinds_of_limit_on_deflection(length, ratio):
    sag = 1e3 / (48 * 200e9 * pi * 0.05**4 / 64)  # 0.34 mm
    limits = f"Allowable deflection,{length} mm\nDeflection limit,L/{ratio}"
    bar = "Length [m],Diameter [mm],E [GPa]\n1,50,200"
    sheet = member(bar, "force,0.5,1,kN", SPAN, limits)
    assert calc(sheet)["utilisation"] == approx(sag / min(length / 1e3, 1 / ratio))
    assert job(sheet).report(all_rows=True).verdict == "FAIL"


@pytest.mark.parametrize(
    ("lines", "step", "value"),
    [
        ("Torque,1 kN·m\nRadius,25 mm", "Diameter, from the radius", 0.05),
        ("Force,4 kN\nLever arm,250 mm\nDiameter,50 mm", "Torque of the force on its arm", 1e3),
        (
            "Motor torque,400 N·m\nGear ratio,2.5:1\nDiameter,50 mm",
            "Torque after the gear ratio, with no losses",
            1e3,
        ),
        (
            "Power,40 kW\nMotor speed,100 rad/s\nGear ratio,2.5\nDiameter,50 mm",
            "Speed after the gear ratio",
            40,
        ),
        (
            "Rated torque,400 N·m\nPeak torque,1 kN·m\nDiameter,50 mm",
            "Torque: the greater of the two",
            1e3,
        ),
        (
            "Power,40 kW\nSpeed,100 rad/s\nPeak torque,1 kN·m\nDiameter,50 mm",
            "Torque: the greater of the two",
            1e3,
        ),
    ],
)
def test_one_step_of_arithmetic_is_done_and_shown(lines, step, value):
    sheet = f"{lines}\nAllowable shear,40 MPa"
    assert (calc(sheet)["verdict"], tau_of(sheet)) == ("FAIL", approx(TAU))
    assert steps_of(sheet)[step] == approx(value)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_derived_input_fails_a_row_in_the_middle(sign):
    rows = f"Name,Force [kN],Lever arm [m],Radius [mm]\nA,1,1,25\nB,{2 * sign},1,25\nC,1,1,25"
    found = calc(f"Shear yield,120 MPa\nSafety factor,2\n\n{rows}")
    assert [row["utilisation"] for row in found["rows"]] == approx(
        [k * TAU / 60e6 for k in (1, 2, 1)]
    )


@pytest.mark.parametrize(
    "lines",
    [
        "Torque,100 N·m\nGear ratio,20",
        "Power,1 kW\nSpeed,60 rpm\nGear ratio,20",
        "Motor torque,100 N·m\nGear ratio,1:20",
        "Torque,100 N·m\nForce,9 kN",
        "Torque,100 N·m\nRadius,2 mm",
        "Torque,100 N·m\nShear yield,5 MPa",
    ],
)
def test_an_input_that_gives_no_step_is_asked_about(lines):
    done = job(f"{lines}\nDiameter,50 mm\n{LIMIT}").confirmed()
    assert (done.verdict, done.problems) == ("INCOMPLETE", [])


def test_teeth_and_module_give_the_forces_of_a_gear():
    loads = "Type,At [m],Value,Unit,Teeth,Module [mm]\ngear,0.5,500,N·m,25,4\ntorque,0,-500,N·m,,"
    found = calc(member(BAR, loads, SPAN))
    force = 2 * 500 / 0.1 / 0.9396926
    assert hypot(*(found["peaks"][key]["value"] for key in ("moment", "moment_z"))) == approx(
        force / 4
    )
    assert steps_of(member(BAR, loads, SPAN))["Pitch diameter"] == approx(0.1)


@pytest.mark.parametrize(
    ("typed", "millimetres"),
    [("48 k6", 48), ("Ø48h7", 48), ("48 mm H7/g6", 48), ("1-15/16 in", 49.2125), ("3/4 in", 19.05)],
)
def test_a_size_with_its_fit_or_a_fraction(typed, millimetres):
    found = calc(f"Torque [N·m],Diameter [mm]\n1,{typed}")
    assert found["rows"][0]["diameter"] == approx(millimetres / 1e3)


@pytest.mark.parametrize("typed", ["900/1800", "1800/900", "3/4", "1/2", "5/8 kN·m"])
def test_a_slash_between_two_torques_is_no_fraction(typed):
    assert "two values" in calc(f"Torque [kN·m],Diameter [mm]\n{typed},50")["errors"][0]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_reversing_torque_has_a_mean_of_zero(sign):
    bar = (
        "Length [m],Diameter [mm],Endurance limit [MPa],Yield [MPa],Ultimate [MPa]\n1,50,90,500,700"
    )
    loads = "Case,Type,At [m],Value,Unit\n" + "\n".join(
        f"{case},torque,1,{sign * size},N·m" for case, size in (("A", 10), ("B", 1000), ("C", 10))
    )
    cases = "Combinations\nName,A,B,C\nFirst,1,,\nSecond,,1,\nThird,,,1"
    sheet = member(bar, loads, labels="Fatigue safety,1.5\nTorque variation,reversing", more=cases)
    found = calc(sheet)
    assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(1.5 * sqrt(3) * TAU / 90e6))
    assert job(sheet).report(all_rows=True).verdict == "FAIL"
    assert calc(sheet.replace("Torque variation,reversing", ""))["verdict"] == "PASS"


@pytest.mark.parametrize("held", [0, 40])
def test_a_vertical_members_weight_acts_along_it_and_compresses_it(held):
    bar = (
        "Length [m],Diameter [mm],Density [kg/m³],E [GPa],Allowable stress [MPa]\n40,50,8000,200,90"
    )
    labels = "Self weight,yes\nOrientation,vertical"
    found = calc(member(bar, "torque,20,1,N·m", f"At [m],Type\n{held},fixed", labels))
    weight = 8000 * 9.80665 * 40 * pi * 0.025**2
    assert (found["verdict"], found["peaks"]["axial"]["value"]) == ("FAIL", approx(-weight))


def test_a_load_position_is_the_height_of_the_loads():
    beam = "Code,EN 1993\nSpan,6 m\nSupport,simple\nShape,IPE 240\nMaterial,S275\nUDL,9 kN/m\n"
    verdicts = [calc(f"{beam}Load position,{at}")["verdict"] for at in ("top", "centre", "bottom")]
    assert verdicts == ["FAIL", "PASS", "PASS"]


@pytest.mark.parametrize("letter", ["A", "D"])
def test_points_by_their_letters_and_a_wall_in_a_heading(letter):
    sheet = (
        f"A shaft fixed to the wall at {letter}\n{LIMIT}\n\nPart,Length [m],Diameter "
        "[mm]\nAB,1,60\n"
        "BC,1,30\nCD,1,60\n\nPoint,Torque [N·m],Sense\nB,900,CW\nC,900,CW"
    )
    done = job(sheet)
    assert [each.proposal for each in done.questions] == [f"Fixed at: {letter}"]
    assert done.checks[1].demand == approx(16 * 900 / (pi * 0.03**3))
    assert done.confirmed().verdict == "FAIL"


def test_a_note_in_a_designs_favour_is_proposed_only_if_it_is_needed():
    beam = "The top flange is held by the slab\nSupport,simple\nShape,IPE 200\nMaterial,S275\n"
    beam += "Allowable stress,165 MPa\nUDL,3 kN/m\n"
    assert job(f"{beam}Span,1 m").verdict == "PASS"
    long = job(f"{beam}Span,8 m")
    assert (long.verdict, long.confirmed().verdict) == ("INCOMPLETE", "PASS")
    assert job(f"{beam}Span,8 m".replace("is held", "is not held")).confirmed().verdict != "PASS"


def test_a_table_of_materials_on_a_sheet_of_any_name_is_proposed():
    book = workbook("Torque,1 kN·m\nDiameter,50 mm\nSafety factor,2\nMaterial,S355")
    sheet = book.create_sheet("Steel grades")
    for row in rows_of("Name,Yield [MPa]\nOther,900\nS355,100\nLast,900"):
        sheet.append(row)
    done = job(book)
    assert (done.verdict, done.questions[0].proposal) == ("FAIL", "Materials")
    assert (done.confirmed().verdict, done.confirmed().questions) == ("FAIL", [])
    sheet["A3"] = "S235"
    assert job(book).verdict == "PASS"


def test_a_function_refuses_a_proposal_by_its_name():
    segments = rows_of("Length to the wall [m],Diameter [mm]\n1,50")
    tables = rows_of("Type,At [m],Value [N·m]\ntorque,1,100"), rows_of("At [m],Type\n0,fixed")
    assert "'Length to the wall [m]' was read as Length" in udfs.MEMBER_PEAK(
        "tau", segments, *tables
    )
    cells = rows_of(f"{SHAFT}\nLength between joints,2 m")
    assert "Length between joints" in udfs.DESIGN_RESULT("utilisation", cells)


def test_no_remedy_offers_an_input_that_the_name_speaks_against():
    for name in ("Keyway radius", "Impeller diameter", "Half diameter"):
        done = job(f"Torque,1 kN·m\n{name},25 mm\nDiameter,\n{LIMIT}")
        (question,) = done.questions
        assert (question.choices, "Diameter?" in str(done.warnings)) == (("remark",), False)


def test_a_sheet_that_cannot_be_placed_is_told_what_we_knew_and_what_it_lacks():
    with pytest.raises(
        FileError, match=r"we knew 'Span \[m\]', 'Safety factor'.*lacks UDL or Point"
    ):
        job("Mark,Span [m],Safety factor\nB1,4,2")


def test_a_checker_sees_how_each_foreign_name_was_read():
    (calculation,) = job(f"Twisting moment,1 kN·m\nDiameter,50 mm\n{LIMIT}").report().calculations
    (table,) = calculation.foreign_names
    assert table.rows == [["A1", "Twisting moment", "Torque", "read"]]
    assert table.rows in [getattr(block, "rows", None) for block in calculation.blocks()]
    assert "Twisting moment  Torque" in as_text(calculation)


PARTS = "shaft torque peak inner (d) [mm] at from x 2 per dia. max , = : ( ) T_1 of motor speed"
NAMES = st.lists(st.sampled_from(PARTS.split()), min_size=1, max_size=6).map(" ".join)
VALUES = st.sampled_from(
    ["2", "0", "-3 mm", "4 kN·m", "1/2", "yes", "L/300", "2 x 3", "#N/A", None]
)


@given(st.lists(st.lists(NAMES | VALUES, max_size=4), max_size=4), st.booleans())
def test_no_line_of_names_and_values_gives_a_traceback(lines, is_member):
    own = member(BAR, "torque,1,1,kN·m") if is_member else SHAFT
    done = job(workbook([*lines, [], *rows_of(own)]))
    assert done.confirmed().report().verdict in ("PASS", "FAIL", "INCOMPLETE", "not checked")


def beside_the_shaft(line):
    book = workbook(SHAFT)
    book.create_sheet("Loads").append(rows_of(line)[0])
    return job(book)


@pytest.mark.parametrize("line", ["Peak torque,3 kN·m", "Service factor,2"])
def test_a_load_on_another_sheet_withholds_the_pass(line):
    book = beside_the_shaft(line)
    assert book.verdict == "INCOMPLETE"
    assert [each.typed for each in book.questions] == ["Loads"]


def test_a_label_on_another_sheet_that_repeats_an_input():
    assert beside_the_shaft("Torque,1000 N·m").verdict == "PASS"


@pytest.mark.parametrize("note", ["per data sheet", "includes 1.5 for shock", "see DIN 743"])
def test_a_note_beside_a_load_that_only_explains_it(note):
    assert job(f"Torque,1,kN·m,{note}\nDiameter,50,mm\n{LIMIT}").verdict == "PASS"


def test_values_before_their_names():
    assert tau_of(f"1,kN·m,Torque\n50,mm,Diameter,4140 HT\n{LIMIT}") == approx(TAU)


@pytest.mark.parametrize(("at_b", "at_c"), [(900, 500), (-900, 500), (500, 500)])
def test_torques_at_lettered_points(at_b, at_c):
    sheet = (
        f"Fixed at,A\nTorque at B,{at_b} N·m\nTorque at C,{at_c} N·m\nG,80 GPa\n{LIMIT}\n\n"
        "Segment,Length [m],Diameter [mm]\nAB,1,50\nBC,1,50"
    )
    torque = calc(sheet)["peaks"]["torque"]["value"]
    assert abs(torque) == approx(max(abs(at_b + at_c), at_c))
    assert job(sheet).confirmed().verdict == "PASS"


def test_sizes_on_another_sheet_are_asked_about():
    book = workbook(f"Torque,1 kN·m\n{LIMIT}")
    book.create_sheet("Geometry")
    for row in rows_of("Length [mm],OD [mm]\n200,30"):
        book["Geometry"].append(row)
    assert [each.typed for each in job(book).questions] == ["Geometry"]


@pytest.mark.parametrize(("note", "inertia"), [("", 835e4), ("Corner radii ignored", 885.25e4)])
def test_sizes_beside_the_name_of_a_hollow_section(note, inertia):
    """Cold-formed, it has the published I of 835 cm⁴. Square corners give 885 cm⁴."""
    sheet = (
        "Support,cantilever\nSection,RHS 150x100x6\nHeight,150 mm\nWidth,100 mm\nWall,6 mm\n"
        f"Span,1 m\nPoint load,1 kN\nE,200 GPa\nAllowable stress,150 MPa\n{note}"
    )
    deflection = calc(sheet)["peaks"]["deflection"]["value"]
    assert abs(deflection) == approx(1e3 / (3 * 200e9 * inertia * 1e-12), rel=0.002)
