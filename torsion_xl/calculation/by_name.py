"""Any one result of a sheet, by the words that DESIGN_RESULT is given."""

from math import isnan

from ..errors import InputError, quoted
from .analysis import Analysis
from .check import Check
from .summary import severity

Result = tuple[float | str, str]  # in SI, and its kind of quantity


def result_called(analysis: Analysis, what: str) -> Result:
    try:
        return analysis.named_result(what)
    except InputError:
        if found := _of_check(analysis, what) or _size(analysis, what):
            return found
        raise


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())


def _of_check(analysis: Analysis, what: str) -> Result | None:
    """A title alone gives the demand. Without its place, it means the worst of those checks."""
    part, _, title = _plain(what).partition(" of ")
    if part not in ("demand", "limit", "utilisation", "utilization", "verdict"):
        part, title = "demand", _plain(what)
    checks: list[Check] = [each for each in analysis.checks if _plain(each.title) == title]
    checks = checks or [each for each in analysis.checks if _plain(each.name) == title]
    if not checks:
        return None
    worst = max(checks, key=lambda each: -1.0 if isnan(each.limit) else severity(each)[0])
    if isnan(worst.limit):
        worst = (min if worst.is_minimum else max)(checks, key=lambda each: abs(each.demand))
    if part in ("demand", "limit"):
        return (worst.demand if part == "demand" else worst.limit), worst.kind
    return (worst.verdict if part == "verdict" else worst.utilisation), "ratio"


def _size(analysis: Analysis, what: str) -> Result | None:
    name, _, owner = _plain(what).removeprefix("chosen ").partition(" of ")
    name = {"section": "shape", "key length": "length"}.get(name, name)
    sizes = [each for each in analysis.sizes() if each.what == name]
    if not sizes or _plain(what) == "length":
        return None
    found = [each for each in sizes if owner in ("", _plain(each.of))]
    found = [each for each in found if each.is_chosen] or found
    if len({each.value for each in found}) != 1:
        raise InputError(f"say whose, as in {quoted(f'{name} of {sizes[0].of}')}")
    return found[0].value, "size"
