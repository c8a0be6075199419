"""The columns and labels of a schedule of beams."""

from collections.abc import Set
from dataclasses import replace

from ...data.vocabulary import BEAM_SUPPORTS
from ...tables.columns import IGNORE, RECORD, TITLE_BLOCK, Column, SheetSpec, TableSpec
from ..common import columns as common
from ..member.columns import AT, LOADS
from ..member.sheet import SPEC as MEMBER

_LINE_LOAD = ("line load",)
SPREAD = (
    Column("udl", "UDL", _LINE_LOAD, symbol="w", is_signed=True),
    Column("dead_load", "Dead load", _LINE_LOAD, symbol="w_G", is_signed=True),
    Column("live_load", "Live load", _LINE_LOAD, symbol="w_Q", is_signed=True),
)
POINT_LOAD = Column("point_load", "Point load", ("force",), symbol="P", is_signed=True)
AXIAL = (
    Column("compression", "Compression", ("force",), symbol="N"),
    Column("tension", "Tension", ("force",), symbol="N"),
)
OFFSETS = tuple(column for column in LOADS if column.key in ("offset", "offset_y"))
_NOT_OF_A_BEAM = {
    "name",
    "at",
    "to",
    "length",
    "end_diameter",
    "end_bore",
    "alpha",
    "ultimate",
    "endurance_limit",
}
OF_SEGMENT = tuple(c for c in MEMBER.table("segments").columns if c.key not in _NOT_OF_A_BEAM)
_OF_LABELS = (
    *(
        "allowable_deflection",
        "allowable_twist",
        "allowable_slope",
        "unbraced_length",
        "buckling_safety",
    ),
    *("code", "gamma_m0", "gamma_m1", "eta", "lateral_method"),
    *("service_factor", "impact", "self_weight", "bending_axis", "lateral_restraint"),
)
OF_MEMBER = tuple(column for column in MEMBER.labels if column.key in _OF_LABELS)
INPUTS = (
    common.NAME,
    replace(common.LENGTH, title="Span"),
    Column("support", "Support", words=BEAM_SUPPORTS),
    *SPREAD,
    POINT_LOAD,
    *AXIAL,
    replace(AT, entry="At of a point load"),
    *OFFSETS,
    *OF_SEGMENT,
    *OF_MEMBER,
)
RESULTS = (
    Column("chosen_shape", "Chosen section", is_result=True),
    Column("moment", "Greatest moment", ("moment",), is_result=True),
    Column("shear", "Greatest shear", ("force",), is_result=True),
    Column("sigma", "Greatest stress", common.STRESS, is_result=True),
    Column("deflection", "Greatest deflection", common.SIZE, is_result=True),
    Column("utilisation", "Utilisation", ("ratio",), is_result=True),
    Column("governs", "Governs", is_result=True),
    Column("verdict", "Verdict", is_result=True),
    Column("state", "Out of date", is_result=True),
    Column("message", "Message", is_result=True),
    Column("record", RECORD, is_result=True),
)
_LOADS = (*(column.key for column in (*SPREAD, *AXIAL)), POINT_LOAD.key)


def _is_of_beams(keys: Set[str]) -> bool:
    is_loaded = keys & {*_LOADS} or {"support", "self_weight"} <= keys
    is_long = keys & {"length", "support"} or {"height", "compression"} <= keys
    return bool(is_long and is_loaded and not keys & {"torque", "power"})


TABLE = TableSpec("beams", (*INPUTS, *RESULTS), (("length", "height"),))
SPEC = SheetSpec(
    "beams",
    (*TITLE_BLOCK, IGNORE, *INPUTS),
    common.SHARED_TABLES,
    TABLE,
    _is_of_beams,
    one_to_a_row=True,
    others=(common.TORQUE, common.POWER),
)
