"""The Notches table, and the factors at each notch: as typed, from a fit, or a first estimate."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from ....errors import ImpossibleError, InputError, Omission
from ....mechanics import notches
from ....mechanics.formula import Derived, step
from ....mechanics.notches import BENDING, TORSION
from ....mechanics.terms import Tabulated, Term, Value, value_of
from ....tables.columns import Column, TableSpec
from ....tables.rows import BadInput
from ...common.columns import RATIO, SIZE
from ...common.validity import shown
from ..columns import AT, NAME
from ..inputs import read_rows, require_positive
from ..results import Results
from .keys import key_name

_TYPES = {
    "shoulder": "fillet, step, shoulder fillet",
    "groove": "U groove, undercut, relief groove",
    "hole": "cross hole, transverse hole",
    "keyseat": "keyway, key, end milled keyseat",
    "sled runner": "sled runner keyseat",
    "ring groove": "retaining ring, retaining ring groove, circlip groove, circlip",
    "other": "",
}
_COLUMNS = (
    NAME,
    AT,
    Column("type", "Type", (), "kind, notch type", words=_TYPES),
    Column("radius", "Radius", SIZE, "r, fillet radius, notch radius"),
    Column("depth", "Depth", SIZE, "t, groove depth", symbol="t"),
    Column("hole", "Hole", SIZE, "hole diameter"),
    *(
        Column(title.lower(), title, RATIO, symbol=f"K_{title[1:]}")
        for title in ("Kt", "Kts", "Kf", "Kfs")
    ),
)
TABLE = TableSpec("notches", _COLUMNS, (("at",), ("type",)), "notch(?:es)?", takes_labels=())
# Shigley's first estimates, in torsion and in bending. He has none for a sled runner in torsion.
_ESTIMATES = {"keyseat": (3.0, 2.14), "sled runner": (3.0, 1.7), "ring groove": (3.0, 5.0)}
_KEYSEAT_RADIUS = 0.02  # of the diameter
_KEYSEATS = ("keyseat", "sled runner")
Lookup = Callable[[str], Value | None]


@dataclass(frozen=True)
class Notch:
    """`segment` is the one that it weakens, and `larger` is the other side of a shoulder."""

    name: str
    kind: str  # one of the types, or "plain"
    x: float
    segment: int
    larger: int | None = None
    row: int | None = None  # in the Notches table


def read_notches(results: Results) -> list[Notch]:
    """Those that are listed, and the keyseat of each key."""
    rows, keys = results.design.tables["notches"], results.design.tables["keys"]

    def placed(name: str, kind: str, x: float, row: int | None) -> Notch:
        sides = sorted(results.segments_at(x), key=lambda index: results.round_sizes(index, x)[0])
        return Notch(name, kind, x, sides[0], sides[-1] if len(sides) > 1 else None, row)

    def listed(row: int) -> Notch:
        kind = rows.text(row, "type")
        require_positive(rows, row, "radius", "depth", "hole")
        for key in (key for key in ("kt", "kts", "kf", "kfs") if rows.number(row, key) < 1):
            raise BadInput(
                rows.problem(row, key, f"{rows.columns[key].title} must be at least 1", "#NUM!")
            )
        for key, kinds in (
            ("hole", ("hole",)),
            ("depth", ("groove", "ring groove", "other", *_KEYSEATS)),
        ):
            if rows.has(row, key) and kind not in kinds:
                raise BadInput(
                    rows.problem(
                        row,
                        key,
                        f"a {kind} has no {rows.columns[key].title}; clear it, or correct Type",
                    )
                )
        found = placed(
            rows.text(row, "name") or f"notch {row + 1}", kind, rows.number(row, "at"), row
        )
        if (
            kind == "shoulder"
            and found.larger is None
            and not (rows.has(row, "kt") or rows.has(row, "kf"))
        ):
            raise BadInput(
                rows.problem(row, "at", "no two segments meet at this shoulder; correct At")
            )
        return found

    found = read_rows(rows, listed)
    seats = read_rows(
        keys, lambda row: placed(key_name(results, row), "keyseat", keys.number(row, "at"), None)
    )
    return found + [
        seat
        for seat in seats
        if not any(
            n.kind in _KEYSEATS and abs(n.x - seat.x) <= results.layout.tolerance for n in found
        )
    ]


def unlisted_steps(results: Results, listed: list[Notch]) -> Iterator[Omission]:
    order = sorted(
        range(len(results.member.segments)), key=lambda index: results.member.segments[index].start
    )
    for left, right in pairwise(order):
        x = results.member.segments[right].start
        sizes = [results.round_sizes(index, x) for index in (left, right)]
        own = {n.kind for n in listed if abs(n.x - x) <= results.layout.tolerance}
        where = shown(x, "length", results.display)
        if abs(sizes[0][0] / sizes[1][0] - 1) > 1e-9 and not own & {"shoulder", "other", "groove"}:
            yield results.segment_rows.omission(
                right,
                "diameter",
                f"the step in diameter at x = {where} has no fillet radius, so it cannot pass in "
                "fatigue; list it in Notches as a shoulder, with its Radius",
            )
        elif abs(sizes[0][1] - sizes[1][1]) > 1e-9 * sizes[0][0] and not own:
            yield results.segment_rows.omission(
                right,
                "bore",
                f"the step in the bore at x = {where} has no known radius, so it cannot pass in "
                "fatigue; list it in Notches as other, with its Kt",
            )


class Factors:
    """Of one notch, on numbers or on Terms. `typed` looks up a cell of its row."""

    def __init__(
        self,
        notch: Notch,
        typed: Lookup,
        diameter: Value,
        bore: Value,
        larger: Value,
        ultimate: Value | None,
        is_trial: bool,
    ) -> None:
        """Without a steel's `ultimate` a notch is taken as fully sensitive, which is safe."""
        self.notch, self.typed, self.bore, self.ultimate, self.is_trial = (
            notch,
            typed,
            bore,
            ultimate,
            is_trial,
        )
        self.kt, self.kf = cache(self._kt), cache(self._kf)
        depth = typed("depth")
        self.large, self.diameter = larger, diameter
        if depth is not None and notch.kind not in _KEYSEATS:
            self.large, self.diameter = (
                diameter,
                step(
                    "d_r", "size", diameter - 2 * depth, "Diameter at the root", "Hibbeler, app. A"
                ),
            )
            if value_of(self.diameter) <= value_of(bore):
                if not is_trial:
                    raise ImpossibleError(
                        "this groove cuts through the shaft; check Depth and its unit"
                    )
                self.diameter = bore + 1e-6 * diameter  # so little that the trial fails

    def _needed(self, key: str, load: float) -> Value:
        if (found := self.typed(key)) is None:
            raise InputError(f"give its {key.capitalize()}, or its {_title(load)}")
        return found

    def _kt(self, load: float) -> Value:
        kind, radius = self.notch.kind, self.typed("radius")
        if (typed := self.typed("kts" if load == TORSION else "kt")) is not None:
            return typed
        if kind == "plain" or (
            kind == "shoulder"
            and self.notch.larger is not None
            and value_of(self.large) <= value_of(self.diameter) * (1 + 1e-9)
        ):
            return 1.0
        if kind in _ESTIMATES:
            if (
                kind in _KEYSEATS
                and radius is not None
                and value_of(radius / self.diameter) < _KEYSEAT_RADIUS * (1 - 1e-9)
            ):
                least = 0.005 * self.diameter if self.is_trial else 0.0
                return _renamed(
                    notches.kt_sharp_keyseat(load, self.diameter, max(radius, least, key=value_of)),
                    load,
                )
            estimate = _ESTIMATES[kind][load != TORSION]
            return (
                _renamed(
                    Tabulated("K_t", "ratio", estimate, f"Shigley's first estimate for a {kind}"),
                    load,
                )
                if isinstance(self.diameter, Term)
                else estimate
            )
        if (
            kind == "other"
            or value_of(self.bore)
            or (kind == "shoulder" and self.notch.larger is None)
        ):
            raise InputError(
                f"give its {_title(load)}"
                + ", since the fits are for solid shafts" * bool(value_of(self.bore))
            )
        if kind == "hole":
            hole = self._needed("hole", load)
            return _renamed(
                notches.kt_hole(
                    load,
                    self.diameter,
                    min(hole, 0.3 * self.diameter, key=value_of) if self.is_trial else hole,
                ),
                load,
            )
        if kind == "groove":
            self._needed("depth", load)
        fit, table = (
            (notches.kt_groove, notches.GROOVE)
            if kind == "groove"
            else (notches.kt_shoulder, notches.SHOULDER)
        )
        sizes = self.large, self.diameter, self._needed("radius", load)
        try:
            return _renamed(fit(load, *sizes), load)
        except ImpossibleError:
            if not self.is_trial:
                raise
            return notches.din_fit(table[int(load)], *sizes)  # only to steer the search

    def _kf(self, load: float) -> Value:
        if (typed := self.typed("kfs" if load == TORSION else "kf")) is not None:
            return typed
        kt, radius, hole = self.kt(load), self.typed("radius"), self.typed("hole")
        if hole is not None:
            radius = hole / 2
        elif radius is None and self.notch.kind in _KEYSEATS:
            radius = _KEYSEAT_RADIUS * self.diameter
        if (
            radius is None
            or self.ultimate is None
            or value_of(kt) == 1
            or not notches.has_sensitivity(load, self.ultimate)
        ):
            return kt
        return _renamed(notches.notch_kf(load, kt, radius, self.ultimate), load)


def _title(load: float) -> str:
    return "Kts" if load == TORSION else "Kt"


def _renamed(factor: Value, load: float) -> Value:
    """Kts and Kfs in torsion, and Kta and Kfa in tension."""
    if (
        isinstance(factor, Derived | Tabulated)
        and factor.symbol in ("K_t", "K_f")
        and load != BENDING
    ):
        factor.symbol += "s" if load == TORSION else "a"
        factor.label += ", in torsion" if load == TORSION else ", in tension"
    return factor
