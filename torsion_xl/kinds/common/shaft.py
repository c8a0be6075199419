"""The check of one prismatic shaft. Given arrays it checks many; given Terms it is the working."""

from collections.abc import Mapping
from math import isnan
from typing import Any

import numpy as np

from ...errors import ImpossibleError, InputError
from ...mechanics import round, solid, thin
from ...mechanics.combined import VON_MISES
from ...mechanics.formula import Rule, formula, step
from ...mechanics.polygon.solver import Polygon
from ...mechanics.sections import Section
from ...mechanics.shapes import SHAPES
from ...mechanics.terms import Value, exact, largest, root, round_up, smallest, value_of
from ...mechanics.variables import Variable, define
from .sections import SIZES, bore_from, size_sources

define(elastic_diameter=Variable("D_y", "size", "Least diameter that stays below its yield"))
Values = dict[str, Any]  # by key: a float, an array, a Term, or a list of them for plates


@formula(
    "Torque",
    "T",
    "torque",
    round.WORK,
    Rule(
        lambda torque, power, speed: abs(torque * speed - power) <= 0.01 * abs(power),
        "{torque} disagrees with {power} at {speed}; give only one of torque and power",
    ),
)
def _agreed_torque(torque: Value, power: Value, speed: Value) -> Value:
    """Torque, which agrees with the power and speed given beside it."""
    return torque


def applied_torque(given: Mapping[str, Value]) -> Value:
    """With its service factor."""
    if "power" not in given and "torque" not in given:
        raise InputError("give a Torque, or a Power and a Speed")
    if "power" in given and "speed" not in given:
        raise InputError("a Power needs a Speed")
    if "power" not in given:
        torque = given["torque"]
    elif "torque" in given:
        torque = _agreed_torque(given["torque"], given["power"], given["speed"])
    else:
        torque = round.torque_from_power(given["power"], given["speed"])
    if "service_factor" not in given:
        return torque
    return step("T_d", "torque", given["service_factor"] * torque, "Design torque")


def allowable_stress(given: Mapping[str, Value]) -> Value | None:
    """As typed, or else the yield over the safety factor."""
    if "allowable_stress" in given or "safety_factor" not in given:
        return given.get("allowable_stress")
    if "yield_stress" in given:
        return step(
            "σ_allow", "stress", given["yield_stress"] / given["safety_factor"], "Allowable stress"
        )
    if "allowable_shear" not in given:
        raise InputError("a Safety factor needs a Yield or a Material; or give an Allowable stress")
    return None


def shear_limit(given: Mapping[str, Value]) -> Value | None:
    """In pure torsion an allowable stress limits √3·τ, by von Mises."""
    shear, normal = given.get("allowable_shear"), allowable_stress(given)
    if normal is None:
        return shear
    limit = normal / root(exact(3, normal))
    return step(
        "τ_lim",
        "stress",
        limit if shear is None else smallest(shear, limit),
        "Limit on the shear stress",
        VON_MISES,
    )


@formula(
    "Peak stress at the stress raiser",
    "τ_peak",
    "stress",
    "Shigley, ch. 3",
    Rule(lambda kt: kt >= 1, "{kt} must be at least 1"),
)
def concentrated(kt: Value, tau: Value) -> Value:
    """Shear stress times its concentration factor."""
    return kt * tau


def sizes_of(shape: str, given: Mapping[str, Value], diameter: Value | None = None) -> Values:
    """The sizes of a standard shape, from whichever columns give them."""
    sources = size_sources(shape, frozenset(given).intersection(SIZES))
    sizes = {size: given[source] for size, source in sources.items()}
    if diameter is not None:
        sizes["diameter"] = diameter
    if shape == "round" and "diameter" not in sizes:
        raise InputError("give this shaft's Diameter")
    if sources.get("bore", "bore") != "bore":
        bore = bore_from(sources["bore"], sizes["diameter"], sizes["bore"])
        sizes["bore"] = step("d", "size", bore, "Bore") if "bore_ratio" in given else bore
    return sizes


def section_values(section: Section) -> Values:
    """What `check_shaft` needs to know of a section that was drawn in a table."""
    if section.plates:
        lengths, thicknesses = map(list, zip(*section.plates, strict=True))
        return {"lengths": lengths, "thicknesses": thicknesses, **section.sizes}
    if isnan(section.torsion_modulus):
        assert isinstance(section.solved, Polygon)
        raise ImpossibleError(section.solved.why_unbounded)
    return {
        "torsion_constant": section.torsion_constant,
        "torsion_modulus": section.torsion_modulus,
    }


def check_shaft(shape: str, given: Values, size_step: Value) -> Values:
    """Every result that the inputs allow. A round shaft with no diameter is sized first."""
    torque = applied_torque(given)
    found: Values = {"torque": torque}
    limits_twist = "allowable_twist" in given or "allowable_rate" in given
    if limits_twist and "shear_modulus" not in given:
        raise InputError("an Allowable twist needs G or a Material")
    if "allowable_twist" in given and "length" not in given:
        raise InputError("an Allowable twist needs a Length, or a unit such as deg/m")

    limit, diameter = shear_limit(given), None
    if shape == "round" and "diameter" not in given:
        size_sources(shape, frozenset(given).intersection(SIZES))
        found["required_diameter"] = required = _required_diameter(torque, limit, given)
        diameter = step("D", "size", round_up(required, size_step), "Diameter chosen")
    found |= (sizes := sizes_of(shape, given, diameter))
    constant, nominal = torsion(shape, torque, {**given, **sizes})
    tau = concentrated(given["kt"], nominal) if "kt" in given else nominal
    found |= {"torsion_constant": constant, "tau_max": tau, "nominal_stress": nominal}
    ratios = {}
    if limit is not None:
        found["shear_limit"] = limit
        ratios["stress"] = step("U_τ", "ratio", tau / limit, "Utilisation in stress")
    if "shear_modulus" in given:
        modulus = given["shear_modulus"]
        found["shear_strain"] = round.strain_of(tau, modulus)
        if "length" in given:
            found["twist"] = round.section_twist(torque, given["length"], modulus, constant)
        if "allowable_rate" in given:
            found["twist_rate"] = round.twist_rate(torque, modulus, constant)
        pairs = (("twist", "allowable_twist"), ("twist_rate", "allowable_rate"))
        if shares := [abs(found[demand]) / given[key] for demand, key in pairs if key in given]:
            share = largest(*shares) if shares[1:] else shares[0]
            ratios["twist"] = step("U_φ", "ratio", share, "Utilisation in twist")
    found |= {f"{check}_utilisation": ratio for check, ratio in ratios.items()}
    if ratios:
        both = list(ratios.values())
        worst = (
            both[0]
            if len(both) == 1
            else step("U", "ratio", largest(*both), "Governing utilisation")
        )
        found["utilisation"] = worst
        if isinstance(worst, np.ndarray) or value_of(worst):
            found["permissible_torque"] = step(
                "T_allow", "torque", abs(torque) / worst, "Permissible torque"
            )
    return found


def torsion(shape: str, torque: Value, given: Values) -> tuple[Value, Value]:
    """The torsion constant and the greatest shear stress of any kind of section."""
    if shape in SHAPES:
        sizes = [given.get(size, 0.0) for size in SHAPES[shape].sizes]
        return SHAPES[shape].constant(*sizes), SHAPES[shape].stress(torque, *sizes)
    if "lengths" not in given:
        return given["torsion_constant"], solid.section_tau(torque, given["torsion_modulus"])
    walls = given["lengths"], given["thicknesses"]
    if "area" in given:
        return thin.closed_j(given["area"], *walls), thin.closed_tau(torque, given["area"], *walls)
    return thin.open_j(*walls), thin.open_tau(torque, *walls)


def _required_diameter(torque: Value, limit: Value | None, given: Mapping[str, Value]) -> Value:
    if "thickness" in given:
        raise InputError("cannot calculate Diameter from Wall; give Diameter, Bore or Bore ratio")
    ratio, bore = given.get("bore_ratio", 0.0), given.get("bore")
    needs = []
    if limit is not None:
        nominal = (
            step("τ_nom", "stress", limit / given["kt"], "Limit on the nominal stress")
            if "kt" in given
            else limit
        )
        strong = round.diameter_for_stress(torque, nominal, ratio)
        needs.append(strong if bore is None else round.diameter_of_equal_strength(strong, bore))
    stiff_enough, modulus = [], given.get("shear_modulus", 0.0)
    if "allowable_twist" in given:
        twist, length = given["allowable_twist"], given["length"]
        stiff_enough.append(round.diameter_for_twist(torque, twist, length, modulus, ratio))
    if "allowable_rate" in given:
        stiff_enough.append(
            round.diameter_for_rate(torque, given["allowable_rate"], modulus, ratio)
        )
    for stiff in stiff_enough:
        needs.append(stiff if bore is None else round.diameter_of_equal_stiffness(stiff, bore))
    if not needs:
        raise InputError("give a Diameter, or an Allowable shear or twist from which to size it")
    if "elastic_diameter" in given:
        needs.append(given["elastic_diameter"])
    return (
        needs[0] if len(needs) == 1 else step("D_req", "size", largest(*needs), "Diameter required")
    )
