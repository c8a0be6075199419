"""What the user has said that their words mean: a Read as table, and the label Ignore."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..files.grid import Grid, Position
from .cells import could_be_unit, is_empty, looks_like_number
from .columns import IGNORE
from .record import SEARCHED_ROWS
from .words import without_unit, words

READ_AS = "Read as"
READ_AS_HEADER = ("Typed", "Means", "Question")
REMARK = "remark"
_TYPED = {"Typed", "typed", "TYPED", "Typed ", "Typed:"}


def key_of(text: object) -> str:
    """Case, spacing and punctuation do not matter, but a number's sign and point do."""
    plain = f"{text:.15g}" if isinstance(text, float) else str(text)
    return "".join(words(re.sub(r"(?<=\d)[.,](?=\d)", "p", re.sub(r"-(?=\d)", "m", plain))))


def of_value(name: str, value: object) -> str:
    """How a Read as table names one value of an input."""
    return f"{name}: {value:.15g}" if isinstance(value, float) else f"{name}: {value}"


@dataclass(frozen=True, eq=False)
class Answers:
    """By the key of what was typed, everything that it is said to mean."""

    means: dict[str, tuple[str, ...]] = field(default_factory=dict)
    ignored: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.means or self.ignored)

    def of(self, text: object) -> tuple[str, ...]:
        """The answers for the whole text, or else for the text without its unit."""
        if not self or not isinstance(text, str):
            return ()
        name, bracketed = without_unit(text)
        if key_of(name) in self.ignored:
            return (REMARK,)
        found = self.means.get(key_of(text), ())
        is_unit = bracketed == "-" or could_be_unit(bracketed)
        return found or (self.means.get(key_of(name), ()) if is_unit else ())

    def is_remark(self, text: object) -> bool:
        return REMARK in self.of(text)

    def over(self, other: "Answers") -> "Answers":
        """These answers, and the other's where these have none."""
        if not (self and other):
            return self or other
        return Answers(other.means | self.means, self.ignored | other.ignored)


NO_ANSWERS = Answers()


class AnswerTable(NamedTuple):
    """Where a Read as table stands. Its rows run from under `header` to before `end`."""

    header: int
    end: int
    column: int
    width: int

    def cells(self, grid: Grid) -> Iterator[Position]:
        if self.header and is_read_as(grid.cell(self.header - 1, self.column)):
            yield self.header - 1, self.column
        for line in range(self.header, self.end):
            yield from ((line, self.column + i) for i in range(self.width))


def is_read_as(text: object) -> bool:
    return key_of(text) == key_of(READ_AS)


def answer_tables(grid: Grid) -> Iterator[AnswerTable]:
    for line, cells in enumerate(grid.rows):
        if _TYPED.isdisjoint(cells):
            continue
        column = next(i for i, cell in enumerate(cells) if cell in _TYPED)
        if key_of(grid.cell(line, column + 1)) != "means":
            continue
        end = line + 1
        # A row with numbers in both cells is data that was added under the table.
        while not is_empty(grid.cell(end, column)) and not _is_data(grid, end, column):
            end += 1
        has_questions = key_of(grid.cell(line, column + 2)) == "question"
        yield AnswerTable(line, end, column, 2 + has_questions)


def _is_data(grid: Grid, line: int, column: int) -> bool:
    return looks_like_number(grid.cell(line, column + 1)) and ":" not in str(
        grid.cell(line, column)
    )


def answers_on(grid: Grid, tables: Sequence[AnswerTable]) -> Answers:
    means: dict[str, tuple[str, ...]] = {}
    for table in tables:
        for line in range(table.header + 1, table.end):
            typed, meant = grid.cell(line, table.column), grid.cell(line, table.column + 1)
            if not is_empty(meant):
                text = f"{meant:.15g}" if isinstance(meant, float) else str(meant).strip()
                text = REMARK if key_of(text) in (REMARK, "remarks", "ignore") else text
                means[key_of(typed)] = (*means.get(key_of(typed), ()), text.removeprefix("'"))
    ignored = frozenset(key_of(without_unit(name)[0]) for name in _ignored_names(grid)) - {""}
    return Answers(means, ignored) if means or ignored else NO_ANSWERS


def answers_of_book(grids: Sequence[Grid]) -> Answers:
    """Those on the sheets that are called Read as."""
    found = NO_ANSWERS
    for grid in grids:
        if is_read_as(grid.name):
            found = found.over(answers_on(grid, list(answer_tables(grid))))
    return found


def _ignored_names(grid: Grid) -> Iterator[str]:
    """Each name that follows a label called Ignore."""
    own = {key_of(name) for name in IGNORE.names}
    for row in (*grid.rows[:SEARCHED_ROWS], *grid.rows[SEARCHED_ROWS:][-SEARCHED_ROWS:]):
        texts = [cell for cell in row[:30] if isinstance(cell, str)]
        for index, text in enumerate(texts):
            if "ignor" in text.casefold():
                name, *listed = re.split("[:=]", text, maxsplit=1)
                if key_of(name) in own:
                    for each in (*listed, *texts[index + 1 :]):
                        yield from re.split("[,;]", each)
