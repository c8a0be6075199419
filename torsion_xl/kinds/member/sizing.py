"""Chooses what was left open: empty diameters, and the lightest section of a family."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from math import isnan

from ...calculation.check import Check, Findings, governing
from ...calculation.verdict import FAIL
from ...errors import ImpossibleError, InputError
from ...mechanics.member import searches
from ...mechanics.member.model import Member
from ...mechanics.member.result_kinds import RESULTS
from ...mechanics.sections import Section
from ...mechanics.terms import round_up, value_of
from ...units.formatting import PASS_LIMIT
from ...units.systems import Display
from .checks import CHECKS
from .checks.base import MemberCheck
from .inputs import MemberInput
from .results import Results

Solve = Callable[[Member], Results]
_MOST_STEPS_UP = 40


def limited_checks(results: Results, kinds: Sequence[type[MemberCheck]]) -> list[Check]:
    return [check for kind in kinds for check in kind(results).checks if not isnan(check.limit)]


def with_diameters(
    given: MemberInput, member: Member, trial: Solve, display: Display
) -> tuple[Member, dict[int, float]]:
    """The member in stock sizes, and the least diameters. With no limit, it stays as it is."""
    kinds = [kind for kind in CHECKS if kind.fixes_sizes]

    def checks_of(sized: Member) -> list[Check]:
        return limited_checks(trial(sized), kinds)

    sizing = searches.Sizing(
        member,
        given.unsized,
        checks_of,
        lambda sized: max(
            (case.solution for case in trial(sized).cases), key=lambda solved: solved.indeterminacy
        ),
    )
    if not any(kind.has_limit(given.design) for kind in kinds):
        return member, {}
    required = sizing.diameters()
    size_step = display.size_step[0] * display.size_step[1].factor
    chosen = {index: value_of(round_up(least, size_step)) for index, least in required.items()}
    # Rounding one diameter up makes its neighbour's shoulder deeper.
    for _ in range(_MOST_STEPS_UP):
        sized = searches.with_diameters(member, given.unsized, chosen)
        failing = {
            check.segment for check in checks_of(sized) if check.verdict == FAIL
        } & chosen.keys()
        if not failing:
            break
        chosen = {index: size + size_step * (index in failing) for index, size in chosen.items()}
    return sized, required


def with_lightest(given: MemberInput, member: Member, solve: Solve) -> Member:
    """Segments that name one family get one section. Each family is chosen in turn."""
    from ...data.steel import family

    rows = {
        name: [i for i, own in given.families.items() if own == name]
        for name in given.families.values()
    }
    if given.unsized:
        raise InputError(
            "an empty Diameter cannot be sized beside a family of sections; give one of them",
            "segments",
            min(given.unsized),
        )
    for name, indices in rows.items():
        member = _with_section(member, indices, family(name)[-1].section)
    for name, indices in rows.items():
        if not any(kind.has_limit(given.design) for kind in CHECKS):
            raise InputError(
                f"give a limit by which to choose from the {name} sections, or name one",
                "segments",
                indices[0],
            )
        options = (_with_section(member, indices, each.section) for each in family(name))
        found = _Choice(solve).first_that_passes(options)
        if found is None:
            raise ImpossibleError(
                f"none of the {name} sections meets the limits; choose another family, or ease a "
                "limit",
                "segments",
                indices[0],
            )
        member = found
    return member


def _with_section(member: Member, indices: Sequence[int], section: Section) -> Member:
    return replace(
        member,
        segments=[
            replace(s, section=section) if i in indices else s
            for i, s in enumerate(member.segments)
        ],
    )


class _Choice:
    def __init__(self, solve: Solve) -> None:
        self.solve, self.kinds = solve, list(CHECKS)
        self.witness: Check | None = None  # the check that failed the last section

    def first_that_passes(self, options: Iterable[Member]) -> Member | None:
        """Where none passes outright, the first that does not fail."""
        incomplete = None
        for member in options:
            findings = self._findings(self.solve(member))
            if findings and not findings.left_out:
                return member
            incomplete = incomplete or (findings and member)
        return incomplete

    def _findings(self, results: Results) -> Findings | None:
        """None if it fails. What failed the last section is tried first, since it is cheap."""
        if (last := self.witness) and last.segment is not None and last.key in RESULTS:
            stress = results.case(last.case).solution.at(last.key, last.x, segment=last.segment)
            if abs(stress) > last.limit * PASS_LIMIT:
                return None
        found = []
        for kind in self.kinds:
            found.append(kind(results))
            if (worst := governing(found[-1].checks)) and worst.verdict == FAIL:
                self.witness = (
                    worst if worst.key in RESULTS and worst.segment is not None else self.witness
                )
                self.kinds.sort(key=lambda other: other is not kind)
                return None
        return Findings(
            [c for each in found for c in each.checks], [o for each in found for o in each.left_out]
        )
