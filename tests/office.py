"""A real headless LibreOffice with a profile of its own, and workbooks without their results."""

import io
import json
import os
import re
import secrets
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest

from torsion_udfs.hosts.libreoffice.installation import find_office
from torsion_xl.files.xlsx.markup import packed, unpacked
from torsion_xl.output.fill.live import NOT_READ


def uno_python():
    """Skips the test where LibreOffice is absent, unless this run is meant to have it."""
    office = find_office()
    beside = (
        [Path(office).resolve().with_name(name) for name in ("python", "python.exe")]
        if office
        else []
    )
    for python in filter(shutil.which, map(str, [*beside, "/usr/bin/python3"] if office else [])):
        if not subprocess.run([python, "-c", "import uno"], capture_output=True).returncode:
            return python
    stop = pytest.fail if os.environ.get("REQUIRE_LIBREOFFICE") else pytest.skip
    stop("needs LibreOffice Calc with its Python bindings")


class Office:
    def __init__(self, profile):
        python, pipe, self.profile = uno_python(), f"torsion{secrets.token_hex(4)}", profile
        self.process = subprocess.Popen(
            [
                find_office(),
                f"-env:UserInstallation={profile.as_uri()}",
                "--headless",
                "--norestore",
                f"--accept=pipe,name={pipe};urp;",
            ],
            # Its embedded Python would take a virtual environment on the PATH for its own home.
            env=os.environ | {"PATH": os.defpath},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        driver = [python, str(Path(__file__).with_name("office_driver.py")), pipe]
        self.driver = subprocess.Popen(
            driver, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )

    def ask(self, *request):
        print(json.dumps(request), file=self.driver.stdin, flush=True)
        return json.loads(self.driver.stdout.readline())

    def load(self, data):
        """Opens a workbook with no stored results, and calculates it."""
        path = self.profile.with_name(f"{secrets.token_hex(4)}.xlsx")
        path.write_bytes(without_results(data))
        self.sheets = self.ask("open", path.as_uri())
        self.ask("recalculate")

    def blank(self):
        self.sheets = self.ask("open", "private:factory/scalc")

    def type(self, cells, entry, sheet=None):
        self.ask("type", sheet or self.sheets[0], cells, entry)

    def cells(self):
        return {
            (sheet, f"{openpyxl.utils.get_column_letter(j)}{i}"): value
            for sheet in self.sheets
            for i, row in enumerate(self.ask("values", sheet), 1)
            for j, value in enumerate(row, 1)
            if value != ""
        }

    def quit(self):
        self.driver.communicate('["quit"]\n', timeout=60)
        self.process.wait(60)


def without_results(data):
    parts = unpacked(data)
    for name in (name for name in parts if name.startswith("xl/worksheets/sheet")):
        parts[name] = re.sub(rb"</f><v>[^<]*</v>", b"</f>", parts[name])
    return packed(parts)


def stored(data, formulas=False):
    """Every filled cell as openpyxl reads it: the stored results, or the formulas."""
    book = openpyxl.load_workbook(io.BytesIO(data), data_only=not formulas)
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    return {(c.parent.title, c.coordinate): c.value for c in cells if c.value not in (None, "")}


def differences(found, expected):
    def agree(one, other):
        return one == (
            pytest.approx(other, rel=1e-9, abs=1e-12) if isinstance(other, int | float) else other
        )

    # A hidden cell holds a checksum of the sheet, but only once a spreadsheet has calculated it.
    unread = {place for place, value in expected.items() if value == NOT_READ and place in found}
    places = sorted((found.keys() | expected.keys()) - unread)
    return {
        p: (found.get(p), expected.get(p))
        for p in places
        if not agree(found.get(p), expected.get(p))
    }


def input_cell(data, value):
    sheet = openpyxl.load_workbook(io.BytesIO(data)).worksheets[0]
    return next(
        c.coordinate
        for row in sheet.iter_rows()
        for c in row
        if c.value == value and c.fill.fgColor.rgb == "FFFFF8DC"
    )
