"""The proofs of DIN 743 against fatigue and yield, in the standard's order and symbols.

The functions work on numbers and on Terms, and those of the stresses on arrays too.
"""

from typing import Any, NamedTuple

import numpy as np

from .errors import ImpossibleError
from .formula import step
from .notches import BENDING, MM, MPA, TENSION, TORSION, number_in
from .terms import Term, Value, exact, largest, log10, root, smallest, value_of

PART_1, PART_2 = "DIN 743-1", "DIN 743-2"
LEAST_SAFETY = 1.2
LOADS = (BENDING, TENSION, TORSION)  # the order of a section's stresses
NAMES = {BENDING: "bending", TENSION: "tension", TORSION: "torsion"}
_SIGNS = {BENDING: ("σ", "b"), TENSION: ("σ", "zd"), TORSION: ("τ", "t")}
_REVERSED = {BENDING: 0.5, TENSION: 0.4, TORSION: 0.3}  # of σB
# K1 of σB and of σS: its fall per decade, and the diameters in mm between which it falls.
_THROUGH, _CASED, _SLOW = (0.26, 16, 300), (0.41, 16, 150), (0.23, 100, 300)
GROUPS = {
    "structural": (_SLOW, (0.26, 32, 300)),
    "quenched and tempered": (_THROUGH, (0.34, 16, 300)),
    "case hardening": (_CASED, _CASED),
    "Cr-Ni-Mo case hardening": (_THROUGH, _THROUGH),
    "nitriding": (_SLOW, _SLOW),
    "measured": ((0.0, 500, 500),) * 2,  # on the part itself
}
MOST_BLANK, LEAST_DIAMETER = 0.5, 0.0075


class Steel(NamedTuple):
    """Its strengths at the size of the blank."""

    ultimate: Any
    yield_stress: Any
    has_hard_skin: bool = False


class Weakening(NamedTuple):
    """What a notch does under one load."""

    beta: Any
    roughness: Any  # KF
    gamma: float = 1.0


def _named(load: float, name: str) -> str:
    """As the standard writes it: "{s}_{k}WK" gives σ_bWK."""
    stress, index = _SIGNS[load]
    return name.format(s=stress, k=index)


def strength_at(table: Value, blank: Value, group: str, is_yield: bool) -> Any:
    rate, first, last = GROUPS[group][is_yield]
    size, tag = number_in(blank, MM), "S" if is_yield else "B"
    if value_of(size) <= first:
        return table
    size = size if value_of(size) < last else exact(last, size)
    factor = step(
        f"K_1,{tag}", "ratio", 1 - rate * log10(size / first), "Factor for the blank's size", PART_2
    )
    return step(f"σ_{tag}", "stress", factor * table, "Strength at the size of the blank", PART_1)


def _size_share(diameter: Value) -> Any:
    size = number_in(diameter, MM)
    if isinstance(size, Term):
        return (
            log10(size / 7.5) / log10(exact(20, size))
            if 7.5 < size.value < 150
            else float(size.value > 7.5)
        )
    return log10(smallest(largest(size, 7.5), 150.0) / 7.5) / log10(20.0)


def size_factor(diameter: Value) -> Any:
    return step("K_2", "ratio", 1 - 0.2 * _size_share(diameter), "Factor for the size", PART_2)


def roughness_factor(load: float, roughness: Value, ultimate: Value) -> Any:
    """`roughness` is Rz in µm."""
    value = 1 - 0.22 * log10(roughness) * (log10(number_in(ultimate, MPA) / 20) - 1)
    return 0.575 * value + 0.425 if load == TORSION else value


def from_kt(load: float, kt: Value, gradient: Value, steel: Steel) -> Any:
    """β from Kt and the stress gradient times 1 mm."""
    support = 1 + root(gradient) * 10 ** -(0.33 + number_in(steel.yield_stress, MPA) / 712)
    support = step(_named(load, "n_{k}"), "ratio", support, "Support by the gradient", PART_2)
    return kt / support if value_of(kt) > value_of(support) else 1.0


def gradient_at_fillet(
    load: float, is_groove: bool, large: Value, small: Value, radius: Value
) -> Any:
    size = number_in(radius, MM)
    value = (1 if is_groove else 1.15) / size
    if load != TORSION:
        is_shallow = value_of(small / large) > 0.67
        phi = 1 / (4 * root((large - small) / (2 * radius)) + 2) if is_shallow else 0.0
        value = (2 if is_groove else 2.3) * (1 + phi) / size
    return step(_named(load, "G_{k}"), "ratio", value, "Stress gradient, per mm", PART_2)


def gradient_at_hole(load: float, diameter: Value, hole: Value) -> Any:
    value = (2.3 if load == TORSION else 4.6) / number_in(hole, MM)
    value = value if load == TENSION else value + 2 / number_in(diameter, MM)
    return step(_named(load, "G_{k}"), "ratio", value, "Stress gradient, per mm", PART_2)


def check_tested_range(steel: Steel) -> None:
    if not 400e6 <= value_of(steel.ultimate) <= 1200e6 * (1 + 1e-9):
        raise ImpossibleError(
            f"DIN 743 gives this notch for a tensile strength of 400 to 1200 MPa, and the shaft "
            f"has {value_of(steel.ultimate) / 1e6:.0f}; type its Kf and Kfs"
        )


def at_keyseat(load: float, steel: Steel) -> Any:
    beta = 3 * (number_in(steel.ultimate, MPA) / 1000) ** 0.38
    return 0.56 * beta + 0.1 if load == TORSION else beta


def at_press_fit(load: float, steel: Steel) -> Any:
    beta = 2.7 * (number_in(steel.ultimate, MPA) / 1000) ** 0.43
    return 0.65 * beta if load == TORSION else beta


def at_spline(load: float, steel: Steel) -> Any:
    """Of a serration, which is the sharpest sort."""
    beta = exact(np.e, steel.ultimate) ** (4.2e-7 * number_in(steel.ultimate, MPA) ** 2)
    return beta if load == TORSION else 1 + 0.65 * (beta - 1)


def at_ring_groove(load: float, steel: Steel, depth: Value, width: Value, radius: Value) -> Any:
    grain = 10 ** -(0.514 + 0.00152 * number_in(steel.yield_stress, MPA))
    blunted = number_in(radius, MM) + (grain if load == TORSION else 2.9 * grain)
    q = step(
        _named(load, "q_{k}"), "ratio", root(number_in(depth, MM) / blunted), "Sharpness", PART_2
    )
    beta = {
        TENSION: 0.9 * (1.27 + 1.17 * q),
        BENDING: 0.9 * (1.14 + 1.08 * q),
        TORSION: 1.48 + 0.45 * q,
    }[load]
    if value_of(width / depth) < 1.4:
        beta = beta * 1.08 * (width / depth) ** -0.2
    return smallest(beta, 2.5 if load == TORSION else 4.0)


def from_tests(load: float, beta: Value, tested: float, diameter: Value) -> Any:
    """β at this diameter, from that of test pieces of `tested` mm."""
    beta = step(
        _named(load, "β_{k},BK"),
        "ratio",
        beta,
        f"Notch factor of test pieces of {tested:g} mm",
        PART_2,
    )
    there, here = (
        step(_named(load, f"K_3,{{k}}{tag}"), "ratio", 1 - 0.2 * share * log10(beta), label, PART_2)
        for tag, share, label in (
            (",BK", round(float(_size_share(tested / 1e3)), 6), "Size factor of the test pieces"),
            ("", _size_share(diameter), "Size factor of this notch"),
        )
    )
    return beta * there / here


def yield_support(factor: Value) -> float:
    """γF of a notch that runs right round, from its Kt or β."""
    return 1 + 0.05 * sum(value_of(factor) >= edge for edge in (1.5, 2.0, 3.0))


class Strengths(NamedTuple):
    """Of the part, under one load."""

    reversed: Any
    slope: Any
    yielding: Any


def part_strengths(
    load: float, steel: Steel, notch: Weakening, size: Value, is_hollow: bool, hardening: Value
) -> Strengths:
    """`size` is K2, and `hardening` is KV."""
    words = f", in {NAMES[load]}"
    total = (notch.beta / (1 if load == TENSION else size) + 1 / notch.roughness - 1) / hardening
    total = step(_named(load, "K_{k}"), "ratio", total, f"Total influence{words}", PART_1)
    strength = _REVERSED[load] * steel.ultimate / total
    strength = step(
        _named(load, "{s}_{k}WK"), "stress", strength, f"Fatigue strength{words}", PART_1
    )
    slope = strength / (2 * steel.ultimate - strength)
    slope = step(_named(load, "ψ_{k}K"), "ratio", slope, "Effect of the mean stress", PART_1)
    support = {BENDING: 1.1 if is_hollow else 1.2, TORSION: 1.0 if is_hollow else 1.2}.get(
        load, 1.0
    )
    support, gamma = (1.0, 1.0) if steel.has_hard_skin else (support, notch.gamma)
    limit = support * steel.yield_stress
    limit = limit / root(exact(3, limit)) if load == TORSION else gamma * limit
    limit = step(_named(load, "{s}_{k}FK"), "stress", limit, f"Yield limit{words}", PART_1)
    return Strengths(strength, slope, limit)


def nominal(load: float, mark: str, value: Value) -> Any:
    """`mark` is "a", "m" or "max"."""
    word = {"a": "Amplitude", "m": "Mean", "max": "Peak"}[mark]
    label = f"{word} of the nominal stress, in {NAMES[load]}"
    return step(_named(load, f"{{s}}_{{k}}{mark}"), "stress", value, label, PART_1)


def equivalent_mean(normal: Value, shear: Value) -> Any:
    """A mean compression is given as a tension, which is safe."""
    value = root(normal**2 + 3 * shear**2) if np.any(_number(shear)) else normal
    return step("σ_mv", "stress", value, "Equivalent mean stress", PART_1)


def _number(value: Value) -> Any:
    return value.value if isinstance(value, Term) else value


def fatigue_share(load: float, amplitude: Value, mean: Value, part: Strengths, case: int) -> Any:
    """The amplitude over the endurable one. `mean` is σmv."""
    mean = mean / root(exact(3, mean)) if load == TORSION else mean
    if case == 1:
        endurable = smallest(part.reversed - part.slope * mean, part.yielding - mean)
        # Where the mean alone yields the part, the share must be great and not negative.
        if np.any(_number(endurable) < _number(part.reversed) / 1e3):
            endurable = largest(endurable, part.reversed / 1e3)
    else:
        # With no amplitude at some of many points, their share comes out as 0.
        ratio = mean / (
            np.where(amplitude > 0, amplitude, 1.0)
            if isinstance(amplitude, np.ndarray)
            else amplitude
        )
        endurable = smallest(part.reversed / (1 + part.slope * ratio), part.yielding / (1 + ratio))
    label = f"Endurable amplitude in {NAMES[load]}, in overload case {case}"
    return amplitude / step(_named(load, "{s}_{k}ADK"), "stress", endurable, label, PART_1)


def combined(shares: dict[float, Any]) -> Any:
    """One over the factor of safety."""
    normal = sum(share for load, share in shares.items() if load != TORSION)
    if TORSION not in shares or len(shares) == 1:
        return sum(shares.values(), 0.0)
    return root(normal**2 + shares[TORSION] ** 2)
