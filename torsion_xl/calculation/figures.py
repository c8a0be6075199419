"""What the figures of a calculation show. Drawing them is the report's job."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import nan

from ..mechanics.member.model import Load, Member
from ..mechanics.sections import Section
from ..mechanics.terms import Array
from ..units.systems import Display


@dataclass(frozen=True)
class Feature:
    """Something on a shaft: a "fillet", "groove", "hole", "keyseat", "disc" or "other"."""

    kind: str
    x: float
    label: str
    size: float = nan  # a radius, a depth, a hole, or a disc's diameter
    length: float = nan


@dataclass(frozen=True, eq=False)
class Sketch:
    """A member. `loads` are its loads as solved, each with its label."""

    member: Member
    loads: Sequence[tuple[Load, str]]
    support_names: Sequence[str]
    display: Display
    features: Sequence[Feature] = ()


@dataclass(frozen=True)
class SketchedShaft:
    """A gear is its size (radius or teeth) and its label."""

    label: str
    start: float
    end: float
    diameter: float
    input_gear: tuple[float, str] | None
    output_gear: tuple[float, str] | None


@dataclass(frozen=True, eq=False)
class TrainSketch:
    shafts: Sequence[SketchedShaft]
    torque_label: str


@dataclass(frozen=True, eq=False)
class SectionFigure:
    """`normal` is the stress at the two extreme fibres, upper first."""

    title: str
    section: Section
    display: Display
    torque: float = 0.0
    normal: tuple[float, float] = (nan, nan)
    bimoment: float = 0.0


@dataclass(frozen=True, eq=False)
class Curve:
    name: str
    x: Array
    y: Array


@dataclass(frozen=True, eq=False)
class Diagram:
    """A result along a member, in the units that it is shown in. A jump is two points at one x."""

    title: str
    x_title: str
    x: Array
    y: Array
    zeros: Sequence[float] = ()
    limit: Array | None = None
    downward: bool = False
    name: str = ""  # of its own curve, beside `others`
    others: Sequence[Curve] = ()
    marks: Sequence[tuple[float, float, str]] = ()
    is_result: bool = True  # so it is shaded down to zero, and its peaks are labelled
    is_to_scale: bool = False  # both axes have one scale
    key: str = ""  # of the check that it shows


@dataclass(frozen=True, eq=False)
class Diagrams:
    """Diagrams that share an x axis: that of the sketch, if they are along a member."""

    diagrams: Sequence[Diagram]


Picture = Sketch | TrainSketch | SectionFigure
