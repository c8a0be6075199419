"""The actions in one bay under one case, and the lengths over which it can buckle."""

from collections.abc import Callable
from functools import cached_property
from math import inf, isinf, isnan, pi, sqrt
from typing import NamedTuple

import numpy as np

from ....mechanics.codes.common import AXES, Actions, Axis, CodeSection, Lengths
from ....mechanics.member.bracing import Stretch
from ....mechanics.member.stability import Form
from ....mechanics.terms import Array, Indices
from ..results import Case, Results
from ..stability import buckling_of, stability_of, unbraced_length
from .bays import Bay, holds_of, runs_of

_NOISE = 1e-9  # of the section's strength; a smaller action is none
_SAMPLES = np.linspace(0, 1, 9)
_ZOOMS = 7
_FORMS: dict[str, Form] = {"y": "vertical", "z": "horizontal"}
_FIRM = 100.0  # a buckling factor above which sway adds under 1 %


class Diagram(NamedTuple):
    """The shape of the moment along a stretch."""

    ends: tuple[float, float]
    quarters: tuple[float, float, float]
    greatest: float  # with its sign
    point_loads: int  # within it
    is_curved: bool
    opposite: float = 0.0  # the size of the greatest moment of the other sign

    @property
    def is_straight(self) -> bool:
        return not (self.point_loads or self.is_curved)

    @property
    def end_ratio(self) -> float:
        """The lesser end moment over the greater: 1 where it is uniform."""
        lesser, greater = sorted(self.ends, key=abs)
        return lesser / greater if greater else 1.0


class Demands:
    def __init__(self, results: Results, case: Case, bay: Bay, steel: CodeSection) -> None:
        self.results, self.case, self.bay, self.steel = results, case, bay, steel
        self.solution, self.layout = case.solution, case.solution.layout
        self.holds, self.unbraced = holds_of(results), unbraced_length(results, case)
        self.pieces = self._pieces(bay.start, bay.end)
        member = results.member
        # A channel's own weight twists it a little, which no designer counts.
        self.is_twisted = any(load.twists for load in member.loads) or any(
            each.twist for each in member.supports
        )
        self.fields = {
            "axial": "axial",
            **{f"moment_{axis}": self._named("moment", axis) for axis in AXES},
            **{f"shear_{axis}": self._named("shear", axis) for axis in AXES},
        }
        if self.is_twisted and "torque" in self.solution.actions:
            self.fields["torque"] = "torque"
            if steel.is_open and self.solution.stresses.warps:
                self.fields |= {
                    "torque": "st venant torque",
                    "bimoment": "bimoment",
                    "twist": "twist",
                }
        force = _NOISE * steel.area * steel.fy
        self._noise = dict.fromkeys(self.fields, force * steel.height) | {"twist": _NOISE}
        self._noise |= dict.fromkeys(("axial", "shear_major", "shear_minor"), force)

    def _named(self, what: str, axis: Axis) -> str:
        return what if self.bay.plane(axis) == "y" else f"{what} z"

    def _pieces(self, start: float, end: float) -> Indices:
        middles = self.layout.nodes[:-1] + self.layout.lengths / 2
        return np.flatnonzero((middles > start) & (middles < end))

    def _extremes(self, name: str, pieces: Indices) -> tuple[Array, Array]:
        field = self.solution.field(self.fields[name])
        assert field is not None
        values = field.turning_values[pieces]
        x = self.layout.position(pieces, field.turning_points[pieces])
        return np.where(np.abs(values) > self._noise[name], values, 0.0).ravel(), x.ravel()

    @cached_property
    def _peaks(self) -> dict[str, tuple[float, float]]:
        found = {}
        for name in self.fields:
            values, x = self._extremes(name, self.pieces)
            both = {"compression": -values, "tension": values}
            for key, sizes in both.items() if name == "axial" else [(name, np.abs(values))]:
                best = int(np.argmax(sizes >= sizes.max() - 1e-9 * abs(sizes.max())))
                found[key] = max(float(sizes[best]), 0.0), float(x[best])
        return found

    @cached_property
    def greatest(self) -> Actions:
        return Actions(**{name: value for name, (value, _) in self._peaks.items()})

    def place_of(self, action: str) -> float:
        return self._peaks[action][1]

    def peak(self, stress: str) -> tuple[float, float]:
        """The size of the greatest of a stress in the bay, and where it is."""
        found = self.solution.peak_between(stress, int(self.pieces[0]), int(self.pieces[-1]) + 1)
        return abs(found.value), found.x

    def _sampled(self, pieces: Indices, t: Array) -> list[Actions]:
        found: dict[str, Array] = {}
        for name, what in self.fields.items():
            field = self.solution.field(what)
            assert field is not None
            values = field(pieces, t).ravel()
            values = np.where(np.abs(values) > self._noise[name], values, 0.0)
            if name == "axial":
                found |= {"compression": (-values).clip(0), "tension": values.clip(0)}
            else:
                found[name] = np.abs(values)
        if self.steel.shape == "channel" and "bimoment" in found:
            parts = self.layout.first_part[pieces]
            found["warping_shear"] = np.abs(self.solution.stresses.tau_warping(parts, t)).ravel()
        rows = zip(*(each.tolist() for each in found.values()), strict=True)
        return [Actions(**dict(zip(found, row, strict=True))) for row in rows]

    def worst_section(self, ratio: Callable[[Actions], float]) -> tuple[Actions, float]:
        """The actions where a ratio is greatest, and that place. The ratio may have jumps."""
        pieces = self.pieces
        low, high = np.zeros(len(pieces)), np.ones(len(pieces))
        for zoom in range(_ZOOMS):
            t = low[:, None] + (high - low)[:, None] * _SAMPLES
            sampled = self._sampled(pieces, t)
            values = np.array([ratio(each) for each in sampled]).reshape(t.shape)
            row, column = np.unravel_index(values.argmax(), values.shape)
            found = sampled[values.argmax()], float(self.layout.position(pieces, t)[row, column])
            is_near = values.max(axis=1) > values.max() * (1 - 0.3 / 3**zoom)
            if not is_near.any():
                break
            rows, best = np.flatnonzero(is_near), values.argmax(axis=1)[is_near]
            pieces = pieces[is_near]
            low, high = t[rows, (best - 1).clip(0)], t[rows, (best + 1).clip(0, len(_SAMPLES) - 1)]
        return found

    def diagram(self, axis: Axis, stretch: Stretch) -> Diagram:
        name, pieces = f"moment_{axis}", self._pieces(stretch.start, stretch.end)
        what, noise = self.fields[name], self._noise[name]
        values = self._extremes(name, pieces)[0]

        def size_at(share: float) -> float:
            x = stretch.start + share * stretch.length
            sides = (share > 0.5,) if share in (0, 1) else (False, True)
            value = max((self.solution.at(what, x, left) for left in sides), key=abs)
            return value if abs(value) > noise else 0.0

        moment, shear = self.solution.field(what), self.solution.field(self.fields[f"shear_{axis}"])
        assert moment is not None and shear is not None
        small, forces = 1e-6 * np.abs(values).max(), shear.turning_values[pieces]
        jumps = np.abs(shear.starts[pieces[1:]] - shear.ends[pieces[:-1]]) * stretch.length
        steps = np.abs(moment.starts[pieces[1:]] - moment.ends[pieces[:-1]])
        return Diagram(
            (size_at(0), size_at(1)),
            (size_at(0.25), size_at(0.5), size_at(0.75)),
            float(values[np.abs(values).argmax()]),
            int((jumps > small).sum() + 2 * (steps > small).sum()),  # a couple is no plain load
            bool(np.ptp(forces, axis=1).max() * stretch.length > small),
            float(min(values.max(), -values.min()).clip(0)),
        )

    def stretches(self, *actions: str) -> list[Stretch]:
        return self.holds.stretches(self.bay.start, self.bay.end, *actions)

    def has_more_braces(self, stretch: Stretch) -> bool:
        """Whether the Unbraced length says that it is braced at places which are not given."""
        return self.unbraced < stretch.length * (1 - 1e-6)

    @cached_property
    def _lengthened(self) -> list[Stretch]:
        loaded = stability_of(self.results, self.case) if self.unbraced > 0 else None
        return loaded.bracing.lengthened if loaded else []

    def is_lengthened(self, stretch: Stretch) -> bool:
        """Whether the Unbraced length is longer, and so is meant as its effective length."""
        is_longer = self.unbraced > stretch.length * (1 + 1e-6)
        return is_longer and any(
            each.start < stretch.end and each.end > stretch.start for each in self._lengthened
        )

    def free_length(self, stretch: Stretch, is_sideways: bool = True) -> float:
        is_typed = self.is_lengthened(stretch) or (is_sideways and self.has_more_braces(stretch))
        return self.unbraced if is_typed else stretch.length

    def is_plain(self, stretch: Stretch) -> bool:
        """Whether it is of one section, between two rigid holds."""
        is_uniform = any(
            run.start <= stretch.start and stretch.end <= run.end for run in runs_of(self.results)
        )
        holds = self.holds
        return is_uniform and not (stretch.is_overhang or holds.has_springs or holds.has_hinges)

    def factor(self, form: Form) -> float:
        found = buckling_of(self.results, self.case, form)
        return found.factor if found else inf

    def _strut_length(self, axis: Axis) -> float:
        """That between its holds. Where that would be unsafe or too safe, the eigenvalue's."""
        plane, steel = self.bay.plane(axis), self.steel
        stretches = self.stretches(plane)
        length = max(self.free_length(each, plane == "z") for each in stretches)
        is_plain = all(map(self.is_plain, stretches))
        if (
            not length
            or not self.greatest.compression
            or (is_plain and not self.holds.holds_slopes)
        ):
            return length
        load = self.factor(_FORMS[plane]) * self.greatest.compression
        youngs = self.results.member.segments[self.bay.segment].youngs_modulus
        effective = pi * sqrt(youngs * steel.inertia(axis) / load)
        return min(length, effective) if is_plain else effective

    @cached_property
    def lengths(self) -> Lengths:
        twist = max(
            self.free_length(each)
            * (2 if each.is_overhang and not self.has_more_braces(each) else 1)
            for each in self.stretches("torque")
        )
        return Lengths(self._strut_length("major"), self._strut_length("minor"), twist)

    @property
    def can_sway(self) -> bool:
        """Whether it is in compression, with an end that no rigid support holds."""
        if not self.greatest.compression:
            return False
        is_loose = self.holds.stands_on_springs or self.holds.has_hinges
        return any(
            (is_loose or any(each.is_overhang for each in self.stretches(plane)))
            and self.factor(form) < _FIRM
            for plane, form in _FORMS.items()
        )

    @property
    def can_tip(self) -> bool:
        return self.steel.can_tip and bool(self.greatest.moment_major) and self.unbraced != 0

    @cached_property
    def critical_moment(self) -> float:
        """The bay's greatest moment when the whole member tips over."""
        loaded = stability_of(self.results, self.case) if self.can_tip else None
        if loaded is None:
            return inf
        factor = min(self.factor("lateral"), loaded.with_free_tips("lateral"))
        return inf if isinf(factor) or isnan(factor) else factor * self.greatest.moment_major

    @property
    def has_high_loads(self) -> bool:
        """Whether any load is typed off the shear centre along its own line."""
        return any(
            load.face or (load.offset_y if load.plane == "y" else load.offset_z)
            for load in self.solution.loads
            if load.factor and load.action in ("y", "z")
        )
