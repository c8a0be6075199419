"""What the commands and the ribbon's buttons do. Each imports only what it needs."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from .calculation.analysis import Analysis, Json
from .calculation.beside_rows import outdated_verdicts
from .calculation.check import Check
from .calculation.questions import Question, questions_among
from .calculation.verdict import overall
from .errors import FileError, Problem
from .files.atomic import same_file, unused_name, write_atomically
from .files.book import Book, book_of, open_book
from .files.csv_file import CsvFile
from .kinds import SPECS, TEMPLATES, analyse
from .progress import working_on
from .tables.books import csv_hints, read_designs

if TYPE_CHECKING:
    from .output.document import Report

REPORT_FORMATS = (".xlsx", ".pdf")


@dataclass(frozen=True)
class Job:
    """A file, read and calculated. It has one analysis for each design sheet."""

    book: Book
    analyses: list[Analysis]
    _units: str | None = None
    _data: bytes | None = field(default=None, repr=False)  # of a file that has been given answers

    @property
    def verdict(self) -> str:
        return overall(analysis.verdict for analysis in self.analyses)

    @property
    def problems(self) -> list[Problem]:
        return [problem for analysis in self.analyses for problem in analysis.problems]

    @property
    def warnings(self) -> list[str]:
        return [warning for analysis in self.analyses for warning in analysis.warnings]

    @property
    def set_aside(self) -> list[str]:
        """What was typed and not used, but cannot bear on the result."""
        return [text for analysis in self.analyses for text in analysis.set_aside]

    @property
    def checks(self) -> list[Check]:
        return [check for analysis in self.analyses for check in analysis.checks]

    @property
    def questions(self) -> list[Question]:
        """Each reading that is proposed or asked about, once, with the answers that it may have."""
        return questions_among(each for analysis in self.analyses for each in analysis.readings)

    def confirmed(self, answers: Mapping[Question, str] | None = None) -> "Job":
        """The same file with these answers in its Read as table; by default, with the proposals.

        Nothing is written until `write_confirmed` is called on the result.
        """
        from .output.confirmed import Answer, with_answers

        if answers is None:
            answers = {each: each.proposal for each in self.questions if each.proposal}
        if not answers:
            return self
        data = with_answers(self.book, [Answer(each.typed, text) for each, text in answers.items()])
        source = self.book.source
        encoding = (
            source.encoding if isinstance(source, CsvFile) and not source.byte_order_mark else None
        )
        book = book_of(data, self.book.path, encoding, csv_hints(SPECS))
        return replace(job_of(book, self._units), _data=data)

    def write_confirmed(self, output: str | Path) -> None:
        """Write a file that `confirmed` gave. The output may be the file itself."""
        if self._data is None:
            raise FileError("no answers have been added, so there is nothing to write")
        check_output(Path(output), None, self.book.path.suffix.lower())
        write_atomically(Path(output), self._data)

    def as_json(self) -> Json:
        """In SI base units and radians."""
        return {"format": 1, "calcs": [analysis.as_json() for analysis in self.analyses]}

    def report(
        self,
        all_rows: bool = False,
        firm: str = "",
        date: str = "",
        logo: str | Path | None = None,
        brief: bool = False,
    ) -> "Report":
        """`all_rows` works out every check in full, and `brief` keeps only the first page."""
        from .output.document import report_of

        with working_on("Writing out the working"):
            return report_of(
                self.analyses,
                self.book.path.stem,
                all_rows,
                firm,
                date,
                Path(logo) if logo else None,
                brief,
            )

    def write_report(self, output: str | Path, report: "Report | None" = None) -> None:
        """As xlsx or as PDF, by the output's ending."""
        output = Path(output)
        check_output(output, self.book.path, *REPORT_FORMATS)
        write_atomically(output, rendered(report or self.report(), output.suffix))

    def attachments(self, report: "Report") -> dict[str, bytes]:
        return {
            f"{self.book.path.stem} report{suffix}": rendered(report, suffix)
            for suffix in REPORT_FORMATS
        }

    def write_filled(self, output: str | Path, live: bool | None = None) -> list[str]:
        """Returns remarks for the user. The output may be the file itself."""
        from .output.fill.book import fill

        output = Path(output)
        if self.book.source is not None:
            check_output(output, None, self.book.path.suffix.lower())
        with working_on("Filling"):
            filled = fill(self.book, self.analyses, live)
            write_atomically(output, filled.data)
        return filled.notes


def read_job(path: Path, units: str | None = None, encoding: str | None = None) -> Job:
    with working_on("Reading"):
        book = open_book(path, encoding, csv_hints(SPECS))
    return job_of(book, units)


def job_of_bytes(data: bytes, path: Path, units: str | None = None) -> Job:
    return job_of(book_of(data, path, None, csv_hints(SPECS)), units)


def job_of(book: Book, units: str | None = None) -> Job:
    with working_on("Calculating"):
        analyses = [analyse(design, units) for design in read_designs(book, SPECS)]
    grids = {grid.name: grid for grid in book.grids}
    for each in analyses:
        each.design.outdated += outdated_verdicts(each, grids[each.design.name])
    return Job(book, analyses, units)


def rendered(report: "Report", suffix: str) -> bytes:
    with working_on(f"Making the {suffix[1:]} report"):
        if suffix.lower() == ".pdf":
            from .output.pdf import as_pdf

            return as_pdf(report)
        from .output.xlsx.workbook import as_xlsx

        return as_xlsx(report)


def write_template(kind: str, output: Path, units: str = "SI") -> None:
    from .output.templates import as_csv, as_workbook

    check_output(output, None, ".xlsx", ".csv")
    if output.suffix.lower() == ".csv":
        write_atomically(output, as_csv(TEMPLATES[kind], units))
    else:
        write_atomically(output, as_workbook([TEMPLATES[kind]], units, live=True))


def beside(source: Path, word: str, suffix: str) -> Path:
    """A name for an output that was not given one. It never replaces a file."""
    return unused_name(source.with_name(f"{source.stem} {word}{suffix}"))


def check_output(output: Path, source: Path | None, *suffixes: str) -> None:
    if source and same_file(output, source):
        raise FileError(f"{output} is the input; choose another name for the output")
    if output.suffix.lower() not in suffixes:
        raise FileError(f"{output} must end in {' or '.join(suffixes)}")
