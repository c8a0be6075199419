"""What makes a kind of sheet."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..calculation.analysis import Analysis, Failed
from ..errors import Problem, TorsionError
from ..mechanics.formula import OUT_OF_RANGE
from ..tables.columns import SheetSpec
from ..tables.rows import BadInput, Design
from ..units.systems import Display


@dataclass(frozen=True)
class Template:
    """A design sheet to start from. A table is lines of cells between bars, under its header.

    60;9;0.6 is one cell, in SI, US and tonne units. A header takes the usual unit unless it names
    one, which may be written in the same three ways.
    """

    name: str
    title: str
    note: str
    tables: Mapping[str, str]
    labels: Mapping[str, str] = field(default_factory=dict)
    project: str = ""
    diagrams: Sequence[str] = ()  # the results that get a live chart
    has_live_rows: bool = False  # formulas beside each row, in place of a block of checks


@dataclass(frozen=True)
class SheetKind:
    spec: SheetSpec
    analyse: Callable[[Design, Display], Analysis]
    templates: Mapping[str, Template]


def analysed(
    analyse: Callable[[Design, Display], Analysis], design: Design, display: Display
) -> Analysis:
    """The analysis, or else one that says why there is none."""
    try:
        with np.errstate(over="raise", divide="raise"):
            return analyse(design, display)
    except BadInput as error:
        return Failed(design, display, error.problems)
    except TorsionError as error:
        return Failed(design, display, [Problem(design.name, str(error), error.code)])
    except (ArithmeticError, np.linalg.LinAlgError):
        return Failed(design, display, [Problem(design.name, OUT_OF_RANGE, "#NUM!")])
