"""Reads a typed number, with or without a unit: 1,5 m; 1 1/2 in; 12×10⁶ psi; 3'-6"."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from ..errors import InputError, quoted
from .unit import MAX_LENGTH, Unit, normalise, parse_unit


@dataclass(frozen=True)
class Marks:
    """The decimal mark that 1,500 and 1.500 each have in this file, or "" where it cannot be known.

    So `comma="."` says that the comma of 1,500 only groups thousands.
    """

    comma: str = ""
    point: str = "."


TYPED = Marks()

# Most text is a plain number and a word, which needs none of the care below.
_SIMPLE = re.compile(
    r"(-?[0-9]{1,20}(?:\.[0-9]{1,30})?(?:[eE][-+]?[0-9]{1,2})?) ([A-Za-z][A-Za-z*·/]*[2-4]?)"
)
_NUMBER = re.compile(
    r"""(?: (?:(?P<whole>\d+)[ -])? (?P<above>\d+)\ ?/\ ?(?P<below>\d+)
      | (?=10\ ?\^)
      | (?P<digits> (?:[1-9]\d{0,2}(?:[ ']\d{3})+(?![\d/"])(?:[.,]\d+)?
        | \d+(?:[.,]\d+)*\.? | [.,]\d+) )
        (?:e(?P<exponent>[-+]?\d{1,3})(?!\d))? )
    (?:(?:\ ?[x×*·]\ ?10(?:\ ?\^\ ?|(?=-))|(?<![\d.,])10\ ?\^\ ?)
        \(?(?P<decades>[-+]?\d{1,3})(?!\d)\)?)?""",
    re.VERBOSE | re.IGNORECASE,
)
# An ISO 286 class after a size, as in 48 k6 or 50 H7/g6.
_CLASS = r"(?:[a-hjkmnpr-vx-z]|js)(?:[4-9]|1[0-3])"
_TOLERANCE_CLASS = re.compile(rf"(?i)(?:(?<=\d) ?|(?<=mm) ){_CLASS}(?: ?/ ?{_CLASS})?$")
_PREFIX = re.compile(r"[Øø⌀∅Φφ]? ?([-+]?) ?")
# Feet and inches, or degrees and minutes.
_FIRST_OF_TWO = re.compile(r"(ft|feet|foot|'|°)\.?[ -]{0,3}(?=\d)", re.IGNORECASE)


@lru_cache(maxsize=1024)
def parse_simple(text: str, *kinds: str) -> tuple[float, Unit] | None:
    """A quick way for text such as "50 mm". None leaves it to `parse_quantity`."""
    simple = _SIMPLE.fullmatch(text)
    try:
        return (float(simple[1]), parse_unit(simple[2], *kinds)) if simple else None
    except InputError:
        return None


def parse_quantity(text: str, *kinds: str, marks: Marks = TYPED) -> tuple[float, Unit | None]:
    """The number and, if there is one, its unit, which must be of one of `kinds`."""
    if len(text) < 16 and text.isascii() and text.isdigit():  # the commonest cell of a CSV file
        return float(text), None
    if marks is TYPED and (simple := parse_simple(text, *kinds)):
        return simple
    clean = normalise(text[: 50 * MAX_LENGTH])
    if kinds == ("size",) and not re.fullmatch(r"[-+\d.,]+[eE]\d+", clean):
        clean = _TOLERANCE_CLASS.sub("", clean)
    if len(clean) > MAX_LENGTH:
        raise InputError(f"{quoted(text)} is too long to be a number")
    prefix = _PREFIX.match(clean)
    assert prefix
    sign = -1 if prefix[1] == "-" else 1
    number, rest = _leading_number(clean[prefix.end() :], text, marks)
    if not rest:
        return sign * number, None
    compound = _FIRST_OF_TWO.match(rest)
    if compound and rest[compound.end() :] not in ("2", "3", "4"):
        major = parse_unit(compound[1], *kinds)
        part, minor_text = _leading_number(rest[compound.end() :], text, marks)
        minor = (
            parse_unit(minor_text, "angle" if major.is_of("angle") else "length")
            if minor_text
            else None
        )
        if (
            minor is None
            or minor.text not in ("in", "arcmin")
            or part * minor.factor >= major.factor
        ):
            raise InputError(f"{quoted(text)} cannot be read; write it like 3 ft 6 in, or 3°30'")
        return sign * (number + part * minor.factor / major.factor), major
    if rest[0] in "0123456789.,^-" and not re.match(r"1 ?/ ?\D|10 ?\^|1e-?\d|-[A-Za-z]", rest):
        raise _not_a_number(text)
    return sign * number, parse_unit(rest, *kinds)


def _not_a_number(text: str) -> InputError:
    return InputError(f"{quoted(text)} is not a number; write one such as 50 or 50 mm")


def _is_usual_fraction(above: int, below: int) -> bool:
    """Such as 1/360, 2/3 or 15/16. Anything else is more likely a pair, as 900/1800 is."""
    is_simple = below <= 10 and math.gcd(above, below) == 1
    return above < below and (above == 1 or is_simple or below in (4, 8, 16, 32, 64, 128))


def not_a_fraction(text: str) -> InputError:
    return InputError(
        f"{quoted(text)} could be two values or a fraction; type one number, the worse of the two "
        "if they are a pair"
    )


def _leading_number(clean: str, typed: str, marks: Marks) -> tuple[float, str]:
    match = _NUMBER.match(clean)
    if not match or not match[0]:
        raise _not_a_number(typed)
    rest = clean[match.end() :].strip()
    decades = int(match["exponent"] or 0) + int(match["decades"] or 0)
    if match["below"]:
        above, below = int(match["above"]), int(match["below"])
        if not below or (match["whole"] and above >= below):
            raise _not_a_number(typed)
        if not match["whole"] and not _is_usual_fraction(above, below):
            raise not_a_fraction(typed)
        digits = f"{int(match['whole'] or 0) + above / below:.20f}"
    else:
        digits = _plain(match["digits"] or "1", typed, marks, has_unit=bool(rest))
    number = float(f"{digits}e{decades}")
    if math.isinf(number) or (number == 0 and float(digits)):
        raise InputError(f"{quoted(typed)} is too large or too small to be a number")
    return number, rest


_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(?:(?:\{mark}\d\d)*\{mark}\d{{3}}|(?:\{mark}\d{{3}})+)")
    for mark in ".,"
}


def decimal_mark(digits: str) -> str:
    """The decimal mark that these digits prove, or "" if they have none or could be read two
    ways."""
    marks = re.findall("[.,]", digits)
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1] if marks and not _GROUPED[marks[-1]].fullmatch(digits) else ""


def _plain(digits: str, typed: str, marks: Marks, has_unit: bool) -> str:
    """The digits without grouping, and with a decimal point."""
    decimal = decimal_mark(digits)
    digits = digits.replace(" ", "").replace("'", "")
    if digits.isdigit():
        return digits
    if not decimal:
        mark = "," if "," in digits else "."
        decimal = marks.comma if mark == "," else marks.point
        # A file's way of grouping thousands says nothing of what was typed by hand with a unit.
        if not decimal or (has_unit and decimal != mark):
            whole, fraction = digits.replace(mark, ""), float(digits.replace(mark, "."))
            raise InputError(
                f"{quoted(typed)} could mean {whole} or {fraction:g}; write one of those"
            )
    grouping = "," if decimal == "." else "."
    whole, _, decimals = digits.partition(decimal)
    if (grouping in whole and not _GROUPED[grouping].fullmatch(whole)) or re.search(
        "[.,]", decimals
    ):
        raise _not_a_number(typed)
    return f"{whole.replace(grouping, '') or 0}.{decimals or 0}"
