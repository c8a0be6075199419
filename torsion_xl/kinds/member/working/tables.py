"""The tables of a member's results, beside its checks."""

from collections.abc import Mapping

from ....calculation.check import Check
from ....calculation.tables import NOTHING, Amount, Cell, Position, Table, amount, heads
from ....mechanics.member.loading import BALANCE
from ....mechanics.member.result_kinds import REACTIONS, RESULTS
from ....mechanics.terms import Value, hypot, value_of
from ..json import unknown_loads
from ..names import TITLES, title_of
from ..results import Case, Results
from .statics import Statics
from .terms import LOAD_KINDS

_REACTION_HEADS = {
    "force": "Force, up|R",
    "moment": "Moment|M",
    "force z": "Horizontal force|R_z",
    "moment z": "Horizontal moment|M_z",
    "torque": "Torque|T",
    "axial": "Axial|N",
}
_MOST_ZEROS = 20


def result_tables(
    results: Results, statics: Statics, capacity: tuple[Value, Check] | None, shows_all: bool
) -> list[Table]:
    tables = [
        _reactions(results, statics),
        _peaks(results),
        _segments(results, statics.case),
        Table(
            "Other results" + _under(statics.case),
            heads("Result", "Value", "Remark"),
            _others(results, statics.case, capacity),
        ),
    ]
    _, peaks, segments, others = tables
    peaks.is_extra = not shows_all
    segments.is_extra = not (shows_all or results.required)
    others.is_extra = not (shows_all or unknown_loads(results, statics.case))
    return [table for table in tables if table.rows and len(table.heads) > 1]


def _under(case: Case) -> str:
    return f", under {case.name}" if case.name else ""


def _peaks(results: Results) -> Table:
    lines: list[list[Cell]] = []
    for what in dict.fromkeys(what for case in results.cases for what in case.peaks):
        case = max(
            (case for case in results.cases if what in case.peaks),
            key=lambda case: abs(case.peaks[what].value),
        )
        peak, unit = case.peaks[what], results.display.unit
        lines.append(
            [
                title_of(what, results.actions),
                Amount(peak.value, unit(RESULTS[what])),
                Position(peak.x, unit("length")),
                case.name or NOTHING,
            ]
        )
    return Table(
        "Greatest values along the member", heads("Result", "Value", "At|x", "Case"), lines
    )


def _reactions(results: Results, statics: Statics) -> Table:
    """A bearing's radial load is the resultant of both planes."""
    unit = results.display.unit
    lines: list[list[Cell]] = []
    for row, support in enumerate(results.member.supports):
        for case in results.cases:
            found: Mapping[str, Mapping[int, Value]] = (
                statics.reactions if case.name == statics.case.name else case.reactions
            )
            own = {what: each[row] for what, each in found.items() if row in each}
            radial = (
                hypot(own["force"], own["force z"]) if {"force", "force z"} <= own.keys() else None
            )
            if own:
                lines.append(
                    [
                        f"{statics.terms.support_names[row]}  {support.kind}",
                        case.name or NOTHING,
                        Position(statics.terms.supports[row], unit("length")),
                        *(amount(own.get(what), unit(kind)) for what, kind in REACTIONS.items()),
                        amount(None if radial is None else value_of(radial), unit("force")),
                    ]
                )
    return Table(
        "Reactions",
        heads("Support", "Case", "At|x", *_REACTION_HEADS.values(), "Radial|R_r"),
        lines,
    )


def _segments(results: Results, case: Case) -> Table:
    solution, unit = case.solution, results.display.unit
    segments = solution.member.segments
    several = len(segments) > 1
    own = {
        what: case.segment_peaks(what) if several and what in case.peaks else {}
        for what in ("torque", "axial", "sigma")
    }
    lines: list[list[Cell]] = []
    for index, segment in enumerate(segments):
        twisted = several and "twist" in case.peaks
        twist = solution.twist_between(segment.start, segment.end) if twisted else None
        peaks = [
            amount(found[index].value if index in found else None, unit(RESULTS[what]))
            for what, found in own.items()
        ]
        chosen = segment.section.sizes["diameter"] if index in results.required else None
        lines.append(
            [
                solution.member.segment_name(index),
                segment.section.name or NOTHING,
                amount(results.required.get(index), unit("size")),
                amount(chosen, unit("size"), Position),
                *peaks,
                amount(twist, unit("angle")),
            ]
        )
    titles = heads(
        "Segment",
        "Section",
        "Required diameter",
        "Chosen diameter",
        "Greatest torque",
        "Greatest axial force",
        "Greatest normal stress",
        "Twist over it",
    )
    return Table("Each segment" + _under(case), titles, lines)


def _others(results: Results, case: Case, capacity: tuple[Value, Check] | None) -> list[list[Cell]]:
    solution, unit = case.solution, results.display.unit
    lines: list[list[Cell]] = []
    if capacity:
        lines.append(
            ["Greatest factor on all loads", Amount(capacity[0]), f"Limit: {capacity[1].title}"]
        )
    for row, ends in unknown_loads(results, case).items():
        kind = LOAD_KINDS[solution.loads[row].kind]
        places = ("at its start", "at its end") if ends[0] != ends[1] else (NOTHING,)
        lines += [
            [f"Load L{row + 1}, from equilibrium", Amount(value, unit(kind)), place]
            for value, place in zip(ends, places, strict=False)
        ]
    for what in ("shear", "moment", "shear z", "moment z"):
        if what in case.peaks:
            name = "Zero shear at" if what.startswith("shear") else "Contraflexure at"
            remark = "horizontal plane" if what.endswith(" z") else NOTHING
            zeros = solution.zeros(what)
            lines += [[name, Position(x, unit("length")), remark] for x in zeros[:_MOST_ZEROS]]
            if len(zeros) > _MOST_ZEROS:
                lines.append([name, NOTHING, f"and {len(zeros) - _MOST_ZEROS} more points"])
    return lines


def balance_table(results: Results, case: Case, action: str) -> Table:
    """Equilibrium in totals, where the loads are too many to write out."""
    solution, layout = case.solution, case.solution.layout
    solver = solution.solvers[action]
    applied, size = solver.loading.resultant(layout, layout.start)
    if action in solution.rods:
        rows = [(TITLES[action], RESULTS[action], solution.rods[action].reactions.sum())]
    else:
        beam = solution.beams[action]
        arms = layout.nodes[beam.spans.nodes] - layout.start
        rows = [
            ("Force", "force", -beam.forces.sum()),
            ("Moment about the left end", "moment", beam.couples.sum() - beam.forces @ arms),
        ]
    lines: list[list[Cell]] = []
    for (name, kind, held), load, scale in zip(rows, applied, size, strict=False):
        sums = [
            value if abs(value) > BALANCE * scale else 0.0 for value in (load, held, load + held)
        ]
        lines.append([name, *(Amount(value, results.display.unit(kind)) for value in sums)])
    title = f"Equilibrium{', horizontal' if action == 'z' else ''}"
    return Table(title, heads("Sum of", "Loads", "Reactions", "Together"), lines)
