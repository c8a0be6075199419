"""Each figure beside its peer, in one run: python benchmarks/run.py [NAME...]"""

import compileall
import contextlib
import io
import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from math import isclose, pi
from pathlib import Path
from unittest.mock import patch

import numpy as np
import openpyxl
import pint
import xlsxwriter
from threadpoolctl import threadpool_limits

import torsion_udfs as udfs
import torsion_xl as tx
from measure import Result, faster, grows, peak_bytes, process, seconds, shown, within
from torsion_udfs.examples import TABLES
from torsion_xl.mechanics.member import solution
from torsion_xl.mechanics.polygon import solver

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests"))
import peers  # noqa: E402
from checks import (  # noqa: E402
    combinations,
    countershaft,
    gearbox_shaft,
    lightest_section,
    many_cases,
    stability,
    vibration,
)
from live import live_edit  # noqa: E402

FOLDER = tempfile.TemporaryDirectory()
_HEADER = (
    "Name,Torque [kN·m],Length [m],Diameter [mm],Bore [mm],G [GPa],Allowable shear "
    "[MPa],Allowable twist [deg],Drawing,Quantity"
)


def one_call() -> Iterator[Result]:
    registry, torques = pint.UnitRegistry(), [f"{8 + i / 997} kN*m" for i in range(2000)]
    numbers = [float(text.split()[0]) for text in torques]

    lever, mm, stress = map(registry.Unit, ("kN*m", "mm", "MPa"))

    def with_pint() -> None:
        for number in numbers:
            torque, outer, inner = (
                registry.Quantity(*given) for given in ((number, lever), (125, mm), (105, mm))
            )
            (16 * torque * outer / (pi * (outer**4 - inner**4))).m_as(stress)

    ours, theirs = seconds(
        lambda: [udfs.TAU_MAX(text, "125 mm", "105 mm", "MPa") for text in torques], with_pint
    )
    yield faster("One `TAU_MAX` call with text units", ours / 2000, "pint", theirs / 2000, 10)


def _columns(count: int) -> list[list[list[float]]]:
    return [
        np.linspace(low, high, count)[:, None].tolist()
        for low, high in ((1, 9), (80, 150), (0, 60))
    ]


def column() -> Iterator[Result]:
    columns = _columns(100_000)

    def with_numpy() -> list[list[float]]:
        torque, outer, inner = map(np.array, columns)
        return (16e6 * torque * outer / (pi * (outer**4 - inner**4))).tolist()

    work = partial(udfs.TAU_MAX, *columns, "kN*m, mm, MPa")
    assert np.allclose(work(), with_numpy())
    ours, theirs = seconds(work, with_numpy)
    yield within("`TAU_MAX` on 100,000 rows", ours, "NumPy", theirs, 2)


def _shaft(count: int) -> tx.Member:
    segments = [
        tx.Segment(i, i + 1, tx.round_section(0.05 + i * 37 % count / count / 20), 80e9, 200e9)
        for i in range(count)
    ]
    loads = [tx.Load("torque", i, 100.0 + i % 13) for i in range(1, count)]
    return tx.Member(segments, loads, [tx.Support(0), tx.Support(count)])


def _solved_shaft(count: int) -> float:
    solved = tx.Solution(_shaft(count))
    solved.peak("twist")
    return solved.reaction("torque", 0)


def long_shaft() -> Iterator[Result]:
    def with_pynite() -> float:
        return peers.pynite(member)[0].RxnMX["Combo 1"]

    member = _shaft(1000)
    assert isclose(_solved_shaft(1000), with_pynite(), rel_tol=1e-8)
    ours, theirs = seconds(partial(_solved_shaft, 1000), with_pynite)
    yield faster("A shaft of 1,000 segments, fixed at both ends", ours, "Pynite", theirs, 50)


def _beam_moment(loads: list[tx.Load]) -> float:
    supports = [tx.Support(0, "pin"), tx.Support(6, "roller")]
    return tx.Solution(tx.Member([tx.Segment(0, 7)], loads, supports)).peak("moment").value


def beam() -> Iterator[Result]:
    import indeterminatebeam as peer

    def with_peer() -> float:
        model = peer.Beam(7)
        model.add_supports(peer.Support(0, (1, 1, 0)), peer.Support(6, (0, 1, 0)))
        model.add_loads(peer.PointLoadV(-60, 2), peer.PointLoadV(-30, 7), peer.UDLV(-10, (0, 6)))
        model.analyse()
        return model.get_bending_moment(return_absmax=True)

    work = partial(
        _beam_moment,
        [tx.Load("force", 2, 60), tx.Load("force", 7, 30), tx.Load("distributed force", 0, 10, 6)],
    )
    assert isclose(work(), with_peer(), rel_tol=1e-3)
    hundred, theirs = seconds(lambda: [work() for _ in range(100)], with_peer)
    ours = hundred / 100
    yield faster("A two-support beam and its peak moment", ours, "IndeterminateBeam", theirs, 100)


def shared_solution() -> Iterator[Result]:
    tables = [TABLES[f"beam {name}"] for name in ("segments", "loads", "supports")]
    with patch.object(solution, "Solution", wraps=solution.Solution) as counted:
        (ours,) = seconds(
            lambda: [udfs.MEMBER_AT("moment", i / 30, *tables, "m, kN*m") for i in range(200)],
            repeats=1,
        )
    yield Result(
        "200 `MEMBER_AT` cells on one member",
        shown(ours),
        "–",
        f"{counted.call_count} solve",
        "1",
        counted.call_count == 1,
    )


def polygons() -> Iterator[Result]:
    """The peer gets the coarsest mesh on which its J is within 0.1 % of its own finest."""
    for name, (outline, holes) in peers.OUTLINES.items():
        theirs = partial(peers.section_properties, outline, holes)
        settled = theirs(3200)[0]
        elements = next(
            n
            for n in (25, 50, 100, 200, 400, 800, 1600, 3200)
            if isclose(theirs(n)[0], settled, rel_tol=1e-3)
        )

        def ours(outline: object = outline, holes: object = holes) -> float:
            solver._solve.cache_clear()
            return solver.solve_polygon(outline, holes).torsion_constant

        assert isclose(ours(), settled, rel_tol=1e-3)
        with threadpool_limits(1):  # NumPy's and SciPy's thread pools would fight for the cores
            times = seconds(ours, partial(theirs, elements))
        yield faster(f"Polygon: {name}", times[0], "sectionproperties", times[1], 5)


def _schedule(count: int, columns: int = 10) -> Path:
    path = Path(FOLDER.name, f"{count} by {columns}.xlsx")
    if not path.exists():
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet("Shafts")
        sheet.append(_HEADER.split(",")[:columns])
        for i in range(count):
            row = [
                f"S{i}",
                1 + i / count * 8,
                1.5,
                80 + i % 50,
                i % 40,
                80,
                60,
                2,
                f"D-{i % 900}",
                1 + i % 4,
            ]
            sheet.append(row[:columns])
        book.save(path)
    return path


def _schedule_with_shared_strings() -> Path:
    """As Excel and most programs write one: each name is an entry in a table of strings."""
    path = Path(FOLDER.name, "shared strings.xlsx")
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Shafts")
        sheet.write_row(0, 0, _HEADER.split(",")[:7])
        for i in range(50_000):
            sheet.write_row(i + 1, 0, [f"S{i}", 1 + i / 6250, 1.5, 80 + i % 50, i % 40, 80, 60])
    return path


def _command(*arguments: object) -> str:
    return f"from torsion_xl.cli import main; assert not main({[str(each) for each in arguments]})"


def _fill(path: Path) -> float:
    return process(_command("fill", path, "-o", Path(FOLDER.name, "filled.xlsx")))


def _copy(path: Path) -> float:
    source, target = str(path), str(Path(FOLDER.name, "copy.xlsx"))
    return process(f"import openpyxl; openpyxl.load_workbook({source!r}).save({target!r})")


def fill() -> Iterator[Result]:
    memory: list[float] = []
    long, short = _schedule(100_000), _schedule(10_000)
    ours, theirs, tenth = seconds(
        lambda: memory.append(_fill(long)),
        lambda: memory.append(_copy(long)),
        lambda: memory.append(_fill(short)),
        repeats=3,
    )
    yield within("`fill` on 100,000 rows", ours, "openpyxl load and save", theirs, 0.3)
    yield _memory("The same, memory", memory[0], f"openpyxl: {memory[1]:.0f} MB", 300)
    yield grows("`fill`, 10,000 to 100,000 rows", tenth, ours, memory[0] / memory[2])


def narrow_fill() -> Iterator[Result]:
    for work, path in (
        ("`fill` on 50,000 rows of seven columns", _schedule(50_000, 7)),
        ("The same, written by XlsxWriter with shared strings", _schedule_with_shared_strings()),
    ):
        ours, theirs = seconds(partial(_fill, path), partial(_copy, path), repeats=3)
        yield within(work, ours, "openpyxl load and save", theirs, 0.4)


def _memory(work: str, used: float, peer: str, most: int) -> Result:
    return Result(work, f"{used:.0f} MB", peer, f"{used:.0f} MB", f"≤ {most} MB", used <= most)


def long_pdf() -> Iterator[Result]:
    memory: list[float] = []

    def write(count: int) -> None:
        memory.append(
            process(_command("report", _schedule(count), "-o", Path(FOLDER.name, "long.pdf")))
        )

    _schedule(1000), _schedule(10_000)
    tenth, ours = seconds(partial(write, 1000), partial(write, 10_000), repeats=1)
    yield _memory("A PDF of 10,000 rows, memory", memory[1], "–", 800)
    yield grows("A PDF, 1,000 to 10,000 rows", tenth, ours, memory[1] / memory[0])


def start() -> Iterator[Result]:
    # xlwings and pint import these where they find them, which would flatter the ratio.
    plain = "import sys; sys.modules.update(dict.fromkeys(['pandas', 'matplotlib']))\n"
    ours, theirs = seconds(
        partial(process, plain + "import torsion_udfs; torsion_udfs.TAU_MAX('8 kN*m', '125 mm')"),
        partial(process, plain + "import xlwings, numpy, pint; pint.UnitRegistry()"),
        repeats=15,
    )
    yield within("Import and first call with units", ours, "xlwings, NumPy and pint", theirs, 1.3)


def report() -> Iterator[Result]:
    sheet = ROOT / "workbooks" / "shaft_between_walls.xlsx"
    code = "\n".join(
        _command("report", sheet, "-o", Path(FOLDER.name, f"report.{end}"))
        for end in ("xlsx", "pdf")
    )
    (ours,) = seconds(partial(process, code))
    yield Result(
        "Report of one shaft, xlsx and PDF, whole process",
        shown(ours),
        "–",
        shown(ours),
        "about 3 s",
        ours < 3.3,
    )


def growth() -> Iterator[Result]:
    def rows(count: int) -> Callable[[], object]:
        return partial(udfs.TAU_MAX, *_columns(count), "kN*m, mm, MPa")

    def loads(count: int) -> Callable[[], object]:
        return partial(
            _beam_moment,
            [
                tx.Load("distributed force", 3 * i / count, 1, 3 + 4 * i / count, 2)
                for i in range(count)
            ],
        )

    for work, make, count in (
        ("`TAU_MAX`, 10,000 to 100,000 rows", rows, 10_000),
        ("A shaft, 1,000 to 10,000 segments", lambda count: partial(_solved_shaft, count), 1000),
        ("A beam, 1,000 to 10,000 loads", loads, 1000),
    ):
        small, large = make(count), make(10 * count)
        yield grows(work, *seconds(small, large), peak_bytes(large) / peak_bytes(small))


BENCHMARKS = {
    each.__name__: each
    for each in (
        one_call,
        column,
        growth,
        long_shaft,
        beam,
        shared_solution,
        polygons,
        combinations,
        many_cases,
        stability,
        countershaft,
        gearbox_shaft,
        vibration,
        lightest_section,
        fill,
        narrow_fill,
        live_edit,
        long_pdf,
        start,
        report,
    )
}


def main(names: list[str]) -> None:
    if unknown := set(names) - BENCHMARKS.keys():
        sys.exit(f"{', '.join(unknown)}: choose from {', '.join(BENCHMARKS)}")
    for package in (tx, udfs):  # as pip does on installing, and did for the peers
        compileall.compile_dir(package.__path__[0], quiet=1)
    print(
        f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, "
        f"{os.cpu_count()} cores\n"
    )
    print("| Work | Ours | Peer | Figure | Target | Met |\n|---|---|---|---|---|---|")
    for name in names or BENCHMARKS:
        with contextlib.redirect_stdout(io.StringIO()):
            results = list(BENCHMARKS[name]())
        for *cells, is_met in results:
            print(f"| {' | '.join(cells)} | {'yes' if is_met else 'NO'} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
