"""Fatigue and first-cycle yield, at each notch and at the worst plain section of each segment."""

from collections.abc import Iterator
from functools import partial
from math import isnan, nan

from ....calculation.analysis import Json, or_null
from ....calculation.check import Check, Role
from ....errors import Omission
from ....mechanics.fatigue import CRITERIA, FINISHES
from ....mechanics.terms import Value
from ....tables.columns import Column
from ...common.columns import RATIO, STRESS
from ...common.validity import positive_label
from ..results import Results
from ..working.terms import terms_of
from . import notches
from .base import MemberCheck, ReportParts
from .fatigue_report import show_fatigue
from .fatigue_sections import Method, Spot

_LABELS = (
    Column(
        "fatigue_safety",
        "Fatigue safety",
        RATIO,
        "fatigue safety factor, fatigue factor of safety",
        symbol="n_req",
    ),
    Column("criterion", "Fatigue criterion", (), "criterion", words=dict(CRITERIA)),
    Column("finish", "Finish", (), "surface finish, surface", words=dict(FINISHES)),
    Column("reliability", "Reliability", RATIO),
    Column("edition", "Edition", RATIO, "Shigley edition"),
    Column("torque_variation", "Torque variation", RATIO, symbol="v"),
    Column("rotating", "Rotating", words={"yes": "y, true", "no": "n, false"}),
    Column("cycles", "Life", RATIO, "design life, cycles, life in cycles"),
)
_ENDURANCE = Column("endurance_limit", "Endurance limit", STRESS, "Se, fatigue limit")
_NUMBERS = (
    "kt",
    "kts",
    "kf",
    "kfs",
    "endurance_limit",
    "alternating_stress",
    "mean_stress",
    "fatigue_safety",
    "yield_safety",
    "life",
)


class Fatigue(MemberCheck):
    labels = _LABELS
    tables = (notches.TABLE,)
    columns = {"segments": (_ENDURANCE,)}  # noqa: RUF012
    limits = ("fatigue_safety", "cycles")
    grows_with_bending = True

    def run(self, results: Results) -> None:
        self.spots: list[Spot] = []  # each in its worst case
        labels, rows = results.labels, results.design.tables["notches"]
        self.safety = positive_label(
            labels, "fatigue_safety", 1.0 if labels.has(0, "cycles") else nan
        )
        if isnan(self.safety):
            asked = [
                labels.place(0, c.key)
                for c in _LABELS
                if labels.has(0, c.key)
                or (labels.text(0, c.key) and c.key not in ("finish", "rotating"))
            ]
            asked += [rows.place(0)] if len(rows) else []
            asked += [
                results.segment_rows.place(i, "endurance_limit")
                for i in range(len(results.segment_rows))
                if results.segment_rows.has(i, "endurance_limit")
            ]
            if not asked or results.is_trial:
                return
            self.left_out.append(
                Omission(
                    asked[0], "fatigue has no limit to pass; give a Fatigue safety, such as 1.5"
                )
            )
        if results.layout.bonded:
            self.left_out.append(
                Omission(
                    "",
                    "fatigue is not worked out for bonded segments; check each part on a sheet of "
                    "its own",
                )
            )
            return
        self.method = method = Method(results)
        listed = notches.read_notches(results)
        self.left_out += [*method.left_out, *notches.unlisted_steps(results, listed)]
        cases = self.cases("strength")
        for each_case in zip(*(method.spots(case, listed) for case in cases), strict=True):
            self._add([spot for spot in each_case if spot])
        self.left_out += method.unknown_factors
        self.warnings += self._cautions() if not results.is_trial else []
        if not self.checks and not self.left_out:
            self.unused_limit("nothing stresses the shaft; add its loads, or clear it")

    def _add(self, spots: list[Spot]) -> None:
        for what, title in (("fatigue", "Fatigue safety"), ("yield", "Yield safety")):
            key = f"{what}_safety"
            known = [spot for spot in spots if not isnan(spot.values[key])]
            if known:
                spot = min(known, key=lambda each: each.values[key])
                self.spots += [spot] * (what == "fatigue")
                limit, role = (
                    (1.0, Role.IMPLIED) if isnan(self.safety) else (self.safety, Role.ASKED)
                )
                place = (
                    self.results.place(spot.notch.segment)
                    if spot.notch.kind == "plain"
                    else f"at {spot.notch.name}"
                )
                self.checks.append(
                    Check(
                        title,
                        spot.values[key],
                        limit,
                        "ratio",
                        f"{what} safety",
                        place,
                        spot.case.name,
                        spot.notch.x,
                        spot.notch.segment,
                        role,
                        True,
                        partial(self._working, spot, key, limit),
                    )
                )

    def _working(self, spot: Spot, key: str, limit: float) -> tuple[Value, Value]:
        typed = terms_of(self.results).givens.label("fatigue_safety")
        return self.method.steps(spot)[key], limit if typed is None else typed

    def _cautions(self) -> Iterator[str]:
        method, results = self.method, self.results
        if not method.is_rotating:
            yield (
                "the shaft is not rotating, so its bending is taken as steady; only Torque "
                "variation makes its stress alternate"
            )
        signs = {
            case.solution.peak("torque").value > 0
            for case in results.under("strength")
            if "torque" in case.solution.actions
        }
        if len(signs) > 1 and not method.variation:
            yield (
                "the torque turns round between the cases, and each is taken as steady; if that "
                "happens often, give a Torque variation"
            )

    def as_json(self) -> Json:
        def listed(is_plain: bool) -> list[Json]:
            return [
                {
                    "name": s.notch.name,
                    "x": s.notch.x,
                    "case": s.case.name or None,
                    **{key: or_null(s.values[key]) for key in _NUMBERS},
                }
                for s in self.spots
                if (s.notch.kind == "plain") == is_plain
            ]

        return {"notches": listed(False), "plain_sections": listed(True)}

    def named_results(self) -> dict[str, tuple[float, str]]:
        found = {
            f"{key.replace('_', ' ')} of {spot.notch.name.casefold()}": (
                spot.values[key],
                "stress" if key.endswith(("stress", "limit")) else "ratio",
            )
            for spot in reversed(self.spots)
            for key in _NUMBERS
            if not isnan(spot.values[key])
        }
        return found | {
            check.key: (check.demand, "ratio")
            for check in sorted(self.checks, key=lambda check: -check.demand)
        }

    def show(self, parts: ReportParts) -> None:
        if self.spots:
            show_fatigue(parts, self.method, self.spots, self.safety)
