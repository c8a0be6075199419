"""A member's design sheet: its own tables, with whatever its checks read."""

from dataclasses import replace

from ...tables.columns import IGNORE, TITLE_BLOCK, SheetSpec
from ..common.columns import SERVICE_FACTOR, SHARED_TABLES, SPEED
from .checks import CHECKS
from .columns import BENDING_AXIS, IMPACT, LATERAL_RESTRAINT, SELF_WEIGHT, TABLES

_TABLES = [
    replace(
        table,
        columns=(
            *table.columns,
            *(column for check in CHECKS for column in check.columns.get(table.key, ())),
        ),
    )
    for table in TABLES
]
_OF_SEGMENTS = [column for column in _TABLES[0].columns if column.key not in ("name", "at", "to")]

SPEC = SheetSpec(
    "member",
    (
        *TITLE_BLOCK,
        IGNORE,
        SPEED,
        SERVICE_FACTOR,
        IMPACT,
        SELF_WEIGHT,
        BENDING_AXIS,
        LATERAL_RESTRAINT,
        *_OF_SEGMENTS,
        *(label for check in CHECKS for label in check.labels),
    ),
    (*_TABLES, *(table for check in CHECKS for table in check.tables), *SHARED_TABLES),
    required=(("segments",),),
)
