"""EN 1993-1-1:2005 for rolled I sections, channels and tubes, with annex A of EN 1993-6."""

from dataclasses import dataclass
from math import inf, isinf
from typing import Any, NamedTuple

from ..formula import step
from ..notches import MPA
from ..terms import PI, Value, exact, largest, root, smallest, value_of
from .common import (
    AXES,
    Actions,
    Axis,
    CodeSection,
    Lengths,
    NotCovered,
    branch,
    euler,
    exceeds,
    margin,
    one_step,
    twisting_load,
)

EDITION, CRANE_CODE, GUIDE = "EN 1993-1-1:2005", "EN 1993-6, annex A", "SCI P385, 3.1.2"
YOUNGS, SHEAR_MODULUS = 210e9, 81e9
NAMES = {"major": "y", "minor": "z"}
_IMPERFECTIONS = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def cite(clause: str) -> str:
    return f"{EDITION}, {clause}"


@dataclass(frozen=True)
class Choices:
    """What a national annex decides. With no `eta`, each of its two uses takes the safe value."""

    gamma_m0: Any = 1.0
    gamma_m1: Any = 1.0
    is_rolled_case: bool = False
    eta: Any = None


class Plate(NamedTuple):
    """`limits` are the greatest c/t of classes 1, 2 and 3."""

    name: str
    ratio: Any
    limits: tuple[Any, Any, Any]

    @property
    def number(self) -> int:
        return next(
            (i for i, most in enumerate(self.limits, 1) if not exceeds(self.ratio, most)), 4
        )


@one_step
def epsilon(s: CodeSection) -> Any:
    value = root(235 * MPA.like(s.fy) / s.fy)
    return step("ε", "ratio", value, "Factor for the grade", cite("table 5.2"))


def _inner_limits(
    s: CodeSection, e: Value, webs: Value, force: Value, stress: Value
) -> tuple[Any, Any, Any]:
    """Of plates whose area is `webs`, with a bending `stress` at their edges."""
    if not value_of(stress):
        return 33 * e, 38 * e, 42 * e
    if not value_of(force):
        return 72 * e, 83 * e, 124 * e
    source, mean = cite("table 5.2"), force / s.area
    alpha = smallest((1 + force / (webs * s.fy)) / 2, 1.0)
    alpha = step("α", "ratio", alpha, "Share of the web in compression", source)
    psi = step(
        "ψ", "ratio", (mean - stress) / (mean + stress), "Ratio of its edge stresses", source
    )
    return 396 * e / (13 * alpha - 1), 456 * e / (13 * alpha - 1), 42 * e / (0.67 + 0.33 * psi)


def plates(s: CodeSection, actions: Actions) -> list[Plate]:
    """Those that these actions compress."""
    force, major, minor = actions.compression, actions.moment_major, actions.moment_minor
    e, found = epsilon(s), []
    if not any(map(value_of, (force, major, minor, actions.bimoment))):
        return []
    if s.shape == "round":
        return [Plate("wall", s.height / s.web, (50 * e**2, 70 * e**2, 90 * e**2))]
    if s.is_open:
        outstand = s.width - s.web - s.radius
        outstand = (s.width - s.web - 2 * s.radius) / 2 if s.shape == "I" else outstand
        found.append(Plate("flange", outstand / s.flange, (9 * e, 10 * e, 14 * e)))
    for axis in AXES[: 2 - s.is_open]:
        own, other = (major, minor) if axis == "major" else (minor, major)
        width = s.height - 2 * (s.flange + s.radius) if s.is_open else s.sides(axis)[0] - 3 * s.web
        # The other moment squeezes a tube's wall or a channel's web evenly, as a force would.
        pressed = force
        if s.shape != "I" and value_of(other):
            lever = s.elastic("minor" if axis == "major" else "major")
            lever = lever if s.shape == "box" else 3 * lever  # the web is near the centroid
            pressed = force + other * s.area / lever
        if value_of(pressed) or value_of(own):
            stress = own * width / (2 * s.inertia(axis))
            limits = _inner_limits(s, e, (2 - s.is_open) * width * s.web, pressed, stress)
            title = "web" if s.is_open else "deep wall" if axis == "major" else "wide wall"
            found.append(Plate(title, width / s.web, limits))
    return found


def classified(s: CodeSection, actions: Actions) -> tuple[int, list[Any]]:
    """The class, and the steps that show it."""
    found, source = plates(s, actions), cite("table 5.2")
    shown = []
    for plate in found:
        tag, number = plate.name.split()[0], min(plate.number, 3)
        label = f"Limit of class {number}, so the {plate.name} is of class {plate.number}"
        shown += [
            step(f"ct_{tag}", "ratio", plate.ratio, f"c/t of the {plate.name}", source),
            step(f"ct_{tag},max", "ratio", plate.limits[number - 1], label, source),
        ]
    return max((plate.number for plate in found), default=1), shown


def check_class(s: CodeSection, actions: Actions) -> None:
    for plate in (plate for plate in plates(s, actions) if plate.number == 4):
        raise NotCovered(
            f"its {plate.name} is of class 4, with a c/t of {value_of(plate.ratio):.3g} over "
            f"{value_of(plate.limits[2]):.3g}, which needs EN 1993-1-5"
        )


def check_shear_buckling(s: CodeSection, axis: Axis, choices: Choices) -> None:
    if s.shape == "round":
        check_class(s, Actions(compression=1.0))
    elif axis == "major" or not s.is_open:
        ratio = value_of((s.sides(axis)[0] - 2 * s.flange) / s.web)
        most = value_of(72 * epsilon(s) / (1.2 if choices.eta is None else choices.eta))
        if ratio > most:
            raise NotCovered(
                f"its web needs a check for shear buckling to EN 1993-1-5, as hw/tw is "
                f"{ratio:.3g}, over 72ε/η = {most:.3g}"
            )


@one_step
def axial(s: CodeSection, choices: Choices) -> Any:
    value = s.area * s.fy / choices.gamma_m0
    return step("N_pl,Rd", "force", value, "Resistance of the section", cite("6.2.3 and 6.2.4"))


def modulus(s: CodeSection, axis: Axis, number: int) -> Any:
    return s.plastic(axis) if number <= 2 else s.elastic(axis)


@one_step
def moment(s: CodeSection, axis: Axis, number: int, choices: Choices) -> Any:
    value = modulus(s, axis, number) * s.fy / choices.gamma_m0
    label = f"{'Plastic' if number <= 2 else 'Elastic'} resistance, in class {number}"
    return step(f"M_c,{NAMES[axis]},Rd", "moment", value, label, cite("6.2.5"))


@one_step
def shear_area(s: CodeSection, axis: Axis, choices: Choices) -> Any:
    if s.shape == "round":
        value = 2 * s.area / exact(PI, s.area)
    elif s.shape == "box":
        value = s.area * s.sides(axis)[0] / (s.height + s.width)
    elif axis == "minor":
        value = 2 * s.width * s.flange
    else:
        fillets = 2 * s.radius if s.shape == "I" else s.radius
        value = s.area - 2 * s.width * s.flange + (s.web + fillets) * s.flange
        if s.shape == "I" and choices.eta is not None:
            value = largest(value, choices.eta * (s.height - 2 * s.flange) * s.web)
    return step("A_v", "area", value, "Shear area", cite("6.2.6(3)"))


@one_step
def shear_strength(s: CodeSection, choices: Choices) -> Any:
    value = s.fy / (root(exact(3, s.fy)) * choices.gamma_m0)
    return step("f_v", "stress", value, "Design strength in shear", cite("6.2.6(2)"))


@one_step
def shear(s: CodeSection, axis: Axis, choices: Choices) -> Any:
    value = shear_area(s, axis, choices) * shear_strength(s, choices)
    return step("V_pl,Rd", "force", value, "Resistance in shear", cite("6.2.6(2)"))


@one_step
def torsion(s: CodeSection, choices: Choices) -> Any:
    """To Saint-Venant's torque."""
    value = s.torsion_modulus * shear_strength(s, choices)
    return step("T_Rd", "torque", value, "Resistance in torsion", cite("6.2.7(7)"))


def shear_with_torsion(s: CodeSection, axis: Axis, actions: Actions, choices: Choices) -> Any:
    whole = shear(s, axis, choices)
    if not (value_of(actions.torque) or value_of(actions.warping_shear)):
        return whole
    source, used = cite("6.2.7(9)"), actions.torque / torsion(s, choices)
    if s.is_open:  # the torsion modulus is for the thickest plate
        used = used * (s.web if axis == "major" else s.flange) / largest(s.web, s.flange)
    used = step("t", "ratio", used, "Saint-Venant's stress over the strength", source)
    kept = root(margin(used / 1.25)) if s.is_open else margin(used)
    if s.shape == "channel":
        kept = largest(kept - actions.warping_shear / shear_strength(s, choices), 1e-3)
    return step("V_pl,T,Rd", "force", kept * whole, "Resistance left by the torsion", source)


def _spent(s: CodeSection, axis: Axis, actions: Actions, choices: Choices) -> Any:
    """ρ, the share of the shear area's strength that the shear takes."""
    if not value_of(actions.shear(axis)):
        return 0.0
    used = actions.shear(axis) / shear_with_torsion(s, axis, actions, choices)
    if not exceeds(used, 0.5):
        return 0.0
    value = smallest((2 * used - 1) ** 2, 1.0)
    return step(f"ρ_{NAMES[axis]}", "ratio", value, "Share taken by the shear", cite("6.2.8(3)"))


def with_shear(
    s: CodeSection, number: int, actions: Actions, choices: Choices
) -> tuple[Any, dict[Axis, Any]]:
    """The resistances to axial force and to each moment that the shear leaves: 6.2.8 and 6.2.10."""
    force, moments = axial(s, choices), {axis: moment(s, axis, number, choices) for axis in AXES}
    for axis in AXES:
        spent = _spent(s, axis, actions, choices)
        if not value_of(spent):
            continue
        lost = spent * shear_area(s, axis, choices) * s.fy / choices.gamma_m0
        force = largest(force - lost, force / 1000)
        force = step("N_V,Rd", "force", force, "Resistance left by the shear", cite("6.2.10"))
        for bent, whole in moments.items():
            left = margin(spent) * whole
            if bent == axis and (s.shape == "box" or (s.is_open and axis == "major")):
                webs = (2 - s.is_open) * s.web * (s.sides(axis)[0] - 2 * s.flange) ** 2 / 4
                left = smallest((s.plastic(axis) - spent * webs) * s.fy / choices.gamma_m0, whole)
            symbol = f"M_V,{NAMES[bent]},Rd"
            moments[bent] = step(symbol, "moment", left, "Left by the shear", cite("6.2.8"))
    return force, moments


def _with_axial(s: CodeSection, axis: Axis, whole: Value, n: Value) -> Any:
    """MN,Rd of class 1 or 2."""
    if not value_of(n):
        return whole
    source = cite("6.2.9.1")
    if s.shape == "round":
        kept = margin(n**1.7)
    else:
        flanges = 2 * (s.width if s.is_open else s.sides(axis)[1]) * s.flange
        a = step("a", "ratio", smallest(1 - flanges / s.area, 0.5), "Share of the web", source)
        if s.is_open and axis == "minor":
            kept = margin(((n - a) / (1 - a)) ** 2) if exceeds(n, a) else 1.0
        else:
            kept = smallest(margin(n) / (1 - a / 2), 1.0)
    return step(f"M_N,{NAMES[axis]},Rd", "moment", kept * whole, "Left by the axial force", source)


def section_interaction(s: CodeSection, number: int, actions: Actions, choices: Choices) -> Any:
    """Bending with shear and axial force at one section: 6.2.8 to 6.2.10."""
    force, moments = with_shear(s, number, actions, choices)
    n = step("n", "ratio", actions.axial / force, "Axial force over its resistance", cite("6.2.9"))
    bent = [axis for axis in AXES if value_of(actions.moment(axis))]
    if number > 2 or s.shape == "channel" or not bent:
        value = sum((actions.moment(axis) / moments[axis] for axis in bent), n)
        return step("u", "ratio", value, "Linear sum", cite("6.2.1(7)"))
    ratios = [actions.moment(axis) / _with_axial(s, axis, moments[axis], n) for axis in bent]
    if len(ratios) > 1:
        powers: tuple[Any, Any] = (2, largest(5 * n, 1.0) if s.shape == "I" else 2)
        if s.shape == "box":
            power = smallest(1.66 / margin(1.13 * n**2), 6.0)
            powers = (step("α", "ratio", power, "Exponent of a tube", cite("6.2.9.1(6)")),) * 2
        if not exceeds(largest(*ratios), 10):  # past that the powers could overflow
            value = ratios[0] ** powers[0] + ratios[1] ** powers[1]
            ratios.append(step("u_yz", "ratio", value, "Sum for both axes", cite("6.41")))
    # A sum of powers under 1 is less than the share of the limit that either moment has reached.
    value = largest(*ratios, n) if value_of(n) or ratios[1:] else ratios[0]
    return step("u", "ratio", value, "The greatest ratio", cite("6.2.9.1"))


def _curve(s: CodeSection, axis: Axis) -> str:
    if s.shape != "I":
        return "a" if s.is_hot and not s.is_open else "c"
    if exceeds(s.flange, 0.1):
        return "d"
    is_deep = exceeds(s.height, 1.2 * s.width) and not exceeds(s.flange, 0.04 + 1e-9)
    return "abc"[(not is_deep) + (axis == "minor")]


def _reduction(
    tag: str, slenderness: Value, curve: str, clause: str, plateau: float = 0.2, beta: float = 1.0
) -> Any:
    if not exceeds(slenderness, plateau):
        return 1.0
    source, square = cite(clause), beta * slenderness**2
    phi = (1 + _IMPERFECTIONS[curve] * (slenderness - plateau) + square) / 2
    phi = step(f"Φ_{tag}", "ratio", phi, f"Value on curve {curve}", source)
    value = 1 / (phi + root(phi**2 - square))
    value = smallest(value, 1.0, 1 / slenderness**2) if beta < 1 else value
    return step(f"χ_{tag}", "ratio", value, "Reduction factor", source)


class Buckling(NamedTuple):
    slenderness: Any
    resistance: Any


def strut(s: CodeSection, axis: Axis, lengths: Lengths, choices: Choices) -> Buckling:
    """Twisting takes the curve of the minor axis, and is counted with it."""
    tag, source = NAMES[axis], cite("6.3.1.2")
    critical = euler(s, axis, lengths.major if axis == "major" else lengths.minor)
    critical = step(f"N_cr,{tag}", "force", critical, "Euler's load", source)
    twisting = twisting_load(s, lengths, "N_cr", cite("6.3.1.4")) if axis == "minor" else inf
    if not isinf(value_of(twisting)):
        critical = twisting if isinf(value_of(critical)) else smallest(critical, twisting)
    slenderness: Any = 0.0
    if not isinf(value_of(critical)):
        slenderness = root(s.area * s.fy / critical)
        slenderness = step(f"λ_{tag}", "ratio", slenderness, "Slenderness", source)
    kept = _reduction(tag, slenderness, _curve(s, axis), "6.3.1.2")
    value, label = kept * s.area * s.fy / choices.gamma_m1, "Resistance in buckling"
    found = branch(f"N_b,{tag},Rd", "force", value, label, cite("6.3.1.1"), slenderness)
    return Buckling(slenderness, found)


def tipping(s: CodeSection, number: int, critical: Value, choices: Choices, *because: Value) -> Any:
    """Mb,Rd, from the elastic moment Mcr. The factor f of the rolled case is left out."""
    whole, kept, slenderness = modulus(s, "major", number) * s.fy, 1.0, 0.0
    if not isinf(value_of(critical)):
        slenderness = step("λ_LT", "ratio", root(whole / critical), "Slenderness", cite("6.3.2.2"))
        is_deep = exceeds(s.height, 2 * s.width * (1 + 1e-9))
        if s.shape == "I" and choices.is_rolled_case:
            kept = _reduction("LT", slenderness, "bc"[is_deep], "6.3.2.3", 0.4, 0.75)
        elif s.is_open or exceeds(slenderness, 0.4):  # 6.3.2.2(4) lets a stocky tube off
            kept = _reduction(
                "LT", slenderness, "ab"[is_deep] if s.shape == "I" else "d", "6.3.2.2"
            )
    value, label = kept * whole / choices.gamma_m1, f"Resistance in buckling, in class {number}"
    return branch("M_b,Rd", "moment", value, label, cite("6.3.2.1"), *because, slenderness)


class MomentFactors(NamedTuple):
    """Cm of table B.3."""

    major: Any
    minor: Any
    lateral: Any


def member_interaction(
    s: CodeSection,
    number: int,
    actions: Actions,
    struts: tuple[Buckling, Buckling],
    lateral: Value,
    factors: MomentFactors,
    choices: Choices,
    can_twist: bool,
) -> tuple[Any, Any]:
    """6.61 and 6.62, with the factors of annex B. `lateral` is Mb,Rd."""
    source, is_plastic = cite("annex B"), number <= 2 and s.shape != "channel"
    ny, nz = (
        step(f"n_{tag}", "ratio", actions.compression / each.resistance, "Axial ratio", source)
        for tag, each in zip("yz", struts, strict=True)
    )
    ly, lz = (each.slenderness if exceeds(1, each.slenderness) else 1.0 for each in struts)
    # Past 1 the member has failed, and the factors would leave their range.
    my, mz = (n if exceeds(1, n) else 1.0 for n in (ny, nz))

    def factor(tag: str, value: Value) -> Any:
        return step(f"k_{tag}", "ratio", value, "Interaction factor", source)

    kyy = factor("yy", factors.major * (1 + (ly - 0.2 if is_plastic else 0.6 * ly) * my))
    growth = (2 * lz - 0.6 if s.is_open else lz - 0.2) if is_plastic else 0.6 * lz
    kzz = factor("zz", factors.minor * (1 + growth * mz))
    kyz = factor("yz", 0.6 * kzz) if is_plastic else kzz
    kzy = (0.6 if is_plastic else 0.8) * kyy
    if can_twist:
        kzy = 1 - (0.1 if is_plastic else 0.05) * lz * mz / (factors.lateral - 0.25)
        is_stocky = is_plastic and exceeds(0.4, lz) and value_of(actions.compression)
        kzy = smallest(kzy, 0.6 + lz) if is_stocky else kzy
    kzy = factor("zy", kzy)
    major = actions.moment_major / lateral
    minor = actions.moment_minor * choices.gamma_m1 / (modulus(s, "minor", number) * s.fy)
    return (
        step("u_y", "ratio", ny + kyy * major + kyz * minor, "Sum", cite("6.61")),
        step("u_z", "ratio", nz + kzy * major + kzz * minor, "Sum", cite("6.62")),
    )


def with_twist(actions: Actions) -> Actions:
    """As the section twists, the major moment bends it about its minor axis too."""
    if not (value_of(actions.twist) and value_of(actions.moment_major)):
        return actions
    value = actions.moment_minor + actions.twist * actions.moment_major
    label = "Minor moment, with that from the twist"
    return actions._replace(moment_minor=step("M_z,T", "moment", value, label, GUIDE))


def _warping_ratio(s: CodeSection, number: int, bimoment: Value, gamma: Value) -> Any:
    own = step("M_w,Ed", "moment", bimoment / (s.height - s.flange), "Moment in a flange", GUIDE)
    whole = s.fy * s.flange * s.width**2 / ((4 if number <= 2 else 6) * gamma)
    return own / step("M_f,Rd", "moment", whole, "Resistance of a flange", GUIDE)


def warping_in_section(s: CodeSection, number: int, actions: Actions, choices: Choices) -> Any:
    """Bending with warping at one section of an open shape, with no axial force."""
    actions, (_, moments) = with_twist(actions), with_shear(s, number, actions, choices)
    major = actions.moment_major / moments["major"]
    major = major**2 if s.shape == "I" and number <= 2 else major
    warping = _warping_ratio(s, number, actions.bimoment, choices.gamma_m0)
    value = major + warping + actions.moment_minor / moments["minor"]
    return step("u", "ratio", value, "Sum", GUIDE)


def warping_term(
    s: CodeSection, number: int, actions: Actions, critical: Value, choices: Choices
) -> tuple[Any, Any]:
    """The minor moment's ratio, and the last term of annex A. `actions` are with their twist."""
    whole = modulus(s, "minor", number) * s.fy / choices.gamma_m1
    minor = step("m_z", "ratio", actions.moment_minor / whole, "Minor ratio", CRANE_CODE)
    own = _warping_ratio(s, number, actions.bimoment, choices.gamma_m1)
    own = step("m_w", "ratio", own, "Warping ratio", CRANE_CODE)
    kw = 0.7 - 0.2 * own if exceeds(1, own) else 0.5
    factors = {"w": kw, "zw": margin(minor), "α": 1.0}
    if not isinf(value_of(critical)):
        factors["α"] = 1 / margin(actions.moment_major / critical)
    for tag, value in factors.items():
        own = step(f"k_{tag}", "ratio", value, "Interaction factor", CRANE_CODE) * own
    return minor, own


def warping_in_member(
    s: CodeSection, number: int, actions: Actions, critical: Value, lateral: Value, choices: Choices
) -> Any:
    """Lateral-torsional buckling with warping, at one section. Cmz is taken as 1."""
    minor, warping = warping_term(s, number, with_twist(actions), critical, choices)
    return step("u", "ratio", actions.moment_major / lateral + minor + warping, "Sum", CRANE_CODE)
