"""Shaft and beam checks. See docs/python.md for this interface."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from . import formulas
from .api import quantity
from .data.materials import Material, material
from .errors import FileError, ImpossibleError, InputError, Omission, Problem, TorsionError
from .formulas import *  # noqa: F403
from .mechanics.sections import (
    Section,
    cells_section,
    plates_section,
    polygon_section,
    round_section,
    shaped_section,
)
from .version import __version__

if TYPE_CHECKING:
    from .calculation.analysis import Analysis
    from .calculation.check import Check
    from .jobs import Job
    from .kinds.gears.train import check_train
    from .kinds.member.api import Demand, capacity, demands, least_diameters
    from .kinds.member.inputs import Limits
    from .mechanics.member.drives import Drive
    from .mechanics.member.model import Load, Member, Segment, Support
    from .mechanics.member.searches import UnsizedSegment
    from .mechanics.member.solution import Peak, Solution

    Blank = UnsizedSegment

__all__ = [
    "Analysis",
    "Blank",
    "Check",
    "Demand",
    "Drive",
    "FileError",
    "ImpossibleError",
    "InputError",
    "Job",
    "Limits",
    "Load",
    "Material",
    "Member",
    "Omission",
    "Peak",
    "Problem",
    "Section",
    "Segment",
    "Solution",
    "Support",
    "TorsionError",
    "UnsizedSegment",
    "__version__",
    "calculate",
    "capacity",
    "cells_section",
    "check_train",
    "demands",
    "least_diameters",
    "material",
    "plates_section",
    "polygon_section",
    "quantity",
    "round_section",
    "shaped_section",
    "steel_section",
]
__all__ += formulas.__all__


# These are imported when they are first used, to keep the start quick.
_LATE = {
    name: (module, name)
    for module, names in {
        "calculation.analysis": "Analysis",
        "calculation.check": "Check",
        "jobs": "Job",
        "kinds.gears.train": "check_train",
        "mechanics.member.drives": "Drive",
        "kinds.member.api": "Demand capacity demands least_diameters",
        "kinds.member.inputs": "Limits",
        "mechanics.member.model": "Load Member Segment Support",
        "mechanics.member.searches": "UnsizedSegment",
        "mechanics.member.solution": "Peak Solution",
    }.items()
    for name in names.split()
}
_LATE["Blank"] = _LATE["UnsizedSegment"]  # its name in the first release


def calculate(path: str | Path, units: str | None = None, encoding: str | None = None) -> "Job":
    """Reads and checks every design sheet in a file: xlsx, xlsm, ods, xls or CSV.

    `units` is the system that reports use: SI, US or tonne. `encoding` is that of a CSV file that
    is neither UTF nor Windows-1252.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     sheet = Path(folder, "shaft.csv")
    ...     _ = sheet.write_text("Torque,Diameter,Allowable shear\\n1 kN*m,50 mm,60 MPa")
    ...     job = calculate(sheet)
    >>> job.verdict, round(job.checks[0].utilisation, 3)
    ('PASS', 0.679)
    """
    from .jobs import read_job  # the worksheet functions never read files

    return read_job(Path(path), units, encoding)


def steel_section(name: str) -> Section:
    """A rolled or hollow section by its catalogue name, in metres.

    >>> round(steel_section("IPE 300").second_moment * 1e6, 1)
    83.6
    """
    from .data.steel import steel  # the tables load only when they are asked for

    return steel(name).section


def __getattr__(name: str) -> object:
    if name not in _LATE:
        raise AttributeError(f"torsion_xl has no {name}")
    module, own_name = _LATE[name]
    globals()[name] = vars(import_module(f"{__name__}.{module}"))[own_name]
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *_LATE})
