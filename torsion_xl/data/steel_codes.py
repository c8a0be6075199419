"""The steel codes by the names that people give them."""

import re

from ..errors import InputError, quoted

LRFD, ASD, EUROCODE = "AISC 360 LRFD", "AISC 360 ASD", "EN 1993"
CODES = (LRFD, ASD, EUROCODE)
_AISC = r"(?:ansi)?(?:aisc)?(?:360)?(?:(?:20)?(?:16|22))?"
_EUROCODE = (
    r"(?:bs|din|nf|ss|une|uni|nen|is|ns|ds|pn)?(?:en1993(?:11)?|ec3|eurocode3?(?:part11)?)(?:2005)?"
)
_OF_STEEL = (
    r"aisc|lrfd|^asd$|1993|ec3|eurocode|5950|bs449|4100|csas16|^is800|18800|nzs3404|aisi.?s100"
    r"|sans10162|^ntc|sia263|gb50017|nbr8800|sp16"
)


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


def is_steel_code(text: str) -> bool:
    """Whether it names any code for structural steel, ours or not."""
    return bool(re.search(_OF_STEEL, _letters(text)))


def code_named(text: str) -> str:
    name = _letters(text)
    for code, method in ((LRFD, "lrfd"), (ASD, "asd")):
        if re.fullmatch(f"{_AISC}{method}|(?:aisc)?{method}{_AISC}", name):
            return code
    if re.fullmatch(_EUROCODE, name):
        return EUROCODE
    if "aisc" in name and re.fullmatch(_AISC, name):
        raise InputError(f"{quoted(text)} does not say which method; write {LRFD} or {ASD}")
    raise InputError(f"{quoted(text)} is not a code that we check to; write {', '.join(CODES)}")
