"""Steel sections by name: AISC's shapes, IPE, HE and UPE, and European hollow sections."""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from math import isnan, nan
from pathlib import Path

from ..errors import InputError, quoted
from ..mechanics.rolled import hollow_section, rolled_section
from ..mechanics.section_details import warping_of
from ..mechanics.sections import Section, round_section, shaped_section

INCH, DENSITY = 0.0254, 7850.0
_SHAPES = {
    "C": "channel",
    "MC": "channel",
    "UPE": "channel",
    "WT": "tee",
    "L": "angle",
    "HSS": "box",
}
FAMILIES = (
    "W",
    "M",
    "S",
    "HP",
    "C",
    "MC",
    "WT",
    "L",
    "HSS",
    "PIPE",
    "IPE",
    "HE",
    "HEA",
    "HEB",
    "HEM",
    "UPE",
)
_PREFIXES = (*FAMILIES, "RHS", "SHS", "CHS", "UB", "UC", "PFC")
_NAME = re.compile(rf"({'|'.join(sorted(_PREFIXES, key=len, reverse=True))})[ -]*([\d.].*)")
_FINISH = re.compile(r"[ ,(]*(HOT|COLD|HF|CF)(?:[ -]?(?:FINISHED|ROLLED|FORMED))?\)?$")
_Key = tuple[str, tuple[float, ...], str]


@dataclass(frozen=True, eq=False)
class Steel:
    """`row` is its line in a table, in that table's units."""

    name: str
    family: str
    row: Mapping[str, float]

    @cached_property
    def section(self) -> Section:
        row, shape = self.row, _SHAPES.get(self.family, "I")
        is_aisc = "weight" in row
        sizes = {
            key: row.get(key, nan) * (INCH if is_aisc else 1e-3)
            for key in ("height", "width", "web", "flange")
        }
        if isnan(sizes["width"]):
            found = round_section(sizes["height"], sizes["height"] - 2 * sizes["web"])
        elif "is_hot" in row:
            found = hollow_section(
                sizes["height"], sizes["width"], sizes["web"], bool(row["is_hot"])
            )
        elif is_aisc:
            found = self._tabulated(shaped_section(shape, **sizes))
        else:
            found = rolled_section(shape, row["radius"] / 1e3, **sizes)
        return replace(found, name=self.name, stoutness=0.0)

    def _tabulated(self, plain: Section) -> Section:
        row, height, width = self.row, plain.sizes["height"], plain.sizes["width"]
        fibre, side = row["Ix"] / row["Sx"] * INCH, row["Iy"] / row["Sy"] * INCH
        # A modulus is for the farther fibre: a tee's stem, and the toes of an angle or a channel.
        upright = {"tee": (height - fibre, fibre), "angle": (fibre, height - fibre)}
        top, bottom = upright.get(plain.shape, (fibre, fibre))
        thickest = max(row["web"], row["flange"])
        return replace(
            plain,
            area=row["area"] * INCH**2,
            torsion_constant=row["J"] * INCH**4,
            torsion_modulus=(row["J"] / thickest if isnan(row["C"]) else row["C"]) * INCH**3,
            second_moment=row["Ix"] * INCH**4,
            second_moment_z=row["Iy"] * INCH**4,
            top=top,
            bottom=bottom,
            near=width - side if plain.shape in ("channel", "angle") else side,
            far=side,
            product=(row["Iz"] - row["Ix"]) * row["tan"] * INCH**4 if plain.product else 0.0,
            warping_constant=row["Cw"] * INCH**6,
            sectorial_area=row["Wno"] * INCH**2,
            sectorial_moment=row["Sw"] * INCH**4,
        )

    @property
    def mass(self) -> float:
        """In kg/m."""
        return (
            self.row["weight"] * 0.45359237 / 0.3048
            if "weight" in self.row
            else self.section.area * DENSITY
        )

    @property
    def shear_centre(self) -> float:
        """Its distance from the centroid."""
        tabulated = (self.row.get("eo", nan) + self.row.get("x", nan)) * INCH
        return abs(warping_of(self.section).shear_centre) if isnan(tabulated) else tabulated

    @property
    def reference(self) -> str:
        """Where a checker finds its sizes, short enough for a margin."""
        if "is_hot" in self.row:
            return "EN 10210-2" if self.row["is_hot"] else "EN 10219-2"
        return "AISC Shapes Database" if "weight" in self.row else "EN 10365"

    @property
    def source(self) -> str:
        if "weight" in self.row:
            return "the AISC Shapes Database v16.0"
        return (
            "its dimensions, with fillets" if "radius" in self.row else "EN 10210-2 or EN 10219-2"
        )


def _key(text: str) -> _Key | None:
    """The family, the numbers and what follows them, however they are spaced or written."""
    name = re.sub(r"[×*]", "X", " ".join(text.upper().split())).replace(",", ".")
    name = re.sub(r"^HE[ -]*(\d+)[ -]*([ABM])$", r"HE\2\1", name)
    name = re.sub(r"^HE[ -]+([ABM])", r"HE\1", name)
    match = _NAME.fullmatch(name)
    if not match:
        return None
    ending = _FINISH.search(match[2]) or re.search(r" ?(STD|XX?S)$", match[2])
    try:
        numbers = tuple(
            round(float(sum(map(Fraction, re.split("[ -]", part.strip())))), 3)
            for part in match[2][: ending.start() if ending else None].split("X")
        )
    except (ValueError, ZeroDivisionError):
        return None
    return match[1], numbers, ending[1] if ending else ""


@cache
def _table() -> dict[_Key, Steel]:
    found = {}
    for name in ("aisc", "european"):
        text = (Path(__file__).with_name("steel_tables") / f"{name}.csv").read_text()
        for row in csv.DictReader(text.splitlines()):
            title = row.pop("name")
            title = re.sub(r"(?<=\D)(?=\d)", " ", title, count=1) if name == "european" else title
            key = _key(title)
            assert key, title
            found[key] = Steel(
                title, key[0], {column: float(value or nan) for column, value in row.items()}
            )
    return found


def is_steel_name(text: str) -> bool:
    """Whether it is written like one; it may still not be in the tables."""
    return bool(_key(text))


@lru_cache(maxsize=1024)
def steel(text: str) -> Steel:
    key = _key(text)
    if key and key[0] in ("RHS", "SHS", "CHS"):
        return _hollow(text, *key)
    if key and key[0] in ("UB", "UC", "PFC"):
        raise InputError(
            f"there is no table of UK sections such as {quoted(text)}; give the Shape as I or "
            "channel, with its sizes and Root radius"
        )
    if key in _table():
        return _table()[key]
    raise InputError(
        f"{quoted(text)} is not in the section tables; did you mean {_nearest(text, key)}?"
    )


def _nearest(text: str, key: _Key | None) -> str:
    alike = [
        other
        for other in _table()
        if key and other[0].startswith(key[0]) and len(other[1]) == len(key[1])
    ]
    if key and alike:
        return _table()[
            min(
                alike,
                key=lambda other: (
                    other[0] != key[0],
                    [abs(a - b) for a, b in zip(other[1], key[1], strict=True)],
                ),
            )
        ].name
    names = [each.name for each in _table().values()]
    return get_close_matches(text[:40].upper().replace(" ", ""), names, 1, 0)[0]


def _hollow(text: str, family: str, sizes: tuple[float, ...], finish: str) -> Steel:
    if family == "SHS" and len(sizes) == 2:
        sizes = (sizes[0], *sizes)
    if len(sizes) != (2 if family == "CHS" else 3) or not 0 < 2 * sizes[-1] < min(sizes[:-1]):
        raise InputError(
            f"{quoted(text)} cannot be read; write it in mm, like RHS 200x100x8 hot or CHS 114.3x5"
        )
    name = f"{family} {'x'.join(f'{size:g}' for size in sizes)}"
    if family == "CHS":
        return Steel(name, family, {"height": sizes[0], "web": sizes[1]})
    if not finish:
        raise InputError(
            f"the corners of {name} depend on how it is made; add hot or cold to its name"
        )
    is_hot = finish.startswith("H")
    row = {
        "height": sizes[0],
        "width": sizes[1],
        "web": sizes[2],
        "flange": sizes[2],
        "is_hot": is_hot,
    }
    return Steel(f"{name} {'hot' if is_hot else 'cold'}", family, row)


def family_named(text: str) -> str | None:
    """C and L alone stay the plain channel and angle unless no size is typed beside them."""
    name = re.sub(r"(?:SHAPES?|SECTIONS?)$|[\W_]", "", text.upper())
    return name if name in FAMILIES else None


@cache
def family(name: str) -> list[Steel]:
    """From the lightest to the heaviest. HSS is the rectangular ones."""
    own = (
        each
        for each in _table().values()
        if each.family == name or (name == "HE" and each.family[:2] == name)
    )
    return sorted(
        (each for each in own if name != "HSS" or not isnan(each.row["width"])),
        key=lambda each: (each.mass, each.row["height"]),
    )
