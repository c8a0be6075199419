"""Makes a copy of a workbook that works without the add-in."""

import re
from collections import defaultdict
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from torsion_xl import palette
from torsion_xl.errors import FileError
from torsion_xl.files.book import open_book
from torsion_xl.files.calls import calls_in, without_add_in_paths
from torsion_xl.files.grid import Grid, address
from torsion_xl.files.values import UNCALCULATED
from torsion_xl.files.xlsx.markup import Element
from torsion_xl.files.xlsx.package import Package, Sheet, relations_part
from torsion_xl.files.xlsx.patch import BookPatch, NewCell, SheetPatch
from torsion_xl.files.xlsx.patch_styles import Look
from torsion_xl.jobs import job_of
from torsion_xl.output.fill.book import fill
from torsion_xl.tables.record import is_live_cell

from ... import helpers
from ...declaration import DECLARATIONS
from ..tour import RANGE_EXAMPLE, tour
from . import lambdas
from .survey import Survey

# Known to every copy, beside those that its own formulas use.
COMMON_UNITS = (
    "N*m, mm, MPa",
    "kN*m, mm, MPa",
    "N*m, mm, GPa, deg",
    "kN*m, mm, GPa, deg",
    "lb*in, in, psi, deg",
    "kip*ft, in, ksi",
    "kip*ft, in, ksi, deg",
    "t*m, cm, t/cm2, deg",
    "kW, rpm, N*m",
    "hp, rpm, lb*in",
    "mm, mm4",
    "in, in4",
)
FROZEN = Look("", *palette.VERDICTS["ERROR"])
_STARTER = (
    "These functions are named LAMBDAs inside this workbook: they need Microsoft 365 or "
    "Excel 2024, "
    "and nothing else. Give plain numbers in consistent units, or as the last argument exactly the "
    f"text shown for that function or one of: {'; '.join(COMMON_UNITS)}."
)
_FORMULA_TEXT = re.compile(
    r"(<(?:\w+:)?(?:f|formula[12]?|definedName|calculatedColumnFormula)(?: [^<>]*)?(?<!/)>)([^<]+)"
)


def starter() -> bytes:
    closed = [declaration for declaration in DECLARATIONS.values() if declaration.is_portable]
    package = Package(tour([*closed, RANGE_EXAMPLE], _STARTER), "starter")
    return _Conversion(package, [package.grid(sheet) for sheet in package.sheets]).run()[0]


def converted(path: Path) -> tuple[bytes, list[str]]:
    """The copy, and a remark on each cell that became a fixed value."""
    book = open_book(path)
    if not isinstance(book.source, Package):
        raise FileError(
            f"{path} is a CSV file, which holds no formulas; give an xlsx or xlsm workbook"
        )
    live = {g.name for g in book.grids if any(map(is_live_cell, g.formulas.values()))}
    if not live:
        return _Conversion(book.source, book.grids).run()
    # A live verdict needs Python. Filled values at least say when they are out of date.
    analyses = [each for each in job_of(book).analyses if each.design.name in live]
    package = Package(fill(book, analyses, live=False).data, str(path))
    data, notes = _Conversion(package, [package.grid(sheet) for sheet in package.sheets]).run()
    why = "its live results need Python, so they are now values, marked when they are out of date"
    return data, [*(f"{name}: {why}" for name in sorted(live)), *notes]


class _Conversion:
    def __init__(self, package: Package, grids: list[Grid]) -> None:
        self.package, self.grids, self.patch = package, grids, BookPatch(package)
        defined = package.workbook.iterfind("{*}definedNames/{*}definedName")
        self.names = {name.attrib["name"].upper(): name.text or "" for name in defined}
        self.earlier = {
            name
            for name, text in self.names.items()
            if name in DECLARATIONS and ("_xlpm.choice" in text or "_xlpm.cell" in text)
        }
        self.survey = Survey(grids, self.names, self.names.keys() - self.earlier)
        self.notes: list[str] = []
        self.links: set[int] = set()

    def run(self) -> tuple[bytes, list[str]]:
        package = self.package
        for part in package.zip.namelist():
            if part == package.workbook_part or re.search(
                r"(?:worksheets|tables)/[^/]+\.xml$", part
            ):
                self._strip_paths(part)
        for sheet, grid in zip(package.sheets, self.grids, strict=True):
            self._freeze(sheet, grid)
        for name, text in self.names.items():
            if name not in self.earlier and (
                why := self.survey.obstacle(without_add_in_paths(text, DECLARATIONS), self.grids[0])
            ):
                self.notes.append(f"the name {name} will give an error, since {why}")
        self._define_names()
        self._drop_links()
        return self.patch.saved(), self.notes

    def _strip_paths(self, part: str) -> None:
        def stripped(found: re.Match[str]) -> str:
            text = found[2].replace("&quot;", '"').replace("&apos;", "'")
            plain = without_add_in_paths(text, DECLARATIONS)
            if plain == text:
                return found[0]
            self.links |= {int(number) for number in re.findall(r"\[(\d+)\]!", text)}
            return found[1] + plain

        xml = self.patch.text(part)
        if (changed := _FORMULA_TEXT.sub(stripped, xml)) != xml:
            self.patch.changed[part] = changed.encode()

    def _freeze(self, sheet: Sheet, grid: Grid) -> None:
        edits: dict[int, dict[int, NewCell]] = defaultdict(dict)
        for (line, column), text in grid.formulas.items():
            if not any(call.name.rpartition(".")[2] in DECLARATIONS for call in calls_in(text)):
                continue
            why = self.survey.obstacle(
                without_add_in_paths(grid.formula(line, column), DECLARATIONS), grid
            )
            if why:
                top, left, bottom, right = grid.arrays.get(
                    (line, column), (line, column, line, column)
                )
                for row in range(top, bottom + 1):
                    for across in range(left, right + 1):
                        value = grid.cell(row, across)
                        edits[row][across] = NewCell(
                            "#N/A" if value is UNCALCULATED else value, FROZEN
                        )
                end = f":{address(bottom, right)}" if (top, left) != (bottom, right) else ""
                became = (
                    "#N/A, as it had no stored result"
                    if grid.cell(line, column) is UNCALCULATED
                    else "a fixed value, marked in amber"
                )
                self.notes.append(f"{grid.place(line, column)}{end} is now {became}: {why}")
        if edits:
            edited = SheetPatch(self.patch, sheet, grid)
            edited.write(sorted(edits.items(), key=lambda row: row[0]))
            edited.finish()

    def _definition(self, name: str) -> str:
        formula = DECLARATIONS[name].formula
        if formula is None:
            return lambdas.WHY
        used = self.survey.unit_texts[name]
        complete = [
            text
            for text in COMMON_UNITS
            if all((lambdas.factors(formula, text) or [None])[: formula.required])
        ]
        generous = lambdas.lambda_of(formula, [*used, *complete])
        return generous if len(generous) <= lambdas.MAX_LENGTH else lambdas.lambda_of(formula, used)

    def _define_names(self) -> None:
        part = self.package.workbook_part
        xml = self.patch.text(part)
        before = [
            Element.find(xml, name) for name in ("sheets", "functionGroups", "externalReferences")
        ]
        last = [element for element in before if element][-1]
        present, p = Element.find(xml, "definedNames"), last.prefix
        content = present.content if present else ""
        for name in self.earlier:
            content = re.sub(
                rf'<{p}definedName [^<>]*\bname="{name}".*?</{p}definedName>',
                "",
                content,
                flags=re.IGNORECASE | re.DOTALL,
            )
        for name, declaration in DECLARATIONS.items():
            if (declaration.is_portable or name == helpers.WHY) and name not in self.survey.taken:
                comment = quoteattr(f"{declaration.help} {declaration.signature}"[:255])
                content += (
                    f'<{p}definedName name="{name}" '
                    f"comment={comment}>{escape(self._definition(name))}</{p}definedName>"
                )
        start, end = (present.start, present.end) if present else (last.end, last.end)
        self.patch.changed[part] = (
            f"{xml[:start]}<{p}definedNames>{content}</{p}definedNames>{xml[end:]}".encode()
        )

    def _drop_links(self) -> None:
        """Excel would ask after the add-in at each opening. Links are numbered, so only the
        last can go."""
        patch, package = self.patch, self.package
        links = list(package.workbook.iterfind("{*}externalReferences/{*}externalReference"))
        while links and len(links) in self.links and not self._is_used(len(links)):
            self.links.discard(len(links))
            link = next(iter(links.pop().attrib.values()))
            part = package.related[link][1]
            entries = {
                package.workbook_part: rf'<[\w:]*externalReference [^<>]*"{link}"[^<>]*/>',
                relations_part(package.workbook_part): rf'<[^<>]*Id="{link}"[^<>]*/>',
                "[Content_Types].xml": rf'<[^<>]*"/{re.escape(part)}"[^<>]*/>',
            }
            for listing, entry in entries.items():
                rest = re.sub(entry, "", patch.text(listing))
                patch.changed[listing] = re.sub(
                    r"<([\w:]*externalReferences)>\s*</\1>", "", rest
                ).encode()
            patch.changed[part] = patch.changed[relations_part(part)] = None
        if self.links:
            self.notes.append(
                "the link to the add-in is still listed; remove it under Data, Workbook Links"
            )

    def _is_used(self, link: int) -> bool:
        parts = (
            part
            for part in self.package.zip.namelist()
            if part.endswith(".xml") and self.patch.changed.get(part, b"") is not None
        )
        return any(
            f"[{link}]" in text
            for part in parts
            for _, text in _FORMULA_TEXT.findall(self.patch.text(part))
        )
