"""The checks of a member. Each is one module, and one entry in CHECKS."""

from typing import Any

from .base import MemberCheck
from .bearings import BEARINGS
from .buckling import BUCKLING
from .code import STEEL_CODE
from .fatigue import FATIGUE
from .fits import FITS
from .grooves import GROOVES
from .keys import KEYS
from .movement import DEFLECTION, DEFLECTION_AT_LOAD, SLOPE, TWIST
from .review import REVIEW
from .second_order import to_second_order_too
from .stress import STRESS
from .vibration import RESONANCE
from .walls import SHELLS, WALLS
from .warping import WARPING

CHECKS: tuple[MemberCheck[Any], ...] = (
    STEEL_CODE,
    STRESS,
    GROOVES,
    REVIEW,
    TWIST,
    DEFLECTION,
    DEFLECTION_AT_LOAD,
    SLOPE,
    WARPING,
    BUCKLING,
    WALLS,
    SHELLS,
    FATIGUE,
    KEYS,
    FITS,
    BEARINGS,
    RESONANCE,
    to_second_order_too("stress", STRESS, GROOVES),
    to_second_order_too("yield", REVIEW),
    to_second_order_too("local buckling", WALLS, SHELLS),
    to_second_order_too("deflection", DEFLECTION, DEFLECTION_AT_LOAD),
    to_second_order_too("slope", SLOPE),
    to_second_order_too("twist", TWIST),
    to_second_order_too("fatigue", FATIGUE),
)
