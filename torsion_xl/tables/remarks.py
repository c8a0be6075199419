"""Judges what no input took. It is a remark only on evidence, and else it is asked about.

The rules are tried in order, and the first that gives a verdict decides.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import NamedTuple

from ..data.name_parts import TELLING_WORDS
from .answers import REMARK
from .cells import looks_like_number
from .headers import clue_from, match_header
from .inputs_read import InputsRead
from .label_lines import is_value
from .ledger import Ledger, Unused
from .meanings import Clue, Meaning, nouns_of, suits
from .names import SENSE_OF, SUBJECT_OF, harmless_group, is_symbol, parse_name
from .quantities import MASS_UNITS, Quantity, quantities_in, unit_in_name, unit_named
from .readings import Reading, State
from .rows import Design
from .words import words

_TELLING = re.compile(TELLING_WORDS)
_SAMPLE = 60  # cells of a column that are looked at for words
_MAY_HOLD_QUANTITY = re.compile(r"\d[ -]?(?:[^\W\d]|[°%\"'])")
_RATIO_OR_YES = re.compile(r"(?i)[\d.]+ ?: ?1|1 ?: ?[\d.]+|(?:L|span) ?/ ?\d+|yes|true")
_BARE = re.compile(r"(?:(?<![\w.,/])|(?<=\b[x×]))\d+(?:[.,]\d+)?(?![\w/]|[.,]\d)")
_STANDARD = re.compile(r"\b(?!MAX|FOS)(?:[A-Z]{3,4}|EN|BS|AS|IS) ?\d{3,}\S*")  # as DIN 743 is
_OPERATOR = re.compile(r"^\W*[x×+*] ?\d|\d ?: ?1\b")
_SUM = re.compile(
    r"=|\d[^\d]{0,12} [x×+*/] \d|^0[.,]\d+ ?[x×]"
)  # it shows where the value comes from
_EXAMPLE_OF_A_UNIT = re.compile(
    r"(?i)\bunits?\b[^.]{0,40}(?:such as|as in|e\.g\.|like|:).*?(?:\. |$)"
)
_GREATEST_FACTOR = 20
_SURE_SENSES = {"inner", "limit", "greatest", "least", "alternating", "fatigue", "axial", "extra"}


class Verdict(NamedTuple):
    """`factors` says which cells it concerns, and by how much each could raise a utilisation."""

    state: State
    why: str = ""
    factors: Mapping[int, float] = {}
    is_near_an_input: bool = False


HARMLESS = Verdict(State.REMARK)


@dataclass
class Case:
    """Something unused, and what is known of it."""

    unused: Unused
    ledger: Ledger = field(repr=False)
    inputs: InputsRead = field(repr=False)

    @property
    def design(self) -> Design:
        return self.inputs.design

    @cached_property
    def sample(self) -> list[object]:
        return list(dict.fromkeys(self.unused.cells.values()))[:_SAMPLE]

    @cached_property
    def text(self) -> str:
        """Its name and its first cells."""
        return " ".join([self.unused.name, *map(str, self.sample[:4])]).strip()[:400]

    @cached_property
    def clue(self) -> Clue:
        return clue_from(self.sample, self.unused.unit or unit_in_name(self.unused.name))

    @cached_property
    def name_words(self) -> tuple[str, ...]:
        return parse_name(self.unused.name[:200]).words

    @cached_property
    def meanings(self) -> list[Meaning]:
        return self.unused.lexicon.meanings(self.unused.name, self.clue)

    @cached_property
    def harmless_group(self) -> str:
        return harmless_group(self.unused.name[:200], nouns_of(self.ledger.known))

    @cached_property
    def _numbers_by_value(self) -> dict[object, list[Quantity]]:
        stated = unit_named(self.unused.unit or unit_in_name(self.unused.name))
        known: dict[object, list[Quantity]] = {}
        for cell in dict.fromkeys(self.unused.cells.values()):
            is_text = isinstance(cell, str)
            if looks_like_number(cell) or (is_text and _MAY_HOLD_QUANTITY.search(str(cell))):
                own = _EXAMPLE_OF_A_UNIT.sub("", str(cell)[:2000]) if is_text else cell
                known[cell] = quantities_in(own, stated)
        return known

    @cached_property
    def numbers(self) -> dict[int, list[Quantity]]:
        """The quantities and bare numbers of each cell that has any."""
        known = self._numbers_by_value
        return {key: known[cell] for key, cell in self.unused.cells.items() if known.get(cell)}

    @cached_property
    def quantities(self) -> list[Quantity]:
        return [each for found in self._numbers_by_value.values() for each in found if each.unit]


Rule = Callable[[Case], Verdict | None]


def _asked(why: str, is_near_an_input: bool = False) -> Verdict:
    return Verdict(State.ASKED, why, {}, is_near_an_input)


def said_to_be_a_remark(case: Case) -> Verdict | None:
    return HARMLESS if case.ledger.answers.is_remark(case.unused.typed) else None


def says_no(case: Case) -> Verdict | None:
    """It is empty, or says that the thing is not there, as "Reversing, no" does."""
    is_denied = all(re.fullmatch("(?i)no|none|false", str(cell)) for cell in case.sample)
    return HARMLESS if is_denied else None


def note_beside_an_input(case: Case) -> Verdict | None:
    """A few words after a label's value may qualify it, as "reversing" or "per wheel" do."""
    if not case.unused.beside or case.unused.name:
        return None
    own = parse_name(case.unused.typed[:200])
    is_denied = {"no", "not", "non"} & {*own.words}
    is_source = own.words[:1] == ("per",) and len(own.words) > 2  # as in "per data sheet"
    is_source |= bool(_SUM.search(case.text)) and own.senses <= {"each"} and "per" not in own.words
    column, other = case.unused.beside[0].column, case.unused.lexicon.sure_header(case.text)
    is_other = other and other.column is not column and other.column.kinds == column.kinds
    is_other = is_other and len(own.words) == 1 and column.behaviour.power > 1  # as "radius" is
    is_sudden = column.behaviour.worse > 0 and {"sudden", "suddenly", "dropped"} & {*own.words}
    is_changed = own.senses & {"alternating", "each"} or is_other or is_sudden
    if is_changed and not (is_denied or is_source):
        return _asked("it may change the sense of the input beside it")
    return None


def number_beside_a_load(case: Case) -> Verdict | None:
    """In "peak 1200" or "x 1.5" it may be a further load in the same unit, or a factor."""
    if not case.unused.beside or case.quantities:
        return None
    (header, value), text = case.unused.beside, _STANDARD.sub("", case.text)
    own = parse_name(text)
    if not header.column.behaviour.is_load or "including" in own.words:
        return None
    is_ours = own.senses - {"each"} or not nouns_of(case.ledger.known).isdisjoint(own.words)
    if _SUM.search(text) or not (is_ours or _OPERATOR.search(text) or "sf" in own.words):
        return None
    load = next((each.value for each in quantities_in(_BARE.findall(f"{value} 1")[0])), 1) or 1
    numbers = [float(each.replace(",", ".")) for each in _BARE.findall(text)]
    factors = [max(1 + n / load, n if n <= _GREATEST_FACTOR else 1) for n in numbers if n != load]
    why = "its number may add to the input beside it, or multiply it"
    return Verdict(State.ASKED, why, {0: max(factors)}) if factors else None


def harmless_name_or_plain_text(case: Case) -> Verdict | None:
    """Its words are harmless, but a quantity among them counts unless it repeats an input."""
    unused, group = case.unused, case.harmless_group
    is_text = not unused.name and (not is_value(unused.typed) or len(unused.typed.split()) > 5)
    if not (group or is_text) or (group == "record" and case.clue.is_number and case.clue.unit):
        return None
    if group == "record" and match_header(unused.name, case.ledger.known) and _is_telling(case):
        return None  # as in "Code, AISC 360"
    if not case.quantities:
        return HARMLESS
    nouns, factors = nouns_of(unused.lexicon.columns), {}
    for key, found in case.numbers.items():
        names_a_size = not nouns.isdisjoint(parse_name(str(unused.cells[key])[:200]).words)
        line = key if unused.is_column else None
        counted = (each for each in found if _counts_in_text(each, group, names_a_size))
        factors[key] = max((case.inputs.factor(each, line) for each in counted), default=1.0)
    factors = {key: factor for key, factor in factors.items() if factor > 1}
    why = "it holds a quantity that is not among the inputs"
    return Verdict(State.ASKED, why, factors) if factors else HARMLESS


def _counts_in_text(quantity: Quantity, group: str, names_a_size: bool) -> bool:
    """A length counts only beside one of our nouns, and a part's mass is workshop data."""
    if quantity.unit is None:
        return False
    dimensions, text = quantity.unit.dimensions, quantity.unit.text
    if group == "workshop":
        return bool(dimensions.force) and text.split("/")[0] not in MASS_UNITS
    if quantity.unit.is_of("length"):
        return names_a_size
    is_share = text == "%" and group != "record"
    return bool(dimensions.force) or quantity.unit.is_of("speed") or is_share


def name_of_an_input(case: Case) -> Verdict | None:
    """The name is one of ours, but with something that stops it from being read here."""
    if case.meanings and (case.clue.is_number or case.meanings[0].column.words):
        return _asked(case.meanings[0].objection or "it is not clear which input it is", True)
    header = match_header(case.unused.name, case.ledger.known)
    if header and header.column.kinds and case.numbers:
        return _asked("it is no input here, so move it to where it belongs")
    return None


def _knows_a_word(case: Case) -> bool:
    nouns = nouns_of(case.ledger.known)
    return any(word in nouns or word in SENSE_OF or word in SUBJECT_OF for word in case.name_words)


def holds_a_quantity(case: Case) -> Verdict | None:
    units = {each.unit for each in case.quantities if each.unit}
    if any(unit.dimensions[:2] != (0, 0) or not unit.is_of("time") for unit in units):
        is_foreign = case.name_words and not _knows_a_word(case)
        reason = "it holds a quantity" + (
            ", and is none of our English names" if is_foreign else ""
        )
        return _asked(reason)
    return None


def _is_telling(case: Case) -> bool:
    """Beside a sentence, a name is only its heading."""
    texts = [cell[:200] for cell in case.sample if isinstance(cell, str)]
    in_name = case.name_words if all(len(text) < 45 for text in texts) else ()
    return any(map(_TELLING.fullmatch, (*in_name, *words(" ".join(texts)))))


def holds_our_words(case: Case) -> Verdict | None:
    texts = [cell.strip()[:200] for cell in case.sample if isinstance(cell, str)]
    spec = case.design.spec
    inputs = [
        *spec.labels,
        *case.unused.lexicon.columns,
        *(c for t in spec.tables for c in t.columns),
    ]
    is_value = any(
        _RATIO_OR_YES.fullmatch(text) or any(column.holds(text) for column in inputs)
        for text in texts
        if len(text) > 2
    )
    is_ours = any(
        word in nouns_of(case.ledger.known) or SENSE_OF.get(word) in _SURE_SENSES
        for word in case.name_words
    )
    is_short_name = is_symbol(case.unused.name) or re.fullmatch("[A-Z]{3}", case.unused.name)
    if _is_telling(case) or is_value or any(cell is True for cell in case.sample):
        return _asked("it may bear on the result")
    return (
        _asked("it may bear on the result") if (is_ours or is_short_name) and case.numbers else None
    )


def bare_number(case: Case) -> Verdict | None:
    """A serial number is harmless, and any other could be a factor or a divisor."""
    sizes = {key: found[0].value for key, found in case.numbers.items() if not found[0].unit}
    is_count = len(sizes) > 2 and list(sizes.values()) == list(range(1, len(sizes) + 1))
    factors = {
        key: max(size, 1 / size)
        for key, size in sizes.items()
        if size not in (0, 1) and not _is_serial(size, case.unused.cells[key])
    }
    if is_count or not factors:
        return None
    return Verdict(State.ASKED, "as a factor or a divisor it would overturn the PASS", factors)


def _is_serial(number: float, cell: object) -> bool:
    """Long and not round, as 40117 is, or written with a zero before it."""
    is_padded = isinstance(cell, str) and bool(re.fullmatch(r"0\d+", cell.strip()))
    return is_padded or (number >= 1000 and number.is_integer() and number % 50 != 0)


def prose(case: Case) -> Verdict:
    """No quantity, no number that matters, and none of our words."""
    return HARMLESS


_FIRST: tuple[Rule, ...] = (said_to_be_a_remark, says_no)
_THEN: tuple[Rule, ...] = (
    note_beside_an_input,
    number_beside_a_load,
    harmless_name_or_plain_text,
    name_of_an_input,
    holds_a_quantity,
    holds_our_words,
    bare_number,
    prose,
)


def judge_unused(design: Design, ledger: Ledger) -> None:
    """Give each unused thing its state. The sheet's own rules come after the user's answers."""
    inputs, rules = InputsRead(design), (*_FIRST, *design.spec.remark_rules, *_THEN)
    for unused in ledger.unused:
        if (unused.place, unused.typed) in ledger.readings:
            continue
        case = Case(unused, ledger, inputs)
        verdict = next(found for rule in rules if (found := rule(case)))
        if ledger.whole_sheet or (verdict.is_near_an_input and _is_missing(case)):
            ledger.enter(_reading(case, verdict))


def _is_missing(case: Case) -> bool:
    """Whether the table lacks an input that this could be, so that a function must refuse it."""
    return any(not case.inputs.has(each.column.key) for each in case.meanings)


def _reading(case: Case, verdict: Verdict) -> Reading:
    unused = case.unused
    if verdict.state is not State.ASKED:
        is_listed = bool(unused.name) or is_value(unused.typed) or bool(verdict.why)
        return Reading(
            unused.place,
            unused.typed,
            REMARK,
            verdict.state,
            unused.what,
            verdict.why,
            is_listed=is_listed,
        )
    factors: dict[int | None, float] = dict(verdict.factors.items())
    if factors and not unused.is_column:
        factors = {None: max(factors.values())}
    return Reading(
        unused.place,
        unused.typed,
        "",
        State.ASKED,
        unused.what,
        f"was not used; {verdict.why}",
        (*(each.column.title for each in case.meanings if each.may_be_offered), REMARK),
        frozenset(verdict.factors or unused.cells) if unused.is_column else None,
        {} if min(factors.values(), default=inf) == inf else factors,
        guesses=_guesses(case),
    )


def _guesses(case: Case) -> tuple[str, ...]:
    """The missing inputs that its unit suits, unless a word of its name speaks against them."""
    is_spoken_against = any(not each.may_be_offered for each in case.meanings)
    has_sense = any(word in SENSE_OF for word in case.name_words)
    if not (case.name_words and case.clue.is_number) or is_spoken_against or has_sense:
        return ()
    inputs = (c for c in case.unused.lexicon.columns if c.kinds and not c.is_result)
    return tuple(c.title for c in inputs if suits(c, case.clue) and not case.inputs.has(c.key))[:8]
