import io
import unicodedata

import pytest
import typst
from PIL import Image
from pypdf import PdfReader

from awkward import AWKWARD
from examples import EXAMPLES
from samples import SCHEDULE, STEPPED_SHAFT, job
from torsion_xl.errors import FileError
from torsion_xl.mechanics.shapes import SHAPES
from torsion_xl.output.pdf import as_pdf
from torsion_xl.version import __version__


def pages(source, **options):
    reader = PdfReader(io.BytesIO(as_pdf(job(source).report(**options))))
    return [
        " ".join(unicodedata.normalize("NFKC", page.extract_text()).split())
        for page in reader.pages
    ]


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_page_has_its_title_block(name):
    found = pages(EXAMPLES[name])
    for number, text in enumerate(found, 1):
        for words in (
            f"{number} of {len(found)}",
            "Checked by",
            "Revision",
            f"torsion-xl {__version__}",
        ):
            assert words in text


def test_the_parts_come_in_a_checkers_order():
    text = " ".join(pages(EXAMPLES["shaft_between_walls"]))
    parts = (
        "Summary",
        "Overall result",
        "L1: ",
        "Utilisation",
        "Not checked",
        "Inputs",
        "Assumptions",
        "Diagrams",
        "Working",
        "Equilibrium",
        "Compatibility",
    )
    assert sorted(parts, key=text.index) == list(parts)


def test_users_text_stays_text_and_a_bad_row_is_shown():
    text = " ".join(pages([AWKWARD[5]], firm='$x$ \\ "q" #pagebreak()'))
    for words in (
        '#panic("x") <b>',
        "=1+1",
        '$x$ \\ "q" #pagebreak()',
        "Wälzläger",
        "INCOMPLETE",
        "must be smaller",
        "free to warp",
    ):
        assert words in text


def test_chinese_prints_where_the_system_has_a_font():
    if not any("Hei" in name or "CJK" in name for name in typst.Fonts().families()):
        pytest.skip("needs a Chinese font")
    assert "传动轴" in pages(SCHEDULE.replace("Sleeve", "传动轴"))[0]


def test_several_sheets_get_contents_and_one_verdict():
    first = pages(AWKWARD)[0]
    assert f"Overall result of the {len(AWKWARD)} calculations" in first
    assert all(sheet.name in first for sheet in AWKWARD)


def test_every_shape_has_a_figure():
    sizes = {
        "diameter": 100,
        "bore": 90,
        "height": 100,
        "width": 60,
        "side": 80,
        "web": 4,
        "flange": 5,
    }
    rows = [
        f"{name},{name},100,"
        + ",".join(str(v) if k in shape.sizes else "" for k, v in sizes.items())
        for name, shape in SHAPES.items()
    ]
    text = " ".join(
        pages(
            "\n".join(
                ["Name,Shape,Torque [Nm]," + ",".join(f"{size} [mm]" for size in sizes), *rows]
            )
        )
    )
    assert [name for name in SHAPES if f"Section of {name}" not in text] == []


def test_a_logo_is_optional_and_the_file_is_repeatable(tmp_path):
    Image.new("RGB", (90, 30), "teal").save(logo := tmp_path / "logo.jpg")
    plain, again, marked = (as_pdf(job(SCHEDULE).report(logo=each)) for each in (None, None, logo))
    assert plain == again
    assert marked.count(b"/Image") > plain.count(b"/Image")


def test_a_small_sheet_has_a_short_report():
    assert len(pages(STEPPED_SHAFT)) <= 3


@pytest.mark.parametrize(
    "sheets", [AWKWARD, *(EXAMPLES[name] for name in ("countershaft", "geared_drive", "schedule"))]
)
def test_a_brief_report_has_a_page_for_each_calculation(sheets):
    assert len(PdfReader(io.BytesIO(as_pdf(job(sheets).report(brief=True)))).pages) == len(sheets)


def test_a_long_table_keeps_every_row_until_it_is_refused(monkeypatch):
    long = "Name,Torque [N·m],Diameter [mm],Allowable shear [MPa]\n" + "".join(
        f"S{i}x,{5 * i},50,60\n" for i in range(1, 301)
    )
    text = " ".join(pages(long))
    assert all(text.count(f"S{i}x") >= 3 for i in range(1, 301))
    monkeypatch.setattr("torsion_xl.output.pdf.MOST_ROWS", 299)
    with pytest.raises(FileError, match="at most 299 rows"):
        as_pdf(job(long).report())
