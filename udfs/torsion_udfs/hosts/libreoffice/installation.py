"""Adds one Basic module and one Python script to a LibreOffice profile, beside the user's own."""

import os
import re
import shutil
import subprocess
import sys
from ast import literal_eval
from collections.abc import Iterator
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape

from torsion_xl.errors import FileError
from torsion_xl.files.atomic import make_folder, remove, write_atomically

from ...declaration import DECLARATIONS
from ..basic import check_declarations, first_line, parameters
from ..findings import PYTHON_FLAGS, Finding, check, interpreter_findings

MODULE = "TorsionXL"
_ENTRY = f' <library:element library:name="{MODULE}"/>\n'
_REINSTALL = "close LibreOffice and run 'torsion-xl install libreoffice'"


def usual_profile() -> Path:
    folders = {
        "win32": Path(os.environ.get("APPDATA", ""), "LibreOffice"),
        "darwin": Path.home() / "Library/Application Support/LibreOffice",
    }
    elsewhere = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice")
    return folders.get(sys.platform, elsewhere) / "4"


def find_office() -> str | None:
    usual = (
        r"C:\Program Files\LibreOffice\program\soffice.exe",
        "/Applications/LibreOffice.app/Contents/MacOS/soffice",
    )
    return next(filter(None, map(shutil.which, (*usual, "soffice", "libreoffice"))), None)


def basic_module() -> bytes:
    check_declarations(DECLARATIONS.values())
    parts = [files(__package__).joinpath("calls.bas").read_text(encoding="ascii")]
    for name, declaration in DECLARATIONS.items():
        given = ", ".join(parameters(declaration))
        call = f'TorsionAnswer("{name}", Array({given}))'
        call = f"TorsionCell({given})" if name == "DESIGN_CELL" else call
        parts.append(f"{first_line(declaration)}\n    {name} = {call}\nEnd Function\n")
    source = escape("\n".join(parts))
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<script:module xmlns:script="http://openoffice.org/2000/script" script:name="{MODULE}" '
        f'script:language="StarBasic">{source}</script:module>\n'
    ).encode()


def bridge_script() -> bytes:
    command = [sys.executable, *PYTHON_FLAGS, "-m", f"{__package__}.worker"]
    source = files(__package__).joinpath("bridge.py").read_text(encoding="utf-8")
    return source.replace("COMMAND: list[str] = []", f"COMMAND: list[str] = {command!a}").encode()


class Installation:
    def __init__(self, profile: Path | None = None) -> None:
        self.profile = (profile or usual_profile()).absolute()
        self.index = self.profile / "user/basic/Standard/script.xlb"
        self.module = self.index.with_name(f"{MODULE}.xba")
        self.script = self.profile / "user/Scripts/python/torsion_xl_bridge.py"

    def install(self) -> str:
        self._check_closed()
        if not self.index.exists():
            self._start_once()
        index = self._index_without_us()
        if "</library:library>" not in index:
            index = re.sub(r"/>\s*$", ">\n</library:library>", index)
        if "</library:library>" not in index:
            raise FileError(
                f"{self.index} is damaged; restore it from a backup, or reset the profile"
            )
        make_folder(self.script.parent)
        write_atomically(self.script, bridge_script())
        write_atomically(self.module, basic_module())
        write_atomically(
            self.index, index.replace("</library:library>", f"{_ENTRY}</library:library>").encode()
        )
        return f"Installed in {self.profile}\nStart LibreOffice Calc, and type =TAU_MAX(180000;4)."

    def uninstall(self) -> str:
        self._check_closed()
        if self._is_listed():
            write_atomically(self.index, self._index_without_us().encode())
        removed = [remove(self.module), remove(self.script)]
        return (
            f"Removed from {self.profile}" if any(removed) else "The functions were not installed."
        )

    def findings(self) -> Iterator[Finding]:
        office = find_office()
        yield check(
            bool(office),
            f"LibreOffice is {office}",
            "LibreOffice was not found",
            "install it, or put soffice on the PATH",
        )
        if office and sys.platform == "linux":
            has_provider = Path(office).resolve().with_name("pythonscript.py").exists()
            remedy = "install the package libreoffice-script-provider-python"
            yield check(
                has_provider,
                "LibreOffice can run Python scripts",
                "LibreOffice cannot run Python scripts",
                remedy,
            )
        is_whole = self._is_listed() and self.module.is_file() and self.script.is_file()
        yield check(
            is_whole,
            f"The functions are in {self.profile}",
            f"The functions are not installed in {self.profile}",
            _REINSTALL,
        )
        if is_whole:
            is_current = (self.module.read_bytes(), self.script.read_bytes()) == (
                basic_module(),
                bridge_script(),
            )
            yield check(
                is_current,
                "They are up to date",
                "They are from another release or another Python",
                _REINSTALL,
            )
            command = re.search(
                r"^COMMAND.* = (\[.+\])", self.script.read_text(encoding="utf-8"), re.MULTILINE
            )
            yield from interpreter_findings(
                literal_eval(command[1])[0] if command else "", _REINSTALL
            )

    def _is_listed(self) -> bool:
        return self.index.is_file() and f'"{MODULE}"' in self.index.read_text(encoding="utf-8")

    def _index_without_us(self) -> str:
        return re.sub(
            rf' *<library:element [^<>]*"{MODULE}"[^<>]*/>\n?',
            "",
            self.index.read_text(encoding="utf-8"),
        )

    def _check_closed(self) -> None:
        lock = self.profile / ".lock"
        if lock.exists():
            raise FileError(
                "LibreOffice is running, and would undo the change; close it (if it is closed, "
                f"delete {lock})"
            )

    def _start_once(self) -> None:
        """A first start copies in the stock macro library, which would replace one made by us."""
        office = find_office()
        if not office:
            raise FileError("LibreOffice was not found; install it, or start it once and try again")
        make_folder(self.profile)
        command = [
            office,
            f"-env:UserInstallation={self.profile.as_uri()}",
            "--headless",
            "--terminate_after_init",
        ]
        with suppress(OSError, subprocess.TimeoutExpired):
            subprocess.run(command, capture_output=True, timeout=180)
        if not self.index.exists():
            raise FileError(
                f"LibreOffice made no profile in {self.profile}; start it once, close it, and "
                "try again"
            )
