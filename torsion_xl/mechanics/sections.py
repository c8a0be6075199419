"""A cross-section as a member needs it, from a shape, an outline, walls or plates."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import inf, isnan, nan, pi
from typing import Any

import numpy as np

from . import combined, thin
from .cells import Cells, solve_cells
from .errors import InputError
from .polygon.geometry import Points, edges, moments
from .polygon.outline import Loop
from .polygon.solver import Polygon, solve_polygon
from .quantities import METRE, PLAIN, all_in_si, in_si
from .shapes import ROUND, SHAPES

Size = Any  # a float, or a pint quantity
_IN_METRES: Mapping[str, str] = defaultdict(lambda: METRE)


@dataclass(eq=False, slots=True)
class Section:
    """What is not known is NaN. `_z` is for bending in the horizontal plane."""

    shape: str = ""
    sizes: Mapping[str, float] = field(default_factory=dict)
    area: float = nan
    torsion_constant: float = nan
    torsion_modulus: float = nan  # torque per unit of peak shear stress
    second_moment: float = nan
    second_moment_z: float = nan
    # Distances from the centroid to the extreme fibres.
    top: float = nan
    bottom: float = nan
    near: float = nan
    far: float = nan
    shear_area: float = nan  # shear force per unit of the peak stress that it causes
    is_skew: bool = False  # its principal axes are not vertical and horizontal
    walls: str = "solid"
    stoutness: float = 0.0
    peak_at: str = ""
    solved: Polygon | Cells | None = None
    plates: Sequence[tuple[float, float]] = ()
    product: float = 0.0  # Ixy, with x to the right and y up as the section is drawn
    # Cw, Wno and Sw, where they are typed or tabulated. Otherwise they follow from the shape.
    warping_constant: float = nan
    sectorial_area: float = nan
    sectorial_moment: float = nan
    name: str = ""  # in a catalogue

    @property
    def hollow(self) -> float:
        """The diameter of the largest bar that fits on the axis; infinite where not known."""
        if self.shape == "round":
            return self.sizes["bore"]
        return 0.0 if self.shape in ("rectangle", "ellipse", "triangle") else inf


def round_section(diameter: Size, bore: Size = 0.0) -> Section:
    """A solid or hollow round section. Quantities are turned into metres.

    >>> round(round_section(10, bore=8).area, 2)
    28.27
    """
    if not (type(diameter) in PLAIN and type(bore) in PLAIN):
        diameter, bore = all_in_si({"diameter": diameter, "bore": bore}, _IN_METRES).values()
    if not 0 <= bore < diameter:
        ROUND.constant(diameter, bore)  # which says what is wrong, but is slow for a long shaft
    polar = ROUND.constant.function(diameter, bore)
    radius, second_moment = diameter / 2, polar / 2
    section = Section(
        "round",
        {"diameter": diameter, "bore": bore},
        combined.round_area.function(diameter, bore),
        polar,
        polar / radius,
        second_moment,
        second_moment,
        radius,
        radius,
        radius,
        radius,
        12 * second_moment / (diameter * (diameter + bore) + bore * bore),  # I·t/Q
    )
    section.peak_at = ROUND.peak_at  # a keyword would slow the call by a fifth
    return section


def shaped_section(shape: str, **sizes: Size) -> Section:
    """A standard shape by its overall sizes.

    >>> shaped_section("rectangle", height=25, width=10).area
    250.0
    """
    if shape not in SHAPES:
        raise InputError(f"'{shape}' is not a shape; use one of {', '.join(SHAPES)}")
    known = SHAPES[shape]
    if not set(known.sizes[: known.constant.required]) <= set(sizes) <= set(known.sizes):
        raise InputError(f"the shape '{shape}' has these sizes: {', '.join(known.sizes)}")
    sizes = all_in_si(sizes, _IN_METRES)
    if shape == "round":
        return round_section(**sizes)
    torsion = Section(
        shape,
        sizes,
        torsion_constant=known.constant(**sizes),
        torsion_modulus=1 / known.stress(1.0, **sizes),
        walls=known.walls,
        stoutness=float(known.stoutness(**sizes)) if known.stoutness else 0.0,
        peak_at=known.peak_at,
    )
    # Curved outlines are drawn with chords, so their properties come from closed forms.
    if shape == "slit tube":
        tube = round_section(**sizes)
        return _symmetric(
            torsion, tube.area, tube.second_moment, tube.second_moment, tube.top, tube.top
        )
    if shape == "ellipse":
        y, z = sizes["height"] / 2, sizes["width"] / 2
        area = pi * y * z
        section = _symmetric(torsion, area, area * y**2 / 4, area * z**2 / 4, y, z)
        return replace(section, shear_area=area * 3 / 4)
    section = with_outline(torsion, known.outline(**sizes))
    return replace(section, shear_area=section.area * 2 / 3) if shape == "rectangle" else section


def polygon_section(outline: Loop, holes: Sequence[Loop] = ()) -> Section:
    """Any outline of (x, y) or (x, y, fillet radius) points, with y up.

    >>> round(polygon_section([(0, 0), (10, 0), (10, 10), (0, 10)]).torsion_constant)
    1406
    """
    polygon = solve_polygon(_in_metres(outline), [_in_metres(hole) for hole in holes])
    torsion = Section(
        "polygon",
        torsion_constant=polygon.torsion_constant,
        torsion_modulus=nan if len(polygon.sharp) else 1 / polygon.peak_stress,
        peak_at="at the point marked on the section",
        solved=polygon,
    )
    return with_outline(torsion, polygon.loops)


def cells_section(walls: Sequence[Sequence[float]]) -> Section:
    """Thin walls, open or closed, from their mid-lines: each (x1, y1, x2, y2, thickness).

    >>> round(cells_section([(0, 0, 30, 0, 1), (0, 0, 0, 30, 1)]).torsion_constant)
    20
    """
    cells = solve_cells(_in_metres(walls))
    spread = np.ptp(cells.nodes.real), np.ptp(cells.nodes.imag)
    worst = np.argmax(cells.stress >= cells.stress.max() * (1 - 1e-9))
    torsion = Section(
        "cells",
        torsion_constant=cells.torsion_constant,
        torsion_modulus=float(1 / cells.stress.max()),
        walls="open" if cells.is_open.all() else "closed",
        stoutness=float(cells.thickness.max() / (min(spread) or max(spread))),
        peak_at=f"in wall {cells.wall[worst] + 1}",
        solved=cells,
    )
    return with_outline(torsion, wall_outlines(cells))


def wall_outlines(cells: Cells) -> list[Points]:
    along = cells.end - cells.start
    side = 0.5j * cells.thickness * along / np.abs(along)
    corners = [cells.start - side, cells.end - side, cells.end + side, cells.start + side]
    return list(np.stack(corners, axis=1))


def plates_section(plates: Sequence[tuple[float, float]], enclosed_area: float = nan) -> Section:
    """Plates of (length, thickness): an open section, or one cell if they enclose an area.

    >>> plates_section([(30, 1), (30, 1)]).torsion_constant
    20.0
    """
    plates = [(length, thickness) for length, thickness in _in_metres(plates)]
    enclosed_area = in_si("enclosed area", enclosed_area, "meter ** 2")
    lengths, thicknesses = [s for s, _ in plates], [t for _, t in plates]
    section = Section("plates", area=sum(s * t for s, t in plates), plates=tuple(plates))
    if isnan(enclosed_area):
        return replace(
            section,
            torsion_constant=thin.open_j(lengths, thicknesses),
            torsion_modulus=1 / thin.open_tau(1.0, lengths, thicknesses),
            walls="open",
            stoutness=max(t / s for s, t in plates),
            peak_at="on the faces of the thickest plate",
        )
    return replace(
        section,
        sizes={"area": enclosed_area},
        torsion_constant=thin.closed_j(enclosed_area, lengths, thicknesses),
        torsion_modulus=1 / thin.closed_tau(1.0, enclosed_area, lengths, thicknesses),
        walls="closed",
        stoutness=max(thicknesses) * sum(lengths) / (4 * enclosed_area),
        peak_at="in the thinnest wall",
    )


def _in_metres(rows: Sequence[Sequence[Size]]) -> list[list[float]]:
    named = {
        f"row {i + 1}, value {j + 1}": x for i, row in enumerate(rows) for j, x in enumerate(row)
    }
    values = iter(all_in_si(named, _IN_METRES).values())
    return [[next(values) for _ in row] for row in rows]


def _symmetric(
    section: Section, area: float, vertical: float, horizontal: float, y: float, z: float
) -> Section:
    return replace(
        section,
        area=area,
        second_moment=vertical,
        second_moment_z=horizontal,
        top=y,
        bottom=y,
        near=z,
        far=z,
    )


def with_outline(section: Section, loops: Sequence[Points]) -> Section:
    found = moments(loops)
    corners = edges(loops)[0] - found.centroid
    is_skew = abs(found.product) > 1e-3 * (found.vertical * found.horizontal) ** 0.5
    return replace(
        section,
        area=found.area,
        second_moment=found.vertical,
        second_moment_z=found.horizontal,
        top=float(corners.imag.max()),
        bottom=float(-corners.imag.min()),
        near=float(-corners.real.min()),
        far=float(corners.real.max()),
        is_skew=is_skew,
        product=found.product if is_skew else 0.0,
    )
