"""Finds the calls of worksheet functions in a formula's text."""

import re
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

_STRING = r'"(?:[^"]|"")*"'
_SHEET = r"'(?:[^']|'')*'"
# Excel saves a call as [1]!TAU_MAX(, or with the add-in's path or name, or with a prefix of its
# own.
_PATH = re.compile(
    rf"({_STRING})|(?:(?:{_SHEET}|\[\d+\]|[\w.-]+\.xlam?)!|_xll\.|_xludf\.)+(?=[A-Za-z_][\w.]*\()",
    re.IGNORECASE,
)
_TOKEN = re.compile(
    rf"{_STRING}|{_SHEET}|\[(?:[^\[\]]|\[[^\]]*\])*\]|\{{(?:{_STRING}|[^}}])*\}}|([A-Za-z_][\w.]*)?(\()|([,)])"
)


@dataclass(frozen=True)
class Call:
    name: str
    arguments: tuple[str, ...]
    text: str


def without_add_in_paths(formula: str, names: Container[str] | None = None) -> str:
    """Of every call, or just of these functions."""

    def strip(found: re.Match[str]) -> str:
        name = formula[found.end() :].partition("(")[0].upper()
        return "" if not found[1] and (names is None or name in names) else found[0]

    return _PATH.sub(strip, formula) if "!" in formula or "_x" in formula else formula


def calls_in(formula: str) -> Iterator[Call]:
    """Inner calls come first."""
    open_calls: list[tuple[str, list[int]]] = []
    for token in _TOKEN.finditer(formula):
        if token[2]:
            open_calls.append(((token[1] or "").upper(), [token.end()]))
        elif token[3] and open_calls:
            open_calls[-1][1].append(token.end())
            if token[3] == ")":
                name, cuts = open_calls.pop()
                arguments = tuple(formula[a : b - 1].strip() for a, b in pairwise(cuts))
                yield Call(name, arguments, formula[cuts[0] - len(name) - 1 : cuts[-1]])


def literal_text(argument: str) -> str | None:
    return argument[1:-1].replace('""', '"') if re.fullmatch(_STRING, argument) else None


def links_in(formulas: Iterable[str]) -> dict[str, str]:
    """For each function that Excel has linked to an add-in, what stands before its name."""
    found = (
        re.findall(r"(\[\d+\]!)([A-Z_][A-Z\d_]*)\(", text) for text in formulas if "]!" in text
    )
    return {name: link for each in found for link, name in each}


def linked(formula: str, links: Mapping[str, str]) -> str:
    """With its bare calls linked as those in `links` are."""

    def link(found: re.Match[str]) -> str:
        return links.get(found[1], "") + found[0] if found[1] else found[0]

    return re.sub(rf"{_STRING}|(?<![\w.!])([A-Z_][A-Z\d_]*)\(", link, formula) if links else formula
