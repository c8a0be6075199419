"""Rolled and hollow steel sections, with their fillets and rounded corners."""

from dataclasses import replace
from math import pi, sqrt

from .errors import ImpossibleError, InputError
from .polygon.geometry import turns
from .polygon.outline import prepare
from .sections import Section, shaped_section, with_outline
from .shapes import SHAPES


def with_root_radius(section: Section, radius: float) -> Section:
    """J with fillets, by El Darwish and Johnston's fits for parallel flanges."""
    if section.shape not in ("I", "channel", "tee", "angle"):
        raise InputError("Root radius is for an I, a channel, a tee or an angle; clear it")
    height, width, web, flange = (section.sizes[name] for name in SHAPES[section.shape].sizes)
    w, r = web / flange, radius / flange
    if not (0.2 <= w <= 1.1 and 0 <= r <= 2.1):
        raise ImpossibleError(
            "the fit for J with fillets needs a web of 0.2 to 1.1 flanges, and a Root radius of "
            "at most 2.1; type J, or draw the section in an Outline table"
        )
    if section.shape in ("I", "tee"):
        alpha = -0.042 + 0.2204 * w + 0.1355 * r - 0.0865 * w * r - 0.0725 * w**2
        circle = ((flange + radius) ** 2 + web * (radius + web / 4)) / (2 * radius + flange)
    else:
        alpha = -0.0908 + 0.2621 * w + 0.1231 * r - 0.0752 * w * r - 0.0945 * w**2
        circle = 2 * (
            3 * radius + web + flange - sqrt(2 * (2 * radius + web) * (2 * radius + flange))
        )
    flanges = 2 if section.shape in ("I", "channel") else 1
    plates = (flanges * width * flange**3 + (height - flanges * flange) * web**3) / 3
    tips = {"tee": 2 * flange**4 + web**4, "angle": flange**4 + web**4}.get(
        section.shape, 4 * flange**4
    )
    constant = plates + flanges * alpha * circle**4 - 0.105 * tips
    return replace(section, torsion_constant=constant, torsion_modulus=constant / max(web, flange))


def rolled_section(shape: str, radius: float, **sizes: float) -> Section:
    """The fillets count in its area and second moments too."""
    section = with_root_radius(shaped_section(shape, **sizes), radius)
    (loop,) = SHAPES[shape].outline(**sizes)
    corners = [
        (p.real, p.imag, radius * (turn < 0)) for p, turn in zip(loop, turns(loop), strict=True)
    ]
    return with_outline(section, prepare([corners]))


def corner_radii(wall: float, is_hot: bool) -> tuple[float, float]:
    """Outside and inside a hollow section, in metres."""
    outer = wall * (1.5 if is_hot else 2 if wall <= 0.006001 else 2.5 if wall <= 0.010001 else 3)
    return outer, wall if is_hot else outer - wall


def hollow_section(height: float, width: float, wall: float, is_hot: bool) -> Section:
    """By EN 10210-2 if hot finished, and EN 10219-2 if cold formed. Sizes are in metres."""
    section = shaped_section("box", height=height, width=width, web=wall, flange=wall)
    outer, inner = corner_radii(wall, is_hot)
    loops = SHAPES["box"].outline(**section.sizes)
    corners = [
        [(p.real, p.imag, radius) for p in loop]
        for loop, radius in zip(loops, (outer, inner), strict=True)
    ]
    mean = (outer + inner) / 2
    perimeter = 2 * (height + width - 2 * wall) - 2 * mean * (4 - pi)
    enclosed = (height - wall) * (width - wall) - mean**2 * (4 - pi)
    flow = 2 * enclosed * wall / perimeter
    constant = wall**3 * perimeter / 3 + 2 * flow * enclosed
    # This torsion modulus is for the surface already, so its walls are not plain "closed".
    section = replace(
        section,
        torsion_constant=constant,
        torsion_modulus=constant / (wall + flow / wall),
        walls="thick closed",
        stoutness=0.0,
    )
    return with_outline(section, prepare(corners))
