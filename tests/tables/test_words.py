"""Materials and the vocabulary, and what is said of a word that is not in them."""

from collections import Counter
from math import pi, sqrt

import pytest
from pytest import approx

import torsion_udfs as udfs
from office import stored
from samples import SPAN, calc, job, member, rows_of, workbook
from torsion_xl.data.materials import MATERIALS, find_material
from torsion_xl.errors import FileError
from torsion_xl.kinds import SPECS
from torsion_xl.output.fill.book import fill
from torsion_xl.output.terminal import first_page
from torsion_xl.tables.words import match_word

SHAFT = "Torque,1 kN·m\nDiameter,50 mm\nSafety factor,2\n"
STRESS = sqrt(3) * 16e3 / (pi * 0.05**3)
BAR = "Length [m],Diameter [mm],Material,Allowable stress [MPa]\n1,50,C45,200"


def said(found):
    return " ".join(found["warnings"] + found["errors"])


@pytest.mark.parametrize(
    ("names", "strength"),
    [  # Shigley's table A-20, DIN 743-3, EN 1993-1-1 and ASTM
        ("1045|Steel 1045|AISI 1045 HR|G10450", 310),
        ("1045 CD|cold drawn 1045 steel|SAE 1045 bright", 530),
        ("C45|1.0503|C45+N|Ck45", 340),
        ("42CrMo4+QT|1.7225 QT|42CrMo4 quenched and tempered", 900),
        ("S275|S275JR|S275 J2+N|EN 10025 S275", 275),
        ("SS316|316 SS|AISI 316|316 stainless steel|1.4401", 205),
        ("A572 Gr. 50|ASTM A572-50", 345),
    ],
)
def test_the_names_of_a_material(names, strength):
    assert {find_material(name).yield_stress for name in names.split("|")} == {strength * 1e6}


@pytest.mark.parametrize(
    "name", ["6061-O", "C45 annealed", "34CrNiMo6+A", "aluminium 1050", "SS400", "2"]
)
def test_a_name_is_never_taken_for_a_stronger_material(name):
    assert find_material(name) is None


def test_every_material_has_its_own_name_and_a_source():
    for each in MATERIALS:
        assert find_material(each.name) is each
        assert each.source and not each.yield_stress > each.ultimate


def test_no_word_has_two_meanings_in_one_column():
    columns = {
        c
        for spec in SPECS
        for t in (spec.main, *spec.tables)
        if t
        for c in (*t.columns, *spec.labels)
    }
    for column in columns:
        for word, others in column.words.items():
            for name in filter(None, [word, *others.split(",")]):
                assert match_word(name, column.words) == word, column.title


@pytest.mark.parametrize(
    ("labels", "note"), [("4140", True), ("4140\nHeat treatment,Q&T", False), ("titanium", True)]
)
def test_a_condition_that_was_chosen_is_said(labels, note):
    found = calc(f"{SHAFT}Material,{labels}")
    assert (found["verdict"], "was taken as" in said(found)) == ("PASS", note)


@pytest.mark.parametrize("name", ["Ours", "S355JR"])
def test_the_users_own_materials_outrank_ours(name):
    table = f"Name,Yield [MPa],G [GPa]\nOther,900,80\n{name.removesuffix('JR')},100,40\nLast,900,80"
    book = workbook(f"{SHAFT}Material,{name}")
    sheet = book.create_sheet("Materials")
    for row in rows_of(table):
        sheet.append(row)
    for source in (book, f"{SHAFT}Material,{name}\n\nMaterials\n{table}"):
        (found,) = job(source).as_json()["calcs"]
        assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(2 * STRESS / 100e6))
        assert job(source).report(all_rows=True).verdict == "FAIL"


def test_an_unknown_material_is_a_description_only_where_nothing_more_is_needed():
    bar = "Length [m],Diameter [mm],Material,Allowable stress [MPa]\n1,50,Nylon 66,20"
    assert calc(member(bar, "torque,1,10,N·m"))["verdict"] == "PASS"
    assert "not a known material" in said(calc(member(bar, "axial,1,-10,kN")))


@pytest.mark.parametrize(
    ("label", "verdict"),
    [
        *(
            (each, "INCOMPLETE")
            for each in (
                "Ambient,300 °C",
                "Duty,reversing",
                "Allowance,15 %",
                "Sleeve,S355",
                "Gearbox,20:1",
                "Machine weight,5 t",
                "Was,IPE 200",
            )
        ),
        *(
            (each, "PASS")
            for each in (
                "Roughness,1.6 µm",
                "Teeth,60",
                "Module,4 mm",
                "Fit,k6",
                "Shaft weight,900 kg",
                "Reversing,no",
                "Service,Cooling water pump",
            )
        ),
    ],
)
def test_what_speaks_of_engineering_withholds_the_pass(label, verdict):
    assert calc(f"{SHAFT}Material,C45\n{label}")["verdict"] == verdict


def test_a_word_with_two_meanings_is_asked_about():
    (question,) = job(f"{SHAFT}Material,C45\nSF,1.5").questions
    assert question.choices == ("Service factor", "Safety factor", "remark")


def test_what_is_set_aside_stands_beside_every_verdict():
    for sheet in (
        member(BAR, "torque,1,9,N·m", labels="Supplier,Acme"),
        "Torque [N·m],Diameter [mm],Supplier\n9,50,Acme",
    ):
        done = job(workbook(sheet))
        cells = [[*row, *[None] * (4 - len(row))] for row in rows_of(sheet)]
        shown = (
            first_page(done.report(brief=True).calculations[0]),
            stored(fill(done.book, done.analyses).data).values(),
            udfs.DESIGN_CHECKS(cells),
        )
        assert all("'Supplier'" in str(each) for each in shown)


def test_all_faults_come_in_one_run_and_in_the_users_words():
    loads = "Type,Location [m],Value,Unit\nforce,3,1,kN\nforce,far,1,kN\nforse,1,1,kN\nforce,,1,kN"
    errors = calc(member(BAR, loads, "At [m],Type\n0,pin\n7,roller"))["errors"]
    expected = (
        "load is off the member",
        "Location: 'far'",
        "did you mean force?",
        "needs a position",
        "support is off",
    )
    assert Counter(words for words in expected for each in errors if words in each) == Counter(
        expected
    )


def test_a_number_under_a_result_is_named_by_its_own_header():
    found = calc(
        "Torque [N·m],Diameter [mm],Selected diameter [mm],Allowable shear [MPa]\n9,50,20,60"
    )
    assert "under Selected diameter" in said(found) and "head it Diameter" in said(found)


def test_a_foreign_sheet_is_told_the_nearest_template():
    with pytest.raises(FileError, match="torsion-xl new vibration"):
        job("Rotor,Flywheel inertia,Critical frequency\nA,3,4")


def test_tables_whose_titles_say_their_type():
    sheet = (
        f"Shaft\n{BAR}\n\nTorques\nx [m],T [N·m]\n0,50\n1,-50\n\nForces\nx [m],F [kN]\n0.5,12\n\n"
        "Bearings\nx [m],Type\n0,fixed\n1,floating"
    )
    found = calc(sheet)
    assert (
        found["verdict"],
        found["peaks"]["moment"]["value"],
        found["peaks"]["torque"]["value"],
    ) == ("FAIL", approx(3e3), approx(-50))


def test_a_heading_over_a_schedule_is_no_title_of_a_table():
    assert calc("Shaft\nTorque [N·m],Length [m],Diameter [mm]\n9,1,50")["kind"] == "schedule"


def test_self_weight_joins_the_dead_load():
    def found(case):
        loads = f"Case,Type,At [m],Value,Unit\n{case},force,0.5,0.001,N"
        return calc(
            member(BAR, loads, SPAN, "Self weight,yes", f"Combinations\nName,{case}\nULS,1.35")
        )

    assert found("DL")["peaks"]["moment"]["value"] == approx(
        1.35 * 7850 * 9.80665 * pi * 0.025**2 / 8, 1e-4
    )
    assert "has no factor" in said(found("Crane"))


@pytest.mark.parametrize(
    ("label", "verdict"),
    [("", "INCOMPLETE"), ("Self weight,no", "PASS"), ("Self weight,yes", "FAIL")],
)
def test_masses_whose_weight_would_break_a_limit(label, verdict):
    masses = "Masses\nAt [m],Mass [kg]\n0.5,1200"
    assert calc(member(BAR, "force,0.5,1,N", SPAN, label, masses))["verdict"] == verdict


@pytest.mark.parametrize("size", ["8x7x40", "8 × 7 × 40 mm", "A 8x7x40"])
def test_a_key_by_its_size_and_its_material(size):
    keys = f"Keys\nAt [m],Size,Material\n0.5,{size},1018"
    found = calc(member(BAR, "torque,0.5,500,N·m", labels="Safety factor,2", more=keys))
    assert (found["verdict"], found["utilisation"]) == (
        "FAIL",
        approx(4 * 500 / (0.05 * 0.007 * 0.04) / 110e6),
    )


def test_a_power_takes_the_speed_of_any_row_and_a_bevel_gear_may_be_flat():
    loads = (
        "Case,Type,At [m],Value,Unit,Speed [rad/s],Pitch diameter [m],Cone angle [deg],Thrust\n"
        "A,power,1,1,kW,100\nB,gear,1,5,kW,,0.2,90,+x"
    )
    assert calc(member(BAR, loads))["envelope"]["torque"]["max"] == approx(60)


def test_a_function_refuses_only_a_column_that_may_be_one_of_its_own():
    segments = rows_of("Length,Diameter,Allowable shear,Diameter tol\n1000,30,60,h6")
    tables = rows_of("Type,At,Value\ntorque,1000,1e5"), rows_of("At,Type\n0,fixed")
    assert udfs.MEMBER_CAPACITY(segments, *tables) == approx(60 * pi * 30**3 / 16 / 1e5)


def test_ignore_lists_only_what_follows_it():
    found = calc(f"{SHAFT}Material,C45\nOverload,high,Shock,Ignore,Cost\nShock,3")
    assert found["verdict"] == "INCOMPLETE"


def test_combinations_that_are_written_as_sums():
    loads = "Case,Type,At [m],Value,Unit\nDead,force,1,1,kN\nLive,force,1,2,kN"
    table = "Combinations\nName,Combination\nA,D + L\nB,1.2D + 1.6 Live\nC,0.9*DL - 1L"
    found = calc(member(BAR, loads, more=table))
    assert [case["peaks"]["moment"]["value"] for case in found["cases"]] == approx(
        [-3e3, -4.4e3, 1.1e3]
    )
    assert "'0.5S' is not a factor" in said(calc(member(BAR, loads, more=f"{table}\nD,D + 0.5S")))


@pytest.mark.parametrize(("torque", "verdict"), [(0.95, "PASS"), (1.05, "INCOMPLETE")])
def test_a_key_of_no_material_is_tried_in_the_weakest_steel(torque, verdict):
    most = 105e6 * 0.05 * 0.009 * 0.05 / 4
    keys = "Keys\nAt [m],Size\n0.5,14x9x50"
    found = calc(
        member(BAR, f"torque,0.5,{torque * most},N·m", labels="Safety factor,2", more=keys)
    )
    assert (found["verdict"], "needs a yield" in said(found)) == (verdict, True)


def test_words_around_a_name_and_captions_over_labels():
    found = calc(
        "Parameter,Value,Unit\nApplied shaft torque,1,kN·m\nBar diameter,50,mm\n"
        "Material yield strength,100,MPa\nRequired static safety factor,2"
    )
    assert (found["utilisation"], found["left_out"]) == (approx(2 * STRESS / 100e6), [])


def test_at_for_point_loads_beside_from_for_spread_ones():
    loads = "Type,At [m],From [mm],To [m],Value,Unit\nforce,0.5,,,2,kN\nudl,,500,1,8,kN/m"
    assert calc(member(BAR, loads, SPAN))["peaks"]["shear"]["value"] == approx(-4000)
    both = calc(member(BAR, loads.replace("0.5,,", "0.5,400,"), SPAN))
    assert (both["verdict"], "both would be At" in said(both)) == ("INCOMPLETE", True)


def test_a_duty_in_several_words_withholds_the_pass():
    found = calc(f"{SHAFT}Material,C45\nDuty,reversing with heavy shock")
    assert (found["verdict"], "Duty" in said(found)) == ("INCOMPLETE", True)


@pytest.mark.parametrize(("factor", "warns"), [(2, True), (1.2, False)])
def test_the_safety_factor_is_said_not_to_apply_at_a_notch(factor, warns):
    sheet = member(
        "Length [m],Diameter [mm],Material\n1,50,C45",
        "torque,1,1,kN·m",
        labels=f"Safety factor,{factor}\nFatigue safety,1.2\nFinish,ground",
        more="Notches\nAt [m],Type,Kf,Kfs\n0.5,other,3,3",  # 340 / (3 · 70.6) is 1.6
    )
    found = calc(sheet)
    assert (found["verdict"], "nominal stresses" in said(found)) == ("PASS", warns)
