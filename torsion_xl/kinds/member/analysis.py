"""A member's design sheet: chooses what was left open, judges it, and gives out its results."""

from collections.abc import Iterator
from dataclasses import replace

from ...calculation.analysis import Json, Size
from ...calculation.model import Calculation
from ...calculation.verdict import FAIL, PASS
from ...errors import InputError, Problem
from ...mechanics.terms import Array
from ...tables.rows import BadInput, Design
from ...units.systems import Display
from .checked import CheckedMember
from .checks import CHECKS
from .inputs import MemberInput, member_input
from .json import member_json
from .meshes import at_reading, reading_beside_a_failure
from .names import diagram_named, result_named
from .results import Results, solve
from .sizing import with_choices_made
from .thrust import fails_the_other_way, held_where_the_thrust_goes
from .variants import mesh_readings
from .what_if import (
    HEAVY,
    own_weight_would_fail,
    patterns_of_live_load,
    twist_at_soft_braces,
    weights_of_discs,
)

_TRIALS = (weights_of_discs, fails_the_other_way, twist_at_soft_braces, patterns_of_live_load)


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
            if len(design.tables["combinations"]) and any(load.case for load in given.member.loads):
                text = "nothing loads the member; give the cases factors, as 1.2 Dead + 1.6 Live"
                raise InputError(text, "combinations")
            raise InputError("nothing loads the member; add a row to the Loads table", "loads")
        for case in results.cases:
            case.reactions  # noqa: B018 (a property that they need must be reported now)
        found = MemberAnalysis(results)
        doubts = (trial(results) for trial in _TRIALS)
        if found.verdict == PASS and (omission := next(filter(None, doubts), None)):
            design.left_out.append(omission)
            found = MemberAnalysis(results)
        if found.verdict == PASS and own_weight_would_fail(results):
            design.notes.append(HEAVY)
        return _with_open_meshes(found) if mesh_readings(given)[1:] else found


def _solved(given: MemberInput, display: Display) -> Results:
    member, required = with_choices_made(given, display)
    return solve(given, display, member, required=required)


def _with_open_meshes(found: MemberAnalysis) -> MemberAnalysis:
    """It fails only if it fails at every reading, and passes only if it passes at any angle."""
    if found.verdict == FAIL:
        each = (MemberAnalysis(at_reading(found.results, r)) for r in mesh_readings(found.given))
        return next((other for other in each if other.verdict != FAIL), found)
    if found.verdict == PASS and (reading := reading_beside_a_failure(found.results)):
        return MemberAnalysis(at_reading(found.results, reading))
    return found
