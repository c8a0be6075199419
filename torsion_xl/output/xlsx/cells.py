"""Writes the tables and steps of a calculation."""

from dataclasses import replace
from math import isnan
from typing import NamedTuple

from openpyxl.cell import Cell as SheetCell
from openpyxl.worksheet.datavalidation import DataValidation

from ... import palette
from ...calculation.tables import (
    Amount,
    Cell,
    Entry,
    Governs,
    Notation,
    Outcome,
    Position,
    Table,
    Utilisation,
)
from ...calculation.verdict import ERROR, FAIL
from ...calculation.working import Given, Step
from ...files.xlsx import styles
from ...files.xlsx.markup import UTILISATION_FORMAT
from ...files.xlsx.styles import Style
from ...mechanics.terms import Solved, Term, Value, value_of
from ...notation import excel
from ...notation.plain import Plain
from ...notation.writer import ATOM
from ...units.formatting import PASS_LIMIT, significant
from ..pairs import Pair
from ..steps import has_numbers, is_restatement, substitution
from ..text import Column, arranged, shortened
from .live import Live
from .page import BODY, Page, height_of, marked, rich

HEADING_HEIGHT = 17.25
_SMALL = 8.0  # the size of notes and references


def number_format(amount: Amount, with_unit: bool) -> str:
    """To four significant figures, as the number now stands."""
    mantissa, _, decades = amount.digits.partition("×")
    decimals = "." + "0" * len(mantissa.partition(".")[2]) if "." in mantissa else ""
    is_exact = significant(amount.number, 12, trim=True) == amount.digits
    code = f"##0{decimals}E+0" if decades else f"0{decimals}"
    if isinstance(amount, Utilisation) and (amount.number >= 0.001 or not amount.number):
        code = UTILISATION_FORMAT
    elif (
        (isinstance(amount, Entry) and amount.is_typed)
        or not amount.number
        or (isinstance(amount, Position) and is_exact)
    ):
        code = "General"
    return f'{code}" {amount.unit.text}"' if with_unit and amount.unit.text else code


class _Placed(NamedTuple):
    """Some columns of a table, and the column of the page in which they start."""

    table: Table
    columns: list[Column]
    left: int
    is_first: bool = True  # of the parts of a table that is too wide

    def height(self, row: int) -> float:
        cells = self.table.rows[row] if row < len(self.table.rows) else ()
        own = ((cells[c.index], c.span) for c in self.columns if cells)
        texts = [height_of(shortened(cell), span) for cell, span in own if isinstance(cell, str)]
        return max([12.75, *texts])


class CellWriter:
    """`placed` holds the cells of each table's columns, by table and column."""

    def __init__(self, page: Page, live: Live) -> None:
        self.page, self.live = page, live
        self.placed: dict[tuple[Table, int], list[SheetCell]] = {}
        self._inputs: dict[bool, list[str]] = {True: [], False: []}
        self._outcomes: list[str] = []

    def finish(self) -> None:
        for is_positive, cells in self._inputs.items():
            if cells:
                rule = DataValidation(
                    "decimal", operator="greaterThan", showErrorMessage=True, sqref=" ".join(cells)
                )
                rule.formula1 = "0" if is_positive else "-1E+300"
                rule.error = (
                    f"Type a {'positive ' if is_positive else ''}number, in the unit shown."
                )
                self.page.sheet.add_data_validation(rule)
        if self._outcomes:
            styles.colour_verdicts(self.page.sheet, " ".join(self._outcomes))

    def amount(
        self,
        column: int,
        span: int,
        amount: Amount,
        style: Style,
        with_unit: bool = False,
        step: Step | None = None,
    ) -> SheetCell:
        style = replace(
            style, align="right", wrap=False, number_format=number_format(amount, with_unit)
        )
        is_input = self.live.is_input(amount)
        if is_input:
            style = replace(style, colour=palette.BLUE, fill=palette.INPUT, borders="lrtb")
        elif isinstance(amount.value, Solved) or not isinstance(amount.value, Term):
            style = replace(style, colour=palette.GREY, italic=True)
        cell = self.page.put(column, span, float(f"{amount.number:.15g}"), style)
        if is_input and isinstance(amount.value, Given):
            self._inputs[amount.value.is_positive].append(cell.coordinate)
        self.live.show(cell, amount, step)
        return cell

    def table(self, table: Table) -> None:
        for part, columns in enumerate(arranged(table)):
            self._side_by_side([_Placed(table, columns, 0, is_first=not part)])
        if table.note:
            self.page.paragraph(table.note, replace(styles.NOTE, size=_SMALL))

    def pair(self, pair: Pair) -> None:
        """Their notes follow both."""
        tables = ((pair.left, 0), (pair.right, pair.offset))
        self._side_by_side([_Placed(table, arranged(table)[0], left) for table, left in tables])
        for note in filter(None, (pair.left.note, pair.right.note)):
            self.page.paragraph(note, replace(styles.NOTE, size=_SMALL))

    def _side_by_side(self, tables: list[_Placed]) -> None:
        page, count = self.page, max(len(each.table.rows) for each in tables)
        heights = [max(each.height(row) for each in tables) for row in range(count)]
        page.keep(HEADING_HEIGHT + 26 + sum(heights if count <= 4 else heights[:3]))
        titled = [each for each in tables if each.is_first and each.table.title]
        for each, end in zip(titled, [*(each.left for each in titled[1:]), 12], strict=False):
            title = shortened(each.table.title, 100)
            page.put(each.left, end - each.left, title, replace(styles.HEADING, size=10))
        page.advance(HEADING_HEIGHT if titled else 6)
        page.advance(max(map(self._heads, tables)))
        for row, height in enumerate(heights):
            if page.keep(height):
                page.advance(max(map(self._heads, tables)))
            for table, columns, left, is_first in (t for t in tables if row < len(t.table.rows)):
                for column in columns:
                    cell = self._cell(table, table.rows[row][column.index], column, left)
                    if column.index or is_first:
                        self.placed.setdefault((table, column.index), []).append(cell)
                    left += column.span
            page.advance(height)

    def _heads(self, placed: _Placed) -> float:
        """Returns the height that they need."""
        (table, columns, left, _), height = placed, 0.0
        for column in columns:
            head, unit = table.heads[column.index], table.units[column.index]
            below = " ".join(filter(None, [marked(head.symbol), unit and f"[{unit}]"]))
            style = replace(
                styles.HEAD,
                size=8.5,
                align=column.align,
                vertical="top",
                indent=int(column.is_indented),
            )
            text = (
                rich((head.title + "\n", style), (below, replace(style, bold=False)))
                if below
                else head.title
            )
            self.page.put(left, column.span, text, style)
            height = max(height, height_of(f"{head.title}\n{below}".strip(), column.span, 8.5) + 2)
            left += column.span
        return height

    def _cell(self, table: Table, value: Cell, column: Column, left: int) -> SheetCell:
        style = Style(BODY, align=column.align, indent=int(column.is_indented), borders="b")
        if isinstance(value, Amount):
            return self.amount(
                left, column.span, value, style, value.unit.text != table.units[column.index]
            )
        text = (
            rich((marked(value.symbol), style))
            if isinstance(value, Notation)
            else shortened(str(value))
        )
        cell = self.page.put(left, column.span, text, style)
        if isinstance(value, Outcome):
            self._outcomes.append(cell.coordinate)
            if isinstance(value.utilisation, Term) and not isnan(value_of(value.utilisation)):
                self.live.later(
                    cell, lambda: (self._verdict(value.utilisation, value.within), str(value))
                )
        elif isinstance(value, Governs) and len(value.utilisations) == 2:
            (first, one), (second, other) = value.utilisations.items()
            if isinstance(one, Term):
                reference = self.live.reference
                self.live.later(
                    cell,
                    lambda: (
                        f'IF({reference(one)}>={reference(other)},"{first}","{second}")',
                        str(value),
                    ),
                )
        return cell

    def _verdict(self, utilisation: Value, within: str) -> str:
        ratio = self.live.reference(utilisation)
        test = f'IF({ratio}<={excel.number(PASS_LIMIT)},"{within}","{FAIL}")'
        return f'IFERROR(IF({ratio}<0,"{ERROR}",{test}),"{ERROR}")'

    def step_heights(self, step: Step) -> list[float]:
        """One row where the numbers fit beside the formula, and else two."""
        first, source = "".join(_first_line(step)), height_of(step.source, 2, _SMALL)
        if not has_numbers(step):
            return [max(height_of(first, 8), source) + 1]
        numbers = _numbers_line(step) + (f" = {step.unconverted}" if step.unconverted else "")
        stacked = [max(height_of(first, 10), source), height_of(numbers, 8) + 1]
        beside = max(height_of(first, 4), height_of(numbers, 4), source) + 0.75
        return [beside] if beside <= sum(stacked) else stacked

    def step(self, step: Step) -> None:
        page, heights = self.page, self.step_heights(step)
        page.keep(sum(heights))
        last, source = Style(BODY, borders="b"), replace(styles.NOTE, size=_SMALL, borders="rb")
        label, formula = _first_line(step)
        line = rich((label, replace(last, colour=palette.GREY)), (formula, last))
        if heights[1:]:
            page.put(0, 2, step.source, replace(source, borders="r"))
            page.put(2, 10, line, Style(BODY, indent=1))
            page.advance(heights[0])
            page.put(0, 2, None, source)
        else:
            page.put(0, 2, step.source, source)
            page.put(2, 4 if has_numbers(step) else 8, line, replace(last, indent=1))
        if has_numbers(step):
            left, indent = (2, 2) if heights[1:] else (6, 0)
            numbers = page.put(left, 10 - left, None, replace(last, indent=indent))
            self.live.later(numbers, lambda: self.live.numbers_line(step))
        self.amount(10, 1, step.result, replace(last, bold=True), step=step)
        page.put(11, 1, f" {step.result.unit.text}", replace(last, bold=True, wrap=False))
        page.advance(heights[-1])


def _first_line(step: Step) -> tuple[str, str]:
    formula = marked(step.term.symbol)
    if step.body is not None and not is_restatement(step):
        formula += " = " + Plain(lambda term: (marked(term.symbol), ATOM), " × ").text(step.body)
    return f"{shortened(step.term.label)}:  ", formula


def _numbers_line(step: Step) -> str:
    assert step.body is not None
    return "= " + Plain(lambda term: substitution(step, term), " × ").text(step.body)
