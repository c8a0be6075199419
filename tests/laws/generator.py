"""Random design sheets that are valid, and loaded to somewhere near their limits.

Every input of every kind of sheet must be drawn here; `test_laws` fails if one never is. An input
is drawn only where it has something to act on, so that the law of Use can hold it to account.
"""

from functools import cache
from itertools import accumulate, pairwise
from math import pi, radians
from random import Random

from laws.changes import with_loads_times
from laws.sheet import SPEC, Between, Measure, Sheet
from torsion_xl.kinds.common.own_materials import MATERIALS
from torsion_xl.tables.columns import OPEN, TITLE_BLOCK, column_of

MM, MPA, GPA, RPM = 1e-3, 1e6, 1e9, pi / 30
HOUR = 3600
STEEL_WEIGHT = 7850 * 9.80665
CASES = ("Dead", "Live", "Wind")


class Dice(Random):
    def chance(self, share=0.5):
        return self.random() < share

    def one(self, *options):
        return self.choice(options)

    def about(self, value):
        """Within a factor of two, and with few digits."""
        return float(f"{value * 2 ** self.uniform(-1, 1):.3g}")

    def signed(self, value):
        return self.one(1, -1) * self.about(value)

    def some(self, share, **cells):
        return {key: value for key, value in cells.items() if self.chance(share)}


def random_sheet(seed, *makers):
    return _sheet(seed, makers or MAKERS).copy()


@cache
def _sheet(seed, makers):
    dice = Dice(seed)
    sheet = draw(dice, makers[seed % len(makers)])
    checks = [check for check in sheet.job().checks if check.counts and "margin" not in check.key]
    worst = max((check.utilisation for check in checks), default=0.0)
    if worst > 1e-9 and not is_sized(sheet):
        sheet = with_loads_times(sheet, float(f"{dice.uniform(0.4, 1.2) / worst:.3g}"))
    return sheet


def draw(dice, maker):
    sheet = maker(dice)
    _own_materials(dice, sheet)
    sheet.labels |= dice.some(0.15, service_factor=dice.one(1.25, 1.5))
    sheet.labels |= dice.some(0.05, ignore="Cost", **{c.key: "Some text" for c in TITLE_BLOCK})
    _lift_to_labels(dice, sheet)
    return sheet


def _own_materials(dice, sheet):
    """The first row's typed properties move to a Materials table."""
    rows = sheet.rows("segments", "schedule", "shafts", "beams")
    if rows and "material" not in rows[0] and "yield_stress" in rows[0] and dice.chance(0.3):
        own = {
            key: rows[0].pop(key)
            for key in list(rows[0])
            if column_of(key, MATERIALS.columns) and key != "name"
        }
        rows[0]["material"] = "Ours"
        sheet.tables["materials"] = [{"name": "Ours"} | own]


def is_sized(sheet):
    rows = sheet.rows("segments", "schedule", "beams")
    if sheet.kind == "schedule" and not rows:
        return not sheet.has("diameter", "shape")
    return any(
        row.get("diameter", 0) is None or row.get("shape") in FAMILIES
        for row in (sheet.labels, *rows)
    )


def _lift_to_labels(dice, sheet):
    """A column that is the same in every row may be a label."""
    rows = sheet.rows("segments", "schedule", "shafts", "beams")
    labels = {column.key for column in SPEC[sheet.kind].labels} - {"name"}
    for key, value in list(rows[0].items()) if rows else []:
        is_shared = value is not None and all(row.get(key) == value for row in rows)
        # A header needs a few columns to be told from a label.
        if (
            key in labels
            and is_shared
            and len(rows[0]) > 4
            and dice.chance(0.8 if key == "end_bore" else 0.25)
        ):
            if sheet.kind == "schedule" and key in ("torque", "power", "diameter", "shape"):
                continue  # which tell what kind of sheet it is
            if sheet.kind == "beams" and key in ("length", "udl"):
                continue
            sheet.labels[key] = value
            for row in rows:
                del row[key]


# Sections


FAMILIES = ("IPE", "HEA")


def _round(dice, diameter):
    hollow = dice.one(
        {}, {}, {}, {"bore": 0.4 * diameter}, {"bore_ratio": 0.6}, {"thickness": 0.2 * diameter}
    )
    return {"diameter": diameter} | hollow


def _thin_tube(diameter):
    return {"diameter": 4 * diameter, "thickness": diameter / 40}


def _shape(dice, size):
    overall = {"height": size, "width": size * dice.one(0.4, 0.6, 1.0)}
    walls = {"web": size / dice.one(25, 25, 70), "flange": size / 16}
    return dice.one(
        {"shape": dice.one("rectangle", "ellipse"), **overall},
        {"shape": "triangle", "side": size},
        {"shape": dice.one("box", "I", "I", "channel", "tee", "angle"), **overall, **walls},
        {"shape": dice.one("box", "I"), **overall, "thickness": size / 20},
        {"shape": "I", **overall, **walls, "root_radius": size / 20},
    )


def _drawn(dice, sheet, size, *kinds):
    kind, h, b, t = dice.one(*kinds), size, size * 0.6, size / 20
    if any(table.endswith(" Own") for table in sheet.tables):
        return {"shape": "Own"}
    if kind == "outline":
        points = (0, 0), (b, 0), (b, h), (0, h)
        rows = [{"x": x, "y": y, "fillet": t} for x, y in points]
    elif kind == "walls":
        lines = (0, 0, 0, h), (0, h, b, h), (0, h, -b, h), (0, 0, b / 2, 0), (0, 0, -b / 2, 0)
        rows = [
            dict(zip(("x1", "y1", "x2", "y2", "thickness"), (*w, t), strict=True)) for w in lines
        ]
    else:
        rows = [
            {"length": 2 * h, "thickness": t, "area": b * h},
            {"length": 2 * b, "thickness": 2 * t},
        ]
    sheet.tables[f"{kind} Own"] = rows
    return {"shape": "Own"}


def _any_in_torsion(dice, sheet, size):
    if dice.chance(0.1):
        return _drawn(dice, sheet, size, "outline", "walls", "plates")
    return dice.one(_round(dice, size), _round(dice, size), _shape(dice, size))


def _material(dice):
    typed = {"youngs_modulus": 205 * GPA, "shear_modulus": 80 * GPA, "yield_stress": 420 * MPA}
    return dice.one({"material": dice.one("C45", "S355", "34CrNiMo6")}, typed)


def _stress_limits(dice):
    return dice.one(
        {"allowable_shear": 60 * MPA},
        {"allowable_stress": 140 * MPA},
        {"allowable_shear": 80 * MPA, "allowable_stress": 150 * MPA},
        {"safety_factor": 2.0},
    )


def _twist_limit(dice):
    return dice.one(radians(dice.about(1)), Measure(radians(dice.about(1)), "twist rate"))


# Schedules and gear trains


def _torque_or_power(dice, torque):
    speed = dice.about(900) * RPM
    return dice.one({"torque": torque}, {"power": torque * speed, "speed": speed})


def _shaft_row(dice, sheet, size):
    row = {"length": dice.about(1.0)} | _material(dice) | _stress_limits(dice)
    row |= dice.some(0.2, kt=1.6)
    if dice.chance(0.15):
        return row | _thin_tube(size) | dice.some(0.6, buckling_safety=2.0)
    row.pop("youngs_modulus", None)
    return row | _any_in_torsion(dice, sheet, size)


def schedule(dice):
    sheet = Sheet("schedule", tables={"schedule": []})
    for number in range(dice.randint(1, 3)):
        row = {"name": f"Shaft {number}"} | _torque_or_power(dice, dice.signed(800))
        row |= _shaft_row(dice, sheet, dice.about(50) * MM)
        row |= dice.some(0.4, allowable_twist=_twist_limit(dice)) | dice.some(
            0.1, service_factor=1.4
        )
        if "diameter" in row and "thickness" not in row and dice.chance(0.3):
            row["diameter"] = None
        sheet.tables["schedule"].append(row)
    if len(sheet.tables["schedule"]) == 1 and dice.chance():  # one shaft, as labels alone
        sheet.labels = {key: value for key, value in row.items() if value is not None}
        sheet.tables["schedule"] = []
    return sheet


def gear_train(dice):
    sheet = Sheet("gear train", _torque_or_power(dice, dice.about(300)))
    rows = [
        {"name": f"Shaft {i}"} | _shaft_row(dice, sheet, 40 * MM * 1.3**i)
        for i in range(dice.randint(2, 3))
    ]
    if dice.chance(0.3):
        rows = [rows[0] | {"name": row["name"]} for row in rows]
    for driver, driven in pairwise(rows):
        measure, pitch = dice.one(("teeth", 20.0), ("gear", 40 * MM))
        driver[f"output_{measure}"], driven[f"input_{measure}"] = pitch, pitch * dice.one(1.5, 2, 3)
    sheet.labels |= dice.some(0.4, allowable_twist=radians(dice.about(5)))
    if dice.chance(0.4):
        rows[0]["input_inertia"], rows[-1]["output_inertia"] = dice.about(0.1), dice.about(2)
        sheet.labels.setdefault("speed", dice.about(900) * RPM)
        sheet.labels |= dice.some(0.6, speed_margin=0.15, orders="1; 2")
        if all("diameter" in row for row in rows) and dice.chance():
            rows = [row | {"unit_weight": STEEL_WEIGHT} for row in rows]
    sheet.tables["shafts"] = rows
    return sheet


# Members. Positions lie on a grid, so that loads, steps, notches and supports often meet.


def _in_cases(dice, sheet, groups):
    """Each group of loads is in balance, and goes into one case."""
    has_cases = len(groups) > 1 and dice.chance(0.6)
    for number, group in enumerate(groups):
        case = {"case": CASES[number % 3]} if has_cases and (number or dice.chance(0.8)) else {}
        sheet.tables.setdefault("loads", []).extend(load | case for load in group)
    names = list(dict.fromkeys(load["case"] for load in sheet.tables["loads"] if "case" in load))
    if names and dice.chance(0.7):
        uses = dice.one(
            ("both",) * 3, ("strength", "strength", "service"), ("both", "strength", "both")
        )
        sheet.tables["combinations"] = [
            {"name": f"Combo {number}", "use": use}
            | {
                OPEN + name: dice.one(1.0, 1.35, 1.5, 0.6, -1.0)
                for name in names
                if number == 1 or dice.chance(0.8) or name == names[0]
            }
            for number, use in enumerate(uses)
        ]
        if dice.chance(0.15):  # the same again, as a sum
            first = sheet.tables["combinations"][0]
            first["factors"] = " ".join(
                f"{v:+g} {k.removeprefix(OPEN)}" for k, v in first.items() if k.startswith(OPEN)
            )


def _drive(dice, x, torque, speed):
    kind = dice.one("gear", "gear", "gear", "pulley", "sprocket", "torque", "power")
    value = Measure(torque, "torque")
    if kind == "power" or (kind != "torque" and dice.chance(0.3)):
        value = Measure(torque * speed, "power")
    load = {"type": kind, "at": x, "value": value}
    if kind in ("torque", "power"):
        return load
    load |= {
        "pitch_diameter": dice.about(200) * MM,
        "mesh_angle": radians(dice.randrange(0, 360, 30)),
    }
    if kind == "pulley":
        return load | {"tension_ratio": dice.one(3.0, 5.0)}
    if kind == "gear":
        load |= dice.some(0.3, pressure_angle=radians(25))
        if angle := dice.one("", "helix_angle", "cone_angle"):
            load |= {angle: radians(dice.one(15, 25)), "thrust": dice.one("+x", "-x")}
    return load


def _notch(dice, x, diameter):
    kind = dice.one("groove", "hole", "keyseat", "sled runner", "ring groove", "other", "other")
    sizes = {
        "groove": {"radius": diameter / 25, "depth": diameter / 20},
        "hole": {"hole": diameter / 10},
        "keyseat": dice.some(0.5, radius=diameter / 90, depth=diameter / 8),
        "ring groove": {"depth": diameter / 40} | dice.some(0.5, radius=0.3 * MM),
        "other": dice.one({"kt": 2.2, "kts": 1.7}, {"kf": 1.9, "kfs": 1.5}),
    }
    return {"at": x, "type": kind} | sizes.get(kind, {})


def _fatigue(dice, sheet, ends, grid):
    labels, segments = sheet.labels, sheet.tables["segments"]
    labels |= {"fatigue_safety": 1.5} | dice.some(
        0.3, criterion=dice.one("Gerber", "elliptic", "Soderberg")
    )
    labels |= dice.some(
        0.25, torque_variation=dice.one(0.3, 1.4), rotating="no", cycles="100000 cycles"
    )
    if dice.chance(0.25):
        for segment in segments:
            segment["endurance_limit"] = 180 * MPA
    else:
        labels |= {"finish": dice.one("ground", "machined", "forged")}
        labels |= dice.some(0.3, reliability=0.99, edition=10.0)
    for segment in segments:
        if "material" not in segment:
            segment["ultimate"] = 700 * MPA
    is_solid = not any(key in s for s in segments for key in ("bore", "bore_ratio", "thickness"))
    shoulder = (
        {"type": "shoulder", "radius": 1.5 * MM}
        if is_solid
        else {"type": "other", "kt": 2.0, "kts": 1.6}
    )
    if is_solid and dice.chance(0.2):
        shoulder = {"type": "groove", "radius": 1.5 * MM, "depth": 0.5 * MM}
    notches = [{"at": x} | shoulder for x in ends[1:-1]]
    for x in dice.sample([x for x in grid if x not in ends], dice.randint(0, 2)):
        notch = _notch(dice, x, 40 * MM)
        if is_solid or notch["type"] not in ("groove", "hole"):
            notches.append(notch)
    sheet.tables["notches"] = [{"name": f"Notch {i}"} | each for i, each in enumerate(notches)]


def _to_din(dice, sheet):
    for cells in (sheet.labels, *sheet.rows("segments")):
        for key in ("criterion", "cycles", "finish", "reliability", "edition", "endurance_limit"):
            cells.pop(key, None)
    sheet.labels |= {"fatigue_method": "DIN 743", "roughness": dice.one("6.3 µm", "Rz 25")}
    sheet.labels |= dice.some(0.3, overload_case=1.0, peak_factor=1.8, hardening=1.2)
    # Unless it is typed, the blank follows the thickest segment, and so its chosen size.
    sheet.labels |= dice.some(0.3, blank_diameter=120 * MM)
    if any("material" not in segment for segment in sheet.rows("segments")):
        sheet.labels["steel_group"] = dice.one("structural", "quenched and tempered")
    for notch in sheet.rows("notches"):
        notch |= dice.some(0.1, hardening=1.3)
        if notch["type"] == "ring groove":
            notch |= dice.some(0.6, width=1.1 * MM)
        elif notch["type"] == "keyseat":
            notch.pop("radius", None)
        elif notch["type"] == "sled runner":
            notch["type"] = dice.one("press fit", "spline")


def _bearings(dice, sheet, speed):
    supports, has_pair = sheet.tables["supports"], dice.chance(0.4)
    for number, support in enumerate(supports):
        kinds = ("deep groove ball", "spherical roller", "cylindrical roller")[: 3 if number else 2]
        is_paired = has_pair and number < 2
        kind = dice.one("angular contact", "tapered roller") if is_paired else dice.choice(kinds)
        support |= {"bearing_type": kind, "rating": dice.about(2e5), "static_rating": 2e5}
        if is_paired:
            support["thrust"] = ("-x", "+x")[number]
        support |= {
            "deep groove ball": dice.some(0.5, f0=14.0),
            "angular contact": dice.one({}, {"factor_e": 0.8, "factor_x": 0.39, "factor_y": 0.76}),
            "tapered roller": {"factor_y": 1.6},
            "spherical roller": {"factor_y": 3.0},
        }.get(kind, {})
    sheet.labels |= {"bearing_life": dice.one(dice.about(1e4) * HOUR, Measure(4e9, "turns"))}
    sheet.labels |= dice.some(0.3, bearing_reliability=0.95, static_safety=2.0)
    if not sheet.has("speed"):
        sheet.labels["speed"] = speed


def _duty_cycle(dice, sheet, speed):
    # At another speed, a power would no longer balance a torque.
    kinds = {getattr(load["value"], "kind", "") for load in sheet.rows("loads")}
    has_speeds = not {"power", "torque"} <= kinds and dice.chance()
    whole = dice.one(1.0, Measure(HOUR, "time"))
    for row, share in zip(sheet.tables["combinations"], (0.2, 0.5, 0.3), strict=True):
        row |= {"share": whole * share} | ({"speed": dice.about(speed)} if has_speeds else {})
    if "cycles" in sheet.labels and "rotating" not in sheet.labels:
        sheet.labels["cycles"] = Measure(dice.about(10) * HOUR, "time")


def _fit(dice, sheet, ends):
    """Under the first drive that sits well inside a plain segment of a typed size."""
    for load in (load for load in sheet.rows("loads") if load["type"] != "force"):
        for (start, end), segment in zip(pairwise(ends), sheet.rows("segments"), strict=True):
            if start < load["at"] < end and segment["diameter"] and "end_diameter" not in segment:
                fit = {"name": "Hub", "at": load["at"], "length": 30 * MM, "hub_diameter": 90 * MM}
                fit |= {"least_interference": 0.05 * MM, "greatest_interference": 0.06 * MM}
                fit["friction"] = 0.15
                dice.one(fit, sheet.labels)["slip_safety"] = 1.5
                own = {"youngs_modulus": 170 * GPA, "yield_stress": 400 * MPA}
                sheet.tables["fits"] = [fit | dice.one({}, {"material": "34CrNiMo6"}, own)]
                return


def _discs(dice, sheet, grid, speed):
    sheet.labels |= (
        {"speed": speed} | dice.some(0.6, speed_margin=0.15) | dice.some(0.3, orders="1; 3")
    )
    sheet.tables["discs"] = []
    for number, x in enumerate(dice.sample(grid, dice.randint(1, 3))):
        sized = {"diameter": dice.about(300) * MM, "width": 40 * MM} | dice.some(0.3, bore=60 * MM)
        sized |= dice.one({"material": "aluminium"}, {"unit_weight": STEEL_WEIGHT})
        typed = {"mass": dice.about(30), "inertia": dice.about(0.4)}
        sheet.tables["discs"].append({"name": f"Disc {number}", "at": x} | dice.one(sized, typed))


def _stretch(sheet, factor):
    for row in sheet.rows(*sheet.tables):
        for key in row.keys() & {"at", "length"}:
            row[key] *= factor


def machine_shaft(dice):
    step = 20 * MM
    counts = [dice.randint(3, 8) for _ in range(dice.randint(1, 4))]
    grid = [i * step for i in range(sum(counts) + 1)]
    ends = [grid[i] for i in (0, *accumulate(counts))]
    is_hollow, is_fatigue, is_open = dice.chance(0.25), dice.chance(0.7), dice.chance(0.15)
    material = _material(dice)
    limits = _stress_limits(dice) if not is_fatigue or dice.chance(0.4) else {}
    segments = []
    for number, (count, size) in enumerate(
        zip(counts, dice.sample([36, 40, 45, 50], 4), strict=False)
    ):
        section = _round(dice, size * MM) if is_hollow else {"diameter": size * MM}
        if is_open and "thickness" not in section:
            section["diameter"] = None
        elif dice.chance(0.3 if is_hollow else 0.12):
            section |= {"end_diameter": (size + 2) * MM}
            section |= dice.some(0.8 if "bore" in section else 0, end_bore=10 * MM)
        own = _material(dice) if dice.chance(0.2) else material
        segments.append({"name": f"Part {number}", "length": count * step} | section | own | limits)
    sheet, speed = Sheet("member", tables={"segments": segments}), dice.about(1200) * RPM

    places = sorted(dice.sample(grid, 3 if dice.chance(0.2) else 2))
    if places[-1] - places[0] < grid[-1] / 2:
        places = [grid[0], grid[-1]]
    kinds = ("pin", "bearing", "roller")
    supports = [{"name": f"Bearing {i}", "at": x, "type": kinds[i]} for i, x in enumerate(places)]
    for support in supports:
        support |= dice.some(0.15, stiffness=2e8, allowable_slope=0.002)
    sheet.tables["supports"] = supports

    groups = []
    for _ in range(dice.one(1, 1, 2, 3)):
        torque = dice.signed(300)
        first, second = dice.sample(grid[1:-1], 2)
        groups.append([_drive(dice, first, torque, speed), _drive(dice, second, -torque, speed)])
        if dice.chance(0.3) or not any("pitch_diameter" in load for load in groups[-1]):
            force = {
                "type": "force",
                "at": dice.choice(grid),
                "value": Measure(dice.signed(3e3), "force"),
            }
            groups[-1].append(force | {"name": "Belt", "plane": dice.one("vertical", "horizontal")})
    groups[0][0] |= dice.some(0.12, allowable_slope=0.002, allowable_deflection=0.1 * MM)
    if dice.chance(0.06):
        groups[0][1].pop("mesh_angle", None)
    _in_cases(dice, sheet, groups)
    outputs = [load for load in sheet.tables["loads"] if load["type"] != "force"][1::2]
    if len({load.get("case") for load in outputs}) == len(outputs) and dice.chance(0.3):
        for load in (load for load in outputs if load["type"] != "power"):
            load["value"] = "?"
    if dice.chance(0.2):
        speed = Between(speed, 1.5 * speed)
    powers = [
        load for load in sheet.tables["loads"] if getattr(load["value"], "kind", "") == "power"
    ]
    if dice.chance(0.3):
        _discs(dice, sheet, grid, speed)
    elif powers and dice.chance():
        sheet.labels["speed"] = speed
    else:
        for load in powers:
            load["speed"] = speed
    if dice.chance(0.15):  # long enough to whirl
        _stretch(sheet, 6)
        grid, ends = [6 * x for x in grid], [6 * x for x in ends]
        groups[0][0] = sheet.tables["loads"][0]

    if is_fatigue:
        _fatigue(dice, sheet, ends, grid)
    if is_fatigue and dice.chance(0.35):
        _to_din(dice, sheet)
    if (not is_fatigue or sheet.has("fatigue_method")) and dice.chance(0.4):
        _fit(dice, sheet, ends)
    if dice.chance(0.35):
        _bearings(dice, sheet, speed)
        if "combinations" in sheet.tables and not isinstance(speed, Between):
            _duty_cycle(dice, sheet, speed)
    if dice.chance(0.4):
        key = {
            "name": "Key",
            "at": groups[0][0]["at"],
            "allowable_shear": 90 * MPA,
            "allowable_bearing": 200 * MPA,
        }
        sheet.labels |= dice.some(0.2, key_standard=dice.one("DIN", "ANSI"))
        if "safety_factor" in limits and dice.chance():
            key = {"name": "Key", "at": key["at"]} | dice.one(
                {"material": "C45"}, {"yield_stress": 300 * MPA}
            )
        sizes = dice.one({"size": "10x8 mm"}, dice.some(0.5, width=10 * MM, height=8 * MM))
        sheet.tables["keys"] = [key | sizes | dice.some(0.5, length=30 * MM)]
    sheet.labels |= dice.some(
        0.2, allowable_twist=_twist_limit(dice), allowable_deflection=0.2 * MM
    )
    if not sheet.has("allowable_slope"):
        sheet.labels |= dice.some(0.2, allowable_slope=0.002)
    return sheet


def _catalogue_row(dice, is_twisted):
    """An I section by its properties alone."""
    row = {
        "area": 5380e-6,
        "second_moment": 83.6e-6,
        "second_moment_z": 6.04e-6,
        "torsion_constant": 0.2e-6,
    }
    row |= {"section_modulus": 557e-6, "section_modulus_z": 80.5e-6}
    if is_twisted:
        row |= {"torsion_modulus": 18.8e-6, "warping_constant": 126e-9, "sectorial_area": 0.0108}
        row |= {"sectorial_moment": 4.35e-6, "flange": 10.7 * MM}
    return row


def _beam_load(dice, grid, is_twisted):
    first, last = sorted(dice.sample(grid, 2))
    spread = dice.one({}, {"at": first, "to": last})
    kind = dice.one("force", "force", "distributed force", "distributed force", "couple", "axial")
    if kind == "axial":
        load = {"at": dice.one(grid[-1], last), "value": Measure(dice.signed(60e3), "force")}
        return {"type": kind} | load | dice.some(0.2, offset=30 * MM)
    if kind == "couple":
        load = {"at": first, "value": Measure(dice.signed(10e3), "moment")}
    elif kind == "force":
        load = {
            "at": dice.one(first, last),
            "value": Measure(dice.one(1, 1, -1) * dice.about(20e3), "force"),
        }
    else:
        load = spread | {"value": Measure(dice.about(8e3), "line load")}
        load |= dice.some(0.3, end_value=Measure(dice.about(4e3), "line load"))
    if dice.chance(0.15):
        load |= {"plane": "horizontal", "value": load["value"] * 0.1}
    elif kind != "couple" and is_twisted:
        load |= dice.some(0.6, offset_z=dice.signed(30) * MM) | dice.some(0.3, offset_y=-80 * MM)
    elif kind != "couple":
        load |= dice.some(0.25, offset_y=dice.one("top", "bottom"))
    return {"type": kind} | load


def beam(dice):
    step = 0.5
    counts = [dice.randint(4, 8) for _ in range(dice.one(1, 1, 2, 3))]
    grid = [i * step for i in range(sum(counts) + 1)]
    sheet, is_twisted = Sheet("member"), dice.chance(0.4)
    material, limits = (
        _material(dice),
        dice.one({"allowable_stress": 200 * MPA}, _stress_limits(dice)),
    )
    sort, shape = (
        dice.one("named", "named", "shape", "shape", "typed", "drawn", "family"),
        _shape(dice, 0.3),
    )
    if sort == "family" and len(counts) > 1:
        sort = "named"
    segments = []
    for count in counts:
        if sort == "named":
            section = {
                "shape": dice.one("IPE 300", "IPE 360", "HEA 240", "W12X26", "RHS 200x100x8 hot")
            }
        elif sort == "shape":
            factor = dice.one(1, 1.25)
            section = {key: v if key == "shape" else v * factor for key, v in shape.items()}
        elif sort == "typed":
            section, limits = _catalogue_row(dice, is_twisted), {"allowable_stress": 200 * MPA}
        elif sort == "drawn":
            section = _drawn(dice, sheet, 0.3, "outline", "walls")
        else:
            section = {"shape": dice.choice(FAMILIES)}
        segments.append({"length": count * step} | section | material | limits)
    sheet.tables["segments"] = segments

    left, right = dice.one(grid[0], grid[0], grid[1]), dice.one(grid[-1], grid[-1], grid[-2])
    held = "fork" if is_twisted else "roller"
    layouts = [
        [{"at": left, "type": "pin"}, {"at": left, "type": held}, {"at": right, "type": held}],
        [{"at": grid[0], "type": "fixed"}],
        [{"at": grid[0], "type": "fixed"}, {"at": right, "type": held}],
    ]
    supports = dice.choice(layouts)
    if not is_twisted and len(supports) == 3:
        del supports[1]
    inside = [x for x in grid if left < x < right]
    if inside and len(supports) > 1 and dice.chance(0.4):
        x = dice.choice(inside)
        extra = [
            {"type": "roller", "settlement": 1 * MM},
            {"type": "spring", "stiffness": 5e6},
            {"type": "roller", "rotational_stiffness": 5e6},
        ]
        if supports[0]["type"] == "fixed":
            extra.append({"type": "internal hinge"})
        if is_twisted:
            extra += [
                {"type": "fork", "twist": radians(0.1)},
                {"type": "roller", "torsional_stiffness": 2e4},
            ]
        supports.append({"at": x} | dice.choice(extra))
    if is_twisted and dice.chance(0.4):
        supports[0]["warping"] = dice.one("fixed", "free")
    if dice.chance(0.3):
        brace = {
            "at": dice.choice(grid[1:-1]) + 0.2,
            "type": dice.one("brace", "brace", "strut brace"),
        }
        supports.append(brace | dice.some(0.2, stiffness=2e5))
    sheet.tables["supports"] = supports

    hinges = [s["at"] for s in supports if s["type"] == "internal hinge"]
    free = [x for x in grid if x not in hinges]
    groups = [[_beam_load(dice, free, is_twisted)] for _ in range(dice.randint(0, 2))]
    groups.insert(
        0, [{"type": "distributed force", "value": Measure(dice.about(3e3), "line load")}]
    )
    if dice.chance(0.2) and supports[0]["type"] == "fixed":
        groups[0].append(
            {"type": "axial", "at": grid[-1], "value": Measure(-dice.about(80e3), "force")}
        )
    if is_twisted:
        groups[0].append(
            {"type": "distributed torque", "value": Measure(dice.about(100), "line torque")}
        )
    _in_cases(dice, sheet, groups)
    sheet.labels |= dice.some(0.15, impact=0.25, bending_axis="major") if sort == "named" else {}
    if dice.chance(0.25):
        if "combinations" in sheet.tables or dice.chance():
            sheet.tables["loads"].append({"type": "self weight"})
        else:
            sheet.labels["self_weight"] = "yes"
        for segment in segments:
            segment |= {} if "material" in segment else {"unit_weight": STEEL_WEIGHT}
    sheet.labels |= dice.some(0.5, allowable_deflection=dice.one("L/250", 20 * MM))
    sheet.labels |= dice.some(
        0.7, unbraced_length=dice.one(0.0, 1.5, grid[-1]), buckling_safety=1.5
    )
    sheet.labels |= dice.some(0.5 if is_twisted else 0, allowable_twist=radians(4))
    if "unbraced_length" not in sheet.labels:
        sheet.labels |= dice.some(0.3, lateral_restraint=dice.one("continuous", "none"))
    return sheet


def _code(dice):
    code = dice.one("AISC 360 LRFD", "AISC 360 ASD", "EN 1993", "EN 1993")
    national = {"gamma_m0": 1.05, "gamma_m1": 1.1, "eta": 1.0, "lateral_method": "rolled"}
    return {"code": code} | (dice.some(0.4, **national) if code == "EN 1993" else {})


def beam_to_a_code(dice):
    sheet = beam(dice)
    shapes = ("IPE 300", "HEA 240", "W12X26", "C12X25", "UPE 270", "RHS 200x100x8 hot")
    shapes += ("RHS 150x250x6 cold", "HSS10X6X3/16", "CHS 219.1x6")
    shape = dice.choice(shapes)
    segments = sheet.tables["segments"]
    for number, segment in enumerate(segments):
        shape = dice.choice(shapes) if dice.chance(0.2) else shape
        steel = dice.one({"material": "S355"}, {"material": "S355"}, {"yield_stress": 300 * MPA})
        segments[number] = {"length": segment["length"], "shape": shape} | steel
    if len(segments) == 1 and dice.chance(0.2):
        segments[0]["shape"] = "HEA"
    sheet.tables = {key: rows for key, rows in sheet.tables.items() if " " not in key}
    sheet.labels.pop("bending_axis", None)
    if dice.chance() and len(sheet.tables["supports"]) > 1:
        end = sum(segment["length"] for segment in segments)
        push = {"type": "axial", "at": end, "value": Measure(dice.signed(150e3), "force")}
        sheet.tables["loads"].append(push)
    sheet.labels |= _code(dice)
    if sheet.has("case") and "combinations" not in sheet.tables:
        sheet.labels["service_factor"] = 1.4
    return sheet


def _beam_row(dice, sheet):
    is_twisted, span = dice.chance(0.25), dice.one(3.0, 4.0, 6.0)
    row = {
        "length": span,
        "support": dice.one("simply supported", "cantilever", "fixed", "propped"),
    }
    row |= {"udl": dice.about(3e3)} | dice.some(
        0.2, dead_load=dice.about(1e3), live_load=dice.signed(2e3)
    )
    if dice.chance():
        row |= {"point_load": dice.signed(8e3)} | dice.some(0.5, at=span / 3)
    row |= dice.one({}, {}, {}, {"compression": dice.about(30e3)}, {"tension": dice.about(30e3)})
    sort = dice.one("named", "named", "shape", "round", "typed", "drawn", "family")
    if sort == "named":
        row |= {"shape": "IPE 300"} | dice.some(0.3, bending_axis="major")
        if dice.chance(0.4):
            return row | {"material": "S355", "service_factor": 1.4} | _code(dice)
    elif sort == "typed":
        row |= _catalogue_row(dice, is_twisted)
    elif sort == "drawn":
        row |= _drawn(dice, sheet, 0.3, "outline", "walls")
    else:
        row |= {"shape": _shape(dice, 0.3), "round": _round(dice, 0.2), "family": {"shape": "HEA"}}[
            sort
        ]
    row |= _material(dice) | (
        {"allowable_stress": 200 * MPA} if sort == "typed" else _stress_limits(dice)
    )
    if is_twisted:
        row |= {"offset": dice.signed(20) * MM} | dice.some(0.5, allowable_twist=radians(4))
    if dice.chance(0.2):
        row |= {"self_weight": "yes"} | ({} if "material" in row else {"unit_weight": STEEL_WEIGHT})
    row |= dice.some(0.2, offset_y=-80 * MM, impact=0.2, service_factor=1.2, allowable_slope=0.02)
    row |= dice.some(0.4, allowable_deflection=dice.one("L/250", 20 * MM), buckling_safety=1.5)
    return row | dice.one(
        {}, {"unbraced_length": dice.one(0.0, 1.5)}, {"lateral_restraint": "continuous"}
    )


def beams(dice):
    sheet = Sheet("beams", tables={"beams": []})
    rows = [{"name": f"Beam {i}"} | _beam_row(dice, sheet) for i in range(dice.randint(1, 2))]
    if len(rows) == 1 and dice.chance():  # one beam, as labels alone
        sheet.labels = rows.pop()
    sheet.tables["beams"] = rows
    return sheet


def bar(dice):
    """Bars side by side or end to end between two walls, loaded along their axis and warmed."""
    is_bonded, length = dice.chance(), dice.one(0.4, 0.8)
    segments = []
    for number, (youngs, alpha) in enumerate(((200 * GPA, 12e-6), (70 * GPA, 23e-6))):
        start = 0.0 if is_bonded else number * length
        place = {"name": f"Bar {number}", "at": start, "to": start + length}
        material = {"youngs_modulus": youngs, "alpha": alpha, "allowable_stress": 120 * MPA}
        material |= {"yield_stress": 300 * MPA} if not number else {}
        segments.append(place | {"area": dice.about(1500e-6)} | material)
    end = segments[-1]["to"]
    if not is_bonded and dice.chance(0.3):
        segments = [segments[0] | {"to": end}]
    warm = {"type": "temperature", "value": Measure(dice.signed(30), "temperature")}
    groups = [
        [warm | dice.some(0.5 if is_bonded else 0, segment="Bar 1")],
        [
            {
                "type": "axial",
                "at": end / 4,
                "value": Measure(dice.signed(40), "ratio"),
                "unit": "kN",
            }
        ],
        [{"type": "distributed axial", "value": Measure(dice.signed(20e3), "line load")}],
    ]
    supports = [{"at": 0.0, "type": "fixed"}, {"at": end, "type": "fixed"}]
    sheet = Sheet("member", tables={"segments": segments, "supports": supports})
    _in_cases(dice, sheet, groups)
    return sheet


def tube_drive(dice):
    """A thin tube in torsion alone, with a flexible coupling."""
    row = (
        {"length": dice.one(1.0, 3.0)}
        | _thin_tube(dice.about(40) * MM)
        | _material(dice)
        | _stress_limits(dice)
    )
    supports = [
        {"at": 0.0, "type": "coupling"},
        {"at": 0.2, "type": "flexible coupling", "torsional_stiffness": 1e5},
    ]
    sheet = Sheet(
        "member", {"allowable_twist": radians(3)}, {"segments": [row], "supports": supports}
    )
    sheet.labels |= dice.some(0.5, buckling_safety=2.0)
    torques = (
        {"type": "torque", "at": x, "value": Measure(dice.signed(1e3), "torque")}
        for x in (0.6, 1.0)
    )
    _in_cases(dice, sheet, [[load] for load in torques])
    if dice.chance(0.4):
        sheet.labels |= {"speed": dice.about(1000) * RPM, "speed_margin": 0.1}
        sheet.tables["discs"] = [{"at": x, "inertia": dice.about(1.0)} for x in (0.2, 1.0)]
    return sheet


MEMBERS = (
    machine_shaft,
    beam,
    machine_shaft,
    beam,
    machine_shaft,
    bar,
    machine_shaft,
    beam,
    tube_drive,
    beam_to_a_code,
    beam_to_a_code,
)
MAKERS = (*MEMBERS, schedule, gear_train, schedule, gear_train, beams, beams)
