"""The label Roughness, which DIN 743 and press fits both use."""

import re
from collections.abc import Iterator
from math import nan

from ....errors import InputError, Omission, quoted
from ....tables.columns import Column
from ....tables.rows import BadInput, Design, Rows
from ....units.quantity import parse_quantity

# It is text, since on a sheet that does not use it, it may be any remark, such as Ra 1.6 or N7.
ROUGHNESS = Column("roughness", "Roughness")
MICRON = 1e-6


def roughness_in(labels: Rows) -> float:
    """Rz in µm, which is also the unit of a plain number; NaN if none is given."""
    text = labels.text(0, "roughness")
    if not text:
        return nan
    try:
        number, unit = parse_quantity(re.sub(r"(?i)^\s*Rz\s*=?\s*", "", text), "size")
        found = number * unit.factor / MICRON if unit else number
    except InputError:
        found = nan
    if not 0.2 <= found <= 400:
        message = (
            f"{quoted(text)} is not an Rz; write it like 6.3 µm. Rz is about four to six times Ra"
        )
        raise BadInput(labels.problem(0, "roughness", message))
    return found


def roughness_set_aside(design: Design) -> Iterator[Omission]:
    """Where the roughness matters, a column of it is no mere remark."""
    for place, _, name in (each.rpartition(": ") for each in design.set_aside):
        if re.search(r"(?i)roughness|\bR[za]\b", name):
            text = f"{name} was not used; give the roughest Rz as the label Roughness, and clear it"
            yield Omission(place, text)
