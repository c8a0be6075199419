"""The columns and labels of a gear train."""

from dataclasses import replace

from ...tables.columns import IGNORE, TITLE_BLOCK, Column, SheetSpec, TableSpec
from ..common import columns as common
from ..common import resonance
from ..common.behaviours import LIMIT
from ..common.columns import SIZE
from ..common.derivations import DERIVATIONS
from ..common.harmless import OF_PURE_TORSION
from ..common.value_checks import RULES

GEARS = (
    Column("input_gear", "Input gear", SIZE, symbol="r_in"),
    Column("output_gear", "Output gear", SIZE, symbol="r_out"),
    Column("input_teeth", "Input teeth", ("ratio",), symbol="z_in"),
    Column("output_teeth", "Output teeth", ("ratio",), symbol="z_out"),
)
INERTIAS = (
    resonance.inertia_column("input_inertia", "Input inertia", "input "),
    resonance.inertia_column("output_inertia", "Output inertia", "output "),
)
OF_A_SHAFT = (
    common.LENGTH,
    *common.SECTION,
    common.MATERIAL,
    common.SHEAR_MODULUS,
    common.YOUNGS_MODULUS,
    common.DENSITY,
    *common.STRENGTH,
    common.KT,
    common.BUCKLING_SAFETY,
)
DRIVE = (
    common.TORQUE,
    common.POWER,
    replace(common.SPEED, entry="Speed of a train"),
    replace(common.ALLOWABLE_TWIST, behaviour=LIMIT),
    common.SERVICE_FACTOR,
)
TABLE = TableSpec("shafts", (common.NAME, *OF_A_SHAFT, *GEARS, *INERTIAS), (("diameter", "shape"),))
SPEC = SheetSpec(
    "gear train",
    (*TITLE_BLOCK, IGNORE, *DRIVE, *OF_A_SHAFT, *resonance.LABELS),
    common.SHARED_TABLES,
    TABLE,
    lambda keys: any(column.key in keys for column in (*GEARS, *INERTIAS)),
    rules=RULES,
    derivations=DERIVATIONS,
    remark_rules=OF_PURE_TORSION,
)
