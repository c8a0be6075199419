"""Adds the rows and cells that a member's sheet only implies."""

from ...tables.columns import required_column
from ...tables.rows import Design
from ...units.unit import Unit


class AddedRow:
    """A row of one of the design's tables: a new one, unless `row` is given."""

    def __init__(self, design: Design, table: str, line: int, row: int | None = None) -> None:
        self.design, self.rows, self.line = design, design.tables[table], line
        self.columns = design.spec.table(table).columns
        self.row = self.rows.add_row(line) if row is None else row

    def put(self, key: str, value: float | str, unit: Unit | None = None) -> "AddedRow":
        """A value that was typed nowhere, so its place has no column."""
        nowhere = self.line, -1 - sum(len(rows.elsewhere) for rows in self.design.tables.values())
        self.rows.put(self.row, required_column(key, self.columns), value, unit, nowhere)
        return self

    def copy(self, key: str, label: str) -> "AddedRow":
        column, labels = required_column(key, self.columns), self.design.labels
        self.rows.copy_cell(self.row, column, labels, 0, label)
        self.rows.typed_names.setdefault(key, labels.name_of(label))
        return self


def from_label(design: Design, table: str, kind: str, label: str) -> AddedRow:
    """A new support or load of this type, on the line of the label that gives it."""
    return AddedRow(design, table, design.labels.position(0, label)[0]).put("type", kind)
