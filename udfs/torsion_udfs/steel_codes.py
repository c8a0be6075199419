"""The design strength of a steel section, by AISC 360 or EN 1993."""

from torsion_xl.tables.cells import is_empty
from torsion_xl.tables.words import one_of

from .declaration import UNITS, Argument, declare
from .ranges import each
from .reading import Reading, choice_of, word
from .sections import ANY

_STRENGTHS = {
    "compression": "Pc, Nb",
    "tension": "Pt",
    "moment": "bending, moment vertical",
    "moment horizontal": "bending horizontal, moment z",
    "shear": "shear vertical",
    "torsion": "torque",
}


@declare(
    ANY,
    Argument("what", "compression, tension, moment, moment horizontal, shear or torsion"),
    Argument("name", "A rolled I, a channel or a tube, such as W18x50, IPE 300 or HSS6x4x1/4"),
    Argument("code", "AISC 360 LRFD, AISC 360 ASD or EN 1993"),
    Argument("yield_stress", "Yield stress of the steel"),
    Argument(
        "length",
        "Effective length of a strut, or unbraced length of a beam. It is needed where buckling "
        "can govern, and is 0 if the member is held all along",
        True,
    ),
    Argument("moment_factor", "Cb or C1, for the shape of the moment diagram; 1 if empty", True),
    UNITS,
    example=("moment", "W18X50", "AISC 360 LRFD", "50 ksi", "11.67 ft", 1.01, "kip*ft"),
)
def STEEL_STRENGTH(
    what: object,
    name: object,
    code: object,
    yield_stress: object,
    length: object,
    moment_factor: object,
    units: object,
) -> object:
    """The design strength of a steel section under one action, by AISC 360-22 or EN 1993-1-1 with
    partial factors of 1."""
    from torsion_xl.data.code_strengths import KINDS, design_strength  # these load the tables

    choice = choice_of(units)

    def one(
        what: object, name: object, code: object, fy: object, span: object, c: object
    ) -> object:
        action = one_of(word("what", what), _STRENGTHS)
        reading = Reading(choice, True)
        stress = reading.number("yield_stress", "stress", fy)
        free = None if is_empty(span) else reading.number("length", "length", span)
        factor = reading.number("moment_factor", "ratio", c, 1.0)
        reading.check()
        value = design_strength(
            action, word("name", name), word("code", code), stress, free, factor
        )
        return reading.result(value, KINDS[action])

    return each(one, what, name, code, yield_stress, length, moment_factor, required=4)
