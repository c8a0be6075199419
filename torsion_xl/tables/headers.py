"""Which column a header means, and the unit that it carries."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache, lru_cache

from ..data.vocabulary import AMBIGUOUS, FILLERS, QUALIFIERS
from ..errors import InputError, quoted
from ..mechanics.variables import VARIABLES
from ..units.unit import normalise, parse_unit
from .columns import Column, Columns

_GREEK = {
    "τ": "tau",
    "σ": "sigma",
    "φ": "phi",
    "θ": "theta",
    "α": "alpha",
    "ω": "omega",
    "γ": "gamma",
    "⌀": "ø",
}
_POWER_BY_UNIT = re.compile(r"(?i)(?:(?:motor|drive|rated|shaft|engine) ?)?(?:kw|hp)")
_OWN_SYMBOLS = {
    "bore": "d",
    "udl": "w",
    "point_load": "p",
    "safety_factor": "n",
}  # only after their name
_BRACKETED = re.compile(r"(.*?)(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))[ :*]*")


@dataclass(frozen=True)
class Header:
    column: Column
    name: str
    unit: str


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    plain = unicodedata.normalize("NFKC", text).casefold()
    plain = re.sub(r"(?<=gd|wr|wk)\^2", "2", plain)
    spelt = "".join(f" {_GREEK[c]} " if c in _GREEK else c for c in plain)
    return tuple(re.findall(r"[^\W_]+", re.sub(r"['.]", "", spelt)))


def _keys(text: str) -> tuple[str, str]:
    """Spacing does not matter, and nor does the order of the words."""
    found = words(text)
    return "".join(found), " ".join(sorted(found))


_AMBIGUOUS = {_keys(name)[0]: titles for name, titles in AMBIGUOUS.items()}


@cache
def _index(columns: Columns) -> dict[str, Column]:
    """A column's own title outranks another's other names."""
    others = [(name, column) for column in reversed(columns) for name in column.names[1:]]
    titles = [(column.title, column) for column in reversed(columns) if not column.is_result]
    results = [(column.title, column) for column in columns if column.is_result]
    return {
        key: column for name, column in (*results, *others, *titles) for key in _keys(name) if key
    }


def _named(text: str, columns: Columns) -> Column | None:
    index = _index(columns)
    found = next((index[key] for key in _keys(text) if key in index), None)
    parts = words(text)
    if found is None and len(parts) > 1:
        # A name with its symbol, such as "Shear modulus G".
        for cut in range(1, len(parts)):
            name = index.get("".join(parts[:cut]))
            symbol = "".join(parts[cut:])
            if name and (name is index.get(symbol) or symbol == _OWN_SYMBOLS.get(name.key)):
                return name
    return found or _qualified(parts, index)


def _qualified(parts: Sequence[str], index: Mapping[str, Column]) -> Column | None:
    """A name among words that add nothing to it, as in Required safety factor or Shaft material."""
    for ending, qualifiers in (("", ""), *QUALIFIERS.items()):
        idle = {*FILLERS.split(), *qualifiers.split()}
        rest = "".join(word for word in parts if word not in idle)
        column = index.get(rest) if len(rest) > 2 and rest not in ("type", "name") else None
        if column and column.key.endswith(ending) and not column.is_result:
            # A greatest yield is no yield to design with.
            return None if ending and column.key == "yield_stress" else column
    return None


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Ways to read "Torque kNm", "Torque in kNm" or "torque_kNm" as a name and a unit."""
    for match in re.finditer(r" in |[ ,/_:]+", text):
        yield text[: match.start()], text[match.end() :]


def match_header(cell: object, columns: Columns) -> Header | None:
    return _match(cell, columns) if isinstance(cell, str) and len(cell) < 200 else None


@lru_cache(maxsize=4096)
def _match(cell: str, columns: Columns) -> Header | None:
    text = normalise(re.sub(r"(?<=[\])a-z]{1})[*†‡]+$|(?<=[\])])[¹²³⁴]$|¹$", "", cell.strip()))
    bracketed = _BRACKETED.fullmatch(text)
    if bracketed and (header := by_unit(*without_unit(text), columns)):
        return header
    if column := _named(text, columns):
        unit = bracketed and (bracketed[2] or bracketed[3] or "")
        if words(text)[-1:] == ("hours",) and "time" in column.kinds:
            return Header(column, text, "h")
        return Header(column, text, unit if unit == "%" else "%" if text.endswith("%") else "")
    if bracketed and (column := _named(bracketed[1], columns)):
        unit = (bracketed[2] or bracketed[3] or "").strip()
        return Header(column, bracketed[1].strip(), "" if unit in ("-", "1") else unit)
    for name, unit in _splits(text):
        column = _named(name, columns)
        if column and column.kinds and is_unit_of(unit, column):
            return Header(column, name, unit)
    power, named = column_of("power", columns), _POWER_BY_UNIT.fullmatch(text)
    if power and named:
        return Header(power, text, "kW" if "kw" in text.lower() else "hp")
    speed = column_of("speed", columns)
    return Header(speed, text, "rpm") if text.lower() == "rpm" and speed else None


@cache
def column_of(key: str, columns: Columns) -> Column | None:
    return next((column for column in columns if column.key == key), None)


def required_column(key: str, columns: Columns) -> Column:
    """For a key that the code itself names, and that must be among the columns."""
    column = column_of(key, columns)
    assert column, key
    return column


def is_unit_of(text: str, column: Column) -> bool:
    try:
        return bool(parse_unit(text, *column.kinds).text)
    except InputError:
        return False


def match_row(cells: Sequence[object], columns: Columns, first: int = 0) -> dict[int, Header]:
    """The headers of a row by their offset. What d, t and ID mean depends on the other headers."""
    found = {
        first + i: header for i, cell in enumerate(cells) if (header := match_header(cell, columns))
    }
    keys = [header.column.key for header in found.values()]
    bore, name, wall = (column_of(key, columns) for key in ("bore", "name", "thickness"))
    for offset, header in found.items():
        if bore and header.name == "d" and keys.count("diameter") > 1:
            found[offset] = replace(header, column=bore)
        elif (
            name
            and words(header.name) == ("id",)
            and not header.unit
            and ("name" not in keys or keys.count("bore") > 1)
        ):
            found[offset] = replace(header, column=name)
        elif wall and header.name in ("t", "T") and header.column.key == "torque":
            is_spare = header.name == "t" and (keys.count("torque") > 1 or "power" in keys)
            if is_unit_of(header.unit, wall) if header.unit else is_spare:
                found[offset] = replace(header, column=wall)
    return found


def without_unit(text: str) -> tuple[str, str]:
    """A header's name, and what it has in brackets."""
    bracketed = _BRACKETED.fullmatch(normalise(text))
    return (
        (bracketed[1].strip(), (bracketed[2] or bracketed[3] or "").strip())
        if bracketed
        else (text.strip(), "")
    )


def suggestion(cell: str, columns: Columns) -> str:
    """The title of the input column that a header may have been meant for."""
    inputs = {
        key: column
        for key, column in _index(columns).items()
        if len(key) > 2 and not column.is_result
    }
    name = _keys(re.split(r"[\[(]", cell)[0])[0]
    close = get_close_matches(name, inputs, n=1, cutoff=0.72)
    close = close or [key for key in inputs if len(key) > 3 and _is_one_slip(name, key)]
    return inputs[close[0]].title if close else ""


def _is_one_slip(typed: str, meant: str) -> bool:
    """Whether one letter is added, missing or wrong, or two are changed round."""
    same = next(
        (i for i, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b),
        min(len(typed), len(meant)),
    )
    typed, meant = typed[same:], meant[same:]
    is_swap = typed[:2] == meant[1::-1] and typed[2:] == meant[2:]
    return is_swap or typed[1:] in (meant, meant[1:]) or typed == meant[1:]


def match_word(text: str, vocabulary: Mapping[str, str]) -> str | None:
    """The entry that the text names, where each entry lists its other names."""
    return _vocabulary(tuple(vocabulary.items())).get(_word_key(text))


@lru_cache(maxsize=4096)
def _word_key(text: str) -> str:
    return ("-" if normalise(text).startswith("-") else "") + "".join(words(text))


@cache
def _vocabulary(entries: tuple[tuple[str, str], ...]) -> dict[str, str]:
    return {
        _word_key(name): entry
        for entry, others in entries
        for name in (entry, *others.split(","))
        if name
    }


def one_of(text: str, vocabulary: Mapping[str, str]) -> str:
    """The entry that the text names, or an error that lists them."""
    if (found := match_word(text, vocabulary)) is not None:
        return found
    known = _vocabulary(tuple(vocabulary.items()))
    close = [known[key] for key in get_close_matches(_word_key(text[:60]), known, n=1, cutoff=0.8)]
    hint = f"; did you mean {close[0]}?" if close else ""
    raise InputError(
        f"{quoted(text) if text else 'an empty cell'} is not one of {', '.join(vocabulary)}{hint}"
    )


def meanings(name: str, columns: Columns) -> list[Column]:
    """The columns that a word with several meanings could stand for."""
    titles = _AMBIGUOUS.get(_keys(name)[0], ())
    found = (
        next((c for c in columns if c.title == title and not c.is_result), None) for title in titles
    )
    return [column for column in found if column]


def by_unit(name: str, unit: str, columns: Columns) -> Header | None:
    """The one meaning of such a word that has this unit."""
    fitting = [column for column in meanings(name, columns) if is_unit_of(unit, column)]
    return Header(fitting[0], name.strip(), unit) if len(fitting) == 1 else None


def word_position(name: str, text: str) -> float:
    """The position of a word, such as a finish, among those that a formula accepts."""
    vocabulary = dict(VARIABLES[name].words)
    found = match_word(text, vocabulary)
    if found is None:
        raise InputError(f"{name}: {quoted(text)} is not one of {', '.join(vocabulary)}")
    return float(list(vocabulary).index(found))
