"""Small sheets with known answers, in the folder `sheets`.

A value is named by its path in the JSON, and is a number or [number, tolerance]. `sizes` leave out
the sign. `names` is a word that the warnings or errors must have. With `confirm`, the verdict is
that of the sheet once its proposals are taken, and the values hold both before and after.
"""

import tomllib
from pathlib import Path

import pytest
from pytest import approx

from samples import job, value_at
from torsion_xl.errors import FileError

SHEETS = {
    name: sheet
    for path in sorted(Path(__file__).with_name("sheets").glob("*.toml"))
    for name, sheet in tomllib.loads(path.read_text(encoding="utf-8")).items()
}


@pytest.mark.parametrize("name", SHEETS)
def test_sheet(name):
    expected = SHEETS[name]
    try:
        done = job(expected["sheet"])
    except FileError as error:
        assert expected["verdict"] == "not PASS"
        assert expected["names"] in str(error).lower()
        return
    if expected.get("confirm"):
        assert expected["verdict"] == "PASS" or done.verdict != "PASS"
        check_values(done.as_json()["calcs"][0], expected)
        done = done.confirmed()
    found = done.as_json()["calcs"][0]
    if verdict := expected.get("verdict"):
        assert found["verdict"] in (("FAIL", "INCOMPLETE") if verdict == "not PASS" else [verdict])
    assert expected.get("names", "").lower() in str(found["warnings"] + found["errors"]).lower()
    check_values(found, expected)
    # Writing it out also holds the working against the solver.
    assert done.report(all_rows=True).verdict == found["verdict"]


def check_values(found, expected):
    for key, measure in (("values", float), ("sizes", abs)):
        for path, answer in expected.get(key, {}).items():
            number, tolerance = answer if isinstance(answer, list) else (answer, 1e-3)
            assert measure(value_at(found, path)) == approx(number, rel=tolerance), path
