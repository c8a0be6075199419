"""Native charts. Each carries its points, so that a preview can draw it."""

import re
from collections.abc import Sequence
from math import isnan
from typing import Any

import numpy as np
from openpyxl.chart import ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RichTextProperties,
)

from ... import palette
from ...calculation.figures import Diagram
from ...files.xlsx.markup import packed, unpacked
from ..figures.canvas import LEFT, WIDTH
from ..figures.plot_layout import TOP, Axis, PlotLayout, height_of_diagram
from ..figures.plots import GRID, LABEL_COLOURS, looks_of
from .data import DataSheet


def chart_height(diagram: Diagram) -> float:
    return height_of_diagram(diagram) - TOP + 5  # the title is in a cell above


def _line(colour: str, width: float, dashes: Any = None) -> GraphicalProperties:
    return GraphicalProperties(
        ln=LineProperties(w=int(width * 12700), solidFill=colour, prstDash=dashes)
    )


def _no_line() -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(noFill=True))


def _font(colour: str) -> RichText:
    look = CharacterProperties(sz=900, b=False, solidFill=colour)
    body = RichTextProperties(rot=0)
    vars(body)["wrap"] = "none"  # openpyxl's setter takes this word to mean "leave it out"
    return RichText(body, p=[Paragraph(pPr=ParagraphProperties(defRPr=look), endParaRPr=look)])


def _labels(colour: str, position: Any, **shown: Any) -> DataLabelList:
    flags: dict[str, Any] = dict.fromkeys(
        ("showLegendKey", "showVal", "showCatName", "showSerName", "showPercent", "showBubbleSize"),
        False,
    )
    return DataLabelList(dLblPos=position, txPr=_font(colour), **(flags | shown))


def _numbers(data: DataSheet, values: Sequence[float], formulas: Sequence[str] = ()) -> NumRef:
    points = [NumVal(i, v=repr(value)) for i, value in enumerate(values) if not isnan(value)]
    return NumRef(data.add(values, formulas), NumData("General", len(values), points))


def _scale(axis: Any, scale: Axis) -> None:
    axis.scaling.min, axis.scaling.max, axis.majorUnit = scale.low, scale.high, scale.step
    axis.majorGridlines = ChartLines(_line(GRID, 0.5))
    # A spreadsheet adds the steps up from the lowest tick, and "General" shows zero as 5.55E-17.
    decimals = max(len(f"{value:.12f}".rstrip("0").split(".")[1]) for value in scale.ticks[:2])
    axis.number_format = f"{0:.{decimals}f}" if scale.low < 0 else "General"


def _plain(chart: Any) -> None:
    chart.legend, chart.roundedCorners, chart.varyColors = None, False, False
    chart.graphical_properties = _no_line()
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete, axis.txPr, axis.spPr = False, _font(palette.GREY), _line(palette.GREY, 0.75)


def diagram_chart(diagram: Diagram, data: DataSheet) -> ScatterChart:
    layout, chart = PlotLayout(diagram), ScatterChart(scatterStyle="lineMarker")

    def add(name: str, x: Any, y: Any, look: GraphicalProperties) -> Any:
        x_values, y_values = (
            _numbers(data, np.asarray(values, dtype=float).tolist()) for values in (x, y)
        )
        index = len(chart.series)
        series = XYSeries(
            index, index, SeriesLabel(v=name), look, smooth=False, marker=Marker("none")
        )
        series.xVal, series.yVal = AxDataSource(x_values), NumDataSource(y_values)
        chart.series.append(series)
        return series

    x = diagram.x
    for index, curve in enumerate(layout.curves):
        colour, dashes = looks_of(diagram)[curve.name]
        ends = (
            ([curve.x[0], *curve.x, curve.x[-1]], [0, *curve.y, 0])
            if diagram.is_result
            else (curve.x, curve.y)
        )
        add(
            diagram.title if not index else curve.name,
            ends[0],
            ends[1],
            _line(colour, 1.75 if not index else 1.25, "sysDash" if dashes else None),
        )
    if diagram.limit is not None:
        add("Limit", x, diagram.limit, _line(palette.RED, 1, "dash"))
    if points := layout.points:
        dots = add("Labelled points", [p[0] for p in points], [p[1] for p in points], _no_line())
        dots.marker = Marker(
            "circle", 4, GraphicalProperties(solidFill=palette.NAVY, ln=LineProperties(noFill=True))
        )
    for label in layout.labels:
        series = add(label.text, [label.x], [label.y], _no_line())
        series.dLbls = _labels(LABEL_COLOURS[label.role], "ctr", showSerName=True)
    _plain(chart)
    _scale(chart.x_axis, layout.x)
    _scale(chart.y_axis, layout.y)
    chart.x_axis.axPos, chart.y_axis.tickLblPos = "b", "low"
    chart.x_axis.tickLblPos = "high" if diagram.downward else "low"
    chart.y_axis.scaling.orientation = "maxMin" if diagram.downward else "minMax"
    area = ManualLayout(
        "inner",
        "edge",
        "edge",
        x=LEFT / WIDTH,
        y=5 / chart_height(diagram),
        w=(layout.right - LEFT) / WIDTH,
        h=(layout.bottom - TOP) / chart_height(diagram),
    )
    chart.layout = Layout(area)
    return chart


def live_chart(x: NumRef, y: NumRef, downward: bool) -> ScatterChart:
    """Of cells that follow the inputs, so its axes are left to follow too."""
    chart = ScatterChart(scatterStyle="lineMarker")
    series = XYSeries(0, 0, None, _line(palette.BLUE, 1.75), smooth=False, marker=Marker("none"))
    series.xVal, series.yVal = AxDataSource(x), NumDataSource(y)
    chart.series.append(series)
    _plain(chart)
    for axis in (chart.x_axis, chart.y_axis):
        axis.majorGridlines, axis.number_format, axis.tickLblPos = (
            ChartLines(_line(GRID, 0.5)),
            "General",
            "low",
        )
    chart.x_axis.axPos = "b"
    if downward:
        chart.y_axis.scaling.orientation, chart.x_axis.tickLblPos = "maxMin", "high"
    return chart


_UNTITLED = b'<chart><autoTitleDeleted val="1"/><plotArea>'


def with_valid_charts(data: bytes) -> bytes:
    """Adds what openpyxl leaves out.

    The schema requires an attribute of a label's number format. And Excel gives a chart of one
    series a title, unless it is told that the title was deleted.
    """
    parts = unpacked(data)
    for name in (name for name in parts if name.startswith("xl/charts/")):
        parts[name] = re.sub(
            rb'(<numFmt formatCode="[^"]*") ?/>', rb'\1 sourceLinked="0"/>', parts[name]
        )
        parts[name] = parts[name].replace(b"<chart><plotArea>", _UNTITLED)
    return packed(parts)
