"""Typical properties of common materials: for a first check, not in place of a certificate."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from math import isnan, log10, nan, sqrt

from ..errors import InputError, quoted
from .grades import (
    CASED,
    CONDITIONS,
    GRADES,
    NEVER_WEAKER,
    NITRIDING,
    ROLLED,
    TREATED,
    USUAL,
    Condition,
    Grade,
)

STANDARD_GRAVITY = 9.80665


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
    hardening: str = ""  # how its strength falls with size, if that is known
    condition: str = ""

    @property
    def unit_weight(self) -> float:
        return self.density * STANDARD_GRAVITY

    @property
    def is_steel(self) -> bool:
        return self.name.startswith("Steel")

    def strengths(self, size: float, diameter: float = 0.0) -> tuple[float, float]:
        """The yield and the ultimate strength of a bar or plate this thick, after DIN 743-1.

        A hollow shaft of this `diameter` may have been bored after its heat treatment.
        """
        if self.hardening != ROLLED:
            size = max(size, diameter)

        def fall(rate: float, reference: float, last: float = 0.3) -> float:
            return 1 - rate * log10(min(max(size, reference), last) / reference)

        if self.hardening == CASED and size > 0:
            return self.yield_stress * fall(0.41, 0.016, 0.15), self.ultimate * fall(
                0.41, 0.016, 0.15
            )
        if self.hardening in (TREATED, NITRIDING) and size > 0:
            return self.yield_stress * fall(0.34, 0.016), self.ultimate * fall(0.26, 0.016)
        if self.hardening == ROLLED and size > 0.04 + 1e-9:  # EN 1993 holds up to 40 mm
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


def _material(grade: Grade, own: Condition) -> Material:
    joint = "-" if grade.name.startswith("Aluminium") else " "
    shear, youngs, alpha, density = grade.constants
    return Material(
        own.name or f"{grade.name}{joint}{own.condition}",
        shear * 1e9,
        youngs * 1e9,
        alpha / 1e6,
        float(density),
        own.yield_stress * 1e6,
        own.source,
        own.ultimate * 1e6,
        own.hardening,
        own.condition,
    )


_OF_GRADE = {grade.name: [_material(grade, each) for each in grade.conditions] for grade in GRADES}
MATERIALS = tuple(each for own in _OF_GRADE.values() for each in own)
USUAL_MATERIALS = tuple(_OF_GRADE[grade.name][0] for grade in USUAL)

# Words that say what family a grade is of, or whose number it is.
_FAMILIES = {
    "Stainless": "stainless|inox|ss|sus",
    "Aluminium": "aluminium|alu|al|aa|aw",
    "Steel": "carbon|mild|structural",
    "Brass": "brass",
    "Bronze": "bronze",
    "Copper": "copper",
    "Titanium": "titanium",
    "Magnesium": "magnesium",
    "Grey": "grey",
    "Ductile": "ductile",
}
_FILLERS = (
    "steel|cast|iron|alloy|aisi|sae|astm|uns|din|bs970|bs|jis|type|grade|gr|bar|a276|a108(?!5$)|b221"
    r"|en100(?:25|83|88)[1-6]?(?=[a-z])|en(?=[a-z]|1\d{4})"
)
_WIDE_FAMILIES = ("aluminium", "titanium", "bronze", "magnesium")
_HARD = ("quenched and tempered", "T4", "T5", "T6", "H1150")  # any other condition may be weaker
_TOUGHNESS = re.compile(r"(?<=^s[234]\d[05])(?:j[r02]|k2|nl?|ml?)?(?:g\d|h)?")


def _key(name: str) -> str:
    british = name.casefold().replace("aluminum", "aluminium").replace("gray", "grey")
    return re.sub(r"[\W_]", "", british)


def _bare(key: str, family: str) -> str:
    """A name without the words around it that say nothing more, as in AISI 316 stainless steel."""
    words = "|".join(filter(None, [_FAMILIES.get(family), _FILLERS]))
    key = re.sub(rf"^(?:{words})+|(?:{words})+$", "", key)
    return _TOUGHNESS.sub("", re.sub(r"(?<=\d)(?:grade|gr)", "", key))


@cache
def _names() -> tuple[dict[str, str], dict[str, dict[str, str]]]:
    """Each grade by its whole names, and by its bare names within each family."""
    whole: dict[str, str] = {}
    bare: dict[str, dict[str, str]] = {}
    for grade in GRADES:
        family = grade.name.split()[0]
        for name in filter(None, (grade.name, *grade.others.split(","))):
            whole[_key(name)] = grade.name
            if len(short := _bare(_key(name), family)) > 2:
                bare.setdefault(family, {}).setdefault(short, grade.name)
    return whole, bare


def _grade(key: str) -> list[Material]:
    whole, bare = _names()
    each = (own.get(_bare(key, family)) for family, own in bare.items())
    name = whole.get(key) or whole.get(key.removesuffix("steel")) or next(filter(None, each), "")
    return _OF_GRADE.get(name, [])


@lru_cache(maxsize=1024)
def _looked_up(name: str) -> tuple[Material, bool] | None:
    """The material, and whether its condition had to be chosen."""
    key = _key(name)
    if len(key) > 60:
        return None
    if own := _grade(key):
        return own[0], len(own) > 1
    for condition, others in CONDITIONS.items():
        for word in others.split():
            # A single letter is a condition only at the end, as in C45+N or EN24T.
            rests = [key.removesuffix(word), *([key.replace(word, "", 1)] if word[1:] else [])]
            own = next((found for rest in rests if rest != key and (found := _grade(rest))), [])
            if exact := [each for each in own if each.condition == condition]:
                return exact[0], False
            if own and condition in NEVER_WEAKER and own[0].condition not in _HARD:
                return own[0], len(own) > 1
    return None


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


def find_material(name: str) -> Material | None:
    found = _looked_up(name)
    return found[0] if found else None


def assumed_condition(name: str) -> str:
    """What to tell a user whose name for a material leaves its condition open; or nothing."""
    found, is_chosen = _looked_up(name) or (None, False)
    if found and _key(name) in _WIDE_FAMILIES:
        return (
            f"{quoted(name)} was taken as {found.name}, and some grades are far weaker; name the "
            "grade, or type its Yield"
        )
    if not found or not is_chosen or found in USUAL_MATERIALS:
        return ""
    return (
        f"{quoted(name)} was taken as {found.condition}, its weakest usual condition; "
        "add its condition to the name, or type its Yield"
    )


def material(name: str) -> Material:
    """The material of this name, whatever its case or punctuation. Values are in SI.

    >>> material("s355").youngs_modulus / 1e9
    210.0
    """
    found = find_material(name)
    if found is None:
        close = get_close_matches(_key(name)[:60], _names()[0], n=1)
        hint = "give its properties as numbers, or in a Materials table"
        if close:
            hint = f"did you mean {_names()[0][close[0]]}? If not, {hint}"
        raise InputError(f"{quoted(name)} is not a known material; {hint}")
    return found


def property_of(name: str, attribute: str) -> float:
    value: float = material(name).value(attribute)
    if isnan(value):
        what = attribute.replace("_", " ")
        raise InputError(f"{material(name).name} has no typical {what}; give it as a number")
    return value
