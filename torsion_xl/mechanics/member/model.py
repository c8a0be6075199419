"""A member as the user describes it: segments, loads and supports, in consistent units.

x runs along the member, y down and z away from the viewer. What is not given is NaN.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import inf, isnan, nan
from typing import Final, Literal

from ..sections import Section
from .drives import Drive

UNKNOWN: Final = "?"

# What each type of support holds. A fixed support also holds the slope.
HOLDS = {
    "fixed": ("torque", "axial", "y", "z"),
    "pin": ("axial", "y", "z"),
    "roller": ("y", "z"),
    "bearing": ("y", "z"),
    "coupling": ("torque",),
    "fork": ("torque", "y", "z"),
    "spring": (),
    "internal hinge": (),
    "flexible coupling": (),
    "brace": (),
    "strut brace": (),
}
BRACES = {"brace": ("z", "torque"), "strut brace": ("y", "z")}  # what they hold against buckling
JOINTS = ("internal hinge", "flexible coupling")  # these join two parts of the member
POINT_LOADS = ("torque", "force", "couple", "axial")
SPREAD_LOADS = (
    "distributed torque",
    "distributed force",
    "distributed axial",
    "temperature",
    "self weight",
)


@dataclass(slots=True)
class Segment:
    """Segments that overlap along x are bonded. A round one tapers to its end diameter and bore."""

    start: float
    end: float
    section: Section = field(default_factory=Section)
    shear_modulus: float = nan
    youngs_modulus: float = nan
    alpha: float = nan
    unit_weight: float = nan
    allowable_shear: float = nan
    allowable_stress: float = nan
    end_diameter: float = nan
    end_bore: float = nan
    name: str = ""


@dataclass(slots=True)
class Load:
    """One of POINT_LOADS at `at`, or of SPREAD_LOADS from `at` to `to` (by default, everywhere).

    A value of "?" is found from equilibrium. For self weight the value is a unit weight (NaN takes
    the segments' own), and `plane` may also be "x" or "-x". `segment` limits a temperature change
    to one of several bonded segments. A load with no `case` acts in every case. A torque with a
    `drive` brings the forces of its gear or pulley with it. `factor` multiplies the value.
    A `face` of "top" or "bottom" takes `offset_y` from the section.
    """

    kind: str
    at: float = nan
    value: float | Literal["?"] = nan
    to: float = nan
    end_value: float | Literal["?"] = nan
    plane: str = "y"
    offset_y: float = 0.0
    offset_z: float = 0.0
    segment: str = ""
    case: str = ""
    drive: Drive | None = None
    factor: float = 1.0
    face: str = ""

    @property
    def action(self) -> str:
        """Which equation it enters: torque, axial, or bending along y or z."""
        if self.kind.endswith("torque"):
            return "torque"
        if self.kind.endswith(("axial", "temperature")) or self.plane.endswith("x"):
            return "axial"
        return self.plane

    @property
    def twists(self) -> bool:
        """Whether it is a torque, or a force that passes beside the axis."""
        across = self.offset_z if self.plane == "y" else self.offset_y or self.face
        return self.action == "torque" or (self.kind.endswith("force") and bool(across))


@dataclass(frozen=True)
class Support:
    """A stiffness makes a spring of that restraint. On a joint, the rotational and the torsional
    stiffness act between its two sides. `warping` is "fixed", "free", or as the kind implies."""

    at: float
    kind: str = "fixed"
    settlement: float = 0.0
    twist: float = 0.0
    stiffness: float = nan
    rotational_stiffness: float = nan
    torsional_stiffness: float = nan
    warping: str = ""
    acts_as_fork: bool = False

    def holds(self, action: str) -> float:
        """Its stiffness against an action, or against "slope": 0 if free, infinite if rigid."""
        if self.kind in BRACES or (self.kind in JOINTS and action in ("torque", "slope")):
            return 0.0
        if self.acts_as_fork and action == "torque":
            return inf
        return self._stiffness(action, self.kind == "fixed" or action in HOLDS[self.kind])

    def braces(self, action: str) -> float:
        """What a brace holds against buckling, in the same terms."""
        if self.kind not in BRACES:
            return 0.0
        is_rigid = action in BRACES[self.kind]
        return self._stiffness(action, is_rigid) if is_rigid or action == "torque" else 0.0

    def _stiffness(self, action: str, is_rigid: bool) -> float:
        typed = {
            "torque": self.torsional_stiffness,
            "slope": self.rotational_stiffness,
            "axial": nan,
        }.get(action, self.stiffness)
        return (inf if is_rigid else 0.0) if isnan(typed) else typed

    @property
    def holds_warping(self) -> bool:
        return self.warping == "fixed" or (self.kind == "fixed" and not self.warping)


@dataclass(frozen=True)
class Member:
    """Floats in consistent units, or pint quantities, which are turned into SI base units."""

    segments: Sequence[Segment]
    loads: Sequence[Load] = ()
    supports: Sequence[Support] = ()

    def segment_name(self, index: int) -> str:
        return self.segments[index].name or f"segment {index + 1}"


def with_pins_as_forks(member: Member) -> Member:
    """Where the user says nothing of twist, pins and rollers hold it, as a beam's seats do."""
    if any(load.twists for load in member.loads) or any(
        each.kind == "fork" or each.twist or not isnan(each.torsional_stiffness)
        for each in member.supports
    ):
        return member
    supports = [replace(s, acts_as_fork=s.kind in ("pin", "roller")) for s in member.supports]
    return replace(member, supports=supports)
