"""A member's design sheet: its own tables, with whatever its checks read."""

from dataclasses import replace

from ...tables.columns import IGNORE, TITLE_BLOCK, SheetSpec
from ..common.columns import LEVER_ARM, ORIENTATION, SERVICE_FACTOR, SHARED_TABLES, SPEED
from ..common.derivations import DERIVATIONS
from ..common.harmless import OF_ANY_SHEET
from ..common.value_checks import RULES
from . import from_labels, label_columns, places, table_forms
from .checks import CHECKS
from .columns import (
    BENDING_AXIS,
    IMPACT,
    LATERAL_RESTRAINT,
    LOAD_POSITION,
    SELF_WEIGHT,
    TABLES,
    TOP_FLANGE_RESTRAINT,
)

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
        TOP_FLANGE_RESTRAINT,
        LOAD_POSITION,
        ORIENTATION,
        *_OF_SEGMENTS,
        *(label for check in CHECKS for label in check.labels),
        *label_columns.LABELS,
    ),
    (*_TABLES, *(table for check in CHECKS for table in check.tables), *SHARED_TABLES),
    recognises=label_columns.is_member,
    required=(("segments",),),
    others=(LEVER_ARM,),
    rules=(*RULES, places.overall_length, from_labels.keep_torques_at_points),
    derivations=DERIVATIONS,
    steps=(
        table_forms.one_value_to_a_row,
        table_forms.apply_senses,
        table_forms.bearings_by_their_names,
        table_forms.bearing_that_takes_thrust,
        places.place_named_points,
        places.length_from_places,
        from_labels.supports_from_labels,
        from_labels.loads_from_labels,
        from_labels.factor_on_torques,
    ),
    remark_rules=OF_ANY_SHEET,
)
