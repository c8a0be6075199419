"""The statics of a gear train. Given numbers it calculates; given Terms it is the working."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from math import isclose, isfinite
from typing import Any

from ...errors import InputError, TorsionError, quoted
from ...mechanics import round
from ...mechanics.formula import Derived, check_sign, step
from ...mechanics.quantities import METRE, PASCAL, RADIAN, TORQUE, all_in_si
from ...mechanics.terms import Symbol, Value, smallest, total, value_of
from ...mechanics.variables import VARIABLES
from ..common.sections import SIZES, standard_shape, unknown_shape
from ..common.shaft import Values, applied_torque, concentrated, shear_limit, sizes_of, torsion

SHAFT_UNITS = {
    **dict.fromkeys(("length", *SIZES, "input_gear", "output_gear"), METRE),
    **dict.fromkeys(
        ("shear_modulus", "allowable_shear", "allowable_stress", "yield_stress"), PASCAL
    ),
    **dict.fromkeys(("bore_ratio", "input_teeth", "output_teeth", "safety_factor", "kt"), ""),
}
DRIVE_UNITS = {
    "torque": TORQUE,
    "power": "watt",
    "speed": "radian / second",
    "allowable_twist": RADIAN,
    "service_factor": "",
}


def check_train(
    shafts: Sequence[Mapping[str, Any]], drive: Mapping[str, Value]
) -> tuple[Values, list[Values]]:
    """Results for a train of shafts, held at the end of the last, and for each shaft.

    Args:
        shafts: From input to output. Each has a `diameter`, or a `shape` and its sizes, and any of
            `bore`, `length`, `shear_modulus`, `allowable_shear`, `allowable_stress`, and
            `input_gear` and `output_gear` (pitch radii) or `input_teeth` and `output_teeth`.
        drive: `torque`, or `power` and `speed`, and `allowable_twist`. With no torque the train is
            shown under the greatest that it can take.

    >>> shafts = [{"diameter": 20, "output_teeth": 20}, {"diameter": 30, "input_teeth": 60}]
    >>> check_train(shafts, {"torque": 1000})[1][1]["torque"]
    3000.0
    """
    if not shafts:
        raise InputError("a gear train needs at least one shaft")
    known = []
    for shaft in shafts:
        shape = standard_shape(shaft.get("shape", "round"))
        if shape is None:
            raise unknown_shape(shaft["shape"], {})
        numbers = {key: value for key, value in shaft.items() if key not in ("shape", "name")}
        known.append({"shape": shape, **_numbers(numbers, SHAFT_UNITS)})
    return solve_train(known, _numbers(drive, DRIVE_UNITS))


def _numbers(given: Mapping[str, object], units: Mapping[str, str]) -> dict[str, float]:
    for key in given.keys() - units.keys():
        close = get_close_matches(str(key), units, 1)
        raise InputError(
            f"{quoted(key)} is not an input; "
            + (f"did you mean '{close[0]}'?" if close else f"use {', '.join(units)}")
        )
    found = all_in_si(given, units)
    for key in (key for key, value in found.items() if not isfinite(value)):
        raise InputError(f"{key} must be a finite number; leave it out if it is not known")
    return {
        key: value for key, value in found.items() if value or key not in ("bore", "bore_ratio")
    }


def solve_train(shafts: Sequence[Values], drive: Values) -> tuple[Values, list[Values]]:
    results: list[Values] = []
    ratio: Value = 1.0
    for row, shaft in enumerate(shafts):
        try:
            _check_inputs(shaft, is_first=not row, is_last=row == len(shafts) - 1)
            ratio = _ratio(ratio, shafts[row - 1], shaft, row) if row else ratio
            results.append(_unit_results(shaft, ratio, row))
        except TorsionError as error:
            error.table, error.row = "shafts", row
            raise
    train = _capacity(results, drive)
    if "torque" in drive or "power" in drive:
        train["torque"] = applied_torque(drive)
    elif "capacity" in train:
        train["torque"] = train["capacity"]
    else:
        raise InputError(
            "give the input Torque, or an Allowable shear from which to find the greatest"
        )
    for row, (shaft, result) in enumerate(zip(shafts, results, strict=True)):
        _load(
            shaft,
            result,
            step(
                f"T_{row + 1}",
                "torque",
                train["torque"] * result["ratio"],
                "Torque in the shaft",
                "Hibbeler, ch. 1",
            ),
            row,
        )
    if all("twist" in result for result in results):
        turned = total(result["ratio"] * result["twist"] for result in results)
        train["rotation"] = step(
            "φ_in", "angle", turned, "Rotation of the input end", round.TORSION
        )
        if "allowable_twist" in drive:
            train["utilisation"] = abs(value_of(train["rotation"])) / value_of(
                drive["allowable_twist"]
            )
    return train, results


def _check_inputs(shaft: Values, is_first: bool, is_last: bool) -> None:
    for key, value in shaft.items():
        if key in SHAFT_UNITS:
            check_sign(key if key in VARIABLES else "driver", value_of(value))
        side, _, measure = key.partition("_")
        if measure in ("gear", "teeth") and (is_first if side == "input" else is_last):
            raise InputError(
                f"this {side} gear meshes with nothing; a gear's mate is in the next row"
            )


def _capacity(results: Sequence[Values], drive: Values) -> Values:
    limits = {
        f"stress in shaft {row + 1}": r["capacity"]
        for row, r in enumerate(results)
        if "capacity" in r
    }
    for key in drive.keys() & {"allowable_twist", "service_factor"}:
        check_sign(key, value_of(drive[key]))
    if "allowable_twist" in drive:
        if not all("stiffness" in result for result in results):
            raise InputError(
                "an allowable twist needs a Length, and G or a Material, for every shaft"
            )
        give = total(result["ratio"] ** 2 / result["stiffness"] for result in results)
        limits["rotation"] = step(
            "T_φ",
            "torque",
            drive["allowable_twist"] / give,
            "Input torque at the allowable rotation",
        )
    if not limits:
        return {}
    least = step("T_allow", "torque", smallest(*limits.values()), "Greatest input torque")
    return {"capacity": least, "governs": min(limits, key=lambda name: value_of(limits[name]))}


def _ratio(ratio: Value, previous: Values, shaft: Values, row: int) -> Value:
    """Torque in this shaft over the input torque. Shafts with no gears between are coupled."""
    pairs = [
        (previous.get(f"output_{measure}"), shaft.get(f"input_{measure}"))
        for measure in ("teeth", "gear")
    ]
    whole = [
        (driver, driven) for driver, driven in pairs if driver is not None and driven is not None
    ]
    ratios = [value_of(driven) / value_of(driver) for driver, driven in whole]
    if ratios and not isclose(ratios[0], ratios[-1], rel_tol=0.01):
        raise InputError(
            f"the teeth give a ratio of {ratios[0]:.4g} but the radii {ratios[1]:.4g}; correct "
            "one, or clear it"
        )
    if whole:
        return step(
            f"i_{row + 1}",
            "ratio",
            ratio * whole[0][1] / whole[0][0],
            "Gear ratio from the input",
            "Hibbeler, ch. 1",
        )
    if any(gear is not None for pair in pairs for gear in pair):
        raise InputError(
            "a gear pair needs both the output gear of the shaft before and the input gear of "
            "this one, as radii or as teeth"
        )
    return ratio


def _unit_results(shaft: Values, ratio: Value, row: int) -> Values:
    shape = shaft["shape"]
    sizes = sizes_of(shape, shaft)
    constant, per_torque = torsion(shape, 1.0, shaft | sizes)
    result: Values = {"ratio": ratio, "polar_moment": constant, **sizes}
    if "length" in shaft and "shear_modulus" in shaft:
        stiffness = shaft["shear_modulus"] * constant / shaft["length"]
        result["stiffness"] = step(
            f"k_{row + 1}", "stiffness", stiffness, "Torsional stiffness", round.TORSION
        )
    if (limit := shear_limit(shaft)) is not None:
        if shape == "round":
            modulus = 2 * constant / sizes["diameter"]
        else:
            modulus = 1 / (per_torque.body if isinstance(per_torque, Derived) else per_torque)
            modulus = step(f"W_t,{row + 1}", "section modulus", modulus, "Torsion modulus")
        own = limit * modulus / (ratio * shaft.get("kt", 1.0))
        result |= {
            "shear_limit": limit,
            "capacity": step(f"T_τ{row + 1}", "torque", own, "Input torque at this shaft's limit"),
        }
    return result


def _load(shaft: Values, result: Values, torque: Value, row: int) -> None:
    nominal = torsion(shaft["shape"], torque, shaft | result)[1]
    tau = concentrated(shaft["kt"], nominal) if "kt" in shaft else nominal
    result |= {"torque": torque, "nominal_stress": nominal, "tau_max": tau}
    if "stiffness" in result:
        result["twist"] = step(
            f"φ_{row + 1}", "angle", torque / result["stiffness"], "Angle of twist", round.TORSION
        )
    if "shear_limit" in result:
        result["utilisation"] = value_of(tau) / value_of(result["shear_limit"])
    for term in (tau, result["polar_moment"]):
        if isinstance(term, Symbol) and not term.symbol[-1].isdigit():
            term.symbol += f"{',' if '_' in term.symbol else '_'}{row + 1}"
