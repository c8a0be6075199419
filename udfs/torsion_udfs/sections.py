"""Worksheet functions for sections that are not round."""

from collections.abc import Callable
from math import isnan

from torsion_xl.errors import ImpossibleError, InputError, quoted
from torsion_xl.mechanics import round as shaft
from torsion_xl.mechanics import solid, thin
from torsion_xl.mechanics.cells import Cells
from torsion_xl.mechanics.formula import BrokenRule
from torsion_xl.mechanics.polygon.solver import Polygon
from torsion_xl.mechanics.section_details import principal_angle, sectorial_peaks, warping_of
from torsion_xl.mechanics.sections import Section, shaped_section
from torsion_xl.mechanics.shapes import SHAPES
from torsion_xl.mechanics.variables import VARIABLES
from torsion_xl.tables.cells import is_empty, read_text
from torsion_xl.tables.rows import BadInput, Design
from torsion_xl.tables.words import match_word
from torsion_xl.units.choice import NO_CHOICE, Choice
from torsion_xl.units.unit import parse_unit

from .closed_form import closed_form
from .declaration import UNITS, Argument, declare
from .ranges import each, single
from .reading import Reading, choice_of, word
from .tables import Tables

SOLID, THIN, ANY = "Solid sections", "Thin-walled sections", "Any section"
_J, _TAU = "mm, cm4", "kN*m, mm, MPa"

RECT_J = closed_form("RECT_J", SOLID, solid.rect_j, 100, 50, _J)
RECT_TAU = closed_form("RECT_TAU", SOLID, solid.rect_tau, 1, 100, 50, _TAU)
RECT_TAU_SHORT = closed_form("RECT_TAU_SHORT", SOLID, solid.rect_tau_short, 1, 100, 50, _TAU)
RECT_TAU_APPROX = closed_form("RECT_TAU_APPROX", SOLID, solid.rect_tau_approx, 1, 100, 50, _TAU)
RECT_ALPHA = closed_form("RECT_ALPHA", SOLID, solid.rect_alpha, 100, 50)
RECT_BETA = closed_form("RECT_BETA", SOLID, solid.rect_beta, 100, 50)
ELLIPSE_J = closed_form("ELLIPSE_J", SOLID, solid.ellipse_j, 100, 50, _J)
ELLIPSE_TAU = closed_form("ELLIPSE_TAU", SOLID, solid.ellipse_tau, 1, 100, 50, _TAU)
TRIANGLE_J = closed_form("TRIANGLE_J", SOLID, solid.triangle_j, 80, _J)
TRIANGLE_TAU = closed_form("TRIANGLE_TAU", SOLID, solid.triangle_tau, 1, 80, _TAU)

BOX_J = closed_form("BOX_J", THIN, thin.box_j, 200, 120, 10, 15, _J)
BOX_TAU = closed_form("BOX_TAU", THIN, thin.box_tau, 22, 200, 120, 10, 15, _TAU)
CLOSED_J = closed_form(
    "CLOSED_J", THIN, thin.closed_j, 20350, "@wall lengths", "@wall thicknesses", "mm2, mm, cm4"
)
CLOSED_TAU = closed_form(
    "CLOSED_TAU",
    THIN,
    thin.closed_tau,
    22,
    20350,
    "@wall lengths",
    "@wall thicknesses",
    "kN*m, mm2, mm, MPa",
)
SHEAR_FLOW = closed_form("SHEAR_FLOW", THIN, thin.shear_flow, 22, 20350, "kN*m, mm2, N/mm")
WALL_TAU = closed_form("WALL_TAU", THIN, thin.wall_tau, 22, 20350, 15, "kN*m, mm2, mm, MPa")
OPEN_J = closed_form("OPEN_J", THIN, thin.open_j, "@plate lengths", "@plate thicknesses", _J)
OPEN_TAU = closed_form(
    "OPEN_TAU", THIN, thin.open_tau, 1.2, "@plate lengths", "@plate thicknesses", _TAU
)
IBEAM_J = closed_form("IBEAM_J", THIN, thin.ibeam_j, 200, 100, 7, 10, _J)
IBEAM_TAU = closed_form("IBEAM_TAU", THIN, thin.ibeam_tau, 1.2, 200, 100, 7, 10, _TAU)
CHANNEL_J = closed_form("CHANNEL_J", THIN, thin.channel_j, 200, 100, 7, 10, _J)
CHANNEL_TAU = closed_form("CHANNEL_TAU", THIN, thin.channel_tau, 0.5, 200, 100, 7, 10, _TAU)
TEE_J = closed_form("TEE_J", THIN, thin.tee_j, 100, 100, 7, 10, _J)
TEE_TAU = closed_form("TEE_TAU", THIN, thin.tee_tau, 0.3, 100, 100, 7, 10, _TAU)
ANGLE_J = closed_form("ANGLE_J", THIN, thin.angle_j, 100, 100, 8, 8, _J)
ANGLE_TAU = closed_form("ANGLE_TAU", THIN, thin.angle_tau, 0.3, 100, 100, 8, 8, _TAU)
SLIT_TUBE_J = closed_form("SLIT_TUBE_J", THIN, thin.slit_tube_j, 100, 90, _J)
SLIT_TUBE_TAU = closed_form("SLIT_TUBE_TAU", THIN, thin.slit_tube_tau, 0.2, 100, 90, _TAU)

SECTION_TWIST = closed_form(
    "SECTION_TWIST", ANY, shaft.section_twist, 1.2, 2.4, 80, 8.839, "kN*m, m, GPa, cm4, deg"
)
SECTION_TORQUE = closed_form(
    "SECTION_TORQUE", ANY, solid.section_torque, 60, 61.47, "MPa, cm3, kN*m"
)

_TORQUE = Argument("torque", VARIABLES["torque"].help)
_POINTS = Argument(
    "points",
    "Two columns, x and y, and perhaps a third of fillet radii. An empty row starts a hole",
)
_WALLS = Argument(
    "walls", "Five columns: x1, y1, x2, y2 of each wall's mid-line, and its thickness"
)
_WHAT = Argument(
    "what",
    "area, I, I horizontal, Ixy, principal angle, J, torsion modulus, Cw, shear centre (its "
    "distance from the centroid), or where (the stress peaks)",
)

# What may be asked of a section: its other names, its kind of quantity, and how it is found.
PROPERTIES: dict[str, tuple[str, str, Callable[[Section], float]]] = {
    "area": ("A", "area", lambda s: s.area),
    "second_moment": ("I, I vertical, Ix", "second moment", lambda s: s.second_moment),
    "second_moment_z": ("I horizontal", "second moment", lambda s: s.second_moment_z),
    "Ixy": ("product of inertia", "second moment", lambda s: s.product),
    "principal angle": ("", "angle", principal_angle),
    "section modulus": (
        "Z, Z vertical",
        "section modulus",
        lambda s: s.second_moment / max(s.top, s.bottom),
    ),
    "Z horizontal": ("", "section modulus", lambda s: s.second_moment_z / max(s.near, s.far)),
    "torsion_constant": ("J", "second moment", lambda s: s.torsion_constant),
    "torsion_modulus": ("Wt", "section modulus", lambda s: s.torsion_modulus),
    "Cw": ("warping constant, Iw", "warping constant", lambda s: warping_of(s).constant),
    "Wno": ("", "area", lambda s: sectorial_peaks(s)[0]),
    "Sw": ("", "second moment", lambda s: sectorial_peaks(s)[1]),
    "shear centre": ("shear center", "size", lambda s: abs(warping_of(s).shear_centre)),
}
_NAMES = {name: others for name, (others, _, _) in PROPERTIES.items()} | {"peak_at": "where"}


def _section(design: Design) -> Section:
    from torsion_xl.kinds.common.sections import drawn_section

    if design.problems:
        raise BadInput(*design.problems)
    return drawn_section(*design.tables.values())


def _drawn(name: str, cells: object, units: object) -> Tables[Section]:
    choice = choice_of(units)
    choice.check_names(("torque", name))
    columns = ("x", "y", "fillet", "x1", "y1", "x2", "y2", "thickness")
    of_table = [
        (column, unit) for given, unit in choice.named if given == name for column in columns
    ]
    if of_table:
        choice = Choice(choice.listed, (*choice.named, *of_table))
    return Tables("member", _section, choice, **{"outline" if name == "points" else name: cells})


def _property(section: Section, what: object, reading: Reading) -> object:
    name = match_word(word("what", what), _NAMES)
    if name is None:
        raise InputError(f"{quoted(what)} is not a property; use {_WHAT.help}")
    if name == "peak_at":
        if isinstance(section.solved, Polygon):
            point = section.solved.peak_point
            return [[reading.result(point.real, "size"), reading.result(point.imag, "size")]]
        return section.peak_at
    _, kind, of_section = PROPERTIES[name]
    if isnan(value := of_section(section)):
        raise ImpossibleError(
            section.solved.why_unbounded
            if isinstance(section.solved, Polygon)
            else f"this section has no {what}"
        )
    return reading.result(value, kind)


def _closed(walls: object, units: object) -> Tables[Section]:
    """A gap in a cell is more often a slip than an open section, and would give a tiny J."""
    tables = _drawn("walls", walls, units)
    assert isinstance(tables.value.solved, Cells)
    if tables.value.solved.is_open.all():
        raise ImpossibleError(
            "the walls enclose no cell; check that their ends meet, or use CELLS_PROPERTY for an "
            "open section"
        )
    return tables


def _stress(tables: Tables[Section], torque: object, per_torque: float) -> object:
    reading = tables.reading()
    magnitude = abs(reading.number("torque", "torque", torque))
    tables.check(reading)
    return reading.result(magnitude * per_torque, "stress")


@declare(ANY, _POINTS, UNITS, example=("@outline", _J))
def POLYGON_J(points: object, units: object) -> object:
    """Torsion constant of any polygon, with holes, solved numerically to 0.1 %."""
    return POLYGON_PROPERTY("J", points, units)


@declare(ANY, _TORQUE, _POINTS, UNITS, example=(5, "@outline", _TAU))
def POLYGON_TAU(torque: object, points: object, units: object) -> object:
    """Greatest shear stress in any polygon, to 0.5 %. Inside corners need a fillet radius."""
    tables = _drawn("points", points, units)
    assert isinstance(tables.value.solved, Polygon)
    peak = tables.value.solved.peak_stress
    return each(lambda cell: _stress(tables, cell, peak), torque)


@declare(ANY, _WHAT, _POINTS, UNITS, example=("area", "@outline", "mm, cm2"))
def POLYGON_PROPERTY(what: object, points: object, units: object) -> object:
    """A property of any polygon. "where" gives x and y of the greatest stress, in two cells."""
    tables = _drawn("points", points, units)
    return _property(tables.value, single(what, "what"), tables.reading())


@declare(THIN, _WALLS, UNITS, example=("@cell walls", _J))
def CELLS_J(walls: object, units: object) -> object:
    """Torsion constant of a thin-walled section of one or more closed cells."""
    tables = _closed(walls, units)
    return _property(tables.value, "J", tables.reading())


@declare(THIN, _TORQUE, _WALLS, UNITS, example=(20, "@cell walls", _TAU))
def CELLS_TAU(torque: object, walls: object, units: object) -> object:
    """Greatest shear stress in a thin-walled section of one or more closed cells."""
    tables = _closed(walls, units)
    return each(lambda cell: _stress(tables, cell, 1 / tables.value.torsion_modulus), torque)


@declare(THIN, _TORQUE, _WALLS, UNITS, example=(20, "@cell walls", _TAU))
def CELLS_WALL_TAU(torque: object, walls: object, units: object) -> object:
    """Shear stress in each wall of a section of closed cells, as a column."""
    tables = _closed(walls, units)
    assert isinstance(tables.value.solved, Cells)
    return [
        [_stress(tables, single(torque, "torque"), stress)]
        for stress in tables.value.solved.wall_stresses()
    ]


@declare(THIN, _WHAT, _WALLS, UNITS, example=("I", "@cell walls", _J))
def CELLS_PROPERTY(what: object, walls: object, units: object) -> object:
    """A property of any thin-walled section, closed or open."""
    tables = _drawn("walls", walls, units)
    return _property(tables.value, single(what, "what"), tables.reading())


@declare(
    ANY,
    _WHAT,
    Argument("shape", ", ".join(SHAPES)),
    Argument("first", "Height, diameter or side"),
    Argument("second", "Width or bore", True),
    Argument("web", VARIABLES["web"].help, True),
    Argument("flange", VARIABLES["flange"].help, True),
    UNITS,
    example=("torsion modulus", "rectangle", 100, 50, None, None, "mm, cm3"),
)
def SECTION_PROPERTY(
    what: object,
    shape: object,
    first: object,
    second: object,
    web: object,
    flange: object,
    units: object,
) -> object:
    """A property of a standard shape. The sizes follow the order of that shape's _J function."""
    from torsion_xl.kinds.common.sections import standard_shape, unknown_shape

    choice = choice_of(units)
    arguments = ("first", "second", "web", "flange")
    choice.check_names(arguments)

    def one(what: object, shape: object, *cells: object) -> object:
        name = standard_shape(word("shape", shape))
        if name is None:
            raise unknown_shape(str(shape), {})
        known, reading = SHAPES[name], Reading(choice)
        if not all(map(is_empty, cells[len(known.sizes) :])):
            raise InputError(f"the shape '{name}' has only these sizes: {', '.join(known.sizes)}")
        sizes = {
            size: reading.number(
                arguments[i], "size", cells[i], None if i < known.constant.required else 0.0
            )
            for i, size in enumerate(known.sizes)
        }
        reading.check()
        try:
            return _property(shaped_section(name, **sizes), what, reading)
        except BrokenRule as error:
            raise ImpossibleError(
                error.explain(dict(zip(known.sizes, map(read_text, cells), strict=False)))
            ) from None

    return each(one, what, shape, first, second, web, flange, required=3)


@declare(
    ANY,
    Argument("name", "Such as W10x49, HSS6x4x1/4, IPE 300, HEA 300 or RHS 200x100x8 hot"),
    Argument(
        "property",
        "height, width, web, flange, area, I, I horizontal, Z, J, torsion modulus, Cw, Wno, Sw, "
        "shear centre (its distance from the centroid) or mass (per length)",
    ),
    Argument("unit", "Unit of the result; empty for text with its unit", True),
    example=("IPE 300", "Cw", "cm6"),
)
def STEEL(name: object, property: object, unit: object) -> object:
    """A size or a property of a rolled or hollow steel section, by its name."""
    from torsion_xl.data.steel import steel  # the tables load only when they are asked for

    def one(name: object, property: object, unit: object) -> object:
        found = steel(word("name", name))
        own = {size: (value, "size") for size, value in found.section.sizes.items()}
        if "diameter" in own:
            own["web"] = (own["diameter"][0] - own["bore"][0]) / 2, "size"
        if "radius" in found.row:
            own["root radius"] = found.row["radius"] / 1e3, "size"
        own |= {"mass": (found.mass, "line mass"), "shear centre": (found.shear_centre, "size")}
        others = {
            "height": "depth, h, d",
            "width": "b, bf",
            "web": "tw, wall, thickness, t",
            "flange": "tf",
            "mass": "weight",
        }
        key = match_word(
            word("property", property), {each: others.get(each, "") for each in own} | _NAMES
        )
        if key is None or key == "peak_at":
            raise InputError(
                f"{quoted(property)} is not a property of {found.name}; use {', '.join(own)}, "
                "area, I, I horizontal, Z, J, torsion modulus, Cw, Wno or Sw"
            )
        value, kind = own.get(key) or (PROPERTIES[key][2](found.section), PROPERTIES[key][1])
        if isnan(value):
            raise ImpossibleError(f"{found.name} has no {property}")
        if not is_empty(unit):
            return value / parse_unit(read_text(unit), kind).factor
        return Reading(
            NO_CHOICE, True, [("size", parse_unit("in" if "weight" in found.row else "mm"))]
        ).result(value, kind)

    return each(one, name, property, unit, required=2)
