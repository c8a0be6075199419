"""The exceptions, and how a fault in one cell is reported while the rest is still calculated."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from .mechanics.errors import ImpossibleError, InputError, TorsionError

__all__ = [
    "FileError",
    "ImpossibleError",
    "InputError",
    "Omission",
    "Problem",
    "TorsionError",
    "one_line",
    "quoted",
]


class FileError(TorsionError):
    """A file that cannot be read, written or sent."""


@dataclass(frozen=True)
class Problem:
    """A bad input. `row` counts the sheet's rows from 0, where the fault lies in one."""

    place: str
    message: str
    code: str = InputError.code
    row: int | None = None

    def __str__(self) -> str:
        return f"{one_line(self.place)}: {self.message}" if self.place else self.message


@dataclass(frozen=True)
class Omission:
    """Something left out that could matter, and so withholds a PASS.

    `lines` are the sheet's rows that it concerns; None for all. Where it is known by how much it
    could raise a utilisation at most, `factors` holds that for each line, or under None for all.
    """

    place: str
    message: str
    lines: frozenset[int] | None = None
    factors: Mapping[int | None, float] = field(default_factory=dict, compare=False)

    def concerns(self, line: int) -> bool:
        return self.lines is None or line in self.lines

    def factor_at(self, line: int | None) -> float:
        """The greatest factor on the utilisation of one line, or of any."""
        if line in self.factors:
            return self.factors[line]
        return max(self.factors.values(), default=float("inf"))

    def __str__(self) -> str:
        return f"{one_line(self.place)}: {self.message}" if self.place else self.message


_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    return " ".join(_CONTROL.sub(" ", text).split())


def quoted(text: object) -> str:
    """A user's text, cut short and on one line, for a message."""
    shown = one_line(str(text)[:200])
    return f"'{shown[:40]}…'" if len(shown) > 40 else f"'{shown}'"
