"""Puts the add-in in the user's own XLSTART folder, which Excel trusts and opens at each start."""

import os
import re
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from math import isclose
from pathlib import Path

import xlwings

from torsion_xl.errors import FileError
from torsion_xl.files.atomic import can_write_in, make_folder, remove, write_atomically

from ..findings import SAMPLE_RESULT, Finding, check, interpreter_findings
from .addin import build, current_stamp, stamp_of
from .defender import defender_finding
from .server import sample_call
from .starter import dll_folder

_REINSTALL = "close Excel and run 'torsion-xl install'"
_REINSTALL_XLWINGS = f"run 'python -m pip install --force-reinstall xlwings=={xlwings.__version__}'"


_OTHER_PYTHON = (
    "install Python with the 'Windows installer (64-bit)' from python.org, which also suits "
    "32-bit Excel and ARM computers, and install torsion-xl with that Python"
)


def is_windows() -> bool:
    return sys.platform == "win32"


def unfit_python() -> str:
    """Why Excel cannot use this Python; empty if it can."""
    if re.search(
        r"WindowsApps|PythonSoftwareFoundation\.Python", f"{sys.executable} {sys.base_prefix}"
    ):
        return (
            "Python from the Microsoft Store saves files in a private folder that Excel cannot see"
        )
    if sysconfig.get_platform() in ("win32", "win-arm64"):
        return "xlwings has no DLL for 32-bit or ARM Python"
    return ""


class Installation:
    def __init__(self) -> None:
        if not is_windows() or not os.environ.get("APPDATA"):
            raise FileError(
                "the add-in needs Excel for Windows. For LibreOffice run 'torsion-xl install "
                "libreoffice'; for Excel on a Mac or the web run 'torsion-xl portable -o OUT.xlsx'"
            )
        self.path = Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", "torsion-xl.xlam")

    def install(self) -> str:
        if unfit := unfit_python():
            raise FileError(f"{unfit}; {_OTHER_PYTHON}")
        try:
            sys.executable.encode("mbcs")
        except UnicodeError:  # xlwings' DLL takes its command in the system's code page
            raise FileError(
                f"Excel cannot start {sys.executable}, whose path has letters outside this "
                "system's code page; install Python in a folder such as C:\\Python"
            ) from None
        except LookupError:
            pass
        data = build(sys.executable)
        make_folder(self.path.parent)
        write_atomically(self.path, data)
        done = (
            f"Installed {self.path}\nStart Excel afresh, and type =TAU_MAX(180000,4) in any "
            "workbook."
        )
        return (
            done
            if dll_folder(sys.executable)
            else f"{done}\nFirst, xlwings' DLLs are missing: {_REINSTALL_XLWINGS}, and "
            "install again."
        )

    def uninstall(self) -> str:
        return f"Removed {self.path}" if remove(self.path) else "The add-in was not installed."

    def findings(self) -> Iterator[Finding]:
        if unfit := unfit_python():
            yield Finding(unfit, _OTHER_PYTHON)
        stamp = stamp_of(self.path.read_bytes()) if self.path.is_file() else None
        yield check(
            bool(stamp),
            f"The add-in is {self.path}",
            f"{self.path} is missing or damaged",
            _REINSTALL,
        )
        interpreter = stamp.interpreter if stamp else sys.executable
        if stamp:
            is_current = stamp == current_stamp(sys.executable)
            stale = (
                "The add-in is from another release or another Python (xlwings "
                f"{stamp.xlwings_version}, {interpreter})"
            )
            yield check(is_current, "The add-in is up to date", stale, _REINSTALL)
        folder, dll = dll_folder(interpreter), f"The DLLs of xlwings {xlwings.__version__}"
        yield check(
            bool(folder),
            f"{dll} are in {folder}",
            f"{dll} are not beside {interpreter}",
            f"{_REINSTALL_XLWINGS}, then {_REINSTALL}",
        )
        yield defender_finding(interpreter)
        temporary = Path(os.environ.get("TEMP") or tempfile.gettempdir())
        yield check(
            can_write_in(temporary),
            f"The buttons can write in {temporary}",
            f"The buttons cannot write in {temporary}",
            "set the variable TEMP to a folder that you may write to",
        )
        if not (stamp and folder and Path(interpreter).is_file()):
            yield from interpreter_findings(interpreter, _REINSTALL)
            return
        yield Finding(f"Python is {interpreter}")
        try:
            works, cause = isclose(value := sample_call(self.path, folder), SAMPLE_RESULT), ""
            cause = f"it gives {value}"
        except Exception as error:  # whatever COM or a broken pywin32 raises is the finding
            works, cause = False, str(error).strip().rpartition("\n")[2]
        yield check(
            works,
            "A sample call of TAU_MAX, through the server that Excel starts, gives 40.74 MPa",
            f"A sample call through the server that Excel starts fails: {cause}",
            "run 'python -m pip install --force-reinstall pywin32', install torsion-xl again in "
            f"the same way, then {_REINSTALL}",
        )
