"""Gives each segment of a member the review that every shaft gets."""

from collections.abc import Iterator
from functools import partial
from math import nan, sqrt

import numpy as np

from ....calculation.check import Check, Doubt, Finding
from ....mechanics import buckling
from ....mechanics.formula import step
from ....mechanics.member.solution import Peak
from ....mechanics.sections import Section
from ....mechanics.terms import Solved, Value
from ...common.review import (
    Shaft,
    buckling_working,
    estimated_modulus,
    is_thin_tube,
    review,
    yielding,
)
from ..codes.inputs import code_of
from ..results import Results
from ..working.statics import statics_of
from ..working.stresses import stress_steps
from ..working.terms import terms_of
from .base import MemberCheck, State, each_segment
from .stress import has_allowable


def _is_asked(results: Results) -> bool:
    typed = results.labels.has(0, "buckling_safety")
    return typed or any(map(has_allowable, results.member.segments))


def _judge(state: State[int]) -> Iterator[Finding]:
    results, case, index, _ = state
    if code_of(results.design) and case.combination.use != "service" and not _is_asked(results):
        return iter(())
    segment, rows, actions = (
        results.member.segments[index],
        results.segment_rows,
        case.solution.actions,
    )

    def greatest(what: str, applies: object) -> float:
        peak = case.segment_peaks(what).get(index) if applies else None
        return abs(peak.value) if peak else 0.0

    has_strength = actions and {"material", "yield_stress", "ultimate"} & rows.columns.keys()
    has_walls = segment.section.walls == "closed"
    is_bent = actions & {"y", "z"} or case.solution.stresses.warps
    torsion = greatest("tau", "torque" in actions)
    shear = max(torsion, greatest("tau total", is_bent and (has_strength or has_walls)))
    surface = max(shear, greatest("tau surface", torsion and has_walls))
    normal = greatest("von mises" if torsion else "sigma", has_strength)
    name = results.member.segment_name(index)
    shaft = Shaft(
        rows,
        index,
        f"{name}, under {case.name}" if case.name else name,
        _thinnest_section(results, index),
        size=results.ruling_size(index),
        length=results.layout.end - results.layout.start,
        torsion=torsion,
        shear=shear,
        surface_shear=surface,
        von_mises=max(normal, sqrt(3) * surface),
        shear_limit=float(np.fmin(segment.allowable_shear, segment.allowable_stress / sqrt(3))),
    )
    if case.combination.use == "service":
        return yielding(shaft, results.display, is_factored=False)
    tube = None
    if torsion and is_thin_tube(shaft.section):
        peak = case.segment_peak("tau", index)
        working = buckling_working(
            partial(_tube_steps, state, shaft, peak),
            lambda: terms_of(results).givens.label("buckling_safety"),
        )
        place = results.place(index)
        tube = Check("", nan, place=place, case=case.name, x=peak.x, segment=index, working=working)
    safety = results.labels.number(0, "buckling_safety")
    found = review(shaft, results.display, safety, tube)
    if not code_of(results.design):
        return found
    asked = ("surface", "shear buckling") if safety > 0 else ("surface",)  # the code has the rest
    return (each for each in found if isinstance(each, Check | Doubt) and each.key in asked)


def _thinnest_section(results: Results, index: int) -> Section:
    """A segment's section. Of a taper, that at the end where the wall is thinner for its size."""
    return max(results.end_sections(index), key=_bore_ratio)


def _bore_ratio(section: Section) -> float:
    return section.sizes["bore"] / section.sizes["diameter"] if section.shape == "round" else 0.0


def _tube_steps(state: State[int], shaft: Shaft, peak: Peak) -> Value:
    statics = statics_of(state.results, state.case)
    segment, sizes = statics.terms.segments[state.place], shaft.section.sizes
    modulus = segment.material("youngs_modulus") or Solved(
        "E", "modulus", estimated_modulus(shaft.rows, shaft.row), "Young's modulus, estimated"
    )
    diameter: Value = Solved("D", "size", sizes["diameter"], "Diameter")
    bore: Value = Solved("d", "size", sizes["bore"], "Bore")
    if not segment.tapers:
        diameter, bore = segment.round_sizes(0.0)
    length = Solved("L", "length", shaft.length, "Length of the member")
    factor = buckling.tube_stress(modulus, diameter, bore, length) / stress_steps(
        statics, "tau", peak
    )
    return step("λ_τ", "ratio", factor, "Factor on the loads at buckling", buckling.TUBE)


REVIEW = MemberCheck(_judge, each_segment, "any")
