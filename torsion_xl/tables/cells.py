"""What a cell can hold, and reading one as a number or as text."""

import datetime
import math
import re
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any

from ..errors import InputError, TorsionError, one_line, quoted
from ..files.values import ERROR_NUMBERS, Shown, Uncalculated
from ..units.quantity import TYPED, Marks, parse_quantity
from ..units.unit import Unit, parse_unit, readings

_COM_ERROR = -2146828288  # COM delivers an error as its number plus this
_FROM_COM = {_COM_ERROR + number: code for code, number in ERROR_NUMBERS.items()}
LEAST_ORDINARY_INT = _COM_ERROR + 0x10000  # Excel keeps adding errors below this
_ERROR = re.compile("|".join([*map(re.escape, ERROR_NUMBERS), "#[A-Z]{4,}!"]))
_NOTHING = {"", "-", "–", "—", "−", "--", "none", "solid", "n/a", "na"}
InWords = Callable[[str], tuple[float, Unit | None] | None]


class ErrorValue(TorsionError):
    """A cell that holds an error. A worksheet function hands it on as it is."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.code = text.split()[0]
        super().__init__(f"holds the error {self.code}; correct the formula that gives it")


RANGE = re.compile(r"\s*(\d.*?)\s*(?:\bto\b|\.{2,3}|[…–—~]|(?<=[\d m])-)\s*(\d.*)", re.IGNORECASE)


def is_empty(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_nothing(cell: object) -> bool:
    """Empty, or a dash or word that says so."""
    return cell is None or (isinstance(cell, str) and cell.strip().lower() in _NOTHING)


def check_for_error(cell: object) -> None:
    if isinstance(cell, str):
        if (
            cell[:1] == "#"
            and (match := _ERROR.match(cell))
            and cell[match.end() :][:1] in ("", " ")
        ):
            raise ErrorValue(cell)
    elif isinstance(cell, int) and _COM_ERROR <= cell < LEAST_ORDINARY_INT:
        raise ErrorValue(_FROM_COM.get(cell, "#UNKNOWN!"))
    elif isinstance(cell, Uncalculated):
        raise InputError(cell.why)


def read_number(
    cell: Any, kinds: tuple[str, ...], marks: Marks = TYPED, in_words: InWords | None = None
) -> tuple[float, Unit | None] | None:
    """The number in a cell with its own unit, or None if the cell is empty.

    `in_words` may read text that is no number, such as a material's name for its modulus.
    """
    if isinstance(cell, str):
        try:
            return parse_quantity(cell, *kinds, marks=marks)
        except InputError:
            check_for_error(cell)
            if in_words and (found := in_words(cell)):
                return found
            if is_nothing(cell):
                return None
            raise
    if cell is None:
        return None
    check_for_error(cell)
    if isinstance(cell, Shown):
        return _as_shown(cell, kinds)
    if isinstance(cell, bool):
        raise InputError(f"is {str(cell).upper()}, not a number; type a number")
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise InputError(
            "is a date, not a number; a spreadsheet turns 1/2 into one, so format the cell as "
            "General and type 0.5"
        )
    if isinstance(cell, Real | Decimal) and abs(cell) < 1e308 and math.isfinite(cell):  # type: ignore[operator]
        return float(cell), None
    if hasattr(cell, "magnitude"):
        return read_number(
            f"{float(cell.magnitude)!r} {cell.units:~C}".replace("Δ", "").strip(), kinds
        )
    raise InputError(f"{quoted(cell)} is not a number")


def _as_shown(cell: Shown, kinds: tuple[str, ...]) -> tuple[float, Unit | None]:
    style = cell.format
    if style.is_struck:
        raise InputError("is struck out; delete it, or take the line off it")
    if could_be_unit(style.text):
        return float(cell) * style.scale, parse_unit(style.text, *kinds)
    if style.scale != 1:
        raise InputError(
            f"is {float(cell):g} but is shown as {cell * style.scale:g}; give it a plain format"
        )
    return float(cell), None


@lru_cache(maxsize=4096)
def could_be_unit(text: str) -> bool:
    try:
        return bool(readings(text)[0][1].powers)
    except InputError:
        return False


_STARTS_AS_NUMBER = re.compile(r"\s*[-+−Øø⌀.,]?\s*\d|#[A-Z]")


def looks_like_number(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(_STARTS_AS_NUMBER.match(cell))
    return cell is not None and not isinstance(cell, bool)


def read_text(cell: object) -> str:
    """The cell as one line of text."""
    check_for_error(cell)
    if cell is None:
        return ""
    if isinstance(cell, datetime.date):
        return cell.strftime("%Y-%m-%d")
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return one_line(str(cell))
