"""The kinds of design sheet. Each is one folder, and one entry in KINDS."""

from collections.abc import Sequence

from ..calculation.analysis import Analysis, Failed
from ..calculation.verdict import INCOMPLETE
from ..errors import InputError, quoted
from ..files.grid import Grid
from ..tables.books import read_sheet
from ..tables.rows import Design
from ..units.choice import NO_CHOICE, Choice
from ..units.systems import SYSTEMS, Display
from . import beams, gears, member, schedule
from .common.materials import material_notes
from .common.sections import unused_sections
from .kind import analysed

# A header is offered to them in this order.
KINDS = (member.KIND, gears.KIND, beams.KIND, schedule.KIND)
SPECS = tuple(kind.spec for kind in KINDS)
TEMPLATES = {
    name: template for kind in reversed(KINDS) for name, template in kind.templates.items()
}


def analyse(design: Design, system: str | None = None) -> Analysis:
    """Results are shown in `system` (SI, US or tonne), by default that of the inputs."""
    if system is not None and system not in SYSTEMS:
        raise InputError(f"units must be one of {', '.join(SYSTEMS)}, not {quoted(system)}")
    found = _analyse(design, system)
    if design.with_help is None or found.verdict != INCOMPLETE:
        return found
    # A note in the design's favour, such as that a beam is braced, is proposed only if needed.
    helped = _analyse(design.with_help(), system)
    return helped if {*map(str, found.left_out)} - {*map(str, helped.left_out)} else found


def _analyse(design: Design, system: str | None) -> Analysis:
    display = Display.choose(design.typed_units(), system)
    kind = next((kind for kind in KINDS if kind.spec is design.spec), None)
    if kind is None or design.problems:
        return Failed(design, display, design.all_problems())
    design.notes += [*unused_sections(design), *material_notes(design)]
    return analysed(kind.analyse, design, display)


def analyse_grid(
    grid: Grid, others: Sequence[Grid] = (), choice: Choice = NO_CHOICE
) -> Analysis | None:
    """One sheet, with its workbook's sheets of materials and answers. None if it is no design."""
    design = read_sheet(grid, others, SPECS, choice)
    return None if design is None else analyse(design)
