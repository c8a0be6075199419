from math import pi

import numpy as np
import pint
import pytest
from pytest import approx

import torsion_xl as tx
from torsion_udfs import DECLARATIONS


def test_floats_arrays_and_keywords():
    assert tx.tau_max(180000, diameter=4) == approx(14323.94)
    assert tx.polar_j(np.array([10, 20])) == approx([981.7477, 15707.96])
    assert tx.polar_j(np.array([100_000])) == approx([pi * 1e20 / 32])  # would overflow as integers


def test_quantities_of_any_registry():
    own = pint.UnitRegistry()
    assert tx.tau_max(15 * own.kip * own.foot, 4 * own.inch).m_as("ksi") == approx(14.32394)
    assert tx.tau_max(tx.quantity("15 kip·ft"), tx.quantity("4 in")).m_as("psi") == approx(14323.94)
    assert tx.open_j([1 * own.m, 50 * own.cm], [10 * own.mm]).m_as("cm**4") == approx(50)
    assert tx.quantity("12 x10^6 psi").m_as("ksi") == approx(12000)


@pytest.mark.parametrize("speed", ["3 Hz", "180 rpm", "180 / min", f"{6 * pi} rad/s"])
def test_hertz_are_revolutions_per_second(speed):
    assert tx.torque_from_power(pint.Quantity("4.5 MW"), pint.Quantity(speed)).m_as(
        "N*m"
    ) == approx(238732.4)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ((1, 50, 60), tx.ImpossibleError, r"bore \(60\) must be smaller"),
        ((1, [5, -5]), tx.ImpossibleError, r"diameter \(-5\)"),
        ((1, 1e-200), tx.ImpossibleError, "too large or too small"),
        ((float("nan"), 4), tx.InputError, "torque must be finite"),
        ((tx.quantity("1 N*m"), 4), tx.InputError, "diameter has no unit"),
        ((tx.quantity("1 kN"), tx.quantity("4 mm")), tx.InputError, "not a unit of torque"),
    ],
)
def test_it_raises_where_a_cell_shows_an_error(arguments, error, cause):
    with pytest.raises(error, match=cause):
        tx.tau_max(*arguments)


def test_every_closed_form_function_is_offered():
    for name, declaration in DECLARATIONS.items():
        if declaration.formula:
            assert name.lower() in tx.__all__
            assert " ".join(getattr(tx, name.lower()).__doc__.split()).startswith(declaration.help)


def test_a_misspelt_key_of_a_gear_train_is_refused():
    with pytest.raises(tx.InputError, match="boar"):
        tx.check_train([{"diameter": 0.04, "boar": 0.03}], {"torque": 100})


def test_a_job_takes_text_for_its_paths_and_checks_its_units(tmp_path):
    (path := tmp_path / "a.csv").write_text("Torque [Nm],Diameter [mm]\n100,50")
    done = tx.calculate(str(path))
    done.write_filled(str(tmp_path / "b.csv"))
    assert (isinstance(done, tx.Job), "Max shear" in (tmp_path / "b.csv").read_text("utf-8")) == (
        True,
        True,
    )
    with pytest.raises(tx.TorsionError, match="must end in"):
        done.write_report("x.doc")
    with pytest.raises(tx.InputError, match="cubits"):
        tx.calculate(path, units="cubits")


def cantilever(load, length="2 m"):
    q = tx.quantity
    segment = tx.Segment(0, q(length), tx.round_section(q("2 in")), youngs_modulus=q("200 GPa"))
    return tx.Solution(tx.Member([segment], load, [tx.Support(0)]))


def test_a_member_of_quantities_is_solved_in_si():
    load = tx.Load("force", tx.quantity("1500 mm"), tx.quantity("3 kN"))
    rigidity = 200e9 * pi * 0.0508**4 / 64
    assert cantilever([load]).at("deflection", 1.5) == approx(3000 * 1.5**3 / (3 * rigidity))


def test_a_lone_quantity_among_zeros_is_converted():
    turned = tx.Support(0, twist=tx.quantity("90 deg"))
    solution = tx.Solution(tx.Member([tx.Segment(0, 1)], [], [turned]))
    assert solution.at("twist", 1) == approx(pi / 2)


@pytest.mark.parametrize(
    ("at", "value", "cause"),
    [
        (1.5, pint.Quantity("3 kN"), "at has no unit"),
        (pint.Quantity("1.5 m"), pint.Quantity("3 m"), "value is in meter"),
        ("1.5 m", 3, "at must be a number or a quantity"),
    ],
)
def test_a_load_with_doubtful_units_is_refused(at, value, cause):
    with pytest.raises(tx.InputError, match=cause):
        cantilever([tx.Load("force", at, value)])


def test_a_solution_keeps_the_sizes_that_its_sections_had():
    section = tx.round_section(2.0)
    member = tx.Member([tx.Segment(0, 1, section)], [tx.Load("torque", 1, pi)], [tx.Support(0)])
    solution = tx.Solution(member)
    section.sizes["diameter"] = 4.0
    assert solution.member.segments[0].section.sizes["diameter"] == 2


def test_every_public_name_is_listed_and_can_be_imported():
    assert set(tx.__all__) <= set(dir(tx))
    assert all(hasattr(tx, name) for name in tx.__all__)
