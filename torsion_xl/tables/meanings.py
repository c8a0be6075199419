"""Finds the inputs that a parsed name could mean, and says how sure each is."""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from ..data.name_parts import LIKELY_NOUNS, LIKELY_SYMBOLS, TOLD_BY_UNIT
from ..units.unit import Unit
from .columns import IGNORE, TITLE_BLOCK, Column, Columns
from .names import FILLERS, PREPOSITIONS, SENSE_OF, SUBJECT_OF, Name, is_symbol_word, parse_name
from .quantities import fits, unit_named
from .words import is_one_slip


class Clue(NamedTuple):
    """What the value beside or under a name says of it. Each part is empty where it is unknown."""

    unit: str = ""
    is_number: bool = False
    text: str = ""

    @staticmethod
    def of(unit: Unit | str | None, is_number: bool, text: str = "") -> "Clue":
        return Clue(unit.text if isinstance(unit, Unit) else unit or "", is_number, text)


NO_CLUE = Clue()


class Evidence(IntEnum):
    """What ties a name to an input, from the weakest up."""

    UNIT = 0
    SYMBOL = 1
    LIKELY_NOUN = 2
    NOUN = 3


class Meaning(NamedTuple):
    column: Column
    evidence: Evidence
    unknown: tuple[str, ...]  # the words of the name that are not accounted for
    objection: str  # why it cannot be taken without asking
    rank: tuple[int, ...]
    may_be_offered: bool = True  # as an answer; it is not where a word of ours speaks against it

    @property
    def has_noun(self) -> bool:
        return self.evidence >= Evidence.LIKELY_NOUN

    @property
    def is_certain(self) -> bool:
        return self.evidence is Evidence.NOUN and not self.unknown and not self.objection


class _Noun(NamedTuple):
    column: Column
    words: frozenset[str]
    evidence: Evidence


def _inputs(columns: Columns) -> Iterator[Column]:
    for column in columns:
        is_printed = column in TITLE_BLOCK or column is IGNORE or column.key == "name"
        if not (column.is_result or is_printed):
            yield column


@cache
def _nouns(columns: Columns) -> list[_Noun]:
    found = []
    for column in _inputs(columns):
        entry = column.entry or column.title
        likely = filter(None, LIKELY_NOUNS.get(entry, "").split(","))
        for names, evidence in ((column.names, Evidence.NOUN), (likely, Evidence.LIKELY_NOUN)):
            for name in names:
                own = parse_name(name).words
                own = tuple(word for word in own if word not in ("of", "the")) or own
                is_symbol = all(map(is_symbol_word, own))
                found.append(
                    _Noun(column, frozenset(own), Evidence.SYMBOL if is_symbol else evidence)
                )
        for symbol in LIKELY_SYMBOLS.get(entry, "").split():
            found.append(_Noun(column, frozenset([symbol.lower()]), Evidence.SYMBOL))
    return found


@cache
def _words_of(column: Column, columns: Columns) -> frozenset[str]:
    nouns = (noun for noun in _nouns(columns) if noun.column is column)
    return frozenset(
        word for noun in nouns if noun.evidence is Evidence.NOUN for word in noun.words
    )


@cache
def nouns_of(columns: Columns) -> frozenset[str]:
    """The single words that name an input that holds a number."""
    titles = (parse_name(column.title).words for column in _inputs(columns) if column.kinds)
    short = (noun.words for noun in _nouns(columns) if len(noun.words) == 1 and noun.column.kinds)
    return frozenset(w for own in (*titles, *short) for w in own if not is_symbol_word(w)) - FILLERS


def suits(column: Column, clue: Clue) -> bool:
    """Whether a column could hold the value. With no clue, any could."""
    if not column.kinds:
        return not clue.is_number and not clue.unit
    if clue.unit:
        return fits(clue.unit, column.kinds)
    return (
        "ratio" in column.kinds
        if clue.is_number
        else not clue.text
        or bool(column.or_text and re.fullmatch(column.or_text, clue.text.strip()))
    )


def meanings_of(name: Name, clue: Clue, columns: Columns) -> list[Meaning]:
    """The likeliest first. A unit alone counts only where no noun does."""
    name = _without_divisor(name, clue.unit)
    found = _by_nouns(name, clue, columns)
    if not found and (respelt := _respelt(name, columns)) != name:
        slips = tuple(word for word in name.words if word not in respelt.words)
        found = [m._replace(unknown=m.unknown + slips) for m in _by_nouns(respelt, clue, columns)]
    found = found or list(_by_unit(name, clue, columns))
    best = {each.column: each for each in sorted(found, key=lambda each: each.rank)}
    order = {column: index for index, column in enumerate(columns)}
    return sorted(best.values(), key=lambda each: (each.rank, -order[each.column]), reverse=True)


def _without_divisor(name: Name, unit: str) -> Name:
    """In "twist per metre" two words only repeat the unit, and "per joist" says nothing."""
    if name.head[-2:-1] == ("per",) and SUBJECT_OF.get(name.head[-1]) == "own":
        return name._replace(head=name.head[:-2])
    divisor = unit_named(unit.rpartition("/")[2]) if "/" in unit else None
    if divisor and divisor.is_of("length") and name.head[-2:-1] == ("per",):
        said = unit_named(name.head[-1])
        if said and said.factor == divisor.factor and said.is_of("length"):
            return name._replace(head=name.head[:-2])
    return name


def _by_nouns(name: Name, clue: Clue, columns: Columns) -> list[Meaning]:
    # T1 and d2 are T and d.
    own = {*name.words, *(word.rstrip("0123456789") for word in name.symbols)}
    elsewhere = {w for w in name.words if w in SUBJECT_OF} - {*name.before_prepositions}
    nouns = [
        noun
        for noun in _nouns(columns)
        if noun.words <= own and suits(noun.column, clue)
        if noun.words.isdisjoint(elsewhere) or noun.words & PREPOSITIONS
        if not noun.words <= PREPOSITIONS or noun.words <= {*name.head}
    ]
    has_words = bool(nouns_of(columns).intersection(name.head) - {*SUBJECT_OF, *SENSE_OF})
    found = []
    for noun in nouns:
        column = noun.column
        has_value = clue.is_number or clue.unit or (column.or_text and clue.text)
        if noun.evidence < Evidence.NOUN and column.kinds and not has_value:
            continue
        shared = _words_of(column, columns).intersection(name.head) - FILLERS - noun.words
        is_named = any(n.column is column and n.evidence is Evidence.NOUN for n in nouns)
        is_own_symbol = noun.evidence is Evidence.SYMBOL and noun.words == {column.title.lower()}
        if is_own_symbol and shared and not is_named:
            # Its own symbol beside words of its names, as in "elasticity modulus G".
            noun = _Noun(column, noun.words | shared, Evidence.LIKELY_NOUN)
        if noun.evidence is Evidence.SYMBOL and (has_words or not column.kinds):
            continue
        meaning = _weighed(name, noun, columns)
        is_its_value = column.holds(clue.text) or column.word_in(clue.text)
        if column.kinds or meaning.is_certain or is_its_value:
            found.append(meaning)
    return found


def _by_unit(name: Name, clue: Clue, columns: Columns) -> Iterator[Meaning]:
    for column in _inputs(columns):
        sense = TOLD_BY_UNIT.get(column.entry or column.title)
        if sense is None or not clue.unit or not fits(clue.unit, column.kinds):
            continue
        has_other_noun = sense and nouns_of(columns).intersection(name.head) - {"allowable", "max"}
        if not has_other_noun and (not sense or not name.senses.isdisjoint(sense.split())):
            yield _weighed(name, _Noun(column, frozenset(), Evidence.UNIT), columns)


def as_symbol_of(name: Name, column: Column, columns: Columns) -> Meaning:
    """Weigh a name that has no noun for an input against the symbol beside it."""
    found = _weighed(name, _Noun(column, frozenset(), Evidence.SYMBOL), columns)
    return found._replace(objection="") if found.may_be_offered else found


def _weighed(name: Name, noun: _Noun, columns: Columns) -> Meaning:
    """Account for each word of the name that is not of the noun."""
    column, behaviour = noun.column, noun.column.behaviour
    idle, allowed = f"{behaviour.idle} {column.also_idle}".split(), behaviour.subjects.split()
    unknown, objection, subject = [], "", ""
    for index, word in enumerate(name.words):
        is_in_head = index < len(name.head)
        if word in noun.words or word in FILLERS or word in PREPOSITIONS or is_symbol_word(word):
            continue
        if word in SENSE_OF:
            if SENSE_OF[word] not in idle:
                objection = objection or f"'{word}' makes it something other than {column.title}"
        elif SUBJECT_OF.get(word) in allowed or word in _words_of(column, columns) - {*SUBJECT_OF}:
            subject = word if is_in_head and word in SUBJECT_OF else subject
        else:
            unknown.append(word)
            is_part = word in SUBJECT_OF and index < len(name.before_prepositions)
            is_before = is_in_head and not noun.words.isdisjoint(name.head[index:])
            is_subject = is_part or is_before or name.words[index - 1 : index] == ("of",)
            subject = word if is_subject or (is_in_head and not noun.words) else subject
    is_known = subject in SUBJECT_OF
    if is_known and SUBJECT_OF[subject] not in allowed and "any" not in allowed:
        objection = objection or f"it is the {subject}'s, and not the member's own {column.title}"
    may_be_offered = not objection
    if subject and not is_known and behaviour.needs_known_subject:
        objection = objection or f"'{subject}' may make it another part's {column.title}"
    is_in_head = not noun.words.isdisjoint(name.head)
    is_noun = noun.evidence >= Evidence.LIKELY_NOUN
    rank = (
        is_noun and is_in_head,
        not objection,
        is_noun,
        len(noun.words),
        noun.evidence,
        -len(unknown),
    )
    return Meaning(column, noun.evidence, tuple(unknown), objection, rank, may_be_offered)


def _respelt(name: Name, columns: Columns) -> Name:
    """Correct each long word that is one slip away from one of ours."""
    ours = sorted(word for word in (*nouns_of(columns), *SENSE_OF) if len(word) > 4)

    def corrected(word: str) -> str:
        if len(word) < 5 or word in ours or word in SUBJECT_OF or word in FILLERS:
            return word
        return next((each for each in ours if is_one_slip(word, each)), word)

    return Name(tuple(map(corrected, name.head)), tuple(map(corrected, name.tail)))
