"""What the names of a sheet's cases and combinations tell a code that needs factored loads."""

from collections.abc import Iterator

from ....data.steel_codes import EUROCODE, LRFD
from ....data.vocabulary import DEAD_CASES, FACTORED_WORDS, LIVE_WORDS, NAMED_USES, NATURE_WORDS
from ....errors import Omission
from ....tables.headers import column_of, match_word
from ....tables.rows import Design
from ..cases import has_word
from .inputs import code_of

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
    names = loads.texts.get("case", ())
    # A letter alone may only count the cases, unless it is one of such a pair as D and L.
    has_dead = any(match_word(name, {"dead": DEAD_CASES}) for name in names)
    words = f"{NATURE_WORDS}|{LIVE_WORDS}|^[sw]$" if has_dead else NATURE_WORDS
    for row, name in enumerate(names):
        if has_word(name, words) and not has_word(name, FACTORED_WORDS):
            text = UNFACTORED.format("add a Combinations table")
            yield loads.omission(row, "case", text)
            return


def read_uses(design: Design) -> None:
    """A combination that is called SLS is for service, and beside it a ULS is for strength."""
    rows = design.tables["combinations"]
    column = column_of("use", design.spec.table("combinations").columns)
    if not column or code_of(design) not in (LRFD, EUROCODE):
        return
    for use, words in NAMED_USES.items():
        for row in range(len(rows)):
            name = rows.text(row, "name")
            is_clear = sum(has_word(name, each) for each in NAMED_USES.values()) == 1
            if is_clear and has_word(name, words) and not rows.text(row, "use"):
                rows.put(row, column, use, None, rows.position(row, "name"))
                rows.looked_up.add((row, "use"))
        if "service" not in rows.texts.get("use", ()):
            return  # so the others must serve for movements too
