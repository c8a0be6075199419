"""A keyseat or a fit weakens the shaft over its whole length, and not only where it is listed."""

from collections.abc import Iterator
from dataclasses import replace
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
_STEPS = 32  # under a spread load, whose peak moment they miss by 0.1 % at most


def further_sections(results: Results) -> list[Notch]:
    """At the ends of each key and fit, and at each load or support between them."""
    return results.once(further_sections, lambda: list(_further_sections(results)))


def _keyseats(results: Results) -> list[tuple[float, float]]:
    def ends() -> list[tuple[float, float]]:
        try:
            return [key.ends for key in keys_of(results) if not isnan(key.sizes["length"])]
        except TorsionError:  # which the check of the keys names
            return []

    return results.once(_keyseats, ends)


def keyseats_at(results: Results, notch: Notch) -> int:
    """How many cut its section, or are typed at its place. Two that meet end to end are one."""

    def count() -> int:
        slack, keys = results.layout.tolerance, results.design.tables["keys"]
        listed = [n.x for n in notches_of(results) if n.kind in KEYSEATS and n.row is not None]
        typed_at = (notch.part_of or notch).x
        counts = [
            sum(abs(x - typed_at) <= slack for x in places)
            for places in (listed, keys.column("at").tolist())
        ]
        for x in (notch.x - slack, notch.x + slack):
            counts.append(sum(start < x < end for start, end in _keyseats(results)))
        return max(counts)

    return results.once((keyseats_at, notch), count)


def _further_sections(results: Results) -> Iterator[Notch]:
    slack = results.layout.tolerance
    extents: list[Extent] = [(KEYSEATS, *ends) for ends in _keyseats(results)]
    extents += [(("press fit",), fit.x - fit.reach, fit.x + fit.reach) for fit in fits_of(results)]
    for kinds, start, end in dict.fromkeys(extents):
        own = [
            notch
            for notch in notches_of(results)
            if notch.kind in kinds and start - slack <= notch.x <= end + slack
        ]
        # Those that are listed may have typed factors, and so outrank those that are implied.
        sources = [notch for notch in own if notch.row is not None]
        sources = sources or sorted(own, key=lambda notch: abs(2 * notch.x - start - end))[:1]
        for x in _positions(results, start, end):
            if all(abs(notch.x - x) > slack for notch in own):
                yield from (_section(results, notch, x, (start + end) / 2) for notch in sources)


def _positions(results: Results, start: float, end: float) -> list[float]:
    layout, slack = results.layout, results.layout.tolerance
    between = [x for x in layout.nodes.tolist() if start + slack < x < end - slack]
    spread = (load for load in results.member.loads if load.kind == "distributed force")
    if any(not (load.at >= end or load.to <= start) for load in spread):  # NaN covers it all
        between += [start + (end - start) * i / _STEPS for i in range(1, _STEPS)]
    return [max(start, layout.start), *between, min(end, layout.end)]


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
