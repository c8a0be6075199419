"""Runs Typst, which makes the PDF and turns the figures into pictures."""

import json
import re
import tempfile
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import typst

from ..notation.typeset import string

# What the fonts inside Typst cover. Looking through the system's fonts takes time, and is spared.
_COVERED = re.compile("[\x00-\u04ff\u2010-\u209f\u2190-\u22ff]*")


@cache
def _fonts(of_system: bool) -> Any:
    return typst.Fonts(include_system_fonts=of_system)


def _run(command: Callable[..., Any], source: str, **options: Any) -> Any:
    fonts = _fonts(not _COVERED.fullmatch(source))
    with tempfile.TemporaryDirectory() as empty:  # the document can reach no file
        return command(source.encode(), root=empty, font_paths=fonts, **options)


def svg_image(svg: str) -> str:
    return f'image(bytes({string(svg)}), format: "svg")'


def to_pdf(source: str, is_tagged: bool = True) -> bytes:
    """Tags help a screen reader, but take much memory in a long table."""
    return _run(typst.compile, source, format="pdf", pdf_tags=is_tagged)


def values_labelled(source: str, label: str) -> list[Any]:
    """Lays the document out, and reads the metadata that has this label."""
    return json.loads(_run(typst.query, source, selector=f"<{label}>", field="value"))


def to_pngs(svgs: Sequence[str]) -> list[bytes]:
    if not svgs:
        return []
    pages = "\n#pagebreak()\n".join(f"#{svg_image(svg)}" for svg in svgs)
    found = _run(
        typst.compile,
        f"#set page(width: auto, height: auto, margin: 0pt)\n{pages}",
        format="png",
        ppi=220,
    )
    return found if isinstance(found, list) else [found]
