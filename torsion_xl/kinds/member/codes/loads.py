"""What the names of a sheet's cases and combinations tell a code that needs factored loads."""

from collections.abc import Iterator, Sequence
from math import copysign

from ....data.steel_codes import EUROCODE, LRFD
from ....data.vocabulary import (
    ACCIDENT_WORDS,
    DEAD_LETTERS,
    DEAD_WORDS,
    FACTORED_WORDS,
    LIVE_LETTERS,
    NAMED_USES,
    NATURE_WORDS,
    UNFACTORED_CASES,
)
from ....errors import Omission
from ....tables.columns import OPEN, required_column
from ....tables.rows import Design, Rows
from ..cases import Combination, has_word
from .inputs import code_of

_LEAST_LOAD_FACTOR = 1.2  # on a dead load, in a combination for strength
_RELIEVING_FACTOR = 0.9  # on a dead load that holds a member down
_AT_FULL_STRENGTH = "wind|snow"  # ASCE 7-22 gives these a factor of 1
UNFACTORED = (
    "this code needs factored loads, and a dead, live or other such load is given with no factors; "
    "{}, or a Service factor, which is 1 if they are factored already"
)


def needs_factors(design: Design) -> bool:
    return code_of(design) in (LRFD, EUROCODE) and not design.labels.has(0, "service_factor")


def unfactored_cases(design: Design, combinations: Sequence[Combination]) -> Iterator[Omission]:
    """A load that is called dead, live or snow has seldom been factored."""
    loads = design.tables["loads"]
    is_of_schedule = not loads.offsets  # which names its own cell
    if is_of_schedule or not needs_factors(design):
        return
    has_table = bool(len(design.tables["combinations"]))
    factored = {
        case.casefold()
        for each in combinations
        for case in (each.factors or () if has_table else ())
        if _is_factored(each) or (code_of(design) == LRFD and has_word(case, _AT_FULL_STRENGTH))
    }
    cases = loads.texts.get("case", ())
    words = _unfactored_words(cases) + ("|^[dglq]$" if len(set(cases)) == 1 else "")
    # Where there are no cases, the names stand for them. A lone letter may then name a point.
    in_names = NATURE_WORDS if any(cases) else _unfactored_words(loads.texts.get("name", ()))
    for row in range(len(loads)):
        case, name = loads.text(row, "case"), loads.text(row, "name")
        key = "case" if has_word(case, words) else "name" if has_word(name, in_names) else ""
        if not key or has_word(f"{case}; {name}", FACTORED_WORDS) or case.casefold() in factored:
            continue
        remedy = "give its factor in Combinations" if has_table else "add a Combinations table"
        remedy = remedy if case else f"give each load a Case and {remedy}"
        yield loads.omission(row, key, UNFACTORED.format(remedy))
        return


def _is_factored(combination: Combination) -> bool:
    """A companion load may have a factor of 1, so it is enough that one of its loads has more."""
    factors = [abs(factor) for factor in (combination.factors or {}).values()]
    has_factor = any(factor > 1 or factor == _RELIEVING_FACTOR for factor in factors)
    is_named = has_word(combination.name, f"{NAMED_USES['strength']}|{ACCIDENT_WORDS}")
    return combination.use != "service" and (has_factor or is_named)


def _unfactored_words(cases: Sequence[str]) -> str:
    words = NATURE_WORDS
    # A letter alone may only count the cases, unless it is one of such a pair as D and L.
    if any(has_word(case, f"{DEAD_WORDS}|{DEAD_LETTERS}") for case in cases):
        words += rf"|{LIVE_LETTERS}|^[sw]\d*$"
    if not any(has_word(case, FACTORED_WORDS) for case in cases):
        words += f"|{UNFACTORED_CASES}"
    return words


def read_uses(design: Design) -> None:
    """A combination that is called SLS is for service, and beside it a ULS is for strength."""
    if code_of(design) not in (LRFD, EUROCODE):
        return
    rows = design.tables["combinations"]
    column = required_column("use", design.spec.table("combinations").columns)
    for row, use in enumerate(_likely_uses(rows)):
        if use and not rows.text(row, "use"):
            rows.put(row, column, use, None, rows.position(row, "name"))
            rows.looked_up.add((row, "use"))


def _likely_uses(rows: Rows) -> list[str]:
    factors = [_factors(rows, row) for row in range(len(rows))]
    uses = [
        rows.text(row, "use") or _likely_use(rows.text(row, "name"), own)
        for row, own in enumerate(factors)
    ]
    strength = [factors[row] for row, use in enumerate(uses) if use == "strength"]
    for row, use in enumerate(uses):
        is_guessed = use == "service" and not rows.text(row, "use")
        if is_guessed and strength and not _is_covered(factors[row], strength):
            uses[row] = ""
    if {"service", "strength"} <= set(uses) or set(uses) == {"service"}:
        return uses
    # So each must serve for both, unless another has the same loads with no factors.
    plain = [factors[row] for row, use in enumerate(uses) if use != "strength"]
    return [
        use if use == "strength" and _signs(factors[row]) in plain else ""
        for row, use in enumerate(uses)
    ]


def _is_covered(factors: dict[str, float], others: Sequence[dict[str, float]]) -> bool:
    """Whether each of its loads is at least as great in another combination."""
    return all(
        any(other.get(key, 0.0) / factor >= 1 for other in others)
        for key, factor in factors.items()
    )


def _signs(factors: dict[str, float]) -> dict[str, float]:
    return {key: copysign(1, factor) for key, factor in factors.items()}


def _factors(rows: Rows, row: int) -> dict[str, float]:
    keys = (key for key in rows.numbers if key.startswith(OPEN))
    return {key: factor for key in keys if (factor := rows.number(row, key, 0.0))}


def _likely_use(name: str, factors: dict[str, float]) -> str:
    """A name alone does not make it one for service, since a crane has a ULS 'in service'."""
    named = [use for use, words in NAMED_USES.items() if has_word(name, words)]
    greatest = max(map(abs, factors.values()), default=0.0)
    if "service" in named:
        if has_word(name, f"{ACCIDENT_WORDS}|(?:in|out.of).service"):
            return ""
        return "service" if len(named) == 1 and greatest <= 1 else ""
    return "strength" if named or greatest >= _LEAST_LOAD_FACTOR else ""
