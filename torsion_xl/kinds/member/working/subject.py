"""What an engineer would call a member."""

from ..results import Results
from ..stability import is_compressed


def subject_of(results: Results) -> str:
    """By what it carries, and for a round one also by what is on it."""
    actions, tables = results.actions, results.design.tables
    is_round = all(each.section.shape == "round" for each in results.member.segments)
    has_machine_parts = any(len(tables[key]) for key in ("notches", "keys", "discs", "fits"))
    has_machine_parts |= any(each.kind == "bearing" for each in results.member.supports)
    is_pushed = any(map(is_compressed, results.cases))
    if actions <= {"torque"} or (
        is_round and (has_machine_parts or ("torque" in actions and not is_pushed))
    ):
        return "Shaft"
    is_bent = bool(actions & {"y", "z"})
    if not is_pushed:
        return "Beam" if is_bent else "Bar"
    if is_bent:
        return "Beam-column"
    is_warmed = any(load.kind == "temperature" for load in results.member.loads)
    return "Bar" if is_warmed or len(results.member.segments) > 1 else "Column"
