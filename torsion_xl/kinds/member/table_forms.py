"""Other ways in which people lay out the tables of loads and supports."""

from ...data.vocabulary import BEARING_TYPES, LOAD_TYPES, LOCATING, SENSES
from ...tables.answers import REMARK
from ...tables.columns import Candidate, Column, Columns, Header, required_column
from ...tables.ledger import Ledger
from ...tables.names import parse_name
from ...tables.rows import Design, Rows
from ...tables.words import match_word, words
from ...units.unit import Unit
from ..common.questions import ask_name, filled

_BY_UNIT = {
    "power": "power",
    "force": "force",
    "line load": "distributed force",
    "torque": "torque",
}


def type_of_load(header: Header, unit: Unit | None) -> str:
    """With no Type, the header of a load's value says what it is, or else its unit does."""
    if named := match_word(header.name, LOAD_TYPES):
        return named
    own = parse_name(header.name)
    kind = next((kind for each, kind in _BY_UNIT.items() if unit and unit.is_of(each)), "")
    if kind == "torque" and not {"torque", "t", "mt", "twisting", "shear"} & {*own.words}:
        return "couple" if {"bending", "couple"} & {*own.words} else ""
    is_plain = not {"distributed", "line", "uniform"} & {*own.words} or kind != "force"
    return "axial" if kind == "force" and "axial" in own.senses else kind if is_plain else ""


def is_type_of_load(candidate: Candidate) -> bool:
    """Under Load, the cells may be types and not values."""
    is_value = candidate.header is not None and candidate.header.column.key == "value"
    are_types = all(match_word(str(cell), LOAD_TYPES) for cell in candidate.cells)
    return is_value and "type" not in candidate.keys and bool(candidate.cells) and are_types


def is_sense(candidate: Candidate) -> bool:
    """Under Direction, or a name that we do not know, the cells may all be senses of a torque."""
    is_free = candidate.header is None or candidate.header.column.key == "plane"
    are_senses = all(match_word(str(cell), SENSES) for cell in candidate.cells)
    is_plain = candidate.header is not None or {"direction", "rotation"} & {*words(candidate.text)}
    return is_free and bool(is_plain and candidate.cells) and are_senses


def _plane(header: Header) -> str:
    return "z" if "sideways" in header.senses or "tangential" in words(header.name) else ""


def one_value_to_a_row(design: Design, ledger: Ledger) -> None:
    """Each further column of values, as Power out beside Power in, gives loads of its own."""
    rows, columns = design.tables["loads"], design.spec.table("loads").columns
    keys = [key for key in rows.keys_of("value") if key in rows.headers]
    for key in keys:
        if "out" in rows.headers[key].senses:
            rows.numbers[key] = -abs(rows.numbers[key])
    seen = {_form(rows, "value")} if keys else set()
    count = len(rows)
    for key in keys[1:]:
        if _form(rows, key) in seen:
            why = f"was not used beside '{rows.name_of('value')}'; give each load a row of its own"
            ask_name(rows, ledger, key, filled(rows, key), why, [REMARK])
        else:
            seen.add(_form(rows, key))
            for row in filled(rows, key):
                _as_own_row(rows, row, key, columns)
        rows.remove(key)
        rows.remove(key.replace("value", "type"))
    if keys and (plane := _plane(rows.headers["value"])):
        for row in range(count):
            if (
                rows.has(row, "value")
                and not rows.text(row, "plane")
                and (row, "value") not in rows.elsewhere
            ):
                rows.put(
                    row, required_column("plane", columns), plane, None, rows.position(row, "value")
                )


def _form(rows: Rows, key: str) -> tuple[object, ...]:
    header = rows.headers[key]
    kinds = frozenset(rows.kind_of(row, key) for row in filled(rows, key))
    return kinds, _plane(header), header.senses & {"out", "axial"}


def _as_own_row(rows: Rows, row: int, key: str, columns: Columns) -> None:
    """Into its own row if that has no value, and else into a new one at the same place."""
    is_free = rows.kind_of(row, "value") is None
    target = row if is_free else rows.add_row(rows.lines[row])
    kind = rows.text(row, key.replace("value", "type")) or rows.text(row, "type")
    for shared in ("name", "case", "at", "to", "speed", "sense") if not is_free else ():
        if rows.kind_of(row, shared) is not None:
            rows.copy_cell(target, rows.columns[shared], rows, row, shared)
    rows.copy_cell(target, rows.columns["value"], rows, row, key)
    position = rows.position(row, key)
    if kind and (not is_free or "type" not in rows.offsets):
        rows.put(target, required_column("type", columns), kind, None, position)
    if plane := _plane(rows.headers[key]):
        rows.put(target, required_column("plane", columns), plane, None, position)


def apply_senses(design: Design, ledger: Ledger) -> None:
    """Clockwise, or power taken out, is a value under zero."""
    rows = design.tables["loads"]
    for row, sense in enumerate(rows.texts.get("sense", ())):
        if sense and rows.number(row, "value") < 0:
            if sense == "+":
                text = "this load is under zero, against its Sense; remove its sign, or the Sense"
                rows.problems.setdefault(row, []).append(rows.problem(row, "sense", text))
        elif sense == "-":
            for key in rows.numbers.keys() & {"value", "end_value"}:
                rows.numbers[key][row] *= -1


def bearings_by_their_names(design: Design, ledger: Ledger) -> None:
    """Among bearings, fixed means locating; and a support's Type may be its type of bearing."""
    rows, columns = design.tables["supports"], design.spec.table("supports").columns
    is_headed = "name" in rows.headers and "bearing" in words(rows.headers["name"].name)
    if is_headed and "type" not in rows.texts:
        for row in range(len(rows)):
            rows.put(
                row, required_column("type", columns), "bearing", None, rows.position(row, "name")
            )
    elif "type" not in rows.texts:
        _types_from_names(rows, required_column("type", columns))
    if "type" not in rows.offsets:
        return
    typed = [str(ledger.cell_of(rows, row, "type") or "") for row in range(len(rows))]
    for row, text in enumerate(typed):
        if (
            "rating" in rows.offsets
            and not rows.text(row, "bearing_type")
            and match_word(text, BEARING_TYPES)
        ):
            rows.put(
                row,
                required_column("bearing_type", columns),
                text,
                None,
                rows.position(row, "type"),
            )
    if is_headed or any("float" in text.lower() for text in typed):
        among_bearings = set(rows.lines)
    else:
        among_bearings = {line for line, kind in rows.implied_types.items() if kind == "bearing"}
    for row, text in enumerate(typed):
        if rows.lines[row] in among_bearings and match_word(text, {"fixed": LOCATING}):
            rows.texts["type"][row] = "pin"


def _types_from_names(rows: Rows, column: Column) -> None:
    """With no Type column, supports may be called Pin A and Roller B."""
    kinds = [column.word_in(name) for name in rows.texts.get("name", ())]
    for row, kind in enumerate(kinds if all(kinds) else ()):
        rows.put(row, column, kind, None, rows.position(row, "name"))


def bearing_that_takes_thrust(design: Design, ledger: Ledger) -> None:
    rows = design.tables["supports"]
    changes = {("yes", "bearing"): "pin", ("yes", "roller"): "pin", ("no", "pin"): "bearing"}
    for row, answer in enumerate(rows.texts.get("takes_thrust", ())):
        kind = rows.text(row, "type")
        if (answer, kind) in changes:
            rows.texts["type"][row] = changes[answer, kind]
        elif answer and (answer == "yes") != (kind in ("pin", "hinge", "fixed")) and kind:
            text = (
                f"a {kind} support cannot be said to "
                f"{'take' if answer == 'yes' else 'take no'} thrust; clear this"
            )
            rows.problems.setdefault(row, []).append(rows.problem(row, "takes_thrust", text))
