"""Press fits: slip at the least interference, and yield at the greatest."""

from collections.abc import Iterator
from functools import cached_property, partial
from math import isnan, nan
from typing import Any, NamedTuple

from ....calculation.analysis import Json, or_null
from ....calculation.check import Caution, Check, Finding, Role, details
from ....calculation.figures import Feature
from ....calculation.tables import Cell, Table, amount, heads
from ....data.materials import Material
from ....errors import InputError
from ....mechanics import fits
from ....mechanics.formula import step
from ....mechanics.member.loading import effects, ends_of
from ....mechanics.member.model import POINT_LOADS
from ....mechanics.terms import INPUTS, MANUAL, PI, Solved, Tabulated, Value, exact, hypot, value_of
from ....tables.rows import Rows
from ...common.materials import material_of, property_in
from ..duty import speed_of
from ..results import Case, Results
from ..working.terms import terms_of
from .base import Checks, MemberCheck, NamedResults, ReportParts, State, unused
from .fit_places import SLIP_SAFETY, TABLE, Fit, fits_of
from .peak import peak_factor
from .surface import MICRON, ROUGHNESS, roughness_in, roughness_set_aside

_DENSITY = 7850.0  # of a hub whose material is not named
_BRITTLE_SAFETY = 2.0


class Part(NamedTuple):
    youngs: float
    poisson: float
    strength: float
    is_brittle: bool
    known: Material | None


def _part(results: Results, rows: Rows, row: int, size: float, noun: str) -> Part:
    known = material_of(rows, row)
    youngs, shear = (
        property_in(rows, row, "youngs_modulus"),
        property_in(rows, row, "shear_modulus"),
    )
    typical = known.strengths(size) if known else (nan, nan)
    strength = rows.number(row, "yield_stress", typical[0])
    is_brittle = isnan(strength)
    strength = typical[1] / _BRITTLE_SAFETY if is_brittle else strength
    if isnan(youngs + strength):
        table = "segments" if rows is results.segment_rows else "fits"
        raise InputError(
            f"a fit needs the {noun}'s E and yield; give them, or its material", table, row
        )
    poisson = youngs / (2 * shear) - 1
    return Part(youngs, poisson if 0.2 <= poisson <= 0.4 else 0.3, strength, is_brittle, known)


def _has_own_material(rows: Rows, row: int) -> bool:
    return bool(rows.text(row, "material")) or any(
        rows.has(row, k) for k in ("youngs_modulus", "yield_stress")
    )


def put_in(case: Case, fit: Fit, action: str) -> float:
    """The torque or the thrust that passes through the joint. Two that oppose do not cancel."""
    solution, layout = case.solution, case.solution.layout
    start, end = fit.x - fit.reach, fit.x + fit.reach
    before = (
        solution.at(action, start, left=True) if start > layout.start + layout.tolerance else 0.0
    )
    after = solution.at(action, end) if end < layout.end - layout.tolerance else 0.0
    own = [
        ends_of(load)[0] * factor
        for load in solution.loads
        if load.kind in POINT_LOADS and abs(load.at - fit.x) <= fit.reach + layout.tolerance
        for kind, _, factor in effects(load)
        if kind == action
    ]
    own.append(before - after - sum(own))  # from a support or a spread load there
    most = max(sum(each for each in own if each > 0), -sum(each for each in own if each < 0))
    return most if most > 1e-9 * max(abs(before), abs(after)) else 0.0


class Joint:
    """One fit, in numbers or on Terms."""

    def __init__(self, results: Results, fit: Fit, is_written: bool = False) -> None:
        self.results, self.fit, self.is_written = results, fit, is_written
        self.rows = rows = results.design.tables["fits"]
        sizes: tuple[Any, Any] = results.round_sizes(fit.segment, fit.x)
        wall, shaft_rows = (
            (rows.number(fit.row, "hub_diameter") - sizes[0]) / 2,
            results.segment_rows,
        )
        hub_rows = (
            (rows, fit.row) if _has_own_material(rows, fit.row) else (shaft_rows, fit.segment)
        )
        self.parts = {
            "hub": _part(results, *hub_rows, wall, "hub"),
            "shaft": _part(results, shaft_rows, fit.segment, sizes[0], "shaft"),
        }
        if is_written:
            sizes = terms_of(results).segments[fit.segment].round_sizes(self.typed("at"))
        self.diameter = sizes[0]
        ratios = {
            "hub": self.diameter / self.typed("hub_diameter"),
            "shaft": sizes[1] / self.diameter,
        }
        self.rings = {
            noun: fits.Ring(
                step(
                    f"Q_{tag}",
                    "ratio",
                    ratios[noun],
                    f"Ratio of the {noun}'s diameters",
                    fits.SOURCE,
                ),
                self.listed(
                    f"E_{tag}", "modulus", self.parts[noun].youngs, f"Young's modulus of the {noun}"
                ),
                self.listed(
                    f"ν_{tag}", "ratio", self.parts[noun].poisson, f"Poisson's ratio of the {noun}"
                ),
            )
            for noun, tag in (("hub", "A"), ("shaft", "I"))
        }
        self.give = fits.compliance(*self.rings.values())

    def typed(self, key: str) -> Any:
        if not self.is_written:
            return self.rows.number(self.fit.row, key)
        return terms_of(self.results).givens.get(self.rows, self.fit.row, key, self.fit.tag)

    def listed(self, symbol: str, kind: str, value: float, label: str) -> Any:
        source = INPUTS if kind == "size" else f"{MANUAL}: Materials"
        return Tabulated(symbol, kind, value, label, source) if self.is_written and value else value

    def solved(self, symbol: str, kind: str, value: float, label: str) -> Any:
        return Solved(symbol, kind, value, label) if self.is_written and value else value

    @cached_property
    def _roughness(self) -> Any:
        size = roughness_in(self.results.labels) * MICRON
        return self.listed("R_z", "size", 0.0 if isnan(size) else size, "Roughness of each face")

    def pressure(self, which: str, speed: float = 0.0) -> Any:
        plain = joint_of(self.results, self.fit)
        known = self.parts["hub"].known
        sizes = plain.diameter, plain.typed("hub_diameter")
        lost = fits.lost_to_speed(
            plain.rings["hub"], *sizes, known.density if known else _DENSITY, speed
        )
        lost = self.solved("U_ω", "size", lost, "Interference that the speed takes away")
        left = fits.smoothed(self.typed(f"{which}_interference"), self._roughness) - lost
        if value_of(left) <= 0:
            return 0.0
        value = self.rings["hub"].youngs * left / (self.give * self.diameter)
        symbol = "p_min" if which == "least" else "p_max"
        return step(symbol, "stress", value, f"Pressure at the {which} interference", fits.SOURCE)

    @cached_property
    def greatest(self) -> Any:
        return self.pressure("greatest")

    def allowed(self, noun: str) -> Any:
        part, tag = self.parts[noun], "A" if noun == "hub" else "I"
        name = "Half the tensile strength" if part.is_brittle else "Yield"
        strength = self.listed(f"R_e{tag}", "stress", part.strength, f"{name} of the {noun}")
        value = fits.yield_pressure(self.rings[noun], strength)
        return step(f"p_{tag}", "stress", value, f"Pressure that the {noun} can bear", fits.SOURCE)

    def least(self, case: Case) -> Any:
        speed = speed_of(self.results, case)
        return self.pressure("least", 0.0 if isnan(speed) else speed)

    def slip_safety(self, case: Case) -> Any:
        """NaN if nothing passes through it."""
        torque = self.solved(
            "T", "torque", put_in(case, self.fit, "torque"), "Torque through the joint"
        )
        thrust = self.solved(
            "F_a", "force", put_in(case, self.fit, "axial"), "Thrust through the joint"
        )
        if not (value_of(torque) or value_of(thrust)):
            return nan
        force = peak_factor(self.results, self.is_written) * hypot(
            2 * torque / self.diameter, thrust
        )
        force = step("F", "force", force, "Force along the joint", fits.SOURCE)
        area = exact(PI, self.diameter) * self.diameter * self.typed("length")
        value = self.typed("friction") * self.least(case) * area / force
        return step("S_r", "ratio", value, "Safety against slip", fits.SOURCE)


def joint_of(results: Results, fit: Fit, is_written: bool = False) -> Joint:
    return results.once((fit, is_written), lambda: Joint(results, fit, is_written))


class Held(NamedTuple):
    """The detail of a fit's check."""

    joint: Joint
    least: float


def _judge(state: State[Fit]) -> Iterator[Finding]:
    results, case, fit, _ = state
    joint, written = joint_of(results, fit), partial(joint_of, results, fit, True)
    located = Check("", nan, place=f"at {fit.name}", x=fit.x, detail=Held(joint, joint.least(case)))
    safety, required = joint.slip_safety(case), joint.typed("slip_safety")
    if not isnan(safety):

        def working() -> tuple[Value, Value]:
            return written().slip_safety(case), 1.0 if isnan(required) else written().typed(
                "slip_safety"
            )

        yield located._replace(
            name="Slip safety",
            key="slip safety",
            kind="ratio",
            demand=safety,
            limit=1.0 if isnan(required) else required,
            case=case.name,
            role=Role.IMPLIED if isnan(required) else Role.ASKED,
            is_minimum=True,
            working=working if safety else None,
        )
    for noun in joint.parts:
        yield located._replace(
            name=f"Pressure on the {noun}",
            key=f"fit {noun}",
            demand=joint.greatest,
            limit=joint.allowed(noun),
            working=partial(lambda noun: (written().greatest, written().allowed(noun)), noun),
        )


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from checks
    if fits_of(results):
        yield from roughness_set_aside(results.design)
    else:
        yield from unused(results, ["slip_safety"], "there is no Fits table; add one, or clear it")
    rows = results.design.tables["fits"]
    loaded = {held.joint.fit for check, held in details(checks, Held) if check.key == "slip safety"}
    is_warmed = any(load.kind == "temperature" for load in results.member.loads)
    for fit in fits_of(results):
        if fit not in loaded:
            text = "no torque or thrust is put in along this hub; check its At, which is its middle"
            yield rows.omission(fit.row, "at", text)
        elif not rows.has(fit.row, "slip_safety"):
            yield rows.omission(fit.row, "", "this fit has no Slip safety; give one, such as 1.5")
        if not _has_own_material(rows, fit.row):
            yield Caution(fit.name, "with no Hub material, the hub is taken as of the shaft's")
        elif is_warmed:
            text = (
                "the temperature may loosen this hub, and we leave that out; allow for it on a "
                "sheet with no such load"
            )
            yield rows.omission(fit.row, "", text)


_KINDS = {"least_pressure": "stress", "greatest_pressure": "stress", "slip_safety": "ratio"}


def _listed(checks: Checks) -> dict[Fit, dict[str, float]]:
    found: dict[Fit, dict[str, float]] = {}
    for check, held in sorted(details(checks, Held), key=lambda pair: pair[0].key == "slip safety"):
        safety = check.demand if check.key == "slip safety" else nan
        found[held.joint.fit] = dict(
            zip(_KINDS, (held.least, held.joint.greatest, safety), strict=True)
        )
    return found


def _as_json(results: Results, checks: Checks) -> Json:
    each = _listed(checks).items()
    return {
        "fits": [{"name": fit.name} | {k: or_null(v) for k, v in own.items()} for fit, own in each]
    }


def _named_results(results: Results, checks: Checks) -> NamedResults:
    return {
        f"{key.replace('_', ' ')} of {fit.name.casefold()}": (value, _KINDS[key])
        for fit, own in _listed(checks).items()
        for key, value in own.items()
    }


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    lines: list[list[Cell]] = []
    for fit, own in _listed(checks).items():
        sizes = (amount(own[key], results.display.unit(kind)) for key, kind in _KINDS.items())
        lines.append([f"{fit.tag}  {fit.name}", *sizes])
        outside = results.design.tables["fits"].number(fit.row, "hub_diameter")
        parts.features.append(Feature("disc", fit.x, fit.tag, outside, 2 * fit.reach))
    if lines:
        smoothing = (
            "Joining takes 0.8 of the Roughness from the interference."
            if results.labels.text(0, "roughness")
            else "With no Roughness, the interferences are taken as those left after joining."
        )
        note = (
            "Elastic rings, after DIN 7190-1; the greatest shear stress is held to the yield "
            f"over √3. {smoothing}"
        )
        titles = heads("Fit", "Least pressure|p_min", "Greatest pressure|p_max", "Slip safety|S_r")
        parts.tables.append(Table("Press fits", titles, lines, note))
        parts.covered.add("fits")


FITS = MemberCheck(
    _judge,
    fits_of,
    "strength",
    _conclude,
    labels=(ROUGHNESS, SLIP_SAFETY),
    tables=(TABLE,),
    limits=("slip_safety",),
    fixes_sizes=False,
    not_linear=lambda results: ("fit ",),
    as_json=_as_json,
    named_results=_named_results,
    show=_show,
)
