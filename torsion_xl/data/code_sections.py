"""A section of the catalogue, or one that is typed like it, as a steel code needs it."""

import re
from dataclasses import replace
from math import isnan, nan

from ..mechanics.codes import aisc, eurocode, moduli
from ..mechanics.codes.common import CodeSection, NotCovered
from ..mechanics.rolled import corner_radii, rolled_section
from ..mechanics.section_details import warping_of
from ..mechanics.sections import Section
from .steel import INCH, steel
from .steel_codes import EUROCODE

_OTHERS = {"tee": "a tee", "angle": "an angle", "round": "a solid bar", "rectangle": "a solid bar"}
_MOST_YIELD = {True: 460e6, False: 690e6}  # by whether the code is EN 1993
_SIZES = ("height", "width", "web", "flange")


def is_lying(section: Section) -> bool:
    """Whether its major axis is the upright one, as in RHS 100x200x8."""
    return section.shape == "box" and section.sizes["width"] > section.sizes["height"]


def is_named_hot(name: str) -> bool:
    """A round tube that does not say so is taken as cold formed, which is weaker as a strut."""
    return bool(re.search(r"(?i)hot|HF", name))


def code_section(section: Section, radius: float = nan, is_hot: bool = False) -> CodeSection:
    """With no material yet. `radius` is a typed Root radius, and `is_hot` is of a round tube."""
    _check_covered(section, radius)
    row = steel(section.name).row if section.name else {}
    radius = row.get("radius", radius * 1e3) / 1e3
    if section.shape == "round":
        diameter, bore = section.sizes["diameter"], section.sizes["bore"]
        sizes = [diameter, diameter, *[(diameter - bore) / 2] * 2]
        plastic = (moduli.of_tube(diameter, bore),) * 2
    else:
        sizes = [section.sizes[name] for name in _SIZES]
        is_hot = bool(row.get("is_hot", section.shape != "box"))
        if "Zx" in row:
            plastic, radius = (row["Zx"] * INCH**3, row["Zy"] * INCH**3), row["k"] * INCH - sizes[3]
        elif section.shape == "box":
            walls = sizes[2], *corner_radii(sizes[2], is_hot)
            high, wide = sizes[:2]
            plastic = moduli.of_box(high, wide, *walls), moduli.of_box(wide, high, *walls)
        else:
            of_shape = moduli.of_i if section.shape == "I" else moduli.of_channel
            plastic = of_shape(sizes[0], sizes[1], sizes[2], sizes[3], radius)
    if not row and section.shape != "round":  # its area and second moments have no fillets yet
        section = rolled_section(section.shape, radius, **dict(zip(_SIZES, sizes, strict=True)))
    inertias = section.second_moment, section.second_moment_z
    elastic = (
        inertias[0] / max(section.top, section.bottom),
        inertias[1] / max(section.near, section.far),
    )
    if is_lying(section):
        sizes[:2], inertias = sizes[1::-1], inertias[::-1]
        elastic, plastic = elastic[::-1], plastic[::-1]
    is_open, centre = section.shape in ("I", "channel"), 0.0
    if section.shape == "channel":
        centre = steel(section.name).shear_centre if row else abs(warping_of(section).shear_centre)
    return CodeSection(
        section.shape,  # type: ignore[arg-type]
        *(sizes[0], sizes[1], sizes[2], sizes[3]),
        radius if is_open else 0.0,
        section.area,
        *inertias,
        *elastic,
        *plastic,
        section.torsion_constant,
        section.torsion_modulus,
        warping_of(section).constant if is_open else 0.0,
        centre,
        nan,
        nan,
        nan,
        is_hot,
    )


def _check_covered(section: Section, radius: float) -> None:
    shape = section.shape
    is_tube = shape == "round" and section.sizes["bore"] > 0
    if not (is_tube or shape in ("I", "channel", "box")):
        what = _OTHERS.get(shape, "a drawn section, or one given by its properties")
        raise NotCovered(f"it is {what}, and we cover only rolled I sections, channels and tubes")
    if shape == "box" and not section.name:
        raise NotCovered("it is a welded box; name a hollow section, such as RHS 200x100x8 hot")
    if shape in ("I", "channel"):
        if not section.name and isnan(radius):
            raise NotCovered("it may be welded; if it is rolled, give its Root radius or its name")
        if section.second_moment_z > section.second_moment:
            raise NotCovered("it is stiffer across its flanges than along its web")


def with_material(section: CodeSection, code: str, fy: float, youngs: float = nan) -> CodeSection:
    """With the code's own moduli, or with a lower E if one is typed."""
    standard, most = eurocode if code == EUROCODE else aisc, _MOST_YIELD[code == EUROCODE]
    if fy > most * (1 + 1e-9):
        raise NotCovered(f"its yield is over {most / 1e6:g} MPa, where {code} ends")
    share = min(1.0, youngs / standard.YOUNGS) if youngs > 0 else 1.0
    return replace(
        section, fy=fy, youngs=share * standard.YOUNGS, shear_modulus=share * standard.SHEAR_MODULUS
    )
