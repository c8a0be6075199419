"""Building the add-in, and installing it in a made-up Windows profile."""

import os
import re
import subprocess
import sys
import sysconfig
from dataclasses import replace
from math import pi
from pathlib import Path
from xml.etree import ElementTree

import pytest
import xlwings
from oletools.olevba import VBA_Parser
from openxml_audit import OpenXmlValidator
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication

from torsion_udfs import DECLARATIONS
from torsion_udfs.declaration import Argument
from torsion_udfs.hosts.basic import check_declarations
from torsion_udfs.hosts.excel import addin, defender, installation
from torsion_udfs.hosts.excel.server import command_in
from torsion_udfs.hosts.excel.starter import dll_folder, starter_module
from torsion_xl.errors import TorsionError
from torsion_xl.files.xlsx.markup import unpacked

PYTHON = r"C:\Users\Zoë O'Neil\my env\python.exe"


def read_back(data):
    return {
        name.partition(".")[0]: code
        for *_, name, code in VBA_Parser("a.xlam", data).extract_macros()
    }


def test_olevba_reads_every_function_and_its_help_back(tmp_path, run):
    path = tmp_path / "a.xlam"
    assert run("addin", "-o", path)[0] == 0
    modules = read_back(path.read_bytes())
    assert re.findall(r"Public Function (\w+)", modules["TorsionFunctions"]) == list(DECLARATIONS)
    assert re.findall(r'Macro:="(\w+)", Category:="torsion-xl"', modules["TorsionHelp"]) == list(
        DECLARATIONS
    )
    assert "Zoomer Analytics" in modules["xlwings"]
    assert not OpenXmlValidator().validate(path).errors


def test_the_ribbon_is_ours_alone():
    ribbon = ElementTree.fromstring(unpacked(addin.build())["customUI/customUI.xml"])
    assert [each.get("label") for each in ribbon.find(".//{*}group")] == [
        "New design sheet",
        "Fill",
        "Confirm",
        "Report",
        "E-mail",
        "Help",
    ]
    assert {button.get("onAction") for button in ribbon.iterfind(".//{*}button")} == {
        "TorsionRibbon.ButtonPressed"
    }


def test_nothing_but_the_build_chooses_the_program_that_runs(tmp_path):
    modules = read_back(addin.build(PYTHON))
    assert not re.search(
        r"RunPython|\.conf\b|PYTHONPATH|\bOpen\b(?! StartLog).* For |\bShell\b(?!.*Execute draft)",
        "".join(modules.values()),
    )
    assert not re.search("Workbook|Sheet", modules["xlwings"])
    excel = ExcelApplication()
    command = re.search(r"Function XLPyCommand.*?End Function", modules["xlwings"], re.DOTALL)[0]
    excel.add_module(command)
    started = excel.run("XLPyCommand")
    assert started.startswith(f'"{PYTHON}" -E -P -c "import ')
    assert started.endswith("serve('$(CLSID)')\"")
    (path := tmp_path / "a.xlam").write_bytes(addin.build(PYTHON))
    assert command_in(path) == started


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (
            (
                sys,
                "base_prefix",
                r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12",
            ),
            "Microsoft Store",
        ),
        ((sysconfig, "get_platform", lambda: "win32"), "32-bit"),
        ((sysconfig, "get_platform", lambda: "win-arm64"), "ARM"),
    ],
)
def test_a_python_that_excel_cannot_use_is_refused(place, run, monkeypatch, change, cause):
    monkeypatch.setattr(*change)
    status, _, message = run("install")
    assert (status, cause in message, "python.org" in message, place.exists()) == (
        2,
        True,
        True,
        False,
    )
    assert cause in run("doctor", "excel")[1]


def test_the_ribbons_root_matches_its_relationship():
    parts = unpacked(addin.build())
    assert b"/2007/relationships/ui/extensibility" in parts["_rels/.rels"]
    assert b"/2009/07/customui" in parts["customUI/customUI.xml"]


def test_the_build_stops_if_xlwings_has_changed_what_we_rely_on():
    with ExcelFile(addin.TEMPLATE) as template:
        stock = template.get_module("xlwings")
    with pytest.raises(TorsionError, match=r"has changed.*XLPyLoadDLL"):
        starter_module(stock.replace("' Virtualenv", "' anywhere"), PYTHON)


@pytest.mark.parametrize(
    "changes",
    [
        {"name": "TAU1"},
        {"name": "SUM"},
        {"name": "2X"},
        {"help": "x" * 256},
        {"arguments": (Argument("D", ""), Argument("d", ""))},
        {"arguments": (Argument("type", ""),)},
        {"arguments": (Argument("a", "", True), Argument("b", ""))},
        {"arguments": tuple(Argument(f"argument_{i}", "") for i in range(30))},
    ],
)
def test_names_that_vba_or_excel_would_reject_are_refused(changes):
    with pytest.raises(TorsionError, match="cannot be a worksheet function"):
        check_declarations([replace(DECLARATIONS["TAU_MAX"], **changes)])


def test_the_dlls_are_looked_for_by_their_version(tmp_path):
    python = str(tmp_path / "Scripts" / "python.exe")
    for version, expected in (("0.1.0", None), (xlwings.__version__, tmp_path)):
        for bits in (32, 64):
            (tmp_path / f"xlwings{bits}-{version}.dll").touch()
        assert dll_folder(python) == expected


@pytest.fixture
def place(tmp_path, monkeypatch):
    monkeypatch.setattr(installation, "is_windows", lambda: True)
    monkeypatch.setattr(installation, "dll_folder", lambda interpreter: Path(interpreter).parent)
    # The real server is started by .ci/windows.
    monkeypatch.setattr(installation, "sample_call", lambda *_: 16e6 / (pi * 50**3))
    monkeypatch.setenv("APPDATA", str(profile := tmp_path / "Zoë Müller" / "AppData"))
    return profile / "Microsoft" / "Excel" / "XLSTART" / "torsion-xl.xlam"


def test_install_twice_doctor_and_uninstall(place, run):
    assert "missing" in run("doctor", "excel")[1]
    assert [run("install")[0], run("install")[0]] == [0, 0]
    assert list(place.parent.iterdir()) == [place]
    status, findings, _ = run("doctor", "excel")
    assert (status, "PROBLEM" in findings, "40.74 MPa" in findings) == (0, False, True)
    assert [run("uninstall", "excel")[1][:7] for _ in range(2)] == ["Removed", "The add"]
    assert not place.exists()


def test_the_doctor_sees_an_old_add_in_whose_python_is_gone(place, run):
    place.parent.mkdir(parents=True)
    place.write_bytes(addin.build(PYTHON))
    status, findings, _ = run("doctor", "excel")
    assert (status, findings.count("To mend it: close Excel and run"), "is gone" in findings) == (
        1,
        2,
        True,
    )


def test_an_add_in_that_excel_holds_open_is_left_whole(place, run, monkeypatch):
    def locked(*_):
        raise PermissionError

    run("install")
    before = place.read_bytes()
    monkeypatch.setattr(os, "replace", locked)
    status, _, message = run("install")
    assert (status, "open in Excel" in message) == (2, True)
    assert (place.read_bytes(), list(place.parent.iterdir())) == (before, [place])


def test_a_folder_that_cannot_be_made(place, run):
    place.parents[3].parent.mkdir()
    place.parents[3].touch()
    assert "cannot be made" in run("install")[2]


@pytest.mark.skipif(sys.platform == "win32", reason="is about other systems")
def test_elsewhere_install_says_what_to_use(run):
    status, _, message = run("install")
    assert (status, "install libreoffice" in message, "portable" in message) == (2, True, True)


def test_a_static_analyser_finds_no_fault_in_our_vba(tmp_path):
    (path := tmp_path / "built.xlam").write_bytes(addin.build())
    command = [sys.executable, "-m", "pyvbaanalysis", "--fail-level", "error", str(path)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("listed", "stops"),
    [("{} 1", True), ("{} 6", True), ("{} 2", False), ("{} 0", False), ("other 1", False)],
)
def test_the_doctor_knows_the_rule_that_stops_python(listed, stops, place, run, monkeypatch):
    rules = f"first 0\n{listed.format(defender.RULE.lower())}\nlast 2\nlisted\n"
    monkeypatch.setattr(defender, "listed_rules", lambda: rules)
    assert ("ask your administrator" in run("doctor", "excel")[1]) == stops


def test_the_doctor_tries_a_folder_by_writing_in_it(place, run, monkeypatch, tmp_path):
    (tmp_path / "a file").touch()
    monkeypatch.setenv("TEMP", str(tmp_path / "a file"))
    assert "cannot write in" in run("doctor", "excel")[1]
