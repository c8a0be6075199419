"""The factor on the loads at which each span of a beam tips over sideways."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from math import inf, isnan, pi
from typing import NamedTuple

import numpy as np

from ....mechanics import buckling
from ....mechanics.formula import step
from ....mechanics.member.loading import ends_of
from ....mechanics.member.solution import Peak
from ....mechanics.member.spans import Spans
from ....mechanics.section_details import resisting_constant
from ....mechanics.terms import Array, Solved, Value, smallest, value_of
from ...common.materials import estimated_moduli
from ..results import Case, Results
from ..working.statics import statics_of

# Bending in each plane: its moment, and the second moments about that axis and the other.
_PLANES = {
    "y": ("moment", "second_moment", "second_moment_z"),
    "z": ("moment z", "second_moment_z", "second_moment"),
}


class Span(NamedTuple):
    factor: float
    x: float
    estimated: str
    steps: Callable[[], Value]


def lateral_buckling(results: Results, case: Case, unbraced: float) -> Iterator[Span | None]:
    """None for a span whose section is not known well enough."""
    solution, layout, segments = case.solution, case.solution.layout, results.member.segments
    for plane in sorted(solution.actions & {"y", "z"}):
        what, major, minor = _PLANES[plane]
        strong, weak = layout.column(major), layout.column(minor)
        is_deep = ~(weak >= 0.999 * strong) & ~np.isnan(strong)
        held = _braces(solution.beams[plane].spans, weak) if is_deep.any() else set()
        for first, last in pairwise(sorted({0, *held, layout.count}) if is_deep.any() else ()):
            own = np.unique(
                layout.part_segment[slice(*np.searchsorted(layout.part_piece, [first, last]))]
            )
            peak = solution.peak_between(what, first, last)
            for index in own[is_deep[own]].tolist() if peak.value else ():
                if isnan(weak[index] + segments[index].section.torsion_constant):
                    yield None
                    continue
                is_overhang = (first in held) != (last in held)
                span = _Span(
                    results,
                    case,
                    plane,
                    index,
                    peak,
                    layout.nodes[[first, last]].tolist(),
                    is_overhang,
                    unbraced,
                )
                lacks = "E or a Material" * (
                    isnan(segments[index].youngs_modulus) and isnan(segments[index].shear_modulus)
                )
                yield Span(
                    value_of(span.factor(False)),
                    peak.x,
                    lacks or "a shorter Unbraced length for the overhang" * span.is_free,
                    partial(span.factor, True),
                )


def _braces(spans: Spans, weak: Array) -> set[int]:
    """The nodes whose supports hold the beam sideways.

    A spring needs Winter's stiffness for a full brace, 4·Pcr/L, over the shorter span beside it.
    """
    layout = spans.layout
    held = {node: k for node, k in zip(spans.nodes.tolist(), spans.stiffness, strict=True) if k}
    rigidity = max(
        estimated_moduli(segment.youngs_modulus, segment.shear_modulus)[0] * inertia
        for segment, inertia in zip(layout.member.segments, np.nan_to_num(weak), strict=True)
    )
    lengths = np.diff(layout.nodes[list(held)], prepend=-inf, append=inf)
    needed = 4 * pi**2 * rigidity / np.minimum(lengths[:-1], lengths[1:]) ** 3
    found = {node for (node, k), least in zip(held.items(), needed, strict=True) if k >= least}
    is_clamped = any(
        k and node in found for node, k in zip(spans.nodes.tolist(), spans.rotation, strict=True)
    )
    # However soft they are, a beam that rests on springs alone spans between the outer ones.
    return found if len(found) > 1 or is_clamped or not held else found | {min(held), max(held)}


class _Span:
    def __init__(
        self,
        results: Results,
        case: Case,
        plane: str,
        index: int,
        peak: Peak,
        ends: list[float],
        is_overhang: bool,
        unbraced: float,
    ) -> None:
        self.results, self.case, self.plane, self.index, self.peak, self.ends = (
            results,
            case,
            plane,
            index,
            peak,
            ends,
        )
        length = ends[1] - ends[0]
        self.is_braced = unbraced < length * (1 - 1e-9)
        self.is_free = is_overhang and not self.is_braced
        self.length = (
            unbraced if self.is_braced else float(np.fmax(length * (1 + is_overhang), unbraced))
        )

    def _load_height(self) -> float:
        """C₂ times the height of the highest load, with the greatest C₂ for such ends."""
        solution = self.case.solution
        loads = [
            load
            for load in solution.loads
            if load.kind.endswith("force") and load.plane == self.plane
        ]
        heights = [
            -(load.offset_y if self.plane == "y" else load.offset_z) * np.sign(sum(ends_of(load)))
            for load in loads
        ]
        return float(
            max([0.0, *heights]) * (1.65 if solution.beams[self.plane].redundants else 0.63)
        )

    def factor(self, as_steps: bool) -> Value:
        segment, solution = self.results.member.segments[self.index], self.case.solution
        what, _, minor = _PLANES[self.plane]
        youngs, shear = estimated_moduli(segment.youngs_modulus, segment.shear_modulus)

        def solved(symbol: str, kind: str, value: float, label: str) -> Value:
            return Solved(symbol, kind, value, label) if as_steps and value else value

        inputs: list[Value] = [
            solved("E", "modulus", youngs, "Young's modulus, estimated"),
            solved("G", "modulus", shear, "Shear modulus, estimated"),
            float(solution.layout.column(minor)[self.index]),
            segment.section.torsion_constant,
        ]
        moment: Value = self.peak.value
        if as_steps:
            statics = statics_of(self.results, self.case)
            terms = statics.terms.segments[self.index]
            inputs = [
                terms.material("youngs_modulus") or inputs[0],
                terms.material("shear_modulus") or inputs[1],
                terms.property(minor),
                terms.property("torsion_constant"),
            ]
            moment = statics.internal(what, statics.cut(self.peak.x, self.peak.left))
        gradient: Value = 1.0
        if not self.is_braced:
            sizes = (
                abs(solution.at(what, x))
                for x in np.linspace(self.ends[0], self.ends[1], 5)[1:4].tolist()
            )
            a, b, c = (
                solved(f"M_{mark}", "moment", size, "Size of the moment at a quarter point")
                for mark, size in zip("ABC", sizes, strict=True)
            )
            body = 12.5 * abs(moment) / (2.5 * abs(moment) + 3 * a + 4 * b + 3 * c)
            gradient = step(
                "C_1",
                "ratio",
                smallest(body, 3),
                "Factor for the shape of the moment diagram",
                "AISC 360, F1",
            )
        constant = solved(
            "C_w",
            "warping constant",
            float(np.nan_to_num(resisting_constant(segment.section))),
            "Warping constant",
        )
        length = solved(
            "L_b",
            "length",
            self.length,
            "Twice the overhang" if self.is_free else "Unbraced length",
        )
        height = solved("z_g", "size", self._load_height(), "C₂ times the height of the load")
        critical = buckling.lateral_moment(
            inputs[0], inputs[1], inputs[2], inputs[3], constant, length, gradient, height
        )
        return step(
            "λ_LT",
            "ratio",
            critical / abs(moment),
            "Factor on the loads at buckling",
            buckling.LATERAL,
        )
