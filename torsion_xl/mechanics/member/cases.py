"""Load cases, and what they add up to under a set of factors."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

from ..errors import InputError
from .layout import Layout
from .loading import ACTIONS, Loading, assemble, complete, free_strain
from .model import UNKNOWN, Load
from .piecewise import Piecewise
from .unknowns import find_unknowns

Adjust = Callable[[int, Load], Load]  # alters a load, given its row


@dataclass
class Combined:
    loading: Mapping[str, Loading]
    strain: Piecewise
    list_loads: Callable[[], list[Load]]

    @cached_property
    def loads(self) -> list[Load]:
        return self.list_loads()


class Cases:
    """Each case is sorted onto the pieces once, however many combinations use it."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.loads = layout, complete(layout)
        self._rows: dict[str, list[int]] = {}
        for row, load in enumerate(self.loads):
            self._rows.setdefault(load.case, []).append(row)
        self.names = [name for name in self._rows if name]
        self._has_unknowns = any(UNKNOWN in (load.value, load.end_value) for load in self.loads)
        self._assembled: dict[str, Combined] = {}

    def acting(self, factors: Mapping[str, float], scale: float, adjust: Adjust) -> list[Load]:
        """Only the loads that act, with their factors."""
        return [
            adjust(row, with_factor(self.loads[row], scale * factor))
            for name, factor in {"": 1.0, **factors}.items()
            for row in self._rows.get(name, ())
        ]

    def combined(
        self, factors: Mapping[str, float] | None, scale: float, adjust: Adjust | None
    ) -> Combined:
        if unknown := set(factors or ()) - set(self.names):
            raise InputError(
                f"'{min(unknown)}' is not a load case; they are: {', '.join(self.names)}"
            )
        own = dict.fromkeys(self.names, 1.0) if factors is None else factors
        scaled = {"": scale} | {name: scale * own.get(name, 0.0) for name in self.names}
        if adjust:
            return self._assemble([adjust(*each) for each in enumerate(self._factored(scaled))])
        # A gear's radial force does not turn round with its torque, so it cannot just be scaled.
        reverses = min(scaled.values()) < 0 and any(load.drive for load in self.loads)
        if factors is None or self._has_unknowns or reverses:
            return self._assemble(self._factored(scaled))
        parts = [
            (self._case(name), factor) for name, factor in scaled.items() if factor or not name
        ]
        first, *others = (
            {a: case.loading[a].scaled(factor) for a in ACTIONS} for case, factor in parts
        )
        loading = {a: sum((other[a] for other in others), first[a]) for a in ACTIONS}
        strain, *more = (case.strain.scaled(factor) for case, factor in parts)
        return Combined(loading, sum(more, strain), partial(self._factored, scaled))

    def _case(self, name: str) -> Combined:
        if name not in self._assembled:
            own = [self.loads[row] for row in self._rows.get(name, ())]
            self._assembled[name] = self._assemble(own)
        return self._assembled[name]

    def _factored(self, factors: Mapping[str, float]) -> list[Load]:
        """A load that does not act keeps its row, with a factor of 0."""
        if set(factors.values()) == {1.0}:
            return self.loads
        return [with_factor(load, factors[load.case]) for load in self.loads]

    def _assemble(self, loads: list[Load]) -> Combined:
        layout = self.layout
        if self._has_unknowns:
            supports = layout.member.supports
            held = {action for action in ACTIONS for support in supports if support.holds(action)}
            loads = find_unknowns(layout, loads, held)
        return Combined(assemble(layout, loads), free_strain(layout, loads), lambda: loads)


def with_factor(load: Load, factor: float) -> Load:
    """A helical gear's thrust turns round with its torque. A bevel gear's does not."""
    if factor < 0 and load.drive and load.drive.helix_angle:
        load = replace(load, drive=replace(load.drive, thrust=-load.drive.thrust))
    if not factor and UNKNOWN in (load.value, load.end_value):
        return replace(load, value=0.0, end_value=float("nan"), factor=0.0)
    return replace(load, factor=load.factor * factor)
