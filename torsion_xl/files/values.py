"""What a cell can hold besides plain numbers and text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

# The number of each error value, as in VBA's CVErr.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}


@dataclass(frozen=True)
class Uncalculated:
    """A formula whose result is not known."""

    why: str = field(repr=False)

    def __str__(self) -> str:
        return "a formula"


UNCALCULATED = Uncalculated(
    "holds a formula with no stored result; open the file in a spreadsheet, recalculate and save it"
)
UNSEEN = Uncalculated(
    "holds a formula that the live results cannot see; type its value, or put it left of the "
    "results and run fill --live again"
)


class Format(NamedTuple):
    """How a cell's style changes what its reader sees."""

    is_date: bool = False
    text: str = ""  # beside the digits, such as a unit or %
    scale: float = 1.0
    is_struck: bool = False


class Shown(float):
    """A number whose format says something about it."""

    format: Format


def shown(number: float, style: Format) -> Shown:
    found = Shown(number)
    found.format = style
    return found


_DATE_IDS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_LITERAL = re.compile(
    r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|General|E[-+]|([A-Za-z°µμ·²³⁴/]+)', re.IGNORECASE
)


def format_of(number: int, code: str | None, is_struck: bool = False) -> Format | None:
    """From a number format's id and code; None if it changes nothing."""
    if code is None:
        code = "0%" if number in (9, 10) else "d" if number in _DATE_IDS else "General"
    bare = re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|E[-+]', "", code, flags=re.IGNORECASE)
    if re.search("[dmyhs]", bare, re.IGNORECASE) and not re.search(r"[#?]|(?<!s\.)(?<!0)0", bare):
        return Format(is_date=True)
    first, bare = re.match(r'(?:"[^"]*"|\\.|[^;])*', code), bare.partition(";")[0]
    text = "".join("".join(parts) for parts in _LITERAL.findall(first[0] if first else ""))
    thousands = re.search(r"[0#](,+)(?![0#,])", bare)
    scale = 100.0 ** bare.count("%") / 1000.0 ** len(thousands[1] if thousands else "")
    found = Format(False, (text + "%" * ("%" in bare)).strip(" /"), scale, is_struck)
    return None if found == Format() else found


class Run(NamedTuple):
    text: str
    is_struck: bool = False
    is_raised: bool = False


_RAISED = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_TAKES_A_POWER = re.compile(r"(?:(?<![^\W\d])[^\W\d]{1,3}|(?<![\d.,])10)$")


def visible_text(runs: Iterable[Run]) -> str:
    """Without what is struck out and without footnote marks. A raised power stays a power."""
    listed = list(runs)
    if all(run.is_struck or not run.text.strip() for run in listed):
        text = "".join(run.text for run in listed)
        return STRUCK_OUT + text if text.strip() else ""
    text = ""
    for run in listed:
        if run.is_raised and not run.is_struck:
            is_power = re.fullmatch(
                r"[-−]\d+|[2-9]|\d\d", run.text.strip()
            ) and _TAKES_A_POWER.search(text)
            text += run.text.translate(_RAISED) if is_power else ""
        elif not run.is_struck:
            text += run.text
    return text


def text_in_cell(runs: Sequence[Run]) -> str:
    """Words that are struck out as a whole cell are still read, as a name or a header."""
    text = "".join(run.text for run in runs)
    is_whole = all(run.is_struck for run in runs if run.text)
    return text if is_whole and not text.strip()[:1].isdigit() else visible_text(runs)


STRUCK_OUT = "(struck out) "  # so that a number which is all struck out is not read as one
