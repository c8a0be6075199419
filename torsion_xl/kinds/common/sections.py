"""The cross-section that a row describes: a standard shape, or one drawn in a table of its own."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from math import isnan, nan

import numpy as np

from ...errors import InputError, Problem, TorsionError, quoted
from ...mechanics.formula import Rule, formula
from ...mechanics.polygon.outline import Loop
from ...mechanics.rolled import with_root_radius
from ...mechanics.sections import (
    Section,
    cells_section,
    plates_section,
    polygon_section,
    shaped_section,
)
from ...mechanics.shapes import SHAPES, THIN_LIMIT
from ...mechanics.terms import Value
from ...tables.rows import BadInput, Design, Rows

SIZES = ("diameter", "bore", "bore_ratio", "thickness", "height", "width", "side", "web", "flange")

_OTHER_NAMES = {
    "round": "circle circular solid hollow tube pipe chs roundtube solidround shaft",
    "rectangle": "rect rectangular square flat",
    "ellipse": "elliptical oval",
    "triangle": "triangular equilateral equilateraltriangle",
    "box": "rhs shs hss boxsection rectangulartube squaretube",
    "I": "ibeam isection h hbeam hsection",
    "channel": "c u channelsection",
    "tee": "t tsection",
    "angle": "l lsection",
    "slit tube": "splittube opentube",
}
_BY_NAME = {
    name: shape
    for shape, others in _OTHER_NAMES.items()
    for name in (shape.lower().replace(" ", ""), *others.split())
}

SHAPE_WORDS = {
    "round": "circle, circular, round bar, tube, pipe, CHS",
    "rectangle": "rectangular, flat bar, square",
    "box": "RHS, SHS, rectangular tube, square tube, rectangular hollow, square hollow",
}

THICK_WALLS = (
    f"a wall is thicker than {THIN_LIMIT:.0%} of the section, so thin-wall theory is only a guide; "
    "draw the section in an Outline table for an exact answer"
)


@formula(
    "Bore",
    "d",
    "size",
    "Hibbeler, app. A",
    Rule(
        lambda thickness, diameter: 2 * thickness <= diameter,
        "{thickness} must be at most half the {diameter}",
    ),
)
def bore_inside(diameter: Value, thickness: Value) -> Value:
    """Bore."""
    return diameter - 2 * thickness


@lru_cache(maxsize=1024)
def standard_shape(text: str) -> str | None:
    return _BY_NAME.get(re.sub(r"[\W_]", "", text.lower()))


def listed_section(text: str) -> Section | None:
    """The section that a catalogue name stands for; None if the text is no such name."""
    if not re.search(r"\d", text):
        return None
    text = re.sub(r"(?i)^([\d\s.x×]+?)\s*([RSC]HS)$", r"\2 \1", text)
    from ...data.steel import is_steel_name, steel  # the tables load only when they are asked for

    if re.fullmatch(r"(?i)\s*[RS]HS[\d\s.,x×*-]+", text):
        text += " cold"  # the weaker of the two, and its name says so
    return steel(text).section if is_steel_name(text) else None


def is_listed(text: str) -> bool:
    try:
        return listed_section(text) is not None
    except InputError:
        return False


def unknown_shape(text: str, named: Mapping[str, Rows]) -> InputError:
    close = get_close_matches(text.casefold(), [*SHAPES, *named], n=1)
    hint = (
        f"did you mean {close[0]}?"
        if close
        else f"use {', '.join(SHAPES)}, a steel section such as IPE 300, or the name of a section "
        "table"
    )
    return InputError(f"{quoted(text)} is not a shape; {hint}")


def size_sources(shape: str, present: frozenset[str]) -> dict[str, str]:
    """For each size of a shape, the column that gives it. A size that is not the shape's is an
    error."""
    stand_ins = {"height": "side", "width": "side", "web": "thickness", "flange": "thickness"}
    sources = {}
    for size in SHAPES[shape].sizes if shape in SHAPES else ():
        options = (
            ("bore", "thickness", "bore_ratio") if size == "bore" else (size, stand_ins.get(size))
        )
        source = next((option for option in options if option in present), None)
        if source:
            sources[size] = source
        elif shape != "round":
            raise InputError(f"the shape '{shape}' needs a {size.capitalize()}")
    for size in SIZES:
        if size in present and size not in sources.values():
            title = "Wall" if size == "thickness" else size.replace("_", " ").capitalize()
            if shape == "round" and size in ("thickness", "bore_ratio"):
                raise InputError("give only one of Bore, Wall and Bore ratio")
            raise InputError(
                f"{title} is not a size of the shape '{shape}'; clear it, or correct Shape"
            )
    return sources


def bore_from(source: str, diameter: Value, value: Value) -> Value:
    if source == "thickness":
        return bore_inside(diameter, value)
    return value * diameter if source == "bore_ratio" else value


def present_sizes(rows: Rows, row: int) -> frozenset[str]:
    return frozenset(
        size
        for size in SIZES
        if rows.number(row, size, 0.0) or (size == "diameter" and rows.has(row, size))
    )


def section_of(rows: Rows, row: int, named: Mapping[str, Rows]) -> Section:
    """The section of a segment. Properties typed beside a shape replace those worked out for it."""
    text, present = rows.text(row, "shape"), present_sizes(rows, row)
    shape = standard_shape(text) if text else "round" if "diameter" in present else ""
    if text.casefold() in named:
        size_sources(text, present)
        section = drawn_section(named[text.casefold()])
    elif shape is None and (listed := listed_section(text)):
        size_sources(text, present)
        section = listed
    elif shape is None:
        raise unknown_shape(text, named)
    elif shape and (shape != "round" or "diameter" in present):
        sources = size_sources(shape, present)
        sizes = {size: rows.number(row, source) for size, source in sources.items()}
        if "bore" in sizes:
            sizes["bore"] = bore_from(sources["bore"], sizes["diameter"], sizes["bore"])  # type: ignore[assignment]
        section = shaped_section(shape, **sizes)
    else:
        size_sources(
            "round" if present & {"bore", "bore_ratio"} else text or "not given",
            present - {"height", "width", *["flange"] * rows.has(row, "sectorial_moment")},
        )
        half_height, half_width = rows.number(row, "height") / 2, rows.number(row, "width") / 2
        if half_height <= 0 or half_width <= 0:
            raise InputError("Height and Width must be greater than zero")
        sizes = {"flange": rows.number(row, "flange")} if "flange" in present else {}
        section = Section(
            "", sizes, top=half_height, bottom=half_height, near=half_width, far=half_width
        )
    if rows.has(row, "root_radius"):
        if section.name:
            raise InputError(f"{section.name} has its own fillets; clear Root radius")
        section = with_root_radius(section, rows.number(row, "root_radius"))
    return _with_typed_properties(section, rows, row)


_OF_WARPING = ("warping_constant", "sectorial_area", "sectorial_moment")
TYPED_PROPERTIES = (
    "area",
    "torsion_constant",
    "torsion_modulus",
    "second_moment",
    "second_moment_z",
    "warping_constant",
    "sectorial_area",
    "sectorial_moment",
)


def _with_typed_properties(section: Section, rows: Rows, row: int) -> Section:
    keys = [
        key
        for key in (*TYPED_PROPERTIES, "section_modulus", "section_modulus_z")
        if rows.has(row, key)
    ]
    for key in keys:
        title = rows.name_of(key)
        if rows.number(row, key) < 0 or (rows.number(row, key) == 0 and key not in _OF_WARPING):
            raise BadInput(rows.problem(row, key, f"{title} must be greater than zero", "#NUM!"))
        if section.shape == "round" and rows.number(row, key):
            raise BadInput(rows.problem(row, key, f"give a Diameter or {title}, not both"))
    changes = {key: rows.number(row, key) for key in keys if key in TYPED_PROPERTIES}
    for suffix, fibres in (("", ("top", "bottom")), ("_z", ("near", "far"))):
        if f"section_modulus{suffix}" in keys:
            inertia = changes.get(
                f"second_moment{suffix}",
                section.second_moment_z if suffix else section.second_moment,
            )
            if isnan(inertia):
                raise BadInput(rows.problem(row, f"section_modulus{suffix}", "give I as well as Z"))
            changes |= dict.fromkeys(fibres, inertia / rows.number(row, f"section_modulus{suffix}"))
    return replace(section, **changes) if changes else section  # type: ignore[arg-type]


_NEEDED = {
    "outline": ("x", "y"),
    "walls": ("x1", "y1", "x2", "y2", "thickness"),
    "plates": ("length", "thickness"),
}


def drawn_section(rows: Rows) -> Section:
    """The section in an Outline, Walls or Plates table."""
    kind = rows.title.split()[0].lower()
    if rows.problems:
        raise BadInput(*rows.all_problems())
    table = np.column_stack([rows.column(key) for key in _NEEDED[kind]])
    for row, column in np.argwhere(np.isnan(table))[:1].tolist():
        key = _NEEDED[kind][column]
        raise BadInput(
            rows.problem(
                row, key, f"{key.capitalize()} is missing in the table {quoted(rows.title)}"
            )
        )
    try:
        if not len(rows):
            raise InputError("the table has no rows")
        if kind == "walls":
            return cells_section(table.tolist())
        if kind == "plates":
            areas = {rows.number(row, "area") for row in range(len(rows)) if rows.has(row, "area")}
            if len(areas) > 1:
                raise InputError("give one Enclosed area; for several cells use a Walls table")
            return plates_section(
                [(s, t) for s, t in table.tolist()], areas.pop() if areas else nan
            )
        points = np.column_stack([table, np.nan_to_num(rows.column("fillet"))])
        loops: list[Loop] = [
            loop.tolist() for loop in np.split(points, np.flatnonzero(np.diff(rows.lines) > 1) + 1)
        ]
        return polygon_section(loops[0], loops[1:])
    except TorsionError as error:
        raise BadInput(
            Problem(rows.place_of(rows.header_line, None), f"{rows.title}: {error}", error.code)
        ) from None


class RowSections:
    """The section of each shaft in a table: a standard shape, or else a key of `solved`."""

    def __init__(self, design: Design, rows: Rows) -> None:
        self.design, self.rows = design, rows
        self.solved: dict[str, Section] = {}

    def shape(self, row: int) -> str:
        text, rows = self.rows.text(row, "shape"), self.rows
        is_filleted = rows.has(row, "root_radius")
        shape = None if text.casefold() in self.design.sections else standard_shape(text or "round")
        if shape and not is_filleted:
            return shape
        key = f"{text} in row {row}" if is_filleted else text.casefold()
        if key not in self.solved or present_sizes(rows, row):
            self.solved[key] = section_of(rows, row, self.design.sections)
        return key


def unused_sections(design: Design) -> Iterator[str]:
    """Warns of each drawn section that no Shape names."""
    used = (
        {text.casefold() for rows in design.tables.values() for text in rows.texts.get("shape", ())}
        if design.sections
        else set()
    )
    for name, rows in design.sections.items():
        if name not in used:
            place = rows.place_of(rows.header_line, None)
            yield (
                f"{place}: the table {quoted(rows.title)} was not used; to use it, put its name "
                "in Shape"
            )
