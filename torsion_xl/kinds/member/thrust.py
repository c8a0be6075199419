"""Which of two bearings that are set against each other passes the thrust out of the shaft.

The solver holds the shaft at one of them, so the other way is tried as a member of its own.
"""

from dataclasses import replace

from ...calculation.check import Check
from ...errors import Omission
from ...units.formatting import PASS_LIMIT
from .checks import CHECKS
from .checks.bearing_loads import Bearing, pair_of
from .checks.worst import limited
from .inputs import MemberInput
from .results import Case, Results, if_known, solve


def _thrust(case: Case) -> float:
    return -sum(case.reactions.get("axial", {}).values())


def _locating_and_free(results: Results) -> tuple[Bearing, Bearing] | None:
    if "axial" not in results.actions:
        return None
    supports, pair = results.member.supports, pair_of(results)
    holding = [row for row, each in enumerate(supports) if each.holds("axial")]
    ordered = sorted(pair, key=lambda each: each.row not in holding)
    return (ordered[0], ordered[1]) if pair and holding == [ordered[0].row] else None


def _swapped(given: MemberInput, locating: Bearing, free: Bearing) -> MemberInput:
    kinds = {locating.row: "bearing", free.row: "pin"}
    supports = [replace(s, kind=kinds.get(i, s.kind)) for i, s in enumerate(given.member.supports)]
    return replace(given, member=replace(given.member, supports=supports))


def _may_take(case: Case, free: Bearing, locating: Bearing) -> bool:
    way = free.way or -locating.way
    return _thrust(case) * way > 0 if way else bool(_thrust(case))


def held_where_the_thrust_goes(results: Results) -> MemberInput | None:
    """The input with the other bearing as the pin, if the greatest thrust loads that one."""
    if not (pair := _locating_and_free(results)) or not any(each.way for each in pair):
        return None
    greatest = max(results.cases, key=lambda case: abs(_thrust(case)))
    return _swapped(results.given, *pair) if _may_take(greatest, pair[1], pair[0]) else None


def fails_the_other_way(results: Results) -> Omission | None:
    """Under the combinations whose thrust may go to the bearing that is not the pin."""
    if not (pair := _locating_and_free(results)):
        return None
    locating, free = pair
    own = {id(c.combination): c.combination for c in results.cases if _may_take(c, free, locating)}
    if not own:
        return None
    other = _swapped(replace(results.given, member=results.member), locating, free)
    other = replace(other, combinations=list(own.values()))
    found = if_known(lambda: limited(CHECKS, solve(other, results.display, other.member, True)))
    failing = (c for c in found or () if c.utilisation > PASS_LIMIT and "bearing" not in c.key)
    if not (check := next(failing, None)):
        return None
    under = f" under {check.case}" if isinstance(check, Check) and check.case else ""
    remedy = "check that on a sheet of its own" if free.way or locating.way else "give their Thrust"
    text = f"the shaft fails{under} where its thrust passes to {free.name}; {remedy}"
    return results.design.tables["supports"].omission(free.row, "", text)
