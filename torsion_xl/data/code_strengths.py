"""The design strength of a named section under one action."""

from math import inf

from ..errors import ImpossibleError, InputError
from ..mechanics.buckling import lateral_moment
from ..mechanics.codes import aisc, eurocode
from ..mechanics.codes.common import AXES, Actions, Axis, CodeSection, Lengths, NotCovered
from .code_sections import code_section, is_lying, is_named_hot, with_material
from .steel import steel
from .steel_codes import ASD, EUROCODE, code_named

KINDS = {
    "compression": "force",
    "tension": "force",
    "moment": "moment",
    "moment horizontal": "moment",
    "shear": "force",
    "torsion": "torque",
}


def design_strength(
    what: str, name: str, code: str, fy: float, length: float | None = None, factor: float = 1.0
) -> float:
    """In SI. `what` is a key of KINDS, and `factor` is Cb or C1."""
    code, section = code_named(code), steel(name).section
    if not fy > 0 or not factor > 0 or (length or 0) < 0:
        raise ImpossibleError(
            "yield stress and moment factor must be over zero, and length not under"
        )
    axis: Axis = "major" if (what == "moment horizontal") == is_lying(section) else "minor"
    try:
        s = with_material(code_section(section, is_hot=is_named_hot(name)), code, fy)
        if length is None and (
            what == "compression" or ("moment" in what and axis == "major" and s.can_tip)
        ):
            raise InputError("length is missing; give the length that is free to buckle, or 0")
        if what == "torsion" and s.is_open:
            raise NotCovered("its strength in torsion depends on warping; use a design sheet")
        action = what.split()[0]
        if code == EUROCODE:
            return float(_by_eurocode(action, s, axis, length or 0.0, factor))
        return float(_by_aisc(action, s, axis, length or 0.0, factor, aisc.Method(code == ASD)))
    except NotCovered as error:
        raise ImpossibleError(f"{section.name} is not covered, as {error}") from None


def _by_aisc(
    what: str, s: CodeSection, axis: Axis, length: float, factor: float, method: aisc.Method
) -> float:
    nominal = {
        "compression": lambda: aisc.compression(s, Lengths(length, length, length)),
        "tension": lambda: aisc.tension(s),
        "moment": lambda: aisc.moment(s, axis, length, factor),
        "shear": lambda: aisc.shear(s, axis, length or inf),
        "torsion": lambda: aisc.torsion(s, length or inf),
    }[what]()
    return method.available("", "", nominal, "", what == "shear" and aisc.has_stocky_web(s, axis))


def _by_eurocode(what: str, s: CodeSection, axis: Axis, length: float, factor: float) -> float:
    choices = eurocode.Choices()
    if what == "tension":
        return eurocode.axial(s, choices)
    if what == "torsion":
        eurocode.check_shear_buckling(s, "major", choices)
        return eurocode.torsion(s, choices)
    if what == "shear":
        eurocode.check_shear_buckling(s, axis, choices)
        return eurocode.shear(s, axis, choices)
    actions = Actions(**{"compression" if what == "compression" else f"moment_{axis}": 1.0})
    eurocode.check_class(s, actions)
    if what == "compression":
        lengths = Lengths(length, length, length)
        return min(eurocode.strut(s, each, lengths, choices).resistance for each in AXES)
    number = eurocode.classified(s, actions)[0]
    if not (axis == "major" and s.can_tip and length):
        return eurocode.moment(s, axis, number, choices)
    stiffness = s.youngs, s.shear_modulus, s.inertia_minor, s.torsion_constant, s.warping_constant
    return eurocode.tipping(s, number, lateral_moment(*stiffness, length, factor), choices)
