"""Writes the tables and steps of a calculation."""

from dataclasses import replace
from math import isnan
from typing import Any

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
from ..steps import is_restatement, substitution
from ..text import Column, arranged, shortened
from .live import Live
from .page import Page, height_of, marked, rich

HEADING_HEIGHT = 20.0


def number_format(amount: Amount, with_unit: bool) -> str:
    """To four significant figures, as the number now stands."""
    mantissa, _, decades = amount.digits.partition("×")
    decimals = "." + "0" * len(mantissa.partition(".")[2]) if "." in mantissa else ""
    is_exact = significant(amount.number, 12, trim=True) == amount.digits
    code = f"##0{decimals}E+0" if decades else f"0{decimals}"
    if isinstance(amount, Utilisation) and (amount.number >= 0.001 or not amount.number):
        code = UTILISATION_FORMAT
    elif (
        isinstance(amount, Entry)
        or not amount.number
        or (isinstance(amount, Position) and is_exact)
    ):
        code = "General"
    return f'{code}" {amount.unit.text}"' if with_unit and amount.unit.text else code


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
        page = self.page
        for part, columns in enumerate(arranged(table)):
            heights = [self._row_height(table, row, columns) for row in table.rows]
            opening = sum(heights) if len(heights) <= 4 else sum(heights[:3])
            page.keep(HEADING_HEIGHT + 40 + opening)
            if table.title and not part:
                page.put(0, 12, shortened(table.title, 100), replace(styles.HEADING, size=10))
            page.advance(HEADING_HEIGHT if table.title and not part else 7)
            self._heads(table, columns)
            for row, height in zip(table.rows, heights, strict=True):
                if page.keep(height):
                    self._heads(table, columns)
                left = 0
                for column in columns:
                    cell = self._cell(table, row[column.index], column, left)
                    if column.index or not part:
                        self.placed.setdefault((table, column.index), []).append(cell)
                    left += column.span
                page.advance(height)
        if table.note:
            page.paragraph(table.note, styles.NOTE)

    def _row_height(self, table: Table, row: Any, columns: list[Column]) -> float:
        texts = [
            (shortened(row[c.index]), c.span) for c in columns if isinstance(row[c.index], str)
        ]
        return max(14.25, *(height_of(text, span) for text, span in texts))

    def _heads(self, table: Table, columns: list[Column]) -> None:
        left, height = 0, 0.0
        for column in columns:
            head, unit = table.heads[column.index], table.units[column.index]
            below = " ".join(filter(None, [marked(head.symbol), unit and f"[{unit}]"]))
            style = replace(
                styles.HEAD, align=column.align, vertical="top", indent=int(column.is_indented)
            )
            text = (
                rich((head.title + "\n", style), (below, replace(style, bold=False)))
                if below
                else head.title
            )
            self.page.put(left, column.span, text, style)
            height = max(height, height_of(f"{head.title}\n{below}".strip(), column.span, 9) + 2)
            left += column.span
        self.page.advance(height)

    def _cell(self, table: Table, value: Cell, column: Column, left: int) -> SheetCell:
        style = Style(align=column.align, indent=int(column.is_indented), borders="b")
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
        first = height_of("".join(_first_line(step)), 10 if _has_numbers(step) else 8) + 1
        if not _has_numbers(step):
            return [first + 2]
        return [
            first,
            height_of(_numbers_line(step) + " = 000.0 unit" * bool(step.unconverted) + " spare", 8)
            + 2,
        ]

    def step(self, step: Step) -> None:
        page, heights = self.page, self.step_heights(step)
        page.keep(sum(heights))
        last = Style(borders="b")
        label, formula = _first_line(step)
        line = rich((label, replace(last, colour=palette.GREY)), (formula, last))
        page.put(
            0,
            2,
            step.source,
            replace(styles.NOTE, size=8, borders="r" if _has_numbers(step) else "rb"),
        )
        if _has_numbers(step):
            page.put(2, 10, line, Style(indent=1))
            page.advance(heights[0])
            page.put(0, 2, None, replace(last, borders="rb"))
            numbers = page.put(2, 8, None, replace(last, indent=2))
            self.live.later(numbers, lambda: self.live.numbers_line(step))
        else:
            page.put(2, 8, line, replace(last, indent=1))
        self.amount(10, 1, step.result, replace(last, bold=True), step=step)
        page.put(11, 1, f" {step.result.unit.text}", replace(last, bold=True, wrap=False))
        page.advance(heights[-1])


def _has_numbers(step: Step) -> bool:
    return step.body is not None and not is_restatement(step)


def _first_line(step: Step) -> tuple[str, str]:
    formula = marked(step.term.symbol)
    if step.body is not None and _has_numbers(step):
        formula += " = " + Plain(lambda term: (marked(term.symbol), ATOM), " × ").text(step.body)
    return f"{shortened(step.term.label)}:  ", formula


def _numbers_line(step: Step) -> str:
    assert step.body is not None
    return "= " + Plain(lambda term: substitution(step, term), " × ").text(step.body)
