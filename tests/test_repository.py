"""What is generated is up to date, the layers hold, and the docs' examples run."""

import ast
import doctest
import re
import sys
from graphlib import TopologicalSorter

import pytest

import torsion_xl
from examples import EXAMPLES
from office import differences, stored
from rebuild import generated
from samples import ROOT, job
from torsion_udfs import DECLARATIONS
from torsion_xl.calculation.working import Step
from torsion_xl.files.xlsx.markup import unpacked

DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_generated_files_are_up_to_date():
    remedy = "run python workbooks/rebuild.py"
    for path, data in generated().items():
        present = path.read_bytes()
        if path.suffix != ".xlsx":
            assert present == data, remedy
        else:
            assert not differences(stored(present), stored(data)), remedy
            assert texts(present) == texts(data), remedy


def texts(data):
    formulas = [getattr(value, "text", value) for value in stored(data, formulas=True).values()]
    names = re.findall(rb"<definedName .*?</definedName>", unpacked(data)["xl/workbook.xml"])
    return [text for text in formulas if isinstance(text, str)], names


# Each part may import only those after it.
LAYERS = (
    "cli jobs formulas api output kinds calculation tables files data notation units errors "
    "mechanics"
)
ANYWHERE = {"palette", "progress", "version"}


def test_data_flows_one_way():
    package, order = ROOT / "torsion_xl", LAYERS.split()
    for path in package.rglob("*.py"):
        inside = path.relative_to(package).with_suffix("").parts
        if inside[0] in {*ANYWHERE, "__init__", "__main__"}:
            continue
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(inside):
                for name in [node.module] if node.module else [alias.name for alias in node.names]:
                    assert name.split(".")[0] in {*order[order.index(inside[0]) :], *ANYWHERE}, path
            elif isinstance(node, ast.ImportFrom) and inside[0] != "cli":
                assert not (node.module or "").startswith("torsion_"), path


def test_the_modules_of_a_kind_import_in_no_circle():
    """Imports inside functions, and those for types alone, count too."""
    imports = {}
    for path in (ROOT / "torsion_xl" / "kinds").rglob("*.py"):
        imports[path] = [
            (path.parents[node.level - 1] / name.replace(".", "/")).with_suffix(".py")
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.ImportFrom) and node.level
            for name in ([node.module] if node.module else [alias.name for alias in node.names])
        ]
    assert len(list(TopologicalSorter(imports).static_order())) >= len(imports)


def test_the_docstrings_examples_run():
    found = [
        doctest.DocTestFinder().find(
            item, name, globs=vars(torsion_xl) | vars(sys.modules[item.__module__])
        )
        for name in torsion_xl.__all__
        if callable(item := getattr(torsion_xl, name))
    ]
    runner = doctest.DocTestRunner()
    for test in (test for each in found for test in each):
        runner.run(test)
    assert (runner.failures, runner.tries > 60) == (0, True)


def test_each_reference_in_a_report_is_listed_in_the_manual():
    listed = (ROOT / "docs" / "theory.md").read_text(encoding="utf-8").partition("## Sources")[2]
    reports = [job(sheets).report(all_rows=True) for sheets in EXAMPLES.values()]
    sources = {
        block.source
        for report in reports
        for each in report.calculations
        for block in each.working
        if isinstance(block, Step)
    }
    sources |= {each.formula.source for each in DECLARATIONS.values() if each.formula}
    names = {re.split("[,;]", source)[0] for source in sources}
    assert [
        name for name in names if name and not re.search(f"[|,] {re.escape(name)}", listed)
    ] == []


@pytest.mark.parametrize("page", DOCS, ids=lambda page: page.name)
def test_links_in_the_docs_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall("^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings
            ]


SHEETS = {
    f"{page.name} {number}": text
    for page in DOCS
    for number, text in enumerate(re.findall("```csv\n(.*?)```", page.read_text("utf-8"), re.S), 1)
}


@pytest.mark.parametrize("name", SHEETS)
def test_every_sheet_in_the_manual_passes(name):
    done = job(SHEETS[name])
    assert (done.verdict, done.set_aside) == ("PASS", []), done.warnings
    assert done.report().verdict == "PASS"


def test_the_python_page_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    text = (ROOT / "docs" / "python.md").read_text(encoding="utf-8").replace("```\n", "\n")
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    )
    assert result.attempted > 5
    assert not result.failed
