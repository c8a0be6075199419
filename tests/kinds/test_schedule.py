"""What a schedule means."""

from math import pi, radians

import pytest
from pytest import approx

from samples import BEAM, SCHEDULE, STEPPED_SHAFT, calc
from torsion_xl.mechanics.shapes import SHAPES

HEADER = (
    "Name,Torque [N·m],Length [m],Diameter [mm],Bore [mm],Material,Allowable shear "
    "[MPa],Allowable twist [deg]\n"
)


def row(line, header=HEADER):
    return calc(header + line)["rows"][0]


def test_the_pump_station():
    found = calc(SCHEDULE)
    assert [each["verdict"] for each in found["rows"]] == ["PASS"] * 4 + ["FAIL"]
    assert found["rows"][0]["tau_max"] == approx(41.54e6, abs=5e3)
    sized = found["rows"][2]
    assert (sized["required_diameter"], sized["diameter"], sized["governs"]) == (
        approx(0.11398, rel=1e-4),
        approx(0.114),
        "twist",
    )
    assert found["verdict"] == "FAIL"


def test_us_shafts_are_sized_in_sixteenths():
    found = row("A,15,,12", "Name,Torque [kip·ft],Diameter [in],Allowable shear [ksi]\n")
    assert found["required_diameter"] / 0.0254 == approx((16 * 180 / (12 * pi)) ** (1 / 3))
    assert found["diameter"] / 0.0254 == approx(4.25)


def test_sizing_around_a_bore():
    outer = row("A,5000,,,60,,60")["required_diameter"]
    assert 16 * 5000 * outer / (pi * (outer**4 - 0.06**4)) == approx(60e6)


def test_a_twist_limit_per_length():
    found = row("A,1000,,50,,steel,,1 deg/m")
    assert found["utilisation"] == approx(1000 / (81e9 * pi * 0.05**4 / 32) / radians(1))


def test_no_limit_is_never_a_pass():
    found = calc(HEADER + "A,1,1,50\nB,1,1,50,,,60")
    assert [each["verdict"] for each in found["rows"]] + [found["verdict"]] == [
        "not checked",
        "PASS",
        "INCOMPLETE",
    ]


def test_warnings_where_elastic_theory_stops():
    assert "beyond the typical yield" in row("A,5000,1,50,,S235")["warnings"][0]
    assert (
        "not small"
        in row("A,5000,50,10", "Name,Torque [N·m],Diameter [mm],G [GPa]\n")["warnings"][0]
    )
    assert (
        "thin-wall"
        in row("A,1,box,100,100,20", "Name,Torque [N·m],Shape,Height [mm],Width [mm],Wall [mm]\n")[
            "warnings"
        ][0]
    )
    assert not row("A,100,1,50,,S235")["warnings"]


@pytest.mark.parametrize(
    ("line", "place", "cause"),
    [
        ("A,1,1,50,60", "E2", "bore (60 mm) must be smaller"),
        ("A,1,1,-50", "D2", "greater than zero"),
        ("A,1,1,50 furlong", "D2", "not a known unit"),
        ("A,1 MPa,1,50", "B2", "unit of stress"),
        ("A,1,1,50,#REF!", "E2", "#REF!"),
        ("A,1,1,50,,stele", "F2", "did you mean"),
        ("A,1,1,50,,,-60", "G2", "greater than zero"),
        ('A,1,1,"1,500 mm"', "D2", "could mean"),
    ],
)
def test_a_bad_row_names_its_cell_and_the_others_are_calculated(line, place, cause):
    found = calc(f"{HEADER}{line}\nB,1,1,50,,,60")
    (error,) = found["errors"]
    assert error.startswith(f"Shafts!{place}: ")
    assert cause in error
    assert [each["verdict"] for each in found["rows"]] + [found["verdict"]] == [
        "ERROR",
        "PASS",
        "INCOMPLETE",
    ]


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("Name,Torque,Diameter [mm]", "B1: Torque has no unit"),
        ("Name,Torque [N·m],Length [m]", "no Diameter or Shape column"),
        ("Torque [N·m],Diameter [mm],Diameter [mm]", "columns B and C both give Diameter"),
    ],
)
def test_a_bad_header_is_one_error(header, cause):
    (error,) = calc(f"{header}\n1,2,3\n4,5,6")["errors"]
    assert cause in error


SIZES = {"diameter": 100, "bore": 90, "height": 100, "width": 60, "side": 80, "web": 4, "flange": 5}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_in_a_schedule_and_as_a_segment(shape):
    sizes = SHAPES[shape].sizes
    header = "Shape,Length [m],G [GPa]," + ",".join(f"{size} [mm]" for size in sizes)
    cells = f"{shape},2,80," + ",".join(str(SIZES[size]) for size in sizes)
    scheduled = row(f"{cells},100", f"{header},Torque [N·m]\n")
    member = calc(
        f"Segments\n{header}\n{cells}\nLoads\nType,At "
        "[m],Value,Unit\ntorque,2,100,Nm\nSupports\nAt [m],Type\n0,fixed"
    )
    assert [member["peaks"][what]["value"] for what in ("tau", "twist")] == approx(
        [scheduled["tau_max"], scheduled["twist"]]
    )


def test_the_member_sheets():
    shaft, beam = calc(STEPPED_SHAFT), calc(BEAM)
    assert [check["value"] for check in shaft["checks"]] == approx(
        [41.54e6, 29.84e6, radians(0.4903)], rel=2e-4
    )
    assert [support["force"] for support in beam["reactions"]] == approx([10e3, 40e3])
    assert (shaft["verdict"], beam["verdict"], beam["zero_shear"]) == (
        "PASS",
        "not checked",
        approx([3, 5]),
    )
    assert calc(BEAM.replace("5,roller", "9,roller"))["errors"][0].startswith(
        "Shafts row 13: this support is off"
    )
