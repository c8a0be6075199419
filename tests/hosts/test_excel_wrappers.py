"""The VBA read back from a built add-in, run in an interpreter."""

from math import pi

import pytest
from pyopenvba import ExcelFile
from pyopenvba.interpreter._parse import parse_module
from pytest import approx

import torsion_xl
from com import call_udf, error
from samples import SCHEDULE, bytes_of, workbook
from torsion_udfs import DECLARATIONS
from torsion_udfs.examples import TABLES, example_result, table_name
from torsion_udfs.hosts.basic import literal
from torsion_udfs.hosts.excel.addin import build
from vba import AddIn

NUM, VALUE, NOT_AVAILABLE = error(2036), error(2015), error(2042)


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    (path := tmp_path_factory.mktemp("addin") / "built.xlam").write_bytes(build())
    with ExcelFile(path) as built:
        return {name: built.get_module(name) for name in built.module_names()}


@pytest.fixture
def addin(sources):
    return AddIn(sources)


def put(addin, rows, top=1):
    cells = [
        (i, j, cell)
        for i, row in enumerate(rows, top)
        for j, cell in enumerate(row, 1)
        if cell is not None
    ]
    addin.do(
        "\n".join(
            f"Cells({i}, {j}).Value = {literal(c) if isinstance(c, str) else c}"
            for i, j, c in cells
        )
    )
    return f"Range(Cells({top}, 1), Cells({top + len(rows) - 1}, {len(rows[0])}))"


def test_every_module_parses_and_keeps_to_vbas_limits(sources):
    for name, source in sources.items():
        assert source.isascii()
        assert max(map(len, source.splitlines())) < 1024
        source = source.replace("WithEvents ", "")  # which the interpreter lacks
        assert parse_module(source, name=name).procedures or name == "Sheet2"


def test_every_function_gives_its_example(addin):
    ranges = {name: put(addin, rows, 1 + 20 * i) for i, (name, rows) in enumerate(TABLES.items())}
    for name, declaration in DECLARATIONS.items():
        if name != "TORSION_WHY":
            texts = [
                ranges.get(table_name(a))
                or (literal(a) if isinstance(a, str) else "" if a is None else str(a))
                for a in declaration.example
            ]
            found, expected = (
                addin.do(f"found = {name}({', '.join(texts)})"),
                example_result(declaration),
            )
            assert found == (
                tuple(map(tuple, expected)) if isinstance(expected, list) else expected
            ), name
    assert addin.do("found = StartCount()") == 1


def test_errors_are_real_row_by_row_and_keep_their_causes(addin):
    put(addin, [[10], [-1], ["wide"], [None]])
    addin.do('Range("A5").Value = CVErr(2042)')
    found = addin.enter("C1:C5", 'POLAR_J(Range("A1:A5"))')
    assert found == ((approx(pi * 1e4 / 32),), (NUM,), (VALUE,), ("",), (NOT_AVAILABLE,))
    causes = [row[0] for row in addin.do('found = TORSION_WHY(Range("C1:C5"))')]
    assert causes[:2] == ["", "diameter (-1) must be greater than zero"]
    assert ("not a number" in causes[2], causes[3], "from an input" in causes[4]) == (
        True,
        "",
        True,
    )


def test_errors_in_a_single_row(addin):
    put(addin, [[10, -1]])
    assert addin.enter("A3:B3", 'POLAR_J(Range("A1:B1"))')[1] == NUM
    assert "(-1)" in addin.do('found = TORSION_WHY(Range("B3"))')


def test_a_cause_follows_its_error_and_goes_when_it_is_mended(addin):
    addin.enter("A1", "TAU_MAX(1, POLAR_J(50, 60))")
    addin.enter("A2", 'VON_MISES(Range("A1"), 0)')
    assert (
        addin.do('found = TORSION_WHY(Range("A2"))')
        == "bore (60) must be smaller than diameter (50)"
    )
    addin.enter("A1", "POLAR_J(50)")
    assert addin.do('found = TORSION_WHY(Range("A1"))') == ""


def test_whole_columns_are_trimmed_to_one_height_before_they_cross(addin):
    put(addin, [[1, 4], [2, 4], [3, None]])
    addin.do('Range("F40").Value = "a note far below"')
    found = addin.do('found = TAU_MAX(Range("A:A"), Range("B:B"))')
    assert [len(argument) for argument in addin.server.calls[-1][:2]] == [3, 3]
    assert found == ((approx(1 / (4 * pi)),), (approx(2 / (4 * pi)),), (VALUE,))


def test_a_date_is_not_taken_for_a_number(addin):
    addin.do('Range("A1").Value = DateSerial(2026, 1, 2)')
    assert addin.enter("B1", 'POLAR_J(Range("A1"))') == VALUE
    assert "is a date" in addin.do('found = TORSION_WHY(Range("B1"))')


def test_python_is_started_again_if_it_dies_and_a_failure_is_explained(addin):
    addin.do("found = POLAR_J(1)")
    addin.server.is_dead = True
    assert addin.do("found = POLAR_J(2)") == approx(pi / 2)
    addin.server.is_dead, addin.server.can_start = True, False
    assert [addin.enter(cell, "POLAR_J(2)") for cell in ("A1", "A2")] == [VALUE, VALUE]
    assert "torsion-xl doctor" in addin.do('found = TORSION_WHY(Range("A2"))')
    assert addin.do("found = StartCount()") == 3


def test_an_error_in_python_is_shown_and_not_tried_again(addin):
    addin.do("found = POLAR_J(1)")
    addin.server.fault = "the real cause"
    assert addin.enter("A1", "POLAR_J(2)") == VALUE
    assert (addin.do('found = TORSION_WHY(Range("A1"))'), len(addin.server.calls)) == (
        "the real cause",
        2,
    )


def press(action, tmp_path, source=None, name="Book1", folder=""):
    snapshot = tmp_path / "snapshot.tmp"
    if source is not None:
        snapshot.write_bytes(bytes_of(source))
    arguments = (
        action,
        *((str(snapshot), name) if source is not None else ("", "")),
        folder,
        str(tmp_path),
    )
    reply = call_udf("torsion_udfs.hosts.excel.ribbon", "press", arguments)
    assert not snapshot.exists()
    return reply


@pytest.mark.parametrize("folder", ["", "https://example.com/Documents"])
@pytest.mark.parametrize(
    ("action", "made"),
    [
        ("fill", ["Book1 filled.xlsx"]),
        ("report", ["Book1 report.pdf", "Book1 report.xlsx"]),
        ("email", ["Book1 report.eml"]),
    ],
)
def test_buttons_work_on_a_workbook_with_no_folder(action, made, folder, tmp_path):
    opened, message = press(action, tmp_path, workbook(SCHEDULE), folder=folder)
    assert sorted(path.name for path in tmp_path.iterdir()) == made
    assert (opened, message) == (str(tmp_path / made[-1]), "")


def test_new_and_help_never_replace_a_file(tmp_path):
    made = [press(action, tmp_path)[0] for action in ("new beam US", "new beam SI", "help")]
    assert sorted(made) == sorted(map(str, tmp_path.iterdir()))
    assert torsion_xl.calculate(made[0]).analyses[0].display.system == "US"


def test_a_failure_is_a_plain_message(tmp_path):
    opened, message = press("report", tmp_path, workbook("Item,Price"))
    assert (opened, "has no design sheet" in message) == ("", True)


SHAFTS = [["Name", "Torque [N·m]", "Diameter [mm]", "Allowable shear [MPa]", "Verdict"]]
SHAFTS += [["A", 1000, 50, 60], ["B", 1000, 50, 30], ["C", 1000, 50, 90]]


def test_a_live_sheet_sees_beyond_its_range_and_asks_python_once_for_its_cells(addin):
    def verdicts():
        sheet = addin.do('found = DESIGN_SHEET(Range("A:D"), Now)')
        return [addin.do(f'found = DESIGN_CELL("{sheet}", Array({row}), 5)') for row in range(2, 6)]

    put(addin, SHAFTS)
    assert (verdicts(), len(addin.server.calls)) == (["PASS", "FAIL", "PASS", ""], 2)
    addin.do('Range("H9").Value = "Service factor": Range("I9").Value = 2')
    assert verdicts()[:3] == ["FAIL", "FAIL", "PASS"]
    addin.do('Range("I9").Formula = "=1+1"')
    assert verdicts()[:3] == ["ERROR"] * 3


FOREIGN = [
    ["Name", "Drehmoment [N·m]", "Diameter [mm]", "Allowable shear [MPa]", "Verdict", "=Stoss"]
]
FOREIGN += [["A", 1000, 50, 60, None, 1.6]]


def test_confirm_writes_each_question_with_its_list_and_a_live_sheet_heeds_the_answers(
    addin, tmp_path
):
    def verdict():
        return addin.do(
            'found = DESIGN_RESULT("verdict", DESIGN_SHEET(Worksheets(1).Range("A:D"), Now))'
        )

    (snapshot := tmp_path / "a.tmp").write_bytes(bytes_of(_as_text(workbook(FOREIGN))))
    put(
        addin,
        [[cell.lstrip("=") if isinstance(cell, str) else cell for cell in row] for row in FOREIGN],
    )
    assert verdict() == "INCOMPLETE"
    asking = f'AskPython("torsion_udfs.hosts.excel.ribbon", "questions", Array("{snapshot}", "B"))'
    addin.do(f"WriteQuestions {asking}, True")
    cells = addin.do('found = Worksheets("Read as").Range("A1:E3").Value')
    assert [row[:2] for row in cells[:2]] == [("Typed", "Means"), ("Drehmoment [N·m]", "Torque")]
    assert (cells[2][0], cells[2][1] or "", snapshot.exists()) == ("=Stoss", "", False)
    listed = addin.do('found = Worksheets("Read as").Range("B3").Validation.Formula1')
    (choices,) = addin.do(f'found = Worksheets("Read as").Range("{listed[1:]}").Value')
    assert {"Service factor", "remark"} <= set(choices)
    assert verdict() == "INCOMPLETE"
    addin.do('Worksheets("Read as").Range("B3").Value = "Service factor"')
    assert verdict() == "FAIL"  # 1.6 times 40.7 MPa
    addin.do('Worksheets("Read as").Range("B3").Value = "remark"')
    assert verdict() == "PASS"


def _as_text(book):
    book.active["F1"].data_type = "s"
    return book


@pytest.mark.parametrize(
    ("formula", "is_ours"),
    [
        ("=IFERROR(INDEX(DESIGN_CHECKS($R$1),2,1),0)", True),
        ("=2*_xludf.tau_max(1,2)", True),
        ("=MY_TAU_MAX(1,2)+SUM((A1))", False),
    ],
)
def test_only_our_calls_are_entered_again(sources, formula, is_ours):
    addin = AddIn(sources | {"TorsionBinding": sources["TorsionBinding"].replace("Private F", "F")})
    assert addin.do(f'found = CallsOneOf("{formula}", OurNames())') == is_ours


def test_binding_leaves_the_formulas_and_the_mode_of_calculation_as_they_were(sources):
    # The interpreter's SpecialCells would work each formula out, which it cannot do for ours.
    binding = sources["TorsionBinding"].replace(".SpecialCells(xlCellTypeFormulas)", "")
    addin = AddIn(sources | {"TorsionBinding": binding})
    addin.do('Range("A1").Formula = "=_xludf.TAU_MAX(1,2)": Range("A2").Formula = "=SUM(1,2)"')
    addin.do("BindCalls ActiveWorkbook")
    found = addin.do(
        'found = Array(Range("A1").Formula, Range("A2").Formula, Application.Calculation)'
    )
    assert found == ("=TAU_MAX(1,2)", "=SUM(1,2)", -4105)
