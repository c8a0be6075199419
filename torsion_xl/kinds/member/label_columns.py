"""The labels that give a simple member its supports and loads, in place of tables."""

from collections.abc import Set
from dataclasses import replace

from ...data import vocabulary
from ...tables.columns import AGAIN, SAID, Column, Twice
from ..common import behaviours
from ..common import columns as common
from ..common.columns import ALONG, RATIO, SIZE
from ..common.short_names import is_place_of_load

_FORCE = ("force",)
_NO_TABLE = ("loads",)
_HELD = ("supports", "left_end", "right_end", "fixed_at", "support", "bearing_span", "support_at")
_POINT = r"(?:end |point )?((?-i:[A-Z]))\b"

SUPPORT = Column(
    "support",
    "Support",
    (),
    "Support of a member",
    words=vocabulary.BEAM_SUPPORTS,
    phrases=vocabulary.SUPPORT_PHRASES,
    given_by=(*_HELD, "overhang"),
)
ENDS = (
    Column("left_end", "Left end", words=vocabulary.END_SUPPORTS),
    Column("right_end", "Right end", words=vocabulary.END_SUPPORTS),
)
_FIXED = r"\b(?:fixed|built[ -]in(?:to)?|clamped|held|welded|attached)\b[^.,;]{0,25}? at "
FIXED_AT = Column(
    "fixed_at",
    "Fixed at",
    phrases={
        rf"{_FIXED}(?:both )?(?:ends )?{_POINT} and (?:at )?{_POINT}": r"\1, \2",
        _FIXED + _POINT: r"\1",
    },
    given_by=_HELD,
)
BEARING_SPAN = Column(
    "bearing_span", "Bearing span", ALONG, symbol="L_s", behaviour=behaviours.LENGTH
)
OVERHANG = Column(
    "overhang",
    "Overhang",
    ALONG,
    symbol="a",
    behaviour=behaviours.OF_A_PART,
    given_by=("supports",),
)


SUPPORT_AT = Column(
    "support_at",
    "Support at",
    ALONG,
    symbol="x",
    is_signed=True,
    is_list=True,
    behaviour=replace(behaviours.PLACE, idle="end left right", twice=Twice.KEEP),
    given_by=("supports",),
)
MOMENT = Column(
    "moment",
    "Moment",
    ("moment",),
    symbol="M",
    behaviour=replace(behaviours.LOAD, idle="rated design greatest total bending factored"),
    given_by=("loads", "supports"),
)


def _force(key: str, title: str, symbol: str) -> Column:
    own = behaviours.EACH_LOAD
    return Column(
        key, title, _FORCE, symbol=symbol, is_signed=True, behaviour=own, given_by=_NO_TABLE
    )


FORCES = (
    _force("point_load", "Point load", "F"),
    _force("radial_force", "Radial force", "F_r"),
    _force("tangential_force", "Tangential force", "F_t"),
)
UDL = Column(
    "udl", "UDL", ("line load",), symbol="w", is_signed=True, behaviour=behaviours.SPREAD_LOAD
)
AT = Column(
    "load_at",
    "Load at",
    ALONG,
    "At of a point load",
    symbol="x",
    is_signed=True,
    behaviour=replace(behaviours.PLACE, twice=Twice.KEEP),
    given_by=_NO_TABLE,
    claims=is_place_of_load,
    rewrites=common.USUAL_PLACES,
)
GEAR = (
    Column(
        "gear_diameter",
        "Pitch diameter",
        SIZE,
        "Pitch diameter of a label",
        symbol="d_p",
        behaviour=behaviours.OF_A_PART,
        given_by=_NO_TABLE,
    ),
    Column(
        "gear_angle",
        "Pressure angle",
        ("angle",),
        symbol="α_n",
        behaviour=behaviours.OF_A_PART,
        given_by=_NO_TABLE,
    ),
)
TORQUE_FACTOR = Column(
    "torque_factor", "Torque factor", RATIO, symbol="K_T", behaviour=behaviours.FACTOR
)
LABELS = (
    common.TORQUE,
    common.POWER,
    common.GEAR_RATIO,
    TORQUE_FACTOR,
    FIXED_AT,
    SUPPORT,
    *ENDS,
    SUPPORT_AT,
    BEARING_SPAN,
    OVERHANG,
    *FORCES,
    UDL,
    MOMENT,
    AT,
    *GEAR,
)
_SECTIONS = {
    "segments",
    "diameter",
    "radius",
    "shape",
    "height",
    "second_moment",
    "section_modulus",
    "area",
}


def is_member(keys: Set[str]) -> bool:
    """`keys` are those of the labels and of the untitled tables, as "loads" and "loads.at"."""
    is_twisted = bool(keys & {"torque", "power"})
    is_bent = bool(keys & {UDL.key, *(column.key for column in FORCES)})
    is_bent |= {"gear_diameter", "bearing_span"} <= keys
    if not keys & _SECTIONS or "lever_arm" in keys:
        return False
    if keys & {"supports", "loads.at", "loads.to"}:
        return True
    if "segments" in keys:
        return is_twisted or is_bent or "loads" in keys
    if f"support_at{AGAIN}" in keys:
        return is_twisted or is_bent
    if "moment" in keys:
        return is_twisted and not is_bent
    if not keys & {"length", "bearing_span", "overhang"}:
        return False
    if keys & {"left_end", "right_end", "fixed_at"}:
        return is_twisted or is_bent
    is_said = bool(keys & {SAID + "support", SAID + "fixed_at"})
    if is_twisted and is_bent:
        return is_said or bool(keys & {"support", "bearing_span", "overhang"})
    if is_twisted:
        return "support" in keys or (is_said and "load_at" in keys)
    # One span under one point load is a row of beams.
    return is_bent and bool(keys & {"overhang", "tangential_force", f"point_load{AGAIN}"})
