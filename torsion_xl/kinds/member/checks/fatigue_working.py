"""A section's notch and its actions as Terms, for the working of either method of fatigue."""

from ....mechanics.formula import step
from ....mechanics.terms import Solved, Term, Value, hypot, value_of
from ..working.statics import statics_of
from .fatigue_sections import Cycle, FatigueResult
from .notch_factors import NotchFactors
from .notches import larger_segment

_ACTIONS = (("M", "moment", "moment"), ("N", "force", "axial force"), ("T", "torque", "torque"))


def notch_as_terms(found: FatigueResult, ultimate: Value | None) -> NotchFactors:
    results, notch, index = found.method.results, found.notch, found.side.segment
    statics = statics_of(results, found.case)
    terms, cut = statics.terms, statics.cut(notch.x, found.side.is_left)

    def typed(key: str) -> Value | None:
        if notch.row is None:
            return None
        return terms.givens.get(results.design.tables["notches"], notch.row, key, notch.tag)

    larger = larger_segment(results, notch, index)
    return NotchFactors(
        notch,
        typed,
        *terms.segments[index].round_sizes(cut.x),
        larger=None if larger is None else terms.segments[larger].round_sizes(cut.x)[0],
        ultimate=ultimate,
    )


def actions_as_terms(found: FatigueResult) -> Cycle[Value]:
    statics = statics_of(found.method.results, found.case)
    cut = statics.cut(found.notch.x, found.side.is_left)
    planes = [statics.internal(what, cut) for what in ("moment", "moment z")]
    moment = hypot(*planes)
    if all(isinstance(each, Term) for each in planes):
        moment = step(f"M_r,{cut.name}", "moment", moment, "Resultant moment")
    extreme: tuple[Value, ...] = (
        moment,
        abs(statics.internal("axial", cut)),
        abs(statics.internal("torque", cut)),
    )
    # What the solver has as nought must drop out, though its Terms may leave a rounding error.
    extreme = tuple(
        term if size else 0.0 for term, size in zip(extreme, found.actions.extreme, strict=True)
    )
    actions = Cycle(extreme, extreme, found.actions.swing)
    if found.case.steady:
        mean = _solved(found.actions.mean, "m", "Mean")
        actions = Cycle(extreme, mean, _solved(found.actions.swing, "a", "Amplitude of the"))
    return actions


def _solved(sizes: tuple[Value, ...], mark: str, word: str) -> tuple[Value, ...]:
    return tuple(
        Solved(f"{symbol}_{mark}", kind, value_of(size), f"{word} {noun}") if size else 0.0
        for size, (symbol, kind, noun) in zip(sizes, _ACTIONS, strict=True)
    )
