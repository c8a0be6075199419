"""The tables that describe a member. Its checks add columns, labels and tables of their own."""

from dataclasses import replace

from ...data import vocabulary
from ...tables.columns import Column, TableSpec
from ..common import behaviours as how
from ..common import columns as common
from ..common.columns import ALONG, RATIO, SIZE
from ..common.short_names import names_a_part
from .table_forms import is_sense, is_type_of_load, type_of_load

ANGLE, SECOND_MOMENT, MODULUS = ("angle",), ("second moment",), ("section modulus",)
NAME = Column("name", "Name", (), "Name of a row", claims=names_a_part)
AT = Column("at", "At", ALONG, symbol="x", is_signed=True, behaviour=how.PLACE)
_LETTER = "[A-Z]"  # the name of a point
_WHOLE = {r"(?i)^\s*(?:full|whole|entire) (?:length|span)\s*$": ""}
_TO = Column("to", "To", ALONG, symbol="x_end", is_signed=True, or_text=_LETTER)
# The place of something that has a length along the shaft: its middle, or its ends.
EXTENT = (
    replace(AT, entry="At of a hub"),
    Column("start", "From", ALONG, "From of a hub", symbol="x_start", is_signed=True),
    Column("to", "To", ALONG, symbol="x_end", is_signed=True),
)
ULTIMATE = common.of_material("ultimate", "Ultimate", common.STRESS, also_idle="capacity")

SEGMENTS = (
    replace(common.NAME, claims=names_a_part),
    common.LENGTH,
    Column("at", "From", ALONG, symbol="x", is_signed=True, or_text=_LETTER),
    replace(_TO, entry="To of a segment"),
    *(replace(c, entry="Wall of a segment") if c.key == "thickness" else c for c in common.SECTION),
    Column("end_diameter", "End diameter", SIZE, symbol="D_end"),
    Column("end_bore", "End bore", SIZE, symbol="d_end"),
    Column("area", "Area", ("area",), symbol="A"),
    Column("second_moment", "I", SECOND_MOMENT, symbol="I", behaviour=how.PROPERTY),
    Column("second_moment_z", "I horizontal", SECOND_MOMENT, symbol="I_z"),
    Column(
        "section_modulus", "Z", MODULUS, symbol="Z", behaviour=how.PROPERTY, also_idle="bending"
    ),
    Column("fibre", "Extreme fibre", SIZE, symbol="c", behaviour=how.HOLE),
    Column("section_modulus_z", "Z horizontal", MODULUS, symbol="Z_z"),
    Column("torsion_constant", "J", SECOND_MOMENT, "J of a segment"),
    Column("torsion_modulus", "Torsion modulus", MODULUS),
    Column("warping_constant", "Cw", ("warping constant",), symbol="C_w"),
    Column("sectorial_area", "Wno", ("area",), symbol="W_no"),
    Column("sectorial_moment", "Sw", SECOND_MOMENT, symbol="S_w"),
    common.MATERIAL,
    common.SHEAR_MODULUS,
    common.YOUNGS_MODULUS,
    common.POISSON,
    common.of_material("alpha", "Alpha", ("expansion",), is_signed=True),
    common.DENSITY,
    *common.STRENGTH,
    ULTIMATE,
)

# Each type of load: the symbol and the kind of its Value.
LOAD_TYPES = {
    "torque": ("T", "torque"),
    "power": ("P", "power"),
    "force": ("F", "force"),
    "couple": ("C", "moment"),
    "axial": ("N", "force"),
    "distributed torque": ("t", "line torque"),
    "distributed force": ("w", "line load"),
    "distributed axial": ("n", "line load"),
    "temperature": ("ΔT", "temperature"),
    "self weight": ("ρ", "unit weight"),
    "gear": ("T", "torque|power"),
    "pulley": ("T", "torque|power"),
    "sprocket": ("T", "torque|power"),
}
_KINDS = {name: kind for name, (_, kind) in LOAD_TYPES.items()} | {"torque": "torque|power"}
_VALUE = Column(
    "value",
    "Value",
    tuple(dict.fromkeys("|".join(_KINDS.values()).split("|"))),
    is_signed=True,
    kind_by_type=_KINDS,
    or_text=r"\?",
    behaviour=replace(
        how.EACH_LOAD,
        idle="rated absorbed mean design greatest total downward sideways out axial shear bending",
    ),
)
_MESH_WORDS = {
    r"(?i)^\s*(?:up(?:wards?)?|above|top)\s*$": "180 deg",
    r"(?i)^\s*(?:down(?:wards?)?|below|bottom)\s*$": "0 deg",
}
DRIVE = (
    Column("pitch_diameter", "Pitch diameter", SIZE, symbol="d_p", behaviour=how.OF_A_PART),
    Column("pressure_angle", "Pressure angle", ANGLE, symbol="α_n"),
    Column("helix_angle", "Helix angle", ANGLE, symbol="β"),
    Column("cone_angle", "Cone angle", ANGLE, symbol="γ"),
    Column("thrust", "Thrust", words={"+x": "x, right", "-x": "left"}),
    Column("tension_ratio", "Tension ratio", RATIO, symbol="k"),
    Column("mesh_angle", "Mesh angle", ANGLE, symbol="θ", is_signed=True, rewrites=_MESH_WORDS),
)
LOADS = (
    NAME,
    Column("case", "Case"),
    Column("type", "Type", (), "Type of load", words=vocabulary.LOAD_TYPES, claims=is_type_of_load),
    replace(AT, or_text=_LETTER, rewrites=_WHOLE),
    _TO,
    _VALUE,
    replace(_VALUE, key="end_value", title="End value", behaviour=how.LOAD),
    Column("sense", "Sense", words=vocabulary.SENSES, claims=is_sense),
    Column("unit", "Unit"),
    Column("plane", "Plane", words=vocabulary.PLANES),
    Column("offset", "Offset", ALONG, symbol="e", is_signed=True),
    Column(
        "offset_y",
        "Offset y",
        ALONG,
        symbol="e_y",
        is_signed=True,
        or_text=r"(?i)(?:top|bottom)(?: flange| face)?",
    ),
    Column("offset_z", "Offset z", ALONG, symbol="e_z", is_signed=True),
    common.SPEED,
    Column("segment", "Segment"),
    *DRIVE,
    Column("teeth", "Teeth", RATIO, symbol="z", behaviour=how.OF_A_PART),
    Column("module", "Module", SIZE, symbol="m", behaviour=how.OF_A_PART),
)
SUPPORTS = (
    NAME,
    replace(AT, or_text=_LETTER),
    Column(
        "type",
        "Type",
        (),
        "Type of support",
        words=vocabulary.SUPPORT_TYPES,
        cautious_words=("pin", "bearing"),
    ),
    Column("settlement", "Settlement", SIZE, symbol="Δ", is_signed=True),
    Column("twist", "Twist", ANGLE, "Twist of a support", symbol="φ_0", is_signed=True),
    Column("stiffness", "Stiffness", ("spring",), symbol="k"),
    Column("rotational_stiffness", "Rotational stiffness", ("stiffness",), symbol="k_θ"),
    Column("torsional_stiffness", "Torsional stiffness", ("stiffness",), symbol="k_φ"),
    Column("warping", "Warping", words={"fixed": "held, restrained, prevented", "free": ""}),
    Column("takes_thrust", "Takes thrust", words=vocabulary.YES_OR_NO),
)
COMBINATIONS = (
    Column("name", "Name", (), "Name of a combination"),
    Column("use", "Use", words=vocabulary.USES),
    Column("factors", "Factors"),
    Column("share", "Share", (*RATIO, "time"), symbol="q"),
    Column("speed", "Speed", ("speed",), "Speed of a combination", symbol="ω"),
)

SELF_WEIGHT = Column("self_weight", "Self weight", words=vocabulary.YES_OR_NO)
BENDING_AXIS = Column("bending_axis", "Bending axis", words=vocabulary.AXES)
LATERAL_RESTRAINT = Column(
    "lateral_restraint",
    "Lateral restraint",
    words=vocabulary.RESTRAINTS,
    phrases=vocabulary.RESTRAINT_PHRASES,
    given_by=("unbraced_length",),
    only_helps=True,
    cautious_words=("top flange",),
)
TOP_FLANGE_RESTRAINT = Column(
    "lateral_restraint", "Top flange restraint", words=vocabulary.TOP_FLANGE_RESTRAINTS
)
LOAD_POSITION = Column("load_position", "Load position", words=vocabulary.LOAD_POSITIONS)
IMPACT = Column("impact", "Impact", RATIO, symbol="i")

TABLES = (
    TableSpec(
        "segments",
        SEGMENTS,
        (("length", "to"),),
        tells_kind=True,
        may_be_labels=True,
        signs=(
            ("length", "to"),
            ("diameter", "radius", "shape", "height", "second_moment", "area"),
        ),
    ),
    TableSpec(
        "loads",
        LOADS,
        (("type",),),
        tells_kind=True,
        takes_labels=("speed",),
        signs=(("value",), ("at", "to", "name")),
        type_of=type_of_load,
    ),
    TableSpec(
        "supports",
        SUPPORTS,
        (("at",), ("type",)),
        tells_kind=True,
        takes_labels=("allowable_slope",),
        signs=(("at",), ("type", "name")),
    ),
    TableSpec("combinations", COMBINATIONS, (("name",),), open_columns=True, takes_labels=()),
)
