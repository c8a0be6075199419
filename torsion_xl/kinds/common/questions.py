"""Helpers for the rules that ask about an input that was read."""

from collections.abc import Callable, Sequence

import numpy as np

from ...tables.answers import REMARK
from ...tables.ledger import Ledger
from ...tables.readings import Reading, State
from ...tables.rows import Rows


def filled(rows: Rows, key: str) -> list[int]:
    return np.flatnonzero(~np.isnan(rows.column(key))).tolist()


def _lines(rows: Rows, chosen: Sequence[int]) -> list[int] | None:
    """Labels concern the whole sheet."""
    return [rows.lines[row] for row in chosen] if rows.offsets else None


def ask_name(
    rows: Rows,
    ledger: Ledger,
    key: str,
    chosen: Sequence[int],
    why: str,
    choices: Sequence[str] = (REMARK,),
) -> None:
    """Ask what a header means, for the rows that are chosen."""
    header = rows.headers[key]
    if chosen:
        ledger.ask(header.place, header.typed, why, choices, _lines(rows, chosen))


def ask_values(
    rows: Rows,
    ledger: Ledger,
    key: str,
    chosen: Sequence[int],
    why: str,
    choices: Callable[[int], Sequence[str]],
) -> None:
    """Ask once about each different value among the chosen rows, unless that has been answered."""
    alike: dict[str, list[int]] = {}
    for row in chosen:
        alike.setdefault(ledger.typed_value(rows, row, key), []).append(row)
    for typed, own in alike.items():
        if not ledger.answers.of(typed):
            ledger.ask(rows.place(own[0], key), typed, why, choices(own[0]), _lines(rows, own))


def drop_as_remark(rows: Rows, ledger: Ledger, key: str, why: str = "") -> None:
    """Set an input aside. With a reason that is only proposed."""
    header = rows.headers[key]
    what = f"the column '{header.typed}'" if key in rows.offsets else ""
    state = State.PROPOSED if why else State.REMARK
    ledger.enter(Reading(header.place, header.typed, REMARK, state, what, why))
    rows.remove(key)
