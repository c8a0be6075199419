"""Takes the stored result from each formula that depends on a cell which was changed.

A spreadsheet then works it out on opening, and a preview shows nothing in place of a stale value.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set

from ..grid import Block, Grid, Position, address, block_of
from .patch import BookPatch

_STRING = re.compile(r'"(?:[^"]|"")*"')
_AREA = re.compile(
    r"(?:(?:'((?:[^']|'')+)'|([\w.:]+))!)?(?<![\w.])"
    r"(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\w(])"
)
_UNKNOWABLE = re.compile(r"(?i)\b(?:INDIRECT|OFFSET)\(")
_EVERYWHERE: Block = (0, 0, 2**20, 2**14)
Area = tuple[str, Block]  # the sheet is "" for any


class _Changes:
    def __init__(self) -> None:
        self.lines: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))

    def add(self, sheet: str, cells: Iterable[Position]) -> None:
        own = self.lines[sheet.casefold()]
        for line, column in cells:
            own[column].append(line)
        for lines in own.values():
            lines.sort()

    def touch(self, area: Area) -> bool:
        sheet, (top, left, bottom, right) = area
        columns = (
            pair for name, own in self.lines.items() if sheet in ("", name) for pair in own.items()
        )
        return any(
            left <= column <= right and bisect_left(lines, top) < bisect_left(lines, bottom + 1)
            for column, lines in columns
        )


def _areas(formula: str, sheet: str, names: Mapping[str, str], depth: int = 0) -> Iterator[Area]:
    text = _STRING.sub("", formula)
    if _UNKNOWABLE.search(text) or depth > 8:
        yield "", _EVERYWHERE
        return
    for found in _AREA.finditer(text):
        own = (found[1] or found[2] or sheet).replace("''", "'").casefold()
        yield "" if ":" in own else own, block_of(found[3].replace("$", ""))
    for word in re.findall(r"[^\W\d][\w.]*", text) if names else ():
        if word.casefold() in names:
            yield from _areas(names[word.casefold()], sheet, names, depth + 1)


def _names(book: BookPatch, grids: Sequence[Grid]) -> dict[str, str]:
    """What each name stands for. A Table's name stands for the columns that it has grown by."""
    found: dict[str, str] = defaultdict(str)
    for name in book.package.workbook.iterfind("{*}definedNames/{*}definedName"):
        found[name.attrib["name"].casefold()] += f" {name.text}"
    for grid in grids:
        for table in grid.tables:
            tree, sheet = book.package.tree(table.part), grid.name.replace("'", "''")
            for index, column in enumerate(
                tree.iterfind("{*}tableColumns/{*}tableColumn"), table.block[1]
            ):
                key = re.sub(
                    r"\W", "_", f"{tree.get('displayName')}_{column.attrib['name']}"
                ).casefold()
                found[key] = (
                    f"'{sheet}'!{address(table.block[0], index)}:{address(table.block[2], index)}"
                )
                found[tree.get("displayName", "").casefold()] += f" {found[key]}"
    return dict(found)


def _plain(formula: str) -> str:
    """With each column of a Table, as in Shafts[[#This Row],[Verdict]], made into a name."""

    def named(found: re.Match[str]) -> str:
        columns = [
            re.sub(r"'(.)", r"\1", name) for name in re.findall(r"\[((?:'.|[^\[\]#])+)\]", found[2])
        ]
        return (
            found[1]
            if not columns or "]:[" in found[2]
            else " ".join(re.sub(r"\W", "_", f"{found[1]}_{name}") for name in columns)
        )

    return (
        re.sub(r"([\w.]+)(\[(?:'.|[^\[\]]|\[(?:'.|[^\[\]])*\])*\])", named, formula)
        if "[" in formula
        else formula
    )


def dependents(
    book: BookPatch,
    grids: Sequence[Grid],
    changed: Mapping[str, Sequence[Position]],
    own: Mapping[str, Set[Position]],
) -> dict[int, list[Position]]:
    """The formulas that depend on these cells, by the index of their sheet, but for our `own`."""
    changes, names = _Changes(), _names(book, grids)
    for sheet, cells in changed.items():
        changes.add(sheet, cells)
    waiting = {
        (index, cell): list(_areas(_plain(grid.formula(*cell)), grid.name, names))
        for index, grid in enumerate(grids)
        for cell in grid.formulas
        if cell not in own.get(grid.name, ()) and any(changed.values())
    }
    stale: dict[int, list[Position]] = defaultdict(list)
    while found := [key for key, areas in waiting.items() if any(map(changes.touch, areas))]:
        fresh: dict[int, list[Position]] = defaultdict(list)
        for index, cell in found:
            del waiting[index, cell]
            top, left, bottom, right = grids[index].arrays.get(cell, (*cell, *cell))
            fresh[index] += [
                (line, column)
                for line in range(top, bottom + 1)
                for column in range(left, right + 1)
            ]
        for index, cells in fresh.items():
            changes.add(grids[index].name, cells)
            stale[index] += cells
    return stale


def forget_dependents(
    book: BookPatch,
    grids: Sequence[Grid],
    changed: Mapping[str, Sequence[Position]],
    own: Mapping[str, Set[Position]],
) -> int:
    """`own` are formulas that were just written with their results. Returns how many lost
    theirs."""
    stale = dependents(book, grids, changed, own)
    for index, cells in stale.items():
        _forget(book, book.package.sheets[index].part, {address(*cell) for cell in cells})
    return sum(map(len, stale.values()))


def _forget(book: BookPatch, part: str, addresses: Set[str]) -> None:
    def emptied(cell: re.Match[str]) -> str:
        if cell[3] not in addresses:
            return cell[0]
        opening = re.sub(r' t="\w+"', "", cell[1])
        return opening + re.sub(
            rf"<{cell[2]}(v|is)\b(?:[^<>]*/>|.*?</{cell[2]}\1>)", "", cell[4], flags=re.DOTALL
        )

    pattern = r'(<(\w+:|)c\b[^<>]*? r="(\w+)"[^<>]*(?<!/)>)(.*?</\2c>)'
    book.changed[part] = re.sub(pattern, emptied, book.text(part), flags=re.DOTALL).encode()
