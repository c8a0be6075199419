"""A report as a PDF, with typeset equations and vector figures."""

import base64
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.resources import files
from itertools import pairwise
from math import ceil

from .. import palette
from ..calculation.figures import Diagrams
from ..calculation.model import Block, Calculation, Notes, Verdict
from ..calculation.tables import NOTHING, Amount, Cell, Notation, Outcome, Table, Utilisation
from ..calculation.verdict import FAIL, verdict_of
from ..calculation.working import Heading, Step
from ..errors import FileError
from ..notation.typeset import Typeset, string, symbol
from ..notation.writer import ATOM, SUM
from .document import Report
from .figures import draw
from .figures.canvas import Canvas
from .figures.plots import draw_diagram
from .last_page import parts_to_tighten
from .pairs import Pair, in_pairs
from .steps import has_numbers, is_restatement, substitution
from .text import Column, arranged, lines_of, shortened, width_of
from .typesetter import svg_image, to_pdf, values_labelled

MOST_ROWS = 20_000  # of one table
_MOST_AS_CELLS = 150  # rows; a longer table is set in runs of lines, which takes far less memory
_RUN = 50
_MOST_TRIED = 10  # calculations; to count their pages takes as long as to make the PDF
_IN_A_PAIR = 508  # points for twelve columns, which leaves a gap between the two tables


def as_pdf(report: Report) -> bytes:
    tables = (
        block for each in report.calculations for block in each.blocks() if isinstance(block, Table)
    )
    longest = max((len(table.rows) for table in tables), default=0)
    if longest > MOST_ROWS:
        raise FileError(
            f"a PDF holds at most {MOST_ROWS:,} rows of a table, and this has {longest:,}; use "
            "--brief or 'fill', or split the sheet"
        )
    template = files(__package__).joinpath("calculation.typ").read_text(encoding="utf-8")
    opening, parts = f"{_facts(report)}\n{template}", []
    for index, calculation in enumerate(report.calculations):
        calls = list(_all_calls(calculation))
        if not index and len(report.calculations) > 1:
            heading, table = _contents(report)
            calls = [heading, *([] if report.is_brief else [table]), *calls]
        parts.append((report.page_head(calculation), [f"[#metadata(0) <c{index}>]", *calls]))

    def source(tight: frozenset[int]) -> str:
        sheets = (_sheets(*part, is_tight=index in tight) for index, part in enumerate(parts))
        return "\n".join([opening, *sheets])

    def lengths(tight: frozenset[int]) -> list[float]:
        ends = values_labelled(source(tight), "end")
        return [end - ceil(before) for before, end in pairwise([0, *ends])]

    is_small = longest <= _MOST_AS_CELLS
    is_tried = is_small and len(parts) <= _MOST_TRIED
    return to_pdf(source(parts_to_tighten(lengths) if is_tried else frozenset()), is_small)


def _text(text: str, limit: int = 300) -> str:
    """A very long word gets places to break, or it would run over its neighbours."""
    text = re.sub(r"\S{19,}", lambda word: "\u200b".join(word[0]), shortened(text, limit))
    return string(re.sub(r"\bx = \S+(?: to \S+)? \w+", lambda at: at[0].replace(" ", "\xa0"), text))


def _array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item},' for item in items)})"


def _facts(report: Report) -> str:
    logo = "none"
    if report.logo:
        height = min(17.0, 110 / report.logo.aspect)
        size = f'width="{height * report.logo.aspect:.2f}" height="{height:.2f}"'
        data = base64.b64encode(report.logo.png).decode()
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}><image {size} '
            f'href="data:image/png;base64,{data}"/></svg>'
        )
        logo = f"{svg_image(svg).removesuffix(')')}, height: {height:.2f}pt)"
    colours = {
        "ink": palette.INK,
        "grey": palette.GREY,
        "rule": palette.RULE,
        "shade": palette.SHADE,
        "navy": palette.NAVY,
        "amber": palette.AMBER,
        "sky": palette.BAR,
    }
    verdicts = (
        f'{word}: (rgb("{text}"), rgb("{fill}"))' for word, (text, fill) in palette.VERDICTS.items()
    )
    facts = {
        **{name: f'rgb("{colour}")' for name, colour in colours.items()},
        "verdicts": _array(verdicts),
        "paper": string("us-letter" if report.is_letter else "a4"),
        "paper-width": "8.5in" if report.is_letter else "210mm",
        "imprint": string(report.imprint),
        "logo": logo,
    }
    lines = [f"#let {name} = {value}" for name, value in facts.items()]
    return "\n".join(
        [*lines, f"#set document(title: {_text(report.title_block()['title'])}, date: none)"]
    )


def _sheets(block: Mapping[str, str], calls: Iterable[str], is_tight: bool) -> str:
    rows = (
        (("project", 370), ("job", 85)),
        (("title", 370), ("revision", 70)),
        (("prepared_by", 90), ("checked_by", 200), ("date", 85)),
    )
    lines = sum(max(lines_of(block[key], width, 9) for key, width in row) for row in rows)
    fields = _array(f"{key}: {_text(value)}" for key, value in block.items())
    body = "let (data-table, step, figures) = tight\n" * is_tight + "\n".join(calls)
    return f"#sheets({fields}, {68 + 10 * lines}pt, {{\n{body}\n}})"


def _contents(report: Report) -> list[str]:
    cells = []
    for index, calculation in enumerate(report.calculations):
        governing = calculation.governing
        cells += [
            f"link(<c{index}>, {_text(calculation.name)})",
            _text(report.title_block(calculation)["title"]),
            string(str(governing[1]) if governing else NOTHING),
            f"word({string(calculation.verdict)})",
            f"context counter(page).at(<c{index}>).first()",
        ]
    overall = f"Overall result of the {len(report.calculations)} calculations: {report.verdict}"
    heads = _array(map(string, ("Calculation", "Title", "Utilisation", "Result", "Sheet")))
    return [
        f"heading({string(overall)})",
        f"data-table((3, 5, 1, 2, 1), (left, left, right, center, right), {heads}, "
        f"{_array(cells)})",
    ]


def _verdict(verdict: str, governing: tuple[str, Amount] | None) -> str:
    case, ratio = governing or (NOTHING, NOTHING)
    return f"verdict-box({string(verdict)}, {string(str(ratio))}, {_text(case)})"


def _all_calls(calculation: Calculation) -> Iterator[str]:
    for block in in_pairs(calculation.blocks(), gap=0):
        if isinstance(block, Pair):
            first, second = (
                "; ".join(_table(table, _IN_A_PAIR)) for table in (block.left, block.right)
            )
            yield f"side-by-side({block.offset * _IN_A_PAIR / 12}pt, {{{first}}}, {{{second}}})"
        else:
            yield from _calls(block, calculation)


def _calls(block: Block, calculation: Calculation) -> Iterator[str]:
    match block:
        case str():
            yield f"block(above: 6pt, sticky: true, par({_text(block, 1000)}))"
        case Heading():
            yield f"heading(level: {block.level}, {_text(block.text)})"
        case Notes():
            items = f"list(..{_array(_text(item, 1000) for item in block.items)})"
            yield f"text(size: 9pt, fill: {'amber' if block.is_warning else 'ink'}, {items})"
        case Verdict():
            yield _verdict(calculation.verdict, calculation.governing)
        case Table():
            yield from _table(block)
        case Step():
            yield _step(block)
        case Diagrams():
            yield from (_figures(draw_diagram(diagram)) for diagram in block.diagrams)
        case _:
            yield _figures(draw(block))


def _figures(*drawings: Canvas) -> str:
    return f"figures(..{_array(svg_image(drawing.svg()) for drawing in drawings)})"


def _table(table: Table, width: float = 520) -> Iterator[str]:
    def head(column: int) -> str:
        own, unit = table.heads[column], table.units[column]
        below = [f"${symbol(own.symbol)}$"] * bool(own.symbol) + [string(f"[{unit}]")] * bool(unit)
        second = ' + " " + '.join(f'text(weight: "regular", {part})' for part in below)
        return _text(own.title) + (f" + linebreak() + {second}" if below else "")

    def cell(value: Cell, column: int) -> str:
        if isinstance(value, Utilisation) and not table.title:
            return (
                f"bar({min(value.number, 1):.3f}, "
                f"{str(verdict_of(value.number) == FAIL).lower()}, {string(value.digits)})"
            )
        if isinstance(value, Notation):
            return f"${symbol(value.symbol)}$"
        return (
            f"word({string(str(value))})"
            if isinstance(value, Outcome)
            else _text(table.text(value, column))
        )

    def lines(run: Sequence[Sequence[Cell]], column: int) -> str:
        text = string(
            "\n".join(
                (shortened(table.text(row[column], column)) or " ").replace(" ", "\xa0")
                for row in run
            )
        )
        return f"coloured({text})" if isinstance(run[0][column], Outcome) else text

    def spaced(content: str, after_number: bool) -> str:
        return f"pad(left: 8pt, {content})" if after_number else content

    if table.title:
        yield f"heading(level: 2, outlined: false, {_text(table.title)})"
    for columns in arranged(table):
        spans, aligns = _array(str(c.span) for c in columns), _array(c.align for c in columns)
        heads = _array(spaced(head(c.index), c.is_indented) for c in columns)
        cells = _array(
            spaced(
                cell(run[0][c.index], c.index) if len(run) == 1 else lines(run, c.index),
                c.is_indented,
            )
            for run in _runs(table, columns)
            for c in columns
        )
        yield f"data-table({spans}, {aligns}, {heads}, {cells}, width: {width}pt)"
    if table.note:
        yield f"remark({_text(table.note, 1000)})"


def _runs(table: Table, columns: Sequence[Column]) -> Iterator[Sequence[Sequence[Cell]]]:
    """Rows that share a cell. The first rows, and any whose text must wrap, stand alone."""
    run: list[Sequence[Cell]] = []
    for index, row in enumerate(table.rows):
        texts = ((row[c.index], c.span) for c in columns)
        is_plain = all(
            not isinstance(cell, Notation)
            and not (
                isinstance(cell, str) and width_of(cell, 9.2) > span * 43 - 13 * (span > 1) - 5
            )
            for cell, span in texts
        )
        is_alone = len(table.rows) <= _MOST_AS_CELLS or index < 20 or not is_plain
        if run and (is_alone or len(run) == _RUN):
            yield run
            run = []
        if is_alone:
            yield [row]
        else:
            run.append(row)
    if run:
        yield run


def _step(step: Step) -> str:
    lines, breaks = [], False
    if step.body is not None and not is_restatement(step):
        symbols = Typeset(lambda term: (symbol(term.symbol), ATOM), " thin ")
        text, binding = symbols.write(step.body)
        breaks = binding == SUM
        numbers = Typeset(lambda term: _quoted(*substitution(step, term)), " times ")
        lines = [text, *[numbers.text(step.body)] * has_numbers(step)]
    result = string(str(step.result))
    result = f'#text(font: "Libertinus Serif", size: 9.5pt, weight: "bold", {result})'
    lines.append(f"{string(str(step.unconverted))} = {result}" if step.unconverted else result)
    lines = [f"$= {line}$" for line in lines]
    return (
        f"step({_text(step.term.label)}, {string(step.source)}, ${symbol(step.term.symbol)}$, "
        f"{_array(lines)}, {str(breaks).lower()})"
    )


def _quoted(text: str, binding: int) -> tuple[str, int]:
    return string(text), binding
