"""The Peak factor, for starts and shocks."""

from typing import Any

from ..results import Results
from ..working.terms import terms_of


def peak_factor(results: Results, is_written: bool = False) -> Any:
    """As a Term, if it is for the working."""
    typed = terms_of(results).givens.label("peak_factor") if is_written else None
    return typed or results.labels.number(0, "peak_factor", 1.0)
