"""Ways to alter a sheet. Each gives a changed copy, or None where the change does not apply."""

from itertools import accumulate, pairwise
from random import Random

from laws.sheet import Measure
from torsion_xl.tables.columns import OPEN

AT_A_POINT = ("loads", "supports", "notches", "keys", "discs", "fits")
_LOADS_IN_A_ROW = {
    "torque",
    "power",
    "udl",
    "dead_load",
    "live_load",
    "point_load",
    "compression",
    "tension",
}
_OTHER_WAY = {"+x": "-x", "-x": "+x"}


def _times(load, factor):
    for key in ("value", "end_value"):
        if not isinstance(load.get(key, ""), str):
            load[key] = load[key] * factor


def with_loads_times(sheet, factor):
    """Self weight and imposed movements stay as they are."""
    sheet = sheet.copy()
    for load in sheet.rows("loads"):
        _times(load, factor)
    for row in (sheet.labels, *sheet.rows("schedule", "beams")):
        for key in row.keys() & _LOADS_IN_A_ROW:
            row[key] *= factor
    return sheet


def _in_columns(sheet):
    """With the labels that stand for a segment's length or sizes put back into its row."""
    sheet = sheet.copy()
    for key in sheet.labels.keys() & {"length", "diameter", "bore", "end_diameter", "end_bore"}:
        value = sheet.labels.pop(key)
        for row in sheet.rows("segments"):
            row[key] = value
    return sheet


def ends_of(sheet):
    rows = _in_columns(sheet).rows("segments")
    if "to" in rows[0]:
        return sorted({row[key] for row in rows for key in ("at", "to")})
    return [0.0, *accumulate(row["length"] for row in rows)]


def mirrored(sheet):
    """End for end. A reflection keeps torques and turns couples and axial forces round."""
    sheet, length = _in_columns(sheet), ends_of(sheet)[-1]
    sheet.tables["segments"].reverse()
    for row in sheet.rows("segments"):
        for key in ("diameter", "bore"):
            if f"end_{key}" in row:
                row[key], row[f"end_{key}"] = row[f"end_{key}"], row[key]
    for row in sheet.rows("segments", *AT_A_POINT):
        if "to" in row:
            row["at"], row["to"] = length - row["to"], length - row["at"]
        elif "at" in row:
            row["at"] = length - row["at"]
        if "end_value" in row:
            row["value"], row["end_value"] = row["end_value"], row["value"]
        if "thrust" in row:
            row["thrust"] = _OTHER_WAY[row["thrust"]]
        if row.get("type") in ("couple", "axial", "distributed axial"):
            _times(row, -1)
    return sheet


def has_open_mesh(sheet):
    return any(
        "pitch_diameter" in load and "mesh_angle" not in load for load in sheet.rows("loads")
    )


def with_meshes_turned(sheet):
    """Only where nothing but the drives has a direction across the shaft."""
    loads = sheet.rows("loads")
    if (
        has_open_mesh(sheet)
        or not sheet.has("mesh_angle")
        or any(load["type"] in ("force", "self weight") for load in loads)
    ):
        return None
    sheet = sheet.copy()
    for load in sheet.rows("loads"):
        if "mesh_angle" in load:
            load["mesh_angle"] += 0.7
    return sheet


def reordered(sheet):
    sheet = sheet.copy()
    sheet.shuffle = 1
    for table in (*AT_A_POINT, "combinations", "schedule", "beams"):
        Random(2).shuffle(sheet.tables.get(table, []))
    return sheet


def split(sheet):
    """The first segment, in two of the same section."""
    sheet = _in_columns(sheet)
    first = sheet.tables["segments"][0]
    second = first.copy()
    if "to" in first:
        first["to"] = second["at"] = 0.63 * first["at"] + 0.37 * first["to"]
    else:
        first["length"], second["length"] = 0.37 * first["length"], 0.63 * first["length"]
    for key in ("diameter", "bore"):
        if f"end_{key}" in first:
            first[f"end_{key}"] = second[key] = 0.63 * first[key] + 0.37 * first[f"end_{key}"]
    sheet.tables["segments"].insert(1, second)
    return sheet


def in_other_units(sheet):
    sheet = sheet.copy()
    sheet.system = "US"
    return sheet


def moved(sheet, table, number, by):
    sheet, length = sheet.copy(), ends_of(sheet)[-1]
    row = sheet.row(table, number)
    row["at"] += by
    return sheet if 0 <= row["at"] <= length and "to" not in row else None


def each_combination_alone(sheet):
    """For each combination its use, and a sheet with its factored loads and no cases."""
    for combination in sheet.tables["combinations"]:
        alone = sheet.copy()
        del alone.tables["combinations"]
        alone.tables["loads"] = []
        if "speed" in combination:
            alone.labels["speed"] = combination["speed"]
        loads = sheet.copy().rows("loads")
        for before, load in pairwise(loads):
            if load.get("value") == "?":  # which balances the row before it
                load["value"] = before["value"] * -1
        for load in loads:
            factor = combination.get(OPEN + load.pop("case"), 0) if "case" in load else 1
            _times(load, factor)
            if factor < 0 and "helix_angle" in load:
                load["thrust"] = _OTHER_WAY[load["thrust"]]
            if factor:
                alone.tables["loads"].append(load)
        yield combination["use"], alone


def with_choices_typed(sheet):
    """With the diameters, the sections and the keys that were chosen typed in."""
    found, sheet = sheet.job().as_json()["calcs"][0], sheet.copy()
    rows = sheet.rows("segments", "schedule")
    if sheet.kind == "schedule" and not rows and not sheet.has("diameter", "shape"):
        sheet.labels["diameter"] = found["rows"][0]["diameter"]
    for row, chosen in zip(rows, found.get("segments") or found.get("rows", []), strict=False):
        if row.get("diameter", 0) is None:
            row["diameter"] = chosen["diameter"]
    if sheet.kind == "beams":
        for row, chosen in zip(sheet.rows("beams") or [sheet.labels], found["rows"], strict=True):
            if (sheet.labels | row).get("shape") == "HEA":
                row["shape"] = chosen["shape"]
        if sheet.rows("beams") and sheet.labels.get("shape") == "HEA":
            del sheet.labels["shape"]
        return sheet
    if "segments" in found and (found["segments"][0]["shape"] or "").startswith(("IPE", "HEA")):
        for row, chosen in zip(rows, found["segments"], strict=True):
            row["shape"] = chosen["shape"]
        sheet.labels.pop("shape", None)
    for row, chosen in zip(sheet.rows("keys"), found.get("keys", []), strict=False):
        row.pop("size", None)
        row |= {size: chosen[size] for size in ("width", "height", "length") if chosen[size]}
    return sheet


def with_input_times(sheet, cell, factor):
    sheet = sheet.copy()
    table, number, key = cell
    value = sheet.row(table, number)[key]
    if not isinstance(value, float | Measure):
        return None
    sheet.row(table, number)[key] = value * factor
    return sheet


def with_other_word(sheet, cell):
    sheet = sheet.copy()
    table, number, key = cell
    words, row = list(sheet.column(table, key).words), sheet.row(table, number)
    if row[key] not in words or key in ("type", "use"):
        return None
    row[key] = words[words.index(row[key]) - 1]
    return sheet


def with_hubs_by_their_ends(sheet):
    other = sheet.copy() if sheet.rows("keys", "fits", "discs") else sheet
    for table, key in (("keys", "length"), ("fits", "length"), ("discs", "width")):
        # A key that is placed by At is moved along to lie on its seat, and one by its ends is not.
        rows = (row for row in other.rows(table) if key in row)
        for row in (r for r in rows if all(abs(r["at"] - x) > r[key] / 2 for x in ends_of(sheet))):
            middle, length = row.pop("at"), row.pop(key)
            row |= {"start": middle - length / 2, "to": middle + length / 2}
    return other
