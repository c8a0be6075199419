"""Ideal buckling in closed form: thin tubes in torsion, struts, and beams that tip over."""

from .formula import formula
from .round import HOLLOW
from .terms import PI, Value, choose, exact, root
from .variables import Variable, define

TUBE, LATERAL, EULER = "EN 1993-1-6, annex D", "NCCI SN003", "Hibbeler, ch. 13"
THIN_TUBE = 10  # the least mean radius over wall at which a tube is a shell

define(
    lateral_inertia=Variable("I_min", "second moment", "Second moment about the minor axis"),
    warping_constant=Variable("C_w", "warping constant", "Warping constant", "not negative"),
    gradient_factor=Variable("C_1", "ratio", "Factor for the shape of the moment diagram"),
)


@formula("Shear stress at which a long tube buckles", "τ_cr", "stress", TUBE, HOLLOW)
def long_tube_stress(youngs_modulus: Value, diameter: Value, bore: Value) -> Value:
    """Shear stress at which a long thin tube buckles in torsion."""
    return 0.25 * youngs_modulus * ((diameter - bore) * 2 / (diameter + bore)) ** 1.5


@formula("Length parameter of the tube", "ω", "ratio", TUBE, HOLLOW)
def tube_length(length: Value, diameter: Value, bore: Value) -> Value:
    """A tube's length over the root of its mean radius times its wall."""
    return length / root((diameter**2 - bore**2) / 8)


@formula("Shear stress at which the tube buckles", "τ_cr", "stress", TUBE, HOLLOW)
def tube_stress(youngs_modulus: Value, diameter: Value, bore: Value, length: Value) -> Value:
    """Shear stress at which a thin tube with round ends buckles in torsion."""
    thinness, omega = (diameter - bore) * 2 / (diameter + bore), tube_length(length, diameter, bore)
    return youngs_modulus * choose(
        omega * thinness < 8.7, 0.75 * thinness / root(omega), 0.25 * thinness**1.5
    )


@formula("Compression at which a tube's wall buckles", "σ_cr", "stress", TUBE, HOLLOW)
def shell_stress(youngs_modulus: Value, diameter: Value, bore: Value) -> Value:
    """Axial stress at which the wall of a perfect thin tube buckles."""
    return 0.605 * youngs_modulus * (diameter - bore) * 2 / (diameter + bore)


@formula("Euler's load", "N_cr", "force", EULER)
def euler_load(youngs_modulus: Value, lateral_inertia: Value, length: Value) -> Value:
    """Elastic buckling load of a strut between pins."""
    return exact(PI, length) ** 2 * youngs_modulus * lateral_inertia / length**2


@formula("Moment at which the beam tips over", "M_cr", "moment", LATERAL)
def lateral_moment(
    youngs_modulus: Value,
    shear_modulus: Value,
    lateral_inertia: Value,
    torsion_constant: Value,
    warping_constant: Value,
    length: Value,
    gradient_factor: Value,
) -> Value:
    """Elastic moment of lateral-torsional buckling, between fork supports."""
    euler = euler_load(youngs_modulus, lateral_inertia, length)
    resistance = warping_constant / lateral_inertia + shear_modulus * torsion_constant / euler
    return gradient_factor * euler * root(resistance)
