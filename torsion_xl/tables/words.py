"""Splits text into words, and matches a value to the words that a column may hold."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache

from ..errors import InputError, quoted
from ..mechanics.variables import VARIABLES
from ..units.unit import normalise

_GREEK = {
    "τ": "tau",
    "σ": "sigma",
    "φ": "phi",
    "θ": "theta",
    "α": "alpha",
    "ω": "omega",
    "γ": "gamma",
    "δ": "delta",
    "⌀": "ø",
}
_BRACKETED = re.compile(r"(.*?)(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))[ :=*]*")
_DENIALS = {
    "no",
    "not",
    "non",
    "never",
    "without",
    "except",
    "only",
    "partly",
    "partially",
    "or",
    "if",
    "unless",
}


def spelt_out(text: str) -> str:
    """The text in lower case, with the names of its Greek letters."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    plain = re.sub(r"(?<=gd|wr|wk)\^2", "2", plain)
    return "".join(f" {_GREEK[c]} " if c in _GREEK else c for c in plain)


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W_]+", re.sub(r"['’.]", "", spelt_out(text))))


def without_unit(text: str) -> tuple[str, str]:
    """Split a header into its name and what it has in brackets at its end."""
    bracketed = _BRACKETED.fullmatch(normalise(text))
    if not bracketed:
        return text.strip(), ""
    return bracketed[1].strip(), (bracketed[2] or bracketed[3] or "").strip()


def is_one_slip(typed: str, meant: str) -> bool:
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
    plain = normalise(text)
    return ("-" if plain.startswith("-") else "") + ("".join(words(text)) or plain.strip("-"))


@cache
def _vocabulary(entries: tuple[tuple[str, str], ...]) -> dict[str, str]:
    return {
        _word_key(name): entry
        for entry, others in entries
        for name in (entry, *others.split(","))
        if name
    }


def word_within(
    text: str, vocabulary: Mapping[str, str], cautious: Sequence[str] = ()
) -> str | None:
    """The one entry that a longer text names, as "Cantilever, welded to the column" does.

    Of several, it is the first `cautious` one that is among them.
    """
    own, known = words(text)[:30], _vocabulary(tuple(vocabulary.items()))
    runs = [
        (start, end)
        for start in range(len(own))
        for end in range(start + 1, len(own) + 1)
        if len(joined := "".join(own[start:end])) > 2 and joined in known
    ]
    longest = [a for a in runs if not any(b != a and b[0] <= a[0] and a[1] <= b[1] for b in runs)]
    found = {known["".join(own[start:end])] for start, end in longest}
    found = next(({word} for word in cautious if word in found), found)
    return found.pop() if len(found) == 1 and not _DENIALS.intersection(own) else None


def value_in_prose(text: str, phrases: Mapping[str, str]) -> str:
    """The value of the first phrase that the text holds, and does not deny in the same clause."""
    for pattern, value in phrases.items():
        for found in re.finditer(pattern, text, re.IGNORECASE):
            before = re.split(r"[.;,()]", text[: found.start()])[-1]
            after = re.split(r"[.;,()]", text[found.end() :])[0]
            if _DENIALS.isdisjoint(words(before + found[0])) and "only" not in words(after):
                return found.expand(value)
    return ""


def word_position(name: str, text: str) -> float:
    """The position of a word, such as a finish, among those that a formula accepts."""
    vocabulary = dict(VARIABLES[name].words)
    found = match_word(text, vocabulary)
    if found is None:
        raise InputError(f"{name}: {quoted(text)} is not one of {', '.join(vocabulary)}")
    return float(list(vocabulary).index(found))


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
