"""Checks a schedule. Rows that give the same inputs are calculated together, as arrays."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from math import isnan, nan

import numpy as np

from ...calculation.analysis import RowAnalysis
from ...calculation.check import Check, Findings, Role
from ...data.materials import find_material, property_of
from ...errors import Omission, Problem, TorsionError
from ...files.grid import column_letters
from ...mechanics.formula import OUT_OF_RANGE, BrokenRule, check_sign
from ...mechanics.member.searches import boundary
from ...mechanics.sections import Section, round_section
from ...mechanics.shapes import SHAPES
from ...mechanics.terms import Array, Indices
from ...tables.rows import BadInput, Design
from ...tables.words import words
from ...units.formatting import PASS_LIMIT
from ...units.systems import Display
from ..common.review import (
    SMALL_STRAIN,
    least_factor,
    review,
    shaft_in_torsion,
    unused_safety_factor,
    yielding,
)
from ..common.sections import SIZES, RowSections
from ..common.shaft import check_shaft, section_values
from ..common.validity import shown
from .columns import RESULTS

_INPUTS = (
    *("torque", "power", "speed", "length", "shear_modulus", "service_factor", "kt"),
    *("allowable_shear", "allowable_stress", "allowable_twist", "yield_stress", "safety_factor"),
    *SIZES,
)
IN_JSON = (
    *("torque", "diameter", "bore", "required_diameter", "torsion_constant", "tau_max"),
    *("shear_strain", "twist", "twist_rate", "stress_utilisation", "twist_utilisation"),
    "permissible_torque",
)
_KEPT = (*IN_JSON, "nominal_stress", "shear_limit", "height", "width", "side", "web", "flange")
_OF_COLUMN = {"torque_used": "torque", "chosen_diameter": "diameter"}
_GOVERNS = {"tau": "stress", "twist": "twist", "twist rate": "twist", "shear buckling": "buckling"}
NO_FINDINGS = Findings()
# The input that a number under a result's header was most likely meant as.
_AS_INPUT = {
    "required_diameter": "Diameter",
    "chosen_diameter": "Diameter",
    "twist": "Allowable twist",
    "torque_used": "Torque",
    "permissible_torque": "Torque",
}
_PARTS = {"segment", "portion", "step"}  # headers over the names of the parts of one shaft
_STRENGTHS = ("yield_stress", "allowable_shear", "allowable_stress")


class Schedule(RowAnalysis):
    """`given` and `results` hold an array for each key, in SI, with NaN where there is none."""

    def __init__(self, design: Design, display: Display) -> None:
        self.design, self.display, self.rows = design, display, design.tables["schedule"]
        rows = self.rows
        self.faults = {row: list(problems) for row, problems in rows.problems.items()}
        self.results = {key: np.full(len(rows), np.nan) for key in _KEPT}
        self.given = {key: rows.numbers[key].copy() for key in _INPUTS if key in rows.numbers}
        self.sections = RowSections(design, rows)
        is_plain = "shape" not in rows.texts and "root_radius" not in rows.numbers
        self.shapes = ["round" if is_plain else self._shape(row) for row in range(len(rows))]
        self.reviews: dict[int, Findings] = {}  # of the rows in which something was found
        self._interpret()
        self._check_all()
        if self._size_for_yield():
            self._check_all()
        self._review()
        self._compare_typed_results()
        self._doubt_total_twist()

    def name(self, row: int) -> str:
        line = self.rows.lines[row]
        if name := self.rows.text(row, "name"):
            return name
        return (
            f"Column {column_letters(line)}"
            if self.rows.is_turned
            else f"Row {line + 1}"
            if self.rows.offsets
            else "Shaft"
        )

    def values(self, row: int) -> dict[str, float]:
        columns = (*self.given.items(), *self.results.items())
        return {key: value for key, values in columns if not isnan(value := values.item(row))}

    def _shape(self, row: int) -> str:
        try:
            return (
                self.sections.shape(row)
                if row not in self.faults
                else self.rows.text(row, "shape") or "round"
            )
        except BadInput as error:
            self.faults[row] = list(error.problems)
        except TorsionError as error:
            self.faults[row] = [self.rows.problem(row, "shape", str(error), error.code)]
        return self.rows.text(row, "shape")

    def _interpret(self) -> None:
        """Tell a twist per length from a twist, look up materials, and read a bore of 0 as none."""
        rows, given = self.rows, self.given
        given.pop("allowable_twist", None)
        for key in rows.keys_of("allowable_twist"):
            is_rate = np.array(
                [bool(u and u.dimensions.length) for u in rows.units[key]], dtype=bool
            )
            for own, is_own in (("allowable_twist", ~is_rate), ("allowable_rate", is_rate)):
                values = np.where(is_own, rows.numbers[key], np.nan)
                given[own] = np.fmin(given.get(own, np.nan), values)
        for key in ("bore", "bore_ratio"):
            if key in given:
                given[key][given[key] == 0] = np.nan
        modulus = given.setdefault("shear_modulus", np.full(len(rows), np.nan))
        strength = given.setdefault("yield_stress", np.full(len(rows), np.nan))
        for row, name in enumerate(rows.texts.get("material", ())):
            try:
                is_described = not find_material(name) and any(
                    rows.has(row, key) for key in _STRENGTHS
                )
                if (
                    name
                    and np.isnan(modulus[row])
                    and (rows.has(row, "allowable_twist") or not is_described)
                ):
                    modulus[row] = property_of(name, "shear_modulus")
            except TorsionError as error:
                self.faults.setdefault(row, []).append(rows.problem(row, "material", str(error)))
            if (
                rows.has(row, "safety_factor")
                and np.isnan(strength[row])
                and (known := find_material(name))
            ):
                strength[row] = known.yield_stress
        for key in ("buckling_safety", "youngs_modulus"):
            for row in np.flatnonzero(rows.column(key) <= 0).tolist():
                self.faults[row] = [
                    rows.problem(
                        row, key, f"{rows.name_of(key)} must be greater than zero", "#NUM!"
                    )
                ]

    def _check_all(self) -> None:
        for shape, keys, group in self._groups():
            self._check_group(shape, keys, group)

    def _size_for_yield(self) -> bool:
        """Finds a larger diameter for each sized shaft that its limits would let yield."""
        least = np.full(len(self.rows), np.nan)
        for row in np.flatnonzero(~np.isnan(self.results["required_diameter"])).tolist():
            if not (self.rows.text(row, "material") or self.rows.has(row, "yield_stress")):
                continue
            values = self.values(row)
            excess = partial(self._over_yield, row, values)
            if excess(values["required_diameter"]) > PASS_LIMIT:
                least[row] = boundary(
                    excess,
                    passing=1e3 * values["required_diameter"],
                    failing=values["required_diameter"],
                )
        if np.isnan(least).all():
            return False
        self.given["elastic_diameter"] = least
        return True

    def _over_yield(self, row: int, values: Mapping[str, float], diameter: float) -> float:
        bore = (
            values["bore_ratio"] * diameter if "bore_ratio" in values else values.get("bore", 0.0)
        )
        section = round_section(diameter, bore)
        stress = abs(values["torque"]) / section.torsion_modulus
        own = {"nominal_stress": stress, "tau_max": stress * values.get("kt", 1.0)}
        doubts = yielding(shaft_in_torsion(self.rows, row, "", section, own), self.display)
        return max((doubt.utilisation for doubt in doubts if not doubt.only_warns), default=0.0)

    def _groups(self) -> Iterator[tuple[str, list[str], Indices]]:
        keys = list(self.given)
        pattern = sum(~np.isnan(self.given[key]) * 2**bit for bit, key in enumerate(keys))
        groups = defaultdict(list)
        for row, signature in enumerate(
            zip(self.shapes, np.asarray(pattern).tolist(), strict=True)
        ):
            if row not in self.faults:
                groups[signature].append(row)
        for (shape, bits), members in groups.items():
            own = (key for bit, key in enumerate(keys) if bits >> bit & 1)
            yield (
                shape,
                [key for key in own if key not in SIZES or shape not in self.sections.solved],
                np.array(members),
            )

    def _check_group(self, shape: str, keys: list[str], group: Indices) -> None:
        """Rows that break a rule are set aside, and the rest are tried again."""
        rows, section = self.rows, self.sections.solved.get(shape)
        step, step_unit = self.display.size_step
        while len(group):
            given = {key: self.given[key][group] for key in keys}
            try:
                for key, values in given.items():
                    check_sign(key, values)
                with np.errstate(all="ignore"):
                    found = check_shaft(
                        shape,
                        given | (section_values(section) if section else {}),
                        step * step_unit.factor,
                    )
            except TorsionError as error:
                broken = np.broadcast_to(
                    error.broken if isinstance(error, BrokenRule) else True, len(group)
                )
                self.faults |= {row: [rows.explain(row, error)] for row in group[broken].tolist()}
                group = group[~broken]
                continue
            finite = np.ones(len(group), dtype=bool)
            for key in found.keys() - {"permissible_torque"}:
                finite &= np.isfinite(found[key])
            self.faults |= {
                row: [rows.problem(row, "", OUT_OF_RANGE, "#NUM!")]
                for row in group[~finite].tolist()
            }
            for key in found.keys() & set(_KEPT):
                self.results[key][group] = np.where(
                    finite & np.isfinite(found[key]), found[key], np.nan
                )
            return

    def _review(self) -> None:
        rows, results = self.rows, self.results
        # A stout round shaft with no material and small strains has nothing more to look at.
        may_matter = (
            (results["bore"] > 0.9 * results["diameter"])
            | (results["shear_strain"] > SMALL_STRAIN)
            | ~np.isnan(rows.column("yield_stress"))
        )
        may_matter |= np.array(self.shapes) != "round"
        if "material" in rows.texts:
            may_matter |= np.array(rows.texts["material"]) != ""
        for row in np.flatnonzero(may_matter & ~np.isnan(results["tau_max"])).tolist():
            values, shape = self.values(row), self.shapes[row]
            section = self.sections.solved.get(shape) or _plain_section(shape, values)
            shaft = shaft_in_torsion(rows, row, self.name(row), section, values)
            try:
                found = Findings.of(
                    review(shaft, self.display, rows.number(row, "buckling_safety"))
                )
            except BadInput as error:
                self.faults[row] = list(error.problems)
                continue
            if any(found):
                self.reviews[row] = found
            for check in found.checks:
                if not isnan(check.limit):
                    most = abs(values["torque"]) / check.utilisation
                    results["permissible_torque"][row] = min(
                        values.get("permissible_torque", nan), most
                    )

    def _compare_typed_results(self) -> None:
        for column in (column for column in RESULTS if column.key in self.rows.typed_results):
            typed = self.rows.typed_results[column.key]
            name = self.rows.typed_names.get(f"typed {column.key}", column.title)
            ours = np.abs(
                self._judge()[2] if column.key == "utilisation" else self.result(column.key)
            )
            for row in np.flatnonzero(
                ~np.isnan(typed) & ~(np.abs(typed - ours) <= 0.01 * ours)
            ).tolist():
                if row not in self.faults:
                    own = ours[row]
                    result = (
                        "we have no such result"
                        if isnan(own)
                        else f"our result is {shown(own, column.kinds[0], self.display)}"
                    )
                    message = (
                        f"a number is typed under {name}, which is a result, but {result}; if it "
                        "is "
                        f"an input, head it {_AS_INPUT.get(column.key, 'Allowable shear')}, and if "
                        "not clear it"
                    )
                    self._withhold(row, self.rows.omission(row, f"typed {column.key}", message))

    def _withhold(self, row: int, omission: Omission) -> None:
        own = self.reviews.get(row, NO_FINDINGS)
        self.reviews[row] = own._replace(left_out=[*own.left_out, omission])

    def _doubt_total_twist(self) -> None:
        """Where the rows may be the segments of one shaft, a limit may be on their sum."""
        rows, labels = self.rows, self.design.labels
        key = labels.key_of_kind(0, "allowable_twist", "angle")
        is_total = bool(key) and "total" in labels.headers[key].senses
        if not is_total and not (
            key and _PARTS.intersection(words(rows.typed_names.get("name", "")))
        ):
            return
        total = float(np.nansum(np.abs(self.results["twist"])))
        if len(rows) > 1 and total > labels.number(0, key) * PASS_LIMIT:
            text = (
                f"{labels.name_of(key)} was applied to each row alone, and together they twist "
                f"{shown(total, 'angle', self.display)}; for one shaft, use tables titled Segments "
                "and Loads, and for a limit on each row, make it a column"
            )
            for row in range(len(rows)):
                self._withhold(row, labels.omission(0, key, text))

    def parts(self) -> Iterator[Findings]:
        rows, empty = self.rows, np.full(len(self.rows), np.nan)
        everywhere = [each for each in self.design.left_out if each.lines is None]
        somewhere = [each for each in self.design.left_out if each.lines is not None]
        columns = [self.results[key] for key in ("tau_max", "shear_limit", "twist", "twist_rate")]
        columns += [self.given.get(key, empty) for key in ("allowable_twist", "allowable_rate")]
        for row, (tau, limit, twist, rate, most_twist, most_rate) in enumerate(
            zip(*(c.tolist() for c in columns), strict=True)
        ):
            left_out = (
                everywhere + [each for each in somewhere if each.concerns(rows.lines[row])]
                if somewhere
                else everywhere
            )
            if row in self.faults:
                yield Findings((), left_out, self.faults[row]).weighed(rows.lines[row])
                continue
            place, own = f"in {self.name(row)}", self.reviews.get(row, NO_FINDINGS)
            role = Role.NEEDED if isnan(most_twist) and isnan(most_rate) else Role.ASKED
            checks = [
                Check("Shear stress", tau, limit, key="tau", place=place, segment=row, role=role)
            ]
            if not isnan(most_rate):
                checks.append(
                    Check("Twist per length", rate, most_rate, "twist rate", "twist rate", place)
                )
            if not isnan(twist) and (isnan(most_rate) or not isnan(most_twist)):
                checks.append(Check("Twist", twist, most_twist, "angle", "twist", place))
            found = Findings([*checks, *own.checks], [*left_out, *own.left_out], (), own.cautions)
            yield found.weighed(rows.lines[row]) if left_out else found

    @cached_property
    def _rows_judged(self) -> tuple[list[str], list[str], Array]:
        return self._judge()

    def _judge(self) -> tuple[list[str], list[str], Array]:
        """Each row's verdict, what governs it, and its utilisation: all in one pass."""
        verdicts, governs, ratios = [], [], []
        for part in self.parts():
            verdict, check = part.judged()
            verdicts.append(verdict)
            governs.append(_GOVERNS[check.key] if check else "")
            ratios.append(check.utilisation if check else nan)
        return verdicts, governs, np.array(ratios)

    @cached_property
    def verdicts(self) -> list[str]:
        return self._rows_judged[0]

    @property
    def governs(self) -> list[str]:
        return self._rows_judged[1]

    def result(self, key: str) -> Array:
        return (
            self._rows_judged[2] if key == "utilisation" else self.results[_OF_COLUMN.get(key, key)]
        )

    @property
    def utilisations(self) -> Array:
        return self.result("utilisation")

    def own_problems(self) -> list[Problem]:
        return [
            *self.design.all_problems(),
            *(problem for row in sorted(self.faults) for problem in self.faults[row]),
        ]

    def own_omissions(self) -> list[Omission]:
        return [omission for row in sorted(self.reviews) for omission in self.reviews[row].left_out]

    def cautions(self) -> list[str]:
        own = [each for row in sorted(self.reviews) for each in self.reviews[row].cautions]
        return [str(each) for each in (*own, *unused_safety_factor(self.rows))]

    def buckling_factor(self, row: int) -> float:
        return least_factor(self.reviews.get(row, NO_FINDINGS).checks, "shear") or nan


def _plain_section(shape: str, values: Mapping[str, float]) -> Section:
    """Just enough of a standard shape for a review; its outline would take far longer."""
    known = SHAPES[shape]
    sizes = {size: values.get(size, 0.0) for size in known.sizes}
    nominal = values["nominal_stress"]
    return Section(
        shape,
        sizes,
        torsion_constant=values["torsion_constant"],
        torsion_modulus=abs(values["torque"]) / nominal if nominal else nan,
        walls=known.walls,
        stoutness=float(known.stoutness(**sizes)) if known.stoutness else 0.0,
    )
