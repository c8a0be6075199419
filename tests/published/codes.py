"""Steel members to AISC 360 and EN 1993."""

import torsion_udfs as u
from samples import calc, member
from torsion_xl.data.code_sections import code_section, with_material
from torsion_xl.data.steel import steel
from torsion_xl.mechanics.buckling import lateral_moment
from torsion_xl.mechanics.codes import aisc, eurocode
from torsion_xl.mechanics.codes.common import Actions, Lengths
from torsion_xl.mechanics.rolled import rolled_section

from .problem import QUOTED, problem

AISC, EUROCODE = "AISC 360", "EN 1993"
EXAMPLES = "AISC Design Examples v16.0"
DESIGNERS = "Gardner and Nethercot, Designers' Guide to EN 1993-1-1"
PROGRAM = "A MasterSeries 2025 printout, as transcribed in beam-v03"
KIP, FOOT, KSI = 4448.2216, 0.3048, 6.894757e6
PIPE = "The table's area is 3 % more than its own design wall gives, and we take the wall's"

# The example, what it is, the arguments of STEEL_STRENGTH, and its answers by LRFD and by ASD.
STRENGTHS = [
    ("D.1", "A W8x21 in tension", ("tension", "W8X21", 50, None, 1), 277, 184),
    ("E.10", "A slender tube, 18 ft", ("compression", "HSS12X8X3/16", 50, 18, 1), 177, 118),
    ("E.10", "A slender tube, 40 ft", ("compression", "HSS12X8X3/16", 50, 40, 1), 74.8, 49.8),
    ("F.1-1B", "A W18x50, held all along", ("moment", "W18X50", 50, 0, 1), 379, 252),
    ("F.2-2B", "A channel, braced at fifths", ("moment", "C15X33.9", 50, 5, 1), 173, 115),
    ("F.3B", "A noncompact flange", ("moment", "W21X48", 50, 0, 1), 398, 265),
    ("F.6", "A square tube in bending", ("moment", "HSS3-1/2X3-1/2X1/8", 50, 0, 1), 7.2, 4.79),
    ("F.7B", "A noncompact tube", ("moment", "HSS10X6X3/16", 50, 21, 1.14), 59.7, 39.7),
    ("F.8B", "A slender tube in bending", ("moment", "HSS8X8X3/16", 50, 0, 1), 45.4, 30.2),
    ("F.9B", "A pipe in bending", ("moment", "Pipe8XS", 35, 16, 1), 81.4, 54.1),
    ("G.1B", "A W24x62 in shear", ("shear", "W24X62", 50, None, 1), 306, 204),
    ("G.2B", "A channel in shear", ("shear", "C15X33.9", 50, None, 1), 162, 108),
    ("G.5", "A round tube in shear", ("shear", "HSS16.000X0.375", 50, 16, 1), 232, 155),
    ("H.5A", "A rectangular tube in torsion", ("torsion", "HSS6X4X1/4", 50, None, 1), 22.75, 15.08),
    ("H.5B", "A round tube in torsion", ("torsion", "HSS5.000X0.250", 50, 14, 1), 17.92, 11.92),
]


def strength(method, what, name, fy, length, factor):
    units = f"ksi, ft, {'kip*ft' if what.startswith(('moment', 'torsion')) else 'kip'}"
    return u.STEEL_STRENGTH(what, name, f"AISC 360 {method}", fy, length, factor, units)


for example, title, arguments, *answers in STRENGTHS:

    def both(arguments=arguments, answers=answers):
        unit = "kip·ft" if arguments[0] in ("moment", "torsion") else "kip"
        for method, published in zip(("LRFD", "ASD"), answers, strict=True):
            yield f"{method}, {unit}", published, strength(method, *arguments)

    both.__doc__ = title
    problem(AISC, f"{EXAMPLES}, {example}", QUOTED)(both)


@problem(AISC, f"{EXAMPLES}, E.11", QUOTED)
def _():
    """A pipe as a strut"""
    # With the wall of 0.340 in: A = 11.12 in², r = 3.683 in, Fn = 21.46 ksi.
    yield "LRFD, kip", 221, strength("LRFD", "compression", "Pipe10STD", 35, 30, 1), PIPE, 214.8


def checked(sheet):
    found = calc(sheet)
    return found["code"], {check["check"].removeprefix("code "): check for check in found["checks"]}


def us_sheet(method, shape, span, loads, supports=""):
    return member(
        f"Length [ft],Shape,Yield [ksi]\n{span},{shape},50",
        f"Type,At [ft],Value,Unit,Plane,Offset [in]\n{loads}",
        f"At [ft],Type\n0,pin\n0,fork\n{span},fork\n{supports}",
        f"Code,AISC 360 {method}",
    )


@problem(AISC, f"{EXAMPLES}, F.1-2B", QUOTED)
def _():
    """A W18x50, braced at its thirds"""
    loads, braces = "distributed force,,1.74,kip/ft", "11.6667,brace\n23.3333,brace"
    for method, published in (("LRFD", 304), ("ASD", 202)):
        code, _ = checked(us_sheet(method, "W18X50", 35, loads, braces))
        yield f"{method}, kip·ft", published, code["moment"] / KIP / FOOT


@problem(AISC, f"{EXAMPLES}, H.1B", QUOTED)
def _():
    """A W14x99 under compression and two moments"""
    names = "compression", "moment", "moment horizontal"
    force, major, minor = (strength("LRFD", name, "W14X99", 50, 14, 1) for name in names)
    yield "Pc, kip", 1130, force
    yield "Mcx, kip·ft", 642, major
    yield "Mcy, kip·ft", 311, minor
    yield "H1-1a", 0.929, aisc.interaction(400 / force, 250 / major + 80 / minor)


@problem(AISC, f"{EXAMPLES}, H.4", QUOTED)
def _():
    """A W10x33 as a beam-column, with B1"""
    for method, force, major, minor, ratio in (
        ("LRFD", 30, 90, 12, 0.979),
        ("ASD", 20, 60, 8, 0.982),
    ):
        loads = f"axial,14,-{force},kip\ndistributed force,,{major / 24.5},kip/ft\n"
        loads += f"distributed force,,{minor / 24.5},kip/ft,horizontal"
        code, _ = checked(us_sheet(method, "W10X33", 14, loads))
        yield f"H1-1b, {method}", ratio, code["utilisation"]


@problem(AISC, f"{EXAMPLES}, H.5C", QUOTED)
def _():
    """A tube under an eccentric load"""
    for method, load, ratio in (("LRFD", 2.76, 0.333), ("ASD", 1.84, 0.340)):
        sheet = us_sheet(method, "HSS6X4X1/4", 8, f"distributed force,,{load},kip/ft,,6")
        yield f"H3-6, {method}", ratio, checked(sheet)[1]["interaction with torsion"]["value"]


@problem(AISC, f"{EXAMPLES}, H.6", QUOTED)
def _():
    """A W10x49 in torsion, by H3.3"""
    _, checks = checked(us_sheet("LRFD", "W10X49", 15, "force,7.5,15,kip,,6"))
    yield "limit of normal stress, ksi", 45.0, checks["normal stress"]["limit"] / KSI
    yield "limit of shear stress, ksi", 27.0, checks["shear stress"]["limit"] / KSI
    yield (
        "Cb·Mn/Sx over Fy, capped at Mp",
        60.4 / 54.6,
        strength("LRFD", "moment", "W10X49", 50, 15, 1.32) * 12 / (0.9 * 50 * 54.6),
    )


def named(name, fy):
    return with_material(code_section(steel(name).section), "EN 1993", fy * 1e6)


def rolled(fy, *sizes):
    *plates, radius = (size / 1e3 for size in sizes)
    keys = ("height", "width", "web", "flange")
    section = rolled_section("I", radius, **dict(zip(keys, plates, strict=True)))
    return with_material(code_section(section, radius), "EN 1993", fy * 1e6)


def critical(s, length, factor):
    stiffness = s.youngs, s.shear_modulus, s.inertia_minor, s.torsion_constant, s.warping_constant
    return lateral_moment(*stiffness, length, factor)


def si_sheet(section, fy, span, loads, labels="", supports=""):
    return member(
        "Length [m],Yield [MPa],Shape,Height [mm],Width [mm],Web [mm],Flange [mm],"
        f"Root radius [mm]\n{span},{fy},{section}",
        f"Type,At [m],Value,Unit,Offset [mm]\n{loads}",
        f"At [m],Type\n0,pin\n0,fork\n{span},fork\n{supports}",
        f"Code,EN 1993\n{labels}",
    )


@problem(EUROCODE, "JRC workshop 2014, example 1", QUOTED)
def _():
    """An HE 340 B as a column"""
    code, checks = checked(si_sheet("HEB 340", 355, 4.335, "axial,4.335,-3326,kN"))
    yield "Nc,Rd, kN", 6067, checks["compression in section"]["limit"] / 1e3
    yield "Nb,Rd, kN", 4186.2, code["compression"] / 1e3


@problem(EUROCODE, "JRC workshop 2014, example 2", QUOTED)
def _():
    """An IPE 400 in bending and shear"""
    for what, unit, published in (("moment", "kN*m", 464), ("shear", "kN", 875)):
        found = u.STEEL_STRENGTH(what, "IPE 400", "EN 1993", "355 MPa", "0 m", None, unit)
        yield f"{what}, {unit.replace('*', '·')}", published, found


@problem(EUROCODE, f"{DESIGNERS}, example 6.6", QUOTED)
def _():
    """A beam section with axial force"""
    for fy, published in ((235, 342.2), (265, 425.3)):
        s, actions = rolled(fy, 467.2, 192.8, 11.4, 19.6, 10.2), Actions(1400e3, moment_major=3e5)
        ratio = eurocode.section_interaction(s, 1, actions, eurocode.Choices())
        yield f"MN,Rd at {fy} MPa, kN·m", published, 300 / ratio


@problem(EUROCODE, f"{DESIGNERS}, example 6.8", QUOTED)
def _():
    """Lateral buckling, in the general case"""
    s = rolled(275, 762.2, 266.7, 14.3, 21.6, 16.5)
    moment = critical(s, 5.1, 1.879)
    yield "Mcr, kN·m", 4311, moment / 1e3
    yield "χLT", 0.82, eurocode.tipping(s, 1, moment, eurocode.Choices()) / (s.plastic_major * s.fy)


@problem(EUROCODE, f"{DESIGNERS}, example 6.10", QUOTED)
def _():
    """A column with two moments, by annex B"""
    s, choices = rolled(275, 352.5, 317.9, 23, 37.7, 15.2), eurocode.Choices()
    actions, lengths = Actions(3440e3, 0, 420e3, 110e3), Lengths(2.94, 4.2, 4.2)
    struts = tuple(eurocode.strut(s, axis, lengths, choices) for axis in ("major", "minor"))
    lateral = eurocode.tipping(s, 1, critical(s, 4.2, 2.752), choices)
    factors = eurocode.MomentFactors(0.4, 0.6, 0.4)
    sums = eurocode.member_interaction(s, 1, actions, struts, lateral, factors, choices, True)
    yield "6.61", 0.66, sums[0]
    yield "6.62", 0.97, sums[1]


@problem(EUROCODE, "ECCS publication 119, example 5", QUOTED)
def _():
    """An IPE 500 as a strut and as a beam"""
    s, choices = named("IPE 500", 235), eurocode.Choices()
    strut = eurocode.strut(s, "minor", Lengths(3.75, 3.75, 3.75), choices)
    yield "χz", 0.644, strut.resistance / (s.area * s.fy)
    lateral = eurocode.tipping(s, 1, critical(s, 3.75, 1.194), choices)
    yield "χLT", 0.787, lateral / (s.plastic_major * s.fy)


@problem(EUROCODE, "Schneider, Bautabellen, example 8-41", QUOTED)
def _():
    """A beam-column that is held at mid-length"""
    loads, labels = (
        "axial,8,-300,kN\ndistributed force,,4,kN/m",
        "Gamma M1,1.1\nLateral method,rolled",
    )
    _, checks = checked(si_sheet("HEA 200", 235, 8, loads, labels, "4,brace"))
    why = "The book's Mcr is 220.9 kN·m, by a DIN 18800 rule, and the eigenvalue gives 309"
    # By hand with C1 = 1.335: Mcr = 309 kN·m, χLT = 0.930 and My/Mb,Rd = 0.375.
    yield "6.61", 0.96, checks["interaction major"]["value"], why, 0.451 + 1.292 * 0.375
    yield "6.62", 0.79, checks["interaction minor"]["value"], why, 0.416 + 0.935 * 0.375


NO_F = "The program takes the factor f, which raises Mb,Rd, and we leave it out"


@problem(EUROCODE, f"{PROGRAM}, UB6-L3", QUOTED)
def _():
    """A universal beam with axial force"""
    loads = f"axial,6,-299.543,kN\ndistributed force,,{168.727 / 4.5},kN/m"
    code, checks = checked(
        si_sheet("I,460,191.3,9.9,16,10.2", 275, 6, loads, "Lateral method,rolled")
    )
    yield "Nb,Rd, kN", 854.27, code["compression"] / 1e3
    # f = 1 − 0.029·(1 − 2·(1.142 − 0.8)²) = 0.9778
    yield "Mb,Rd, kN·m", 286.56, checks["tipping"]["limit"] / 1e3, NO_F, 286.56 * 0.9778


@problem(EUROCODE, f"{PROGRAM}, UC-L2", QUOTED)
def _():
    """A universal column in bending and torsion"""
    loads = "distributed force,,12.75,kN/m,40\ndistributed force,,0.794,kN/m\nforce,2,15,kN,40"
    sheet = si_sheet("I,209.6,205.8,9.4,14.2,10.2", 275, 6, loads, "Lateral method,rolled")
    _, checks = checked(sheet)
    yield "in the section", 0.318, checks["interaction with warping"]["value"]
    yield "annex A", 0.636, checks["interaction with warping and tipping"]["value"], NO_F, 0.65
    yield "shear", 0.154, checks["shear major"]["utilisation"]


@problem(EUROCODE, f"{PROGRAM}, RHS-L2", QUOTED)
def _():
    """A hollow section in shear and torsion"""
    s, actions = named("RHS 200x100x8 hot", 275), Actions(torque=1143.0)
    yield "Vpl,Rd, kN", 473.67, eurocode.shear(s, "major", eurocode.Choices()) / 1e3
    left = eurocode.shear_with_torsion(s, "major", actions, eurocode.Choices())
    yield "Vpl,T,Rd over it", 0.971, left / 473.67e3


@problem(EUROCODE, f"{PROGRAM}, PFC46-L2", QUOTED)
def _():
    """A channel in bending and torsion"""
    loads = "distributed force,,12.75,kN/m,40\ndistributed force,,0.602,kN/m,63\nforce,2,15,kN,40"
    _, checks = checked(si_sheet("channel,300,100,9,16.5,15", 265, 5, loads))
    why = "We take the flange's moment as B/(h − tf), which is 25 % above the program's"
    # 58.06/169.9 + 0.0625·58.06/39.2 + 1.78/10.93, with B as the root of our 3 % lower Cw
    yield "in the section", 0.566, checks["interaction with warping"]["value"], why, 0.5972
