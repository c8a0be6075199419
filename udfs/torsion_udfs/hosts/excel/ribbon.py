"""The ribbon tab, and what its buttons do."""

from pathlib import Path
from xml.sax.saxutils import quoteattr

import xlwings as xw

from torsion_xl import jobs
from torsion_xl.errors import TorsionError
from torsion_xl.files.atomic import can_write_in, unused_name, write_atomically
from torsion_xl.kinds import TEMPLATES
from torsion_xl.units.systems import SYSTEMS

# Each button's action, label, Office icon and tip.
BUTTONS = (
    ("fill", "Fill", "CalculateNow", "Open a copy of this workbook with the results written in"),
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


def _on_workbook(action: str, snapshot: Path, path: Path) -> list[str]:
    data = snapshot.read_bytes()

    if data.startswith(b"PK") and path.suffix.lower() not in (".xlsx", ".xlsm"):
        path = path.with_name(f"{path.name}.xlsx")
    job = jobs.job_of_bytes(data, path)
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


press.__annotations__ = {}  # xlwings would read hints as converters
xw.func(press)
