"""Chooses what was left open: empty diameters, and the lightest section of a family."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from functools import partial

from ...calculation.check import Check, Doubt, Findings, governing
from ...calculation.verdict import FAIL
from ...errors import ImpossibleError, InputError
from ...mechanics.member import searches
from ...mechanics.member.model import Member
from ...mechanics.member.result_kinds import RESULTS
from ...mechanics.member.solution import Solution
from ...mechanics.sections import Section
from ...mechanics.terms import round_up, value_of
from ...units.formatting import PASS_LIMIT
from ...units.systems import Display
from .checks import CHECKS
from .checks.base import first_typed
from .checks.stress import has_allowable
from .checks.worst import fails_in, findings_of, limited
from .inputs import Limits, MemberInput
from .results import Results, solve
from .what_if import patterns_of_live_load

_MOST_STEPS_UP = 40
_SIZING = [check for check in CHECKS if check.fixes_sizes]


def with_choices_made(given: MemberInput, display: Display) -> tuple[Member, dict[int, float]]:
    """The member with every section known, and the least diameter of each that was sized."""
    if given.families:
        return _with_lightest(given, display), {}
    if given.unsized and _has_limit(given):
        required = least_diameters(given, display)
        return _in_stock_sizes(given, display, required), required
    return given.member, {}


def _has_limit(given: MemberInput) -> bool:
    return (
        any(first_typed(given.design, check.limits) for check in _SIZING)
        or any(map(has_allowable, given.member.segments))
        or given.limits not in (None, Limits())
    )


def _tried(given: MemberInput, display: Display, member: Member) -> list[Check | Doubt]:
    return limited(_SIZING, solve(given, display, member, is_trial=True))


def least_diameters(given: MemberInput, display: Display) -> dict[int, float]:
    if not _has_limit(given):
        text = (
            "no limit fixes this segment's diameter; give the Diameter, or a limit that it must "
            "meet"
        )
        raise InputError(text, "segments", min(given.unsized))

    def most_redundant(member: Member) -> Solution:
        cases = solve(given, display, member, is_trial=True).cases
        return max((case.solution for case in cases), key=lambda solved: solved.indeterminacy)

    tried = partial(_tried, given, display)
    return searches.Sizing(given.member, given.unsized, tried, most_redundant).diameters()


def _in_stock_sizes(given: MemberInput, display: Display, required: dict[int, float]) -> Member:
    count, unit = display.size_step
    step = count * unit.factor
    chosen = {index: value_of(round_up(least, step)) for index, least in required.items()}

    def tried(sizes: dict[int, float]) -> list[Check | Doubt]:
        return _tried(given, display, searches.with_diameters(given.member, given.unsized, sizes))

    def raised(indices: Container[int | None]) -> dict[int, float]:
        return {index: size + step if index in indices else size for index, size in chosen.items()}

    # Rounding one diameter up deepens its neighbour's shoulder, or moves an overhang further.
    for _ in range(_MOST_STEPS_UP):
        failing = {each.segment for each in tried(chosen) if each.utilisation > PASS_LIMIT}
        if failing & chosen.keys():
            chosen = raised(failing)
        elif None in failing:
            options = [raised([index]) for index in chosen]
            chosen = min(
                options,
                key=lambda sizes: max(e.utilisation for e in tried(sizes) if e.segment is None),
            )
        else:
            break
    return searches.with_diameters(given.member, given.unsized, chosen)


def _with_lightest(given: MemberInput, display: Display) -> Member:
    """Segments that name one family get one section. Each family is chosen in turn."""
    from ...data.steel import family  # the tables load only when they are asked for

    if given.unsized:
        text = "an empty Diameter cannot be sized beside a family of sections; give one of them"
        raise InputError(text, "segments", min(given.unsized))
    rows: dict[str, list[int]] = {}
    for index, name in given.families.items():
        rows.setdefault(name, []).append(index)
    member = given.member
    for name, indices in rows.items():
        if not _has_limit(given):
            text = f"give a limit by which to choose from the {name} sections, or name one"
            raise InputError(text, "segments", indices[0])
        member = _with_section(member, indices, family(name)[-1].section)
    for name, indices in rows.items():
        options = (_with_section(member, indices, each.section) for each in family(name))
        search = _SectionSearch()
        found = search.first_that_passes(solve(given, display, each) for each in options)
        if found is None:
            text = (
                f"none of the {name} sections meets the limits; choose another family, or ease a "
                "limit"
            )
            raise ImpossibleError(text, "segments", indices[0])
        note = f"a lighter {name} would fail with the live load on only some of the spans"
        if search.is_set_by_patterns and note not in given.design.notes:
            given.design.notes.append(note)
        member = found
    return member


def _with_section(member: Member, indices: Sequence[int], section: Section) -> Member:
    segments = list(member.segments)
    for index in indices:
        segments[index] = replace(segments[index], section=section)
    return replace(member, segments=segments)


class _SectionSearch:
    """Tries sections in turn. What failed the last one is tried first, to save time."""

    def __init__(self) -> None:
        self.checks = list(CHECKS)
        self.last_failure: Check | None = None
        self.is_set_by_patterns = False

    def first_that_passes(self, options: Iterable[Results]) -> Member | None:
        """Where none passes outright, the first that does not fail."""
        incomplete = None
        for results in options:
            findings = self._unless_it_fails(results)
            if findings and patterns_of_live_load(results):
                self.is_set_by_patterns = True
                continue
            if findings and not findings.left_out:
                return results.member
            if findings and not incomplete:
                incomplete = results.member
        return incomplete

    def _unless_it_fails(self, results: Results) -> Findings | None:
        if self.last_failure and self._fails_again(results, self.last_failure):
            return None
        found = []
        for check in self.checks:
            own = findings_of(check, results)
            worst = governing(each for each in own if isinstance(each, Check))
            if worst and worst.verdict == FAIL:
                self.last_failure = worst
                self.checks.sort(key=lambda other: other is not check)
                return None
            found += own
        return Findings.of(found)

    def _fails_again(self, results: Results, last: Check) -> bool:
        if last.key not in RESULTS or last.segment is None:
            return fails_in(self.checks[0], results, last)
        stress = results.case(last.case).solution.at(last.key, last.x, segment=last.segment)
        return abs(stress) > last.limit * PASS_LIMIT
