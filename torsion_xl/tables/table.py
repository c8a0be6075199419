"""The one table reader, for ranges and files alike: headers, then rows, values and accounting."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..errors import Problem
from ..files.values import UNSEEN
from ..units.choice import NO_CHOICE, Choice
from .cells import is_nothing, looks_like_number
from .columns import Columns, Header, TableSpec
from .heading import read_heading
from .ledger import Ledger, Unused
from .quantities import own_unit
from .record import is_recorded, record_in
from .rows import Rows
from .table_headers import Assigned, HeaderReader
from .table_lines import LineFinder
from .typed_results import read_typed_results
from .values import Area, ValueReader


class TableReader:
    """After `read`, `problems` holds what is wrong with the table as a whole."""

    def __init__(
        self,
        ledger: Ledger,
        table: TableSpec,
        title: str,
        labels: Columns = (),
        choice: Choice = NO_CHOICE,
        implied_type: str = "",
    ) -> None:
        self.ledger, self.grid, self.table, self.title = ledger, ledger.grid, table, title
        self.labels, self.choice, self.implied_type = labels, choice, implied_type
        self.lexicon = ledger.lexicon(table.columns)
        self.problems: list[Problem] = []

    def read(self, area: Area) -> list[Rows]:
        """The table, and each part of it that goes on under a header of its own."""
        parts: list[Rows] = []
        header: int | None = area.header
        while header is not None:
            own = replace(area, header=header, top=header) if parts else area
            rows, header = self._part(own, parts[-1].result_headers if parts else {})
            parts.append(rows)
        return parts

    def _part(self, area: Area, results_above: Mapping[int, Header]) -> tuple[Rows, int | None]:
        heading = read_heading(
            self.grid, area.header, area.left, area.right, self.lexicon, area.top
        )
        assigned = HeaderReader(self.ledger, area, self.table, heading).read()
        for offset in results_above.keys() - heading.texts.keys():
            assigned.results[offset] = results_above[offset]
            heading.texts[offset] = results_above[offset].name
        finder = LineFinder(self.ledger, area, self.table, assigned.inputs, self.labels)
        rows = Rows(self.title, finder.find(heading.last + 1), self.grid.place, area.header)
        rows.unit_line, rows.is_turned = heading.unit_line, self.grid.is_turned
        rows.result_headers = assigned.results
        self.problems += [*heading.problems, *assigned.problems, *finder.problems]

        values = ValueReader(self.ledger, rows, area, self.choice)
        for offset, header in assigned.inputs.items():
            rows.add_column(header, offset)
        values.read_table(self.table, self.implied_type, assigned.rest_of)
        read_typed_results(rows, self.grid)

        self._account(area, values, assigned, heading.units, heading.texts)
        last = max(heading.texts, default=0)
        self.ledger.use(range(heading.first, heading.last + 1), range(area.left, last + 1))
        return rows, finder.next_header

    def _account(
        self,
        area: Area,
        values: ValueReader,
        assigned: Assigned,
        units: Mapping[int, str],
        texts: Mapping[int, str],
    ) -> None:
        """Enter the table's headers and cells in the ledger."""
        grid, ledger, rows = self.grid, self.ledger, values.rows
        for header in assigned.inputs.values():
            ledger.read(header)
        for offset, text in assigned.unused.items():
            place = grid.place(area.header, offset)
            if grid.cell(area.header, offset) is UNSEEN:
                ledger.ask(place, "", f"was not used; its header {UNSEEN.why}", what="this column")
                continue
            pairs = zip(rows.lines, values.cells_at(offset), strict=True)
            cells = {line: cell for line, cell in pairs if not is_nothing(cell)}
            unit = units.get(offset, "")
            ledger.unused.append(Unused(place, text, cells, self.lexicon, unit, is_column=True))
        last = max(texts, default=0)
        bare = [
            i for i in range(area.left, min(last + 2, area.right or last + 2)) if i not in texts
        ]
        for offset in bare:
            self._without_header(values, offset, offset > last, offset < min(texts, default=0))
        ledger.use(rows.lines, [*texts, *bare])
        self._use_old_results(area, rows)
        ledger.notes += self._hidden(rows)

    def _use_old_results(self, area: Area, rows: Rows) -> None:
        """What we filled into a row whose inputs have since been cleared was not typed."""
        grid, headers = self.grid, rows.result_headers
        record = next((i for i, header in headers.items() if header.column.key == "record"), None)
        if record is None:
            return
        for line in set(range(area.header + 1, area.bottom)).difference(rows.lines):
            if record_in(grid, line, record):
                own = (
                    i
                    for i, h in headers.items()
                    if is_recorded(grid, line, i, h.column.key, record)
                )
                self.ledger.use([line], [record, *own])

    def _hidden(self, rows: Rows) -> Iterator[str]:
        grid = self.grid
        if hidden := sorted(grid.hidden_rows.intersection(rows.lines)):
            count = f" and {len(hidden) - 1} more are" if len(hidden) > 1 else " is"
            yield (
                f"{grid.place(hidden[0])}{count} hidden or filtered out, and calculated all "
                "the same"
            )
        for key, offset in rows.offsets.items():
            if offset in grid.hidden_columns:
                place, title = grid.place(rows.header_line, offset), rows.columns[key].title
                yield f"{place}: the column {title} is hidden, and used all the same"

    def _without_header(
        self, values: ValueReader, offset: int, is_beyond: bool, is_first: bool
    ) -> None:
        rows, grid = values.rows, self.grid
        column = enumerate(values.cells_at(offset))
        cells = {row: cell for row, cell in column if cell is not None and not is_nothing(cell)}
        if is_beyond and grid.is_csv:
            message = (
                "this row is longer than its header, so its values may have moved; put quotes "
                "around a number such as 4,500, or add the header"
            )
            for row in cells:
                problem = Problem(grid.place(rows.lines[row], offset), message, row=rows.lines[row])
                rows.problems.setdefault(row, []).append(problem)
        elif cells:
            # A first column of plain numbers counts the rows.
            numbers = [
                rows.lines[row]
                for row, cell in cells.items()
                if own_unit(cell) or (looks_like_number(cell) and not is_first)
            ]
            place, what = grid.place(rows.lines[min(cells)], offset), "a column with no header"
            if numbers and self.ledger.whole_sheet:
                self.ledger.ask(place, "", "was not used; give it a header", (), numbers, what)
                return
            self.ledger.set_aside(place, "", what)
            for row, cell in cells.items():
                if isinstance(cell, str) and any(map(str.isdigit, cell)):
                    own = grid.place(rows.lines[row], offset)
                    self.ledger.unused.append(Unused(own, "", {0: cell}, self.lexicon))


def missing_columns(rows: Rows, table: TableSpec) -> list[Problem]:
    """A problem for each group of keys of which the table has none."""
    titles = {column.key: column.title for column in reversed(table.columns)}
    return [
        Problem(
            rows.place_of(rows.header_line, None),
            f"the {rows.title} table has no {' or '.join(titles[key] for key in keys)} column; "
            "add one",
            row=rows.header_line,
        )
        for keys in table.needs
        if rows.columns.keys().isdisjoint(keys)
    ]
