"""Elastic torsion of round shafts, solid or hollow."""

from typing import Any

import numpy as np

from .formula import UNITS_IN_CELLS, Rule, formula
from .terms import PI, Solved, Term, Value, root, value_of

GEOMETRY = "Hibbeler, app. A"
TORSION = "Hibbeler, ch. 5"
WORK = "Hibbeler, ch. 5"

HOLLOW = Rule(lambda bore, diameter: bore < diameter, "{bore} must be smaller than {diameter}")
RATIO = Rule(lambda bore_ratio: bore_ratio < 1, "{bore_ratio} must be less than 1")
LOADED = Rule(lambda torque: abs(torque) > 0, "{torque} must not be zero: any size carries it")


@formula("Polar moment of area", "J", "second moment", GEOMETRY, HOLLOW)
def polar_moment(diameter: Value, bore: Value = 0.0) -> Value:
    """Polar moment of area of a solid or hollow round section."""
    return PI * (diameter**4 - bore**4) / 32


@formula("Greatest shear stress", "τ_max", "stress", TORSION)
def tau_max(torque: Value, diameter: Value, bore: Value = 0.0) -> Value:
    """Greatest shear stress at the surface of a round shaft, as a magnitude."""
    return abs(torque) * diameter / (2 * polar_moment(diameter, bore))


@formula(
    "Shear stress at a radius",
    "τ",
    "stress",
    TORSION,
    HOLLOW,
    # The margins let a radius typed in other units lie on the surface.
    Rule(
        lambda radius, diameter: 2 * radius <= diameter * (1 + 1e-9),
        "{radius} lies outside the shaft: it must be at most half the {diameter}",
    ),
    Rule(
        lambda radius, bore: bore <= 2 * radius * (1 + 1e-9),
        "{radius} lies in the hole: it must be at least half the {bore}",
    ),
)
def tau_at(torque: Value, radius: Value, diameter: Value, bore: Value = 0.0) -> Value:
    """Shear stress at a radius in a round shaft, as a magnitude."""
    return abs(torque) * radius / polar_moment(diameter, bore)


@formula("Angle of twist", "φ", "angle", TORSION)
def section_twist(
    torque: Value, length: Value, shear_modulus: Value, torsion_constant: Value
) -> Value:
    """Angle of twist of a bar of any section from its torsion constant, signed as the torque."""
    return torque * length / (shear_modulus * torsion_constant)


@formula("Angle of twist", "φ", "angle", TORSION)
def twist(
    torque: Value, length: Value, shear_modulus: Value, diameter: Value, bore: Value = 0.0
) -> Value:
    """Angle of twist of a round shaft, signed as the torque."""
    return section_twist(torque, length, shear_modulus, polar_moment(diameter, bore))


@formula("Twist per length", "θ", "twist rate", TORSION)
def twist_rate(torque: Value, shear_modulus: Value, torsion_constant: Value) -> Value:
    """Twist per length."""
    return torque / (shear_modulus * torsion_constant)


@formula("Shear strain", "γ", "ratio", "Hibbeler, ch. 4")
def strain_of(tau: Value, shear_modulus: Value) -> Value:
    """Shear strain."""
    return tau / shear_modulus


@formula("Greatest shear strain", "γ", "ratio", "Hibbeler, ch. 4")
def shear_strain(torque: Value, shear_modulus: Value, diameter: Value, bore: Value = 0.0) -> Value:
    """Greatest shear strain in a round shaft, as a magnitude."""
    return strain_of(tau_max(torque, diameter, bore), shear_modulus)


@formula("Torsional stiffness", "k_t", "stiffness", TORSION)
def torsion_stiffness(
    length: Value, shear_modulus: Value, diameter: Value, bore: Value = 0.0
) -> Value:
    """Torsional stiffness: the torque per unit of twist of a round shaft."""
    return shear_modulus * polar_moment(diameter, bore) / length


@formula(
    "Torque",
    "T",
    "torque",
    WORK,
    Rule(lambda speed: abs(speed) > 0, "{speed} must not be zero"),
    needs=UNITS_IN_CELLS,
)
def torque_from_power(power: Value, speed: Value) -> Value:
    """Torque from the power carried at a speed."""
    return power / speed


@formula("Power", "P", "power", WORK, needs=UNITS_IN_CELLS)
def power_from_torque(torque: Value, speed: Value) -> Value:
    """Power from the torque carried at a speed."""
    return torque * speed


@formula("Permissible torque", "T_allow", "torque", TORSION)
def torque_for_stress(allowable_shear: Value, diameter: Value, bore: Value = 0.0) -> Value:
    """Permissible torque at which a round shaft reaches its allowable shear stress."""
    return 2 * allowable_shear * polar_moment(diameter, bore) / diameter


@formula("Permissible torque", "T_allow", "torque", TORSION)
def torque_for_twist(
    allowable_twist: Value, length: Value, shear_modulus: Value, diameter: Value, bore: Value = 0.0
) -> Value:
    """Permissible torque at which a round shaft reaches its allowable twist."""
    return allowable_twist * shear_modulus * polar_moment(diameter, bore) / length


@formula("Least diameter for stress", "D_τ", "size", TORSION, RATIO, LOADED)
def diameter_for_stress(torque: Value, allowable_shear: Value, bore_ratio: Value = 0.0) -> Value:
    """Least diameter for stress: the one at which the allowable shear is reached."""
    return root(16 * abs(torque) / (PI * allowable_shear * (1 - bore_ratio**4)), 3)


@formula("Least diameter for twist", "D_φ", "size", TORSION, RATIO, LOADED)
def diameter_for_twist(
    torque: Value,
    allowable_twist: Value,
    length: Value,
    shear_modulus: Value,
    bore_ratio: Value = 0.0,
) -> Value:
    """Least diameter for twist: the one at which the allowable twist is reached. The length may be
    counted in diameters, such as "26 D"."""
    stiffness = PI * shear_modulus * allowable_twist * (1 - bore_ratio**4)
    return root(32 * abs(torque) * length / stiffness, 4)


@formula("Least diameter for twist", "D_φ", "size", TORSION, RATIO, LOADED)
def diameter_for_twist_in_diameters(
    torque: Value,
    allowable_twist: Value,
    diameters: Value,
    shear_modulus: Value,
    bore_ratio: Value = 0.0,
) -> Value:
    """Least diameter for twist, where the limit applies over a number of diameters."""
    stiffness = PI * shear_modulus * allowable_twist * (1 - bore_ratio**4)
    return root(32 * abs(torque) * diameters / stiffness, 3)


@formula("Least diameter for twist", "D_φ", "size", TORSION, RATIO, LOADED)
def diameter_for_rate(
    torque: Value, allowable_rate: Value, shear_modulus: Value, bore_ratio: Value = 0.0
) -> Value:
    """Least diameter for twist, where the limit is an angle per length."""
    return root(32 * abs(torque) / (PI * shear_modulus * allowable_rate * (1 - bore_ratio**4)), 4)


@formula("Least diameter for twist around the bore", "D_φ", "size", GEOMETRY)
def diameter_of_equal_stiffness(diameter: Value, bore: Value) -> Value:
    """Least diameter for twist around the bore: the tube as stiff as that solid shaft."""
    return root(diameter**4 + bore**4, 4)


def diameter_of_equal_strength(solid: Any, bore: Any) -> Any:
    """The outside diameter around `bore` as strong as a solid shaft: D⁴ − solid³·D = bore⁴."""
    if isinstance(solid, Term):
        found = diameter_of_equal_strength(solid.value, value_of(bore))
        return Solved("D_τ", "size", found, "Least diameter for stress around the bore")
    # Newton's method falls steadily to the root from above, since the quartic is convex.
    diameter = solid + bore
    for _ in range(12):
        excess = diameter**4 - solid**3 * diameter - np.power(bore, 4)
        diameter = diameter - excess / (4 * diameter**3 - solid**3)
    return diameter


@formula(
    "Largest bore",
    "d",
    "size",
    TORSION,
    LOADED,
    Rule(
        lambda torque, allowable_shear, diameter: (
            16 * abs(torque) <= PI * allowable_shear * diameter**3 * (1 + 1e-12)
        ),
        "even a solid shaft of this {diameter} exceeds the {allowable_shear}; use a larger one",
    ),
)
def bore_for_stress(torque: Value, allowable_shear: Value, diameter: Value) -> Value:
    """Largest bore with which a shaft stays within its allowable shear stress."""
    return root(abs(diameter**4 - 16 * abs(torque) * diameter / (PI * allowable_shear)), 4)


@formula("Balanced diameter", "D", "size", TORSION)
def balanced_diameter(
    allowable_shear: Value, allowable_twist: Value, length: Value, shear_modulus: Value
) -> Value:
    """Balanced diameter: the one at which the stress and twist limits are reached together."""
    return 2 * allowable_shear * length / (shear_modulus * allowable_twist)
