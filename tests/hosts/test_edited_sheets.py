"""Sheets are edited in LibreOffice, and the screen must show PASS only where `calc` does.

EDITED_SHEETS=20 runs that many series of edits on each, where CI runs one.
"""

import io
import os
from pathlib import Path
from random import Random

import openpyxl
import pytest

from office import stored
from samples import job, workbook
from torsion_xl.errors import FileError
from torsion_xl.files.grid import address, column_letters
from torsion_xl.kinds import TEMPLATES
from torsion_xl.output.fill.book import fill
from torsion_xl.output.templates import as_workbook

LABELS = [("Service factor", 9), ("Kt", 9), ("Impact", "50 %"), ("Allowable twist", "0.001 deg")]
KINDS = ["schedule", "beams", "sections", "shaft", "beam", "gears", "cases", "machine shaft"]


class Screen:
    def __init__(self, office, data, path):
        self.office, self.path = office, path
        office.load(data)
        self.name = office.sheets[0]

    def do(self, action, *arguments):
        self.office.ask(action, self.name, *arguments)
        self.name = arguments[0] if action == "rename" else self.name

    def rows(self):
        return self.office.ask("values", self.name)

    def find(self, text):
        return next(
            (i, j)
            for i, row in enumerate(self.rows())
            for j, cell in enumerate(row)
            if str(cell).startswith(text)
        )

    def shown(self):
        """By line, the verdicts that are not marked as out of date. A block's is under None."""
        found, column = {}, None
        for line, row in enumerate(self.rows()):
            is_marked = any(str(cell).startswith("OUT OF DATE") for cell in row)
            if "Overall result" in row[:-1] and not is_marked:
                found[None] = row[row.index("Overall result") + 1]
            if column is not None and row[column] and not is_marked:
                found[line] = row[column]
            column = row.index("Verdict") if "Verdict" in row and column is None else column
        return found

    def saved(self):
        self.office.ask("save", self.path.as_uri())
        return self.path.read_bytes()

    def calculated(self):
        try:
            analysis = job(self.saved()).analyses[0]
        except FileError:
            return {}
        rows = analysis.design.filled_rows
        each = zip(rows.lines, analysis.verdicts, strict=False) if rows is not None else ()
        return {None: analysis.verdict, **dict(each)}

    def wrong_passes(self):
        found = self.calculated()
        return [at for at, word in self.shown().items() if word == "PASS" != found.get(at)]


def opened(office, tmp_path, kind, live=True):
    data = as_workbook([TEMPLATES[kind]], live=live)
    if not live:
        done = job(data)
        data = fill(done.book, done.analyses).data
    return Screen(office, data, tmp_path / "edited.xlsx")


def random_edit(dice, rows, inputs):
    """A list of steps. `inputs` is how many columns hold them."""
    cells = [
        (i, j) for i, row in enumerate(rows) for j, cell in enumerate(row[:inputs]) if cell != ""
    ]
    cells = [cell for cell in cells if cell[0] > 8]
    numbers = [(i, j) for i, j in cells if isinstance(rows[i][j], float)]
    headers = [(i, j) for i, j in cells if "[" in str(rows[i][j])]
    (i, j), (k, m), (top, left) = dice.choice(numbers), dice.choice(numbers), dice.choice(headers)
    here, width, (name, value) = address(i, j), len(rows[0]), dice.choice(LABELS)
    title, unit = rows[top][left].rstrip("]").split(" [")
    other = {"m": "mm", "mm": "m", "kW": "MW", "N·m": "kN·m", "MPa": "kPa"}.get(unit, "in")
    line = dice.choice([len(rows) + 1, len(rows) + 60])

    def label(line, column):
        return [["type", address(line, column), name], ["type", address(line, column + 1), value]]

    def column(at):
        return [["type", address(top, at), "Kt"], ["type", address(top + 1, at), 9]]

    return dice.choice(
        [
            [["type", here, rows[i][j] * dice.choice([0.02, 50])]],
            [["type", here, f"={rows[i][j]}*{dice.choice([0.02, 50])}"]],
            [["type", address(i, dice.randrange(inputs)), 99999]],
            [["type", address(top, left), f"{title} [{other}]"]],
            [["type", address(top, left), dice.choice(["Bore [mm]", "Old value"])]],
            label(line, 0),
            label(dice.choice([0, 5, line]), width + 2),
            [["insert", "A9", "ROWS"], *label(8, 0)],
            [["insert", address(0, at := dice.randrange(width)), "COLUMNS"], *column(at)],
            column(width),
            [["clear", here]],
            [["insert", here, dice.choice(["DOWN", "RIGHT", "ROWS"])]],
            [["delete", here, dice.choice(["UP", "LEFT", "ROWS", "COLUMNS"])]],
            [["sort", f"A{top + 2}:{column_letters(width - 1)}{top + 4}", left]],
            [["sort", f"{here}:{address(i + 2, j)}", 0]],
            [["paste", address(k, m), here, dice.random() < 0.5]],
            [["paste", f"A{k + 1}:{column_letters(inputs - 1)}{k + 1}", f"A{i + 2}"]],
            [["rename", f"Rev {dice.randrange(99)}'s sheet"], ["type", here, 1e9]],
        ]
    )


@pytest.mark.parametrize("seed", range(int(os.environ.get("EDITED_SHEETS", "1"))))
@pytest.mark.parametrize("live", [True, False], ids=["live", "filled"])
@pytest.mark.parametrize("kind", KINDS)
def test_no_edit_leaves_a_wrong_pass(kind, live, seed, office, tmp_path):
    dice = Random(f"{kind}{live}{seed}")
    inputs = max(map(len, job(as_workbook([TEMPLATES[kind]])).book.grids[0].rows))
    for _ in range(3):
        screen, steps = opened(office, tmp_path, kind, live), []
        assert set(screen.shown().values()) == {"PASS"}
        for _ in range(2):
            steps += (edit := random_edit(dice, screen.rows(), inputs))
            for step in edit:
                screen.do(*step)
            assert not screen.wrong_passes(), steps
            if "PASS" not in screen.shown().values():
                break


@pytest.mark.parametrize("live", [True, False], ids=["live", "filled"])
@pytest.mark.parametrize(
    ("entries", "verdict"),
    [
        ({"A40": "Service factor", "B40": 9}, "FAIL"),
        ({"AD11": "Kt", "AD12": 9}, "FAIL"),
        ({"C11": "Power [MW]"}, "FAIL"),
        ({"B12": 5}, "ERROR"),
        ({"AD3": "Service factor", "AE3": "=3*3"}, "ERROR"),
    ],
)
def test_the_first_shaft_of_a_new_schedule(entries, verdict, live, office, tmp_path):
    screen = opened(office, tmp_path, "schedule", live)
    for cell, entry in entries.items():
        screen.do("type", cell, entry)
    assert screen.shown().get(11) == (verdict if live else None)


@pytest.mark.parametrize("kind", ["schedule", "beam"])
@pytest.mark.parametrize("live", [True, False], ids=["live", "filled"])
def test_signing_and_saving_change_nothing(kind, live, office, tmp_path):
    screen = opened(office, tmp_path, kind, live)
    screen.do("type", "B7", "The checker")
    assert set(screen.shown().values()) == {"PASS"}
    done = job(screen.saved())
    again = fill(done.book, done.analyses, live)
    assert (done.warnings, done.set_aside, again.notes) == ([], [], [])
    words = list(stored(again.data).values())
    assert words.count("Verdict") + words.count("Overall result") == 1
    assert set(Screen(office, again.data, screen.path).shown().values()) == {"PASS"}


@pytest.mark.parametrize("live", [True, False], ids=["live", "filled"])
def test_a_summary_of_the_results_makes_no_circle(live, office, tmp_path):
    book = workbook("Passed,\nName,Torque [N·m],Diameter [mm],Allowable shear [MPa]\nA,100,50,60")
    book.active["B3"] = "=50*2"
    screen = Screen(office, fill_of(book_saved(office, book, tmp_path), live), tmp_path / "a.xlsx")
    verdicts, last = (column_letters(screen.find(text)[1]) for text in ("Verdict", "Message"))
    screen.do("type", "B1", f'=COUNTIF({verdicts}3:{last}9;"PASS")')
    screen = Screen(office, fill_of(screen.saved(), live), screen.path)
    assert (screen.shown(), screen.rows()[0][1]) == ({2: "PASS"}, 1)
    screen.do("type", "B3", "=50*200")
    assert screen.shown() == ({2: "FAIL"} if live else {})


def fill_of(data, live):
    done = job(data)
    return fill(done.book, done.analyses, live).data


def book_saved(office, book, tmp_path):
    book.save(path := tmp_path / "typed.xlsx")
    return Screen(office, path.read_bytes(), path).saved()


@pytest.mark.parametrize(
    ("name", "live"), [("Materials", True), ("material data ", True), ("Materials", False)]
)
def test_a_sheet_of_materials_that_is_added_later(name, live, office, tmp_path):
    screen = opened(office, tmp_path, "beams", live)
    assert set(screen.shown().values()) == {"PASS"}
    office.ask("add_sheet", name)
    table = {"A1": "Name", "B1": "E [GPa]", "C1": "Yield [MPa]", "A2": "S355", "B2": 210, "C2": 35}
    for cell, entry in table.items():
        office.type(cell, entry, name)
    assert "FAIL" in screen.shown().values() if live else not screen.shown()
    assert screen.shown().items() <= screen.calculated().items()


@pytest.mark.parametrize("live", [True, False])
def test_a_sheet_of_answers_that_is_added_later(live, office, tmp_path):
    screen = opened(office, tmp_path, "beams", live)
    assert set(screen.shown().values()) == {"PASS"}
    sheets = {
        "Grades": {"A1": "Name", "B1": "Yield [MPa]", "A2": "S355", "B2": 35},
        "Read as": {"A1": "Typed", "B1": "Means", "A2": "Grades", "B2": "Materials"},
    }
    for name, cells in sheets.items():
        office.ask("add_sheet", name)
        for cell, entry in cells.items():
            office.type(cell, entry, name)
    assert "FAIL" in screen.shown().values() if live else not screen.shown()
    assert screen.shown().items() <= screen.calculated().items()


def test_a_result_follows_the_unit_in_its_header(office, tmp_path):
    screen = opened(office, tmp_path, "schedule")
    line, column = screen.find("Max shear stress")
    before = screen.rows()[line + 1][column]
    screen.do("type", address(line, column), "Max shear stress [kPa]")
    assert screen.rows()[line + 1][column] == pytest.approx(1000 * before)
    screen.do("type", "F11", "Diameter [cm]")
    assert screen.rows()[line + 1][column] == pytest.approx(before)


def test_no_failing_check_is_hidden_under_the_block(office, tmp_path):
    screen = opened(office, tmp_path, "machine shaft")
    line = [row[0] for row in screen.rows()].index("Fatigue safety")
    screen.do("type", address(line, 1), 900)
    screen.do("delete", "A8", "ROWS")
    failing = sum(check.verdict == "FAIL" for check in job(screen.saved()).checks)
    listed = sum(row.count("FAIL") for row in screen.rows()[6:])
    assert failing > listed == 8
    assert f" more, {failing - listed} with FAIL" in str(screen.rows())


@pytest.mark.parametrize("is_saved_again", [False, True])
@pytest.mark.parametrize("kind", ["schedule", "beam"])
def test_a_live_sheet_of_an_older_release_is_brought_up_to_date(
    kind, is_saved_again, office, tmp_path
):
    data = (Path(__file__).parent / "made_by_0.2.0" / f"{kind}.xlsx").read_bytes()
    old = Screen(office, data, tmp_path / "old.xlsx")
    assert set(old.shown().values()) == {"PASS"}
    done = job(old.saved() if is_saved_again else data)
    new = fill(done.book, done.analyses, live=True)
    words = list(stored(new.data).values())
    assert (new.notes, words.count("Verdict") + words.count("Overall result")) == ([], 1)
    assert job(new.data).as_json() == done.as_json()
    screen = Screen(office, new.data, old.path)
    assert set(screen.shown().values()) == {"PASS"}
    before = office.cells()
    screen.do("type", "A200", "Service factor")
    screen.do("type", "B200", 90)
    assert ("FAIL" in screen.shown().values(), screen.wrong_passes()) == (True, [])
    assert kind != "beam" or office.cells()["Chart points", "B9"] != before["Chart points", "B9"]


@pytest.mark.parametrize("kind", ["schedule", "beam"])
def test_a_stored_verdict_that_differs_is_named(kind, office, tmp_path):
    screen = opened(office, tmp_path, kind, live=False)
    screen.do("type", "A90", "Service factor")
    screen.do("type", "B90", 90)
    done = job(screen.saved())
    assert "shows PASS where the verdict is FAIL" in str(done.report().calculations[0].warnings)
    assert "shows PASS" in str(done.warnings)
    assert "shows PASS" not in str(stored(fill_of(screen.saved(), None)))


def test_a_row_that_rests_on_a_number_format_holds_values(office, tmp_path):
    rows = "\n".join(f"{name},1000,50,1.1,60" for name in "ABC")
    book = workbook(f"Name,Torque,Diameter [mm],Kt,Allowable shear [MPa]\n{rows}")
    book.active["B2"], book.active["B4"] = "1 kN·m", "2 kN·m"
    book.active["B3"].number_format = '0 "N·m"'
    done = job(book)
    new = fill(done.book, done.analyses, live=True)
    assert "1 rows, from row 3, hold values" in new.notes[0]
    screen = Screen(office, new.data, tmp_path / "mixed.xlsx")
    assert screen.shown() == {1: "PASS", 2: "PASS", 3: "FAIL"}
    screen.do("type", "D2", 9)
    screen.do("type", "D3", 9)
    assert screen.shown() == {1: "FAIL", 3: "FAIL"}


@pytest.mark.parametrize(
    ("kind", "live", "entries"),
    [
        ("schedule", True, {"AD3": '="Service factor"', "AE3": 9}),
        ("schedule", True, {"AD11": '="Kt"', "AD12": 9, "AD13": 9, "AD14": 9}),
        ("shaft", True, {"AD3": '="Service factor"', "AE3": "=9"}),
        ("schedule", False, {"O12": 1, "O13": 1, "O14": 1}),  # over the stresses
    ],
)
def test_what_cannot_be_read_leaves_no_pass(kind, live, entries, office, tmp_path):
    screen = opened(office, tmp_path, kind, live)
    for cell, entry in entries.items():
        screen.do("type", cell, entry)
    assert "PASS" not in screen.shown().values()


def test_a_cleared_result_does_not_hide_a_new_input(office, tmp_path):
    screen = opened(office, tmp_path, "shaft", live=False)
    line, column = screen.find("Overall result")
    screen.do("clear", address(line + 3, column))
    screen.do("type", "A60", "Service factor = 9")
    assert screen.shown() == {}


@pytest.mark.parametrize("has_own_results", [False, True])
def test_a_second_table_in_other_units(has_own_results):
    header = "Name,Torque [{}],Diameter [{}],Allowable shear [{}]"
    header += ",Max shear stress [{}]" * has_own_results
    first, second = (
        header.format("N·m", "mm", *["MPa"] * 2),
        header.format("lb·in", "in", *["psi"] * 2),
    )
    once = fill_of(workbook(f"{first}\nA,100,50,60\n\n{second}\nB,8000,2,9000"), None)
    assert (job(once).verdict, job(once).warnings) == ("PASS", [])
    assert stored(fill_of(once, None)) == stored(once)
    assert not has_own_results or ("Shafts", "E5") not in stored(once)  # so never MPa under psi


@pytest.mark.parametrize("kind", ["beams", "beam"])
@pytest.mark.parametrize("edit", [("type", "C2", 35), ("rename", "Old")])
def test_filled_values_watch_their_sheet_of_materials(kind, edit, office, tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(as_workbook([TEMPLATES[kind]])))
    sheet = book.create_sheet("Materials")
    for row in (("Name", "E [GPa]", "Yield [MPa]"), ("S355", 210, 355)):
        sheet.append(row)
    screen = Screen(office, fill_of(book, None), tmp_path / "edited.xlsx")
    assert set(screen.shown().values()) == {"PASS"}
    office.ask(edit[0], "Materials", *edit[1:])
    office.type("B7", "The checker")
    assert screen.shown() == {}
