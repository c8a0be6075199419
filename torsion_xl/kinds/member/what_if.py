"""What a sheet that passes has left unsaid, each tried as a member of its own."""

from collections.abc import Sequence
from dataclasses import replace

from ...errors import Omission
from ...mechanics.member.model import Load
from ...units.formatting import PASS_LIMIT
from .checks import CHECKS
from .checks.discs import disc_weights
from .checks.worst import limited
from .results import Results, if_known, solve

HEAVY = (
    "its own weight is not among the loads, and would break a limit if it is not in them already; "
    "add the label Self weight, with yes or no"
)


def _has_weight_decided(results: Results) -> bool:
    is_listed = any(load.kind == "self weight" for load in results.member.loads)
    return is_listed or bool(results.labels.text(0, "self_weight"))


def _fails_with(results: Results, loads: Sequence[Load]) -> bool:
    heavier = replace(results.member, loads=[*results.member.loads, *loads])
    found = if_known(lambda: limited(CHECKS, solve(results.given, results.display, heavier, True)))
    return max((each.utilisation for each in found or ()), default=0.0) > PASS_LIMIT


def own_weight_would_fail(results: Results) -> bool:
    """Where it is a tenth of the loads or more. Less is commonly allowed for in them."""
    segments = results.member.segments
    weight = sum(
        each.unit_weight * each.section.area * (each.end - each.start) for each in segments
    )
    carried = max(sum(map(abs, case.reactions.get("force", {}).values())) for case in results.cases)
    is_heavy = 0 < carried < 10 * weight and not _has_weight_decided(results)
    return is_heavy and _fails_with(results, [Load("self weight")])


def weights_of_discs(results: Results) -> Omission | None:
    """They load the member only with its self weight, so ask if that would make it fail."""
    design, member = results.design, results.member
    if _has_weight_decided(results) or not len(design.tables["discs"]):
        return None
    weights = disc_weights(design, replace(member, loads=[Load("self weight")]))
    if not _fails_with(results, weights):
        return None
    text = (
        "the weight of these masses is not among the loads, and would break a limit; add the label "
        "Self weight, with yes or no"
    )
    return design.tables["discs"].omission(0, "mass", text)
