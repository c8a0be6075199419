"""Plastic moduli of rolled and hollow sections, with their fillets and corners."""

from math import pi

# A fillet's area over r², and the distance of its centroid from the corner over r.
_AREA, _CENTRE = 1 - pi / 4, (10 - 3 * pi) / (12 - 3 * pi)


def of_i(
    height: float, width: float, web: float, flange: float, radius: float
) -> tuple[float, float]:
    """About the major and the minor axis."""
    clear, fillets = height - 2 * flange, 4 * _AREA * radius**2
    major = width * flange * (height - flange) + web * clear**2 / 4
    minor = flange * width**2 / 2 + clear * web**2 / 4
    return (
        major + fillets * (clear / 2 - _CENTRE * radius),
        minor + fillets * (web / 2 + _CENTRE * radius),
    )


def of_channel(
    height: float, width: float, web: float, flange: float, radius: float
) -> tuple[float, float]:
    """The minor one leaves the fillets out, which are near its neutral axis."""
    clear = height - 2 * flange
    major = width * flange * (height - flange) + web * clear**2 / 4
    major += 2 * _AREA * radius**2 * (clear / 2 - _CENTRE * radius)
    half = (2 * width * flange + clear * web) / 2
    axis = half / height if half <= height * web else width - half / (2 * flange)

    def about_axis(thickness: float, start: float, end: float) -> float:
        return thickness * ((end - axis) * abs(end - axis) - (start - axis) * abs(start - axis)) / 2

    return major, about_axis(height, 0, web) + about_axis(2 * flange, web, width)


def of_box(depth: float, breadth: float, wall: float, outer: float, inner: float) -> float:
    """For bending in the plane of `depth`, with these radii at its corners."""

    def solid(depth: float, breadth: float, radius: float) -> float:
        return breadth * depth**2 / 4 - 4 * _AREA * radius**2 * (depth / 2 - _CENTRE * radius)

    return solid(depth, breadth, outer) - solid(depth - 2 * wall, breadth - 2 * wall, inner)


def of_tube(diameter: float, bore: float) -> float:
    return (diameter**3 - bore**3) / 6
