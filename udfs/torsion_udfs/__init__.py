"""The worksheet functions, as xlwings calls them: `torsion_udfs.TAU_MAX(180000, 4)`.

They take cell values or lists of rows, and give a cell value, a list of rows, or an error as text.
Declaring a function in one of the topic modules is all it takes to publish it here.
"""

# isort: off
from . import round_shafts, sections, steel_codes, combined, members, gear_trains  # noqa: F401
from . import designs, machines, vibration, helpers  # noqa: F401

# isort: on
from .declaration import DECLARATIONS, UDFS, Udf

__all__ = ["DECLARATIONS", *UDFS]

# xlwings finds functions by listing the module, so they must be real attributes.
globals().update(UDFS)


def __getattr__(name: str) -> Udf:
    """Tells type checkers what the generated names are."""
    raise AttributeError(f"torsion_udfs has no function {name}")
