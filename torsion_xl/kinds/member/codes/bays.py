"""Cuts a member into bays: lengths of one steel section, between the points that hold it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from ....data.code_sections import is_lying
from ....mechanics.codes.common import Axis, CodeSection, NotCovered
from ....mechanics.member.bracing import Stretch
from ....mechanics.member.model import Support
from ..results import Results
from .inputs import code_of, steel_of


@dataclass(frozen=True, eq=False)
class Bay:
    """`steel` says why, where the section is not covered."""

    start: float
    end: float
    segment: int  # its first
    steel: CodeSection | str
    is_lying: bool = False

    def plane(self, axis: Axis) -> str:
        """The plane in which a moment about this axis bends it."""
        return "y" if (axis == "major") != self.is_lying else "z"


def _stiffness(support: Support, action: str) -> float:
    return support.holds(action) or support.braces(action)


class Holds:
    """The points at which supports and braces hold each movement."""

    def __init__(self, results: Results) -> None:
        self.layout, self.supports = results.layout, results.member.supports
        stiffnesses = [_stiffness(s, each) for s in self.supports for each in ("y", "z", "torque")]
        self.has_springs = any(0 < each < inf for each in stiffnesses)
        self.stands_on_springs = any(0 < s.holds(way) < inf for s in self.supports for way in "yz")
        self.holds_slopes = any(s.holds("slope") for s in self.supports)
        self.has_hinges = any(
            s.kind in ("internal hinge", "flexible coupling") for s in self.supports
        )

    def points(self, *actions: str) -> list[float]:
        """Those that are held in all of these ways."""
        nodes = (
            {self.snapped(s.at) for s in self.supports if _stiffness(s, action)}
            for action in actions
        )
        return sorted(set.intersection(*nodes))

    def snapped(self, x: float) -> float:
        piece, along = self.layout.locate(x, False)
        return self.layout.nodes.item(piece + round(along))

    def stretches(self, start: float, end: float, *actions: str) -> list[Stretch]:
        """Between such points, the stretches that overlap a length."""
        held = self.points(*actions)
        ends = sorted({self.layout.nodes.item(0), *held, self.layout.nodes.item(-1)})
        return [
            Stretch(first, last, first not in held or last not in held)
            for first, last in pairwise(ends)
            if first < end and last > start
        ]


def holds_of(results: Results) -> Holds:
    return (results.unscaled or results).once(Holds, lambda: Holds(results))


def _steel(results: Results, index: int) -> CodeSection | str:
    segment = results.member.segments[index]
    if results.layout.tapered[index]:
        return "it tapers"
    if results.layout.bonded:
        return "it is bonded to another segment"
    try:
        code, is_us = code_of(results.design), results.display.typed_system == "US"
        rows = results.segment_rows
        return steel_of(rows, index, segment.section, segment.youngs_modulus, code, is_us)
    except NotCovered as error:
        return str(error)


def runs_of(results: Results) -> list[Bay]:
    """Neighbouring segments of one steel are one run."""

    def runs() -> Iterator[Bay]:
        segments, snapped = results.member.segments, holds_of(results).snapped
        last: Bay | None = None
        for index in sorted(range(len(segments)), key=lambda index: segments[index].start):
            segment = segments[index]
            own = Bay(
                snapped(segment.start),
                snapped(segment.end),
                index,
                _steel(results, index),
                is_lying(segment.section),
            )
            if last and (last.steel, last.is_lying) == (own.steel, own.is_lying):
                own = Bay(last.start, max(last.end, own.end), last.segment, own.steel, own.is_lying)
            elif last:
                yield last
            last = own
        yield from [last] if last else []

    return (results.unscaled or results).once(runs_of, lambda: list(runs()))


def bays_between(results: Results, cuts: Iterable[float]) -> list[Bay]:
    points = set(cuts)
    return [
        Bay(start, end, run.segment, run.steel, run.is_lying)
        for run in runs_of(results)
        for start, end in pairwise(
            sorted({run.start, run.end, *(x for x in points if run.start < x < run.end)})
        )
    ]
