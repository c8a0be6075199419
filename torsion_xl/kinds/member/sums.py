"""Combinations that are written as sums, such as 1.2D + 1.6L."""

import re
from collections.abc import Sequence

from ...data.vocabulary import DEAD_WORDS, LIVE_WORDS
from ...errors import InputError, Problem, quoted
from ...tables.columns import OPEN, Column, required_column
from ...tables.rows import Design, Rows
from ...units.unit import NO_UNIT
from .cases import factor_key, has_word

_EUROCODE_LETTERS = {"g": DEAD_WORDS, "q": LIVE_WORDS}
_CASE = r"[^\W\d][^()+-]*"
# A factor above zero on a sum of plain cases, as 1.2(D+L).
_BRACKET = re.compile(
    rf"(?<![-−\d.])(?<![-−] )(\d+(?:\.\d+)?)\s*[*×·]?\s*\(({_CASE}(?:\+\s*{_CASE})+)\)"
)
_TERM_IN_A_NAME = re.compile(r"(?<![\d.,])([012][.,]\d+)\s*[*×·]?\s*([^\W\d]\w*)")
_LOOKS_LIKE_A_SUM = re.compile(r"\d\.\d+\s*[*×·]?\s*\(?[^\W\d].*\+")


def names_as_cases(design: Design) -> None:
    """Where no load has a Case, the combinations may give factors to the loads' names."""
    loads, rows = design.tables["loads"], design.tables["combinations"]
    names = list(filter(None, loads.texts.get("name", ())))
    if not names or any(loads.texts.get("case", ())):
        return
    sums = [*rows.texts.get("factors", ())]
    sums += filter(re.compile(r"\+|\d\.\d").search, rows.texts.get("name", ()))
    has_columns = any(factor_key(name) in rows.numbers for name in names)
    if has_columns or any(_terms_if_a_sum(text, names) for text in sums):
        column = required_column("case", design.spec.table("loads").columns)
        for row in (row for row in range(len(loads)) if loads.text(row, "name")):
            loads.put(row, column, loads.text(row, "name"), None, loads.position(row, "name"))


def read_factors(design: Design) -> list[Problem]:
    """Turns a combination that is written as a sum, 1.2D + 1.6L, into a factor for each case."""
    rows, problems = design.tables["combinations"], []
    cases = list(dict.fromkeys(filter(None, design.tables["loads"].texts.get("case", ()))))
    if "share" in rows.numbers and factor_key(rows.name_of("share")) in map(factor_key, cases):
        _share_as_a_case(rows)
    # In a table with no factors at all, the sums may stand as the names.
    has_factors = "factors" in rows.texts or any(key.startswith(OPEN) for key in rows.numbers)
    key = "factors" if has_factors else "name"
    for row, text in enumerate(rows.texts.get(key, ())):
        if not has_factors and re.fullmatch(r"\d+ [^+]+", text):  # as the stage 2 Drive
            continue
        try:
            for case, factor in _terms(text, cases).items() if text else ():
                column = Column(factor_key(case), case, ("ratio",), is_signed=True)
                if rows.number(row, column.key, factor) != factor:
                    raise InputError(f"{quoted(text)} disagrees with the column {case}; clear one")
                rows.put(row, column, factor, NO_UNIT, rows.position(row, key))
        except InputError as error:
            if has_factors or _LOOKS_LIKE_A_SUM.search(text):  # or else it is only a name
                problems.append(rows.problem(row, key, f"{rows.name_of(key)}: {error}"))
    if has_factors:
        _doubt_names(design, cases)
    return problems


def _share_as_a_case(rows: Rows) -> None:
    """A load case may be called Duty, Share or Running hours."""
    name, shares = rows.name_of("share"), rows.numbers.pop("share")
    column = Column(factor_key(name), name, ("ratio",), is_signed=True)
    for row, factor in enumerate(shares.tolist()):
        unit = rows.unit(row, "share")
        scale = unit.factor if unit and unit.is_of("time") else 1
        rows.put(row, column, factor / scale, NO_UNIT, rows.position(row, "share"))
    del rows.columns["share"]


def _terms(text: str, cases: Sequence[str]) -> dict[str, float]:
    def multiplied_out(match: re.Match[str]) -> str:
        return "+".join(f"{match[1]} {term.strip()}" for term in match[2].split("+"))

    found: dict[str, float] = {}
    text = _BRACKET.sub(multiplied_out, text.rpartition(":")[2])
    for term in filter(str.strip, re.split(r"\+|(?=[-−])", text)):
        parts = re.fullmatch(r"\s*([-−]?)\s*(\d+(?:\.\d+)?)?\s*(?:[*×·]|x\s)?\s*(\S.*?)\s*", term)
        name = parts[3].casefold() if parts else ""
        own = [case for case in cases if case.casefold() == name]
        own = own or [
            case for case in cases if name in (case[0].casefold(), f"{case[0].casefold()}l")
        ]
        if not own and name in _EUROCODE_LETTERS:
            own = [case for case in cases if has_word(case, _EUROCODE_LETTERS[name])]
        if not parts or len({case.casefold() for case in own}) != 1:
            remedy = f"write each term like 1.2 {cases[0]}" if cases else "give each load a Case"
            raise InputError(f"{quoted(term)} is not a factor and one load case; {remedy}")
        found[own[0]] = found.get(own[0], 0.0) + float(parts[2] or 1) * (-1 if parts[1] else 1)
    return found


def _terms_if_a_sum(text: str, cases: Sequence[str]) -> dict[str, float]:
    try:
        return _terms(text, cases)
    except InputError:
        return {}


def _doubt_names(design: Design, cases: Sequence[str]) -> None:
    """A name such as ULS 1.2D + 1.6L would be printed over the results of other factors."""
    rows = design.tables["combinations"]
    for row, name in enumerate(rows.texts.get("name", ())):
        terms = _TERM_IN_A_NAME.findall(name) if "+" in name else []
        if not terms and (alone := _TERM_IN_A_NAME.fullmatch(name)):
            terms = [] if alone[2].islower() else [alone.groups()]  # as the t of 1.5 t
        stated = (_terms_if_a_sum(f"{f.replace(',', '.')} {case}", cases) for f, case in terms)
        for case, factor in (pair for each in stated for pair in each.items()):
            if factor != abs(rows.number(row, factor_key(case), 0.0)):
                text = f"{quoted(name)} is not the factor that {case} is given; correct one of them"
                design.left_out.append(rows.omission(row, "name", text))
                break
