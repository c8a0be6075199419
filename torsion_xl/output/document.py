"""A report: the calculations of one file, with what stands on every page."""

import hashlib
import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..calculation.analysis import Analysis
from ..calculation.model import Calculation
from ..calculation.tables import Utilisation
from ..calculation.verdict import overall
from ..errors import FileError
from ..tables.rows import Design
from ..version import __version__
from .text import shortened

_LONGEST_HEADING = 55  # characters
TITLE_FIELDS = {
    "project": "Project",
    "job": "Job",
    "title": "Title",
    "revision": "Revision",
    "prepared_by": "Prepared by",
    "checked_by": "Checked by",
    "date": "Date",
}


@dataclass(frozen=True)
class Logo:
    png: bytes
    aspect: float  # width over height


@dataclass(frozen=True)
class Report:
    calculations: Sequence[Calculation]
    name: str
    fingerprint: str
    is_letter: bool = False
    firm: str = ""
    date: str = ""
    logo: Logo | None = None
    is_brief: bool = False

    @property
    def verdict(self) -> str:
        return overall(calculation.verdict for calculation in self.calculations)

    @property
    def governing(self) -> tuple[str, Utilisation] | None:
        cases = [(each.name, each.governing[1]) for each in self.calculations if each.governing]
        return max(cases, key=lambda case: case[1].number, default=None)

    @property
    def imprint(self) -> str:
        return f"torsion-xl {__version__} · inputs {self.fingerprint}"

    def title_block(self, calculation: Calculation | None = None) -> dict[str, str]:
        """Of one calculation, or of the whole report: what all of its sheets agree on."""
        own = [calculation] if calculation else self.calculations
        block = {}
        for key in (*TITLE_FIELDS, "firm"):
            texts = {each.title_block.get(key, "") for each in own}
            # A signature on one sheet must not be lent to the others.
            if key in ("project", "job", "firm"):
                texts = texts - {""} or {c.title_block.get(key, "") for c in self.calculations} - {
                    ""
                }
            block[key] = texts.pop() if len(texts) == 1 else ""
        block["title"] = block["title"] or (
            own[0].name if len(own) == 1 else self.name.replace("_", " ")
        )
        block["firm"], block["date"] = self.firm or block["firm"], self.date or block["date"]
        return {
            key: shortened(text, 110 if key in ("project", "title") else 48)
            for key, text in block.items()
        }

    def page_head(self, calculation: Calculation | None = None) -> dict[str, str]:
        """The title block under its heading: the firm, the user's title, or else the subject."""
        block, subject = self.title_block(calculation), "Calculations"
        if calculation:
            subject, title = calculation.subject, calculation.title_block.get("title", "")
            if not block["firm"] and 0 < len(title) <= _LONGEST_HEADING:
                named = {"heading": block["title"], "title": subject, "title_name": "Subject"}
                return block | named
        return block | {"heading": block["firm"] or subject, "title_name": "Title"}


def report_of(
    analyses: Sequence[Analysis],
    name: str,
    all_rows: bool = False,
    firm: str = "",
    date: str = "",
    logo: Path | None = None,
    brief: bool = False,
) -> Report:
    calculations = [analysis.calculation(all_rows) for analysis in analyses]
    return Report(
        [each.brief() for each in calculations] if brief else calculations,
        name,
        fingerprint([analysis.design for analysis in analyses]),
        analyses[0].display.system == "US",
        firm,
        date,
        read_logo(logo) if logo else None,
        brief,
    )


def fingerprint(designs: Sequence[Design]) -> str:
    """Of the inputs as they were read, so neither the file's format nor a signature changes it."""
    digest = hashlib.sha256()
    for design in designs:
        tables = {"labels": design.labels, **design.tables, **design.sections}
        for title, rows in sorted(tables.items()):
            if not len(rows) and title != "supports":
                continue
            numbers = {
                key: [f"{v:.11e}" for v in values.tolist()] for key, values in rows.numbers.items()
            }
            texts = {
                key: values
                for key, values in rows.texts.items()
                if key not in (*TITLE_FIELDS, "firm")
            }
            used = [
                (key, values)
                for table in (numbers, texts)
                for key, values in sorted(table.items())
                if set(values) - {"", "nan"}
            ]
            digest.update(ascii((title, used)).encode())
    return digest.hexdigest()[:12]


def read_logo(path: Path) -> Logo:
    from PIL import Image, ImageOps

    try:
        with Image.open(path) as opened:
            image = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, Image.DecompressionBombError):
        raise FileError(
            f"{path} cannot be read as a picture; give the logo as PNG or JPEG"
        ) from None
    image.thumbnail((800, 240))
    data = io.BytesIO()
    image.save(data, "PNG")
    return Logo(data.getvalue(), image.width / image.height)
