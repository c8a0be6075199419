"""Parses a name into its subject, qualifiers, nouns and symbols. It matches no column."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..data import name_parts as parts
from .words import spelt_out, without_unit, words

_PHRASES = [(re.compile(pattern), meaning) for pattern, meaning in parts.PHRASES]
_SAME = {word: own for own, others in parts.SAME_WORDS.items() for word in others.split()}
FILLERS = frozenset(parts.FILLERS.split())
PREPOSITIONS = frozenset(parts.PREPOSITIONS.split())
SUBJECT_OF = {w: kind for kind, listed in reversed(parts.SUBJECTS.items()) for w in listed.split()}
SENSE_OF = {word: sense for sense, listed in parts.QUALIFIERS.items() for word in listed.split()}
_HARMLESS = {word: group for group, listed in parts.HARMLESS.items() for word in listed.split()}
_SYMBOL_WORD = re.compile(r"[^\W\d]{1,2}\d{0,3}|\d")
_SYMBOL = re.compile(
    r"(?:[^\W\d_]{1,2}|[A-Z][a-z][A-Z]|[A-Z](?:xx|yy|zz|el|ut|max|min|nom)|tau|sigma|phi|theta)"
    r"(?:[_,]\w{1,9}|\d[\d.]{0,2})?'?|[τσφθδ][ _,]?\w{1,9}|Ø"
)


class Name(NamedTuple):
    """The words of a name, each in its usual form."""

    head: tuple[str, ...]  # before the first preposition, bracket or comma
    tail: tuple[str, ...]

    @property
    def words(self) -> tuple[str, ...]:
        return self.head + self.tail

    @property
    def before_prepositions(self) -> tuple[str, ...]:
        """What says whose it is. In "diameter at the coupling", the coupling only says where."""
        end = next((i for i, w in enumerate(self.words) if i and w in PREPOSITIONS), None)
        return self.words[:end]

    @property
    def senses(self) -> frozenset[str]:
        return frozenset(SENSE_OF[word] for word in self.words if word in SENSE_OF)

    @property
    def subject(self) -> str:
        """Whose it is. Of several subjects the last counts, as in "pump shaft diameter"."""
        for part in (self.head, self.before_prepositions):
            if found := [SUBJECT_OF[word] for word in part if word in SUBJECT_OF]:
                return found[-1]
        return ""

    @property
    def symbols(self) -> tuple[str, ...]:
        return tuple(word for word in self.words if is_symbol_word(word))


def is_symbol_word(word: str) -> bool:
    return (
        bool(_SYMBOL_WORD.fullmatch(word)) and word not in PREPOSITIONS and word not in ("of", "is")
    )


def is_symbol(cell: object) -> bool:
    """Whether a cell holds only a symbol, such as T, d_o, Rp0.2 or τ_allow."""
    return isinstance(cell, str) and bool(_SYMBOL.fullmatch(cell.strip(" =")))


@lru_cache(maxsize=4096)
def parse_name(text: str) -> Name:
    plain = " ".join(spelt_out(text).replace("_", " ").split())
    for pattern, meaning in _PHRASES:
        plain = pattern.sub(meaning, plain)
    first, *rest = re.split(r"[(\[,;]| - ", plain.lstrip("(["), maxsplit=1)
    head, tail = _usual_words(first), _usual_words("".join(rest))
    end = next((i for i, word in enumerate(head) if i and word in PREPOSITIONS), len(head))
    return Name(head[:end], head[end:] + tail)


def _usual_words(text: str) -> tuple[str, ...]:
    return tuple(part for word in words(text) for part in _SAME.get(word, word).split())


def has_count(text: str) -> bool:
    """Whether a name speaks of several of a thing, as "Pumps (2 off)" and "per wheel, 2" do."""
    has_number = re.search(r"(?<![\d.,])[2-9](?![\d.,]| ?[x×] ?\d)", text)
    return bool(has_number) and "each" in parse_name(text[:200]).senses


def harmless_group(text: str, nouns: frozenset[str]) -> str:
    """The group of harmless names that this one is in, or "". `nouns` are those of our inputs."""
    name, bracketed = without_unit(text)
    if parse_name(bracketed).senses:
        return ""
    own = [word for word in words(name) if len(word) > 2 or word in _HARMLESS]
    own = [word for word in own if not word.isdigit() and word not in ("per", "the")]
    groups = [_HARMLESS.get(word, "") for word in own]
    if not any(groups):
        return ""
    others = [_SAME.get(word, word) for word, group in zip(own, groups, strict=True) if not group]
    if "workshop" in groups:
        # The tolerance of a diameter is workshop data, and so is a gear's face width.
        allowed = {"shaft", "bearing", "gear", "surface", "finished", "iso", "diameter", "width"}
        return "workshop" if allowed.issuperset(others) and own != ["type"] else ""
    is_ours = any(w in SENSE_OF or (w in nouns and w not in SUBJECT_OF) for w in others)
    return "" if is_ours else groups[-1]
