"""Worksheet functions for whole members, which are given as tables."""

from typing import Any

import numpy as np

from torsion_xl.errors import InputError
from torsion_xl.mechanics.member.result_kinds import REACTIONS, RESULTS, SIX_ACTIONS
from torsion_xl.units.formatting import with_unit
from torsion_xl.units.systems import Display

from .declaration import UNITS, Argument, declare
from .member_query import MemberQuery
from .ranges import each, single
from .reading import Reading

TOPIC = "Members"
_TABLES = (
    Argument("segments", "The Segments table, with its header row"),
    Argument("loads", "The Loads table, with its header row"),
    Argument("supports", "The Supports table, with its header row; empty for a free member", True),
)
_WHAT = Argument(
    "what",
    "torque, twist, tau, shear, moment, slope, deflection, axial, sigma, von mises and more; "
    'add " left" for the left of a jump, " z" for the horizontal plane, " of NAME" for one '
    'segment, " in CASE" for one load case',
)
_X = Argument("x", "Position along the member")
_TWIST = Argument("allowable_twist", "Allowable twist: an angle, or an angle per length", True)
_SHAFT = ("@shaft segments", "@shaft loads", "@shaft supports")
_BEAM = ("@beam segments", "@beam loads", "@beam supports")


@declare(TOPIC, _WHAT, _X, *_TABLES, UNITS, example=("tau", 100, *_SHAFT, "mm, MPa"))
def MEMBER_AT(
    what: object, x: object, segments: object, loads: object, supports: object, units: object
) -> object:
    """A result at a position along a shaft, beam or bar. At a jump, the value just right of x."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading, what: object, x: object) -> object:
        solution, name, left, segment = member.asked(what)
        return reading.result(
            solution.at(name, member.position(reading, x), left, segment), RESULTS[name]
        )

    return member.each(question, what, x)


@declare(TOPIC, _WHAT, *_TABLES, UNITS, example=("moment", *_BEAM, "kN*m"))
def MEMBER_PEAK(
    what: object, segments: object, loads: object, supports: object, units: object
) -> object:
    """The value of greatest magnitude along a member, with its sign, found exactly."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading, what: object) -> object:
        solution, name, _, segment = member.asked(what)
        return reading.result(solution.peak(name, segment).value, RESULTS[name])

    return member.each(question, what)


@declare(TOPIC, _WHAT, *_TABLES, UNITS, example=("deflection", *_BEAM, "m"))
def MEMBER_PEAK_AT(
    what: object, segments: object, loads: object, supports: object, units: object
) -> object:
    """The position of the value of greatest magnitude; of equal ones, the leftmost."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading, what: object) -> object:
        solution, name, _, segment = member.asked(what)
        return reading.result(solution.peak(name, segment).x, "length")

    return member.each(question, what)


@declare(
    TOPIC,
    Argument("what", ", ".join(REACTIONS)),
    Argument("x", "Position of the support"),
    *_TABLES,
    UNITS,
    example=("force", 6, *_BEAM, "m, kN"),
)
def MEMBER_REACTION(
    what: object, x: object, segments: object, loads: object, supports: object, units: object
) -> object:
    """The reaction at a support: forces up, moments clockwise, torque and axial along +x."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading, what: object, x: object) -> object:
        solution, name, _, _ = member.asked(what, REACTIONS)
        return reading.result(solution.reaction(name, member.position(reading, x)), REACTIONS[name])

    return member.each(question, what, x)


@declare(TOPIC, *_TABLES, _TWIST, UNITS, example=(*_SHAFT, "1 deg"))
def MEMBER_CAPACITY(
    segments: object, loads: object, supports: object, allowable_twist: object, units: object
) -> object:
    """The factor on all loads at which the first limit is reached."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading, _: object, twist: object) -> object:
        return member.capacity(reading, twist)[0]

    return each(lambda *cells: member.once(question, *cells), True, allowable_twist, required=1)


@declare(TOPIC, *_TABLES, _TWIST, UNITS, example=(*_SHAFT, "1 deg"))
def MEMBER_GOVERNS(
    segments: object, loads: object, supports: object, allowable_twist: object, units: object
) -> object:
    """The limit that is reached first as the loads grow, as text."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading) -> str:
        check = member.capacity(reading, allowable_twist)[1]
        if check.segment is None:
            return check.key
        return f"{check.key} of {member.given.member.segment_name(check.segment)}"[:255]

    return member.once(question)


@declare(TOPIC, *_TABLES, _TWIST, UNITS, example=("@unsized segments", *_SHAFT[1:], "1 deg", "mm"))
def MEMBER_DIAMETER(
    segments: object, loads: object, supports: object, allowable_twist: object, units: object
) -> object:
    """The least diameter of each segment whose Diameter is empty: one cell for each, in order."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading) -> object:
        from torsion_xl.kinds.member.sizing import least_diameters

        if not member.given.unsized:
            raise InputError("no segment is left to size; empty the Diameter of one")
        found = least_diameters(member.with_limit(reading, allowable_twist), Display("SI"))
        return _column([reading.result(diameter, "size") for diameter in found.values()])

    return member.once(question)


def _column(values: list[object]) -> object:
    return values[0] if len(values) == 1 else [[value] for value in values] or ""


@declare(
    TOPIC,
    Argument("start", "Position of the datum section"),
    Argument("finish", "Position of the other section"),
    *_TABLES,
    UNITS,
    example=(300, 500, *_SHAFT, "mm, deg"),
)
def MEMBER_TWIST(
    start: object, finish: object, segments: object, loads: object, supports: object, units: object
) -> object:
    """The twist of one section of a shaft relative to another."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading, start: object, finish: object) -> object:
        between = (
            member.position(reading, start, "start"),
            member.position(reading, finish, "finish"),
        )
        return reading.result(member.solution.twist_between(*between), "angle")

    return member.each(question, start, finish)


@declare(
    TOPIC,
    Argument("what", "shear for points of zero shear, moment for contraflexure"),
    *_TABLES,
    UNITS,
    example=("moment", *_BEAM, "m"),
)
def MEMBER_ZEROS(
    what: object, segments: object, loads: object, supports: object, units: object
) -> object:
    """The positions where a result changes sign, as a column; empty text if there are none."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading) -> object:
        solution, name, _, _ = member.asked(single(what, "what"))
        return _column([reading.result(x, "length") for x in solution.zeros(name)])

    return member.once(question)


@declare(TOPIC, _X, *_TABLES, UNITS, example=(3, *_BEAM, "m, kN, kN*m"))
def MEMBER_ACTIONS(
    x: object, segments: object, loads: object, supports: object, units: object
) -> object:
    """The six actions at a section, as a table with headers: axial force, two shear forces,
    torque and two moments."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading) -> object:
        at = member.position(reading, single(x, "x"))
        return _table(
            reading, {name: (RESULTS[name], [member.solution.at(name, at)]) for name in SIX_ACTIONS}
        )

    return member.once(question)


@declare(TOPIC, *_TABLES, UNITS, example=(*_BEAM, "m, kN, kN*m, deg, deflection=mm"))
def MEMBER_TABLE(segments: object, loads: object, supports: object, units: object) -> object:
    """Every result that applies along a member, as a table with headers, ready for a scatter
    chart."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading) -> object:
        from torsion_xl.kinds.member.results import known_peaks

        solution = member.solution
        peaks = known_peaks(solution)
        x, pieces = solution.stations(41, np.array([peak.x for peak in peaks.values()]))
        traces = {name: (RESULTS[name], solution.trace(name, x, pieces)) for name in peaks}
        return _table(reading, {"x": ("length", x), **traces})

    return member.once(question)


def _table(reading: Reading, series: dict[str, tuple[str, object]]) -> list[list[Any]]:
    units = {name: reading.unit(kind, name.replace(" ", "_")) for name, (kind, _) in series.items()}
    header = [with_unit(name, unit.text and f"[{unit.text}]") for name, unit in units.items()]
    values = np.column_stack(
        [np.asarray(column) / units[name].factor + 0.0 for name, (_, column) in series.items()]
    )
    return [header, *values.tolist()]


@declare(TOPIC, *_TABLES, UNITS, example=("@beam segments", "@beam loads", "@propped supports"))
def MEMBER_INDETERMINACY(
    segments: object, loads: object, supports: object, units: object
) -> object:
    """The degree of static indeterminacy, counting the actions that are loaded."""
    member = MemberQuery(segments, loads, supports, units)
    return member.once(lambda _: float(member.solution.indeterminacy))


@declare(TOPIC, *_TABLES, UNITS, example=("@footing segments", "@footing loads", None, "kN/m"))
def MEMBER_UNKNOWN(segments: object, loads: object, supports: object, units: object) -> object:
    """The value that equilibrium gives a load typed as "?". Ground pressure is upward, so
    negative."""
    member = MemberQuery(segments, loads, supports, units)

    def question(reading: Reading) -> object:
        from torsion_xl.kinds.member.columns import LOAD_TYPES
        from torsion_xl.mechanics.member.loading import ends_of
        from torsion_xl.mechanics.member.model import UNKNOWN

        found = {
            (value, LOAD_TYPES[solved.kind][1]): None
            for load, solved in zip(member.given.member.loads, member.solution.loads, strict=True)
            for typed, value in zip((load.value, load.end_value), ends_of(solved), strict=True)
            if typed == UNKNOWN
        }
        if not found:
            raise InputError("no load is unknown; type ? as the Value of one")
        return _column([reading.result(*value) for value in found])

    return member.once(question)
