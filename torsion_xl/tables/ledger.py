"""Keeps account of a sheet as it is read: which cells were used, and how each name was taken."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace

from ..errors import quoted
from ..files.grid import Grid
from .answers import NO_ANSWERS, REMARK, Answers, of_value
from .cells import is_empty
from .columns import Columns, Header
from .headers import Lexicon
from .readings import Reading, State
from .rows import Rows
from .words import words


@dataclass(frozen=True)
class Unused:
    """A column, a label or a line of text that no input took. Text alone has no `name`."""

    place: str
    name: str
    cells: Mapping[int, object]  # of a column by their lines, and else in the order typed
    lexicon: Lexicon  # of the table or the labels that it stands among
    unit: str = ""
    is_column: bool = False
    beside: tuple[Header, object] | None = None  # the label that it follows, and that one's number

    @property
    def typed(self) -> str:
        return self.name or str(next(iter(self.cells.values())))

    @property
    def what(self) -> str:
        return f"the column {quoted(self.name)}" if self.is_column else quoted(self.typed)


@dataclass
class Ledger:
    """`known` are the columns and labels of every kind of sheet."""

    grid: Grid
    known: Columns = ()
    answers: Answers = NO_ANSWERS
    whole_sheet: bool = True  # and not one table in a range, which has nowhere to show a question
    readings: dict[tuple[str, str], Reading] = field(default_factory=dict)
    unused: list[Unused] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    heeded: set[str] = field(default_factory=set)  # the names that were read as they are answered
    label_values: dict[str, str] = field(default_factory=dict)  # each as `of_value`, by its place
    _used: dict[int, Set[int]] = field(default_factory=lambda: defaultdict(frozenset))

    def turned(self, grid: Grid) -> "Ledger":
        """A ledger for a turned copy of the sheet, which writes into this one's lists."""
        return replace(self, grid=grid, _used=defaultdict(frozenset))

    def lexicon(self, columns: Columns) -> Lexicon:
        return Lexicon(columns, self.answers)

    def use(self, lines: Iterable[int], columns: Iterable[int]) -> None:
        shared, used = frozenset(columns), self._used
        for line in lines:
            used[line] = used[line] | shared if line in used else shared

    def unused_cells(self) -> Iterator[tuple[int, list[tuple[int, object]]]]:
        """Each line that has unused cells, with those cells and their columns."""
        covered: dict[int, int] = {}  # how many columns from the first a shared set has in a row
        for line, row in enumerate(self.grid.rows):
            used = self._used.get(line, frozenset())
            if id(used) not in covered or not used:
                covered[id(used)] = next(i for i in range(len(used) + 1) if i not in used)
            if len(row) > covered[id(used)]:
                cells = [
                    (i, cell) for i, cell in enumerate(row) if i not in used and not is_empty(cell)
                ]
                if cells:
                    yield line, cells

    def cell_of(self, rows: Rows, row: int, key: str) -> object:
        line, column = rows.position(row, key)
        return self.grid.cell(column, line) if rows.is_turned else self.grid.cell(line, column)

    def typed_value(self, rows: Rows, row: int, key: str) -> str:
        """How a Read as table names the value in one cell."""
        own = self.label_values.get(rows.place(row, key))
        return own or of_value(rows.name_of(key), self.cell_of(rows, row, key))

    def enter(self, reading: Reading) -> None:
        """A later reading of the same thing replaces an earlier one."""
        self.readings[reading.cell, reading.typed] = reading

    def read(self, header: Header, means: str = "") -> None:
        """Enter a name that was used, as read or as proposed."""
        means = means or header.column.title
        if header.is_answered:
            self.heeded.add(header.typed)
        state = State.PROPOSED if header.is_proposed else State.READ
        choices = (*header.others[:3], REMARK) if header.is_proposed else ()
        is_foreign = header.is_proposed or words(header.name) != words(means)
        self.enter(
            Reading(header.place, header.typed, means, state, choices=choices, is_listed=is_foreign)
        )

    def propose(
        self,
        cell: str,
        typed: str,
        means: str,
        why: str = "",
        choices: Sequence[str] = (REMARK,),
        is_prose: bool = False,
        is_answer: bool = False,
    ) -> None:
        """Enter a reading that was used. It is a proposal until a Read as table says the same."""
        is_confirmed = is_answer or words(means) in map(words, self.answers.of(typed))
        state = State.READ if is_confirmed else State.PROPOSED
        reading = Reading(cell, typed, means, state, why=why, choices=tuple(choices))
        # One sentence may give several labels, and may be a label's name as well.
        self.readings[cell, means if is_prose else typed] = reading

    def ask(
        self,
        cell: str,
        typed: str,
        why: str,
        choices: Sequence[str] = (),
        lines: Iterable[int] | None = None,
        what: str = "",
    ) -> None:
        concerned = None if lines is None else frozenset(lines)
        self.enter(Reading(cell, typed, "", State.ASKED, what, why, tuple(choices), concerned))

    def set_aside(self, cell: str, typed: str, what: str = "") -> None:
        self.enter(Reading(cell, typed, REMARK, State.REMARK, what))
