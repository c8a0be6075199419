"""The columns that several kinds of sheet have, with the other names that people use."""

from ...tables.columns import Column, TableSpec

SIZE, ALONG, STRESS, RATIO = ("size",), ("length",), ("stress",), ("ratio",)

NAME = Column(
    "name",
    "Name",
    (),
    "shaft, shaft name, shaft id, segment, segment name, mark, tag, item, ref, label",
)
TORQUE = Column(
    "torque",
    "Torque",
    ("torque",),
    "T, Mt, applied torque, design torque, twisting moment, input torque",
    is_signed=True,
    outranked_by="power",
)
POWER = Column(
    "power", "Power", ("power",), "P, input power", is_signed=True, outranked_by="torque"
)
SPEED = Column(
    "speed",
    "Speed",
    ("speed",),
    "n, shaft speed, rotational speed, omega, frequency, running speed",
    is_signed=True,
    may_be_range=True,
)
LENGTH = Column("length", "Length", ALONG, "L, len, span, shaft length")
DIAMETER = Column(
    "diameter",
    "Diameter",
    SIZE,
    "D, Do, OD, dia, diam, outer diameter, outside diameter, external diameter, outer dia, "
    "outside dia, shaft diameter, start diameter, ø",
)
BORE = Column(
    "bore",
    "Bore",
    SIZE,
    "ID, di, inner diameter, inside diameter, internal diameter, inner dia, inside dia, bore "
    "diameter, bore dia, hole",
)
MATERIAL = Column("material", "Material", (), "mat")
SHEAR_MODULUS = Column(
    "shear_modulus",
    "G",
    ("modulus",),
    "shear modulus, modulus of rigidity, rigidity modulus",
    outranked_by="material",
)
YOUNGS_MODULUS = Column(
    "youngs_modulus",
    "E",
    ("modulus",),
    "young's modulus, elastic modulus, modulus of elasticity",
    outranked_by="material",
)
ALLOWABLE_SHEAR = Column(
    "allowable_shear",
    "Allowable shear",
    STRESS,
    "allowable shear stress, tau allow, tau allowable, tau all, permissible shear, permissible "
    "shear stress, shear limit, allow shear",
)
ALLOWABLE_STRESS = Column(
    "allowable_stress",
    "Allowable stress",
    STRESS,
    "allowable normal stress, allowable bending stress, sigma allow, sigma allowable, permissible "
    "stress, stress limit",
    symbol="σ_allow",
)
ALLOWABLE_TWIST = Column(
    "allowable_twist",
    "Allowable twist",
    ("angle", "twist rate"),
    "allowable angle of twist, allowable angle, allowable rotation, permissible twist, twist "
    "limit, phi allow, theta allow, allow twist",
)
THICKNESS = Column("thickness", "Wall", SIZE, "wall thickness, thickness")
SECTION = (
    Column("shape", "Shape", (), "section, cross section, profile"),
    DIAMETER,
    BORE,
    Column("bore_ratio", "Bore ratio", ("ratio",), "diameter ratio"),
    THICKNESS,
    Column("height", "Height", SIZE, "h, depth"),
    Column("width", "Width", SIZE, "b, breadth"),
    Column("side", "Side", SIZE),
    Column("web", "Web", SIZE, "tw, web thickness"),
    Column("flange", "Flange", SIZE, "tf, flange thickness"),
    Column("root_radius", "Root radius", SIZE, "root fillet", symbol="r"),
)

YIELD = Column(
    "yield_stress",
    "Yield",
    STRESS,
    "yield stress, yield strength, fy, Sy, Re, Rp0.2",
    outranked_by="material",
)
SAFETY_FACTOR = Column(
    "safety_factor", "Safety factor", RATIO, "factor of safety, FoS, design factor", symbol="n"
)
SERVICE_FACTOR = Column(
    "service_factor", "Service factor", RATIO, "application factor, shock factor", symbol="K_A"
)
KT = Column(
    "kt", "Kt", RATIO, "Kts, stress concentration, stress concentration factor", symbol="K_t"
)
DENSITY = Column(
    "unit_weight",
    "Density",
    ("unit weight",),
    "unit weight, specific weight",
    outranked_by="material",
)
BUCKLING_SAFETY = Column(
    "buckling_safety",
    "Buckling safety",
    RATIO,
    "buckling factor, buckling safety factor",
    symbol="n_b",
)
STRENGTH = (ALLOWABLE_SHEAR, ALLOWABLE_STRESS, YIELD, SAFETY_FACTOR)


def _drawn(key: str, *columns: Column) -> TableSpec:
    return TableSpec(key, columns, titles=key, is_named=True, takes_labels=())


def _coordinate(title: str) -> Column:
    return Column(title.lower(), title, SIZE, is_signed=True)


SECTION_TABLES = (
    _drawn(
        "outline",
        _coordinate("X"),
        _coordinate("Y"),
        Column("fillet", "Fillet", SIZE, "radius, fillet radius, r"),
    ),
    _drawn(
        "walls",
        *map(_coordinate, ("X1", "Y1", "X2", "Y2")),
        Column("thickness", "Thickness", SIZE, "t, wall"),
    ),
    _drawn(
        "plates",
        Column("length", "Length", SIZE, "s, width"),
        Column("thickness", "Thickness", SIZE, "t"),
        Column("area", "Enclosed area", ("area",)),
    ),
)
