"""A schedule: one independent shaft to a row."""

from ..kind import SheetKind
from .analysis import ScheduleAnalysis
from .columns import SPEC
from .templates import TEMPLATES

KIND = SheetKind(SPEC, ScheduleAnalysis, TEMPLATES)
