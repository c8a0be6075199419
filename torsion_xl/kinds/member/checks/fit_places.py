"""The Fits table: where each hub sits on the shaft."""

from dataclasses import dataclass
from math import isnan

from ....errors import InputError
from ....tables.columns import Column, TableSpec
from ...common.behaviours import SAFETY
from ...common.columns import RATIO, SIZE, STRESS
from ...common.validity import require_positive
from ..columns import EXTENT, NAME
from ..inputs import read_rows
from ..results import Results

_NEEDED = (
    Column("length", "Length", SIZE, "Length of a fit", symbol="l"),
    Column("hub_diameter", "Hub diameter", SIZE, symbol="D_A"),
    Column("least_interference", "Least interference", SIZE, symbol="U_min", is_signed=True),
    Column("greatest_interference", "Greatest interference", SIZE, symbol="U_max"),
    Column("friction", "Friction", RATIO, symbol="μ"),
)
SLIP_SAFETY = Column("slip_safety", "Slip safety", RATIO, symbol="S_req", behaviour=SAFETY)
_OTHERS = (
    Column("material", "Hub material"),
    Column("youngs_modulus", "Hub E", ("modulus",), symbol="E_A"),
    Column("yield_stress", "Hub yield", STRESS, symbol="R_eA"),
    SLIP_SAFETY,
)
TABLE = TableSpec(
    "fits",
    (NAME, *EXTENT, *_NEEDED, *_OTHERS),
    (("at", "start"),),
    takes_labels=("slip_safety",),
    signs=(("at", "start"), ("hub_diameter", "least_interference")),
)


@dataclass(frozen=True, eq=False)
class Fit:
    row: int
    name: str
    x: float  # its middle
    reach: float  # half its length
    segment: int

    @property
    def tag(self) -> str:
        return f"F{self.row + 1}"


def fits_of(results: Results) -> list[Fit]:
    rows = results.design.tables["fits"]
    return results.once(Fit, lambda: read_rows(rows, lambda row: _read(results, row)))


def _read(results: Results, row: int) -> Fit:
    rows = results.design.tables["fits"]
    if missing := [column.title for column in _NEEDED if not rows.has(row, column.key)]:
        raise InputError(f"this fit needs its {', '.join(missing)}")
    keys = ("length", "hub_diameter", "greatest_interference", "friction", "slip_safety")
    require_positive(rows, row, *keys, "youngs_modulus", "yield_stress")
    x, reach = rows.number(row, "at"), rows.number(row, "length") / 2
    segment = results.segments_at(x)[0]
    diameter = results.round_sizes(segment, x)[0]
    if isnan(diameter) or results.layout.tapered[segment]:
        raise InputError("a fit needs a round segment that does not taper")
    fit = Fit(row, rows.text(row, "name") or f"fit {row + 1}", x, reach, segment)
    if results.is_trial:
        return fit
    inside = reach - 1e3 * results.layout.tolerance
    sizes = (
        results.round_sizes(index, min(max(x, each.start), each.end))[0]
        for index, each in enumerate(results.member.segments)
        if each.start < x + inside and each.end > x - inside
    )
    is_on = results.layout.start <= x - inside and x + inside <= results.layout.end
    if not (is_on and all(abs(size / diameter - 1) < 1e-9 for size in sizes)):
        raise InputError("this hub runs past its seat; At is its middle, so check At and Length")
    if rows.number(row, "hub_diameter") <= diameter:
        raise InputError("the Hub diameter is its outside one, and must be more than the shaft's")
    if rows.number(row, "least_interference") > rows.number(row, "greatest_interference"):
        raise InputError("the Least interference is more than the Greatest; exchange them")
    if rows.number(row, "friction") > 0.7:
        raise InputError("Friction is a coefficient such as 0.12; check it")
    return fit
