"""The Calculation of a gear train."""

from itertools import accumulate

import numpy as np

from ...calculation.figures import Diagram, Diagrams, SectionFigure, SketchedShaft, TrainSketch
from ...calculation.model import Calculation
from ...calculation.summary import governing_diagram, summarise
from ...calculation.tables import NOTHING, Amount, Cell, Entry, Position, Table, amount, heads
from ...calculation.working import Working
from ...mechanics.terms import Array, value_of
from ..common import resonance
from ..common.section_working import ELASTIC, not_covered, torsion_assumptions
from ..common.shaft import Values
from .checked import CheckedTrain


def train_calculation(checked: CheckedTrain, all_rows: bool) -> Calculation:
    display, terms, working = checked.display, checked.terms, Working(checked.display, all_rows)
    names = [checked.name(row) for row in range(len(terms.shafts))]
    working.add("Input torque", terms.train["torque"])
    note = (
        ""
        if checked.is_loaded
        else "No torque was given, so the train is shown under the greatest that it can take."
    )
    summary, _ = summarise(checked.findings.checks, working, all_rows, note)
    working.add("Greatest input torque", terms.train.get("capacity"))
    worst = max(range(len(names)), key=lambda row: checked.results[row].get("utilisation", 0))
    sections = [checked.section(row) for row in range(len(names))]
    numbered = [f"{row + 1}  {name}" for row, name in enumerate(names)]
    table = terms.givens.table(
        checked.rows, "Shaft", numbered, title="Shafts, from input to output"
    )
    sketch, modes = _sketch(checked), checked.resonances
    plotted, results = _diagrams(checked, sketch), _results(checked, terms.train, terms.results)
    if modes.modes:
        results.append(resonance.frequency_table([modes], checked.speeds, display))
        plotted.append(
            resonance.mode_diagram(
                "Torsional modes, as the input shaft sees them", modes.modes, display
            )
        )
        if checked.speeds:
            plotted.append(resonance.speed_diagram(modes, checked.speeds))
    plotted = plotted if all_rows else [each for each in plotted if each.key != "torque"]
    figure = SectionFigure(
        f"Section of {names[worst]}", sections[worst], display, checked.results[worst]["torque"]
    )
    aim = "check" if checked.is_loaded else "find the greatest input torque of"
    return Calculation(
        checked.design.name,
        "Gear train",
        f"To {aim} a train of {len(names)} shafts, driven at the start of {names[0]} and loaded "
        f"at the end of {names[-1]}.",
        summary,
        results=results,
        inputs=[*terms.givens.shared_tables(), table],
        assumptions=[
            ELASTIC,
            *torsion_assumptions(sections),
            "Gears are rigid, with no backlash and no losses. Each pair reverses the sense of "
            "rotation; torques and twists are given in each shaft's own driving sense.",
            *(["Natural frequencies are undamped."] if modes.modes else []),
        ],
        not_checked=["Bending from the tooth forces, and the gears themselves.", not_covered()],
        sketches=[sketch],
        working=working.blocks,
        diagrams=[
            *([Diagrams(plotted)] if plotted else []),
            *([figure] if all_rows or sections[worst].shape != "round" else []),
        ],
        rests_on=terms.givens.all(),
        governing_diagram=governing_diagram(plotted, checked.checks),
    )


def _results(checked: CheckedTrain, train: Values, results: list[Values]) -> list[Table]:
    torque, angle = checked.display.unit("torque"), checked.display.unit("angle")
    each: list[list[Cell]] = [
        [
            checked.name(row),
            Position(r["ratio"]),
            Amount(r["torque"], torque),
            amount(r.get("twist"), angle),
            amount(r.get("capacity"), torque),
        ]
        for row, r in enumerate(results)
    ]
    whole: list[list[Cell]] = [["Input torque", Amount(train["torque"], torque), NOTHING]]
    if "capacity" in train:
        whole.append(["Greatest input torque", Amount(train["capacity"], torque), checked.governs])
    return [
        Table("The train", heads("Result", "Value", "Governed by"), whole),
        Table(
            "Each shaft",
            heads("Shaft", "Ratio|i", "Torque|T", "Twist|φ", "Input torque at its limit"),
            each,
        ),
    ]


def _sketch(checked: CheckedTrain) -> TrainSketch:
    size = checked.display.unit("size")

    def gear(shaft: Values, side: str) -> tuple[float, str] | None:
        if f"{side}_teeth" in shaft:
            return shaft[f"{side}_teeth"], f"{Entry(shaft[f'{side}_teeth'])} teeth"
        radius = shaft.get(f"{side}_gear")
        return (radius, f"r = {Position(radius, size)}") if radius else None

    has_lengths = all("length" in shaft for shaft in checked.shafts)
    ends = [0.0, *accumulate(shaft["length"] if has_lengths else 1.0 for shaft in checked.shafts)]
    shafts = []
    for row, shaft in enumerate(checked.shafts):
        section = checked.section(row)
        diameter = section.top + section.bottom if section.top > 0 else section.area**0.5
        label = f"{checked.name(row)}: " + (
            f"Ø{Position(diameter, size)}"
            if section.shape == "round"
            else checked.rows.text(row, "shape")
        )
        if "length" in shaft:
            label += f" × {Position(shaft['length'], checked.display.unit('length'))}"
        shafts.append(
            SketchedShaft(
                label,
                ends[row],
                ends[row + 1],
                diameter,
                gear(shaft, "input"),
                gear(shaft, "output"),
            )
        )
    return TrainSketch(shafts, str(Amount(checked.train["torque"], checked.display.unit("torque"))))


def _diagrams(checked: CheckedTrain, sketch: TrainSketch) -> list[Diagram]:
    if not all("length" in shaft for shaft in checked.shafts):
        return []
    length, torque, stress = map(checked.display.unit, ("length", "torque", "stress"))
    x = (
        np.array([end for shaft in sketch.shafts for end in (shaft.start, shaft.end)])
        / length.factor
    )

    def steps(tables: list[Values], key: str) -> Array:
        return np.repeat([value_of(values.get(key, np.nan)) for values in tables], 2)

    along, limit = f"x [{length.text}]", steps(checked.results, "shear_limit") / stress.factor
    return [
        Diagram(
            f"Torque [{torque.text}]",
            along,
            x,
            steps(checked.results, "torque") / torque.factor,
            key="torque",
        ),
        Diagram(
            f"Shear stress [{stress.text}]",
            along,
            x,
            steps(checked.results, "tau_max") / stress.factor,
            limit=None if np.isnan(limit).all() else limit,
            key="tau",
        ),
    ]
