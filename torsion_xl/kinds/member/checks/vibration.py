"""Torsional frequencies and critical speeds, and how far the running speed is from them."""

from functools import cached_property, partial
from math import isnan, nan, pi

import numpy as np

from ....calculation.analysis import Json
from ....calculation.figures import Feature
from ....calculation.working import Working
from ....data.materials import STANDARD_GRAVITY
from ....errors import InputError, TorsionError
from ....mechanics.elements import disc_inertia
from ....mechanics.formula import step
from ....mechanics.member.model import Load, Member
from ....mechanics.member.modes import Disc, Mode, Vibration, planes_of
from ....mechanics.terms import Solved, Tabulated, Value, root, total
from ....tables.columns import Column, TableSpec
from ....tables.rows import BadInput, Design
from ...common import resonance
from ...common.columns import BORE, DENSITY, DIAMETER, MATERIAL, SIZE
from ...common.materials import property_in
from ...common.resonance import Resonances
from ..columns import AT, NAME
from ..inputs import read_rows, require_positive
from ..results import Results
from ..working.terms import terms_of
from .base import MemberCheck, ReportParts

_COLUMNS = (
    NAME,
    AT,
    Column("mass", "Mass", ("mass",), "m, weight"),
    resonance.inertia_column("inertia", "Inertia"),
    DIAMETER,
    Column("width", "Width", SIZE, "b, thickness"),
    BORE,
    MATERIAL,
    DENSITY,
)
_PLURALS = {"inertia": "torsional frequencies", "mass": "critical speeds"}
_MOST_BY_HAND = 8  # discs in an estimate


def discs_of(design: Design, member: Member) -> list[Disc]:
    """A mass or an inertia that is not typed comes from the disc's sizes, or else is 0."""
    rows = design.tables["discs"]

    def disc(row: int) -> Disc:
        x, diameter, bore = (
            rows.number(row, "at"),
            rows.number(row, "diameter"),
            rows.number(row, "bore", 0.0),
        )
        require_positive(rows, row, "diameter", "width")
        under = [
            s
            for s in member.segments
            if s.start - 1e-9 * abs(s.end) <= x <= s.end + 1e-9 * abs(s.end)
        ]
        if not under:
            raise BadInput(rows.problem(row, "at", "give a position in At that is on the member"))
        mass, inertia = rows.number(row, "mass"), rows.number(row, "inertia")
        if mass < 0 or inertia < 0:
            raise InputError("Mass and Inertia must not be negative")
        if isnan(mass) and rows.has(row, "width"):
            own = property_in(rows, row, "unit_weight")
            mass = (
                (under[0].unit_weight if isnan(own) else own)
                / STANDARD_GRAVITY
                * pi
                / 4
                * (diameter**2 - bore**2)
                * rows.number(row, "width")
            )
            if not mass > 0:
                raise InputError(
                    "to find this disc's mass, give its Diameter, and a Material or Density"
                )
        if isnan(inertia) and mass > 0 and not isnan(diameter):
            inertia = float(disc_inertia(mass, diameter, bore))
        if isnan(mass) and isnan(inertia):
            raise InputError("give this disc a Mass, an Inertia, or a Diameter and a Width")
        return Disc(x, float(np.nan_to_num(mass)), float(np.nan_to_num(inertia)))

    return read_rows(rows, disc)


class Resonance(MemberCheck):
    labels = resonance.LABELS
    tables = (TableSpec("discs", _COLUMNS, (("at",),), "dis[ck]s?", takes_labels=()),)
    fixes_sizes = grows_with_load = False

    @classmethod
    def needs_no_load(cls, design: Design) -> bool:
        return bool(len(design.tables["discs"])) or design.labels.has(0, "speed_margin")

    @classmethod
    def added_loads(cls, design: Design, member: Member) -> list[Load]:
        """The weight of the discs, wherever a self weight load acts."""
        found = []
        for load in (load for load in member.loads if load.kind == "self weight"):
            for disc in discs_of(design, member):
                if disc.mass and not (disc.at < load.at or disc.at > load.to):
                    weight = disc.mass * STANDARD_GRAVITY * (-1 if load.plane == "-x" else 1)
                    is_axial = load.action == "axial"
                    found.append(
                        Load(
                            "axial" if is_axial else "force",
                            disc.at,
                            weight,
                            plane="y" if is_axial else load.plane,
                            case=load.case,
                        )
                    )
        return found

    def run(self, results: Results) -> None:
        self.discs, self.rows = (
            discs_of(results.design, results.member),
            results.design.tables["discs"],
        )
        self.orders = resonance.orders_of(results.labels)
        self.is_asked = self.needs_no_load(results.design) or bool(results.labels.text(0, "orders"))
        self.reasons: dict[str, str] = {}  # why there are no modes of a kind
        speeds = {
            abs(speed)
            for speed in results.design.tables["loads"].column("speed").tolist()
            if not isnan(speed)
        }
        self.speed = results.labels.number(0, "speed", speeds.pop() if len(speeds) == 1 else nan)
        if self.is_asked:
            self.checks, self.left_out = resonance.margin_checks(
                results.labels,
                self.speed,
                self.groups,
                results.display,
                lambda: terms_of(results).givens,
            )
            self._account()

    def _vibration(self, plane: str, count: int) -> Vibration:
        member = self.results.member
        densities = [
            float(np.nan_to_num(s.unit_weight)) / STANDARD_GRAVITY for s in member.segments
        ]
        return Vibration(member, self.discs, densities, plane, count)

    def _lowest(self, plane: str, count: int) -> list[Mode]:
        return self._vibration(plane, count).modes()

    def _modes(self, key: str, planes: list[str], highest: float) -> list[Mode]:
        """A shaft's own modes would mislead if its discs had nothing to add to them."""
        if self.discs and not any(
            disc.inertia if key == "inertia" else disc.mass for disc in self.discs
        ):
            self.reasons[key] = f"no disc has {'an Inertia' if key == 'inertia' else 'a Mass'}"
            return []
        try:
            if not planes:
                raise InputError("E and I were not given")
            found = [
                mode
                for plane in planes
                for mode in resonance.enough_modes(partial(self._lowest, plane), highest)
            ]
        except TorsionError as error:
            self.reasons[key] = str(error)
            return []
        return sorted(found, key=lambda mode: mode.value)

    @cached_property
    def groups(self) -> list[Resonances]:
        speed = abs(float(np.nan_to_num(self.speed))) * self.is_asked
        return [
            Resonances(
                "Torsional frequency",
                self._modes("inertia", ["torque"], 2 * speed * max(self.orders)),
                self.orders,
            ),
            Resonances(
                "Critical speed",
                self._modes("mass", planes_of(self.results.layout), 2 * speed),
                [1.0],
            ),
        ]

    def _account(self) -> None:
        rows, results = self.rows, self.results
        is_held = any(support.holds("y") for support in results.member.supports)
        for key, group in zip(("inertia", "mass"), self.groups, strict=True):
            typed = [row for row in range(len(rows)) if rows.number(row, key) > 0]
            if typed and key in self.reasons:
                text = f"{_PLURALS[key]} were not worked out: {self.reasons[key]}"
                if not isnan(self.speed) and (key == "inertia" or is_held):
                    self.left_out.append(rows.omission(typed[0], key, text))
                else:
                    self.warnings.append(text)
            lacking = [
                row
                for row, disc in enumerate(self.discs)
                if not (disc.inertia if key == "inertia" else disc.mass) and not rows.has(row, key)
            ]
            self.warnings += [
                f"{rows.place(row, key)}: this disc has no {key.capitalize()}, so the "
                f"{_PLURALS[key]} are too high"
                for row in lacking
                if group.modes
            ]
        if any(group.modes for group in self.groups) and any(
            isnan(s.unit_weight) for s in results.member.segments
        ):
            self.warnings.append(
                "the shaft's own mass was left out, since its density is not known; give a "
                "Material or a Density"
            )

    def as_json(self) -> Json:
        has_mass = self.is_asked or (
            len(self.results.member.segments) <= 50
            and all(s.unit_weight > 0 for s in self.results.member.segments)
        )
        torsion, bending = (
            ([mode.value for mode in group.modes] for group in self.groups)
            if has_mass
            else ([], [])
        )
        return {"torsional_frequencies": torsion, "critical_speeds": bending}

    def named_results(self) -> dict[str, tuple[float, str]]:
        return {
            f"{group.noun.lower()} {i + 1}": (mode.value, "speed")
            for group in (self.groups if self.is_asked else ())
            for i, mode in enumerate(group.modes)
        }

    def show(self, parts: ReportParts) -> None:
        if not self.is_asked:
            return
        display, groups = self.results.display, [group for group in self.groups if group.modes]
        parts.features += [
            Feature(
                "disc",
                disc.at,
                _tag(row),
                self.rows.number(row, "diameter"),
                self.rows.number(row, "width"),
            )
            for row, disc in enumerate(self.discs)
        ]
        parts.not_checked += [
            f"{_PLURALS[key].capitalize()}: {reason}." for key, reason in self.reasons.items()
        ]
        if groups:
            parts.covered.add("vibration")
            parts.assumptions.append(resonance.ASSUMPTION)
            parts.tables.append(resonance.frequency_table(groups, self.speed, display))
        for group in groups:
            parts.along.append(
                resonance.mode_diagram(
                    "Torsional modes" if group is self.groups[0] else "Bending modes",
                    group.modes,
                    display,
                )
            )
            parts.charts += (
                [] if isnan(self.speed) else [resonance.speed_diagram(group, self.speed)]
            )
        if self.groups[1].modes and len(self.discs) <= _MOST_BY_HAND:
            self._estimates(parts.working, self.groups[1].modes[0])

    def _estimates(self, working: Working, first: Mode) -> None:
        """Dunkerley's and Rayleigh's, which a reader can check by hand."""
        solved, givens, source = (
            self._vibration(first.plane, resonance.LEAST_MODES),
            terms_of(self.results).givens,
            "Shigley, ch. 7",
        )
        gravity = Tabulated("g", "acceleration", STANDARD_GRAVITY, "Standard gravity")
        sags, own_first, own_second = solved.static_sag(first)
        flexibilities: list[Value] = []
        works: list[Value] = []
        energies: list[Value] = []
        for row, disc in ((row, disc) for row, disc in enumerate(self.discs) if disc.mass):
            tag = _tag(row)
            mass = givens.get(self.rows, row, "mass", tag) or Solved(
                f"m_{tag}", "mass", disc.mass, f"Mass of {tag}"
            )
            flexibilities.append(
                mass
                * Solved(
                    f"a_{tag}",
                    "compliance",
                    solved.flexibility_at(row),
                    f"Deflection at {tag} under a unit force there",
                )
            )
            sag = Solved(
                f"y_{tag}",
                "size",
                sags[row] * STANDARD_GRAVITY,
                f"Sag at {tag} under the weights, turned to follow the mode",
            )
            works.append(mass * sag)
            energies.append(mass * sag**2)
        if own_second:
            flexibilities.append(
                1
                / Solved(
                    "ω_s", "speed", solved.shaft_alone(), "First critical speed of the shaft alone"
                )
                ** 2
            )
            mass = Solved(
                "m_s", "mass", own_first**2 / own_second, "Mass of the shaft, as one disc"
            )
            sag = Solved(
                "y_s", "size", own_second / own_first * STANDARD_GRAVITY, "Sag of that disc"
            )
            works.append(mass * sag)
            energies.append(mass * sag**2)
        working.add(
            "First critical speed, beside two estimates",
            step(
                "ω_D",
                "speed",
                1 / root(total(flexibilities)),
                "Dunkerley's estimate, which is too low",
                source,
            ),
            step(
                "ω_R",
                "speed",
                root(gravity * total(works) / total(energies)),
                "Rayleigh's estimate, which is too high",
                source,
            ),
            Solved("ω_1", "speed", first.value, "First critical speed, from the eigenproblem"),
        )


def _tag(row: int) -> str:
    return f"D{row + 1}"
