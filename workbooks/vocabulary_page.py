"""The manual's list of the words that a design sheet may use."""

from collections.abc import Iterable, Iterator

from torsion_xl.data import name_parts
from torsion_xl.data.vocabulary import AMBIGUOUS
from torsion_xl.kinds import SPECS
from torsion_xl.tables.columns import Column

_OPENING = """# Vocabulary

Our names for a [design sheet](design-sheets.md), with the others that are read whole. Any other
name is [parsed into its parts](reading.md#names). This page is made from `torsion_xl/data`.
"""


def _table(
    title: str, rows: Iterable[tuple[str, Iterable[str]]], heading: str = "Also"
) -> Iterator[str]:
    lines = [f"| `{name}` | {text} |" for name, others in rows if (text := ", ".join(others))]
    if lines:
        yield f"## {title}\n\n| Name | {heading} |\n|---|---|\n" + "\n".join(lines) + "\n"


def vocabulary_page() -> str:
    tables = dict.fromkeys(t for spec in reversed(SPECS) for t in (spec.main, *spec.tables) if t)
    groups = {f"Columns of {table.title}": table.columns for table in tables}
    groups["Labels"] = tuple(column for spec in SPECS for column in spec.labels)
    titles = ((t.title, (x for x in t.titles if x != t.key)) for t in tables)
    parts = [_OPENING, *_table("Titles of tables", titles)]
    listed: dict[tuple[str, ...], Column] = {}
    for title, columns in groups.items():
        new = {
            tuple(c.names): c for c in columns if not c.is_result and tuple(c.names) not in listed
        }
        listed |= new
        parts += _table(title, ((column.title, column.names[1:]) for column in new.values()))
    for column in listed.values():
        values = ((word, filter(None, [others])) for word, others in column.words.items())
        parts += _table(f"Values of {column.entry or column.title}", values)
    parts += _table(
        "Words that a unit must decide, or the first is proposed", AMBIGUOUS.items(), "May mean"
    )
    for title, groups_of_words in (
        ("Subjects", name_parts.SUBJECTS),
        ("Qualifiers", name_parts.QUALIFIERS),
        ("Harmless names", name_parts.HARMLESS),
    ):
        parts += _table(
            title, ((name, own.split()) for name, own in groups_of_words.items()), "Words"
        )
    return "\n".join(parts)
