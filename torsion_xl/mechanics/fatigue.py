"""Fatigue of steel shafts by Shigley's stress-life method."""

from .formula import UNITS_ALWAYS, Rule, formula, step
from .notches import MM, MPA, in_mpa, number_in
from .round import HOLLOW
from .terms import PI, Value, choose, largest, log10, normal_deviate, pick, root, settled, smallest
from .variables import Variable, define

MARIN, SHAFTS = "Shigley, ch. 6", "Shigley, ch. 7"
FINISHES = (
    ("ground", "polished, fine ground"),
    (
        "machined",
        "cold drawn, turned, cold rolled, CD, fine turned, milled, machined or cold drawn",
    ),
    ("hot rolled", "HR, as rolled"),
    ("forged", "as forged"),
)
CRITERIA = (
    ("Goodman", "modified goodman, DE goodman"),
    ("Gerber", "DE gerber"),
    ("elliptic", "ASME, ASME elliptic, DE elliptic"),
    ("Soderberg", "DE soderberg"),
)
# For each finish, a and b of the surface factor in MPa: to the 10th edition, and in the 11th.
_SURFACE = {
    10: ((1.58, 4.51, 57.7, 272), (-0.085, -0.265, -0.718, -0.995)),
    11: ((1.38, 3.04, 38.6, 54.9), (-0.067, -0.217, -0.650, -0.758)),
}

define(
    finish=Variable(
        "finish", "word", "ground, machined, hot rolled or forged", "not negative", words=FINISHES
    ),
    criterion=Variable(
        "criterion",
        "word",
        "goodman, gerber, elliptic or soderberg",
        "not negative",
        words=CRITERIA,
    ),
    edition=Variable("edition", "ratio", "Edition of Shigley: 10 or 11; empty for 11"),
    kf=Variable("K_f", "ratio", "Fatigue notch factor in bending; empty for 1"),
    kfs=Variable("K_fs", "ratio", "Fatigue notch factor in torsion; empty for 1"),
    alternating_stress=Variable("σ_a", "stress", "Alternating von Mises stress", "not negative"),
    mean_stress=Variable(
        "σ_m", "stress", "Mean von Mises stress; negative for plain compression", "any"
    ),
    reversed_stress=Variable("σ_rev", "stress", "Fully reversed stress"),
    endurance_limit=Variable("S_e", "stress", "Endurance limit of the part"),
    fraction=Variable(
        "f",
        "ratio",
        "Strength at 1000 cycles over the ultimate; empty for Shigley's fit",
        "not negative",
    ),
    cycles=Variable("N", "ratio", "Number of cycles"),
)
_BELOW_ULTIMATE = Rule(
    lambda endurance_limit, ultimate: endurance_limit < ultimate,
    "{endurance_limit} must be less than the {ultimate}",
)


@formula(
    "Endurance limit",
    "S_e",
    "stress",
    MARIN,
    Rule(
        lambda edition: (settled(edition) == 10) | (settled(edition) == 11),
        "{edition} must be 10 or 11",
    ),
    Rule(
        lambda reliability: (settled(reliability) >= 0.5) & (settled(reliability) < 1),
        "{reliability} must be at least 0.5 and less than 1; write it like 0.99",
    ),
    Rule(
        lambda diameter: settled(diameter) <= 0.254 + 1e-9,
        "the size factor holds only for a {diameter} of up to 254 mm (10 in)",
    ),
    Rule(
        lambda diameter, edition: (settled(diameter) >= 0.00279) | (settled(edition) == 11),
        "the size factor holds only for a {diameter} of at least 2.79 mm (0.11 in)",
    ),
    needs=UNITS_ALWAYS,
)
def endurance_limit(
    ultimate: Value, diameter: Value, finish: Value, reliability: Value = 0.5, edition: Value = 11.0
) -> Value:
    """Endurance limit of a turning steel shaft at room temperature, with Marin's factors. The
    reliability is 50 % if empty."""
    mpa, is_older = MPA.like(ultimate), settled(edition) < 10.5
    a, b = (
        choose(is_older, pick(finish, *old), pick(finish, *new))
        for old, new in zip(*_SURFACE.values(), strict=True)
    )
    size = number_in(diameter, MM)
    by_size = choose(settled(size) <= 51, (size / 7.62) ** -0.107, 1.51 * size**-0.157)
    factors = (
        ("k_a", smallest(a * in_mpa(ultimate) ** b, 1), "Surface factor"),
        ("k_b", choose(settled(size) < choose(is_older, 0, 7.62), 1.0, by_size), "Size factor"),
        ("k_e", 1 - 0.08 * normal_deviate(reliability), "Reliability factor"),
    )
    surface, bulk, scatter = (
        step(symbol, "ratio", value, label, MARIN) for symbol, value, label in factors
    )
    specimen = step(
        "S′_e",
        "stress",
        smallest(ultimate / 2, 700 * mpa),
        "Endurance limit of a test specimen",
        MARIN,
    )
    return surface * bulk * scatter * specimen


@formula("Section modulus", "Z", "section modulus", "Hibbeler, app. A", HOLLOW)
def round_modulus(diameter: Value, bore: Value = 0.0) -> Value:
    """Section modulus in bending of a round shaft."""
    is_solid = isinstance(bore, float) and not bore
    return PI * diameter**3 / 32 if is_solid else PI * (diameter**4 - bore**4) / (32 * diameter)


@formula(
    "Von Mises stress at the notch",
    "σ′",
    "stress",
    SHAFTS,
    HOLLOW,
    Rule(lambda kf, kfs: smallest(kf, kfs) >= 1, "{kf} and {kfs} must be at least 1"),
)
def fatigue_stress(
    moment: Value,
    torque: Value,
    diameter: Value,
    bore: Value = 0.0,
    kf: Value = 1.0,
    kfs: Value = 1.0,
) -> Value:
    """Von Mises stress at a notch, from the alternating or the mean moment and torque."""
    return root((kf * moment) ** 2 + 0.75 * (kfs * torque) ** 2) / round_modulus(diameter, bore)


def fatigue_damage(
    criterion: Value,
    alternating: Value,
    mean: Value,
    endurance: Value,
    ultimate: Value,
    strength: Value,
) -> Value:
    """One over the factor of safety. `strength` is the yield."""
    swing = alternating / endurance
    return pick(
        criterion,
        swing + mean / ultimate,
        (swing + root(swing**2 + (2 * mean / ultimate) ** 2)) / 2,
        root(swing**2 + (mean / strength) ** 2),
        swing + mean / strength,
    )


@formula(
    "Factor of safety in fatigue",
    "n_f",
    "ratio",
    SHAFTS,
    _BELOW_ULTIMATE,
    Rule(
        lambda criterion, yield_stress: choose(criterion < 1.5, 1, yield_stress) > 0,
        "this criterion needs the {yield_stress}",
    ),
    Rule(
        lambda yield_stress, ultimate: yield_stress <= ultimate,
        "{yield_stress} must not be more than the {ultimate}",
    ),
    Rule(
        lambda alternating_stress, mean_stress: largest(alternating_stress, mean_stress) > 0,
        "with no {alternating_stress} and no tensile {mean_stress} there is no fatigue",
    ),
)
def fatigue_safety(
    criterion: Value,
    alternating_stress: Value,
    mean_stress: Value,
    endurance_limit: Value,
    ultimate: Value,
    yield_stress: Value = 0.0,
) -> Value:
    """Factor of safety in fatigue. Goodman and Gerber do not cover yield: check it as well."""
    mean = choose(settled(mean_stress) < 0, 0.0, mean_stress)
    strength = choose(criterion < 1.5, ultimate, yield_stress)
    return 1 / fatigue_damage(
        criterion, alternating_stress, mean, endurance_limit, ultimate, strength
    )


def _short_life_strength(ultimate: Value, fraction: Value) -> Value:
    s = in_mpa(ultimate)
    fit = step(
        "f",
        "ratio",
        choose(settled(s) < 483, 0.9, 1.06 - 4.1e-4 * s + 1.5e-7 * s**2),
        "Share of the ultimate at 1000 cycles",
        MARIN,
    )
    return choose(settled(fraction) > 0, fraction, fit) * ultimate


_LIFE_RULES = (
    Rule(lambda fraction: fraction <= 1, "{fraction} must be at most 1"),
    Rule(
        lambda ultimate, fraction: (settled(ultimate) <= 1400e6 + 1) | (settled(fraction) > 0),
        "the fit for the strength at 1000 cycles holds only for an {ultimate} of up to 1400 MPa "
        "(200 ksi)",
    ),
    Rule(
        lambda endurance_limit, ultimate, fraction: (
            endurance_limit < _short_life_strength(ultimate, fraction)
        ),
        "{endurance_limit} must be less than the strength at 1000 cycles",
    ),
)


@formula(
    "Life in cycles",
    "N",
    "ratio",
    MARIN,
    *_LIFE_RULES,
    Rule(
        lambda reversed_stress, endurance_limit: reversed_stress >= endurance_limit,
        "the life is infinite (over 10⁶ cycles), since {reversed_stress} is below the "
        "{endurance_limit}",
    ),
    Rule(
        lambda reversed_stress, ultimate, fraction: (
            reversed_stress <= _short_life_strength(ultimate, fraction) * (1 + 1e-12)
        ),
        "the life at this {reversed_stress} is under 1000 cycles, where the method does not hold",
    ),
    needs=UNITS_ALWAYS,
)
def fatigue_life(
    reversed_stress: Value, endurance_limit: Value, ultimate: Value, fraction: Value = 0.0
) -> Value:
    """Cycles to failure of a steel under a fully reversed stress, from 10³ to 10⁶."""
    short = _short_life_strength(ultimate, fraction)
    return 10 ** (3 + 3 * log10(short / reversed_stress) / log10(short / endurance_limit))


@formula(
    "Fatigue strength for the life",
    "S_f",
    "stress",
    MARIN,
    *_LIFE_RULES,
    Rule(
        lambda cycles: cycles >= 1000,
        "{cycles} must be at least 1000; the method does not hold for fewer",
    ),
    needs=UNITS_ALWAYS,
)
def fatigue_strength(
    cycles: Value, endurance_limit: Value, ultimate: Value, fraction: Value = 0.0
) -> Value:
    """Fully reversed stress that a steel bears for 10³ to 10⁶ cycles."""
    short = _short_life_strength(ultimate, fraction)
    return short * (endurance_limit / short) ** (log10(cycles) / 3 - 1)
