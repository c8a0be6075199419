"""The one way to the worst: runs a check over every place, case, end of a range and side."""

from collections.abc import Callable, Iterable, Iterator
from math import isnan, nan
from typing import Any, TypeVar

from ....calculation.check import Check, Doubt, Finding, worst_of_each
from ....units.formatting import PASS_LIMIT
from ..results import Case, Results, Side
from .base import MemberCheck, Point, State, unused

P = TypeVar("P")
_NO_SIDE = Side(nan, -1, False)


def _sides(results: Results, place: object) -> list[Side]:
    return results.sides(place.x) if isinstance(place, Point) else [_NO_SIDE]


def states_at(results: Results, use: str, place: P) -> Iterator[State[P]]:
    sides = _sides(results, place)
    for case in results.under(use):
        for side in sides:
            yield State(results, case, place, side)


def _judged_at(check: MemberCheck[P], results: Results, place: P) -> Iterator[Finding]:
    for state in states_at(results, check.use, place):
        yield from check.judge(state)


def findings_of(check: MemberCheck[P], results: Results) -> list[Finding]:
    """The worst of each kind at each place, and what the check concludes from them."""
    places = check.places(results)
    if not results.under(check.use):
        reason = f"no combination is for {check.use}; add one, or set Use to both"
        return list(unused(results, check.limits, reason))
    worst = [each for place in places for each in worst_of_each(_judged_at(check, results, place))]
    checks = [each for each in worst if isinstance(each, Check)]
    others = [each for each in worst if not isinstance(each, Check)]
    return [*check.conclude(results, checks), *others]


def fails_in(check: MemberCheck[P], results: Results, like: Check) -> bool:
    """Whether it fails in the case of an earlier failure. It stops at the first that does."""
    return any(
        isinstance(each, Check) and each.utilisation > PASS_LIMIT
        for place in check.places(results)
        for state in states_at(results, check.use, place)
        if state.case.name == like.case
        for each in check.judge(state)
    )


def limited(checks: Iterable[MemberCheck[Any]], results: Results) -> list[Check | Doubt]:
    """In every state, all that has a limit and could stop a PASS. The searches steer by these."""
    return [
        each
        for check in checks
        for place in check.places(results)
        for each in _judged_at(check, results, place)
        if isinstance(each, Check) or (isinstance(each, Doubt) and not each.only_warns)
        if not isnan(each.utilisation)
    ]


def greatest_at(results: Results, use: str, place: P, value: Callable[[State[P]], float]) -> float:
    """The greatest of a value over the states of one place, from which a size can be chosen."""
    return max(map(value, states_at(results, use, place)), default=0.0)


def worst_in(
    checks: Iterable[MemberCheck[Any]], results: Results, case: Case
) -> Check | Doubt | None:
    """Over the whole member in one case, the stress or movement that is nearest to its limit."""
    found = [
        each
        for check in checks
        for place in check.places(results)
        for side in _sides(results, place)
        for each in check.judge(State(results, case, place, side))
        if (isinstance(each, Check) and "buckling" not in each.key)
        or (isinstance(each, Doubt) and each.title)
        if not isnan(each.utilisation)
    ]
    return max(found, key=lambda each: each.utilisation, default=None)
