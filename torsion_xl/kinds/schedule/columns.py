"""The columns and labels of a schedule."""

from collections.abc import Set

from ...tables.columns import IGNORE, RECORD, TITLE_BLOCK, Column, SheetSpec, TableSpec
from ..common import columns as common
from ..common.behaviours import LOAD
from ..common.columns import SIZE, STRESS
from ..common.derivations import DERIVATIONS
from ..common.harmless import OF_PURE_TORSION
from ..common.value_checks import RULES

_D = "diameter radius shape"
_TAU = "allowable_shear allowable_stress allowable_twist safety_factor"
RESULTS = (
    Column("torque_used", "Torque used", ("torque",), is_result=True),
    Column("required_diameter", "Required diameter", SIZE, is_result=True, meant_as=_D),
    Column("chosen_diameter", "Chosen diameter", SIZE, is_result=True, meant_as=_D),
    Column("torsion_constant", "J", ("second moment",), is_result=True),
    Column("tau_max", "Max shear stress", STRESS, is_result=True, meant_as=_TAU),
    Column("shear_strain", "Shear strain", ("ratio",), is_result=True),
    Column("twist", "Twist", ("angle",), is_result=True),
    Column("permissible_torque", "Permissible torque", ("torque",), is_result=True),
    Column("utilisation", "Utilisation", ("ratio",), is_result=True),
    Column("governs", "Governs", is_result=True),
    Column("verdict", "Verdict", is_result=True),
    Column("state", "Out of date", is_result=True),
    Column("message", "Message", is_result=True),
    Column("record", RECORD, is_result=True),
)
INPUTS = (
    common.NAME,
    common.TORQUE,
    common.POWER,
    common.SPEED,
    common.LENGTH,
    *common.SECTION,
    common.MATERIAL,
    common.SHEAR_MODULUS,
    common.YOUNGS_MODULUS,
    *common.STRENGTH,
    common.ALLOWABLE_TWIST,
    common.SERVICE_FACTOR,
    common.KT,
    common.BUCKLING_SAFETY,
    common.GEAR_RATIO,
    Column(
        "force", "Force", ("force",), "Force on an arm", symbol="F", is_signed=True, behaviour=LOAD
    ),
    common.LEVER_ARM,
    common.DRUM_DIAMETER,
    common.POISSON,
    common.ORIENTATION,
)
_LIMITS = {"allowable_shear", "allowable_stress", "allowable_twist", "shear_modulus"}


_LOADS = ("torque", "power", "lever_arm", "pitch_diameter")
_SECTIONS = ("diameter", "shape", "radius")


def _is_schedule(keys: Set[str]) -> bool:
    """A parts list has a Length and a Diameter too, so ask for something that only a check has."""
    is_loaded = keys & {"torque", "power"} or ("force" in keys and keys & {*_LOADS})
    is_checked = is_loaded and keys & {*_SECTIONS, "length", "bore", *_LIMITS}
    return bool(is_checked or ("diameter" in keys and keys & _LIMITS))


TABLE = TableSpec("schedule", (*INPUTS, *RESULTS), (("torque", "power"), ("diameter", "shape")))
SPEC = SheetSpec(
    "schedule",
    (*TITLE_BLOCK, IGNORE, *INPUTS, *(column for column in RESULTS if column.kinds)),
    common.SHARED_TABLES,
    TABLE,
    _is_schedule,
    one_to_a_row=True,
    essentials=(("torque", "power"), _SECTIONS, ("allowable_shear", "safety_factor", *_LIMITS)),
    rules=RULES,
    derivations=DERIVATIONS,
    remark_rules=OF_PURE_TORSION,
)
