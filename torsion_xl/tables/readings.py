"""How one typed thing was taken. Every one ends in exactly one state."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from ..errors import Omission, quoted
from .answers import REMARK

CONFIRM = "torsion-xl confirm"


class State(StrEnum):
    READ = "read"  # understood, and used
    PROPOSED = "proposed"  # used, but the PASS waits until it is confirmed
    ASKED = "asked"  # it has several readings or none, so the PASS is withheld
    REMARK = "remark"  # shown to be harmless, and set aside


@dataclass(frozen=True)
class Reading:
    """`typed` and `means` are as a Read as table has them. `choices` are the other answers.

    With `factors` it is a question only where it could overturn the PASS, and else a remark.
    """

    cell: str
    typed: str
    means: str
    state: State
    what: str = ""  # how a message names it, if not just by what was typed
    why: str = ""
    choices: tuple[str, ...] = ()
    lines: frozenset[int] | None = None
    factors: Mapping[int | None, float] = field(default_factory=dict, compare=False)
    is_listed: bool = True  # our own names and plain headings are not
    guesses: tuple[str, ...] = ()  # further answers, which only its unit speaks for

    @property
    def is_open(self) -> bool:
        return self.state in (State.PROPOSED, State.ASKED)

    @property
    def options(self) -> tuple[str, ...]:
        """Every answer that is offered, with a proposal first."""
        proposal = [self.means] if self.state is State.PROPOSED else []
        return tuple(dict.fromkeys([*proposal, *self.choices, *self.guesses]))

    @property
    def set_aside(self) -> str:
        what = self.what or quoted(self.typed)
        return f"{self.cell}: {what}" if self.cell else what

    @property
    def question(self) -> str:
        what = self.what or quoted(self.typed)
        if self.state is State.ASKED:
            return f"{what} {self.why}"
        taken = "taken as a remark" if self.means == REMARK else f"read as {self.means}"
        return f"{what} was {taken}" + (f", {self.why}" if self.why else "")

    @property
    def omission(self) -> Omission:
        others = [each for each in self.choices if each != REMARK]
        if self.state is State.PROPOSED:
            remedy = f"; accept or change that with {CONFIRM}"
        elif others:
            remedy = f". It could mean {' or '.join(others[:4])}; say which with {CONFIRM}"
        elif self.options:
            remedy = f". Say what it means with {CONFIRM}, or that it is a remark"
        else:
            remedy = ""
        return Omission(self.cell, self.question + remedy, self.lines, self.factors)
