"""Finds the loads that were typed as "?", from equilibrium."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ..errors import ImpossibleError, InputError
from ..terms import Array
from .layout import Layout
from .loading import assemble
from .model import UNKNOWN, Load


def find_unknowns(layout: Layout, loads: list[Load], held: set[str]) -> list[Load]:
    """The loads, with each "?" replaced by the value that balances its action.

    A "?" first balances the loads of its own case. What is then left over, such as the loads with
    no case, goes to the "?" that have no case, or else to all of them alike.
    """
    rows_of: dict[str, dict[str, list[int]]] = defaultdict(dict)  # by action, and then by case
    for row, load in enumerate(loads):
        if UNKNOWN in (load.value, load.end_value):
            if load.kind in ("couple", "temperature", "self weight"):
                raise InputError(f"a {load.kind} load cannot be '?'; give its value", "loads", row)
            if load.action in held:
                text = (
                    "a support holds this load, so equilibrium cannot fix its '?'; give its value"
                )
                raise ImpossibleError(text, "loads", row)
            rows_of[load.action].setdefault(load.case, []).append(row)
    found = _Found(layout, loads)
    # Offset loads feed later actions: axial loads bend, and forces twist.
    for action in (action for action in ("axial", "y", "z", "torque") if action in rows_of):
        cases = rows_of[action]
        if len(cases) > 1:
            for case in filter(None, cases):
                own = [row for row, load in enumerate(loads) if load.case == case]
                found.balance(action, [cases[case]], own)
        found.balance(
            action, [cases[""]] if "" in cases else list(cases.values()), range(len(loads))
        )
    return [found.load(row) for row in range(len(loads))]


class _Found:
    """The value so far at the start and at the end of each load, wherever it has a "?"."""

    def __init__(self, layout: Layout, loads: Sequence[Load]) -> None:
        self.layout, self.loads, self.values = layout, loads, np.zeros((len(loads), 2))

    def load(self, row: int, added: Array | float = 0.0) -> Load:
        load, (first, second) = self.loads[row], (self.values[row] + added).tolist()
        if UNKNOWN not in (load.value, load.end_value):
            return load
        return replace(
            load,
            value=first / load.factor if load.value == UNKNOWN else load.value,
            end_value=second / load.factor if load.end_value == UNKNOWN else load.end_value,
        )

    def balance(self, action: str, groups: list[list[int]], among: Collection[int]) -> None:
        """Adds one value to all the rows of `groups`, so that the rows `among` balance.

        A lone distributed force with "?" at both ends gets two, and so balances the moment too.
        """
        rows = {row for group in groups for row in group}

        def net(*added: float) -> Array:
            trial = [self.load(row, np.array(added) if row in rows else 0.0) for row in among]
            return assemble(self.layout, trial)[action].resultant(self.layout, self.layout.start)[0]

        base = net(0, 0)
        scale = float(np.abs(base).max()) or 1.0
        unknown = [self.loads[row] for row in rows]
        if len(rows) == len(groups) and all(
            load.kind == "distributed force" and load.value == load.end_value for load in unknown
        ):
            effect = np.column_stack([net(scale, 0) - base, net(0, scale) - base])
            self.values[list(rows)] += np.linalg.solve(effect, -base) * scale
        else:
            self.values[list(rows)] += -base[0] * scale / (net(scale, scale) - base)[0]
