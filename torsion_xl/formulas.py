"""The closed-form worksheet functions for Python, under the same names in lower case.

Do not edit: python workbooks/rebuild.py writes this file from the declarations.
"""

from collections.abc import Sequence

from .api import N, evaluate
from .mechanics import (
    bearings,
    combined,
    elements,
    fatigue,
    fits,
    keys,
    notches,
    plastic,
    round,
    solid,
    thin,
)

__all__ = [
    "angle_j",
    "angle_tau",
    "balanced_diameter",
    "bearing_life",
    "bearing_load",
    "bore_for_stress",
    "box_j",
    "box_tau",
    "channel_j",
    "channel_tau",
    "closed_j",
    "closed_tau",
    "diameter_for_stress",
    "diameter_for_twist",
    "disc_inertia",
    "ellipse_j",
    "ellipse_tau",
    "endurance_limit",
    "fatigue_life",
    "fatigue_safety",
    "fatigue_stress",
    "fit_pressure",
    "fit_torque",
    "flange_torque",
    "ibeam_j",
    "ibeam_tau",
    "key_length",
    "key_size",
    "kt_groove",
    "kt_hole",
    "kt_shoulder",
    "notch_kf",
    "open_j",
    "open_tau",
    "permanent_twist",
    "plastic_torque",
    "plastic_twist",
    "polar_j",
    "power_from_torque",
    "principal_max",
    "principal_min",
    "rect_alpha",
    "rect_beta",
    "rect_j",
    "rect_tau",
    "rect_tau_approx",
    "rect_tau_short",
    "section_torque",
    "section_twist",
    "shaft_von_mises",
    "shear_flow",
    "shear_strain",
    "sigma_max",
    "slit_tube_j",
    "slit_tube_tau",
    "spring_deflection",
    "spring_tau",
    "strain_energy",
    "tau_at",
    "tau_max",
    "tau_point",
    "tau_shear",
    "tee_j",
    "tee_tau",
    "torque_for_stress",
    "torque_for_twist",
    "torque_from_power",
    "torsion_stiffness",
    "tresca",
    "triangle_j",
    "triangle_tau",
    "twist",
    "von_mises",
    "wall_tau",
]


def polar_j(
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Polar moment of area of a solid or hollow round section.

    Args:
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = polar_j(
    ...     diameter=q("125 mm"),
    ...     bore=q("105 mm"),
    ... )
    >>> print(f"{float(result / q('1 mm⁴')):.4g}")
    1.204e+07
    """
    return evaluate(
        round.polar_moment, diameter, bore
    )


def tau_max(
    torque: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Greatest shear stress at the surface of a round shaft, as a magnitude.

    Args:
        torque: Torque.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = tau_max(
    ...     torque=q("8 kN·m"),
    ...     diameter=q("125 mm"),
    ...     bore=q("105 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    41.54
    """
    return evaluate(
        round.tau_max, torque, diameter, bore
    )


def tau_at(
    torque: N | float,
    radius: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Shear stress at a radius in a round shaft, as a magnitude.

    Args:
        torque: Torque.
        radius: Distance from the axis; of a notch, its radius.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = tau_at(
    ...     torque=q("15 kip·ft"),
    ...     radius=q("1 in"),
    ...     diameter=q("4 in"),
    ... )
    >>> print(f"{float(result / q('1 ksi')):.4g}")
    7.162
    """
    return evaluate(
        round.tau_at, torque, radius, diameter, bore
    )


def twist(
    torque: N | float,
    length: N | float,
    shear_modulus: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Angle of twist of a round shaft, signed as the torque.

    Args:
        torque: Torque.
        length: Length.
        shear_modulus: Shear modulus, or a material's name.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = twist(
    ...     torque=q("12 kN·m"),
    ...     length=q("6 m"),
    ...     shear_modulus=q("83 GPa"),
    ...     diameter=q("114 mm"),
    ... )
    >>> print(f"{float(result / q('1 deg')):.4g}")
    2.997
    """
    return evaluate(
        round.twist, torque, length, shear_modulus, diameter, bore
    )


def shear_strain(
    torque: N | float,
    shear_modulus: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Greatest shear strain in a round shaft, as a magnitude.

    Args:
        torque: Torque.
        shear_modulus: Shear modulus, or a material's name.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> result = shear_strain(
    ...     torque=180000,
    ...     shear_modulus=12000000.0,
    ...     diameter=4,
    ... )
    >>> print(f"{float(result):.4g}")
    0.001194
    """
    return evaluate(
        round.shear_strain, torque, shear_modulus, diameter, bore
    )


def torsion_stiffness(
    length: N | float,
    shear_modulus: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Torsional stiffness: the torque per unit of twist of a round shaft.

    Args:
        length: Length.
        shear_modulus: Shear modulus, or a material's name.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = torsion_stiffness(
    ...     length=q("900 mm"),
    ...     shear_modulus=q("80 GPa"),
    ...     diameter=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 kN·m/rad')):.4g}")
    54.54
    """
    return evaluate(
        round.torsion_stiffness, length, shear_modulus, diameter, bore
    )


def torque_from_power(
    power: N | float,
    speed: N | float,
) -> N:
    """Torque from the power carried at a speed.

    Args:
        power: Power.
        speed: Speed of rotation.

    >>> from torsion_xl import quantity as q
    >>> result = torque_from_power(
    ...     power=q("75 kW"),
    ...     speed=q("1480 rpm"),
    ... )
    >>> print(f"{float(result / q('1 N·m')):.4g}")
    483.9
    """
    return evaluate(
        round.torque_from_power, power, speed
    )


def power_from_torque(
    torque: N | float,
    speed: N | float,
) -> N:
    """Power from the torque carried at a speed.

    Args:
        torque: Torque.
        speed: Speed of rotation.

    >>> from torsion_xl import quantity as q
    >>> result = power_from_torque(
    ...     torque=q("18850 lb·in"),
    ...     speed=q("240 rpm"),
    ... )
    >>> print(f"{float(result / q('1 hp')):.4g}")
    71.78
    """
    return evaluate(
        round.power_from_torque, torque, speed
    )


def torque_for_stress(
    allowable_shear: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Permissible torque at which a round shaft reaches its allowable shear stress.

    Args:
        allowable_shear: Allowable shear stress.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = torque_for_stress(
    ...     allowable_shear=q("0.8 t/cm²"),
    ...     diameter=q("20 cm"),
    ... )
    >>> print(f"{float(result / q('1 t·m')):.4g}")
    12.57
    """
    return evaluate(
        round.torque_for_stress, allowable_shear, diameter, bore
    )


def torque_for_twist(
    allowable_twist: N | float,
    length: N | float,
    shear_modulus: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Permissible torque at which a round shaft reaches its allowable twist.

    Args:
        allowable_twist: Allowable twist over the length.
        length: Length.
        shear_modulus: Shear modulus, or a material's name.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = torque_for_twist(
    ...     allowable_twist=q("5 deg"),
    ...     length=q("1200 mm"),
    ...     shear_modulus=q("44 GPa"),
    ...     diameter=q("40 mm"),
    ... )
    >>> print(f"{float(result / q('1 N·m')):.4g}")
    804.2
    """
    return evaluate(
        round.torque_for_twist, allowable_twist, length, shear_modulus, diameter, bore
    )


def diameter_for_stress(
    torque: N | float,
    allowable_shear: N | float,
    bore_ratio: N | float = 0.0,
) -> N:
    """Least diameter for stress: the one at which the allowable shear is reached.

    Args:
        torque: Torque.
        allowable_shear: Allowable shear stress.
        bore_ratio: Bore over diameter; empty for solid.

    >>> from torsion_xl import quantity as q
    >>> result = diameter_for_stress(
    ...     torque=q("12 kN·m"),
    ...     allowable_shear=q("60 MPa"),
    ...     bore_ratio=0.5,
    ... )
    >>> print(f"{float(result / q('1 mm')):.4g}")
    102.8
    """
    return evaluate(
        round.diameter_for_stress, torque, allowable_shear, bore_ratio
    )


def diameter_for_twist(
    torque: N | float,
    allowable_twist: N | float,
    length: N | float,
    shear_modulus: N | float,
    bore_ratio: N | float = 0.0,
) -> N:
    """Least diameter for twist: the one at which the allowable twist is reached. The length may
    be counted in diameters, such as "26 D".

    Args:
        torque: Torque.
        allowable_twist: Allowable twist over the length.
        length: Length.
        shear_modulus: Shear modulus, or a material's name.
        bore_ratio: Bore over diameter; empty for solid.

    >>> from torsion_xl import quantity as q
    >>> result = diameter_for_twist(
    ...     torque=q("12 kN·m"),
    ...     allowable_twist=q("3 deg"),
    ...     length=q("6000 mm"),
    ...     shear_modulus=q("83 GPa"),
    ... )
    >>> print(f"{float(result / q('1 mm')):.4g}")
    114
    """
    return evaluate(
        round.diameter_for_twist, torque, allowable_twist, length, shear_modulus, bore_ratio
    )


def bore_for_stress(
    torque: N | float,
    allowable_shear: N | float,
    diameter: N | float,
) -> N:
    """Largest bore with which a shaft stays within its allowable shear stress.

    Args:
        torque: Torque.
        allowable_shear: Allowable shear stress.
        diameter: Outside diameter.

    >>> from torsion_xl import quantity as q
    >>> result = bore_for_stress(
    ...     torque=q("8 kN·m"),
    ...     allowable_shear=q("60 MPa"),
    ...     diameter=q("125 mm"),
    ... )
    >>> print(f"{float(result / q('1 mm')):.4g}")
    112.3
    """
    return evaluate(
        round.bore_for_stress, torque, allowable_shear, diameter
    )


def balanced_diameter(
    allowable_shear: N | float,
    allowable_twist: N | float,
    length: N | float,
    shear_modulus: N | float,
) -> N:
    """Balanced diameter: the one at which the stress and twist limits are reached together.

    Args:
        allowable_shear: Allowable shear stress.
        allowable_twist: Allowable twist over the length.
        length: Length.
        shear_modulus: Shear modulus, or a material's name.

    >>> from torsion_xl import quantity as q
    >>> result = balanced_diameter(
    ...     allowable_shear=q("80 MPa"),
    ...     allowable_twist=q("4 deg"),
    ...     length=q("5000 mm"),
    ...     shear_modulus=q("83 GPa"),
    ... )
    >>> print(f"{float(result / q('1 mm')):.4g}")
    138.1
    """
    return evaluate(
        round.balanced_diameter, allowable_shear, allowable_twist, length, shear_modulus
    )


def rect_j(
    height: N | float,
    width: N | float,
) -> N:
    """Torsion constant of a solid rectangle by the exact series.

    Args:
        height: Overall height.
        width: Overall width.

    >>> from torsion_xl import quantity as q
    >>> result = rect_j(
    ...     height=q("100 mm"),
    ...     width=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    285.9
    """
    return evaluate(
        solid.rect_j, height, width
    )


def rect_tau(
    torque: N | float,
    height: N | float,
    width: N | float,
) -> N:
    """Greatest shear stress in a solid rectangle: at the middle of the long sides.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.

    >>> from torsion_xl import quantity as q
    >>> result = rect_tau(
    ...     torque=q("1 kN·m"),
    ...     height=q("100 mm"),
    ...     width=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    16.27
    """
    return evaluate(
        solid.rect_tau, torque, height, width
    )


def rect_tau_short(
    torque: N | float,
    height: N | float,
    width: N | float,
) -> N:
    """Stress on the short sides of a solid rectangle, at their middle.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.

    >>> from torsion_xl import quantity as q
    >>> result = rect_tau_short(
    ...     torque=q("1 kN·m"),
    ...     height=q("100 mm"),
    ...     width=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    12.93
    """
    return evaluate(
        solid.rect_tau_short, torque, height, width
    )


def rect_tau_approx(
    torque: N | float,
    height: N | float,
    width: N | float,
) -> N:
    """Greatest shear stress in a rectangle by the shortcut (3 + 1.8 b/h). At worst 4.3 % low.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.

    >>> from torsion_xl import quantity as q
    >>> result = rect_tau_approx(
    ...     torque=q("1 kN·m"),
    ...     height=q("100 mm"),
    ...     width=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    15.6
    """
    return evaluate(
        solid.rect_tau_approx, torque, height, width
    )


def rect_alpha(
    height: N | float,
    width: N | float,
) -> N:
    """Stress coefficient of a rectangle: τ = T / (α × long side × short side²).

    Args:
        height: Overall height.
        width: Overall width.

    >>> result = rect_alpha(
    ...     height=100,
    ...     width=50,
    ... )
    >>> print(f"{float(result):.4g}")
    0.2459
    """
    return evaluate(
        solid.rect_alpha, height, width
    )


def rect_beta(
    height: N | float,
    width: N | float,
) -> N:
    """Stiffness coefficient of a rectangle: J = β × long side × short side³.

    Args:
        height: Overall height.
        width: Overall width.

    >>> result = rect_beta(
    ...     height=100,
    ...     width=50,
    ... )
    >>> print(f"{float(result):.4g}")
    0.2287
    """
    return evaluate(
        solid.rect_beta, height, width
    )


def ellipse_j(
    height: N | float,
    width: N | float,
) -> N:
    """Torsion constant of a solid ellipse from its overall sizes.

    Args:
        height: Overall height.
        width: Overall width.

    >>> from torsion_xl import quantity as q
    >>> result = ellipse_j(
    ...     height=q("100 mm"),
    ...     width=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    196.3
    """
    return evaluate(
        solid.ellipse_j, height, width
    )


def ellipse_tau(
    torque: N | float,
    height: N | float,
    width: N | float,
) -> N:
    """Greatest shear stress in a solid ellipse: at the ends of the short axis.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.

    >>> from torsion_xl import quantity as q
    >>> result = ellipse_tau(
    ...     torque=q("1 kN·m"),
    ...     height=q("100 mm"),
    ...     width=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    20.37
    """
    return evaluate(
        solid.ellipse_tau, torque, height, width
    )


def triangle_j(
    side: N | float,
) -> N:
    """Torsion constant of a solid equilateral triangle.

    Args:
        side: Length of a side.

    >>> from torsion_xl import quantity as q
    >>> result = triangle_j(
    ...     side=q("80 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    88.68
    """
    return evaluate(
        solid.triangle_j, side
    )


def triangle_tau(
    torque: N | float,
    side: N | float,
) -> N:
    """Greatest shear stress in an equilateral triangle: at the middle of each side.

    Args:
        torque: Torque.
        side: Length of a side.

    >>> from torsion_xl import quantity as q
    >>> result = triangle_tau(
    ...     torque=q("1 kN·m"),
    ...     side=q("80 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    39.06
    """
    return evaluate(
        solid.triangle_tau, torque, side
    )


def box_j(
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Torsion constant of a thin-walled box from its outside sizes.

    Args:
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = box_j(
    ...     height=q("200 mm"),
    ...     width=q("120 mm"),
    ...     web=q("10 mm"),
    ...     flange=q("15 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    3206
    """
    return evaluate(
        thin.box_j, height, width, web, flange
    )


def box_tau(
    torque: N | float,
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Greatest shear stress in a thin-walled box: in its thinner walls.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = box_tau(
    ...     torque=q("22 kN·m"),
    ...     height=q("200 mm"),
    ...     width=q("120 mm"),
    ...     web=q("10 mm"),
    ...     flange=q("15 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    54.05
    """
    return evaluate(
        thin.box_tau, torque, height, width, web, flange
    )


def closed_j(
    area: N | float,
    lengths: Sequence[N | float],
    thicknesses: Sequence[N | float],
) -> N:
    """Torsion constant of a single thin-walled cell.

    Args:
        area: Area inside the wall's mid-line.
        lengths: Mid-line length of each wall, as a range.
        thicknesses: Thickness of each wall, as a range.

    >>> from torsion_xl import quantity as q
    >>> result = closed_j(
    ...     area=q("20350 mm²"),
    ...     lengths=[q("185 mm"), q("110 mm"), q("185 mm"), q("110 mm")],
    ...     thicknesses=[q("10 mm"), q("15 mm"), q("10 mm"), q("15 mm")],
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    3206
    """
    return evaluate(
        thin.closed_j, area, lengths, thicknesses
    )


def closed_tau(
    torque: N | float,
    area: N | float,
    lengths: Sequence[N | float],
    thicknesses: Sequence[N | float],
) -> N:
    """Greatest shear stress in a single thin-walled cell: in its thinnest wall.

    Args:
        torque: Torque.
        area: Area inside the wall's mid-line.
        lengths: Mid-line length of each wall, as a range.
        thicknesses: Thickness of each wall, as a range.

    >>> from torsion_xl import quantity as q
    >>> result = closed_tau(
    ...     torque=q("22 kN·m"),
    ...     area=q("20350 mm²"),
    ...     lengths=[q("185 mm"), q("110 mm"), q("185 mm"), q("110 mm")],
    ...     thicknesses=[q("10 mm"), q("15 mm"), q("10 mm"), q("15 mm")],
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    54.05
    """
    return evaluate(
        thin.closed_tau, torque, area, lengths, thicknesses
    )


def shear_flow(
    torque: N | float,
    area: N | float,
) -> N:
    """Shear flow around a single thin-walled cell, as a magnitude.

    Args:
        torque: Torque.
        area: Area inside the wall's mid-line.

    >>> from torsion_xl import quantity as q
    >>> result = shear_flow(
    ...     torque=q("22 kN·m"),
    ...     area=q("20350 mm²"),
    ... )
    >>> print(f"{float(result / q('1 N/mm')):.4g}")
    540.5
    """
    return evaluate(
        thin.shear_flow, torque, area
    )


def wall_tau(
    torque: N | float,
    area: N | float,
    thickness: N | float,
) -> N:
    """Stress in a wall of a single thin-walled cell. Give a range of thicknesses for them all.

    Args:
        torque: Torque.
        area: Area inside the wall's mid-line.
        thickness: Wall thickness.

    >>> from torsion_xl import quantity as q
    >>> result = wall_tau(
    ...     torque=q("22 kN·m"),
    ...     area=q("20350 mm²"),
    ...     thickness=q("15 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    36.04
    """
    return evaluate(
        thin.wall_tau, torque, area, thickness
    )


def open_j(
    lengths: Sequence[N | float],
    thicknesses: Sequence[N | float],
) -> N:
    """Torsion constant of a thin-walled open section from its plates.

    Args:
        lengths: Mid-line length of each wall, as a range.
        thicknesses: Thickness of each wall, as a range.

    >>> from torsion_xl import quantity as q
    >>> result = open_j(
    ...     lengths=[q("100 mm"), q("100 mm"), q("190 mm")],
    ...     thicknesses=[q("10 mm"), q("10 mm"), q("7 mm")],
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    8.839
    """
    return evaluate(
        thin.open_j, lengths, thicknesses
    )


def open_tau(
    torque: N | float,
    lengths: Sequence[N | float],
    thicknesses: Sequence[N | float],
) -> N:
    """Greatest shear stress in a thin-walled open section: on its thickest plate.

    Args:
        torque: Torque.
        lengths: Mid-line length of each wall, as a range.
        thicknesses: Thickness of each wall, as a range.

    >>> from torsion_xl import quantity as q
    >>> result = open_tau(
    ...     torque=q("1.2 kN·m"),
    ...     lengths=[q("100 mm"), q("100 mm"), q("190 mm")],
    ...     thicknesses=[q("10 mm"), q("10 mm"), q("7 mm")],
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    135.8
    """
    return evaluate(
        thin.open_tau, torque, lengths, thicknesses
    )


def ibeam_j(
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Torsion constant of a thin-walled I section without fillets.

    Args:
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = ibeam_j(
    ...     height=q("200 mm"),
    ...     width=q("100 mm"),
    ...     web=q("7 mm"),
    ...     flange=q("10 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    8.839
    """
    return evaluate(
        thin.ibeam_j, height, width, web, flange
    )


def ibeam_tau(
    torque: N | float,
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Greatest shear stress in a thin-walled I section: on its thickest plate.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = ibeam_tau(
    ...     torque=q("1.2 kN·m"),
    ...     height=q("200 mm"),
    ...     width=q("100 mm"),
    ...     web=q("7 mm"),
    ...     flange=q("10 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    135.8
    """
    return evaluate(
        thin.ibeam_tau, torque, height, width, web, flange
    )


def channel_j(
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Torsion constant of a thin-walled channel without fillets.

    Args:
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = channel_j(
    ...     height=q("200 mm"),
    ...     width=q("100 mm"),
    ...     web=q("7 mm"),
    ...     flange=q("10 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    8.606
    """
    return evaluate(
        thin.channel_j, height, width, web, flange
    )


def channel_tau(
    torque: N | float,
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Greatest shear stress in a thin-walled channel: on its thickest plate.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = channel_tau(
    ...     torque=q("0.5 kN·m"),
    ...     height=q("200 mm"),
    ...     width=q("100 mm"),
    ...     web=q("7 mm"),
    ...     flange=q("10 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    58.1
    """
    return evaluate(
        thin.channel_tau, torque, height, width, web, flange
    )


def tee_j(
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Torsion constant of a thin-walled tee without fillets.

    Args:
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = tee_j(
    ...     height=q("100 mm"),
    ...     width=q("100 mm"),
    ...     web=q("7 mm"),
    ...     flange=q("10 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    4.42
    """
    return evaluate(
        thin.tee_j, height, width, web, flange
    )


def tee_tau(
    torque: N | float,
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Greatest shear stress in a thin-walled tee: on its thickest plate.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = tee_tau(
    ...     torque=q("0.3 kN·m"),
    ...     height=q("100 mm"),
    ...     width=q("100 mm"),
    ...     web=q("7 mm"),
    ...     flange=q("10 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    67.88
    """
    return evaluate(
        thin.tee_tau, torque, height, width, web, flange
    )


def angle_j(
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Torsion constant of a thin-walled angle without fillets.

    Args:
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = angle_j(
    ...     height=q("100 mm"),
    ...     width=q("100 mm"),
    ...     web=q("8 mm"),
    ...     flange=q("8 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    3.277
    """
    return evaluate(
        thin.angle_j, height, width, web, flange
    )


def angle_tau(
    torque: N | float,
    height: N | float,
    width: N | float,
    web: N | float,
    flange: N | float,
) -> N:
    """Greatest shear stress in a thin-walled angle: on its thicker leg.

    Args:
        torque: Torque.
        height: Overall height.
        width: Overall width.
        web: Thickness of the walls along the height.
        flange: Thickness of the walls along the width.

    >>> from torsion_xl import quantity as q
    >>> result = angle_tau(
    ...     torque=q("0.3 kN·m"),
    ...     height=q("100 mm"),
    ...     width=q("100 mm"),
    ...     web=q("8 mm"),
    ...     flange=q("8 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    73.24
    """
    return evaluate(
        thin.angle_tau, torque, height, width, web, flange
    )


def slit_tube_j(
    diameter: N | float,
    bore: N | float,
) -> N:
    """Torsion constant of a thin round tube slit along its length.

    Args:
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = slit_tube_j(
    ...     diameter=q("100 mm"),
    ...     bore=q("90 mm"),
    ... )
    >>> print(f"{float(result / q('1 cm⁴')):.4g}")
    1.244
    """
    return evaluate(
        thin.slit_tube_j, diameter, bore
    )


def slit_tube_tau(
    torque: N | float,
    diameter: N | float,
    bore: N | float,
) -> N:
    """Greatest shear stress in a thin round tube slit along its length.

    Args:
        torque: Torque.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = slit_tube_tau(
    ...     torque=q("0.2 kN·m"),
    ...     diameter=q("100 mm"),
    ...     bore=q("90 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    80.42
    """
    return evaluate(
        thin.slit_tube_tau, torque, diameter, bore
    )


def section_twist(
    torque: N | float,
    length: N | float,
    shear_modulus: N | float,
    torsion_constant: N | float,
) -> N:
    """Angle of twist of a bar of any section from its torsion constant, signed as the torque.

    Args:
        torque: Torque.
        length: Length.
        shear_modulus: Shear modulus, or a material's name.
        torsion_constant: Torsion constant.

    >>> from torsion_xl import quantity as q
    >>> result = section_twist(
    ...     torque=q("1.2 kN·m"),
    ...     length=q("2.4 m"),
    ...     shear_modulus=q("80 GPa"),
    ...     torsion_constant=q("8.839 cm⁴"),
    ... )
    >>> print(f"{float(result / q('1 deg')):.4g}")
    23.34
    """
    return evaluate(
        round.section_twist, torque, length, shear_modulus, torsion_constant
    )


def section_torque(
    allowable_shear: N | float,
    torsion_modulus: N | float,
) -> N:
    """Permissible torque of any section from its torsion modulus.

    Args:
        allowable_shear: Allowable shear stress.
        torsion_modulus: Torque per unit of peak stress.

    >>> from torsion_xl import quantity as q
    >>> result = section_torque(
    ...     allowable_shear=q("60 MPa"),
    ...     torsion_modulus=q("61.47 cm³"),
    ... )
    >>> print(f"{float(result / q('1 kN·m')):.4g}")
    3.688
    """
    return evaluate(
        solid.section_torque, allowable_shear, torsion_modulus
    )


def sigma_max(
    moment: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
    axial: N | float = 0.0,
    moment_z: N | float = 0.0,
) -> N:
    """Greatest normal stress in a round section from bending and axial force, as a magnitude.

    Args:
        moment: Bending moment.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.
        axial: Axial force, tension positive.
        moment_z: Bending moment in the second plane.

    >>> from torsion_xl import quantity as q
    >>> result = sigma_max(
    ...     moment=q("1.2 kN·m"),
    ...     diameter=q("60 mm"),
    ...     axial=q("15 kN"),
    ...     moment_z=q("0.5 kN·m"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    66.61
    """
    return evaluate(
        combined.sigma_max, moment, diameter, bore, axial, moment_z
    )


def tau_shear(
    shear: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Stress from the shear force at the neutral axis of a round section: 4V/3A when solid.

    Args:
        shear: Shear force.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = tau_shear(
    ...     shear=q("6 t"),
    ...     diameter=q("2 m"),
    ... )
    >>> print(f"{float(result / q('1 t/m²')):.4g}")
    2.546
    """
    return evaluate(
        combined.tau_shear, shear, diameter, bore
    )


def tau_point(
    torque: N | float,
    shear_y: N | float,
    shear_z: N | float,
    y: N | float,
    z: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Shear stress at a point of a round section from torque and both shear forces, added as
    vectors. A positive torque turns y towards z.

    Args:
        torque: Torque.
        shear_y: Shear force along y.
        shear_z: Shear force along z.
        y: Coordinate y of the point, from the axis.
        z: Coordinate z of the point, from the axis.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = tau_point(
    ...     torque=q("6 t·m"),
    ...     shear_y=q("6 t"),
    ...     shear_z=q("6 t"),
    ...     y=q("1 m"),
    ...     z=q("0 m"),
    ...     diameter=q("2 m"),
    ... )
    >>> print(f"{float(result / q('1 t/m²')):.4g}")
    6.366
    """
    return evaluate(
        combined.tau_point, torque, shear_y, shear_z, y, z, diameter, bore
    )


def principal_max(
    sigma: N | float,
    tau: N | float,
) -> N:
    """Greater principal stress from one normal and one shear stress.

    Args:
        sigma: Normal stress, tension positive.
        tau: Shear stress.

    >>> result = principal_max(
    ...     sigma=60,
    ...     tau=40,
    ... )
    >>> print(f"{float(result):.4g}")
    80
    """
    return evaluate(
        combined.principal_max, sigma, tau
    )


def principal_min(
    sigma: N | float,
    tau: N | float,
) -> N:
    """Lesser principal stress from one normal and one shear stress.

    Args:
        sigma: Normal stress, tension positive.
        tau: Shear stress.

    >>> result = principal_min(
    ...     sigma=60,
    ...     tau=40,
    ... )
    >>> print(f"{float(result):.4g}")
    -20
    """
    return evaluate(
        combined.principal_min, sigma, tau
    )


def tresca(
    sigma: N | float,
    tau: N | float,
) -> N:
    """Tresca stress: twice the principal shear stress.

    Args:
        sigma: Normal stress, tension positive.
        tau: Shear stress.

    >>> result = tresca(
    ...     sigma=60,
    ...     tau=40,
    ... )
    >>> print(f"{float(result):.4g}")
    100
    """
    return evaluate(
        combined.tresca, sigma, tau
    )


def von_mises(
    sigma: N | float,
    tau: N | float,
) -> N:
    """Von Mises stress from one normal and one shear stress.

    Args:
        sigma: Normal stress, tension positive.
        tau: Shear stress.

    >>> result = von_mises(
    ...     sigma=60,
    ...     tau=40,
    ... )
    >>> print(f"{float(result):.4g}")
    91.65
    """
    return evaluate(
        combined.von_mises, sigma, tau
    )


def shaft_von_mises(
    torque: N | float,
    moment: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
    axial: N | float = 0.0,
    moment_z: N | float = 0.0,
) -> N:
    """Von Mises stress at the worst surface point of a round shaft in torsion and bending.

    Args:
        torque: Torque.
        moment: Bending moment.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.
        axial: Axial force, tension positive.
        moment_z: Bending moment in the second plane.

    >>> from torsion_xl import quantity as q
    >>> result = shaft_von_mises(
    ...     torque=q("2 kN·m"),
    ...     moment=q("1.2 kN·m"),
    ...     diameter=q("60 mm"),
    ...     axial=q("15 kN"),
    ...     moment_z=q("0.5 kN·m"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    105.4
    """
    return evaluate(
        combined.shaft_von_mises, torque, moment, diameter, bore, axial, moment_z
    )


def kt_shoulder(
    load: str,
    large_diameter: N | float,
    diameter: N | float,
    radius: N | float,
) -> N:
    """Stress concentration factor at a shoulder fillet, on the stress in the smaller diameter.

    Args:
        load: torsion, bending or tension.
        large_diameter: Diameter beside the notch.
        diameter: Outside diameter.
        radius: Distance from the axis; of a notch, its radius.

    >>> result = kt_shoulder(
    ...     load="bending",
    ...     large_diameter=60,
    ...     diameter=40,
    ...     radius=4,
    ... )
    >>> print(f"{float(result):.4g}")
    1.743
    """
    return evaluate(
        notches.kt_shoulder, load, large_diameter, diameter, radius
    )


def kt_groove(
    load: str,
    large_diameter: N | float,
    diameter: N | float,
    radius: N | float,
) -> N:
    """Stress concentration factor at a round-bottomed groove, on the stress in its root
    diameter.

    Args:
        load: torsion, bending or tension.
        large_diameter: Diameter beside the notch.
        diameter: Outside diameter.
        radius: Distance from the axis; of a notch, its radius.

    >>> result = kt_groove(
    ...     load="torsion",
    ...     large_diameter=48,
    ...     diameter=40,
    ...     radius=2,
    ... )
    >>> print(f"{float(result):.4g}")
    1.807
    """
    return evaluate(
        notches.kt_groove, load, large_diameter, diameter, radius
    )


def kt_hole(
    load: str,
    diameter: N | float,
    hole: N | float,
) -> N:
    """Stress concentration factor at a cross hole, on the stress in the gross section.

    Args:
        load: torsion, bending or tension.
        diameter: Outside diameter.
        hole: Diameter of the cross hole.

    >>> result = kt_hole(
    ...     load="bending",
    ...     diameter=40,
    ...     hole=4,
    ... )
    >>> print(f"{float(result):.4g}")
    2.716
    """
    return evaluate(
        notches.kt_hole, load, diameter, hole
    )


def notch_kf(
    load: str,
    kt: N | float,
    radius: N | float,
    ultimate: N | float,
) -> N:
    """Fatigue notch factor of a steel, by Neuber's notch sensitivity.

    Args:
        load: torsion, bending or tension.
        kt: Stress concentration factor.
        radius: Distance from the axis; of a notch, its radius.
        ultimate: Ultimate tensile strength.

    >>> from torsion_xl import quantity as q
    >>> result = notch_kf(
    ...     load="bending",
    ...     kt=1.65,
    ...     radius=q("3 mm"),
    ...     ultimate=q("690 MPa"),
    ... )
    >>> print(f"{float(result):.4g}")
    1.55
    """
    return evaluate(
        notches.notch_kf, load, kt, radius, ultimate
    )


def endurance_limit(
    ultimate: N | float,
    diameter: N | float,
    finish: str,
    reliability: N | float = 0.5,
    edition: N | float = 11.0,
) -> N:
    """Endurance limit of a turning steel shaft at room temperature, with Marin's factors. The
    reliability is 50 % if empty.

    Args:
        ultimate: Ultimate tensile strength.
        diameter: Outside diameter.
        finish: ground, machined, hot rolled or forged.
        reliability: Reliability, such as 0.99.
        edition: Edition of Shigley: 10 or 11; empty for 11.

    >>> from torsion_xl import quantity as q
    >>> result = endurance_limit(
    ...     ultimate=q("690 MPa"),
    ...     diameter=q("32 mm"),
    ...     finish="machined",
    ...     reliability=0.99,
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    177.2
    """
    return evaluate(
        fatigue.endurance_limit, ultimate, diameter, finish, reliability, edition
    )


def fatigue_stress(
    moment: N | float,
    torque: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
    kf: N | float = 1.0,
    kfs: N | float = 1.0,
) -> N:
    """Von Mises stress at a notch, from the alternating or the mean moment and torque.

    Args:
        moment: Bending moment.
        torque: Torque.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.
        kf: Fatigue notch factor in bending; empty for 1.
        kfs: Fatigue notch factor in torsion; empty for 1.

    >>> from torsion_xl import quantity as q
    >>> result = fatigue_stress(
    ...     moment=q("400 N·m"),
    ...     torque=q("0 N·m"),
    ...     diameter=q("40 mm"),
    ...     kf=1.6,
    ...     kfs=1.4,
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    101.9
    """
    return evaluate(
        fatigue.fatigue_stress, moment, torque, diameter, bore, kf, kfs
    )


def fatigue_safety(
    criterion: str,
    alternating_stress: N | float,
    mean_stress: N | float,
    endurance_limit: N | float,
    ultimate: N | float,
    yield_stress: N | float = 0.0,
) -> N:
    """Factor of safety in fatigue. Goodman and Gerber do not cover yield: check it as well.

    Args:
        criterion: goodman, gerber, elliptic or soderberg.
        alternating_stress: Alternating von Mises stress.
        mean_stress: Mean von Mises stress; negative for plain compression.
        endurance_limit: Endurance limit of the part.
        ultimate: Ultimate tensile strength.
        yield_stress: Yield strength.

    >>> result = fatigue_safety(
    ...     criterion="goodman",
    ...     alternating_stress=105,
    ...     mean_stress=69,
    ...     endurance_limit=200,
    ...     ultimate=720,
    ... )
    >>> print(f"{float(result):.4g}")
    1.611
    """
    return evaluate(
        fatigue.fatigue_safety, criterion, alternating_stress, mean_stress, endurance_limit,
        ultimate, yield_stress
    )


def fatigue_life(
    reversed_stress: N | float,
    endurance_limit: N | float,
    ultimate: N | float,
    fraction: N | float = 0.0,
) -> N:
    """Cycles to failure of a steel under a fully reversed stress, from 10³ to 10⁶.

    Args:
        reversed_stress: Fully reversed stress.
        endurance_limit: Endurance limit of the part.
        ultimate: Ultimate tensile strength.
        fraction: Strength at 1000 cycles over the ultimate; empty for Shigley's fit.

    >>> from torsion_xl import quantity as q
    >>> result = fatigue_life(
    ...     reversed_stress=q("335 MPa"),
    ...     endurance_limit=q("236 MPa"),
    ...     ultimate=q("690 MPa"),
    ... )
    >>> print(f"{float(result):.4g}")
    6.972e+04
    """
    return evaluate(
        fatigue.fatigue_life, reversed_stress, endurance_limit, ultimate, fraction
    )


def key_size(
    what: str,
    diameter: N | float,
    standard: str = "DIN",
) -> N:
    """Width, height or keyseat depth of the standard parallel key for a shaft.

    Args:
        what: width, height, or depth of the keyseat.
        diameter: Outside diameter.
        standard: DIN (6885) or ANSI (B17.1); empty for DIN.

    >>> from torsion_xl import quantity as q
    >>> result = key_size(
    ...     what="width",
    ...     diameter=q("40 mm"),
    ...     standard="DIN",
    ... )
    >>> print(f"{float(result / q('1 mm')):.4g}")
    12
    """
    return evaluate(
        keys.key_size, what, diameter, standard
    )


def key_length(
    torque: N | float,
    diameter: N | float,
    width: N | float,
    height: N | float,
    allowable_shear: N | float,
    allowable_bearing: N | float,
) -> N:
    """Least working length of a parallel key, in shear and in bearing on half its height.

    Args:
        torque: Torque.
        diameter: Outside diameter.
        width: Overall width.
        height: Overall height.
        allowable_shear: Allowable shear stress.
        allowable_bearing: Allowable bearing stress.

    >>> from torsion_xl import quantity as q
    >>> result = key_length(
    ...     torque=q("500 N·m"),
    ...     diameter=q("40 mm"),
    ...     width=q("12 mm"),
    ...     height=q("8 mm"),
    ...     allowable_shear=q("60 MPa"),
    ...     allowable_bearing=q("120 MPa"),
    ... )
    >>> print(f"{float(result / q('1 mm')):.4g}")
    52.08
    """
    return evaluate(
        keys.key_length, torque, diameter, width, height, allowable_shear, allowable_bearing
    )


def flange_torque(
    allowable_shear: N | float,
    bolt_diameter: N | float,
    counts: Sequence[N | float],
    circles: Sequence[N | float],
) -> N:
    """Torque of a flanged coupling when its outermost fitted bolts reach the allowable shear.

    Args:
        allowable_shear: Allowable shear stress.
        bolt_diameter: Diameter of the bolts.
        counts: Number of bolts on each circle, as a range.
        circles: Diameter of each bolt circle, as a range.

    >>> from torsion_xl import quantity as q
    >>> result = flange_torque(
    ...     allowable_shear=q("60 MPa"),
    ...     bolt_diameter=q("10 mm"),
    ...     counts=[8, 6],
    ...     circles=[q("400 mm"), q("300 mm")],
    ... )
    >>> print(f"{float(result / q('1 kN·m')):.4g}")
    10.72
    """
    return evaluate(
        elements.flange_torque, allowable_shear, bolt_diameter, counts, circles
    )


def spring_tau(
    force: N | float,
    coil_diameter: N | float,
    wire: N | float,
) -> N:
    """Greatest shear stress in a close-coiled helical spring, with Wahl's factor.

    Args:
        force: Force along the spring.
        coil_diameter: Mean diameter of the coil.
        wire: Diameter of the wire.

    >>> from torsion_xl import quantity as q
    >>> result = spring_tau(
    ...     force=q("1500 N"),
    ...     coil_diameter=q("180 mm"),
    ...     wire=q("20 mm"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    99.87
    """
    return evaluate(
        elements.spring_tau, force, coil_diameter, wire
    )


def spring_deflection(
    force: N | float,
    coil_diameter: N | float,
    wire: N | float,
    turns: N | float,
    shear_modulus: N | float,
) -> N:
    """Deflection of a close-coiled helical spring.

    Args:
        force: Force along the spring.
        coil_diameter: Mean diameter of the coil.
        wire: Diameter of the wire.
        turns: Number of active turns.
        shear_modulus: Shear modulus, or a material's name.

    >>> from torsion_xl import quantity as q
    >>> result = spring_deflection(
    ...     force=q("1500 N"),
    ...     coil_diameter=q("180 mm"),
    ...     wire=q("20 mm"),
    ...     turns=20,
    ...     shear_modulus=q("83 GPa"),
    ... )
    >>> print(f"{float(result / q('1 mm')):.4g}")
    105.4
    """
    return evaluate(
        elements.spring_deflection, force, coil_diameter, wire, turns, shear_modulus
    )


def strain_energy(
    torque: N | float,
    length: N | float,
    shear_modulus: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Elastic energy stored in a twisted round shaft.

    Args:
        torque: Torque.
        length: Length.
        shear_modulus: Shear modulus, or a material's name.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = strain_energy(
    ...     torque=q("2 kN·m"),
    ...     length=q("1500 mm"),
    ...     shear_modulus=q("80 GPa"),
    ...     diameter=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 J')):.4g}")
    61.12
    """
    return evaluate(
        plastic.strain_energy, torque, length, shear_modulus, diameter, bore
    )


def plastic_torque(
    shear_yield: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Torque at which the whole section of a round shaft has yielded.

    Args:
        shear_yield: Yield stress in shear.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = plastic_torque(
    ...     shear_yield=q("150 MPa"),
    ...     diameter=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 kN·m')):.4g}")
    4.909
    """
    return evaluate(
        plastic.plastic_torque, shear_yield, diameter, bore
    )


def plastic_twist(
    torque: N | float,
    length: N | float,
    shear_modulus: N | float,
    shear_yield: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Twist of a round shaft under a torque that may yield part of it.

    Args:
        torque: Torque.
        length: Length.
        shear_modulus: Shear modulus, or a material's name.
        shear_yield: Yield stress in shear.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = plastic_twist(
    ...     torque=q("4.6 kN·m"),
    ...     length=q("1200 mm"),
    ...     shear_modulus=q("77000 MPa"),
    ...     shear_yield=q("150 MPa"),
    ...     diameter=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 deg')):.4g}")
    8.487
    """
    return evaluate(
        plastic.plastic_twist, torque, length, shear_modulus, shear_yield, diameter, bore
    )


def permanent_twist(
    torque: N | float,
    length: N | float,
    shear_modulus: N | float,
    shear_yield: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Twist that remains in a round shaft when the torque is taken off.

    Args:
        torque: Torque.
        length: Length.
        shear_modulus: Shear modulus, or a material's name.
        shear_yield: Yield stress in shear.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = permanent_twist(
    ...     torque=q("4.6 kN·m"),
    ...     length=q("1200 mm"),
    ...     shear_modulus=q("77000 MPa"),
    ...     shear_yield=q("150 MPa"),
    ...     diameter=q("50 mm"),
    ... )
    >>> print(f"{float(result / q('1 deg')):.4g}")
    1.793
    """
    return evaluate(
        plastic.permanent_twist, torque, length, shear_modulus, shear_yield, diameter, bore
    )


def bearing_life(
    kind: str,
    rating: N | float,
    equivalent_load: N | float,
    speed: N | float,
    reliability: N | float = 0.9,
) -> N:
    """Basic rating life of a ball or roller bearing by ISO 281, as a time. The reliability is
    90 % if empty. Lubrication and dirt are left out.

    Args:
        kind: ball or roller.
        rating: Basic dynamic load rating, from the maker.
        equivalent_load: Equivalent dynamic load.
        speed: Speed of rotation.
        reliability: Reliability, such as 0.99.

    >>> from torsion_xl import quantity as q
    >>> result = bearing_life(
    ...     kind="ball",
    ...     rating=q("55.3 kN"),
    ...     equivalent_load=q("10 kN"),
    ...     speed=q("3000 rpm"),
    ... )
    >>> print(f"{float(result / q('1 h')):.4g}")
    939.5
    """
    return evaluate(
        bearings.life, kind, rating, equivalent_load, speed, reliability
    )


def bearing_load(
    radial: N | float,
    axial: N | float,
    static_rating: N | float,
    f0: N | float = 12.3,
) -> N:
    """Equivalent dynamic load of a deep-groove ball bearing with normal clearance, by ISO 281.

    Args:
        radial: Radial load.
        axial: Axial force, tension positive.
        static_rating: Basic static load rating, from the maker.
        f0: The maker's factor f0; empty for 12.3.

    >>> from torsion_xl import quantity as q
    >>> result = bearing_load(
    ...     radial=q("4 kN"),
    ...     axial=q("2.4 kN"),
    ...     static_rating=q("29.5 kN"),
    ...     f0=13.3,
    ... )
    >>> print(f"{float(result / q('1 kN')):.4g}")
    5.924
    """
    return evaluate(
        bearings.deep_groove_load, radial, axial, static_rating, f0
    )


def fit_pressure(
    interference: N | float,
    diameter: N | float,
    hub_diameter: N | float,
    youngs_modulus: N | float,
    bore: N | float = 0.0,
) -> N:
    """Pressure in an elastic press fit of a hub and a shaft of one material.

    Args:
        interference: Effective interference, on the diameter.
        diameter: Outside diameter.
        hub_diameter: Outside diameter of the hub.
        youngs_modulus: Young's modulus, or a material's name.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = fit_pressure(
    ...     interference=q("0.056 mm"),
    ...     diameter=q("50 mm"),
    ...     hub_diameter=q("100 mm"),
    ...     youngs_modulus=q("215000 MPa"),
    ... )
    >>> print(f"{float(result / q('1 MPa')):.4g}")
    90.3
    """
    return evaluate(
        fits.fit_pressure, interference, diameter, hub_diameter, youngs_modulus, bore
    )


def fit_torque(
    pressure: N | float,
    diameter: N | float,
    length: N | float,
    friction: N | float,
) -> N:
    """Torque at which a press fit slips, with no thrust and no factor of safety.

    Args:
        pressure: Pressure in the joint.
        diameter: Outside diameter.
        length: Length.
        friction: Coefficient of friction.

    >>> from torsion_xl import quantity as q
    >>> result = fit_torque(
    ...     pressure=q("90 MPa"),
    ...     diameter=q("50 mm"),
    ...     length=q("60 mm"),
    ...     friction=0.1,
    ... )
    >>> print(f"{float(result / q('1 N·m')):.4g}")
    2121
    """
    return evaluate(
        fits.fit_torque, pressure, diameter, length, friction
    )


def disc_inertia(
    mass: N | float,
    diameter: N | float,
    bore: N | float = 0.0,
) -> N:
    """Moment of inertia of a disc or a ring about its axis.

    Args:
        mass: Mass.
        diameter: Outside diameter.
        bore: Inside diameter; empty for a solid shaft.

    >>> from torsion_xl import quantity as q
    >>> result = disc_inertia(
    ...     mass=q("40 kg", "mass"),
    ...     diameter=q("500 mm"),
    ... )
    >>> print(f"{float(result / q('1 kg·m²', 'inertia')):.4g}")
    1.25
    """
    return evaluate(
        elements.disc_inertia, mass, diameter, bore
    )
