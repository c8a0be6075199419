"""The worksheet function for shafts joined by gears."""

from torsion_xl.tables.cells import is_nothing
from torsion_xl.tables.rows import Design
from torsion_xl.units.systems import Display

from .declaration import UNITS, Argument, declare
from .member_query import read_what, unit_names
from .members import TOPIC
from .ranges import each
from .reading import choice_of
from .tables import Tables

_OF_TRAIN = {
    "capacity": "torque",
    "governs": "",
    "rotation": "angle",
    "torque": "torque",
    "tau": "stress",
    "twist": "angle",
    "ratio": "ratio",
}


def _as_it_is(design: Design) -> Design:
    return design


@declare(
    TOPIC,
    Argument(
        "what",
        'capacity, governs or rotation (of the input end); or torque, tau, twist or ratio with " '
        'of NAME"',
    ),
    Argument("shafts", "The table of shafts from input to output, with its header row"),
    Argument("torque", "Torque at the input; empty for the greatest that the train can take", True),
    Argument("allowable_twist", "Allowable rotation of the input end", True),
    UNITS,
    example=("capacity", "@gear train", None, None, "N*m"),
)
def GEAR_TRAIN(
    what: object, shafts: object, torque: object, allowable_twist: object, units: object
) -> object:
    """A result for shafts joined by gear pairs, driven at the start of the first and held at
    the end of the last."""
    from torsion_xl.kinds.gears.analysis import check_gear_train

    choice = choice_of(units)
    choice.check_names(unit_names())
    tables = Tables("gear train", _as_it_is, choice, shafts=shafts)

    def one(what: object, torque: object, allowable_twist: object) -> object:
        name, _, shaft = read_what(what, _OF_TRAIN)
        reading = tables.reading()
        typed = (("torque", "torque", torque), ("allowable_twist", "angle", allowable_twist))
        drive = {
            key: reading.number(key, kind, cell)
            for key, kind, cell in typed
            if not is_nothing(cell)
        }
        tables.check(reading)
        checked = check_gear_train(tables.value, Display("SI"), drive)
        value, kind = checked.named_result(
            ("capacity" if name == "governs" else name) + (f" of {shaft}" if shaft else "")
        )
        return checked.governs if name == "governs" else reading.result(value, kind)

    return each(one, what, torque, allowable_twist, required=1)
