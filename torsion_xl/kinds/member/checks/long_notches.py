"""A keyseat or a fit weakens the shaft over its whole length, and not only where it is listed."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import isnan

from ....calculation.check import Check
from ....errors import TorsionError
from ....units.formatting import significant
from ..results import Results
from .base import Checks
from .fatigue_sections import FatigueResult
from .fit_places import fits_of
from .key_sizes import keys_of
from .miner import Miner
from .notches import KEYSEATS, Notch, notches_of

Extent = tuple[tuple[str, ...], float, float]  # the types of notch that it makes, and its ends


def further_sections(results: Results) -> list[Notch]:
    """At the ends of each key and fit, and at each load or support between them."""
    return results.once(further_sections, lambda: list(_further_sections(results)))


def _extents(results: Results) -> Iterator[Extent]:
    for fit in fits_of(results):
        yield ("press fit",), fit.x - fit.reach, fit.x + fit.reach
    try:
        keys = keys_of(results)
    except TorsionError:  # which the check of the keys names
        return
    yield from ((KEYSEATS, *key.ends) for key in keys if not isnan(key.sizes["length"]))


def _further_sections(results: Results) -> Iterator[Notch]:
    layout, slack = results.layout, results.layout.tolerance
    for kinds, start, end in dict.fromkeys(_extents(results)):
        own = [
            notch
            for notch in notches_of(results)
            if notch.kind in kinds and start - slack <= notch.x <= end + slack
        ]
        between = [x for x in layout.nodes.tolist() if start + slack < x < end - slack]
        for x in (max(start, layout.start), *between, min(end, layout.end)):
            if own and all(abs(notch.x - x) > slack for notch in own):
                nearest = min(own, key=partial(_distance, x))
                yield _section(results, nearest, x, (start + end) / 2)


def _distance(x: float, notch: Notch) -> tuple[bool, float]:
    """A notch that is listed comes first, since it may have typed factors."""
    return notch.row is None, abs(notch.x - x)


def _section(results: Results, notch: Notch, x: float, middle: float) -> Notch:
    """At a step, it is only in the segment that the hub sits on."""
    segments, unit = results.member.segments, results.display.unit("length")
    segment = min(
        results.segments_at(x),
        key=lambda i: max(segments[i].start - middle, middle - segments[i].end),
    )
    name = f"{notch.name}, x = {significant(x / unit.factor, 4, trim=True)} {unit.text}".strip()
    return replace(notch, x=x, name=name, mark=notch.tag, segment=segment, part_of=notch)


def _notch_of(check: Check) -> Notch:
    assert isinstance(check.detail, FatigueResult | Miner)
    return check.detail.notch


def without_idle_sections(checks: Checks) -> list[Check]:
    """A further section is kept only where it is the worst of its keyseat or fit."""
    worst: dict[tuple[Notch, str], Check] = {}
    for check in checks:
        notch = _notch_of(check)
        key = notch.part_of or notch, check.key
        if key not in worst or check.demand < worst[key].demand * (1 - 1e-9):
            worst[key] = check
    kept = {_notch_of(check) for check in worst.values()}
    return [c for c in checks if not _notch_of(c).part_of or _notch_of(c) in kept]
