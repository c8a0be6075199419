"""The Notches table: where each notch is, and the steps that it leaves out."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ....calculation.check import Caution
from ....data.vocabulary import NOTCH_TYPES
from ....errors import Omission
from ....mechanics.terms import Value, value_of
from ....tables.columns import Column, TableSpec
from ....tables.rows import BadInput
from ...common.behaviours import OF_A_PART
from ...common.columns import RATIO, SIZE
from ...common.validity import require_positive, shown
from ..columns import AT, NAME
from ..inputs import read_rows
from ..results import Results
from .base import Point
from .fit_places import fits_of
from .key_sizes import key_name, keyseat_depth

HARDENING = Column("hardening", "Hardening factor", RATIO, symbol="K_V")
_COLUMNS = (
    NAME,
    AT,
    Column("type", "Type", (), "Type of notch", words=NOTCH_TYPES),
    Column("radius", "Radius", SIZE, behaviour=OF_A_PART),
    Column("depth", "Depth", SIZE, symbol="t"),
    Column("hole", "Hole", SIZE),
    Column("width", "Width", SIZE, "Width of a notch", symbol="m"),
    HARDENING,
    *(
        Column(title.lower(), title, RATIO, f"{title} of a notch", symbol=f"K_{title[1:]}")
        for title in ("Kt", "Kts", "Kf", "Kfs")
    ),
)
TABLE = TableSpec(
    "notches", _COLUMNS, (("at",), ("type",)), takes_labels=(), signs=(("at",), ("type",))
)
KEYSEATS = ("keyseat", "sled runner")
# The sizes that only some types of notch have.
_ONLY_FOR = {"hole": ("hole",), "depth": ("groove", "ring groove", "spline", "other", *KEYSEATS)}


@dataclass(frozen=True, eq=False)
class Notch(Point):
    name: str
    kind: str  # one of the types, or "plain"
    row: int | None = None  # in the Notches table
    segment: int | None = None  # if it is on only one of those that meet there
    mark: str = ""  # in a figure, if it is not in that table
    part_of: "Notch | None" = None  # if it is a further section along a keyseat or a fit

    @property
    def tag(self) -> str:
        return self.mark or self.name[:14] if self.row is None else f"N{self.row + 1}"


def notches_of(results: Results) -> list[Notch]:
    """The notches that are listed, and the keyseat of each key."""
    return results.once(Notch, lambda: _read(results))


def _read(results: Results) -> list[Notch]:
    rows, keys = results.design.tables["notches"], results.design.tables["keys"]

    def seat(row: int) -> Notch:
        results.segments_at(keys.number(row, "at"))  # which refuses a key that is off the shaft
        return Notch(keys.number(row, "at"), key_name(results, row), "keyseat", mark=f"K{row + 1}")

    found = read_rows(rows, lambda row: _listed(results, row))
    listed_seats = [notch.x for notch in found if notch.kind in KEYSEATS]
    found += _of_fits(results, found)
    return found + [
        notch
        for notch in read_rows(keys, seat)
        if not any(abs(x - notch.x) <= results.layout.tolerance for x in listed_seats)
    ]


def _of_fits(results: Results, listed: list[Notch]) -> list[Notch]:
    """At the middle and the edges of each hub, unless Notches has a press fit there."""
    found = []
    for fit in fits_of(results):
        reach = fit.reach + results.layout.tolerance
        if not any(each.kind == "press fit" and abs(each.x - fit.x) <= reach for each in listed):
            own = results.member.segments[fit.segment]
            for words, side in (("", 0), (", left edge", -1), (", right edge", 1)):
                x = min(max(fit.x + side * fit.reach, results.layout.start), results.layout.end)
                is_on_own = (
                    own.start - results.layout.tolerance <= x <= own.end + results.layout.tolerance
                )
                found.append(
                    Notch(
                        x,
                        fit.name + words,
                        "press fit",
                        None,
                        fit.segment if is_on_own else None,
                        fit.tag + words,
                    )
                )
    return found


def _listed(results: Results, row: int) -> Notch:
    rows = results.design.tables["notches"]
    kind, x = rows.text(row, "type"), rows.number(row, "at")
    require_positive(rows, row, "radius", "depth", "hole", "width")
    for key in ("kt", "kts", "kf", "kfs"):
        if rows.number(row, key) < 1:
            text = f"{rows.name_of(key)} must be at least 1"
            raise BadInput(rows.problem(row, key, text, "#NUM!"))
    for key, kinds in _ONLY_FOR.items():
        if rows.has(row, key) and kind not in kinds:
            text = f"a {kind} has no {rows.name_of(key)}; clear it, or correct Type"
            raise BadInput(rows.problem(row, key, text))
    is_alone = len(results.segments_at(x)) < 2
    if kind == "shoulder" and is_alone and not _has_factor(results, row):
        raise BadInput(rows.problem(row, "at", "no two segments meet at this shoulder; correct At"))
    return Notch(x, rows.text(row, "name") or f"notch {row + 1}", kind, row)


def _has_factor(results: Results, row: int | None) -> bool:
    rows = results.design.tables["notches"]
    return row is not None and (rows.has(row, "kt") or rows.has(row, "kf"))


def is_step(larger: Value, smaller: Value) -> bool:
    return value_of(larger) > value_of(smaller) * (1 + 1e-9)


def larger_segment(results: Results, notch: Notch, index: int) -> int | None:
    """The other segment that meets this one at a notch, if it is round."""
    others = (other for other in results.segments_at(notch.x) if other != index)
    return next((i for i in others if results.member.segments[i].section.shape == "round"), None)


def weakens(results: Results, notch: Notch, index: int) -> bool:
    """A shoulder's own fillet is only on its thinner side. Any other notch is on both."""
    if notch.kind != "shoulder" or _has_factor(results, notch.row):
        return notch.segment in (None, index)
    own, thinnest = (
        results.round_sizes(i, notch.x)[0] for i in (index, results.segments_at(notch.x)[0])
    )
    return not is_step(own, thinnest)


def idle_sizes(results: Results, is_din: bool) -> Iterator[Caution]:
    """Warns of each Radius and Width that has no effect."""
    rows = results.design.tables["notches"]
    for notch in notches_of(results):
        has_width = notch.row is not None and rows.has(notch.row, "width")
        if has_width and not (is_din and notch.kind == "ring groove"):
            text = "Width bears only on a ring groove, by DIN 743"
            yield Caution(rows.place(notch.row or 0, "width"), text)
        if (
            notch.row is None
            or not rows.has(notch.row, "radius")
            or _has_factor(results, notch.row)
        ):
            continue
        sizes = [results.round_sizes(index, notch.x)[0] for index in results.segments_at(notch.x)]
        if notch.kind == "ring groove" and not is_din:
            text = (
                "the first estimate for a ring groove takes no Radius; type its Kt and Kts from "
                "a chart to use it"
            )
        elif notch.kind == "shoulder" and not is_step(sizes[-1], sizes[0]):
            text = f"there is no step at {notch.name}, since both sides have one diameter"
        else:
            continue
        yield Caution(rows.place(notch.row, "radius"), text)


def deep_keyseats(results: Results) -> Iterator[Omission]:
    """The estimates of Kt are for a keyseat of the usual depth in a solid shaft."""
    rows = results.design.tables["notches"]
    for notch in (notch for notch in notches_of(results) if notch.kind in KEYSEATS):
        for index in results.segments_at(notch.x):
            diameter, bore = results.round_sizes(index, notch.x)
            depth, wall = keyseat_depth(results, notch.x, diameter), (diameter - bore) / 2
            if notch.row is None:
                place = results.segment_rows.place(index)
            else:
                depth, place = (
                    rows.number(notch.row, "depth", depth),
                    rows.place(notch.row, "depth"),
                )
            size = f"the keyseat at {notch.name} is {shown(depth, 'size', results.display)} deep"
            if depth >= wall:
                yield Omission(place, f"{size}, and cuts through the wall; thicken the wall")
            elif depth > min(wall * 2 / 3, diameter / 4) and not _has_factor(results, notch.row):
                yield Omission(
                    place,
                    f"{size}, which is too deep for the usual Kt; list it in Notches with its Kt "
                    "and Kts",
                )


def unlisted_steps(results: Results) -> Iterator[Omission]:
    segments = results.member.segments
    order = sorted(range(len(segments)), key=lambda index: segments[index].start)
    for left, right in pairwise(order):
        x = segments[right].start
        (outer, inner), (next_outer, next_inner) = (
            results.round_sizes(i, x) for i in (left, right)
        )
        own = [n for n in notches_of(results) if abs(n.x - x) <= results.layout.tolerance]
        is_listed = any(notch.kind in ("shoulder", "other", "groove") for notch in own)
        is_typed = any(notch.kind == "other" or _has_factor(results, notch.row) for notch in own)
        if abs(outer - next_outer) > 1e-9 * outer and not is_listed:
            key, step, remedy = "diameter", "in diameter", "a shoulder, with its Radius"
        elif abs(inner - next_inner) > 1e-9 * outer and not is_typed:
            key, step, remedy = "bore", "in the bore", "other, with its Kt"
        else:
            continue
        yield results.segment_rows.omission(
            right,
            key,
            f"the step {step} at x = {shown(x, 'length', results.display)} has no known radius, so "
            f"it cannot pass in fatigue; list it in Notches as {remedy}",
        )
