"""The table of checks, in order of utilisation, with the working of those that govern."""

from collections.abc import Iterable, Sequence
from math import isclose, isnan

from ..errors import TorsionError
from ..mechanics.formula import step
from ..mechanics.terms import Value, value_of
from .check import Check, Role
from .figures import Diagram
from .tables import NOTHING, Amount, Cell, Outcome, Position, Table, Utilisation, amount, heads
from .verdict import NOT_CHECKED
from .working import Working

_SHORT = 12  # rows; a longer table shows only the greatest of each result that has no limit
MOST_LIVE = 40  # checks; past this, those that are not worked hold values and not formulas


class Disagreement(TorsionError):
    """The steps that would be printed do not give the result: a fault of ours."""


def confirm(title: str, written: Value, solved: float, scale: float = 0.0) -> None:
    if not isclose(abs(value_of(written)), abs(solved), rel_tol=1e-6, abs_tol=1e-7 * scale):
        raise Disagreement(
            f"the working for '{title}' gives {value_of(written):.7g} where the solver has "
            f"{solved:.7g}, so no report was made; please send this sheet to the maintainers of "
            "torsion-xl"
        )


def severity(check: Check) -> tuple[float, float]:
    if isnan(check.limit):
        return -1.0, 0.0 if isnan(check.demand) else abs(check.demand) ** (
            -1 if check.is_minimum and check.demand else 1
        )
    return check.utilisation, 0.0


def _kind(check: Check) -> str:
    """A stress at a section's worst point is of one kind with that at its extreme fibre."""
    return check.key.removeprefix("worst ") or check.name


def summarise(
    checks: Sequence[Check], working: Working, all_rows: bool, note: str = ""
) -> tuple[Table, list[Value]]:
    """Also gives the utilisation of each check that has a limit, as a step where it can be."""
    shown = [check for check in checks if check.counts or check.role is not Role.IMPLIED]
    has_limits = any(check.counts for check in shown)
    shown.sort(key=lambda check: -round(severity(check)[0], 12))
    lines: list[list[Cell]] = []
    ratios: list[Value] = []
    in_order = sorted(shown, key=severity, reverse=True)[::-1]
    worst = {check.key: check for check in in_order}
    of_kind = {_kind(check): check for check in in_order}
    largest = {
        check.kind: abs(check.demand)
        for check in sorted((c for c in shown if not isnan(c.demand)), key=lambda c: abs(c.demand))
    }
    if has_limits and not all_rows and len(shown) > _SHORT:
        shown = [check for check in shown if check.counts or check is worst[check.key]]
    for check in shown:
        demand: Value = check.demand
        limit: Value | None = check.limit
        ratio: Value = check.utilisation
        is_worked = all_rows or (
            check is of_kind[_kind(check)] and (check.counts or not has_limits)
        )
        if check.working and (is_worked or len(shown) <= MOST_LIVE):
            demand, limit = check.working()
            confirm(check.title, demand, check.demand, largest[check.kind])
            if limit is not None:
                confirm(f"limit of {check.title}", limit, check.limit)
                size = demand if check.segment is not None or check.kind == "ratio" else abs(demand)
                if value_of(demand) or not check.is_minimum:
                    ratio = step(
                        f"U_{len(lines) + 1}",
                        "ratio",
                        limit / size if check.is_minimum else size / limit,
                        "Utilisation",
                    )
            if is_worked:
                working.add(
                    check.title + (f", under {check.case}" if check.case else ""),
                    demand,
                    limit,
                    ratio,
                )
        ratios += [] if isnan(check.limit) else [ratio]
        unit = working.display.unit(check.kind)
        lines.append(
            [
                f"{check.title} (at least)"
                if check.is_minimum and not isnan(check.limit)
                else check.title,
                check.case or NOTHING,
                amount(check.x, working.display.unit("length"), Position),
                amount(demand, unit, Amount),
                amount(limit, unit, Position),
                amount(ratio, kind=Utilisation),
                Outcome(ratio) if check.counts else NOT_CHECKED,
            ]
        )
    titles = heads("Check", "Case", "At|x", "Demand", "Limit", "Utilisation", "Result")
    kinds = [_kind(check) if check.counts else "" for check in shown]
    return Table("", titles, lines, note, kinds=kinds), ratios


def _result_of(check: Check) -> str:
    return check.key.removeprefix("resultant ").removesuffix(" z")


def governing_diagram(diagrams: Sequence[Diagram], checks: Iterable[Check]) -> Diagram | None:
    """That of the worst check which has one."""
    by_key = {diagram.key: diagram for diagram in diagrams}
    ordered = sorted((check for check in checks if check.counts), key=severity, reverse=True)
    return next(
        (by_key[key] for check in ordered if (key := _result_of(check)) in by_key),
        diagrams[0] if diagrams else None,
    )
