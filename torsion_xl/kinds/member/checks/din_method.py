"""DIN 743 at one section of a shaft. Given Terms, the same code is the working."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, partial
from math import isnan, nan
from typing import Any

import numpy as np

from ....data.grades import CASED, NITRIDING, ROLLED
from ....data.vocabulary import STEEL_GROUPS
from ....mechanics import combined, din743, fatigue
from ....mechanics.din743 import LOADS, PART_1, Steel, Weakening
from ....mechanics.formula import step
from ....mechanics.member.solution import Peak
from ....mechanics.notches import BENDING, TORSION
from ....mechanics.terms import INPUTS, Array, Indices, Tabulated, Value, value_of
from ....tables.columns import Column
from ....tables.rows import BadInput
from ...common.columns import RATIO, SIZE
from ...common.materials import material_of
from ..results import Case, Results, Side, if_known
from ..working.terms import terms_of
from .din_notches import DinNotch
from .fatigue_sections import Cycle, FatigueMethod, FatigueResult, Strengths, cycle_of, numbers_in
from .fatigue_working import actions_as_terms, notch_as_terms
from .long_notches import keyseats_at
from .notch_factors import Lookup, NotchFactors
from .notches import HARDENING, Notch
from .surface import roughness_in

LABELS = (
    Column("overload_case", "Overload case", RATIO),
    Column("peak_factor", "Peak factor", RATIO, symbol="K_S"),
    Column("blank_diameter", "Blank diameter", SIZE, symbol="d_eff"),
    Column("steel_group", "Steel group", words=STEEL_GROUPS),
    HARDENING,
)
_MOST_HARDENING = 2.5


class DinFatigue(FatigueMethod):
    def __init__(self, results: Results) -> None:
        labels = results.labels
        self.overload_case = int(labels.number(0, "overload_case", 2))
        self.roughness = max(roughness_in(labels), 1.0) if labels.text(0, "roughness") else nan
        sections = (s for i in range(len(results.member.segments)) for s in results.end_sections(i))
        self.greatest = max(section.sizes.get("diameter", 0.0) for section in sections)
        self.blank = labels.number(0, "blank_diameter", self.greatest)
        self.groups: dict[int, str] = {}
        self.table_strengths: dict[int, tuple[float, float]] = {}
        super().__init__(results)
        self.required_safety = float(np.fmax(self.required_safety, din743.LEAST_SAFETY))

    def _check_labels(self) -> None:
        labels, notches = self.labels, self.results.design.tables["notches"]
        if labels.number(0, "overload_case", 2) not in (1, 2):
            raise self._refusal("overload_case", "1 or 2")
        if labels.number(0, "peak_factor") < 1:
            raise self._refusal("peak_factor", "at least 1")
        if self.blank < self.greatest * (1 - 1e-9) and not self.results.is_trial:
            raise self._refusal("blank_diameter", "at least the shaft's greatest diameter")
        for rows in (labels, notches):
            for row in range(len(rows)):
                if not 0 < rows.number(row, "hardening", 1.0) <= _MOST_HARDENING:
                    text = (
                        f"{rows.name_of('hardening')} must be over 0 and at most {_MOST_HARDENING}"
                    )
                    raise BadInput(rows.problem(row, "hardening", text, "#NUM!"))

    def _add_segment(self, index: int) -> str:
        rows, section = self.results.segment_rows, self.results.member.segments[index].section
        known = if_known(lambda: material_of(rows, index))
        table = tuple(
            rows.number(index, key, known.value(key) if known else nan)
            for key in ("ultimate", "yield_stress")
        )
        self._check_strengths(index, *table)
        group = self.labels.text(0, "steel_group") or (
            known and _group(known.hardening, known.name)
        )
        if section.shape != "round":
            return "the method is for round shafts with a Diameter"
        if not (known.is_steel if known else self._may_be_steel(index)):
            return "DIN 743 is for steel that is not stainless"
        if isnan(sum(table)):
            return "give its Ultimate and Yield, or a Material"
        if not group:
            return f"give the Steel group: {', '.join(STEEL_GROUPS)}"
        if isnan(self.roughness):
            return "give the Roughness, which is Rz, such as 6.3 µm"
        least = min(each.sizes["diameter"] for each in self.results.end_sections(index))
        if not self.results.is_trial and (
            self.blank > din743.MOST_BLANK or least < din743.LEAST_DIAMETER
        ):
            return "DIN 743 is for diameters of 7.5 to 500 mm"
        if table[0] > 2000e6:
            return "DIN 743 is for a tensile strength of up to 2000 MPa"
        self.groups[index], self.table_strengths[index] = group, (table[0], table[1])
        steel = self.steel(index, table[0], table[1], self.blank)
        self.strengths[index] = Strengths(steel.ultimate, steel.yield_stress, True)
        return ""

    def steel(self, index: int, ultimate: Value, yield_stress: Value, blank: Value) -> Steel:
        group = self.groups[index]
        return Steel(
            din743.strength_at(ultimate, blank, group, is_yield=False),
            din743.strength_at(yield_stress, blank, group, is_yield=True),
            "case" in group or group == "nitriding",
        )

    def steel_in(self, index: int) -> Steel:
        return self.steel(index, *self.table_strengths[index], self.blank)

    def shares(
        self,
        case: Case,
        actions: Cycle[Any],
        sizes: tuple[Any, Any],
        steel: Steel,
        weakening: Callable[[float], Weakening],
        hardening: Value,
        peak_factor: Value,
        net_share: Callable[[float], Any] = lambda load: 1.0,
    ) -> dict[str, Any]:
        """One over each factor of safety, with the stresses and strengths that give them."""
        is_plain = isinstance(sizes[0], np.ndarray)
        modulus = (fatigue.round_modulus.function if is_plain else fatigue.round_modulus)(*sizes)
        area = (combined.round_area.function if is_plain else combined.round_area)(*sizes)
        steel = steel._replace(has_hard_skin=steel.has_hard_skin or value_of(hardening) > 1)
        size, is_hollow = din743.size_factor(sizes[0]), _is_any(sizes[1])

        @cache
        def part(load: float) -> din743.Strengths:
            return din743.part_strengths(load, steel, weakening(load), size, is_hollow, hardening)

        def stresses(mark: str, values: tuple[Any, ...]) -> dict[float, Any]:
            each = zip(LOADS, values, (modulus, area, 2 * modulus), strict=True)
            return {
                load: din743.nominal(load, mark, value / (section * net_share(load)))
                for load, value, section in each
                if _is_any(value)
            }

        extreme, mean, swing = actions
        if self.rotates_in(case):
            mean, swing = (0.0, *mean[1:]), (extreme[0], *swing[1:])
        amplitudes, means = stresses("a", swing), stresses("m", mean)
        normal = sum(stress for load, stress in means.items() if load != TORSION)
        steady = din743.equivalent_mean(normal, means.get(TORSION, 0.0))
        tiring = {
            load: din743.fatigue_share(load, stress, steady, part(load), self.overload_case)
            for load, stress in amplitudes.items()
        }
        peaks = stresses("max", tuple(peak_factor * each for each in extreme))
        yielding = {load: stress / part(load).yielding for load, stress in peaks.items()}
        return {
            "fatigue_safety": din743.combined(tiring),
            "yield_safety": din743.combined(yielding),
            "endurance_limit": part(BENDING).reversed if BENDING in peaks else nan,
            "alternating_stress": amplitudes.get(BENDING, 0.0),
            "mean_stress": steady,
        }

    def _plain_shares(self, case: Case, parts: Indices, t: Array) -> dict[str, Array]:
        layout, label = case.solution.layout, partial(self.labels.number, 0)
        found: dict[str, Array] = {
            key: np.zeros(t.shape) for key in ("fatigue_safety", "yield_safety")
        }
        segments = layout.part_segment[parts]
        sizes = [layout.property(size, parts, t) + 0 * t for size in ("diameter", "bore")]
        actions = cycle_of(case, partial(_without_noise, parts, t), np.hypot)
        groups: dict[tuple[Steel, bool], list[int]] = {}
        for row, index in enumerate(segments.tolist()):
            groups.setdefault((self._steels[index], bool(sizes[1][row].any())), []).append(row)
        for (steel, _), rows in groups.items():

            def smooth(load: float, steel: Steel = steel) -> Weakening:
                return Weakening(1.0, din743.roughness_factor(load, self.roughness, steel.ultimate))

            own = Cycle(*(tuple((a + 0 * t)[rows] for a in each) for each in actions))
            factors = label("hardening", 1.0), label("peak_factor", 1.0)
            shares = self.shares(
                case, own, (sizes[0][rows], sizes[1][rows]), steel, smooth, *factors
            )
            for key, values in found.items():
                values[rows] = shares[key]
        return found

    @cached_property
    def _steels(self) -> dict[int, Steel]:
        return {index: self.steel_in(index) for index in self.strengths}

    def plain_damage(self, case: Case, parts: Indices, t: Array) -> Array:
        return self._plain_shares(case, parts, t)["fatigue_safety"]

    def plain_yielding(self, case: Case, parts: Indices) -> dict[int, Peak]:
        return case.solution.peaks_of(
            lambda own, t: self._plain_shares(case, own, t)["yield_safety"], parts
        )

    def result(self, case: Case, notch: Notch, side: Side) -> "DinResult":
        return DinResult(self, case, notch, side)


def _group(hardening: str, name: str) -> str:
    """A steel that the standard does not list falls with its size as a tempered one, to be safe."""
    if hardening == CASED:
        return "Cr-Ni-Mo case hardening" if "CrNiMo" in name else "case hardening"
    return {ROLLED: "structural", NITRIDING: "nitriding"}.get(hardening, "quenched and tempered")


def _is_any(value: Any) -> bool:
    return bool(np.any(value)) if isinstance(value, np.ndarray) else bool(value_of(value))


def _without_noise(parts: Indices, t: Array, case: Case, what: str) -> Array:
    field = case.solution.field(what)
    assert field is not None
    values = case.solution.on_parts(what)(parts, t)
    return np.where(np.abs(values) > 1e-9 * field.scale, values, 0.0)


@dataclass(frozen=True, eq=False)
class DinResult(FatigueResult):
    method: DinFatigue

    def _worked(
        self,
        shape: NotchFactors,
        actions: Cycle[Value],
        steel: Steel,
        roughness: Value,
        label: Lookup,
    ) -> tuple[dict[str, Any], DinNotch]:
        notch = DinNotch(shape, steel, roughness, keyseats_at(self.method.results, self.notch))
        hardening = shape.typed("hardening") or label("hardening") or 1.0
        sizes, peak = (shape.diameter, shape.bore), label("peak_factor") or 1.0
        found = self.method.shares(
            self.case, actions, sizes, steel, notch.weakening, hardening, peak, notch.net_share
        )
        for key, symbol, words in (
            ("fatigue_safety", "S_D", "fatigue"),
            ("yield_safety", "S_F", "yield"),
        ):
            share = found[key]
            found[key] = (
                step(symbol, "ratio", 1 / share, f"Safety against {words}", PART_1)
                if value_of(share)
                else nan
            )
        return found, notch

    @cached_property
    def _in_numbers(self) -> tuple[dict[str, Any], DinNotch]:
        method = self.method
        steel, label = method.steel_in(self.side.segment), numbers_in(method.labels, 0)
        return self._worked(self.factors, self.actions, steel, method.roughness, label)

    @cached_property
    def safeties(self) -> dict[str, float]:
        return {key: value_of(value) for key, value in self._in_numbers[0].items()}

    @cached_property
    def values(self) -> dict[str, float]:
        found, notch = self.safeties | {"life": nan}, self._in_numbers[1]
        for suffix, load in (("", BENDING), ("s", TORSION)):
            own = if_known(partial(notch.weakening, load))
            found[f"kf{suffix}"] = value_of(own.beta) if own else nan
            found[f"kt{suffix}"] = value_of(notch.kt.get(load, nan))
        return found

    def steps(self) -> dict[str, Value]:
        method, index = self.method, self.side.segment
        results = method.results
        terms = terms_of(results)

        def steel() -> Steel:
            segment = terms.segments[index]
            blank = terms.givens.label("blank_diameter") or results.once(
                "blank",
                partial(
                    Tabulated, "d_eff", "size", method.blank, "Blank, as thick as the shaft", INPUTS
                ),
            )
            return method.steel(
                index, segment.material("ultimate"), segment.material("yield_stress"), blank
            )

        key = Steel, method.groups[index], method.table_strengths[index]
        roughness = results.once(
            "Rz", partial(Tabulated, "R_z", "ratio", method.roughness, "Roughness in µm", INPUTS)
        )
        shape, actions = notch_as_terms(self, None), actions_as_terms(self)
        return self._worked(
            shape, actions, results.once(key, steel), roughness, terms.givens.label
        )[0]
