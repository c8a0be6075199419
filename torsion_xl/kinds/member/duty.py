"""A duty cycle: the combinations that have a share of the time, and the speed of each case."""

from collections.abc import Iterator
from math import isclose, nan, pi
from typing import NamedTuple

from ...errors import Omission
from ...tables.rows import BadInput, Rows
from ...units.formatting import significant
from .cases import Combination
from .results import Case, Results


class Stage(NamedTuple):
    """One combination of the cycle, in each of its variants."""

    name: str
    share: float
    cases: list[Case]


def speed_of(results: Results, case: Case) -> float:
    """That of its combination, or else of its loads, or else of the sheet; NaN if none is given."""
    table, loads = results.design.tables["combinations"], results.design.tables["loads"]
    row, factors = case.combination.row, case.combination.factors
    if row is not None and table.has(row, "speed"):
        return abs(table.number(row, "speed"))
    with_speed = [row for row in range(len(loads)) if loads.has(row, "speed")]
    acting = [
        row
        for row in with_speed
        if factors is None or not (own := results.member.loads[row].case) or own in factors
    ]
    sources = [(loads, row) for row in acting] or [(results.labels, 0)] * results.labels.has(
        0, "speed"
    )
    ends = [
        rows.ends(row, "speed") for rows, row in sources or [(loads, row) for row in with_speed]
    ]
    # A power is checked at both ends of a range, each with its own torque.
    is_low = not case.variant.at_top_speed and any(
        each.variant.at_top_speed for each in results.cases
    )
    return max((abs(each[0 if is_low else 1]) for each in ends), default=nan)


def is_timed(labels: Rows) -> bool:
    """Whether the Life is a time, and not a number of cycles."""
    unit = labels.unit(0, "cycles") if labels.has(0, "cycles") else None
    return bool(unit and unit.is_of("time"))


def _timed_rows(table: Rows) -> list[int]:
    units = ((row, table.unit(row, "share")) for row in range(len(table)))
    return [row for row, unit in units if unit and unit.is_of("time") and table.has(row, "share")]


def time_of_stages(results: Results) -> float:
    """Their sum, where the shares are typed as times, or else 0."""
    table = results.design.tables["combinations"]
    return sum(table.number(row, "share") for row in _timed_rows(table))


def _shares(table: Rows) -> dict[int, float]:
    """Plain numbers that make 100 are per cent, and times are shares of their sum."""
    found = {
        row: table.number(row, "share") for row in range(len(table)) if table.has(row, "share")
    }
    for row in (row for row, share in found.items() if share < 0):
        raise BadInput(table.problem(row, "share", "a Share must not be negative", "#NUM!"))
    whole, timed = sum(found.values()), _timed_rows(table)
    for row in (row for row, share in found.items() if timed and share and row not in timed):
        text = "another Share is a time, and this one is not; give them all in hours, or all in %"
        raise BadInput(table.problem(row, "share", text))
    scale = whole if timed and whole else 100 if isclose(whole, 100, rel_tol=0.005) else 1
    return {row: share / scale for row, share in found.items()}


def stages_of(results: Results) -> list[Stage]:
    """None, if no combination has a share. The shares are scaled to make 1."""

    def stages() -> list[Stage]:
        shares = _shares(results.design.tables["combinations"])
        return [
            Stage(
                each.name,
                round(shares[each.row] / sum(shares.values()), 12),
                [case for case in results.under("any") if case.combination is each],
            )
            for each in results.given.combinations
            if each.row is not None and shares.get(each.row)
        ]

    return results.once(Stage, stages)


def faults_of_shares(results: Results, is_used: bool) -> Iterator[Omission]:
    table = results.design.tables["combinations"]
    shares = _shares(table)
    if not shares:
        return
    first, whole = min(shares), sum(shares.values())
    if not isclose(whole, 1, rel_tol=0.005):
        text = (
            f"the shares make {significant(100 * whole, 4, trim=True)} %, and not 100 %; correct "
            "them, with a row at rest if need be"
        )
        yield table.omission(first, "share", text)
    elif not is_used:
        text = "Share was not used; it is for bearings with a rating, or for fatigue"
        yield table.omission(first, "share", text)
    elif _length_of_stages(results) > 1.005 * results.labels.number(0, "cycles"):
        text = (
            f"the stages last longer than {results.labels.name_of('cycles')}; raise it to their "
            "sum, or give the shares in %"
        )
        yield results.labels.omission(0, "cycles", text)


def _length_of_stages(results: Results) -> float:
    """As a time or in turns, as the Life is."""
    time = time_of_stages(results)
    if not time or is_timed(results.labels):
        return time
    return sum(
        stage.share * time * max(speed_of(results, case) for case in stage.cases) / (2 * pi)
        for stage in stages_of(results)
        if stage.cases
    )


def faults_of_stages(results: Results) -> Iterator[Omission]:
    """Combinations whose Use or Speed says something that their other cells do not."""
    table = results.design.tables["combinations"]
    if not table.numbers.keys() & {"share", "speed"}:
        return
    own = {each.row: each for each in results.given.combinations if each.row is not None}
    forwards = {
        way
        for row, each in own.items()
        if table.number(row, "speed", 1.0) > 0
        for way in _torques_in(results, each)
    }
    for row, each in own.items():
        if each.use == "service" and table.number(row, "share") > 0:
            text = "the shaft runs in a stage with a Share, so its strength counts; clear this Use"
            yield table.omission(row, "use", text)
        if table.number(row, "speed") < 0 and forwards & _torques_in(results, each):
            text = (
                "a Speed under zero does not turn the torques round; to reverse them give factors "
                "under zero, and to keep them write the Speed without its sign"
            )
            yield table.omission(row, "speed", text)


def _torques_in(results: Results, combination: Combination) -> set[tuple[str, bool]]:
    """Each load case with a torque that acts, and whether it acts the way that it was typed."""
    factors = {"": 1.0, **(combination.factors or {})}
    cases = {load.case for load in results.member.loads if load.action == "torque"}
    return {(case, factors[case] > 0) for case in cases if factors.get(case)}
