"""The columns that several kinds of sheet have, with the other names that people use."""

from ...tables.columns import Column, TableSpec
from ...tables.materials import MATERIALS

SIZE, ALONG, STRESS, RATIO = ("size",), ("length",), ("stress",), ("ratio",)

NAME = Column("name", "Name")
TORQUE = Column("torque", "Torque", ("torque",), is_signed=True, outranked_by="power")
POWER = Column("power", "Power", ("power",), is_signed=True, outranked_by="torque")
SPEED = Column("speed", "Speed", ("speed",), is_signed=True, may_be_range=True)
LENGTH = Column("length", "Length", ALONG)
DIAMETER = Column("diameter", "Diameter", SIZE)
BORE = Column("bore", "Bore", SIZE)
MATERIAL = Column("material", "Material")
SHEAR_MODULUS = Column("shear_modulus", "G", ("modulus",), outranked_by="material")
YOUNGS_MODULUS = Column("youngs_modulus", "E", ("modulus",), outranked_by="material")
ALLOWABLE_SHEAR = Column("allowable_shear", "Allowable shear", STRESS)
ALLOWABLE_STRESS = Column("allowable_stress", "Allowable stress", STRESS, symbol="σ_allow")
ALLOWABLE_TWIST = Column("allowable_twist", "Allowable twist", ("angle", "twist rate"))
THICKNESS = Column("thickness", "Wall", SIZE)
SECTION = (
    Column("shape", "Shape"),
    DIAMETER,
    BORE,
    Column("bore_ratio", "Bore ratio", ("ratio",)),
    THICKNESS,
    Column("height", "Height", SIZE),
    Column("width", "Width", SIZE),
    Column("side", "Side", SIZE),
    Column("web", "Web", SIZE),
    Column("flange", "Flange", SIZE),
    Column("root_radius", "Root radius", SIZE, symbol="r"),
)

YIELD = Column("yield_stress", "Yield", STRESS, outranked_by="material")
SAFETY_FACTOR = Column("safety_factor", "Safety factor", RATIO, symbol="n")
SERVICE_FACTOR = Column("service_factor", "Service factor", RATIO, symbol="K_A")
KT = Column("kt", "Kt", RATIO, symbol="K_t")
DENSITY = Column("unit_weight", "Density", ("unit weight",), outranked_by="material")
BUCKLING_SAFETY = Column("buckling_safety", "Buckling safety", RATIO, symbol="n_b")
STRENGTH = (ALLOWABLE_SHEAR, ALLOWABLE_STRESS, YIELD, SAFETY_FACTOR)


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
