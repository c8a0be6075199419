"""A Calculation: what a checker is shown, in the order in which it is shown."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..errors import Omission, Problem
from ..tables.readings import Reading, State
from .figures import Diagram, Diagrams, Picture, SectionFigure
from .first_page import split_checks
from .references import works_cited
from .tables import Cell, Table, Utilisation, frozen, heads
from .verdict import NOT_CHECKED
from .working import Given, Heading, Step

_BRIEF_ROWS = 11
_MOST_ASIDE = 8  # on the first page


@dataclass(frozen=True)
class Notes:
    items: Sequence[str]
    is_warning: bool = False


class Verdict:
    """Stands where the overall verdict and the governing case are printed."""


Block = str | Heading | Notes | Verdict | Table | Step | Picture | Diagrams


@dataclass(eq=False)
class Calculation:
    """`rests_on` lists the inputs behind a picture or a solver's result, which cannot follow
    them."""

    name: str
    subject: str
    purpose: str
    summary: Table
    results: Sequence[Table] = ()
    inputs: Sequence[Table] = ()
    assumptions: Sequence[str] = ()
    not_checked: Sequence[str] = ()
    sketches: Sequence[Picture] = ()
    working: Sequence[Heading | Step | Table | SectionFigure | str] = ()
    diagrams: Sequence[Diagrams | SectionFigure] = ()
    rests_on: Sequence[Given] = ()
    governing_diagram: Diagram | None = None
    # These come from the findings, whatever the kind of sheet.
    verdict: str = NOT_CHECKED
    at_best: str = NOT_CHECKED
    problems: Sequence[Problem] = ()
    left_out: Sequence[Omission] = ()
    warnings: Sequence[str] = ()
    set_aside: Sequence[str] = ()
    readings: Sequence[Reading] = ()
    title_block: dict[str, str] = field(default_factory=dict)
    is_brief: bool = False
    is_full: bool = False

    @cached_property
    def check_tables(self) -> list[Table]:
        """The summary as a report shows it: its first page's part, and any rest."""
        return split_checks(self.summary, self.is_full)

    @property
    def governing(self) -> tuple[str, Utilisation] | None:
        """The name and utilisation of the summary's worst row."""
        cases = [
            (str(row[0]), cell)
            for row in self.summary.rows
            for cell in row
            if isinstance(cell, Utilisation)
        ]
        return max(cases, key=lambda case: case[1].number, default=None)

    @property
    def foreign_names(self) -> list[Table]:
        """How each name that is not our own was read, for a checker; empty if there is none."""
        states = {State.READ: "read", State.PROPOSED: "to be confirmed", State.ASKED: "asked about"}
        rows: list[list[Cell]] = [
            [each.cell.rpartition("!")[2], each.typed, each.means or "–", states[each.state]]
            for each in self.readings
            if each.is_listed and each.typed and each.state in states
        ]
        table = Table(
            "How the sheet's own words were read",
            heads("Cell", "Typed", "Means", "State"),
            rows[:200],
        )
        return [table] if rows else []

    def brief(self) -> "Calculation":
        """Cut to what fits one page, with plain values in place of live ones."""
        notes = [self.problems, self.left_out, self.warnings]
        room = max(_BRIEF_ROWS - 2 * sum(min(len(each), 2) + 1 for each in notes if each), 3)
        first = split_checks(self.summary, False, room)[0]
        summary = Table("", first.heads, [list(map(frozen, row)) for row in first.rows], first.note)
        return replace(
            self, summary=summary, sketches=self.sketches[:1], rests_on=(), is_brief=True
        )

    def first_page(self) -> Iterator[Block]:
        """The answer: the verdict, the sketch, the checks, and what was left out."""
        yield from (self.purpose, Verdict(), *self.sketches)
        yield from self.check_tables[:1] if self.summary.rows else ()
        for title, items in (
            ("Not calculated", self.problems),
            ("Left out, which withholds a PASS", self.left_out),
            ("Warnings", self.warnings),
        ):
            if items:
                yield from (
                    Heading(title),
                    Notes(_at_most(items, 2 if self.is_brief else 200), is_warning=True),
                )
        if self.set_aside:
            yield from (
                Heading("Typed and set aside"),
                "; ".join(_at_most(self.set_aside, 3 if self.is_brief else _MOST_ASIDE)),
            )
        if self.not_checked:
            yield from (Heading("Not checked"), " ".join(self.not_checked))
        if self.is_brief and self.governing_diagram:
            yield Diagrams([self.governing_diagram])

    def blocks(self) -> Iterator[Block]:
        if self.is_brief:
            yield from self.first_page()
            return
        unused: list[Block] = (
            [Heading("Typed and set aside"), Notes(_at_most(self.set_aside))]
            if len(self.set_aside) > _MOST_ASIDE
            else []
        )
        parts: dict[str, Sequence[Block]] = {
            "Summary": list(self.first_page()),
            "Inputs": [*self.inputs, *self.foreign_names, *unused],
            "Assumptions and signs": [Notes(self.assumptions)] if self.assumptions else [],
            "Results": [
                *(table for table in self.results if self.is_full or not table.is_extra),
                *self.check_tables[1:],
            ],
            "Diagrams": self.diagrams,
            "Working": [*self.working, *works_cited(self.working)],
        }
        for number, title in enumerate((title for title in parts if parts[title]), 1):
            yield Heading(f"{number}  {title}", level=1)
            yield from parts[title]


def _at_most(items: Sequence[object], count: int = 200) -> list[str]:
    rest = (
        [f"And {len(items) - count:,} more, which 'torsion-xl calc' lists."]
        if len(items) > count
        else []
    )
    return [*map(str, items[:count]), *rest]
