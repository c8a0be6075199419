"""Gives each column of a table its input, or leaves it unused."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..errors import Problem, quoted
from ..files.grid import column_letters
from .answers import REMARK
from .cells import is_empty, is_nothing, looks_like_number
from .columns import AGAIN, OPEN, Column, Header, TableSpec, Twice
from .heading import Heading
from .ledger import Ledger
from .values import Area
from .words import words


@dataclass
class Assigned:
    """What each column is for. All are by their offset."""

    inputs: dict[int, Header] = field(default_factory=dict)  # each with a key of its own
    results: dict[int, Header] = field(default_factory=dict)
    rest_of: dict[int, str] = field(default_factory=dict)  # the key whose text it completes
    unused: dict[int, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def given_again(header: Header, count: int) -> Header:
    """The header under a key of its own, for an input that has a column or a label already."""
    column = header.column
    key = f"{column.key}{AGAIN}{count}"
    return replace(header, column=replace(column, key=key, entry=column.entry or column.title))


def sureness(header: Header) -> tuple[bool, ...]:
    """Of two names for one input, the surer is its first."""
    return not header.is_proposed, words(header.name) == words(header.column.title)


class HeaderReader:
    def __init__(self, ledger: Ledger, area: Area, table: TableSpec, heading: Heading) -> None:
        self.ledger, self.grid, self.area = ledger, ledger.grid, area
        self.table, self.heading = table, heading
        self.lexicon = ledger.lexicon(table.columns)
        self.assigned = Assigned()

    def read(self) -> Assigned:
        texts, found = self.heading.texts, self.heading.headers(self.lexicon)
        beside = self._list_beside(found)
        by_key: dict[str, list[tuple[int, Header]]] = {}
        for offset in (offset for offset in texts if offset not in beside):
            header = self._header(offset, found.get(offset), "name" in by_key)
            if header is None:
                self.assigned.unused[offset] = texts[offset]
            elif header.column.is_result:
                self.assigned.results[offset] = header
            else:
                header = replace(header, place=self.grid.place(self.area.header, offset))
                by_key.setdefault(header.column.key, []).append((offset, header))
        for alike in by_key.values():
            self._assign(alike)
        self.assigned.inputs = dict(sorted(self.assigned.inputs.items()))
        self.assigned.unused = dict(sorted(self.assigned.unused.items()))
        if beside:
            self._set_list_aside(beside, found)
        return self.assigned

    def _header(self, offset: int, found: Header | None, has_name: bool) -> Header | None:
        text = self.heading.texts[offset]
        if found and found.column.key == "name" and has_name:
            others = tuple(column for column in self.table.columns if column.key != "name")
            found = self.ledger.lexicon(others).sure_header(text) or found
        if self.table.open_columns and (found is None or self._is_a_case(found, offset)):
            return self._open_header(offset, text)
        return found

    def _is_a_case(self, header: Header, offset: int) -> bool:
        """Among factors, a name of ours is the user's own unless it is whole, and has its unit."""
        column = header.column
        if header.is_proposed or not any(words(header.name) == words(n) for n in column.names):
            return not header.is_answered and not header.unit
        if not column.kinds or "ratio" in column.kinds or header.unit:
            return False
        return not any(re.search("[a-z]", str(cell or "")) for cell in self._below(offset))

    def _open_header(self, offset: int, text: str) -> Header | None:
        cells = [cell for cell in self._below(offset) if not is_nothing(cell)]
        is_words = cells and not any(map(looks_like_number, cells))
        if is_words or self.ledger.answers.is_remark(text):
            return None
        name = " ".join(text.split())
        column = Column(OPEN + name.casefold(), name, ("ratio",), is_signed=True)
        return Header(column, name, typed=name)

    def _assign(self, alike: list[tuple[int, Header]]) -> None:
        """Of the columns for one input, the surest is that input, and the others repeat it."""
        if alike[0][1].column.behaviour.twice is not Twice.KEEP:
            alike = sorted(alike, key=lambda each: sureness(each[1]), reverse=True)
        (first, own), *others = alike
        self.assigned.inputs[first] = own
        for count, (offset, header) in enumerate(others, 2):
            is_same_name = header.typed.casefold() == own.typed.casefold()
            if self._completes(own.column, first, offset):
                self.assigned.rest_of[offset] = own.column.key
            elif is_same_name and own.column.key != "name" and not self._is_same(first, offset):
                text = (
                    f"columns {column_letters(first)} and {column_letters(offset)} both give "
                    f"{own.column.title}; remove or rename one"
                )
                self.assigned.problems.append(Problem(header.place, text, row=self.area.header))
            elif header.column.kinds and not all(map(is_nothing, self._down(offset))):
                self.assigned.inputs[offset] = given_again(header, count)
            elif self._is_same(first, offset):
                self.assigned.rest_of[offset] = ""
            else:
                self.assigned.unused[offset] = self.heading.texts[offset]

    def _is_same(self, first: int, second: int) -> bool:
        pairs = zip(self._down(first), self._down(second), strict=True)
        return all(a == b for a, b in pairs)

    def _completes(self, column: Column, first: int, second: int) -> bool:
        """Whether the second holds the rest of each text in the first, as a Temper does."""
        pairs = zip(self._down(first), self._down(second), strict=True)
        joins = column.joins
        return joins is not None and all(is_nothing(b) or joins(a, b) for a, b in pairs if a)

    def _down(self, offset: int) -> Iterator[object]:
        lines = range(self.heading.last + 1, self.area.bottom)
        return (self.grid.cell(line, offset) for line in lines)

    def _below(self, offset: int) -> list[object]:
        lines = range(self.heading.last + 1, min(self.area.bottom, self.heading.last + 50))
        return [self.grid.cell(line, offset) for line in lines]

    def _list_beside(self, found: dict[int, Header]) -> set[int]:
        """The columns of a look-up list: outside Excel's Table, or past an empty column."""
        texts, line = self.heading.texts, self.area.header
        inputs = {i: header.column for i, header in found.items() if not header.column.is_result}
        first_input = min(inputs, default=0)
        blocks = (table.block for table in self.grid.tables)
        listed = next((b for b in blocks if b[0] == line and b[1] <= first_input <= b[3]), None)
        beside: set[int] = set()
        if self.grid.is_range:
            return beside
        for start in [offset for offset in texts if offset - 1 not in texts][1:]:
            run = {i for i in texts if i >= start and all(j in texts for j in range(start, i))}
            before = {column.key for offset, column in inputs.items() if offset < start}
            first, own = inputs.get(start), [inputs[i] for i in run if i in inputs]
            has_own_names = start not in found or (
                first and not first.kinds and first.key in before
            )
            is_keyed = has_own_names and not any(map(looks_like_number, self._below(start)))
            is_apart = all(map(is_empty, self._below(start - 1))) and len(before) > 1
            is_outside = listed and start > listed[3]
            if own and is_apart and (is_keyed or is_outside or any(c.key in before for c in own)):
                beside |= run
        return beside

    def _set_list_aside(self, offsets: set[int], found: dict[int, Header]) -> None:
        """It is harmless if the table has its own value of everything that the list holds."""
        own = {header.column.key for header in self.assigned.inputs.values()}
        columns = [found[i].column for i in offsets if i in found and found[i].column.kinds]
        only_there = [c for c in columns if not {c.key, c.outranked_by} & own and not c.is_result]
        names = [self.heading.texts[offset] for offset in sorted(offsets)]
        place = self.grid.place(self.area.header, min(offsets))
        what = f"the list {quoted(', '.join(names))} beside the table"
        if only_there and not any(map(self.ledger.answers.is_remark, names)):
            why = f"was not used; if its {only_there[0].title} is an input, join it to the table"
            self.ledger.ask(place, names[0], why, [REMARK], what=what)
        else:
            self.ledger.set_aside(place, names[0], what)
        self.ledger.use(range(self.heading.first, self.area.bottom), offsets)
