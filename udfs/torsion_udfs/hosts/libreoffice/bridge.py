"""Runs inside LibreOffice's own Python, so it uses the standard library alone.

It turns ranges into values and hands each call to one worker in torsion-xl's interpreter. The
worker ends when its input closes, which it does when LibreOffice ends.
"""

from __future__ import annotations

import json
import os
import struct
import subprocess
import threading
from typing import Any

COMMAND: list[str] = []  # filled in on installing

_WHOLE_COLUMN = 65536
_CONTENT, _CONSTANTS, _DATES = 1 | 2 | 4 | 16, 1 | 2 | 4, 2  # UNO's CellFlags
_FORMULA = "#FORMULA "  # as torsion_xl.tables.live expects it
_CODES = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
_NAMES = {number: code for code, number in _CODES.items()} | {502: "#NUM!"}
_NO_WORKER = "#N/A Python did not start; run 'torsion-xl doctor libreoffice'"
_UNKNOWN_CAUSE = (
    "the error comes from another function, or from an argument that is a formula; put that in a "
    "cell of its own"
)

_lock = threading.Lock()
_worker: Any = None


def _start() -> Any:
    # LibreOffice points these at its own Python and libraries.
    ours = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH")
    environment = {name: value for name, value in os.environ.items() if name not in ours}
    hidden = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    pipe = subprocess.PIPE
    return subprocess.Popen(
        COMMAND,
        stdin=pipe,
        stdout=pipe,
        stderr=subprocess.DEVNULL,
        env=environment,
        creationflags=hidden,
    )


def _ask(request: dict[str, Any]) -> Any:
    global _worker
    with _lock:
        for _ in range(2):
            try:
                _worker = _worker or _start()
                _worker.stdin.write(json.dumps(request).encode() + b"\n")
                _worker.stdin.flush()
                return json.loads(_worker.stdout.readline())
            except (OSError, ValueError):
                if _worker:
                    _worker.kill()
                    _worker.wait()
                _worker = None
    return _NO_WORKER


def _is_range(argument: Any) -> bool:
    return hasattr(argument, "getDataArray")


def _height(block: Any) -> int:
    return block.RangeAddress.EndRow - block.RangeAddress.StartRow + 1


def _filled_rows(block: Any) -> int:
    filled = block.queryContentCells(_CONTENT).RangeAddresses
    return max((area.EndRow + 1 - block.RangeAddress.StartRow for area in filled), default=1)


def _values(block: Any, height: int) -> list[list[Any]]:
    corner = block.RangeAddress
    if _height(block) >= _WHOLE_COLUMN:
        block = block.getCellRangeByPosition(
            0, 0, corner.EndColumn - corner.StartColumn, min(height, _height(block)) - 1
        )
    rows = [list(row) for row in block.getDataArray()]
    for area in block.queryContentCells(_DATES).RangeAddresses:
        for i in range(area.StartRow, area.EndRow + 1):
            for j in range(area.StartColumn, area.EndColumn + 1):
                rows[i - corner.StartRow][j - corner.StartColumn] = {"date": True}
    for i, row in enumerate(rows):
        for j in (j for j, value in enumerate(row) if value is None):
            row[j] = _NAMES.get(block.getCellByPosition(j, i).getError(), "#VALUE!")
    return rows


def _typed_on(sheet: Any, given: Any = None) -> list[list[Any]]:
    """Its constants, the values of the `given` range, and the text of its other formulas.

    Their values are never asked for, since they may be waiting for this very call.
    """
    filled = sheet.queryContentCells(_CONTENT).RangeAddresses
    right = max((area.EndColumn for area in filled), default=0)
    bottom = max((area.EndRow for area in filled), default=0)
    used = sheet.getCellRangeByPosition(0, 0, right, bottom)
    rows = [[text and _FORMULA + text for text in row] for row in used.getFormulaArray()]
    areas = list(used.queryContentCells(_CONSTANTS).RangeAddresses)
    areas += used.queryIntersection(given.RangeAddress).RangeAddresses if given else ()
    for area in areas:
        corners = area.StartColumn, area.StartRow, area.EndColumn, area.EndRow
        values = _values(sheet.getCellRangeByPosition(*corners), bottom + 1)
        for line, row in enumerate(values, area.StartRow):
            rows[line][area.StartColumn : area.EndColumn + 1] = row
    return rows


def _whole_sheet(inputs: Any, now: Any, materials: Any, answers: Any = None) -> Any:
    sheets = inputs.Spreadsheet.DrawPage.Forms.Parent.Sheets
    others = {n.strip().lower(): n for n in sheets.ElementNames if n != inputs.Spreadsheet.Name}
    if _is_range(answers):
        answers = _values(answers, _filled_rows(answers))
    elif "read as" in others:
        answers = _typed_on(sheets.getByName(others["read as"]))
    rows = answers if isinstance(answers, list) else []
    said = {str(row[0]).strip().lower() for row in rows if "materials" in map(_lower, row[1:2])}
    names = [name for key, name in others.items() if key[:8] == "material" or key in said]
    if _is_range(materials):
        materials = _values(materials, _filled_rows(materials))
    elif names:
        now, materials = names[0], _typed_on(sheets.getByName(names[0]))
    return _typed_on(inputs.Spreadsheet, inputs), now, materials, answers


def _lower(cell: Any) -> str:
    return str(cell).strip().lower()


def _plain(value: Any) -> Any:
    """Calc holds an error in an array as a NaN that carries its number."""
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if value != value:
        return _NAMES.get(struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF, "#VALUE!")
    return value


def _for_calc(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_for_calc, value))
    number = _CODES.get(value.partition(" ")[0]) if isinstance(value, str) else None
    return struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | number))[0] if number else value


def _answer(name: str, arguments: Any) -> Any:
    if name == "DESIGN_SHEET" and _is_range(arguments[0]) and arguments[1]:
        arguments = _whole_sheet(*arguments)
    whole = [each for each in arguments if _is_range(each) and _height(each) >= _WHOLE_COLUMN]
    height = max(map(_filled_rows, whole), default=0)
    values = [_values(each, height) if _is_range(each) else _plain(each) for each in arguments]
    result = _ask({"function": name, "arguments": values})
    return (
        result[0][0] if isinstance(result, list) and len(result) == len(result[0]) == 1 else result
    )


def _called_again(call: dict[str, Any], sheet: Any) -> Any:
    arguments = []
    for argument in call["arguments"]:
        if isinstance(argument, dict) and "function" in argument:
            argument = _called_again(argument, sheet)
        elif isinstance(argument, dict):
            argument = sheet.getCellRangeByName(argument["reference"])
        arguments.append(argument)
    return _answer(call["function"], arguments)


def _why(cell: Any) -> str:
    """Calc does not tell a function which cell called it, so the cell's calls are made again."""
    if not cell.getError():
        return ""
    sheet = cell.Spreadsheet
    block = sheet.createCursorByRange(cell)
    block.collapseToCurrentArray()
    down = cell.CellAddress.Row - block.RangeAddress.StartRow
    across = cell.CellAddress.Column - block.RangeAddress.StartColumn
    calls = _ask({"formula": block.getArrayFormula() or cell.Formula})
    if calls == _NO_WORKER:
        return _NO_WORKER.partition(" ")[2]
    for each in calls:
        try:
            result = _called_again(each, sheet)
            result = result[down][across] if isinstance(result, list) else result
        except Exception:  # UNO's own, for an argument that is no plain reference
            continue
        code, _, cause = str(result).partition(" ")
        if code in _CODES and cause:
            return cause
    return _UNKNOWN_CAUSE


def call(name: str, arguments: Any) -> Any:
    if name != "TORSION_WHY":
        return _for_calc(_answer(name, arguments))
    block = arguments[0]
    if not _is_range(block):
        return ""
    width = block.RangeAddress.EndColumn - block.RangeAddress.StartColumn + 1
    rows = range(_filled_rows(block) if _height(block) >= _WHOLE_COLUMN else _height(block))
    causes = tuple(tuple(_why(block.getCellByPosition(j, i)) for j in range(width)) for i in rows)
    return causes[0][0] if len(causes) == width == 1 else causes


g_exportedScripts = (call,)
