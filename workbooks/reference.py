"""The function reference, from the declarations."""

from itertools import groupby

from torsion_udfs import DECLARATIONS
from torsion_udfs.declaration import UNITS, Declaration
from torsion_udfs.examples import example_result
from torsion_udfs.hosts.tour import call_text
from torsion_xl.data.materials import MATERIALS
from torsion_xl.mechanics.member.result_kinds import RESULTS
from torsion_xl.units.formatting import significant

OPENING = f"""\
# Worksheet functions

<!-- Made by `python workbooks/rebuild.py`; edit the declarations, not this page. -->

`[x]` is optional, and [`units`](units.md) is the same everywhere. Each example is live in
`workbooks/tour.xlsx`, which also holds the tables that the examples name. A function marked
*portable* also works [without the add-in](installing.md#without-an-add-in).

**Ranges.** Any number may be a range. Shapes broadcast, and the result keeps their orientation, so
one call does a whole column, which is far quicker than a call in each cell. A row whose required
cells are all empty gives `""`. Empty rows at the end of a whole column are dropped.

**Errors.** A bad row gives an error in that row alone: `#VALUE!` for what cannot be read, `#NUM!`
for what is impossible. An error that comes in goes out as it is. `TORSION_WHY(cell)` gives the
cause.

**Members.** Pass the tables of a [design sheet](members.md) with their header rows.
All cells that ask about one member share one solution. Add ` in CASE` for one load case; with
none named, all loads act together. Notches, keys, discs and combinations reach the cells through
[DESIGN_CHECKS](#design_checks) and [DESIGN_RESULT](#design_result). `what` is one of:
{", ".join(f"`{name}`" for name in RESULTS)}.
"""


def _shown(result: object) -> str:
    if isinstance(result, list):
        return f"a table of {len(result)} by {len(result[0])} cells"
    return f"`{significant(result, 5, trim=True) if isinstance(result, float) else result}`"


def _entry(each: Declaration) -> str:
    source = f" *{each.formula.source}{'; portable' * each.is_portable}.*" if each.formula else ""
    arguments = "".join(f"- `{a.name}`: {a.help}\n" for a in each.arguments if a is not UNITS)
    example = f"`={call_text(each.name, each.example)}` gives {_shown(example_result(each))}."
    return (
        f"### {each.name}\n\n`{each.signature}`\n\n{each.help}{source}\n\n{arguments}\n{example}\n"
    )


def _materials() -> str:
    lines = [
        "| Name | Condition | G [GPa] | E [GPa] | α [10⁻⁶/°C] | Density [kg/m³] | Yield [MPa] | "
        "Ultimate "
        "[MPa] | Source |",
        "|---" * 9 + "|",
    ]
    sources = list(dict.fromkeys(each.source for each in MATERIALS))
    for m in MATERIALS:
        values = (
            m.shear_modulus / 1e9,
            m.youngs_modulus / 1e9,
            m.alpha * 1e6,
            m.density,
            m.yield_stress / 1e6,
            m.ultimate / 1e6,
        )
        cells = [
            m.name,
            m.condition or "–",
            *(significant(value, trim=True) for value in values),
            str(sources.index(m.source) + 1),
        ]
        lines.append(f"| {' | '.join(cells)} |")
    listed = "".join(f"{number}. From {source}.\n" for number, source in enumerate(sources, 1))
    return (
        "## Materials\n\nTypical values, for a first check. Confirm them against the "
        "certificate.\n\n" + "\n".join(lines) + f"\n\n{listed}"
    )


def reference() -> str:
    topics = list(dict.fromkeys(each.topic for each in DECLARATIONS.values()))
    ordered = sorted(DECLARATIONS.values(), key=lambda each: topics.index(each.topic))
    groups = [
        (topic, list(group)) for topic, group in groupby(ordered, key=lambda each: each.topic)
    ]
    index = "".join(
        f"| **{topic}** | |\n"
        + "".join(
            f"| [{e.name}](#{e.name.lower()}) | {e.help.partition('. ')[0].rstrip('.')} |\n"
            for e in group
        )
        for topic, group in groups
    )
    parts = [OPENING, f"## Index\n\n| Function | Gives |\n|---|---|\n{index}"]
    for topic, group in groups:
        parts += [f"## {topic}\n", *map(_entry, group)]
    return "\n".join([*parts, _materials()])
