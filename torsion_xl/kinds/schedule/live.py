"""One row of a schedule as add-in formulas, which also serve rows with other cells left empty."""

from collections.abc import Mapping
from typing import NamedTuple

from ...calculation.analysis import ResultCell
from ...calculation.verdict import ERROR, FAIL, INCOMPLETE, NOT_CHECKED, PASS
from ...files.grid import Grid, address, column_letters
from ...notation import excel
from ...tables.cells import is_empty, is_nothing
from ...units.formatting import PASS_LIMIT
from ...units.unit import NO_UNIT, Unit, parse_unit
from ..common.sections import SIZES, present_sizes, size_sources
from .checked import Schedule

# The functions of each shape are these with _J and _TAU.
PREFIXES = {
    "rectangle": "RECT",
    "ellipse": "ELLIPSE",
    "triangle": "TRIANGLE",
    "box": "BOX",
    "I": "IBEAM",
    "channel": "CHANNEL",
    "tee": "TEE",
    "angle": "ANGLE",
    "slit tube": "SLIT_TUBE",
}


# Inputs that these formulas would miss, so a sheet that has one is filled with values.
_NOT_LIVE = {
    "allowable_stress",
    "yield_stress",
    "safety_factor",
    "service_factor",
    "kt",
    "buckling_safety",
    "root_radius",
}
_FAR_FROM_BUCKLING = 30.0


class Placed(NamedTuple):
    """A cell or an expression, and the unit of a plain number in it."""

    text: str
    unit: Unit
    is_text: bool = False  # it holds a number with its own unit

    def number(self, unit: Unit) -> str:
        if self.is_text:
            return f"TO_UNIT({self.text},{excel.string(unit.text or '%')})" + "/100" * (
                not unit.text
            )
        text, _ = excel.scaled(self.text, self.unit.factor / unit.factor)
        return text if text == self.text else f"({text})"


def call(name: str, result: Unit, **arguments: Placed | None) -> str:
    """Units are listed, and named only where one kind of quantity has two."""
    units = {key: given.unit for key, given in arguments.items() if given} | {"result": result}
    units = {key: unit for key, unit in units.items() if unit.text}
    listed = {unit.dimensions: unit for unit in reversed(units.values())}
    named = [
        f"{key}={unit.text}"
        for key, unit in units.items()
        if unit.text != listed[unit.dimensions].text or unit.is_of("ratio")
    ]
    text = ", ".join(
        [*(unit.text for unit in reversed(listed.values()) if not unit.is_of("ratio")), *named]
    )
    cells = ",".join(given.text if given else "" for given in arguments.values())
    return f"{name}({cells},{excel.string(text)})"


def unless_empty(needed: list[Placed | None], formula: str, otherwise: str = '""') -> str:
    if not all(needed):
        return otherwise
    tests = [f'{cell.text}=""' for cell in needed if cell]
    test = tests[0] if len(tests) == 1 else f"OR({','.join(tests)})"
    return f"IF({test},{otherwise},{formula})"


class LiveRow:
    """`row` is None for a line that has no shaft yet. `results` holds the cells to be written."""

    def __init__(
        self,
        schedule: Schedule,
        grid: Grid,
        line: int,
        row: int | None,
        cells: Mapping[str, ResultCell],
    ) -> None:
        self.schedule, self.rows, self.grid = schedule, schedule.rows, grid
        results = {key: Placed(*cell) for key, cell in cells.items()}
        self.line, self.row, self.results = line, row, results
        self.shape = "round" if row is None else schedule.shapes[row]
        self.torque, self.diameter = results["torque_used"], results["chosen_diameter"]
        self.present = frozenset() if row is None else present_sizes(self.rows, row)
        self.length, self.shear, self.twist = map(
            self.given, ("length", "allowable_shear", "allowable_twist")
        )
        self.modulus, material = self.given("shear_modulus"), self.given("material")
        if material and self.modulus:
            self.modulus = self.modulus._replace(
                text=unless_empty([self.modulus], self.modulus.text, f'{material.text}&""')
            )
        self.modulus = self.modulus or material
        self.is_rate = bool(self.twist and self.twist.unit.dimensions.length)

    def given(self, key: str) -> Placed | None:
        rows, row = self.rows, self.row
        if row is not None and (row, key) in rows.elsewhere:
            line, column = rows.elsewhere[row, key]
            text = f"${column_letters(column)}${line + 1}"
        elif key in rows.offsets:
            line, column = self.line, rows.offsets[key]
            text = address(line, column)
        else:
            return None
        cell = self.grid.cell(line, column)
        if is_nothing(cell) and not is_empty(cell):
            return None
        unit = rows.header_units.get(key, NO_UNIT)
        if row is not None and rows.has(row, key):
            unit = rows.units[key][row] or unit
        elif not unit.text and rows.columns[key].kinds not in ((), ("ratio",)):
            return None
        if not isinstance(cell, str) or key == "material":
            return Placed(text, unit)
        # Text with no unit of its own, such as a number stored as text, takes its column's.
        if cell.strip()[-1:].isdigit() and unit is rows.header_units.get(key):
            return Placed(f'({text}&" {unit.text}")', unit, True)
        return Placed(text, unit, True)

    def formulas(self) -> dict[str, str]:
        """Empty where the row cannot be done by the functions."""
        is_sized = self.shape == "round" and "diameter" not in self.present
        if self.shape not in (*PREFIXES, "round") or (is_sized and "bore" in self.present):
            return {}
        rows, row = self.rows, self.row
        review = self.schedule.reviews.get(-1 if row is None else row)
        if (
            rows.numbers.keys() & _NOT_LIVE
            or rows.upper
            or "elastic_diameter" in self.schedule.given
            or self.schedule.design.left_out
            or (
                review
                and (review.left_out or any(c.demand < _FAR_FROM_BUCKLING for c in review.checks))
            )
        ):
            return {}
        found = {**self._section(), **self._checks()}
        formulas = {key: unless_empty([self.torque], formula) for key, formula in found.items()}
        tau, ratio = self.results["tau_max"].text, self.results["utilisation"]
        within = f'IF({self._doubts()},"{INCOMPLETE}","{PASS}")'
        word = f'IF({ratio.number(NO_UNIT)}<={excel.number(PASS_LIMIT)},{within},"{FAIL}")'
        word = unless_empty([self.torque], unless_empty([ratio], word, f'"{NOT_CHECKED}"'))
        return formulas | {
            "torque_used": self._torque(),
            "verdict": f'IF(OR(ISERROR({tau}),ISERROR({ratio.text})),"{ERROR}",{word})',
            "message": f'IF(ISERROR({tau}),TORSION_WHY({tau}),"")',
        }

    def _doubts(self) -> str:
        """What would withhold the PASS after an edit: yield, a thin tube, or a box's surface."""
        tau, sizes, tests = self.results["tau_max"], self._sizes(), ["FALSE"]
        stress = tau.number(parse_unit("Pa"))
        if material := self.given("material"):
            tests.append(f'{stress}>IFERROR(MATERIAL({material.text},"shear yield","Pa"),1E+99)')
        if self.shape == "round" and (bore := sizes["bore"]):
            inner, outer = (
                f"N({bore.text})"
                if not bore.is_text and "(" not in bore.text and "*" not in bore.text
                else f"({bore.text})",
                self.diameter,
            )
            inner = bore._replace(text=inner).number(outer.unit)
            strain = self.results["shear_strain"]
            # A long tube buckles at a strain of 0.65·(t/r)^1.5; with no G it is taken as steel.
            gamma = f'IF({strain.text}="",{stress}/8.1E+10,{strain.number(NO_UNIT)})'
            tests.append(f"3*{gamma}>0.65*(2*({outer.text}-{inner})/({outer.text}+{inner}))^1.5")
        if self.shape == "box" and self.shear:
            metre, walls = (
                parse_unit("m"),
                [size for key in ("web", "flange") if (size := sizes[key])],
            )
            thickest = f"MAX({','.join(wall.number(metre) for wall in walls)})"
            constant = self.results["torsion_constant"].number(parse_unit("m⁴"))
            twisting = f"ABS({self.torque.number(parse_unit('N·m'))})/{constant}"
            tests.append(
                unless_empty(
                    [self.shear],
                    f"{stress}+{thickest}*{twisting}>{self.shear.number(parse_unit('Pa'))}",
                    "FALSE",
                )
            )
        return f"OR({','.join(tests[1:])})" if tests[1:] else "FALSE"

    def _torque(self) -> str:
        torque, power, speed = map(self.given, ("torque", "power", "speed"))
        driven = '""'
        if power and speed:
            driven = unless_empty(
                [power], call("TORQUE_FROM_POWER", self.torque.unit, power=power, speed=speed)
            )
        return unless_empty([torque], torque.number(self.torque.unit) if torque else "", driven)

    def _sizes(self) -> dict[str, Placed | None]:
        sources = size_sources(self.shape, self.present.intersection(SIZES))
        sizes = {size: self.given(source) for size, source in sources.items()}
        if self.shape not in ("round", "slit tube"):
            return sizes
        outer, inner = self.diameter, sizes.get("bore") or self.given("bore")
        if inner and sources.get("bore") == "thickness":
            inner = Placed(f"{outer.text}-2*{inner.number(outer.unit)}", outer.unit)
        elif inner and sources.get("bore") == "bore_ratio":
            inner = Placed(f"{outer.text}*{inner.number(NO_UNIT)}", outer.unit)
        # A wall or a ratio typed later would otherwise leave the shaft solid.
        unused = [
            cell.text
            for key in ("thickness", "bore_ratio")
            if key not in self.present and (cell := self.given(key))
        ]
        if unused:
            inner = Placed(
                f"IF(SUM({','.join(unused)})>0,NA(),{inner.text if inner else 0})",
                inner.unit if inner else outer.unit,
            )
        return {"diameter": outer, "bore": inner}

    def _section(self) -> dict[str, str]:
        results, sizes, torque, modulus = self.results, self._sizes(), self.torque, self.modulus
        prefix, constant, tau = (
            PREFIXES.get(self.shape),
            results["torsion_constant"],
            results["tau_max"],
        )
        strain = results["shear_strain"].unit
        if not prefix:
            strained = call("SHEAR_STRAIN", strain, torque=torque, shear_modulus=modulus, **sizes)
        elif self.row is not None and self.rows.has(self.row, "shear_modulus"):
            typed = self.given("shear_modulus")
            strained = excel.scaled(
                f"{tau.text}/{typed.number(tau.unit) if typed else 0}", 1 / strain.factor
            )[0]
        else:
            typical = (
                f'MATERIAL({modulus.text if modulus else ""},"G",{excel.string(tau.unit.text)})'
            )
            strained = excel.scaled(f"{tau.text}/{typical}", 1 / strain.factor)[0]
        twisted = call(
            "SECTION_TWIST",
            results["twist"].unit,
            torque=torque,
            length=self.length,
            shear_modulus=modulus,
            torsion_constant=constant,
        )
        return {
            **(self._diameters() if "diameter" in sizes else {}),
            "torsion_constant": call(f"{prefix or 'POLAR'}_J", constant.unit, **sizes),
            "tau_max": call(
                f"{prefix}_TAU" if prefix else "TAU_MAX", tau.unit, torque=torque, **sizes
            ),
            "shear_strain": unless_empty([modulus], strained),
            "twist": unless_empty([self.length, modulus], twisted),
        }

    def _twist_limit(self) -> dict[str, Placed | None]:
        """A limit per length is the same as a limit over one metre."""
        if not (self.twist and self.is_rate):
            return {"allowable_twist": self.twist, "length": self.length}
        angle = Placed(self.twist.number(parse_unit("deg/m")), parse_unit("deg"))
        return {"allowable_twist": angle, "length": Placed("1", parse_unit("m"))}

    def _diameters(self) -> dict[str, str]:
        typed, required, chosen = (
            self.given("diameter"),
            self.results["required_diameter"],
            self.diameter,
        )
        ratio, bore = self.given("bore_ratio"), self.given("bore")
        strong = call(
            "DIAMETER_FOR_STRESS",
            required.unit,
            torque=self.torque,
            allowable_shear=self.shear,
            bore_ratio=ratio,
        )
        stiff = call(
            "DIAMETER_FOR_TWIST",
            required.unit,
            torque=self.torque,
            **self._twist_limit(),
            shear_modulus=self.modulus,
            bore_ratio=ratio,
        )
        needs = unless_empty([self.shear], strong, "0"), unless_empty([self.twist], stiff, "0")
        least = f"MAX({','.join(needs)})"
        if bore:
            least = f'IF(OR({bore.text}="",{bore.text}=0),{least},NA())'
        count, unit = self.schedule.display.size_step
        step = excel.number(float(f"{count * unit.factor / chosen.unit.factor:.15g}"))
        rounded = f"ROUNDUP(ROUND({required.number(chosen.unit)}/{step},9),0)*{step}"
        return {
            "required_diameter": unless_empty([typed], '""', least),
            "chosen_diameter": unless_empty(
                [typed], typed.number(chosen.unit) if typed else "", rounded
            ),
        }

    def _checks(self) -> dict[str, str]:
        """MAX(limit,0) makes a negative limit an error, where it would be a pass."""
        tau, twist, ratio = (self.results[key] for key in ("tau_max", "twist", "utilisation"))
        stress = twisted = "0"
        if self.shear:
            stress = unless_empty(
                [self.shear], f"{tau.text}/MAX({self.shear.number(tau.unit)},0)", "0"
            )
        if self.twist and self.is_rate:
            limit = self._twist_limit()
            angle = limit.pop("allowable_twist")
            assert angle
            over = call(
                "SECTION_TWIST",
                angle.unit,
                torque=self.torque,
                **limit,
                shear_modulus=self.modulus,
                torsion_constant=self.results["torsion_constant"],
            )
            twisted = unless_empty([self.twist], f"ABS({over})/MAX({angle.text},0)", "0")
        elif self.twist:
            twisted = unless_empty(
                [self.twist], f"ABS({twist.text})/MAX({self.twist.number(twist.unit)},0)", "0"
            )
        limits = "&".join(limit.text for limit in (self.shear, self.twist) if limit)
        worst = excel.scaled(f"MAX({stress},{twisted})", 1 / ratio.unit.factor)[0]
        torque = self.torque.number(self.results["permissible_torque"].unit)
        allowed = f"ABS({torque})/{ratio.number(NO_UNIT)}"
        return {
            "utilisation": f'IF({limits}="","",{worst})' if limits else '""',
            "governs": unless_empty([ratio], f'IF({stress}>={twisted},"stress","twist")'),
            "permissible_torque": f'IF(N({ratio.text})>0,{allowed},"")',
        }
