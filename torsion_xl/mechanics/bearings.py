"""Rolling bearings: the basic rating life of ISO 281, and the static safety of ISO 76."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from .formula import UNITS_IN_CELLS, Rule, formula, step
from .terms import PI, Value, choose, exact, largest, ln, pick, smallest, total, value_of
from .variables import Variable, define

SOURCE, STATIC = "ISO 281", "ISO 76"
BALL, ROLLER = 0.0, 1.0  # the positions of the words for `kind`
USUAL_F0 = 12.3
# Of deep-groove ball bearings with normal clearance: f0·Fa/C0, e and Y.
_THRUSTS = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_LIMITS = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_FACTORS = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)
MOST_THRUST = _THRUSTS[-1]
# Of single angular-contact bearings at 25°, 30° and 40°: e, X, Y, Y0, and thrust per radial load.
ANGULAR = (
    (0.68, 0.41, 0.87, 0.38, 0.57),
    (0.80, 0.39, 0.76, 0.33, 0.66),
    (1.14, 0.35, 0.57, 0.26, 0.88),
)

define(
    kind=Variable(
        "kind",
        "word",
        "ball or roller",
        "not negative",
        words=(
            ("ball", "deep groove ball, angular contact"),
            ("roller", "tapered roller, cylindrical roller, spherical roller"),
        ),
    ),
    rating=Variable("C", "force", "Basic dynamic load rating, from the maker"),
    equivalent_load=Variable("P", "force", "Equivalent dynamic load"),
    radial=Variable("F_r", "force", "Radial load", "not negative"),
    static_rating=Variable("C_0", "force", "Basic static load rating, from the maker"),
    f0=Variable("f_0", "ratio", f"The maker's factor f0; empty for {USUAL_F0}"),
)


class Factors(NamedTuple):
    """P is Fr + y_low·Fa while Fa ≤ e·Fr, and X·Fr + Y·Fa above. `induced` is thrust per Fr."""

    e: Any
    x: Any
    y: Any
    x0: Any
    y0: Any
    y_low: Any = 0.0
    induced: Any = 0.0


def _between(x: Value, values: Sequence[float]) -> Value:
    """Straight lines through the table, written so that a spreadsheet can work them too."""
    pieces = zip(pairwise(_THRUSTS), pairwise(values), strict=True)
    return values[0] + total(
        (last - first) / (end - start) * smallest(largest(x - start, 0.0), end - start)
        for (start, end), (first, last) in pieces
    )


def deep_groove(thrust: float) -> Factors:
    """`thrust` is f0·Fa/C0."""
    e, y = (float(np.interp(thrust, _THRUSTS, values)) for values in (_LIMITS, _FACTORS))
    return Factors(e, 0.56, y, 0.6, 0.5)


def angular_contact(e: float) -> Factors:
    """Between the angles of the table, by their e."""
    limits, *columns = zip(*ANGULAR, strict=True)
    x, y, y0, induced = (float(np.interp(e, limits, values)) for values in columns)
    return Factors(e, x, y, 0.5, y0, induced=induced)


def tapered_roller(y: Value) -> Factors:
    return Factors(0.6 / y, 0.4, y, 0.5, 0.55 * y, induced=0.5 / y)


def spherical_roller(y: Value) -> Factors:
    """`y` is the maker's Y2."""
    return Factors(1 / y, 0.67, y, 1.0, 0.66 * y, y_low=0.45 / 0.67 * y)


def equivalent(radial: Value, axial: Value, factors: Factors, tag: str = "") -> Any:
    if value_of(axial) <= value_of(factors.e * radial):
        value, label = radial + factors.y_low * axial, "Equivalent load, as Fa ≤ e·Fr"
    else:
        value, label = factors.x * radial + factors.y * axial, "Equivalent load, as Fa > e·Fr"
        value = value if value_of(value) > value_of(radial) else radial
    return step(f"P_{tag}".rstrip("_"), "force", value, label, SOURCE)


def static_load(radial: Value, axial: Value, factors: Factors) -> Any:
    value = largest(radial, factors.x0 * radial + factors.y0 * axial) if value_of(axial) else radial
    return step("P_0", "force", value, "Equivalent static load", STATIC)


def thrusts_of_pair(loaded: float, other: float, thrust: float) -> tuple[float, float]:
    """From the thrust that each one's radial load induces. The outside `thrust` loads the first."""
    first = max(loaded, other + thrust)
    return first, first - thrust


def exponent(kind: Value) -> Value:
    return pick(kind, 3.0, 10 / 3)


@formula(
    "Equivalent load",
    "P",
    "force",
    SOURCE,
    Rule(
        lambda axial, static_rating, f0: f0 * abs(axial) <= MOST_THRUST * static_rating,
        "{axial} is beyond the table of ISO 281 for this {static_rating}; use a larger bearing",
    ),
)
def deep_groove_load(
    radial: Value, axial: Value, static_rating: Value, f0: Value = USUAL_F0
) -> Value:
    """Equivalent dynamic load of a deep-groove ball bearing with normal clearance, by ISO 281."""
    thrust = step("t", "ratio", f0 * abs(axial) / static_rating, "Relative thrust", SOURCE)
    e = step("e", "ratio", _between(thrust, _LIMITS), "Limit of Fa/Fr", SOURCE)
    y = step("Y", "ratio", _between(thrust, _FACTORS), "Factor on the thrust", SOURCE)
    return choose(abs(axial) <= e * radial, radial, largest(radial, 0.56 * radial + y * abs(axial)))


@formula(
    "Basic rating life",
    "L",
    "time",
    SOURCE,
    Rule(lambda speed: abs(speed) > 0, "{speed} must not be zero"),
    Rule(lambda reliability: reliability >= 0.9, "{reliability} must be from 90 % to 99.95 %"),
    Rule(lambda reliability: reliability <= 0.9995, "{reliability} must be from 90 % to 99.95 %"),
    needs=UNITS_IN_CELLS,
)
def life(
    kind: Value, rating: Value, equivalent_load: Value, speed: Value, reliability: Value = 0.9
) -> Value:
    """Basic rating life of a ball or roller bearing by ISO 281, as a time. The reliability is 90 %
    if empty. Lubrication and dirt are left out."""
    factor: Value = 1.0
    if not (isinstance(reliability, float) and reliability == 0.9):
        factor = 0.05 + 0.95 * (ln(reliability) / ln(exact(0.9, reliability))) ** (2 / 3)
        factor = step("a_1", "ratio", factor, "Factor for the reliability", SOURCE)
    millions = (rating / equivalent_load) ** exponent(kind)
    millions = step("L_10", "ratio", millions, "Life in millions of turns", SOURCE)
    return factor * millions * 1e6 * 2 * exact(PI, speed) / abs(speed)


def mean_load(kind: float, steps: Sequence[tuple[Value, Value]]) -> Any:
    """From each step's share of the turns, and its equivalent load."""
    power = exponent(kind)
    value = total(share * load**power for share, load in steps) ** (1 / value_of(power))
    return step("P", "force", value, "The load that gives the same life", SOURCE)
