"""Says why a sheet is not a design sheet: which of its names we knew, and what it lacks."""

from collections.abc import Sequence

from ..data.vocabulary import TEMPLATE_WORDS
from ..errors import quoted
from ..files.grid import Grid
from .answers import READ_AS, Answers
from .cells import looks_like_number
from .columns import TITLE_BLOCK, SheetSpec, column_of
from .headers import Lexicon
from .label_lines import Label, filled_cells, parts_of_line
from .quantities import fits, own_unit, unit_in_name
from .record import SEARCHED_ROWS
from .words import words


class Unplaced:
    """A sheet beside the kind of sheet that it is nearest to."""

    def __init__(self, grid: Grid, sheets: Sequence[SheetSpec], answers: Answers) -> None:
        cells = [cell for row in grid.rows[:SEARCHED_ROWS] for cell in row[:60] if cell is not None]
        texts = (
            c for c in cells if isinstance(c, str) and len(c) < 60 and not looks_like_number(c)
        )
        names = list(dict.fromkeys(texts))[:400]
        self.has_numbers = any(map(looks_like_number, cells))
        self.units = {unit_in_name(name) or (name if len(name) > 1 else "") for name in names}
        self.units |= {unit.text for cell in cells[:2000] if (unit := own_unit(cell))}
        kinds = [sheet for sheet in sheets if sheet.essentials]
        self.known = {sheet: self._known(grid, names, sheet, answers) for sheet in kinds}
        self.sheet = max(reversed(kinds), key=lambda sheet: -len(self._lacking(sheet)))

    @staticmethod
    def _known(
        grid: Grid, names: Sequence[str], sheet: SheetSpec, answers: Answers
    ) -> dict[str, str]:
        """The first name that was typed for each key."""
        lexicon = Lexicon(sheet.labels, answers)
        lines = (
            parts_of_line(filled_cells(row[:60]), lexicon) for row in grid.rows[:SEARCHED_ROWS]
        )
        labels = [part.header for parts in lines for part in parts if isinstance(part, Label)]
        found = [lexicon.header(name) for name in names if len(name) > 2 and "=" not in name]
        found = [*labels, *found][::-1]
        inputs = (h for h in found if h and h.column not in TITLE_BLOCK and h.column.key != "name")
        return dict(reversed({h.column.key: h.typed for h in inputs}.items()))

    def _lacking(self, sheet: SheetSpec) -> list[Sequence[str]]:
        return [group for group in sheet.essentials if self.known[sheet].keys().isdisjoint(group)]

    def _may_have(self, sheet: SheetSpec, group: Sequence[str]) -> bool:
        """Whether it has a name or at least a unit for one of these inputs."""
        columns = [column for key in group if (column := column_of(key, sheet.labels))]
        has_unit = any(c.kinds and fits(unit, c.kinds) for c in columns for unit in self.units)
        return has_unit or not self.known[sheet].keys().isdisjoint(group)

    @property
    def looks_like_a_design(self) -> bool:
        """It has numbers, and a name or a unit for each thing that some kind of sheet needs."""
        return self.has_numbers and any(
            all(self._may_have(sheet, group) for group in sheet.essentials) for sheet in self.known
        )

    @property
    def reason(self) -> str:
        sheet, known = self.sheet, list(self.known[self.sheet].values())
        titles = {column.key: column.title for column in reversed(sheet.labels)}
        lacking = [
            " or ".join(titles[key] for key in list(dict.fromkeys(group))[:3])
            for group in self._lacking(sheet)
        ]
        knew = f"we knew {', '.join(map(quoted, known[:8]))}" if known else "we knew none"
        lacks = (
            f"it lacks {'; '.join(lacking)}"
            if lacking
            else "they stand neither in one row over their values, nor each beside its value"
        )
        return (
            f"of its names {knew}, and {lacks}. Ours are English, but a table titled "
            f"{READ_AS}, with the columns Typed "
            "and Means, says what yours mean"
        )


def nearest_template(grids: Sequence[Grid]) -> str:
    cells = (cell for grid in grids for row in grid.rows[:SEARCHED_ROWS] for cell in row[:60])
    texts = (cell[:200] for cell in cells if isinstance(cell, str))
    typed = {word.removesuffix("s") for text in texts for word in words(text)}
    name = max(TEMPLATE_WORDS, key=lambda each: len(typed & {*TEMPLATE_WORDS[each].split()}))
    shown = f'"{name}"' if " " in name else name
    return f"The nearest template is made by: torsion-xl new {shown} sheet.xlsx"
