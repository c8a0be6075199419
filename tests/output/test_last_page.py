"""A calculation does not end on a page of only a few lines."""

import io

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from examples import EXAMPLES
from samples import job
from torsion_xl.jobs import rendered
from torsion_xl.output.last_page import parts_to_tighten


def test_only_a_part_that_loses_its_short_last_page_is_tightened():
    usual, tight = [2.6, 2.1, 0.1, 3.2, 1.05], [1.9, 1.95, 0.09, 3.01, 0.99]

    def lengths(chosen):
        return [(tight if index in chosen else usual)[index] for index in range(5)]

    assert parts_to_tighten(lengths) == {1, 4}


def pdf_pages(report):
    return len(PdfReader(io.BytesIO(rendered(report, ".pdf"))).pages)


def xlsx_pages(report):
    book = load_workbook(io.BytesIO(rendered(report, ".xlsx")))
    return sum(len(sheet.row_breaks) + 1 for sheet in book if sheet.sheet_state == "visible")


@pytest.mark.parametrize(
    ("count_pages", "name"), [(pdf_pages, "shaft_between_walls"), (xlsx_pages, "warmed_bar")]
)
def test_tightening_saves_a_page_of_a_later_calculation(count_pages, name, monkeypatch):
    report = job([*EXAMPLES["pier"], *EXAMPLES[name]]).report()
    tight = count_pages(report)
    monkeypatch.setattr("torsion_xl.output.last_page._FEW_LINES", 0)
    assert tight < count_pages(report)
