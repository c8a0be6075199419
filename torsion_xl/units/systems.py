"""Which unit a result is shown in, and which consistent units the working is done in."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache

from .kinds import KINDS, Dimensions
from .unit import NO_UNIT, Unit, compose, fit, parse_unit

SYSTEMS = ("SI", "US", "tonne")


def system_of(units: Iterable[Unit]) -> str:
    """By majority of the units that hold a force, since SI and the tonne system share lengths."""
    named = [unit for unit in units if unit.system]
    # A density in kg/m³ is at home in SI, and a power in kW or hp anywhere.
    forces = [
        u for u in named if u.dimensions.force and not (u.is_of("unit weight") or u.is_of("power"))
    ]
    votes = Counter(
        unit.system for unit in forces or named if forces or not unit.is_of("unit weight")
    )
    return votes.most_common(1)[0][0] if votes else "SI"


@cache
def usual_unit(kind: str, system: str) -> Unit:
    return parse_unit(KINDS[kind].shown[SYSTEMS.index(system)], kind)


_OWN_NAMES = {
    "N/mm²": "MPa",
    "N/m²": "Pa",
    "kN/m²": "kPa",
    "lb/in²": "psi",
    "kip/in²": "ksi",
    "N·m/s": "W",
    "kN·m/s": "kW",
    "N·s²/m": "kg",
    "N·m·s²": "kg·m²",
    "lb·s²/ft": "slug",
}


@dataclass(frozen=True)
class Basis:
    """A consistent set of units, in which printed numbers give the printed result."""

    force: str
    length: str

    def unit(self, kind: str) -> Unit:
        if kind == "line torque":  # by its dimensions alone it would read as a force
            return parse_unit(f"{self.force}·{self.length}/{self.length}", kind)
        return _basis_unit(self, KINDS[kind].dimensions)


@cache
def _basis_unit(basis: Basis, dimensions: Dimensions) -> Unit:
    force = parse_unit(basis.force, "force")
    degree = "°F" if force.system == "US" else "°C"
    names = (basis.force, basis.length, "s", "rad", degree, "D")
    powers = [(parse_unit(n).powers[0][0], p) for n, p in zip(names, dimensions, strict=True) if p]
    unit = compose(powers) if powers else NO_UNIT
    named = fit(_OWN_NAMES[unit.text], [dimensions]) if unit.text in _OWN_NAMES else None
    return named[1] if named else unit


@dataclass(frozen=True)
class Display:
    """The units of one calculation: the user's own where they gave one, else their system's."""

    system: str
    own: Mapping[str, Unit] = field(default_factory=dict)
    typed_system: str = "SI"  # that of the inputs, which alone may bear on a result

    @staticmethod
    def choose(given: Iterable[tuple[str, Unit]], system: str | None = None) -> "Display":
        """From the kind and unit of each input, in order of preference."""
        pairs = list(given)
        own: dict[str, Unit] = {}
        typed = system_of(unit for _, unit in pairs)
        chosen = system or typed
        for kind, unit in pairs:
            metric_length = chosen == "tonne" and unit.system == "SI" and not unit.dimensions.force
            if unit.is_of(kind) and (unit.system in ("", chosen) or (metric_length and not system)):
                own.setdefault(kind, unit)
        if "force" not in own and "line load" in own:
            own["force"] = _part(own["line load"], "force") or usual_unit("force", chosen)
        if "moment" not in own and "torque" in own:
            own["moment"] = own["torque"]
        elif (
            "force" in own
            and "length" in own
            and len(own["force"].powers) == len(own["length"].powers) == 1
        ):
            lever = compose([*own["force"].powers, *own["length"].powers])
            lever = parse_unit("N·m") if lever.text == "kN·mm" else lever  # which is the same
            own.setdefault("moment", lever)
            own.setdefault("torque", lever)
        return Display(chosen, own, typed)

    def unit(self, kind: str) -> Unit:
        if kind in self.own:
            return self.own[kind]
        of_size = ("area", "section modulus", "second moment", "warping constant")
        if kind in of_size or (kind == "stress" and self.system == "tonne"):
            return self.for_sections.unit(kind)
        return usual_unit(kind, self.system)

    @property
    def for_sections(self) -> Basis:
        size = _part(self.own.get("size"), "size") or usual_unit("size", self.system)
        if self.system == "SI":
            return Basis("N", size.text if size.text in ("m", "cm") else "mm")
        return Basis("lb", "in") if self.system == "US" else Basis("t", size.text)

    @property
    def for_statics(self) -> Basis:
        moment = self.unit("moment")
        force = _part(moment, "force") or usual_unit("force", self.system)
        length = _part(moment, "length") or usual_unit("length", self.system)
        return Basis(force.text, length.text)

    @property
    def for_power(self) -> Basis:
        return Basis("lb", "ft") if self.system == "US" else Basis("N", "m")

    @property
    def size_step(self) -> tuple[float, Unit]:
        """What a diameter is rounded up to: a millimetre, or a sixteenth of an inch."""
        return (1 / 16, parse_unit("in")) if self.typed_system == "US" else (1.0, parse_unit("mm"))


def _part(unit: Unit | None, kind: str) -> Unit | None:
    atoms = [
        atom
        for atom, _ in (unit.powers if unit else ())
        if atom.dimensions == KINDS[kind].dimensions
    ]
    return compose([(atoms[0], 1)]) if atoms else None
