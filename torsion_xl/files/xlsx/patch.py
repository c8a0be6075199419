"""Changes cells of a workbook, and leaves every other part of it byte for byte."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple
from xml.sax.saxutils import escape, quoteattr

from ... import palette
from ...files.values import ERROR_NUMBERS
from ..calls import linked
from ..grid import Block, Grid, Position, address, block_of, column_index, column_letters
from .frames import drawings_on, grow_filter, grow_frames
from .markup import Element, Spool, cell_text, packed, stored_result
from .package import Package, Sheet, relations_part
from .patch_styles import Look, StylePatch

# What may follow the cells of a worksheet, in the order that the schema demands.
_AFTER_CELLS = """sheetCalcPr sheetProtection protectedRanges scenarios autoFilter sortState
dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting dataValidations
hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties
cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF picture
oleObjects AlternateContent controls webPublishItems tableParts extLst""".split()  # noqa: SIM905


class NewCell(NamedTuple):
    """`value` is the stored result if there is a formula. With no `look` the cell keeps its own."""

    value: Any = None
    look: Look | None = None
    formula: str = ""


class NewColumn(NamedTuple):
    """Numbers or texts, one for each row. `looks` are those of particular texts."""

    values: Sequence[Any]
    look: Look | None = None
    looks: Mapping[str, Look | None] = {}


Edits = Iterable[tuple[int, Mapping[int, NewCell]]]  # by row, from the top
_BATCH = 5000  # rows


class BookPatch:
    def __init__(self, package: Package, links: Mapping[str, str] | None = None) -> None:
        """`links` are the workbook's own to an add-in, which new formulas are to keep."""
        self.package, self.links = package, links or {}
        self.changed: dict[str, bytes | Spool | None] = {}  # None removes a part
        self._styles: StylePatch | None = None

    def text(self, part: str) -> str:
        return (self.changed.get(part) or self.package.read(part)).decode()

    @property
    def styles(self) -> StylePatch:
        if self._styles is None:
            part = self.package.part_of("styles")
            self._styles = StylePatch(self.text(part) if part else None)
        return self._styles

    def drop_calculation_order(self) -> None:
        """Excel "repairs" a workbook whose list names a cell that no longer has a formula."""
        part = self.package.part_of("calcChain")
        if part and part not in self.changed:
            self.changed[part] = None
            for listing in ("[Content_Types].xml", relations_part(self.package.workbook_part)):
                entry = r"<[^<>]*calcChain[^<>]*?(?:/>|></[\w:]+>)"
                self.changed[listing] = re.sub(entry, "", self.text(listing)).encode()

    def saved(self) -> bytes:
        part = self.package.part_of("styles")
        if part and self._styles and self._styles.is_changed:
            self.changed[part] = self._styles.xml.encode()
        names = dict.fromkeys([*self.package.zip.namelist(), *self.changed])
        parts = {n: self.changed[n] if n in self.changed else self.package.raw(n) for n in names}
        return packed({name: data for name, data in parts.items() if data is not None})


class SheetPatch:
    def __init__(
        self, book: BookPatch, sheet: Sheet, grid: Grid, follows_changes: bool = False
    ) -> None:
        self.book, self.part, self.grid = book, sheet.part, grid
        self._follows_changes = follows_changes
        self.changed: list[Position] = []  # the cells whose values are new
        self.own: set[Position] = set()  # the formulas that were written
        xml = book.text(sheet.part)
        cells = Element.find(xml, "sheetData")
        assert cells
        self.p = cells.prefix
        self._head, self._rows, self._tail = xml[: cells.start], cells.content, xml[cells.end :]
        self._row = re.compile(rf"<{self.p}row\b([^<>]*?)(?:/>|>)")
        self._cell = re.compile(rf"<{self.p}c\b([^<>]*?)(?:/>|>.*?</{self.p}c>)", re.DOTALL)
        self._written = Spool()
        self._appended: Iterator[tuple[int, str]] = iter(())
        self._corner, self._width = (0, 0), max(map(len, grid.rows), default=0)

    def row_height(self, line: int) -> float:
        found = re.search(rf'<{self.p}row r="{line + 1}"[^<>]* ht="([\d.]+)"', self._rows)
        return float(found[1]) if found else 15.0

    def is_clear_from(self, column: int) -> bool:
        """Whether no row has a cell there or beyond, not even an empty one with a style."""
        before = "|".join(map(column_letters, range(column)))
        other = rf'<{self.p}c(?=[\s>/])(?! r="(?:{before})\d)|<{self.p}row(?! r=")|<{self.p}extLst'
        return not self._follows_changes and not re.search(other, self._rows)

    def append(
        self, lines: Sequence[int], columns_of: Callable[[slice], Mapping[int, NewColumn]]
    ) -> None:
        """Adds cells to the ends of rows that follow all those given to `write`, a batch at a time.

        It is several times quicker than writing them cell by cell.
        """

        def rows() -> Iterator[tuple[int, str]]:
            for start in range(0, len(lines), _BATCH):
                batch = slice(start, start + _BATCH)
                numbers, columns = [str(line + 1) for line in lines[batch]], columns_of(batch)
                self._corner = lines[batch][-1], max(columns)
                cells = (
                    self._column_xml(column, columns[column], numbers) for column in sorted(columns)
                )
                yield from zip(lines[batch], map("".join, zip(*cells, strict=True)), strict=True)

        self._appended = rows()

    def _column_xml(self, column: int, new: NewColumn, numbers: Sequence[str]) -> list[str]:
        p, opening = self.p, f'<{self.p}c r="{column_letters(column)}'
        styles = {
            text: self.book.styles.index(look, 0) if look else 0
            for text, look in (*new.looks.items(), (None, new.look))
        }
        before, after = f'" s="{styles[None]}"><{p}v>', f"</{p}v></{p}c>"
        return [
            f"{opening}{number}{before}{value!r}{after}"
            if type(value) is float
            else f'{opening}{number}" s="{styles.get(value, styles[None])}"{_constant(value, p)}'
            if value
            else ""
            for number, value in zip(numbers, new.values, strict=True)
        ]

    def write(self, edits: Edits) -> None:
        """Call once. The rows are streamed, since there may be very many."""
        chunks = []
        for text in self._merged(iter(self._unsharing(edits) if self.grid.shared else edits)):
            chunks.append(text)
            if len(chunks) > 2000:
                self._written.rest.write("".join(chunks).encode())
                chunks.clear()
        self._written.rest.write("".join(chunks).encode())
        self._rows = ""

    def _unsharing(self, edits: Edits) -> Edits:
        """Cells that share the formula of one that is replaced get it written out."""
        rows = {line: dict(cells) for line, cells in edits}
        for (line, column), (top, left) in self.grid.shared.items():
            if left in rows.get(top, ()) and column not in rows.setdefault(line, {}):
                value = self.grid.cell(line, column)
                rows[line][column] = NewCell(
                    "" if value is None else value, None, self.grid.formula(line, column)
                )
        return sorted(rows.items(), key=lambda row: row[0])

    def _merged(self, edits: Iterator[tuple[int, Mapping[int, NewCell]]]) -> Iterator[str]:
        xml, close, copied, line = self._rows, f"</{self.p}row>", 0, -1
        edit = next(edits, None)
        for start in self._row.finditer(xml):
            if edit is None:
                break
            number = _NUMBER.search(start[1])
            line = int(number[1]) - 1 if number else line + 1
            if edit[0] > line:
                continue
            yield xml[copied : start.start()]
            copied = start.start()
            while edit and edit[0] < line:
                yield self._edited(edit[0], "", "", edit[1])
                edit = next(edits, None)
            if edit and edit[0] == line:
                end = start.end() if start[0].endswith("/>") else xml.index(close, start.end())
                yield self._edited(line, start[1], xml[start.end() : end], edit[1])
                copied, edit = (
                    end if start[0].endswith("/>") else end + len(close),
                    next(edits, None),
                )
        for line, cells in self._appended:
            opening = xml.index(f'<{self.p}row r="{line + 1}"', copied)
            inside, end = xml.index(">", opening), xml.index(close, opening)
            tag = _SPANS.sub("", xml[opening:inside])
            yield f"{xml[copied:opening]}{tag}{xml[inside:end]}{cells}"
            copied = end
        yield xml[copied:]
        while edit:
            yield self._edited(edit[0], "", "", edit[1])
            edit = next(edits, None)

    def _edited(
        self, line: int, attributes: str, content: str, cells: Mapping[int, NewCell]
    ) -> str:
        kept: dict[int, str] = {}
        styles: dict[int, int] = {}
        last = _REFERENCE.match(content, content.rfind(f"<{self.p}c ") + len(self.p) + 2)
        if cells and not (
            last and column_index(last[1]) < min(cells) and content.endswith(("c>", "/>"))
        ):
            column = -1
            for cell in self._cell.finditer(content):
                named = _REFERENCE.search(cell[1])
                column = column_index(named[1]) if named else column + 1
                kept[column] = (
                    cell[0] if named else cell[0].replace("c", f'c r="{address(line, column)}"', 1)
                )
                if style := _STYLE.search(cell[1]):
                    styles[column] = int(style[1])
            content = self._cell.sub("", content) if "extLst" in content else ""
            before, after = "", content
        else:
            before, after = content, ""
        for column, new in cells.items():
            kept[column] = self._xml(line, column, new, styles.get(column, 0))
        if self._follows_changes:
            self.changed += [
                (line, column)
                for column, new in cells.items()
                if _differs(new.value, self.grid.cell(line, column))
            ]
            self.own |= {(line, column) for column, new in cells.items() if new.formula}
        self._corner = line, max(self._corner[1], *cells, 0)
        attributes = _RECOMPUTED.sub("", attributes)
        middle = "".join([kept[column] for column in sorted(kept)])
        return f'<{self.p}row r="{line + 1}"{attributes}>{before}{middle}{after}</{self.p}row>'

    def _xml(self, line: int, column: int, new: NewCell, style: int) -> str:
        p, (value, look, formula) = self.p, new
        if look:
            style = self.book.styles.index(look, style)
        opening = f'<{p}c r="{column_letters(column)}{line + 1}" s="{style}"'
        if self.grid.formulas and not formula and (line, column) in self.grid.formulas:
            self.book.drop_calculation_order()
        if formula:
            kind, stored = stored_result(value, p)
            text = escape(linked(formula, self.book.links))
            return f"{opening}{kind}><{p}f>{text}</{p}f>{stored}</{p}c>"
        if type(value) is float:
            return f"{opening}><{p}v>{value!r}</{p}v></{p}c>"
        if value is None or value == "":
            return f"{opening}/>"
        return opening + _constant(value, p)

    def set_width(self, column: int, width: float, hidden: bool = False) -> None:
        """A column that holds something of the user's is never hidden or made narrower."""
        p, number = self.p, column + 1
        found = Element.find(self._head, "cols")
        is_in_use = column < self._width and any(
            len(row) > column and row[column] is not None for row in self.grid.rows
        )
        ranges = []
        for old in re.findall(rf"<{p}col\b([^<>]*?)/?>", found.content if found else ""):
            bounds = dict(re.findall(r" (min|max)=.(\d+).", old))
            low, high, rest = (
                int(bounds["min"]),
                int(bounds["max"]),
                re.sub(r" m(?:in|ax)=.\d+.", "", old),
            )
            if is_in_use and low <= number <= high:
                width = max([width, *map(float, re.findall(r" width=.([\d.]+)", rest))])
            ranges += [
                (a, b, rest)
                for a, b in ((low, min(high, number - 1)), (max(low, number + 1), high))
                if a <= b
            ]
        hidden = (hidden and not is_in_use) or column in self.grid.hidden_columns
        ranges.append(
            (number, number, f' width="{width:.1f}" customWidth="1"' + ' hidden="1"' * hidden)
        )
        listed = "".join(
            f'<{p}col min="{low}" max="{high}"{rest}/>' for low, high, rest in sorted(ranges)
        )
        start, end = (found.start, found.end) if found else (len(self._head),) * 2
        self._head = f"{self._head[:start]}<{p}cols>{listed}</{p}cols>{self._head[end:]}"

    def _add(self, name: str, xml: str) -> None:
        """Before the first child of the worksheet that must follow it."""
        later, depth = _AFTER_CELLS[_AFTER_CELLS.index(name) + 1 :], 0
        for tag in re.finditer(r"<(/?)(?:\w+:)?(\w+)[^<>]*?(/?)>", self._tail):
            if not depth and (tag[1] or tag[2] in later):
                self._tail = self._tail[: tag.start()] + xml + self._tail[tag.start() :]
                return
            depth += -1 if tag[1] else 0 if tag[3] else 1

    def recalculate_on_opening(self) -> None:
        if "sheetCalcPr" not in self._tail:
            self._add("sheetCalcPr", f'<{self.p}sheetCalcPr fullCalcOnLoad="1"/>')

    def colour_verdicts(self, cells: str) -> None:
        p = self.p
        if f"sqref={quoteattr(cells)}" in self._tail or not self.book.styles.xml:
            return
        first = max(map(int, re.findall(r' priority="(\d+)"', self._tail)), default=0) + 1
        rules = "".join(
            f'<{p}cfRule type="cellIs" dxfId="{self.book.styles.highlight(*colours)}" '
            f'priority="{priority}" operator="equal">'
            f'<{p}formula>"{word}"</{p}formula></{p}cfRule>'
            for priority, (word, colours) in enumerate(palette.VERDICTS.items(), first)
        )
        self._add(
            "conditionalFormatting",
            f'<{p}conditionalFormatting sqref="{cells}">{rules}</{p}conditionalFormatting>',
        )

    def strike_out(self, cells: str, test: str) -> None:
        """Greys the cells, with a line through them, while a formula holds."""
        p, rule = self.p, f"<{self.p}formula>{escape(test)}</{self.p}formula>"
        if not self.book.styles.xml:
            return
        closing = f"</{p}cfRule></{p}conditionalFormatting>"
        earlier = rf'<{p}conditionalFormatting sqref="[^"]*"><{p}cfRule type="expression"[^<>]*>'
        earlier += re.escape(rule + closing)
        self._tail = re.sub(earlier, "", self._tail)
        priority = max(map(int, re.findall(r' priority="(\d+)"', self._tail)), default=0) + 1
        look = self.book.styles.struck_out()
        opening = f'<{p}cfRule type="expression" dxfId="{look}" priority="{priority}">'
        self._add(
            "conditionalFormatting",
            f'<{p}conditionalFormatting sqref="{cells}">{opening}{rule}{closing}',
        )

    def percent_lines(self, column: int) -> set[int]:
        """Those whose cell in this column shows a hundred times its value."""
        styles = {index for index, own in self.book.package.formats.items() if own.text == "%"}
        cells = (
            re.finditer(
                rf'<{self.p}c\b(?=[^<>]* r="{column_letters(column)}(\d+)")[^<>]* s="(\d+)"',
                self._rows,
            )
            if styles
            else ()
        )
        return {int(cell[1]) - 1 for cell in cells if cell[2] in styles}

    def drawings(self) -> list[Block]:
        return drawings_on(self.book, self.part)

    def take_in(self, table: Block, last: Position, headers: Mapping[int, str]) -> list[str]:
        """Grows what frames a table, such as a filter, out to its results. Returns remarks."""
        self._tail = grow_filter(self._tail, table, last[1])
        return grow_frames(self.book, self.part, self.grid, table, last, headers)

    def finish(self) -> None:
        def grown(found: re.Match[str]) -> str:
            _, _, bottom, right = block_of(found[2])
            return (
                f"{found[1]}A1:{address(max(bottom, self._corner[0]), max(right, self._corner[1]))}"
            )

        head = re.sub(r'(<(?:\w+:)?dimension ref=")([^"]+)', grown, self._head)
        self._written.head = f"{head}<{self.p}sheetData>".encode()
        self._written.rest.write(f"</{self.p}sheetData>{self._tail}".encode())
        self.book.changed[self.part] = self._written


def _differs(new: object, old: object) -> bool:
    if isinstance(new, float) and isinstance(old, float):
        return abs(new - old) > 1e-12 * abs(new)
    return (new or "") != (old or "")


@lru_cache(maxsize=256, typed=True)
def _constant(value: Any, p: str) -> str:
    """The rest of a cell that holds text, an error, a date or a truth value."""
    if isinstance(value, str) and value not in ERROR_NUMBERS:
        text = value if value.isalnum() else escape(cell_text(value))
        return f' t="inlineStr"><{p}is><{p}t xml:space="preserve">{text}</{p}t></{p}is></{p}c>'
    kind, stored = stored_result(value, p)
    return f"{kind}>{stored}</{p}c>"


_NUMBER = re.compile(r"""\br=["'](\d+)""")
_REFERENCE = re.compile(r"""\sr=["']([A-Z]+)""")
_STYLE = re.compile(r"""\ss=["'](\d+)""")
_RECOMPUTED = re.compile(r"""\s(?:r|spans)=["'][^"']*["']""")


_SPANS = re.compile(r' spans="[^"]*"')
