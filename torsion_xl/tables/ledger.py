"""Accounts for every cell with content: it is used, set aside as harmless, or left out."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import pairwise

from ..data.materials import find_material
from ..data.vocabulary import CAPTIONS, ENGINEERING, PARTS, WORKSHOP
from ..errors import InputError, Omission, quoted
from ..files.grid import Grid
from ..files.values import UNSEEN, Shown
from ..units.quantity import parse_quantity
from ..units.unit import Unit, readings
from .cells import RANGE, is_empty, is_nothing, looks_like_number
from .columns import TITLE_BLOCK, Columns
from .headers import match_header, match_word, meanings, suggestion, without_unit, words
from .record import record_in

_TELLING = re.compile(
    r"(?:inner|inside|internal|bore|hollow|walls?|thick\w*|limits?|allow\w*|permiss\w*|max\w*|min|minimum"
    r"|factors?|ratios?|cases?|keys?|keyways?|keyseats?|safety|yield|loads?|torques?|moments?|forces?"
    r"|stress\w*|twist|deflection|radius|fillet|notch\w*|shock|overload|margin|efficiency|fos|scf)"
)
_HARMLESS = re.compile(
    r"(?:drawing|dwg|drg|cost|price|qty|quantity|count|pcs|mass|weight|remarks?|notes?|comments?|description"
    r"|client|customer|order|supplier|vendor|part|no|nr|number|id|pos|item|line|date|site|location|sheet|page"
    r"|rev|ref|code|serial|batch|approved|signature|signed|stock|total|unit|per|year|po|wo|sku|zone|store|of)"
)
_REMARK = re.compile(
    r"remarks?|notes?|comments?|description|drawing|dwg|cost|price|discount|vat|tax|progress|complete"
    r"|client|customer|supplier|location|site|equipment|application|purpose|designation"
)
_SECTION = re.compile(
    r"(?i)(?:IPE|HE[ABM]?|UPE|U[BC]|PFC|[RSC]HS|HSS) ?\d[\w./× ]*"
    r"|(?:WT?|HP|M?C|[SL]) ?[\d.]+ ?[x×] ?[\d./x× ]+"
)
_MASS_UNITS = ("kg", "t", "lb", "g", "oz", "kg/m", "lb/ft")
_PHRASE = 45  # characters; a longer text is a remark
_HEAVY = 5000  # N
_SAMPLE = 60  # cells of a column that are looked at for units


def _bears(unit: Unit | None) -> bool:
    """Whether it is of length, force, torque, stress, angle, power, speed or the like."""
    return bool(unit and (unit.dimensions.force or unit.dimensions.length or unit.dimensions.angle))


def unit_named(text: str) -> Unit | None:
    try:
        unit = readings(text)[0][1]
    except InputError:
        return None
    return readings("rpm")[0][1] if unit.text == "1/min" else unit


def own_unit(cell: object) -> Unit | None:
    """The unit that a number carries in its text or in its format, if any."""
    if isinstance(cell, Shown):
        return unit_named(cell.format.text)
    if isinstance(cell, str) and (ends := RANGE.fullmatch(cell)):
        cell = ends[2]
    try:
        unit = parse_quantity(cell.replace(",", ""))[1] if isinstance(cell, str) else None
    except InputError:
        return None
    if unit and unit.text == "1/min":
        return unit_named(unit.text)
    # 12-N and 4T are more likely codes than quantities.
    return unit if unit and not re.fullmatch(r"\d+-?[A-Z]|\d+-\w+", str(cell)) else None


def _is_workshop_data(name: Sequence[str], units: Sequence[Unit | None]) -> bool:
    """A weight in newtons may be a load, where one in kilograms is that of a part."""
    if any(u and u.dimensions.force and u.text not in _MASS_UNITS for u in units):
        return False
    return (
        name != ("type",)
        and any(re.fullmatch(WORKSHOP, word) for word in name)
        and all(re.fullmatch(f"{WORKSHOP}|{PARTS}", word) for word in name)
    )


def _names_a_bearing(name: Sequence[str], values: Sequence[object]) -> bool:
    """Such as 6210 or NU210 under Bearing no."""
    rest = set(name) - {"no", "nr", "number", "size", "ref", "code", "id", "part", "a", "b"}
    return rest in ({"bearing"}, {"bearings"}) and not any(map(own_unit, values))


def speaks_of_engineering(name: str, values: Sequence[object], unit: str = "") -> bool:
    """Such as an axis, a temperature, reversing, a percentage, or a material or section we know."""
    own = words(without_unit(name)[0])
    texts = [cell.strip() for cell in values if isinstance(cell, str) and len(cell) < _PHRASE]
    is_remark = any(map(_REMARK.fullmatch, own))
    if is_remark or all(re.fullmatch("no|none|false", str(cell), re.IGNORECASE) for cell in values):
        return False
    units = [unit_named(unit), unit_named(without_unit(name)[1]), *map(own_unit, values)]
    return (
        any(re.fullmatch(ENGINEERING, word) for text in (name, *texts) for word in words(text))
        or any(u and (u.dimensions.temperature or u.text == "%") for u in units)
        or any(not text.isdigit() and len(text) > 2 and find_material(text) for text in texts)
        or any(
            _SECTION.fullmatch(text) or re.fullmatch(r"[\d.]+ ?: ?1|1 ?: ?[\d.]+", text)
            for text in texts
        )
    )


def concern(name: str, values: Sequence[object], columns: Columns, unit_text: str = "") -> str:
    """Why something unused could bear on the result, as a remedy; "" if it cannot."""
    values = [cell for cell in values if not is_nothing(cell)][:_SAMPLE]
    if not values:
        return ""
    bare, bracketed = without_unit(name)
    own = words(bare)
    has_numbers = any(map(looks_like_number, values))
    is_plain = any(map(_HARMLESS.fullmatch, own)) and all(
        _HARMLESS.fullmatch(word) or len(word) < 3 for word in own
    )
    inputs = tuple(c for c in columns if c not in TITLE_BLOCK and c.key != "name")
    if _is_workshop_data(
        own, [unit_named(unit_text), unit_named(bracketed), *map(own_unit, values)]
    ):
        return ""
    if len(options := [column.title for column in meanings(bare, inputs)]) > 1:
        return f"it could mean {' or '.join(options)}; write which"
    if (
        "value" in {c.key for c in inputs}
        and set(own) & {"qty", "quantity", "count", "pcs"}
        and {*values} - {1.0, "1"}
    ):
        return "each load acts once, so multiply its Value, and list this in a label called Ignore"
    # Words under a name that is near that of a number, such as Service, are no slip for it.
    is_words = all(
        isinstance(cell, str) and len(cell) > 5 and not re.search(r"\d", cell) for cell in values
    )
    alike = tuple(c for c in inputs if not c.kinds) if is_words else inputs
    if set(own) & {"bending", "thrust", "axial", "key", "radial"} and "torque" in {
        c.key for c in inputs
    }:
        return (
            "this sheet checks a torque alone; for bending, thrust or keys, use tables titled "
            "Segments, Loads and Supports, as in the machine shaft template"
        )
    if _names_a_bearing(own, values) and not (bracketed or unit_text):
        return ""
    is_other = any(re.fullmatch(ENGINEERING, word) and word != "fatigue" for word in own)
    if not (is_plain or is_other) and (close := suggestion(name, alike)):
        return f"did you mean {close}? If not, allow for it, and list it in a label called Ignore"
    trailing = re.split(r"[ _,]", bare)[-1] if len(own) > 1 and not is_plain else ""
    units = [unit_named(unit_text), unit_named(bracketed), *map(own_unit, values)]
    units.append(
        unit_named(trailing)
        if len(trailing) > 1 and trailing.lower() not in ("in", "rev")
        else None
    )
    is_mass = bool({"mass", "weight", "wt"} & set(own))
    is_remark = is_plain and not bracketed and not unit_text and not is_mass
    remedy = "rename it if it is an input, or list it in a label called Ignore"
    if speaks_of_engineering(name, values, unit_text):
        return (
            "it may bear on the result, so allow for it in the inputs, and list it in a label "
            "called Ignore"
        )
    if (
        has_numbers
        and not is_remark
        and any(u and _bears(u) and not (is_mass and u.text in _MASS_UNITS) for u in units)
    ):
        return remedy
    if any(map(_TELLING.fullmatch, own)) or (
        has_numbers and not is_plain and 0 < len("".join(own)) < 4
    ):
        return remedy
    named = (match_header(word, inputs) for word in bare.split()[:1] if len(word) > 1)
    if (
        has_numbers
        and not any(map(_HARMLESS.fullmatch, own))
        and any(header and header.column.kinds for header in named)
    ):
        return remedy
    texts = [cell for cell in values if isinstance(cell, str) and len(cell) > 2]
    vocabularies = [column.words for column in inputs if column.words]
    is_ours = texts and all(
        find_material(text) or any(match_word(text, each) for each in vocabularies)
        for text in texts
    )
    return remedy if is_ours and not is_plain else ""


class Ledger:
    def __init__(self, grid: Grid, known: Columns, ignored: Iterable[str] = ()) -> None:
        """`known` are the columns and labels of every kind of sheet, to tell near misses by."""
        self.grid, self.known = grid, known
        self.ignored = {"".join(words(without_unit(name)[0])) for name in ignored} - {""}
        self.whole_sheet = False  # a range that holds labels and tables, and has rows for omissions
        self.left_out: list[Omission] = []
        self.set_aside: list[str] = []
        self.notes: list[str] = []
        self._used: dict[int, Set[int]] = defaultdict(frozenset)

    def turned(self, grid: Grid) -> "Ledger":
        """A ledger for a turned copy of the sheet, which writes into this one's lists."""
        other = Ledger(grid, self.known)
        other.whole_sheet = self.whole_sheet
        other.ignored, other.left_out, other.set_aside, other.notes = (
            self.ignored,
            self.left_out,
            self.set_aside,
            self.notes,
        )
        return other

    def use(self, lines: Iterable[int], columns: Iterable[int]) -> None:
        shared, used = frozenset(columns), self._used
        for line in lines:
            used[line] = used[line] | shared if line in used else shared

    def is_ignored(self, name: object) -> bool:
        return (
            bool(self.ignored)
            and isinstance(name, str)
            and "".join(words(without_unit(name)[0])) in self.ignored
        )

    def unused_cells(self) -> Iterator[tuple[int, list[tuple[int, object]]]]:
        """Each line that has unused cells, with those cells and their columns."""
        covered: dict[int, int] = {}  # how many columns from the first a shared set has in a row
        for line, row in enumerate(self.grid.rows):
            used = self._used.get(line, frozenset())
            if id(used) not in covered or not used:
                covered[id(used)] = next(i for i in range(len(used) + 1) if i not in used)
            if len(row) > covered[id(used)]:
                cells = [
                    (i, cell) for i, cell in enumerate(row) if i not in used and not is_empty(cell)
                ]
                if cells:
                    yield line, cells

    def enter(self, place: str, what: str, remedy: str, lines: Iterable[int] | None = None) -> None:
        """Records something that was not used. With a remedy it withholds the PASS."""
        if remedy:
            concerned = None if lines is None else frozenset(lines)
            self.left_out.append(Omission(place, f"{what} was not used; {remedy}", concerned))
        else:
            self.set_aside.append(f"{place}: {what}")

    def unused_column(
        self, place: str, header: str, cells: Mapping[int, object], own: Columns, unit: str = ""
    ) -> None:
        filled = {line: cell for line, cell in cells.items() if not is_nothing(cell)}
        values = list(filled.values())
        remedy = concern(header, values, own, unit) or self.misplaced_input_remedy(
            header, values, unit
        )
        self.enter(
            place, f"the column {quoted(header)}", "" if self.is_ignored(header) else remedy, filled
        )

    def misplaced_input_remedy(self, name: str, values: Sequence[object], unit: str = "") -> str:
        """The remedy for an unused name that is an input of another table or kind of sheet."""
        header = match_header(name, self.known)
        is_input = (
            header and header.column.kinds and not _HARMLESS.fullmatch("".join(words(header.name)))
        )
        own = words(without_unit(name)[0])
        units = [
            unit_named(unit),
            unit_named(without_unit(name)[1]),
            *map(own_unit, values[:_SAMPLE]),
        ]
        if is_input and any(map(looks_like_number, values)) and not _is_workshop_data(own, units):
            return (
                "it is no input here, so move it to where it belongs, or list it in a label "
                "called Ignore"
            )
        return ""

    def doubt_unseen_names(self) -> None:
        """A formula that cannot be seen, with a value beside it, may be the name of a label."""
        for line, cells in self.unused_cells() if self.grid.formulas else ():
            if any(record_in(self.grid, line, column) for column, _ in cells):
                continue  # a spare row of our own formulas
            for (column, cell), (beside, _) in pairwise(cells):
                is_named = column and isinstance(self.grid.cell(line, column - 1), str)
                if cell is UNSEEN and beside == column + 1 and not is_named:
                    self.enter(self.grid.place(line, column), "this line", f"it {UNSEEN.why}")
                    break

    def loose(self, line: int, cells: Sequence[tuple[int, object]], labels: Columns) -> None:
        """Accounts for cells that are in no table or label. Each text names what follows it."""
        if all(str(cell).strip().lower() in CAPTIONS.split() for _, cell in cells):
            return
        groups: list[tuple[int, str, list[object]]] = []
        for column, cell in cells:
            is_name = isinstance(cell, str) and not looks_like_number(cell)
            follows = bool(groups) and (
                not groups[-1][2] or unit_named(str(cell).strip("[]() ")) is not None
            )
            if is_name and not follows:
                groups.append((column, str(cell), []))
            elif groups:
                groups[-1][2].append(cell)
            else:
                groups.append((column, "", [cell]))
        for column, name, values in groups:
            if not values and (pair := split_label(name)):
                name, values = pair[0], [pair[1]]
            if not values or (len(name) > 60 and not any(map(own_unit, values))):
                continue  # a heading or a sentence
            is_measured = any(map(looks_like_number, values))
            unit = next(
                (
                    str(v).strip("[]() ")
                    for v in values[1:]
                    if isinstance(v, str) and not looks_like_number(v)
                ),
                "",
            )
            remedy = concern(name, values, labels, unit) or self.misplaced_input_remedy(
                name, values
            )
            remedy = remedy or _heavy_weight_remedy(name, values)
            # Words beside a heading such as "Load check" are no input, whatever they are near to.
            is_prose = not is_measured and not (
                (len(str(values[:1])) < 30 and suggestion(name, labels))
                or (len(str(values[:1])) < _PHRASE and speaks_of_engineering(name, values))
            )
            self.enter(
                self.grid.place(line, column),
                quoted(name or values[0]),
                "" if self.is_ignored(name) or is_prose else remedy,
            )


def _heavy_weight_remedy(name: str, values: Sequence[object]) -> str:
    """A part's weight is workshop data, but half a tonne is more likely a load."""
    own = set(words(without_unit(name)[0]))
    if not own & {"mass", "weight"} or own & {"shaft", "beam", "part", "total", "steel"}:
        return ""
    try:
        weight, unit = parse_quantity(
            " ".join([*map(str, values[:2]), without_unit(name)[1]]), "force"
        )
    except InputError:
        return ""
    remedy = "type it as a load if it is one, or else list it in a label called Ignore"
    return remedy if unit and weight * unit.factor > _HEAVY else ""


def split_label(text: str) -> tuple[str, str] | None:
    """The name and the value of a label that is typed in one cell, as "Bore = 90 mm"."""
    match = re.fullmatch(r"([^:=]{1,60}?)\s*[:=]\s*(\S.*)", text.strip(), re.DOTALL)
    match = match or re.fullmatch(r"(\D{1,40}?)\s+([-+Ø]?[\d.,]+\s*[^\s\d]{1,8})", text.strip())
    return (
        (match[1], match[2])
        if match and (":" in text or "=" in text or own_unit(match[2]))
        else None
    )
