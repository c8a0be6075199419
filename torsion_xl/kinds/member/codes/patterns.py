"""A live load that covers several spans, put on only some of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ....data.vocabulary import LIVE_LETTERS, LIVE_WORDS
from ....mechanics.member.cases import with_factor
from ....mechanics.member.loading import complete, ends_of
from ....mechanics.member.model import POINT_LOADS, UNKNOWN, Load, Member
from ....tables.rows import Rows
from ..cases import has_word
from ..results import Results
from .bays import holds_of

Span = tuple[float, float]


def _spans(results: Results) -> list[Span]:
    """Between supports, and from one to a free end."""
    held = (holds_of(results).snapped(s.at) for s in results.member.supports if s.holds("y"))
    return list(pairwise(sorted({*results.layout.nodes[[0, -1]].tolist(), *held})))


def _within(load: Load, span: Span, slack: float) -> Load | None:
    """The part of a load that is in a span. Its extent must be written in."""
    start, end = max(load.at, span[0]), min(load.to, span[1])
    if load.kind in POINT_LOADS:
        return load if span[0] - slack <= load.at <= span[1] + slack else None
    if end - start <= slack:
        return None
    first, last = ends_of(replace(load, factor=1.0))
    rate = (last - first) / (load.to - load.at)
    value, end_value = (first + rate * (x - load.at) for x in (start, end))
    return replace(load, at=start, to=end, value=value, end_value=end_value)


def _is_live(loads: Rows, row: int) -> bool:
    return row < len(loads) and (
        has_word(loads.text(row, "case"), f"{LIVE_WORDS}|{LIVE_LETTERS}")
        or has_word(loads.text(row, "name"), LIVE_WORDS)
    )


def live_rows(results: Results) -> dict[int, list[Load | None]]:
    """By its row, the part in each span of every live load, if they are on more than one."""
    spans, slack, found = _spans(results), results.layout.tolerance, {}
    supports = [end for _, end in spans[:-1]]
    for row, load in enumerate(complete(results.layout) if spans[1:] else ()):
        is_live = _is_live(results.design.tables["loads"], row) and load.kind.endswith(
            ("force", "couple")
        )
        is_on_support = load.kind in POINT_LOADS and any(
            abs(load.at - x) <= slack for x in supports
        )
        if is_live and not is_on_support and UNKNOWN not in (load.value, load.end_value):
            found[row] = [_within(load, span, slack) for span in spans]
    loaded = {index for parts in found.values() for index, part in enumerate(parts) if part}
    return found if len(loaded) > 1 else {}


def _patterns(count: int) -> Iterator[Sequence[int]]:
    """Every other span, which sags them most; and the same out from the two at each support."""
    yield from (range(0, count, 2), range(1, count, 2))
    for left in range(count - 1) if count > 2 else ():
        yield [*range(left % 2, left + 1, 2), *range(left + 1, count, 2)]


def patterned(results: Results) -> Iterator[tuple[list[Span], Member]]:
    """The spans that keep their live load, and the member so loaded."""
    member, spans, live = results.member, _spans(results), live_rows(results)
    for pattern in _patterns(len(spans)) if live else ():
        # Each row keeps its place, since the variants know a load by its row.
        loads = [
            with_factor(each, 0.0) if r in live else each for r, each in enumerate(member.loads)
        ]
        loads += [part for parts in live.values() for index in pattern if (part := parts[index])]
        yield [spans[index] for index in pattern], replace(member, loads=loads)
