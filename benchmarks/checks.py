"""Benchmarks of load cases, buckling, fatigue, vibration and choosing a section."""

import csv
import io
from collections.abc import Iterator
from functools import partial
from math import isclose, nan
from pathlib import Path

import numpy as np
import openpyxl

import peers
import torsion_udfs as udfs
import torsion_xl as tx
from measure import Result, faster, grows, peak_bytes, seconds, under, within
from release import checker
from torsion_xl import jobs
from torsion_xl.kinds.member.stability import with_warping
from torsion_xl.mechanics import flat_walls, section_details
from torsion_xl.mechanics.member.bracing import Bracing
from torsion_xl.mechanics.member.modes import Disc, Vibration
from torsion_xl.mechanics.member.stability import Stability

RELEASE = "d6553c0"  # version 0.2.0


def _beam(count: int) -> tx.Member:
    segments = [
        tx.Segment(i, i + 1, tx.round_section(0.1 + i * 37 % count / count / 20), 80e9, 200e9)
        for i in range(count)
    ]
    loads = [tx.Load("force", i, 100.0 + i % 13, case=f"C{i % 4}") for i in range(1, count)]
    supports = [
        tx.Support(0),
        *(tx.Support(x, "roller") for x in range(count // 10, count + 1, count // 10)),
    ]
    return tx.Member(segments, [*loads, tx.Load("axial", count, -1e3)], supports)


def _factors(count: int) -> dict[str, dict[str, float]]:
    return {
        f"Combo {i + 1}": {f"C{j}": 1 + (i * (j + 1)) % 7 / 10 for j in range(4)}
        for i in range(count)
    }


def _solved(segments: int, count: int) -> list[float]:
    first, found = tx.Solution(_beam(segments)), []
    for factors in _factors(count).values():
        solution = first.under(factors)
        found.append(solution.reaction("force", 0))
        solution.at("deflection", 0.5)
    return found


def combinations() -> Iterator[Result]:
    def with_pynite() -> list[float]:
        return list(peers.pynite(_beam(1000), _factors(20))[0].RxnFY.values())

    assert np.allclose(_solved(1000, 20), with_pynite(), rtol=1e-5)
    ours, theirs = seconds(partial(_solved, 1000, 20), with_pynite, repeats=3)
    yield faster("1,000 segments under 20 combinations", ours, "Pynite", theirs, 100)


def _buckled(segments: int, count: int) -> list[float]:
    """A stepped beam-column on forks, with loads on its top flange."""
    sections = [
        tx.shaped_section("I", height=0.3 + 0.02 * i, width=0.15, web=0.007, flange=0.011)
        for i in range(5)
    ]
    step = 10 / segments
    member = with_warping(
        tx.Member(
            [
                tx.Segment(i * step, (i + 1) * step, sections[i * 3 % 5], 81e9, 210e9)
                for i in range(segments)
            ],
            [
                tx.Load("axial", 10, -2e4),
                *(tx.Load("force", 2 + 2 * i, 4e3, case=f"C{i}", face="top") for i in range(4)),
            ],
            [
                tx.Support(0, "pin"),
                tx.Support(0, "fork"),
                tx.Support(4, "brace"),
                tx.Support(10, "fork"),
            ],
        )
    )
    first = tx.Solution(member)
    stability = Stability(member, Bracing(first.layout, member.supports, nan), None)
    each = (stability.under(first.under(factors)) for factors in _factors(count).values())
    return [loaded.buckling("overall").factor for loaded in each]


def stability() -> Iterator[Result]:
    assert 1 < _buckled(10, 1)[0] < 100
    yield under(
        "Buckling of a beam-column of ten segments", *seconds(partial(_buckled, 10, 1)), 0.05
    )
    for work, small, large in (
        ("100 to 1,000 segments", (100, 1), (1000, 1)),
        ("10 to 100 combinations", (10, 10), (10, 100)),
    ):
        times = seconds(partial(_buckled, *small), partial(_buckled, *large), repeats=3)
        yield grows(f"The same, {work}", *times)


def _checked(text: str) -> str:
    return jobs.job_of_bytes(text.encode(), Path("sheet.csv")).verdict


def many_cases() -> Iterator[Result]:
    """Each case has a load at a place of its own, so the member's pieces grow with the cases."""

    def sheet(cases: int, combinations: int) -> str:
        lines = [
            "Unbraced length,0 m\nAllowable deflection,L/250",
            "Segments\nLength [m],Shape,Material,Allowable stress [MPa]\n6,IPE 300,S355,235",
            "Supports\nAt [m],Type\n0,pin\n6,roller",
            "Loads\nCase,Type,At [m],Value [N]",
            *(f"C{i},force,{6 * (i + 0.5) / cases},{10 + i % 7}" for i in range(cases)),
        ]
        if combinations:
            lines.append("Combinations\nName,C0,C1,C2,C3")
            lines += [f"Combo {i},1,{1 + i % 5 / 10},{i % 3},1.5" for i in range(combinations)]
        return "\n".join(lines)

    for work, small, large in (
        ("A sheet, 100 to 1,000 load cases", sheet(100, 0), sheet(1000, 0)),
        ("A sheet, 100 to 1,000 combinations", sheet(4, 100), sheet(4, 1000)),
    ):
        assert _checked(small) == "PASS"
        works = partial(_checked, small), partial(_checked, large)
        yield grows(work, *seconds(*works, repeats=3), peak_bytes(works[1]) / peak_bytes(works[0]))


def countershaft() -> Iterator[Result]:
    def sheet(diameters: tuple[object, ...]) -> str:
        steps = zip((20, 25, 50, 90, 60, 25, 20), diameters, strict=True)
        return "\n".join(
            [
                "Material,C45\nSpeed,420 rpm\nFatigue safety,1.5\nFinish,machined\nAllowable "
                "slope,0.001 rad",
                "Segments\nLength [mm],Diameter [mm]",
                *(f"{length},{diameter}" for length, diameter in steps),
                "Loads\nType,At [mm],Value,Unit,Pitch diameter [mm],Mesh angle [deg]",
                "gear,70,15,kW,280,180\ngear,215,-15,kW,96,90",
                "Supports\nAt [mm],Type\n10,pin\n280,bearing",
                "Notches\nAt [mm],Type,Radius [mm]",
                *(f"{x},shoulder,1.5" for x in (20, 45, 95, 185, 245, 270)),
            ]
        )

    typed, empty = sheet((35, 40, 45, 54, 48, 40, 35)), sheet(("",) * 7)
    assert _checked(typed) == _checked(empty) == "PASS"
    with checker(None, typed, 10) as ours, checker(RELEASE, typed, 10) as theirs:
        assert ours() == theirs() == "PASS"
        new, old = (total / 10 for total in seconds(ours, theirs, repeats=41))
    work = "A countershaft of seven steps and six notches, read and checked"
    yield within(work, new, "version 0.2.0", old, 0.5)
    yield under("The same, sized", *seconds(partial(_checked, empty), repeats=3), 1)


def gearbox_shaft() -> Iterator[Result]:
    book = openpyxl.load_workbook(Path(__file__).parents[1] / "workbooks" / "gearbox_shaft.xlsx")
    lines = [list(row[:11]) for row in book.worksheets[0].iter_rows(values_only=True)]
    typed = _as_csv(lines)
    start = next(i for i, line in enumerate(lines) if line[0] == "Segments") + 2
    for line in lines[start : start + 5]:
        line[2] = None
    empty = _as_csv(lines)
    assert _checked(typed) == "PASS"
    assert jobs.job_of_bytes(empty.encode(), Path("s.csv")).checks
    work = "A gearbox shaft to DIN 743, with a duty cycle, two bearings and a fit"
    yield under(work, *seconds(partial(_checked, typed), repeats=21), 0.05)
    yield under("The same, sized", *seconds(partial(_checked, empty), repeats=3), 1)


def _as_csv(lines: list[list[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(lines)
    return text.getvalue()


def vibration() -> Iterator[Result]:
    inertias, stiffnesses = (
        (1 + np.arange(100) % 7).tolist(),
        (1e5 + np.arange(99) % 5 * 1e4).tolist(),
    )
    work, peer = (
        partial(udfs.TORSION_FREQUENCIES, inertias, stiffnesses),
        partial(peers.opentorsion_frequencies, inertias, stiffnesses),
    )
    assert isclose(work()[0][0], peer()[0], rel_tol=1e-6)
    ours, theirs = seconds(work, peer)
    yield faster("Torsional frequencies of 100 discs", ours, "opentorsion", theirs, 10)
    member = _beam(1000)

    def modes() -> None:
        for plane in ("torque", "y"):
            assert len(Vibration(member, [Disc(250, 9, 2)], [7850] * 1000, plane).modes()) == 5

    yield under(
        "Five torsional and five bending modes of 1,000 segments", *seconds(modes, repeats=3), 1
    )


_TO_A_CODE = """Code,AISC 360 LRFD
Allowable deflection,L/360
Segments
Length [ft],Shape,Material
35,W,A992
Loads
Case,Type,At [ft],Value,Unit
Dead,self weight
Dead,distributed force,,0.45,kip/ft
Live,distributed force,,0.75,kip/ft
Snow,force,14,6,kip
Wind,distributed force,,-0.6,kip/ft
Supports
At [ft],Type
0,pin
11.67,brace
23.33,brace
35,roller
Combinations
Name,Use,Dead,Live,Snow,Wind
A,strength,1.4
B,strength,1.2,1.6,0.5
C,strength,1.2,1,1.6
D,strength,0.9,,,1
E,service,,1"""


def lightest_section() -> Iterator[Result]:
    sheet = "\n".join(
        [
            "Allowable twist,4 deg\nAllowable deflection,L/360\nUnbraced length,15 ft",
            "Segments\nLength [ft],Shape,Material,Allowable stress [ksi],Allowable shear "
            "[ksi]\n15,W,A992,33,20",
            "Loads\nType,At [ft],Value,Unit,Offset [in]\nforce,7.5,10,kip,6\nself weight",
            "Supports\nAt [ft],Type\n0,fork\n15,fork",
        ]
    )

    def choose(sheet: str) -> None:
        for cached in (
            section_details._thin,
            section_details._warping,
            section_details._points,
            flat_walls._walls,
        ):
            cached.cache_clear()
        assert _checked(sheet) == "PASS"

    for work, text in (
        ("The lightest W shape for a beam under an eccentric load", sheet),
        ("The lightest W to AISC 360, under five combinations", _TO_A_CODE),
        ("The same, to EN 1993", _TO_A_CODE.replace("AISC 360 LRFD", "EN 1993")),
    ):
        yield under(work, *seconds(partial(choose, text), repeats=3), 1)
