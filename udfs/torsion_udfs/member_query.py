"""What the functions on tables share: one solution per member, and reading `what`.

The solver is imported at the first call that needs it, to keep the start quick.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from math import nan
from typing import TYPE_CHECKING

from torsion_xl.errors import InputError, quoted
from torsion_xl.mechanics.member.result_kinds import RESULTS
from torsion_xl.tables.cells import is_nothing, read_number
from torsion_xl.tables.rows import Design
from torsion_xl.tables.words import match_word
from torsion_xl.units.systems import Display

from .ranges import each, single
from .reading import Reading, choice_of, word
from .tables import Tables

if TYPE_CHECKING:
    from torsion_xl.calculation.check import Check
    from torsion_xl.kinds.member.inputs import MemberInput
    from torsion_xl.mechanics.member.solution import Solution


@cache
def unit_names() -> tuple[str, ...]:
    """What may be given a unit of its own in `units`."""
    from torsion_xl.kinds import gears, member

    tables = (*member.SPEC.tables[:3], gears.SPEC.table("shafts"))
    columns = dict.fromkeys(
        column.key for table in tables for column in table.columns if column.kinds
    )
    return (
        "x",
        "start",
        "finish",
        "allowable_twist",
        *columns,
        *(name.replace(" ", "_") for name in RESULTS),
    )


_OTHER_NAMES = {
    "von mises": "vm, mises",
    "tau": "shear stress",
    "sigma": "normal stress",
    "shear": "shear force",
    "moment": "bending moment",
    "axial": "axial force",
}


@dataclass
class _Member:
    given: MemberInput
    cases: dict[str, Solution] = field(default_factory=dict)

    @cached_property
    def solution(self) -> Solution:
        from torsion_xl.mechanics.member.solution import Solution

        return Solution(self.given.member)


def _build(design: Design) -> _Member:
    from torsion_xl.kinds.member.inputs import member_input

    return _Member(member_input(design))


class MemberQuery:
    """One member, and the questions put to it in one call."""

    def __init__(self, segments: object, loads: object, supports: object, units: object) -> None:
        choice = choice_of(units)
        choice.check_names(unit_names())
        self.tables = Tables(
            "member", _build, choice, segments=segments, loads=loads, supports=supports
        )
        self.given = self.tables.value.given

    @property
    def solution(self) -> Solution:
        return self.tables.value.solution

    def asked(
        self, what: object, known: Collection[str] = RESULTS
    ) -> tuple[Solution, str, bool, str | None]:
        """As `read_what`, after the solution for the case that `what` names, or for all loads."""
        from torsion_xl.kinds.member.names import solution_in, split_case

        text, solved = word("what", what), self.tables.value
        if match := re.fullmatch(r"(?i)(.* in .+) (left|right)", text):
            text, side = match[1], f" {match[2]}"
        name, case = (
            split_case(text) if solved.solution.cases.names or " of " not in text else (text, "")
        )
        if case and case not in solved.cases:
            solved.cases[case] = solution_in(solved.solution, case)
        return solved.cases[case] if case else solved.solution, *read_what(
            name + (side if match else ""), known
        )

    def once(self, question: Callable[..., object], *cells: object) -> object:
        with self.given.naming_rows():
            return question(self.tables.reading(), *cells)

    def each(self, question: Callable[..., object], *arguments: object) -> object:
        return each(lambda *cells: self.once(question, *cells), *arguments)

    def position(self, reading: Reading, cell: object, name: str = "x") -> float:
        x = reading.number(name, "length", cell)
        self.tables.check(reading)
        return x

    def with_limit(self, reading: Reading, allowable_twist: object) -> MemberInput:
        from torsion_xl.kinds.member.inputs import Limits

        cell = single(allowable_twist, "allowable twist")
        own = None if is_nothing(cell) else read_number(cell, ("angle", "twist rate"))
        if own and own[1]:
            is_rate = not own[1].is_of("angle")
        else:
            named = dict(reading.choice.named).get("allowable_twist", "")
            is_rate = "/" in named or bool(
                not named
                and reading.choice.unit("", "twist rate")
                and not reading.choice.unit("", "angle")
            )
        value = reading.number("allowable_twist", "twist rate" if is_rate else "angle", cell, nan)
        self.tables.check(reading)
        return replace(self.given, limits=Limits(twist_rate=value) if is_rate else Limits(value))

    def capacity(self, reading: Reading, allowable_twist: object) -> tuple[float, Check]:
        from torsion_xl.kinds.member.checked import capacity_of
        from torsion_xl.kinds.member.results import Results

        given = self.with_limit(reading, allowable_twist)
        return capacity_of(Results(given, Display("SI"), self.solution))


def read_what(cell: object, known: Collection[str] = RESULTS) -> tuple[str, bool, str | None]:
    """The result's name, whether the left side is meant, and the segment if one is named."""
    match = re.fullmatch(
        r"(.*?)(?: (left|right))?(?: of (.+?))?(?: (left|right))?",
        word("what", cell),
        re.IGNORECASE,
    )
    assert match
    text = re.sub(r"(?i) (?:vertical|y)$", "", re.sub(r"(?i) horizontal$", " z", match[1]))
    name = match_word(text, {name: _OTHER_NAMES.get(name, "") for name in known})
    if name is None:
        raise InputError(f"what: {quoted(match[1])} is not one of {', '.join(known)}")
    return name, (match[2] or match[4] or "").lower() == "left", match[3]
