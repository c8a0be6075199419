"""Lays a report out as a workbook: a sheet for each calculation."""

import io
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import DataBarRule, FormulaRule
from openpyxl.styles import PatternFill

from ... import palette
from ...calculation.figures import Diagrams, Picture
from ...calculation.model import Block, Calculation, Notes, Verdict
from ...calculation.tables import Outcome, Table, Utilisation
from ...calculation.verdict import ERROR, FAIL, INCOMPLETE
from ...calculation.working import Heading, Step
from ...files.xlsx import styles
from ...files.xlsx.stored import saved
from ...files.xlsx.styles import Pen, Style
from ..document import Report
from ..figures import draw
from ..figures.canvas import WIDTH, Canvas
from ..figures.plots import looks_of, plot_title
from ..last_page import parts_to_tighten
from ..pairs import Pair, in_pairs
from ..text import shortened
from ..typesetter import to_pngs
from .cells import HEADING_HEIGHT, CellWriter
from .charts import chart_height, diagram_chart, with_valid_charts
from .data import DataSheet
from .live import Live
from .page import BODY, PAGE_WIDTH, Page, rich
from .verdicts import Contents, follow_governing, section_heading, span_of, verdict_box

_ZOOM = PAGE_WIDTH / WIDTH
_CAPTION = 14.0
_MOST_ON_FIRST_SHEET = 4  # calculations; a longer list of them has a sheet of its own
_KEY = (
    "Blue on cream is an input, which you may change. Black follows by formula. Grey italics are "
    "fixed results of the solver."
)


def as_xlsx(report: Report) -> bytes:
    laid_out = cache(partial(_Book, report))
    tight = parts_to_tighten(lambda tight: [page.length for page in laid_out(tight).pages])
    return laid_out(tight).saved()


class _Book:
    """A report laid out on its worksheets, of which those in `tight` print a little smaller."""

    def __init__(self, report: Report, tight: frozenset[int]) -> None:
        self.workbook = workbook = Workbook()
        workbook.remove(workbook.worksheets[0])
        workbook.properties.title = report.title_block()["title"]
        pen, count = Pen(), len(report.calculations)
        heads = [(each.name, report.page_head(each)) for each in report.calculations]
        if count > _MOST_ON_FIRST_SHEET or (count > 1 and report.is_brief):
            heads.insert(0, ("Summary", report.page_head()))
        names = sheet_names(["Data", *(name for name, _ in heads)])
        *sheets, hidden = (workbook.create_sheet(name) for name in (*names[1:], names[0]))
        self.data = DataSheet(hidden, pen)
        self.pages = [
            Page(sheet, pen, report, heads[index][1], index in tight)
            for index, sheet in enumerate(sheets)
        ]
        contents = Contents(self.pages[0], report) if count > 1 else None
        self.written = [
            _Sheet(page, each, self.data)
            for page, each in zip(self.pages[-count:], report.calculations, strict=True)
        ]
        if contents:
            contents.link([each.verdict_cells() for each in self.written])

    def saved(self) -> bytes:
        pictures = [(sheet.page, *picture) for sheet in self.written for picture in sheet.pictures]
        svgs = list(dict.fromkeys(svg for _, _, svg in pictures))
        pngs = dict(zip(svgs, to_pngs(svgs), strict=True))
        for page, anchor, svg in pictures:
            page.sheet.add_image(Image(io.BytesIO(pngs[svg])), anchor)
        for page in self.pages:
            page.finish()
        results = {page.sheet.title: page.results for page in self.pages}
        results[self.data.sheet.title] = self.data.results
        return with_valid_charts(saved(self.workbook, results))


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


class _Sheet:
    """Writes one calculation. Its `pictures` are left to be made together with the others."""

    def __init__(self, page: Page, calculation: Calculation, data: DataSheet) -> None:
        self.page, self.calculation, self.live = page, calculation, Live(page, data)
        self.cells = CellWriter(page, self.live)
        self.pictures: list[tuple[Any, str]] = []
        self.box: list[SheetCell] = []
        self._drawn: dict[Picture, Canvas] = {}

        blocks = [
            part for block in in_pairs(calculation.blocks(), gap=1) for part in self._paged(block)
        ]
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

    def verdict_cells(self) -> tuple[str, str]:
        return self.live.prefix + self.box[0].coordinate, self.live.prefix + self.box[1].coordinate

    def _paged(self, block: Block | Pair) -> list[Block | Pair]:
        return (
            [Diagrams([each]) for each in block.diagrams]
            if isinstance(block, Diagrams)
            else [block]
        )

    def _drawing(self, picture: Picture) -> Canvas:
        return self._drawn.get(picture) or self._drawn.setdefault(picture, draw(picture))

    def _opening(self, blocks: Sequence[Block | Pair]) -> float:
        """The height that must follow on the same page, so that no heading is left alone."""
        match blocks[0] if blocks else "":
            case Heading():
                return 24 + self._opening(blocks[1:])
            case Step() as step:
                return sum(self.cells.step_heights(step))
            case Diagrams() as charts:
                return chart_height(charts.diagrams[0]) * _ZOOM + _CAPTION
            case (Table() as table) | Pair(table):
                return 45 + 13.5 * min(len(table.rows), 4)
            case str() | Notes() | Verdict():
                return 50
            case picture:
                return self._drawing(picture).height * _ZOOM + 6

    def _write(self, block: Block | Pair) -> None:
        page = self.page
        match block:
            case str():
                page.advance(3)
                page.paragraph(shortened(block, 1000))
            case Heading(level=1):
                section_heading(page, block.text)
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
                        Style(BODY, colour=palette.AMBER if block.is_warning else palette.INK),
                    )
            case Verdict():
                self.box = verdict_box(page, self.calculation.governing)
                if not self.calculation.is_brief:
                    page.paragraph(_KEY, replace(styles.NOTE, size=8))
            case Table():
                self.cells.table(block)
            case Pair():
                self.cells.pair(block)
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
            key = [
                (
                    f"   {'- -' if dashes else '—'} {name}",
                    replace(caption, size=8.5, bold=False, colour=colour),
                )
                for name, (colour, dashes) in looks_of(diagram).items()
                if diagram.others
            ]
            page.put(
                1,
                11,
                rich((plot_title(diagram), caption), *key) if key else plot_title(diagram),
                caption,
            )
            page.advance(_CAPTION)
            page.sheet.add_chart(
                diagram_chart(diagram, self.live.data), page.frame(chart_height(diagram) * _ZOOM)
            )

    def _derive_verdict(self) -> None:
        page, calculation, placed = self.page, self.calculation, self.cells.placed

        def column_of(table: Table, kind: type) -> list[SheetCell]:
            columns = (
                c for row in table.rows for c, cell in enumerate(row) if isinstance(cell, kind)
            )
            return placed.get((table, next(columns, -1)), [])

        tables = calculation.check_tables
        outcomes = [cells for table in tables if (cells := column_of(table, Outcome))]
        if outcomes and not calculation.is_brief:
            failed, broken = (
                "+".join(f'COUNTIF({span_of(cells)},"{word}")' for cells in outcomes)
                for word in (FAIL, ERROR)
            )
            # Once an input has changed, another case or place may govern, which no formula knows.
            is_open = f'OR({broken}>0,{page.banner.coordinate}<>"")'
            page.set_formula(
                self.box[0],
                f'IF({failed}>0,"{FAIL}",IF({is_open},"{INCOMPLETE}","{calculation.at_best}"))',
                calculation.verdict,
            )
        else:
            self.box[0].value = calculation.verdict
        columns = [(placed[t, 0], cells) for t in tables if (cells := column_of(t, Utilisation))]
        for _, ratios in columns:
            bar = DataBarRule("num", 0, "num", 1, color=palette.BAR, minLength=0, maxLength=100)
            page.sheet.conditional_formatting.add(span_of(ratios), bar)
        if calculation.governing and columns:
            follow_governing(page, self.box, calculation.governing, columns)
