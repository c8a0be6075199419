"""The steps of the fatigue check at one section, on the sheet's inputs as Terms."""

from functools import partial

from ....mechanics.formula import step
from ....mechanics.terms import Solved, Tabulated, Term, Value, hypot, value_of
from ..working.statics import statics_of
from .fatigue_method import Cycle, FatigueResult, Strengths
from .notch_factors import NotchFactors
from .notches import larger_segment

_ACTIONS = (("M", "moment", "moment"), ("N", "force", "axial force"), ("T", "torque", "torque"))


def fatigue_steps(found: FatigueResult) -> dict[str, Value]:
    method, notch, index = found.method, found.notch, found.side.segment
    results, known = method.results, method.strengths[index]
    statics = statics_of(results, found.case)
    terms, cut = statics.terms, statics.cut(notch.x, found.side.is_left)
    segment = terms.segments[index]

    def strength(key: str, symbol: str, value: Value, label: str) -> Value:
        if value_of(segment.material(key)) == value_of(value):
            return segment.material(key)
        label = f"{label} at this size, after DIN 743-1"
        return results.once(
            (key, index), partial(Tabulated, symbol, "stress", value_of(value), label)
        )

    def typed(key: str) -> Value | None:
        if notch.row is None:
            return None
        return terms.givens.get(results.design.tables["notches"], notch.row, key, notch.tag)

    own = Strengths(
        strength("ultimate", "S_ut", known.ultimate, "Ultimate strength"),
        strength("yield_stress", "S_y", known.yield_stress, "Yield strength"),
        known.is_steel,
    )
    larger = larger_segment(results, notch, index)
    factors = NotchFactors(
        notch,
        typed,
        *segment.round_sizes(cut.x),
        larger=None if larger is None else terms.segments[larger].round_sizes(cut.x)[0],
        ultimate=own.ultimate if own.is_steel else None,
    )
    planes = [statics.internal(what, cut) for what in ("moment", "moment z")]
    moment = hypot(*planes)
    if all(isinstance(each, Term) for each in planes):
        moment = step(f"M_r,{cut.name}", "moment", moment, "Resultant moment")
    extreme = moment, abs(statics.internal("axial", cut)), abs(statics.internal("torque", cut))
    actions = Cycle(extreme, extreme, found.actions.swing)
    if found.case.steady:
        mean = _solved(found.actions.mean, "m", "Mean")
        actions = Cycle(extreme, mean, _solved(found.actions.swing, "a", "Amplitude of the"))
    endurance = method.endurance(
        segment.typed("endurance_limit"), own.ultimate, factors.diameter, terms.givens.label
    )
    return method.work(factors, actions, own, endurance)


def _solved(sizes: tuple[Value, ...], mark: str, word: str) -> tuple[Value, ...]:
    return tuple(
        Solved(f"{symbol}_{mark}", kind, value_of(size), f"{word} {noun}") if size else 0.0
        for size, (symbol, kind, noun) in zip(sizes, _ACTIONS, strict=True)
    )
