"""The sizes of each key, as typed or standard, and the torque that it carries."""

from dataclasses import dataclass, replace
from functools import partial
from math import isnan, nan, sqrt

from ....errors import InputError
from ....mechanics import keys
from ....mechanics.formula import Formula
from ....mechanics.member.loading import effects, ends_of
from ....mechanics.member.model import POINT_LOADS
from ...common.materials import property_in
from ...common.validity import require_positive
from ..inputs import read_rows
from ..results import Results, if_known
from .base import Point, State
from .peak import peak_factor
from .worst import greatest_at

# Each stress: its formula, and the size that it takes.
STRESSES: dict[str, tuple[Formula[...], str]] = {
    "shear": (keys.key_shear, "width"),
    "bearing": (keys.key_bearing, "height"),
}
SYMBOLS = {"width": "b", "height": "h", "length": "l"}
WEAKEST_YIELD = 210e6  # Pa, of hot-rolled 1020


@dataclass(frozen=True, eq=False)
class Key(Point):
    """A key with its sizes settled. At a step it sits in the thinner segment."""

    row: int
    name: str
    segment: int
    sizes: dict[str, float]  # diameter, width, height and length
    seat: tuple[float, float]  # the ends of the length of shaft that has its diameter
    hub: float  # where the torque is put in
    torque: float = nan  # the greatest that it carries

    @property
    def tag(self) -> str:
        return f"K{self.row + 1}"

    @property
    def ends(self) -> tuple[float, float]:
        """One that would stand over an end of its seat is moved along to lie on it."""
        length = self.sizes["length"]
        start = max(min(self.x - length / 2, self.seat[1] - length), self.seat[0])
        return start, min(start + length, self.seat[1])

    def stress(self, what: str, torque: float) -> float:
        stress, size = STRESSES[what]
        known = [self.sizes[name] for name in ("diameter", size, "length")]
        return nan if isnan(sum(known)) else float(stress(torque, *known))


def key_name(results: Results, row: int) -> str:
    return results.design.tables["keys"].text(row, "name") or f"key {row + 1}"


def least_yield(results: Results, row: int) -> float:
    """A key's steel is at least as strong as its limits say, and as the weakest key steel."""
    rows = results.design.tables["keys"]
    known = property_in(rows, row, "yield_stress")
    return known if known > 0 else max(rows.number(row, "allowable_bearing", 0.0), WEAKEST_YIELD)


def standard_of(results: Results) -> float:
    """As typed, or else by the unit in which the diameters are typed."""
    rows = results.segment_rows
    units = (rows.header_units.get("diameter"), *rows.units.get("diameter", ()))
    unit = next(filter(None, reversed(units)), None)
    is_inch = (unit.system if unit else results.display.typed_system) == "US"
    name = results.labels.text(0, "key_standard") or ("ANSI" if is_inch else "DIN")
    return keys.ANSI if name == "ANSI" else keys.DIN


def keyseat_depth(results: Results, x: float, diameter: float) -> float:
    """The depth in the shaft of the key at x, or of the standard key if none is listed there."""
    standard, rows = standard_of(results), results.design.tables["keys"]
    height = if_known(lambda: float(keys.key_size(keys.HEIGHT, diameter, standard))) or diameter / 4
    depth = if_known(lambda: float(keys.key_size(keys.DEPTH, diameter, standard))) or diameter / 8
    own = (
        row
        for row in range(len(rows))
        if abs(rows.number(row, "at") - x) <= results.layout.tolerance
    )
    return depth * max((rows.number(row, "height", height) for row in own), default=height) / height


def torque_put_in(state: State[Key]) -> float:
    """Two drives on one hub each load its key, even where their torques cancel in the shaft."""
    solution, layout, x = state.case.solution, state.results.layout, state.place.hub
    before = solution.at("torque", x, left=True) if x > layout.start + layout.tolerance else 0.0
    after = solution.at("torque", x) if x < layout.end - layout.tolerance else 0.0
    torques = [
        ends_of(load)[0] * factor
        for load in solution.loads
        if load.kind in POINT_LOADS and abs(load.at - x) <= layout.tolerance
        for action, _, factor in effects(load)
        if action == "torque"
    ]
    torques.append(before - after - sum(torques))  # what a support there puts in
    most = max(sum(t for t in torques if t > 0), -sum(t for t in torques if t < 0))
    return most if most > 1e-9 * max(abs(after), abs(before)) else 0.0


def keys_of(results: Results) -> list[Key]:
    """Sizes are chosen for the loads as typed, so that they stay put in a search for capacity."""
    own = results.unscaled or results
    return own.once(Key, lambda: read_rows(own.design.tables["keys"], partial(_key, own)))


def _seat(results: Results, index: int) -> tuple[float, float]:
    """The ends of the segments that join this one with no step in diameter."""
    ends = []
    for side in ("start", "end"):
        here, x = index, getattr(results.member.segments[index], side)
        while level := [
            other
            for other in results.segments_at(x)
            if abs(getattr(results.member.segments[other], side) - x) > results.layout.tolerance
            and abs(results.round_sizes(other, x)[0] / results.round_sizes(here, x)[0] - 1) < 1e-9
        ]:
            here, x = level[0], getattr(results.member.segments[level[0]], side)
        ends.append(x)
    return ends[0], ends[1]


def _hub(results: Results, x: float, reach: float) -> float:
    """The nearest point along a key at which a torque is put in."""
    member, reach = results.member, reach + results.layout.tolerance
    points = [load.at for load in member.loads if load.twists and load.kind in POINT_LOADS]
    points += [support.at for support in member.supports if support.holds("torque")]
    return min((at for at in points if abs(at - x) <= reach), key=lambda at: abs(at - x), default=x)


def _key(results: Results, row: int) -> Key:
    rows, standard = results.design.tables["keys"], standard_of(results)
    require_positive(rows, row, *SYMBOLS, "allowable_shear", "allowable_bearing")
    x = rows.number(row, "at")
    segment = results.segments_at(x)[0]
    diameter = results.round_sizes(segment, x)[0]
    if isnan(diameter):
        raise InputError("a key needs a round segment with a Diameter")
    width, height, length = (rows.number(row, size) for size in SYMBOLS)
    if isnan(width):
        width = float(keys.key_size(keys.WIDTH, diameter, standard))
    if isnan(height):
        height = float(keys.key_size(keys.HEIGHT, diameter, standard))
    if max(width, height) >= diameter:
        raise InputError("this key is as large as its shaft; check Width, Height and their units")
    seat = _seat(results, segment)
    hub = _hub(results, x, (width if isnan(length) else length) / 2)
    key = Key(x, row, key_name(results, row), segment, {}, seat, hub)
    torque = greatest_at(results, "strength", key, torque_put_in)
    limits = [rows.number(row, f"allowable_{what}") for what in STRESSES]
    if isnan(length) and torque and not isnan(sum(limits)):
        if (peak := peak_factor(results)) > 1:
            strength = least_yield(results, row) / peak
            limits = [min(limits[0], strength / sqrt(3)), min(limits[1], strength)]
        least = keys.key_length(torque, diameter, width, height, *limits)
        length = min(keys.standard_length(float(least), standard), seat[1] - seat[0])
    sizes = {"diameter": diameter, "width": width, "height": height, "length": length}
    return replace(key, sizes=sizes, torque=torque)
