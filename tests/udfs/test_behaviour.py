"""What holds for every function, and the functions that the textbook problems leave out."""

import datetime
import subprocess
import sys
from math import isfinite, pi, sqrt
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import torsion_udfs as u
from torsion_udfs.examples import TABLES, table_name
from torsion_xl.mechanics.member import solution

cells = st.sampled_from(
    [
        None,
        "",
        0,
        0.0,
        -3.0,
        1.0,
        2,
        50.0,
        120.0,
        1e300,
        1e-300,
        True,
        "#N/A",
        "x",
        "4 in",
        "3 kN·m",
        "steel",
        "mm",
        "?",
        "x" * 400,
        datetime.date(2026, 1, 2),
    ]
)
ranges = st.integers(1, 3).flatmap(
    lambda n: st.lists(st.lists(cells, min_size=n, max_size=n), min_size=1, max_size=3)
)


def check_result(result):
    for cell in (cell for row in result for cell in row) if isinstance(result, list) else [result]:
        assert len(cell) <= 255 if isinstance(cell, str) else type(cell) is float and isfinite(cell)


@pytest.mark.parametrize("name", u.DECLARATIONS)
@settings(max_examples=40)
@given(data=st.data())
def test_a_spoilt_argument_or_table_cell_never_gives_a_traceback_or_nan(name, data):
    declaration = u.DECLARATIONS[name]
    arguments = [TABLES.get(table_name(a), a) for a in declaration.example]
    arguments += [None] * (len(declaration.arguments) - len(arguments))
    index = data.draw(st.integers(0, len(arguments) - 1))
    if isinstance(arguments[index], list) and data.draw(st.booleans()):
        table = arguments[index] = [list(row) for row in arguments[index]]
        row = data.draw(st.sampled_from(table))
        row[data.draw(st.integers(0, len(row) - 1))] = data.draw(cells)
    else:
        arguments[index] = data.draw(cells | ranges)
    check_result(u.UDFS[name](*arguments))


@given(
    st.lists(st.tuples(cells, cells, cells), min_size=9, max_size=14),
    st.sampled_from([None, "kN*m, mm, MPa", "mm"]),
)
def test_a_column_gives_what_its_cells_give_alone(rows, units):
    column = u.TAU_MAX(*([[row[i]] for row in rows] for i in range(3)), units)
    alone = (u.TAU_MAX(*row, units) for row in rows)
    assert column == [
        [each if isinstance(each, str) else approx(each, rel=1e-12)] for each in alone
    ]


def test_combined_stresses():
    assert (u.PRINCIPAL_MAX(60, 40), u.PRINCIPAL_MIN(60, 40), u.TRESCA(60, 40)) == approx(
        (80, -20, 100)
    )
    assert u.SHAFT_VON_MISES(400, 300, 2) == approx(32 / (pi * 8) * sqrt(300**2 + 0.75 * 400**2))
    assert u.TAU_SHEAR(1, 100, 99.9) == approx(2 / (pi * (100**2 - 99.9**2) / 4), rel=1e-5)


def test_gear_train_by_radii_or_teeth():
    train = TABLES["gear train"]
    by_teeth = [[*train[0][:-2], "Input teeth", "Output teeth"], *train[1:]]
    for table in (train, by_teeth):
        assert u.GEAR_TRAIN("capacity", table, None, None, "N*m") == approx(108.44, rel=1e-4)
        assert u.GEAR_TRAIN("rotation", table, None, None, "rad") == approx(0.13224, rel=1e-4)
    assert u.GEAR_TRAIN("governs", train) == "stress in CD"


def test_the_footing_has_36_kn_per_metre_under_it():
    assert u.MEMBER_UNKNOWN(
        TABLES["footing segments"], TABLES["footing loads"], None, "kN/m"
    ) == approx(-36)


def test_member_table_jumps_at_a_point_load():
    header, *rows = u.MEMBER_TABLE(
        *(TABLES[f"beam {t}"] for t in ("segments", "loads", "supports")), "m, kN"
    )
    assert header[:2] == ["x [m]", "shear [kN]"]
    assert [row[1] for row in rows if row[0] == 2] == approx([35, -25])


def test_two_hundred_cells_share_one_solution():
    tables = [[["Length [m]"], [7.125]], TABLES["beam loads"], TABLES["beam supports"]]
    with patch.object(solution, "Solution", wraps=solution.Solution) as solver:
        results = [u.MEMBER_AT("moment", i / 100, *tables, "m, kN*m") for i in range(200)]
    assert (solver.call_count, results[100]) == (1, approx(35))


def test_materials_are_marked_typical_and_convert():
    assert u.MATERIAL("aluminum 6061", "G", "ksi") == approx(26e9 / 6894757.29)
    assert u.MATERIAL("brass", "source").startswith("Typical values, from")
    assert "did you mean Steel S355" in u.MATERIAL("Steel S335", "G")


def test_the_functions_import_nothing_that_only_reports_or_members_need():
    code = (
        "import sys, torsion_udfs as u; u.TAU_MAX('1 N*m', '5 mm'); "
        "print([m for m in sys.modules if m.startswith(('openpyxl', 'typst', 'pyopenvba', 'pint', "
        "'torsion_xl.output', 'torsion_xl.calculation', 'torsion_xl.mechanics.member.solution'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
