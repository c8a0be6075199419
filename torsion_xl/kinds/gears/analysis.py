"""A gear train's sheet, and its results as JSON, by name and as a report."""

from ...calculation.analysis import Json, or_null
from ...calculation.check import Findings, governing
from ...calculation.model import Calculation
from ...errors import InputError, quoted
from ...tables.rows import BadInput, Design
from ...units.systems import Display
from ..common.review import buckling_factors
from ..common.shaft import Values
from .checked import CheckedTrain
from .train import DRIVE_UNITS

_RESULTS = {
    "capacity": "torque",
    "rotation": "angle",
    "torque": "torque",
    "tau": "stress",
    "twist": "angle",
    "ratio": "ratio",
}


class TrainAnalysis(CheckedTrain):
    def details(self) -> Json:
        def numbers(values: Values, *keys: str) -> Json:
            return {key: or_null(values.get(key)) for key in keys}

        def verdict(row: int) -> str:
            own = [self.findings.checks[row], *self.design.left_out, *self.reviews[row]]
            return Findings.of(own).weighed().verdict

        keys = "ratio", "torque", "polar_moment", "tau_max", "twist", "capacity", "utilisation"
        worst = governing(self.checks)
        return {
            **numbers(self.train, "torque", "capacity", "rotation"),
            "governs": self.governs or None,
            "utilisation": worst and worst.utilisation,
            "rows": [
                {"name": self.name(row), **numbers(result, *keys), "verdict": verdict(row)}
                for row, result in enumerate(self.results)
            ],
            "buckling": buckling_factors(self.checks),
            "torsional_frequencies": [mode.value for mode in self.resonances.modes],
        }

    def named_result(self, what: str) -> tuple[float, str]:
        name, _, shaft = what.lower().partition(" of ")
        frequencies = {
            f"torsional frequency {i + 1}": mode.value
            for i, mode in enumerate(self.resonances.modes)
        }
        if name in frequencies:
            return frequencies[name], "speed"
        if name not in _RESULTS:
            raise InputError(f"{quoted(name)} is not one of {', '.join([*_RESULTS, *frequencies])}")
        found = [
            result
            for row, result in enumerate(self.results)
            if self.name(row).casefold() == shaft.casefold()
        ]
        if shaft and len(found) != 1:
            raise InputError(f"{quoted(shaft)} is not the name of one shaft in the table")
        if not shaft and name in ("tau", "twist", "ratio"):
            raise InputError(f'say which shaft, as in "{name} of {self.name(0)}"')
        value = (found[0] if shaft else self.train).get("tau_max" if name == "tau" else name)
        if value is None:
            raise InputError(
                f"{name} needs "
                + (
                    "a Length, and G or a Material"
                    if name in ("twist", "rotation")
                    else "an Allowable shear"
                )
            )
        return value, _RESULTS[name]

    def write_out(self, all_rows: bool) -> Calculation:
        from .working import train_calculation  # only a report needs it

        return train_calculation(self, all_rows)


def check_gear_train(
    design: Design, display: Display, drive: Values | None = None
) -> TrainAnalysis:
    """A function gives the `drive` as arguments, where a sheet has labels."""
    labels = design.labels
    if problems := design.all_problems():
        raise BadInput(*problems)
    if not len(design.tables["shafts"]):
        raise InputError("a gear train needs at least one shaft")
    unit = labels.unit(0, "allowable_twist")
    if unit and not unit.is_of("angle"):
        raise BadInput(
            labels.problem(
                0,
                "allowable_twist",
                "for a gear train give an angle: the rotation of the input end",
            )
        )
    if drive is not None:
        return TrainAnalysis(design, display, drive)
    checked = TrainAnalysis(
        design, display, {key: labels.number(0, key) for key in DRIVE_UNITS if labels.has(0, key)}
    )
    checked.findings  # noqa: B018 (bad input among the checks must be reported now)
    return checked
