"""A schedule of beams, against the closed forms of its four spans."""

from math import pi

import pytest
from pytest import approx

import torsion_udfs as udfs
from office import stored
from samples import calc, job, rows_of, workbook
from torsion_xl.jobs import rendered
from torsion_xl.output.fill.book import fill

LABELS = "Shape,rectangle\nHeight,100 mm\nWidth,60 mm\nE,200 GPa\nAllowable stress,100 MPa"
Z, EI = 1e-4, 1e6


def beams(header, *rows, labels=LABELS):
    return "\n".join([labels, "", f"Name,Span [m],Support,{header}", *rows])


@pytest.mark.parametrize(
    ("support", "loads", "moment", "sag"),
    [
        ("simply supported", "1,,", 4 / 8, 5 * 16 / 384),
        ("simply supported", ",1,0.5", 0.375, None),
        ("cantilever", ",1,", 2, 8 / 3),
        ("cantilever", "1,,", 2, 2),
        ("fixed", "1,,", 4 / 12, 16 / 384),
        ("fixed", ",1,", 2 / 8, 8 / 192),
        ("propped", "1,,", 4 / 8, 16 / 184.63),
        ("propped", ",-1,", 3 * 2 / 16, None),
    ],
)
def test_each_span(support, loads, moment, sag):
    (row,) = calc(beams("UDL [kN/m],Point load [kN],At [m]", f"B,2,{support},{loads}"))["rows"]
    assert (row["moment"], row["utilisation"]) == approx((1e3 * moment, 1e3 * moment / Z / 100e6))
    assert not sag or row["deflection"] == approx(1e3 * sag / EI, rel=1e-4)


THREE = beams("UDL [kN/m]", "A,2,simple,1", "B,2,cantilever,6", "C,2,fixed,2", "D,2,glued,1")


def test_each_row_has_its_own_verdict_in_every_output():
    done, verdicts = job(workbook(THREE)), ["PASS", "FAIL", "PASS", "ERROR"]
    found = done.as_json()["calcs"][0]
    assert ([row["verdict"] for row in found["rows"]], found["utilisation"]) == (
        verdicts,
        approx(1.2),
    )
    once = fill(done.book, done.analyses).data
    assert [text for text in stored(once).values() if text in verdicts] == verdicts
    again = job(once)
    assert (again.as_json(), stored(fill(again.book, again.analyses).data)) == (
        done.as_json(),
        stored(once),
    )
    for all_rows in (False, True):
        report = done.report(all_rows)
        assert report.calculations[0].governing[0] == "B"
        assert all(rendered(report, suffix) for suffix in (".xlsx", ".pdf"))
    cells = [[*row, *[None] * (4 - len(row))] for row in rows_of(THREE)]
    assert udfs.DESIGN_RESULT("moment of B", cells, "kN*m") == approx(-12)


@pytest.mark.parametrize(
    ("ends", "factor"), [("pinned-pinned", 1), ("cantilever", 0.25), ("fixed", 4)]
)
def test_a_column_as_labels(ends, factor):
    found = calc(
        f"Diameter,40 mm\nHeight,2 m\nEnds,{ends}\nAxial load,10 kN\nE,200 GPa\nBuckling safety,2"
    )
    assert found["buckling"]["overall"] == approx(
        factor * pi**3 * 200e9 * 0.04**4 / 64 / 4 / 1e4, 1e-4
    )


def test_a_live_load_that_relieves_is_also_left_off():
    found = calc(beams("Dead load [kN/m],Live load [kN/m]", "B,2,simple,24,-20"))
    assert (found["verdict"], found["utilisation"]) == ("FAIL", approx(1.2))


def test_impact_self_weight_and_the_minor_axis_together():
    labels = f"{LABELS}\nDensity,8000 kg/m3\nSelf weight,yes\nImpact,50 %\nBending axis,weak"
    found = calc(beams("UDL [kN/m]", "B,2,simple,10", labels=labels))
    assert found["utilisation"] == approx(1.5 * (10e3 + 48 * 9.80665) / 2 / 0.6e-4 / 100e6)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("B,2,,1,", "needs a Support"),
        ("B,2,cantilever,1,0", "stands on a support"),
        ("B,2,simple,1,3", "off the member"),
        ("B,,simple,1,", "needs a Span"),
        ("B,2,simple,,", "nothing loads"),
    ],
)
def test_a_bad_row_is_named(row, words):
    first, second = calc(beams("Point load [kN],At [m]", "A,2,simple,1,", row))["rows"]
    assert (first["verdict"], second["verdict"]) == ("PASS", "ERROR")
    assert words in second["errors"][0] and "9" in second["errors"][0]


@pytest.mark.parametrize(("load", "moment"), [("10 kN/m", 5e3), ("10,kN/m", 5e3), ("4 kN", 2e3)])
def test_the_unit_says_what_a_load_is(load, moment):
    found = calc(f"{LABELS}\nSpan,2 m\nSupport,simple\nLoad,{load}")
    assert found["rows"][0]["moment"] == approx(moment)


COLUMNS = beams(
    "Compression [kN],UDL [kN/m],Offset [mm],Offset y [mm]",
    "A,0.4,simple,100,,10,",
    "B,0.4,simple,100,,{0}90,",
    "C,0.4,simple,100,,{0}70,",
    "D,0.4,simple,100,,,{0}70",
    "E,0.4,simple,100,1,{0}70,",
    "F,0.4,simple,100,,,",
)


@pytest.mark.parametrize("sign", ["", "-"])
def test_an_eccentric_column_is_bent_along_its_whole_length_and_either_way(sign):
    rows = calc(COLUMNS.format(sign))["rows"]
    verdicts = ["PASS", "FAIL", "INCOMPLETE", "PASS", "INCOMPLETE", "PASS"]
    assert [row["verdict"] for row in rows] == verdicts
    assert rows[1]["sigma"] == approx(100e3 / 6e-3 + 100e3 * 0.09 / Z)
    assert rows[3]["deflection"] == approx(100e3 * 0.07 * 0.4**2 / 8 / EI)
    assert len(job(COLUMNS.format(sign)).report(True).calculations) > 0


@pytest.mark.parametrize(("label", "warns"), [("", True), ("Self weight,no", False)])
def test_a_warning_where_its_own_weight_would_break_a_limit(label, warns):
    labels = f"{LABELS}\nDensity,8000 kg/m3\nUnbraced length,0\n{label}"
    found = calc(beams("UDL [kN/m]", "B,8,simple,1", labels=labels))  # 8 of 10 kN·m, and 3.8 more
    assert (found["verdict"], "own weight" in str(found["warnings"])) == ("PASS", warns)
