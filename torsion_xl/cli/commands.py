"""Each command, from its parsed arguments to its exit status."""

import getpass
import importlib
import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import jobs
from ..calculation.verdict import PASS
from ..errors import FileError, InputError, one_line
from ..files.atomic import write_atomically

if TYPE_CHECKING:
    from ..output.document import Report
    from ..output.smtp import Server

DONE, NOT_PASSED, BAD_INPUT = 0, 1, 2


def _tell(word: str, items: Iterable[object]) -> None:
    sys.stdout.flush()
    for item in items:
        print(f"{word}: {one_line(str(item))}", file=sys.stderr)


def _job(options: Namespace) -> jobs.Job:
    return jobs.read_job(options.file, options.units, options.encoding)


def _end(job: jobs.Job, options: Namespace) -> int:
    _tell("note", (f"not used: {text}" for text in job.set_aside))
    _tell("warning", job.warnings)
    _tell("error", job.problems)
    if job.problems:
        return BAD_INPUT
    return NOT_PASSED if options.strict and job.verdict != PASS else DONE


def _report(job: jobs.Job, options: Namespace) -> "Report":
    return job.report(
        all_rows=options.all_rows,
        firm=options.firm,
        date=options.date,
        logo=options.logo,
        brief=options.brief,
    )


def calc(options: Namespace) -> int:
    job = _job(options)
    if options.json:
        print(json.dumps(job.as_json(), indent=1, allow_nan=False))
    else:
        from ..output.terminal import as_text

        print("\n\n".join(map(as_text, job.report().calculations)))
    return _end(job, options)


def report(options: Namespace) -> int:
    job = _job(options)
    output = options.output or jobs.beside(options.file, "report", ".xlsx")
    job.write_report(output, _report(job, options))
    print(f"Wrote {output}: {job.verdict}")
    return _end(job, options)


def _copy_or_itself(options: Namespace, word: str) -> Path:
    if options.in_place and options.output:
        raise InputError("give --in-place or --output, not both")
    if options.in_place:
        return options.file
    return options.output or jobs.beside(options.file, word, options.file.suffix)


def confirm(options: Namespace) -> int:
    from .asking import answered

    output = _copy_or_itself(options, "confirmed")
    if not options.in_place:
        jobs.check_output(output, options.file, options.file.suffix.lower())
    typed = _job(options)
    job = answered(typed, options.yes)
    if job is typed:
        reason = "No answer was given" if job.questions else "There is nothing to confirm"
        print(f"{reason}, so no file was written: {job.verdict}")
    else:
        job.write_confirmed(output)
        print(f"Wrote {output}: {job.verdict}")
    return _end(job, options)


def fill(options: Namespace) -> int:
    output, job = _copy_or_itself(options, "filled"), _job(options)
    notes = job.write_filled(output, options.live)
    print(f"Wrote {output}: {job.verdict}")
    _tell("warning", notes)
    return _end(job, options)


def email(options: Namespace) -> int:
    from ..output import mail, smtp

    people = [
        mail.addresses(texts)
        for texts in (options.to, options.cc, [options.sender] if options.sender else [])
    ]
    draft = options.output or jobs.beside(options.file, "report", ".eml")
    jobs.check_output(draft, options.file, ".eml")
    server = _server(options) if options.send else None
    job = _job(options)
    made = _report(job, options)
    message = mail.compose(
        made, job.attachments(made), people[0], people[1], people[2], options.subject
    )
    if server:
        try:
            if job.problems:
                raise InputError("the message was not sent, since the design sheet has errors")
            smtp.send(message, server)
        except (FileError, InputError) as error:
            _tell("error", [error])
        else:
            print(f"Sent to {message['To']}: {job.verdict}")
            return _end(job, options)
    write_atomically(draft, mail.as_draft(message))
    print(f"Wrote the draft {draft}: {job.verdict}")
    return max(_end(job, options), BAD_INPUT if server else DONE)


def _server(options: Namespace) -> "Server":
    from ..output.smtp import Server

    if not options.smtp_host:
        raise InputError(
            "--send needs your mail server; give --smtp-host or set TORSION_XL_SMTP_HOST"
        )
    if not options.sender:
        raise InputError("--send needs your own address; give --from or set TORSION_XL_FROM")
    if not (0 < options.smtp_port < 2**16 and 0 < options.smtp_timeout < 1e6):
        raise InputError(
            "the SMTP port must be from 1 to 65535, and the time-out greater than zero"
        )
    password = os.environ.get("TORSION_XL_SMTP_PASSWORD", "")
    if options.smtp_user and not password:
        if not sys.stdin.isatty():
            raise InputError(
                "there is no terminal to ask for the password; set TORSION_XL_SMTP_PASSWORD"
            )
        password = getpass.getpass(f"Password for {options.smtp_user} at {options.smtp_host}: ")
    return Server(
        options.smtp_host, options.smtp_port, options.smtp_user, password, options.smtp_timeout
    )


def new(options: Namespace) -> int:
    if options.file.exists() and not options.force:
        raise FileError(
            f"{options.file} exists; choose another name, or give --force to replace it"
        )
    jobs.write_template(options.kind, options.file, options.units)
    print(f"Wrote {options.file}")
    return DONE


def portable(options: Namespace) -> int:
    from torsion_udfs.hosts.portable.convert import converted, starter

    jobs.check_output(
        options.output, options.file, options.file.suffix.lower() if options.file else ".xlsx"
    )
    data, notes = converted(options.file) if options.file else (starter(), [])
    write_atomically(options.output, data)
    print(f"Wrote {options.output}")
    _tell("warning", notes)
    return DONE


def addin(options: Namespace) -> int:
    from torsion_udfs.hosts.excel.addin import build

    jobs.check_output(options.output, None, ".xlam")
    write_atomically(options.output, build())
    print(f"Wrote {options.output}, which runs {sys.executable}")
    return DONE


def _installation(options: Namespace, default: str = "") -> Any:
    host = options.host or default or ("excel" if sys.platform == "win32" else "libreoffice")
    if options.profile and host == "excel":
        raise InputError("--profile is for libreoffice")
    module = importlib.import_module(f"torsion_udfs.hosts.{host}.installation")
    return module.Installation(options.profile) if options.profile else module.Installation()


def install(options: Namespace) -> int:
    print(_installation(options, "excel").install())
    return DONE


def uninstall(options: Namespace) -> int:
    print(_installation(options).uninstall())
    return DONE


def doctor(options: Namespace) -> int:
    findings = list(_installation(options).findings())
    print("\n".join(map(str, findings)))
    return NOT_PASSED if any(finding.remedy for finding in findings) else DONE


BY_NAME: Mapping[str, Callable[[Namespace], int]] = {
    command.__name__: command
    for command in (
        calc,
        report,
        fill,
        confirm,
        email,
        new,
        portable,
        addin,
        install,
        uninstall,
        doctor,
    )
}
