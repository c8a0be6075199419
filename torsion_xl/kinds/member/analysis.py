"""A member's design sheet: chooses what was left open, judges it, and gives out its results."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...calculation.analysis import Json, Size
from ...calculation.model import Calculation
from ...calculation.verdict import FAIL, PASS
from ...errors import InputError, Omission, Problem
from ...mechanics.member.model import Load
from ...mechanics.terms import Array
from ...tables.rows import BadInput, Design
from ...units.formatting import PASS_LIMIT
from ...units.systems import Display
from .checked import CheckedMember
from .checks import CHECKS
from .checks.discs import disc_weights
from .checks.worst import limited
from .inputs import MemberInput, member_input
from .json import member_json
from .meshes import at_reading, reading_beside_a_failure
from .names import diagram_named, result_named
from .results import Results, if_known, solve
from .sizing import with_choices_made
from .thrust import fails_the_other_way, held_where_the_thrust_goes
from .variants import mesh_readings

_HEAVY = (
    "its own weight is not among the loads, and would break a limit if it is not in them already; "
    "add the label Self weight, with yes or no"
)


class MemberAnalysis(CheckedMember):
    def details(self) -> Json:
        found = {"type": self.type} | member_json(
            self.results, self.case, self.findings, self.capacity
        )
        for check in CHECKS:
            found |= check.as_json(self.results, self.findings.checks)
        return found

    def named_result(self, what: str) -> tuple[float, str]:
        name = " ".join(what.casefold().split())
        for check in CHECKS:
            if found := check.named_results(self.results, self.findings.checks).get(name):
                return found
        if name == "capacity" and self.capacity:
            return self.capacity[0], "ratio"
        with self.given.naming_rows():
            return result_named(self.results, what)

    def sizes(self) -> Iterator[Size]:
        results = self.results
        for row, segment in enumerate(results.member.segments):
            name, section = results.segment_rows.text(row, "name"), segment.section
            name = name or f"segment {row + 1}"
            yield Size("shape", name, section.name or section.shape, row in self.given.families)
            if "diameter" in section.sizes:
                yield Size("diameter", name, section.sizes["diameter"], row in results.required)
        for check in CHECKS:
            yield from check.sizes(results)

    def diagram(self, what: str) -> tuple[Array, Array, str]:
        with self.given.naming_rows():
            return diagram_named(self.results, what)

    def write_out(self, all_rows: bool) -> Calculation:
        from .working.calculation import member_calculation  # only a report needs it

        return member_calculation(self, all_rows)


def check_member(design: Design, display: Display) -> MemberAnalysis:
    given = member_input(design)
    with given.naming_rows():
        added = [load for check in CHECKS for load in check.added_loads(design, given.member)]
        given = replace(given, member=replace(given.member, loads=[*given.member.loads, *added]))
        results = _solved(given, display)
        if other := held_where_the_thrust_goes(results):
            results = _solved(other, display)
        if not results.actions and not any(check.needs_no_load(design) for check in CHECKS):
            if not design.tables["loads"].columns:
                text = "there is no Loads table; add one, under a row that holds just that title"
                raise BadInput(Problem(design.name, text))
            raise InputError("nothing loads the member; add a row to the Loads table", "loads")
        for case in results.cases:
            case.reactions  # noqa: B018 (a property that they need must be reported now)
        found = MemberAnalysis(results)
        if found.verdict == PASS and (
            omission := _weights_of_discs(results) or fails_the_other_way(results)
        ):
            design.left_out.append(omission)
            found = MemberAnalysis(results)
        if found.verdict == PASS and _own_weight_would_fail(results):
            design.notes.append(_HEAVY)
        return _with_open_meshes(found) if mesh_readings(given)[1:] else found


def _solved(given: MemberInput, display: Display) -> Results:
    member, required = with_choices_made(given, display)
    return solve(given, display, member, required=required)


def _has_weight_decided(results: Results) -> bool:
    is_listed = any(load.kind == "self weight" for load in results.member.loads)
    return is_listed or bool(results.labels.text(0, "self_weight"))


def _fails_with(results: Results, loads: Sequence[Load]) -> bool:
    heavier = replace(results.member, loads=[*results.member.loads, *loads])
    found = if_known(lambda: limited(CHECKS, solve(results.given, results.display, heavier, True)))
    return max((each.utilisation for each in found or ()), default=0.0) > PASS_LIMIT


def _own_weight_would_fail(results: Results) -> bool:
    """Where it is a tenth of the loads or more. Less is commonly allowed for in them."""
    segments = results.member.segments
    weight = sum(
        each.unit_weight * each.section.area * (each.end - each.start) for each in segments
    )
    carried = max(sum(map(abs, case.reactions.get("force", {}).values())) for case in results.cases)
    is_heavy = 0 < carried < 10 * weight and not _has_weight_decided(results)
    return is_heavy and _fails_with(results, [Load("self weight")])


def _weights_of_discs(results: Results) -> Omission | None:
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


def _with_open_meshes(found: MemberAnalysis) -> MemberAnalysis:
    """It fails only if it fails at every reading, and passes only if it passes at any angle."""
    if found.verdict == FAIL:
        each = (MemberAnalysis(at_reading(found.results, r)) for r in mesh_readings(found.given))
        return next((other for other in each if other.verdict != FAIL), found)
    if found.verdict == PASS and (reading := reading_beside_a_failure(found.results)):
        return MemberAnalysis(at_reading(found.results, reading))
    return found
