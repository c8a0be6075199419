"""Warping, buckling and steel sections."""

from math import cosh, tanh

import torsion_udfs as u
from samples import calc, member
from torsion_xl.mechanics.rolled import rolled_section
from torsion_xl.mechanics.section_details import sectorial_peaks, warping_of

from .problem import PAGE, QUOTED, REWORKED, problem, table

WARPING, BUCKLING, TABLES = "Warping", "Buckling", "Steel sections"
AISC = "AISC Design Examples v16.0"
CHART = "The book reads two-figure factors from charts"
KIP, KSI = 4448.2216, 6.894757e6
HELD = table("At,Type,Warping;0,fixed,fixed")
A = (29000 * 2070 / (11200 * 1.39)) ** 0.5  # of the W10x49


def eccentric_beam():
    return (
        table("Length [in],Shape,E [ksi],G [ksi];180,W10X49,29000,11200"),
        table("Type,At [in],Value,Unit,Offset [in];force,90,15,kip,6"),
        table("At [in],Type;0,fork;180,fork"),
        "ksi, in, rad, kip*in",
    )


@problem(WARPING, f"{AISC}, H.6", QUOTED)
def _():
    """A W10x49 under an eccentric load"""
    warping = 45 * A * tanh(90 / A) * 23.6 / 2070
    yield (
        "warping stress, ksi",
        28.0,
        abs(u.MEMBER_PEAK("sigma warping", *eccentric_beam())),
        CHART,
        warping,
    )
    yield (
        "normal stress, ksi",
        40.4,
        abs(u.MEMBER_PEAK("sigma", *eccentric_beam())),
        CHART,
        warping + 675 / 54.6,
    )
    yield (
        "Saint-Venant shear, ksi",
        10.2,
        u.MEMBER_PEAK("tau", *eccentric_beam()),
        CHART,
        45 * (1 - 1 / cosh(90 / A)) * 0.56 / 1.39,
    )
    yield "warping shear, ksi", 1.28, u.MEMBER_PEAK("tau warping", *eccentric_beam())


@problem(WARPING, "AISC Design Guide 9, example 5.1", QUOTED)
def _():
    """The chart readings for that W10x49"""
    twist = abs(u.MEMBER_PEAK("twist", *eccentric_beam())) * 11200 * 1.39 / (90 * 180)
    yield "φGJ/TL", 0.09, twist, CHART, (0.5 - A / 180 * tanh(90 / A)) / 2
    yield (
        "φ‴GJa²/T at the middle",
        0.5,
        abs(u.MEMBER_AT("warping torque", 90, *eccentric_beam())) / 90,
    )


@problem(WARPING, "AISC Design Guide 9, example 5.2, as a test of the XC program", QUOTED)
def _():
    """A hollow section under a torque at mid-span"""
    tables = (
        table("Length [in],Shape,G [ksi];180,HSS10X6X1/2,11200"),
        table("Type,At [in],Value,Unit;torque,90,60,kip·in"),
        table("At [in],Type;0,fork;180,fork"),
    )
    yield "twist, rad", 0.0013697, u.MEMBER_PEAK("twist", *tables, "rad")


@problem(
    WARPING, "Ugural and Fenster, *Advanced Strength and Applied Elasticity*, example 6.4", REWORKED
)
def _():
    """An I beam built in at one end"""
    tables = (
        table("Length,Shape,Height,Width,Web,Flange,E,G;2400,I,210,100,7,10,2e5,8e4"),
        table("Type,At,Value;torque,2400,1.2e6"),
    )
    yield "warping stress, MPa", 246.96, u.MEMBER_PEAK("sigma warping", *tables, HELD)
    yield (
        "twist if free to warp, rad",
        0.41,
        u.MEMBER_PEAK("twist", *tables, table("At,Type,Warping;0,fixed,free")),
        "We take the web to the middle of the flanges, and the book to their faces",
        1.2e6 * 2400 / (8e4 * (200 * 10**3 + 200 * 7**3) / 3),
    )


@problem(WARPING, "grillex, its verification of warping torsion", PAGE)
def _():
    """An IPE 300 cantilever"""
    tables = (
        table(f"Length,J,Cw,E,G;6,2.01e-7,1.26e-7,210e6,{210e6 / 2.6}"),
        table("Type,At,Value;torque,6,1"),
        HELD,
    )
    for x, printed in ((0, -1.2764), (0.6, -0.7977), (3, -0.1206)):
        yield f"bimoment at {x} m, kN·m²", printed, u.MEMBER_AT("bimoment", x, *tables)
    yield "Saint-Venant torque at the tip, kN·m", 0.982, u.MEMBER_AT("st venant torque", 6, *tables)


@problem(WARPING, "NAFEMS benchmark LE5", QUOTED)
def _():
    """A zed cantilever"""
    walls = (
        "Walls zed;X1 [m],Y1 [m],X2 [m],Y2 [m],Thickness "
        "[m];-1,-1,0,-1,0.1;0,-1,0,1,0.1;0,1,1,1,0.1"
    )
    design = table(
        "Segments;Length [m],Shape,E [GPa],G [GPa];10,zed,210,80.769;Loads;Type,At "
        "[m],Value,Unit;torque,10,1200,kN·m;force,2.5,0,kN;Supports;At "
        f"[m],Type,Warping;0,fixed,fixed;{walls}"
    )
    points = u.DESIGN_RESULT("diagram of sigma warping", design, "m, MPa")[1:]
    yield "stress at 2.5 m, MPa", 108, next(stress for x, stress in points if abs(x - 2.5) < 1e-9)


@problem(WARPING, "Dlubal verification example 0050", PAGE)
def _():
    """A square tube, which does not warp"""
    tables = (
        table("Length,Shape,Height,Width,Wall,G,Cw;4000,box,200,200,6,81000,0"),
        table("Type,At,Value;torque,2800,80e6"),
        HELD,
    )
    yield "twist, rad", 0.063, u.MEMBER_PEAK("twist", *tables)


@problem(WARPING, "Dlubal verification example 0049", PAGE)
def _():
    """A welded I beam, held at one end and forked at the other"""
    tables = (
        table("Length,Shape,Height,Width,Web,Flange,E,G;8,I,0.4,0.18,0.01,0.014,210e6,81e6"),
        table("Type,At,Value;torque,4,6"),
        table("At,Type;0,fixed;8,fork"),
    )
    reason = "The source is second order, with 800 kN of thrust; we are first order"
    yield "torque at the held end, kN·m", 3.92, u.MEMBER_AT("torque", 0, *tables), reason, 3.65512
    yield "bimoment there, kN·m²", -4.77, u.MEMBER_AT("bimoment", 0, *tables), reason, -5.24093


@problem(WARPING, f"{AISC}, H.5C", QUOTED)
def _():
    """A hollow section under an eccentric spread load, with combinations"""
    found = calc(
        member(
            "Length [in],Shape,Material\n96,HSS6X4X1/4,A992",
            "Case,Type,Value,Unit,Offset [in]\nD,udl,0.46,kip/ft,6\nL,udl,1.38,kip/ft,6",
            "At [in],Type\n0,fork\n96,fork",
            more="Combinations\nName,D,L\nLRFD,1.2,1.6\nASD,1,1",
        )
    )
    for case, printed in zip(found["cases"], (66.2, 44.2), strict=True):
        yield (
            f"end torque, {case['name']}, kip·in",
            printed,
            abs(case["peaks"]["torque"]["value"]) / (KIP * 0.0254),
        )


@problem(WARPING, f"{AISC}, F.11C", QUOTED)
def _():
    """An angle bent about axes that are not principal"""
    tables = (
        table("Length [ft],Shape;6,L4X4X1/4"),
        table("Type,Value,Unit,Plane;udl,0.21,kip/ft,y;udl,0.12,kip/ft,z"),
        table("At [ft],Type;0,pin;6,roller"),
    )
    yield "vertical moment, kip·ft", 0.945, u.MEMBER_PEAK("moment", *tables, "kip*ft")
    yield "horizontal moment, kip·ft", 0.54, u.MEMBER_PEAK("moment z", *tables, "kip*ft")


def buckling(segments, loads, supports, labels=""):
    return calc(
        member(segments, f"Type,At [in],Value,Unit\n{loads}", f"At [in],Type\n{supports}", labels)
    )["buckling"]


@problem(BUCKLING, f"{AISC}, E.1D", QUOTED)
def _():
    """A W14x90 column, about its strong axis"""
    found = buckling(
        "Length [in],Area [in2],I [in4],E [ksi]\n360,26.5,999,29000",
        "axial,360,-26.5,kip",
        "0,pin\n360,roller",
    )
    yield "Euler stress, ksi", 83.3, found["flexural"]


@problem(BUCKLING, f"{AISC}, E.2", QUOTED)
def _():
    """A welded column"""
    segments = (
        "Length [in],Shape,Height [in],Width [in],Web [in],Flange [in],E "
        "[ksi]\n180,I,17,8,0.25,1,29000"
    )
    yield (
        "Euler stress, ksi",
        38.3,
        buckling(segments, "axial,180,-19.75,kip", "0,pin\n180,roller")["flexural"],
    )
    yield "Cw, in⁶", 5470, u.SECTION_PROPERTY("Cw", "I", 17, 8, 0.25, 1)
    yield "J, in⁴", 5.41, u.IBEAM_J(17, 8, 0.25, 1)


@problem(BUCKLING, f"{AISC}, F.1-3B", QUOTED)
def _():
    """Half of a W18x50 that is braced at mid-span, for a moment of 1 kip·in there"""
    loads = f"udl,,{8 / 420**2},kip/in\ncouple,210,-1,kip·in"
    yield (
        "critical moment, kip·in",
        3840,
        buckling(
            "Length [in],Shape,E [ksi],G [ksi]\n210,W18X50,29000,11200", loads, "0,pin\n210,roller"
        )["lateral"],
        "The example takes AISC's Cb of 1.30, which errs on the safe side. A sine series gives "
        "3955.",
        3955,
    )


@problem(TABLES, f"{AISC}, H.5A and H.5B", QUOTED)
def _():
    """The torsional strength of hollow sections at 30 ksi"""
    for name, printed in (("HSS6X4X1/4", 303), ("HSS5.000X0.250", 239)):
        yield f"{name}, kip·in", printed, 30 * u.STEEL(name, "torsion modulus", "in3")


def listed(shape, radius, *sizes):
    return rolled_section(
        shape, radius, **dict(zip(("height", "width", "web", "flange"), sizes, strict=True))
    )


@problem(TABLES, "AISC Shapes Database v16.0", QUOTED)
def _():
    """A W10x49, from its dimensions"""
    section = listed("I", 0.5, 10, 10, 0.34, 0.56)
    yield "J, in⁴", 1.39, section.torsion_constant
    yield "Cw, in⁶", 2070, warping_of(section).constant
    yield "Wno, in²", 23.6, sectorial_peaks(section)[0]
    yield "Sw, in⁴", 33.0, sectorial_peaks(section)[1]


@problem(TABLES, "SCI P385, appendix A", QUOTED)
def _():
    """A rolled column of 254 mm, from its dimensions"""
    section = listed("I", 1.27, 25.41, 25.46, 0.86, 1.42)
    yield "J, cm⁴", 57.6, section.torsion_constant
    yield "Cw, cm⁶", 563e3, warping_of(section).constant
    yield "Wno, cm²", 153, sectorial_peaks(section)[0]


@problem(TABLES, "SCI P385, appendix A, and the Blue Book", QUOTED)
def _():
    """A rolled channel of 300 mm, from its dimensions"""
    section = listed("channel", 1.5, 30, 10, 0.9, 1.65)
    yield "J, cm⁴", 36.8, section.torsion_constant
    yield "I, cm⁴", 8230, section.second_moment
    yield (
        "Cw, cm⁶",
        81300,
        warping_of(section).constant,
        "Thin-wall theory leaves the fillets out of Cw",
        78811,
    )


@problem(TABLES, "ArcelorMittal's catalogue, from 2021", QUOTED)
def _():
    """An HEA 300"""
    yield "J, cm⁴", 87.76, u.STEEL("HEA 300", "J", "cm4")
    yield "Cw, cm⁶", 1199000, u.STEEL("HEA 300", "Cw", "cm6")


@problem(TABLES, "The Blue Book, after EN 10210-2 and EN 10219-2", QUOTED)
def _():
    """An RHS 200 × 100 × 8"""
    for finish, constant, modulus in (("hot", 1800, 251), ("cold", 1810, 250)):
        yield f"J, {finish}, cm⁴", constant, u.STEEL(f"RHS 200x100x8 {finish}", "J", "cm4")
        yield (
            f"Wt, {finish}, cm³",
            modulus,
            u.STEEL(f"RHS 200x100x8 {finish}", "torsion modulus", "cm3"),
        )
