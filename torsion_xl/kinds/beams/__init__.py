"""A schedule of beams: one span to a row, each solved as a member."""

from ..kind import SheetKind
from .analysis import BeamSchedule
from .columns import SPEC
from .templates import TEMPLATES

KIND = SheetKind(SPEC, BeamSchedule, TEMPLATES)
