"""What the clauses of both codes are given, and what they give back."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from math import inf
from typing import Any, Literal, NamedTuple, ParamSpec, TypeVar

from ..errors import ImpossibleError
from ..formula import Derived, step
from ..terms import PI, Symbol, Term, Value, exact, root, value_of

P = ParamSpec("P")
T = TypeVar("T")
Axis = Literal["major", "minor"]
AXES: tuple[Axis, Axis] = ("major", "minor")
_LEAST_MARGIN = 1e-3


class NotCovered(ImpossibleError):
    """The code needs a rule here that we do not apply."""


@dataclass(frozen=True)
class CodeSection:
    """A steel section, turned so that its height is across its major axis.

    A tube's `web` and `flange` are both its wall, and a round one's `height` is its diameter.
    """

    shape: Literal["I", "channel", "box", "round"]
    height: Any
    width: Any
    web: Any
    flange: Any
    radius: Any  # of the fillets of an I or a channel
    area: Any
    inertia_major: Any
    inertia_minor: Any
    elastic_major: Any
    elastic_minor: Any
    plastic_major: Any
    plastic_minor: Any
    torsion_constant: Any
    torsion_modulus: Any
    warping_constant: Any
    shear_centre: Any  # from the centroid
    fy: Any
    youngs: Any
    shear_modulus: Any
    is_hot: bool = True

    @property
    def is_open(self) -> bool:
        return self.shape in ("I", "channel")

    @property
    def can_tip(self) -> bool:
        """Whether it can buckle sideways under a moment about its major axis."""
        return self.is_open or value_of(self.height) > value_of(self.width)

    def inertia(self, axis: Axis) -> Any:
        return self.inertia_major if axis == "major" else self.inertia_minor

    def elastic(self, axis: Axis) -> Any:
        return self.elastic_major if axis == "major" else self.elastic_minor

    def plastic(self, axis: Axis) -> Any:
        return self.plastic_major if axis == "major" else self.plastic_minor

    def sides(self, axis: Axis) -> tuple[Any, Any]:
        """Its size in the plane of bending, and across it."""
        return (self.height, self.width) if axis == "major" else (self.width, self.height)


class Lengths(NamedTuple):
    """The effective lengths of a strut. Each is 0 where it is held all along."""

    major: Any
    minor: Any
    twist: Any


class Actions(NamedTuple):
    """The sizes of the actions at one section, or the greatest of each along a length."""

    compression: Any = 0.0
    tension: Any = 0.0
    moment_major: Any = 0.0
    moment_minor: Any = 0.0
    shear_major: Any = 0.0  # which goes with the moment about that axis
    shear_minor: Any = 0.0
    torque: Any = 0.0  # Saint-Venant's part of it
    warping_shear: Any = 0.0  # a stress
    bimoment: Any = 0.0
    twist: Any = 0.0

    def moment(self, axis: Axis) -> Any:
        return self.moment_major if axis == "major" else self.moment_minor

    def shear(self, axis: Axis) -> Any:
        return self.shear_major if axis == "major" else self.shear_minor

    @property
    def axial(self) -> Any:
        return self.compression if exceeds(self.compression, self.tension) else self.tension


def exceeds(first: Value, second: Value) -> bool:
    return value_of(first) > value_of(second)


def branch(symbol: str, kind: str, value: Value, label: str, source: str, *because: Value) -> Any:
    """A step that is one of several. What decided between them is worked out before it."""
    return after(step(symbol, kind, value, label, source), *because)


def after(found: Value, *because: Value) -> Any:
    if isinstance(found, Derived):
        found.parts = (*(each for each in because if isinstance(each, Term)), *found.parts)
    return found


def one_step(clause: Callable[P, T]) -> Callable[P, T]:
    """Where a clause is worked on a section's Terms twice, the report prints it once."""
    signature = inspect.signature(clause)

    @wraps(clause)
    def shared(*args: P.args, **kwargs: P.kwargs) -> T:
        section = args[0]
        if not (isinstance(section, CodeSection) and isinstance(section.fy, Symbol)):
            return clause(*args, **kwargs)
        bound = signature.bind(*args, **kwargs)
        bound.apply_defaults()
        known: dict[object, Any] = section.fy.derived
        if (clause, *bound.args) not in known:
            known[clause, *bound.args] = clause(*args, **kwargs)
        return known[clause, *bound.args]

    return shared


def margin(share: Value) -> Any:
    """1 − share, but never so little that a formula past its range would turn negative."""
    return 1 - share if value_of(share) < 1 - _LEAST_MARGIN else _LEAST_MARGIN


def euler(section: CodeSection, axis: Axis, length: Value) -> Any:
    if not value_of(length):
        return inf
    return exact(PI, length) ** 2 * section.youngs * section.inertia(axis) / length**2


def twisting_load(section: CodeSection, lengths: Lengths, symbol: str, source: str) -> Any:
    """The elastic load at which an open strut twists. A channel bends as it does so."""
    s = section
    if not (s.is_open and value_of(lengths.twist)):
        return inf
    polar = (s.inertia_major + s.inertia_minor) / s.area
    polar = polar + s.shear_centre**2 if s.shape == "channel" else polar
    radius = step("r_0", "size", root(polar), "Polar radius about the shear centre", source)
    warping = exact(PI, radius) ** 2 * s.youngs * s.warping_constant / lengths.twist**2
    twisting = (warping + s.shear_modulus * s.torsion_constant) / radius**2
    twisting = step(f"{symbol},T", "force", twisting, "Elastic load for twisting", source)
    if s.shape == "I" or not value_of(lengths.major):
        return twisting
    bending = step(f"{symbol},B", "force", euler(s, "major", lengths.major), "Euler's load", source)
    coupling = step("H", "ratio", 1 - (s.shear_centre / radius) ** 2, "Coupling constant", source)
    both = bending + twisting
    coupled = both / (2 * coupling) * (1 - root(1 - 4 * bending * twisting * coupling / both**2))
    return step(f"{symbol},TF", "force", coupled, "Elastic load for both together", source)
