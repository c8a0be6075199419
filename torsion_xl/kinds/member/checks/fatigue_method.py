"""Shigley's method at one section of a shaft. Given Terms, the same code is the working."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from math import hypot, isnan, nan
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from ....calculation.check import Check, details
from ....errors import Omission
from ....mechanics import combined, fatigue
from ....mechanics.formula import BrokenRule, step
from ....mechanics.member.solution import Peak
from ....mechanics.notches import BENDING, TENSION, TORSION
from ....mechanics.terms import Array, Indices, Value, largest, root, smallest, value_of
from ....tables.rows import BadInput, Rows
from ...common.materials import material_of
from ...common.validity import positive_label
from ..results import Case, Results, Side, if_known
from .notch_factors import Lookup, NotchFactors
from .notches import Notch, larger_segment

V = TypeVar("V")
NOT_ROTATING = 0.37  # of the diameter, for the size factor
_ACTIONS = ("moment", "moment z", "axial", "torque")
_NOT_STEEL = ("alu", "brass", "bronze", "titan", "iron", "copper", "magnes")


class Strengths(NamedTuple):
    ultimate: Value
    yield_stress: Value
    is_steel: bool


class Cycle(NamedTuple, Generic[V]):
    """Bending, axial and torsional parts: at one end of a cycle, at its mean, and between them."""

    extreme: tuple[V, ...]
    mean: tuple[V, ...]
    swing: tuple[V, ...]


def _von_mises(normal: Value, shear: Value) -> Value:
    """A shear of zero is left out of the formula."""
    if isinstance(shear, float) and not shear:
        return normal
    return root(normal**2 + 3 * shear**2)


def numbers_in(rows: Rows, row: int | None) -> Lookup:
    return lambda key: rows.number(row, key) if row is not None and rows.has(row, key) else None


class ShaftFatigue:
    """The sheet's choices, and the strengths of each segment for which they are known."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.labels = labels = results.labels
        names = [name for name, _ in fatigue.CRITERIA]
        self.criterion = float(names.index(labels.text(0, "criterion") or "Goodman"))
        self.is_rotating = labels.text(0, "rotating") != "no"
        # A Life alone asks for a factor of 1.
        self.required_safety = positive_label(
            labels, "fatigue_safety", 1.0 if labels.has(0, "cycles") else nan
        )
        self._check_labels()
        self.left_out: list[Omission] = []
        self.strengths: dict[int, Strengths] = {}
        self._endurances: dict[tuple[int, float], tuple[Value, Value]] = {}
        for index in range(len(results.member.segments)):
            if remedy := self._add_segment(index):
                text = f"fatigue was not checked in {results.member.segment_name(index)}; {remedy}"
                self.left_out.append(results.segment_rows.omission(index, "", text))
                self.strengths.pop(index, None)

    def _check_labels(self) -> None:
        def refuse(key: str, remedy: str) -> BadInput:
            title = self.labels.name_of(key)
            return BadInput(self.labels.problem(0, key, f"{title} must be {remedy}", "#NUM!"))

        if self.labels.number(0, "edition", 11) not in (10, 11):
            raise refuse("edition", "10 or 11")
        if not 0.5 <= self.labels.number(0, "reliability", 0.5) < 1:
            raise refuse("reliability", "at least 50 % and less than 100 %; write it like 99 %")
        if self.labels.number(0, "cycles") < 1e3:
            raise refuse("cycles", "at least 1000 cycles; the method does not hold for fewer")

    def _add_segment(self, index: int) -> str:
        """Finds a segment's strengths. Returns the remedy if it cannot be checked."""
        rows, segment = self.results.segment_rows, self.results.member.segments[index]
        known = if_known(lambda: material_of(rows, index))
        typical = known.strengths(self.results.ruling_size(index)) if known else (nan, nan)
        strength = rows.number(index, "yield_stress", typical[0])
        ultimate = rows.number(index, "ultimate", typical[1])
        endurance = rows.number(index, "endurance_limit")
        if strength > ultimate or endurance <= 0 or endurance >= ultimate:
            text = (
                "Yield and Endurance limit must be above zero, and not above the Ultimate; check "
                "them and their units"
            )
            raise BadInput(rows.problem(index, "ultimate", text, "#NUM!"))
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

    def _may_be_steel(self, index: int) -> bool:
        """Judges a material that is not in our table by its name and its moduli."""
        segment = self.results.member.segments[index]
        name = self.results.segment_rows.text(index, "material").lower()
        is_soft = segment.youngs_modulus < 180e9 or segment.shear_modulus < 70e9
        return not (is_soft or any(word in name for word in _NOT_STEEL))

    def endurance(
        self, typed: Value | None, ultimate: Value, diameter: Value, label: Lookup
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
        cycles = label("cycles")
        if cycles is None or value_of(cycles) >= 1e6:
            return limit, limit
        return limit, fatigue.fatigue_strength(cycles, limit, ultimate)

    def _endurance_of(self, index: int, diameter: Value) -> tuple[Value, Value]:
        typed = numbers_in(self.results.segment_rows, index)("endurance_limit")
        ultimate = self.strengths[index].ultimate
        return self.endurance(typed, ultimate, diameter, numbers_in(self.labels, 0))

    def endurance_at(self, index: int, diameter: float) -> tuple[Value, Value]:
        if (index, diameter) not in self._endurances:
            self._endurances[index, diameter] = self._endurance_of(index, diameter)
        return self._endurances[index, diameter]

    def _equivalent(self, stresses: Cycle[Value]) -> tuple[Value, Value, Value]:
        """The alternating, the mean and the greatest von Mises stress."""
        extreme, mean, swing = stresses
        turning, steady = (extreme[0], 0.0) if self.is_rotating else (swing[0], mean[0])
        return (
            _von_mises(turning + swing[1], swing[2]),
            _von_mises(steady + mean[1], mean[2]),
            _von_mises(extreme[0] + extreme[1], extreme[2]),
        )

    def work(
        self,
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
                names, self._equivalent(Cycle(extreme, mean, swing)), strict=True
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
        """One over the plain shaft's safety in fatigue, at each t on `parts`."""
        layout = case.solution.layout
        outer, inner = (layout.property(size, parts, t) for size in ("diameter", "bore"))
        modulus = fatigue.round_modulus.function(outer, inner)
        sizes = modulus, combined.round_area.function(outer, inner), 2 * modulus
        actions = _cycle(case, lambda own, what: own.solution.on_parts(what)(parts, t), np.hypot)
        stresses = (
            tuple(a / size for a, size in zip(each, sizes, strict=True)) for each in actions
        )
        alternating, mean, _ = self._equivalent(Cycle(*stresses))
        segments = layout.part_segment[parts].tolist()
        ultimate, strength = np.array([self.strengths[i][:2] for i in segments]).T[:, :, None]

        endurance = np.empty(t.shape)
        for row, index in enumerate(segments):
            if layout.tapered[index]:
                endurance[row] = np.asarray(self._endurance_of(index, outer[row])[1])
            else:
                endurance[row] = value_of(self.endurance_at(index, outer.item(row, 0))[1])
        return np.asarray(
            fatigue.fatigue_damage(self.criterion, alternating, mean, endurance, ultimate, strength)
        )

    def plain_peaks(self, case: Case) -> dict[str, dict[int, Peak]]:
        """For each factor of safety, the peak of one over it in each segment that is stressed."""

        def search() -> dict[str, dict[int, Peak]]:
            layout = case.solution.layout
            parts = layout.parts[[i in self.strengths for i in layout.part_segment.tolist()]]
            damage = case.solution.peaks_of(partial(self.plain_damage, case), parts)
            stresses, yielding = case.segment_peaks("von mises"), {}
            for index, known in self.strengths.items():
                peak = stresses[index]
                yielding[index] = Peak(
                    peak.value / value_of(known.yield_stress), peak.x, index, peak.left
                )
            return {"fatigue_safety": _above_noise(damage), "yield_safety": _above_noise(yielding)}

        return self.results.once(("plain", case), search)


def _above_noise(peaks: dict[int, Peak]) -> dict[int, Peak]:
    noise = 1e-9 * max(peak.value for peak in peaks.values())
    return {index: peak for index, peak in peaks.items() if peak.value > noise}


def fatigue_of(results: Results) -> ShaftFatigue:
    return results.once(ShaftFatigue, lambda: ShaftFatigue(results))


def _cycle(
    case: Case, value: Callable[[Case, str], Any], resultant: Callable[..., Any]
) -> Cycle[Any]:
    """The sizes of the moment, the axial force and the torque over a cycle of the torque."""

    def sizes(actions: list[Any]) -> tuple[Any, ...]:
        return resultant(actions[0], actions[1]), abs(actions[2]), abs(actions[3])

    signed = [value(case, what) for what in _ACTIONS]
    extreme = sizes(signed)
    if case.steady is None:
        return Cycle(extreme, extreme, (0.0, 0.0, 0.0))
    mean = [value(case.steady, what) for what in _ACTIONS]
    return Cycle(extreme, sizes(mean), sizes([a - b for a, b in zip(signed, mean, strict=True)]))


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
class FatigueResult:
    """A notch or a plain section in one state. Its numbers are worked out on demand."""

    method: ShaftFatigue
    case: Case
    notch: Notch
    side: Side

    @cached_property
    def factors(self) -> NotchFactors:
        results, notch, index = self.method.results, self.notch, self.side.segment

        def make() -> NotchFactors:
            known, larger = self.method.strengths[index], larger_segment(results, notch, index)
            return NotchFactors(
                notch,
                numbers_in(results.design.tables["notches"], notch.row),
                *results.round_sizes(index, notch.x),
                larger=None if larger is None else results.round_sizes(larger, notch.x)[0],
                ultimate=known.ultimate if known.is_steel else None,
                is_trial=results.is_trial,
            )

        return results.once((notch, index), make)

    @cached_property
    def actions(self) -> Cycle[Value]:
        x, _, is_left = self.side
        own = self.case.solution.layout.locate(x, is_left)

        def value(case: Case, what: str) -> float:
            piece, t = own if case is self.case else case.solution.layout.locate(x, is_left)
            field = case.solution.field(what)
            found = field.at(piece, t) if field else 0.0
            return found if field and abs(found) > 1e-9 * field.scale else 0.0

        return _cycle(self.case, value, hypot)

    @cached_property
    def safeties(self) -> dict[str, float]:
        """The stresses, the strengths and both factors of safety."""
        method, index = self.method, self.side.segment
        endurance = method.endurance_at(index, value_of(self.factors.diameter))
        found = method.work(self.factors, self.actions, method.strengths[index], endurance)
        return {key: value_of(value) for key, value in found.items()}

    @cached_property
    def values(self) -> dict[str, float]:
        """The same, with the notch's factors and the life."""
        found = self.safeties | {"life": self._life()}
        for key, factor in (("kt", self.factors.kt), ("kf", self.factors.kf)):
            for suffix, load in (("", BENDING), ("s", TORSION)):
                found[key + suffix] = value_of(if_known(partial(factor, load)) or nan)
        return found

    def _life(self) -> float:
        """In cycles, where it is from 10³ to 10⁶. The mean stress enters as in the criterion."""
        values, criterion = self.safeties, int(self.method.criterion)
        known = self.method.strengths[self.side.segment]
        share = values["mean_stress"] / value_of(
            known.ultimate if criterion < 2 else known.yield_stress
        )
        if share >= 1 or not known.is_steel or not values["alternating_stress"]:
            return nan
        reserve = (1 - share, 1 - share**2, (1 - share**2) ** 0.5, 1 - share)[criterion]
        stress, limit = values["alternating_stress"] / reserve, values["endurance_limit"]
        return float(if_known(partial(fatigue.fatigue_life, stress, limit, known.ultimate)) or nan)


def worst_sections(checks: Iterable[Check]) -> list[tuple[FatigueResult, Mapping[str, float]]]:
    """Each place in its worst state for fatigue, with its least safety against yield in any."""

    def place(found: FatigueResult) -> object:
        return found.side.segment if found.notch.kind == "plain" else found.notch

    own = details(checks, FatigueResult)
    yields = {place(found): check.demand for check, found in own if check.key == "yield safety"}
    return [
        (found, found.values | {"yield_safety": yields.get(place(found), nan)})
        for check, found in own
        if check.key == "fatigue safety"
    ]
