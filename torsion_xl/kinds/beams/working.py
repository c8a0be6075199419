"""The Calculation of a schedule of beams: a row for each, and the working of the worst."""

from dataclasses import replace
from math import isnan

from ...calculation.givens import Givens
from ...calculation.model import Calculation
from ...calculation.tables import NOTHING, Cell, Outcome, Table, Utilisation, amount, heads
from ...calculation.working import Heading
from .checked import CheckedBeams

_KINDS = {"moment": "moment", "shear": "force", "sigma": "stress", "deflection": "size"}


def beams_calculation(beams: CheckedBeams, all_rows: bool) -> Calculation:
    def badness(row: int) -> float:
        ratio = beams.result(row, "utilisation")
        return -1.0 if isnan(ratio) else ratio

    count, order = len(beams.rows), sorted(range(len(beams.rows)), key=badness, reverse=True)
    worked = [row for row in order if row in beams.members][: None if all_rows else 1]
    own = {row: beams.members[row].write_out(all_rows) for row in worked}
    if count == 1 and own:
        return own[0]
    names = [beams.name(row) for row in range(count)]
    typed = Givens(beams.design, beams.display).table(beams.rows, "Beam", names, lambda row: False)
    whole = Calculation(
        beams.design.name,
        "Beam schedule",
        f"To check {count:,} beams.",
        _summary(beams, order),
        inputs=[typed],
    )
    if not own:
        return whole
    first = own[worked[0]]
    if not all_rows:
        whole.purpose += (
            f" The sketch, the diagrams and the working are of {names[worked[0]]}, the worst."
        )

    def titled(row: int, table: Table) -> Table:
        return replace(table, title=f"{names[row]}: {table.title or 'Checks'}")

    return replace(
        whole,
        inputs=[typed, *(titled(row, table) for row, each in own.items() for table in each.inputs)],
        results=[
            titled(row, table)
            for row, each in own.items()
            for table in (each.summary, *each.results)
        ],
        assumptions=list(dict.fromkeys(text for each in own.values() for text in each.assumptions)),
        not_checked=list(dict.fromkeys(text for each in own.values() for text in each.not_checked)),
        sketches=first.sketches,
        working=[
            block
            for row, each in own.items()
            for block in (Heading(f"Beam {names[row]}"), *each.working)
        ],
        diagrams=first.diagrams,
        rests_on=[given for each in own.values() for given in each.rests_on],
        governing_diagram=first.governing_diagram,
    )


def _summary(beams: CheckedBeams, order: list[int]) -> Table:
    lines: list[list[Cell]] = [
        [
            beams.name(row),
            beams.section(row) or NOTHING,
            *(
                amount(beams.result(row, key), beams.display.unit(kind))
                for key, kind in _KINDS.items()
            ),
            beams.governs(row) or NOTHING,
            amount(beams.result(row, "utilisation"), kind=Utilisation),
            Outcome(word=beams.verdicts[row]),
        ]
        for row in order
    ]
    titles = (
        "Beam",
        "Section",
        "Moment|M",
        "Shear|V",
        "Stress|σ",
        "Deflection|v",
        "Governs",
        "Utilisation",
        "Result",
    )
    return Table("", heads(*titles), lines)
