"""Worksheet functions for the vibration of a chain of discs."""

import numpy as np

from torsion_xl.errors import ImpossibleError, InputError
from torsion_xl.mechanics import elements
from torsion_xl.tables.cells import is_empty

from .closed_form import closed_form
from .declaration import UNITS, Argument, declare
from .ranges import flatten
from .reading import Reading, choice_of

TOPIC = "Vibration"

DISC_INERTIA = closed_form(
    "DISC_INERTIA", TOPIC, elements.disc_inertia, 40, 500, None, "kg, mm, kg*m2"
)


@declare(
    TOPIC,
    Argument("inertias", "Moment of inertia of each disc, in order along the shaft"),
    Argument(
        "stiffnesses",
        "Torsional stiffness between each disc and the next; with one for every disc, the last is "
        "held",
    ),
    UNITS,
    example=("@inertias", "@stiffnesses", "kg*m2, N*m/rad, Hz"),
)
def TORSION_FREQUENCIES(inertias: object, stiffnesses: object, units: object) -> object:
    """The natural frequencies of a chain of discs and springs, rising, as a column. In consistent
    units, rad/s."""
    from torsion_xl.mechanics.member.modes import chain_frequencies  # late, for a quick start

    choice = choice_of(units)
    choice.check_names(("inertias", "stiffnesses"))
    reading = Reading(choice)

    def listed(name: str, kind: str, cells: list[object]) -> list[float]:
        while cells and is_empty(cells[-1]):  # a gap further up would pair the wrong ones
            cells.pop()
        return [reading.number(name, kind, cell) for cell in cells]

    discs, springs = (
        listed("inertias", "inertia", flatten(inertias)),
        listed("stiffnesses", "stiffness", flatten(stiffnesses)),
    )
    reading.check()
    if not springs or len(discs) - len(springs) not in (0, 1):
        raise InputError(
            f"there are {len(discs)} inertias and {len(springs)} stiffnesses; give one stiffness "
            "fewer for a free chain, or as many if its end is held"
        )
    if min(*discs, *springs) <= 0:
        raise ImpossibleError("every inertia and stiffness must be greater than zero")
    return [
        [reading.result(value, "speed")]
        for value in chain_frequencies(np.array(discs), np.array(springs))
    ]
