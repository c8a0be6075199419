"""What the names of a sheet's cases and combinations tell a code that needs factored loads."""

from collections.abc import Iterator

from ....data.steel_codes import EUROCODE, LRFD
from ....data.vocabulary import (
    DEAD_LETTERS,
    DEAD_WORDS,
    FACTORED_WORDS,
    LIVE_LETTERS,
    NAMED_USES,
    NATURE_WORDS,
)
from ....errors import Omission
from ....tables.columns import OPEN
from ....tables.headers import column_of
from ....tables.rows import Design, Rows
from ..cases import has_word
from .inputs import code_of

_LEAST_LOAD_FACTOR = 1.2  # on a dead load, in a combination for strength
UNFACTORED = (
    "this code needs factored loads, and a dead, live or other such load is given with no factors; "
    "{}, or a Service factor, which is 1 if they are factored already"
)


def needs_factors(design: Design) -> bool:
    return code_of(design) in (LRFD, EUROCODE) and not design.labels.has(0, "service_factor")


def unfactored_cases(design: Design) -> Iterator[Omission]:
    """A load that is called dead, live or snow has seldom been factored."""
    loads = design.tables["loads"]
    is_of_schedule = not loads.offsets  # which names its own cell
    if len(design.tables["combinations"]) or is_of_schedule or not needs_factors(design):
        return
    cases = loads.texts.get("case", ())
    # A letter alone may only count the cases, unless it is one of such a pair as D and L.
    has_dead = any(has_word(case, f"{DEAD_WORDS}|{DEAD_LETTERS}") for case in cases)
    words = rf"{NATURE_WORDS}|{LIVE_LETTERS}|^[sw]\d*$" if has_dead else NATURE_WORDS
    for row in range(len(loads)):
        case, name = loads.text(row, "case"), loads.text(row, "name")
        key = "case" if has_word(case, words) else "name" if has_word(name, NATURE_WORDS) else ""
        if key and not has_word(f"{case}; {name}", FACTORED_WORDS):
            remedy = "add a Combinations table"
            remedy = remedy if case else f"give each load a Case and {remedy}"
            yield loads.omission(row, key, UNFACTORED.format(remedy))
            return


def read_uses(design: Design) -> None:
    """A combination that is called SLS is for service, and beside it a ULS is for strength."""
    rows = design.tables["combinations"]
    column = column_of("use", design.spec.table("combinations").columns)
    if not column or code_of(design) not in (LRFD, EUROCODE):
        return
    guesses = [rows.text(row, "use") or _likely_use(rows, row) for row in range(len(rows))]
    if not {"service", "strength"} <= set(guesses) and set(guesses) != {"service"}:
        return  # so each must serve for both
    for row, use in enumerate(guesses):
        if use and not rows.text(row, "use"):
            rows.put(row, column, use, None, rows.position(row, "name"))
            rows.looked_up.add((row, "use"))


def _likely_use(rows: Rows, row: int) -> str:
    """A name alone does not make it one for service, since a crane has a ULS 'in service'."""
    named = [use for use, words in NAMED_USES.items() if has_word(rows.text(row, "name"), words)]
    factors = (abs(rows.number(row, key, 0.0)) for key in rows.numbers if key.startswith(OPEN))
    greatest = max(factors, default=0.0)
    if "service" in named:
        return "service" if len(named) == 1 and greatest <= 1 else ""
    return "strength" if named or greatest >= _LEAST_LOAD_FACTOR else ""
