"""The columns that several kinds of sheet have, with the other names that people use."""

from functools import partial
from typing import Any

from ...data import vocabulary
from ...data.in_words import IN_WORDS
from ...data.materials import find_material
from ...tables.columns import Column, TableSpec
from ...tables.rows import Rows
from . import behaviours as how
from .materials import typical_property
from .own_materials import MATERIALS
from .short_names import is_bore, is_lever_arm, is_wall, names_a_design

SIZE, ALONG, STRESS, RATIO = ("size",), ("length",), ("stress",), ("ratio",)
# Words for the place that a point load has anyway, where none is given.
USUAL_PLACES = {
    r"(?i)^\s*(?:at )?(?:mid[ -]?span|(?:centre|center|middle) of (?:the )?span)\s*$": ""
}


def _torque_of_power(rows: Rows, row: int) -> float:
    return rows.number(row, "power") / (rows.number(row, "speed") or float("nan"))


def _power_of_torque(rows: Rows, row: int) -> float:
    return rows.number(row, "torque") * rows.number(row, "speed")


def _strength(name: str) -> float:
    """The yield of a material that we know, or its ultimate strength if it is brittle; else 0."""
    known = find_material(name)
    strengths = (known.yield_stress, known.ultimate) if known else ()
    return next((each for each in strengths if each > 0), 0.0)


def _whole_material(first: object, second: object) -> str:
    """Two cells may be the halves of one name, as 4140 and Q&T are. Empty if they are not."""
    both = " ".join(str(cell).removesuffix(".0") for cell in (first, second))
    return both if first and second and find_material(both) else ""


def of_material(key: str, title: str, kinds: tuple[str, ...], **more: Any) -> Column:
    """A property. As a label, it gives way to a Material that is typed in the row."""
    return Column(
        key,
        title,
        kinds,
        outranked_by="material",
        outranking_value=partial(typical_property, key=key),
        behaviour=how.PROPERTY,
        in_words=IN_WORDS.get(key),
        **more,
    )


def _size(key: str, title: str, **more: Any) -> Column:
    return Column(key, title, SIZE, behaviour=how.SECTION, **more)


def _hole(key: str, title: str, kinds: tuple[str, ...] = SIZE, **more: Any) -> Column:
    return Column(key, title, kinds, behaviour=how.HOLE, in_words=IN_WORDS[key], **more)


NAME = Column("name", "Name", claims=names_a_design)
TORQUE = Column(
    "torque",
    "Torque",
    ("torque",),
    is_signed=True,
    outranked_by="power",
    outranking_value=_torque_of_power,
    behaviour=how.DRIVE,
)
POWER = Column(
    "power",
    "Power",
    ("power",),
    is_signed=True,
    outranked_by="torque",
    outranking_value=_power_of_torque,
    behaviour=how.DRIVE,
)
SPEED = Column("speed", "Speed", ("speed",), is_signed=True, may_be_range=True, behaviour=how.SPEED)
GEAR_RATIO = Column(
    "gear_ratio",
    "Gear ratio",
    RATIO,
    symbol="i",
    behaviour=how.FACTOR,
    in_words=IN_WORDS["gear_ratio"],
)
LEVER_ARM = Column(
    "lever_arm", "Lever arm", ALONG, symbol="a", behaviour=how.OF_A_PART, claims=is_lever_arm
)
LENGTH = Column("length", "Length", ALONG, behaviour=how.LENGTH)
DIAMETER = Column("diameter", "Diameter", SIZE, behaviour=how.DIAMETER)
BORE = _hole("bore", "Bore", claims=is_bore)
MATERIAL = Column("material", "Material", joins=_whole_material, rank=_strength)
SHEAR_MODULUS = of_material("shear_modulus", "G", ("modulus",), also_idle="shear")
YOUNGS_MODULUS = of_material("youngs_modulus", "E", ("modulus",), also_idle="mean")
DRUM_DIAMETER = Column(
    "pitch_diameter",
    "Pitch diameter",
    SIZE,
    "Pitch diameter of a drum",
    symbol="d_p",
    behaviour=how.OF_A_PART,
)
POISSON = Column("poisson", "Poisson's ratio", RATIO, symbol="ν")
ALLOWABLE_SHEAR = Column(
    "allowable_shear", "Allowable shear", STRESS, behaviour=how.LIMIT, also_idle="shear"
)
ALLOWABLE_STRESS = Column(
    "allowable_stress",
    "Allowable stress",
    STRESS,
    symbol="σ_allow",
    behaviour=how.LIMIT,
    also_idle="bending normal",
)
ALLOWABLE_TWIST = Column(
    "allowable_twist",
    "Allowable twist",
    ("angle", "twist rate"),
    behaviour=how.MOVEMENT_LIMIT,
    also_idle="shear",
)
THICKNESS = _size("thickness", "Wall", claims=is_wall)
SECTION = (
    Column(
        "shape",
        "Shape",
        phrases=vocabulary.SHAPE_PHRASES,
        given_by=("diameter", "radius", "second_moment", "area"),
    ),
    DIAMETER,
    BORE,
    _hole("bore_ratio", "Bore ratio", RATIO, also_idle="outer"),
    THICKNESS,
    _size("height", "Height"),
    _size("width", "Width"),
    _size("side", "Side"),
    _size("web", "Web"),
    _size("flange", "Flange"),
    Column("root_radius", "Root radius", SIZE, symbol="r"),
    Column("radius", "Radius", SIZE, "Radius of a section", symbol="r_o", behaviour=how.DIAMETER),
    _hole("inner_radius", "Inner radius", symbol="r_i"),
)

YIELD = of_material("yield_stress", "Yield", STRESS)
SHEAR_YIELD = Column(
    "shear_yield", "Shear yield", STRESS, symbol="τ_y", behaviour=how.PROPERTY, also_idle="shear"
)
SAFETY_FACTOR = Column("safety_factor", "Safety factor", RATIO, symbol="n", behaviour=how.SAFETY)
SERVICE_FACTOR = Column(
    "service_factor", "Service factor", RATIO, symbol="K_A", behaviour=how.FACTOR
)
KT = Column("kt", "Kt", RATIO, symbol="K_t", behaviour=how.FACTOR, also_idle="shear")
DENSITY = of_material("unit_weight", "Density", ("unit weight",))
BUCKLING_SAFETY = Column(
    "buckling_safety", "Buckling safety", RATIO, symbol="n_b", behaviour=how.SAFETY
)
STRENGTH = (ALLOWABLE_SHEAR, ALLOWABLE_STRESS, YIELD, SHEAR_YIELD, SAFETY_FACTOR)
ORIENTATION = Column("orientation", "Orientation", words=vocabulary.ORIENTATIONS)


def _drawn(key: str, *columns: Column) -> TableSpec:
    return TableSpec(key, columns, is_named=True, takes_labels=())


def _coordinate(title: str) -> Column:
    return Column(title.lower(), title, SIZE, is_signed=True)


# The tables that any kind of sheet may have.
SHARED_TABLES = (
    MATERIALS,
    _drawn("outline", _coordinate("X"), _coordinate("Y"), Column("fillet", "Fillet", SIZE)),
    _drawn(
        "walls", *map(_coordinate, ("X1", "Y1", "X2", "Y2")), Column("thickness", "Thickness", SIZE)
    ),
    _drawn(
        "plates",
        Column("length", "Length", SIZE, "Length of a plate"),
        Column("thickness", "Thickness", SIZE, "Thickness of a plate"),
        Column("area", "Enclosed area", ("area",)),
    ),
)
