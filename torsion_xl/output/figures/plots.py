"""A diagram as a drawing."""

from itertools import cycle
from typing import Any

import numpy as np

from ... import palette
from ...calculation.figures import Diagram
from ...units.formatting import significant
from .canvas import LEFT, WIDTH, Canvas, text_width
from .plot_layout import TOP, PlotLayout, height_of_diagram

LABEL_COLOURS = {
    "peak": palette.NAVY,
    "zero": palette.GREY,
    "limit": palette.RED,
    "mark": palette.INK,
}
# The colour and the dashes of each curve in turn, so that they also differ in grey.
CURVES = (
    (palette.BLUE, ""),
    (palette.ORANGE, "5 2"),
    (palette.TEAL, ""),
    (palette.GREY, "2 2"),
    (palette.NAVY, "7 2"),
    (palette.AMBER, ""),
)
GRID = "E2E6EA"


def plot_title(diagram: Diagram) -> str:
    return f"{diagram.title} against {diagram.x_title}" + ", downward" * diagram.downward


def looks_of(diagram: Diagram) -> dict[str, tuple[str, str]]:
    """The colour and the dashes of the curves, by their names."""
    names = dict.fromkeys([diagram.name, *(curve.name for curve in diagram.others)])
    return dict(zip(names, cycle(CURVES)))


def draw_diagram(diagram: Diagram) -> Canvas:
    canvas, layout = Canvas(), PlotLayout(diagram)
    canvas.reach(4, height_of_diagram(diagram) - 4)

    def at(x: Any, y: Any) -> Any:
        down = layout.y.share(y) if diagram.downward else 1 - layout.y.share(y)
        return (
            LEFT
            + (layout.right - LEFT) * layout.x.share(x)
            + 1j * (TOP + (layout.bottom - TOP) * down)
        )

    canvas.text(complex(LEFT, TOP - 8), plot_title(diagram), 0, palette.NAVY, bold=True)
    ends = at(np.array([layout.x.low, layout.x.high]), 0.0)
    for tick in layout.y.ticks:
        left, right = at(layout.x.low, tick), at(layout.x.high, tick)
        canvas.line([left, right], GRID, 0.4)
        canvas.text(left - 4, significant(tick, trim=True), 1, palette.GREY)
    for tick in layout.x.ticks:
        x = at(tick, 0.0).real
        canvas.line([complex(x, TOP), complex(x, layout.bottom)], GRID, 0.4)
        canvas.text(
            complex(x, layout.bottom + 8), significant(tick, trim=True), colour=palette.GREY
        )
    lines = [
        [ends[0], *at(c.x, c.y), ends[1]] if diagram.is_result else at(c.x, c.y)
        for c in layout.curves
    ]
    for line in lines if diagram.is_result else ():
        canvas.shape([line], palette.SKY, "")
    canvas.line(ends, palette.INK, 0.6)
    right, looks = WIDTH - 2, looks_of(diagram)
    for line, curve in reversed(list(zip(lines, layout.curves, strict=True))):
        canvas.line(line, looks[curve.name][0], 1.3, looks[curve.name][1])
    for name, (colour, dashes) in reversed(looks.items()) if diagram.others else ():
        canvas.text(complex(right, TOP - 8), name, 1, colour)
        right -= text_width(name) + 17
        canvas.line(
            [complex(right + 5, TOP - 8), complex(right + 15, TOP - 8)], colour, 1.3, dashes
        )
    if diagram.limit is not None:
        known = np.flatnonzero(~np.isnan(diagram.limit))
        for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
            canvas.line(at(diagram.x[run], diagram.limit[run]), palette.RED, 0.9, "4 2")
    for label in layout.labels:
        canvas.text(at(label.x, label.y), label.text, colour=LABEL_COLOURS[label.role])
    for point in layout.points:
        canvas.dot(at(*point), 1.7, palette.NAVY)
    return canvas
