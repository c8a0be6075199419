"""torsion-xl confirm, and the Read as table that it writes."""

import io
import json
import re
from math import pi

import openpyxl
import pytest
from pytest import approx

from office import stored
from samples import ROOT, bytes_of, calc, job, schema_faults, workbook
from torsion_xl.files.xlsx.markup import unpacked

SHEET = "Name,Drehmoment [N·m],Stoss,Diameter [mm],Allowable shear [MPa]\nA,1000,1.6,50,60\n"
TAU = 16e3 / (pi * 0.05**3)


@pytest.fixture(params=["a.csv", "a.xlsx"])
def path(request, tmp_path):
    path = tmp_path / request.param
    path.write_bytes(bytes_of(SHEET if path.suffix == ".csv" else workbook(SHEET)))
    return path


def calculated(run, path):
    return json.loads(run("calc", path, "--json")[1])["calcs"][0]


def states(found):
    return {each["typed"]: each["state"] for each in found["readings"]}


def test_yes_takes_the_proposals_and_leaves_the_questions(run, path):
    typed = path.read_bytes()
    status, output, _ = run("confirm", path, "--yes", "--strict")
    found = calculated(run, path.with_stem("a confirmed"))
    assert (status, "'Drehmoment [N·m]' means Torque" in output, path.read_bytes()) == (
        1,
        True,
        typed,
    )
    assert (states(found)["Drehmoment [N·m]"], states(found)["Stoss"]) == ("read", "asked")


def test_numbered_choices_are_asked_once(run, path, monkeypatch):
    choice = job(SHEET).questions[1].choices.index("Service factor") + 1
    monkeypatch.setattr("sys.stdin", io.StringIO(f"\n99\n{choice}\n"))
    _, output, _ = run("confirm", path, "--in-place")
    found, once = calculated(run, path), path.read_bytes()
    assert ("  1  Torque" in output, "no choice 99" in output) == (True, True)
    assert (found["verdict"], found["rows"][0]["tau_max"]) == ("FAIL", approx(1.6 * TAU))
    assert "nothing to confirm" in run("confirm", path, "--in-place")[1]
    assert path.read_bytes() == once


def test_with_nobody_to_answer_nothing_is_accepted(run, path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(""))
    assert "no file was written" in run("confirm", path)[1]
    assert list(path.parent.iterdir()) == [path]


def test_the_input_is_never_replaced_unasked(run, path):
    status, _, message = run("confirm", path, "--yes", "-o", path)
    assert (status, "is the input" in message) == (2, True)


def test_later_answers_join_the_same_table_and_fill_heeds_them(run, path, monkeypatch):
    run("confirm", path, "--yes", "--in-place")
    monkeypatch.setattr("sys.stdin", io.StringIO("remark\n"))
    run("confirm", path, "--in-place")
    assert run("fill", path, "--in-place", "--strict")[0] == 0
    cells = path.read_text("utf-8") if path.suffix == ".csv" else str(stored(path.read_bytes()))
    assert (cells.count("Typed"), calculated(run, path)["verdict"]) == (1, "PASS")


def test_a_workbook_gains_one_valid_sheet_and_loses_nothing(tmp_path):
    book = workbook(SHEET)
    book.active["B1"], book.active["B1"].data_type = "=Drehmoment [N·m]", "s"
    before = bytes_of(book)
    job(before).confirmed().write_confirmed(tmp_path / "b.xlsx")
    after = (tmp_path / "b.xlsx").read_bytes()
    sheet = openpyxl.load_workbook(io.BytesIO(after))["Read as"]
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [
        ("=Drehmoment [N·m]", "s"),
        ("Torque", "s"),
    ]
    new_faults = set(schema_faults(after, tmp_path)) - set(schema_faults(before, tmp_path))
    assert [fault for fault in new_faults if "inline-string" not in fault] == []
    part = "xl/worksheets/sheet1.xml"
    assert unpacked(after)[part] == unpacked(before)[part]


def test_the_manuals_example(run, tmp_path, monkeypatch):
    page = (ROOT / "docs" / "reading.md").read_text("utf-8")
    sheet, shown = re.findall("```text\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stdin", io.StringIO("\n"))
    (tmp_path / "baler.csv").write_text(sheet)
    assert run("confirm", "baler.csv")[1].split() == shown.split()


def with_answers(sheet, *lines):
    return calc("\n".join([sheet, "", "Read as", "Typed,Means", *lines]))


def test_an_answer_outranks_our_vocabulary():
    sheet = "Torque,1 kN·m\nAußen,60 mm\nDiameter,50 mm\nAllowable shear,60 MPa"
    found = with_answers(sheet, "Außen,Diameter", "Diameter,Bore")
    assert (found["verdict"], found["rows"][0]["bore"]) == ("PASS", approx(0.05))
    assert with_answers(sheet, "Außen,remark", "Diameter,Boer")["verdict"] == "INCOMPLETE"


def test_titles_headers_and_words_in_another_language():
    sheet = (
        "Abschnitte\nLänge [m],Durchmesser [mm],Zulässig [MPa]\n1,50,40\n\nLasten\n"
        "Art,Ort [m],Wert [N·m]\nDrehmoment,1,1000\n\nLager\nOrt [m],Art\n0,fest"
    )
    answers = {
        "Abschnitte": "Segments",
        "Lasten": "Loads",
        "Lager": "Supports",
        "Länge": "Length",
        "Durchmesser": "Diameter",
        "Zulässig": "Allowable shear",
        "Art": "Type",
        "Ort": "At",
        "Wert": "Value",
        "Drehmoment": "torque",
        "fest": "fixed",
    }
    found = with_answers(sheet, *map(",".join, answers.items()))
    assert (found["verdict"], found["warnings"]) == ("FAIL", [])
    assert found["utilisation"] == approx(TAU / 40e6)


def test_an_answer_for_a_value_holds_for_that_value_alone():
    sheet = "Torque,1 kN·m\nDiameter,50 mm\nAllowable shear,60 MPa\nService factor,0.6"
    done = job(sheet)
    (question,) = done.questions
    assert (question.proposal, question.choices) == ("", ("1.6", "0.6"))
    assert [done.confirmed({question: each}).verdict for each in question.choices] == [
        "FAIL",
        "PASS",
    ]
    changed = with_answers(sheet.replace("0.6", "0.5"), "Service factor: 0.6,0.6")
    assert changed["verdict"] == "INCOMPLETE"


def test_a_row_that_is_added_under_the_answers_is_not_lost():
    assert (
        with_answers(SHEET, "Drehmoment,Torque", "Stoss,remark", "B,9000,1,50,60")["verdict"]
        != "PASS"
    )
