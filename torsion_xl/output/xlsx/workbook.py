"""Lays a report out as a workbook: a sheet for each calculation, after a summary if several."""

import io
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import DataBarRule, FormulaRule
from openpyxl.styles import PatternFill

from ... import palette
from ...calculation.figures import Diagrams, Picture
from ...calculation.model import Block, Calculation, Notes, Verdict
from ...calculation.tables import NOTHING, Outcome, Table, Utilisation
from ...calculation.verdict import ERROR, FAIL, INCOMPLETE, NOT_CHECKED, PASS
from ...calculation.working import Heading, Step
from ...files.xlsx import styles
from ...files.xlsx.markup import UTILISATION_FORMAT
from ...files.xlsx.stored import saved
from ...files.xlsx.styles import Pen, Style
from ..document import Report
from ..figures import draw
from ..figures.canvas import WIDTH, Canvas
from ..figures.plots import CURVES, plot_title
from ..text import shortened
from ..typesetter import to_pngs
from .cells import HEADING_HEIGHT, CellWriter
from .charts import CHART_HEIGHT, diagram_chart, with_valid_charts
from .data import DataSheet
from .live import Live
from .page import PAGE_WIDTH, Page, height_of, rich

_ZOOM = PAGE_WIDTH / WIDTH
_CAPTION = 14.0
_KEY = (
    "Blue on cream is an input, which you may change. Black follows by formula. Grey italics are "
    "fixed results of the solver."
)


def as_xlsx(report: Report) -> bytes:
    workbook, pen, several = Workbook(), Pen(), len(report.calculations) > 1
    workbook.remove(workbook.worksheets[0])
    names = sheet_names(
        ["Data", *["Summary"] * several, *(each.name for each in report.calculations)]
    )
    *sheets, hidden = (workbook.create_sheet(name) for name in (*names[1:], names[0]))
    data = DataSheet(hidden, pen)
    written = [
        _Sheet(Page(sheet, pen, report, report.title_block(each), each.subject), each, data)
        for sheet, each in zip(sheets[several:], report.calculations, strict=True)
    ]
    pages = [sheet.page for sheet in written]
    if several:
        pages.append(Page(sheets[0], pen, report, report.title_block(), "Calculations"))
        _contents(pages[-1], report, written)
    pictures = [(sheet.page, *picture) for sheet in written for picture in sheet.pictures]
    svgs = list(dict.fromkeys(svg for _, _, svg in pictures))
    pngs = dict(zip(svgs, to_pngs(svgs), strict=True))
    for page, anchor, svg in pictures:
        page.sheet.add_image(Image(io.BytesIO(pngs[svg])), anchor)
    for page in pages:
        page.finish()
    workbook.properties.title = report.title_block()["title"]
    results = {page.sheet.title: page.results for page in pages} | {hidden.title: data.results}
    return with_valid_charts(saved(workbook, results))


def sheet_names(wanted: Sequence[str]) -> list[str]:
    """Legal, at most 31 characters long, and different whatever their case."""
    names: list[str] = []
    taken = {"history"}  # Excel keeps this one for itself
    for text in wanted:
        name = base = (
            " ".join(
                re.sub(
                    r"[\[\]:*?/\\']|[^\0-\uffff]|_(?=x[0-9a-fA-F]{4}_)", " ", shortened(text)
                ).split()
            )[:31].strip()
            or "Calculation"
        )
        number = 1
        while name.casefold() in taken:
            number += 1
            name = f"{base[: 28 - len(str(number))]} ({number})"
        taken.add(name.casefold())
        names.append(name)
    return names


def _section_heading(page: Page, text: str) -> None:
    page.advance(9)
    page.put(0, 12, text, Style(11, bold=True, colour=palette.WHITE, fill=palette.NAVY))
    page.advance(18)


def _verdict_box(page: Page, governing: tuple[str, Utilisation] | None) -> list[SheetCell]:
    """The cells for the verdict, the greatest utilisation and the governing case."""
    places = ((0, 3, "Overall result"), (3, 2, "Greatest utilisation"), (5, 7, "Governing case"))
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


def _span(cells: Sequence[SheetCell]) -> str:
    return f"{cells[0].coordinate}:{cells[-1].coordinate}"


def _follow_governing(
    page: Page,
    box: Sequence[SheetCell],
    governing: tuple[str, Utilisation],
    names: Sequence[SheetCell],
    ratios: Sequence[SheetCell],
) -> None:
    greatest = box[1].coordinate
    page.set_formula(box[1], f'IFERROR(MAX({_span(ratios)}),"{NOTHING}")', governing[1].number)
    case = f'IFERROR(INDEX({_span(names)},MATCH({greatest},{_span(ratios)},0)),"{NOTHING}")'
    page.set_formula(box[2], case, shortened(governing[0]))


def _contents(page: Page, report: Report, sheets: Sequence["_Sheet"]) -> None:
    _section_heading(page, "Overall summary")
    box = _verdict_box(page, report.governing)
    _section_heading(page, "Contents")
    page.advance(6)
    columns = (
        (0, 3, "Worksheet", "left"),
        (3, 5, "Title", "left"),
        (8, 2, "Utilisation", "right"),
        (10, 2, "Result", "center"),
    )
    for column, span, title, align in columns:
        page.put(column, span, title, replace(styles.HEAD, align=align))
    page.advance(16)
    lines = []
    for sheet in sheets:
        calculation, title = sheet.calculation, report.title_block(sheet.calculation)["title"]
        height = max(16.0, height_of(title, 5), height_of(shortened(calculation.name), 3))
        page.keep(height)
        cells = [
            page.put(
                column,
                span,
                text,
                Style(
                    align=align,
                    borders="b",
                    number_format=UTILISATION_FORMAT if text is None else "General",
                ),
            )
            for (column, span, _, align), text in zip(
                columns, (shortened(calculation.name), title, None, ""), strict=True
            )
        ]
        ratio = calculation.governing[1].number if calculation.governing else NOTHING
        page.set_formula(cells[2], sheet.live.prefix + sheet.box[1].coordinate, ratio)
        page.set_formula(cells[3], sheet.live.prefix + sheet.box[0].coordinate, calculation.verdict)
        lines.append(cells)
        page.advance(height)
    names, _, ratios, verdicts = zip(*lines, strict=True)
    styles.colour_verdicts(page.sheet, _span(verdicts))

    def count(word: str) -> str:
        return f'COUNTIF({_span(verdicts)},"{word}")'

    rest = f'IF({count(NOT_CHECKED)}={len(lines)},"{NOT_CHECKED}","{INCOMPLETE}")'
    page.set_formula(
        box[0],
        f'IF({count(FAIL)}>0,"{FAIL}",IF({count(PASS)}={len(lines)},"{PASS}",{rest}))',
        report.verdict,
    )
    if report.governing:
        _follow_governing(page, box, report.governing, names, ratios)


class _Sheet:
    """Writes one calculation. Its `pictures` are left to be made together with the others."""

    def __init__(self, page: Page, calculation: Calculation, data: DataSheet) -> None:
        self.page, self.calculation, self.live = page, calculation, Live(page, data)
        self.cells = CellWriter(page, self.live)
        self.pictures: list[tuple[Any, str]] = []
        self.box: list[SheetCell] = []
        self._drawn: dict[Picture, Canvas] = {}

        blocks = [part for block in calculation.blocks() for part in self._paged(block)]
        for index, block in enumerate(blocks):
            if isinstance(block, Heading):
                page.keep(self._opening(blocks[index : index + 3]))
            self._write(block)
        self.live.finish()
        self.cells.finish()
        self.live.watch(calculation.rests_on)

        self._derive_verdict()
        raised = FormulaRule(
            [f'${page.banner.column_letter}${page.banner.row}<>""'],
            fill=PatternFill(bgColor="FF" + palette.VERDICTS[FAIL][1]),
        )
        page.sheet.conditional_formatting.add(page.banner.coordinate, raised)

    def _paged(self, block: Block) -> list[Block]:
        return (
            [Diagrams([each]) for each in block.diagrams]
            if isinstance(block, Diagrams)
            else [block]
        )

    def _drawing(self, picture: Picture) -> Canvas:
        return self._drawn.get(picture) or self._drawn.setdefault(picture, draw(picture))

    def _opening(self, blocks: Sequence[Block]) -> float:
        """The height that must follow on the same page, so that no heading is left alone."""
        match blocks[0] if blocks else "":
            case Heading():
                return 27 + self._opening(blocks[1:])
            case Step() as step:
                return sum(self.cells.step_heights(step))
            case Diagrams():
                return CHART_HEIGHT * _ZOOM + _CAPTION
            case Table() as table:
                return 62 + 15 * min(len(table.rows), 4)
            case str() | Notes() | Verdict():
                return 50
            case picture:
                return self._drawing(picture).height * _ZOOM + 6

    def _write(self, block: Block) -> None:
        page = self.page
        match block:
            case str():
                page.advance(3)
                page.paragraph(shortened(block, 1000))
            case Heading(level=1):
                _section_heading(page, block.text)
            case Heading():
                page.put(
                    0, 12, shortened(block.text, 100), replace(styles.HEADING, size=10, borders="b")
                )
                page.advance(HEADING_HEIGHT)
            case Notes():
                page.advance(3)
                for item in block.items:
                    page.paragraph(
                        f"•  {shortened(item, 1000)}",
                        Style(colour=palette.AMBER if block.is_warning else palette.INK),
                    )
            case Verdict():
                self.box = _verdict_box(page, self.calculation.governing)
                if not self.calculation.is_brief:
                    page.paragraph(_KEY, replace(styles.NOTE, size=8))
            case Table():
                self.cells.table(block)
            case Step():
                self.cells.step(block)
            case _:
                page.keep(self._opening([block]))
                self._figure(block)

    def _figure(self, block: Picture | Diagrams) -> None:
        page, caption = self.page, replace(styles.HEADING, size=9.5, indent=1)
        if not isinstance(block, Diagrams):
            page.advance(6)
            drawing = self._drawing(block)
            self.pictures.append((page.frame(drawing.height * _ZOOM), drawing.svg()))
            return
        for diagram in block.diagrams:
            names = (
                [diagram.name, *(curve.name for curve in diagram.others)] if diagram.others else []
            )
            key = [
                (
                    f"   {'- -' if dashes else '—'} {name}",
                    replace(caption, size=8.5, bold=False, colour=colour),
                )
                for name, (colour, dashes) in zip(names, cycle(CURVES))
            ]
            page.put(
                1,
                11,
                rich((plot_title(diagram), caption), *key) if key else plot_title(diagram),
                caption,
            )
            page.advance(_CAPTION)
            page.sheet.add_chart(
                diagram_chart(diagram, self.live.data), page.frame(CHART_HEIGHT * _ZOOM)
            )

    def _derive_verdict(self) -> None:
        page, calculation, summary = self.page, self.calculation, self.calculation.summary

        def column_of(kind: type) -> list[SheetCell]:
            columns = (
                c for row in summary.rows for c, cell in enumerate(row) if isinstance(cell, kind)
            )
            return self.cells.placed.get((summary, next(columns, -1)), [])

        if (outcomes := column_of(Outcome)) and not calculation.is_brief:
            at_best = calculation.at_best
            failed, broken = (f'COUNTIF({_span(outcomes)},"{word}")>0' for word in (FAIL, ERROR))
            page.set_formula(
                self.box[0],
                f'IF({failed},"{FAIL}",IF({broken},"{INCOMPLETE}","{at_best}"))',
                calculation.verdict,
            )
        else:
            self.box[0].value = calculation.verdict
        if calculation.governing:
            bar = DataBarRule("num", 0, "num", 1, color=palette.BAR, minLength=0, maxLength=100)
            page.sheet.conditional_formatting.add(_span(column_of(Utilisation)), bar)
            _follow_governing(
                page,
                self.box,
                calculation.governing,
                self.cells.placed[summary, 0],
                column_of(Utilisation),
            )
