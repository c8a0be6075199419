"""Sections drawn in a table, as Terms, and what is assumed of each kind of section."""

from collections.abc import Container, Iterable
from typing import Any

from ...calculation.givens import Givens, tagged
from ...mechanics.sections import Section
from ...mechanics.terms import Solved
from ...tables.rows import Rows

_MOST_PLATES = 6  # a longer sum would not fit a line

ELASTIC = "The material is linear elastic and isotropic, loads are static, and movements are small."
IDEAL = "These are elastic, ideal values and no check to a code: a real member buckles sooner."
_FREE_WARPING = " They are taken as free to warp."
_TOPICS = {
    "notches": "stress raisers at shoulders, keyways, holes and welds",
    "fatigue": "fatigue",
    "buckling": "buckling of thin flat walls",
    "vibration": "vibration and whirling",
    "bearings": "the life of bearings",
    "joints": "the strength of joints and supports",
}


def not_covered(covered: Container[str] = ()) -> str:
    text = "; ".join(words for topic, words in _TOPICS.items() if topic not in covered)
    return f"{text[0].upper()}{text[1:]}."


def drawn_terms(
    givens: Givens, rows: Rows | None, section: Section, tag: str = ""
) -> dict[str, Any]:
    """What `torsion` needs: the plates themselves, or the solver's two constants."""
    if rows is not None and 0 < len(section.plates) <= _MOST_PLATES:
        each = range(len(rows))
        found: dict[str, Any] = {
            "lengths": [givens.get(rows, row, "length", str(row + 1), "s") for row in each],
            "thicknesses": [givens.get(rows, row, "thickness", str(row + 1)) for row in each],
        }
        areas = [
            givens.get(rows, row, "area", symbol="A_m") for row in each if rows.has(row, "area")
        ]
        return found | ({"area": areas[0]} if areas else {})
    return {
        "torsion_constant": Solved(
            tagged("J", tag), "second moment", section.torsion_constant, "Torsion constant"
        ),
        "torsion_modulus": Solved(
            tagged("W_t", tag), "section modulus", section.torsion_modulus, "Torsion modulus"
        ),
    }


def torsion_assumptions(sections: Iterable[Section], warps: bool = False) -> list[str]:
    found = []
    for section in sections:
        if section.shape == "round":
            found.append(
                "Round sections stay plane, and the shear stress grows linearly with the radius."
            )
        elif section.walls == "open":
            found.append(
                "Open sections are thin plates, and the higher stress at their fillets is not "
                "included." + _FREE_WARPING * (not warps)
            )
        elif section.walls == "thick closed":
            found.append("Hollow sections have the constants of EN 10210-2 or EN 10219-2.")
        elif section.walls == "closed":
            found.append(
                "Closed thin walls carry an even shear flow on their mid-lines (Bredt). The "
                "higher stress at inside corners is not included."
            )
        elif section.shape == "polygon":
            found.append(
                "Outlines are solved numerically for Saint-Venant torsion, free to warp, to 0.1 % "
                "on J and 0.5 % on stress."
            )
        elif section.shape:
            found.append(
                "Solid sections that are not round follow Saint-Venant's solution, free to warp. "
                "J is the torsion constant, not the polar moment."
            )
    return list(dict.fromkeys(found))
