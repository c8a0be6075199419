"""What is worked out of a section only when it is asked for: stress points and warping."""

from dataclasses import replace
from functools import lru_cache
from math import atan2, isnan, nan, pi
from typing import NamedTuple

import numpy as np

from .cells import Cells
from .distribution import faces_of, outline_of
from .points import StressPoints, Warping, round_points, solid_points
from .polygon.cuts import Cuts
from .polygon.geometry import Points, edges, encloses, moments, third_moment
from .polygon.solver import Polygon, solve_polygon
from .polygon.warping import warped
from .sections import Section, shaped_section
from .shapes import SHAPES
from .terms import Array
from .walls import ThinSection, standard_walls

ROUND_POINTS = round_points()
# A shape and its sizes, or the solution of a drawn section.
_Key = tuple[str, tuple[tuple[str, float], ...], Polygon | Cells | None]


def _key(section: Section) -> _Key:
    return section.shape, tuple(section.sizes.items()), section.solved


def has_outline(section: Section) -> bool:
    if isinstance(section.solved, Cells):
        return section.solved.is_connected
    return section.shape in SHAPES or section.solved is not None


@lru_cache(maxsize=512)
def _thin(key: _Key) -> ThinSection | None:
    shape, sizes, solved = key
    if isinstance(solved, Cells):
        return ThinSection(solved)
    is_thin = shape in SHAPES and SHAPES[shape].walls != "solid"
    return standard_walls(shape, dict(sizes)) if is_thin else None


def warping_of(section: Section) -> Warping:
    """Cw is as typed or tabulated, or else that of the shape; NaN if there is neither."""
    found = _warping(_key(section)) if has_outline(section) else Warping(nan, 0j)
    typed = section.warping_constant
    return found if isnan(typed) else replace(found, constant=typed)


@lru_cache(maxsize=512)
def _warping(key: _Key) -> Warping:
    shape, sizes, solved = key[0], dict(key[1]), key[2]
    if thin := _thin(key):
        if shape not in ("tee", "angle"):
            return thin.warping
        # Plates that meet in one line warp only through their thickness.
        height, width, web, flange = (sizes[name] for name in SHAPES[shape].sizes)
        flat = width**3 / 4 if shape == "tee" else (width - web / 2) ** 3
        return replace(
            thin.warping, constant=(flat * flange**3 + ((height - flange / 2) * web) ** 3) / 36
        )
    if shape == "round":
        return Warping(0.0, 0j)
    if shape == "ellipse":
        a, b = sizes["height"] / 2, sizes["width"] / 2
        return Warping(((a**2 - b**2) / (a**2 + b**2)) ** 2 * pi * (a * b) ** 3 / 24, 0j)
    if not isinstance(solved, Polygon):
        solved = solve_polygon([(p.real, p.imag) for p in SHAPES[shape].outline(**sizes)[0]])
    return warped(solved).warping


class Wagner(NamedTuple):
    """∫σ·r² dA about the shear centre, per unit of each action. It stiffens or softens twist."""

    shear_centre: complex  # from the centroid
    of_axial: float
    of_moment: float
    of_moment_z: float
    of_bimoment: float


def wagner_of(section: Section) -> Wagner:
    """A section that is given only by its properties is taken as symmetric about both axes."""
    polar = section.second_moment + section.second_moment_z
    if section.shape in ("round", "rectangle", "ellipse", "box", "I") or not has_outline(section):
        return Wagner(0j, polar / section.area, 0.0, 0.0, 0.0)
    centre, third, sectorial = _asymmetry(_key(section))
    x, y, product = centre.real, centre.imag, section.product
    weighted = third - 2 * complex(
        section.second_moment_z * x + product * y, product * x + section.second_moment * y
    )
    gradients = stress_gradient(section, np.array([1.0, 0.0]), np.array([0.0, 1.0]))
    of_moment, of_moment_z = (gradients * weighted.conjugate()).real.tolist()
    constant = resisting_constant(section)
    of_bimoment = sectorial / constant if constant > 0 else 0.0
    return Wagner(
        centre, polar / section.area + abs(centre) ** 2, of_moment, of_moment_z, of_bimoment
    )


@lru_cache(maxsize=512)
def _asymmetry(key: _Key) -> tuple[complex, complex, float]:
    thin = _thin(key)
    third = third_moment(outline_of(Section(key[0], dict(key[1]), solved=key[2])))
    return _warping(key).shear_centre, third, thin.sectorial_spread() if thin else 0.0


def resisting_constant(section: Section) -> float:
    """The Cw that a member's analysis uses: 0 for solid, closed, tee and angle sections."""
    if not isnan(section.warping_constant) and not section.name:
        return section.warping_constant
    is_open = section.walls == "open" and section.shape not in ("tee", "angle")
    if isinstance(section.solved, Polygon) and len(section.solved.loops) == 1:
        is_open = section.torsion_constant < 0.2 * (section.second_moment + section.second_moment_z)
    return warping_of(section).constant if is_open else 0.0


def stress_points(
    section: Section, twisted: bool = True, warps: bool = False
) -> StressPoints | None:
    """None where the shape is not known. A round section's are for unit sizes."""
    if section.shape == "round":
        return ROUND_POINTS
    if not has_outline(section):
        return None
    points = _points(_key(section), twisted, warps and resisting_constant(section) > 0)
    sectorial, flow = points.sectorial, points.of_warping
    if not isnan(section.sectorial_area) and sectorial.any():
        sectorial = sectorial * section.sectorial_area / np.abs(sectorial).max()
    if not isnan(section.sectorial_moment) and flow.any() and "flange" in section.sizes:
        flow = flow * section.sectorial_moment / _moment_in_flanges(points, section)
    over_mean = points.over_mean * (section.walls == "closed")
    return replace(points, sectorial=sectorial, of_warping=flow, over_mean=over_mean)


@lru_cache(maxsize=512)
def _points(key: _Key, twisted: bool, warps: bool) -> StressPoints:
    if thin := _thin(key):
        return thin.points()
    shape, sizes, solved = key
    section = Section(shape, solved=solved) if solved else shaped_section(shape, **dict(sizes))
    found = moments(outline_of(section))
    loops = [loop - found.centroid for loop in outline_of(section)]
    level, upright = Cuts(loops), Cuts([1j * loop for loop in loops])
    at = np.r_[level.points, -1j * upright.points]
    faces: Array = np.zeros(len(at))
    if twisted:
        lines = faces_of(section)
        middles = (lines.start + lines.end) / 2 - found.centroid
        at = np.append(at, middles[lines.share.argmax()])
        faces = _nearest(at, middles, lines.share)
    inertia = [[found.horizontal, found.product], [found.product, found.vertical]]
    vertical, horizontal = (complex(*g) for g in np.linalg.solve(inertia, [[0, 1], [-1, 0]]).T)
    shear, shear_z = 1j * level.stress(vertical, at.imag), upright.stress(1j * horizontal, at.real)
    points = solid_points(
        at,
        np.asarray(shear, complex),
        np.asarray(shear_z, complex),
        np.zeros(len(at), complex),
        faces,
    )
    if warps and isinstance(solved, Polygon):
        points = replace(
            points, sectorial=_nearest(at, warped(solved).at, warped(solved).sectorial)
        )
    return points


def fitted_to_fibres(points: StressPoints, section: Section) -> Points:
    """The points' places, stretched to the section's extreme fibres, which a typed Z moves."""
    x, y = points.at.real, points.at.imag
    x = x * np.where(x > 0, section.far / x.max(), -section.near / x.min())
    return x + 1j * y * np.where(y > 0, section.top / y.max(), -section.bottom / y.min())


def stress_gradient(section: Section, moment: Array, moment_z: Array) -> Points:
    """Of the bending stress across the section as it is drawn, about any axes."""
    vertical, horizontal, product = section.second_moment, section.second_moment_z, section.product
    across = vertical * moment_z + product * moment
    return (across - 1j * (horizontal * moment + product * moment_z)) / (
        vertical * horizontal - product**2
    )


def _nearest(points: Points, known: Points, values: Array) -> Array:
    return values[[np.abs(known - point).argmin() for point in points]]


def _moment_in_flanges(points: StressPoints, section: Section) -> float:
    in_flanges = np.array(["web" not in name for name in points.names])
    return float(np.abs(points.of_warping[in_flanges]).max()) * section.sizes["flange"]


def sectorial_peaks(section: Section) -> tuple[float, float]:
    """Wno, the greatest sectorial coordinate, and Sw, its first moment.

    Sw is the greatest in the flanges, as tables give it, or else that where the stress peaks.
    """
    points, thin = stress_points(section, False, True), _thin(_key(section))
    if points is None:
        return section.sectorial_area, section.sectorial_moment
    coordinate = float(np.abs(points.sectorial).max())
    if section.shape in ("I", "channel"):
        return coordinate, _moment_in_flanges(points, section)
    peak = int(np.abs(points.of_warping).argmax())
    thickness = thin.cells.thickness[thin.names.index(points.names[peak])] if thin else nan
    return coordinate, float(abs(points.of_warping[peak]) * thickness)


def surface_factor(section: Section) -> float:
    """The torsional stress on the surface of closed walls, over Bredt's mean."""
    if section.walls != "closed":
        return 1.0
    if isinstance(section.solved, Cells):
        means, thickness = section.solved.stress, section.solved.thickness * ~section.solved.is_open
        means = means / means.max()
    else:
        sizes = [t for _, t in section.plates] or [section.sizes["web"], section.sizes["flange"]]
        thickness = np.array(sizes)
        means = thickness.min() / thickness
    return float((means + thickness * section.torsion_modulus / section.torsion_constant).max())


def neutral_cut(section: Section, plane: str) -> tuple[float, float]:
    """The first moment of area beyond the neutral axis, and the width there."""
    if section.shape not in SHAPES and not isinstance(section.solved, Polygon):
        return nan, nan
    centroid = moments(outline_of(section)).centroid
    cuts = Cuts([(loop - centroid) * (1j if plane == "z" else 1) for loop in outline_of(section)])
    middle = np.abs(cuts.levels).argmin()
    return float(cuts.first_moments[middle].imag), float(cuts.widths[middle])


def fits_inside(inner: Section, outer: Section) -> bool:
    """Whether, with their centroids together, one lies in a hole of the other."""
    if isinstance(outer.solved, Cells) or outer.plates:
        return outer.walls == "closed" and not (inner.top > outer.top or inner.far > outer.far)
    if inner.plates:
        return len(outline_of(outer)) > 1
    own, other = (outline_of(section) for section in (inner, outer))
    corners = (edges(own)[0] - moments(own).centroid) * (1 - 1e-3) + moments(other).centroid
    return any(all(encloses(hole, point) for point in corners) for hole in other[1:])


def principal_angle(section: Section) -> float:
    """From the horizontal to the major axis, anticlockwise as the section is drawn."""
    return atan2(-2 * section.product, section.second_moment - section.second_moment_z) / 2 + 0.0
