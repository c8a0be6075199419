"""Decides between FAIL, PASS and a question where mesh angles were left open."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

from ...units.formatting import PASS_LIMIT
from .checks import CHECKS
from .checks.worst import limited
from .results import Results, solve
from .variants import mesh_readings, open_meshes

Reading = Mapping[int, float]  # an angle in degrees, by the row of Loads

# No angle is more than 45° from a usual one, so the usual ones find at least cos 45° of the worst.
_SAFE_AT_ANY_ANGLE = 0.7
_STEPS = (45, 22.5, 11.25, 5.625, 2.8125)  # degrees
_STARTS = 3


def at_reading(results: Results, reading: Reading, is_trial: bool = False) -> Results:
    given = replace(results.given, meshes=reading)
    return solve(given, results.display, results.member, is_trial, results.required)


def reading_beside_a_failure(results: Results) -> Reading | None:
    """A usual reading that passes, from which the meshes can be turned a little until it fails."""
    growing = [check for check in CHECKS if check.grows_with_load]

    def utilisation(reading: Reading) -> float:
        found = limited(growing, at_reading(results, reading, is_trial=True))
        return max((each.utilisation for each in found), default=0.0)

    rated = [(utilisation(reading), reading) for reading in mesh_readings(results.given)]
    for worst, start in sorted(rated, key=lambda each: -each[0])[:_STARTS]:
        if not _SAFE_AT_ANY_ANGLE < worst <= PASS_LIMIT:
            continue
        reading = start
        for step, rows, way in product(_STEPS, open_meshes(results.given), (1, -1)):
            turned = {**reading, **{row: reading.get(row, 0) + way * step for row in rows}}
            if (found := utilisation(turned)) > PASS_LIMIT:
                return start
            if found > worst:
                worst, reading = found, turned
    return None
