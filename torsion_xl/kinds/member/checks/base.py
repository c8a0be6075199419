"""What a check of a member reads, finds and shows."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from ....calculation.analysis import Json
from ....calculation.check import Check, worst_of_each
from ....calculation.figures import Diagram, Feature, SectionFigure
from ....calculation.tables import Table
from ....calculation.working import Working
from ....errors import Omission
from ....mechanics.member.model import Load, Member
from ....tables.columns import Columns, TableSpec
from ....tables.rows import Design
from ..results import Case, Results
from .strut import second_order_doubts


@dataclass
class ReportParts:
    """What a check may add to the report, besides its rows in the summary."""

    working: Working
    tables: list[Table] = field(default_factory=list)
    along: list[Diagram] = field(default_factory=list)  # diagrams along the member
    charts: list[Diagram] = field(default_factory=list)  # with an x axis of their own
    sections: list[SectionFigure] = field(default_factory=list)
    features: list[Feature] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    covered: set[str] = field(default_factory=set)


class MemberCheck(ABC):
    """`run` adds to `checks`, `left_out` and `warnings`. Of each check, the worst case is kept."""

    labels: ClassVar[Columns] = ()
    tables: ClassVar[tuple[TableSpec, ...]] = ()
    columns: ClassVar[Mapping[str, Columns]] = {}  # added to the member's own tables
    limits: ClassVar[tuple[str, ...]] = ()  # the keys of the inputs that ask for it
    fixes_sizes: ClassVar[bool] = True
    grows_with_load: ClassVar[bool] = True
    grows_with_bending: ClassVar[bool] = False  # which compression magnifies

    def __init__(self, results: Results) -> None:
        self.results = results
        self.checks: list[Check] = []
        self.left_out: list[Omission] = []
        self.warnings: list[str] = []
        self.run(results)
        if self.grows_with_bending and not results.is_trial:
            self.left_out += second_order_doubts(results, self.checks, self.magnified)
        self.checks = worst_of_each(self.checks)

    @abstractmethod
    def run(self, results: Results) -> None: ...

    def magnified(self, check: Check, factor: float) -> float:
        """Its utilisation, at most, if the member bends this many times as far."""
        return check.utilisation * factor

    def as_json(self) -> Json:
        return {}

    def named_results(self) -> Mapping[str, tuple[float, str]]:
        """For DESIGN_RESULT: by a name in lower case, a value and its kind of quantity."""
        return {}

    def show(self, parts: ReportParts) -> None:  # noqa: B027 (most checks add nothing)
        """Called after the working of the checks has been written."""

    @classmethod
    def added_loads(cls, design: Design, member: Member) -> list[Load]:
        return []

    @classmethod
    def needs_no_load(cls, design: Design) -> bool:
        return False

    @classmethod
    def typed_limit(cls, design: Design) -> tuple[str, str] | None:
        """The place and the title of the first."""
        for rows in (design.labels, *design.tables.values()):
            for key in (key for key in cls.limits if key in rows.columns):
                for row in (
                    row for row in range(len(rows)) if rows.has(row, key) or rows.text(row, key)
                ):
                    return rows.place(row, key), rows.columns[key].title
        return None

    @classmethod
    def has_limit(cls, design: Design) -> bool:
        return cls.typed_limit(design) is not None

    def unused_limit(self, reason: str) -> None:
        if typed := self.typed_limit(self.results.design):
            self.left_out.append(Omission(typed[0], f"{typed[1]} was not used, since {reason}"))

    def cases(self, use: str) -> list[Case]:
        found = self.results.under(use)
        if not found:
            self.unused_limit(f"no combination is for {use}; add one, or clear Use")
        return found
