"""Which checks stand on a report's first page, and which follow among the results."""

from collections.abc import Sequence

from .tables import Cell, Outcome, Table, Utilisation
from .verdict import FAIL, PASS

MOST_ROWS = 12


def _utilisation(row: Sequence[Cell]) -> float:
    return max((cell.number for cell in row if isinstance(cell, Utilisation)), default=-1.0)


def split_checks(checks: Table, is_full: bool, most: int = MOST_ROWS) -> list[Table]:
    """The table for the first page, and then one of the rest if there are any."""
    kinds = checks.kinds or ["row"] * len(checks.rows)
    shown = [row for row, kind in enumerate(kinds) if kind or is_full or not any(kinds)]
    words = {
        row: next((str(cell) for cell in checks.rows[row] if isinstance(cell, Outcome)), PASS)
        for row in shown
    }
    failing = {row for row in shown if words[row] == FAIL}
    first = shown
    if len(shown) > most and any(checks.kinds):
        worst = {kinds[row]: row for row in reversed(shown) if kinds[row]}
        first = [*sorted(worst.values()), *sorted(failing - {*worst.values()})]
    elif len(shown) > most:
        greatest = max(shown, key=lambda row: _utilisation(checks.rows[row]))
        first = sorted(shown, key=lambda r: (r != greatest, r not in failing, words[r] == PASS))
    on_first = set(first[:most])
    rest = [row for row in shown if row not in on_first]

    def part(title: str, rows: list[int], note: str) -> Table:
        return Table(title, checks.heads, [checks.rows[row] for row in rows], note.strip())

    if not rest:
        return [part("", shown, checks.note)]
    title, count = "Other checks" if checks.kinds else "Other rows", len(failing - on_first)
    these = "These are the worst of each kind." if any(checks.kinds) else ""
    fails = f"{count:,} of them {'fails' if count == 1 else 'fail'}" if count else "none fails"
    where = f"{title}, under Results," if most == MOST_ROWS else "The whole report"
    note = f"{checks.note} {these} {where} has {len(rest):,} more; {fails}."
    return [part("", sorted(on_first), note), part(title, rest, "")]
