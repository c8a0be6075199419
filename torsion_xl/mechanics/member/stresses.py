"""Stresses in each part of a member, from the actions on the whole section."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property

import numpy as np

from .. import combined
from ..errors import InputError
from ..points import PointStresses, StressPoints
from ..section_details import (
    ROUND_POINTS,
    fitted_to_fibres,
    has_outline,
    neutral_cut,
    stress_gradient,
    stress_points,
    surface_factor,
)
from ..terms import Array, Flags, Indices
from .beam import Beam
from .layout import Layout
from .piecewise import Piecewise
from .rod import Rod

OnParts = Callable[[Indices, Array], Array]


class Stresses:
    """Each method gives values on `parts` at the matching row of `t`."""

    def __init__(
        self,
        layout: Layout,
        rods: Mapping[str, Rod],
        beams: Mapping[str, Beam],
        free_strain: Piecewise,
    ) -> None:
        self.layout, self.rods, self.beams, self.free_strain = layout, rods, beams, free_strain
        self.warps = rods["torque"].warps

    @cached_property
    def _is_oval(self) -> Flags:
        return np.array(
            [s.section.shape in ("round", "ellipse") for s in self.layout.member.segments]
        )

    @cached_property
    def _points(self) -> list[StressPoints | None]:
        twisted = self.rods["torque"].is_active
        return [stress_points(s.section, twisted, self.warps) for s in self.layout.member.segments]

    def share(self, field: Piecewise, action: str, parts: Indices, t: Array) -> Array:
        """What bonded parts take of an action, in proportion to their stiffness."""
        layout = self.layout
        pieces = layout.part_piece[parts]
        values = field(pieces, t)
        if layout.bonded and field and (shared := layout.depth[pieces] > 1).any():
            purpose = "sharing the load between bonded segments"
            pieces, t = pieces[shared], t[shared]
            whole = np.zeros(t.shape)
            for layer in range(layout.depth[pieces].max()):
                has = layout.depth[pieces] > layer
                whole[has] += layout.stiffness(
                    action, layout.first_part[pieces[has]] + layer, t[has], purpose, False
                )
            values[shared] *= layout.stiffness(action, parts[shared], t, purpose, False) / whole
        return values

    def torque(self, parts: Indices, t: Array) -> Array:
        return self.share(self.rods["torque"].force, "torque", parts, t)

    def moment(self, parts: Indices, t: Array, plane: str = "y") -> Array:
        return self.share(self.beams[plane].moment, plane, parts, t)

    def shear(self, parts: Indices, t: Array, plane: str = "y") -> Array:
        return self.share(self.beams[plane].shear, plane, parts, t)

    def axial(self, parts: Indices, t: Array) -> Array:
        rod = self.rods["axial"]
        force = self.share(rod.force, "axial", parts, t)
        if self.layout.bonded and self.free_strain:
            # Bonded parts hold each other back from their own thermal expansion.
            held_back = rod.strain(self.layout.part_piece[parts], t) - self.free_strain(parts, t)
            force += held_back * self.layout.stiffness("axial", parts, t, "thermal stress", False)
        return force

    def _per(self, values: Array, name: str, parts: Indices, t: Array, purpose: str) -> Array:
        """Values over a section property, which is needed only if they are not all zero."""
        return values / self.layout.property(name, parts, t, purpose) if values.any() else values

    def _warping(self, field: Piecewise, parts: Indices, t: Array) -> Array:
        """A bimoment or a warping torque, over Cw."""
        constants = self.layout.warping_constants[self.layout.part_segment[parts], None]
        return field(self.layout.part_piece[parts], t) / np.where(constants > 0, constants, np.inf)

    def tau(self, parts: Indices, t: Array) -> Array:
        torque = self.share(self.rods["torque"].st_venant_torque, "torque", parts, t)
        return self._per(np.abs(torque), "torsion_modulus", parts, t, "shear stress")

    def shear_for_stress(self, parts: Indices, t: Array, plane: str = "y") -> Array:
        """The force that gives a bonded part, on its own, the stress that it has in the whole.

        At the neutral axis the bonded parts have one shear strain, in proportion to ΣEQ / ΣEb.
        """
        layout, force = self.layout, self.shear(parts, t, plane)
        if not layout.bonded or not force.any():
            return force
        for row in np.flatnonzero(layout.depth[layout.part_piece[parts]] > 1):
            bonded = layout.parts_on(int(layout.part_piece[parts[row]]))
            at = np.tile(t[row], (len(bonded), 1))
            outer, inner, modulus = (
                layout.property(name, bonded, at) for name in ("diameter", "bore", "youngs_modulus")
            )
            first_moment, width = (outer**3 - inner**3) / 12, outer - inner
            for index, segment in enumerate(layout.part_segment[bonded]):
                section = layout.member.segments[segment].section
                if section.shape != "round":
                    first_moment[index], width[index] = neutral_cut(section, plane)
            own = parts[row] - bonded[0]
            whole = (modulus * first_moment).sum(axis=0) / (modulus * width).sum(axis=0)
            force[row] *= np.nan_to_num(whole * width[own] / first_moment[own], nan=1.0)
        return force

    def at_points(self, parts: Indices, t: Array) -> Iterator[tuple[Indices, PointStresses]]:
        """The rows of `parts` that have one kind of section, with the stresses at its points."""
        layout, rod = self.layout, self.rods["torque"]
        segments = layout.part_segment[parts]
        groups: dict[StressPoints, list[int]] = {}
        for row, segment in enumerate(segments.tolist()):
            points = self._points[segment]
            if points is None:
                raise InputError(
                    "stress from the shear force or from warping needs a Diameter or a Shape for "
                    "this segment",
                    "segments",
                    segment,
                )
            groups.setdefault(points, []).append(row)
        for points, rows in groups.items():
            own, at = parts[rows], t[rows]
            section = layout.member.segments[segments[rows[0]]].section
            shears = [self.shear_for_stress(own, at, plane) for plane in "yz"]
            gradients = [self.moment(own, at, plane) for plane in "yz"]
            if points is ROUND_POINTS:
                shears = [force / layout.property("shear_area", own, at) for force in shears]
                modulus = layout.property("second_moment", own, at) / layout.property(
                    "top", own, at
                )
                gradient = np.asarray((gradients[1] - 1j * gradients[0]) / modulus, complex)
            else:
                gradient = stress_gradient(section, *gradients)
            torque = self.share(rod.st_venant_torque, "torque", own, at)
            yield (
                np.array(rows),
                PointStresses(
                    points,
                    points.at if points is ROUND_POINTS else fitted_to_fibres(points, section),
                    self._per(self.axial(own, at), "area", own, at, "axial stress"),
                    gradient,
                    self._warping(rod.bimoment, own, at),
                    shears[0],
                    shears[1],
                    self._per(torque, "torsion_modulus", own, at, "shear stress"),
                    self._warping(rod.warping_torque, own, at),
                ),
            )

    def _greatest(
        self, stress: Callable[[PointStresses], Array], parts: Indices, t: Array
    ) -> Array:
        found = np.zeros(t.shape)
        for rows, stresses in self.at_points(parts, t):
            found[rows] = stress(stresses).max(axis=-1)
        return found

    def _split(
        self,
        is_simple: Flags,
        simple: OnParts,
        stress: Callable[[PointStresses], Array],
        parts: Indices,
        t: Array,
    ) -> Array:
        """By a closed form in the segments that have one, and point by point in the others."""
        found, rows = np.zeros(t.shape), is_simple[self.layout.part_segment[parts]]
        if rows.all():
            return simple(parts, t)
        if rows.any():
            found[rows] = simple(parts[rows], t[rows])
        found[~rows] = self._greatest(stress, parts[~rows], t[~rows])
        return found

    def _peak_of_shear(self, parts: Indices, t: Array) -> Array:
        force = np.hypot(*(self.shear_for_stress(parts, t, plane) for plane in "yz"))
        return self._per(force, "shear_area", parts, t, "stress from the shear force")

    @cached_property
    def adds_peaks(self) -> Flags:
        """The segments whose total shear is the sum of its parts' peaks."""
        is_drawn = np.array([has_outline(s.section) for s in self.layout.member.segments])
        return ~(is_drawn & np.isnan(self.layout.column("shear_area")))

    def tau_shear(self, parts: Indices, t: Array) -> Array:
        return self._split(
            self.adds_peaks, self._peak_of_shear, lambda s: np.abs(s.of_shear), parts, t
        )

    def tau_total(self, parts: Indices, t: Array) -> Array:
        def added(parts: Indices, t: Array) -> Array:
            total = self.tau(parts, t) + self._peak_of_shear(parts, t)
            return total + self.tau_warping(parts, t) if self.warps else total

        return self._split(self.adds_peaks, added, lambda s: s.tau, parts, t)

    def tau_surface(self, parts: Indices, t: Array) -> Array:
        """As `tau_total`, but on the surface of closed walls and not at their middle."""

        def from_mean(parts: Indices, t: Array) -> Array:
            segments = self.layout.member.segments
            factors = [surface_factor(segments[i].section) for i in self.layout.part_segment[parts]]
            return self.tau(parts, t) * np.array(factors)[:, None]

        return self._split(self.adds_peaks, from_mean, lambda s: s.tau + s.over_mean, parts, t)

    def _peak_of_warping(self, field: Piecewise, is_shear: bool, parts: Indices, t: Array) -> Array:
        found = np.abs(self._warping(field, parts, t))
        for row in np.flatnonzero(found.any(axis=1)):
            index = int(self.layout.part_segment[parts[row]])
            found[row] *= self._warping_peaks[index][is_shear]
            if np.isnan(found[row]).any():
                needs = "Sw and Flange, or thin walls" if is_shear else "Wno or a Shape"
                raise InputError(
                    f"warping stress needs {needs} for this segment", "segments", index
                )
        return found

    @cached_property
    def _warping_peaks(self) -> list[tuple[float, float]]:
        """Of each segment, the greatest Wn and the greatest Sw / t."""
        found = []
        for segment, points in zip(self.layout.member.segments, self._points, strict=True):
            section = segment.section
            typed = (
                section.sectorial_area,
                section.sectorial_moment / section.sizes.get("flange", np.nan),
            )
            if points is None or not points.sectorial.any():
                found.append(typed)
            else:
                found.append(
                    (np.abs(points.sectorial).max(), np.abs(points.of_warping).max() or typed[1])
                )
        return found

    def sigma_warping(self, parts: Indices, t: Array) -> Array:
        return self._peak_of_warping(self.rods["torque"].bimoment, False, parts, t)

    def tau_warping(self, parts: Indices, t: Array) -> Array:
        return self._peak_of_warping(self.rods["torque"].warping_torque, True, parts, t)

    def worst_von_mises(self, parts: Indices, t: Array) -> Array:
        return self._greatest(lambda s: s.von_mises, parts, t)

    def worst_principal_shear(self, parts: Indices, t: Array) -> Array:
        return self._greatest(lambda s: s.principal_shear, parts, t)

    @cached_property
    def at_fibres(self) -> Flags:
        """The segments whose greatest normal stress is at the corner of their extreme fibres."""
        segments = self.layout.member.segments
        found = np.array([not segment.section.product for segment in segments])
        if self.warps:
            has_points = [points is not None and points.sectorial.any() for points in self._points]
            found &= ~(np.array(has_points) & (self.layout.warping_constants > 0))
        return found

    def extremes(self, parts: Indices, t: Array) -> tuple[Array, Array]:
        """The greatest and least normal stress on the section."""
        rows = self.at_fibres[self.layout.part_segment[parts]]
        if rows.all():
            return self._at_fibres(parts, t)
        high, low = np.zeros((2, *t.shape))
        if rows.any():
            high[rows], low[rows] = self._at_fibres(parts[rows], t[rows])
        others = np.flatnonzero(~rows)
        for own, stresses in self.at_points(parts[others], t[others]):
            high[others[own]], low[others[own]] = (
                stresses.sigma.max(axis=-1),
                stresses.sigma.min(axis=-1),
            )
        return high, low

    def _at_fibres(self, parts: Indices, t: Array) -> tuple[Array, Array]:
        layout = self.layout
        direct = self._per(self.axial(parts, t), "area", parts, t, "axial stress")
        if layout.is_round and not self.warps:  # the commonest, made quick
            moment = np.hypot(self.moment(parts, t), self.moment(parts, t, "z"))
            bending = moment * 2 / layout.property("torsion_modulus", parts, t)
            return direct + bending, direct - bending
        tension, compression = np.zeros((2, 2, *t.shape))
        for index, (plane, inertia, sagging_side, other_side) in enumerate(
            (("y", "second_moment", "bottom", "top"), ("z", "second_moment_z", "far", "near"))
        ):
            gradient = self._per(self.moment(parts, t, plane), inertia, parts, t, "bending stress")
            if gradient.any():
                one = gradient * layout.property(sagging_side, parts, t, "bending stress")
                other = -gradient * layout.property(other_side, parts, t, "bending stress")
                tension[index], compression[index] = np.maximum(one, other), -np.minimum(one, other)
        # On an oval the two planes add as vectors; elsewhere they meet at a corner.
        oval = self._is_oval[layout.part_segment[parts], None]
        up, down = (
            np.where(oval, np.hypot(*both), both.sum(axis=0)) for both in (tension, compression)
        )
        warping = self.sigma_warping(parts, t) if self.warps else 0.0
        return direct + up + warping, direct - down - warping

    def sigma(self, parts: Indices, t: Array) -> Array:
        high, low = self.extremes(parts, t)
        return np.where(np.abs(high) >= np.abs(low) * (1 - 1e-12), high, low)

    def von_mises(self, parts: Indices, t: Array) -> Array:
        return combined.von_mises(self.sigma(parts, t), self.tau(parts, t))

    def tresca(self, parts: Indices, t: Array) -> Array:
        return combined.tresca(self.sigma(parts, t), self.tau(parts, t))

    def principal_shear(self, parts: Indices, t: Array) -> Array:
        return combined.principal_shear(self.sigma(parts, t), self.tau(parts, t))

    def principal_max(self, parts: Indices, t: Array) -> Array:
        return combined.principal_max(self.extremes(parts, t)[0], self.tau(parts, t))

    def principal_min(self, parts: Indices, t: Array) -> Array:
        return combined.principal_min(self.extremes(parts, t)[1], self.tau(parts, t))
