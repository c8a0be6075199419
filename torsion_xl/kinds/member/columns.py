"""The tables that describe a member. Its checks add columns, labels and tables of their own."""

from dataclasses import replace

from ...tables.columns import Column, TableSpec
from ..common import columns as common
from ..common.columns import ALONG, RATIO, SIZE

ANGLE, SECOND_MOMENT, MODULUS = ("angle",), ("second moment",), ("section modulus",)
NAME = Column("name", "Name", (), "label, description")
AT = Column("at", "At", ALONG, "x, position, from, start, location", symbol="x", is_signed=True)
ULTIMATE = Column(
    "ultimate",
    "Ultimate",
    common.STRESS,
    "ultimate strength, tensile strength, ultimate tensile strength, UTS, Sut, Rm, fu",
    outranked_by="material",
)

SEGMENTS = (
    common.NAME,
    common.LENGTH,
    Column("at", "From", ALONG, "start, x1", symbol="x", is_signed=True),
    Column("to", "To", ALONG, "end, x2", symbol="x_end", is_signed=True),
    *(
        replace(c, synonyms=f"{c.synonyms}, t") if c.key == "thickness" else c
        for c in common.SECTION
    ),
    Column("end_diameter", "End diameter", SIZE, "end dia, end OD", symbol="D_end"),
    Column("end_bore", "End bore", SIZE, "end ID", symbol="d_end"),
    Column("area", "Area", ("area",), "A", symbol="A"),
    Column(
        "second_moment",
        "I",
        SECOND_MOMENT,
        "second moment, second moment of area, moment of inertia, I vertical",
        symbol="I",
    ),
    Column("second_moment_z", "I horizontal", SECOND_MOMENT, symbol="I_z"),
    Column("section_modulus", "Z", MODULUS, "section modulus, Z vertical", symbol="Z"),
    Column("section_modulus_z", "Z horizontal", MODULUS, symbol="Z_z"),
    Column("torsion_constant", "J", SECOND_MOMENT, "torsion constant, polar moment"),
    Column("torsion_modulus", "Torsion modulus", MODULUS, "Wt"),
    Column("warping_constant", "Cw", ("warping constant",), "warping constant, Iw", symbol="C_w"),
    Column("sectorial_area", "Wno", ("area",), "Wn, Wn0", symbol="W_no"),
    Column("sectorial_moment", "Sw", SECOND_MOMENT, "Sw1, warping statical moment", symbol="S_w"),
    common.MATERIAL,
    common.SHEAR_MODULUS,
    common.YOUNGS_MODULUS,
    Column(
        "alpha",
        "Alpha",
        ("expansion",),
        "thermal expansion, expansion coefficient, coefficient of thermal expansion, CTE",
        is_signed=True,
        outranked_by="material",
    ),
    common.DENSITY,
    *common.STRENGTH,
    ULTIMATE,
)

# Each type of load: the symbol and kind of its Value, and its other names.
LOAD_TYPES = {
    "torque": ("T", "torque", "point torque, twisting moment"),
    "power": ("P", "power", ""),
    "force": ("F", "force", "point load, point force, point, concentrated load"),
    "couple": ("C", "moment", "moment, point moment"),
    "axial": ("N", "force", "axial force, axial load, thrust"),
    "distributed torque": ("t", "line torque", "uniform torque"),
    "distributed force": (
        "w",
        "line load",
        "distributed, distributed load, udl, uniform load, line load",
    ),
    "distributed axial": ("n", "line load", ""),
    "temperature": ("ΔT", "temperature", "temperature change, thermal"),
    "self weight": ("ρ", "unit weight", "own weight"),
    "gear": ("T", "torque|power", "spur gear, helical gear, bevel gear, pinion"),
    "pulley": ("T", "torque|power", "belt, sheave"),
    "sprocket": ("T", "torque|power", "chain"),
}
SUPPORT_TYPES = {
    "fixed": "built in, clamped, wall, encastre, fix",
    "pin": "pinned",
    "hinge": "hinged",  # a pin, unless it could also be meant as an internal hinge
    "roller": "simple, prop",
    "bearing": "",
    "coupling": "",
    "fork": "",
    "spring": "",
    "internal hinge": "",
    "flexible coupling": "",
    "brace": "lateral brace, lateral restraint",
    "strut brace": "",
}
_KINDS = {name: kind for name, (_, kind, _) in LOAD_TYPES.items()}
_VALUE = Column(
    "value",
    "Value",
    tuple(dict.fromkeys("|".join(_KINDS.values()).split("|"))),
    "magnitude, start value, load",
    is_signed=True,
    kind_by_type=_KINDS,
    or_text=r"\?",
)
DRIVE = (
    Column("pitch_diameter", "Pitch diameter", SIZE, "PCD, pitch dia, mean diameter", symbol="d_p"),
    Column("pressure_angle", "Pressure angle", ANGLE, symbol="α_n"),
    Column("helix_angle", "Helix angle", ANGLE, symbol="β"),
    Column("cone_angle", "Cone angle", ANGLE, "pitch cone angle, pitch angle", symbol="γ"),
    Column("thrust", "Thrust", (), "thrust direction", words={"+x": "x, right", "-x": "left"}),
    Column("tension_ratio", "Tension ratio", RATIO, "belt ratio", symbol="k"),
    Column("mesh_angle", "Mesh angle", ANGLE, symbol="θ", is_signed=True),
)
LOADS = (
    NAME,
    Column("case", "Case", (), "load case, LC"),
    Column(
        "type",
        "Type",
        (),
        "load type, kind",
        words={name: each[2] for name, each in LOAD_TYPES.items()},
    ),
    AT,
    Column("to", "To", ALONG, "end", symbol="x_end", is_signed=True),
    _VALUE,
    replace(_VALUE, key="end_value", title="End value", synonyms="end magnitude"),
    Column("unit", "Unit", (), "units"),
    Column(
        "plane",
        "Plane",
        (),
        "direction",
        words={"y": "vertical, xy, V", "z": "horizontal, xz, H", "x": "axial, +x", "-x": ""},
    ),
    Column("offset", "Offset", ALONG, "eccentricity, e", symbol="e", is_signed=True),
    Column(
        "offset_y",
        "Offset y",
        ALONG,
        "ey",
        symbol="e_y",
        is_signed=True,
        or_text=r"(?i)(?:top|bottom)(?: flange| face)?",
    ),
    Column("offset_z", "Offset z", ALONG, "ez", symbol="e_z", is_signed=True),
    common.SPEED,
    Column("segment", "Segment"),
    *DRIVE,
)
SUPPORTS = (
    NAME,
    AT,
    Column("type", "Type", (), "support type, kind, support", words=SUPPORT_TYPES),
    Column("settlement", "Settlement", SIZE, "imposed settlement", symbol="Δ", is_signed=True),
    Column("twist", "Twist", ANGLE, "imposed twist", symbol="φ_0", is_signed=True),
    Column("stiffness", "Stiffness", ("spring",), "k, spring stiffness, spring rate", symbol="k"),
    Column("rotational_stiffness", "Rotational stiffness", ("stiffness",), symbol="k_θ"),
    Column("torsional_stiffness", "Torsional stiffness", ("stiffness",), symbol="k_φ"),
    Column("warping", "Warping", words={"fixed": "held, restrained, prevented", "free": ""}),
)
COMBINATIONS = (
    Column("name", "Name", (), "combination, label"),
    Column(
        "use",
        "Use",
        (),
        "limit state, type",
        words={"strength": "ULS, ultimate", "service": "SLS, serviceability", "both": "all"},
    ),
)

TABLES = (
    TableSpec("segments", SEGMENTS, (("length", "to"),), "segments?", tells_kind=True),
    TableSpec("loads", LOADS, (("type",),), "loads?", tells_kind=True, takes_labels=("speed",)),
    TableSpec(
        "supports",
        SUPPORTS,
        (("at",), ("type",)),
        "supports?",
        tells_kind=True,
        takes_labels=("allowable_slope",),
    ),
    TableSpec(
        "combinations",
        COMBINATIONS,
        (("name",),),
        "(?:load )?combinations?",
        open_columns=True,
        takes_labels=(),
    ),
)
