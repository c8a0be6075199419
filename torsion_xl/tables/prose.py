"""Proposes a label that is missing, where a heading or a note says it in words."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..files.grid import Grid
from ..units.choice import Choice
from .answers import REMARK, Answers
from .columns import Column, Columns, Header
from .label_lines import split_label
from .ledger import Ledger
from .record import SEARCHED_ROWS
from .rows import Rows
from .values import Area, ValueReader
from .words import value_in_prose, words

Said = tuple[tuple[int, int], str, str]  # where, the text, and the value that it gives


def said_of(column: Column, grid: Grid, answers: Answers) -> list[Said]:
    """Each text that gives this label. An answer for it outranks what is only proposed."""
    texts = list(_texts(grid))
    answered = [
        (at, text, pair[1])
        for at, text in texts
        for meant in answers.of(text)
        if (pair := split_label(meant)) and words(pair[0]) == words(column.title)
    ]
    return answered or [
        (at, text, value)
        for at, text in texts
        if not answers.is_remark(text) and (value := value_in_prose(text, column.phrases))
    ]


def _texts(grid: Grid) -> Iterator[tuple[tuple[int, int], str]]:
    for line, row in enumerate(grid.rows[:SEARCHED_ROWS]):
        for column, cell in enumerate(row[:30]):
            if isinstance(cell, str) and 7 < len(cell) < 500:
                yield (line, column), cell.strip()


def read_prose(
    ledger: Ledger, labels: Rows, wanted: Iterable[Column], choice: Choice, takes_help: bool
) -> bool:
    """Returns whether there is prose that could only help, and that was not taken up."""
    has_help = False
    for column in wanted:
        if not labels.columns.keys().isdisjoint(column.given_by):
            continue  # other prose has just given it
        said = said_of(column, ledger.grid, ledger.answers)
        if len({value for _, _, value in said}) != 1:
            continue  # it is not said, or is said in two ways
        position, text, value = said[0]
        means = f"{column.title}: {value}"
        is_answered = words(means) in map(words, ledger.answers.of(text))
        if column.only_helps and not (takes_help or is_answered):
            has_help = True
            continue
        place = ledger.grid.place(*position)
        labels.add_column(Header(column, column.title, place=place, typed=text))
        labels.elsewhere[0, column.key] = position
        ValueReader(ledger, labels, Area(0, 0), choice).read_texts(column.key, [value])
        others = (f"{column.title}: {word}" for word in column.words if word != value)
        ledger.propose(place, text, means, choices=[*others, REMARK], is_prose=True)
        _take_as_used(ledger, text)
    return has_help


def _take_as_used(ledger: Ledger, text: str) -> None:
    """Its words are accounted for. A quantity among them still counts, as in any other text."""
    for index, each in enumerate(ledger.unused):
        if each.name and not each.is_column and text in map(str, each.cells.values()):
            ledger.unused[index] = replace(each, name="")


def wanted_in_prose(columns: Columns, keys: Iterable[str]) -> list[Column]:
    """The labels that prose may give, and that the sheet does not have in any other way."""
    given = set(keys)
    return [
        column
        for column in columns
        if column.phrases and given.isdisjoint([column.key, *column.given_by])
    ]
