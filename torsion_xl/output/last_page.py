"""Spares a calculation a last page of only a few lines, by setting it more tightly."""

from collections.abc import Callable, Sequence
from math import ceil

_FEW_LINES = 0.25  # of a page
_MOST_PAGES = 60  # a longer report is not worth the time of a second layout


def parts_to_tighten(lengths: Callable[[frozenset[int]], Sequence[float]]) -> frozenset[int]:
    """Finds the parts of a report that have a short last page, and lose it when set tightly.

    `lengths` lays the report out with some parts tight, and gives the pages of each, such as 2.1.
    """
    usual = lengths(frozenset())
    short = frozenset(i for i, pages in enumerate(usual) if pages > 1 and pages % 1 < _FEW_LINES)
    if not short or sum(usual) > _MOST_PAGES:
        return frozenset()
    tight = lengths(short)
    return frozenset(i for i in short if ceil(tight[i]) < ceil(usual[i]))
