"""What a check to a steel code adds to the report."""

from collections.abc import Sequence

from ....calculation.check import Check
from ....calculation.tables import NOTHING, Amount, Cell, Table, Utilisation, heads
from ....data.steel_codes import ASD, EUROCODE
from ....mechanics.codes import aisc, eurocode
from ..codes.inputs import code_of
from ..results import Results
from ..stability import is_lifted
from .base import ReportParts


def show_code(
    results: Results,
    lines: Sequence[tuple[Check, str, str]],
    section_class: object,
    parts: ReportParts,
) -> None:
    """`lines` holds each check with its clause and title."""
    code, rows = code_of(results.design), list[list[Cell]]()
    edition = eurocode.EDITION if code == EUROCODE else f"{aisc.EDITION}, {code.split()[-1]}"
    for check, clause, title in sorted(lines, key=lambda line: line[1]):
        unit = results.display.unit(check.kind)
        sizes = Amount(check.demand, unit), Amount(check.limit, unit)
        rows.append([clause, title, check.case or NOTHING, *sizes, Utilisation(check.utilisation)])
    if rows:
        kind = f"of class {section_class}" if code == EUROCODE else section_class
        titles = heads("Clause", "Check", "Case", "Demand", "Strength", "Ratio")
        parts.tables.insert(
            0, Table(f"Checks to {edition}", titles, rows, f"The section is {kind}.")
        )
    parts.assumptions[:0] = _assumptions(results, edition)
    parts.not_checked.append(
        "Connections, rupture at holes, and the crippling or yielding of the web under point loads "
        "and at supports."
    )
    parts.covered |= {"buckling", "joints", "bearings"}


def _assumptions(results: Results, edition: str) -> list[str]:
    code, labels = code_of(results.design), results.labels
    loads = "those in service, as ASD takes them" if code == ASD else "factored already"
    found = [f"The member is checked to {edition}."]
    if not len(results.design.tables["combinations"]):
        found[0] += f" No combinations are given, so the loads are taken as {loads}."
    if code == EUROCODE:
        gammas = (f"{labels.number(0, f'gamma_m{i}', 1.0):g}" for i in (0, 1))
        eta = (
            f"{labels.number(0, 'eta'):g}"
            if labels.has(0, "eta")
            else "1 for the shear area and 1.2 for shear buckling"
        )
        case = "6.3.2.3 without f" if labels.text(0, "lateral_method") == "rolled" else "6.3.2.2"
        found.append(
            "National choices: γM0 = {}, γM1 = {}".format(*gammas)
            + f", η = {eta}; lateral-torsional buckling by {case}, with Mcr from the eigenvalue; "
            "annex B. A named grade has the yield of table 3.1. The rules were taken from "
            "second-hand sources."
        )
    found.append(
        "Its ends do not sway. It is held only by its supports and braces, and as the Unbraced "
        "length says. An effective length is that between holds, or else the eigenvalue's."
    )
    if lifted := [case.name for case in results.cases if is_lifted(results, case)]:
        under = f" under {', '.join(lifted)}" if all(lifted) else ""
        found.append(f"The top flange is in tension{under}, so its restraint is left out there.")
    is_twisted = any(load.twists for load in results.member.loads)
    if "torque" in results.actions and not is_twisted:
        found.append("The twist from a channel's own weight is left out of the code's checks.")
    elif is_twisted and any(each.section.walls == "open" for each in results.member.segments):
        if code != EUROCODE:
            found.append(
                "In H3.3 the buckling stress is Mn/Sx. A sum with the warping magnified, after "
                "Design Guide 9 and from memory, must be within its limit too."
            )
        elif "axial" in results.actions:
            found.append("No clause covers warping with axial force, so it is checked elastically.")
    return found
