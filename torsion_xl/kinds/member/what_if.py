"""What a sheet that passes has left unsaid, each tried as a member of its own."""

from collections.abc import Sequence
from dataclasses import replace
from math import isnan

from ...calculation.tables import Position
from ...errors import Omission
from ...mechanics.member.model import Load, Member
from ...units.formatting import PASS_LIMIT
from .checks import CHECKS
from .checks.discs import disc_weights
from .checks.worst import limited
from .codes.inputs import code_of
from .codes.patterns import live_rows, patterned
from .results import Results, if_known, solve

HEAVY = (
    "its own weight is not among the loads, and would break a limit if it is not in them already; "
    "add the label Self weight, with yes or no"
)


def _has_weight_decided(results: Results) -> bool:
    is_listed = any(load.kind == "self weight" for load in results.member.loads)
    return is_listed or bool(results.labels.text(0, "self_weight"))


def _own_weight(results: Results) -> Load:
    is_upright = results.labels.text(0, "orientation") == "vertical"
    return Load("self weight", plane="-x" if is_upright else "y")


def _fails_as(results: Results, member: Member) -> bool:
    found = if_known(lambda: limited(CHECKS, solve(results.given, results.display, member, True)))
    return max((each.utilisation for each in found or ()), default=0.0) > PASS_LIMIT


def _fails_with(results: Results, loads: Sequence[Load]) -> bool:
    return _fails_as(results, replace(results.member, loads=[*results.member.loads, *loads]))


def own_weight_would_fail(results: Results) -> bool:
    """Where it is a tenth of the loads or more. Less is commonly allowed for in them."""
    segments = results.member.segments
    weight = sum(
        each.unit_weight * each.section.area * (each.end - each.start) for each in segments
    )
    carried = max(sum(map(abs, case.reactions.get("force", {}).values())) for case in results.cases)
    is_heavy = 0 < carried < 10 * weight and not _has_weight_decided(results)
    return is_heavy and _fails_with(results, [_own_weight(results)])


def weights_of_discs(results: Results) -> Omission | None:
    """They load the member only with its self weight, so ask if that would make it fail."""
    design, member = results.design, results.member
    if _has_weight_decided(results) or not len(design.tables["discs"]):
        return None
    weights = disc_weights(design, replace(member, loads=[_own_weight(results)]))
    if not _fails_with(results, weights):
        return None
    text = (
        "the weight of these masses is not among the loads, and would break a limit; add the label "
        "Self weight, with yes or no"
    )
    return design.tables["discs"].omission(0, "mass", text)


def twist_at_soft_braces(results: Results) -> Omission | None:
    """A brace with only a Stiffness is rigid against twist, which a tie or a purlin is not."""
    supports = results.member.supports
    soft = [
        row
        for row, each in enumerate(supports)
        if each.kind == "brace" and not isnan(each.stiffness) and isnan(each.torsional_stiffness)
    ]
    freed = [
        replace(s, torsional_stiffness=0.0) if i in soft else s for i, s in enumerate(supports)
    ]
    if not soft or not _fails_as(results, replace(results.member, supports=freed)):
        return None
    text = (
        "this brace was taken as rigid against twist, and the member would not pass without that; "
        "give its Torsional stiffness too"
    )
    return results.design.tables["supports"].omission(soft[0], "stiffness", text)


def patterns_of_live_load(results: Results) -> Omission | None:
    """A code has a live load on whichever spans are worst."""
    for spans, member in patterned(results) if code_of(results.design) else ():
        if _fails_as(results, member):
            unit = results.display.unit("length")
            where = " and ".join(
                f"{Position(a, unit).digits} to {Position(b, unit)}" for a, b in spans
            )
            text = (
                f"it would not pass with the live load only from x = {where}; give each span's "
                "live load a Case of its own, and add a combination for that pattern"
            )
            loads, row = results.design.tables["loads"], min(live_rows(results))
            return loads.omission(row, "case" if loads.text(row, "case") else "name", text)
    return None
