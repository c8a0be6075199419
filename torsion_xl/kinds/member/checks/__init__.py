"""The checks of a member. Each is one module, and one entry in CHECKS."""

from typing import Any

from .base import MemberCheck
from .buckling import BUCKLING
from .fatigue import FATIGUE
from .grooves import GROOVES
from .keys import KEYS
from .movement import DEFLECTION, DEFLECTION_AT_LOAD, SLOPE, TWIST
from .review import REVIEW
from .stress import STRESS
from .vibration import RESONANCE
from .warping import WARPING

CHECKS: tuple[MemberCheck[Any], ...] = (
    STRESS,
    GROOVES,
    REVIEW,
    TWIST,
    DEFLECTION,
    DEFLECTION_AT_LOAD,
    SLOPE,
    WARPING,
    BUCKLING,
    FATIGUE,
    KEYS,
    RESONANCE,
)
