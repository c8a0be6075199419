import io
import re
from functools import cache
from math import pi

import openpyxl
import pytest
from pytest import approx

from awkward import AWKWARD
from examples import EXAMPLES
from office import differences, input_cell, stored
from samples import BEAM, SCHEDULE, STEPPED_SHAFT, job, schema_faults, workbook
from torsion_xl.files.xlsx.markup import unpacked
from torsion_xl.output.xlsx.workbook import as_xlsx, sheet_names

BOOKS = {**EXAMPLES, "awkward": AWKWARD}


@cache
def report(name):
    return as_xlsx(job(BOOKS[name]).report())


def printed(cells):
    return {place: value for place, value in cells.items() if place[0] != "Data"}


@pytest.mark.parametrize("name", BOOKS)
def test_every_formula_gives_what_is_stored(name, office):
    office.load(report(name))
    assert not differences(office.cells(), stored(report(name)))


@pytest.mark.parametrize("name", ["countershaft", "shaft_between_walls"])
def test_the_file_is_valid_and_stands_alone(name, tmp_path):
    parts = unpacked(report(name))
    assert not schema_faults(report(name), tmp_path)
    assert not [part for part in parts if re.search("vba|external", part)]
    charts = [data for part, data in parts.items() if part.startswith("xl/charts/chart")]
    assert charts
    assert all(chart.count(b"<numRef>") == chart.count(b"<numCache>") > 0 for chart in charts)


def test_a_changed_input_gives_the_report_of_the_changed_sheet(office):
    data = as_xlsx(job(SCHEDULE).report())
    office.load(data)
    office.type(input_cell(data, 8), 8.2)
    office.type(input_cell(data, 12), 12.1)
    expected = stored(
        as_xlsx(
            job(
                SCHEDULE.replace("Sleeve,8", "Sleeve,8.2").replace(
                    "Line shaft,12", "Line shaft,12.1"
                )
            ).report()
        )
    )
    assert not differences(printed(office.cells()), printed(expected))


def test_stress_twist_and_verdict_of_a_member_follow_and_the_banner_appears(office):
    data = as_xlsx(job(STEPPED_SHAFT).report())
    office.load(data)
    assert ("Shafts", "A5") not in office.cells()
    office.type(input_cell(data, 3000), 6000)
    cells = office.cells()
    twist = 11e3 * 0.3 / (77e9 * pi * (0.125**4 - 0.105**4) / 32) + 6e3 * 0.2 / (
        25e9 * pi * 0.08**4 / 32
    )
    for expected in (approx(16 * 6e6 / (pi * 80**3)), approx(twist * 180 / pi)):
        assert any(value == expected for value in cells.values())
    assert cells["Shafts", "A5"].startswith("An input has changed")
    assert [value for value in cells.values() if value in ("PASS", "FAIL")] == [
        "FAIL",
        "FAIL",
        "PASS",
        "PASS",
    ]


def test_an_impossible_input_is_an_error_and_not_a_pass(office):
    data = as_xlsx(job(STEPPED_SHAFT).report())
    office.load(data)
    office.type(input_cell(data, 105), 130)
    assert {"ERROR", "INCOMPLETE"} <= set(office.cells().values())


def test_users_text_stays_text():
    book = workbook(SCHEDULE, title="it's &P")
    for place, text in {"B1": "=1+1", "A5": "=2+2", "A6": "<b>&x_x0041_\ny"}.items():
        book.active[place], book.active[place].data_type = text, "s"
    sheet = openpyxl.load_workbook(
        io.BytesIO(as_xlsx(job(book).report(firm="=3+3\x07")))
    ).worksheets[0]
    texts = {cell.value for row in sheet.iter_rows() for cell in row if cell.data_type == "s"}
    assert {"=1+1", "=2+2", "=3+3"} <= texts
    assert any(str(text).startswith("<b>&x") for text in texts)
    assert re.fullmatch(r"torsion-xl [\d.]+ · inputs \w{12}", sheet.oddFooter.left.text)


def test_sheet_names_are_made_safe():
    names = sheet_names(["a/b:c[d]*?", "x" * 40, "X" * 35, "", "History", "'quoted'"])
    assert names == ["a b c d", "x" * 31, "X" * 27 + " (2)", "Calculation", "History (2)", "quoted"]


def test_the_same_input_gives_the_same_file_and_a_changed_one_another_fingerprint():
    assert as_xlsx(job(SCHEDULE).report()) == as_xlsx(job(SCHEDULE).report())
    sheets = (
        SCHEDULE,
        workbook(SCHEDULE),
        "Checked by,A\n" + SCHEDULE,
        SCHEDULE.replace("125", "126"),
    )
    first, *others = (job(each).report().fingerprint for each in sheets)
    assert [other == first for other in others] == [True, True, False]


def test_chart_labels_do_not_wrap_and_an_axis_through_zero_has_fixed_decimals():
    parts = unpacked(as_xlsx(job(BEAM).report()))
    charts = [xml.decode() for name, xml in parts.items() if name.startswith("xl/charts/")]
    assert len(charts) == 2
    for chart in charts:
        assert chart.count('wrap="none"') == chart.count("<txPr>")
        assert '<numFmt formatCode="0" sourceLinked="0"' in chart
