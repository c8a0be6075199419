"""Sheets that say the same in other terms: a radius for a diameter, or labels for tables."""

from math import cos, radians

from laws.sheet import Measure, Sheet

MM, MPA = 1e-3, 1e6
_SECTIONS = ("segments", "schedule", "shafts", "beams")


def in_other_terms(sheet, dice):
    """With some inputs replaced by those that they follow from, which are worked out here."""
    sheet = sheet.copy()
    for change in _CHANGES:
        if dice.chance(0.7):
            change(sheet, dice)
    return sheet


def _all_cells(sheet):
    return [sheet.labels, *sheet.rows(*_SECTIONS)]


def _radii(sheet, dice):
    if any(cells.get("diameter", 0) is None for cells in _all_cells(sheet)):
        return  # an empty Diameter is to be sized
    for cells in _all_cells(sheet):
        for key, half in (("diameter", "radius"), ("bore", "inner_radius")):
            if key in cells:
                cells[half] = cells.pop(key) / 2


def _fibres(sheet, dice):
    for cells in _all_cells(sheet):
        if {"second_moment", "section_modulus"} <= cells.keys():
            cells["fibre"] = cells["second_moment"] / cells.pop("section_modulus")


def _shear_yield(sheet, dice):
    """Not on a bent member, whose yield the Safety factor would turn into a further limit."""
    twisting = ("torque", "power", "distributed torque")
    is_bent = any(each.get("type") not in twisting for each in sheet.rows("loads"))
    if is_bent or sheet.has("material", "safety_factor") or "materials" in sheet.tables:
        return
    limited = [cells for cells in _all_cells(sheet) if "allowable_shear" in cells]
    for cells in limited if not sheet.has("allowable_stress", "code") else ():
        cells |= {"shear_yield": 0.1 * cells.pop("allowable_shear") * 11, "safety_factor": 1.1}


def _poisson(sheet, dice):
    if sheet.kind == "gear train" or sheet.has("material"):
        return
    for cells in _all_cells(sheet):
        if {"youngs_modulus", "shear_modulus"} <= cells.keys():
            cells["poisson"] = cells["youngs_modulus"] / (2 * cells.pop("shear_modulus")) - 1


def _drive(sheet, dice):
    if sheet.kind != "schedule":
        return
    rows = sheet.rows("schedule") or [sheet.labels]
    if all("speed" in row for row in rows):
        for row in rows:
            row |= {"speed": 4.5 * row["speed"], "gear_ratio": 4.5}
        sheet.names["schedule", "speed"] = sheet.names["labels", "speed"] = "Motor speed"
    elif not sheet.has("speed"):
        key, arm = dice.one(("lever_arm", 0.4), ("pitch_diameter", 0.2))
        for row in rows:
            row |= {"force": row.pop("torque") / arm, key: 0.4}


def _beam_loads(sheet, dice):
    for row in (sheet.rows("beams") or [sheet.labels]) if sheet.kind == "beams" else ():
        if dice.chance() and "live_load" not in row:
            row["own_weight"] = 0.1 * row["udl"]
            row["udl"] *= 0.9
        if dice.chance():
            row["total_load"] = row.pop("udl") * row["length"]


def _loads(sheet, dice):
    for load in sheet.rows("loads"):
        if load["type"] == "gear":
            normal = load.pop("pitch_diameter") * cos(load.get("helix_angle", 0.0))
            load |= {"teeth": 40.0, "module": normal / 40}
        if load["type"] == "torque" and isinstance(load["value"], Measure):
            load["sense"] = "CCW" if load["value"].value > 0 else "CW"
            load["value"] = load["value"]._replace(value=abs(load["value"].value))


def _supports(sheet, dice):
    supports = sheet.rows("supports")
    if any(each["type"] == "bearing" for each in supports) and not sheet.has("rating"):
        for each in (each for each in supports if each["type"] == "pin"):
            each |= {"type": "bearing", "takes_thrust": "yes"}


def _labels(sheet, dice):
    """The usual orientation and height of the loads, typed."""
    own = {"member": ("orientation", "load_position"), "schedule": ("orientation",)}
    own["beams"] = own["member"]
    for cells in sheet.rows("schedule", "beams") if dice.chance() else [sheet.labels]:
        usual = {"orientation": "horizontal", "load_position": "centre"}
        cells |= {key: usual[key] for key in own.get(sheet.kind, ())}


_CHANGES = (
    _radii,
    _fibres,
    _shear_yield,
    _poisson,
    _drive,
    _beam_loads,
    _loads,
    _supports,
    _labels,
)


def plain_member(dice):
    """One simple member twice: with its supports and loads as labels, and as tables."""
    span, diameter = dice.one(0.4, 0.9), dice.about(50) * MM
    section = {"diameter": diameter, "material": "C45", "allowable_stress": 150 * MPA}
    torque, force, x = dice.about(300), dice.about(2e3), span * dice.one(0.25, 0.6)
    labels, length = dict(section), span
    form = dice.one(
        "bearings",
        "overhang",
        "gear",
        "forces of a gear",
        "ends",
        "walls",
        "support",
        "moment",
        "points",
    )

    def load(kind, at, value, of, **more):
        return {"type": kind, "at": at, "value": Measure(value, of), **more}

    supports, loads, at = [(0.0, "pin"), (span, "bearing")], [], span
    if form in ("bearings", "overhang"):
        labels |= {"bearing_span": span, "point_load": force}
        labels |= {"overhang": span / 4} if form == "overhang" else {"load_at": x}
        length = at = span * (1.25 if form == "overhang" else 1)
        loads = [load("force", at if form == "overhang" else x, force, "force")]
    elif form == "forces of a gear":
        labels |= {"bearing_span": span, "tangential_force": force, "load_at": x}
        labels["radial_force"] = 0.364 * force
        loads = [
            load("force", x, 0.364 * force, "force"),
            load("force", x, force, "force", plane="z"),
        ]
    elif form == "gear":
        labels |= {"bearing_span": span, "gear_diameter": 0.2, "gear_angle": radians(25)}
        labels["load_at"] = at = x
    elif form == "moment":
        labels |= {"length": span, "moment": force * span}
        supports, loads = [(0.0, "fixed")], [load("couple", span, force * span, "moment")]
    elif form == "points":
        labels |= {"length": span, "left_end": "pin", "support_at": x, "udl": force}
        supports = [(0.0, "pin"), (x, "pin")]
        loads = [{"type": "distributed force", "value": Measure(force, "line load")}]
    elif form == "ends":
        labels |= {"length": span, "left_end": "free", "right_end": "fixed", "udl": force}
        supports, at = [(span, "fixed")], 0.0
        loads = [{"type": "distributed force", "value": Measure(force, "line load")}]
    else:
        labels |= {"length": span, "load_at": x}
        labels |= {"fixed_at": "A and B"} if form == "walls" else {"support": "fixed"}
        supports, at = [(0.0, "fixed"), (span, "fixed")], x
    if supports[0][1] == "pin":
        supports.append((0.0, "coupling"))
    sheet = Sheet("member", labels)
    if dice.chance():
        labels["torque"] = torque
    else:
        labels |= {"power": torque * 50, "speed": 150.0, "gear_ratio": 3.0}
        sheet.names["labels", "speed"] = "Motor speed"
    if dice.chance():
        labels["torque_factor"], torque = 1.5, 1.5 * torque
    gear = {"pitch_diameter": 0.2, "pressure_angle": radians(25)} if form == "gear" else {}
    loads.append(load("gear" if gear else "torque", at, torque, "torque", **gear))
    tables = {
        "segments": [{"length": length} | section],
        "loads": loads,
        "supports": [{"at": place, "type": kind} for place, kind in supports],
    }
    return sheet, Sheet("member", tables=tables)
