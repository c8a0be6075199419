"""Buckling in the report: its factors, its shape, and a closed form to check it by."""

from math import isclose, isnan
from typing import Any

import numpy as np

from ....calculation.check import Check, details
from ....calculation.figures import Curve, Diagram
from ....calculation.tables import NOTHING, Amount, Cell, Table, heads
from ....mechanics import buckling
from ....mechanics.formula import step
from ....mechanics.member.bracing import Stretch
from ....mechanics.member.stability import Buckling, LoadedStability
from ....mechanics.section_details import principal_angle
from ....mechanics.terms import Solved, Value, smallest, value_of
from ....units.formatting import significant
from ...common.section_working import IDEAL
from ..codes.inputs import code_of
from ..results import Results
from ..stability import guessed, stability_of
from ..working.terms import terms_of
from .base import Checks, ReportParts

_MOVEMENTS = {"z": "sideways", "y": "vertical", "twist": "twist × polar radius"}
_REMOTE = 100  # a factor beyond which buckling needs no place in a report
_BY_HAND = (
    "By hand is the closed form for one uniform span on pins or forks, loaded at its shear centre, "
    "so it differs where the member does."
)


def show_buckling(results: Results, checks: Checks, parts: ReportParts) -> None:
    lines: list[list[Cell]] = []
    shown: list[Check] = []
    own = [check for check in checks if check.key.endswith(" buckling")]
    matters = parts.shows_all or any(check.counts or check.demand < _REMOTE for check in own)
    for check in sorted(own, key=lambda c: (isnan(c.limit), c.key == "overall buckling")):
        if check.key == "local buckling" or (
            check.key == "overall buckling"
            and any(isclose(check.demand, other.demand, rel_tol=1e-3) for other in shown)
        ):
            continue
        shown.append(check)
        under = f", under {check.case}" if check.case else ""
        by_hand = _by_hand(results, check)
        # A code's clauses have their own working.
        if check.counts or (matters and not code_of(results.design)):
            if check.working and not check.counts:
                parts.working.add(check.title + under, check.working()[0])
            parts.working.add(f"{check.title} by hand{under}", by_hand)
        elif by_hand is not None:
            by_hand = value_of(by_hand)
        hand = NOTHING if by_hand is None else Amount(by_hand)
        lines.append([check.title, check.case or NOTHING, Amount(check.demand), hand])
    if lines:
        titles = heads("Form", "Case", "Factor on the loads", "By hand")
        note = f"{IDEAL} {_BY_HAND}" if details(shown, Buckling) else IDEAL
        parts.tables.append(Table("Buckling", titles, lines, note, is_extra=not matters))
    # Bending alone may tip it sooner than all the loads do, where a tension holds it straight.
    overall = [each for each in details(checks, Buckling) if each[0].key == "overall buckling"]
    if overall:
        check, mode = min(overall, key=lambda each: each[0].demand)
        loaded = stability_of(results, results.case(check.case))
        assert loaded
        judged = next((c for c in shown if c.detail is mode and c.counts), check)
        parts.along += [_diagram(results, judged, mode)] if matters else []
        parts.assumptions += _assumptions(results, loaded)
        if not code_of(results.design):
            parts.not_checked.append("The effect of crookedness and of distortion on buckling.")


def _assumptions(results: Results, loaded: LoadedStability) -> list[str]:
    bracing, found = loaded.bracing, []
    if "twist" in loaded.stability.free:
        if any(support.acts_as_fork for support in bracing.supports):
            found.append(
                "Nothing that was typed twists the member, so its pins and rollers are taken to "
                "hold the twist."
            )
        found.append("For buckling, loads act at the shear centre unless they have an offset.")
        if any(not segment.section.shape for segment in results.member.segments):
            found.append(
                "A section that is given by its properties is taken as symmetric about both axes."
            )
    if not (bracing.is_known or results.labels.has(0, "unbraced_length")) and loaded.can_tip:
        found.append("No bracing was given, so only the supports hold the member sideways.")
    if bracing.unbraced == 0:
        found.append(
            "It is held sideways and against twist all along, so it can only buckle vertically."
        )
    if bracing.shortened or bracing.lengthened:
        found.append(
            "The unbraced length is taken between forks, under the greatest moment and compression "
            "of its span."
        )
    if missing := guessed(results, loaded):
        found.append(f"Buckling is only estimated, for want of {' and '.join(missing)}.")
    return found


def _diagram(results: Results, check: Check, mode: Buckling) -> Diagram:
    unit = results.display.unit("length")
    peaks = {name: float(values[np.abs(values).argmax()]) for name, values in mode.shape.items()}
    greatest = max(peaks.values(), key=abs)
    first, *others = (
        Curve(title, mode.x / unit.factor, mode.shape[name] / greatest)
        for name, title in _MOVEMENTS.items()
        if abs(peaks.get(name, 0.0) / greatest) > 0.02
    )
    alone = "" if others else f", {first.name}"
    return Diagram(
        f"Buckled shape{alone}, at {significant(mode.factor, 3)} times the loads",
        f"x [{unit.text}]",
        first.x,
        first.y,
        name=first.name if others else "",
        others=others,
        is_result=False,
        key=check.key,
    )


def _by_hand(results: Results, check: Check) -> Value | None:
    """Euler's load or Mcr over the greatest action, for the span in which it buckles."""
    mode = check.detail
    if not isinstance(mode, Buckling) or check.key == "service buckling":
        return None
    loaded = stability_of(results, results.case(check.case))
    assert loaded
    hand = _Hand(results, loaded, mode)
    if check.key == "lateral buckling":
        return hand.lateral()
    return hand.flexural() if check.key == "flexural buckling" else None


class _Hand:
    def __init__(self, results: Results, loaded: LoadedStability, mode: Buckling) -> None:
        self.loaded, self.mode, self.solution = loaded, mode, loaded.first_order
        moved = max(mode.shape, key=lambda name: np.abs(mode.shape[name]).max())
        self.is_vertical = moved == "y" and "twist" not in mode.shape
        bracing = loaded.bracing
        self.span: Stretch = bracing.stretch_at(mode.peak, "y" if self.is_vertical else "z")
        self.is_braced = not self.is_vertical and self.span in bracing.shortened
        self.is_braced |= not isnan(mode.between_forks)
        index = results.segments_at(mode.peak)[0]
        self.terms, self.segment = (
            terms_of(results).segments[index],
            self.solution.member.segments[index],
        )
        self.unbraced = terms_of(results).givens.label("unbraced_length")

    def _modulus(self, key: str, symbol: str, name: str) -> Any:
        estimate = Solved(symbol, "modulus", getattr(self.segment, key), f"{name}, estimated")
        return self.terms.material(key) or estimate

    def _length(self, of_overhang: float) -> Value:
        if self.is_braced:
            return self.unbraced
        if self.span.is_overhang:
            label = "Twice the overhang" if of_overhang == 2 else "The overhang"
            return Solved("L_b", "length", of_overhang * self.span.length, label)
        return Solved("L_b", "length", self.span.length, "Length between the points that hold it")

    def _greatest(self, what: str) -> tuple[float, float]:
        return self.loaded.extremes(what, self.loaded.pieces_in(self.span))

    def flexural(self) -> Value | None:
        section, compression = self.segment.section, -self._greatest("axial")[0]
        if compression <= 0:
            return None
        inertia = self.terms.property(
            "second_moment" if self.is_vertical else "second_moment_z", self.mode.peak
        )
        if section.product and len(self.mode.shape) > 1:
            least = section.second_moment_z + section.product * np.tan(principal_angle(section))
            inertia = Solved("I_min", "second moment", float(least), "Least second moment")
        youngs = self._modulus("youngs_modulus", "E", "Young's modulus")
        critical = buckling.euler_load(youngs, inertia, self._length(2))
        force = Solved("N_max", "force", compression, "Greatest compression in that length")
        return step(
            "λ_E", "ratio", critical / force, "Factor on the loads, by hand", buckling.EULER
        )

    def lateral(self) -> Value | None:
        sizes = {what: max(map(abs, self._greatest(what))) for what in ("moment", "moment z")}
        section = self.segment.section
        what, minor = "moment", "second_moment_z"
        if (
            sizes["moment z"] ** 2 * section.second_moment_z
            > sizes["moment"] ** 2 * section.second_moment
        ):
            what, minor = "moment z", "second_moment"
        if not sizes[what]:
            return None
        moment = Solved("M_max", "moment", sizes[what], "Greatest moment in that length")
        constant = section.warping_constant
        critical = buckling.lateral_moment(
            self._modulus("youngs_modulus", "E", "Young's modulus"),
            self._modulus("shear_modulus", "G", "Shear modulus"),
            self.terms.property(minor, self.mode.peak),
            self.terms.property("torsion_constant", self.mode.peak),
            Solved("C_w", "warping constant", constant, "Warping constant") if constant else 0.0,
            self._length(1),
            self._gradient_factor(what, moment),
        )
        return step(
            "λ_LT", "ratio", critical / moment, "Factor on the loads, by hand", buckling.LATERAL
        )

    def _gradient_factor(self, what: str, greatest: Value) -> Value:
        if self.is_braced or self.span.is_overhang:
            return 1.0
        quarters = np.linspace(self.span.start, self.span.end, 5)[1:4].tolist()
        label = "Size of the moment at a quarter point"
        a, b, c = (
            Solved(f"M_{mark}", "moment", size, label)
            if (size := abs(self.solution.at(what, x)))
            else 0.0
            for mark, x in zip("ABC", quarters, strict=True)
        )
        factor = smallest(12.5 * greatest / (2.5 * greatest + 3 * a + 4 * b + 3 * c), 3)
        return step(
            "C_1", "ratio", factor, "Factor for the shape of the moment diagram", "AISC 360, F1"
        )
