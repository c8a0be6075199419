"""What every kind of sheet gives back, whatever it calculates."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import isnan
from typing import NamedTuple

from ..errors import InputError, Omission, Problem, quoted
from ..files.grid import Grid
from ..mechanics.terms import Array
from ..tables.answers import REMARK
from ..tables.readings import Reading, State
from ..tables.rows import Design
from ..units.systems import Display
from ..units.unit import Unit
from .check import BUCKLING_FORMS, Check, Findings
from .model import Calculation
from .tables import Table, heads
from .verdict import ERROR, overall

Json = dict[str, object]
DIAGRAM_POINTS = 160  # always as many, so that they fill the range of a chart


def or_null(value: float | None) -> float | None:
    return None if value is None or isnan(value) else float(value)


class ResultCell(NamedTuple):
    """Where a result stands in a row that is being filled."""

    address: str
    unit: Unit


class Size(NamedTuple):
    """A shape's name, or a size in SI, that may have been left to us to choose."""

    what: str
    of: str
    value: str | float
    is_chosen: bool


class Analysis(ABC):
    """One sheet, calculated."""

    design: Design
    display: Display

    @abstractmethod
    def parts(self) -> Iterable[Findings]:
        """The findings of each thing that gets a verdict of its own."""

    @abstractmethod
    def details(self) -> Json:
        """The JSON keys of this kind of sheet, in SI base units and radians."""

    @abstractmethod
    def write_out(self, all_rows: bool) -> Calculation:
        """All that a report shows of it, but for what `calculation` adds."""

    def cautions(self) -> list[str]:
        """Warnings that leave the verdict as it is."""
        return list(dict.fromkeys(str(each) for part in self.parts() for each in part.cautions))

    def named_result(self, what: str) -> tuple[float, str]:
        """A result and its kind of quantity."""
        raise InputError(f"{quoted(what)} is not a result of this sheet")

    def sizes(self) -> Iterable[Size]:
        return ()

    def diagram(self, what: str) -> tuple[Array, Array, str]:
        """DIAGRAM_POINTS positions, a result at each, and its kind of quantity."""
        raise InputError("only a member has diagrams")

    @cached_property
    def verdicts(self) -> list[str]:
        return [part.verdict for part in self.parts()]

    @cached_property
    def verdict(self) -> str:
        return self._overall(self.verdicts)

    def _overall(self, verdicts: list[str]) -> str:
        return overall([*verdicts, ERROR] if self.problems else verdicts)

    @property
    def checks(self) -> Iterator[Check]:
        return (check for part in self.parts() for check in part.checks)

    def own_problems(self) -> Iterable[Problem]:
        return (problem for part in self.parts() for problem in part.problems)

    def own_omissions(self) -> Iterable[Omission]:
        return (omission for part in self.parts() for omission in part.left_out)

    @cached_property
    def problems(self) -> list[Problem]:
        return list({str(each): each for each in self.own_problems()}.values())

    @cached_property
    def left_out(self) -> list[Omission]:
        of_sheet = (each for each in self.design.left_out if each not in self._outweighed)
        return list({str(each): each for each in (*of_sheet, *self.own_omissions())}.values())

    @cached_property
    def _outweighed(self) -> set[Omission]:
        """The omissions that are too small to overturn the PASS of any part."""
        weighed = {each for each in self.design.left_out if each.factors}
        if not weighed:
            return weighed
        return weighed - {each for part in self.parts() for each in part.left_out}

    @cached_property
    def readings(self) -> list[Reading]:
        """How each typed thing was taken, in the order of the sheet."""
        return [
            replace(each, means=REMARK, state=State.REMARK)
            if each.factors and each.omission in self._outweighed
            else each
            for each in self.design.readings
        ]

    @cached_property
    def set_aside(self) -> list[str]:
        """What was typed and not used, but cannot bear on the result."""
        asked = {each.set_aside for each in self.readings if each.factors and each.is_open}
        return [text for text in self.design.set_aside if text not in asked]

    @property
    def warnings(self) -> list[str]:
        return [*map(str, self.left_out), *self._remarks()]

    def _remarks(self) -> list[str]:
        return [*self.cautions(), *self.design.notes, *self.design.outdated]

    def calculation(self, all_rows: bool = False) -> Calculation:
        """Each check is worked in full only where it governs, unless `all_rows`."""
        found = self.write_out(all_rows)
        found.verdict, found.is_full = self.verdict, all_rows
        found.at_best = self._overall([part.at_best for part in self.parts()])
        found.problems, found.left_out = self.problems, self.left_out
        found.warnings = self._remarks()
        found.set_aside, found.readings = self.set_aside, self.readings
        found.title_block = {key: texts[0] for key, texts in self.design.labels.texts.items()}
        return found

    def as_json(self) -> Json:
        return {
            "name": self.design.name,
            "kind": self.design.kind,
            "verdict": self.verdict,
            **self.details(),
            "warnings": self.warnings,
            "errors": [str(problem) for problem in self.problems],
            "left_out": [str(omission) for omission in self.left_out],
            "set_aside": self.set_aside,
            "readings": [
                {"cell": r.cell, "typed": r.typed, "means": r.means or None, "state": str(r.state)}
                for r in self.readings
            ],
        }


class RowAnalysis(Analysis):
    """A sheet whose results are filled in beside each row of its table."""

    @abstractmethod
    def row_results(self) -> Mapping[str, Sequence[float | str | None]]:
        """By the key of each result column: a number in SI or a text for every row, or None."""

    @abstractmethod
    def repeats_an_input(self, key: str) -> bool:
        """Whether a result column would only say again what was typed."""

    def worked_cells(
        self, grid: Grid, line: int, row: int | None, cells: Mapping[str, ResultCell]
    ) -> Mapping[str, str]:
        """Some of a row's results as the calls that work them out. A spare line has no `row`."""
        return {}


@dataclass
class Failed(Analysis):
    """A sheet that could not be calculated at all."""

    design: Design
    display: Display
    faults: Sequence[Problem] = ()

    def parts(self) -> list[Findings]:
        return [Findings((), self.design.left_out, self.faults).weighed()]

    def details(self) -> Json:
        return {"rows": [], "utilisation": None, "buckling": dict.fromkeys(BUCKLING_FORMS)}

    def write_out(self, all_rows: bool) -> Calculation:
        purpose = "This sheet could not be calculated, for the reasons below."
        return Calculation(
            self.design.name, self.design.kind.capitalize(), purpose, Table("", heads("Check"), [])
        )
