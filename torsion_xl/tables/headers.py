"""Which column a header or a label means, and the unit that it carries.

The user's answers come first, then the whole names of the vocabulary, and then the name's parts.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from ..data.vocabulary import AMBIGUOUS
from ..units.unit import normalise
from .answers import NO_ANSWERS, REMARK, Answers
from .cells import could_be_unit, is_nothing, looks_like_number
from .columns import TITLE_BLOCK, Candidate, Column, Columns, Header
from .meanings import NO_CLUE, Clue, Evidence, Meaning, as_symbol_of, meanings_of, nouns_of, suits
from .names import SENSE_OF, SUBJECT_OF, harmless_group, is_symbol, parse_name
from .quantities import fits, own_unit, unit_named
from .words import is_one_slip, without_unit, words

_LONGEST = 200  # characters of a name
_MOST_WORDS = 14  # a longer text is a sentence
_FOOTNOTE = re.compile(r"(?<=[\])a-z])[*†‡]+$|(?<=[\])])[¹²³⁴]$|¹$")
_BRACKET = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")


def _keys(text: str) -> tuple[str, str]:
    """Spacing does not matter, and nor does the order of the words."""
    found = words(text)
    return "".join(found), " ".join(sorted(found))


_AMBIGUOUS = {_keys(name)[0]: titles for name, titles in AMBIGUOUS.items()}


@cache
def _index(columns: Columns) -> dict[str, Column]:
    """Columns by their whole names. A column's own title outranks another's other names."""
    others = [(name, column) for column in reversed(columns) for name in column.names[1:]]
    titles = [(column.title, column) for column in reversed(columns) if not column.is_result]
    results = [(column.title, column) for column in columns if column.is_result]
    return {
        key: column for name, column in (*results, *others, *titles) for key in _keys(name) if key
    }


def _named(text: str, columns: Columns) -> Column | None:
    index = _index(columns)
    return next((index[key] for key in _keys(text) if key in index), None)


def clue_from(cells: Sequence[object], unit: str = "") -> Clue:
    """What the first cells of a column, and the unit that is stated for them, say of its name."""
    first = next((cell for cell in cells if not is_nothing(cell)), None)
    is_number = looks_like_number(first)
    stated = unit if could_be_unit(unit) else ""
    return Clue.of(stated or own_unit(first), is_number, "" if is_number else str(first or ""))


@dataclass(frozen=True)
class Lexicon:
    """The names that one table, or the labels of one kind of sheet, may have."""

    columns: Columns
    answers: Answers = NO_ANSWERS

    def header(self, cell: object, clue: Clue = NO_CLUE) -> Header | None:
        """A reading or a proposal. None if the name is a remark, or has to be asked about."""
        if not isinstance(cell, str) or len(cell) >= _LONGEST:
            return None
        return _header(self, cell, clue)

    def sure_header(self, cell: object) -> Header | None:
        found = self.header(cell)
        return found if found and not found.is_proposed else None

    def is_whole_name(self, text: str) -> bool:
        return bool(_whole(_cleaned(text), NO_CLUE, self.columns) or self.answers.of(text))

    def meanings(self, text: str, clue: Clue = NO_CLUE) -> list[Meaning]:
        """All that a name could mean by its parts, with any objection to each."""
        return _parsed(_cleaned(text[:_LONGEST]), clue, self.columns)[2]

    def objects_to(self, text: str, column: Column) -> bool:
        """Whether a name speaks against the input that the symbol beside it stands for."""
        return bool(as_symbol_of(parse_name(text[:_LONGEST]), column, self.columns).objection)

    def is_harmless(self, text: str) -> bool:
        return harmless_group(text[:_LONGEST], nouns_of(self.columns)) == "record"

    def has_nouns(self, text: str) -> bool:
        return not nouns_of(self.columns).isdisjoint(parse_name(text[:_LONGEST]).words)

    def row(
        self,
        texts: Mapping[int, object],
        below: Mapping[int, Sequence[object]] | None = None,
        units: Mapping[int, str] | None = None,
    ) -> dict[int, Header]:
        """The headers of a row by their offset. `below` holds the first cells under each."""
        below, units, found = below or {}, units or {}, {}
        for offset, text in texts.items():
            unit = units.get(offset, "")
            if header := self.header(text, clue_from(below.get(offset, ()), unit)):
                takes_unit = not header.unit and (header.column.kinds or could_be_unit(unit))
                if takes_unit and (not header.column.is_result or could_be_unit(unit)):
                    header = replace(header, unit=unit)
                found[offset] = header
        keys, first = [header.column.key for header in found.values()], min(texts, default=0)
        for offset, text in texts.items():
            cells = [cell for cell in below.get(offset, ()) if not is_nothing(cell)]
            candidate = Candidate(str(text), found.get(offset), keys, cells, offset == first)
            if claimed := self.claimed(candidate):
                found[offset] = claimed
                keys = [header.column.key for header in found.values()]
        return found

    def claimed(self, candidate: Candidate) -> Header | None:
        """The header, if a column takes it by what stands around it."""
        own = candidate.header
        if (own and own.is_answered) or self.answers.is_remark(candidate.text):
            return None
        for column in _claiming(self.columns):
            if column.claims and not (own and own.column is column) and column.claims(candidate):
                if own and column.kinds:
                    name, bracketed = without_unit(candidate.text)
                    if not own.column.kinds and fits(bracketed, column.kinds):
                        own = replace(own, name=name, unit=bracketed)
                    return replace(own, column=column)
                return Header(column, candidate.text.strip(), typed=candidate.text)
        return None


@cache
def _claiming(columns: Columns) -> Columns:
    return tuple(column for column in columns if column.claims)


def match_header(cell: object, columns: Columns) -> Header | None:
    """The column that a name surely means, by our vocabulary alone."""
    return Lexicon(columns).sure_header(cell)


def _cleaned(cell: str) -> str:
    return normalise(_FOOTNOTE.sub("", cell.strip())).rstrip(" :=")


@lru_cache(maxsize=8192)
def _header(lexicon: Lexicon, cell: str, clue: Clue) -> Header | None:
    text, columns, said = _cleaned(cell), lexicon.columns, lexicon.answers.of(cell)
    if REMARK in said:
        return None
    found = _answered(text, said, clue, columns)
    if found is None:
        found = _whole(text, clue, columns)
        # Where the value does not suit the whole name, its parts may tell another input.
        if found is None or not _is_suited(found, clue):
            parsed = _by_parts(text, clue, columns, found is not None)
            is_sure = found is not None or (parsed and not parsed.is_proposed)
            found = (None if is_sure else _misspelt(text, clue, columns)) or parsed or found
    return found and replace(found, typed=cell.strip())


def _misspelt(text: str, clue: Clue, columns: Columns) -> Header | None:
    """Propose the input whose title is one slip away."""
    name, unit = without_unit(text)
    typed, own = "".join(words(name)), clue._replace(unit=unit or clue.unit)
    is_known = any(word in SENSE_OF or word in SUBJECT_OF for word in parse_name(name).words[-1:])
    if not 2 < len(typed) < 40 or is_known or harmless_group(name, frozenset()):
        return None
    for column in columns:
        title = "".join(words(column.title))
        is_input = not column.is_result and column not in TITLE_BLOCK and column.key != "name"
        if len(title) > 3 and is_input and is_one_slip(typed, title) and suits(column, own):
            return replace(_described(column, name, unit), is_proposed=True)
    return None


def _is_suited(header: Header, clue: Clue) -> bool:
    column = header.column
    if not column.kinds:
        return not clue.unit or not (column.words or header.unit)
    if header.unit or clue.unit:
        return fits(header.unit or clue.unit, column.kinds)
    return not (clue.is_number and len(header.name) == 1) or "ratio" in column.kinds


def _described(column: Column, name: str, unit: str) -> Header:
    parsed = parse_name(name)
    return Header(column, name, unit, parsed.senses, parsed.subject, symbols=parsed.symbols)


def _answered(text: str, said: Sequence[str], clue: Clue, columns: Columns) -> Header | None:
    for meant in (each for each in said if ":" not in each):
        for name, unit in _units_in(text, clue):
            own = clue._replace(unit=unit or clue.unit)
            found = match_header(meant, columns) or Lexicon(columns).header(meant, own)
            if not found or found.is_proposed or found.column.is_result:
                break
            if unit and not fits(unit, found.column.kinds):
                continue
            typed = _described(found.column, name, unit or found.unit)
            is_plain = words(found.name) == words(found.column.title)
            senses = typed.senses if is_plain else found.senses
            subject = found.subject or typed.subject
            return replace(typed, senses=senses, subject=subject, is_answered=True)
    return None


def _whole(text: str, clue: Clue, columns: Columns) -> Header | None:
    """The name is one of the vocabulary's, alone or with a unit or a symbol."""
    name, bracketed = without_unit(text)
    if header := _ambiguous(name, bracketed, clue, columns):
        return header
    if column := _named(text, columns):
        last = "".join(words(text)[-1:])
        if last in ("hours", "rpm", "horsepower") and fits(last, column.kinds):
            return _described(column, text, last)
        return _described(column, text, "%" if bracketed == "%" or text.endswith("%") else "")
    if name != text and (column := _named(name, columns)):
        is_unit = bool(column.kinds) and fits(bracketed, column.kinds)
        if bracketed in ("-", "1", "") or (not is_unit and _is_symbol_in(text, bracketed)):
            return _described(column, name, "")
        # Words in brackets are part of the name, unless they can only be meant as its unit.
        if is_unit or not _has_words(bracketed, text, column):
            return _described(column, name, bracketed)
    for name, unit in _trailing_units(text):
        column = _named(name, columns)
        if column and column.kinds and fits(unit, column.kinds):
            return _described(column, name, unit)
    return None


def _is_symbol_in(text: str, bracketed: str) -> bool:
    return (
        text.endswith(")")
        and is_symbol(bracketed)
        and not (len(bracketed) > 1 and could_be_unit(bracketed))
    )


def _has_words(bracketed: str, text: str, column: Column) -> bool:
    own = parse_name(bracketed).words
    is_ours = any(word in SENSE_OF or word in SUBJECT_OF for word in own)
    if not column.kinds or column.is_result:
        return is_ours and not column.is_result and column.key != "name"
    is_prose = text.endswith(")") and (len(own) > 1 or len(bracketed) > 4)
    return not could_be_unit(bracketed) and (is_ours or is_prose)


def _ambiguous(name: str, bracketed: str, clue: Clue, columns: Columns) -> Header | None:
    """A word with several meanings is read if its unit leaves one, and else proposed."""
    unit = bracketed if could_be_unit(bracketed) else ""
    by_title = {column.title: column for column in reversed(columns) if not column.is_result}
    options = [by_title[title] for title in _AMBIGUOUS.get(_keys(name)[0], ()) if title in by_title]
    own = clue._replace(unit=unit or clue.unit)
    fitting = [column for column in options if suits(column, own)]
    if not fitting or (bracketed and not unit and bracketed != "-"):
        return None
    if len(fitting) == 1 and own.unit:
        return _described(fitting[0], name, unit)
    if _named(name, columns) or not (own.unit or own.is_number):
        return None
    others = tuple(column.title for column in fitting[1:])
    return replace(_described(fitting[0], name, unit), is_proposed=True, others=others)


def _trailing_units(text: str) -> Iterator[tuple[str, str]]:
    """Ways to read "Torque kNm", "Torque in kNm" or "UDL_kN_per_m" as a name and a unit."""
    for match in re.finditer(r" in |[ ,/_:]+", text):
        unit = text[match.end() :].replace("_", " ")
        if could_be_unit(unit):
            yield text[: match.start()], unit


def _units_in(text: str, clue: Clue) -> Iterator[tuple[str, str]]:
    """Beside a value that has its own unit, the W of "Load (W)" or a final Mt is a symbol."""
    for name, unit in _splits(text):
        if not (clue.unit and is_symbol(unit) and unit_named(unit) != unit_named(clue.unit)):
            yield name, unit


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to take a unit out of a name, and last the name with none."""
    for match in reversed(list(_BRACKET.finditer(text))):
        unit = (match[1] or match[2] or "").strip()
        rest = f"{text[: match.start()]}{text[match.end() :]}".strip()
        if unit == "-":
            text = rest
        elif could_be_unit(unit):
            yield rest, unit
    for name, unit in _trailing_units(text):
        if len(unit) > 1 or unit in "mN%°":
            yield name, unit
    if text.lower() in ("kw", "hp", "rpm"):
        yield "", text
    yield text, ""


@lru_cache(maxsize=4096)
def _parsed(text: str, clue: Clue, columns: Columns) -> tuple[str, str, list[Meaning]]:
    """The name, the unit and the meanings, for the way of splitting the text that has the best."""
    best: tuple[str, str, list[Meaning]] = text, "", []
    for name, unit in _units_in(text, clue):
        parsed = parse_name(name)
        if len(parsed.words) > _MOST_WORDS or (not unit and best[1]):
            continue
        own = Clue(unit, True) if unit else clue
        found = meanings_of(parsed, own, columns)
        if found and (not best[2] or found[0].rank > best[2][0].rank):
            best = name, unit, found
        elif len(unit) > 1 and not best[2] and f"{unit}]" in text.replace(")", "]"):
            best = name, unit, []  # a unit in brackets that fits nothing is still its unit
    return best


def _by_parts(text: str, clue: Clue, columns: Columns, has_rival: bool) -> Header | None:
    name, unit, found = _parsed(text, clue, columns)
    if not found or found[0].objection or (has_rival and found[0].evidence is Evidence.UNIT):
        return None
    best, group = found[0], harmless_group(name, nouns_of(columns))
    is_measured = bool(unit or clue.unit)
    is_harmless = group and not (group == "record" and is_measured)
    if is_harmless and not best.is_certain:
        return None
    rivals = [each for each in found[1:] if each.rank == best.rank]
    # A unit in the name says as much as a noun, as in Motor kW.
    is_unit_name = best.evidence is Evidence.UNIT and unit.lower() in ("kw", "hp", "rpm")
    is_certain = best.is_certain or (is_unit_name and not best.unknown)
    return replace(
        _described(best.column, name or text, unit),
        unknown=best.unknown,
        is_proposed=not is_certain or bool(rivals),
        others=tuple(each.column.title for each in found[1:]),
    )
