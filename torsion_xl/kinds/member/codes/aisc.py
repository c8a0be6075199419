"""The lines of a check to AISC 360."""

from collections.abc import Callable, Mapping
from functools import cache, cached_property, partial
from math import inf, isinf
from typing import Any

from ....data.steel_codes import ASD
from ....mechanics.codes import aisc
from ....mechanics.codes.common import AXES, Actions, Axis, euler, exceeds, margin
from ....mechanics.formula import step
from ....mechanics.terms import largest, value_of
from .demands import Demands
from .inputs import code_of
from .lines import ABOUT, ALONG, Clauses, Line

GUIDE = "AISC Design Guide 9"
_TAGS = {"major": "x", "minor": "y"}


class Aisc(Clauses):
    column, edition = 0, aisc.EDITION

    def __init__(self, demands: Demands, is_written: bool = False) -> None:
        super().__init__(demands, is_written)
        self.method = aisc.Method(code_of(demands.results.design) == ASD)
        self.moment, self.shear = cache(self._moment), cache(self._shear)
        self.magnifier = cache(self._magnifier)

    def checks(self) -> Mapping[str, Callable[[], Line | None]]:
        return {
            **{f"moment {axis}": partial(self._bending, axis) for axis in AXES},
            "tension": self._in_tension,
            "compression": self._in_compression,
            **{f"shear {axis}": partial(self._in_shear, axis) for axis in AXES},
            "interaction": self._combined,
            **(self._of_open_section() if self.steel.is_open else self._of_tube()),
        }

    def _of_tube(self) -> dict[str, Callable[[], Line | None]]:
        checks = {"torsion": self._in_torsion, "interaction with torsion": self._with_torsion}
        return checks if self.demands.greatest.torque else {}

    def _of_open_section(self) -> dict[str, Callable[[], Line | None]]:
        checks: dict[str, Callable[[], Line | None]] = {
            "normal stress": self._normal_stress,
            "shear stress": self._shear_stress,
            "interaction with torsion": self._magnified_stress,
        }
        is_twisted = self.demands.greatest.torque or self.demands.greatest.bimoment
        return checks if is_twisted else {}

    # The available strengths.

    @cached_property
    def tension(self) -> Any:
        return self.method.available("P_c", "force", aisc.tension(self.steel), "D2")

    @cached_property
    def compression(self) -> Any:
        nominal = aisc.compression(self.steel, self.lengths)
        return self.method.available("P_c", "force", nominal, "E1")

    @cached_property
    def _unbraced(self) -> tuple[Any, Any]:
        """Lb and Cb. Where their conditions do not hold, Lb is found from the eigenvalue."""
        demands = self.demands
        if not self.numbers.can_tip or demands.unbraced == 0:
            return 0.0, 1.0
        plane = demands.bay.plane("minor")
        (stretch,) = demands.stretches(plane, "torque")
        length, is_plain = demands.free_length(stretch, plane == "z"), demands.is_plain(stretch)
        gradient: Any = 1.0
        if is_plain and length == stretch.length and demands.greatest.moment_major:
            diagram = demands.diagram("major", stretch)
            sizes = zip(("max", "A", "B", "C"), (diagram.greatest, *diagram.quarters), strict=True)
            names = ("Greatest moment", *(f"Moment at {n}/4" for n in (1, 2, 3)))
            gradient = aisc.gradient_factor(
                *(
                    self.known(f"M_{tag}", "moment", abs(value), f"{name} of the unbraced length")
                    for (tag, value), name in zip(sizes, names, strict=True)
                )
            )
        label = "Unbraced length"
        is_usual = is_plain and not demands.has_high_loads
        if not (is_usual or isinf(demands.critical_moment)):
            equal = aisc.length_for(self.numbers, demands.critical_moment, value_of(gradient))
            is_exact = not (is_plain or stretch.is_overhang) and length == stretch.length
            if equal > length or is_exact:
                length, label = equal, "Unbraced length that has the member's elastic moment"
        return self.known("L_b", "length", length, label), gradient

    def _moment(self, axis: Axis) -> Any:
        nominal = aisc.moment(self.steel, axis, *(self._unbraced if axis == "major" else ()))
        return self.method.available(f"M_c{_TAGS[axis]}", "moment", nominal, "F1")

    def _shear(self, axis: Axis) -> Any:
        length: Any = inf
        if self.steel.shape == "round":
            span = max(each.length for each in self.demands.stretches("y"))
            length = self.known("L_v", "length", span, "Span, which is no less than Lv")
        nominal, is_stocky = (
            aisc.shear(self.steel, axis, length),
            aisc.has_stocky_web(self.numbers, axis),
        )
        return self.method.available("V_c", "force", nominal, "G1", is_stocky)

    @cached_property
    def torsion(self) -> Any:
        layout = self.demands.layout
        length = self.known("L", "length", layout.end - layout.start, "Length of the member")
        return self.method.available("T_c", "torque", aisc.torsion(self.steel, length), "H3.1")

    def strength(self, what: str) -> float:
        name, _, axis = what.partition(" ")
        if what == "torsion" and self.steel.is_open:
            return inf
        found = getattr(self, name)
        return value_of(found(axis) if axis else found)

    def section_class(self) -> str:
        classes = [aisc.bending_class(self.numbers, axis) for axis in self.bent_axes()]
        worst = max(classes, key=("compact", "noncompact", "slender").index, default="")
        return worst or aisc.compression_class(self.numbers)

    # One action at a time.

    def _line(
        self, clause: str, title: str, action: str, strength: Callable[[], Any]
    ) -> Line | None:
        demand = getattr(self.greatest, action)
        if not value_of(demand):
            return None
        kind = "moment" if "moment" in action else "torque" if action == "torque" else "force"
        return Line(clause, title, demand, strength(), kind, self.demands.place_of(action))

    def _in_tension(self) -> Line | None:
        return self._line("D2", "Tension", "tension", lambda: self.tension)

    def _in_compression(self) -> Line | None:
        if not self.demands.greatest.compression:
            return None
        clause = "E7" if aisc.compression_class(self.numbers) == "slender" else "E3"
        clause += ", E4" * self.steel.is_open
        return self._line(clause, "Compression", "compression", lambda: self.compression)

    def _bending(self, axis: Axis) -> Line | None:
        if not self.demands.greatest.moment(axis):
            return None
        clause, title = aisc.moment_clause(self.numbers, axis), f"Bending {ABOUT[axis]}"
        return self._line(clause, title, f"moment_{axis}", partial(self.moment, axis))

    def _in_shear(self, axis: Axis) -> Line | None:
        clause = aisc.shear_clause(self.numbers, axis)
        return self._line(clause, ALONG[axis], f"shear_{axis}", partial(self.shear, axis))

    def _in_torsion(self) -> Line | None:
        return self._line("H3.1", "Torsion", "torque", lambda: self.torsion)

    # Several together.

    def _magnifier(self, axis: Axis) -> Any:
        demands, force = self.demands, self.greatest.compression
        if not value_of(force):
            return 1.0
        plane, factor = demands.bay.plane(axis), 0.0
        for stretch in demands.stretches(plane):
            diagram = demands.diagram(axis, stretch)
            is_known = demands.free_length(stretch, plane == "z") == stretch.length
            is_straight = diagram.is_straight and is_known and demands.is_plain(stretch)
            factor = max(factor, 0.6 + 0.4 * diagram.end_ratio if is_straight else 1.0)
        tag, length = _TAGS[axis], self.lengths[AXES.index(axis)]
        label = "Euler's load in the plane of bending"
        critical = step(
            f"P_e1{tag}", "force", euler(self.steel, axis, length), label, aisc.cite("A-8-5")
        )
        gradient = self.known(f"C_m{tag}", "ratio", factor, "Factor for the moment's shape, A-8-4")
        return aisc.magnifier(axis, gradient, force, critical, self.method)

    def _axial_ratio(self, actions: Actions) -> Any:
        ratios = [
            force / getattr(self, name)
            for name, force in (("compression", actions.compression), ("tension", actions.tension))
            if value_of(force)
        ]
        return largest(*ratios) if ratios[1:] else (*ratios, 0.0)[0]

    def _bending_ratio(self, actions: Actions, axes: list[Axis]) -> Any:
        bent = (axis for axis in axes if value_of(actions.moment(axis)))
        return sum((self.magnifier(a) * actions.moment(a) / self.moment(a) for a in bent), 0.0)

    def _combined(self) -> Line | None:
        """With the greatest of each action in the bay, wherever it is."""
        greatest, axes = self.greatest, self.bent_axes()
        if len(axes) + bool(value_of(greatest.axial)) < 2:
            return None
        value = aisc.interaction(self._axial_ratio(greatest), self._bending_ratio(greatest, axes))
        x = self.demands.place_of(f"moment_{axes[0]}")
        return Line("H1", "Bending and axial force together", value, 1.0, "ratio", x)

    def _tube_sum(self, actions: Actions) -> Any:
        twisting = actions.torque / self.torsion
        if not exceeds(twisting, 0.2):
            return 0.0
        shears = [actions.shear(a) / self.shear(a) for a in AXES if value_of(actions.shear(a))]
        shearing = largest(*shears) if shears[1:] else (*shears, 0.0)[0]
        axial, bending = self._axial_ratio(actions), self._bending_ratio(actions, list(AXES))
        return aisc.tube_interaction(axial, bending, shearing, twisting)

    def _with_torsion(self) -> Line | None:
        if not (self.bent_axes() or value_of(self.greatest.axial)):
            return None
        actions, x = self.at_worst(Aisc._tube_sum)
        value = self._tube_sum(actions)
        title = "Torsion with the other actions"
        return Line("H3.2", title, value, 1.0, "ratio", x) if value_of(value) else None

    def _normal_stress(self) -> Line:
        """The limit is the yield, or the stress at which it buckles if that is less."""
        limit, greatest = self.steel.fy, self.demands.greatest
        if greatest.moment_major:
            nominal = aisc.moment(self.steel, "major", *self._unbraced) / self.steel.elastic_major
            if exceeds(limit, nominal):
                limit = step("F_cr", "stress", nominal, "Buckling stress", aisc.cite("H3-9"))
        stress, x = self.demands.peak("sigma")
        demand = self.known("f_un", "stress", stress, "Greatest normal stress, with warping")
        strength = self.method.available("F_c", "stress", limit, "H3-7")
        return Line("H3.3", "Normal stress with warping", demand, strength, "stress", x)

    def _shear_stress(self) -> Line:
        stress, x = self.demands.peak("tau total")
        demand = self.known("f_uv", "stress", stress, "Greatest shear stress, with torsion")
        strength = self.method.available("F_c", "stress", 0.6 * self.steel.fy, "H3-8")
        return Line("H3.3", "Shear stress with torsion", demand, strength, "stress", x)

    def _magnified_stress(self) -> Line | None:
        """H3.3 leaves to analysis how warping grows as the beam nears lateral buckling."""
        demands, steel = self.demands, self.numbers
        if "bimoment" not in demands.fields:
            return None
        allowed = self.method.available("", "stress", steel.fy, "")
        share = demands.greatest.moment_major * steel.fy / allowed / demands.critical_moment
        lever = demands.peak("sigma warping")[0] / (demands.greatest.bimoment or inf)

        def total(own: Aisc, actions: Actions) -> Any:
            sideways = own.magnifier("minor") * actions.moment_minor / steel.elastic_minor
            grown = (sideways + lever * actions.bimoment) / margin(share)
            return (
                own._axial_ratio(actions) + own._bending_ratio(actions, ["major"]) + grown / allowed
            )

        actions, x = self.at_worst(total)
        title = "Warping and bending, magnified as the beam nears lateral buckling"
        return Line(GUIDE, title, total(self, actions), 1.0, "ratio", x, is_doubt=True)
