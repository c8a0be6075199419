"""One line of a code check, and the quantities that its clauses are given."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, replace
from functools import cached_property
from math import isinf, nan
from typing import Any, NamedTuple

from ....data.steel import steel
from ....mechanics.codes.common import AXES, Actions, Axis, Lengths, NotCovered
from ....mechanics.terms import INPUTS, Solved, Tabulated
from .demands import Demands

# Each property of a section: its symbols in AISC 360 and in EN 1993, its kind, and its name.
_PROPERTIES = {
    "height": ("d", "h", "size", "Depth"),
    "width": ("b", "b", "size", "Width"),
    "web": ("t_w", "t_w", "size", "Web or wall"),
    "flange": ("t_f", "t_f", "size", "Flange or wall"),
    "radius": ("r", "r", "size", "Root radius"),
    "area": ("A", "A", "area", "Area"),
    "inertia_major": ("I_x", "I_y", "second moment", "Major second moment"),
    "inertia_minor": ("I_y", "I_z", "second moment", "Minor second moment"),
    "elastic_major": ("S_x", "W_el,y", "section modulus", "Major elastic modulus"),
    "elastic_minor": ("S_y", "W_el,z", "section modulus", "Minor elastic modulus"),
    "plastic_major": ("Z_x", "W_pl,y", "section modulus", "Major plastic modulus"),
    "plastic_minor": ("Z_y", "W_pl,z", "section modulus", "Minor plastic modulus"),
    "torsion_constant": ("J", "I_t", "second moment", "Torsion constant"),
    "torsion_modulus": ("C", "W_t", "section modulus", "Torsion modulus"),
    "warping_constant": ("C_w", "I_w", "warping constant", "Warping constant"),
    "shear_centre": ("x_o", "y_0", "size", "Shear centre, from the centroid"),
    "fy": ("F_y", "f_y", "stress", "Yield"),
    "youngs": ("E", "E", "modulus", "Young's modulus"),
    "shear_modulus": ("G", "G", "modulus", "Shear modulus"),
}
_ACTIONS = {
    "compression": ("P_r", "N_Ed", "force", "Compression"),
    "tension": ("P_r", "N_Ed", "force", "Tension"),
    "moment_major": ("M_rx", "M_y,Ed", "moment", "Moment about the major axis"),
    "moment_minor": ("M_ry", "M_z,Ed", "moment", "Moment about the minor axis"),
    "shear_major": ("V_r", "V_z,Ed", "force", "Shear along the web"),
    "shear_minor": ("V_rx", "V_y,Ed", "force", "Shear across the web"),
    "torque": ("T_r", "T_t,Ed", "torque", "Saint-Venant's torque"),
    "warping_shear": ("τ_w", "τ_w,Ed", "stress", "Shear stress from warping"),
    "bimoment": ("B", "B_Ed", "bimoment", "Bimoment"),
    "twist": ("φ", "φ", "ratio", "Twist in radians"),
}
ABOUT = {"major": "about the major axis", "minor": "about the minor axis"}
ALONG = {"major": "Shear", "minor": "Shear across the web"}


class Line(NamedTuple):
    """A demand beside its strength. Of an interaction, the demand is the sum and the strength 1."""

    clause: str
    title: str
    demand: Any
    strength: Any
    kind: str
    x: float = nan
    is_doubt: bool = False  # no clause asks for it, so it can withhold a PASS but not fail


class Clauses:
    """A code's checks of one bay under one case. With `is_written` they are worked on Terms.

    Each entry of `checks` gives a Line, or None if it does not apply. It may raise NotCovered.
    """

    column: int  # of this code's symbols
    edition: str

    def __init__(self, demands: Demands, is_written: bool = False) -> None:
        self.demands, self.is_written, self.numbers = demands, is_written, demands.steel
        self.steel = demands.steel
        if is_written:
            section = demands.results.member.segments[demands.bay.segment].section
            self.steel = demands.results.once(
                (demands.steel, section.name), lambda: self._listed(section.name)
            )

    def _listed(self, name: str) -> Any:
        found: dict[str, Any] = {}
        for key in (each.name for each in fields(self.numbers) if each.name in _PROPERTIES):
            *symbols, kind, label = _PROPERTIES[key]
            label += f" of {name}" if name and kind not in ("stress", "modulus") else ""
            source = steel(name).reference if name else INPUTS
            source = {"stress": INPUTS, "modulus": self.edition}.get(kind, source)
            value = getattr(self.numbers, key)
            found[key] = Tabulated(symbols[self.column], kind, value, label, source)
        return replace(self.numbers, **found)

    def known(self, symbol: str, kind: str, value: float, label: str) -> Any:
        """A number from the analysis. Nought and infinity stay numbers, and so drop out."""
        is_shown = self.is_written and value and not isinf(value)
        return Solved(symbol, kind, value, label) if is_shown else value

    def named(self, actions: Actions, where: str) -> Actions:
        if not self.is_written:
            return actions
        return Actions(
            **{
                key: self.known(
                    symbols[self.column], kind, getattr(actions, key), f"{label}, {where}"
                )
                for key, (*symbols, kind, label) in _ACTIONS.items()
            }
        )

    @cached_property
    def greatest(self) -> Actions:
        return self.named(self.demands.greatest, "at its greatest")

    @cached_property
    def lengths(self) -> Lengths:
        tags = ("xyz", "yzT")[self.column]
        return Lengths(
            *(
                self.known(f"L_c{tag}", "length", length, f"Effective length {what}")
                for tag, length, what in zip(
                    tags, self.demands.lengths, (*ABOUT.values(), "for twisting"), strict=True
                )
            )
        )

    def at_worst(self, ratio: "Callable[[Any, Actions], Any]") -> tuple[Actions, float]:
        """The actions at the section where `ratio` of these clauses and actions is greatest."""
        plain = type(self)(self.demands) if self.is_written else self
        actions, x = self.demands.worst_section(lambda actions: ratio(plain, actions))
        return self.named(actions, "at this section"), x

    def bent_axes(self) -> list[Axis]:
        return [axis for axis in AXES if self.demands.greatest.moment(axis)]

    def checks(self) -> Mapping[str, Callable[[], Line | None]]:
        raise NotImplementedError

    def strength(self, what: str) -> float:
        """In numbers, by a name of STRENGTHS about the section's own axes."""
        raise NotImplementedError

    def section_class(self) -> int | str:
        raise NotImplementedError

    def gaps(self) -> Iterator[str]:
        """What the code needs here, and we do not do."""
        demands = self.demands
        if demands.can_sway:
            yield "it is in compression and can sway, which needs an analysis of its frame"
        if self.steel.is_open and demands.greatest.torque and "bimoment" not in demands.fields:
            yield "its warping was not analysed; add a Warping column to Supports, or use a fork"

    def lines(self) -> Iterator[tuple[str, Line | str]]:
        """By its key, each line or the reason why it cannot be given."""
        for key, check in self.checks().items():
            try:
                line = check()
            except NotCovered as error:
                yield key, str(error)
            else:
                yield from [(key, line)] if line else []
