"""The manual's drawing of how each shape is turned."""

from torsion_xl import palette, shaped_section
from torsion_xl.mechanics.distribution import outline_of
from torsion_xl.mechanics.polygon.geometry import moments
from torsion_xl.mechanics.section_details import warping_of
from torsion_xl.output.figures.canvas import Canvas

_WALLS = {"height": 70, "width": 46, "web": 5, "flange": 7}
_SIZES = {
    **dict.fromkeys(("I", "channel", "tee", "angle", "box"), _WALLS),
    "rectangle": {"height": 70, "width": 40},
    "ellipse": {"height": 70, "width": 40},
    "triangle": {"side": 62},
    "slit tube": {"diameter": 50, "bore": 42},
}


def _centroid(canvas: Canvas, at: complex) -> None:
    canvas.dot(at, 1.8, palette.INK)


def _shear_centre(canvas: Canvas, at: complex) -> None:
    for arm in (3.5 + 3.5j, 3.5 - 3.5j):
        canvas.line([at - arm, at + arm], palette.RED, 1.1)


def shapes_drawing() -> str:
    canvas = Canvas()
    canvas.box(-10j, 520 + 215j, palette.WHITE, "")
    for index, (name, sizes) in enumerate(_SIZES.items()):
        section, place = (
            shaped_section(name, **sizes),
            complex(55 + index % 5 * 100, 42 + index // 5 * 108),
        )
        centroid = place + 0.5j * (section.top - section.bottom)
        loops = outline_of(section)
        canvas.shape(
            [centroid + (loop - moments(loops).centroid).conj() for loop in loops], "DDE3EA"
        )
        _centroid(canvas, centroid)
        _shear_centre(canvas, centroid + warping_of(section).shear_centre.conjugate())
        canvas.text(place + 48j, name)
    origin = 425 + 112j
    for arm, name, label in ((36, "z, Width", 40), (36j, "y, Height", 5 + 32j)):
        canvas.arrow(origin, origin + arm, palette.INK)
        canvas.text(origin + label, name, 0)
    for row, (mark, name) in enumerate(((_centroid, "centroid"), (_shear_centre, "shear centre"))):
        mark(canvas, origin + 62j + 16j * row)
        canvas.text(origin + 9 + 62j + 16j * row, name, 0)
    return canvas.svg().replace("Libertinus Serif", "sans-serif") + "\n"
