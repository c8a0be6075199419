"""A whole design sheet in a cell, and the templates that use it."""

import csv
from math import pi
from unittest.mock import patch

import pytest
from pytest import approx

from office import differences, stored
from samples import STEPPED_SHAFT, job, rows_of, schema_faults
from torsion_udfs import DESIGN_CHECKS, DESIGN_RESULT
from torsion_xl import kinds
from torsion_xl.files.xlsx.markup import unpacked
from torsion_xl.kinds import TEMPLATES
from torsion_xl.output.fill.book import fill
from torsion_xl.output.templates import as_csv, as_workbook

SHAFT = rows_of(STEPPED_SHAFT)


def cells_of(kind):

    lines = csv.reader(as_csv(TEMPLATES[kind], "SI").decode("utf-8-sig").splitlines())
    return [
        [rows_of(cell)[0][0] if cell and "," not in cell else cell for cell in line]
        for line in lines
    ]


def test_the_checks_come_worst_first_in_the_units_asked_for():
    header, first, *others = DESIGN_CHECKS(SHAFT, "ksi")
    tau = 16 * 3e6 / (pi * 80**3)
    assert (header[-2:], len(others)) == (["Utilisation", "Result"], 2)
    assert first == [
        "Shear stress in BD",
        "",
        approx(tau / 6.894757),
        approx(40 / 6.894757),
        "ksi",
        approx(tau / 40),
        "PASS",
    ]
    assert DESIGN_RESULT([["verdict"], ["governs"], ["torque"]], SHAFT, "kN*m") == [
        ["PASS"],
        ["Shear stress in BD"],
        [8],
    ]


def test_what_was_left_out_is_a_row_and_spoils_the_numbers():
    design = [["Inner size", "70 mm"], *SHAFT]
    assert ("Inner size" in DESIGN_CHECKS(design)[1][0], DESIGN_CHECKS(design)[1][-1]) == (
        True,
        "INCOMPLETE",
    )
    assert (DESIGN_RESULT("verdict", design), DESIGN_RESULT("tau", design)[:7]) == (
        "INCOMPLETE",
        "#VALUE!",
    )


def test_an_error_cell_is_never_empty():
    design = [["#N/A" if cell == 105 else cell for cell in row] for row in SHAFT]
    assert (DESIGN_RESULT("verdict", design), DESIGN_CHECKS(design)[1][-1]) == (
        "INCOMPLETE",
        "ERROR",
    )


def test_one_solve_serves_every_cell():
    design = [["Job", "one solve"], *SHAFT]
    with patch.object(kinds, "analyse", wraps=kinds.analyse) as solve:
        DESIGN_CHECKS(design), DESIGN_RESULT("verdict", design), DESIGN_RESULT("twist", design)
    assert solve.call_count == 1


@pytest.mark.parametrize(
    ("kind", "what", "path"),
    [
        (
            "machine shaft",
            "fatigue safety of Wheel shoulder",
            lambda found: found["notches"][1]["fatigue_safety"],
        ),
        (
            "machine shaft",
            "bearing stress of wheel key",
            lambda found: found["keys"][0]["bearing_stress"],
        ),
        ("vibration", "critical speed 1", lambda found: found["critical_speeds"][0]),
        ("cases", "moment in Uplift", lambda found: found["cases"][1]["peaks"]["moment"]["value"]),
        ("steel beam", "sigma warping", lambda found: found["peaks"]["sigma_warping"]["value"]),
        ("gears", "rotation", lambda found: found["rotation"]),
        ("schedule", "twist of Torque tube", lambda found: found["rows"][1]["twist"]),
    ],
)
def test_a_named_result_is_that_of_the_file(kind, what, path):
    found = job(as_csv(TEMPLATES[kind], "SI")).as_json()["calcs"][0]
    assert DESIGN_RESULT(what, cells_of(kind), "Pa, N*m, rad, rad/s") == approx(path(found))


@pytest.mark.parametrize(
    "kind", [kind for kind, each in TEMPLATES.items() if not each.has_live_rows]
)
def test_a_template_is_live_and_still_a_design_sheet(kind, office, tmp_path):
    data = as_workbook([TEMPLATES[kind]], live=True)
    assert not schema_faults(data, tmp_path)
    done = job(data)
    assert (done.verdict, done.warnings, done.set_aside) == ("PASS", [], [])
    assert job(fill(done.book, done.analyses).data).as_json() == done.as_json()
    office.load(data)
    assert not differences(office.cells(), stored(data))


def test_a_template_follows_a_changed_input(office):
    data = as_workbook([TEMPLATES["shaft"]], live=True)
    office.load(data)
    office.type(
        next(
            cell
            for (name, cell), value in stored(data).items()
            if name == "Shaft" and value == 1800
        ),
        18000,
    )
    found = office.cells()
    assert (found["Shaft", "K3"], found["Chart points", "B3"]) == ("FAIL", 21000)


def test_no_chart_gets_a_title_of_excels_own():
    parts = unpacked(as_workbook([TEMPLATES["beam"]], live=True))
    charts = [data for name, data in parts.items() if name.startswith("xl/charts/")]
    assert [b'<autoTitleDeleted val="1"/>' in chart for chart in charts] == [True] * 3


SIZED = """Speed,1000 rpm
Segments
Name,Length [mm],Diameter [mm],G [GPa],Allowable shear [MPa]
Nose,100,60,80,60
Body,200,,80,40
Loads
Type,At [mm],Value,Unit
torque,0,1,kN·m
torque,250,-1,kN·m
Keys
Name,At [mm],Width [mm],Height [mm],Allowable shear [MPa],Allowable bearing [MPa]
Hub,250,14,9,100,200"""


@pytest.mark.parametrize(
    ("what", "expected"),
    [
        ("diameter of Body", 51),  # the cube root of 16T/(40π) is 50.3
        ("chosen diameter", 51),
        ("diameter of nose", 60),
        ("shape", "round"),
        ("Shear stress in Nose", 16e6 / (pi * 60**3)),
        ("limit of Shear stress in Nose", 60),
        ("utilisation of shear stress", 16e6 / (pi * 51**3) / 40),
        ("verdict of Shear stress in Body", "PASS"),
    ],
)
def test_what_was_chosen_and_any_check_by_its_title(what, expected):
    cells = [[*row, *[None] * (6 - len(row))] for row in rows_of(SIZED)]
    assert DESIGN_RESULT(what, cells, "mm, MPa") == approx(expected)
    length = DESIGN_RESULT("key length", cells, "mm")
    assert 4e6 / (51 * 9 * 200) <= length <= 50
    assert DESIGN_RESULT("chosen", cells) == f"Body: diameter 51 mm; Hub: length {length:g} mm"
