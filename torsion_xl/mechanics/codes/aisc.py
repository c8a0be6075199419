"""AISC 360-22, chapters D to H, for rolled I shapes, channels, HSS and pipe."""

from dataclasses import dataclass
from math import inf, isinf
from typing import Any

from ..formula import step
from ..terms import PI, Value, exact, largest, root, smallest, value_of
from .common import (
    AXES,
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

EDITION = "AISC 360-22"
KSI = 6.894757293168e6
YOUNGS, SHEAR_MODULUS = 29_000 * KSI, 11_200 * KSI
_NAMES = {"major": "x", "minor": "y"}


def cite(clause: str) -> str:
    return f"{EDITION}, {clause}"


@dataclass(frozen=True)
class Method:
    """LRFD or ASD."""

    is_asd: bool

    @property
    def alpha(self) -> float:
        """Brings the loads up to the level of strength, for second-order effects."""
        return 1.6 if self.is_asd else 1.0

    def available(
        self, symbol: str, kind: str, nominal: Value, clause: str, is_stocky_web: bool = False
    ) -> Any:
        phi, omega = (1.0, 1.5) if is_stocky_web else (0.9, 1.67)
        if self.is_asd:
            label, value = f"Allowable strength, with Ω = {omega:.2f}", nominal / omega
        else:
            label, value = f"Design strength, with φ = {phi:.2f}", phi * nominal
        return step(symbol, kind, value, label, cite(clause))


def _k(s: CodeSection) -> Any:
    return root(s.youngs / s.fy)


def _line(first: Value, last: Value, x: Value, start: Value, end: Value) -> Any:
    return first - (first - last) * (x - start) / (end - start)


def web_depth(s: CodeSection, axis: Axis = "major") -> Any:
    """Between the fillets, or the flat width of a tube's wall."""
    return s.height - 2 * (s.flange + s.radius) if s.is_open else s.sides(axis)[0] - 3 * s.web


@one_step
def web_ratio(s: CodeSection, axis: Axis = "major") -> Any:
    value = s.height / s.web if s.shape == "round" else web_depth(s, axis) / s.web
    name = "wall" if s.shape == "round" else "web"
    return step("λ_w", "ratio", value, f"Width over thickness of the {name}", cite("B4.1"))


def _flange_width(s: CodeSection, axis: Axis = "major") -> Any:
    if s.is_open:
        return s.width / 2 if s.shape == "I" else s.width
    return s.sides(axis)[1] - 3 * s.web


@one_step
def flange_ratio(s: CodeSection, axis: Axis = "major") -> Any:
    if s.is_open and axis == "minor":
        return flange_ratio(s)
    value = _flange_width(s, axis) / s.flange
    return step("λ_f", "ratio", value, "Width over thickness of the flange", cite("B4.1"))


def _limits(compact: Value, slender: Value, of: str) -> tuple[Any, Any]:
    source = cite("table B4.1b")
    return (
        step(f"λ_p{of}", "ratio", compact, "Limit of a compact plate", source),
        step(f"λ_r{of}", "ratio", slender, "Limit of a noncompact plate", source),
    )


@one_step
def _plates(s: CodeSection, axis: Axis) -> list[tuple[Any, Any, Any]]:
    """In bending: the flange's ratio and its two limits, then the web's."""
    if s.shape == "round":
        _check_round(s)
        return [(web_ratio(s), *_limits(0.07 * s.youngs / s.fy, 0.31 * s.youngs / s.fy, ""))]
    compact, slender, of_web = (0.38, 1.0, 3.76) if s.is_open else (1.12, 1.4, 2.42)
    found = [(flange_ratio(s, axis), *_limits(compact * _k(s), slender * _k(s), "f"))]
    if axis == "major" or not s.is_open:
        found.append((web_ratio(s, axis), *_limits(of_web * _k(s), 5.7 * _k(s), "w")))
    return found


def _check_round(s: CodeSection) -> None:
    if not exceeds(0.45 * s.youngs / s.fy, s.height / s.web):
        raise NotCovered("the tube's D/t is 0.45E/Fy or more, which AISC 360 does not cover")


def bending_class(s: CodeSection, axis: Axis) -> str:
    worst = max(
        exceeds(x, compact) + exceeds(x, slender) for x, compact, slender in _plates(s, axis)
    )
    return ("compact", "noncompact", "slender")[worst]


def compression_class(s: CodeSection) -> str:
    return "slender" if exceeds(s.area, effective_area(s, s.fy)) else "nonslender"


def tension(s: CodeSection) -> Any:
    return step("P_n", "force", s.fy * s.area, "Nominal strength in yielding", cite("D2-1"))


def elastic_stress(s: CodeSection, lengths: Lengths) -> Any:
    """The least stress at which an ideal strut buckles: E3-4 and E4."""
    loads = [
        step(f"P_e,{_NAMES[axis]}", "force", euler(s, axis, length), "Euler's load", cite("E3-4"))
        for axis, length in zip(AXES, lengths, strict=False)
    ]
    loads.append(twisting_load(s, lengths, "P_e", cite("E4")))
    loads = [each for each in loads if not isinf(value_of(each))]
    least = smallest(*loads) if loads[1:] else (*loads, inf)[0]
    return step("F_e", "stress", least / s.area, "Least elastic buckling stress", cite("E3-4"))


def nominal_stress(fy: Value, elastic: Value) -> Any:
    if isinf(value_of(elastic)):
        return fy
    if exceeds(fy / elastic, 2.25):
        return step("F_n", "stress", 0.877 * elastic, "Stress, as Fy/Fe > 2.25", cite("E3-3"))
    value = 0.658 ** (fy / elastic) * fy
    return step("F_n", "stress", value, "Stress, as Fy/Fe ≤ 2.25", cite("E3-2"))


def effective_area(s: CodeSection, stress: Value) -> Any:
    if s.shape == "round":
        _check_round(s)
        if not exceeds(s.height / s.web, 0.11 * s.youngs / s.fy):
            return s.area
        share = smallest(0.038 * s.youngs / (s.fy * web_ratio(s)) + 2 / 3, 1.0)
        return step("A_e", "area", share * s.area, "Effective area", cite("E7-7"))
    # Each plate: its name, count, width, thickness, limit, and c1 and c2 of table E7.1.
    plates = [
        ("flange", 4 if s.shape == "I" else 2, _flange_width(s), s.flange, 0.56, 0.22, 1.49),
        ("web", 1, web_depth(s), s.web, 1.49, 0.18, 1.31),
    ]
    if not s.is_open:
        plates = [(name, 2, width, s.web, 1.4, 0.2, 1.38) for name, _, width, *_ in plates]
    lost: Any = 0.0
    for name, count, width, thickness, limit, c1, c2 in plates:
        whole = limit * _k(s) * root(s.fy / stress)
        if exceeds(width / thickness, whole):
            tag, source = name[0], cite("E7-3")
            flat = step(f"b_{tag}", "size", width, f"Width of the slender {name}", cite("B4.1"))
            whole = step(f"λ_e{tag}", "ratio", whole, "Ratio up to which it is whole", cite("E7.1"))
            q = step(f"q_{tag}", "ratio", c2 * whole * thickness / flat, "Root of Fel/Fn", source)
            kept = smallest(flat * q * (1 - c1 * q), flat)
            kept = step(f"b_e{tag}", "size", kept, "Its effective width", source)
            lost = lost + count * (flat - kept) * thickness
    if not value_of(lost):
        return s.area
    return step("A_e", "area", s.area - lost, "Effective area", cite("E7"))


def compression(s: CodeSection, lengths: Lengths) -> Any:
    stress = nominal_stress(s.fy, elastic_stress(s, lengths))
    value = stress * effective_area(s, stress)
    return step("P_n", "force", value, "Nominal strength in compression", cite("E3-1 and E7-1"))


def gradient_factor(greatest: Value, first: Value, middle: Value, last: Value) -> Any:
    """Cb, from the sizes of the greatest moment and of those at the quarter points."""
    value = 12.5 * greatest / (2.5 * greatest + 3 * first + 4 * middle + 3 * last)
    return step("C_b", "ratio", value, "Factor for the moment's gradient", cite("F1-1"))


@one_step
def _open_constants(s: CodeSection) -> tuple[Any, Any]:
    """r_ts, and Jc/(Sx·ho)."""
    radius = root(root(s.inertia_minor * s.warping_constant) / s.elastic_major)
    apart = step("h_o", "size", s.height - s.flange, "Distance between the flanges", cite("F2"))
    c: Any = 1.0
    if s.shape == "channel":
        c = apart / 2 * root(s.inertia_minor / s.warping_constant)
        c = step("c", "ratio", c, "Factor of a channel", cite("F2-8b"))
    stiffness = s.torsion_constant * c / (s.elastic_major * apart)
    return (
        step("r_ts", "size", radius, "Effective radius of gyration", cite("F2-7")),
        step("j", "ratio", stiffness, "Share of Saint-Venant torsion", cite("F2-4")),
    )


def _box_stiffness(s: CodeSection) -> Any:
    return s.youngs * root(s.inertia_minor * s.torsion_constant)


def elastic_moment(s: CodeSection, length: float, gradient: float) -> float:
    """F2-4 or F7-11, in numbers."""
    if not length:
        return inf
    if not s.is_open:
        return 2 * gradient * _box_stiffness(s) / length
    radius, j = _open_constants(s)
    square = (length / radius) ** 2
    return gradient * PI**2 * s.youngs / square * root(1 + 0.078 * j * square) * s.elastic_major


def length_for(s: CodeSection, moment: float, gradient: float) -> float:
    """The unbraced length at which `elastic_moment` is this one."""
    if not s.is_open:
        return 2 * gradient * _box_stiffness(s) / moment
    radius, j = _open_constants(s)
    a = (moment / (gradient * PI**2 * s.youngs * s.elastic_major)) ** 2
    return radius * root((0.078 * j + root((0.078 * j) ** 2 + 4 * a)) / (2 * a))


def _tipping(s: CodeSection, plastic: Value, length: Value, gradient: Value) -> Any:
    """Lateral-torsional buckling: F2.2, or F7.4 for a tube."""
    limit = 0.7 * s.fy * s.elastic_major
    if s.is_open:
        radius, j = _open_constants(s)
        strain = 0.7 * s.fy / s.youngs
        short = 1.76 * root(s.inertia_minor / s.area) * _k(s)
        long = 1.95 * radius / strain * root(j + root(j**2 + 6.76 * strain**2))
        stress = gradient * exact(PI, radius) ** 2 * s.youngs / (length / radius) ** 2
        elastic = stress * root(1 + 0.078 * j * (length / radius) ** 2) * s.elastic_major
        clauses = "F2-5", "F2-6", "F2-2", "F2-3 and F2-4"
    else:
        short, long = 0.13 * _box_stiffness(s) / plastic, 2 * _box_stiffness(s) / limit
        elastic = 2 * gradient * _box_stiffness(s) / length
        clauses = ("F7.4",) * 4
    short = step("L_p", "length", short, "Longest length that yields fully", cite(clauses[0]))
    long = step("L_r", "length", long, "Shortest that buckles elastically", cite(clauses[1]))
    if not exceeds(length, short):
        label, value, clause = "No lateral buckling, as Lb ≤ Lp", plastic, clauses[0]
    elif exceeds(length, long):
        label, value, clause = "Lateral buckling, as Lb > Lr", elastic, clauses[3]
    else:
        value = gradient * _line(plastic, limit, length, short, long)
        label, clause = "Lateral buckling, as Lp < Lb ≤ Lr", clauses[2]
    because = (length, short) if value is plastic else (length, short, long)
    return branch("M_LTB", "moment", value, label, cite(clause), *because)


def _slender_flange(s: CodeSection, axis: Axis, ratio: Value) -> tuple[Any, str]:
    modulus = s.elastic(axis)
    if s.shape == "round":
        return 0.33 * s.youngs / ratio * modulus, "F8-3 and F8-4"
    if s.is_open and axis == "minor":
        return 0.7 * s.youngs * modulus / ratio**2, "F6-3 and F6-4"
    if s.is_open:
        kc = largest(0.35, smallest(4 / root(web_ratio(s)), 0.76))
        kc = step("k_c", "ratio", kc, "Buckling coefficient of the flange", cite("F3.2"))
        return 0.9 * s.youngs * kc * modulus / ratio**2, "F3-2"
    width, depth = _flange_width(s, axis), s.sides(axis)[0]
    kept = smallest(1.92 * s.web * _k(s) * (1 - 0.38 * _k(s) / ratio), width)
    kept = step("b_e", "size", kept, "Effective width of the flange", cite("F7-4"))
    lost = 2 * (width - kept) * (s.web * ((depth - s.web) / 2) ** 2 + s.web**3 / 12)
    label = "Effective modulus, with both flanges narrowed"
    value = (s.inertia(axis) - lost) / (depth / 2)
    return s.fy * step("S_e", "section modulus", value, label, cite("F7.2")), "F7-3"


def _local_buckling(s: CodeSection, axis: Axis, plastic: Value) -> list[Any]:
    found, yielding = [], s.fy * s.elastic(axis)
    for index, (ratio, compact, slender) in enumerate(_plates(s, axis)):
        if not exceeds(ratio, compact):
            continue
        name, is_slender = ("flange", "web")[index], exceeds(ratio, slender)
        if (index and (s.is_open or is_slender)) or (s.shape, axis) == ("channel", "major"):
            what = "slender" if is_slender else "not compact"
            raise NotCovered(f"its {name} is {what} in bending, which we do not cover")
        if is_slender:
            value, clause = _slender_flange(s, axis, ratio)
        elif s.shape == "round":
            value, clause = (0.021 * s.youngs / ratio + s.fy) * s.elastic(axis), "F8-2"
        else:
            value = _line(plastic, (0.7 if s.is_open else 1) * yielding, ratio, compact, slender)
            clause = {"major": "F3-1", "minor": "F6-2"}[axis] if s.is_open else f"F7.{2 + index}"
        name = "wall" if s.shape == "round" else name
        label = f"Local buckling of a {'slender' if is_slender else 'noncompact'} {name}"
        symbol = f"M_{name[0].upper()}LB"
        found.append(branch(symbol, "moment", value, label, cite(clause), ratio, compact, slender))
    return found


def moment_clause(s: CodeSection, axis: Axis) -> str:
    if not s.is_open:
        return "F8" if s.shape == "round" else "F7"
    return "F6" if axis == "minor" else "F2" if bending_class(s, axis) == "compact" else "F3"


def moment(s: CodeSection, axis: Axis, length: Value = 0.0, gradient: Value = 1.0) -> Any:
    name, source = _NAMES[axis], cite(moment_clause(s, axis))
    plastic = s.fy * s.plastic(axis)
    if s.is_open and axis == "minor":
        plastic = smallest(plastic, 1.6 * s.fy * s.elastic(axis))
    compact = [each for plate in _plates(s, axis) for each in plate[:2] if not exceeds(*plate[:2])]
    plastic = branch(f"M_p{name}", "moment", plastic, "Plastic moment", source, *compact)
    lower = _local_buckling(s, axis, plastic)
    if axis == "major" and s.can_tip and value_of(length):
        lower.append(_tipping(s, plastic, length, gradient))
    if not lower:
        return plastic
    return step(f"M_n{name}", "moment", smallest(plastic, *lower), "Nominal moment", source)


def _shear_coefficient(s: CodeSection, ratio: Value, kv: float, is_web: bool) -> Any:
    """Cv1 of a web, or else Cv2."""
    source, reach = cite("G2.1" if is_web else "G2.2"), root(kv * s.youngs / s.fy)
    if not exceeds(ratio, 1.1 * reach):
        return 1.0
    is_elastic = not is_web and exceeds(ratio, 1.37 * reach)
    value = 1.51 * kv * s.youngs / (ratio**2 * s.fy) if is_elastic else 1.1 * reach / ratio
    return step("C_v", "ratio", value, f"Factor for shear buckling, with kv = {kv:g}", source)


def has_stocky_web(s: CodeSection, axis: Axis) -> bool:
    return (s.shape, axis) == ("I", "major") and not exceeds(web_ratio(s), 2.24 * _k(s))


def shear_clause(s: CodeSection, axis: Axis) -> str:
    return {"box": "G4", "round": "G5"}.get(s.shape, "G2" if axis == "major" else "G6")


def _round_stress(s: CodeSection, length: Value, short: float, long: float, clause: str) -> Any:
    """The length may be infinite, which is safe."""
    ratio = web_ratio(s)
    stress = long * s.youngs / ratio**1.5
    if not isinf(value_of(length)) and value_of(length):
        stress = largest(short * s.youngs / (root(length / s.height) * ratio**1.25), stress)
    return step("F_cr", "stress", smallest(stress, 0.6 * s.fy), "Critical stress", cite(clause))


def shear(s: CodeSection, axis: Axis, length: Value = inf) -> Any:
    clause, because = shear_clause(s, axis), []
    if s.shape == "round":
        value = _round_stress(s, length, 1.6, 0.78, "G5-2") * s.area / 2
    else:
        if not s.is_open:
            area, ratio, kv = 2 * web_depth(s, axis) * s.web, web_ratio(s, axis), 5.0
        elif axis == "major":
            area, ratio, kv = s.height * s.web, web_ratio(s), 5.34
        else:
            area, ratio, kv = 2 * s.width * s.flange, flange_ratio(s), 1.2
        value = 0.6 * s.fy * area * _shear_coefficient(s, ratio, kv, clause == "G2")
        because.append(ratio)
    return branch("V_n", "force", value, "Nominal strength in shear", cite(clause), *because)


def torsion(s: CodeSection, length: Value = inf) -> Any:
    """Of a tube."""
    if s.shape == "round":
        stress = _round_stress(s, length, 1.23, 0.6, "H3-2")
    else:
        ratio = web_ratio(s)
        if exceeds(ratio, 260):
            raise NotCovered("the tube's h/t is over 260, which AISC 360 does not cover in torsion")
        if exceeds(ratio, 3.07 * _k(s)):
            stress, clause = 0.458 * exact(PI, ratio) ** 2 * s.youngs / ratio**2, "H3-5"
        elif exceeds(ratio, 2.45 * _k(s)):
            stress, clause = 0.6 * s.fy * 2.45 * _k(s) / ratio, "H3-4"
        else:
            stress, clause = 0.6 * s.fy, "H3-3"
        stress = branch("F_cr", "stress", stress, "Critical stress", cite(clause), ratio)
    return step("T_n", "torque", stress * s.torsion_modulus, "Nominal torque", cite("H3-1"))


def magnifier(axis: Axis, factor: Value, force: Value, critical: Value, method: Method) -> Any:
    """B1, from Cm. It is for ends that cannot sway."""
    if isinf(value_of(critical)) or not value_of(force):
        return 1.0
    value = largest(factor / margin(method.alpha * force / critical), 1.0)
    return step(f"B_1{_NAMES[axis]}", "ratio", value, "Second-order factor", cite("A-8-3"))


def interaction(axial: Value, bending: Value) -> Any:
    """From Pr/Pc, and the sum of Mr/Mc about both axes."""
    if exceeds(0.2, axial):
        return step("u", "ratio", axial / 2 + bending, "Sum, as Pr/Pc < 0.2", cite("H1-1b"))
    return step("u", "ratio", axial + 8 * bending / 9, "Sum, as Pr/Pc ≥ 0.2", cite("H1-1a"))


def tube_interaction(axial: Value, bending: Value, shearing: Value, twisting: Value) -> Any:
    """From the four ratios at one section. Up to a fifth of its strength, torsion is ignored."""
    if not exceeds(twisting, 0.2):
        return 0.0
    value = axial + bending + (shearing + twisting) ** 2
    return step("u", "ratio", value, "Sum, as Tr > 0.2Tc", cite("H3-6"))
