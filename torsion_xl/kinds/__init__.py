"""The kinds of design sheet. Each is one folder, and one entry in KINDS."""

import numpy as np

from ..calculation.analysis import Analysis, Failed
from ..errors import InputError, Problem, TorsionError, quoted
from ..mechanics.formula import OUT_OF_RANGE
from ..tables.rows import BadInput, Design
from ..units.systems import SYSTEMS, Display
from . import gears, member, schedule
from .common.sections import unused_sections

# A header is offered to them in this order.
KINDS = (member.KIND, gears.KIND, schedule.KIND)
SPECS = tuple(kind.spec for kind in KINDS)
TEMPLATES = {
    name: template for kind in reversed(KINDS) for name, template in kind.templates.items()
}


def analyse(design: Design, system: str | None = None) -> Analysis:
    """Results are shown in `system` (SI, US or tonne), by default that of the inputs."""
    if system is not None and system not in SYSTEMS:
        raise InputError(f"units must be one of {', '.join(SYSTEMS)}, not {quoted(system)}")
    display = Display.choose(design.typed_units(), system)
    kind = next((kind for kind in KINDS if kind.spec is design.spec), None)
    if kind is None or design.problems:
        return Failed(design, display, design.all_problems())
    design.notes += unused_sections(design)
    try:
        with np.errstate(over="raise", divide="raise"):
            return kind.analyse(design, display)
    except BadInput as error:
        return Failed(design, display, error.problems)
    except TorsionError as error:
        return Failed(design, display, [Problem(design.name, str(error), error.code)])
    except (ArithmeticError, np.linalg.LinAlgError):
        return Failed(design, display, [Problem(design.name, OUT_OF_RANGE, "#NUM!")])
