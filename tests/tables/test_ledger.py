"""Nothing that was typed can be lost on the way to a PASS."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from samples import calc, job, member
from torsion_xl.errors import FileError

GOOD = {
    "schedule": "Service factor,1.2\nAllowable twist,3 deg\n\nName,Torque [N·m],Length "
    "[m],Diameter [mm],Bore [mm],G [GPa],Kt,Allowable shear [MPa]\nA,500,1,50,30,80,1.5,60",
    "gears": "Torque,100 N·m\nAllowable twist,9 deg\n\nName,Length [m],Diameter [mm],Wall [mm],G "
    "[GPa],Allowable shear [MPa],Input teeth,Output teeth\nA,1,40,5,80,60,,20\nB,1,50,6,80,60,40,",
    "member": member(
        "Length [m],Diameter [mm],Bore [mm],Material,Allowable stress [MPa]\n1,70,30,C45,200",
        "Case,Type,At [m],Value,Unit,Plane,Offset "
        "[mm]\nA,force,0.5,3,kN,horizontal,50\nB,force,0.6,-2,kN,vertical,20",
        "At [m],Type,Stiffness [kN/mm]\n0,fixed,\n1,roller,2",
        "Allowable deflection,2 mm\nFatigue safety,1.5\nFinish,machined\nReliability,99 %",
        "Notches\nAt [m],Type,Kt,Kts\n0.1,other,1.6,1.3\n\nCombinations\nName,A,B\nC,1.2,1.4",
    ),
}
EXTRA = [
    "Inner [mm]",
    "Limit [MPa]",
    "Overload factor",
    "Gear ratio",
    "Thrust [kN]",
    "Extra torque [N·m]",
    "Wind-up [deg]",
    "Keyway depth [mm]",
]


def numbers(found):
    rows = found.get("checks") or found["rows"]
    return [*sorted(row["utilisation"] or 0 for row in rows), found["utilisation"]]


def never_another_pass(name, changed):
    try:
        found = calc(changed)
    except FileError:
        return
    if found["verdict"] == "PASS":
        assert numbers(found) == approx(numbers(calc(GOOD[name]))), changed


def names_in(text):
    """The span of every header, label and title."""
    skipped = re.compile(r"[A-C]|C45|force|fixed|roller|other|machined|horizontal|vertical|kN")
    return [
        m.span()
        for m in re.finditer(r"(?m)(?<![^,\n])[A-Z][A-Za-z ]*[A-Za-z]?", text)
        if not skipped.fullmatch(m[0].strip())
    ]


@pytest.mark.parametrize("name", GOOD)
def test_the_good_sheets_pass_without_a_word(name):
    found = calc(GOOD[name])
    assert (found["verdict"], found["warnings"], found["set_aside"]) == ("PASS", [], [])


@settings(max_examples=250)
@given(st.sampled_from(list(GOOD)), st.data())
def test_a_garbled_name(name, data):
    text = GOOD[name]
    start, end = data.draw(st.sampled_from(names_in(text)))
    word, letter = text[start:end].rstrip(), data.draw(st.sampled_from("aeoxz"))
    at = data.draw(st.integers(0, len(word) - 1))
    slips = [
        word[:at] + word[at + 1 :],
        word[:at] + letter + word[at:],
        word[:at] + letter + word[at + 1 :],
        word[:at] + word[at : at + 2][::-1] + word[at + 2 :],
        f"{word} {letter}{letter}",
    ]
    never_another_pass(
        name, text[:start] + data.draw(st.sampled_from(slips)) + text[start + len(word) :]
    )


@given(st.sampled_from(list(GOOD)), st.data())
def test_a_moved_label(name, data):
    lines = GOOD[name].split("\n")
    label = lines.pop(data.draw(st.integers(0, lines.index("") - 1)))
    lines.insert(data.draw(st.integers(0, len(lines))), "," * data.draw(st.integers(0, 9)) + label)
    never_another_pass(name, "\n".join(lines))


@given(st.sampled_from(list(GOOD)), st.sampled_from(EXTRA), st.data())
def test_an_added_label_or_column_withholds_the_pass(name, extra, data):
    lines = GOOD[name].split("\n")
    headers = [
        i for i, line in enumerate(lines) if line.count(",") > 1 and not re.search(r",-?\d", line)
    ]
    at = data.draw(st.sampled_from([None, *headers]))
    if at is None:
        lines.insert(0, f"{extra},7")
    else:
        lines[at] += f",{extra}"
        lines[at + 1] += ",7"
    assert calc("\n".join(lines))["verdict"] != "PASS"


def test_only_the_rows_concerned_are_held_back():
    found = calc(
        "Name,Torque [N·m],Diameter [mm],Allowable shear [MPa],Hollow "
        "[mm]\nA,100,50,60,\nB,100,50,60,45\nC,9000,50,60,45"
    )
    assert [row["verdict"] for row in found["rows"]] == ["PASS", "INCOMPLETE", "FAIL"]


def test_every_output_gives_the_same_verdict(tmp_path, run):
    (path := tmp_path / "a.csv").write_text(
        "Sleeve limit,3 MPa\n" + GOOD["member"], encoding="utf-8"
    )
    for command in (
        ["calc"],
        ["calc", "--json"],
        ["fill"],
        ["report", "--brief"],
        ["email", "--to", "a@example.com", "--brief"],
    ):
        status, output, messages = run(*command, path, "--strict")
        assert (
            status,
            "INCOMPLETE" in output,
            "a!A1: 'Sleeve limit' was not used" in messages,
        ) == (1, True, True)
    assert (
        "Sleeve limit"
        in (tmp_path / "a filled.csv").read_text(encoding="utf-8").partition("Overall result")[2]
    )
    assert b"Sleeve limit" in (tmp_path / "a report.eml").read_bytes()


@pytest.mark.parametrize(
    ("sheet", "word"),
    [
        (
            "Torque,1 N·m\nDiameter [mm],Input teeth,Output teeth,Input gear [mm],Output gear "
            "[mm],Allowable shear [MPa]\n30,,20,,50,60\n30,40,,150,,60",
            "teeth",
        ),
        (
            member(
                "From [m],To [m],Diameter [mm],G [GPa],Allowable shear "
                "[MPa]\n0,1,50,80,60\n0,1,40,80,60",
                "torque,1,1,N·m",
            ),
            "overlap",
        ),
        (
            member(
                "Length [m],I [cm4],Z [cm3],Allowable shear [MPa]\n1,8000,500,90", "force,1,1,kN"
            ),
            "cannot be known",
        ),
        (
            member(
                "Length [m],Diameter [mm],Material,Allowable stress [MPa]\n1,30,S235,900",
                "force,1,1,kN",
            ),
            "yield",
        ),
        (
            member(
                "Length [m],Shape,Side [mm],Wall [mm],Allowable shear [MPa]\n1,box,100,10,100",
                "torque,1,16,kN·m",
            ),
            "surface",
        ),
    ],
)
def test_what_cannot_pass(sheet, word):
    done = job(sheet)
    assert (done.verdict, word in str([*done.warnings, *done.problems])) == ("INCOMPLETE", True)


def test_a_load_called_total_is_a_load():
    loads = "Name,Type,At [m],Value,Unit\nA,torque,1,1,N·m\nTotal,torque,1,9,N·m"
    assert calc(member("Length [m],Diameter [mm]\n1,30", loads))["peaks"]["torque"]["value"] == 10


def test_a_point_that_may_group_thousands_gets_a_warning():
    assert "4500" in calc("Torque [N·m],Diameter [mm]\n4.500,50")["warnings"][0]


def test_a_legend_called_key_is_no_table():
    assert (
        calc("Key\nTorque [N·m],Length [m],Diameter [mm],Allowable shear [MPa]\n100,1,50,60")[
            "verdict"
        ]
        == "PASS"
    )
