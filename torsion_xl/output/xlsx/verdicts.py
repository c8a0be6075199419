"""The box with a verdict, and the list of a report's calculations with theirs."""

from collections.abc import Sequence
from dataclasses import replace

from openpyxl.cell import Cell as SheetCell

from ... import palette
from ...calculation.tables import NOTHING, Utilisation
from ...calculation.verdict import FAIL, INCOMPLETE, NOT_CHECKED, PASS
from ...files.xlsx import styles
from ...files.xlsx.markup import UTILISATION_FORMAT
from ...files.xlsx.styles import Style
from ..document import Report
from ..text import shortened
from .page import BODY, Page, height_of

_COLUMNS = (
    (0, 3, "Worksheet", "left"),
    (3, 5, "Title", "left"),
    (8, 2, "Utilisation", "right"),
    (10, 2, "Result", "center"),
)


def section_heading(page: Page, text: str) -> None:
    page.advance(6)
    page.put(0, 12, text, Style(11, bold=True, colour=palette.WHITE, fill=palette.NAVY))
    page.advance(16.5)


def verdict_box(page: Page, governing: tuple[str, Utilisation] | None) -> list[SheetCell]:
    """The cells for the verdict, the greatest utilisation and the governing case."""
    places = ((0, 3, "Overall result"), (3, 2, "Greatest utilisation"), (5, 7, "What governs"))
    page.advance(6)
    for column, span, title in places:
        page.put(column, span, title, replace(styles.NOTE, borders="lrtb", indent=1))
    page.advance(15)
    style = Style(12, bold=True, borders="lrtb", indent=1, number_format=UTILISATION_FORMAT)
    looks = (replace(style, number_format="General"), style, Style(borders="lrtb", indent=1))
    cells = [
        page.put(c, span, NOTHING, look) for (c, span, _), look in zip(places, looks, strict=True)
    ]
    styles.colour_verdicts(page.sheet, cells[0].coordinate)
    page.advance(max(24.0, height_of(shortened(governing[0]), 7) if governing else 0))
    return cells


def span_of(cells: Sequence[SheetCell]) -> str:
    return f"{cells[0].coordinate}:{cells[-1].coordinate}"


def follow_governing(
    page: Page,
    box: Sequence[SheetCell],
    governing: tuple[str, Utilisation],
    columns: Sequence[tuple[Sequence[SheetCell], Sequence[SheetCell]]],
) -> None:
    """`columns` holds the names and the utilisations of each table."""
    greatest, case = box[1].coordinate, f'"{NOTHING}"'
    spans = ",".join(span_of(ratios) for _, ratios in columns)
    page.set_formula(box[1], f'IFERROR(MAX({spans}),"{NOTHING}")', governing[1].number)
    for names, ratios in reversed(columns):
        case = f"IFERROR(INDEX({span_of(names)},MATCH({greatest},{span_of(ratios)},0)),{case})"
    page.set_formula(box[2], case, shortened(governing[0]))


class Contents:
    """A line for each calculation, and one for them all. `link` makes them follow the sheets."""

    def __init__(self, page: Page, report: Report) -> None:
        self.page, self.report = page, report
        for column, span, title, align in _COLUMNS:
            page.put(column, span, title, replace(styles.HEAD, align=align))
        page.advance(14.25)
        self.lines = [
            self._line(shortened(each.name), report.title_block(each)["title"])
            for each in report.calculations
        ]
        self.whole = self._line("Overall result", "", is_bold=True)
        styles.colour_verdicts(page.sheet, span_of([self.lines[0][3], self.whole[3]]))

    def _line(self, name: str, title: str, is_bold: bool = False) -> list[SheetCell]:
        page, height = self.page, max(height_of(title, 5), height_of(name, 3))
        page.keep(height)
        style = Style(BODY, bold=is_bold, borders="b")
        looks = (style, style, replace(style, number_format=UTILISATION_FORMAT), style)
        cells = [
            page.put(column, span, text, replace(look, align=align))
            for (column, span, _, align), text, look in zip(
                _COLUMNS, (name, title, NOTHING, ""), looks, strict=True
            )
        ]
        page.advance(height)
        return cells

    def link(self, boxes: Sequence[tuple[str, str]]) -> None:
        """`boxes` has the addresses of each calculation's verdict and utilisation."""
        page, report = self.page, self.report
        for cells, each, box in zip(self.lines, report.calculations, boxes, strict=True):
            page.set_formula(
                cells[2], box[1], each.governing[1].number if each.governing else NOTHING
            )
            page.set_formula(cells[3], box[0], each.verdict)
        _, _, ratios, verdicts = map(span_of, zip(*self.lines, strict=True))
        failed, passed, unchecked = (
            f'COUNTIF({verdicts},"{word}")' for word in (FAIL, PASS, NOT_CHECKED)
        )
        rest = f'IF({unchecked}={len(boxes)},"{NOT_CHECKED}","{INCOMPLETE}")'
        overall = f'IF({failed}>0,"{FAIL}",IF({passed}={len(boxes)},"{PASS}",{rest}))'
        page.set_formula(self.whole[3], overall, report.verdict)
        if report.governing:
            page.set_formula(self.whole[2], f"MAX({ratios})", report.governing[1].number)
