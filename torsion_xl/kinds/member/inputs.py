"""From the Segments, Loads and Supports tables to the solver's model."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from math import isnan, nan, pi, radians
from typing import Literal, TypeVar

from ...errors import ImpossibleError, InputError, Problem, TorsionError
from ...mechanics import round
from ...mechanics.member.drives import Drive
from ...mechanics.member.layout import Layout
from ...mechanics.member.loading import complete
from ...mechanics.member.model import UNKNOWN, Load, Member, Segment, Support, with_pins_as_forks
from ...mechanics.member.searches import UnsizedSegment
from ...mechanics.member.spans import check_supports
from ...mechanics.quantities import METRE, RADIAN, all_in_si
from ...mechanics.sections import Section
from ...mechanics.terms import value_of
from ...tables.rows import BadInput, Design, Rows
from ..common.materials import property_in
from ..common.sections import TYPED_PROPERTIES, present_sizes, section_of, standard_shape
from ..common.shaft import allowable_stress
from ..common.validity import require_positive
from .cases import Combination, combinations
from .codes.inputs import read_code
from .codes.loads import read_uses
from .columns import DRIVE
from .extents import find_middles
from .places import points_too_near
from .shorthand import (
    add_self_weight,
    lend_speed_to_powers,
    locate_by_a_pair,
    name_rectangles,
    place_loads_on_the_section,
    rate_keys,
    read_key_sizes,
    read_lateral_restraint,
    stand_upright,
    turn_to_bending_axis,
    turn_upward_loads,
)
from .sums import names_as_cases, read_factors

T = TypeVar("T")

USUAL_PRESSURE_ANGLE = radians(20)
_DRIVE_NEEDS = {
    "gear": (
        "pitch_diameter",
        "mesh_angle",
        "pressure_angle",
        "helix_angle",
        "cone_angle",
        "thrust",
    ),
    "pulley": ("pitch_diameter", "mesh_angle", "tension_ratio"),
    "sprocket": ("pitch_diameter", "mesh_angle", "tension_ratio"),
}


@dataclass(frozen=True)
class Limits:
    """The limits on the whole member; each segment carries its own allowable stresses."""

    twist: float = nan
    twist_rate: float = nan
    deflection: float = nan
    span_ratio: float = nan  # 360 limits the deflection of each span to L/360

    def __post_init__(self) -> None:
        units = {
            "twist": RADIAN,
            "twist_rate": "radian / meter",
            "deflection": METRE,
            "span_ratio": "",
        }
        for name, value in all_in_si(vars(self), units).items():
            if value <= 0:
                raise ImpossibleError("an allowable twist or deflection must be greater than zero")
            object.__setattr__(self, name, value)


@dataclass(frozen=True)
class MemberInput:
    design: Design
    member: Member
    combinations: Sequence[Combination]
    unsized: Mapping[int, UnsizedSegment]  # segments whose Diameter was left empty
    families: Mapping[int, str]  # segments whose Shape is a family, such as IPE
    limits: Limits | None = None  # those that a function was given, in place of labels
    meshes: Mapping[int, float] | None = None  # one reading of the open mesh angles, if not all

    @contextmanager
    def naming_rows(self) -> Iterator[None]:
        """Pins an error from the solver to the row that it is about."""
        try:
            yield
        except TorsionError as error:
            if not error.table:
                raise
            rows = self.design.tables[error.table]
            if error.row is None:
                raise BadInput(
                    Problem(rows.place_of(rows.header_line, None), str(error), error.code)
                ) from None
            others = faults_of_rows(self.design, self.member.segments) if rows.columns else ()
            raise BadInput(*dict.fromkeys([rows.explain(error.row, error), *others])) from None


def each_row(rows: Rows, build: Callable[[int], T], problems: list[Problem]) -> list[T]:
    """What the good rows give. The faults of the others are added to `problems`."""
    found = []
    for row in (row for row in range(len(rows)) if row not in rows.problems):
        try:
            found.append(build(row))
        except BadInput as error:
            problems += error.problems
        except TorsionError as error:
            problems.append(rows.explain(row, error))
    return found


def read_rows(rows: Rows, build: Callable[[int], T]) -> list[T]:
    problems: list[Problem] = []
    found = each_row(rows, build, problems)
    if problems:
        raise BadInput(*dict.fromkeys(problems))
    return found


def member_input(design: Design) -> MemberInput:
    """Raises BadInput with every bad row, since a member cannot be solved in part."""
    problems, tables, ends = design.all_problems(), design.tables, [0.0]
    name_rectangles(design)
    problems += read_code(design)
    families = _families(design)

    def segment(row: int) -> Segment:
        found = _segment(design, row, ends[-1], row in families)
        ends.append(found.end)
        return found

    segments = each_row(tables["segments"], segment, problems)
    names_as_cases(design)
    add_self_weight(design)
    stand_upright(design)
    place_loads_on_the_section(design)
    problems += points_too_near(design)
    locate_by_a_pair(design)
    problems += read_key_sizes(design) + rate_keys(design) + read_factors(design)
    problems += lend_speed_to_powers(design) + find_middles(design) + turn_upward_loads(design)
    read_uses(design)
    if not problems:
        read_lateral_restraint(design, segments)
        turn_to_bending_axis(design, segments, list(families))
    cases = {name.casefold(): name for name in reversed(tables["loads"].texts.get("case", []))}
    loads = each_row(tables["loads"], lambda row: _load(tables["loads"], row, cases), problems)
    supports = each_row(tables["supports"], lambda row: _support(tables["supports"], row), problems)
    if problems:
        raise BadInput(*dict.fromkeys([*problems, *faults_of_rows(design, segments)]))
    member = with_pins_as_forks(Member(segments, loads, supports))
    return MemberInput(
        design, member, combinations(design, member), _unsized(design, families), families
    )


def faults_of_rows(design: Design, segments: Sequence[Segment]) -> Iterator[Problem]:
    """Tries each load and support alone, since the solver stops at the first that is wrong."""
    if len(segments) != len(design.tables["segments"]) or not segments:
        return
    ends = min(each.start for each in segments), max(each.end for each in segments)
    whole = [Segment(*ends)]
    for key in ("loads", "supports"):
        rows, problems = design.tables[key], list[Problem]()

        def tried(row: int, key: str = key, rows: Rows = rows) -> None:
            if key == "loads":
                complete(
                    Layout(Member(whole, [replace(_load(rows, row, {}), face="", segment="")]))
                )
            else:
                check_supports(Layout(Member(whole, (), [_support(rows, row)])))

        each_row(rows, tried, problems)
        yield from problems


def _families(design: Design) -> dict[int, str]:
    rows, found = design.tables["segments"], {}
    for row, text in enumerate(rows.texts.get("shape", ())):
        is_plain = standard_shape(text) == "round" and text.casefold() != "pipe"
        is_drawn = text.casefold() in design.sections
        if text and not (is_plain or is_drawn or present_sizes(rows, row)):
            from ...data.steel import family_named

            if name := family_named(text):
                found[row] = name
    return found


def _segment(design: Design, row: int, previous_end: float, is_family: bool) -> Segment:
    rows = design.tables["segments"]
    start, length = rows.number(row, "at", previous_end), rows.number(row, "length")
    end = rows.number(row, "to", start + length)
    if isnan(end):
        raise InputError("give a Length, or From and To")
    if abs(end - start - length) > 1e-6 * abs(length):
        raise InputError("Length disagrees with From and To; give one or the other")
    require_positive(rows, row, "yield_stress", "safety_factor", "ultimate")
    if is_family and any(
        rows.has(row, key)
        for key in (*TYPED_PROPERTIES, "section_modulus", "section_modulus_z", "root_radius")
    ):
        raise InputError(
            "a section is still to be chosen from this family; clear its typed properties"
        )
    return Segment(
        start,
        end,
        Section() if is_family else section_of(rows, row, design.sections),
        property_in(rows, row, "shear_modulus"),
        property_in(rows, row, "youngs_modulus"),
        property_in(rows, row, "alpha"),
        property_in(rows, row, "unit_weight"),
        rows.number(row, "allowable_shear"),
        _allowable_stress(rows, row),
        rows.number(row, "end_diameter"),
        _end_bore(rows, row),
        rows.text(row, "name"),
    )


def _allowable_stress(rows: Rows, row: int) -> float:
    if not rows.has(row, "safety_factor"):
        return rows.number(row, "allowable_stress")
    given = {
        key: rows.number(row, key)
        for key in ("allowable_stress", "allowable_shear", "safety_factor")
    }
    given["yield_stress"] = property_in(rows, row, "yield_stress")
    found = allowable_stress({key: value for key, value in given.items() if not isnan(value)})
    return nan if found is None else value_of(found)


def _end_bore(rows: Rows, row: int) -> float:
    """A taper keeps whichever was given: its bore, its wall or its bore ratio."""
    end = rows.number(row, "end_diameter")
    for bore in (rows.number(row, "end_bore"), end - 2 * rows.number(row, "thickness")):
        if not isnan(bore):
            return bore
    return end * rows.number(row, "bore_ratio")


def _unsized(design: Design, families: Mapping[int, str]) -> dict[int, UnsizedSegment]:
    rows = design.tables["segments"]
    if "diameter" not in rows.offsets:
        return {}

    def unsized(row: int) -> tuple[int, UnsizedSegment] | None:
        is_round = standard_shape(rows.text(row, "shape") or "round") == "round"
        described = present_sizes(rows, row) - {"bore", "bore_ratio"} or any(
            rows.has(row, key) for key in TYPED_PROPERTIES
        )
        if described or not is_round or row in families:
            return None
        bore, ratio = rows.number(row, "bore", 0.0), rows.number(row, "bore_ratio", 0.0)
        return row, UnsizedSegment(bore, ratio)

    return dict(filter(None, read_rows(rows, unsized)))


def speed_row(rows: Rows, row: int) -> int:
    """The row that gives a power its speed: its own, another of its case, or else any other."""
    if rows.has(row, "speed"):
        return row
    with_speed = [other for other in range(len(rows)) if rows.has(other, "speed")]
    case = rows.text(row, "case").casefold()
    with_speed = [i for i in with_speed if rows.text(i, "case").casefold() == case] or with_speed
    if not with_speed:
        raise InputError("a power needs a Speed, in a column or on a line above the tables")
    if len({rows.ends(other, "speed") for other in with_speed}) > 1:
        raise InputError("the loads give different speeds; give this one its own")
    return with_speed[0]


def is_power(rows: Rows, row: int) -> bool:
    unit = rows.unit(row, "value")
    return rows.text(row, "type") == "power" or bool(unit and unit.is_of("power"))


def _load(rows: Rows, row: int, cases: Mapping[str, str]) -> Load:
    kind, plane = rows.text(row, "type"), rows.text(row, "plane") or "y"
    values: list[float | Literal["?"]] = [
        UNKNOWN if rows.text(row, key) else rows.number(row, key) for key in ("value", "end_value")
    ]
    drive = _drive(rows, row)
    if is_power(rows, row):
        speed = rows.number(speed_row(rows, row), "speed")
        values[0] = values[0] if values[0] == UNKNOWN else round.torque_from_power(values[0], speed)
    kind = "torque" if drive or kind == "power" else kind
    offsets = {key: rows.number(row, key, 0.0) for key in ("offset_y", "offset_z")}
    if rows.has(row, "offset"):
        key = offset_key(kind, plane)
        if offsets[key] or rows.text(row, key):
            raise InputError("give Offset, or Offset y and Offset z, not both")
        offsets[key] = rows.number(row, "offset")
    return Load(
        kind,
        rows.number(row, "at"),
        values[0],
        rows.number(row, "to"),
        values[1],
        plane,
        offsets["offset_y"],
        offsets["offset_z"],
        rows.text(row, "segment"),
        cases.get(rows.text(row, "case").casefold(), ""),
        drive,
        face=rows.text(row, "offset_y").lower().partition(" ")[0],
    )


def _drive(rows: Rows, row: int) -> Drive | None:
    kind = rows.text(row, "type")

    def refuse(key: str, message: str) -> BadInput:
        return BadInput(rows.problem(row, key, message))

    for column in DRIVE:
        if column.key not in _DRIVE_NEEDS.get(kind, ()) and (
            rows.number(row, column.key, 0.0) or rows.text(row, column.key)
        ):
            raise refuse(
                column.key, f"a {kind} load has no {column.title}; clear it, or correct Type"
            )
    if kind not in _DRIVE_NEEDS:
        return None
    if rows.text(row, "plane"):
        raise refuse("plane", f"a {kind} has no Plane; clear it, and give a Mesh angle")
    if not rows.number(row, "pitch_diameter") > 0:
        raise refuse("pitch_diameter", f"a {kind} needs a Pitch diameter that is greater than zero")
    for key in ("pressure_angle", "helix_angle", "cone_angle"):
        if not 0 <= rows.number(row, key, 0.0) < pi / 2 + 1e-9 * (1 if key == "cone_angle" else -1):
            raise refuse(key, f"{rows.name_of(key)} must be from 0 to under 90°")
    helix, cone, ratio = (
        rows.number(row, key, 0.0) for key in ("helix_angle", "cone_angle", "tension_ratio")
    )
    thrust = {"+x": 1, "-x": -1, "": 0}[rows.text(row, "thrust")]
    if helix and cone:
        raise refuse("cone_angle", "a spiral bevel gear is not covered; give its forces as loads")
    if (helix or cone) and not thrust:
        raise refuse("thrust", "this gear has a thrust; give its direction in Thrust, as +x or -x")
    if thrust and not any(rows.has(row, key) for key in ("helix_angle", "cone_angle")):
        raise refuse("thrust", "a Thrust needs a Helix angle or a Cone angle")
    if (kind == "pulley" or ratio) and not ratio > 1:
        raise refuse(
            "tension_ratio",
            "give a Tension ratio, tight side over slack, of more than 1: about 5 for a V-belt "
            "and 3 for a flat belt",
        )
    return Drive(
        kind,
        rows.number(row, "pitch_diameter"),
        rows.number(row, "mesh_angle", 0.0),
        rows.number(row, "pressure_angle", USUAL_PRESSURE_ANGLE),
        helix,
        cone,
        thrust,
        ratio,
    )


def offset_key(kind: str, plane: str) -> str:
    """A plain Offset is across a force's plane, and within an axial load's."""
    return "offset_y" if (kind == "axial") == (plane == "y") else "offset_z"


def _support(rows: Rows, row: int) -> Support:
    if not rows.has(row, "at"):
        raise InputError("this support needs a position in At")
    return Support(
        rows.number(row, "at"),
        "pin" if rows.text(row, "type") == "hinge" else rows.text(row, "type"),
        rows.number(row, "settlement", 0.0),
        rows.number(row, "twist", 0.0),
        rows.number(row, "stiffness"),
        rows.number(row, "rotational_stiffness"),
        rows.number(row, "torsional_stiffness"),
        rows.text(row, "warping"),
    )
