"""Torsional frequencies and critical speeds, and how far the running speed is from them."""

from collections.abc import Iterator
from functools import cached_property, partial
from math import isnan, nan

import numpy as np

from ....calculation.analysis import Json
from ....calculation.check import Caution, Finding
from ....calculation.figures import Feature
from ....calculation.working import Working
from ....data.materials import STANDARD_GRAVITY
from ....errors import InputError, TorsionError
from ....mechanics.formula import step
from ....mechanics.member.modes import Mode, Vibration, planes_of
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
        self.results, labels = results, results.labels
        self.discs = discs.discs_of(results.design, results.member)
        self.orders = resonance.orders_of(labels)
        self.is_asked = _needs_no_load(results.design) or bool(labels.text(0, "orders"))
        self.reasons: dict[str, str] = {}  # why there are no modes of a kind
        self.cannot_swing: set[str] = set()
        typed = results.design.tables["loads"].column("speed").tolist()
        speeds = {abs(speed) for speed in typed if not isnan(speed)}
        self.speed = labels.number(0, "speed", speeds.pop() if len(speeds) == 1 else nan)

    def vibration(self, plane: str, count: int) -> Vibration:
        member = self.results.member
        densities = np.nan_to_num(self.results.layout.column("unit_weight")) / STANDARD_GRAVITY
        return Vibration(member, self.discs, densities.tolist(), plane, count)

    def _modes(self, key: str, planes: list[str], highest: float) -> list[Mode]:
        """A shaft's own modes would mislead if its discs had nothing to add to them."""
        if self.discs and not any(getattr(disc, key) for disc in self.discs):
            self.reasons[key] = f"no disc has {'an Inertia' if key == 'inertia' else 'a Mass'}"
            return []
        found: list[Mode] = []
        try:
            if not planes:
                raise InputError("E and I were not given")
            for plane in planes:
                found += resonance.enough_modes(partial(self._lowest, plane), highest)
        except TorsionError as error:
            self.reasons[key] = str(error)
            return []
        if not found and self.discs:
            self.reasons[key] = "nothing is free to swing against the shaft"
            self.cannot_swing.add(key)
        return sorted(found, key=lambda mode: mode.value)

    def _lowest(self, plane: str, count: int) -> list[Mode]:
        return self.vibration(plane, count).modes()

    @cached_property
    def groups(self) -> dict[str, Resonances]:
        speed = abs(self.speed) if self.is_asked and not isnan(self.speed) else 0.0
        torsion = self._modes("inertia", ["torque"], 2 * speed * max(self.orders))
        bending = self._modes("mass", planes_of(self.results.layout), 2 * speed)
        return {
            "inertia": Resonances(_NOUNS["inertia"][0], torsion, self.orders),
            "mass": Resonances(_NOUNS["mass"][0], bending, [1.0]),
        }


def _rotor(results: Results) -> _Rotor:
    return results.once(_Rotor, lambda: _Rotor(results))


def _needs_no_load(design: Design) -> bool:
    return bool(len(design.tables["discs"])) or design.labels.has(0, "speed_margin")


def _groups(results: Results) -> list[Resonances]:
    rotor = _rotor(results)
    return list(rotor.groups.values()) if rotor.is_asked else []


def _judge(state: State[Resonances]) -> Iterator[Finding]:
    results = state.results
    return resonance.judge_speed(
        _rotor(results).speed,
        state.place,
        results.labels,
        results.display,
        lambda: terms_of(results).givens,
    )


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from checks
    rotor, rows = _rotor(results), results.design.tables["discs"]
    if not rotor.is_asked:
        return
    has_modes = any(group.modes for group in rotor.groups.values())
    yield from resonance.unused_labels(results.labels, rotor.speed, has_modes)
    is_held = any(support.holds("y") for support in results.member.supports)
    for key, group in rotor.groups.items():
        typed = [row for row in range(len(rows)) if rows.number(row, key) > 0]
        if typed and key in rotor.reasons:
            text = f"{_NOUNS[key][1]} were not worked out: {rotor.reasons[key]}"
            could_resonate = key not in rotor.cannot_swing and (key == "inertia" or is_held)
            if could_resonate and not isnan(rotor.speed):
                yield rows.omission(typed[0], key, text)
            else:
                yield Caution(rows.place(typed[0], key), text)
        for row, disc in enumerate(rotor.discs):
            if group.modes and not getattr(disc, key) and not rows.has(row, key):
                text = f"this disc has no {key.capitalize()}, so the {_NOUNS[key][1]} are too high"
                yield Caution(rows.place(row, key), text)
    if has_modes and any(isnan(s.unit_weight) for s in results.member.segments):
        yield Caution(
            "",
            "the shaft's own mass was left out, since its density is not known; give a Material "
            "or a Density",
        )


def _as_json(results: Results, checks: Checks) -> Json:
    rotor, segments = _rotor(results), results.member.segments
    found: Json = {"torsional_frequencies": [], "critical_speeds": []}
    if rotor.is_asked or (len(segments) <= 50 and all(s.unit_weight > 0 for s in segments)):
        for key, group in rotor.groups.items():
            found[_NOUNS[key][1].replace(" ", "_")] = [mode.value for mode in group.modes]
    return found


def _named_results(results: Results, checks: Checks) -> NamedResults:
    return {
        f"{group.noun.lower()} {i + 1}": (mode.value, "speed")
        for group in _groups(results)
        for i, mode in enumerate(group.modes)
    }


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    rotor, rows, display = _rotor(results), results.design.tables["discs"], results.display
    if not rotor.is_asked:
        return
    for row, disc in enumerate(rotor.discs):
        sizes = rows.number(row, "diameter"), rows.number(row, "width")
        parts.features.append(Feature("disc", disc.at, discs.disc_tag(row), *sizes))
    groups = {key: group for key, group in rotor.groups.items() if group.modes}
    for key, reason in rotor.reasons.items():
        parts.not_checked.append(f"{_NOUNS[key][1].capitalize()}: {reason}.")
    if groups:
        parts.covered.add("vibration")
        parts.assumptions.append(resonance.ASSUMPTION)
        parts.tables.append(resonance.frequency_table(list(groups.values()), rotor.speed, display))
    for key, group in groups.items():
        title = "Torsional modes" if key == "inertia" else "Bending modes"
        parts.along.append(resonance.mode_diagram(title, group.modes, display))
        if not isnan(rotor.speed):
            parts.charts.append(resonance.speed_diagram(group, rotor.speed))
    if "mass" in groups and len(rotor.discs) <= _MOST_BY_HAND:
        _estimates(rotor, parts.working, groups["mass"].modes[0])


def _estimates(rotor: _Rotor, working: Working, first: Mode) -> None:
    """Writes out Dunkerley's and Rayleigh's estimates, which a reader can check by hand."""
    solved = rotor.vibration(first.plane, resonance.LEAST_MODES)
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
    gravity = Tabulated("g", "acceleration", STANDARD_GRAVITY, "Standard gravity")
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
    _groups,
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
