"""Reads a unit as engineers write it. Typed text never reaches pint's expression evaluator."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from ..errors import InputError, quoted
from .atoms import Atom, meanings
from .formatting import superscript
from .kinds import KINDS, Dimensions

MAX_LENGTH = 80
_MAX_WORDS = 6


@dataclass(frozen=True)
class Unit:
    """`factor` turns a number in this unit into SI base units and radians."""

    text: str
    factor: float
    dimensions: Dimensions
    system: str = ""
    powers: tuple[tuple[Atom, int], ...] = ()

    def is_of(self, kind: str) -> bool:
        return self.dimensions == KINDS[kind].dimensions


NO_UNIT = Unit("", 1.0, Dimensions())

_SUPERSCRIPTS = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−–‑‐", "-"),
        **dict.fromkeys("″”“", '"'),
        **dict.fromkeys("′’‘´", "'"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("⋅∙•", "·"),
        **dict.fromkeys("\u200b\u200e\u200f\ufeff", ""),
        **{
            part: " " + unicodedata.normalize("NFKC", part).replace("⁄", "/")
            for part in "¼½¾⅓⅔⅛⅜⅝⅞"
        },
        **dict.fromkeys("⁄∕\\", "/"),
        "٫": ".",
    }
)


def normalise(text: str) -> str:
    """One spelling for each sign, and single spaces."""
    text = _SUPERSCRIPTS.sub(lambda match: "^" + match[0], text).translate(_LOOKALIKES)
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    return " ".join(text.replace("''", '"').replace("**", "^").split())


_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"(?:^| )per ", "/"),
        (r"(?:°|\bdeg(?:rees?)?) ?(C|F|K)(?:elsius|ahrenheit)?\b", r"°\1"),
        (r"\b(?:sq|square)\.? ?([a-z]+)", r"\1^2"),
        (r"\b(?:cu|cubic)\.? ([a-z]+)", r"\1^3"),
        (r"\b(short|long|metric)[ -]tons?\b", r"\1ton"),
        (r"\br\.p\.m\b", "rpm"),
        (r"^(?:millions?|mio)\b\.?(?: of\b)?|^(?-i:M)(?=revs?$)", "10^6 "),
        (r"\b(pound|kilogram|tonne)s?[ -]force\b", r"\1"),
    )
]
_SCALE = re.compile(r"[x×*]? ?(?:10 ?\^ ?|1e|10(?=-))([-+]?\d{1,2})(?!\d) ?", re.IGNORECASE)
_WORD = re.compile(r"""(°?[^\W\d]+|[°"'%#])(?: ?\^ ?(-?[1-46])|(-[1-4]|[2-46]))?(?!\d)""")
_CALENDAR = re.compile(r"(?:year|yr|month|week|day)s?", re.IGNORECASE)
_BETWEEN = re.compile(r"(?:[ ·*×.()-]|(?<= )x(?= ))*")


@lru_cache(maxsize=4096)
def readings(text: str) -> tuple[tuple[int, Unit], ...]:
    """Every unit that the text may mean, the most literal first, each with its cost."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"{quoted(text)} is too long to be a unit")
    rest = normalise(text)
    for pattern, replacement in _REWRITES:
        rest = pattern.sub(replacement, rest)
    scale = _SCALE.match(rest)
    decades = int(scale[1]) if scale else 0
    words = _words(re.sub(r"^1 ?(?=/)", "", rest[scale.end() if scale else 0 :]), text)
    if not words and not scale:
        raise InputError(f"{quoted(text)} is not a unit")
    found = []
    for choice in product(*(meanings(word) for word, _ in words)):
        # In kNm2 the exponent belongs to the last atom alone.
        powers = [
            (atom, power if atom is atoms[-1] else (1 if power > 0 else -1))
            for (_, atoms), (_, power) in zip(choice, words, strict=True)
            for atom in atoms
        ]
        found.append((sum(cost for cost, _ in choice), compose(powers, decades)))
    return tuple(sorted(found, key=lambda reading: reading[0]))


def _words(text: str, typed: str) -> list[tuple[str, int]]:
    """Each word with its power. All that follows a stroke divides."""
    words: list[tuple[str, int]] = []
    for index, part in enumerate(text.split("/")):
        position, before = 0, len(words)
        while (position := _BETWEEN.match(part, position).end()) < len(part):  # type: ignore[union-attr]
            match = _WORD.match(part, position)
            if not match or len(words) == _MAX_WORDS:
                raise InputError(
                    f"{quoted(typed)} is not a unit; write one such as mm, kN·m or N/mm²"
                )
            if _CALENDAR.fullmatch(match[1]):
                raise InputError(
                    f"{quoted(match[1])} does not say how long it runs; give that in hours, as "
                    "2000 h for a year of one shift, or 8760 h for a year without a stop"
                )
            if not meanings(match[1]):
                raise InputError(f"{quoted(match[1])} is not a known unit; check its spelling")
            power = int(match[2] or match[3] or 1)
            words.append((match[1], -power if index else power))
            position = match.end()
        if index and len(words) == before:
            raise InputError(f"{quoted(typed)} is not a unit: a unit is missing after '/'")
    return words


def compose(powers: Sequence[tuple[Atom, int]], decades: int = 0) -> Unit:
    def written(sign: int) -> list[str]:
        return [
            atom.symbol + (superscript(abs(power)) if abs(power) > 1 else "")
            for atom, power in powers
            if power * sign > 0
        ]

    above, below = "·".join(written(1)), written(-1)
    if decades:
        above = f"10{superscript(decades)} {above}".strip()
    text = "/".join([above or "1", *below]) if below else above
    dimensions = Dimensions(*(sum(a.dimensions[i] * p for a, p in powers) for i in range(6)))
    by_force = sorted(powers, key=lambda power: -abs(power[0].dimensions.force))
    system = next((atom.system for atom, _ in by_force if atom.system), "")
    factor = math.prod(atom.factor**power for atom, power in powers) * 10.0**decades
    return Unit(text, factor, dimensions, system, tuple(powers))


def fit(text: str, dimensions: Sequence[Dimensions]) -> tuple[int, Unit] | None:
    """The most literal reading with one of these dimensions, and its cost."""
    found = [(cost, unit) for cost, unit in readings(text) if unit.dimensions in dimensions]
    if not found:
        return _as_speed(text) if KINDS["speed"].dimensions in dimensions else None
    cost, best = found[0]
    for other_cost, other in found:
        if other_cost == cost and not math.isclose(other.factor, best.factor):
            raise InputError(
                f"{quoted(text)} could mean {_spelt(best)} or {_spelt(other)}; write which"
            )
    return cost, best


def _spelt(unit: Unit) -> str:
    return (
        unit.text.replace("ton_US", "short ton")
        if unit.system != "tonne"
        else f"{unit.text} (metric tonne)"
    )


def _as_speed(text: str) -> tuple[int, Unit] | None:
    """1/min on a nameplate is always rpm; 1/s is used both ways."""
    unit = readings(text)[0][1]
    if unit.text == "1/s":
        raise InputError(
            f"{quoted(text)} could mean Hz (revolutions per second) or rad/s; write which"
        )
    return readings("rpm")[0] if unit.text == "1/min" else None


@lru_cache(maxsize=4096)
def parse_unit(text: str, *kinds: str) -> Unit:
    """The unit, of one of these kinds of quantity if any are given."""
    if not text.strip() and "ratio" in kinds:
        return NO_UNIT
    literal = readings(text)[0][1]
    found = fit(text, [KINDS[kind].dimensions for kind in kinds] or [literal.dimensions])
    if found is None:
        noun = next(
            (kind.noun for kind in KINDS.values() if kind.dimensions == literal.dimensions), ""
        )
        wanted = KINDS[kinds[0]]
        remedy = " or ".join(dict.fromkeys(wanted.shown[:2])) or "a plain number"
        actual = f"is a unit of {noun}, not of" if noun else "is not a unit of"
        raise InputError(f"{quoted(text)} {actual} {wanted.noun}; use one such as {remedy}")
    return found[1]
