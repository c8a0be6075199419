"""What each argument name means, wherever it appears: symbol, kind of quantity, help and sign."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Variable:
    symbol: str
    kind: str
    help: str
    sign: Literal["positive", "not negative", "any"] = "positive"
    is_list: bool = False
    # For an argument that is a word: each word with its other names. A formula gets its position.
    words: tuple[tuple[str, str], ...] = ()


VARIABLES = {
    # Actions
    "torque": Variable("T", "torque", "Torque", "any"),
    "power": Variable("P", "power", "Power", "any"),
    "speed": Variable("ω", "speed", "Speed of rotation", "any"),
    "axial": Variable("N", "force", "Axial force, tension positive", "any"),
    "moment": Variable("M", "moment", "Bending moment", "any"),
    "moment_z": Variable("M_z", "moment", "Bending moment in the second plane", "any"),
    "shear": Variable("V", "force", "Shear force", "any"),
    "shear_y": Variable("V_y", "force", "Shear force along y", "any"),
    "shear_z": Variable("V_z", "force", "Shear force along z", "any"),
    "sigma": Variable("σ", "stress", "Normal stress, tension positive", "any"),
    "tau": Variable("τ", "stress", "Shear stress", "any"),
    # Sizes
    "length": Variable("L", "length", "Length"),
    "diameters": Variable("n", "diameters", "Length, counted in diameters"),
    "diameter": Variable("D", "size", "Outside diameter"),
    "bore": Variable("d", "size", "Inside diameter; empty for a solid shaft", "not negative"),
    "bore_ratio": Variable("k", "ratio", "Bore over diameter; empty for solid", "not negative"),
    "radius": Variable(
        "r", "size", "Distance from the axis; of a notch, its radius", "not negative"
    ),
    "y": Variable("y", "size", "Coordinate y of the point, from the axis", "any"),
    "z": Variable("z", "size", "Coordinate z of the point, from the axis", "any"),
    "height": Variable("h", "size", "Overall height"),
    "width": Variable("b", "size", "Overall width"),
    "side": Variable("a", "size", "Length of a side"),
    "web": Variable("t_w", "size", "Thickness of the walls along the height"),
    "flange": Variable("t_f", "size", "Thickness of the walls along the width"),
    "thickness": Variable("t", "size", "Wall thickness"),
    "lengths": Variable("s", "size", "Mid-line length of each wall, as a range", is_list=True),
    "thicknesses": Variable("t", "size", "Thickness of each wall, as a range", is_list=True),
    "area": Variable("A_m", "area", "Area inside the wall's mid-line"),
    "driver": Variable("r_a", "size", "Pitch radius or teeth of the driving gear"),
    # Section and material
    "torsion_constant": Variable("J", "second moment", "Torsion constant"),
    "torsion_modulus": Variable("W_t", "section modulus", "Torque per unit of peak stress"),
    "shear_modulus": Variable("G", "modulus", "Shear modulus, or a material's name"),
    "youngs_modulus": Variable("E", "modulus", "Young's modulus, or a material's name"),
    "yield_stress": Variable("S_y", "stress", "Yield strength", "not negative"),
    "ultimate": Variable("S_ut", "stress", "Ultimate tensile strength"),
    # Limits
    "allowable_shear": Variable("τ_allow", "stress", "Allowable shear stress"),
    "allowable_stress": Variable("σ_allow", "stress", "Allowable normal stress"),
    "safety_factor": Variable("n", "ratio", "Factor of safety"),
    "service_factor": Variable("K_A", "ratio", "Factor on the loads"),
    "reliability": Variable("R", "ratio", "Reliability, such as 0.99"),
    "kt": Variable("K_t", "ratio", "Stress concentration factor"),
    "allowable_twist": Variable("φ_allow", "angle", "Allowable twist over the length"),
    "allowable_rate": Variable("θ_allow", "twist rate", "Allowable twist per length"),
}


def define(**variables: Variable) -> None:
    """Add the arguments that only one module's formulas take."""
    if taken := variables.keys() & VARIABLES.keys():
        raise ValueError(f"already defined: {', '.join(taken)}")
    VARIABLES.update(variables)
