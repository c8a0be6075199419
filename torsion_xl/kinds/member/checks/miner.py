"""Miner's rule over a duty cycle, on Shigley's line of strength against life."""

from collections.abc import Iterator, Sequence
from math import inf, isnan, log10
from typing import NamedTuple

from ....calculation.check import Check
from ....errors import TorsionError
from ....mechanics import fatigue
from ....mechanics.member.searches import boundary
from ....mechanics.terms import Solved, Value, value_of
from ..duty import stages_of
from ..results import Side
from ..working.terms import terms_of
from .base import State
from .notches import Notch, weakens
from .shigley_method import ShigleyFatigue, ShigleyResult


class Miner(NamedTuple):
    """The detail of the check. Each stage has its name, its turns, and those that it could bear."""

    notch: Notch
    stages: Sequence[tuple[str, float, float]]

    @property
    def damage(self) -> float:
        return sum(turns / borne for _, turns, borne in self.stages if turns)


class _Section:
    """One side of a notch, or a plain section, in every stage."""

    def __init__(self, method: ShigleyFatigue, notch: Notch, side: Side) -> None:
        self.stages = {
            stage.name: [method.result(case, notch, side) for case in stage.cases]
            for stage in stages_of(method.results)
            if stage.cases
        }
        self.turns = {
            name: max(method.turns_in(each.case) for each in own)
            for name, own in self.stages.items()
        }
        first: ShigleyResult = next(iter(self.stages.values()))[0]
        self.limit = first.safeties["endurance_limit"]
        ultimate = method.strengths[side.segment].ultimate
        self.short = value_of(fatigue.fatigue_strength(1e3, self.limit, ultimate))

    def stresses(self, factor: float) -> dict[str, float]:
        return {
            name: max(each.reversed_stress(factor) for each in own)
            for name, own in self.stages.items()
            if self.turns[name]
        }

    def lives(self, factor: float = 1.0) -> dict[str, float]:
        """Once any stage is over the endurance limit, the line runs on below it."""
        stresses = self.stresses(factor)
        if max(stresses.values(), default=0.0) <= self.limit:
            return dict.fromkeys(stresses, inf)
        slope = 3 / log10(self.short / self.limit)
        return {
            name: 1e6 * min(max(self.limit / stress, 1e-3), 1e3) ** slope if stress else inf
            for name, stress in stresses.items()
        }

    def damage(self, factor: float) -> float:
        return sum(self.turns[name] / life for name, life in self.lives(factor).items())

    def safety(self) -> float:
        """The factor on all stresses at which the sum reaches 1."""
        greatest = max(self.stresses(1e-6).values(), default=0.0) * 1e6
        if not greatest:
            return inf
        low = high = self.limit / greatest
        while self.damage(low) > 1:
            low /= 2
        while self.damage(high) <= 1:
            high *= 2
        return boundary(self.damage, low, high)


def duty_checks(method: ShigleyFatigue, state: State[Notch | int]) -> Iterator[Check]:
    """Its sum is over all the cases, so it is given with the first of them."""
    results, case, place, side = state
    if not stages_of(results) or case is not results.under("strength")[0]:
        return
    if any(method.turns_in(each) == inf for stage in stages_of(results) for each in stage.cases):
        return
    if isinstance(place, Notch):
        is_known = side.segment in method.strengths and weakens(results, place, side.segment)
        sections = [(place, side)] * is_known
    else:
        sections = list(_plain_sections(method, place))
    for notch, own in sections:
        try:
            section = _Section(method, notch, own)
            safety = section.safety()
        except TorsionError:  # which the check of that notch names
            continue
        if safety < inf and not isnan(safety):
            yield _check(method, notch, own, section, safety)


def _plain_sections(method: ShigleyFatigue, index: int) -> Iterator[tuple[Notch, Side]]:
    """Where each stage is worst, and each end of a piece, since their sum may peak between."""
    results, segment = method.results, method.results.member.segments[index]
    cases = (case for stage in stages_of(results) for case in stage.cases)
    peaks = (method.plain_peaks(case)["fatigue_safety"].get(index) for case in cases)
    points = {peak.x for peak in peaks if peak}
    points |= {x for x in results.layout.nodes.tolist() if segment.start <= x <= segment.end}
    for x in sorted(points):
        notch = Notch(x, results.member.segment_name(index), "plain")
        yield from ((notch, side) for side in results.sides(x) if side.segment == index)


def _check(
    method: ShigleyFatigue, notch: Notch, side: Side, section: _Section, safety: float
) -> Check:
    results, lives = method.results, section.lives()

    def working() -> tuple[Value, Value]:
        label = "Factor on all stresses at which Miner's sum is 1"
        return Solved("n_D", "ratio", safety, label), terms_of(results).givens.label(
            "fatigue_safety"
        ) or 1.0

    return Check(
        "Fatigue safety over the duty cycle",
        safety,
        method.required_safety,
        kind="ratio",
        key="duty safety",
        place=results.place(side.segment) if notch.kind == "plain" else f"at {notch.name}",
        x=notch.x,
        segment=side.segment,
        is_minimum=True,
        working=working,
        detail=Miner(notch, [(name, section.turns[name], life) for name, life in lives.items()]),
    )
