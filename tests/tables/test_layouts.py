"""Workbooks as engineers keep them, made in code."""

import subprocess
from math import pi

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.worksheet.table import Table
from pytest import approx

from office import stored, uno_python
from samples import bytes_of, calc, job, workbook
from torsion_udfs.hosts.libreoffice.installation import find_office
from torsion_xl import calculate
from torsion_xl.errors import FileError
from torsion_xl.files.xlsx.markup import packed, unpacked
from torsion_xl.output.fill.book import fill

TAU = 16 * 8000 * 0.1 / (pi * (0.1**4 - 0.09**4))
HEADER = "Name,Torque [kN·m],Diameter [mm],Bore [mm],Allowable shear [MPa]"
PLAIN = f"{HEADER}\nA,8,100,90,60"
LAYOUTS = {
    "two rows": "Name,Torque,Diameter [mm],,Allowable\n,kN·m,OD,ID,shear [MPa]\nA,8,100,90,60",
    "symbols": "Name,Torque,Diameter,Bore,Allowable "
    "shear\n,T,D,d,τ\n,kN·m,mm,mm,MPa\nA,8,100,90,60",
    "down the page": "Torque,8,kN·m\nDiameter,100,mm\nBore,90,mm\nAllowable shear,60,MPa",
    "with symbols": "Torque,T,8,kN·m\nDiameter,D,100,mm\nBore,d,90,mm\nAllowable shear,τ,60,MPa",
    "a shaft to a column": "Name,A,B\nTorque [kN·m],8,1\nDiameter [mm],100,50\nBore "
    "[mm],90,0\nAllowable shear [MPa],60,60",
    "t beside a power": "Power [kW],Speed [rad/s],Diameter [mm],t [mm],Allowable shear "
    "[MPa]\n8,1,100,5,60",
    "sign-off": f"{PLAIN}\n\nChecked by,AB\nDate,2026-01-05",
    "a list beside": f"{HEADER},,Material,G [GPa]\nA,8,100,90,60,,steel,81\n,,,,,,brass,37",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_it_is_read_filled_and_reported(name):
    done = job(workbook(LAYOUTS[name]))
    assert (done.verdict, done.as_json()["calcs"][0]["rows"][0]["tau_max"]) == ("FAIL", approx(TAU))
    assert done.report().verdict == "FAIL"
    once = fill(done.book, done.analyses).data
    again = job(once)
    assert "FAIL" in stored(once).values()
    assert (again.warnings, stored(fill(again.book, again.analyses).data)) == (
        done.warnings,
        stored(once),
    )


def test_a_second_table_has_its_own_units():
    rows = calc(
        f"{PLAIN}\n\nName,Torque [N·m],Diameter [m],Bore [cm],Allowable shear "
        "[MPa]\nB,8000,0.1,9,60"
    )["rows"]
    assert [row["tau_max"] for row in rows] == approx([TAU, TAU])


def formatted(text, cell, code):
    book = workbook(text)
    book.active[cell].number_format = code
    return calc(book)


def test_number_formats():
    assert formatted(PLAIN.replace(" [kN·m]", ""), "B2", '0.0" kN·m"')["rows"][0][
        "tau_max"
    ] == approx(TAU)
    assert formatted(
        PLAIN.replace("Bore [mm]", "Bore ratio [%]").replace(",90,", ",0.9,"), "D2", "0%"
    )["rows"][0]["tau_max"] == approx(TAU)
    assert "kN·m" in formatted(PLAIN.replace("kN·m", "N·m"), "B2", '0" kN·m"')["errors"][0]


@pytest.mark.parametrize(
    "runs",
    [
        (TextBlock(InlineFont(strike=True), "120"), "100"),
        ("100", TextBlock(InlineFont(vertAlign="superscript"), "1")),
    ],
)
def test_struck_text_and_footnote_marks_are_no_digits(runs):
    book = workbook(PLAIN)
    book.active["C2"] = CellRichText(*runs)
    assert calc(book)["rows"][0]["diameter"] in (approx(0.1), None)


def test_a_totals_row_is_no_shaft_and_a_hidden_row_is():
    book = workbook(f"{PLAIN}\nB,1,100,0,60\nSumme,9,200,90,120")
    book.active.add_table(Table(displayName="T", ref="A1:E4", totalsRowCount=1))
    book.active.row_dimensions[2].hidden = True
    found = calc(book)
    assert (len(found["rows"]), found["verdict"], "hidden" in found["warnings"][0]) == (
        2,
        "FAIL",
        True,
    )


def test_a_sheet_that_was_not_read_is_named():
    book = workbook(f"{HEADER}\nA,1,100,0,60")
    other = book.create_sheet("Fans")
    other.append(["Name", "Moment [kN·m]", "Welle [mm]", "Zulässig [MPa]"])
    other.append(["F", 9, 20, 60])
    done = job(book)
    assert (done.verdict, done.warnings[0].startswith("Fans: ")) == ("INCOMPLETE", True)


def test_part_names_match_in_any_case():
    parts = {
        name.replace("sheet1", "Sheet1").replace("styles", "STYLES"): data
        for name, data in unpacked(bytes_of(workbook(PLAIN))).items()
    }
    assert calc(packed(parts))["rows"][0]["tau_max"] == approx(TAU)


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_as_libreoffice_saves_it(tmp_path, suffix):
    uno_python()
    workbook(f"{HEADER}\nA,8,100,=45*2,60\nB,8,100,=1/0,60").save(tmp_path / "a.xlsx")
    profile = f"-env:UserInstallation={(tmp_path.parent / 'converter').as_uri()}"
    subprocess.run(
        [find_office(), profile, "--headless", "--convert-to", suffix, "a.xlsx"],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    done = calculate(tmp_path / f"a.{suffix}")
    good, bad = done.as_json()["calcs"][0]["rows"]
    assert (good["tau_max"], bad["verdict"], "#DIV/0!" in bad["errors"][0]) == (
        approx(TAU),
        "ERROR",
        True,
    )
    with pytest.raises(FileError, match="save a copy as xlsx"):
        done.write_filled(tmp_path / f"b.{suffix}")


@pytest.mark.parametrize(
    "sheet",
    [
        "t,Diameter [mm],Bore [mm],Allowable shear [MPa]\n8 kN·m,100,90,60",
        "T,Power [kW],Diameter [mm],Bore [mm],Allowable shear [MPa]\n8 kN·m,,100,90,60",
        "Torque [kN·m],Diameter [mm],t,Allowable shear [MPa]\n8,100,5 mm,60",
    ],
)
def test_t_is_the_wall_only_beside_another_load(sheet):
    assert calc(sheet)["rows"][0]["tau_max"] == approx(TAU)


def test_a_torque_in_millimetres_is_no_wall():
    found = calc("Torque [mm],Power [kW],Speed [rpm],Diameter [mm]\n5,1,100,50")
    assert "Torque" in found["errors"][0]


@pytest.mark.parametrize(
    "heading",
    [
        "Torque,Sizes [mm],,,Allowable shear\nkN·m,Diameter,Bore,Kt,MPa",
        "Torque,Diameter [mm],,,Allowable shear\nkN·m,OD,ID,Kt,MPa",
        "Torque [kN·m],Diameter [mm],Bore [mm],Kt,Allowable shear [MPa]\nT,D,d,,τ",
    ],
)
def test_an_upper_header_lends_its_unit_only_where_it_fits(heading):
    found = calc(f"{heading}\n8,100,90,2,60")
    assert (found["errors"], found["rows"][0]["tau_max"]) == ([], approx(2 * TAU))


def test_a_table_under_one_of_two_does_not_cut_the_other_short():
    found = calc(
        "Segments,,,,,Loads\n"
        "Length [m],Diameter [mm],Bore [mm],Allowable shear [MPa],,Type,At [m],Value,Unit\n"
        "1,100,90,60,,torque,1,1,kN·m\n"
        ",,,,,torque,0.9,1,kN·m\n"
        "Supports\n"
        "At [m],Type\n"
        "0,fixed\n"
        ",,,,,torque,0.7,6,kN·m"
    )
    assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(TAU / 60e6))
