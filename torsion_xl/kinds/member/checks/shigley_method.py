"""Shigley's method at one section of a shaft. Given Terms, the same code is the working."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import inf, isnan, nan, pi

import numpy as np

from ....mechanics import combined, fatigue
from ....mechanics.formula import BrokenRule, step
from ....mechanics.member.solution import Peak
from ....mechanics.notches import BENDING, TENSION, TORSION
from ....mechanics.terms import (
    Array,
    Indices,
    Solved,
    Tabulated,
    Value,
    largest,
    root,
    smallest,
    value_of,
)
from ...common.materials import material_of
from ..duty import is_timed, speed_of, stages_of
from ..results import Case, Results, Side, if_known
from ..working.terms import terms_of
from .fatigue_sections import Cycle, FatigueMethod, FatigueResult, Strengths, cycle_of, numbers_in
from .fatigue_working import actions_as_terms, notch_as_terms
from .notch_factors import Lookup, NotchFactors
from .notches import Notch

NOT_ROTATING = 0.37  # of the diameter, for the size factor


def _von_mises(normal: Value, shear: Value) -> Value:
    """A shear of zero is left out of the formula."""
    if isinstance(shear, float) and not shear:
        return normal
    return root(normal**2 + 3 * shear**2)


class ShigleyFatigue(FatigueMethod):
    def __init__(self, results: Results) -> None:
        names = [name for name, _ in fatigue.CRITERIA]
        self.criterion = float(names.index(results.labels.text(0, "criterion") or "Goodman"))
        self._endurances: dict[tuple[int, float, float], tuple[Value, Value]] = {}
        self.is_timed = is_timed(results.labels)
        super().__init__(results)

    def _check_labels(self) -> None:
        if self.labels.number(0, "edition", 11) not in (10, 11):
            raise self._refusal("edition", "10 or 11")
        if not 0.5 <= self.labels.number(0, "reliability", 0.5) < 1:
            raise self._refusal(
                "reliability", "at least 50 % and less than 100 %; write it like 99 %"
            )
        if self.labels.number(0, "cycles") < 1e3 and not self.is_timed:
            raise self._refusal(
                "cycles", "at least 1000 cycles; the method does not hold for fewer"
            )

    def _add_segment(self, index: int) -> str:
        rows, segment = self.results.segment_rows, self.results.member.segments[index]
        known = if_known(lambda: material_of(rows, index))
        diameter = max(each.sizes.get("diameter", 0.0) for each in self.results.end_sections(index))
        typical = (
            known.strengths(self.results.ruling_size(index), diameter) if known else (nan, nan)
        )
        strength = rows.number(index, "yield_stress", typical[0])
        ultimate = rows.number(index, "ultimate", typical[1])
        endurance = rows.number(index, "endurance_limit")
        self._check_strengths(index, ultimate, strength)
        is_steel = known.is_steel if known else self._may_be_steel(index)
        if segment.section.shape != "round":
            return "the method is for round shafts with a Diameter"
        if isnan(ultimate + strength):
            return "give its Ultimate and Yield, or a Material"
        if isnan(endurance) and not is_steel:
            return "the method is for steel, so type its Endurance limit"
        if isnan(endurance) and not self.labels.text(0, "finish"):
            return "give a Finish (ground, machined, hot rolled or forged), or an Endurance limit"
        self.strengths[index] = Strengths(ultimate, strength, is_steel)
        try:
            for section in self.results.end_sections(index):
                self.endurance_at(index, section.sizes["diameter"])
        except BrokenRule as error:
            return error.explain({})
        return ""

    def turns_in(self, case: Case) -> float:
        """In a Life that is a time: those of its stage, or all of them if there are no stages."""
        if not (self.is_timed and self.is_rotating):
            return inf
        stages = stages_of(self.results)
        share = next(
            (s.share for s in stages if s.name == case.combination.name), 0.0 if stages else 1.0
        )
        speed = speed_of(self.results, case)
        return inf if isnan(speed) else share * self.labels.number(0, "cycles") * speed / (2 * pi)

    def endurance(
        self,
        typed: Value | None,
        ultimate: Value,
        diameter: Value,
        label: Lookup,
        turns: Value = inf,
    ) -> tuple[Value, Value]:
        """The endurance limit, and the strength for the Life if one is given."""
        limit = typed
        if limit is None:
            finish = [name for name, _ in fatigue.FINISHES].index(self.labels.text(0, "finish"))
            if not self.is_rotating:
                equivalent = NOT_ROTATING * diameter
                diameter = step("d_e", "size", equivalent, "Equivalent diameter", fatigue.MARIN)
            if self.results.is_trial:  # a search may stray outside the size factor's range
                diameter = smallest(largest(diameter, 0.00279), 0.254)
            reliability, edition = (
                label("reliability") or 0.5,
                self.labels.number(0, "edition", 11.0),
            )
            limit = fatigue.endurance_limit(ultimate, diameter, float(finish), reliability, edition)
        cycles = turns if self.is_timed else label("cycles")
        if cycles is None or value_of(cycles) >= 1e6:
            return limit, limit
        return limit, fatigue.fatigue_strength(cycles, limit, ultimate)

    def cycles_in(self, case: Case | None) -> float:
        """A few turns are taken as a thousand, where the line of strength begins."""
        return inf if case is None else max(self.turns_in(case), 1e3)

    def _endurance_of(self, index: int, diameter: Value, turns: float) -> tuple[Value, Value]:
        typed = numbers_in(self.results.segment_rows, index)("endurance_limit")
        ultimate = self.strengths[index].ultimate
        return self.endurance(typed, ultimate, diameter, numbers_in(self.labels, 0), turns)

    def endurance_at(
        self, index: int, diameter: float, case: Case | None = None
    ) -> tuple[Value, Value]:
        key = index, diameter, self.cycles_in(case)
        if key not in self._endurances:
            self._endurances[key] = self._endurance_of(*key)
        return self._endurances[key]

    def _equivalent(self, case: Case, stresses: Cycle[Value]) -> tuple[Value, Value, Value]:
        """The alternating, the mean and the greatest von Mises stress."""
        extreme, mean, swing = stresses
        turning, steady = (extreme[0], 0.0) if self.rotates_in(case) else (swing[0], mean[0])
        return (
            _von_mises(turning + swing[1], swing[2]),
            _von_mises(steady + mean[1], mean[2]),
            _von_mises(extreme[0] + extreme[1], extreme[2]),
        )

    def work(
        self,
        case: Case,
        factors: NotchFactors,
        actions: Cycle[Value],
        strengths: Strengths,
        endurance: tuple[Value, Value],
    ) -> dict[str, Value]:
        """The stresses and both factors of safety at a notch or a plain section."""
        extreme = _stresses(factors, actions.extreme, "", "")
        mean = extreme
        if actions.mean is not actions.extreme:
            mean = _stresses(factors, actions.mean, ",m", ", mean")
        swing = _stresses(factors, actions.swing, ",a", ", amplitude")
        names = ("σ_a", "Alternating"), ("σ_m", "Mean"), ("σ_peak", "Greatest")
        alternating, steady, peak = (
            step(symbol, "stress", value, f"{word} von Mises stress", fatigue.SHAFTS)
            for (symbol, word), value in zip(
                names, self._equivalent(case, Cycle(extreme, mean, swing)), strict=True
            )
        )
        found = {
            "endurance_limit": endurance[0],
            "strength": endurance[1],
            "alternating_stress": alternating,
            "mean_stress": steady,
            "fatigue_safety": nan,
            "yield_safety": nan,
        }
        if value_of(alternating) or value_of(steady):
            found["fatigue_safety"] = fatigue.fatigue_safety(
                self.criterion, alternating, steady, endurance[1], *strengths[:2]
            )
        if value_of(peak):
            label = "Factor of safety against first-cycle yield"
            safety = strengths.yield_stress / peak
            found["yield_safety"] = step("n_y", "ratio", safety, label, fatigue.SHAFTS)
        return found

    def plain_damage(self, case: Case, parts: Indices, t: Array) -> Array:
        layout = case.solution.layout
        outer, inner = (layout.property(size, parts, t) for size in ("diameter", "bore"))
        modulus = fatigue.round_modulus.function(outer, inner)
        sizes = modulus, combined.round_area.function(outer, inner), 2 * modulus
        actions = cycle_of(case, lambda own, what: own.solution.on_parts(what)(parts, t), np.hypot)
        stresses = (
            tuple(a / size for a, size in zip(each, sizes, strict=True)) for each in actions
        )
        alternating, mean, _ = self._equivalent(case, Cycle(*stresses))
        segments = layout.part_segment[parts].tolist()
        ultimate, strength = np.array([self.strengths[i][:2] for i in segments]).T[:, :, None]

        endurance = np.empty(t.shape)
        for row, index in enumerate(segments):
            if layout.tapered[index]:
                endurance[row] = np.asarray(
                    self._endurance_of(index, outer[row], self.cycles_in(case))[1]
                )
            else:
                endurance[row] = value_of(self.endurance_at(index, outer.item(row, 0), case)[1])
        return np.asarray(
            fatigue.fatigue_damage(self.criterion, alternating, mean, endurance, ultimate, strength)
        )

    def plain_yielding(self, case: Case, parts: Indices) -> dict[int, Peak]:
        stresses = case.segment_peaks("von mises")
        return {
            index: replace(
                stresses[index], value=stresses[index].value / value_of(known.yield_stress)
            )
            for index, known in self.strengths.items()
        }

    def result(self, case: Case, notch: Notch, side: Side) -> "ShigleyResult":
        return ShigleyResult(self, case, notch, side)


def _stresses(
    factors: NotchFactors, actions: tuple[Value, ...], mark: str, words: str
) -> tuple[Value, ...]:
    """The bending, axial and torsional stress at a notch. A factor is needed only with its load."""
    moment, axial, torque = actions
    sizes = factors.diameter, factors.bore
    bending: Value = 0.0
    direct: Value = 0.0
    shear: Value = 0.0
    if value_of(moment):
        bending = factors.kf(BENDING) * moment / fatigue.round_modulus(*sizes)
    if value_of(axial):
        direct = factors.kf(TENSION) * axial / combined.round_area(*sizes)
    if value_of(torque):
        shear = factors.kf(TORSION) * torque / (2 * fatigue.round_modulus(*sizes))
    return (
        step(
            f"σ_b{mark}", "stress", bending, f"Bending stress at the notch{words}", fatigue.SHAFTS
        ),
        step(f"σ_N{mark}", "stress", direct, f"Axial stress at the notch{words}", fatigue.SHAFTS),
        step(f"τ_t{mark}", "stress", shear, f"Torsional shear at the notch{words}", fatigue.SHAFTS),
    )


@dataclass(frozen=True, eq=False)
class ShigleyResult(FatigueResult):
    method: ShigleyFatigue

    @cached_property
    def safeties(self) -> dict[str, float]:
        method, index = self.method, self.side.segment
        endurance = method.endurance_at(index, value_of(self.factors.diameter), self.case)
        found = method.work(
            self.case, self.factors, self.actions, method.strengths[index], endurance
        )
        return {key: value_of(value) for key, value in found.items()}

    @cached_property
    def values(self) -> dict[str, float]:
        found = self.safeties | {"life": self._life()}
        for key, factor in (("kt", self.factors.kt), ("kf", self.factors.kf)):
            for suffix, load in (("", BENDING), ("s", TORSION)):
                found[key + suffix] = value_of(if_known(partial(factor, load)) or nan)
        return found

    def reversed_stress(self, factor: float = 1.0) -> float:
        """The fully reversed stress that does the same harm, with this factor on both stresses."""
        values, criterion = self.safeties, int(self.method.criterion)
        known = self.method.strengths[self.side.segment]
        share = (
            factor
            * values["mean_stress"]
            / value_of(known.ultimate if criterion < 2 else known.yield_stress)
        )
        if share >= 1:
            return inf
        reserve = (1 - share, 1 - share**2, (1 - share**2) ** 0.5, 1 - share)[criterion]
        return factor * values["alternating_stress"] / reserve

    def _life(self) -> float:
        """In cycles, where it is from 10³ to 10⁶."""
        known, stress = self.method.strengths[self.side.segment], self.reversed_stress()
        if not (known.is_steel and 0 < stress < inf):
            return nan
        limit = self.safeties["endurance_limit"]
        return float(if_known(partial(fatigue.fatigue_life, stress, limit, known.ultimate)) or nan)

    def steps(self) -> dict[str, Value]:
        method, index = self.method, self.side.segment
        results, known = method.results, method.strengths[index]
        terms = terms_of(results)
        segment = terms.segments[index]

        def strength(key: str, symbol: str, value: Value, label: str) -> Value:
            if value_of(segment.material(key)) == value_of(value):
                return segment.material(key)
            label = f"{label} at this size"
            return results.once(
                (key, index),
                partial(Tabulated, symbol, "stress", value_of(value), label, "DIN 743-2"),
            )

        own = Strengths(
            strength("ultimate", "S_ut", known.ultimate, "Ultimate strength"),
            strength("yield_stress", "S_y", known.yield_stress, "Yield strength"),
            known.is_steel,
        )
        factors = notch_as_terms(self, own.ultimate if own.is_steel else None)
        turns = Solved(
            "N", "ratio", method.cycles_in(self.case), "Turns under this load, in the Life"
        )
        typed = segment.typed("endurance_limit")
        endurance = method.endurance(
            typed, own.ultimate, factors.diameter, terms.givens.label, turns
        )
        return method.work(self.case, factors, actions_as_terms(self), own, endurance)
