"""Parallel keys, in shear and in bearing. A key carries the torque that is put in where it is."""

from collections.abc import Iterator
from functools import partial
from math import isnan, sqrt

from ....calculation.analysis import Json, Size, or_null
from ....calculation.check import Caution, Check, Doubt, Finding, Role
from ....calculation.figures import Feature
from ....calculation.tables import Amount, Cell, Position, Table, amount, heads
from ....errors import Omission
from ....mechanics import keys
from ....mechanics.terms import Solved, Tabulated, Value
from ....mechanics.variables import VARIABLES
from ....tables.columns import Column, TableSpec
from ...common.columns import ALLOWABLE_SHEAR, SIZE, STRESS, YIELD
from ...common.validity import shown
from ..columns import EXTENT, NAME
from ..results import Results
from ..working.terms import terms_of
from .base import Checks, MemberCheck, NamedResults, ReportParts, State
from .key_sizes import (
    STRESSES,
    SYMBOLS,
    WEAKEST_YIELD,
    Key,
    keys_of,
    keyseat_depth,
    least_yield,
    standard_of,
    torque_put_in,
)
from .peak import peak_factor

_COLUMNS = (
    NAME,
    *EXTENT,
    Column("length", "Length", SIZE, "Length of a key", symbol="l"),
    Column("size", "Size"),
    Column("material", "Material", (), "Material of a key"),
    YIELD,
    Column("width", "Width", SIZE, "Width of a key"),
    Column("height", "Height", SIZE, "Height of a key"),
    ALLOWABLE_SHEAR,
    Column("allowable_bearing", "Allowable bearing", STRESS),
)
STANDARD = Column("key_standard", "Key standard", words=dict(VARIABLES["standard"].words))


def _safety_of_any_steel(results: Results, key: Key) -> float:
    """The factor with which a key that has no limit of its own is tried in the weakest steel."""
    rows = results.design.tables["keys"]
    if rows.numbers.keys() & {f"allowable_{what}" for what in STRESSES}:
        return 0.0
    typed = results.segment_rows.number(key.segment, "safety_factor")
    return results.labels.number(0, "fatigue_safety", 0.0) if isnan(typed) else typed


def _in_the_weakest_steel(results: Results, key: Key) -> Caution | Omission:
    stress = max(sqrt(3) * key.stress("shear", key.torque), key.stress("bearing", key.torque))
    needed, place = (
        stress * _safety_of_any_steel(results, key),
        results.design.tables["keys"].place(key.row),
    )
    text = f"{key.name} needs a yield of {shown(needed, 'stress', results.display)}"
    if needed <= WEAKEST_YIELD:
        return Caution(
            place, f"{text}, which any key steel has; give its Material to have it listed"
        )
    return Omission(
        place, f"{text}; give its Material, or its Allowable shear and Allowable bearing"
    )


def _at_the_peak(results: Results, key: Key, torque: float) -> Doubt:
    strength = least_yield(results, key.row)
    stress = max(sqrt(3) * key.stress("shear", torque), key.stress("bearing", torque))
    text = "under the Peak factor it may yield; lengthen it, or give a stronger Material"
    return Doubt("peak", peak_factor(results) * stress / strength, partial(str, text), key.name)


def _judge(state: State[Key]) -> Iterator[Finding]:
    results, case, key, _ = state
    rows, torque = results.design.tables["keys"], torque_put_in(state)
    if not torque or isnan(key.sizes["length"]):
        return
    if peak_factor(results) > 1:
        yield _at_the_peak(results, key, torque)
    for what in STRESSES:
        yield Check(
            f"Key {what}",
            key.stress(what, torque),
            rows.number(key.row, f"allowable_{what}"),
            key=f"key {what}",
            place=f"at {key.tag} {rows.text(key.row, 'name')}".rstrip(),
            case=case.name,
            x=key.x,
            role=Role.ASKED if _safety_of_any_steel(results, key) else Role.NEEDED,
            working=partial(_working, results, key, what, torque),
        )


def _standard(results: Results) -> str:
    return "ANSI B17.1" if standard_of(results) == keys.ANSI else "DIN 6885-1"


def _working(results: Results, key: Key, what: str, torque: float) -> tuple[Value, Value | None]:
    terms, tag = terms_of(results), key.tag
    typed = partial(terms.givens.get, results.design.tables["keys"], key.row, tag=tag)

    def size(name: str) -> Value:
        label = f"{name.capitalize()} of the standard key"
        standard = partial(
            Tabulated, f"{SYMBOLS[name]}_{tag}", "size", key.sizes[name], label, _standard(results)
        )
        return typed(name) or results.once((tag, name), standard)

    solved = partial(Solved, f"T_{tag}", "torque", torque, "Torque put in at the key")
    diameter = terms.segments[key.segment].round_sizes(typed("at"))[0]
    stress, across = STRESSES[what]
    found = stress(results.once((tag, torque), solved), diameter, size(across), size("length"))
    return found, typed(f"allowable_{what}")


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from checks
    rows = results.design.tables["keys"]
    for key in keys_of(results):
        if not key.torque:
            yield rows.omission(
                key.row,
                "at",
                f"no torque is put in at {key.name}, so it was not checked; give it the position "
                "of its gear, pulley or coupling",
            )
        is_tried = (
            key.torque and _safety_of_any_steel(results, key) and not isnan(key.sizes["length"])
        )
        if is_tried:
            yield _in_the_weakest_steel(results, key)
        for what in STRESSES:
            if key.torque and not is_tried and not rows.has(key.row, f"allowable_{what}"):
                text = (
                    f"{key.name} was not checked in {what}; give its Allowable {what}, or its "
                    "Material and a Safety factor"
                )
                yield rows.omission(key.row, f"allowable_{what}", text)
        yield from _fit(results, key)
    if not keys_of(results) and results.labels.text(0, "key_standard"):
        yield Caution(
            results.labels.place(0, "key_standard"),
            "Key standard is not needed, since there is no Keys table",
        )


def _is_placed_by_its_ends(results: Results, key: Key) -> bool:
    rows = results.design.tables["keys"]
    return rows.has(key.row, "length") and (rows.has(key.row, "start") or rows.has(key.row, "to"))


def _fit(results: Results, key: Key) -> Iterator[Caution | Omission]:
    """A key must fit on its seat, and its keyseat in the wall."""
    rows, layout, length = results.design.tables["keys"], results.layout, key.sizes["length"]
    size, (start, end) = partial(shown, kind="size", display=results.display), key.seat
    if length > 1.5 * key.sizes["diameter"] * (1 + 1e-9):
        yield Caution(
            key.name,
            f"a key of {size(length)} is longer than 1.5 diameters, and will not bear evenly; use "
            "a thicker shaft, or a spline",
        )
    steps = [
        x for x in key.seat if layout.start + layout.tolerance < x < layout.end - layout.tolerance
    ]
    if length > end - start + layout.tolerance:
        text = (
            f"{key.name} is {size(length)} long, on a seat of {size(end - start)}; lengthen the "
            "seat, or shorten the key"
        )
        yield rows.omission(key.row, "length", text)
    elif not start - layout.tolerance <= key.hub <= end + layout.tolerance:
        text = (
            f"{key.name} runs over a step, beyond which its torque is put in; keep it on one seat"
        )
        yield rows.omission(key.row, "at", text)
    elif _is_placed_by_its_ends(results, key) and abs(sum(key.ends) / 2 - key.x) > layout.tolerance:
        text = f"{key.name} runs past the end of its seat; correct its ends, or shorten it"
        yield rows.omission(key.row, "at", text)
    elif any(abs(x - key.x) <= length / 2 + layout.tolerance for x in steps):
        yield Caution(
            key.name,
            "its keyseat runs into a shoulder, where the two notches add up; keep them apart",
        )
    for index in results.segments_at(key.x):
        diameter, bore = results.round_sizes(index, key.x)
        depth, wall = keyseat_depth(results, key.x, key.sizes["diameter"]), (diameter - bore) / 2
        if depth >= wall:
            text = (
                f"the keyseat of {key.name} is {size(depth)} deep, and cuts through a wall of "
                f"{size(wall)}; thicken the wall"
            )
            yield rows.omission(key.row, "height", text)


def _as_json(results: Results, checks: Checks) -> Json:
    return {
        "keys": [
            {
                "name": key.name,
                "x": key.x,
                "torque": key.torque,
                **{size: or_null(key.sizes[size]) for size in SYMBOLS},
                **{f"{what}_stress": or_null(key.stress(what, key.torque)) for what in STRESSES},
            }
            for key in keys_of(results)
        ]
    }


def _named_results(results: Results, checks: Checks) -> NamedResults:
    found = {}
    for key in keys_of(results):
        for what in STRESSES:
            found[f"{what} stress of {key.name}"] = key.stress(what, key.torque), "stress"
        for size, value in key.sizes.items():
            found[f"{size} of {key.name}"] = value, "size"
    return {name.casefold(): value for name, value in found.items() if not isnan(value[0])}


def _sizes(results: Results) -> Iterator[Size]:
    rows = results.design.tables["keys"]
    for key in (key for key in keys_of(results) if not isnan(key.sizes["length"])):
        yield Size("length", key.name, key.sizes["length"], not rows.has(key.row, "length"))


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    unit, rows = results.display.unit, results.design.tables["keys"]
    lines: list[list[Cell]] = []
    for key in keys_of(results):
        name = f"{key.tag}  {rows.text(key.row, 'name')}".rstrip()
        sizes = [amount(key.sizes[size], unit("size"), Position) for size in SYMBOLS]
        stresses = [amount(key.stress(what, key.torque), unit("stress")) for what in STRESSES]
        lines.append([name, Amount(key.torque, unit("torque")), *sizes, *stresses])
        parts.features.append(
            Feature("keyseat", key.x, key.tag, key.sizes["width"], key.sizes["length"])
        )
    if lines:
        standard = _standard(results)
        note = (
            f"Sizes that were not typed follow {standard}. A key bears on half its height, over "
            "its whole length: add its width for round ends."
        )
        titles = "Key", "Torque", "Width", "Height", "Length", "Shear stress", "Bearing stress"
        parts.tables.append(Table("Keys", heads(*titles), lines, note))


KEYS = MemberCheck(
    _judge,
    keys_of,
    "strength",
    _conclude,
    labels=(STANDARD,),
    tables=(
        TableSpec(
            "keys",
            _COLUMNS,
            (("at", "start"),),
            takes_labels=(),
            signs=(("at", "start"), ("size", "allowable_bearing")),
        ),
    ),
    fixes_sizes=False,
    as_json=_as_json,
    named_results=_named_results,
    sizes=_sizes,
    show=_show,
)
