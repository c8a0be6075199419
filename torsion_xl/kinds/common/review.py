"""Looks over one shaft for what its own limits miss: yield, thin walls and large strains.

A row of a schedule, a shaft of a gear train and a segment of a member all get this one review.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from math import isnan, nan, sqrt
from typing import NamedTuple

import numpy as np

from ...calculation.check import BUCKLING_FORMS, Caution, Check, Doubt, Finding, Role
from ...data.materials import find_material
from ...errors import quoted
from ...mechanics import buckling
from ...mechanics.flat_walls import IN_SHEAR, Wall, shear_per_torque
from ...mechanics.section_details import surface_factor
from ...mechanics.sections import Section
from ...mechanics.shapes import THIN_LIMIT
from ...mechanics.terms import Value, value_of
from ...tables.rows import Rows
from ...units.formatting import PASS_LIMIT, significant
from ...units.systems import Display
from .materials import estimated_moduli, require_modulus, typical_property
from .sections import THICK_WALLS
from .validity import ruling_size, shown

SMALL_STRAIN = 0.01  # past this, the theory's small-displacement geometry is in doubt
SAFE_FROM_BUCKLING = 3.0  # the factor that is asked for where no Buckling safety is given


class Shaft(NamedTuple):
    """A row of a table, with the greatest stresses in it. What is not known is NaN."""

    rows: Rows
    row: int
    name: str
    section: Section
    size: float  # the thickness that its strength depends on
    length: float
    torsion: float  # the nominal stress from the torque
    shear: float  # with stress raisers and shear force; the mean across a closed wall
    surface_shear: float
    von_mises: float
    shear_limit: float
    torque: float = 0.0  # where it is the only action, so that it alone loads the flat walls


def shaft_in_torsion(
    rows: Rows, row: int, name: str, section: Section, values: Mapping[str, float]
) -> Shaft:
    """`values` holds the inputs and results of a shaft that carries only a torque."""
    shear = values["tau_max"]
    surface = shear * surface_factor(section) if shear else 0.0
    return Shaft(
        rows,
        row,
        name,
        section,
        size=ruling_size(section),
        length=values.get("length", nan),
        torsion=values["nominal_stress"],
        shear=shear,
        surface_shear=surface,
        von_mises=sqrt(3) * surface,
        shear_limit=values.get("shear_limit", nan),
        torque=values["nominal_stress"] * section.torsion_modulus,
    )


def review(
    shaft: Shaft, display: Display, safety: float, tube: Check | None = None
) -> Iterator[Finding]:
    """`safety` is the Buckling safety. `tube` gives the place and working of shear buckling."""
    rows, row, name = shaft.rows, shaft.row, shaft.name
    yield from yielding(shaft, display)
    if shaft.surface_shear > shaft.shear and shaft.shear <= shaft.shear_limit * PASS_LIMIT:
        yield Doubt(
            "surface",
            shaft.surface_shear / shaft.shear_limit,
            lambda: (
                "the shear stress in the middle of the wall is within the limit of "
                f"{shown(shaft.shear_limit, 'stress', display)}, but on its surface it is "
                f"{shown(shaft.surface_shear, 'stress', display)}; thicken the section, or draw "
                "it in an Outline table"
            ),
            name,
            row,
            title="Shear stress on the surface",
        )
    if not shaft.torsion:
        return
    if shaft.section.stoutness > THIN_LIMIT * (1 + 1e-9):
        yield Doubt("thick walls", 2.0, lambda: THICK_WALLS, name, only_warns=True)
    strain = shaft.shear / typical_property(rows, row, "shear_modulus")
    yield Doubt(
        "strain",
        strain / SMALL_STRAIN,
        lambda: (
            f"the shear strain of {significant(strain, 3)} is not small, so elastic theory may "
            "not hold; check G and its unit"
        ),
        name,
        only_warns=True,
    )
    if is_thin_tube(shaft.section):
        yield from _tube_buckling(shaft, safety, tube or Check("", nan, place=f"of {name}"))
    if shaft.torque and shear_per_torque(shaft.section):
        walls = walls_in_torsion(shaft.section, shaft.torque, estimated_modulus(rows, row))
        yield from judge_walls(walls, name, Check("", nan, place=f"of {name}"), display)


def yielding(shaft: Shaft, display: Display, is_factored: bool = True) -> Iterator[Doubt]:
    """A stress beyond the material's strength cannot pass, whatever its limit."""
    rows, row = shaft.rows, shaft.row
    material = rows.text(row, "material")
    known, is_typed = find_material(material), rows.has(row, "yield_stress")
    strength, whose = rows.number(row, "yield_stress"), "the yield"
    if known and not is_typed:
        strength = known.strengths(shaft.size, shaft.section.sizes.get("diameter", 0.0))[0]
        whose = f"the typical yield of {known.name}"
    elif material and not is_typed:
        text = f"the material {quoted(material)} is not known, so yield was not checked"
        yield Doubt("material", 2.0, lambda: text, shaft.name, only_warns=True)
    if isnan(strength):  # a brittle material breaks before it yields
        strength = typical_property(rows, row, "ultimate")
        whose = "the ultimate strength"

    # The allowable stress came from the yield of a thin bar, and this one may be thicker.
    factor = rows.number(row, "safety_factor", 1.0)
    is_thick = known and not is_typed and strength < known.yield_stress
    if not (is_thick and is_factored) or rows.has(row, "allowable_stress"):
        factor = 1.0

    def explain() -> str:
        stress = f"the von Mises stress of {shown(shaft.von_mises, 'stress', display)}"
        if shaft.von_mises > strength:
            return (
                f"{stress} is beyond {whose} ({shown(strength, 'stress', display)}), so elastic "
                "theory no longer holds; use a larger section, or type the certificate's Yield"
            )
        return (
            f"at this size {whose} is only about {shown(strength, 'stress', display)}, which "
            f"{stress} is too near for the Safety factor; type the certificate's Yield"
        )

    if strength > 0:
        yield Doubt(
            "yield",
            shaft.von_mises * max(factor, 1) / strength,
            explain,
            shaft.name,
            row,
            title="Yield",
        )


class WallResult(NamedTuple):
    """A flat wall's stress, beside that at which it buckles."""

    wall: Wall
    action: str  # "compression" or "shear"
    stress: float
    coefficient: float
    youngs_modulus: float

    @property
    def critical(self) -> float:
        return self.coefficient * self.wall.unit_stress(self.youngs_modulus)


def walls_in_torsion(section: Section, torque: float, youngs_modulus: float) -> list[WallResult]:
    return [
        WallResult(wall, "shear", abs(torque) * stress, IN_SHEAR, youngs_modulus)
        for wall, stress in shear_per_torque(section)
    ]


def judge_walls(
    walls: Iterable[WallResult], name: str, located: Check, display: Display
) -> Iterator[Check | Doubt]:
    """A wall that buckles may carry more, by rules that we do not apply, so it does not fail."""
    worst = max(walls, key=lambda each: each.stress / each.critical, default=None)
    if worst is None or worst.stress <= 1e-9 * worst.critical:
        return

    def explain() -> str:
        return (
            f"{worst.wall.name} buckles in {worst.action} at "
            f"{shown(worst.critical, 'stress', display)}, "
            f"and carries {shown(worst.stress, 'stress', display)}; thicken it, or check it with "
            "its stiffeners to a code"
        )

    yield located._replace(
        name="Local buckling",
        demand=worst.critical / worst.stress,
        kind="ratio",
        key="local buckling",
        role=Role.IMPLIED,
        is_minimum=True,
        detail=worst,
    )
    yield Doubt(
        "local",
        worst.stress / worst.critical,
        explain,
        name,
        located.segment,
        title="Local buckling",
    )


def is_thin_tube(section: Section) -> bool:
    if section.shape != "round":
        return False
    diameter, bore = section.sizes["diameter"], section.sizes["bore"]
    return diameter + bore >= 2 * buckling.THIN_TUBE * (diameter - bore)


def estimated_modulus(rows: Rows, row: int) -> float:
    """Young's modulus, estimated if need be."""
    require_modulus(rows, row)
    moduli = (typical_property(rows, row, key) for key in ("youngs_modulus", "shear_modulus"))
    return estimated_moduli(*moduli)[0]


def _tube_buckling(shaft: Shaft, safety: float, located: Check) -> Iterator[Finding]:
    rows, row, sizes = shaft.rows, shaft.row, shaft.section.sizes
    tube = estimated_modulus(rows, row), sizes["diameter"], sizes["bore"]
    missing = []
    if isnan(shaft.length):
        critical = buckling.long_tube_stress(*tube)
        missing.append("a Length")
    else:
        critical = buckling.tube_stress(*tube, shaft.length)
    if all(isnan(typical_property(rows, row, key)) for key in ("youngs_modulus", "shear_modulus")):
        missing.append("a Material, E or G")
    check = located._replace(
        name="Shear buckling", demand=float(critical / shaft.torsion), key="shear buckling"
    )
    yield from judge_buckling(check, safety, " and ".join(missing))


def judge_buckling(check: Check, safety: float, missing: str = "") -> Iterator[Check | Doubt]:
    """Judges a buckling factor, which is the demand of `check`.

    `missing` names an input that was only estimated, so that it can withhold a PASS but not fail.
    """
    factor = check.demand
    needed = SAFE_FROM_BUCKLING if isnan(safety) else max(safety, 1.0)
    check = check._replace(kind="ratio", is_minimum=True, role=Role.IMPLIED)

    def doubt(key: str, remedy: str) -> Doubt:
        loads = f"the loads of {check.case}" if check.case else "the loads"
        text = f"{check.title} is at {significant(factor, 3)} times {loads}, {remedy}"
        return Doubt(key, needed / factor, lambda: text, segment=check.segment)

    if missing:
        yield check._replace(limit=nan)
        yield doubt(f"estimated {check.key}", f"by an estimate; give {missing} to have it checked")
    elif isnan(safety):
        yield check._replace(limit=1.0)
        yield doubt(
            check.key,
            "and a real member buckles sooner than the ideal one; stiffen it, or give the "
            "Buckling safety that you accept",
        )
    else:
        yield check._replace(limit=needed, role=Role.ASKED)


def buckling_working(
    factor: Callable[[], Value], safety: Callable[[], Value | None]
) -> Callable[[], tuple[Value, Value]]:
    """The factor beside the Buckling safety, or beside 1 if that is more."""

    def working() -> tuple[Value, Value]:
        typed = safety()
        return factor(), typed if typed is not None and value_of(typed) >= 1 else 1.0

    return working


def least_factor(checks: Iterable[Check], form: str) -> float | None:
    """The least factor at which anything buckles in this form, such as "shear"."""
    return min((c.demand for c in checks if c.key == f"{form} buckling"), default=None)


def buckling_factors(checks: Iterable[Check]) -> dict[str, float | None]:
    own = [check for check in checks if check.key.endswith(" buckling")]
    return {form: least_factor(own, form) for form in BUCKLING_FORMS}


def unused_safety_factor(rows: Rows) -> Iterator[Caution]:
    """Warns once if a Safety factor stands beside a typed limit, and so divides nothing."""
    for row in np.flatnonzero(~np.isnan(rows.column("safety_factor"))).tolist():
        has_no_yield = isnan(typical_property(rows, row, "yield_stress"))
        has_no_yield &= (row, "allowable_shear") not in rows.worked_out
        if rows.has(row, "allowable_stress") or (has_no_yield and rows.has(row, "allowable_shear")):
            yield Caution(
                "", "Safety factor is taken as already in the allowable stress that is typed"
            )
            return
