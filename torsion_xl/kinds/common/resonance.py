"""How far a running speed is from each resonance, for members and gear trains alike."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from math import isnan
from typing import NamedTuple

import numpy as np

from ...calculation.check import Check, Doubt, Finding
from ...calculation.figures import Curve, Diagram
from ...calculation.givens import Givens
from ...calculation.tables import NOTHING, Amount, Cell, Position, Table, heads
from ...errors import Omission, quoted
from ...mechanics.formula import step
from ...mechanics.member.modes import Mode
from ...mechanics.terms import Solved, Value, tidy
from ...tables.columns import Column
from ...tables.rows import BadInput, Rows
from ...units.systems import Display
from ...units.unit import parse_unit
from .behaviours import SAFETY
from .columns import RATIO
from .validity import positive_label, shown

SPEED_MARGIN = Column("speed_margin", "Speed margin", RATIO, symbol="m_req", behaviour=SAFETY)
ORDERS = Column("orders", "Orders", is_list=True)
LABELS = (SPEED_MARGIN, ORDERS)
USUAL_MARGIN = 0.2
LEAST_MODES, MOST_MODES = 5, 80
ASSUMPTION = (
    "Natural frequencies are undamped. Gyroscopic effects, which split a critical speed in two, "
    "are left out."
)


def inertia_column(key: str, title: str, prefix: str = "") -> Column:
    """GD² is four times the inertia, where WR² and WK² are the inertia itself."""
    quarter = dict.fromkeys((f"{prefix.strip()}gd2", f"gd2{prefix.strip()}"), 0.25)
    return Column(key, title, ("inertia",), symbol="J_m", scales=quarter)


def orders_of(labels: Rows) -> list[float]:
    text = labels.text(0, "orders")
    parts = text.replace(",", ".").split(";") if ";" in text else re.split(r"[,\s]+|and", text)
    try:
        orders = [float(part.strip().rstrip("xX×")) for part in parts if part.strip()]
    except ValueError:
        orders = [0.0]
    if not all(0 < order < 1e4 for order in orders):
        raise BadInput(
            labels.problem(
                0, "orders", f"{quoted(text)} is not a list of orders; write one such as 1, 2, 6"
            )
        )
    return orders or [1.0]


@dataclass(frozen=True)
class Resonances:
    """The modes of one kind, and the multiples of the speed that excite them."""

    noun: str
    modes: Sequence[Mode]
    orders: Sequence[float]


class Speed(NamedTuple):
    """A running speed, or a range of them."""

    least: float
    greatest: float

    def nearest(self, order: float, mode: Mode) -> float:
        """The speed in the range at which an order comes nearest to a resonance."""
        return min(max(mode.value / order, self.least), self.greatest)

    def distance(self, order: float, mode: Mode) -> float:
        """How far an order stays from a resonance, over that resonance."""
        apart = abs(order * self.nearest(order, mode) / mode.value - 1)
        return apart if apart > 1e-12 else 0.0


def speed_in(rows: Rows, row: int) -> list[Speed]:
    return [Speed(*rows.ends(row, "speed"))] if rows.has(row, "speed") else []


def enough_modes(solve: Callable[[int], list[Mode]], highest: float) -> list[Mode]:
    """At least five, and up to one beyond the highest frequency that excites them."""
    count = LEAST_MODES
    while len(modes := solve(count)) == count and modes[-1].value < highest and count < MOST_MODES:
        count *= 2
    return modes


def required_margin(labels: Rows) -> float:
    margin = positive_label(labels, "speed_margin")
    if margin >= 1:
        text = "Speed margin must be less than 1; write it like 20 %"
        raise BadInput(labels.problem(0, "speed_margin", text, "#NUM!"))
    return margin


def unused_labels(labels: Rows, has_speed: bool, has_modes: bool) -> Iterator[Omission]:
    required_margin(labels)
    if not (has_speed and has_modes):
        needs = (
            "a Speed"
            if not has_speed
            else "masses or inertias, and the shaft's sections and moduli"
        )
        for key in ("speed_margin", "orders"):
            if labels.has(0, key) or labels.text(0, key):
                yield labels.omission(
                    0, key, f"{labels.name_of(key)} was not used; it needs {needs}"
                )


def judge_speed(
    speed: Speed,
    group: Resonances,
    labels: Rows,
    display: Display,
    givens: Callable[[], Givens],
    case: str = "",
) -> Iterator[Finding]:
    """The distance of one speed from each resonance of a group, at each order."""
    margin, noun = required_margin(labels), group.noun

    def working(index: int, order: float) -> tuple[Value, Value | None]:
        natural = Solved(f"ω_{index + 1}", "speed", group.modes[index].value, f"{noun} {index + 1}")
        nearest = speed.nearest(order, group.modes[index])
        running = givens().label("speed")
        if running is None or abs(running.value) != nearest:
            running = Solved("ω", "speed", nearest, "The running speed that is nearest to it")
        apart = tidy(abs(order * abs(running) - natural) / natural, 0.01)
        return step("m", "ratio", apart, "Distance from the resonance"), givens().label(
            "speed_margin"
        )

    def explain(check: Check, frequency: float) -> str:
        return (
            f"the speed{f' of {case}' if case else ''} comes within {check.demand:.0%} "
            f"{check.place.replace('from', 'of')} "
            f"({shown(frequency, 'speed', display)}), "
            "a resonance; move them apart, or give the Speed margin that you accept"
        )

    for (index, mode), order in product(enumerate(group.modes), group.orders):
        check = Check(
            "Speed margin",
            speed.distance(order, mode),
            margin,
            kind="ratio",
            key=f"{noun.lower()} margin",
            place=f"from {noun.lower()} {index + 1}"
            + (f", at order {order:g}" if order != 1 else ""),
            case=case,
            is_minimum=True,
            detail=group,
            working=partial(working, index, order),
        )
        yield check
        if isnan(margin):
            usual = check._replace(limit=USUAL_MARGIN).utilisation
            yield Doubt(check.key, usual, partial(explain, check, mode.value))
    if len(group.modes) >= MOST_MODES and group.modes[-1].value < speed.greatest * max(
        group.orders
    ):
        yield Omission(
            "", f"the speed excites more than the first {MOST_MODES} modes; check Speed and Orders"
        )


def frequency_table(
    groups: Sequence[Resonances], speeds: Sequence[Speed], display: Display
) -> Table:
    lines: list[list[Cell]] = []
    for group in groups:
        for index, mode in enumerate(group.modes):
            nodes = ", ".join(Position(x, display.unit("length")).digits for x in mode.nodes()[:4])
            margin: list[Cell] = [NOTHING, NOTHING]
            if speeds:
                apart, order = min(
                    (s.distance(n, mode), n) for s, n in product(speeds, group.orders)
                )
                margin = [Position(order), Amount(apart, parse_unit("%"))]
            lines.append(
                [
                    f"{group.noun} {index + 1}",
                    Amount(mode.value, parse_unit("Hz")),
                    Amount(mode.value, parse_unit("rpm")),
                    nodes or NOTHING,
                    *margin,
                ]
            )
    return Table(
        "Resonances",
        heads(
            "Mode",
            "Frequency",
            "As a speed",
            f"Nodes at x [{display.unit('length').text}]",
            "Nearest order",
            "Margin",
        ),
        lines,
    )


def mode_diagram(title: str, modes: Sequence[Mode], display: Display) -> Diagram:
    length = display.unit("length")
    curves = [
        Curve(f"mode {i + 1}", x / length.factor, y)
        for i, (x, y) in enumerate(mode.points() for mode in modes[:3])
    ]
    marks = [(x / length.factor, 0.0, "node") for mode in modes[:3] for x in mode.nodes()[:3]]
    first, *others = curves
    return Diagram(
        title,
        f"x [{length.text}]",
        first.x,
        first.y,
        name=first.name if others else "",
        others=others,
        marks=marks,
        is_result=False,
    )


def speed_diagram(group: Resonances, speeds: Sequence[Speed]) -> Diagram:
    """Campbell's diagram: each order rises with the speed, and resonates at each frequency."""
    rpm, hertz = parse_unit("rpm").factor, parse_unit("Hz").factor
    running = sorted({end for speed in speeds for end in speed})
    top = max(
        1.5 * running[-1], min(1.1 * group.modes[0].value / max(group.orders), 4 * running[-1])
    )
    x = np.array([0.0, top])
    reach = max(top * max(group.orders), group.modes[0].value)
    lines = [Curve(f"order {order:g}", x / rpm, order * x / hertz) for order in group.orders[:4]]
    lines += [
        Curve(f"mode {i + 1}", x / rpm, np.full(2, mode.value / hertz))
        for i, mode in enumerate(group.modes[:4])
        if mode.value <= reach
    ]
    marks = [
        (each / rpm, order * each / hertz, "running")
        for order in group.orders[:4]
        for each in running[-4:]
    ]
    first, *others = lines
    return Diagram(
        f"{group.noun} and excitation [Hz]",
        "speed [rpm]",
        first.x,
        first.y,
        name=first.name,
        others=others,
        marks=marks,
        is_result=False,
        key=f"{group.noun.lower()} margin",
    )
