"""What a report shows, and what it keeps for its full form."""

import io

import pytest
from pypdf import PdfReader

from examples import EXAMPLES
from office import input_cell
from samples import BEAM, job, member
from torsion_xl.calculation.figures import Diagrams
from torsion_xl.calculation.working import Step
from torsion_xl.jobs import rendered
from torsion_xl.output.figures.canvas import LEFT
from torsion_xl.output.figures.plot_layout import TOP, PlotLayout


def written(source, **options):
    return job(source).report(**options).calculations[0]


def diagrams(calculation):
    return [d for each in calculation.diagrams if isinstance(each, Diagrams) for d in each.diagrams]


def stepped(failing):
    """Twenty segments under one torque, of which the first few are too thin."""
    rows = "\n".join(
        f"Part {i},0.1,{(20 if i < failing else 40) + i / 10},{50 + i}" for i in range(20)
    )
    segments = f"Name,Length [m],Diameter [mm],Allowable shear [MPa]\n{rows}"
    return member(segments, "torque,2,300,N·m", labels="G,80 GPa\nAllowable twist,90 deg")


@pytest.mark.parametrize(
    ("name", "most"),
    [("countershaft", 7), ("geared_drive", 5), ("aisc_beam", 6), ("eurocode_beam", 6)],
)
def test_the_length_of_a_report(name, most):
    assert len(PdfReader(io.BytesIO(rendered(job(EXAMPLES[name]).report(), ".pdf"))).pages) <= most


def test_the_first_page_has_the_worst_of_each_kind_and_says_where_the_rest_are():
    first, rest = written(stepped(0)).check_tables
    assert [row[0] for row in first.rows] == ["Shear stress in Part 0", "Twist"]
    assert len(rest.rows) == 19 and "19 more; none fails" in first.note


def test_every_failure_can_be_found_from_the_first_page():
    first, rest = written(stepped(15)).check_tables
    assert [str(row[-1]) for row in first.rows] == ["FAIL"] * 11 + ["PASS"]
    assert "4 of them fail" in first.note
    assert [str(row[-1]) for row in rest.rows].count("FAIL") == 4


def test_the_verdict_follows_a_check_that_is_not_on_the_first_page(office):
    data = rendered(job(stepped(0)).report(), ".xlsx")
    office.load(data)
    office.type(input_cell(data, 69), 5)
    texts = list(office.cells().values())
    assert texts.count("FAIL") == texts.count("Shear stress in Part 19") == 2


@pytest.mark.parametrize(
    ("source", "heading"),
    [
        (stepped(0), "Shaft"),
        (BEAM, "Beam"),
        (member("Length [m],Shape,Material\n2,HEA 200,S355", "axial,2,-9,kN"), "Column"),
        (f"Title,Roof purlin\n{BEAM}", "Roof purlin"),
        (f"Title,Roof purlin\nFirm,Ours\n{BEAM}", "Ours"),
    ],
)
def test_the_heading_is_the_users_or_says_what_it_is(source, heading):
    report = job(source).report()
    assert report.page_head(report.calculations[0])["heading"] == heading


def test_only_the_full_form_has_what_no_check_needs():
    short, full = (written(EXAMPLES["countershaft"], all_rows=each) for each in (False, True))
    for calculation, is_there in ((short, False), (full, True)):
        assert any("Axial movement" in each.title for each in diagrams(calculation)) == is_there
        steps = [each for each in calculation.working if isinstance(each, Step)]
        assert (sum(each.term.label == "Surface factor" for each in steps) > 1) == is_there
        assert (sum(each.term.label == "Notch sensitivity" for each in steps) > 2) == is_there
        assert not any("in MPa" in each.term.label for each in steps)


def test_the_goodman_diagram_has_one_scale_on_both_axes():
    layout = PlotLayout(diagrams(written(EXAMPLES["countershaft"]))[-1])
    across = (layout.x.high - layout.x.low) / (layout.right - LEFT)
    assert across == pytest.approx((layout.y.high - layout.y.low) / (layout.bottom - TOP))


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        (stepped(0), 69),
        (
            "Torque [N·m],Length [m],Diameter [mm],Material,Allowable twist "
            "[deg]\n201,0.1,30,S235,90\n300,3,30,S235,90",
            201,
        ),
        (
            "Material,S355\nSafety factor,1.5\nUnbraced length,0\n\nSpan [m],Support,UDL "
            "[kN/m],Shape\n"
            "4,simply supported,11,IPE 200\n4,simply supported,2,IPE 200",
            11,
        ),
    ],
)
def test_a_report_with_fixed_results_does_not_pass_once_an_input_changes(text, typed, office):
    data = rendered(job(text).report(), ".xlsx")
    office.load(data)
    office.type(input_cell(data, typed), 9 * typed)
    assert "INCOMPLETE" in office.cells().values()


def test_a_failing_row_is_on_the_first_page_among_many_errors():
    rows = "\n".join([*(f"Row {i},100,x,60" for i in range(13)), "Thin,900,20,60", "Good,9,20,60"])
    text = f"Name,Torque [N·m],Diameter [mm],Allowable shear [MPa]\n{rows}"
    for options in ({}, {"brief": True}):
        assert "Thin" in [row[0] for row in written(text, **options).check_tables[0].rows]


def test_a_slope_that_governs_is_drawn():
    segments = "Length [m],Diameter [mm],Material\n1,30,C45"
    supports = "At [m],Type,Allowable slope [rad]\n0,pin,0.001\n1,bearing"
    found = written(member(segments, "force,0.5,1,kN", supports, "Safety factor,2"))
    assert found.governing_diagram.title.startswith("Slope")


def test_a_column_does_not_show_how_much_it_shortens_and_a_tie_shows_its_stretch():
    for force, is_shown in ((-9, False), (9, True)):
        segments = "Length [m],Shape,Material\n2,HEA 200,S355"
        found = written(member(segments, f"axial,2,{force},kN", labels="Safety factor,2"))
        steps = [each.term.label for each in found.working if isinstance(each, Step)]
        assert any("Axial movement" in each.title for each in diagrams(found)) == is_shown
        assert any(label.startswith("Extension") for label in steps) == is_shown


def test_the_factors_of_a_combination_are_headed_by_their_symbols_in_the_working():
    loads = "Type,At [m],Value,Unit,Case\naxial,2,9,kN,Dead\naxial,2,5,kN,Live"
    table = "Combinations\nName,Speed [rpm],Dead,Live\nStrength,,1.2,1.6"
    segments = "Length [m],Shape,Material\n2,HEA 200,S355"
    found = written(member(segments, loads, labels="Safety factor,2", more=table))
    (table,) = (each for each in found.inputs if each.title == "Combinations")
    symbols = {head.title: head.symbol for head in table.heads}
    assert (symbols["Dead"], symbols["Live"]) == ("γ_i,1", "γ_i,2")
    assert {each.symbol: each.value for each in found.rests_on}["γ_1,2"] == 1.6
