"""Which side of a gearbox each torque and speed is on, and which torque is the worst."""

from dataclasses import replace
from math import pi

import numpy as np

from ...mechanics.formula import step
from ...mechanics.terms import Value, largest
from ...tables.answers import REMARK
from ...tables.columns import AGAIN
from ...tables.ledger import Ledger
from ...tables.rows import Rows
from ...tables.words import words
from .questions import ask_name, drop_as_remark, filled

_MAINS = (50, 60)  # Hz
_SLOWEST_MOTOR = 700 * pi / 30  # of the usual ones, with up to eight poles


def mains_frequency(rows: Rows, ledger: Ledger) -> None:
    """A Frequency of 50 or 60 Hz is more likely that of the supply than of the shaft."""
    for key in rows.keys_of("speed"):
        header = rows.headers.get(key)
        if not header or header.is_answered or not {"frequency", "freq"} & {*words(header.name)}:
            continue
        if {"rotation", "rotational", "shaft"} & {*words(header.name)}:
            continue
        hertz = np.round(rows.column(key) / (2 * pi), 6)
        chosen = np.flatnonzero(np.isin(hertz, _MAINS)).tolist()
        if chosen == filled(rows, key) and len(rows.keys_of("speed")) > 1:
            drop_as_remark(rows, ledger, key)
            _promote(rows, "speed")
        else:
            why = "may be that of the mains, and not of the shaft; if so, add the shaft's Speed"
            ask_name(rows, ledger, key, chosen, why, ["Speed", REMARK])


def _promote(rows: Rows, key: str) -> None:
    """Where an input's first column is gone, the next takes its place."""
    if key not in rows.columns and (others := rows.keys_of(key)):
        header = rows.headers[others[0]]
        rows.move(others[0], replace(header, column=replace(header.column, key=key)))


def _torque_after(torque: Value, ratio: Value) -> Value:
    return step("T_s", "torque", torque * ratio, "Torque after the gear ratio, with no losses")


def _speed_after(speed: Value, ratio: Value) -> Value:
    return step("ω_s", "speed", speed / ratio, "Speed after the gear ratio")


def through_the_gear_ratio(rows: Rows, ledger: Ledger) -> None:
    """The motor's torque and speed become the shaft's. Whose any other is has to be clear."""
    geared = [row for row in filled(rows, "gear_ratio") if rows.number(row, "gear_ratio") > 0]
    if "gear_ratio" not in rows.numbers:
        _doubt_two_sides(rows, ledger, range(len(rows)))
        return
    for row in sorted(set(filled(rows, "gear_ratio")) - set(geared)):
        text = f"{rows.name_of('gear_ratio')} must be greater than zero"
        rows.problems.setdefault(row, []).append(rows.problem(row, "gear_ratio", text, "#NUM!"))
    _doubt_two_sides(rows, ledger, sorted(set(range(len(rows))) - set(geared)))
    is_clear = any(rows.headers[key].subject for key in rows.keys_of("speed"))
    for key in (*rows.keys_of("torque"), *rows.keys_of("speed")):
        header, is_speed = rows.headers[key], key.startswith("speed")
        chosen = [row for row in geared if rows.has(row, key)]
        title = "speed" if is_speed else "torque"
        choices = [f"Motor {title}", f"Shaft {title}"]
        if not header.subject and chosen and not (is_speed and is_clear):
            if not is_speed or min(abs(rows.numbers[key][chosen])) < _SLOWEST_MOTOR:
                ask_name(rows, ledger, key, chosen, "could be on either side of the ratio", choices)
                continue
            header = replace(header, subject="driver", is_proposed=True, others=(choices[1],))
            ledger.read(header, choices[0])
        if header.subject == "driver" and chosen:
            for row in chosen:
                if (row, key) in rows.upper:
                    rows.upper[row, key] /= rows.number(row, "gear_ratio")
            work = _speed_after if is_speed else _torque_after
            rows.work_out(rows.columns[key], chosen, (key, "gear_ratio"), work)
            if not header.is_proposed:
                ledger.read(header, choices[0])
    if not rows.keys_of("torque") and not rows.keys_of("speed"):
        why = "was not used, since there is no Motor torque or Motor speed beside it"
        ask_name(rows, ledger, "gear_ratio", geared, why)


def _doubt_two_sides(rows: Rows, ledger: Ledger, without_ratio: "range | list[int]") -> None:
    """A motor's torque beside another part's speed has a gearbox between them."""
    others = [k for k in rows.keys_of("speed") if rows.headers[k].subject not in ("", "driver")]
    for key in rows.keys_of("torque") if others else ():
        if rows.headers[key].subject == "driver":
            chosen = [
                row for row in without_ratio if rows.has(row, key) and rows.has(row, others[0])
            ]
            why = (
                f"and '{rows.name_of(others[0])}' may be on two sides of a gearbox; if so, add a "
                "Gear ratio"
            )
            ask_name(rows, ledger, key, chosen, why, ["Shaft torque"])
    motors = [k for k in rows.keys_of("speed") if rows.headers[k].subject == "driver"]
    if len(others) == len(motors) == 1 and len(without_ratio) == len(rows):
        own, motor = np.abs(rows.column(others[0])), np.abs(rows.column(motors[0]))
        if np.all(own < motor) and not rows.keys_of("torque"):
            why = f"since the shaft turns at '{rows.name_of(others[0])}', which is the worse"
            drop_as_remark(rows, ledger, motors[0], why)
            _promote(rows, "speed")


def _worse_torque(peak: Value, power: Value, speed: Value) -> Value:
    rated = step("T_r", "torque", power / speed, "Torque of the power")
    return step("T", "torque", largest(abs(peak), abs(rated)), "Torque: the greater of the two")


def peak_beside_power(rows: Rows, ledger: Ledger) -> None:
    """A peak torque need not agree with the power. The greater of the two is checked."""
    header = rows.headers.get("torque")
    if header is None or "greatest" not in header.senses or rows.keys_of("power") != ["power"]:
        return
    speeds = np.nan_to_num(rows.column("speed"))
    chosen = [row for row in filled(rows, "torque") if rows.has(row, "power") and speeds[row]]
    if chosen:
        rows.work_out(rows.columns["torque"], chosen, ("torque", "power", "speed"), _worse_torque)
        rated = replace(rows.headers["power"], column=replace(rows.columns["power"], key=_RATED))
        for row in chosen:  # so that it is still shown among the inputs
            rows.copy_cell(row, rated.column, rows, row, "power")
        rows.add_column(rated)
        rows.sources.add(_RATED)
        rows.clear("power", chosen)


_RATED = f"power{AGAIN}0"
