"""The ribbon tab, and what its buttons do."""

from pathlib import Path
from xml.sax.saxutils import quoteattr

import xlwings as xw

from torsion_xl import jobs
from torsion_xl.errors import TorsionError, quoted
from torsion_xl.files.atomic import can_write_in, unused_name, write_atomically
from torsion_xl.files.csv_file import CsvFile
from torsion_xl.kinds import TEMPLATES
from torsion_xl.units.systems import SYSTEMS

# Each button's action, label, Office icon and tip.
BUTTONS = (
    ("fill", "Fill", "CalculateNow", "Open a copy of this workbook with the results written in"),
    ("confirm", "Confirm", "AcceptInvitation", "Say what this workbook's own words mean, once"),
    (
        "report",
        "Report",
        "FileSaveAsExcelXlsx",
        "Open the calculation report, and save it as a PDF too",
    ),
    ("email", "E-mail", "FileSendAsAttachment", "Open a draft with the report attached"),
    ("help", "Help", "Help", "Open a workbook that shows every function"),
)
_MOST_REMARKS = 6
_LONGEST = 255  # characters; a longer text spoils a whole array on its way to Excel


def ribbon_xml() -> str:
    def button(action: str, label: str, more: str = "") -> str:
        name = "torsion_" + action.replace(" ", "_")
        return (
            f'<button id="{name}" tag="{action}" label={quoteattr(label)} '
            f'onAction="TorsionRibbon.ButtonPressed"{more}/>'
        )

    menus = "".join(
        f'<menu id="torsion_new_{kind.replace(" ", "_")}" label="{kind.capitalize()}">'
        + "".join(button(f"new {kind} {system}", f"{system} units") for system in SYSTEMS)
        + "</menu>"
        for kind in TEMPLATES
    )
    buttons = "".join(
        button(action, label, f' size="large" imageMso="{icon}" supertip="{tip}"')
        for action, label, icon, tip in BUTTONS
    )
    return (
        '<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui"><ribbon><tabs>'
        '<tab id="torsion_tab" label="torsion-xl"><group id="torsion_group" label="Shafts '
        'and beams">'
        '<menu id="torsion_new" label="New design sheet" size="large" '
        f'imageMso="FileNew">{menus}</menu>'
        f"{buttons}</group></tab></tabs></ribbon></customUI>"
    )


def press(
    action: str, snapshot: str | None, name: str | None, folder: str | None, fallback: str
) -> list[str]:
    """Returns a file for Excel to open and a message for the user; either may be empty."""
    # An unsaved workbook has no folder, and one on OneDrive has a web address.
    local = (
        Path(folder)
        if folder and "://" not in folder and can_write_in(Path(folder))
        else Path(fallback)
    )
    try:
        if snapshot and name:
            return _on_workbook(action, Path(snapshot), local / name)
        if action == "help":
            from ..tour import tour

            output = unused_name(local / "torsion-xl functions.xlsx")
            write_atomically(output, tour())
        else:
            kind, _, system = action.removeprefix("new ").rpartition(" ")
            output = unused_name(local / f"{TEMPLATES[kind].name}.xlsx")
            jobs.write_template(kind, output, system)
        return [str(output), ""]
    except (TorsionError, OSError) as error:
        return ["", str(error)]
    except Exception as error:  # a fault of ours; Excel would show only the top of a traceback
        return ["", f"torsion-xl stopped with {type(error).__name__}: {error}"[:1000]]
    finally:
        if snapshot:  # not sooner: if this process dies, Excel asks a new one
            Path(snapshot).unlink(missing_ok=True)


def _job_of(snapshot: Path, path: Path) -> jobs.Job:
    data = snapshot.read_bytes()
    if data.startswith(b"PK") and path.suffix.lower() not in (".xlsx", ".xlsm"):
        path = path.with_name(f"{path.name}.xlsx")
    return jobs.job_of_bytes(data, path)


def questions(snapshot: str, name: str) -> list[list[object]]:
    """What Confirm is to write on the sheet Read as, in the form that ribbon.bas describes."""
    try:
        rows = _rows_of_questions(_job_of(Path(snapshot), Path(name)))
    except (TorsionError, OSError) as error:
        rows = [[str(error)[:_LONGEST], 0, ""]]
    finally:
        Path(snapshot).unlink(missing_ok=True)
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] for row in rows]


def _rows_of_questions(job: jobs.Job) -> list[list[object]]:
    from torsion_xl.output.confirmed import Answer, places_for, sheet_of_answers

    if isinstance(job.book.source, CsvFile):
        return [
            ["A CSV file has one sheet only; save it as xlsx, or run torsion-xl confirm", 0, ""]
        ]
    asked = [each for each in job.questions if len(each.typed) <= _LONGEST]
    if not asked:
        return [[f"There is nothing to confirm. The result is {job.verdict}.", 0, ""]]
    answers = [Answer(each.typed, each.proposal) for each in asked]
    places, header = places_for(sheet_of_answers(job.book), answers)
    proposals = [f"{quoted(each.typed)}: {each.means}" for each in answers if each.means]
    listed = "\n".join(proposals)
    listed = (
        listed
        if len(listed) < _LONGEST - 40
        else f"{len(proposals)} names, as the report lists them"
    )
    has_open = len(proposals) < len(asked)
    first: list[object] = [
        "Choose what each name means from the list in its cell under Means." if has_open else "",
        0 if header is None else header + 1,
        f"Accept these readings?\n\n{listed}" if proposals else "",
    ]
    rows: list[list[object]] = [
        [line + 1, column + 1, each.typed, each.proposal, each.text[:_LONGEST], *each.choices]
        for (line, column), each in zip(places, asked, strict=True)
    ]
    return [first, *rows]


def _on_workbook(action: str, snapshot: Path, path: Path) -> list[str]:
    job = _job_of(snapshot, path)
    path = job.book.path
    remarks = [*map(str, job.problems), *job.warnings]
    if action == "fill":
        output = jobs.beside(path, "filled", path.suffix)
        remarks += job.write_filled(output)
    elif action == "report":
        output, report = jobs.beside(path, "report", ".xlsx"), job.report()
        job.write_report(output, report)
        job.write_report(unused_name(output.with_suffix(".pdf")), report)
    else:
        from torsion_xl.output import mail

        output, report = jobs.beside(path, "report", ".eml"), job.report()
        write_atomically(output, mail.as_draft(mail.compose(report, job.attachments(report))))
    more = [f"… and {len(remarks) - _MOST_REMARKS} more"] * (len(remarks) > _MOST_REMARKS)
    return [str(output), "\n\n".join([*remarks[:_MOST_REMARKS], *more])[:1000]]


for _called in (press, questions):
    _called.__annotations__ = {}  # xlwings would read hints as converters
    xw.func(_called)
