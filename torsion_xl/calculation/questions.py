"""The open readings of a file, gathered so that each is asked only once."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..tables.answers import REMARK, key_of
from ..tables.readings import Reading, State


@dataclass(frozen=True)
class Question:
    """`choices` are the answers that are offered, and `proposal` is the first of them, or empty."""

    typed: str
    cells: tuple[str, ...]
    text: str
    choices: tuple[str, ...]
    proposal: str = ""


def questions_among(readings: Iterable[Reading]) -> list[Question]:
    """An answer holds for the whole workbook, so a name is proposed only if all read it alike."""
    alike: dict[tuple[str, str], list[Reading]] = {}
    for each in readings:
        is_of_prose = ":" in each.means  # it gives a label, beside whatever else its text may be
        if each.typed:
            label = each.means.partition(":")[0] if is_of_prose else ""
            alike.setdefault((key_of(each.typed), label), []).append(each)
    return [found for own in alike.values() if (found := _question(own))]


def _question(alike: list[Reading]) -> Question | None:
    open_ones = [each for each in alike if each.is_open and each.options]
    if not open_ones:
        return None
    first = next((each for each in open_ones if each.state is State.ASKED), open_ones[0])
    # Where a name is harmless on its own merits, it stays so under any answer but an input.
    meanings = {
        each.means for each in alike if each.is_open or each.means != REMARK or each.is_listed
    }
    is_proposed = first.state is State.PROPOSED and len(meanings) == 1
    return Question(
        first.typed,
        tuple(dict.fromkeys(each.cell for each in open_ones)),
        first.question,
        tuple(dict.fromkeys(option for each in open_ones for option in each.options)),
        first.means if is_proposed else "",
    )
