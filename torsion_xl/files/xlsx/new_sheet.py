"""Adds an empty worksheet to a workbook that is being patched."""

import posixpath
import re
from itertools import count
from xml.sax.saxutils import quoteattr

from .package import Sheet, relations_part
from .patch import BookPatch

_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"


def add_sheet(book: BookPatch, name: str) -> Sheet:
    """It comes last, so that nothing that counts the sheets has to change."""
    package = book.package
    workbook, listing = package.workbook_part, relations_part(package.workbook_part)
    xml, relations = book.text(workbook), book.text(listing)
    taken = {each.lower() for each in package.zip.namelist()}
    paths = (f"worksheets/sheet{number}.xml" for number in count(1))
    folder = posixpath.dirname(workbook)
    path = next(each for each in paths if posixpath.join(folder, each).lower() not in taken)
    part = posixpath.join(folder, path)
    identifier = next(f"rId{n}" for n in count(1) if not re.search(f"[\"']rId{n}[\"']", relations))

    # The workbook's own namespaces are used again, since a Strict file has others.
    own = _first(r"<(?:\w+:)?workbook\b[^>]*?xmlns(?::\w+)?=[\"']([^\"']*/main)[\"']", xml)
    kind = _first(r"Type=[\"']([^\"']*/worksheet)[\"']", relations)
    number = 1 + max(map(int, re.findall(r"sheetId=[\"'](\d+)", xml)), default=0)
    link = f'xmlns:link="{kind.removesuffix("/worksheet")}" link:id="{identifier}"'
    entries = {
        workbook: ("sheets", "sheet", f'name={quoteattr(name)} sheetId="{number}" {link}'),
        listing: (
            "Relationships",
            "Relationship",
            f'Id="{identifier}" Type="{kind}" Target="{path}"',
        ),
        "[Content_Types].xml": ("Types", "Override", f'PartName="/{part}" ContentType="{_TYPE}"'),
    }
    for changed, (parent, child, attributes) in entries.items():
        book.changed[changed] = _with_child(book.text(changed), parent, child, attributes).encode()
    setup = '<pageSetup orientation="landscape"/>'
    book.changed[part] = f'<worksheet xmlns="{own}"><sheetData/>{setup}</worksheet>'.encode()
    return Sheet(name, part)


def _first(pattern: str, xml: str) -> str:
    found = re.search(pattern, xml)
    assert found, pattern
    return found[1]


def _with_child(xml: str, parent: str, child: str, attributes: str) -> str:
    def added(closing: re.Match[str]) -> str:
        return f"<{closing[1] or ''}{child} {attributes}/>{closing[0]}"

    return re.sub(rf"</(\w+:)?{parent}>", added, xml, count=1)
