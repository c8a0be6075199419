"""A calculated sheet as rows of plain values, for the cells of a spreadsheet."""

from collections.abc import Callable
from math import isnan

from ..errors import one_line
from ..tables.columns import CHECKS_HEADER
from ..tables.live import SHEET
from ..units.unit import Unit
from .analysis import Analysis
from .check import Role, governing
from .summary import severity
from .verdict import ERROR, FAIL, INCOMPLETE

LONGEST = 255  # characters of a text that a function gives to Excel
Row = list[str | float]


def _text(item: object) -> str:
    return one_line(str(item)).replace(f"{SHEET}!", "")[:LONGEST]


def check_rows(analysis: Analysis, unit_of: Callable[[str], Unit]) -> list[Row]:
    """Under a header: what was not calculated, what was left out, the checks, and the warnings."""
    rows: list[Row] = [list(CHECKS_HEADER)]
    for word, items in ((ERROR, analysis.problems), (INCOMPLETE, analysis.left_out)):
        rows += [[_text(item), "", "", "", "", "", word] for item in items]
    shown = [check for check in analysis.checks if check.counts or check.role is not Role.IMPLIED]
    for check in sorted(shown, key=lambda check: -round(severity(check)[0], 12)):
        unit = unit_of(check.kind)
        demand, limit, ratio = (
            "" if isnan(value) else float(value)
            for value in (check.demand / unit.factor, check.limit / unit.factor, check.utilisation)
        )
        rows.append(
            [_text(check.title), _text(check.case), demand, limit, unit.text, ratio, check.verdict]
        )
    warnings = (*analysis.cautions(), *analysis.design.notes)
    for word, texts in (("warning", warnings), ("set aside", analysis.set_aside)):
        rows += [[_text(text), "", "", "", "", "", word] for text in texts]
    return rows


def diagram_rows(analysis: Analysis, what: str, unit_of: Callable[[str], Unit]) -> list[Row]:
    x, y, kind = analysis.diagram(what)
    along, unit = unit_of("length"), unit_of(kind)
    header: Row = [f"x [{along.text}]", f"{what[0].upper()}{what[1:]} [{unit.text}]"]
    return [
        header,
        *(
            [a / along.factor + 0.0, b / unit.factor + 0.0]
            for a, b in zip(x.tolist(), y.tolist(), strict=True)
        ),
    ]


def what_governs(analysis: Analysis) -> str:
    worst = governing(analysis.checks)
    return _text(worst.title + (f", under {worst.case}" if worst.case else "")) if worst else ""


def first_remark(analysis: Analysis) -> str:
    """Why there is no PASS, or else the first warning, or else what was set aside."""
    aside = [f"Set aside: {'; '.join(analysis.set_aside)}"] if analysis.set_aside else []
    return _text(next(iter([*analysis.problems, *analysis.warnings, *aside]), ""))


def what_was_chosen(analysis: Analysis) -> str:
    unit = analysis.display.unit("size")

    def text(value: str | float) -> str:
        return value if isinstance(value, str) else f"{value / unit.factor:.6g} {unit.text}".strip()

    chosen = (each for each in analysis.sizes() if each.is_chosen)
    return _text("; ".join(f"{each.of}: {each.what} {text(each.value)}" for each in chosen))


def rest_after(analysis: Analysis, shown: int) -> str:
    """What a list of so many of the `check_rows` leaves out."""
    rest = check_rows(analysis, analysis.display.unit)[1 + shown :]
    failing = [str(row[0]) for row in rest if row[-1] == FAIL]
    unfinished = sum(row[-1] in (ERROR, INCOMPLETE) for row in rest)
    if failing:
        return _text(f"{len(rest)} more, {len(failing)} with {FAIL}: {'; '.join(failing)}")
    if unfinished:
        return f"{len(rest)} more, {unfinished} with {ERROR} or {INCOMPLETE}"
    return f"{len(rest)} more, of which none fails" if rest else ""


# What a sheet can always say of itself, even with bad input.
TEXTS: dict[str, Callable[[Analysis], str]] = {
    "verdict": lambda analysis: analysis.verdict,
    "governs": what_governs,
    "remark": first_remark,
    "chosen": what_was_chosen,
}
