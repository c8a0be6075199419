"""The nominal stress in the root of each groove, against the allowable stresses."""

from collections.abc import Iterator
from functools import partial
from math import isnan

from ....calculation.check import Check
from ....mechanics import combined, fatigue, round
from ....mechanics.formula import step
from ....mechanics.terms import Solved, Value, hypot, value_of
from ..names import TITLES
from ..results import Results
from ..working.terms import terms_of
from .base import MemberCheck, State
from .notches import KEYSEATS, Notch, notches_of
from .stress import has_allowable


def _grooves(results: Results) -> list[Notch]:
    rows = results.design.tables["notches"]
    if (
        "depth" not in rows.numbers
        or results.layout.bonded
        or not any(map(has_allowable, results.member.segments))
    ):
        return []
    listed = (notch for notch in notches_of(results) if notch.kind not in KEYSEATS)
    return [notch for notch in listed if notch.row is not None and rows.has(notch.row, "depth")]


def _stresses(actions: list[Value], root: Value, bore: Value) -> dict[str, Value]:
    moment, shear, axial, torque = actions
    normal = moment / fatigue.round_modulus(root, bore) + axial / combined.round_area(root, bore)
    normal = step("σ", "stress", normal, "Normal stress in the root", "Hibbeler, ch. 8")
    torsion = round.tau_max(torque, root, bore)
    total = step(
        "τ", "stress", torsion + combined.tau_shear(shear, root, bore), "Total shear stress"
    )
    return {
        "von mises": combined.von_mises(normal, torsion),
        "tau total": total,
        "principal shear": combined.principal_shear(normal, torsion),
    }


def _judge(state: State[Notch]) -> Iterator[Check]:
    results, case, notch, side = state
    rows, segment, row = (
        results.design.tables["notches"],
        results.member.segments[side.segment],
        notch.row or 0,
    )
    diameter, bore = results.round_sizes(side.segment, notch.x)
    # A groove that cuts through is refused by the fatigue check. A trial of sizes must fail there.
    root = max(diameter - 2 * rows.number(row, "depth"), bore + 1e-6 * diameter)
    if isnan(root):
        return
    at = partial(case.solution.at, x=notch.x, left=side.is_left)
    planes = (hypot(at(what), at(f"{what} z")) for what in ("moment", "shear"))
    sizes: list[Value] = [*planes, abs(at("axial")), abs(at("torque"))]

    def working(what: str) -> tuple[Value, Value | None]:
        own = terms_of(results).segments[side.segment]
        typed = partial(terms_of(results).givens.get, rows, row, tag=notch.tag)
        outer, inner = own.round_sizes(typed("at"))
        names = (
            ("M", "moment", "Bending moment"),
            ("V", "force", "Shear force"),
            ("N", "force", "Axial force"),
            ("T", "torque", "Torque"),
        )
        actions: list[Value] = [
            Solved(f"{symbol}_{notch.tag}", kind, value_of(size), label) if size else 0.0
            for size, (symbol, kind, label) in zip(sizes, names, strict=True)
        ]
        across = step(
            "d_r", "size", outer - 2 * typed("depth"), "Diameter at the root", "Hibbeler, app. A"
        )
        limit = own.allowable_stress if what == "von mises" else own.typed("allowable_shear")
        return _stresses(actions, across, inner)[what], limit

    limits = {"von mises": segment.allowable_stress, "tau total": segment.allowable_shear}
    if isnan(segment.allowable_stress):
        limits["principal shear"] = segment.allowable_shear
    for what, stress in _stresses(sizes, root, bore).items():
        if what in limits and not isnan(limits[what]) and stress:
            yield Check(
                TITLES[what],
                value_of(stress),
                limits[what],
                key=f"{what} in groove",
                place=f"in the root of {notch.name}",
                case=case.name,
                x=notch.x,
                segment=side.segment,
                working=partial(working, what),
            )


GROOVES = MemberCheck(_judge, _grooves, "strength")
