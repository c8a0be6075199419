"""The command line: its arguments, and how a command ends."""

import argparse
import codecs
import gc
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..errors import TorsionError
from ..kinds import TEMPLATES
from ..units.formatting import in_ascii
from ..units.systems import SYSTEMS
from ..version import __version__

HOSTS = ("excel", "libreoffice")
_EXIT = "Exit status: 0 when calculated, 1 with --strict unless all passes, 2 for bad input."


def _system(text: str) -> str:
    return next((system for system in SYSTEMS if system.lower() == text.lower()), text)


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        "torsion-xl", description="Checks shafts and beams from design sheets.", epilog=_EXIT
    )
    top.add_argument("--version", action="version", version=f"torsion-xl {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        name: str, summary: str, output: str = "", reads: bool = False
    ) -> argparse.ArgumentParser:
        own = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
        )
        if reads:
            own.epilog = _EXIT
            own.add_argument("file", type=Path, help="a design sheet: xlsx, xlsm, ods, xls or CSV")
            own.add_argument(
                "--units",
                type=_system,
                choices=SYSTEMS,
                help="of the results (default: those of the inputs)",
            )
            own.add_argument(
                "--encoding", help="of a CSV file that is not UTF or Windows-1252, such as cp1250"
            )
            own.add_argument(
                "--strict",
                action="store_true",
                help="exit with 1 unless the overall result is PASS",
            )
        if output:
            own.add_argument(
                "-o", "--output", type=Path, required=name in ("addin", "portable"), help=output
            )
        return own

    calc = command("calc", "show the results in the terminal", reads=True)
    calc.add_argument(
        "--json", action="store_true", help="print JSON, in SI base units and radians"
    )

    report = command(
        "report",
        "write a calculation report",
        "OUT.xlsx or OUT.pdf (default: 'FILE report.xlsx')",
        reads=True,
    )
    email = command(
        "email",
        "make the report into an e-mail: a draft, or sent",
        "the draft (default: 'FILE report.eml')",
        reads=True,
    )
    for own in (report, email):
        own.add_argument(
            "--full",
            "--all-rows",
            dest="all_rows",
            action="store_true",
            help="give every result and diagram, and work out every check and row",
        )
        own.add_argument(
            "--brief",
            action="store_true",
            help="one page for each calculation: the verdict, the checks and a diagram",
        )
        own.add_argument("--firm", default="", help="the firm's name, for the title block")
        own.add_argument("--logo", type=Path, help="a PNG or JPEG picture, for the title block")
        own.add_argument(
            "--date", default="", help="for the title block, in place of the sheet's Date"
        )
    _mail_arguments(email)

    fill = command(
        "fill",
        "write the results into a copy of the design sheet",
        "the copy (default: 'FILE filled')",
        reads=True,
    )
    fill.add_argument("--in-place", action="store_true", help="write into FILE itself")
    fill.add_argument(
        "--live",
        action=argparse.BooleanOptionalAction,
        help="give a schedule add-in formulas, or values (default: as last time, else values)",
    )

    confirm = command(
        "confirm",
        "answer what was proposed or asked, and keep the answers in the file's Read as table",
        "the copy (default: 'FILE confirmed')",
        reads=True,
    )
    confirm.add_argument("--in-place", action="store_true", help="write into FILE itself")
    confirm.add_argument(
        "--yes", action="store_true", help="take every proposal, and leave the questions open"
    )

    new = command("new", "start a design sheet from a template")
    new.add_argument(
        "kind", type=lambda text: text.replace("-", " ").replace("_", " "), choices=list(TEMPLATES)
    )
    new.add_argument("file", type=Path, help="the new xlsx or CSV file")
    new.add_argument("--units", type=_system, choices=SYSTEMS, default="SI", help="default: SI")
    new.add_argument("--force", action="store_true", help="replace the file if it exists")

    portable = command(
        "portable", "make a workbook whose functions need no add-in", "the new workbook"
    )
    portable.add_argument(
        "file", type=Path, nargs="?", help="the workbook to copy (default: a starter workbook)"
    )
    command("addin", "build the Excel add-in as a file", "OUT.xlam")
    for name, summary in (
        ("install", "install or upgrade the worksheet functions"),
        ("uninstall", "remove the worksheet functions"),
        ("doctor", "check an installation, and say how to mend it"),
    ):
        own = command(name, summary)
        own.add_argument(
            "host",
            nargs="?",
            choices=HOSTS,
            help="default: excel"
            if name == "install"
            else "default: excel on Windows, else libreoffice",
        )
        own.add_argument(
            "--profile", type=Path, help="LibreOffice's profile folder, if it is not the usual one"
        )
    return top


def _mail_arguments(email: argparse.ArgumentParser) -> None:
    def setting(flag: str, variable: str, text: str, default: str = "", **options: Any) -> None:
        email.add_argument(
            flag,
            default=os.environ.get(variable) or default,
            help=f"{text} (or set {variable})",
            **options,
        )

    email.add_argument(
        "--to", action="append", required=True, metavar="ADDRESS", help="may be repeated"
    )
    email.add_argument(
        "--cc", action="append", default=[], metavar="ADDRESS", help="may be repeated"
    )
    email.add_argument("--subject", default="", help="default: the project, title and result")
    email.add_argument(
        "--send",
        action="store_true",
        help="send it; the password comes from TORSION_XL_SMTP_PASSWORD or a prompt",
    )
    setting("--from", "TORSION_XL_FROM", "the sender's address", dest="sender", metavar="ADDRESS")
    setting("--smtp-host", "TORSION_XL_SMTP_HOST", "your mail server", metavar="HOST")
    setting(
        "--smtp-port", "TORSION_XL_SMTP_PORT", "587 unless given", "587", type=int, metavar="PORT"
    )
    setting("--smtp-user", "TORSION_XL_SMTP_USER", "the login, if one is needed", metavar="USER")
    setting(
        "--smtp-timeout",
        "TORSION_XL_SMTP_TIMEOUT",
        "30 unless given",
        "30",
        type=float,
        metavar="SECONDS",
    )


def _plainer(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return in_ascii(error.object[error.start : error.end]), error.end


def main(arguments: Sequence[str] | None = None) -> int:
    codecs.register_error("torsion-xl", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe cannot carry τ or mm⁴
            stream.reconfigure(errors="torsion-xl")
    options = parser().parse_args(arguments)
    gc.set_threshold(100_000)  # a long sheet is a great many lists, and none of them is garbage
    from . import commands

    try:
        status: int = commands.BY_NAME[options.command](options)
        sys.stdout.flush()
    except TorsionError as error:
        print(f"error: {error}", file=sys.stderr)
        return commands.BAD_INPUT
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
