"""Finds where a load is said to act, in its name or in the words after its value."""

import re

from ...tables.answers import REMARK
from ...tables.ledger import Ledger
from ...tables.rows import Rows
from .questions import ask_name, filled

MIDDLE, TIP, MOVING, SEVERAL = "middle", "tip", "moving", "several"
_SAID = {
    SEVERAL: r"(?:third|quarter|both|each)[ -](?:points?|span|ends?)",
    MOVING: r"moving|travell?ing|rolling|anywhere",
    MIDDLE: r"mid[ -]?(?:span|point|way)|cent(?:re|er|ral|rally)|middle"
    r"|between (?:the )?(?:bearings|supports)",
    TIP: r"tip|free end|overhung|overhang|end load|at (?:the )?end",
}
_CENTRE_OF_A_PART = re.compile(r"(?i)\bat (?!(?:the|span|beam|shaft) )\w+ cent(?:re|er)")


def said_place(rows: Rows, ledger: Ledger, key: str) -> str:
    """One of the four places, or "" if none is said."""
    header = rows.headers.get(key)
    if header is None:
        return ""
    line = "" if key in rows.offsets else re.sub(r"[A-Z]+(?=\d+$)", "", header.place)
    notes = (
        each.typed
        for each in ledger.unused
        if each.beside and re.sub(r"[A-Z]+(?=\d+$)", "", each.place) == line
        if each.beside[0].typed == header.typed
    )
    text = _CENTRE_OF_A_PART.sub("", " ".join([header.name, *notes]))
    return next((at for at, own in _SAID.items() if re.search(rf"(?i)\b(?:{own})\b", text)), "")


def load_at_another_place(rows: Rows, ledger: Ledger) -> None:
    """With no At, a beam's point load stands at mid-span, or at a cantilever's tip."""
    is_beams = rows.title != "Labels" and "point_load" in rows.headers
    said = said_place(rows, ledger, "point_load") if is_beams else ""
    if not said or rows.headers["point_load"].is_answered:
        return

    def is_there(row: int) -> bool:
        support = rows.text(row, "support")
        if rows.has(row, "at"):
            return said in (MIDDLE, TIP)
        if support == "cantilever":
            return said in (TIP, MOVING)
        return said == MIDDLE or (said == MOVING and support == "simply supported")

    chosen = [row for row in filled(rows, "point_load") if not is_there(row)]
    why = (
        "was taken as one load, at its At or else at mid-span or a cantilever's tip; for "
        "another place give an At, and for several a Loads table"
    )
    ask_name(rows, ledger, "point_load", chosen, why, ["Point load", REMARK])
