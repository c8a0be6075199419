"""Names whose meaning depends on what stands around them, such as d, t and ID."""

import re

from ...data.name_parts import ROW_NAMES, TELLING_WORDS
from ...tables.cells import looks_like_number
from ...tables.columns import Candidate
from ...tables.quantities import fits, own_unit
from ...tables.words import words
from .sections import standard_shape


def _key(candidate: Candidate) -> str:
    return candidate.header.column.key if candidate.header else ""


def is_bore(candidate: Candidate) -> bool:
    """Beside another diameter, d is the bore."""
    is_d = candidate.header is not None and candidate.header.name == "d"
    return is_d and candidate.keys.count("diameter") > 1


def is_wall(candidate: Candidate) -> bool:
    """With a length's unit, or beside another load, t is the wall and not the torque."""
    header, keys = candidate.header, candidate.keys
    if not header or header.name not in ("t", "T") or header.column.key != "torque":
        return False
    if header.unit:
        return fits(header.unit, ("size",))
    return header.name == "t" and (keys.count("torque") > 1 or "power" in keys)


def _is_identifier(candidate: Candidate) -> bool:
    """ID names the row, unless lengths or a length's unit stand under it."""
    header, keys, cells = candidate.header, candidate.keys, candidate.cells
    if not header or candidate.is_label or words(header.name) != ("id",) or header.unit:
        return False
    has_unit = any((unit := own_unit(cell)) and unit.is_of("length") for cell in cells)
    are_sizes = not candidate.is_first and all(map(looks_like_number, cells))
    return ("name" not in keys or keys.count("bore") > 1) and not (has_unit or are_sizes)


def _is_first_of_text(candidate: Candidate) -> bool:
    is_free = candidate.is_first and not candidate.is_label and "name" not in candidate.keys
    return is_free and bool(candidate.cells) and not any(map(looks_like_number, candidate.cells))


def _is_telling(candidate: Candidate) -> bool:
    own = words(" ".join(map(str, candidate.cells)))
    return any(re.fullmatch(TELLING_WORDS, word) for word in own)


def names_a_design(candidate: Candidate) -> bool:
    """Under Case or Option, Solid and Hollow are only the names of the rows."""
    is_listed = candidate.header is None and " ".join(words(candidate.text)) in ROW_NAMES
    return _is_identifier(candidate) or (
        is_listed and _is_first_of_text(candidate) and _is_telling(candidate)
    )


def names_a_part(candidate: Candidate) -> bool:
    """A first column of text names the rows of a member's table, if it can be nothing else."""
    header, cells = candidate.header, [str(cell) for cell in candidate.cells]
    if not _is_first_of_text(candidate) or _key(candidate) == "bore":
        return _is_identifier(candidate)
    if header is None:
        return not _is_telling(candidate) and not any(re.search(r"\d ?[a-zA-Z]", c) for c in cells)
    column = header.column
    if column.key == "shape":
        is_named = len(set(cells)) > 1 and 2 * sum(bool(standard_shape(c)) for c in cells) < len(
            cells
        )
        return is_named and "diameter" in candidate.keys and words(header.name) == ("section",)
    is_repeated = candidate.keys.count(column.key) > 1
    if column.kinds:
        is_its_text = column.or_text and all(re.fullmatch(column.or_text, c) for c in cells)
        return is_repeated or not is_its_text
    return is_repeated and not any(map(column.holds, cells))


def is_lever_arm(candidate: Candidate) -> bool:
    """Beside a force and the shaft's own diameter, a plain radius is that of the force."""
    is_plain = _key(candidate) == "radius" and not (candidate.header and candidate.header.senses)
    return (
        is_plain
        and {"force", "diameter"} <= {*candidate.keys}
        and "lever_arm" not in candidate.keys
    )


def is_place_of_load(candidate: Candidate) -> bool:
    """With a number, Load position is along the beam and not across its depth."""
    is_along = (
        looks_like_number(c) or re.search("(?i)span|tip|end", str(c)) for c in candidate.cells
    )
    return _key(candidate) == "load_position" and any(is_along)


def is_bearing_factor(candidate: Candidate) -> bool:
    """X is another name for At. Beside an At, it is a bearing's factor."""
    is_x = candidate.text.strip().upper() == "X" and not candidate.is_first
    return is_x and _key(candidate) == "at" and candidate.keys.count("at") > 1
