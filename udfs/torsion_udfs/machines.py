"""Worksheet functions for machine shafts: notches, fatigue, keys, and the elements beside them."""

from torsion_xl.mechanics import bearings, elements, fatigue, fits, keys, notches, plastic

from .closed_form import closed_form

FATIGUE, ELEMENTS, YIELDING = (
    "Notches and fatigue",
    "Keys, flanges and springs",
    "Energy and yielding",
)
HUBS = "Bearings and press fits"
_PLASTIC = (4.6, 1200, 77000, 150, 50, None, "kN*m, mm, MPa, deg")

KT_SHOULDER = closed_form("KT_SHOULDER", FATIGUE, notches.kt_shoulder, "bending", 60, 40, 4)
KT_GROOVE = closed_form("KT_GROOVE", FATIGUE, notches.kt_groove, "torsion", 48, 40, 2)
KT_HOLE = closed_form("KT_HOLE", FATIGUE, notches.kt_hole, "bending", 40, 4)
NOTCH_KF = closed_form("NOTCH_KF", FATIGUE, notches.notch_kf, "bending", 1.65, 3, 690, "mm, MPa")
ENDURANCE_LIMIT = closed_form(
    "ENDURANCE_LIMIT", FATIGUE, fatigue.endurance_limit, 690, 32, "machined", 0.99, None, "mm, MPa"
)
FATIGUE_STRESS = closed_form(
    "FATIGUE_STRESS", FATIGUE, fatigue.fatigue_stress, 400, 0, 40, None, 1.6, 1.4, "N*m, mm, MPa"
)
FATIGUE_SAFETY = closed_form(
    "FATIGUE_SAFETY", FATIGUE, fatigue.fatigue_safety, "goodman", 105, 69, 200, 720
)
FATIGUE_LIFE = closed_form(
    "FATIGUE_LIFE", FATIGUE, fatigue.fatigue_life, 335, 236, 690, None, "MPa"
)

KEY_SIZE = closed_form("KEY_SIZE", ELEMENTS, keys.key_size, "width", 40, "DIN", "mm")
KEY_LENGTH = closed_form(
    "KEY_LENGTH", ELEMENTS, keys.key_length, 500, 40, 12, 8, 60, 120, "N*m, mm, MPa"
)
FLANGE_TORQUE = closed_form(
    "FLANGE_TORQUE",
    ELEMENTS,
    elements.flange_torque,
    60,
    10,
    "@bolt counts",
    "@bolt circles",
    "kN*m, mm, MPa",
)
SPRING_TAU = closed_form("SPRING_TAU", ELEMENTS, elements.spring_tau, 1500, 180, 20, "N, mm, MPa")
SPRING_DEFLECTION = closed_form(
    "SPRING_DEFLECTION", ELEMENTS, elements.spring_deflection, 1500, 180, 20, 20, 83, "N, mm, GPa"
)

STRAIN_ENERGY = closed_form(
    "STRAIN_ENERGY",
    YIELDING,
    plastic.strain_energy,
    2,
    1500,
    80,
    50,
    None,
    "kN*m, mm, GPa, result=J",
)
PLASTIC_TORQUE = closed_form(
    "PLASTIC_TORQUE", YIELDING, plastic.plastic_torque, 150, 50, None, "kN*m, mm, MPa"
)
PLASTIC_TWIST = closed_form("PLASTIC_TWIST", YIELDING, plastic.plastic_twist, *_PLASTIC)
PERMANENT_TWIST = closed_form("PERMANENT_TWIST", YIELDING, plastic.permanent_twist, *_PLASTIC)

BEARING_LIFE = closed_form(
    "BEARING_LIFE", HUBS, bearings.life, "ball", 55.3, 10, 3000, None, "kN, rpm, h"
)
BEARING_LOAD = closed_form(
    "BEARING_LOAD", HUBS, bearings.deep_groove_load, 4, 2.4, 29.5, 13.3, "kN"
)
FIT_PRESSURE = closed_form(
    "FIT_PRESSURE", HUBS, fits.fit_pressure, 0.056, 50, 100, 215000, None, "mm, MPa"
)
FIT_TORQUE = closed_form("FIT_TORQUE", HUBS, fits.fit_torque, 90, 50, 60, 0.1, "MPa, mm, N*m")
