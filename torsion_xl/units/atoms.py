"""The words from which units are built, each with its name in pint, which gives its size."""

from collections import defaultdict
from dataclasses import dataclass

from .kinds import MASS, Dimensions
from .sizes import SIZES


@dataclass(frozen=True)
class Atom:
    symbol: str
    pint_name: str
    dimensions: Dimensions
    system: str

    @property
    def factor(self) -> float:
        return SIZES[self.pint_name]


# Each entry is (name in pint, system, spellings). The first spelling is the one printed. A spelling
# listed twice for one dimension has two honest readings, and is refused. After adding a unit, run
# workbooks/unit_sizes.py.
_ATOMS: dict[Dimensions, list[tuple[str, str, str]]] = {
    Dimensions(length=1): [
        ("meter", "SI", "m meter metre meters metres"),
        ("millimeter", "SI", "mm millimeter millimetre millimeters millimetres"),
        ("centimeter", "SI", "cm centimeter centimetre centimeters centimetres"),
        ("decimeter", "SI", "dm"),
        ("kilometer", "SI", "km"),
        ("micrometer", "SI", "μm um micron microns"),
        ("inch", "US", 'in inch inches ins "'),
        ("foot", "US", "ft foot feet '"),
        ("yard", "US", "yd yard yards"),
        ("thou", "US", "mil mils thou"),
        ("microinch", "US", "μin uin"),
    ],
    Dimensions(force=1): [
        ("newton", "SI", "N newton newtons"),
        ("millinewton", "SI", "mN"),
        ("centinewton", "SI", "cN"),
        ("decanewton", "SI", "daN"),
        ("kilonewton", "SI", "kN kilonewton kilonewtons"),
        ("meganewton", "SI", "MN meganewton meganewtons"),
        ("giganewton", "SI", "GN"),
        ("force_pound", "US", "lb lbf lbs lbm pound pounds #"),
        ("force_ounce", "US", "oz ozf"),
        ("kip", "US", "kip kips k klb klbf"),
        ("force_short_ton", "US", "ton_US ton tons tonf shortton shorttons"),
        ("force_long_ton", "US", "ton_UK longton longtons"),
        ("force_metric_ton", "tonne", "t tf tonne tonnes tonnef Mp Mg metricton ton tons tonf"),
        ("force_kilogram", "tonne", "kg kgf kp kgs kilogram kilograms"),
        ("force_gram", "tonne", "g gf"),
    ],
    MASS: [
        ("kilogram", "SI", "kg kgs kilogram kilograms"),
        ("gram", "SI", "g"),
        ("metric_ton", "SI", "t tonne tonnes Mg"),
        ("pound", "US", "lb lbs lbm pound pounds"),
        ("ounce", "US", "oz"),
        ("slug", "US", "slug slugs"),
    ],
    Dimensions(force=1, length=1): [("joule", "SI", "J joule joules"), ("kilojoule", "SI", "kJ")],
    Dimensions(force=1, length=-2): [
        ("pascal", "SI", "Pa pascal pascals"),
        ("kilopascal", "SI", "kPa kilopascal kilopascals"),
        ("megapascal", "SI", "MPa megapascal megapascals"),
        ("gigapascal", "SI", "GPa gigapascal gigapascals"),
        ("bar", "SI", "bar"),
        ("psi", "US", "psi"),
        ("ksi", "US", "ksi kpsi"),
        ("megapsi", "US", "Msi Mpsi"),
        ("force_pound / foot ** 2", "US", "psf"),
        ("kip / foot ** 2", "US", "ksf"),
    ],
    Dimensions(force=1, length=-1): [
        ("force_pound / foot", "US", "plf"),
        ("kip / foot", "US", "klf"),
    ],
    Dimensions(force=1, length=-3): [
        ("force_pound / foot ** 3", "US", "pcf"),
        ("force_pound / inch ** 3", "US", "pci"),
    ],
    Dimensions(force=1, length=1, time=-1): [
        ("watt", "SI", "W watt watts"),
        ("milliwatt", "SI", "mW"),
        ("kilowatt", "SI", "kW kilowatt kilowatts"),
        ("megawatt", "SI", "MW megawatt megawatts"),
        ("horsepower", "US", "hp bhp shp horsepower"),
        ("metric_horsepower", "SI", "PS CV ch"),
    ],
    Dimensions(time=1): [
        ("second", "", "s sec second seconds"),
        ("minute", "", "min mins minute minutes"),
        ("hour", "", "h hr hrs hour hours"),
    ],
    Dimensions(angle=1): [
        ("radian", "", "rad rads radian radians"),
        ("milliradian", "", "mrad"),
        ("degree", "", "deg ° degs degree degrees"),
        ("arcminute", "", "arcmin '"),
        ("arcsecond", "", 'arcsec "'),
        ("revolution", "", "rev revs revolution revolutions turn turns r tr U"),
    ],
    Dimensions(time=-1, angle=1): [
        ("revolution / minute", "", "rpm"),
        ("revolution / second", "", "Hz hertz rps cps"),
    ],
    Dimensions(temperature=1): [
        ("delta_degC", "SI", "°C degC C celsius"),
        ("kelvin", "SI", "K °K kelvin"),
        ("delta_degF", "US", "°F degF F fahrenheit"),
    ],
    Dimensions(): [
        ("percent", "", "% percent"),
        ("ppm", "", "ppm με microstrain"),
        ("dimensionless", "", "cycles"),
    ],
    Dimensions(diameters=1): [("dimensionless", "", "D dia diameter diameters")],
}
PINT_NAMES = [name for entries in _ATOMS.values() for name, _, _ in entries]

_EXACT: dict[str, list[Atom]] = defaultdict(list)
_ANY_CASE: dict[str, list[Atom]] = defaultdict(list)
for _dimensions, _entries in _ATOMS.items():
    for _pint_name, _system, _spellings in _entries:
        _atom = Atom(_spellings.split()[0], _pint_name, _dimensions, _system)
        for _spelling in _spellings.split():
            _EXACT[_spelling].append(_atom)
            _ANY_CASE[_spelling.casefold()].append(_atom)


_RUN_TOGETHER = [{other, Dimensions(length=1)} for other in (Dimensions(force=1), MASS)]


def meanings(word: str) -> list[tuple[int, tuple[Atom, ...]]]:
    """What a word may stand for, each with a count of the liberties taken to read it so.

    A word may be in the wrong case, or be a force and a length run together (kNm, inlb).
    Reading kg as a mass counts as a liberty too, since it is a force wherever a force will do.
    """
    found: list[tuple[int, tuple[Atom, ...]]] = [(cost, (atom,)) for cost, atom in _single(word)]
    for cut in range(1, len(word)):
        for first_cost, first in _single(word[:cut]):
            for second_cost, second in _single(word[cut:]):
                if {first.dimensions, second.dimensions} in _RUN_TOGETHER:
                    found.append((2 + first_cost + second_cost, (first, second)))
    return found


def _single(word: str) -> list[tuple[int, Atom]]:
    exact = _EXACT.get(word, [])
    loose = _ANY_CASE.get(word.casefold(), [])
    found = [(0, atom) for atom in exact] + [(1, atom) for atom in loose if atom not in exact]
    return [(cost + 2 * (atom.dimensions == MASS), atom) for cost, atom in found]
