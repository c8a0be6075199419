"""Stress concentration at shoulders, grooves, holes and keyseats of solid round shafts."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from .formula import UNITS_ALWAYS, Rule, formula, step
from .terms import PI, Constant, Symbol, Value, choose, largest, pick, root, settled, smallest
from .variables import Variable, define

PILKEY, DIN, NEUBER = "Pilkey, table 6-1", "DIN 743-2", "Shigley, ch. 6"
TORSION, BENDING, TENSION = 0.0, 1.0, 2.0  # the positions of the words for `load`
MPA, MM = Constant("MPa", "stress", 1e6), Constant("mm", "size", 1e-3)
DIN_SHARPEST = 1 / 0.03  # the greatest depth over radius for DIN's fits
_EDGE = 1e-9  # so that a size on the edge of a range is inside it in any unit

define(
    load=Variable(
        "load",
        "word",
        "torsion, bending or tension",
        "not negative",
        words=(("torsion", "torque, shear"), ("bending", "moment"), ("tension", "axial")),
    ),
    large_diameter=Variable("D_1", "size", "Diameter beside the notch"),
    hole=Variable("a", "size", "Diameter of the cross hole"),
)


class Fit(NamedTuple):
    """Pilkey's range of h/r with a, b and c of C1 to C4, up to 2 and above; DIN's A, B, C and z."""

    least: float
    most: float
    blunt: Sequence[float]
    sharp: Sequence[float]
    din: Sequence[float]


def _fits(table: str) -> list[Fit]:
    rows = [
        [[float(n) for n in part.split()] for part in row.split("|")] for row in table.split(";")
    ]
    return [Fit(span[0], span[1], blunt, sharp or blunt, din) for span, blunt, sharp, din in rows]


# Torsion; bending; tension.
SHOULDER = _fits("""
    0.25 4 | 0.905 0.783 -0.075  -0.437 -1.969 0.553  1.557 1.073 -0.578  -1.061 0.171 0.086 |
    | 3.4 19 1 2;
    0.1 20 | 0.947 1.206 -0.131  0.022 -3.405 0.915  0.869 1.777 -0.555  -0.810 0.422 -0.260
    | 1.232 0.832 -0.008  -3.813 0.968 -0.260  7.423 -4.868 0.869  -3.839 3.070 -0.600
    | 0.62 5.8 0.2 3;
    0.1 20 | 0.926 1.157 -0.099  0.012 -3.036 0.961  -0.302 3.977 -1.744  0.365 -2.098 0.878
    | 1.200 0.860 -0.022  -1.805 -0.346 -0.038  2.198 -0.486 0.165  -0.593 -0.028 -0.106
    | 0.62 3.5 0 1
""")
GROOVE = _fits("""
    0.25 50 | 0.966 1.056 -0.022  -0.192 -4.037 0.674  0.808 5.321 -1.231  -0.567 -2.364 0.566
    | 1.089 0.924 0.018  -1.504 -2.141 -0.047  2.486 2.289 0.091  -1.056 -1.104 -0.059
    | 0.7 10.3 0 1;
    0.25 50 | 0.594 2.958 -0.520  0.422 -10.545 2.692  0.501 14.375 -4.486  -0.613 -6.573 2.177
    | 0.965 1.926 0  -2.773 -4.414 -0.017  4.785 4.681 0.096  -1.995 -2.241 -0.074
    | 0.2 2.75 0 1;
    0.1 50 | 0.890 2.208 -0.094  -0.923 -6.678 1.638  2.893 6.448 -2.516  -1.912 -1.944 0.963
    | 1.037 1.967 0.002  -2.679 -2.980 -0.053  3.090 2.124 0.165  -0.424 -1.153 -0.106
    | 0.22 1.37 0 1
""")


@formula("Depth of the notch over its radius", "u", "ratio", PILKEY)
def sharpness(large_diameter: Value, diameter: Value, radius: Value) -> Value:
    """Depth of a notch over its radius."""
    return (large_diameter - diameter) / (2 * radius)


def _for_load(load: Value, fits: Sequence[Fit], work: Callable[[Fit], Value]) -> Value:
    return work(fits[int(load)]) if isinstance(load, float) else pick(load, *map(work, fits))


def _plus(total: Value, factor: float, term: Value) -> Value:
    return total + factor * term if factor >= 0 else total - -factor * term


def _pilkey(coefficients: Sequence[float], u: Value, x: Value) -> Value:
    found: Value = 0.0
    for power in range(4):
        a, b, c = coefficients[3 * power : 3 * power + 3]
        term = step(
            f"C_{power + 1}",
            "ratio",
            _plus(_plus(a, b, root(u)), c, u),
            "Coefficient of the fit",
            PILKEY,
        )
        found = found + term * (x**power if power > 1 else x if power else 1)
    return found


def din_fit(fit: Fit, large: Value, small: Value, radius: Value) -> Value:
    """DIN's fit for Kt, with no regard to its range."""
    a, b, c, z = fit.din
    u, ratio = sharpness(large, small, radius), radius / small
    depth = a / u + 2 * b * ratio * (1 + 2 * ratio) ** 2
    return 1 + 1 / root(depth + c * small / (large * u**z) if c else depth)


def _margins(fit: Fit, large: Value, small: Value, radius: Value) -> tuple[Value, Value]:
    """How far inside the ranges of Pilkey's fit and of DIN's a notch is; negative outside."""
    large, small, radius = map(settled, (large, small, radius))
    u = sharpness.function(large, small, radius)
    din = smallest(
        1 / u - 1 / DIN_SHARPEST, 0.98 - small / large, 6 - din_fit(fit, large, small, radius)
    )
    return smallest(u - fit.least, fit.most - u) + _EDGE, din + _EDGE


def _greater(fit: Fit, large: Value, small: Value, radius: Value) -> Value:
    u = sharpness(large, small, radius)
    x = step("x", "ratio", 1 - small / large, "Depth of the notch over the shaft's radius", PILKEY)
    body = _pilkey(fit.blunt, u, x)
    if fit.sharp is not fit.blunt:
        body = choose(settled(u) <= 2 + _EDGE, body, _pilkey(fit.sharp, u, x))
    pilkey = step("K_t,P", "ratio", body, "Stress concentration, after Peterson", PILKEY)
    din = step(
        "K_t,D", "ratio", din_fit(fit, large, small, radius), "Stress concentration, after DIN", DIN
    )
    in_pilkey, in_din = _margins(fit, large, small, radius)
    return choose(in_pilkey < 0, din, choose(in_din < 0, pilkey, largest(pilkey, din)))


def _rules(fits: Sequence[Fit]) -> tuple[Rule, ...]:
    def is_inside(load: Value, large_diameter: Value, diameter: Value, radius: Value) -> Value:
        return (
            _for_load(
                load, fits, lambda fit: largest(*_margins(fit, large_diameter, diameter, radius))
            )
            >= 0
        )

    return (
        Rule(
            lambda radius: radius > 0,
            "{radius} must be greater than zero; a sharp corner has no finite stress",
        ),
        Rule(
            lambda large_diameter, diameter: diameter < large_diameter,
            "{diameter} must be less than the {large_diameter}",
        ),
        Rule(
            is_inside,
            "a notch with this {radius} is outside the range of Pilkey's fit and of DIN's; read "
            "Kt from a chart",
        ),
    )


@formula(
    "Stress concentration at the shoulder", "K_t", "ratio", "Pilkey; DIN 743-2", *_rules(SHOULDER)
)
def kt_shoulder(load: Value, large_diameter: Value, diameter: Value, radius: Value) -> Value:
    """Stress concentration factor at a shoulder fillet, on the stress in the smaller diameter."""
    return _for_load(load, SHOULDER, lambda fit: _greater(fit, large_diameter, diameter, radius))


@formula("Stress concentration at the groove", "K_t", "ratio", "Pilkey; DIN 743-2", *_rules(GROOVE))
def kt_groove(load: Value, large_diameter: Value, diameter: Value, radius: Value) -> Value:
    """Stress concentration factor at a round-bottomed groove, on the stress in its root
    diameter."""
    return _for_load(load, GROOVE, lambda fit: _greater(fit, large_diameter, diameter, radius))


@formula(
    "Stress concentration at the hole",
    "K_t",
    "ratio",
    DIN,
    Rule(
        lambda hole, diameter: hole <= (0.3 + _EDGE) * diameter,
        "the fit holds only for a {hole} of up to 0.3 of the {diameter}",
    ),
)
def kt_hole(load: Value, diameter: Value, hole: Value) -> Value:
    """Stress concentration factor at a cross hole, on the stress in the gross section."""
    x = step("x", "ratio", hole / diameter, "Hole over diameter", DIN)
    return pick(
        load,
        (2.023 - 1.125 * root(x)) / (1 - 8 * x / (3 * PI)),
        (3 + 1.4 * x - 2.8 * root(x)) / (1 - 16 * x / (3 * PI)),
        (3 - x) / (1 - 4 * x / PI),
    )


@formula(
    "Stress concentration at the keyseat",
    "K_t",
    "ratio",
    PILKEY,
    Rule(
        lambda radius, diameter: radius >= (0.005 - _EDGE) * diameter,
        "the fit holds only for a {radius} of at least 0.005 of the {diameter}",
    ),
)
def kt_sharp_keyseat(load: Value, diameter: Value, radius: Value) -> Value:
    """Stress concentration factor at an end-milled keyseat with a radius under 0.02 diameters."""
    y = step("y", "ratio", 0.1 * diameter / radius, "Sharpness of the keyseat", PILKEY)
    return choose(
        load < 0.5,
        largest(3.0, 1.953 + 0.1434 * y - 0.0021 * y**2),
        largest(2.14, 1.426 + 0.1643 * y - 0.0019 * y**2),
    )


def number_in(value: Value, unit: Constant) -> Any:
    """For an empirical fit. It keeps its symbol, and the working shows no step for it."""
    number = value / unit.like(value)
    return step(value.symbol, "ratio", number, "") if isinstance(value, Symbol) else number


@formula("Ultimate strength, in MPa", "S_ut", "ratio", "", needs=UNITS_ALWAYS)
def in_mpa(ultimate: Value) -> Value:
    """The number that an empirical fit takes."""
    return ultimate / MPA.like(ultimate)


def has_sensitivity(load: Value, ultimate: Value) -> Value:
    """Whether the strength is in the range of the fit to Neuber's constant."""
    strength = settled(ultimate)
    return (
        smallest(strength / 340e6 - 1, 1 - strength / choose(load < 0.5, 1520e6, 1725e6)) >= -_EDGE
    )


@formula(
    "Fatigue notch factor",
    "K_f",
    "ratio",
    NEUBER,
    Rule(lambda kt: kt >= 1, "{kt} must be at least 1"),
    Rule(lambda radius: radius > 0, "{radius} must be greater than zero"),
    Rule(
        has_sensitivity,
        "the fit holds for an {ultimate} of 50 to 250 ksi (340 to 1725 MPa), and in torsion to "
        "220 ksi; outside it, take Kf as Kt",
    ),
    needs=UNITS_ALWAYS,
)
def notch_kf(load: Value, kt: Value, radius: Value, ultimate: Value) -> Value:
    """Fatigue notch factor of a steel, by Neuber's notch sensitivity."""
    s = in_mpa(ultimate)
    fit = choose(
        load < 0.5,
        0.958 - 1.83e-3 * s + 1.43e-6 * s**2 - 4.11e-10 * s**3,
        1.24 - 2.25e-3 * s + 1.6e-6 * s**2 - 4.11e-10 * s**3,
    )
    constant = step("a_N", "ratio", fit, "Neuber's constant, in √mm", NEUBER)
    q = step(
        "q", "ratio", 1 / (1 + constant / root(number_in(radius, MM))), "Notch sensitivity", NEUBER
    )
    return 1 + q * (kt - 1)
