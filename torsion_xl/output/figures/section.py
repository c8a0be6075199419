"""A section to scale, with its dimensions and the stress across it."""

import io
from math import isnan

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from ... import palette
from ...calculation.figures import SectionFigure
from ...calculation.tables import Amount, Position
from ...mechanics.distribution import faces_of, outline_of, shares_inside
from ...mechanics.polygon.geometry import moments
from ...mechanics.section_details import has_outline, stress_points, warping_of
from .canvas import Canvas

_CENTRE, _ROOM = complex(150, 0), complex(170, 84)
_LEGEND, _NORMAL = 290.0, 455.0
# From no stress to the greatest; it darkens steadily, so it also reads in grey.
_RAMP = np.array([(250, 232, 150), (244, 165, 66), (214, 72, 40), (110, 14, 60)])


def _colour(share: float) -> str:
    channels = (np.interp(share, np.linspace(0, 1, len(_RAMP)), channel) for channel in _RAMP.T)
    return "".join(f"{round(channel):02X}" for channel in channels)


def draw_section(figure: SectionFigure) -> Canvas:
    return _Drawing(figure).draw()


class _Drawing:
    def __init__(self, figure: SectionFigure) -> None:
        self.figure, self.section, self.canvas = figure, figure.section, Canvas()
        self.loops = outline_of(self.section)
        points = np.concatenate(self.loops)
        self.size = complex(np.ptp(points.real), np.ptp(points.imag))
        self.middle = complex(points.real.min(), points.imag.min()) + self.size / 2
        self.scale = min(_ROOM.real / self.size.real, _ROOM.imag / self.size.imag)
        self.half = self.size * self.scale / 2

    def at(self, points: np.ndarray) -> np.ndarray:
        return _CENTRE + np.conj(points - self.middle) * self.scale

    def stress(self, value: float) -> str:
        return str(Amount(value, self.figure.display.unit("stress")))

    def draw(self) -> Canvas:
        canvas, figure = self.canvas, self.figure
        canvas.text(
            complex(0, -max(self.half.imag, 40) - 18), figure.title, 0, palette.NAVY, bold=True
        )
        separate = self.section.shape in ("cells", "plates")
        for loops in [[loop] for loop in self.loops] if separate else [self.loops]:
            canvas.shape(
                [self.at(loop) for loop in loops],
                "E3E8ED",
                palette.GREY if separate else palette.INK,
            )
        self._dimensions()
        if figure.torque and not separate:
            self._fill()
        if figure.bimoment and has_outline(self.section):
            self._warping()
        if figure.torque:
            peak = abs(figure.torque) / self.section.torsion_modulus
            (self._radial if self.section.shape == "round" else self._along_faces)(peak)
        if not isnan(figure.normal[0]) and any(figure.normal):
            self._normal(_NORMAL if figure.torque or figure.bimoment else _LEGEND + 60)
        return canvas

    def _fill(self) -> None:
        wide, tall = (max(int(2 * half), 8) for half in (self.half.real, self.half.imag))
        corner, loops = (
            self.middle + np.conj(-self.size / 2),
            [self.at(loop) for loop in self.loops],
        )
        mask = Image.new("L", (wide, tall))
        for index, loop in enumerate(self.loops):
            pixels = [
                (
                    (p - corner).real / self.size.real * wide,
                    (corner - p).imag / self.size.imag * tall,
                )
                for p in loop
            ]
            ImageDraw.Draw(mask).polygon(pixels, 0 if index else 255, 255)
        rows, columns = np.nonzero(np.array(mask.filter(ImageFilter.MaxFilter(3))))
        points = (
            corner
            + (columns + 0.5) / wide * self.size.real
            - 1j * (rows + 0.5) / tall * self.size.imag
        )
        is_round = self.section.shape == "round"
        shares = (
            np.abs(points - self.middle) / (self.size.real / 2)
            if is_round
            else np.concatenate(
                [
                    shares_inside(self.section, part)
                    for part in np.array_split(points, len(points) // 3000 + 1)
                ]
            )
        )
        colours = np.full((tall, wide, 3), 255, np.uint8)
        colours[rows, columns] = np.column_stack(
            [np.interp(shares, np.linspace(0, 1, len(_RAMP)), channel) for channel in _RAMP.T]
        )
        data = io.BytesIO()
        Image.fromarray(colours).save(data, "PNG")
        self.canvas.picture(data.getvalue(), _CENTRE - self.half, _CENTRE + self.half, loops)

    def _warping(self) -> None:
        """The shear centre, and the warping stress at the tips."""
        canvas, points, warping = (
            self.canvas,
            stress_points(self.section, True, True),
            warping_of(self.section),
        )
        assert points
        loops = self.loops
        centroid = (
            moments(loops).centroid
            if self.section.shape != "cells"
            else sum(moments([loop]).centroid * abs(moments([loop]).area) for loop in loops)
            / sum(abs(moments([loop]).area) for loop in loops)
        )
        centre = complex(self.at(np.array(centroid + warping.shear_centre)))
        for arm in (4, 4j):
            canvas.line([centre - arm, centre + arm], palette.BLUE, 1.2)
        for line, text in enumerate(("+ shear centre", "Warping stress in blue")):
            canvas.text(complex(_LEGEND - 30, 55 + 10 * line), text, 0, palette.BLUE)
        stresses = self.figure.bimoment * points.sectorial / warping.constant
        taken: list[complex] = []
        for index in np.argsort(-np.abs(stresses), kind="stable"):
            at = complex(self.at(np.array(centroid + points.at[index])))
            if abs(stresses[index]) > 0.9 * np.abs(stresses).max() and all(
                abs(at - other) > 24 for other in taken
            ):
                taken.append(at)
                side = 1 if at.real >= _CENTRE.real else -1
                inward = 7 if at.imag < 0 else -7
                canvas.text(
                    at + complex(3 * side, inward),
                    Amount(stresses[index], self.figure.display.unit("stress")).digits,
                    (1 - side) // 2,
                    palette.BLUE,
                    backed=True,
                )

    def _dimensions(self) -> None:
        canvas, unit, sizes = self.canvas, self.figure.display.unit("size"), self.section.sizes
        under, beside = self.half.imag + 9, _CENTRE.real - self.half.real - 9
        if self.figure.bimoment:  # clear of the warping stresses at the tips
            beside -= 24
        if self.section.plates:
            plates = ", ".join(
                f"{Position(s, unit).digits}×{Position(t, unit).digits}"
                for s, t in self.section.plates
            )
            canvas.text(
                complex(0, under + 4), f"The plates, set side by side: {plates} {unit.text}", 0
            )
            return
        is_round = "diameter" in sizes
        across = [complex(_CENTRE.real + side * self.half.real, under) for side in (-1, 1)]
        upright = [complex(beside, side * self.half.imag) for side in (-1, 1)]
        for ends, tick in [(across, 3j), *([] if is_round else [(upright, 3)])]:
            canvas.line(ends, palette.GREY, 0.5)
            for end in ends:
                canvas.line([end - tick, end + tick], palette.GREY, 0.5)
        width = Position(sizes.get("diameter", self.size.real), unit)
        canvas.text(complex(_CENTRE.real, under + 7), f"Ø{width}" if is_round else str(width))
        if not is_round:
            canvas.text(complex(beside - 4, 0), str(Position(self.size.imag, unit)), 1)
        inner = [
            f"{key} {Position(sizes[key], unit)}"
            for key in ("bore", "web", "flange")
            if sizes.get(key)
        ]
        if inner:
            canvas.text(complex(_CENTRE.real, under + 17), ", ".join(inner))

    def _radial(self, peak: float) -> None:
        canvas, radius = self.canvas, self.half.real
        inner = self.section.sizes["bore"] / self.section.sizes["diameter"]
        for side in (-1, 1):
            feet = _CENTRE + side * radius * np.linspace(
                inner, 1, max(round((1 - inner) * 7), 1) + 1
            )
            tips = feet + 1j * np.sign(self.figure.torque) * 0.7 * (feet - _CENTRE)
            canvas.line([feet[0], feet[-1]], palette.INK, 0.5)
            canvas.line([tips[0], tips[-1]])
            for foot, tip in zip(feet, tips, strict=True):
                canvas.arrow(foot, tip, palette.INK, 0.6)
        x = _CENTRE.real + radius + 16
        canvas.text(
            complex(x, -12), "Torsional shear stress, linear in the radius", 0, palette.GREY
        )
        canvas.text(complex(x, 0), f"{self.stress(peak)} at the outer surface", 0, palette.RED)
        canvas.text(
            complex(x, 11),
            f"{self.stress(peak * inner)} at the bore" if inner else "0 on the axis",
            0,
        )

    def _along_faces(self, peak: float) -> None:
        canvas, faces = self.canvas, faces_of(self.section)
        start, end = self.at(faces.start), self.at(faces.end)
        is_filled = self.section.shape not in ("cells", "plates")
        for i in np.argsort(faces.share, kind="stable"):
            canvas.line([start[i], end[i]], _colour(faces.share[i]), 0.8 if is_filled else 2.4)
        best = int(np.argmax(faces.share >= 1 - 1e-9))
        canvas.dot((start[best] + end[best]) / 2, 3, palette.WHITE, palette.INK)
        canvas.text(complex(_LEGEND - 30, -42), "Torsional shear stress", 0, palette.GREY)
        canvas.dot(complex(_LEGEND - 26, 43), 3, palette.WHITE, palette.INK)
        canvas.text(
            complex(_LEGEND - 20, 43),
            f"greatest {self.section.peak_at}".replace(" on the section", ""),
            0,
        )
        for band in range(20):
            top = complex(_LEGEND - 30, 30 - 3 * (band + 1))
            canvas.box(top, top + complex(9, 3.2), _colour((band + 0.5) / 20), "")
        for share in (0, 0.5, 1):
            text = self.stress(peak * share)
            canvas.text(
                complex(_LEGEND - 17, 30 - 60 * share),
                text,
                0,
                palette.RED if share == 1 else palette.INK,
            )

    def _normal(self, x: float) -> None:
        canvas, half, stresses = self.canvas, max(self.half.imag, 30) - 6, self.figure.normal
        widest = max(map(abs, stresses))
        edge = [
            complex(x + 34 * stress / widest, y)
            for stress, y in zip(stresses, (-half, half), strict=True)
        ]
        canvas.shape([[complex(x, -half), *edge, complex(x, half)]], palette.SKY, palette.BLUE)
        for point, stress in zip(edge, stresses, strict=True):
            canvas.text(point + 7j * np.sign(point.imag), self.stress(stress), colour=palette.BLUE)
        canvas.text(complex(x, half + 21), "Normal stress between the", colour=palette.GREY)
        canvas.text(complex(x, half + 31), "extreme fibres; tension is +", colour=palette.GREY)
