"""Fills of workbooks with things in the way, and results that go out of date."""

import io

import openpyxl
import pytest
import xlsxwriter
from pytest import approx

from office import stored
from samples import STEPPED_SHAFT, job, rows_of, schema_faults, workbook
from torsion_xl.output.fill.book import fill

SHAFTS = "Name,Torque [kN·m],Diameter [mm],Allowable shear [MPa]\nA,1,50,60\nB,8,50,60"


def filled(source, **options):
    done = job(source)
    return fill(done.book, done.analyses, **options)


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def written(decorate):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet("Shafts")
        for line, row in enumerate(rows_of(SHAFTS)):
            sheet.write_row(line, 0, row)
        decorate(book, sheet)
    return data.getvalue()


def verdicts(data):
    return [value for value in stored(data).values() if value in ("PASS", "FAIL")]


@pytest.mark.parametrize("live", [True, False])
def test_beside_a_data_bar(tmp_path, live):
    data = written(
        lambda _, sheet: sheet.conditional_format(
            "B2:B3", {"type": "data_bar", "data_bar_2010": True}
        )
    )
    assert not schema_faults(filled(data, live=live).data, tmp_path)


def test_a_row_merged_across_the_whole_sheet():
    data = written(
        lambda _, sheet: (
            sheet.merge_range("A5:XFD5", "Second floor") or sheet.write_row(5, 0, ["C", 1, 50, 60])
        )
    )
    assert stored(filled(data).data)["Shafts", "E1"].startswith("J [")


def test_a_table_and_a_print_area_grow(tmp_path):
    columns = [{"header": title} for title in rows_of(SHAFTS)[0]]
    data = filled(
        written(
            lambda _, sheet: (
                (sheet.add_table("A1:D3", {"columns": columns}), sheet.print_area("A1:D3"))
            )
        )
    ).data
    sheet = opened(data).active
    table, last = sheet.tables["Table1"], openpyxl.utils.get_column_letter(sheet.max_column - 2)
    assert (table.ref, table.autoFilter.ref) == (f"A1:{last}3",) * 2
    assert table.column_names == [cell.value for cell in sheet[1]][:-2]  # the last two are hidden
    assert sheet.print_area.endswith(f"${last}$3")
    assert not schema_faults(data, tmp_path)


def test_a_filter_grows():
    sheet = opened(filled(written(lambda _, sheet: sheet.autofilter("A1:D3"))).data).active
    assert (sheet.auto_filter.ref, sheet["M1"].value) == ("A1:M3", "Message")


def test_only_formulas_that_depend_on_ours_lose_their_results():
    def cover(book, _):
        book.define_name("Verdicts", "=Shafts!$I:$I")
        other = book.add_worksheet("Cover")
        for cell, formula, result in (
            ("A1", 'COUNTIF(Verdicts,"FAIL")', 7),
            ("A2", 'IF(A1,"NO","ALL OK")', "ALL OK"),
            ("A3", "SUM(Shafts!B2:B3)", 9),
        ):
            other.write_formula(cell, formula, None, result)

    done = filled(written(cover))
    assert {
        cell: value for (name, cell), value in stored(done.data).items() if name == "Cover"
    } == {"A3": 9}
    assert opened(done.data)["Cover"]["A2"].value == '=IF(A1,"NO","ALL OK")'


def test_a_deleted_record_column():
    book = opened(filled(workbook(SHAFTS)).data)
    book.active.delete_cols([cell.value for cell in book.active[1]].index("torsion-xl record") + 1)
    book.active["B2"] = 9
    done = filled(book)
    assert (verdicts(done.data), "deleted" in done.notes[0]) == (["FAIL", "FAIL"], True)


def test_a_member_whose_first_row_was_deleted():
    book = opened(filled(workbook(STEPPED_SHAFT)).data)
    book.active.delete_rows(1)
    book.active["C10"] = 90000
    found = stored(filled(book).data)
    assert list(found.values()).count("Overall result") == 1
    assert "FAIL" in [value for (_, cell), value in found.items() if cell[1:] == "2"]


def test_a_utilisation_formatted_as_per_cent():
    book = workbook(SHAFTS.replace("\n", ",Utilisation [%]\n", 1))
    book.active["E2"].number_format = "0%"
    found = stored(filled(book).data)
    assert (found["Shafts", "E2"], found["Shafts", "E3"]) == approx((0.679061, 543.249), rel=1e-5)


def test_what_was_visible_or_hidden_stays_so():
    book = workbook(f"Title,Shafts,{'x,' * 14}\n{SHAFTS}")
    book.active.column_dimensions["F"].hidden = True
    sheet = opened(filled(book).data).active
    hidden = [name for name, column in sheet.column_dimensions.items() if column.hidden]
    assert hidden == ["F", "Q"]  # and our watch on a sheet of answers, past all that was typed
    assert sheet["G2"].value.startswith("J [")


def test_a_chart_in_the_way():
    def chart(book, sheet):
        bars = book.add_chart({"type": "bar"})
        bars.add_series({"values": "=Shafts!$B$2:$B$3"})
        sheet.insert_chart("F1", bars)

    assert "covers the results" in filled(written(chart)).notes[0]


def stale(office):
    return [
        cell for (_, cell), value in office.cells().items() if str(value).startswith("OUT OF DATE")
    ]


def test_a_row_says_when_it_is_out_of_date(office):
    office.load(
        filled(
            workbook(f"Service factor,1\n{SHAFTS}\nC,=1/3,2 in,60".replace("=1/3", str(1 / 3)))
        ).data
    )
    assert stale(office) == []
    office.type("C4", 51)
    assert [cell[1:] for cell in stale(office)] == ["4"]
    office.type("B1", 2)
    assert len(stale(office)) == 3


@pytest.mark.parametrize(
    ("cell", "entry", "count"),
    [("C6", 124, 1), ("D7", 10, 1), ("A13", "torque", 1), ("B1", "Another title", 0)],
)
def test_a_member_says_when_it_is_out_of_date(office, cell, entry, count):
    office.load(filled(workbook(STEPPED_SHAFT)).data)
    assert stale(office) == []
    office.type(cell, entry)
    assert len(stale(office)) == count


def test_a_long_table_gets_the_same_cells_as_a_short_one(monkeypatch, tmp_path):
    sheet = f"{SHAFTS}\nC,x,50,60\n\nD,1,,60\nE,1,50,"
    short = stored(filled(workbook(sheet)).data)
    monkeypatch.setattr("torsion_xl.output.fill.rows.MOST_WATCHED", 2)
    data = filled(workbook(sheet)).data
    assert [
        value
        for value in short.values()
        if value not in ("Out of date", "torsion-xl: unchanged") and not str(value).startswith("r")
    ] == [value for value in stored(data).values() if not str(value).startswith("r")]
    again = filled(data)
    assert (again.notes, stored(again.data)) == ([], stored(data))
    assert not [
        fault for fault in schema_faults(data, tmp_path) if "[schema] /xl/worksheets" in fault
    ]
