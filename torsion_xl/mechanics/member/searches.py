"""The greatest load and the least diameters with which a member meets its limits."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import exp, log
from typing import Protocol, TypeVar

import numpy as np

from ..errors import ImpossibleError, InputError
from ..formula import BrokenRule, check_sign
from ..quantities import METRE, in_si
from ..round import RATIO
from ..sections import round_section
from .model import Member
from .solution import Solution

_NO_STRESS = "the loads do not stress the member, so no factor reaches a limit"


class Rated(Protocol):
    """A check, of one segment or (with None) of the whole member."""

    @property
    def utilisation(self) -> float: ...
    @property
    def segment(self) -> int | None: ...


R = TypeVar("R", bound=Rated)


def greatest_factor(
    member: Member,
    checks_at: Callable[[float], Sequence[R]],
    is_linear: Callable[[R], bool],
    may_move_further: bool,
) -> tuple[float, R]:
    """The factor on all loads at which the first limit is reached, and that check.

    A check that is not linear, such as one of second order, may appear only as the loads grow.
    """

    @cache
    def worst(factor: float) -> R:
        return max(checks_at(factor), key=lambda check: check.utilisation)

    is_imposed = any(support.settlement or support.twist for support in member.supports)
    if not is_imposed and (linear := list(filter(is_linear, checks_at(1.0)))):
        first = max(linear, key=lambda check: check.utilisation)
        if first.utilisation == 0:
            raise ImpossibleError(_NO_STRESS)
        high = 1 / first.utilisation
        if not may_move_further or worst(high * (1 - 1e-9)).utilisation <= 1:
            return high, first
        low = high / 2
        while worst(low).utilisation > 1:
            low /= 2
            if low < 1e-9 * high:
                raise ImpossibleError("a limit is exceeded under the least load")
        factor = boundary(lambda trial: worst(trial).utilisation, passing=low, failing=high)
        return factor, worst(factor * (1 + 1e-9))
    # Imposed movements do not grow with the loads. Utilisation is convex in the factor.
    low, high = 1e-12, 1.0
    if worst(low).utilisation > 1:
        raise ImpossibleError(
            "settlement or imposed twist alone exceeds a limit, so no load is permissible"
        )
    while worst(high).utilisation <= 1:
        low, high = high, high * 8
        if high > 1e15:
            raise ImpossibleError(_NO_STRESS)
    factor = boundary(lambda trial: worst(trial).utilisation, passing=low, failing=high)
    return factor, worst(factor)


def boundary(utilisation: Callable[[float], float], passing: float, failing: float) -> float:
    """The last value that passes, by false position on logarithms (the Illinois method)."""

    def excess(value: float) -> float:
        return log(min(max(utilisation(value), 1e-9), 1e9))

    good, bad = log(passing), log(failing)
    # The ends are taken as given: by way of a logarithm, one could slip over a jump.
    under, over, kept = excess(passing), excess(failing), 0
    for step in range(200):
        if abs(good - bad) < 1e-11 or over <= under:
            break
        x = good + (bad - good) * (0.5 if step % 6 == 5 else under / (under - over))
        value = excess(exp(x))
        if -1e-12 < value <= 0:
            return exp(x)
        if value <= 0:
            good, under, over, kept = x, value, over / (2 if kept > 0 else 1), 1
        else:
            bad, over, under, kept = x, value, under / (2 if kept < 0 else 1), -1
    return exp(good)


@dataclass(frozen=True)
class UnsizedSegment:
    """A round segment whose diameter is to be found, with a fixed bore or a bore ratio."""

    bore: float = 0.0
    bore_ratio: float = 0.0

    def __post_init__(self) -> None:
        for name, unit in (("bore", METRE), ("bore_ratio", "")):
            object.__setattr__(self, name, in_si(name, getattr(self, name), unit))
            check_sign(name, getattr(self, name))
        if not RATIO.holds(self.bore_ratio):
            raise BrokenRule(RATIO.message, True, vars(self))
        if self.bore and self.bore_ratio:
            raise InputError("give only one of bore and bore_ratio")


Unsized = Mapping[int, UnsizedSegment]


def with_diameters(member: Member, unsized: Unsized, diameters: Mapping[int, float]) -> Member:
    segments = list(member.segments)
    for index, diameter in diameters.items():
        bore = unsized[index].bore or unsized[index].bore_ratio * diameter
        segments[index] = replace(segments[index], section=round_section(diameter, bore))
    return replace(member, segments=segments)


class Sizing:
    def __init__(
        self,
        member: Member,
        unsized: Unsized,
        checks_of: Callable[[Member], Sequence[Rated]],
        solve: Callable[[Member], Solution],
    ) -> None:
        self.member, self.unsized, self._checks_of, self._solve = member, unsized, checks_of, solve
        self.length = max(s.end for s in member.segments) - min(s.start for s in member.segments)
        self.bore = max(segment.bore for segment in unsized.values())
        self._known: dict[tuple[float, ...], Sequence[Rated]] = {}

    def _checks(self, diameters: Mapping[int, float]) -> Sequence[Rated]:
        key = tuple(diameters.values())
        if key not in self._known:
            self._known[key] = self._checks_of(with_diameters(self.member, self.unsized, diameters))
        return self._known[key]

    def _alike(self, diameter: float) -> dict[int, float]:
        return dict.fromkeys(self.unsized, diameter)

    def diameters(self) -> dict[int, float]:
        trial = with_diameters(self.member, self.unsized, self._alike(self.bore + self.length / 20))
        solved = self._solve(trial)
        if (
            solved.indeterminacy
            or solved.layout.bonded
            or any(load.kind == "self weight" for load in trial.loads)
        ):
            found = self._alike(self._common(bool(solved.indeterminacy)))
        else:
            found = self._raised(self._each())
        for index, diameter in found.items():
            if not diameter:
                raise InputError(
                    "no limit fixes this segment's diameter; give the Diameter, or a limit that "
                    "it must meet",
                    "segments",
                    index,
                )
        return found

    def _none_passes(self) -> ImpossibleError:
        return ImpossibleError(
            "no diameter of this segment meets the limits; enlarge the others or ease a limit",
            "segments",
            min(self.unsized),
        )

    def _common(self, affects_all: bool) -> float:
        """The lower edge of the highest run of passing diameters; 0 if even the smallest passes.

        Coming from above skips the useless range in which a hair-thin segment sheds all its load.
        """

        def worst(diameter: float) -> float:
            checks = self._checks(self._alike(diameter))
            own = (
                c for c in checks if affects_all or c.segment is None or c.segment in self.unsized
            )
            return max((check.utilisation for check in own), default=0.0)

        passing = 0.0
        for diameter in (self.bore + np.geomspace(20, 1e-5, 43) * self.length).tolist():
            if worst(diameter) <= 1:
                passing = diameter
            elif passing:
                return boundary(worst, passing, diameter)
        if not passing:
            raise self._none_passes()
        return 0.0

    def _each(self) -> dict[int, float]:
        """Each segment for its own checks, all at once; 0 for one that nothing stresses.

        Utilisation falls as a power of the wall, which is found by the secant method. Notches and
        key sizes make it jump, so after a while the walls may only grow, and are then trimmed.
        """
        bores = np.array([segment.bore for segment in self.unsized.values()])
        walls = np.log(self.bore + self.length / 20 - bores)
        before, last, power = walls, walls * 0, np.full(len(bores), 3.0)
        is_loaded = np.zeros(len(bores), dtype=bool)
        for step in range(60):
            diameters = dict(zip(self.unsized, (bores + np.exp(walls)).tolist(), strict=True))
            worst = self._alike(0.0)
            for check in self._checks(diameters):
                if check.segment is not None and check.segment in worst:
                    worst[check.segment] = max(worst[check.segment], check.utilisation)
            ratios = np.array(list(worst.values()))
            is_loaded |= ratios > 1e-9
            excess = np.log(np.where(is_loaded, np.maximum(ratios, 1e-9), 1.0))
            if (excess <= 0).all() and (step >= 14 or (excess > -1e-10).all()):
                for index, is_oversized in zip(self.unsized, excess < -1e-3, strict=True):
                    if is_oversized:
                        diameters = self._trimmed(diameters, index)
                return {
                    index: diameter * bool(loaded)
                    for (index, diameter), loaded in zip(diameters.items(), is_loaded, strict=True)
                }
            moved = np.abs(walls - before) > 1e-9
            power[moved] = np.clip((last - excess)[moved] / (walls - before)[moved], 0.9, 4)
            before, last = walls, excess
            change = np.where(is_loaded, np.clip((excess + 1e-11) / power, -5, 5), 0.0)
            walls = walls + (
                change if step < 14 else np.where(excess > 0, change + 1e-5 * (step - 13) ** 2, 0)
            )
        raise self._none_passes()

    def _trimmed(self, diameters: dict[int, float], index: int) -> dict[int, float]:
        """With one segment brought down to its limit, unless that fails another."""
        bore = self.unsized[index].bore

        def worst(wall: float) -> float:
            checks = self._checks({**diameters, index: bore + wall})
            return max((c.utilisation for c in checks if c.segment == index), default=0.0)

        passing = diameters[index] - bore
        while worst(passing / 2) <= 1:
            passing /= 2
            if passing < 1e-5 * self.length:
                return diameters
        trimmed = {**diameters, index: bore + boundary(worst, passing, passing / 2)}
        passes = all(c.utilisation <= 1 for c in self._checks(trimmed) if c.segment in self.unsized)
        return trimmed if passes else diameters

    def _raised(self, found: Mapping[int, float]) -> dict[int, float]:
        """With the thinnest raised together, until the checks of the whole member pass too."""

        def sizes(floor: float) -> dict[int, float]:
            return {index: max(floor, diameter) for index, diameter in found.items()}

        def worst(floor: float) -> float:
            return max(
                (c.utilisation for c in self._checks(sizes(floor)) if c.segment is None),
                default=0.0,
            )

        bore = max(
            (self.unsized[index].bore for index, size in found.items() if not size), default=0.0
        )
        failing = min(found.values()) or bore + 1e-5 * self.length
        if worst(failing) <= 1:
            return dict(found)
        while worst(passing := bore + 2 * (failing - bore)) > 1:
            failing = passing
            if failing > bore + 20 * self.length:
                raise self._none_passes()
        return sizes(boundary(worst, passing, failing))
