"""The stresses at a section of a member, as steps."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ....calculation.givens import tagged
from ....mechanics import combined
from ....mechanics.formula import step
from ....mechanics.member.layout import STIFFNESS
from ....mechanics.member.result_kinds import RESULTS
from ....mechanics.member.solution import Peak, Solution
from ....mechanics.points import PointStresses
from ....mechanics.terms import Array, Solved, Term, Value, hypot, total, value_of
from ..names import TITLES
from .statics import Statics
from .terms import SegmentTerms

_ACTIONS = {
    "torque": "torque",
    "axial": "axial",
    "shear": "y",
    "moment": "y",
    "shear z": "z",
    "moment z": "z",
}


_FROM_SOLVER = {
    "st venant torque": "T_t",
    "bimoment": "B",
    "sigma warping": "σ_w",
    "tau warping": "τ_w",
}


def stiffness(segment: SegmentTerms, action: str, x: Any = None) -> Any:
    """GJ, EA or EI; None if either part is not known."""
    modulus, name = STIFFNESS[action]
    parts = segment.material(modulus), segment.property(name, x)
    return None if any(part is None for part in parts) else parts[0] * parts[1]


def segments_on(statics: Statics, piece: int) -> list[SegmentTerms]:
    layout = statics.layout
    return [statics.terms.segments[index] for index in layout.part_segment[layout.parts_on(piece)]]


class SectionStresses:
    """In one segment at one cut."""

    def __init__(self, statics: Statics, peak: Peak) -> None:
        self.statics, self.peak, self.cut = statics, peak, statics.cut(peak.x, peak.left)
        self.segment, self.solved = statics.terms.segments[peak.segment], statics.solution.stresses
        self.is_bonded = len(segments_on(statics, self.cut.piece)) > 1
        self._found: dict[str, Value] = {}
        self._stresses: dict[str, Callable[[], Value]] = {
            "tau": self._tau,
            "tau shear": self._tau_shear,
            "tau total": self._tau_total,
            "sigma": self._sigma,
            "von mises": lambda: combined.von_mises(self.get("sigma"), self.get("tau")),
            "principal shear": lambda: combined.principal_shear(self.get("sigma"), self.get("tau")),
            "worst von mises": lambda: combined.von_mises(*self._worst(lambda s: s.von_mises)),
            "worst principal shear": lambda: combined.principal_shear(
                *self._worst(lambda s: s.principal_shear)
            ),
        }

    def get(self, what: str) -> Value:
        """An action or a stress by its name among the solver's results. Stresses are magnitudes."""
        if what not in self._found:
            if what in _ACTIONS:
                self._found[what] = self._share(what)
            elif what in _FROM_SOLVER:
                self._found[what] = self._from_solver(what, _FROM_SOLVER[what])
            else:
                self._found[what] = self._stresses[what]()
        return self._found[what]

    def _from_solver(self, what: str, symbol: str) -> Value:
        value = self.statics.solution.at(what, self.peak.x, self.peak.left, self.peak.segment)
        return (
            Solved(tagged(symbol, self.cut.name), RESULTS[what], value, TITLES[what])
            if value
            else 0.0
        )

    def _share(self, what: str) -> Value:
        statics, cut = self.statics, self.cut
        whole, bonded = statics.internal(what, cut), segments_on(statics, cut.piece)
        if len(bonded) == 1 or not isinstance(whole, Term):
            return whole
        head = tagged(whole.symbol, self.segment.tag), whole.kind  # type: ignore[attr-defined]
        each = [stiffness(segment, _ACTIONS[what], cut.x) for segment in bonded]
        if any(k is None for k in each) or (
            what == "axial" and statics.solution.stresses.free_strain
        ):
            own = statics.solution.at(what, value_of(cut.x), cut.is_left, self.segment.index)
            return Solved(*head, own, "Share of this segment")
        share = whole * each[bonded.index(self.segment)] / total(each)
        return step(*head, share, "Share of this segment", "Hibbeler, ch. 4")

    def _tau(self) -> Value:
        torque = self.get("st venant torque" if self.solved.warps else "torque")
        return (
            self.segment.tau(torque, self.cut.x)
            if value_of(torque) or self._is_round_term(torque)
            else 0.0
        )

    def _is_round_term(self, action: Value) -> bool:
        """An action that is zero now is still carried through a round section, so that it is
        live."""
        return isinstance(action, Term) and self.segment.section.shape == "round"

    def _tau_shear(self) -> Value:
        if self.is_bonded:
            return self._from_solver("tau shear", "τ_V")
        forces = self.get("shear"), self.get("shear z")
        if not any(isinstance(force, Term) for force in forces):
            return 0.0
        force = max(forces, key=lambda f: isinstance(f, Term))
        if all(isinstance(f, Term) for f in forces):
            force = step("V", "force", hypot(*forces), "Resultant shear force")
        if self.segment.section.shape == "round":
            self.segment.property("second_moment", self.cut.x)
            return combined.tau_shear(force, *self.segment.round_sizes(self.cut.x))
        stress = abs(force) / self.segment.property("shear_area")
        return step("τ_V", "stress", stress, "Stress from the shear force", "Hibbeler, ch. 7")

    def _tau_total(self) -> Value:
        if not self.solved.adds_peaks[self.peak.segment]:
            return self._shear_at(*self._point(lambda s: s.tau))
        torsion, shear = self.get("tau"), self.get("tau shear")
        torsion = torsion + self.get("tau warping") if self.solved.warps else torsion
        if not isinstance(torsion, Term):
            return shear
        return step(
            "τ_total",
            "stress",
            torsion + shear,
            "Shear stress where the two add",
            "Hibbeler, ch. 8",
        )

    def _sigma(self) -> Value:
        if not self.solved.at_fibres[self.peak.segment]:
            normal = self._normal_at(*self._point(lambda s: np.abs(s.sigma)))
            return step("σ_max", "stress", abs(normal), "Greatest normal stress", combined.BENDING)
        axial, moment, moment_z = map(self.get, ("axial", "moment", "moment z"))
        if self.segment.section.shape == "round":
            for name in ("area", "second_moment"):
                self.segment.property(name, self.cut.x)
            return combined.sigma_max(
                moment, *self.segment.round_sizes(self.cut.x), axial, moment_z
            )
        worst = max((self._fibre(sense) for sense in (1, -1)), key=value_of)
        worst = worst + self.get("sigma warping") if self.solved.warps else worst
        return step("σ_max", "stress", worst, "Greatest normal stress", combined.BENDING)

    def _fibre(self, sense: int) -> Value:
        """The greatest tension (sense 1) or compression (-1), as a magnitude."""
        segment, bending = self.segment, []
        for what, suffix, fibres in (
            ("moment", "", ("bottom", "top")),
            ("moment z", "_z", ("far", "near")),
        ):
            moment, modulus = self.get(what), segment.typed(f"section_modulus{suffix}")
            if not value_of(moment):
                bending.append(0.0)
            elif modulus is not None:
                bending.append(abs(moment) / modulus)
            else:
                distance = segment.property(fibres[sense * value_of(moment) < 0])
                bending.append(abs(moment) * distance / segment.property(f"second_moment{suffix}"))
        both = hypot(*bending) if segment.section.shape == "ellipse" else bending[0] + bending[1]
        axial = self.get("axial")
        if not value_of(axial):
            return both
        direct = abs(axial) / segment.property("area")
        return direct + both if sense * value_of(axial) > 0 else both - direct

    def _point(self, stress: Callable[[PointStresses], Array]) -> tuple[PointStresses, int]:
        found = stresses_at_points(self.statics.solution, self.peak)
        return found, int(stress(found).argmax())

    def _worst(self, stress: Callable[[PointStresses], Array]) -> tuple[Value, Value]:
        found, point = self._point(stress)
        return self._normal_at(found, point), self._shear_at(found, point)

    def _normal_at(self, found: PointStresses, point: int) -> Value:
        segment, where, at = self.segment, found.points.names[point], found.at[point]
        noise = 1e-12 * np.abs(found.sigma).max()
        bending, warping = (
            float(each.ravel()[point]) for each in (found.of_bending, found.sigma_warping)
        )
        body = (
            self.get("axial") / segment.property("area", self.cut.x) if found.direct.any() else 0.0
        )
        if abs(bending) > noise and (segment.section.product or segment.section.shape == "round"):
            body = body + Solved("σ_b", "stress", bending, f"Bending stress at {where}")
        elif abs(bending) > noise:
            for what, symbol, side, distance, inertia in (
                ("moment", "y", "below", -at.imag, "second_moment"),
                ("moment z", "z", "beyond", at.real, "second_moment_z"),
            ):
                if value_of(self.get(what)) and distance:
                    body = body + self.get(what) * Solved(
                        symbol, "size", distance, f"Distance of {where} {side} the centroid"
                    ) / segment.property(inertia)
        if abs(warping) > noise:
            constant = self.statics.layout.warping_constants[segment.index]
            sectorial = Solved(
                "W_n", "area", found.points.sectorial[point], f"Sectorial coordinate at {where}"
            )
            ratio = (
                self.get("bimoment")
                * sectorial
                / (
                    segment.typed("warping_constant")
                    or Solved("C_w", "warping constant", constant, "Warping constant")
                )
            )
            body = body + step("σ_w", "stress", ratio, "Warping normal stress", "AISC Guide 9")
        return step("σ", "stress", body, f"Normal stress at {where}", combined.BENDING)

    def _shear_at(self, found: PointStresses, point: int) -> Value:
        """Each part is taken along the direction of their sum."""
        points, torsion, where = found.points, found.torsion.item(), found.points.names[point]
        flows = (
            found.of_shear.ravel()[point],
            torsion * points.of_torque[point],
            found.tau_warping.ravel()[point],
        )
        along = np.conj(sum(flows)) / abs(sum(flows)) if sum(flows) else 0.0
        shear, twist, warping = (float((flow * along).real) for flow in flows)
        twist += abs(torsion) * points.on_faces[point]
        noise, body = 1e-12 * found.tau.max(), 0.0
        if abs(shear) > noise:
            force, is_plain = (
                self.get("shear"),
                shear > 0 and not found.shear_z.any() and not self.is_bonded,
            )
            term: Value = Solved("τ_V", "stress", shear, f"Stress from the shear force at {where}")
            if is_plain:
                area = Solved("A_V", "area", abs(value_of(force)) / shear, f"I·t/Q at {where}")
                term = step(
                    "τ_V",
                    "stress",
                    abs(force) / area,
                    "Stress from the shear force",
                    "Hibbeler, ch. 7",
                )
            body = body + term
        if abs(twist) > noise:
            is_peak = abs(twist / abs(torsion) - 1) < 1e-9
            body = body + (
                self.get("tau")
                if is_peak
                else Solved("τ_t", "stress", twist, f"Torsional shear at {where}")
            )
        if abs(warping) > noise:
            body = body + Solved("τ_w", "stress", warping, f"Warping shear stress at {where}")
        return step("τ", "stress", body, f"Shear stress at {where}", "Hibbeler, ch. 8")


def stresses_at_points(solution: Solution, peak: Peak) -> PointStresses:
    layout = solution.layout
    piece, t = layout.locate(peak.x, peak.left)
    parts = layout.parts_on(piece)
    return next(
        solution.stresses.at_points(
            parts[layout.part_segment[parts] == peak.segment], np.array([[t]])
        )
    )[1]


def stress_steps(statics: Statics, what: str, peak: Peak) -> Value:
    key = SectionStresses, statics, peak.segment, statics.cut(peak.x, peak.left)
    return (
        statics.terms.results.once(key, lambda: SectionStresses(statics, peak)).get(what)
        if peak.value
        else 0.0
    )
