"""The three recipes in docs/contributing.md, each tried in a copy of the packages."""

import json
import re
import shutil
import subprocess
import sys
from math import pi

import pytest
from pytest import approx

from samples import ROOT, member

FORMULA, CHECK, KIND = re.findall(
    r"```python\n(.*?)```",
    (ROOT / "docs" / "contributing.md").read_text(encoding="utf-8"),
    re.DOTALL,
)


@pytest.fixture
def copy(tmp_path):
    for package in (ROOT / "torsion_xl", ROOT / "udfs" / "torsion_udfs"):
        shutil.copytree(package, tmp_path / package.name)
    return tmp_path


def python(folder, *arguments):
    return subprocess.run(
        [sys.executable, *arguments], cwd=folder, check=True, capture_output=True, encoding="utf-8"
    ).stdout


def enlist(path, name, module, entry):
    text = path.read_text(encoding="utf-8")
    path.write_text(
        re.sub(rf"(?m)^({name}\b.* = \()", rf"from .{module} import {entry}\n\1{entry}, ", text),
        encoding="utf-8",
    )


def checked(folder, sheet):
    (folder / "a.csv").write_text(sheet, encoding="utf-8")
    for command in ("report", "fill"):
        assert "FAIL" in python(folder, "-m", "torsion_xl", command, "a.csv")
    return json.loads(python(folder, "-m", "torsion_xl", "calc", "a.csv", "--json"))["calcs"][0]


def test_a_formula(copy):
    assert float(
        python(copy, "-c", FORMULA + "print(POLAR_MODULUS('5 cm', None, 'cm3'))")
    ) == approx(pi * 125 / 16)


def test_a_check(copy):
    folder = copy / "torsion_xl" / "kinds" / "member" / "checks"
    (folder / "extension.py").write_text(CHECK, encoding="utf-8")
    enlist(folder / "__init__.py", "CHECKS", "extension", "EXTENSION")
    found = checked(
        copy,
        member(
            "Length [m],Area [mm2],E [GPa]\n2,100,200",
            "axial,2,20,kN",
            labels="Allowable extension,1 mm",
        ),
    )
    assert (found["utilisation"], found["capacity"]["factor"]) == approx((2, 0.5))


def test_a_kind_of_sheet(copy):
    (folder := copy / "torsion_xl" / "kinds" / "pins").mkdir()
    (folder / "__init__.py").write_text(KIND, encoding="utf-8")
    enlist(folder.parent / "__init__.py", "KINDS", "pins", "KIND")
    found = checked(copy, "Pins\nForce [kN],Diameter [mm],Allowable shear [MPa]\n10,10,100")
    assert found["stresses"] == approx([4e8 / pi])
