"""The four laws of reading, on random sheets. No name here is taken from the product's lists."""

import os
import re
from functools import cache
from itertools import count, islice

import pytest
from pytest import approx

from laws import changes
from laws.generator import Dice, random_sheet
from laws.sheet import as_csv
from samples import job as job_of
from torsion_xl.errors import FileError
from torsion_xl.files.grid import address, block_of

COUNT = int(os.environ.get("LAW_SHEETS", 30))
numbers = pytest.mark.parametrize("number", range(COUNT))
QUANTITIES = ("2400 N·m", "90 kW", "35 kN", "12 mm", "180 MPa", "3600 rpm", "4 kip·ft", "250 lbf")
DRESSES = ("{}", "±{}", "approx. {}", "{} at most", "up to {} when it starts", "~{}", "({})")
WORDS = ("fixed", "reversing", "S355", "34CrNiMo6", "IPE 300", "cantilever", "yes", "L/500")
SUBJECTS = ("Shaft {}", "{} of the shaft", "Quill {}", "Capstan {}", "{} (tail end)")
SYMBOLS = ("{} u", "{} (k1)", "{}, z2")
QUALIFIERS = (
    "Peak {}",
    "Nominal {}",
    "Extra {}",
    "{} per bolt",
    "Reversing {}",
    "Cold {}",
    "Upper {}",
)
# For each input: another name, and the factor that makes it worse.
AGAIN = {
    "allowable_shear": ("Shear stress permitted", 0.01),
    "allowable_stress": ("Admissible stress", 0.01),
    "allowable_twist": ("Twist not to exceed", 0.001),
    "safety_factor": ("Safety factor wanted", 100),
    "service_factor": ("Duty multiplier", 100),
    "torque": ("Torque when stalled", 100),
    "power": ("Installed motor output", 100),
    "diameter": ("Dia. at its least", 0.2),
    "udl": ("Uniform loading", 100),
    "point_load": ("Concentrated force", 100),
    "yield_stress": ("Proof strength", 0.01),
}


@cache
def passing_sheets():
    sheets = (changes.with_choices_typed(random_sheet(seed)) for seed in count())
    return list(islice((sheet for sheet in sheets if sheet.job().verdict == "PASS"), COUNT))


def verdict_of(lines):
    try:
        return job_of(as_csv(lines)).verdict
    except FileError:
        return "refused"


def made_up_name(dice):
    def word():
        return "".join(dice.choice("bdgkvz") + dice.choice("aeiou") for _ in range(3))

    return " ".join(word() for _ in range(dice.randint(1, 2))).capitalize()


def with_column(sheet, table, header, cells):
    """The sheet's lines, with a further column in one table. `cells` are by the row's number."""
    lines, addresses = sheet.grid()
    rows = {n: block_of(at)[0] for (own, n, _), at in addresses.items() if own == table}
    lines[rows[0] - 1].append(header)
    for number, line in rows.items():
        lines[line].append(cells.get(number, ""))
    return lines


@numbers
def test_stranger(number):
    sheet, dice = passing_sheets()[number], Dice(number)
    factor = 1.1 / max(check.utilisation for check in sheet.job().checks if check.counts)
    values = [
        *(dice.choice(DRESSES).format(dice.choice(QUANTITIES)) for _ in range(2)),
        dice.choice(WORDS),
        f"{dice.one(factor, 1 / factor):.6f}",
    ]
    # A further column of Combinations is a load case, and a drawn section has only its points.
    tables = [t for t in sheet.tables if sheet.rows(t) and t != "combinations"]
    for value in values:
        name = made_up_name(dice)
        lines = [dice.one([name, value], [f"{name}: {value}"]), *sheet.grid()[0]]
        assert verdict_of(lines) != "PASS", as_csv(lines)
        for table in dice.sample(tables, min(len(tables), 1)):
            lines = with_column(sheet, table, name, dict.fromkeys(range(99), value))
            assert verdict_of(lines) != "PASS", as_csv(lines)


def _typed_again(sheet):
    """Each sheet that also has a failing value of one input, under another name or elsewhere."""
    for table, number, key in (cell for cell in sheet.cells() if cell[2] in AGAIN and not cell[1]):
        name, factor = AGAIN[key]
        worse = changes.with_input_times(sheet, (table, number, key), factor)
        if worse is None or worse.job().verdict != "FAIL":
            continue
        (lines, addresses), column = worse.grid(), sheet.column(table, key)
        line, offset = block_of(addresses[table, number, key])[:2]
        if table == "labels":
            yield [[name, lines[line][offset]], *sheet.grid()[0]]
            yield [*sheet.grid()[0], [], [column.title, lines[line][offset]]]
            continue
        unit, value = lines[line - 1][offset].removeprefix(column.title), lines[line][offset]
        yield with_column(sheet, table, name + unit, {0: value})
        # A label is a default, and so no second value, while any row has an empty cell for it.
        is_full = all(key in row for row in sheet.rows(table))
        if is_full and table in ("segments", "schedule", "beams", "shafts"):
            yield [[column.title + unit, value], *sheet.grid()[0]]
            yield [[name + unit, value], *sheet.grid()[0]]


def test_twice():
    tried = 0
    for sheet in passing_sheets():
        for lines in _typed_again(sheet):
            assert verdict_of(lines) != "PASS", as_csv(lines)
            tried += 1
    assert tried >= 2 * COUNT


def utilisations(job):
    return sorted(check.utilisation for check in job.checks if check.counts)


def _renamed(sheet, dice):
    """Sheets with one name changed or one title gone, each with a pattern for that cell."""
    lines, addresses = sheet.grid()
    firsts = [cell for cell in sheet.cells() if not cell[1]]
    for table, number, key in dice.sample(firsts, min(len(firsts), 5)):
        line, offset = block_of(addresses[table, number, key])[:2]
        line, offset = (line, 0) if table == "labels" else (line - 1, offset)
        title = sheet.column(table, key).title
        if table == "combinations" or not sheet.column(table, key).kinds:
            continue  # a case is the user's own name, and a title block is only printed
        changed = [list(row) for row in lines]
        name = dice.choice(dice.one(SUBJECTS, SYMBOLS, QUALIFIERS)).format(title)
        changed[line][offset] = lines[line][offset].replace(title, name, 1)
        yield changed, rf"!{address(line, offset)}\b|{re.escape(name[:35])}"
    titles = [line for line, row in enumerate(lines) if len(row) == 1 and not lines[line - 1]]
    for line in dice.sample(titles, min(len(titles), 2)):
        if " " not in lines[line][0]:  # the title of a drawn section is its name too
            yield [[] if i == line else row for i, row in enumerate(lines)], rf"\D{line + 2}\b"


@numbers
def test_rename(number):
    sheet = changes.with_choices_typed(random_sheet(number))
    before = utilisations(sheet.job())
    changed = list(_renamed(sheet, Dice(number)))
    assert changed
    for lines, cell in changed:
        try:
            job = job_of(as_csv(lines))
        except FileError as error:
            assert "lacks" in str(error) or "we knew" in str(error)
            continue
        said = " ".join(map(str, [*job.problems, *job.analyses[0].left_out]))
        is_asked = re.search(cell, said) and job.verdict != "PASS"
        assert is_asked or utilisations(job) == approx(before), f"{said}\n{as_csv(lines)}"


def test_confirm():
    tried = 0
    for number in range(COUNT):
        sheet, dice = random_sheet(number), Dice(number)
        for table, _, key in sheet.cells():
            column = sheet.column(table, key)
            if column.kinds and table != "combinations" and dice.chance(0.2):
                sheet.names[table, key] = f"{column.title} as surveyed"
        try:
            job = sheet.job()
        except FileError:
            continue
        once = job.confirmed()
        assert utilisations(once) == approx(utilisations(job)), sheet
        assert [each for each in once.questions if each.proposal] == [], sheet
        assert once.confirmed() is once
        tried += once is not job
    assert tried >= COUNT // 2
