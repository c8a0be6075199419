"""Runs other checks again on the member as its loads have bent and twisted it."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf
from typing import Any

from ....calculation.check import Check, Doubt, Finding, Role
from ....errors import ImpossibleError, InputError
from ....mechanics.member.stability import LoadedStability
from ....mechanics.terms import Solved, Value
from ....units.formatting import significant
from ..results import Results
from ..stability import buckling_of, guessed, stability_of, to_second_order
from .base import Checks, MemberCheck, ReportParts, State, whole_member
from .worst import worst_in

SECOND_ORDER = "second-order"  # how the keys of these checks begin
_WORTH_A_ROW = 1.01  # times the first-order value
_STIFF_STRUT = 200  # a buckling factor above which compression alone adds under 1 %
_FAR_FROM_BUCKLING = 10


def to_second_order_too(what: str, *checks: MemberCheck[Any]) -> MemberCheck[None]:
    """The check "Second-order `what`", which is the worst of `checks`."""
    judge = partial(_judge, f"Second-order {what}", checks)
    return MemberCheck(judge, whole_member, checks[0].use, show=_show)


def _judge(name: str, checks: Sequence[MemberCheck[Any]], state: State[None]) -> Iterator[Finding]:
    results, case = state.results, state.case
    loaded = stability_of(results, case)
    if loaded is None or not loaded.moves_further:
        return
    mode = buckling_of(results, case, "overall")
    factor = mode.factor if mode else inf
    if factor > _STIFF_STRUT and "twist" not in loaded.stability.free:
        return
    first = worst_in(checks, results, case)
    if first is None:
        return
    if factor <= 1:  # which the buckling check reports; a search must not pass through here
        if results.is_trial:
            yield Doubt(name, 1e3 / factor, lambda: "", title=name)
        return
    for moved in to_second_order(results, case):
        try:
            second = worst_in(checks, results, moved)
        except (InputError, ImpossibleError) as error:
            text = f"{name.lower()} was not checked, since {error}"
            yield Doubt(f"no {name}", _FAR_FROM_BUCKLING / factor, partial(str, text))
            continue
        if second and second.utilisation > first.utilisation * _WORTH_A_ROW:
            yield _renamed(name, second, first, _estimates(results, loaded))


def _estimates(results: Results, loaded: LoadedStability) -> list[str]:
    found = guessed(results, loaded)
    is_twisted = "torque" in loaded.first_order.actions
    if is_twisted and loaded.mesh.warps.any() and not results.layout.asks_for_warping:
        found.append("a Warping column in Supports")
    return found


def _renamed(
    name: str, second: Check | Doubt, first: Check | Doubt, missing: list[str]
) -> Check | Doubt:
    """It depends on the whole member, so it belongs to no one segment."""
    key = name.lower()
    if isinstance(second, Doubt):
        explain = second.explain
        return second._replace(
            key=key, explain=lambda: f"to second order, {explain()}", segment=None, title=name
        )
    if missing:
        under = f" under {second.case}" if second.case else ""
        text = (
            f"{key}{under} is estimated at a utilisation of {significant(second.utilisation, 3)}; "
            f"stiffen it, or give {' and '.join(missing)} to have it checked"
        )
        return Doubt(key, second.utilisation, lambda: text, title=name)

    def working() -> tuple[Value, Value | None]:
        symbol = {"stress": "σ", "size": "v", "ratio": "n"}.get(second.kind, "θ")
        label = f"{second.name}, to second order"
        limit = Solved(f"{symbol}_lim", second.kind, second.limit, "Its limit")
        is_alike = isinstance(first, Check) and first.limit == second.limit
        typed = (
            first.working()[1] if isinstance(first, Check) and first.working and is_alike else limit
        )
        return Solved(f"{symbol}_II", second.kind, abs(second.demand), label), typed

    role = Role.IMPLIED if second.role is Role.IMPLIED else Role.ASKED
    return second._replace(
        name=name,
        demand=abs(second.demand),
        key=key,
        segment=None,
        role=role,
        working=working,
        detail=None,
    )


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    if any(check.key.startswith(SECOND_ORDER) for check in checks):
        parts.assumptions.append(
            "A second-order check takes the loads on the member as it has bent and twisted, with "
            "no crookedness. All other results are first order."
        )
