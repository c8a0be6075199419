"""What each type of notch does to a shaft by DIN 743-2, on numbers or on Terms."""

from typing import Any

from ....errors import ImpossibleError, InputError
from ....mechanics import din743, notches
from ....mechanics.din743 import PART_2, Steel, Weakening
from ....mechanics.formula import step
from ....mechanics.notches import BENDING, TENSION, TORSION
from ....mechanics.terms import PI, Value, exact, value_of
from .notch_factors import NotchFactors
from .notches import KEYSEATS, is_step

_TAGS = {BENDING: "b", TENSION: "zd", TORSION: "t"}
_NET = {BENDING: 16 / 3, TENSION: 4.0, TORSION: 8 / 3}  # a cross hole takes this·x/π of the section
_RIGHT_ROUND = ("shoulder", "groove", "ring groove")
_THICKEST_BORE = 0.6  # of the diameter, for the fits of a solid shaft


class DinNotch:
    """`shape` has the notch's type, its sizes and what was typed. `keys` is how many it seats."""

    def __init__(self, shape: NotchFactors, steel: Steel, roughness: Value, keys: int = 1) -> None:
        self.shape, self.steel, self.roughness, self.keys = shape, steel, roughness, keys
        self.kind, self.typed = shape.kind, shape.typed
        self.kt: dict[float, Any] = {}

    def net_share(self, load: float) -> Any:
        """What a cross hole leaves of the section."""
        hole = self.typed("hole")
        if (
            hole is None
            or self._typed_factor("kt", load) is not None
            or self._typed_factor("kf", load) is not None
        ):
            return 1.0
        ratio = hole / self.shape.diameter
        if value_of(ratio) > 0.3 + 1e-9:
            self._refuse("the fit holds only for a Hole of up to 0.3 of the diameter; type its Kt")
            ratio = 0.3
        return 1 - _NET[load] * ratio / exact(PI, ratio)

    def _typed_factor(self, key: str, load: float) -> Value | None:
        return self.typed(f"{key}s" if load == TORSION else key)

    def _refuse(self, reason: str) -> None:
        """A trial of sizes may stray outside the ranges."""
        if not self.shape.is_trial:
            raise ImpossibleError(reason)

    def weakening(self, load: float) -> Weakening:
        surface = din743.roughness_factor(load, self.roughness, self.steel.ultimate)
        beta = self._typed_factor("kf", load)
        if beta is None:
            is_tested = self.kind in (*KEYSEATS, "press fit", "spline", "ring groove")
            if is_tested and self._typed_factor("kt", load) is None:
                beta, surface = self._from_tests(load, surface)
            else:
                beta = self._from_kt(load)
            beta = step(f"β_{_TAGS[load]}", "ratio", beta, "Notch factor", PART_2)
        surface = step(f"K_F,{_TAGS[load]}", "ratio", surface, "Factor for the roughness", PART_2)
        gamma = din743.yield_support(self.kt.get(load, beta)) if self.kind in _RIGHT_ROUND else 1.0
        return Weakening(beta, surface, gamma)

    def _from_tests(self, load: float, surface: Value) -> tuple[Any, Any]:
        """The roughness of the test pieces is in their factor."""
        steel, diameter = self.steel, self.shape.diameter
        if not self.shape.is_trial:
            din743.check_tested_range(steel)
        if self.kind in KEYSEATS:
            beta = din743.at_keyseat(load, steel)
            return din743.from_tests(
                load, 1.15 * beta if self.keys > 1 else beta, 40, diameter
            ), 1.0
        if self.kind == "press fit":
            return din743.from_tests(load, din743.at_press_fit(load, steel), 40, diameter), 1.0
        if self.kind == "spline":
            return din743.from_tests(load, din743.at_spline(load, steel), 29, diameter), surface
        if not 200e6 <= value_of(steel.yield_stress) <= 800e6:
            self._refuse(
                "DIN 743 gives a ring groove for a yield of 200 to 800 MPa; type its Kf and Kfs"
            )
        depth, width, radius = map(self.typed, ("depth", "width", "radius"))
        if depth is None:
            raise InputError("give its Depth, or its Kf and Kfs")
        beta = din743.at_ring_groove(load, steel, depth, width or depth, radius or 0.0)
        tested = din743.roughness_factor(load, 20.0, steel.ultimate)
        return din743.from_tests(load, beta, 30, diameter), surface / tested

    def _from_kt(self, load: float) -> Any:
        shape, kt, radius = self.shape, self._typed_factor("kt", load), self.typed("radius")
        title = "Kts" if load == TORSION else "Kt"
        if self.kind == "plain":
            return 1.0
        if (hole := self.typed("hole")) is not None:
            if kt is None and value_of(shape.bore):
                raise InputError(f"give its {title}, since the fit is for solid shafts")
            share = self.net_share(load)
            hole = hole if value_of(hole / shape.diameter) <= 0.3 + 1e-9 else 0.3 * shape.diameter
            self.kt[load] = kt or notches.kt_hole(load, shape.diameter, hole) * share
            gradient = din743.gradient_at_hole(load, shape.diameter, hole)
            return din743.from_kt(load, self.kt[load], gradient, self.steel)
        fillets = self._fillets()
        if radius is None or not fillets:
            if kt is None and not (
                self.kind == "shoulder" and shape.larger is not None and not fillets
            ):
                sizes = {
                    "shoulder": "Radius, or its ",
                    "groove": "Radius and Depth, or its ",
                    "hole": "Hole, or its ",
                }
                raise InputError(f"give its {sizes.get(self.kind, '')}{title}")
            self.kt[load] = kt or 1.0  # with no step, sizing has made both sides alike
            return self.kt[load]
        if kt is None and value_of(shape.bore / shape.diameter) > _THICKEST_BORE:
            raise InputError(f"give its {title}, since the fits are for solid and thick shafts")
        options = []
        for is_groove, large in fillets:
            # The fit ends at a step of 2 %, and a smaller step is no worse.
            large = large if value_of(shape.diameter / large) <= 0.98 else shape.diameter / 0.98
            own = kt or self._fitted(load, is_groove, large, radius)
            gradient = din743.gradient_at_fillet(load, is_groove, large, shape.diameter, radius)
            options.append((din743.from_kt(load, own, gradient, self.steel), own))
        beta, self.kt[load] = max(options, key=lambda pair: value_of(pair[0]))
        return beta

    def _fillets(self) -> list[tuple[bool, Any]]:
        """Whether it is a groove, and the diameter beside it. An undercut at a step is both."""
        shape, found = self.shape, []
        if self.kind == "groove" and shape.beside_groove is not None:
            found.append((True, shape.beside_groove))
        beside = shape.beside_groove or shape.diameter
        if (
            (found or self.kind == "shoulder")
            and shape.larger is not None
            and is_step(shape.larger, beside)
        ):
            found.append((False, shape.larger))
        return found

    def _fitted(self, load: float, is_groove: bool, large: Value, radius: Value) -> Any:
        fit, small = (
            (notches.GROOVE if is_groove else notches.SHOULDER)[int(load)],
            self.shape.diameter,
        )
        kt = notches.din_fit(fit, large, small, radius)
        if value_of(kt) > 6 or value_of((large - small) / (2 * radius)) > notches.DIN_SHARPEST * (
            1 + 1e-9
        ):
            self._refuse(
                "a notch with this Radius is too sharp for the fit of DIN 743; type its Kt and Kts"
            )
        return step(f"α_{_TAGS[load]}", "ratio", kt, "Stress concentration", PART_2)
