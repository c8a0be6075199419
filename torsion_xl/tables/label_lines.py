"""Splits a line outside the tables into labels: each a name, and a symbol, a value and a unit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..data.name_parts import CAPTIONS
from .cells import could_be_unit, is_empty, looks_like_number, read_text
from .columns import IGNORE, Column, Header
from .headers import Lexicon, clue_from
from .meanings import NO_CLUE, Clue
from .names import FILLERS, PREPOSITIONS, is_symbol
from .quantities import fits, own_unit, unit_in_name, unit_named
from .words import words

Cells = list[tuple[int, object]]  # of one line, each with its column
_CAPTIONS = frozenset(CAPTIONS.split())
_NO_VALUE = re.compile(r"(?i)\s*(?:0[.,]2 ?%? ?[a-z]{5}|\S*[-a-z]\S* (?:\S*[a-z]{3}\S* ){3})")
_NUMBER = r"\d+(?:[.,]\d+)?"
_TWO_SIZES = re.compile(rf"\s*({_NUMBER}) ?[x×] ?({_NUMBER})\s*([^\s(]*)\s*(\(.*\))?\s*")
_TWO_NAMES = re.compile(r"(?i)\b([a-z]+) [x×] ([a-z]+)\b")
_NUMBER_IN_NAME = re.compile(r"(?<![\w.,/^])\d[\d.,]*(?![\d.,]*(?:/|\^| ?%))")
_FORCE_AT = re.compile(
    rf"\s*({_NUMBER} ?(\w+)) (at (?:the )?(?:free end|tip|mid-? ?span|centre|center))"
)
_MOST_BETWEEN = 3  # cells between a name and its value


@dataclass(frozen=True)
class Label:
    header: Header
    value: object
    name_column: int
    column: int  # of its value
    fault: str = ""  # what is wrong with one that states two units or two numbers


@dataclass(frozen=True)
class Loose:
    """Cells that are no label of ours: a name with values, or values alone."""

    column: int
    name: str
    values: tuple[object, ...]
    unit: str = ""
    follows: Label | None = None  # the label of a number that it stands beside


def filled_cells(row: Sequence[object]) -> Cells:
    return [(offset, cell) for offset, cell in enumerate(row) if not is_empty(cell)]


def split_label(text: str) -> tuple[str, str] | None:
    """The name and the value of a label that is typed in one cell, as "Bore = 90 mm"."""
    match = re.fullmatch(r"([^:=]{1,60}?)\s*[:=]\s*(\S.*)", text.strip(), re.DOTALL)
    match = match or re.fullmatch(r"(\D{1,40}?)\s+([-+Ø]?[\d.,]+\s*[^\s\d]{1,8})", text.strip())
    is_stock = match and match[1].lower() in FILLERS  # as "solid 304 bar" is
    if match and (":" in text or "=" in text or (own_unit(match[2]) and not is_stock)):
        return match[1], match[2]
    return None


def is_value(cell: object) -> bool:
    """A number, but not a name or a sentence that starts with one, as "0.2% proof stress" does."""
    return looks_like_number(cell) and not (isinstance(cell, str) and _NO_VALUE.match(cell))


def _as_unit(cell: object) -> str:
    """The unit in a cell, which may go on in words, as "mm from the left bearing" does."""
    if not isinstance(cell, str):
        return ""
    text = re.sub(r"^[\[(](.*)[\])]$", r"\1", cell.strip())
    first, *rest = text.split() or [""]
    if rest and rest[0] in PREPOSITIONS and could_be_unit(first):
        return first
    return text if could_be_unit(text) else ""


def is_captions(cells: Cells) -> bool:
    """Whether the line only heads a list of labels, as "Parameter, Value, Unit" does."""
    own = [bool(found := words(str(cell))) and _CAPTIONS.issuperset(found) for _, cell in cells]
    has_value = any(words(str(cell)) in (("value",), ("data",)) for _, cell in cells[1:])
    return all(own) or (has_value and sum(own) > 1 and not any(is_value(c) for _, c in cells))


class _Line:
    def __init__(self, cells: Cells, lexicon: Lexicon) -> None:
        self.cells, self.lexicon = list(cells), lexicon

    def parts(self) -> Iterator[Label | Loose]:
        cells = self.cells
        follows: Label | None = None
        self._put_name_first()
        is_counted = len(cells) > 2 and re.fullmatch(r"\d{1,3}(?:\.\d{0,2}){0,2}", str(cells[0][1]))
        if (
            is_counted
            and not is_value(cells[1][1])
            and (is_symbol(cells[1][1]) or not _as_unit(cells[1][1]))
        ):
            del cells[0]  # the number of the line
        while cells:
            if (header := self._sure_header(cells[0][1])) and header.column is IGNORE:
                return
            if both := self._two_sizes():
                yield from both
                continue
            found = self._measured() or self._by_name(follows is not None)
            if isinstance(found, Loose):
                found = replace(found, follows=follows)
            elif found:
                follows = found if found.header.column.kinds else None
            if found:
                yield found
            while (
                isinstance(found, Label)
                and found.header.column.is_list
                and cells
                and is_value(cells[0][1])
            ):
                column, value = cells.pop(0)
                yield replace(found, value=value, column=column)

    def _put_name_first(self) -> None:
        """Turn a line such as "450, N·m, Torque" round."""
        cells = self.cells
        unit = _as_unit(cells[1][1]) if len(cells) > 2 and is_value(cells[0][1]) else ""
        is_last = not any(is_value(c) and (own_unit(c) or " " not in str(c)) for _, c in cells[2:4])
        if unit and is_last and self.lexicon.header(cells[2][1], Clue(unit, True)):
            cells.insert(0, cells.pop(2))

    def _two_sizes(self) -> list[Label]:
        """Take two labels off the line that are typed as one, as in "OD x wall, 76 x 3"."""
        (column, name), *rest = self.cells
        sizes = _TWO_SIZES.fullmatch(str(rest[0][1])) if rest else None
        names = sizes and _TWO_NAMES.search(f"{name} {sizes[4] or ''}")
        if not (sizes and names):
            return []
        beside = _as_unit(rest[1][1]) if rest[1:] else ""
        unit = sizes[3] or beside or unit_in_name(str(name))
        own = [names[1], "depth" if names[0].lower().startswith("b") else names[2]]
        headers = [self.lexicon.header(each, Clue(unit, True)) for each in own]
        if not unit or not all(header and fits(unit, header.column.kinds) for header in headers):
            return []
        del self.cells[: 2 + bool(beside)]
        return [
            Label(replace(header, unit=unit, is_proposed=False), value, column, rest[0][0])
            for header, value in zip(filter(None, headers), sizes.groups(), strict=False)
        ]

    def _sure_header(self, cell: object) -> Header | None:
        pair = split_label(cell) if isinstance(cell, str) else None
        return self.lexicon.sure_header(cell) or (pair and self.lexicon.sure_header(pair[0]))

    def _measured(self) -> Label | Loose | None:
        """Take a name, its number, and any symbol and unit off the line, in whichever order."""
        cells = self.cells
        if not isinstance(cells[0][1], str) or is_value(cells[0][1]):
            return None
        is_name = self.lexicon.sure_header(cells[0][1]) and not re.search(r"[:= ]\d", cells[0][1])
        pair = None if is_name else split_label(cells[0][1])
        if pair and is_value(pair[1]) and not (cells[1:] and is_value(cells[1][1])):
            cells[:1] = [(cells[0][0], pair[0]), (cells[0][0], pair[1])]
        if (
            cells[1:]
            and (placed := _FORCE_AT.fullmatch(str(cells[1][1])))
            and fits(placed[2], ("force",))
        ):
            cells[1:2] = [(cells[1][0], placed[1]), (cells[1][0], placed[3])]
        ahead = self._value_ahead()
        if ahead is None:
            return None
        (name_column, name), between = cells[0], [str(cell) for _, cell in cells[1:ahead]]
        (column, value), after = cells[ahead], cells[ahead + 1 :]
        if is_symbol(name) and between and not is_symbol(between[0]) and not _as_unit(between[0]):
            name, between[0], name_column = between[0], str(name), cells[1][0]
        trailing = _as_unit(after[0][1]) if after and not self._starts_label(after, column) else ""
        # A short cell before the value is a unit only if there is no other, since N may be a speed.
        leading = [u for text in between if (u := _as_unit(text)) and not is_symbol(text)]
        if not (trailing or leading or own_unit(value)):
            leading = [u for text in between if (u := _as_unit(text))][-1:]
        symbols = [text for text in between if is_symbol(text) and _as_unit(text) not in leading]
        more = [t for t in between if t not in symbols and not _as_unit(t) and words(t)]
        name = " ".join([str(name), *more])
        if not trailing and after and str(after[0][1]).strip() in ("-", "–", "—"):
            after = after[1:]  # the dash stands in a column of units
        elif trailing:
            offset, text = after.pop(0)
            if (rest := str(text).partition(f"{trailing} ")[2].strip()) and words(rest):
                after.insert(0, (offset, rest))  # as in "mm from the free end"
        clue = clue_from([value], trailing or "".join(leading[:1]))
        if after and is_symbol(name) and self._describes(after, clue):
            symbols, (name_column, name) = [name], (after[0][0], str(after.pop(0)[1]))
        header = self._header(name, symbols, clue)
        if header is None and leading and not trailing and is_symbol(leading[0]):
            header, leading = self._header(name, leading, clue_from([value])), []
        if header and not header.column.kinds:
            return None
        self.cells[:] = after
        if header is None:
            values = [value]
            while self.cells and is_value(self.cells[0][1]):
                values.append(self.cells.pop(0)[1])
            return Loose(name_column, name, tuple(values), trailing or "".join(leading[:1]))
        units = [unit for unit in leading if fits(unit, header.column.kinds)]
        return self._label(header, [*units, trailing], value, name_column, column)

    def _value_ahead(self) -> int | None:
        """The index of the first cell's number, if only symbols, units or short words intervene."""
        first = self.cells[0][1]
        for index, (column, cell) in enumerate(self.cells[1 : _MOST_BETWEEN + 2], 1):
            is_apart = column > self.cells[index - 1][0] + 2
            if is_apart and self.lexicon.sure_header(cell) and not self.lexicon.sure_header(first):
                return None  # it starts a list of its own, beside a heading
            if is_value(cell) or re.fullmatch(r"(?i)\s*(?:L|span) ?/ ?\d+\s*", str(cell)):
                return index
            is_its_name = index == 1 and is_symbol(first)
            is_short = len(str(cell)) <= 10 and not self.lexicon.header(cell)
            if not (is_symbol(cell) or _as_unit(cell) or is_short or is_its_name):
                return None
            if is_short and not (is_symbol(cell) or _as_unit(cell) or self.lexicon.header(first)):
                return None
        return None

    def _describes(self, after: Cells, clue: Clue) -> bool:
        """Whether the text after a symbol's value says which input it is."""
        text = after[0][1]
        if not isinstance(text, str) or is_value(text) or (after[1:] and is_value(after[1][1])):
            return False
        found = self.lexicon.meanings(text, clue)
        return bool(self.lexicon.answers.of(text) or (found and found[0].has_noun))

    def _header(self, name: str, symbols: Sequence[str], clue: Clue) -> Header | None:
        """By the name, or else by its symbol where the name says nothing against that."""
        lexicon = self.lexicon
        header = lexicon.header(name, clue)
        by_symbol = next(filter(None, (lexicon.header(each, clue) for each in symbols)), None)
        if by_symbol is None or not by_symbol.column.kinds or lexicon.answers.of(name):
            return header
        if header and not (header.column.is_result and not by_symbol.column.is_result):
            # A symbol that says the same leaves no doubt of which input it is.
            is_agreed = header.column is by_symbol.column and not by_symbol.is_proposed
            return replace(header, is_proposed=header.is_proposed and not is_agreed)
        if header is None and (
            lexicon.objects_to(name, by_symbol.column)
            or any(
                each.has_noun and not (each.may_be_offered and each.column is by_symbol.column)
                for each in lexicon.meanings(name, clue)
            )
        ):
            return None
        is_agreed = any(each.column is by_symbol.column for each in lexicon.meanings(name, clue))
        is_doubtful = lexicon.has_nouns(name) and not (header or is_agreed)
        is_proposed = by_symbol.is_proposed or is_doubtful
        return replace(
            by_symbol, name=name, typed=name, unknown=words(name), is_proposed=is_proposed
        )

    def _label(
        self, header: Header, units: Sequence[str], value: object, name_column: int, column: int
    ) -> Label:
        stated, fault = [unit for unit in (header.unit, *units) if unit], ""
        if len({named.factor for unit in stated if (named := unit_named(unit))}) > 1:
            fault = f"is in both {' and '.join(stated)}; keep one"
        elif is_value(dict(self.cells[:1]).get(column + 1)) and not header.column.is_list:
            fault = "has two numbers; keep one, and put quotes around one such as 4,500"
        header = replace(header, unit=stated[0] if stated else "")
        return Label(header, value, name_column, column, fault)

    def _starts_label(self, cells: Cells, previous: int) -> bool:
        """Whether the first cell is the name of another label, which stands apart from this one."""
        return cells[0][0] > previous + 1 and bool(cells[1:] and self.lexicon.header(cells[0][1]))

    def _by_name(self, follows_input: bool) -> Label | Loose | None:
        """Take a name with a text, a name with nothing, or one loose cell off the line."""
        cells = self.cells
        column, text = cells.pop(0)
        if not isinstance(text, str) or is_value(text):
            return Loose(column, "", (text,))
        header = self.lexicon.header(text, clue_from([cells[0][1]]) if cells else NO_CLUE)
        if header and header.is_proposed and (not cells or header.column.kinds):
            header = header if cells and _is_text_of(header.column, cells[0][1]) else None
        if header and header.column.kinds and cells and self.lexicon.is_harmless(text):
            header = header if _is_text_of(header.column, cells[0][1]) else None  # as Location is
        if header is None and (pair := split_label(text)):
            text, cells[:0] = pair[0], [(column, pair[1])]
            header = self.lexicon.header(text, clue_from([pair[1]]))
            header = None if header and header.is_proposed and header.column.kinds else header
        if header is None:
            return self._loose(column, text)
        own = header.column
        while cells and own.kinds and self._is_empty_frame(cells[0], column, own):
            cells.pop(0)
        is_apart = cells and cells[0][0] > column + 1 and self.lexicon.sure_header(cells[0][1])
        if not cells or is_apart:
            # An empty label says nothing, unless it is a note on the one before, or has a number.
            is_note = follows_input or _NUMBER_IN_NAME.search(text)
            return (
                Loose(column, "", (text,)) if is_note and own.kinds and not own.is_result else None
            )
        offset, value = cells.pop(0)
        while own.is_list and cells and looks_like_number(cells[0][1]):
            value = f"{read_text(value)}; {read_text(cells.pop(0)[1])}"
        if own.kinds and cells and (unit := _as_unit(cells[0][1])):
            cells.pop(0)
            return self._label(header, [unit], value, column, offset)
        if not own.kinds and cells and str(value).strip() in ("-", "–", "—"):
            offset, value = cells.pop(0)  # the dash stands in a column of units
        return Label(header, value, column, offset)

    def _is_empty_frame(self, cell: tuple[int, object], name_column: int, column: Column) -> bool:
        """Whether it is the symbol or the unit of a label, which may have been left empty."""
        is_unit = bool(unit := _as_unit(cell[1])) and fits(unit, column.kinds)
        is_own_symbol = cell[0] == name_column + 1 and is_symbol(cell[1])
        return is_unit or (is_own_symbol and not _is_text_of(column, cell[1]))

    def _loose(self, column: int, text: str) -> Loose:
        """An unknown name with the text beside it, or else text alone."""
        cells = self.cells
        if not cells or len(text) > 60 or self._is_a_label_next():
            return Loose(column, "", (text,))
        values = [cells.pop(0)[1]]
        while cells and is_value(cells[0][1]):
            values.append(cells.pop(0)[1])
        unit = _as_unit(cells[0][1]) if cells else ""
        return Loose(column, text, tuple(values), unit and (cells.pop(0) and unit))

    def _is_a_label_next(self) -> bool:
        cells = self.cells
        pair = split_label(cells[0][1]) if isinstance(cells[0][1], str) else None
        is_marked = re.search("[:=]", str(cells[0][1]))
        if pair and is_marked and self.lexicon.header(pair[0], clue_from([pair[1]])):
            return True
        if not cells[1:] or is_value(cells[0][1]):
            return False
        return self._value_ahead() is not None or bool(self.lexicon.sure_header(cells[0][1]))


def _is_text_of(column: Column, cell: object) -> bool:
    return not column.kinds or bool(column.or_text and re.fullmatch(column.or_text, str(cell)))


def parts_of_line(cells: Cells, lexicon: Lexicon) -> Iterator[Label | Loose]:
    if not is_captions(cells):
        yield from _Line(cells, lexicon).parts()
