"""A check, and the findings from which alone every verdict follows."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from math import inf, isnan, nan
from typing import NamedTuple, TypeVar

from ..errors import Omission, Problem, one_line
from ..mechanics.terms import Value
from ..units.formatting import PASS_LIMIT
from .verdict import ERROR, FAIL, INCOMPLETE, NOT_CHECKED, PASS, verdict_of

T = TypeVar("T")
BUCKLING_FORMS = ("flexural", "lateral", "shear", "overall", "local")  # as JSON names them


class Role(Enum):
    ASKED = "asked"  # the user's limit; with none, only a result to show
    NEEDED = "needed"  # the same, but with no limit it withholds the PASS of the others
    IMPLIED = "implied"  # nature's limit, such as buckling: it can fail, but never earns a PASS


class Check(NamedTuple):
    """A demand beside its limit, in SI. The limit is NaN where none was given.

    `working` writes out the same demand and limit as steps.
    """

    name: str
    demand: float
    limit: float = nan
    kind: str = "stress"  # of quantity
    key: str = ""  # its name in JSON
    place: str = ""
    case: str = ""
    x: float = nan
    segment: int | None = None  # whose size it depends on, if only one's
    role: Role = Role.ASKED
    is_minimum: bool = False  # the demand is a factor of safety, or a margin
    working: Callable[[], tuple[Value, Value | None]] | None = None
    detail: object = None  # what else was found there, for the tables and the JSON

    @property
    def utilisation(self) -> float:
        if self.is_minimum and not isnan(self.limit):
            return self.limit / max(self.demand, self.limit / 1e6)
        return abs(self.demand) / self.limit

    @property
    def verdict(self) -> str:
        return verdict_of(self.utilisation)

    @property
    def counts(self) -> bool:
        """Whether it bears on the verdict."""
        if isnan(self.limit):
            return self.role is Role.NEEDED
        return self.role is not Role.IMPLIED or self.verdict == FAIL

    @property
    def title(self) -> str:
        return f"{self.name} {self.place}".strip()


@dataclass(frozen=True)
class Caution:
    """A warning that leaves the verdict as it is."""

    place: str
    message: str

    def __str__(self) -> str:
        return f"{one_line(self.place)}: {self.message}" if self.place else self.message


class Doubt(NamedTuple):
    """An estimate over its limit. Above 1 it withholds the PASS or warns, but it never fails."""

    key: str
    utilisation: float
    explain: Callable[[], str]
    place: str = ""
    segment: int | None = None
    only_warns: bool = False
    title: str = ""  # if it has one, it also limits the greatest factor on the loads


Finding = Check | Doubt | Omission | Caution


def governing(checks: Iterable[Check]) -> Check | None:
    return Findings(list(checks)).judged()[1]


def details(checks: Iterable[Check], kind: type[T]) -> list[tuple[Check, T]]:
    """The checks that carry a detail of this type, each with that detail."""
    return [(check, check.detail) for check in checks if isinstance(check.detail, kind)]


def worst_of_each(findings: Iterable[Finding]) -> list[Finding]:
    """Of the findings at one place, the worst under each key. Of equal ones, the first."""
    worst: dict[Hashable, tuple[float, Finding]] = {}
    for finding in findings:
        key: Hashable
        if isinstance(finding, Check):
            key, badness = (finding.key, isnan(finding.limit)), _badness(finding)
        elif isinstance(finding, Doubt):
            key, badness = finding.key, finding.utilisation
        else:
            key, badness = finding, 0.0
        if key not in worst or badness > worst[key][0] * (1 + 1e-12):
            worst[key] = badness, finding
    return [finding for _, finding in worst.values()]


def _badness(check: Check) -> float:
    """The utilisation, or the demand if there is no limit. An unknown demand is the worst."""
    if isnan(check.demand):
        return inf
    if not isnan(check.limit):
        return check.utilisation
    return 1 / max(check.demand, 1e-300) if check.is_minimum else abs(check.demand)


class Findings(NamedTuple):
    """What was found in one thing that gets a verdict: a member, a train or a schedule's row."""

    checks: Sequence[Check] = ()
    left_out: Sequence[Omission] = ()
    problems: Sequence[Problem] = ()
    cautions: Sequence[Caution] = ()

    @staticmethod
    def of(findings: Iterable[Finding]) -> "Findings":
        """Sorts findings by their type. A doubt is kept only if it is over its limit."""
        checks, left_out, cautions = [], [], []
        for each in findings:
            if isinstance(each, Doubt):
                if not each.utilisation > PASS_LIMIT:
                    continue
                each = (Caution if each.only_warns else Omission)(each.place, each.explain())
            if isinstance(each, Check):
                checks.append(each)
            elif isinstance(each, Omission):
                left_out.append(each)
            else:
                cautions.append(each)
        return Findings(checks, left_out, (), cautions)

    def judged(self) -> tuple[str, Check | None]:
        """The verdict and the check that governs.

        It is PASS only if something was checked, all of it passed, and nothing was left out.
        """
        worst, greatest, is_unfinished = None, -1.0, False
        for check in self.checks:
            ratio = check.utilisation
            if isnan(ratio):
                is_unfinished |= check.role is Role.NEEDED or not isnan(check.limit)
            elif ratio > greatest and (check.role is not Role.IMPLIED or ratio > PASS_LIMIT):
                worst, greatest = check, ratio
        if greatest > PASS_LIMIT:
            return FAIL, worst
        if self.problems:
            return ERROR, worst
        if self.left_out or (worst and is_unfinished):
            return INCOMPLETE, worst
        return (PASS if worst else NOT_CHECKED), worst

    def weighed(self, line: int | None = None, capacity: float = inf) -> "Findings":
        """Without the omissions that are known to be too small to overturn a PASS.

        `capacity` is the factor on the loads at the first limit, where that is not linear.
        """
        if not any(each.factors for each in self.left_out):
            return self
        verdict, worst = self._replace(left_out=()).judged()
        utilisation = max(worst.utilisation if worst else 0.0, 1 / capacity)

        def matters(each: Omission) -> bool:
            factor = each.factor_at(line)
            return factor == inf or (verdict != FAIL and utilisation * factor > PASS_LIMIT)

        return self._replace(left_out=list(filter(matters, self.left_out)))

    @property
    def verdict(self) -> str:
        return self.judged()[0]

    @property
    def at_best(self) -> str:
        """The verdict if every check that the user can bring within its limit were within it."""
        stuck = [
            check
            for check in self.checks
            if check.verdict == FAIL and check.working is None and check.role is Role.IMPLIED
        ]
        eased = [
            check._replace(demand=check.limit) if check.verdict == FAIL else check
            for check in self.checks
        ]
        return self._replace(checks=[*stuck, *eased]).verdict
