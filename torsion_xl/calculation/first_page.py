"""Which checks stand on a report's first page, and which follow among the results."""

from .tables import Outcome, Table
from .verdict import FAIL

MOST_ROWS = 12


def split_checks(checks: Table, is_full: bool) -> list[Table]:
    """The table for the first page, and then one of the rest if there are any."""
    kinds = checks.kinds or ["row"] * len(checks.rows)
    shown = [row for row, kind in enumerate(kinds) if kind or is_full or not any(kinds)]
    failing = {
        row
        for row in shown
        if any(isinstance(cell, Outcome) and str(cell) == FAIL for cell in checks.rows[row])
    }
    first = shown
    if len(shown) > MOST_ROWS and any(checks.kinds):
        worst = {kinds[row]: row for row in reversed(shown) if kinds[row]}
        first = [*sorted(worst.values()), *sorted(failing - {*worst.values()})]
    on_first = set(first[:MOST_ROWS])
    rest = [row for row in shown if row not in on_first]

    def part(title: str, rows: list[int], note: str) -> Table:
        return Table(title, checks.heads, [checks.rows[row] for row in rows], note.strip())

    if not rest:
        return [part("", shown, checks.note)]
    title, count = "Other checks" if checks.kinds else "Other rows", len(failing - on_first)
    these = "These are the worst of each kind." if any(checks.kinds) else ""
    fails = f"{count:,} of them {'fails' if count == 1 else 'fail'}" if count else "none fails"
    note = f"{checks.note} {these} {title}, under Results, has {len(rest):,} more; {fails}."
    return [part("", sorted(on_first), note), part(title, rest, "")]
