"""The columns and labels of a schedule of beams."""

from collections.abc import Set
from dataclasses import replace

from ...data.vocabulary import BEAM_SUPPORTS, SUPPORT_PHRASES
from ...mechanics.formula import step
from ...mechanics.terms import Value
from ...tables.columns import (
    IGNORE,
    RECORD,
    SAID,
    TITLE_BLOCK,
    Column,
    Derivation,
    SheetSpec,
    TableSpec,
)
from ..common import columns as common
from ..common.behaviours import LOAD, SPREAD_LOAD
from ..common.derivations import DERIVATIONS
from ..common.harmless import OF_ANY_SHEET
from ..common.short_names import is_place_of_load
from ..common.value_checks import RULES
from ..member.columns import AT, LOADS
from ..member.sheet import SPEC as MEMBER


def _spread(key: str, title: str, symbol: str, senses: str = "") -> Column:
    own = {"is_signed": True, "behaviour": SPREAD_LOAD, "also_idle": senses}
    return Column(key, title, ("line load",), symbol=symbol, **own)  # type: ignore[arg-type]


def _over_the_span(total: Value, span: Value) -> Value:
    return step("w", "line load", total / span, "The total load, spread over the span")


SPREAD = (
    _spread("udl", "UDL", "w"),
    _spread("dead_load", "Dead load", "w_G", "dead"),
    _spread("live_load", "Live load", "w_Q", "live"),
    _spread("own_weight", "Weight per length", "w_s", "dead each"),
)
TOTAL_LOAD = Column(
    "total_load", "Total distributed load", ("force",), symbol="W", is_signed=True, behaviour=LOAD
)
POINT_LOAD = Column(
    "point_load", "Point load", ("force",), symbol="P", is_signed=True, behaviour=LOAD
)
AXIAL = (
    Column("compression", "Compression", ("force",), symbol="N"),
    Column("tension", "Tension", ("force",), symbol="N", is_signed=True),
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
    *("orientation", "load_position"),
)
OF_MEMBER = tuple(column for column in MEMBER.labels if column.key in _OF_LABELS)
INPUTS = (
    common.NAME,
    replace(common.LENGTH, title="Span"),
    Column("support", "Support", words=BEAM_SUPPORTS, phrases=SUPPORT_PHRASES),
    *SPREAD,
    TOTAL_LOAD,
    POINT_LOAD,
    *AXIAL,
    replace(
        AT,
        entry="At of a point load",
        or_text="",
        claims=is_place_of_load,
        rewrites=common.USUAL_PLACES,
    ),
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
_LOADS = (*(column.key for column in (*SPREAD, *AXIAL)), POINT_LOAD.key, TOTAL_LOAD.key)


def _is_of_beams(keys: Set[str]) -> bool:
    is_loaded = keys & {*_LOADS} or {"support", "self_weight"} <= keys
    is_held = keys & {"support", SAID + "support"}
    is_long = keys & {"length", "support"} or (
        "height" in keys and (is_held or "compression" in keys)
    )
    is_twisted = keys & {"torque", "power"} or (
        keys & {"offset", "lever_arm", "pitch_diameter"} and not is_held
    )
    return bool(is_long and is_loaded and not is_twisted)


TABLE = TableSpec("beams", (*INPUTS, *RESULTS), (("length", "height"),))
SPEC = SheetSpec(
    "beams",
    (*TITLE_BLOCK, IGNORE, *INPUTS),
    common.SHARED_TABLES,
    TABLE,
    _is_of_beams,
    one_to_a_row=True,
    others=(common.TORQUE, common.POWER, common.LEVER_ARM, common.DRUM_DIAMETER),
    essentials=(
        ("length", "height"),
        ("udl", "point_load", *_LOADS),
        ("allowable_stress", "safety_factor", "allowable_deflection"),
    ),
    rules=RULES,
    derivations=(*DERIVATIONS, Derivation("udl", ("total_load", "length"), _over_the_span)),
    remark_rules=OF_ANY_SHEET,
)
