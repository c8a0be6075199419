"""Parallel keys, in shear and in bearing. A key carries the torque that is put in where it is."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import isnan, nan

from ....calculation.analysis import Json, or_null
from ....calculation.check import Caution, Check, Finding, Role
from ....calculation.figures import Feature
from ....calculation.tables import Amount, Cell, Position, Table, amount, heads
from ....errors import InputError
from ....mechanics import keys
from ....mechanics.formula import Formula
from ....mechanics.terms import Solved, Tabulated, Value
from ....tables.columns import Column, TableSpec
from ...common.columns import ALLOWABLE_SHEAR, SIZE, STRESS
from ...common.validity import require_positive, shown
from ..columns import AT, NAME
from ..inputs import read_rows
from ..results import Results
from ..working.terms import terms_of
from .base import Checks, MemberCheck, NamedResults, Point, ReportParts, State
from .worst import greatest_at

_COLUMNS = (
    NAME,
    AT,
    Column("length", "Length", SIZE, "L, key length", symbol="l"),
    Column("width", "Width", SIZE, "b, w"),
    Column("height", "Height", SIZE, "h"),
    ALLOWABLE_SHEAR,
    Column(
        "allowable_bearing",
        "Allowable bearing",
        STRESS,
        "allowable bearing stress, allowable pressure, allowable crushing",
    ),
)
# Each stress: its formula, and the size that it takes.
_STRESSES: dict[str, tuple[Formula[...], str]] = {
    "shear": (keys.key_shear, "width"),
    "bearing": (keys.key_bearing, "height"),
}
_SYMBOLS = {"width": "b", "height": "h", "length": "l"}


@dataclass(frozen=True, eq=False)
class Key(Point):
    """A key with its sizes settled. At a step it sits in the thinner segment."""

    row: int
    name: str
    segment: int
    sizes: dict[str, float]  # diameter, width, height and length
    torque: float = nan  # the greatest that it carries

    @property
    def tag(self) -> str:
        return f"K{self.row + 1}"

    def stress(self, what: str, torque: float) -> float:
        stress, size = _STRESSES[what]
        known = [self.sizes[name] for name in ("diameter", size, "length")]
        return nan if isnan(sum(known)) else float(stress(torque, *known))


def key_name(results: Results, row: int) -> str:
    return results.design.tables["keys"].text(row, "name") or f"key {row + 1}"


def _standard(results: Results) -> float:
    return keys.ANSI if results.display.typed_system == "US" else keys.DIN


def _torque_put_in(state: State[Key]) -> float:
    solution, layout, x = state.case.solution, state.results.layout, state.place.x
    before = solution.at("torque", x, left=True) if x > layout.start + layout.tolerance else 0.0
    after = solution.at("torque", x) if x < layout.end - layout.tolerance else 0.0
    jump = abs(after - before)
    return jump if jump > 1e-9 * max(abs(after), abs(before)) else 0.0


def _keys(results: Results) -> list[Key]:
    """Sizes are chosen for the loads as typed, so that they stay put in a search for capacity."""
    own = results.unscaled or results
    return own.once(Key, lambda: read_rows(own.design.tables["keys"], partial(_key, own)))


def _key(results: Results, row: int) -> Key:
    rows, standard = results.design.tables["keys"], _standard(results)
    require_positive(rows, row, *_SYMBOLS, "allowable_shear", "allowable_bearing")
    x = rows.number(row, "at")
    segment = results.segments_at(x)[0]
    diameter = results.round_sizes(segment, x)[0]
    if isnan(diameter):
        raise InputError("a key needs a round segment with a Diameter")
    width, height, length = (rows.number(row, size) for size in _SYMBOLS)
    if isnan(width):
        width = float(keys.key_size(keys.WIDTH, diameter, standard))
    if isnan(height):
        height = float(keys.key_size(keys.HEIGHT, diameter, standard))
    if max(width, height) >= diameter:
        raise InputError("this key is as large as its shaft; check Width, Height and their units")
    key = Key(x, row, key_name(results, row), segment, {})
    torque = greatest_at(results, "strength", key, _torque_put_in)
    limits = [rows.number(row, f"allowable_{what}") for what in _STRESSES]
    if isnan(length) and torque and not isnan(sum(limits)):
        least = keys.key_length(torque, diameter, width, height, *limits)
        length = keys.standard_length(float(least), standard)
    sizes = {"diameter": diameter, "width": width, "height": height, "length": length}
    return replace(key, sizes=sizes, torque=torque)


def _judge(state: State[Key]) -> Iterator[Check]:
    results, case, key, _ = state
    rows, torque = results.design.tables["keys"], _torque_put_in(state)
    if not torque or isnan(key.sizes["length"]):
        return
    for what in _STRESSES:
        yield Check(
            f"Key {what}",
            key.stress(what, torque),
            rows.number(key.row, f"allowable_{what}"),
            key=f"key {what}",
            place=f"at {key.tag} {rows.text(key.row, 'name')}".rstrip(),
            case=case.name,
            x=key.x,
            role=Role.NEEDED,
            working=partial(_working, results, key, what, torque),
        )


def _working(results: Results, key: Key, what: str, torque: float) -> tuple[Value, Value | None]:
    terms, tag = terms_of(results), key.tag
    typed = partial(terms.givens.get, results.design.tables["keys"], key.row, tag=tag)

    def size(name: str) -> Value:
        label = f"{name.capitalize()} of the standard key"
        standard = partial(Tabulated, f"{_SYMBOLS[name]}_{tag}", "size", key.sizes[name], label)
        return typed(name) or results.once((tag, name), standard)

    solved = partial(Solved, f"T_{tag}", "torque", torque, "Torque put in at the key")
    diameter = terms.segments[key.segment].round_sizes(typed("at"))[0]
    stress, across = _STRESSES[what]
    found = stress(results.once((tag, torque), solved), diameter, size(across), size("length"))
    return found, typed(f"allowable_{what}")


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from checks
    rows = results.design.tables["keys"]
    for key in _keys(results):
        if not key.torque:
            yield rows.omission(
                key.row,
                "at",
                f"no torque is put in at {key.name}, so it was not checked; give it the position "
                "of its gear, pulley or coupling",
            )
        for what in _STRESSES:
            if key.torque and not rows.has(key.row, f"allowable_{what}"):
                text = f"{key.name} was not checked in {what}; give its Allowable {what}"
                yield rows.omission(key.row, f"allowable_{what}", text)
        length = key.sizes["length"]
        if length > 1.5 * key.sizes["diameter"] * (1 + 1e-9):
            yield Caution(
                key.name,
                f"a key of {shown(length, 'size', results.display)} is longer than 1.5 diameters, "
                "and will not bear evenly; use two keys, or a spline",
            )
        if length > results.layout.end - results.layout.start:
            text = f"{key.name} is longer than the shaft; use a larger key or shaft"
            yield rows.omission(key.row, "length", text)


def _as_json(results: Results, checks: Checks) -> Json:
    return {
        "keys": [
            {
                "name": key.name,
                "x": key.x,
                "torque": key.torque,
                **{size: or_null(key.sizes[size]) for size in _SYMBOLS},
                **{f"{what}_stress": or_null(key.stress(what, key.torque)) for what in _STRESSES},
            }
            for key in _keys(results)
        ]
    }


def _named_results(results: Results, checks: Checks) -> NamedResults:
    found = {}
    for key in _keys(results):
        for what in _STRESSES:
            found[f"{what} stress of {key.name}"] = key.stress(what, key.torque), "stress"
        for size, value in key.sizes.items():
            found[f"{size} of {key.name}"] = value, "size"
    return {name.casefold(): value for name, value in found.items() if not isnan(value[0])}


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    unit, rows = results.display.unit, results.design.tables["keys"]
    lines: list[list[Cell]] = []
    for key in _keys(results):
        name = f"{key.tag}  {rows.text(key.row, 'name')}".rstrip()
        sizes = [amount(key.sizes[size], unit("size"), Position) for size in _SYMBOLS]
        stresses = [amount(key.stress(what, key.torque), unit("stress")) for what in _STRESSES]
        lines.append([name, Amount(key.torque, unit("torque")), *sizes, *stresses])
        parts.features.append(
            Feature("keyseat", key.x, key.tag, key.sizes["width"], key.sizes["length"])
        )
    if lines:
        standard = "ANSI B17.1" if _standard(results) == keys.ANSI else "DIN 6885-1"
        note = (
            f"Sizes that were not typed follow {standard}. A key bears on half its height, over "
            "its whole length: add its width for round ends."
        )
        titles = "Key", "Torque", "Width", "Height", "Length", "Shear stress", "Bearing stress"
        parts.tables.append(Table("Keys", heads(*titles), lines, note))


KEYS = MemberCheck(
    _judge,
    _keys,
    "strength",
    _conclude,
    tables=(TableSpec("keys", _COLUMNS, (("at",),), "keys?", takes_labels=()),),
    fixes_sizes=False,
    as_json=_as_json,
    named_results=_named_results,
    show=_show,
)
