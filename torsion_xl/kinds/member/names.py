"""A member's results by name, and the words that a report uses for them."""

import re

import numpy as np

from ...calculation.analysis import DIAGRAM_POINTS
from ...errors import InputError, quoted
from ...mechanics.member.result_kinds import RESULTS
from ...mechanics.member.solution import Solution
from ...mechanics.terms import Array
from ...tables.words import match_word
from .cases import Combination
from .results import Case, Results
from .variants import Variant

TITLES = {
    "torque": "Torque",
    "twist": "Twist",
    "twist rate": "Twist per length",
    "tau": "Torsional shear",
    "tau shear": "Stress from the shear force",
    "tau total": "Total shear stress",
    "tau surface": "Shear stress on the surface",
    "shear": "Shear force",
    "moment": "Bending moment",
    "slope": "Slope",
    "deflection": "Deflection",
    "shear z": "Horizontal shear force",
    "moment z": "Horizontal bending moment",
    "slope z": "Horizontal slope",
    "deflection z": "Horizontal deflection",
    "resultant moment": "Resultant moment",
    "resultant slope": "Resultant slope",
    "resultant deflection": "Resultant deflection",
    "axial": "Axial force",
    "extension": "Axial movement",
    "sigma": "Normal stress",
    "von mises": "Von Mises stress",
    "worst von mises": "Von Mises stress at the worst point",
    "tresca": "Tresca stress",
    "principal max": "Greater principal stress",
    "principal min": "Lesser principal stress",
    "principal shear": "Principal shear stress",
    "worst principal shear": "Principal shear at the worst point",
    "bimoment": "Bimoment",
    "st venant torque": "Saint-Venant torque",
    "warping torque": "Warping torque",
    "sigma warping": "Warping normal stress",
    "tau warping": "Warping shear stress",
}


def support_tag(row: int) -> str:
    return f"S{row + 1}"


def title_of(what: str, actions: set[str]) -> str:
    """A shear stress needs no adjective where it is the only one."""
    is_only = (what == "tau total" and "torque" not in actions) or (
        what == "tau" and actions == {"torque"}
    )
    return "Shear stress" if is_only else TITLES[what]


def split_case(what: str) -> tuple[str, str]:
    """The result and the case in "moment in Dead"."""
    name, *case = re.split(r"\s+in\s+", what.strip(), maxsplit=1, flags=re.IGNORECASE)
    return name, "".join(case)


def solution_in(solution: Solution, case: str) -> Solution:
    """Under one load case, with the loads that have none."""
    names = {name.casefold(): name for name in solution.cases.names}
    return solution.under({names.get(case.casefold(), case): 1.0})


def _cases(results: Results, what: str) -> tuple[str, list[Case]]:
    """The result, in a combination or a case; with none named, in all the combinations."""
    text, name = split_case(what)
    result = match_word(text, dict.fromkeys(TITLES, "")) or match_word(text, TITLES)
    if result is None:
        raise InputError(
            f"{quoted(what)} is not a result of this sheet; ask for verdict, utilisation, "
            f"governs, or one such as {', '.join(list(TITLES)[:4])}, moment or deflection"
        )
    wanted = name.casefold()
    cases = [
        c for c in results.cases if wanted in ("", c.name.casefold(), c.combination.name.casefold())
    ]
    if not cases:
        alone = Combination(name, solution_in(results.solution, name).factors)
        cases = [Case(alone, Variant(), results.solved_like(results.solution, alone, Variant()))]
    return result, cases


def result_named(results: Results, what: str) -> tuple[float, str]:
    result, cases = _cases(results, what)
    return max((case.solution.peak(result).value for case in cases), key=abs), RESULTS[result]


def diagram_named(results: Results, what: str) -> tuple[Array, Array, str]:
    """Of several combinations, the value of greatest magnitude at each point."""
    result, cases = _cases(results, what)
    x, pieces = results.solution.stations(
        61, np.array([c.solution.peak(result).x for c in cases[:8]])
    )
    each = np.array([results.trace(case, result, x, pieces) for case in cases])
    y = each[np.abs(each).argmax(axis=0), np.arange(len(x))]
    kept = np.linspace(0, len(x) - 1, DIAGRAM_POINTS).round().astype(int)
    peak = int(np.abs(y).argmax())
    kept[np.abs(kept - peak).argmin()] = peak
    return x[kept], y[kept], RESULTS[result]
