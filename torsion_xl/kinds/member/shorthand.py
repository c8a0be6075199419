"""Writes out what a member's sheet says in short: such as Self weight, or a key's Size."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import isclose, sqrt

import numpy as np

from ...data.vocabulary import BEARING_TYPES, DEAD_CASES
from ...errors import InputError, Problem, quoted
from ...mechanics.member.model import HOLDS, Segment
from ...tables.columns import required_column
from ...tables.rows import BadInput, Design, Rows
from ...tables.words import match_word
from ...units.quantity import parse_quantity
from ...units.unit import Unit, parse_unit
from ..common.materials import property_in
from ..common.sections import TYPED_PROPERTIES, present_sizes
from ..common.validity import positive_label
from .cases import factor_key
from .places import end_of


def factor_on_loads(labels: Rows) -> float:
    impact, unit = labels.number(0, "impact", 0.0), labels.unit(0, "impact")
    if impact < 0 or (impact >= 1 and not (unit and unit.text == "%")):
        text = (
            f"{labels.name_of('impact')} is what is added to the loads, so write it like 25 %; a "
            "factor such as 1.25 is a Service factor"
        )
        raise BadInput(labels.problem(0, "impact", text, "#NUM!"))
    return (1 + impact) * positive_label(labels, "service_factor", 1.0)


def _put(design: Design, table: str, row: int, key: str, text: str, label: str) -> None:
    column = required_column(key, design.spec.table(table).columns)
    design.tables[table].put(row, column, text, None, design.labels.position(0, label))


def add_self_weight(design: Design) -> None:
    """It joins the dead load, if the loads have such a case."""
    labels, loads = design.labels, design.tables["loads"]
    answer, is_listed = labels.text(0, "self_weight"), "self weight" in loads.texts.get("type", ())
    if answer == "no" and is_listed:
        text = f"{labels.name_of('self_weight')} is no, but Loads has a self weight; remove one"
        design.left_out.append(labels.omission(0, "self_weight", text))
    segments, supports = design.tables["segments"], design.tables["supports"]
    if not (answer or len(loads)) and len(design.tables["discs"]) and len(supports) > 1:
        has_limit = segments.numbers.keys() & {"safety_factor", "allowable_stress"} or labels.has(
            0, "allowable_deflection"
        )
        if has_limit and all(segments.texts.get("material", [""])):  # so it is for their weight
            column = required_column("self_weight", design.spec.labels)
            answer = "yes"
            labels.put(0, column, answer, None, (design.tables["discs"].header_line, 0))
    if answer != "yes" or is_listed:
        return
    dead = next(
        (case for case in loads.texts.get("case", ()) if match_word(case, {"dead": DEAD_CASES})), ""
    )
    row = loads.add_row(labels.position(0, "self_weight")[0])
    _put(design, "loads", row, "type", "self weight", "self_weight")
    if dead:
        _put(design, "loads", row, "case", dead, "self_weight")
    elif len(design.tables["combinations"]):
        text = (
            "no case is called Dead, so the self weight has no factor; clear this, and add a self "
            "weight row to Loads with its Case"
        )
        design.left_out.append(labels.omission(0, "self_weight", text))


def stand_upright(design: Design) -> None:
    """Turn a vertical member's weight along it, towards the end that holds it."""
    loads, supports = design.tables["loads"], design.tables["supports"]
    if design.labels.text(0, "orientation") != "vertical":
        return
    types = enumerate(supports.texts.get("type", ()))
    held = [supports.number(row, "at") for row, kind in types if "axial" in HOLDS.get(kind, ())]
    plane = "x" if held and min(held) > sum(end_of(design)) / 2 else "-x"
    for row, kind in enumerate(loads.texts.get("type", ())):
        if kind == "self weight" and not loads.text(row, "plane"):
            _put(design, "loads", row, "plane", plane, "orientation")


def place_loads_on_the_section(design: Design) -> None:
    """A Load position of top or bottom is the Offset y of each vertical force that has none."""
    loads, face = design.tables["loads"], design.labels.text(0, "load_position")
    for row, kind in enumerate(loads.texts.get("type", ()) if face in ("top", "bottom") else ()):
        is_vertical = "force" in kind and loads.text(row, "plane") in ("", "y", "up")
        if is_vertical and loads.kind_of(row, "offset_y") is None:
            _put(design, "loads", row, "offset_y", face, "load_position")


def turn_upward_loads(design: Design) -> list[Problem]:
    """A force whose Plane is up is a vertical one under zero."""
    loads, problems = design.tables["loads"], []
    for row in (row for row in range(len(loads)) if loads.text(row, "plane") == "up"):
        keys = [key for key in ("value", "end_value") if loads.has(row, key)]
        if "force" not in loads.text(row, "type"):
            text = "only a force can act up; write vertical, and give the Value its sign"
            problems.append(loads.problem(row, "plane", text))
        elif any(loads.number(row, key) < 0 for key in keys):
            text = "this force is both up and under zero; remove its sign, or write vertical"
            problems.append(loads.problem(row, "plane", text))
        else:
            for key in keys:
                loads.numbers[key][row] *= -1
        loads.texts["plane"][row] = "y"
    return problems


def turn_to_bending_axis(
    design: Design, segments: Sequence[Segment], families: Sequence[int]
) -> None:
    """Sections stay as the manual draws them, so it is the loads that are turned."""
    labels, loads = design.labels, design.tables["loads"]
    axis = labels.text(0, "bending_axis")

    def refusal(reason: str) -> BadInput:
        text = f"{labels.name_of('bending_axis')} {reason}; clear it, and give each load its Plane"
        return BadInput(labels.problem(0, "bending_axis", text))

    if not axis:
        return
    upright = {"major"} if families else set()
    for section in (segment.section for i, segment in enumerate(segments) if i not in families):
        if section.product:
            raise refusal("does not say how an angle or a zed is turned")
        if not isclose(section.second_moment, section.second_moment_z) and section.shape != "round":
            upright.add("minor" if section.second_moment < section.second_moment_z else "major")
    if upright <= {axis}:
        return
    if len(upright) > 1:
        raise refusal("is vertical in some segments and horizontal in others")
    types, supports = set(loads.texts.get("type", ())), design.tables["supports"]
    has_sides = any(
        loads.has(row, key) or loads.text(row, key)
        for row in range(len(loads))
        for key in ("offset", "offset_y", "offset_z")
    )
    is_braced = any("brace" in kind for kind in supports.texts.get("type", ()))
    if not (is_braced or labels.has(0, "unbraced_length") or labels.text(0, "lateral_restraint")):
        types -= {"axial", "distributed axial"}  # bracing holds a strut in one plane only
    if (
        has_sides
        or types - {"force", "distributed force", "couple", "self weight"}
        or any(supports.number(row, "settlement", 0.0) for row in range(len(supports)))
    ):
        raise refusal(
            "can turn only loads with no offset or torque, on level supports with no braces"
        )
    for row in (row for row in range(len(loads)) if "axial" not in loads.text(row, "type")):
        plane = loads.text(row, "plane") or "y"
        _put(design, "loads", row, "plane", {"y": "z", "z": "y"}.get(plane, plane), "bending_axis")
    design.notes.append(
        f"{labels.place(0, 'bending_axis')}: to bend it about its {axis} axis, the vertical loads "
        "are shown in the horizontal plane"
    )


def read_lateral_restraint(design: Design, segments: Sequence[Segment]) -> None:
    """None is an unbraced length of the longest span or overhang, and the others are one of 0."""
    labels, supports = design.labels, design.tables["supports"]
    answer = labels.text(0, "lateral_restraint")
    if not answer or not segments:
        return
    if labels.has(0, "unbraced_length"):
        if (answer != "none") != (labels.number(0, "unbraced_length") == 0):
            text = (
                f"{labels.name_of('lateral_restraint')} disagrees with "
                f"{labels.name_of('unbraced_length')}; clear one"
            )
            raise BadInput(labels.problem(0, "lateral_restraint", text))
        return
    held = (
        supports.number(row, "at")
        for row in range(len(supports))
        if "y" in HOLDS.get(supports.text(row, "type"), ())
    )
    points = sorted({segments[0].start, segments[-1].end, *held})
    length = 0.0 if answer != "none" else max(b - a for a, b in pairwise(points))
    column = required_column("unbraced_length", design.spec.labels)
    labels.put(0, column, length, None, labels.position(0, "lateral_restraint"))


def name_rectangles(design: Design) -> None:
    """A Height and a Width with no other size or property can only be a solid bar."""
    rows = design.tables["segments"]
    column = required_column("shape", design.spec.table("segments").columns)
    for row in range(len(rows)):
        is_plain = not rows.text(row, "shape") and not any(
            rows.has(row, key) for key in TYPED_PROPERTIES
        )
        if is_plain and present_sizes(rows, row) == {"height", "width"}:
            rows.put(row, column, "rectangle", None, rows.position(row, "height"))
            note = f"{rows.place(row, 'height')}: with no Shape, it was taken as a solid rectangle"
            design.notes.append(note)


def rate_keys(design: Design) -> list[Problem]:
    """A key's Material gives its allowable stresses, over the Safety factor and by von Mises."""
    rows, problems = design.tables["keys"], list[Problem]()
    factor = float(np.fmax.reduce(design.tables["segments"].column("safety_factor"), initial=0.0))
    factor = factor or design.labels.number(0, "fatigue_safety")
    for row in (
        row
        for row in range(len(rows))
        if factor > 0 and (rows.text(row, "material") or rows.has(row, "yield_stress"))
    ):
        try:
            strength = property_in(rows, row, "yield_stress") / factor
        except BadInput as error:
            problems += error.problems
            continue
        for key, value in (
            ("allowable_shear", strength / sqrt(3)),
            ("allowable_bearing", strength),
        ):
            column = required_column(key, design.spec.table("keys").columns)
            if not rows.has(row, key) and value > 0:
                source = "yield_stress" if rows.has(row, "yield_stress") else "material"
                rows.put(row, column, value, None, rows.position(row, source))
                rows.looked_up.add((row, key))
    return problems


def read_key_sizes(design: Design) -> list[Problem]:
    """A Size is a width by a height, and perhaps by a length, as 8x7 or 1/4 x 1/4 x 2 in."""
    rows, problems = design.tables["keys"], []
    for row, text in enumerate(rows.texts.get("size", ())):
        try:
            for key, (value, unit) in _key_sizes(design, text).items() if text else ():
                column = required_column(key, design.spec.table("keys").columns)
                if not isclose(rows.number(row, key, value), value, rel_tol=1e-3):
                    raise InputError(
                        f"{quoted(text)} disagrees with {rows.name_of(key)}; clear one"
                    )
                if not rows.has(row, key):
                    rows.put(row, column, value, unit, rows.position(row, "size"))
        except InputError as error:
            problems.append(rows.problem(row, "size", f"{rows.name_of('size')}: {error}"))
    return problems


def _key_sizes(design: Design, text: str) -> dict[str, tuple[float, Unit]]:
    parts = re.split(
        r"\s*[x×*]\s*", re.sub(r"(?i)^\W*(?:DIN\s*6885)?\W*[AB]?\s*", "", text).lower()
    )
    if len(parts) not in (2, 3):
        raise InputError(
            f"{quoted(text)} is not a key's size; write its width by its height, as 8x7"
        )
    read = [parse_quantity(part, "size") for part in parts]
    if read[1][0] > read[0][0] and read[1][1] in (None, read[0][1]):
        raise InputError(
            f"{quoted(text)} is higher than it is wide; write the width first, or give Width and "
            "Height"
        )
    keys, segments = design.tables["keys"], design.tables["segments"]
    units = (
        read[-1][1],
        keys.header_units.get("size"),
        *segments.units.get("diameter", ()),
        segments.header_units.get("diameter"),
    )
    typed = next(filter(None, units), parse_unit("mm"))
    usual = (
        typed
        if read[-1][1] or "size" in keys.header_units
        else parse_unit("in" if typed.system == "US" else "mm")
    )
    return {
        key: (number * (unit or usual).factor, unit or usual)
        for key, (number, unit) in zip(("width", "height", "length"), read, strict=False)
    }


def lend_speed_to_powers(design: Design) -> list[Problem]:
    """Where only the combinations give speeds, a power takes the first, and is scaled from it."""
    loads, table = design.tables["loads"], design.tables["combinations"]
    speeds = [abs(table.number(row, "speed", 0.0)) for row in range(len(table))]
    source = next((row for row, speed in enumerate(speeds) if speed), None)
    column = required_column("speed", design.spec.table("loads").columns)
    if source is None or any(loads.has(row, "speed") for row in range(len(loads))):
        return []
    powers = [r for r in range(len(loads)) if (u := loads.unit(r, "value")) and u.is_of("power")]
    for row in powers:
        place = table.position(source, "speed")
        loads.put(row, column, table.number(source, "speed"), table.unit(source, "speed"), place)
        loads.looked_up.add((row, "speed"))
    cases = {loads.text(row, "case") for row in powers}
    text = (
        "a power acts in this combination, which has no speed to give it a torque; add the label "
        "Speed with the rated one, or type the load as a torque"
    )
    return [
        table.problem(row, "speed", text)
        for row, speed in enumerate(speeds if len(set(speeds) - {0}) > 1 else ())
        if not speed and any(not case or table.number(row, factor_key(case), 0.0) for case in cases)
    ]


def locate_by_a_pair(design: Design) -> None:
    """Two bearings that are set against each other hold the shaft along its axis."""
    rows = design.tables["supports"]
    kinds = [match_word(text, BEARING_TYPES) for text in rows.texts.get("bearing_type", ())]
    pair = [row for row, kind in enumerate(kinds) if kind in ("angular contact", "tapered roller")]
    ways = {rows.text(row, "thrust"): row for row in range(len(rows)) if rows.has(row, "rating")}
    if is_opposed := {"+x", "-x"} <= ways.keys():
        pair = [ways["-x"], ways["+x"]]
    types = rows.texts.get("type", [])
    holding = [row for row, kind in enumerate(types) if "axial" in HOLDS.get(kind, ("axial",))]
    if pair[1:] and not holding and rows.has(pair[0], "rating"):
        types[pair[0]] = "pin"
    is_warmed = "temperature" in design.tables["loads"].texts.get("type", ())
    if is_opposed and not is_warmed and all(types[row] == "pin" for row in pair):
        types[pair[1]] = "bearing"  # only one holds at a time
