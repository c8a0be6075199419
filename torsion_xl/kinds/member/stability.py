"""Each case of a member as the eigenproblem sees it, and that case to second order."""

from dataclasses import replace
from functools import partial
from math import isnan, nan

import numpy as np

from ...errors import ImpossibleError
from ...mechanics.member.bracing import Bracing
from ...mechanics.member.model import Member, with_pins_as_forks
from ...mechanics.member.solution import Solution
from ...mechanics.member.stability import Buckling, Form, LoadedStability, Stability
from ...mechanics.section_details import resisting_constant
from ...tables.rows import BadInput
from ..common.materials import estimated_moduli, require_modulus
from .codes.inputs import code_of
from .results import Case, Results


def unbraced_length(results: Results, case: Case | None = None) -> float:
    """0 if it is held all along, and NaN if only its supports and braces hold it."""
    length = results.labels.number(0, "unbraced_length")
    if length < 0:
        message = "Unbraced length must not be negative"
        raise BadInput(results.labels.problem(0, "unbraced_length", message, "#NUM!"))
    return nan if case and is_lifted(results, case) else length


def is_lifted(results: Results, case: Case) -> bool:
    """Whether a code's beam under a deck hogs from end to end, so that the deck is no help."""
    if results.labels.text(0, "lateral_restraint") != "top flange" or not code_of(results.design):
        return False
    if "y" not in case.solution.actions or is_compressed(case):
        return False
    layout, held = results.layout, [s.at for s in results.member.supports if s.holds("y")]
    if not held or max(held) - min(held) < layout.end - layout.start - 2 * layout.tolerance:
        return False  # a deck does much for a cantilever, so to leave it out could fail a sound one
    greatest, least = case.solution.extremes("moment")
    return bool(greatest < -1e-6 * least)


def with_warping(member: Member) -> Member:
    """The member with the Cw of its shapes, and with its moduli estimated if need be."""
    segments = []
    for segment in member.segments:
        youngs, shear = estimated_moduli(segment.youngs_modulus, segment.shear_modulus)
        constant = float(np.nan_to_num(resisting_constant(segment.section)))
        section = replace(segment.section, warping_constant=constant)
        segments.append(
            replace(segment, section=section, youngs_modulus=youngs, shear_modulus=shear)
        )
    return replace(member, segments=segments)


def is_compressed(case: Case) -> bool:
    return "axial" in case.solution.actions and case.solution.extremes("axial")[1] < 0


def may_tip(results: Results, case: Case) -> bool:
    """Whether it is bent, and neither round nor held all along."""
    return (
        bool(case.solution.actions & {"y", "z"})
        and any(segment.section.shape != "round" for segment in results.member.segments)
        and unbraced_length(results, case) != 0
    )


def stability_of(results: Results, case: Case) -> LoadedStability | None:
    """None where nothing could buckle."""

    def make() -> LoadedStability | None:
        return _loaded(results, case) if may_tip(results, case) or is_compressed(case) else None

    return results.once((LoadedStability, case), make)


def _loaded(results: Results, case: Case) -> LoadedStability:
    unbraced = unbraced_length(results, case)
    if case.solution.layout is not results.layout:
        return _stability(results, case.solution, unbraced).under(case.solution)
    shared = (results.unscaled or results).once(
        (Stability, isnan(unbraced)), partial(_stability, results, results.solution, unbraced)
    )
    return shared.under(case.solution)


def _stability(results: Results, solution: Solution, unbraced: float) -> Stability:
    for row in range(len(results.member.segments)):
        require_modulus(results.segment_rows, row)
    supports = with_pins_as_forks(results.member).supports
    member = replace(with_warping(solution.member), supports=supports)
    bracing = Bracing(solution.layout, supports, unbraced)
    if "twist" in bracing.guesses and not results.layout.asks_for_warping:
        # Once warping is analysed a channel's weight twists it, and something must hold that.
        try:
            stability = Stability(member, bracing, solution.factors)
            for case in results.cases if solution is results.solution else ():
                stability.solution.loaded_like(case.solution)
        except ImpossibleError:
            forks = [replace(each, acts_as_fork=bool(each.holds("y"))) for each in supports]
            return Stability(replace(member, supports=forks), bracing, solution.factors)
        return stability
    return Stability(member, bracing, solution.factors)


def buckling_of(results: Results, case: Case, form: Form) -> Buckling | None:
    """None where it does not buckle in that form."""
    is_linear = not any(each.settlement or each.twist for each in results.member.supports)
    if results.unscaled and is_linear:
        found = buckling_of(results.unscaled, results.unscaled.case(case.name), form)
        return found and replace(found, factor=found.factor / results.scale)
    loaded = stability_of(results, case)
    return loaded.buckling(form) if loaded and loaded.buckling(form).shape else None


def guessed(results: Results, loaded: LoadedStability, with_twist: bool = True) -> list[str]:
    """The inputs that were only estimated, so that a result can withhold a PASS but not fail."""
    found = []
    if any(isnan(segment.youngs_modulus) for segment in results.member.segments):
        found.append("E or a Material")
    guesses = loaded.bracing.guesses
    if "z" in guesses:
        found.append(guesses["z"])
    elif "twist" in guesses and with_twist and "twist" in loaded.stability.free:
        found.append(guesses["twist"])
    return found


def to_second_order(results: Results, case: Case) -> list[Case]:
    """The case with its further movement: none, or one for each placing of the braces."""

    def make() -> list[Case]:
        loaded = stability_of(results, case)
        solutions = loaded.second_order() if loaded else []
        return [
            Case(case.combination, case.variant, solution, mean(index))
            for index, solution in enumerate(solutions)
        ]

    def mean(index: int) -> Case | None:
        if not case.steady:
            return None
        if moved := to_second_order(results, case.steady)[index:]:
            return moved[0]
        # It moves no further, but must be cut into the same pieces as the end of its swing.
        solution = _loaded(results, case.steady).first_order
        return Case(case.combination, case.steady.variant, solution)

    return results.once(("second order", case), make)
