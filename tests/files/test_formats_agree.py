"""One sheet reads alike as xlsx, ods and xls. LibreOffice makes the three from the same file."""

import datetime
import io
import re
import subprocess
from random import Random

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from pytest import approx

from office import uno_python
from samples import calc, job, member, rows_of, workbook
from torsion_udfs.hosts.libreoffice.installation import find_office
from torsion_xl import calculate, jobs
from torsion_xl.files.xlsx.markup import packed, unpacked

HEADER = ["Name", "Torque [N·m]", "Diameter [mm]", "Bore [mm]", "Allowable shear [MPa]", "Date"]
SHEETS = 25
FORMATS = (
    "0.00",
    "#,##0;(#,##0)",
    '0.0 "kN·m"',
    '0.0 "kN·m";-0.0 "kN·m";"-"',
    '0 "mm";[Red]-0 "mm"',
    '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)',
    "0.0,",
    "0%",
    "0.00E+00",
    "yyyy-mm-dd",
)


def rich(*runs):
    return CellRichText([TextBlock(InlineFont(**font), text) for text, font in runs])


def dress(cell, dice):
    """Puts a number into one of the forms that people give it."""
    text, struck, raised = f"{cell.value:g}", {"strike": True}, {"vertAlign": "superscript"}
    way = dice.randrange(14)
    if way < 3:
        cell.number_format = dice.choice(FORMATS)
    elif way == 3:
        cell.value = dice.choice([text, f" {text} ", f"={text}*1", f'="{text}"', "=1/0", '=""'])
    elif way == 4:
        cell.value = dice.choice(
            [
                rich(("120", struck), (f" {text}", {})),
                rich((f"{text} ", {}), ("120", struck)),
                rich((text, {}), ("1", raised)),
            ]
        )
    elif way == 5 and dice.random() < 0.5:
        cell.value, cell.font = dice.choice([cell.value, text]), Font(strike=True)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    uno_python()
    place, book = tmp_path_factory.mktemp("formats"), openpyxl.Workbook()
    book.remove(book.active)
    for seed in range(SHEETS):
        dice, sheet = Random(seed), book.create_sheet(f"Seed {seed}")
        sheet.append(HEADER)
        for number in range(6):
            name = dice.choice(
                [f"S{number}", f'="#A"&{number}', f"Two  words {number}", 100 + number]
            )
            date = dice.choice([None, datetime.date(2026, 1, 5), "soon"])
            sheet.append([name, dice.choice([8000, -2500]), 100, dice.choice([0, 90]), 60, date])
            for cell in sheet[sheet.max_row][1:5]:
                dress(cell, dice)
            sheet.row_dimensions[sheet.max_row].hidden = dice.random() < 0.1
    book.save(place / "first.xlsx")
    profile = f"-env:UserInstallation={(place.parent / 'converter').as_uri()}"
    for suffix in ("xlsx", "ods", "xls"):
        command = [find_office(), profile, "--headless", "--convert-to", suffix, "--outdir", "out"]
        subprocess.run([*command, "first.xlsx"], cwd=place, check=True, capture_output=True)
    return place / "out"


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_random_sheets_read_alike(folder, suffix):
    first, other = (
        calculate(folder / f"first.{each}").as_json()["calcs"] for each in ("xlsx", suffix)
    )
    rows = [row for each in first for row in each["rows"]]
    assert {"PASS", "FAIL", "ERROR"} <= {row["verdict"] for row in rows}
    for ours, theirs in zip(first, other, strict=True):
        for row, expected in zip(theirs["rows"], ours["rows"], strict=True):
            assert row == expected
        assert theirs == ours


def test_an_ods_file_with_no_mimetype_and_a_far_date(folder):
    parts = unpacked((folder / "first.ods").read_bytes())
    del parts["mimetype"], parts["META-INF/manifest.xml"]
    parts["content.xml"], count = re.subn(
        b'date-value="2026', b'date-value="20245', parts["content.xml"]
    )
    assert count
    verdicts = [
        [each.verdicts for each in done.analyses]
        for done in (job(packed(parts)), calculate(folder / "first.ods"))
    ]
    assert verdicts[0] == verdicts[1]


def test_an_ods_file_whose_texts_are_attributes(folder):
    parts = unpacked((folder / "first.ods").read_bytes())
    parts["content.xml"], count = re.subn(
        rb'(office:value-type="string"[^>]*)><text:p>(Torque[^<"]*)</text:p>',
        rb'\1 office:string-value="\2">',
        parts["content.xml"],
    )
    assert count
    expected = [each.verdicts for each in calculate(folder / "first.ods").analyses]
    assert [each.verdicts for each in job(packed(parts)).analyses] == expected


def test_a_formula_that_xlwt_stored_with_no_result():
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Shafts")
    for line, row in enumerate([HEADER[:5], ["A", 8000, 100, xlwt.Formula("C2-10"), 60]]):
        for column, value in enumerate(row):
            sheet.write(line, column, value)
    book.save(data)
    assert "D2: Bore holds a formula with no stored result" in calc(data.getvalue())["errors"][0]


def test_cases_that_are_called_by_numbers():
    loads = "Case,Type,At [m],Value,Unit\n1,force,1,10,kN\n2,force,1,4,kN"
    sheet = member("Length [m]\n1", loads, more="Combinations\nName,1,2\nULS,1.25,1.5")
    for source in (sheet, workbook(rows_of(sheet))):
        assert calc(source)["peaks"]["moment"]["value"] == approx(-18.5e3)


def test_a_column_that_is_typed_under_the_live_results(tmp_path):
    jobs.write_template("steel beam", tmp_path / "beam.xlsx")
    book = openpyxl.load_workbook(tmp_path / "beam.xlsx")
    sheet = book.worksheets[0]
    top = next(cell.row for cell in sheet["A"] if cell.value == "Loads") + 1
    sheet.cell(top, 7, "Case"), sheet.cell(top, 8, "End value")
    for column, value in enumerate(["distributed force", 0, 4.5, 0, "kN/m", None, None, 200], 1):
        sheet.cell(top + 3, column, value)
    assert calc(book)["verdict"] == "FAIL"
