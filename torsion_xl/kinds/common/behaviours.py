"""How each family of inputs is read: its idle qualifiers, its subjects, and which way is worse."""

from dataclasses import replace

from ...tables.columns import Behaviour, Twice

_ANY_SUBJECT = "any own driver driven"

DRIVE = Behaviour(
    "rated absorbed mean design greatest total end tip shear downward",
    _ANY_SUBJECT,
    twice=Twice.WORSE,
    worse=1,
    power=1,
)
SPEED = Behaviour("rated mean design least", _ANY_SUBJECT, worse=-1, power=1)
LOAD = Behaviour(
    "rated design greatest total end tip downward sideways factored dead live extra",
    _ANY_SUBJECT,
    worse=1,
    power=1,
)
SPREAD_LOAD = replace(
    LOAD,
    idle="rated design greatest total downward factored extra pull",
    twice=Twice.SUM,
    mounts_up=True,
)
EACH_LOAD = replace(LOAD, twice=Twice.KEEP)
FACTOR = Behaviour(
    "rated design greatest mean total required", _ANY_SUBJECT, mounts_up=True, worse=1, power=1
)
SAFETY = Behaviour("rated design least total required limit yield", worse=1, power=1)
LIMIT = Behaviour("rated design greatest total required limit end tip pull", worse=-1, power=1)
MOVEMENT_LIMIT = replace(LIMIT, twice=Twice.BOTH_KINDS)
PROPERTY = Behaviour("rated design least normal pull yield", worse=-1, power=1)
SECTION = Behaviour("rated design least outer total", worse=-1, power=4)
DIAMETER = replace(SECTION, needs_known_subject=True)  # so many other parts have one
HOLE = Behaviour("rated design greatest inner", needs_known_subject=True, worse=1)
LENGTH = Behaviour("rated design total end tip sideways", worse=1, power=4)
PLACE = Behaviour("end left", _ANY_SUBJECT)
OF_A_PART = Behaviour("rated design mean total end top bottom", _ANY_SUBJECT)
