"""The formulas of the live block beside a template's tables, and their stored results."""

import re
from collections.abc import Iterator
from html import escape, unescape

from openpyxl.utils import quote_sheetname

from ... import palette
from ...calculation.analysis import Analysis
from ...calculation.check import governing
from ...calculation.listing import TEXTS, check_rows, rest_after
from ...files.calls import linked, links_in, without_add_in_paths
from ...files.grid import Position, column_letters
from ...files.xlsx.patch import NewCell
from ...files.xlsx.patch_styles import Look
from ...tables.columns import CHECKS_HEADER, LIVE_LINES
from ...tables.record import Block, live_block_cells
from .live import NOT_READ, range_of_inputs, sheet_formula
from .staleness import fixed
from .surroundings import Surroundings
from .targets import Target

POINTS_SHEET = "Chart points"
_NO_ADDIN = "These results need the torsion-xl add-in. Run: torsion-xl doctor"
_CAPTION = Look("", palette.GREY, "none", False, 'vertical="center"')


class BlockFormulas:
    """For a block whose first column is `left`, and whose sheet is read by the cell `reader`."""

    def __init__(self, analysis: Analysis, left: int, reader: Position) -> None:
        self.analysis, self.left, self.sheet = analysis, left, fixed(*reader)
        self.rows = check_rows(analysis, analysis.display.unit)

    def _text(self, text: object) -> object:
        name = f"{self.analysis.design.name}!"
        return text.replace(name, "") if isinstance(text, str) else text

    def result(self, what: str) -> NewCell:
        formula, worst = f'DESIGN_RESULT("{what}",{self.sheet})', governing(self.analysis.checks)
        if what == "remark":
            formula = f'IFERROR({formula},"{_NO_ADDIN}")'
        if what == "utilisation":  # which is an error while something is left out
            formula, worst = (
                f'IFERROR({formula},"")',
                None if self.analysis.design.left_out else worst,
            )
        if what in TEXTS:
            return NewCell(self._text(TEXTS[what](self.analysis)), None, formula)
        return NewCell(worst.utilisation if worst else "", None, formula)

    def _lines_above(self, line: int) -> str:
        """They are counted, so that a deleted row takes no check with it."""
        letters = column_letters(self.left + CHECKS_HEADER.index("Unit"))
        return f"COUNTA({letters}$1:{letters}{line})"

    def check(self, line: int, number: int, offset: int) -> NewCell:
        """A cell of the `number`th row under the header."""
        index = f"{self._lines_above(line)}+1,{offset + 1}"
        value = self.rows[number][offset] if number < len(self.rows) else ""
        formula = f'IFERROR(INDEX(DESIGN_CHECKS({self.sheet}),{index}),"")'
        return NewCell(self._text(value), None, formula)

    def rest(self, line: int, shown: int) -> NewCell:
        what = f'"rest after "&({self._lines_above(line)}-1)'
        formula = f'IFERROR(DESIGN_RESULT({what},{self.sheet}),"")'
        return NewCell(rest_after(self.analysis, shown), None, formula)

    def diagram(self, what: str) -> str:
        name = quote_sheetname(self.analysis.design.name)
        return f'DESIGN_RESULT("diagram of {what}",{name}!{self.sheet})'


class BlockRenewal:
    """Writes a live block's formulas again where they stand, whichever release made it."""

    def __init__(
        self, analysis: Analysis, block: Block, target: Target, around: Surroundings
    ) -> None:
        self.target, self.grid, self.block, self.around = target, target.grid, block, around
        self.notes: list[str] = []
        self.reader = block.top, block.left + len(CHECKS_HEADER)
        while self._is_filled(*self.reader):
            self.reader = block.top, self.reader[1] + 1
        self.formulas = BlockFormulas(analysis, block.left, self.reader)

    def _is_filled(self, line: int, column: int) -> bool:
        return self.grid.cell(line, column) is not None or (line, column) in self.grid.formulas

    def edits(self) -> Iterator[tuple[int, dict[int, NewCell]]]:
        edits: dict[int, dict[int, NewCell]] = {}
        for (line, column), cell in self._cells():
            edits.setdefault(line, {})[column] = cell
        if not any(self._is_filled(line, self.reader[1]) for line in range(len(self.grid.rows))):
            self.target.set_width(self.reader[1], 8, hidden=True)
        self._renew_charts()
        yield from sorted(edits.items(), key=lambda row: row[0])

    def _cells(self) -> Iterator[tuple[Position, NewCell]]:
        grid, left, formulas = self.grid, self.block.left, self.formulas
        ours = range(left, self.reader[1] + 1)
        followers = self.around.users_of(grid, range(len(grid.rows)), ours)
        reading = sheet_formula(range_of_inputs(grid, ours, followers), self.around.materials)
        yield self.reader, NewCell(NOT_READ, None, reading)
        own = {cell: grid.formulas.get(cell, "") for cell in live_block_cells(grid, self.block)}
        lines = sorted({line for (line, _), text in own.items() if "DESIGN_CHECKS(" in text})
        for (line, column), text in own.items():
            asked = re.search(r'DESIGN_RESULT\("(\w+)"', text)
            if "DESIGN_CHECKS(" in text:
                yield (line, column), formulas.check(line, lines.index(line) + 1, column - left)
            elif "rest after" in text:
                yield (line, column), formulas.rest(line, len(lines))
            elif asked and asked[1] in ("remark", *LIVE_LINES.values()):
                yield (line, column), formulas.result(asked[1])
                if asked[1] == "governs" and self._is_clear(line + 1):
                    yield (line + 1, left), NewCell("Chosen", _CAPTION)
                    yield (line + 1, left + 1), formulas.result("chosen")
        if lines and self._is_clear(lines[-1] + 1):
            yield (lines[-1] + 1, left), formulas.rest(lines[-1] + 1, len(lines))

    def _is_clear(self, line: int) -> bool:
        return not any(self._is_filled(line, self.block.left + i) for i in range(2))

    def _renew_charts(self) -> None:
        book = self.around.book
        sheets = zip(book.package.sheets, self.around.grids, strict=True) if book else ()
        for sheet, grid in sheets:
            if book and grid.name == POINTS_SHEET:
                xml = re.sub(r"(?<=>)[^<>]*DESIGN_RESULT[^<>]*", self._chart, book.text(sheet.part))
                book.changed[sheet.part] = xml.encode()

    def _chart(self, found: re.Match[str]) -> str:
        text = without_add_in_paths(unescape(found[0]))
        call = re.fullmatch(r"""DESIGN_RESULT\("diagram of ([^"]*)",'?(.*?)'?![$\w:]+\)""", text)
        if not call or call[2].replace("''", "'") != self.grid.name:
            return found[0]
        links = links_in([unescape(found[0])])
        return escape(linked(self.formulas.diagram(call[1]), links), quote=False)
