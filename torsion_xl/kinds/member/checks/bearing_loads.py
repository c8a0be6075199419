"""The rolling bearings among the supports, and the loads on each in one case."""

from dataclasses import dataclass
from math import hypot, isnan
from typing import NamedTuple

from ....data.vocabulary import BEARING_TYPES
from ....errors import InputError, quoted
from ....mechanics import bearings
from ....mechanics.bearings import Factors
from ....tables.columns import Column
from ....tables.rows import Rows
from ....tables.words import match_word
from ...common.columns import RATIO
from ...common.short_names import is_bearing_factor
from ...common.validity import require_positive
from ..inputs import read_rows
from ..names import support_tag
from ..results import Case, Results

FORCE = ("force",)
COLUMNS = (
    Column("bearing_type", "Bearing type"),
    Column("rating", "C", FORCE, symbol="C"),
    Column("static_rating", "C0", FORCE, symbol="C_0"),
    Column("f0", "f0", RATIO, symbol="f_0"),
    Column("factor_e", "e", RATIO, "e of a bearing", symbol="e"),
    Column("factor_x", "Factor X", RATIO, symbol="X", claims=is_bearing_factor),
    Column("factor_y", "Y", RATIO, "Y of a bearing", symbol="Y"),
    Column("thrust", "Thrust", words={"+x": "x, right", "-x": "left"}),
)
SET_IN_PAIRS = ("angular contact", "tapered roller")
_FACTORS = ("factor_e", "factor_x", "factor_y")


@dataclass(frozen=True, eq=False)
class Bearing:
    row: int
    name: str
    kind: str
    way: int  # 1 if it stops the shaft from moving along +x only, -1 along -x, and else 0

    @property
    def elements(self) -> float:
        return bearings.ROLLER if "roller" in self.kind else bearings.BALL


class Loads(NamedTuple):
    radial: float
    axial: float
    unheld: float = 0.0  # a thrust that is put on it, and that it cannot take


def bearings_of(results: Results) -> list[Bearing]:
    """Those that have a rating. A type alone is a description."""
    own, rows = results.unscaled or results, results.design.tables["supports"]
    if not rows.numbers.keys() & {"rating", "static_rating"}:
        return []
    return own.once(Bearing, lambda: [*filter(None, read_rows(rows, lambda row: _read(own, row)))])


def _read(results: Results, row: int) -> Bearing | None:
    rows, support = results.design.tables["supports"], results.member.supports[row]
    if not (rows.has(row, "rating") or rows.has(row, "static_rating")):
        return None
    require_positive(rows, row, "rating", "static_rating", "f0", *_FACTORS)
    text = rows.text(row, "bearing_type")
    kind = match_word(text, BEARING_TYPES)
    if kind in (None, "plain"):
        listed = ", ".join(each for each in BEARING_TYPES if each != "plain")
        start = (
            f"{quoted(text)} is no type that we rate" if text else "a rating needs a Bearing type"
        )
        raise InputError(f"{start}; write one of {listed}")
    if not support.holds("y") or support.holds("slope"):
        raise InputError("a rolling bearing holds no moment; make its Type pin or bearing")
    way = {"+x": 1, "-x": -1}.get(rows.text(row, "thrust"), 0)
    return Bearing(row, rows.text(row, "name") or support_tag(row), kind or "", way)


def factors_of(rows: Rows, bearing: Bearing, axial: float) -> Factors:
    """Those that are typed, and for the rest the usual ones of its type."""
    row, kind = bearing.row, bearing.kind
    e, x, y = (rows.number(row, key) for key in _FACTORS)
    if kind == "deep groove ball":
        if axial and isnan(e + y) and not rows.has(row, "static_rating"):
            raise InputError("a thrust on this bearing needs its C0; give it", "supports", row)
        share = (
            rows.number(row, "f0", bearings.USUAL_F0)
            * axial
            / rows.number(row, "static_rating", 1.0)
        )
        usual = bearings.deep_groove(share)
    elif kind == "angular contact":
        usual = bearings.angular_contact(bearings.ANGULAR[-1][0] if isnan(e) else e)
        if isnan(x + y) and e < bearings.ANGULAR[0][0]:
            raise InputError("under 25° of contact the factors vary; give X and Y", "supports", row)
        usual = usual._replace(y0=max(usual.y0, 0.46 * (e < bearings.ANGULAR[0][0])))
    elif kind == "cylindrical roller" or (kind == "spherical roller" and not axial):
        usual = Factors(0.0, 1.0, 0.0, 1.0, 0.0)
    elif isnan(e) and isnan(y):
        raise InputError(f"a {kind} bearing needs the maker's Y or e; give it", "supports", row)
    elif kind == "tapered roller":
        usual = bearings.tapered_roller(0.6 / e if isnan(y) else y)
    else:
        usual = bearings.spherical_roller(1 / e if isnan(y) else y)
    return usual._replace(**{k: v for k, v in zip("exy", (e, x, y), strict=True) if not isnan(v)})


def loads_on(results: Results, case: Case) -> dict[Bearing, Loads]:
    return results.once((Loads, case), lambda: _loads(results, case))


def _loads(results: Results, case: Case) -> dict[Bearing, Loads]:
    own, reactions, supports = bearings_of(results), case.reactions, results.member.supports

    def reaction(what: str, bearing: Bearing) -> float:
        """Of all the supports at its place, since we cannot tell how they share it."""
        rows = [i for i, each in enumerate(supports) if each.at == supports[bearing.row].at]
        return sum(reactions.get(what, {}).get(row, 0.0) for row in rows)

    found = {}
    for each in own:
        radial = hypot(reaction("force", each), reaction("force z", each))
        thrust = -reactions.get("axial", {}).get(each.row, 0.0)
        is_unheld = each.kind == "cylindrical roller" or thrust * each.way < 0
        found[each] = Loads(radial, 0.0, abs(thrust)) if is_unheld else Loads(radial, abs(thrust))
    if pair := pair_of(results):
        thrust = -sum(reactions.get("axial", {}).values())
        shared = _of_pair(results, {each: found[each].radial for each in pair}, thrust)
        if all(supports[each.row].holds("axial") for each in pair):  # as when the shaft warms
            shared = {b: v._replace(axial=max(v.axial, found[b].axial)) for b, v in shared.items()}
        found |= shared
    return found


def pair_of(results: Results) -> list[Bearing]:
    """The two that are set against each other. Deep-groove ones are, if they hold thrust."""
    own, supports = bearings_of(results), results.member.supports
    pair = [each for each in own if each.kind in SET_IN_PAIRS]
    if len(pair) < 2:
        pair += [
            each
            for each in own
            if each.kind == "deep groove ball" and (each.way or supports[each.row].holds("axial"))
        ]
    return pair if len(pair) == 2 else []


def _of_pair(results: Results, radial: dict[Bearing, float], thrust: float) -> dict[Bearing, Loads]:
    """Where the sheet does not say which way each holds, each gets the worse of the two."""
    rows, (first, second) = results.design.tables["supports"], radial
    induced = {each: factors_of(rows, each, 0.0).induced * radial[each] for each in radial}
    if first.way and first.way == second.way:
        # Nothing balances what they induce, or a thrust the other way.
        unheld = max(sum(induced.values()) - thrust * first.way, 0.0)
        return {each: Loads(radial[each], abs(thrust), unheld) for each in radial}
    way = first.way or -second.way
    found = dict.fromkeys(radial, 0.0)
    for each in (way,) if way else (1, -1):
        order = (first, second) if thrust * each >= 0 else (second, first)
        thrusts = bearings.thrusts_of_pair(induced[order[0]], induced[order[1]], abs(thrust))
        found |= {own: max(found[own], value) for own, value in zip(order, thrusts, strict=True)}
    return {each: Loads(radial[each], found[each]) for each in radial}
