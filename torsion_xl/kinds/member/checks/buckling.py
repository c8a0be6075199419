"""Elastic, ideal buckling: as a strut, by tipping over sideways, and of a thin tube in shear."""

from collections.abc import Callable
from functools import partial
from math import hypot, inf, isnan, nan

import numpy as np

from ....calculation.analysis import Json
from ....calculation.check import Check
from ....calculation.figures import Diagram
from ....calculation.tables import NOTHING, Amount, Cell, Table, heads
from ....errors import Omission
from ....mechanics import buckling
from ....mechanics.formula import step
from ....mechanics.member.modes import Mode
from ....mechanics.member.solution import Peak
from ....mechanics.terms import Solved, Value
from ....tables.columns import Column
from ....tables.rows import BadInput
from ....units.formatting import significant
from ...common.columns import ALONG, BUCKLING_SAFETY
from ...common.materials import estimated_moduli
from ...common.section_working import IDEAL
from ...common.validity import SAFE_FROM_BUCKLING, buckling_check, is_thin_tube, positive_label
from ..results import Case, Results
from ..working.statics import statics_of
from ..working.stresses import stress_steps
from ..working.terms import terms_of
from .base import MemberCheck, ReportParts
from .lateral import lateral_buckling
from .strut import strut_of

_NO_LATERAL = "lateral-torsional buckling needs I, I horizontal and J"
_TITLES = {
    "flexural": "Flexural buckling",
    "lateral": "Lateral-torsional buckling",
    "shear": "Shear buckling",
}


class Buckling(MemberCheck):
    labels = (
        BUCKLING_SAFETY,
        Column(
            "unbraced_length", "Unbraced length", ALONG, "Lb, unrestrained length", symbol="L_b"
        ),
    )
    limits = ("buckling_safety",)

    def run(self, results: Results) -> None:
        self.safety = positive_label(
            results.labels, "buckling_safety", SAFE_FROM_BUCKLING if results.is_trial else nan
        )
        self.unbraced = results.labels.number(0, "unbraced_length")
        if self.unbraced < 0:
            raise BadInput(
                results.labels.problem(
                    0, "unbraced_length", "Unbraced length must not be negative", "#NUM!"
                )
            )
        self.least: dict[str, tuple[Check, str]] = {}  # with what was only estimated
        self.mode: Mode | None = None
        self.unknown: set[str] = set()
        for case in self.cases("strength"):
            self._together(case, self._flexural(case), self._lateral(case))
            self._tubes(case)
        for case in () if results.is_trial else results.cases:
            if case.combination.use == "service":
                self._in_service(case)
        for form, (check, estimated) in self.least.items():
            self._judge(form, check, estimated)
        for what in sorted(self.unknown):
            self.unused_limit(f"{what}; give them, or a Shape")
        if self.unbraced > 0 and _NO_LATERAL in self.unknown:
            self.left_out.append(
                results.labels.omission(
                    0,
                    "unbraced_length",
                    f"Unbraced length was not used, since {_NO_LATERAL}; give them, or a Shape",
                )
            )

    def _keep(
        self,
        form: str,
        case: Case,
        factor: float,
        steps: Callable[[], Value],
        estimated: str,
        x: float = nan,
        segment: int | None = None,
    ) -> bool:
        if form in self.least and self.least[form][0].demand <= factor:
            return False

        def working() -> tuple[Value, Value]:
            typed = terms_of(self.results).givens.label("buckling_safety")
            return steps(), typed if self.safety >= 1 else 1.0

        place = "" if segment is None else self.results.place(segment)
        self.least[form] = (
            Check(
                _TITLES[form],
                factor,
                nan,
                "ratio",
                f"{form} buckling",
                place,
                case.name,
                x,
                working=working,
            ),
            estimated,
        )
        return True

    def _judge(self, form: str, check: Check, estimated: str) -> None:
        if form == "lateral" and isnan(self.unbraced):
            text = (
                f"lateral-torsional buckling is at {significant(check.demand, 3)} times the loads "
                "if only the supports hold the beam sideways; give the Unbraced length, or 0 if "
                "it is held all along"
            )
            if check.demand < np.fmax(self.safety, 1):
                self.left_out.append(Omission("", text))
            elif check.demand < SAFE_FROM_BUCKLING:
                self.warnings.append(text)
            return
        checks, left_out = buckling_check(
            check, self.safety, "" if self.results.is_trial else estimated
        )
        self.checks += checks
        self.left_out += left_out

    def _flexural(self, case: Case) -> float:
        strut, segments = strut_of(self.results, case), self.results.member.segments
        if strut is None:
            return inf
        if any(isnan(s.section.second_moment + s.section.second_moment_z) for s in segments):
            self.unknown.add("buckling as a strut needs I and I horizontal")
        if not strut.modes:
            return inf
        mode = strut.modes[0]
        steps = partial(
            Solved, "λ_cr", "ratio", mode.value, "Least eigenvalue of the member on its supports"
        )
        if self._keep("flexural", case, mode.value, steps, strut.estimated):
            self.mode = mode
        return mode.value

    def _lateral(self, case: Case) -> float:
        least = inf
        for span in (
            lateral_buckling(self.results, case, self.unbraced) if self.unbraced != 0 else ()
        ):
            if span is None:
                self.unknown.add(_NO_LATERAL)
            else:
                self._keep("lateral", case, span.factor, span.steps, span.estimated, span.x)
                least = min(least, span.factor)
        return least

    def _together(self, case: Case, flexural: float, lateral: float) -> None:
        """Compression lowers the moment at which a beam tips over: (M/Mcr)² = 1 − P/Pcr."""
        if inf in (flexural, lateral) or self.results.is_trial:
            return
        factor = 1 / (0.5 / flexural + hypot(0.5 / flexural, 1 / lateral))
        usual = 1.0 if isnan(self.unbraced) else SAFE_FROM_BUCKLING
        needed = usual if isnan(self.safety) else max(self.safety, 1.0)
        if factor < needed <= min(flexural, lateral):
            self.left_out.append(
                Omission(
                    "",
                    "under its compression and its bending together, it buckles at about "
                    f"{significant(factor, 3)} times the loads"
                    + (f" of {case.name}" if case.name else "")
                    + f", where {needed:g} is needed; stiffen it or brace it",
                )
            )

    def _in_service(self, case: Case) -> None:
        """The movements of a member that has buckled mean nothing."""
        strut = strut_of(self.results, case)
        spans = lateral_buckling(self.results, case, self.unbraced) if self.unbraced != 0 else ()
        factors = [mode.value for mode in strut.modes] if strut else []
        factor = min([inf, *factors, *(span.factor for span in spans if span)])
        checked = min([1.0, *(check.demand for check, _ in self.least.values())])
        if factor < checked:
            self.left_out.append(
                Omission(
                    "",
                    f"it buckles at {significant(factor, 3)} times the loads of {case.name}, which "
                    "is for service only; clear its Use, so that its strength is checked too",
                )
            )

    def _tubes(self, case: Case) -> None:
        results, layout = self.results, self.results.layout
        length = layout.end - layout.start
        for index, segment in enumerate(
            results.member.segments if "torque" in case.solution.actions else ()
        ):
            ends = [results.round_sizes(index, x) for x in (segment.start, segment.end)]
            if (
                not any(is_thin_tube(*sizes) for sizes in ends)
                or not (peak := case.solution.peak("tau", index)).value
            ):
                continue
            youngs = estimated_moduli(segment.youngs_modulus, segment.shear_modulus)[0]
            sizes = min(ends, key=lambda sizes: 1 - sizes[1] / sizes[0])
            factor = buckling.tube_stress(youngs, *sizes, length) / peak.value
            estimated = "a Material, E or G" * (
                isnan(segment.youngs_modulus) and isnan(segment.shear_modulus)
            )
            self._keep(
                "shear",
                case,
                factor,
                partial(self._tube_steps, case, peak, youngs, sizes),
                estimated,
                peak.x,
                index,
            )

    def _tube_steps(
        self, case: Case, peak: Peak, youngs: float, sizes: tuple[float, float]
    ) -> Value:
        statics = statics_of(self.results, case)
        segment, layout = statics.terms.segments[peak.segment], statics.layout
        modulus = segment.material("youngs_modulus") or Solved(
            "E", "modulus", youngs, "Young's modulus, estimated"
        )
        own = (
            [
                Solved(symbol, "size", size, label)
                for symbol, size, label in zip("Dd", sizes, ("Diameter", "Bore"), strict=True)
            ]
            if segment.tapers
            else segment.round_sizes(0.0)
        )
        critical = buckling.tube_stress(
            modulus,
            own[0],
            own[1],
            Solved("L", "length", layout.end - layout.start, "Length of the member"),
        )
        return step(
            "λ_τ",
            "ratio",
            critical / stress_steps(statics, "tau", peak),
            "Factor on the loads at buckling",
            buckling.TUBE,
        )

    def as_json(self) -> Json:
        return {
            "buckling": {
                form: self.least[form][0].demand if form in self.least else None for form in _TITLES
            }
        }

    def named_results(self) -> dict[str, tuple[float, str]]:
        return {
            f"{form} buckling": (check.demand, "ratio") for form, (check, _) in self.least.items()
        }

    def show(self, parts: ReportParts) -> None:
        parts.not_checked += [f"{text[0].upper()}{text[1:]}." for text in sorted(self.unknown)]
        lines: list[list[Cell]] = []
        for check, estimated in self.least.values():
            lines.append(
                [
                    check.title,
                    check.case or NOTHING,
                    Amount(check.demand),
                    f"An estimate, for want of {estimated}" if estimated else NOTHING,
                ]
            )
            if check.working and not any(
                own.key == check.key and own.counts for own in self.checks
            ):
                parts.working.add(
                    check.title + (f", under {check.case}" if check.case else ""),
                    check.working()[0],
                )
        if lines:
            parts.tables.append(
                Table(
                    "Buckling", heads("Form", "Case", "Factor on the loads", "Remark"), lines, IDEAL
                )
            )
        if "lateral" in self.least:
            parts.assumptions.append(
                "For lateral-torsional buckling the section is taken as symmetric, and held "
                "against twist at each support or brace. Loads act at the shear centre, unless "
                "Offset y puts them above it."
            )
        if self.mode and self.results.actions & {"y", "z"}:
            parts.assumptions.append(
                "The results, the chosen sizes and the greatest factor on the loads leave out the "
                "further bending that compression causes. Where it would break a limit at these "
                "loads, the PASS is withheld."
            )
        if self.mode:
            (x, y), unit = self.mode.points(), self.results.display.unit("length")
            plane = "horizontal" if self.mode.plane == "z" else "vertical"
            title = f"Buckling mode, {plane}, at {significant(self.mode.value, 3)} times the loads"
            parts.along.append(
                Diagram(
                    title,
                    f"x [{unit.text}]",
                    x / unit.factor,
                    y,
                    is_result=False,
                    key="flexural buckling",
                )
            )
            parts.not_checked.append(
                "Torsional buckling of a strut, and the effect of crookedness."
            )
