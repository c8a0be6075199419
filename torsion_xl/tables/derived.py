"""Works out the inputs that follow from others by one step, such as a diameter from a radius."""

from collections.abc import Sequence

import numpy as np

from ..errors import quoted
from .answers import REMARK
from .columns import Columns, Derivation, column_of
from .ledger import Ledger
from .rows import Rows
from .twice import agree, rounding


def derive(rows: Rows, derivations: Sequence[Derivation], columns: Columns, ledger: Ledger) -> None:
    """Where the input is typed as well, the two have to agree."""
    done: dict[str, set[int]] = {}
    for each in derivations:
        column = column_of(each.key, columns)
        if column is None or not rows.numbers.keys() >= set(each.sources):
            continue
        sources = [rows.numbers[key] for key in each.sources]
        complete = np.flatnonzero(~np.isnan(sum(sources))).tolist()
        complete = [row for row in complete if row not in done.setdefault(each.sources[0], set())]
        done.setdefault(each.sources[0], set()).update(complete)
        typed = [row for row in complete if rows.has(row, each.key)]
        if empty := [row for row in complete if not rows.has(row, each.key)]:
            rows.work_out(column, empty, each.sources, each.work)
        elif not typed and each.sources[0] in rows.offsets and len(sources) == 1:
            rows.columns.setdefault(each.key, column)
        if differing := [row for row in typed if not _agrees(rows, row, each)]:
            header = rows.headers[each.sources[0]]
            why = f"was not used, since it disagrees with {quoted(rows.name_of(each.key))}"
            lines = [rows.lines[row] for row in differing] if rows.offsets else None
            ledger.ask(header.place, header.typed, why, [REMARK], lines)


def _agrees(rows: Rows, row: int, derivation: Derivation) -> bool:
    earlier = rows.worked_out.get((row, derivation.key))
    is_lent = all((row, key) in rows.elsewhere for key in derivation.sources)
    if earlier and earlier.work is derivation.work and is_lent:
        return True  # it was worked out among the labels, and lent
    first = derivation.sources[0]
    with np.errstate(all="ignore"):
        value = float(derivation.work(*(rows.numbers[key][row] for key in derivation.sources)))
    slack = abs(value) * rounding(rows, row, first) / (abs(rows.number(row, first)) or 1)
    return agree(rows, row, derivation.key, value, slack)
