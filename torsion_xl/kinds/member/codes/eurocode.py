"""The lines of a check to EN 1993-1-1."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, cached_property, partial
from math import inf, sqrt
from typing import Any

from ....mechanics.codes import eurocode
from ....mechanics.codes.common import AXES, Actions, Axis, NotCovered, after, branch
from ....mechanics.formula import step
from ....mechanics.terms import smallest, value_of
from .demands import Demands, Diagram
from .lines import ABOUT, ALONG, Clauses, Line


def equivalent_factor(diagram: Diagram) -> float:
    """Cm of table B.3. For a shape that the table lacks, or gives in doubt, it is 1."""
    end = max(diagram.ends, key=abs)
    if diagram.is_straight:
        return max(0.6 + 0.4 * diagram.end_ratio, 0.4)
    if diagram.point_loads > 1 or not diagram.greatest:
        return 1.0
    if abs(diagram.greatest) <= abs(end) * (1 + 1e-9):
        share = diagram.quarters[1] / end
        if diagram.point_loads:  # which may stand anywhere
            share = max(each / end for each in diagram.quarters)
        reverse = 0.1 * (1 - min(diagram.end_ratio, 0)) + 0.8 * diagram.opposite / abs(end)
        if diagram.point_loads:
            reverse = max(reverse, 0.8 * diagram.opposite / abs(end) - 0.2 * diagram.end_ratio)
        if diagram.quarters[1] / end < 0:
            return min(max(reverse, 0.4), 1.0)
        return max(0.2 + 0.8 * share, 0.4)
    share, is_uniform = end / diagram.greatest, diagram.is_curved
    if diagram.end_ratio < 0:
        return 1.0
    return 0.95 + 0.05 * share if is_uniform else 0.9 + 0.1 * share


class Eurocode(Clauses):
    column, edition = 1, eurocode.EDITION

    def __init__(self, demands: Demands, is_written: bool = False) -> None:
        super().__init__(demands, is_written)
        self.choices = demands.results.once((eurocode.Choices, is_written), self._choices)
        self.number, self._classes = eurocode.classified(self.steel, self.greatest)
        self.moment, self.strut = cache(self._moment), cache(self._strut)

    def _choices(self) -> eurocode.Choices:
        labels = self.demands.results.labels
        typed = {
            key: self.known(symbol, "ratio", labels.number(0, key), label)
            for key, symbol, label in (
                ("gamma_m0", "γ_M0", "Partial factor of a section"),
                ("gamma_m1", "γ_M1", "Partial factor of a member"),
                ("eta", "η", "Factor on the shear area"),
            )
            if labels.has(0, key) and (key == "eta" or labels.number(0, key) != 1)
        }
        is_rolled = labels.text(0, "lateral_method") == "rolled"
        return eurocode.Choices(**typed, is_rolled_case=is_rolled)

    def checks(self) -> Mapping[str, Callable[[], Line | None]]:
        return {
            **{f"moment {axis}": partial(self._bending, axis) for axis in AXES},
            "tipping": self._tipping,
            "tension": partial(self._axial, "6.2.3", "tension"),
            "compression in section": partial(self._axial, "6.2.4", "compression"),
            "compression": self._buckling,
            **{f"shear {axis}": partial(self._in_shear, axis) for axis in AXES},
            "torsion": self._in_torsion,
            "interaction in section": self._in_section,
            "interaction major": partial(self._in_member, 0),
            "interaction minor": partial(self._in_member, 1),
            "interaction with warping": self._warping_in_section,
            "interaction with warping and tipping": self._warping_in_member,
            "interaction with torsion": self._beyond_the_clauses,
        }

    def gaps(self) -> Iterator[str]:
        yield from super().gaps()
        greatest, steel = self.demands.greatest, self.numbers
        is_twisted_tube = bool(greatest.torque) and not steel.is_open
        tests = [partial(eurocode.check_class, steel, greatest)] + [
            partial(eurocode.check_shear_buckling, steel, axis, self.choices)
            for axis in AXES
            if is_twisted_tube or (greatest.shear(axis) and steel.shape != "round")
        ]
        for test in tests:
            try:
                test()
            except NotCovered as error:
                yield str(error)

    # The resistances.

    def _moment(self, axis: Axis) -> Any:
        return after(eurocode.moment(self.steel, axis, self.number, self.choices), *self._classes)

    def _strut(self, axis: Axis) -> eurocode.Buckling:
        return eurocode.strut(self.steel, axis, self.lengths, self.choices)

    @cached_property
    def _critical(self) -> Any:
        label = "Elastic moment, from the eigenvalue of the member"
        return self.known("M_cr", "moment", self.demands.critical_moment, label)

    @cached_property
    def _lateral(self) -> Any:
        return eurocode.tipping(
            self.steel, self.number, self._critical, self.choices, *self._classes
        )

    def strength(self, what: str) -> float:
        """One that needs a class or an eigenvalue is known only where there is such an action."""
        name, _, side = what.partition(" ")
        axis: Axis = "minor" if side == "minor" else "major"
        steel, choices, greatest = self.steel, self.choices, self.demands.greatest
        if name == "shear":
            eurocode.check_shear_buckling(steel, axis, choices)
            return eurocode.shear(steel, axis, choices)
        if name in ("tension", "torsion"):
            of_tube = inf if steel.is_open else eurocode.torsion(steel, choices)
            return eurocode.axial(steel, choices) if name == "tension" else of_tube
        if not (greatest.compression if name == "compression" else greatest.moment(axis)):
            return inf
        eurocode.check_class(steel, greatest)
        if name == "compression":
            return min(eurocode.axial(steel, choices), *(self.strut(a).resistance for a in AXES))
        can_tip = axis == "major" and self.demands.can_tip
        return min(self.moment(axis), self._lateral if can_tip else inf)

    def section_class(self) -> int:
        return self.number

    # One action at a time.

    def _axial(self, clause: str, action: str) -> Line | None:
        force = getattr(self.greatest, action)
        if not value_of(force):
            return None
        strength, x = eurocode.axial(self.steel, self.choices), self.demands.place_of(action)
        return Line(clause, f"{action.capitalize()} in the section", force, strength, "force", x)

    def _buckling(self) -> Line | None:
        if not self.demands.greatest.compression:
            return None
        both = smallest(*(self.strut(axis).resistance for axis in AXES))
        source, x = eurocode.cite("6.3.1.1"), self.demands.place_of("compression")
        strength = branch("N_b,Rd", "force", both, "The lesser of the two", source, *self._classes)
        return Line("6.3.1", "Buckling as a strut", self.greatest.compression, strength, "force", x)

    def _bending(self, axis: Axis) -> Line | None:
        if not self.demands.greatest.moment(axis):
            return None
        demand, x = self.greatest.moment(axis), self.demands.place_of(f"moment_{axis}")
        return Line("6.2.5", f"Bending {ABOUT[axis]}", demand, self.moment(axis), "moment", x)

    def _tipping(self) -> Line | None:
        if not self.demands.can_tip:
            return None
        demand, x = self.greatest.moment_major, self.demands.place_of("moment_major")
        return Line("6.3.2", "Lateral-torsional buckling", demand, self._lateral, "moment", x)

    def _in_shear(self, axis: Axis) -> Line | None:
        if not self.demands.greatest.shear(axis):
            return None

        def strength(own: Eurocode, actions: Actions) -> Any:
            return eurocode.shear_with_torsion(own.steel, axis, actions, own.choices)

        actions, x = self.greatest, self.demands.place_of(f"shear_{axis}")
        if is_twisted := "torque" in self.demands.fields:
            actions, x = self.at_worst(lambda own, each: each.shear(axis) / strength(own, each))
        clause, title = (
            ("6.2.7", f"{ALONG[axis]}, with torsion") if is_twisted else ("6.2.6", ALONG[axis])
        )
        return Line(clause, title, actions.shear(axis), strength(self, actions), "force", x)

    def _in_torsion(self) -> Line | None:
        if not (self.demands.greatest.torque or self.demands.greatest.bimoment):
            return None
        if not self.steel.is_open:
            strength, x = (
                eurocode.torsion(self.steel, self.choices),
                self.demands.place_of("torque"),
            )
            return Line("6.2.7", "Torsion", self.greatest.torque, strength, "torque", x)
        peaks = [self.demands.peak("tau")]
        peaks += [self.demands.peak("tau warping")] if "bimoment" in self.demands.fields else []
        stress, x = max(peaks)
        demand = self.known("τ_Ed", "stress", stress, "Greatest shear stress from the torsion")
        strength = eurocode.shear_strength(self.steel, self.choices)
        return Line("6.2.7", "Torsion", demand, strength, "stress", x)

    # Several together.

    def _worst(self, clause: str, title: str, ratio: "Callable[[Eurocode, Actions], Any]") -> Line:
        actions, x = self.at_worst(ratio)
        return Line(clause, title, ratio(self, actions), 1.0, "ratio", x)

    def _section_sum(self, actions: Actions) -> Any:
        return eurocode.section_interaction(self.steel, self.number, actions, self.choices)

    def _in_section(self) -> Line | None:
        greatest, steel, choices = self.demands.greatest, self.steel, self.choices
        count = len(self.bent_axes()) + bool(greatest.axial)
        is_sheared = any(
            greatest.shear(axis)
            > value_of(eurocode.shear_with_torsion(steel, axis, greatest, choices)) / 2
            for axis in AXES
        )
        if count + is_sheared < 2:
            return None
        clause = "6.2.8" if count == 1 else "6.2.10" if is_sheared else "6.2.9"
        return self._worst(clause, "Actions together in the section", Eurocode._section_sum)

    def _factor(self, axis: Axis, *held: str) -> float:
        """The greatest Cm of the stretches between points that are held in these ways."""
        demands = self.demands
        if not demands.greatest.moment(axis):
            return 1.0
        return max(
            equivalent_factor(demands.diagram(axis, each))
            if demands.is_plain(each) and demands.free_length(each, "z" in held) == each.length
            else 1.0
            for each in demands.stretches(*held)
        )

    @cached_property
    def _member_sums(self) -> tuple[Any, Any] | None:
        demands, actions = self.demands, eurocode.with_twist(self.greatest)
        is_biaxial = len(self.bent_axes()) == 2 and demands.can_tip and self.steel.is_open
        if not (is_biaxial or (demands.greatest.compression and self.bent_axes())):
            return None
        major, minor = map(demands.bay.plane, AXES)
        sizes = {
            "y": self._factor("major", major),
            "z": 1.0 if demands.greatest.twist else self._factor("minor", minor),
            "LT": self._factor("major", minor, "torque"),
        }
        factors = eurocode.MomentFactors(
            *(
                self.known(f"C_m{tag}", "ratio", value, "Factor of table B.3")
                for tag, value in sizes.items()
            )
        )
        struts = self.strut("major"), self.strut("minor")
        can_twist = self.steel.is_open and demands.unbraced != 0
        return eurocode.member_interaction(
            self.steel,
            self.number,
            actions,
            struts,
            self._lateral,
            factors,
            self.choices,
            can_twist,
        )

    def _in_member(self, index: int) -> Line | None:
        if self._member_sums is None:
            return None
        title = f"Buckling with bending, {ABOUT[AXES[index]]}"
        x = self.demands.place_of(f"moment_{self.bent_axes()[0]}")
        return Line(f"6.3.3 (6.6{index + 1})", title, self._member_sums[index], 1.0, "ratio", x)

    @property
    def _warps(self) -> bool:
        return bool(self.demands.greatest.bimoment or self.demands.greatest.twist)

    def _warping_in_section(self) -> Line | None:
        if not self._warps:
            return None
        if self.demands.greatest.axial:
            stress, x = self.demands.peak("worst von mises")
            demand = self.known("σ_vM", "stress", stress, "Greatest von Mises stress")
            limit = self.steel.fy / self.choices.gamma_m0
            limit = step("f_yd", "stress", limit, "Design yield", eurocode.cite("6.2.1(5)"))
            return Line("6.2.1(5)", "Yield with warping", demand, limit, "stress", x)
        return self._worst(
            "6.2.7, P385",
            "Bending with warping in the section",
            lambda own, each: eurocode.warping_in_section(own.steel, own.number, each, own.choices),
        )

    def _annex_a(self, actions: Actions) -> Any:
        return eurocode.warping_in_member(
            self.steel, self.number, actions, self._critical, self._lateral, self.choices
        )

    def _warping_in_member(self) -> Line | None:
        if not (self._warps and self.demands.can_tip):
            return None
        return self._worst("EN 1993-6, A", "Lateral buckling with warping", Eurocode._annex_a)

    def _beyond_the_clauses(self) -> Line | None:
        """Two ways in which torsion weakens a member, and that no clause covers."""
        greatest = self.demands.greatest
        if self._warps and greatest.compression:
            strut = min(self.strut(axis).resistance for axis in AXES)
            sums = self._member_sums or (greatest.compression / strut,) * 2
            twisted = eurocode.with_twist(greatest)
            _, warping = eurocode.warping_term(
                self.steel, self.number, twisted, self._critical, self.choices
            )
            title = "Buckling as a strut, with bending and warping"
            return Line("", title, max(sums) + warping, 1.0, "ratio", is_doubt=True)
        if self.steel.is_open or not (greatest.torque and (self.bent_axes() or greatest.axial)):
            return None

        def with_torque(own: Eurocode, actions: Actions) -> float:
            used = actions.torque / eurocode.torsion(own.steel, own.choices)
            plain = actions._replace(shear_major=0.0, shear_minor=0.0)
            return sqrt(own._section_sum(plain) ** 2 + used**2)

        line = self._worst("", "Yield under the torque and the other actions together", with_torque)
        return line._replace(is_doubt=True)
