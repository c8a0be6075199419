"""How a check of a member is declared, and the state that it is asked to judge."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, Literal, NamedTuple, TypeVar

from ....calculation.analysis import Json, Size
from ....calculation.check import Check, Finding
from ....calculation.figures import Diagram, Feature, SectionFigure
from ....calculation.tables import Table
from ....calculation.working import Working
from ....errors import Omission
from ....mechanics.member.model import Load, Member
from ....tables.columns import Columns, TableSpec
from ....tables.rows import Design
from ..results import Case, Results, Side

P = TypeVar("P")
Checks = Sequence[Check]
NamedResults = Mapping[str, tuple[float, str]]  # by a name in lower case, a value and its kind


@dataclass(frozen=True, eq=False)
class Point:
    """A place at one position along the member. It is judged on both of its sides."""

    x: float


class State(NamedTuple, Generic[P]):
    """One case, at one place. `side` means something only where the place is a Point."""

    results: Results
    case: Case
    place: P
    side: Side


@dataclass
class ReportParts:
    """What a check may add to the report, besides its rows in the summary.

    Unless it `shows_all`, a report has only what a limit needs.
    """

    working: Working
    shows_all: bool = True
    tables: list[Table] = field(default_factory=list)
    along: list[Diagram] = field(default_factory=list)  # diagrams along the member
    charts: list[Diagram] = field(default_factory=list)  # with an x axis of their own
    sections: list[SectionFigure] = field(default_factory=list)
    features: list[Feature] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    covered: set[str] = field(default_factory=set)


def whole_member(results: Results) -> list[None]:
    return [None]


def each_segment(results: Results) -> range:
    return range(len(results.member.segments))


@dataclass(frozen=True, eq=False)
class MemberCheck(Generic[P]):
    """`judge` says what it finds in one state. `worst.py` runs it over all of them.

    `conclude` is given the worst check of each kind at each place. It returns the checks to keep,
    with any findings that belong to no one state, such as a limit that nothing used.
    """

    judge: Callable[[State[P]], Iterable[Finding]]
    places: Callable[[Results], Sequence[P]]
    use: Literal["strength", "service", "any"]  # of the combinations that it is checked under
    conclude: Callable[[Results, Checks], Iterable[Finding]] = lambda results, checks: checks

    # What it reads.
    labels: Columns = ()
    tables: tuple[TableSpec, ...] = ()
    columns: Mapping[str, Columns] = field(default_factory=dict)  # added to the member's tables
    limits: tuple[str, ...] = ()  # the keys of the inputs that ask for it
    added_loads: Callable[[Design, Member], list[Load]] = lambda design, member: []
    needs_no_load: Callable[[Design], bool] = lambda design: False

    # The searches that it takes part in.
    fixes_sizes: bool = True
    grows_with_load: bool = True
    # How the keys begin of its checks that do not grow in proportion to the loads.
    not_linear: Callable[[Results], tuple[str, ...]] = lambda results: ()

    # What it gives out. Each of these is given all the checks of the member.
    as_json: Callable[[Results, Checks], Json] = lambda results, checks: {}
    named_results: Callable[[Results, Checks], NamedResults] = lambda results, checks: {}
    sizes: Callable[[Results], Iterable[Size]] = lambda results: ()
    show: Callable[[Results, Checks, ReportParts], None] = lambda results, checks, parts: None


def first_typed(design: Design, keys: Sequence[str]) -> tuple[str, str] | None:
    """The cell and the title of the first of these inputs that was typed."""
    for rows in (design.labels, *design.tables.values()):
        for key in (key for key in keys if key in rows.columns):
            for row in range(len(rows)):
                if rows.has(row, key) or rows.text(row, key):
                    return rows.place(row, key), rows.name_of(key)
    return None


def unused(results: Results, keys: Sequence[str], reason: str) -> Iterator[Omission]:
    """Withholds the PASS if one of these inputs was typed."""
    if typed := first_typed(results.design, keys):
        yield Omission(typed[0], f"{typed[1]} was not used, since {reason}")
