"""Rebuilds the workbooks, the generated pages and the Python formulas: run this file."""

import sys
from pathlib import Path

from examples import EXAMPLES
from python_api import python_api
from reference import reference
from shapes_drawing import shapes_drawing
from torsion_udfs.hosts.portable.convert import starter
from torsion_udfs.hosts.tour import tour
from torsion_xl.files.atomic import write_atomically
from torsion_xl.output.templates import as_workbook
from vocabulary_page import vocabulary_page

ROOT = Path(__file__).resolve().parents[1]


def generated() -> dict[Path, bytes]:
    workbooks = {name: as_workbook(sheets) for name, sheets in EXAMPLES.items()}
    workbooks |= {"tour": tour(), "portable": starter()}
    files = {ROOT / "workbooks" / f"{name}.xlsx": data for name, data in workbooks.items()}
    sys.path.append(str(ROOT / "tests"))  # the published problems live there
    from validation import pages

    summary, table = pages((ROOT / "docs" / "validation.md").read_text(encoding="utf-8"))
    return files | {
        ROOT / "docs" / "validation.md": summary.encode(),
        ROOT / "docs" / "published-problems.md": table.encode(),
        ROOT / "docs" / "shapes.svg": shapes_drawing().encode(),
        ROOT / "docs" / "vocabulary.md": vocabulary_page().encode(),
        ROOT / "docs" / "functions.md": reference().encode(),
        ROOT / "torsion_xl" / "formulas.py": python_api().encode(),
    }


if __name__ == "__main__":
    for path, data in generated().items():
        write_atomically(path, data)
        print(f"Wrote {path.relative_to(ROOT)}")
