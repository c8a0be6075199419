"""Torsional frequencies and critical speeds, and how far the running speed is from them."""

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import product
from math import isnan

import numpy as np

from ....calculation.analysis import Json
from ....calculation.check import Caution, Finding, details
from ....calculation.figures import Feature
from ....calculation.working import Working
from ....data.materials import STANDARD_GRAVITY
from ....errors import InputError, Omission, TorsionError
from ....mechanics.formula import step
from ....mechanics.member.modes import Disc, Mode, Vibration, least_possible_frequency, planes_of
from ....mechanics.terms import Solved, Tabulated, Value, root, total
from ....tables.rows import Design
from ...common import resonance
from ...common.resonance import Resonances
from ..results import Results
from ..working.terms import terms_of
from . import discs
from .base import Checks, MemberCheck, NamedResults, ReportParts, State

# By what swings: the name of one resonance, and of several.
_NOUNS = {
    "inertia": ("Torsional frequency", "torsional frequencies"),
    "mass": ("Critical speed", "critical speeds"),
}
_MOST_BY_HAND = 8  # discs in an estimate


class _Rotor:
    """The member with its discs. Its modes are found when they are first asked for."""

    def __init__(self, results: Results) -> None:
        self.results, labels, loads = results, results.labels, results.design.tables["loads"]
        self.discs = discs.discs_of(results.design, results.member)
        self.orders = {"inertia": resonance.orders_of(labels), "mass": [1.0]}
        self.is_asked = _needs_no_load(results.design) or bool(labels.text(0, "orders"))
        self.reasons: dict[str, str] = {}  # why the modes of a kind could not be found
        self._groups: dict[str, list[Resonances]] = {}
        self.speeds_by_case = {"": resonance.speed_in(labels, 0)}
        for row, load in enumerate(results.member.loads[: len(loads)]):
            if (row, "speed") not in loads.elsewhere or not labels.has(0, "speed"):
                self.speeds_by_case.setdefault(load.case, []).extend(resonance.speed_in(loads, row))
        table = results.design.tables["combinations"]
        self.own_speeds = {row: resonance.speed_in(table, row) for row in range(len(table))}
        each = (*self.speeds_by_case.values(), *self.own_speeds.values())
        self.speeds = sorted({speed for own in each for speed in own})

    def _reach(self, key: str) -> float:
        """The frequency above which a resonance is of no concern."""
        return 2 * max(self.orders[key]) * max((speed.greatest for speed in self.speeds), default=0)

    def _planes(self, key: str) -> list[str]:
        return ["torque"] if key == "inertia" else planes_of(self.results.layout)

    def is_near(self, key: str) -> bool:
        """Whether a speed comes near the resonances of a shaft that has only its own mass."""
        layout, reach = self.results.layout, self._reach(key)
        if not reach or not (layout.column("unit_weight") > 0).any():
            return False
        if all(least_possible_frequency(layout, [], plane) > reach for plane in self._planes(key)):
            return False
        return any(mode.value <= reach for mode in self.groups(key)[0].modes)

    def groups(self, key: str) -> list[Resonances]:
        """The modes of a kind. A disc at a flexible coupling gives a group for each side."""
        if key not in self._groups:
            readings = (
                discs.on_each_side(self.discs, self.results.layout)
                if key == "inertia"
                else [self.discs]
            )
            self._groups[key] = [
                Resonances(_NOUNS[key][0], self._modes(key, own), self.orders[key])
                for own in readings
            ]
        return self._groups[key]

    def vibration(self, own: list[Disc], plane: str, count: int) -> Vibration:
        densities = np.nan_to_num(self.results.layout.column("unit_weight")) / STANDARD_GRAVITY
        return Vibration(self.results.member, own, densities.tolist(), plane, count)

    def _modes(self, key: str, own: list[Disc]) -> list[Mode]:
        def lowest(plane: str, count: int) -> list[Mode]:
            return self.vibration(own, plane, count).modes()

        found: list[Mode] = []
        try:
            if not self._planes(key):
                raise InputError("E and I were not given")
            for plane in self._planes(key):
                found += resonance.enough_modes(partial(lowest, plane), self._reach(key))
        except TorsionError as error:
            self.reasons[key] = str(error)
            return []
        found.sort(key=lambda mode: mode.value)
        # The shaft's own modes would mislead where its discs lack something. Those that are near
        # the speed are kept, since they are dangerous even so.
        if own and not any(getattr(disc, key) for disc in own):
            found = [mode for mode in found if mode.value <= self._reach(key)]
            if not found:
                self.reasons[key] = f"no disc has {'an Inertia' if key == 'inertia' else 'a Mass'}"
        return found

    def worst_group(self, key: str, checks: Checks) -> Resonances:
        checked = [group for _, group in details(checks, Resonances)]
        return next(
            (g for g in self.groups(key) if any(g is c for c in checked)), self.groups(key)[0]
        )

    @cached_property
    def kinds(self) -> list[str]:
        """The kinds of resonance that are checked."""
        return [key for key in _NOUNS if self.is_asked or self.is_near(key)]


def _rotor(results: Results) -> _Rotor:
    return results.once(_Rotor, lambda: _Rotor(results))


def _needs_no_load(design: Design) -> bool:
    return bool(len(design.tables["discs"])) or design.labels.has(0, "speed_margin")


def _judge(state: State[str]) -> Iterator[Finding]:
    results, case, key, _ = state
    rotor, factors = _rotor(results), case.combination.factors
    names = ("", *(rotor.speeds_by_case if factors is None else factors))
    speeds = {name: rotor.speeds_by_case.get(name, []) for name in names}
    if case.combination.row is not None:
        speeds[case.name] = [*speeds.get(case.name, ()), *rotor.own_speeds[case.combination.row]]
    for name, own in speeds.items():
        for speed, group in product(own, rotor.groups(key)):
            yield from resonance.judge_speed(
                speed,
                group,
                results.labels,
                results.display,
                lambda: terms_of(results).givens,
                case.name if name else "",
            )


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from checks
    rotor, rows = _rotor(results), results.design.tables["discs"]
    if not rotor.is_asked:
        return
    has_modes = {key: any(group.modes for group in rotor.groups(key)) for key in _NOUNS}
    yield from resonance.unused_labels(results.labels, bool(rotor.speeds), any(has_modes.values()))
    is_held = any(support.holds("y") for support in results.member.supports)
    for key, (_, plural) in _NOUNS.items():
        own = [row for row, disc in enumerate(rotor.discs) if getattr(disc, key)]
        if own and key in rotor.reasons:
            place, text = (
                rows.place(own[0], key),
                f"{plural} were not worked out: {rotor.reasons[key]}",
            )
            could_resonate = rotor.speeds and (key == "inertia" or is_held)
            yield Omission(place, text) if could_resonate else Caution(place, text)
        elif own and not has_modes[key]:
            yield Caution(
                rows.place(own[0], key), f"there are no {plural}, since nothing is free to swing"
            )
        for row in range(len(rows)):
            if has_modes[key] and row not in own and not rows.has(row, key):
                text = f"this disc has no {key.capitalize()}, so the {plural} are too high"
                yield Caution(rows.place(row, key), text)
    for row in discs.at_couplings(rotor.discs, results.layout):
        text = (
            "this disc is at a flexible coupling, so it was taken on the worse side; move it a "
            "little to choose"
        )
        yield Caution(rows.place(row, "at"), text)
    if any(has_modes.values()) and any(isnan(s.unit_weight) for s in results.member.segments):
        yield Caution(
            "",
            "the shaft's own mass was left out, since its density is not known; give a Material "
            "or a Density",
        )


def _as_json(results: Results, checks: Checks) -> Json:
    rotor, segments = _rotor(results), results.member.segments
    is_quick = len(segments) <= 50 and all(s.unit_weight > 0 for s in segments)
    found: Json = {}
    for key, (_, plural) in _NOUNS.items():
        modes = rotor.worst_group(key, checks).modes if key in rotor.kinds or is_quick else []
        found[plural.replace(" ", "_")] = [mode.value for mode in modes]
    return found


def _named_results(results: Results, checks: Checks) -> NamedResults:
    rotor = _rotor(results)
    return {
        f"{_NOUNS[key][0].lower()} {i + 1}": (mode.value, "speed")
        for key in rotor.kinds
        for i, mode in enumerate(rotor.worst_group(key, checks).modes)
    }


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    rotor, rows, display = _rotor(results), results.design.tables["discs"], results.display
    for row, disc in enumerate(rotor.discs):
        sizes = rows.number(row, "diameter"), rows.number(row, "width")
        parts.features.append(Feature("disc", disc.at, discs.disc_tag(row), *sizes))
    groups = {key: group for key in rotor.kinds if (group := rotor.worst_group(key, checks)).modes}
    for key in (key for key in rotor.kinds if key in rotor.reasons):
        parts.not_checked.append(f"{_NOUNS[key][1].capitalize()}: {rotor.reasons[key]}.")
    if groups:
        parts.covered.add("vibration")
        parts.assumptions.append(resonance.ASSUMPTION)
        parts.tables.append(resonance.frequency_table(list(groups.values()), rotor.speeds, display))
    for key, group in groups.items():
        title = "Torsional modes" if key == "inertia" else "Bending modes"
        parts.along.append(resonance.mode_diagram(title, group.modes, display))
        if rotor.speeds and rotor.speeds[-1].greatest:
            parts.charts.append(resonance.speed_diagram(group, rotor.speeds))
    if "mass" in groups and len(rotor.discs) <= _MOST_BY_HAND:
        _estimates(rotor, parts.working, groups["mass"].modes[0])


def _estimates(rotor: _Rotor, working: Working, first: Mode) -> None:
    """Writes out Dunkerley's and Rayleigh's estimates, which a reader can check by hand."""
    solved = rotor.vibration(rotor.discs, first.plane, resonance.LEAST_MODES)
    givens, rows = terms_of(rotor.results).givens, rotor.results.design.tables["discs"]
    sags, own_first, own_second = solved.static_sag()
    flexibilities: list[Value] = []
    weights: list[tuple[Value, Value]] = []  # each mass, with its sag
    for row, disc in enumerate(rotor.discs):
        if not disc.mass:
            continue
        tag = discs.disc_tag(row)
        mass = givens.get(rows, row, "mass", tag) or Solved(
            f"m_{tag}", "mass", disc.mass, f"Mass of {tag}"
        )
        label = f"Deflection at {tag} under a unit force there"
        flexibilities.append(
            mass * Solved(f"a_{tag}", "compliance", solved.flexibility_at(row), label)
        )
        label = f"Sag at {tag} under the weights, turned to follow the mode"
        weights.append((mass, Solved(f"y_{tag}", "size", sags[row] * STANDARD_GRAVITY, label)))
    if own_second:
        alone = Solved(
            "ω_s", "speed", solved.shaft_alone(), "First critical speed of the shaft alone"
        )
        flexibilities.append(1 / alone**2)
        mass = Solved("m_s", "mass", own_first**2 / own_second, "Mass of the shaft, as one disc")
        sag = Solved("y_s", "size", own_second / own_first * STANDARD_GRAVITY, "Sag of that disc")
        weights.append((mass, sag))
    gravity = Tabulated("g", "acceleration", STANDARD_GRAVITY, "Standard gravity", "ISO 80000-3")
    low = 1 / root(total(flexibilities))
    high = root(gravity * total(m * y for m, y in weights) / total(m * y**2 for m, y in weights))
    working.add(
        "First critical speed, beside two estimates",
        step("ω_D", "speed", low, "Dunkerley's estimate, which is too low", "Shigley, ch. 7"),
        step("ω_R", "speed", high, "Rayleigh's estimate, which is too high", "Shigley, ch. 7"),
        Solved("ω_1", "speed", first.value, "First critical speed, from the eigenproblem"),
    )


RESONANCE = MemberCheck(
    _judge,
    lambda results: _rotor(results).kinds,
    "any",
    _conclude,
    labels=resonance.LABELS,
    tables=(discs.TABLE,),
    added_loads=discs.disc_weights,
    needs_no_load=_needs_no_load,
    fixes_sizes=False,
    grows_with_load=False,
    as_json=_as_json,
    named_results=_named_results,
    show=_show,
)
