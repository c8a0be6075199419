"""The code that a sheet names, its national choices, and the steel of each segment."""

import re
from math import isnan, nan

from ....data.code_sections import code_section, is_named_hot, with_material
from ....data.materials import find_material
from ....data.steel_codes import EUROCODE, code_named, is_steel_code
from ....errors import InputError, Problem, quoted
from ....mechanics.codes import aisc, eurocode
from ....mechanics.codes.common import CodeSection, NotCovered
from ....mechanics.sections import Section
from ....tables.columns import Column, required_column
from ....tables.rows import BadInput, Design, Rows
from ...common.sections import TYPED_PROPERTIES

CODE = Column("code", "Code")
NATIONAL = (
    Column("gamma_m0", "Gamma M0", ("ratio",), symbol="γ_M0"),
    Column("gamma_m1", "Gamma M1", ("ratio",), symbol="γ_M1"),
    Column("eta", "Eta", ("ratio",), symbol="η"),
    Column(
        "lateral_method",
        "Lateral method",
        words={"general": "general case", "rolled": "rolled case, rolled sections"},
    ),
)
_STEEL_WEIGHT = 7850 * 9.80665
_MODULI = 190e9, 215e9  # of anything that is called structural steel


def code_of(design: Design) -> str:
    """One of CODES, or empty. Any other Code, such as a job's, is only a remark."""
    text = design.labels.text(0, "code")
    try:
        return code_named(text) if text else ""
    except InputError:
        return ""


def read_code(design: Design) -> list[Problem]:
    """Gives each segment the code's own moduli and weight, where it has none."""
    labels, rows, code = design.labels, design.tables["segments"], code_of(design)
    text = labels.text(0, "code")
    if text and not code:
        try:
            code_named(text)
        except InputError as error:
            if is_steel_code(text):
                design.left_out.append(labels.omission(0, "code", str(error)))
            else:
                _set_aside(design)
    if code == EUROCODE and not re.match(r"(?i)\s*(en|ec|euro)", text):
        design.notes.append(
            f"{labels.place(0, 'code')}: no national annex is built in; type its Gamma M0, Gamma "
            "M1, Lateral method and Yield, where they differ"
        )
    typed = [c.key for c in NATIONAL if labels.has(0, c.key) or labels.text(0, c.key)]
    for key in typed if code != EUROCODE else ():
        message = f"{labels.name_of(key)} is for {EUROCODE}; give that as the Code, or clear it"
        design.left_out.append(labels.omission(0, key, message))
    standard = eurocode if code == EUROCODE else aisc
    usual = {
        "youngs_modulus": standard.YOUNGS,
        "shear_modulus": standard.SHEAR_MODULUS,
        "unit_weight": _STEEL_WEIGHT,
    }
    problems = [
        labels.problem(0, key, f"{labels.name_of(key)} must be from 1 to {most:g}", "#NUM!")
        for key, most in (("gamma_m0", 2), ("gamma_m1", 2), ("eta", 1.2))
        if not 1 <= labels.number(0, key, 1.0) <= most
    ]
    for row in range(len(rows)) if code else ():
        if find_material(rows.text(row, "material")):
            continue
        if not (rows.has(row, "yield_stress") or rows.text(row, "material")):
            problems.append(rows.problem(row, "", f"{code} needs a Material or a Yield; give one"))
        for key, value in usual.items():
            column = required_column(key, design.spec.table("segments").columns)
            if rows.has(row, "yield_stress") and not rows.has(row, key):
                rows.put(row, column, value, None, labels.position(0, "code"))
                rows.looked_up.add((row, key))
    return problems


def _set_aside(design: Design) -> None:
    labels = design.labels
    remark = f"{labels.place(0, 'code')}: {quoted(labels.name_of('code'))}"
    design.set_aside.extend({remark} - {*design.set_aside})
    del labels.texts["code"]


def steel_of(
    rows: Rows, row: int, section: Section, youngs: float, code: str, is_us: bool
) -> CodeSection:
    """Raises NotCovered for a section or a material that we do not check to a code."""
    if any(
        rows.has(row, key) for key in (*TYPED_PROPERTIES, "section_modulus", "section_modulus_z")
    ):
        raise NotCovered("its properties are typed; name a section, or give only its sizes")
    is_hot = is_named_hot(rows.text(row, "shape"))
    found = code_section(section, rows.number(row, "root_radius"), is_hot)
    known = find_material(rows.text(row, "material"))
    if (known and not re.match(r"Steel [AS]\d", known.name)) or not _MODULI[0] <= youngs <= _MODULI[
        1
    ]:
        raise NotCovered("it is not of structural steel")
    fy = rows.number(row, "yield_stress")
    if isnan(fy):
        fy = _yield_at(
            known.name if known else "", known.strengths(found.flange)[0] if known else nan, found
        )
        if is_us and known and known.name.startswith("Steel A"):
            fy = round(fy / aisc.KSI) * aisc.KSI  # ASTM's own figure: A36 is 36 ksi, or 250 MPa
    if isnan(fy):
        raise BadInput(rows.problem(row, "material", f"{code} needs a Yield; give one"))
    return with_material(found, code, fy, youngs if rows.has(row, "youngs_modulus") else nan)


def _yield_at(name: str, typical: float, section: CodeSection) -> float:
    """A European grade has the yield of table 3.1 of EN 1993-1-1."""
    grade, thickness = re.match(r"Steel S(\d{3})", name), max(section.flange, section.web)
    if not grade or thickness <= 0.04 + 1e-9:
        return typical
    if thickness > 0.08 + 1e-9:
        raise NotCovered("it is over 80 mm thick; type its Yield")
    return (int(grade[1]) - (20 if int(grade[1]) <= 355 else 30)) * 1e6
