"""Typical properties of common materials: for a first check, not in place of a certificate."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from math import isnan, log10, nan, sqrt

from ..errors import InputError, quoted

STANDARD_GRAVITY = 9.80665

_TEXTBOOK = "average properties as tabulated in mechanics of materials textbooks (after Hibbeler)"
_EUROCODE = "EN 1993-1-1, table 3.1 and clause 3.2.6, as quoted in the blue-prints package"
_EN_10083 = "EN 10083 for bars up to 16 mm, second-hand, with the constants of EN 1993-1-1"


@dataclass(frozen=True)
class Material:
    """In SI base units. What the source does not give is NaN."""

    name: str
    shear_modulus: float
    youngs_modulus: float
    alpha: float
    density: float
    yield_stress: float
    source: str
    ultimate: float = nan
    hardening: str = ""  # how its strength falls with size: "rolled", "heat treated" or unknown

    @property
    def unit_weight(self) -> float:
        return self.density * STANDARD_GRAVITY

    @property
    def is_steel(self) -> bool:
        return self.name.startswith("Steel")

    def strengths(self, size: float) -> tuple[float, float]:
        """The yield and the ultimate strength of a bar or plate this thick, after DIN 743-1."""

        def fall(rate: float, reference: float) -> float:
            return 1 - rate * log10(min(max(size, reference), 0.3) / reference)

        if self.hardening == "heat treated" and size > 0:
            return self.yield_stress * fall(0.34, 0.016), self.ultimate * fall(0.26, 0.016)
        if self.hardening == "rolled" and size > 0.04 + 1e-9:  # EN 1993 holds up to 40 mm
            return self.yield_stress * fall(0.26, 0.032), self.ultimate * fall(0.23, 0.1)
        return self.yield_stress, self.ultimate

    def value(self, key: str) -> float:
        """A property by the key of its column."""
        return {
            "shear_modulus": self.shear_modulus,
            "youngs_modulus": self.youngs_modulus,
            "alpha": self.alpha,
            "unit_weight": self.unit_weight,
            "yield_stress": self.yield_stress,
            "shear_yield": self.shear_yield,
            "ultimate": self.ultimate,
        }[key]

    @property
    def shear_yield(self) -> float:
        """By von Mises' criterion."""
        return self.yield_stress / sqrt(3)


# Name; G and E in GPa; alpha in µm/m/K; density in kg/m³; yield and ultimate in MPa; source.
_TABLE = (
    ("Steel A36", 75, 200, 12, 7850, 250, 400, _TEXTBOOK),
    ("Steel A992", 75, 200, 12, 7850, 345, 450, _TEXTBOOK),
    ("Steel S235", 81, 210, 12, 7850, 235, 360, _EUROCODE),
    ("Steel S355", 81, 210, 12, 7850, 355, 490, _EUROCODE),
    ("Steel C45", 81, 210, 12, 7850, 340, 620, _EN_10083),
    ("Steel 34CrNiMo6", 81, 210, 12, 7850, 1000, 1200, _EN_10083),
    ("Stainless 304", 75, 193, 17, 7860, 207, 517, _TEXTBOOK),
    ("Aluminium 6061-T6", 26, 68.9, 24, 2710, 255, 290, _TEXTBOOK),
    ("Aluminium 2014-T6", 27, 73.1, 23, 2790, 414, 469, _TEXTBOOK),
    ("Brass C83400", 37, 101, 18, 8740, 70, 241, _TEXTBOOK),
    ("Bronze C86100", 38, 103, 17, 8830, 345, 655, _TEXTBOOK),
    ("Titanium Ti-6Al-4V", 44, 120, 9.4, 4430, 924, 1000, _TEXTBOOK),
    ("Magnesium 1004-T61", 18, 44.7, 26, 1830, 152, 276, _TEXTBOOK),
    ("Grey cast iron", 27, 67, 12, 7190, nan, 179, _TEXTBOOK),
    ("Concrete", nan, 22.1, 11, 2380, nan, nan, _TEXTBOOK),
)
_HARDENING = {_EUROCODE: "rolled", _EN_10083: "heat treated"}
_OTHER_NAMES = {
    "Steel A36": "A36, ASTM A36",
    "Steel A992": "A992, ASTM A992",
    "Steel S235": "S235, S235JR, steel, mild steel, structural steel",
    "Steel S355": "S355",
    "Steel C45": "C45",
    "Steel 34CrNiMo6": "34CrNiMo6",
    "Stainless 304": "stainless, stainless steel, stainless steel 304",
    "Aluminium 6061-T6": "aluminium, aluminium 6061, 6061-T6",
    "Aluminium 2014-T6": "aluminium 2014, 2014-T6",
    "Brass C83400": "brass, red brass, C83400",
    "Bronze C86100": "bronze, C86100",
    "Titanium Ti-6Al-4V": "titanium, Ti-6Al-4V",
    "Magnesium 1004-T61": "magnesium",
    "Grey cast iron": "cast iron, grey iron",
}


def _key(name: str) -> str:
    british = name.casefold().replace("aluminum", "aluminium").replace("gray", "grey")
    return re.sub(r"[\W_]", "", british)


MATERIALS = tuple(
    Material(
        name,
        g * 1e9,
        e * 1e9,
        alpha / 1e6,
        float(density),
        fy * 1e6,
        source,
        fu * 1e6,
        _HARDENING.get(source, ""),
    )
    for name, g, e, alpha, density, fy, fu, source in _TABLE
)
_BY_NAME = {
    _key(name): found
    for found in MATERIALS
    for name in (found.name, *_OTHER_NAMES.get(found.name, "").split(","))
    if name
}

# What may be asked for: the attribute, and its kind of quantity.
PROPERTIES = {
    "G": ("shear_modulus", "modulus"),
    "E": ("youngs_modulus", "modulus"),
    "alpha": ("alpha", "expansion"),
    "density": ("unit_weight", "unit weight"),
    "yield": ("yield_stress", "stress"),
    "shear yield": ("shear_yield", "stress"),
    "ultimate": ("ultimate", "stress"),
}


@lru_cache(maxsize=1024)
def find_material(name: str) -> Material | None:
    return _BY_NAME.get(_key(name))


def material(name: str) -> Material:
    """The material of this name, whatever its case or punctuation. Values are in SI.

    >>> material("s355").youngs_modulus / 1e9
    210.0
    """
    found = find_material(name)
    if found is None:
        close = get_close_matches(_key(name), _BY_NAME, n=1)
        hint = (
            f"did you mean {_BY_NAME[close[0]].name}?"
            if close
            else "give its properties as numbers"
        )
        raise InputError(f"{quoted(name)} is not a known material; {hint}")
    return found


def property_of(name: str, attribute: str) -> float:
    value: float = material(name).value(attribute)
    if isnan(value):
        what = attribute.replace("_", " ")
        raise InputError(f"{material(name).name} has no typical {what}; give it as a number")
    return value
