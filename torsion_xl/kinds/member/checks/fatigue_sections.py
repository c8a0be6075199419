"""What both methods of fatigue share: the sheet's choices, and a section in one state."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from math import hypot, nan
from typing import Any, Generic, NamedTuple, TypeVar

from ....calculation.check import Check
from ....errors import Omission
from ....mechanics.member.solution import Peak
from ....mechanics.terms import Array, Indices, Value
from ....tables.rows import BadInput, Rows
from ...common.validity import positive_label
from ..results import Case, Results, Side
from .notch_factors import Lookup, NotchFactors
from .notches import Notch, larger_segment

V = TypeVar("V")
_ACTIONS = ("moment", "moment z", "axial", "torque")
_NOT_STEEL = ("alu", "brass", "bronze", "titan", "iron", "copper", "magnes")


class Strengths(NamedTuple):
    ultimate: Value
    yield_stress: Value
    is_steel: bool


class Cycle(NamedTuple, Generic[V]):
    """Bending, axial and torsional parts: at one end of a cycle, at its mean, and between them."""

    extreme: tuple[V, ...]
    mean: tuple[V, ...]
    swing: tuple[V, ...]


def numbers_in(rows: Rows, row: int | None) -> Lookup:
    return lambda key: rows.number(row, key) if row is not None and rows.has(row, key) else None


class FatigueMethod(ABC):
    """The sheet's choices, and the strengths of each segment for which they are known."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.labels = labels = results.labels
        self.is_rotating = labels.text(0, "rotating") != "no"
        # A Life alone asks for a factor of 1.
        self.required_safety = positive_label(
            labels, "fatigue_safety", 1.0 if labels.has(0, "cycles") else nan
        )
        self._check_labels()
        self.left_out: list[Omission] = []
        self.strengths: dict[int, Strengths] = {}
        for index in range(len(results.member.segments)):
            if remedy := self._add_segment(index):
                text = f"fatigue was not checked in {results.member.segment_name(index)}; {remedy}"
                self.left_out.append(results.segment_rows.omission(index, "", text))
                self.strengths.pop(index, None)

    @abstractmethod
    def _check_labels(self) -> None: ...

    @abstractmethod
    def _add_segment(self, index: int) -> str:
        """Finds a segment's strengths. Returns the remedy if it cannot be checked."""

    @abstractmethod
    def plain_damage(self, case: Case, parts: Indices, t: Array) -> Array:
        """One over the plain shaft's safety in fatigue, at each t on `parts`."""

    @abstractmethod
    def plain_yielding(self, case: Case, parts: Indices) -> dict[int, Peak]:
        """The peak of one over its safety against yield, in each segment."""

    @abstractmethod
    def result(self, case: Case, notch: Notch, side: Side) -> "FatigueResult": ...

    def rotates_in(self, case: Case) -> bool:
        """Under a combination whose Speed is 0, bending is steady."""
        table, row = self.results.design.tables["combinations"], case.combination.row
        return self.is_rotating and (row is None or table.number(row, "speed") != 0)

    def _refusal(self, key: str, remedy: str) -> BadInput:
        title = self.labels.name_of(key)
        return BadInput(self.labels.problem(0, key, f"{title} must be {remedy}", "#NUM!"))

    def _check_strengths(self, index: int, ultimate: float, strength: float) -> None:
        rows = self.results.segment_rows
        endurance = rows.number(index, "endurance_limit")
        if strength > ultimate or endurance <= 0 or endurance >= ultimate:
            text = (
                "Yield and Endurance limit must be above zero, and not above the Ultimate; check "
                "them and their units"
            )
            raise BadInput(rows.problem(index, "ultimate", text, "#NUM!"))

    def _may_be_steel(self, index: int) -> bool:
        """Judges a material that is not in our table by its name and its moduli."""
        segment = self.results.member.segments[index]
        name = self.results.segment_rows.text(index, "material").lower()
        is_soft = segment.youngs_modulus < 180e9 or segment.shear_modulus < 70e9
        return not (is_soft or any(word in name for word in _NOT_STEEL))

    def plain_peaks(self, case: Case) -> dict[str, dict[int, Peak]]:
        """For each factor of safety, the peak of one over it in each segment that is stressed."""

        def search() -> dict[str, dict[int, Peak]]:
            layout = case.solution.layout
            parts = layout.parts[[i in self.strengths for i in layout.part_segment.tolist()]]
            damage = case.solution.peaks_of(partial(self.plain_damage, case), parts)
            yielding = self.plain_yielding(case, parts)
            return {"fatigue_safety": _above_noise(damage), "yield_safety": _above_noise(yielding)}

        return self.results.once(("plain", case), search)


def _above_noise(peaks: dict[int, Peak]) -> dict[int, Peak]:
    noise = 1e-9 * max(peak.value for peak in peaks.values())
    return {index: peak for index, peak in peaks.items() if peak.value > noise}


def cycle_of(
    case: Case, value: Callable[[Case, str], Any], resultant: Callable[..., Any]
) -> Cycle[Any]:
    """The sizes of the moment, the axial force and the torque over a cycle of the torque."""

    def sizes(actions: list[Any]) -> tuple[Any, ...]:
        return resultant(actions[0], actions[1]), abs(actions[2]), abs(actions[3])

    signed = [value(case, what) for what in _ACTIONS]
    extreme = sizes(signed)
    if case.steady is None:
        return Cycle(extreme, extreme, (0.0, 0.0, 0.0))
    mean = [value(case.steady, what) for what in _ACTIONS]
    return Cycle(extreme, sizes(mean), sizes([a - b for a, b in zip(signed, mean, strict=True)]))


@dataclass(frozen=True, eq=False)
class FatigueResult(ABC):
    """A notch or a plain section in one state. Its numbers are worked out on demand."""

    method: FatigueMethod
    case: Case
    notch: Notch
    side: Side

    @cached_property
    def factors(self) -> NotchFactors:
        results, notch, index = self.method.results, self.notch, self.side.segment

        def make() -> NotchFactors:
            known, larger = self.method.strengths[index], larger_segment(results, notch, index)
            return NotchFactors(
                notch,
                numbers_in(results.design.tables["notches"], notch.row),
                *results.round_sizes(index, notch.x),
                larger=None if larger is None else results.round_sizes(larger, notch.x)[0],
                ultimate=known.ultimate if known.is_steel else None,
                is_trial=results.is_trial,
            )

        return results.once((notch, index), make)

    @cached_property
    def actions(self) -> Cycle[Value]:
        x, _, is_left = self.side
        own = self.case.solution.layout.locate(x, is_left)

        def value(case: Case, what: str) -> float:
            piece, t = own if case is self.case else case.solution.layout.locate(x, is_left)
            field = case.solution.field(what)
            found = field.at(piece, t) if field else 0.0
            return found if field and abs(found) > 1e-9 * field.scale else 0.0

        return cycle_of(self.case, value, hypot)

    @cached_property
    @abstractmethod
    def safeties(self) -> dict[str, float]:
        """The stresses, the strengths and both factors of safety."""

    @cached_property
    @abstractmethod
    def values(self) -> dict[str, float]:
        """The same, with the notch's factors and the life."""

    @abstractmethod
    def steps(self) -> dict[str, Value]:
        """Both factors of safety, on the sheet's inputs as Terms."""


def worst_sections(checks: Iterable[Check]) -> list[tuple[FatigueResult, Mapping[str, float]]]:
    """Each place in its worst state for fatigue, with its least safety against yield in any."""

    def place(found: FatigueResult) -> object:
        return found.side.segment if found.notch.kind == "plain" else found.notch

    own = [(check, check.detail) for check in checks if isinstance(check.detail, FatigueResult)]
    yields = {place(found): check.demand for check, found in own if check.key == "yield safety"}
    # By DIN 743, a section with no amplitude has only its safety against yield.
    worst = {place(found): found for _, found in own} | {
        place(found): found for check, found in own if check.key == "fatigue safety"
    }
    return [
        (found, found.values | {"yield_safety": yields.get(key, nan)})
        for key, found in worst.items()
    ]
