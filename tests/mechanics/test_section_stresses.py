"""Shear stress, warping constants and skew bending, against closed forms and sectionproperties."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import torsion_xl as tx
from peers import meshed
from torsion_xl.mechanics.distribution import shares_inside
from torsion_xl.mechanics.section_details import sectorial_peaks, surface_factor, warping_of

SIZES = {"height": 400, "width": 200, "web": 6, "flange": 16}
ZED = [(-1, -1, 0, -1, 0.1), (0, -1, 0, 1, 0.1), (0, 1, 1, 1, 0.1)]
I_OUTLINE = [
    (0, 0),
    (200, 0),
    (200, 16),
    (103, 16),
    (103, 384),
    (200, 384),
    (200, 400),
    (0, 400),
    (0, 384),
    (97, 384),
    (97, 16),
    (0, 16),
]


def cantilever(section, *loads, length=1.0, modulus=1.0):
    return tx.Solution(
        tx.Member([tx.Segment(0, length, section, modulus, modulus)], loads, [tx.Support(0)])
    )


def shear(section, plane="y"):
    return cantilever(section, tx.Load("force", 1, 1, plane=plane)).peak("tau total").value


def test_the_web_of_an_i_a_channel_a_box_and_an_outline():
    def jourawski(webs):
        inner = 200 - 6 * webs
        return (
            (200 * 400**2 - inner * 368**2) / 8 / ((200 * 400**3 - inner * 368**3) / 12 * 6 * webs)
        )

    assert shear(tx.shaped_section("I", **SIZES)) == approx(jourawski(1), rel=1e-9)
    assert shear(tx.polygon_section(I_OUTLINE)) == approx(jourawski(1), rel=1e-6)
    assert shear(tx.shaped_section("channel", **SIZES)) == approx(jourawski(1), rel=2e-3)
    assert shear(tx.shaped_section("box", **SIZES)) == approx(jourawski(2), rel=2e-3)
    assert shear(tx.shaped_section("I", **SIZES), "z") == approx(1.5 / 6400, rel=1e-3)


def test_a_tee_a_triangle_and_a_slit_tube():
    tee = tx.shaped_section("tee", height=100, width=100, web=10, flange=10)
    assert shear(tee) == approx(tee.bottom**2 / 2 / tee.second_moment)
    triangle = tx.shaped_section("triangle", side=10)
    assert shear(triangle) == approx(1.5 / triangle.area, rel=1e-6)
    slit = tx.shaped_section("slit tube", diameter=101, bore=99)
    assert shear(slit) == approx(4 / slit.area, rel=2e-3)
    assert warping_of(slit).shear_centre == approx(-100, rel=2e-3)
    assert warping_of(slit).constant == approx(50**5 * (2 * pi**3 / 3 - 4 * pi), rel=5e-3)


def test_sloping_walls_count_by_their_true_thickness():
    corners = [(1, 0), (0, 1), (-1, 0), (0, -1)]
    hole = [(x * (1 - 0.01 * sqrt(2)), y * (1 - 0.01 * sqrt(2))) for x, y in corners]
    tube = tx.polygon_section(corners, [hole])
    assert shear(tube) == approx(1.5 * sqrt(2) / tube.area, rel=1e-2)


def test_torsion_adds_to_the_shear_in_one_web_of_a_box():
    box = tx.shaped_section("box", **SIZES)
    for torque in (50, -50):
        both = cantilever(box, tx.Load("force", 1, 1), tx.Load("torque", 1, torque))
        assert both.peak("tau total").value == approx(shear(box) + 50 / (2 * 384 * 194 * 6))


def test_the_surface_of_a_thick_box():
    assert surface_factor(
        tx.shaped_section("box", height=100, width=100, web=10, flange=10)
    ) == approx(1 + 10 * 2 * 10 / 90 / 10)


def test_the_stress_drawn_inside_an_ellipse():
    ellipse = tx.shaped_section("ellipse", width=80, height=40)
    points = np.array([0, 30, 15j, -20 + 10j, 10 - 5j])
    expected = 20 * np.hypot(points.real / 40**2, points.imag / 20**2)
    assert shares_inside(ellipse, points) == approx(expected, abs=5e-3)


def test_the_stress_drawn_inside_a_triangle():
    height = 30 * sqrt(3)
    points = np.array([0, 20j, -12j, 15 - 10j, -8 + 5j])
    turned = points / 1j  # with the apex on the real axis, as in Saint-Venant's solution
    expected = np.abs(np.conj(turned) - 1.5 * turned**2 / height) / (height / 2)
    triangle, centroid = tx.shaped_section("triangle", side=60), 1j * height / 3
    assert shares_inside(triangle, centroid + points) == approx(expected, abs=5e-3)


def test_a_core_bonded_in_a_sleeve_is_one_bar():
    parts = [tx.Segment(0, 1, tx.round_section(*sizes), 80, 200) for sizes in ((50,), (100, 50))]
    solution = tx.Solution(tx.Member(parts, [tx.Load("force", 1, 3)], [tx.Support(0)]))
    assert [solution.peak("tau total", i).value for i in (0, 1)] == approx([4 / (pi * 2500)] * 2)


def test_only_sections_that_nest_may_overlap():
    def bonded(*sections):
        parts = [tx.Segment(0, 1, section, 80, 200) for section in sections]
        return tx.Solution(tx.Member(parts, [tx.Load("force", 1, 3)], [tx.Support(0)]))

    box, beam = (tx.shaped_section(shape, **SIZES) for shape in ("box", "I"))
    filled = bonded(box, tx.shaped_section("rectangle", height=368, width=188))
    assert filled.peak("tau total", 1).value == approx(1.5 * 3 / 80000)
    for pair in (
        (beam, beam),
        (box, box),
        (box, tx.round_section(190)),
        (beam, tx.round_section(9)),
    ):
        with pytest.raises(tx.ImpossibleError, match="overlaps"):
            bonded(*pair)


def test_the_warping_constants_of_a_channel_and_a_zed():
    channel, b, h, tf, tw = tx.shaped_section("channel", **SIZES), 197, 384, 16, 6
    e = 3 * b**2 * tf / (6 * b * tf + h * tw)
    found = warping_of(channel)
    assert found.constant == approx(
        tf * b**3 * h**2 / 12 * (3 * b * tf + 2 * h * tw) / (6 * b * tf + h * tw)
    )
    assert found.shear_centre == approx(-e - b**2 * tf / (2 * b * tf + h * tw))
    assert sectorial_peaks(channel) == approx(((b - e) * h / 2, (b - e) ** 2 * h * tf / 4))
    assert warping_of(tx.cells_section(ZED)).constant == approx(0.1 * 4 / 12 * 0.5 / 0.4)


def test_warping_shear_flow_adds_with_its_sign():
    """A load through the web of a channel is the textbook's shear flow about that line."""
    channel = tx.Section(
        **{
            **{f: getattr(tx.shaped_section("channel", **SIZES), f) for f in tx.Section.__slots__},
            "name": "C",
        }
    )
    b, h, tf, tw = 197, 384, 16, 6
    e = 3 * b**2 * tf / (6 * b * tf + h * tw)
    solution = cantilever(channel, tx.Load("force", 1, 1, offset_z=e))
    # So short a beam carries it all by warping, which takes the flanges' flow at the web back.
    sw = abs(h * b * tf * (b - 2 * e) / 4 - e * h**2 * tw / 8)
    warping = e * sw / (warping_of(channel).constant * tw)
    assert solution.at("tau total", 0) == approx(shear(channel) + warping, rel=1e-6)


@pytest.mark.parametrize(
    ("outline", "holes"),
    [
        ([(0, 0), (100, 0), (100, 10), (0, 10)], []),
        ([(0, 0), (80, 0), (80, 12), (8, 12), (8, 188), (60, 188), (60, 200), (0, 200)], []),
        ([(0, 0), (120, 0), (120, 60), (0, 60)], [[(10, 8), (100, 8), (100, 50), (10, 50)]]),
        (I_OUTLINE, []),
    ],
)
def test_polygons_agree_with_sectionproperties(outline, holes):
    peer, ours = meshed(outline, holes, 1500), warping_of(tx.polygon_section(outline, holes))
    assert ours.constant == approx(peer.get_gamma(), rel=5e-3)
    assert ours.shear_centre == approx(complex(*peer.get_sc_t()) - complex(*peer.get_c()), abs=0.1)


@pytest.mark.parametrize("scale", [1e-2, 1e2])
def test_segments_with_different_principal_axes_are_refused_in_any_unit(scale):
    zed = tx.cells_section([[scale * size for size in wall] for wall in ZED])
    flat = tx.shaped_section("rectangle", height=2 * scale, width=scale)

    def tip(second):
        parts = [tx.Segment(x, x + 1, each, 1, 1) for x, each in enumerate((zed, second))]
        member = tx.Member(parts, [tx.Load("force", 2, 3)], [tx.Support(0)])
        return tx.Solution(member).at("deflection", 2)

    assert tip(zed) == approx(cantilever(zed, tx.Load("force", 2, 3), length=2).at("deflection", 2))
    with pytest.raises(tx.ImpossibleError, match="skew principal axes"):
        tip(flat)


def test_a_zed_bends_out_of_the_plane_of_its_load():
    zed = tx.cells_section(ZED)
    ix, iy, ixy = zed.second_moment, zed.second_moment_z, zed.product
    solution, d = cantilever(zed, tx.Load("force", 1, 3)), ix * iy - ixy**2
    assert (ixy, solution.at("deflection", 1), solution.at("deflection z", 1)) == approx(
        (0.1, iy / d, ixy / d)
    )
    assert solution.peak("moment z").value == 0
    assert abs(solution.peak("sigma").value) == approx(3 * (1.05 * iy + 0.05 * ixy) / d)
