"""The load cases and combinations that a member is checked under."""

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...errors import Omission, Problem, quoted
from ...mechanics.member.model import Member
from ...tables.columns import OPEN
from ...tables.rows import BadInput, Design, Rows

TOGETHER, NO_CASE = "all cases", "no case"
MOST_SELECTED = 6  # with no table and up to this many cases, every selection of them is checked
MOST_CASES, MOST_COMBINATIONS = 1000, 5000


@dataclass(frozen=True)
class Combination:
    """With no `factors`, all loads act together. `row` is its row in the Combinations table."""

    name: str = ""
    factors: Mapping[str, float] | None = None
    use: str = "both"
    row: int | None = None
    is_optional: bool = False  # it is dropped if its loads do not balance


def case_names(member: Member) -> list[str]:
    return [name for name in dict.fromkeys(load.case for load in member.loads) if name]


def has_word(name: str, words: str) -> bool:
    """Whether a name holds one of a pattern's words. A number may follow it, as in Live2."""
    return bool(re.search(rf"(?<![a-z])(?:{words})(?![a-z])", name.casefold()))


def factor_key(case: str) -> str:
    return OPEN + " ".join(case.split()).casefold()


def combinations(design: Design, member: Member) -> list[Combination]:
    rows, names = design.tables["combinations"], case_names(member)
    for table, count, most, noun in (
        (design.tables["loads"], len(names), MOST_CASES, "load cases"),
        (rows, len(rows), MOST_COMBINATIONS, "combinations"),
    ):
        if count > most:
            text = (
                f"there are {count:,} {noun}, and at most {most:,} can be checked; split them "
                "over several sheets"
            )
            raise BadInput(Problem(table.place_of(table.header_line, None), text))
    if not len(rows):
        return _implied(names, any(not load.case for load in member.loads))
    found: dict[str, Combination] = {}
    keys = {name: key for name in names if (key := factor_key(name)) in rows.numbers}
    for row in range(len(rows)):
        name = rows.text(row, "name") or f"combination {row + 1}"
        if name.casefold() in found:
            raise BadInput(
                rows.problem(
                    row, "name", f"there are two combinations called {quoted(name)}; rename one"
                )
            )
        factors = {case: f for case, key in keys.items() if (f := rows.number(row, key, 0.0))}
        found[name.casefold()] = Combination(name, factors, rows.text(row, "use") or "both", row)
    return list(found.values())


def _implied(names: list[str], has_loads_with_no_case: bool) -> list[Combination]:
    """Every selection of a few cases. Of more, each alone and all together."""
    if not names:
        return [Combination()]
    sizes = range(1, len(names)) if len(names) <= MOST_SELECTED else [1]
    found = [
        Combination(" + ".join(chosen), dict.fromkeys(chosen, 1.0))
        for size in sizes
        for chosen in itertools.combinations(names, size)
    ]
    if has_loads_with_no_case:
        found.append(Combination(NO_CASE, {}, is_optional=True))
    whole = Combination(TOGETHER) if names[1:] else Combination(names[0], {names[0]: 1.0})
    return [*found, whole] if names[1:] else [whole, *found]


def unused_cases(design: Design, member: Member, used: Sequence[Combination]) -> Iterator[Omission]:
    rows, names = design.tables["combinations"], case_names(member)
    known = set(map(factor_key, names))
    unknown = [key for key in rows.numbers if key.startswith(OPEN) and key not in known]
    for key in (key for key in unknown if _has_factors(rows, key)):
        cases = f"they are {', '.join(names)}" if names else "no load has a Case"
        message = (
            f"the factors under {quoted(rows.name_of(key))} were not used, since it is not "
            f"a load case; {cases}"
        )
        if "speed" in key:
            message += ". A speed needs its unit, as Speed [rpm]"
        yield Omission(rows.place_of(rows.header_line, rows.offsets.get(key)), message)
    uses: dict[str, set[str]] = {name: set() for name in names}
    for each in used:
        for name in names if each.factors is None else each.factors:
            uses[name].add(each.use)
    for name in (name for name in names if not uses[name] - {"service"}):
        row = next(row for row, load in enumerate(member.loads) if load.case == name)
        text = "is in no combination; give it a column of factors in Combinations"
        if uses[name]:
            text = "is in no combination for strength; give it a factor in one, or set Use to both"
        yield design.tables["loads"].omission(row, "case", f"the case {quoted(name)} {text}")
    for each in used:
        is_idle = each.row is not None and rows.has(each.row, "share")  # a stage with no load
        if each.row is not None and names and not (is_idle or any((each.factors or {}).values())):
            yield rows.omission(
                each.row,
                "name",
                f"the combination {quoted(each.name)} has no factors; give them, or remove it",
            )


def _has_factors(rows: Rows, key: str) -> bool:
    return any(rows.number(row, key, 0.0) for row in range(len(rows)))
