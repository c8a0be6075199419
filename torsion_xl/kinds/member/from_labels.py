"""Writes the supports and loads that a simple member has as labels into its tables."""

import re
from collections.abc import Sequence
from dataclasses import replace
from math import isclose, isnan

from ...errors import quoted
from ...mechanics.formula import step
from ...mechanics.member.model import HOLDS
from ...mechanics.terms import Value
from ...tables.answers import REMARK
from ...tables.ledger import Ledger
from ...tables.rows import Design, Rows
from ...tables.twice import agree
from ...tables.words import words
from ..common.behaviours import EACH_LOAD
from ..common.load_places import MIDDLE, TIP, said_place
from ..common.questions import ask_name, drop_as_remark
from .added_rows import AddedRow, from_label
from .label_columns import FORCES
from .places import end_of, named_points

ENDS_OF = {
    "simply supported": ("pin", "roller"),
    "cantilever": ("fixed",),
    "fixed": ("fixed", "fixed"),
    "propped": ("fixed", "roller"),
}
_TWISTING = ("torque", "power", "gear", "pulley", "sprocket", "distributed torque")


def _refuse(design: Design, key: str, text: str) -> None:
    labels = design.labels
    labels.problems.setdefault(0, []).append(
        labels.problem(0, key, f"{labels.name_of(key)} {text}")
    )


def supports_from_labels(design: Design, ledger: Ledger) -> None:
    labels, supports = design.labels, design.tables["supports"]
    start, end = end_of(design)
    if isnan(end):
        return
    wanted = [
        (key, x, kind)
        for key, x in (("left_end", start), ("right_end", end))
        if (kind := labels.text(0, key))
    ]
    wanted += _fixed_points(design, start, end)
    points = sorted((labels.number(0, key), key) for key in labels.keys_of("support_at"))
    if points and (
        labels.text(0, "support") not in ("", "simply supported") or labels.has(0, "overhang")
    ):
        _refuse(design, "support_at", "gives plain supports only; use a Supports table")
    for index, (x, key) in enumerate(points):
        if not any(isclose(x, other) for _, other, kind in wanted if kind != "free"):
            from_label(design, "supports", "roller" if index else "pin", key).copy("at", key)
    if labels.has(0, "moment"):
        _add_moment(design, start, end, bool(wanted))
    if labels.has(0, "bearing_span") or labels.has(0, "overhang") or labels.text(0, "support"):
        wanted += _span(design, ledger, start, end, bool(wanted))
    for key, x, kind in wanted:
        there = [
            row
            for row in range(len(supports))
            if isclose(supports.number(row, "at"), x, abs_tol=1e-9)
        ]
        if any(HOLDS.get(supports.text(row, "type")) != HOLDS.get(kind) for row in there):
            _refuse(design, key, "disagrees with another support at that place; remove one")
        elif not there and kind != "free":
            from_label(design, "supports", kind, key).put("at", x)


def _add_moment(design: Design, start: float, end: float, is_held: bool) -> None:
    """A Moment is the same all along: a couple at the end of a cantilever."""
    labels = design.labels
    others = (
        "support",
        "support_at",
        "bearing_span",
        "overhang",
        "udl",
        "load_at",
        *(c.key for c in FORCES),
    )
    if is_held or not labels.columns.keys().isdisjoint(others):
        _refuse(
            design, "moment", "is for a section alone; beside supports or loads, use a Loads table"
        )
    from_label(design, "supports", "fixed", "moment").put("at", start)
    from_label(design, "loads", "couple", "moment").copy("value", "moment").put("at", end)


def _fixed_points(design: Design, start: float, end: float) -> list[tuple[str, float, str]]:
    """Where no point has a letter, A is the left end."""
    points = named_points(design) or {"A": start}
    points |= {"left": start, "right": end}
    names = [
        n
        for n in re.split(r"\W+", design.labels.text(0, "fixed_at"))
        if n not in ("", "and", "end", "the")
    ]
    if len(names) == 2 and "A" in names and len(points) == 3:
        points |= {name: end for name in names if name != "A"}
    for name in names:
        if name not in points:
            _refuse(
                design,
                "fixed_at",
                f"names {quoted(name)}, which is no point of a segment or a load",
            )
    return [("fixed_at", points[name], "fixed") for name in names if name in points]


def _span(
    design: Design, ledger: Ledger, start: float, end: float, has_ends: bool
) -> list[tuple[str, float, str]]:
    """The supports that a Support, a Bearing span or an Overhang gives."""
    labels, supports = design.labels, design.tables["supports"]
    kind, span = labels.text(0, "support"), labels.number(0, "bearing_span")
    held = sorted(x for x in supports.column("at").tolist() if not isnan(x)) or [start, end]
    if len(supports) or (has_ends and not isnan(span)):
        if not isnan(span) and not agree(labels, 0, "bearing_span", held[-1] - held[0]):
            ask_name(
                labels, ledger, "bearing_span", [0], "was not used, and disagrees with the supports"
            )
        return []
    overhang = labels.number(0, "overhang", 0.0)
    if isnan(span):
        is_whole = isclose(overhang, end - start)
        if overhang and not is_whole:
            _refuse(design, "overhang", "needs a Bearing span beside it; add one")
        kinds, key = ENDS_OF[kind or "cantilever"], "support" if kind else "overhang"
        return [(key, x, own) for x, own in zip((start, end), kinds, strict=False)]
    has_tables = design.tables["loads"].offsets or design.tables["segments"].offsets
    is_longer = labels.has(0, "length") or design.tables["segments"].offsets
    if kind == "cantilever" or (has_tables and is_longer and end > (span + overhang) * (1 + 1e-6)):
        _refuse(design, "bearing_span", "does not say where each bearing is; give a Supports table")
    kinds = ENDS_OF[kind] if kind else ("pin", "bearing")
    return [("bearing_span", x, own) for x, own in zip((0.0, span), kinds, strict=False)]


def _in_order(labels: Rows, keys: Sequence[str]) -> list[str]:
    return sorted(
        (key for key in keys if labels.has(0, key)), key=lambda key: labels.position(0, key)
    )


def _point_of(labels: Rows, key: str) -> str:
    """The B of a label called "Torque at B"."""
    found = re.search(r"\b[Aa]t (?:\w+ )?([A-Z])$", labels.name_of(key))
    return found[1] if found else ""


def keep_torques_at_points(rows: Rows, ledger: Ledger) -> None:
    """Torques at two lettered points are two loads, and not one input that is given twice."""
    keys = rows.keys_of("torque") if rows.title == "Labels" else []
    points = {_point_of(rows, key) for key in keys}
    for key in keys[1:] if len(points) == len(keys) and all(points) else ():
        rows.columns[key] = replace(rows.columns[key], behaviour=EACH_LOAD)


def _add_torques_at_points(design: Design, ledger: Ledger) -> bool:
    """False if the torque is one that runs along the whole shaft."""
    labels, points = design.labels, named_points(design)
    keys = labels.keys_of("torque")
    types = design.tables["supports"].texts.get("type", ())
    is_held = any("torque" in HOLDS.get(kind, ()) for kind in types)
    is_free = design.tables["loads"].offsets or labels.has(0, "power") or not is_held
    if is_free or not keys or any(_point_of(labels, key) not in points for key in keys):
        for key in keys[1:]:
            ask_name(
                labels, ledger, key, [0], "was not used; give each torque a row in a Loads table"
            )
        return False
    for key in keys:
        added = from_label(design, "loads", "torque", key).copy("value", key)
        added.put("at", points[_point_of(labels, key)])
        if keys[1:] and not labels.headers[key].is_answered:
            header, why = labels.headers[key], "at that point, in the sense of its sign"
            ledger.propose(header.place, header.typed, "Torque", why)
    return True


def loads_from_labels(design: Design, ledger: Ledger) -> None:
    labels = design.labels
    if isnan(end_of(design)[1]):
        return
    drive = next((key for key in ("torque", "power") if labels.has(0, key)), "")
    drive = "" if _add_torques_at_points(design, ledger) else drive
    has_table = bool(design.tables["loads"].offsets)
    if labels.has(0, "udl"):
        from_label(design, "loads", "distributed force", "udl").copy("value", "udl")
    groups = _groups_of_forces(labels)
    places = _in_order(labels, labels.keys_of("load_at"))
    is_gear = not groups and _is_gear(design, ledger, drive)
    if labels.has(0, "bearing_span") and labels.has(0, "overhang") and (groups or is_gear):
        places = _in_order(labels, [*places, "overhang"])
    if groups:
        _add_forces(design, ledger, groups, places)
        _check_gear(design, ledger, drive)
    elif len(places) > 1 or (places and not drive):
        ask_name(labels, ledger, places[-1], [0], "was not used, since no load is left for it")
    if drive and has_table:
        _drive_beside_table(design, ledger, drive)
    elif drive:
        _add_drive(design, drive, [] if groups else places, is_gear)


def _groups_of_forces(labels: Rows) -> list[list[str]]:
    """Each has a place of its own. One radial and one tangential force are those of one gear."""
    point, radial, tangential = (_in_order(labels, labels.keys_of(c.key)) for c in FORCES)
    is_pair = len(tangential) == 1 and len(radial or point) == 1
    pair = [*(radial or point), *tangential] if is_pair else []
    groups = [[key] for key in (*point, *radial, *tangential) if key not in pair]
    return sorted(filter(None, [*groups, pair]), key=lambda group: labels.position(0, group[0]))


def _place(design: Design, added: AddedRow, place: str) -> None:
    """At a label's position, or else at mid-span or at a cantilever's tip."""
    supports, (start, end) = design.tables["supports"], end_of(design)
    held = supports.column("at").tolist()
    if place == "overhang":
        added.put("at", design.labels.number(0, "bearing_span") + design.labels.number(0, place))
    elif place == MIDDLE and len(held) == 1:
        added.put("at", (start + end) / 2)
    elif place == TIP and held:
        added.put("at", end if end - max(held) >= min(held) - start else start)
    elif place and place != MIDDLE:
        added.copy("at", place)
    elif len(held) == 1:
        added.put("at", end if isclose(held[0], start, abs_tol=1e-9) else start)
    elif held:
        added.put("at", (min(held) + max(held)) / 2)


def _add_force(design: Design, key: str, place: str, is_paired: bool, has_others: bool) -> None:
    added = from_label(design, "loads", "force", key).copy("value", key)
    _place(design, added, place)
    is_sideways = "sideways" in design.labels.headers[key].senses and (is_paired or has_others)
    if is_sideways or (key.startswith("tangential") and is_paired):
        added.put("plane", "z")


def _has_overhang(design: Design) -> bool:
    held, (start, end) = design.tables["supports"].column("at").tolist(), end_of(design)
    return bool(held) and not isclose(max(held) - min(held), end - start)


def _add_worded_forces(
    design: Design, ledger: Ledger, groups: list[list[str]], places: list[str]
) -> tuple[list[list[str]], list[str]]:
    """Add those whose words give their place. Returns the other forces, and the places for them."""
    labels, typed = design.labels, [place for place in places if place != "overhang"]
    others = list(groups)
    for group in groups:
        said = next(filter(None, (said_place(labels, ledger, key) for key in group)), "")
        is_known = said == MIDDLE or (said == TIP and _has_overhang(design))
        if is_known and len(others) > len(typed):
            others.remove(group)
            for key in group:
                _add_force(design, key, said, len(group) > 1, len(groups) > 1)
        elif said and not is_known and not labels.headers[group[0]].is_answered:
            why = "was taken as one load at one place; give each place a row in a Loads table"
            ask_name(labels, ledger, group[0], [0], why, [labels.columns[group[0]].title])
    return others, places if len(others) > len(typed) else typed


def _doubt_guessed_place(
    design: Design, ledger: Ledger, groups: list[list[str]], places: list[str]
) -> None:
    labels, first = design.labels, groups[0][0]
    if len(places) == 1 and groups[1:] and places != ["overhang"]:
        key, why = places[0], "was taken for every load; if it is for one, give each its position"
    elif not places and len(design.tables["supports"]) > 1 and _has_overhang(design):
        key, why = first, "was taken as midway between the supports; add the label Load at"
    else:
        return
    if not labels.headers[key].is_answered:
        ask_name(labels, ledger, key, [0], why, [labels.columns[key].title])


def _add_forces(design: Design, ledger: Ledger, groups: list[list[str]], places: list[str]) -> None:
    """The first position that is typed is that of the first force, and so on."""
    labels = design.labels
    is_several = len(groups) > 1
    groups, places = _add_worded_forces(design, ledger, groups, places)
    if not groups:
        return
    _doubt_guessed_place(design, ledger, groups, places)
    if len(places) < 2 and "overhang" not in places:  # together, they do the most
        groups = [[key for group in groups for key in group]]
    if places and len(places) != len(groups):
        _refuse(
            design, groups[-1][0], "and the other loads need one position each; use a Loads table"
        )
        return
    for group, place in zip(groups, places or [""], strict=True):
        for key in group:
            _add_force(design, key, place, len(group) > 1, is_several)
    for group, place in zip(groups[1:] and groups, places, strict=False):
        if not _share_a_word(labels, group, place) and any(
            _share_a_word(labels, g, place) for g in groups
        ):
            why = "names another load than the one it follows; use a Loads table"
            ask_name(labels, ledger, place, [0], why, ())
    middle = labels.number(0, "bearing_span") / 2
    for place in places if "overhang" in places else ():
        if place != "overhang" and not isclose(labels.number(0, place), middle):
            why = "may be measured from either bearing, beside an overhang; use a Loads table"
            ask_name(labels, ledger, place, [0], why, ())


def _share_a_word(labels: Rows, group: list[str], place: str) -> bool:
    own = {word for key in group for word in words(labels.name_of(key))}
    return bool(
        own.intersection(words(labels.name_of(place)))
        - {"load", "at", "of", "the", "from", "force"}
    )


def _is_gear(design: Design, ledger: Ledger, drive: str) -> bool:
    """Whether the torque comes through a gear, whose forces follow from its Pitch diameter."""
    labels = design.labels
    own = _in_order(labels, ("gear_diameter", "gear_angle"))
    is_named = labels.has(0, "gear_angle") or any(
        {"gear", "pinion"} & {*words(labels.name_of(key))} for key in own
    )
    is_gear = bool(drive and is_named and labels.has(0, "gear_diameter"))
    for key in own if not is_gear else ():
        why = "was not used; for the forces of a gear or a pulley, give it a row in a Loads table"
        ask_name(labels, ledger, key, [0], why)
    return is_gear


def _torque_of(labels: Rows, drive: str) -> float:
    speed = labels.number(0, "speed") if drive == "power" else 1.0
    return abs(labels.number(0, drive) / speed) if drive and speed else float("nan")


def _check_gear(design: Design, ledger: Ledger, drive: str) -> None:
    """Beside typed forces, a wheel's size only has to show that they are not too small."""
    labels = design.labels
    typed = max(
        abs(labels.number(0, key, 0.0)) for c in FORCES for key in (c.key, *labels.keys_of(c.key))
    )
    if labels.has(0, "gear_diameter"):
        if typed * labels.number(0, "gear_diameter") / 2 >= 0.98 * _torque_of(labels, drive):
            drop_as_remark(labels, ledger, "gear_diameter", "since the forces on it are typed")
        else:
            why = "was not used, and gives a greater force than any that is typed"
            ask_name(labels, ledger, "gear_diameter", [0], why)
    if labels.has(0, "gear_angle"):
        if labels.has(0, "radial_force"):
            drop_as_remark(labels, ledger, "gear_angle", "since the radial force is typed")
        else:
            ask_name(labels, ledger, "gear_angle", [0], "was not used; give the Radial force too")


def _add_drive(design: Design, drive: str, places: list[str], is_gear: bool = False) -> None:
    """With nothing to hold the torque, it runs from one end of the shaft to the other."""
    labels, supports, (start, end) = design.labels, design.tables["supports"], end_of(design)
    types = enumerate(supports.texts.get("type", ()))
    held = [supports.number(row, "at") for row, kind in types if "torque" in HOLDS.get(kind, ())]
    both = [_torque_of(labels, key) for key in ("torque", "power") if labels.has(0, key)]
    if not isclose(both[0], both[-1], rel_tol=0.01) and both[1:]:
        _refuse(design, "torque", "disagrees with the power and the speed; give only one")
    added = from_label(design, "loads", "gear" if is_gear else drive, drive).copy("value", drive)
    if drive == "power" and labels.has(0, "speed"):
        added.copy("speed", "speed")
    if is_gear:
        added.copy("pitch_diameter", "gear_diameter")
        if labels.has(0, "gear_angle"):
            added.copy("pressure_angle", "gear_angle")
    if is_gear or (held and places):
        _place(design, added, "".join(places[:1]))
    elif held[1:]:
        _refuse(design, drive, "needs a position between the fixed ends; add the label Load at")
    else:
        added.put("at", start if held and isclose(held[0], end) else end)
    if not held:
        from_label(design, "supports", "coupling", drive).put("at", start)


def _drive_beside_table(design: Design, ledger: Ledger, drive: str) -> None:
    """The label repeats what the Loads table has, or else is proposed for the whole shaft."""
    labels, loads = design.labels, design.tables["loads"]
    twisting = [row for row in range(len(loads)) if loads.text(row, "type") in _TWISTING]
    if not twisting:
        _add_drive(design, drive, [])
        header = labels.headers[drive] if drive in labels.headers else labels.headers["force"]
        why = "along the whole shaft"
        ledger.propose(header.place, header.typed, labels.columns[drive].title, why)
        return
    torques = []
    for row in twisting:
        unit, value = loads.unit(row, "value"), loads.number(row, "value", 0.0)
        speed = loads.number(row, "speed") if unit and unit.is_of("power") else 1.0
        torques.append(value / speed if speed else 0.0)
    total = max(sum(t for t in torques if t > 0), -sum(t for t in torques if t < 0))
    for key in (key for key in ("torque", "power") if labels.has(0, key)):
        own = _torque_of(labels, key)
        if any(isclose(own, each, rel_tol=0.01) for each in (total, max(map(abs, torques)))):
            ledger.read(labels.headers[key])
        else:
            why = "was not used, and is not the torque or the power that the Loads table has"
            ask_name(labels, ledger, key, [0], why, [REMARK])


def _with_factor(value: Value, factor: Value) -> Value:
    kind = getattr(value, "kind", "torque")
    return step("P_d" if kind == "power" else "T_d", kind, factor * value, "With the torque factor")


def factor_on_torques(design: Design, ledger: Ledger) -> None:
    """A Torque factor multiplies the torques and the powers, and no other load."""
    labels, loads = design.labels, design.tables["loads"]
    if not labels.has(0, "torque_factor"):
        return
    if not labels.number(0, "torque_factor") > 0:
        _refuse(design, "torque_factor", "must be greater than zero")
    twisting = [row for row in range(len(loads)) if loads.text(row, "type") in _TWISTING]
    for key in ("value", "end_value"):
        for row in (row for row in twisting if loads.has(row, key)):
            sources = loads.source(row, key), labels.source(0, "torque_factor")
            loads.work_out_from(row, loads.columns[key], sources, _with_factor)
    if not twisting:
        ask_name(labels, ledger, "torque_factor", [0], "was not used, since there is no torque")
