"""Shafts to DIN 743, rolling bearings and press fits."""

from math import pi

import torsion_udfs as u
from samples import calc, member, value_at
from torsion_xl.mechanics import din743, notches
from torsion_xl.mechanics.notches import BENDING, TENSION, TORSION

from .problem import PAGE, QUOTED, problem

DIN, BEARINGS, FITS = "DIN 743", "Rolling bearings", "Press fits"
SUPPLEMENT, ANNEX = "DIN 743 Beiblatt 1 (2024), example", "DIN 7190-1:2017, example"
EXAM = "An examination problem, in the tests of hanslhansl/din743"
ON_BEARINGS = "Name,At [m],Type\nA,0,pin\nB,0.4,bearing"


def proof(steel, diameter, betas, amplitudes, means, roughness, case):
    """For a mean and an amplitude in bending, which no sheet can ask for."""
    size = din743.size_factor(diameter)
    parts = {
        load: din743.part_strengths(
            load, steel, din743.Weakening(beta, roughness(load), gamma), size, False, 1.0
        )
        for load, (beta, gamma) in betas.items()
    }
    mean = din743.equivalent_mean(means[BENDING] + means.get(TENSION, 0.0), means.get(TORSION, 0.0))
    tiring = {
        k: din743.fatigue_share(k, a, mean, parts[k], case) for k, a in amplitudes.items() if a
    }
    yielding = {k: (a + means[k]) / parts[k].yielding for k, a in amplitudes.items()}
    return parts, 1 / din743.combined(tiring), 1 / din743.combined(yielding)


def at_size(ultimate, yield_stress, blank, group):
    return din743.Steel(
        din743.strength_at(ultimate, blank, group, False),
        din743.strength_at(yield_stress, blank, group, True),
    )


@problem(DIN, f"{SUPPLEMENT} 5.2", QUOTED)
def _():
    """A shoulder under bending and torsion"""
    steel, betas = at_size(1000e6, 800e6, 0.05, "quenched and tempered"), {}
    for load in (BENDING, TORSION):
        kt = notches.din_fit(notches.SHOULDER[int(load)], 0.05, 0.042, 0.005)
        gradient = din743.gradient_at_fillet(load, False, 0.05, 0.042, 0.005)
        betas[load] = din743.from_kt(load, kt, gradient, steel), din743.yield_support(kt)
    stresses = {BENDING: 50e6, TORSION: 30e6}, {BENDING: 500e6, TORSION: 100e6}

    def roughness(load):
        return din743.roughness_factor(load, 5.0, steel.ultimate)

    parts, fatigue, yielding = proof(steel, 0.042, betas, *stresses, roughness, 1)
    yield "β in bending", 1.497, betas[BENDING][0]
    yield "β in torsion", 1.25, betas[TORSION][0]
    yield "σbWK, MPa", 241.9, parts[BENDING].reversed / 1e6
    yield "τtWK, MPa", 177.5, parts[TORSION].reversed / 1e6
    yield "Safety in fatigue", 2.62, fatigue
    yield "Safety against yield", 1.40, yielding


@problem(DIN, f"{SUPPLEMENT} 5.3", QUOTED)
def _():
    """A keyseat, as a design sheet"""
    found = calc(
        member(
            "Length [m],Diameter [mm],Material\n0.4,50,42CrMo4+QT",
            "force,0.2,12,kN\ntorque,0,3000,N·m\ntorque,0.4,-3000,N·m",
            ON_BEARINGS,
            "Fatigue method,DIN 743\nOverload case,1\nPeak factor,1.5\nRoughness,12.5 µm",
            "Notches\nName,At [m],Type\nKey,0.2,keyseat",
        )
    )["notches"][0]
    yield "β in bending", 2.972, found["kf"]
    yield "σbWK, MPa", 140.7, found["endurance_limit"] / 1e6
    yield "σmv, MPa", 211.7, found["mean_stress"] / 1e6
    yield "Safety in fatigue", 1.27, found["fatigue_safety"]
    yield "Safety against yield", 2.57, found["yield_safety"]


@problem(DIN, f"{SUPPLEMENT} 5.4", QUOTED)
def _():
    """A groove for a retaining ring"""
    steel, modulus = at_size(570e6, 335e6, 0.08, "structural"), pi * 0.0765**3 / 32
    tested = din743.at_ring_groove(BENDING, steel, 0.00175, 0.00265, 0.00025)
    beta = din743.from_tests(BENDING, tested, 30, 0.0765)

    def roughness(load):
        own, theirs = (din743.roughness_factor(load, rz, steel.ultimate) for rz in (25.0, 20.0))
        return own / theirs

    betas = {BENDING: (beta, din743.yield_support(beta))}
    stresses = {BENDING: 2500 / modulus}, {BENDING: 8000 / modulus}
    parts, fatigue, yielding = proof(steel, 0.0765, betas, *stresses, roughness, 2)
    yield "β in bending", 2.823, beta
    yield "σbWK, MPa", 85.0, parts[BENDING].reversed / 1e6
    yield "Safety in fatigue", 1.19, fatigue
    yield "Safety against yield", 1.66, yielding


@problem(DIN, EXAM, QUOTED)
def _():
    """A shoulder under tension, bending and torsion"""
    steel, betas = at_size(1100e6, 900e6, 0.1, "quenched and tempered"), {}
    for load in (TENSION, BENDING, TORSION):
        kt = notches.din_fit(notches.SHOULDER[int(load)], 0.1, 0.084, 0.004)
        gradient = din743.gradient_at_fillet(load, False, 0.1, 0.084, 0.004)
        betas[load] = din743.from_kt(load, kt, gradient, steel), din743.yield_support(kt)
    stresses = (
        {TENSION: 0.0, BENDING: 50e6, TORSION: 0.0},
        {TENSION: 80e6, BENDING: 400e6, TORSION: 120e6},
    )

    def roughness(load):
        return din743.roughness_factor(load, 10.0, steel.ultimate)

    _, fatigue, yielding = proof(steel, 0.084, betas, *stresses, roughness, 1)
    yield "Safety in fatigue", 2.373, fatigue
    yield "Safety against yield", 1.464, yielding


@problem(DIN, EXAM, QUOTED)
def _():
    """A cross hole, as a design sheet"""
    found = calc(
        member(
            "Length [m],Diameter [mm],Material\n0.4,50,E335",
            "force,0.2,10888.02,N\ntorque,0,596.831,N·m\ntorque,0.4,-596.831,N·m",
            ON_BEARINGS,
            "Fatigue method,DIN 743\nPeak factor,2\nRoughness,25 µm\nBlank diameter,80 mm",
            "Notches\nAt [m],Type,Hole [mm]\n0.2,hole,4",
        )
    )["notches"][0]
    yield "Safety in fatigue", 1.105, found["fatigue_safety"]
    yield "Safety against yield", 1.607, found["yield_safety"]


@problem(BEARINGS, "Shigley, 10th edition, example 11-4", QUOTED)
def _():
    """A ball bearing under thrust, in pounds"""
    load = u.BEARING_LOAD(500, 400, 4450, None, "lbf")
    yield "P, lbf", 890.8, load
    yield "Life, h", 16150, u.BEARING_LIFE("ball", 7900, load, 720, None, "lbf, rpm, h")


@problem(BEARINGS, "Shigley, 8th edition, solution 11-1", PAGE)
def _():
    """The rating that a life needs"""
    yield (
        "Life with 18.59 kN, h",
        30000,
        u.BEARING_LIFE("ball", 18.59, 1.2 * 1.898, 300, None, "kN, rpm, h"),
    )


@problem(BEARINGS, "Shigley, 10th edition, example 11-5", QUOTED)
def _():
    """A duty cycle of four stages"""
    stages = (
        (10, 2000, 794 * 1.1),
        (10, 3000, 626 * 1.25),
        (30, 3000, 878 * 1.1),
        (50, 2400, 668 * 1.25),
    )
    table = "\n".join(
        f"Stage {i},{share},{speed},{load}" for i, (share, speed, load) in enumerate(stages)
    )
    found = calc(
        member(
            "Length [m],Diameter [mm],Material\n0.4,40,C45",
            "Case,Type,At [m],Value,Unit\nRun,force,0.2,2,lbf",
            "Name,At [m],Type,Bearing type,C [kN]\nA,0,pin,ball,50\nB,0.4,bearing,ball,50",
            more=f"Combinations\nName,Share [%],Speed [rpm],Run\n{table}",
        )
    )
    yield "P, lbf", 884, value_at(found, "bearings.A.equivalent_load") / 4.4482216


@problem(BEARINGS, "SKF, Rolling Bearings, calculation example 1", QUOTED)
def _():
    """A 6309 under a radial load"""
    yield "Life, h", 940, u.BEARING_LIFE("ball", 55.3, 10, 3000, None, "kN, rpm, h")


@problem(BEARINGS, "JTEKT, Bearing Knowledge, application example 6", QUOTED)
def _():
    """A 6308 under a radial load and a thrust"""
    load = u.BEARING_LOAD(4, 2.4, 24, 13.2, "kN")
    yield "Life, h", 11500, u.BEARING_LIFE("ball", 50.9, load, 1000, None, "kN, rpm, h")


@problem(BEARINGS, "ISO 281:2007, table 12", QUOTED)
def _():
    """The factor for the reliability"""
    for percent, factor in ((95, 0.64), (96, 0.55), (97, 0.47), (99, 0.25), (99.9, 0.093)):
        life = u.BEARING_LIFE("ball", 1, 1, 1e6 / 60, percent / 100, "kN, rpm, h")
        yield f"At {percent} %", factor, life


@problem(BEARINGS, "Shigley, 10th edition, example 11-8", QUOTED)
def _():
    """A pair of tapered roller bearings"""
    found = calc(
        member(
            "Length [m],Diameter [mm],Material\n0.4,40,C45",
            "force,0,2170,N\nforce,0.4,2654,N\naxial,0.2,-1690,N",
            "Name,At [m],Type,Bearing type,C [kN],Y,Thrust\n"
            "A,0,pin,tapered roller,50,1.5,-x\nB,0.4,bearing,tapered roller,50,1.5,+x",
            "Speed,800 rpm",
        )
    )
    reason = "The book's induced thrust is Timken's 0.47·Fr/K, and ours is 0.5·Fr/Y"
    yield "P of A, N", 4651, value_at(found, "bearings.A.equivalent_load"), reason, 4730
    yield "P of B, N", 2654, value_at(found, "bearings.B.equivalent_load")


def fitted(shaft, hub, labels, torque=100):
    """`shaft` is its diameter, bore and E, and `hub` its row from the Length on."""
    diameter, bore, youngs = shaft.split(",")
    found = calc(
        member(
            "Length [m],Diameter [mm],Bore [mm],E [GPa],G [GPa],Yield [MPa]\n"
            f"0.4,{diameter},{bore},{youngs},{float(youngs) / 2.6},300",
            f"torque,0.2,{torque},N·m\ntorque,0.4,{-torque},N·m",
            ON_BEARINGS,
            labels,
            "Fits\nAt [m],Length [mm],Hub diameter [mm],Least interference [mm],"
            f"Greatest interference [mm],Friction,Hub E [GPa],Hub yield [MPa]\n0.2,{hub}",
        )
    )
    limits = {check["check"]: check["limit"] for check in found["checks"]}
    return found["fits"][0], limits


@problem(FITS, f"{ANNEX} A.1", QUOTED)
def _():
    """A steel hub on a solid shaft"""
    fit, limits = fitted("50,,215", "50,100,0.0608,0.0608,0.1,215,300", "Roughness,6 µm")
    yield "Pressure, MPa", 90, fit["least_pressure"] / 1e6
    yield "That which the hub can bear, over 1.1, MPa", 118.1, limits["fit hub"] / 1.1e6


@problem(FITS, f"{ANNEX}s A.3 and A.4", QUOTED)
def _():
    """A light-alloy hub on a hollow shaft"""
    fit, limits = fitted("50,10,215", "50,125,0.065,0.0738,0.1,70,150", "Roughness,6 µm")
    yield "Pressure at 65 µm, MPa", 43.5, fit["least_pressure"] / 1e6
    yield "Pressure at 73.8 µm, MPa", 50, fit["greatest_pressure"] / 1e6
    yield "That which the hub can bear, over 1.2, MPa", 60.6, limits["fit hub"] / 1.2e6
    yield "That which the shaft can bear, over 1.2, MPa", 138.6, limits["fit shaft"] / 1.2e6


@problem(FITS, f"{ANNEX} A.7", QUOTED)
def _():
    """A fit at 20,000 rpm"""
    fit, _ = fitted("50,,215", "50,100,0.05581,0.05581,0.1,215,300", "Speed,20000 rpm")
    yield "Pressure, MPa", 63.4, fit["least_pressure"] / 1e6


@problem(FITS, "Roloff and Matek, Maschinenelemente, 27th edition, example 12.2", QUOTED)
def _():
    """The pressure that a torque needs"""
    torque = u.FIT_TORQUE(9.7, 80, 115, 0.16, "MPa, mm, N*m")
    yield "Safety against slip under 1,200 N·m", 1.5, torque / 1200
