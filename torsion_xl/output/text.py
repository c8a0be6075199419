"""Measuring text, and sharing a page's twelve columns among those of a table."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from math import ceil

from ..calculation.tables import Governs, Outcome, Table, Utilisation
from ..errors import one_line

COLUMNS = 12
COLUMN_WIDTH = 49.5  # points, for text of 10 points
_PADDING = 5.0
LONGEST_TEXT = 300


def shortened(text: str, limit: int = LONGEST_TEXT) -> str:
    """On one line, with no control characters."""
    text = one_line(text)
    return text if len(text) <= limit else text[: limit - 1] + "…"


@lru_cache(maxsize=512)
def _ems(character: str) -> float:
    if character in " iljI.,:;|'!·":
        return 0.26
    if character in "tfr()[]-⁰¹²³⁴⁵⁶⁷⁸⁹⁻/":
        return 0.36
    if character in "sczkvxy":
        return 0.45
    if character in "mwMW%":
        return 0.85
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return 0.62 if character.isupper() else 0.525


def width_of(text: str, size: float = 10) -> float:
    """A slight overestimate for Calibri, since the recipient's fonts cannot be measured here."""
    return sum(map(_ems, text)) * size


def lines_of(text: str, width: float, size: float = 10) -> int:
    count = 0
    for paragraph in text.split("\n"):
        used, count = 0.0, count + 1
        for word in re.findall(r"\S+\s*", paragraph):
            own = width_of(word, size)
            if used and used + width_of(word.rstrip(), size) > width - _PADDING:
                used, count = 0.0, count + 1
            extra, used = divmod(used + own, width + width_of(" ", size))
            count += int(extra)
    return count


@dataclass(frozen=True)
class Column:
    index: int
    span: int
    align: str
    is_indented: bool  # text that would otherwise touch the number before it


def arranged(table: Table) -> list[list[Column]]:
    """A table too wide for the page becomes several, each starting with the first column."""
    texts = table.texts()
    least, wanted, aligns = [], [], []
    for column, head in enumerate(table.heads):
        words = [*head.title.split(), head.symbol, f"[{table.units[column]}]"]
        heading = max(width_of(word, 9) for word in words)
        widest = max(width_of(text) for text in {row[column] for row in texts})
        is_word = any(isinstance(row[column], Outcome | Governs) for row in table.rows)
        is_numeric = table.is_numeric(column)
        has_bar = any(isinstance(row[column], Utilisation) for row in table.rows[:1])
        need = ceil((max(heading, widest) + _PADDING) / COLUMN_WIDTH)
        least.append(need if is_numeric else min(need, 2))
        wanted.append(
            max(need, 1 + (has_bar or width_of(head.title, 9) > 1.2 * COLUMN_WIDTH))
            if is_numeric or is_word
            else min(max(ceil((widest + 12) / COLUMN_WIDTH), need), 6)
        )
        aligns.append("center" if is_word else "right" if is_numeric else "left")

    groups, used = [[0]], least[0]
    parts = ceil((sum(least) - least[0]) / (COLUMNS - least[0])) or 1
    fair = least[0] + ceil((sum(least) - least[0]) / parts)
    for column in range(1, len(least)):
        if used + least[column] > COLUMNS or used >= fair:
            groups.append([0])
            used = least[0]
        groups[-1].append(column)
        used += least[column]
    return [
        [
            Column(i, span, aligns[i], i > 0 and aligns[i - 1 : i + 1] == ["right", "left"])
            for i, span in _widened(group, least, wanted, aligns).items()
        ]
        for group in groups
    ]


def _widened(
    group: list[int], least: list[int], wanted: list[int], aligns: list[str]
) -> dict[int, int]:
    """Text that would wrap gets spare columns before numbers, which only look better for them."""
    spans = {column: least[column] for column in group}

    def spare() -> int:
        return COLUMNS - sum(spans.values())

    for column in sorted(group, key=lambda i: (aligns[i] != "left", wanted[i] - least[i])):
        spans[column] += min(spare(), wanted[column] - least[column])
    return spans
