"""Every way of saving one table must give one result, and what cannot be known is never guessed."""

import datetime
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from samples import BEAM, SCHEDULE, STEPPED_SHAFT, bytes_of, calc, job, rows_of, workbook
from torsion_xl.errors import FileError
from torsion_xl.files import archive, csv_file
from torsion_xl.files.xlsx import cells as xlsx_cells
from torsion_xl.files.xlsx.markup import packed, unpacked
from torsion_xl.output.fill.book import fill

CLEAN = (
    "Name,Torque [kN·m],Diameter [mm],Bore [mm],Allowable shear "
    "[MPa]\nWälze,8.5,125,105,60\nStub,3,80.5,,40\n"
)
HEADER, BODY = CLEAN.split("\n", 1)
SHEET = "xl/worksheets/sheet1.xml"


def edited(book, pattern, replacement, part=SHEET):
    parts = unpacked(bytes_of(book))
    parts[part], count = re.subn(pattern, replacement, parts[part], count=1)
    assert count
    return packed(parts)


def with_cell(place, value):
    book = workbook(CLEAN)
    book.active[place] = value
    return book


def among_others():
    book = workbook([["Pumps for phase 2"], [], *([None, *row] for row in rows_of(CLEAN))])
    book.active.merge_cells("A1:F1")
    book.create_sheet("Parts", 0).append(["Name", "Length [m]", "Diameter [mm]", "Price"])
    return book


FORMS = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp1250", "mac-roman")
    },
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "full-width letters": CLEAN.replace("Bore", "Ｂｏｒｅ"),
    "tabs": CLEAN.replace(",", "\t"),
    "a sep line": "sep=|\r\n" + CLEAN.replace(",", "|"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "titles, notes and empty rows": f"Drives\n\n{HEADER}\n\n{BODY}\n\nAll sizes are preliminary\n",
    "not at A1": "\n\n" + "".join(f",,{line}\n" for line in CLEAN.splitlines()),
    "a row of units": f"Name,Torque,Diameter,Bore,Allowable shear\n,kN·m,[mm],(mm),MPa\n{BODY}",
    "case, spaces and line breaks": 'NAME, torque (kNm) ,"DIAMETER\n[mm]",bore  '
    '[MM],"Allowable\r\nshear '
    f'[mpa]"\n{BODY}',
    "synonyms": f"Shaft,T [kN·m],OD [mm],ID [mm],τ allow [MPa]\n{BODY}",
    "D and d": f"Name,T [kN·m],D [mm],d [mm],Allowable shear [MPa]\n{BODY}",
    "extra columns": "".join(f"{line},Supplier\n" for line in CLEAN.splitlines()),
    "a totals row": CLEAN + "Total,11.5,,,\n",
    "a dash for no bore": CLEAN.replace(",,", ",–,"),
    "xlsx": workbook(CLEAN),
    "numbers stored as text": workbook([line.split(",") for line in CLEAN.splitlines()]),
    "a merged title and other sheets": among_others(),
    "a formula with its result": edited(
        with_cell("D2", "=100+5"), rb"<v ?/>|<v></v>", b"<v>105</v>"
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_reads_like_the_clean_file(form):
    assert len(job(FORMS[form]).analyses) == 1
    assert calc(FORMS[form])["rows"] == calc(CLEAN)["rows"]
    assert not calc(FORMS[form])["errors"]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("#N/A", "#N/A"),
        ("=100+5", "no stored result"),
        (datetime.date(2026, 1, 2), "is a date"),
        (True, "TRUE"),
        ("n/a", "solid or not known"),
    ],
)
def test_a_bore_that_cannot_be_known_does_not_make_the_shaft_solid(value, cause):
    found = calc(with_cell("D2", value))
    assert found["errors"][0].startswith("Shafts!D2: Bore")
    assert cause in found["errors"][0]
    assert [(row["verdict"], bool(row["tau_max"])) for row in found["rows"]] == [
        ("ERROR", False),
        ("PASS", True),
    ]


def test_a_misspelt_column_is_proposed():
    found = calc(CLEAN.replace("Bore", "Boer"))
    assert found["warnings"] == [
        "Shafts!D1: 'Boer [mm]' was read as Bore; accept or change that with torsion-xl confirm"
    ]
    assert found["utilisation"] == calc(CLEAN)["utilisation"]


@pytest.mark.parametrize("line", ["Wobble,1 deg", "Wobble [deg],1"])
def test_a_label_with_a_quantity_is_listed_if_it_was_not_used(line):
    (warning,) = calc(f"Drawing,12\n{line}\n\n{CLEAN}")["warnings"]
    assert re.fullmatch(r"Shafts!A2: 'Wobble.*' was not used; .*confirm.*remark", warning)


def test_a_chinese_code_page_is_known_by_its_dot():
    text = CLEAN.replace("Wälze", "主轴")
    assert calc(text.encode("gbk"))["rows"] == calc(text)["rows"]


def test_a_comma_that_nothing_settles_is_an_error():
    assert "could mean" in calc('Name,Torque [N·m],Diameter [mm]\nA,"1,500",50')["errors"][0]


def zipped(**parts):
    return packed({name: text.encode() for name, text in parts.items()})


@pytest.mark.parametrize(
    ("data", "remedy"),
    [
        (b"", "is empty"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "save it as xlsx"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "without the password"),
        (zipped(mimetype="application/vnd.oasis.opendocument.spreadsheet"), "save it as xlsx"),
        (bytes_of(workbook(CLEAN))[:900], "damaged"),
        (b"Item,Price\nBolt,2", "no design sheet"),
        (
            edited(workbook(CLEAN), b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet'),
            "entities",
        ),
        (CLEAN.encode() + b"x" * 40000, "longer than 32,767"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_are_refused(data, remedy):
    with pytest.raises(FileError, match=remedy):
        job(data)


@pytest.mark.parametrize(
    ("module", "limit", "source"),
    [
        (csv_file, "MAX_ROWS", CLEAN),
        (xlsx_cells, "MAX_ROWS", workbook(CLEAN)),
        (archive, "MAX_BYTES", workbook(CLEAN)),
    ],
)
def test_limits(monkeypatch, module, limit, source):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(FileError, match="more than"):
        job(source)


def test_a_million_formatted_rows_are_not_kept():
    empty = b"".join(
        b'<row r="%d" s="0"><c r="A%d" s="0"/></row>' % (i, i) for i in range(4, 2**20)
    )
    found = job(edited(workbook(CLEAN), b"</sheetData>", empty + b"</sheetData>"))
    assert (len(found.book.grids[0].rows), found.verdict) == (3, "PASS")


@settings(max_examples=150)
@given(
    st.permutations(range(4)),
    st.sampled_from([",.", ";,", "\t,", "\t."]),
    st.lists(st.tuples(st.integers(1, 10**7), st.integers(1, 10**5)), min_size=1, max_size=4),
)
def test_any_order_and_dialect_is_read_rightly_or_refused(order, dialect, numbers):
    table = [["Name", "Torque [N·m]", "Diameter [mm]", "Notes"]]
    table += [
        ["A", *(f"{n / 1000:.10g}".replace(".", dialect[1]) for n in pair), "x"] for pair in numbers
    ]
    found = calc("\n".join(dialect[0].join(row[i] for i in order) for row in table))
    for row, (torque, diameter) in zip(found["rows"], numbers, strict=True):
        if row["errors"]:
            assert "could mean" in row["errors"][0]
        else:
            assert (row["torque"], row["diameter"]) == approx((torque / 1e3, diameter / 1e6))


JUNK = [
    "",
    "?",
    "-",
    "0",
    "-1",
    "1e308",
    "1e-300",
    "#N/A",
    "steel",
    "Loads",
    "Segments",
    "fixed",
    "Bore",
    "mm",
    "5 t",
    '"',
    "Total",
    "box",
]


@settings(max_examples=400)
@given(st.data())
def test_a_spoilt_sheet_never_crashes(data):

    rows = [
        line.split(",")
        for line in data.draw(st.sampled_from([SCHEDULE, STEPPED_SHAFT, BEAM])).splitlines()
    ]
    for _ in range(data.draw(st.integers(1, 3))):
        row = data.draw(st.sampled_from(rows))
        row[data.draw(st.integers(0, len(row) - 1))] = data.draw(st.sampled_from(JUNK))
    try:
        found = job("\n".join(map(",".join, rows)))
    except FileError:
        return
    assert found.report().verdict == found.verdict
    assert not (found.problems and found.verdict == "PASS")
    assert job(fill(found.book, found.analyses).data).verdict == found.verdict
