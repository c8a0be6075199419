import csv
import io
import os
import re

import openpyxl
import pytest
import xlsxwriter
from PIL import Image
from pyopenvba import ExcelFile
from pytest import approx

from awkward import AWKWARD
from office import differences, stored
from samples import (
    BEAM,
    SCHEDULE,
    STEPPED_SHAFT,
    bytes_of,
    calc,
    job,
    rows_of,
    schema_faults,
    workbook,
)
from torsion_xl import jobs
from torsion_xl.files.xlsx.markup import packed, unpacked
from torsion_xl.kinds import TEMPLATES
from torsion_xl.output.fill.book import fill
from torsion_xl.output.templates import as_csv, as_workbook
from torsion_xl.units.systems import SYSTEMS


def filled(source, live=None):
    found = job(source)
    return fill(found.book, found.analyses, live).data


def columns(data, header=4):
    sheet = openpyxl.load_workbook(io.BytesIO(data), data_only=True).active
    return {cells[0].value: cells[1:] for cells in sheet.iter_cols(min_row=header)}


def values(data, title, header=4):
    return [cell.value for cell in columns(data, header)[title]]


def changed(data, **cells):
    book = openpyxl.load_workbook(io.BytesIO(data))
    for place, value in cells.items():
        book.active[place] = value
    return bytes_of(book)


def test_results_and_coloured_verdicts_stand_beside_each_row():
    data = filled(workbook(SCHEDULE))
    assert values(data, "Max shear stress [MPa]")[0] == approx(41.54, abs=0.005)
    assert values(data, "Chosen diameter [mm]")[2] == approx(114)
    verdicts = columns(data)["Verdict"]
    assert [cell.value for cell in verdicts] == ["PASS"] * 4 + ["FAIL"]
    assert verdicts[0].fill.fgColor.rgb != verdicts[4].fill.fgColor.rgb
    assert calc(data) == calc(workbook(SCHEDULE))


def test_the_users_own_result_columns_are_filled_in_their_units():
    data = filled(
        workbook(
            SCHEDULE.replace(
                "twist [deg]\n", "twist [deg],Stress [ksi],Twist,Utilization %,Status\n"
            )
        )
    )
    assert values(data, "Stress [ksi]")[4] == approx(14.32394)
    assert values(data, "Twist")[4] == "1.23105 deg"
    assert values(data, "Utilization %")[4] == approx(119.366, rel=1e-5)
    assert values(data, "Status")[4] == "FAIL"
    assert not {"Verdict", "Shear strain"} & columns(data).keys()


def test_filling_again_updates_in_place_and_clears_what_no_longer_holds():
    first = filled(workbook(SCHEDULE))
    emptied = dict.fromkeys(f"{column}6" for column in "ABCDEFGHIJ")
    second = filled(changed(first, F9="5 in", G5=200, **emptied))
    assert columns(second).keys() == columns(first).keys()
    assert values(second, "Verdict") == ["ERROR", None, "PASS", "PASS", "PASS"]
    assert values(second, "Max shear stress [MPa]")[:2] == [None, None]
    assert values(second, "Message")[0].startswith("G5: bore (200 mm) must be smaller")


def test_a_cell_typed_over_ours_is_kept_and_reported():
    first = filled(workbook(SCHEDULE))
    place = columns(first)["Verdict"][4].coordinate
    found = job(changed(first, **{place: "accepted"}))
    again = fill(found.book, found.analyses)
    assert values(again.data, "Verdict")[4] == "accepted"
    assert place in again.notes[0]


def test_a_column_of_the_users_own_under_one_of_our_names_is_left_alone():
    rows = rows_of(SCHEDULE)
    rows[3:] = [[*row, "Status" if row[0] == "Name" else "ordered"] for row in rows[3:]]
    data = filled(filled(workbook(rows)))
    assert (values(data, "Status"), values(data, "Verdict")[0]) == (["ordered"] * 5, "PASS")


def full_of_features():
    picture, data = io.BytesIO(), io.BytesIO()
    Image.new("RGB", (9, 9), "red").save(picture, "PNG")
    with xlsxwriter.Workbook(data) as book:
        sheet, other = book.add_worksheet("Shafts"), book.add_worksheet("Costs")
        rows = rows_of(SCHEDULE)
        sheet.add_table(
            "A4:J9", {"data": rows[4:], "columns": [{"header": title} for title in rows[3]]}
        )
        sheet.write_formula("B5", "=4*2", None, 8)
        sheet.write_comment("A5", "as built")
        sheet.data_validation("H5:H9", {"validate": "list", "source": [25, 77, 83]})
        sheet.conditional_format("F5:F9", {"type": "data_bar", "data_bar_2010": True})
        sheet.add_sparkline("A2", {"range": "B5:B7"})
        sheet.set_column("A:XFD", 14)
        sheet.insert_textbox("A12", "Preliminary")
        sheet.insert_image("E12", "logo.png", {"image_data": picture})
        chart = book.add_chart({"type": "column"})
        chart.add_series({"values": "=Shafts!$B$5:$B$7"})
        other.insert_chart("C2", chart)
        other.write_formula("A1", "=SUM(Shafts!B5:B7)", None, 23)
        book.define_name("Rate", "=Costs!$A$1")
    return data.getvalue()


def test_everything_else_survives_two_fills(tmp_path, office):
    original = full_of_features()
    once = filled(original)
    before, after = unpacked(original), unpacked(filled(once))
    sheet = "xl/worksheets/sheet1.xml"
    assert list(before) == list(after)
    assert {name for name in before if before[name] != after[name]} == {
        sheet,
        "xl/styles.xml",
        "xl/tables/table1.xml",
    }
    assert after == unpacked(once)
    rest = [
        re.sub(
            rb"<conditionalFormatting(?:(?!<cond).)*OUT OF DATE.*?</conditionalFormatting>",
            b"",
            each[sheet].partition(b"</sheetData>")[2],
        )
        for each in (before, after)
    ]
    assert rest[1].endswith(rest[0])
    for formulas in (True, False):
        assert stored(original, formulas).items() <= stored(once, formulas).items()
    assert schema_faults(once, tmp_path) == schema_faults(original, tmp_path)
    office.load(once)
    assert not differences(office.cells(), stored(once))


def test_macros_survive(tmp_path, run):
    path = tmp_path / "drives.xlsm"
    with ExcelFile.create_new(path) as macros:
        macros.save()
    parts = unpacked(path.read_bytes())
    cells = "".join(
        "<row>"
        + "".join(f'<c t="inlineStr"><is><t>{text}</t></is></c>' for text in line.split(","))
        + "</row>"
        for line in SCHEDULE.splitlines()[3:]
    )
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = parts[sheet].replace(b"<sheetData/>", f"<sheetData>{cells}</sheetData>".encode())
    path.write_bytes(packed(parts))
    assert run("fill", path)[0] == 0
    copy = (tmp_path / "drives filled.xlsm").read_bytes()
    assert unpacked(copy)["xl/vbaProject.bin"] == parts["xl/vbaProject.bin"]
    assert values(copy, "Verdict", header=1)[4] == "FAIL"


def test_a_sheet_written_with_a_namespace_prefix():
    parts = unpacked(bytes_of(workbook(SCHEDULE)))
    for name in ("xl/worksheets/sheet1.xml", "xl/styles.xml"):
        parts[name] = re.sub(rb"<(/?)(?=\w)", rb"<\1x:", parts[name]).replace(
            b"xmlns=", b"xmlns:x="
        )
    assert values(filled(filled(packed(parts), live=True)), "Verdict")[4] == "FAIL"


def test_an_interrupted_fill_leaves_the_original_whole(tmp_path, run, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    path = tmp_path / "drives.xlsx"
    path.write_bytes(original := bytes_of(workbook(SCHEDULE)))
    monkeypatch.setattr(os, "fsync", interrupt)
    assert run("fill", path, "--in-place")[0] == 130
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (original, [path])


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_a_csv_keeps_its_encoding_separator_and_decimal_mark(encoding):
    text = "sep=;\r\n" + SCHEDULE.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
    once = filled(text.encode(encoding))
    lines = once.decode(encoding).split("\r\n")
    assert all(new.startswith(old) for new, old in zip(lines, text.split("\r\n"), strict=True))
    assert ";41,5" in lines[5]
    assert (filled(once), calc(once)["rows"]) == (once, calc(text)["rows"])


def test_our_numbers_in_a_csv_do_not_settle_the_users_comma():
    data = filled('Name,Torque [N·m],Diameter [mm]\nA,"1,500",50\nB,100,50\n')
    assert "could mean" in calc(data)["errors"][0]


def test_no_text_of_ours_in_a_csv_starts_a_formula():
    text = filled(STEPPED_SHAFT.replace("AB,", "=1+1,").replace("BD,", "@SUM(1),")).decode()
    ours = [field for record in csv.reader(io.StringIO(text)) for field in record[6:]]
    assert "'=1+1" in ours
    assert not [field for field in ours if re.match(r"[=+@]|-(?![\d.]+$)", field)]


def test_a_member_gets_a_block_that_is_replaced_by_the_cause_beside_a_bad_row():
    first = filled(workbook(STEPPED_SHAFT))
    assert {"PASS", "41.54 MPa"} <= set(stored(first).values())
    assert calc(first) == calc(workbook(STEPPED_SHAFT))
    second = stored(filled(changed(first, B12=900)))
    assert "off the member" in second["Shafts", "H12"]
    assert "PASS" not in second.values()


def test_a_number_in_a_members_block_is_a_number():
    assert {10, 40} <= {
        value for (_, place), value in stored(filled(workbook(BEAM))).items() if place[0] > "F"
    }


LIVE = {
    "pump station": workbook(SCHEDULE),
    "drawn and bad rows": [AWKWARD[5]],
    "shapes": [TEMPLATES["sections"]],
    "labels, walls and ratios": workbook(
        "Material,brass\nAllowable twist,1 deg/m\n"
        "Name,T [lb·in],OD [in],Wall [mm],Bore ratio,Allowable shear "
        "[ksi]\nA,900,2,5,,8\nB,-900,,,0.5,8\nC,900,1.5,,,-"
    ),
}


@pytest.mark.parametrize("name", LIVE)
def test_live_formulas_give_the_stored_results(name, office, tmp_path):
    data = filled(LIVE[name], live=True)
    assert any(
        "_TAU(" in str(formula) or "TAU_MAX(" in str(formula)
        for formula in stored(data, formulas=True).values()
    )
    assert unpacked(filled(data)) == unpacked(data)
    assert not [
        fault
        for fault in schema_faults(data, tmp_path)
        if not re.search("/font|inline-string", fault)
    ]
    office.load(data)
    assert not differences(office.cells(), stored(data))


def test_values_replace_our_formulas_on_request():
    data = filled(filled(workbook(SCHEDULE), live=True), live=False)
    formulas = {text for text in stored(data, formulas=True).values() if str(text).startswith("=")}
    assert all(text.startswith("=IFERROR(IF(AND(") for text in formulas)


def test_the_templates_spare_rows_check_a_new_shaft(office):
    office.load(as_workbook([TEMPLATES["schedule"]], live=True))
    for place, entry in {"B15": 12000, "E15": 6, "H15": 83, "I15": 60, "J15": 3}.items():
        office.type(place, entry)
    assert {114, "twist", "PASS"} <= {
        value for (_, place), value in office.cells().items() if place[1:] == "15"
    }
    office.type("F15", 100)
    office.type("G15", 120)
    row = [value for (_, place), value in office.cells().items() if place[1:] == "15"]
    assert "ERROR" in row
    assert any(re.match("G15: .*must be smaller than", str(cell)) for cell in row)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("kind", TEMPLATES)
def test_every_template_passes_in_its_own_units(kind, system, tmp_path):
    jobs.write_template(kind, path := tmp_path / "new.xlsx", system)
    found = jobs.read_job(path)
    assert (found.verdict, found.warnings, found.analyses[0].display.system) == ("PASS", [], system)
    assert job(as_csv(TEMPLATES[kind], system)).report().fingerprint == found.report().fingerprint


def test_live_formulas_fail_a_negative_twist(office):
    sheet = "Name,Torque [N·m],Length [m],Diameter [mm],G [GPa],Allowable twist [deg]\n"
    data = filled(workbook(sheet + "Angle,-1000,2,50,80,1\nRate,-1000,2,50,80,1 deg/m"), live=True)
    office.load(data)
    assert list(office.cells().values()).count("FAIL") == 2
    assert not differences(office.cells(), stored(data))


def test_the_calculation_order_goes_with_the_formulas_that_it_lists():
    parts = unpacked(filled(workbook(SCHEDULE), live=True))
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/calcChain"
    link = f'<Relationship Id="c" Type="{kind}" Target="calcChain.xml"/>'
    parts["xl/calcChain.xml"] = b'<calcChain><c r="K5" i="1"/></calcChain>'
    for part, entry in {
        "[Content_Types].xml": '<Override PartName="/xl/calcChain.xml" ContentType="calcChain"/>',
        "xl/_rels/workbook.xml.rels": link,
    }.items():
        start, _, end = parts[part].rpartition(b"</")
        parts[part] = start + entry.encode() + b"</" + end
    after = unpacked(filled(packed(parts), live=False))
    assert not [name for name, data in after.items() if b"calcChain" in name.encode() + data]


def test_calls_that_excel_has_linked_stay_linked():
    parts, sheet = unpacked(filled(workbook(SCHEDULE), live=True)), "xl/worksheets/sheet1.xml"
    parts[sheet] = re.sub(rb"\b(DESIGN_\w+|TAU_MAX)\(", rb"[1]!\1(", parts[sheet])
    assert unpacked(filled(packed(parts)))[sheet] == parts[sheet]
