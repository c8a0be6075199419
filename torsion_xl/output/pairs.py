"""Sets two short tables side by side, where they fit."""

from collections.abc import Iterable, Iterator
from math import ceil
from typing import NamedTuple

from ..calculation.model import Block
from ..calculation.tables import Table
from .text import COLUMN_WIDTH, COLUMNS, arranged, width_of

_MOST_ROWS = 9  # a pair stays on one page


class Pair(NamedTuple):
    left: Table
    right: Table
    offset: int  # the column of the page in which the right one starts


def span_of(table: Table) -> int:
    """In the page's columns. One that may not share the page's width has all of them."""
    parts = arranged(table) if len(table.rows) <= _MOST_ROWS and table.title else []
    own = sum(column.span for column in parts[0]) if len(parts) == 1 else COLUMNS
    return max(own, ceil(width_of(table.title) / COLUMN_WIDTH * 1.1))


def in_pairs(blocks: Iterable[Block], gap: int) -> Iterator[Block | Pair]:
    """`gap` is the number of empty columns between the two."""
    waiting: Table | None = None
    for block in blocks:
        if (
            waiting
            and isinstance(block, Table)
            and span_of(waiting) + span_of(block) + gap <= COLUMNS
        ):
            yield Pair(waiting, block, span_of(waiting) + gap)
            waiting = None
            continue
        yield from [waiting] if waiting else []
        waiting = block if isinstance(block, Table) and span_of(block) < COLUMNS - 2 else None
        yield from [] if waiting else [block]
    yield from [waiting] if waiting else []
