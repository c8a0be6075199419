"""A table's header as one text to a column, though it may stand in several rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from ..errors import Problem
from ..files.grid import Grid
from ..units.unit import readings
from .cells import could_be_unit, is_empty, is_nothing, looks_like_number
from .columns import Header
from .headers import Lexicon
from .quantities import fits
from .words import without_unit

_SYMBOL = re.compile(r"[^\W\d_](?:[_ ]\w{1,7}|[^\W\d_]?\d?)|[τσφθ]\w{1,7}|Ø")
_SAMPLE = 12  # rows of data that help to tell what a header means
_CAPTIONS = re.compile(r"symbols?|units?|", re.IGNORECASE)


@dataclass
class Heading:
    """`texts` and `units` are by column. It stands in the lines from `first` to `last`."""

    texts: dict[int, str]
    first: int
    last: int
    units: dict[int, str] = field(default_factory=dict)
    unit_line: int | None = None
    problems: list[Problem] = field(default_factory=list)
    below: dict[int, list[object]] = field(default_factory=dict)  # the first cells of data

    def headers(self, lexicon: Lexicon) -> dict[int, Header]:
        return lexicon.row(self.texts, self.below, self.units)

    def score(self, lexicon: Lexicon) -> int:
        found = self.headers(lexicon).values()
        return sum(2 + bool(h.unit) for h in found if not (h.column.is_result or h.is_proposed))


def read_heading(
    grid: Grid, line: int, left: int, right: int | None, lexicon: Lexicon, top: int = 0
) -> Heading:
    """The header in `line`, with a row of groups above it and rows of symbols or units below.

    It takes in no line above `top`.
    """
    reader = _Reader(grid, left, right, lexicon)
    heading = Heading(reader.texts(line), line, line)
    above = reader.texts(line - 1) if line > top else {}
    if above and not any(map(looks_like_number, above.values())):
        joined = reader.joined(Heading(above, line - 1, line), heading.texts)
        if joined.score(lexicon) > heading.score(lexicon):
            heading = joined
    for under in range(line + 1, line + 4):
        texts = reader.texts(under)
        if heading.unit_line is None and reader.are_units(heading, texts):
            # A row of units may hold the rest of a header too, such as OD and ID.
            joined = reader.joined(heading, texts)
            reader.add_units(heading, texts, under)
            heading = (
                joined
                if joined.score(lexicon) > heading.score(lexicon) + 1 and not heading.problems
                else heading
            )
        elif reader.are_headers(heading, texts):
            heading = reader.joined(heading, texts)
        else:
            break
        heading.last = under
    data = takewhile(any, grid.rows[heading.last + 1 : heading.last + 1 + _SAMPLE])
    lines = range(heading.last + 1, heading.last + 1 + len(list(data)))
    heading.below = {offset: [grid.cell(i, offset) for i in lines] for offset in heading.texts}
    return heading


def _unbracketed(text: str) -> str:
    return re.sub(r"^[\[(](.*)[\])]$", r"\1", text.strip())


class _Reader:
    def __init__(self, grid: Grid, left: int, right: int | None, lexicon: Lexicon) -> None:
        self.grid, self.left, self.right, self.lexicon = grid, left, right, lexicon

    def texts(self, line: int) -> dict[int, str]:
        cells: Sequence[object] = (
            self.grid.rows[line][self.left : self.right] if line < len(self.grid.rows) else ()
        )
        return {
            offset: f"{cell:g}" if isinstance(cell, float) else str(cell)
            for offset, cell in enumerate(cells, self.left)
            if not is_empty(cell)
        }

    def _measured(self, heading: Heading, texts: dict[int, str]) -> dict[int, Header]:
        """The headers of numbers that have something under them."""
        headers = heading.headers(self.lexicon).items()
        return {
            i: h
            for i, h in headers
            if h.column.kinds and not h.column.is_result and not is_nothing(texts.get(i))
        }

    def are_units(self, heading: Heading, texts: dict[int, str]) -> bool:
        measured = self._measured(heading, texts)
        if any(
            looks_like_number(texts[i]) and not could_be_unit(_unbracketed(texts[i]))
            for i in measured
        ):
            return False
        has_fitting = any(
            fits(_unbracketed(texts[i]), header.column.kinds) for i, header in measured.items()
        )
        return has_fitting or any(
            could_be_unit(_unbracketed(texts[i]))
            and len(texts[i]) > 1
            and not self.lexicon.sure_header(texts[i])
            for i in measured
        )

    def add_units(self, heading: Heading, texts: dict[int, str], line: int) -> None:
        heading.unit_line = line
        heading.units = {
            i: _unbracketed(text) for i, text in texts.items() if not is_nothing(_unbracketed(text))
        }
        for offset, header in self._measured(heading, texts).items():
            self._compare(heading, header.unit, heading.units.get(offset, ""), line, offset)

    def _compare(self, heading: Heading, above: str, below: str, line: int, offset: int) -> None:
        if (
            could_be_unit(above)
            and could_be_unit(below)
            and readings(above)[0][1].factor != readings(below)[0][1].factor
        ):
            message = f"the header says {above} but the row under it says {below}; keep one"
            heading.problems.append(Problem(self.grid.place(line, offset), message, row=line))

    def are_headers(self, heading: Heading, texts: dict[int, str]) -> bool:
        """Whether a row under the header is more of it, and not a first row of data or a note."""
        headers = heading.headers(self.lexicon)
        names = [
            texts.get(i, "")
            for i, h in headers.items()
            if not h.column.kinds and not h.column.is_result
        ]
        if any(map(looks_like_number, texts.values())) or not all(
            _CAPTIONS.fullmatch(name) or is_nothing(name) for name in names
        ):
            return False
        others = [
            text
            for text in texts.values()
            if not is_nothing(text) and not _CAPTIONS.fullmatch(text)
        ]
        telling = [
            text
            for text in others
            if _SYMBOL.fullmatch(without_unit(text)[0]) or self.lexicon.sure_header(text)
        ]
        gains = self.joined(heading, texts).score(self.lexicon) > heading.score(self.lexicon)
        return gains or (len(telling) > 1 and 2 * len(telling) >= len(others))

    def _group_of(self, heading: Heading, lower: dict[int, str], offset: int) -> tuple[str, bool]:
        """The text over a column, and whether it stands over other columns too."""
        for top, left, bottom, right in self.grid.merged:
            if top <= heading.first <= bottom and left <= offset <= right and right > left:
                return heading.texts.get(left, ""), True
        start = offset
        while start not in heading.texts and start in lower and start - 1 in lower:
            start -= 1
        is_shared = start < offset or (offset + 1 in lower and offset + 1 not in heading.texts)
        return heading.texts.get(start, ""), is_shared

    def joined(self, heading: Heading, lower: dict[int, str]) -> Heading:
        found = replace(heading, texts=dict(heading.texts), problems=list(heading.problems))
        for offset, text in lower.items():
            if is_nothing(text) or (_CAPTIONS.fullmatch(text) and offset in heading.texts):
                continue
            group, is_shared = self._group_of(heading, lower, offset)
            (upper, above), (name, below) = without_unit(group), without_unit(text)
            own, theirs = self.lexicon.sure_header(name), self.lexicon.sure_header(upper)
            whole = next(
                (
                    t
                    for t in (f"{upper} {name}", f"{name} {upper}")
                    if upper and self.lexicon.is_whole_name(t)
                ),
                "",
            )
            if not (is_shared and own and own.column.key == "diameter") and whole:
                name = whole
            elif theirs and not is_shared:
                # Words that qualify a name, as in Torque over allowable, must not just be dropped.
                is_symbol = (
                    _SYMBOL.fullmatch(name) or not name or (own and own.column is theirs.column)
                )
                name = upper if is_symbol else f"{upper} {name}"
            elif (
                theirs
                and offset in heading.texts
                and not (own and own.column.kinds == theirs.column.kinds)
            ):
                name = upper if _SYMBOL.fullmatch(name) else name
            final = self.lexicon.sure_header(name)
            # One input's unit is not lent to a neighbour that only happens to stand under it.
            is_related = (
                offset in heading.texts
                or not theirs
                or bool(final and final.column.kinds == theirs.column.kinds)
            )
            if not is_shared:
                self._compare(found, above, below, heading.last + 1, offset)
            inherits = is_related and (not is_shared or (final and fits(above, final.column.kinds)))
            unit = below or (above if inherits else "")
            found.texts[offset] = f"{name} [{unit}]" if unit else name
        return found
