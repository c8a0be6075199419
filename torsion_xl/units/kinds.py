"""Kinds of quantity.

An engineer's t, kg and lb are forces, and a density is a weight per volume. Only where a mass or
an inertia is expected are they masses, with the dimensions of force × time² / length.
Angle is a dimension, so that a twist cannot be taken for a ratio.
"""

from dataclasses import dataclass
from typing import NamedTuple


class Dimensions(NamedTuple):
    force: int = 0
    length: int = 0
    time: int = 0
    angle: int = 0
    temperature: int = 0
    diameters: int = 0


@dataclass(frozen=True)
class Kind:
    """`shown` holds the usual unit in the SI, US and tonne systems."""

    noun: str
    dimensions: Dimensions
    shown: tuple[str, str, str]


_LENGTH, _TORQUE, _STRESS = Dimensions(length=1), Dimensions(1, 1), Dimensions(1, -2)
MASS = Dimensions(1, -1, 2)
KINDS = {
    "length": Kind("length", _LENGTH, ("m", "ft", "m")),
    "size": Kind("length", _LENGTH, ("mm", "in", "cm")),
    "area": Kind("area", Dimensions(length=2), ("mm²", "in²", "cm²")),
    "section modulus": Kind("section modulus", Dimensions(length=3), ("mm³", "in³", "cm³")),
    "second moment": Kind("second moment", Dimensions(length=4), ("mm⁴", "in⁴", "cm⁴")),
    "force": Kind("force", Dimensions(1), ("kN", "kip", "t")),
    "torque": Kind("torque", _TORQUE, ("N·m", "kip·ft", "t·m")),
    "moment": Kind("moment", _TORQUE, ("kN·m", "kip·ft", "t·m")),
    "stress": Kind("stress", _STRESS, ("MPa", "ksi", "t/cm²")),
    "modulus": Kind("stress", _STRESS, ("GPa", "ksi", "t/cm²")),
    "line load": Kind("force per length", Dimensions(1, -1), ("kN/m", "kip/ft", "t/m")),
    "line torque": Kind("torque per length", Dimensions(1), ("N·m/m", "kip·ft/ft", "t·m/m")),
    "unit weight": Kind("density", Dimensions(1, -3), ("kg/m³", "lb/ft³", "t/m³")),
    "angle": Kind("angle", Dimensions(angle=1), ("deg", "deg", "deg")),
    "twist rate": Kind(
        "angle per length", Dimensions(length=-1, angle=1), ("deg/m", "deg/ft", "deg/m")
    ),
    "stiffness": Kind(
        "torque per angle", Dimensions(1, 1, angle=-1), ("N·m/rad", "kip·ft/rad", "t·m/rad")
    ),
    "power": Kind("power", Dimensions(1, 1, -1), ("kW", "hp", "kW")),
    "speed": Kind("speed", Dimensions(time=-1, angle=1), ("rpm", "rpm", "rpm")),
    "temperature": Kind("temperature change", Dimensions(temperature=1), ("°C", "°F", "°C")),
    "expansion": Kind("thermal expansion", Dimensions(temperature=-1), ("1/°C", "1/°F", "1/°C")),
    "spring": Kind("force per length", Dimensions(1, -1), ("kN/mm", "kip/in", "t/cm")),
    "energy": Kind("energy", _TORQUE, ("J", "lb·ft", "t·m")),
    "bimoment": Kind("bimoment", Dimensions(1, 2), ("kN·m²", "kip·in²", "t·m²")),
    "warping constant": Kind("warping constant", Dimensions(length=6), ("mm⁶", "in⁶", "cm⁶")),
    "mass": Kind("mass", MASS, ("kg", "lb", "kg")),
    "line mass": Kind("mass per length", Dimensions(1, -2, 2), ("kg/m", "lb/ft", "kg/m")),
    "inertia": Kind("moment of inertia", Dimensions(1, 1, 2), ("kg·m²", "lb·ft²", "kg·m²")),
    "compliance": Kind("length per force", Dimensions(-1, 1), ("mm/kN", "in/kip", "cm/t")),
    "acceleration": Kind("acceleration", Dimensions(0, 1, -2), ("m/s²", "ft/s²", "m/s²")),
    "time": Kind("time", Dimensions(time=1), ("h", "h", "h")),
    "turns": Kind("number of revolutions", Dimensions(angle=1), ("rev", "rev", "rev")),
    "ratio": Kind("ratio", Dimensions(), ("", "", "")),
    "diameters": Kind("number of diameters", Dimensions(diameters=1), ("D", "D", "D")),
}
