"""The inputs that follow from others by one step of arithmetic, each a step of the working."""

from ...mechanics.formula import step
from ...mechanics.terms import Value, cos
from ...tables.columns import Derivation


def _diameter(radius: Value) -> Value:
    return step("D", "size", 2 * radius, "Diameter, from the radius")


def _bore(inner_radius: Value) -> Value:
    return step("d", "size", 2 * inner_radius, "Bore, from the inner radius")


def _torque_of_arm(force: Value, arm: Value) -> Value:
    return step("T", "torque", force * arm, "Torque of the force on its arm")


def _torque_at_rim(force: Value, diameter: Value) -> Value:
    return step("T", "torque", force * diameter / 2, "Torque of the force at the rim")


def _helical_pitch(teeth: Value, module: Value, helix: Value) -> Value:
    return step("d_p", "size", teeth * module / cos(helix), "Pitch diameter", "Shigley, ch. 13")


def _pitch(teeth: Value, module: Value) -> Value:
    return step("d_p", "size", teeth * module, "Pitch diameter", "Shigley, ch. 13")


def _allowable_shear(shear_yield: Value, safety_factor: Value) -> Value:
    return step("τ_allow", "stress", shear_yield / safety_factor, "Allowable shear stress")


def _shear_modulus(poisson: Value, youngs: Value) -> Value:
    return step("G", "modulus", youngs / (2 * (1 + poisson)), "Shear modulus", "Hibbeler, ch. 3")


def _section_modulus(fibre: Value, second_moment: Value) -> Value:
    return step("Z", "section modulus", second_moment / fibre, "Section modulus", "Hibbeler, ch. 6")


# Of two with the same first source, a row takes the first that it has all the sources for.
DERIVATIONS = (
    Derivation("diameter", ("radius",), _diameter),
    Derivation("bore", ("inner_radius",), _bore),
    Derivation("torque", ("force", "lever_arm"), _torque_of_arm),
    Derivation("torque", ("force", "pitch_diameter"), _torque_at_rim),
    Derivation("pitch_diameter", ("teeth", "module", "helix_angle"), _helical_pitch),
    Derivation("pitch_diameter", ("teeth", "module"), _pitch),
    Derivation("allowable_shear", ("shear_yield", "safety_factor"), _allowable_shear),
    Derivation("section_modulus", ("fibre", "second_moment"), _section_modulus),
    Derivation("shear_modulus", ("poisson", "youngs_modulus"), _shear_modulus),
)
