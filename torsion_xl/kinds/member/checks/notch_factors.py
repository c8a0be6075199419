"""The stress concentration at one notch: as typed, from a fit, or a first estimate."""

from collections.abc import Callable, Sequence
from functools import partial

from ....errors import ImpossibleError, InputError
from ....mechanics import notches
from ....mechanics.formula import Derived, Formula, step
from ....mechanics.notches import BENDING, TORSION
from ....mechanics.terms import Tabulated, Term, Value, value_of
from ..results import if_known
from .notches import KEYSEATS, Notch, is_step

Lookup = Callable[[str], Value | None]  # gives a typed input by its key
# Shigley's first estimates, in torsion and in bending. He has none for a sled runner in torsion.
_ESTIMATES = {"keyseat": (3.0, 2.14), "sled runner": (3.0, 1.7), "ring groove": (3.0, 5.0)}
_KEYSEAT_RADIUS = 0.02  # of the diameter


class NotchFactors:
    """Kt and Kf of a notch under each load, on numbers or on Terms.

    `larger` is the diameter beyond a step. Without a steel's `ultimate`, the notch is taken as
    fully sensitive, which is safe. In a trial of sizes the fits are used outside their ranges.
    """

    def __init__(
        self,
        notch: Notch,
        typed: Lookup,
        diameter: Value,
        bore: Value,
        larger: Value | None,
        ultimate: Value | None,
        is_trial: bool = False,
    ) -> None:
        self.kind, self.typed, self.ultimate, self.is_trial = notch.kind, typed, ultimate, is_trial
        self.larger, self.diameter, self.bore = larger, diameter, bore
        self.beside_groove: Value | None = None
        self._factors: dict[tuple[str, float], Value] = {}
        self._blunter: dict[float, list[tuple[Value, Value]]] = {}  # Kt and radius, by load
        depth = typed("depth")
        if depth is not None and notch.kind not in KEYSEATS:
            self.beside_groove = diameter
            label = "Diameter at the root"
            self.diameter = step("d_r", "size", diameter - 2 * depth, label, "Hibbeler, app. A")
            if value_of(self.diameter) <= value_of(bore):
                if not is_trial:
                    raise ImpossibleError(
                        "this groove cuts through the shaft; check Depth and its unit"
                    )
                self.diameter = bore + 1e-6 * diameter  # so little that the trial fails

    def kt(self, load: float) -> Value:
        return self._factor("kt", load, self._kt)

    def kf(self, load: float) -> Value:
        return self._factor("kf", load, self._kf)

    def _factor(self, key: str, load: float, find: Callable[[float], Value]) -> Value:
        if (key, load) not in self._factors:
            typed = self.typed(f"{key}s" if load == TORSION else key)
            self._factors[key, load] = _renamed(find(load), load) if typed is None else typed
        return self._factors[key, load]

    def _needed(self, key: str, load: float) -> Value:
        if (found := self.typed(key)) is None:
            raise InputError(f"give its {key.capitalize()}, or its {_title(load)}")
        return found

    def _kt(self, load: float) -> Value:
        kind = self.kind
        if kind == "plain":
            return 1.0
        if kind in _ESTIMATES:
            return self._estimate(load)
        if kind == "other":
            raise InputError(f"give its {_title(load)}")
        if kind in ("press fit", "spline"):
            raise InputError(
                f"list it in Notches as a {kind} with its Kf and Kfs, or make the Fatigue method "
                "DIN 743"
            )
        if (
            kind == "shoulder"
            and self.larger is not None
            and not is_step(self.larger, self.diameter)
        ):
            return 1.0  # sizing made both sides alike
        if value_of(self.bore):
            raise InputError(f"give its {_title(load)}, since the fits are for solid shafts")
        if kind == "hole":
            hole = self._needed("hole", load)
            if self.is_trial:
                hole = min(hole, 0.3 * self.diameter)
            return notches.kt_hole(load, self.diameter, hole)
        if kind == "shoulder":
            return self._fitted(notches.kt_shoulder, notches.SHOULDER, load, self.larger)
        self._needed("depth", load)
        groove = self._fitted(notches.kt_groove, notches.GROOVE, load, self.beside_groove)
        if (
            self.larger is None
            or self.beside_groove is None
            or not is_step(self.larger, self.beside_groove)
        ):
            return groove
        # An undercut at a step is at least as sharp as the shoulder down to its root.
        shoulder = self._fitted(notches.kt_shoulder, notches.SHOULDER, load, self.larger)
        return max(groove, shoulder, key=value_of)

    def _fitted(
        self, kt: Formula[...], fits: Sequence[notches.Fit], load: float, larger: Value | None
    ) -> Value:
        if larger is None:
            raise InputError(f"give its {_title(load)}")
        fit, radius = fits[int(load)], self._needed("radius", load)
        try:
            found = kt(load, larger, self.diameter, radius)
        except ImpossibleError:
            if not self.is_trial:
                raise
            found = notches.din_fit(fit, larger, self.diameter, radius)
        # Where the higher fit's range ends, a sharper notch must not drop to the lower fit.
        depth = (larger - self.diameter) / 2
        for sharpest in (fit.most, notches.DIN_SHARPEST):
            if value_of(depth / radius) > sharpest * (1 + 1e-9):
                blunter = step(
                    "r_e", "size", depth / sharpest, "Radius at the end of the fit's range"
                )
                if at_end := if_known(partial(kt, load, larger, self.diameter, blunter)):
                    self._blunter.setdefault(load, []).append((_renamed(at_end, load), blunter))
                    found = max(found, at_end, key=value_of)
        return found

    def _estimate(self, load: float) -> Value:
        radius = self.typed("radius")
        is_sharp = radius is not None and value_of(radius / self.diameter) < _KEYSEAT_RADIUS - 1e-11
        if self.kind in KEYSEATS and radius is not None and is_sharp:
            if self.is_trial:
                radius = max(radius, 0.005 * self.diameter)
            return notches.kt_sharp_keyseat(load, self.diameter, radius)
        estimate = _ESTIMATES[self.kind][load != TORSION]
        if isinstance(self.diameter, Term):
            return Tabulated(
                "K_t", "ratio", estimate, f"First estimate for a {self.kind}", "Shigley, table 7-1"
            )
        return estimate

    def _kf(self, load: float) -> Value:
        kt, radius, hole = self.kt(load), self.typed("radius"), self.typed("hole")
        is_typed = self.typed(_title(load).lower()) is not None
        if hole is not None:
            radius = hole / 2
        # An estimate of Kt does not grow as the radius shrinks, so nor may the sensitivity fall.
        elif self.kind in KEYSEATS and (radius is None or not is_typed):
            radius = _KEYSEAT_RADIUS * self.diameter
        elif self.kind == "ring groove" and not is_typed:
            radius = None
        if radius is None or self.ultimate is None or value_of(kt) == 1:
            return kt
        if not notches.has_sensitivity(load, self.ultimate):
            return kt
        options = (kt, radius), *self._blunter.get(load, ())
        return max((notches.notch_kf(load, k, r, self.ultimate) for k, r in options), key=value_of)


def _title(load: float) -> str:
    return "Kts" if load == TORSION else "Kt"


def _renamed(factor: Value, load: float) -> Value:
    """Calls a factor Kts or Kfs in torsion, and Kta or Kfa in tension."""
    if (
        load != BENDING
        and isinstance(factor, Derived | Tabulated)
        and factor.symbol in ("K_t", "K_f")
    ):
        factor.symbol += "s" if load == TORSION else "a"
        factor.label += ", in torsion" if load == TORSION else ", in tension"
    return factor
