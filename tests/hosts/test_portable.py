"""The LAMBDAs, evaluated by IronCalc."""

import io
import random
import re

import ironcalc
import openpyxl
import pytest
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.workbook.external_link.external import ExternalBook, ExternalLink
from pytest import approx

from office import stored, without_results
from samples import ROOT, SCHEDULE, bytes_of, job, schema_faults, workbook
from torsion_udfs import DECLARATIONS, UDFS
from torsion_udfs.examples import TABLES, table_name
from torsion_udfs.hosts.portable.convert import converted
from torsion_udfs.hosts.portable.lambdas import MAX_LENGTH, lambda_of
from torsion_udfs.hosts.tour import tour
from torsion_xl.files.grid import address, block_of
from torsion_xl.files.xlsx.markup import packed, unpacked
from torsion_xl.output.fill.book import fill

CLOSED = [name for name, declaration in DECLARATIONS.items() if declaration.is_portable]


@pytest.fixture
def convert(tmp_path):
    def conversion(source):
        (path := tmp_path / "given.xlsx").write_bytes(bytes_of(source))
        return converted(path)

    return conversion


@pytest.fixture
def evaluate(tmp_path):
    def evaluated(data):
        (path := tmp_path / "evaluated.xlsx").write_bytes(without_results(data))
        model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
        model.evaluate()
        return lambda place, sheet=0: model.get_cell_value(
            sheet, *(i + 1 for i in block_of(place)[:2])
        )

    return evaluated


def link_to_add_in(book):
    link = ExternalLink(externalBook=ExternalBook(id="rId1"))
    link.file_link = Relationship(
        type="externalLinkPath", Target="torsion-xl.xlam", TargetMode="External", Id="rId1"
    )
    book._external_links.append(link)


def agrees(found, expected):
    return found == (
        expected.split(" ")[0] if isinstance(expected, str) else approx(expected, rel=1e-9)
    )


@pytest.mark.parametrize("name", CLOSED)
def test_a_lambda_agrees_with_python_on_good_and_bad_input(name, convert, evaluate):
    declaration, chance = DECLARATIONS[name], random.Random(name)
    count = len(declaration.formula.names)
    example = [*declaration.example, *[None] * 8][: count + 1]

    def varied(value):
        spoilt = chance.random() < 0.12
        if isinstance(value, str):
            return "wide" if spoilt else value
        return (
            chance.choice([0, -3.0, "wide", 1e4, None])
            if spoilt
            else (value or 0.3) * chance.uniform(0.6, 1.5)
        )

    book, expected = workbook([]), {}
    for row in range(0, 200, 4):
        arguments, references = [], []
        for column, value in enumerate(example[:count], 1):
            walls = TABLES.get(table_name(value))
            cells = [varied(cell) or 0 for (cell,) in walls] if walls else [varied(value)]
            for offset, cell in enumerate(cells):
                book.active[address(row + offset, column)] = cell
            arguments.append([[cell] for cell in cells] if walls else cells[0])
            references.append(
                address(row, column) + f":{address(row + len(cells) - 1, column)}" * bool(walls)
            )
        units = example[count] if row % 8 or "speed" in declaration.formula.names else None
        book.active[address(row, 0)] = (
            f"={name}({','.join(references + [f'{chr(34)}{units}{chr(34)}'] * bool(units))})"
        )
        expected[address(row, 0)] = UDFS[name](*arguments, units)
    data, notes = convert(book)
    found = evaluate(data)
    assert not notes
    assert {
        place: (found(place), value)
        for place, value in expected.items()
        if not agrees(found(place), value)
    } == {}
    assert {type(value) for value in expected.values()} == {float, str}


def test_the_starter_workbook(evaluate, tmp_path):
    data = (ROOT / "workbooks" / "portable.xlsx").read_bytes()
    found, formulas = evaluate(data), stored(data, formulas=True)
    live = {
        place[1]: value
        for place, value in stored(data).items()
        if place[0] == "Functions" and formulas[place] != value
    }
    assert len(live) == len(CLOSED)
    assert all(agrees(found(place), value) for place, value in live.items())
    assert all(
        name.comment for name in openpyxl.load_workbook(io.BytesIO(data)).defined_names.values()
    )
    assert not schema_faults(data, tmp_path)


def test_ranges_are_worked_row_by_row(convert, evaluate):
    book = workbook([[100, 50], [None], [100, -1], [100, 40]])
    book.active["D1"] = openpyxl.worksheet.formula.ArrayFormula(
        "D1:D4", "=RECT_TAU(A1:A4,B1:B4,20)"
    )
    found = evaluate(convert(book)[0])
    expected = UDFS["RECT_TAU"]([[100], [None], [100], [100]], [[50], [None], [-1], [40]], 20)
    assert all(agrees(found(f"D{row}"), cell) for row, (cell,) in enumerate(expected, 1))


def test_units_that_a_lambda_does_not_know_are_an_error(convert, evaluate):
    book = openpyxl.load_workbook(
        io.BytesIO(convert(workbook([["kip*ft, in, psi", "=TAU_MAX(15,4,,A1)"]]))[0])
    )
    calls = [
        "=TAU_MAX(15,4,,A1)",
        '=TAU_MAX(15,4,,"kip*in, in, psi")',
        '=TAU_MAX(15,"4 in")',
        "=TORQUE_FROM_POWER(75,1480)",
    ]
    book.active.append(calls)
    found = evaluate(bytes_of(book))
    assert [found(f"{column}2") for column in "ABCD"] == [
        approx(14323.94),
        "#VALUE!",
        "#VALUE!",
        "#VALUE!",
    ]


def test_what_a_lambda_cannot_do_becomes_its_value_and_is_marked_and_listed(
    convert, evaluate, tmp_path
):
    original = tour()
    data, notes = convert(original)
    assert stored(data) == stored(original)
    sheet = openpyxl.load_workbook(io.BytesIO(data))["Functions"]
    frozen = [
        sheet[place]
        for place in re.findall(r"Functions!(\w+) is now a fixed value", "\n".join(notes))
    ]
    assert {"MEMBER_AT", "POLYGON_J", "TAU_MAX"} <= {
        sheet.cell(cell.row, 1).value for cell in frozen
    }
    assert all(cell.data_type != "f" and cell.fill.fgColor.rgb == "FFFFEFC7" for cell in frozen)
    found = evaluate(data)
    rest = [
        row[1]
        for row in sheet.iter_rows()
        if row[1].data_type == "f" and row[0].value != "TORSION_WHY"
    ]
    assert all(
        agrees(found(cell.coordinate), stored(original)["Functions", cell.coordinate])
        for cell in rest[::5]
    )
    assert not schema_faults(data, tmp_path)


def test_the_add_ins_path_is_removed_and_nothing_else(convert):
    prefixes = ["[1]!", r"'C:\Users\A b\XLSTART\torsion-xl.xlam'!", "_xludf."]
    book = workbook([[*(f"={prefix}POLAR_J(2)" for prefix in prefixes), '="[1]!POLAR_J("']])
    link_to_add_in(book)
    before = unpacked(bytes_of(book))
    after = unpacked(convert(packed(before))[0])
    assert list(stored(packed(after), formulas=True).values()) == ["=POLAR_J(2)"] * 3 + [
        '="[1]!POLAR_J("'
    ]
    assert before["xl/styles.xml"] == after["xl/styles.xml"]
    assert unpacked(convert(packed(after))[0]) == after


def test_the_link_goes_when_nothing_uses_it(convert):
    book = workbook([["=[1]!POLAR_J(2)"]])
    link_to_add_in(book)
    data, notes = convert(book)
    assert not notes
    assert b"externalLink" in b"".join(unpacked(bytes_of(book)).values())
    assert not re.search(b"external(Link|Ref)", b"".join(unpacked(data).values()))


def test_a_name_of_the_users_own_is_not_replaced(convert):
    book = workbook([[1, "=TWIST(1,1,1,1)"]])
    book.defined_names["Twist"] = DefinedName("Twist", attr_text="Shafts!$A$1")
    data, (note,) = convert(book)
    assert "its own name TWIST" in note
    assert (
        openpyxl.load_workbook(io.BytesIO(data)).defined_names["Twist"].attr_text == "Shafts!$A$1"
    )


def test_a_live_schedule_becomes_values_that_say_when_they_are_out_of_date(convert):
    found = job(workbook(SCHEDULE.rpartition("Imported")[0]))
    data, notes = convert(fill(found.book, found.analyses, live=True).data)
    formulas = " ".join(map(str, stored(data, formulas=True).values()))
    assert ("DESIGN_" in formulas, "OUT OF DATE" in formulas) == (False, True)
    assert "now values" in notes[0]
    assert job(data).as_json() == found.as_json()


def test_every_lambda_keeps_to_excels_limits_and_works_cell_by_cell():
    for name in CLOSED:
        text = lambda_of(DECLARATIONS[name].formula)
        assert len(text) < 0.9 * MAX_LENGTH and "_xlpm.v_115" not in text, name
        assert not re.search(r"(?:MIN|MAX)\((?!ROWS|_xlpm.si_[\w./]+\))", text), name
