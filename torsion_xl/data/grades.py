"""The table of materials: each grade, with its names and the strengths of its conditions."""

from math import nan
from typing import NamedTuple

_EN = "the constants of EN 1993-1-1"
TEXTBOOK = "average properties as tabulated in mechanics of materials textbooks (after Hibbeler)"
EUROCODE = "EN 1993-1-1, table 3.1 and clause 3.2.6, as quoted in the blue-prints package"
EN_10083 = f"EN 10083 for bars up to 16 mm, second-hand, with {_EN}"
_EUROCODE = "EN 1993-1-1, table 3.1, from memory"
_EN_10083 = f"EN 10083-2 for bars up to 16 mm, from memory, with {_EN}"
_DIN = f"DIN 743-3 for bars of 16 mm, second-hand, with {_EN}"
_SHIGLEY = "Shigley, tables A-5, A-20 and A-21, from memory"
_BS = f"the least values of BS 970, from memory, with {_EN}"
_ASTM = "the least values of its ASTM standard, from memory, with typical constants"
_EN_OTHER = "the least values of its EN standard, from memory, with typical constants"
_DATASHEET = "makers' typical values, from memory"

# How strength falls with size, after DIN 743-1.
ROLLED, TREATED, CASED, NITRIDING = "rolled", "heat treated", "case hardened", "nitriding"

# Each condition with its other names, without spaces or punctuation.
CONDITIONS = {
    "quenched and tempered": "qt qandt quenchedandtempered quenchedtempered hardenedandtempered "
    "heattreated ht oqt prehardened t",
    "normalised": "n normalized normalised",
    "hot rolled": "hr hrs hotrolled asrolled black",
    "cold drawn": "cd crs cds colddrawn coldrolled cr coldfinished cf bright",
    "annealed": "a annealed softannealed",
    "case hardened": "casehardened carburised carburized",
    **{each: each.lower() for each in ("T4", "T5", "H32", "H900", "H1025", "H1150")},
    "T6": "t6 t651 t6511",
    "O": "o h111",
}
NEVER_WEAKER = ("quenched and tempered", "normalised", "hot rolled", "cold drawn", "case hardened")


class Constants(NamedTuple):
    """G and E in GPa, α in µm/m/K, and the density in kg/m³."""

    shear: float
    youngs: float
    alpha: float
    density: float


class Condition(NamedTuple):
    """Strengths in MPa. `name` is the material's whole name, if it is not made of its parts."""

    condition: str
    yield_stress: float
    ultimate: float
    source: str
    hardening: str = ""
    name: str = ""


class Grade(NamedTuple):
    """The first condition is the weakest usual one, and is taken where none is given."""

    name: str
    others: str
    constants: Constants
    conditions: tuple[Condition, ...]


_EURO, _US = Constants(81, 210, 12, 7850), Constants(79.3, 207, 12, 7850)
_STRUCTURAL = Constants(77, 200, 12, 7850)
_AUSTENITIC, _MARTENSITIC = Constants(75, 193, 16, 8000), Constants(77, 200, 10.5, 7750)
_ALUMINIUM, _DUCTILE = Constants(26, 69, 23.5, 2700), Constants(65, 169, 12.5, 7100)


def _one(name: str, others: str, constants: Constants, *condition: object) -> Grade:
    return Grade(name, others, constants, (Condition(*condition, name=name),))  # type: ignore[arg-type,misc]


def _textbook(name: str, others: str, condition: str, *values: float) -> Grade:
    return _one(name, others, Constants(*values[:4]), condition, *values[4:], TEXTBOOK)


def _carbon(number: int, hot: tuple[int, int], cold: tuple[int, int], *more: Condition) -> Grade:
    own = Condition("hot rolled", *hot, _SHIGLEY), Condition("cold drawn", *cold, _SHIGLEY)
    return Grade(f"Steel {number}", f"G{number}0, C{number}", _US, (*own, *more))


def _tempered(yield_stress: float, ultimate: float, source: str = _DIN) -> Condition:
    return Condition("quenched and tempered", yield_stress, ultimate, source, TREATED)


def _annealed(like: int, is_own: bool = False) -> Condition:
    strengths = {
        4130: (361, 560),
        4140: (417, 655),
        4340: (470, 745),
        5140: (293, 572),
        8620: (385, 536),
    }
    source = _DATASHEET if is_own else f"{_DATASHEET}, for the like AISI grade"
    return Condition("annealed", *strengths[like], source)


def _normalised(name: str, others: str, own: tuple[int, int], *more: Condition) -> Grade:
    return Grade(name, others, _EURO, (Condition("normalised", *own, _EN_10083, TREATED), *more))


def _alloy(name: str, others: str, like: int, treated: Condition) -> Grade:
    return Grade(f"Steel {name}", others, _EURO, (_annealed(like), treated))


def _cased(name: str, others: str, yield_stress: float, ultimate: float) -> Grade:
    return _alloy(
        name, others, 8620, Condition("case hardened", yield_stress, ultimate, _DIN, CASED)
    )


def _aluminium(number: int, others: str, *conditions: tuple[str, int, int]) -> Grade:
    return Grade(
        f"Aluminium {number}",
        others,
        _ALUMINIUM,
        tuple(Condition(*each, _EN_OTHER) for each in conditions),
    )


# fmt: off
# These are offered in the templates' lists.
USUAL = (
    _textbook("Steel A36", "", "as rolled", 75, 200, 12, 7850, 250, 400),
    _textbook("Steel A992", "A992 50", "as rolled", 75, 200, 12, 7850, 345, 450),
    _one("Steel S235", "steel, mild steel, structural steel, carbon steel, MS, 1.0038, St37",
         _EURO, "as rolled", 235, 360, EUROCODE, ROLLED),
    _one("Steel S355", "1.0045, 1.0577, St52", _EURO, "as rolled", 355, 490, EUROCODE, ROLLED),
    Grade("Steel C45", "C45E, C45R, Ck45, 1.0503, 1.1191, S45C, 080M46", _EURO,
          (Condition("normalised", 340, 620, EN_10083, TREATED, "Steel C45"), _tempered(490, 700))),
    _one("Steel 34CrNiMo6", "1.6582", _EURO, "quenched and tempered", 1000, 1200, EN_10083,
         TREATED),
    _textbook("Stainless 304", "stainless, 1.4301, X5CrNi18-10, 304S15, S30400", "annealed",
              75, 193, 17, 7860, 207, 517),
    Grade("Aluminium 6061", "aluminium", Constants(26, 68.9, 24, 2710),
          (Condition("T6", 255, 290, TEXTBOOK), Condition("T4", 110, 180, _EN_OTHER))),
    Grade("Aluminium 2014", "", Constants(27, 73.1, 23, 2790),
          (Condition("T6", 414, 469, TEXTBOOK),)),
    _textbook("Brass C83400", "brass, red brass", "cast", 37, 101, 18, 8740, 70, 241),
    _textbook("Bronze C86100", "bronze", "cast", 38, 103, 17, 8830, 345, 655),
    _textbook("Titanium Ti-6Al-4V", "titanium, titanium grade 5, Ti grade 5, Ti64, 3.7165",
              "annealed", 44, 120, 9.4, 4430, 924, 1000),
    _textbook("Magnesium 1004-T61", "magnesium", "", 18, 44.7, 26, 1830, 152, 276),
    _textbook("Grey cast iron", "cast iron, grey iron, CI", "cast", 27, 67, 12, 7190, nan, 179),
    _textbook("Concrete", "", "", nan, 22.1, 11, 2380, nan, nan),
)
GRADES = (
    *USUAL,
    _one("Steel S275", "1.0044, St44", _EURO, "as rolled", 275, 430, _EUROCODE, ROLLED),
    _one("Steel S420", "", _EURO, "as rolled", 420, 520, _EUROCODE, ROLLED),
    _one("Steel S450", "", _EURO, "as rolled", 440, 550, _EUROCODE, ROLLED),
    _one("Steel S460", "", _EURO, "as rolled", 460, 540, _EUROCODE, ROLLED),
    _one("Steel E295", "St50, 1.0050", _EURO, "as rolled", 295, 470, _DIN, ROLLED),
    _one("Steel E335", "St60, 1.0060", _EURO, "as rolled", 335, 570, _DIN, ROLLED),
    _one("Steel E360", "St70, 1.0070", _EURO, "as rolled", 360, 670, _DIN, ROLLED),
    _one("Steel A572 grade 42", "A572", _STRUCTURAL, "as rolled", 290, 415, _ASTM),
    _one("Steel A572 grade 50", "", _STRUCTURAL, "as rolled", 345, 450, _ASTM),
    _one("Steel A709 grade 36", "A709", _STRUCTURAL, "as rolled", 250, 400, _ASTM),
    _one("Steel A709 grade 50", "", _STRUCTURAL, "as rolled", 345, 450, _ASTM),
    _one("Steel A913 grade 50", "A913", _STRUCTURAL, "as rolled", 345, 450, _ASTM),
    _one("Steel A913 grade 65", "", _STRUCTURAL, "as rolled", 450, 550, _ASTM),
    _one("Steel A588", "", _STRUCTURAL, "as rolled", 345, 485, _ASTM),
    _one("Steel A500 grade B", "A500", _STRUCTURAL, "cold formed", 317, 400, _ASTM),
    _one("Steel A500 grade C", "", _STRUCTURAL, "cold formed", 345, 427, _ASTM),
    _one("Steel A1085", "", _STRUCTURAL, "cold formed", 345, 450, _ASTM),
    _one("Steel A53 grade B", "A53, A106, A106 grade B", _STRUCTURAL, "as made", 240, 415, _ASTM),
    _carbon(1010, (180, 320), (300, 370)),
    _carbon(1015, (190, 340), (320, 390)),
    _carbon(1018, (220, 400), (370, 440)),
    _carbon(1020, (210, 380), (390, 470)),
    _carbon(1030, (260, 470), (440, 520)),
    _carbon(1035, (270, 500), (460, 550)),
    _carbon(1040, (290, 520), (490, 590), _tempered(434, 634, _SHIGLEY)),
    _carbon(1045, (310, 570), (530, 630), _tempered(490, 700, f"{_DIN}, for C45")),
    _carbon(1050, (340, 620), (580, 690), _tempered(538, 717, _SHIGLEY)),
    _one("Steel 1060", "", _US, "hot rolled", 370, 680, _SHIGLEY),
    _one("Steel 1144", "stressproof", _US, "normalised", 400, 667, _DATASHEET),
    Grade("Steel 4130", "", _US, (_annealed(4130, True), _tempered(703, 814, _SHIGLEY))),
    Grade("Steel 4140", "4142, SCM440", _US,
          (_annealed(4140, True), _tempered(655, 758, _SHIGLEY))),
    Grade("Steel 4340", "", _US, (_annealed(4340, True), _tempered(855, 965, _SHIGLEY))),
    Grade("Steel 5140", "", _US, (_annealed(5140, True),)),
    Grade("Steel 8620", "20NiCrMo2, 1.6523", _US, (_annealed(8620, True),)),
    _normalised("Steel C22", "C22E, Ck22, 1.0402, 1.1151, S20C", (240, 430)),
    _normalised("Steel C35", "C35E, Ck35, 1.0501, 1.1181, S35C", (300, 550), _tempered(430, 630)),
    _normalised("Steel C40", "C40E, 1.0511, 1.1186", (320, 580)),
    _normalised("Steel C50", "C50E, 1.1206", (355, 650), _tempered(520, 750)),
    _normalised("Steel C60", "C60E, Ck60, 1.0601, 1.1221", (380, 710), _tempered(580, 850)),
    _alloy("25CrMo4", "1.7218", 4130, _tempered(700, 900, _EN_OTHER)),
    _alloy("34CrMo4", "1.7220", 4130, _tempered(800, 1000)),
    _alloy("41Cr4", "1.7035", 5140, _tempered(800, 1000)),
    _alloy("42CrMo4", "42CrMoS4, 1.7225, 1.7227", 4140, _tempered(900, 1100)),
    _alloy("50CrMo4", "1.7228", 4140, _tempered(900, 1100)),
    _alloy("36CrNiMo4", "1.6511", 4340, _tempered(900, 1100)),
    _alloy("30CrNiMo8", "1.6580", 4340, _tempered(850, 1030)),
    _one("Steel 31CrMoV9", "1.8519", _EURO, "quenched and tempered", 800, 1000, _DIN, NITRIDING),
    _one("Steel 34CrAlNi7-10", "1.8550", _EURO, "quenched and tempered", 800, 900, _DIN, NITRIDING),
    _one("Steel C10E", "C10, Ck10, 1.1121", _EURO, "case hardened", 310, 500, _DIN, CASED),
    _cased("17Cr3", "1.7016", 545, 800),
    _cased("16MnCr5", "1.7131", 695, 1000),
    _cased("20MnCr5", "1.7147", 850, 1200),
    _cased("18CrNiMo7-6", "17CrNiMo6, 1.6587", 850, 1200),
    _one("Steel EN3", "EN3B, 070M20", _EURO, "normalised", 215, 430, _BS),
    _one("Steel EN8", "EN8D, 080M40", _EURO, "normalised", 280, 550, _BS),
    _one("Steel EN9", "070M55", _EURO, "normalised", 355, 700, _BS),
    _alloy("EN16", "605M36", 4130, Condition("quenched and tempered", 680, 850, _BS)),
    _alloy("EN19", "708M40, 709M40", 4140, Condition("quenched and tempered", 680, 850, _BS)),
    _alloy("EN24", "817M40", 4340, Condition("quenched and tempered", 650, 850, _BS)),
    _one("Stainless 303", "1.4305", _AUSTENITIC, "annealed", 190, 500, _EN_OTHER),
    _one("Stainless 304L", "1.4306, 1.4307", _AUSTENITIC, "annealed", 170, 485, _ASTM),
    _one("Stainless 316", "1.4401, X5CrNiMo17-12-2, S31600", _AUSTENITIC, "annealed", 205, 515,
         _ASTM),
    _one("Stainless 316L", "1.4404, 1.4435, X2CrNiMo17-12-2, S31603", _AUSTENITIC, "annealed",
         170, 485, _ASTM),
    _one("Stainless 316Ti", "1.4571", _AUSTENITIC, "annealed", 200, 500, _EN_OTHER),
    _one("Stainless 321", "1.4541", _AUSTENITIC, "annealed", 190, 500, _EN_OTHER),
    _one("Stainless 410", "1.4006", _MARTENSITIC, "annealed", 275, 480, _ASTM),
    _one("Stainless 416", "1.4005", _MARTENSITIC, "annealed", 275, 515, _DATASHEET),
    _one("Stainless 420", "1.4021, X20Cr13", _MARTENSITIC, "annealed", 345, 655, _DATASHEET),
    _one("Stainless 431", "1.4057, EN57", _MARTENSITIC, "quenched and tempered", 600, 800,
         _EN_OTHER),
    _one("Stainless 2205", "duplex, duplex 2205, 1.4462, S31803, S32205",
         Constants(77, 200, 13, 7800), "annealed", 450, 620, _ASTM),
    Grade("Stainless 17-4PH", "17-4, 630, 1.4542", Constants(76, 196, 10.8, 7800),
          (Condition("H1150", 725, 930, _ASTM), Condition("H1025", 1000, 1070, _ASTM),
           Condition("H900", 1170, 1310, _ASTM))),
    _aluminium(2024, "", ("T4", 290, 410)),
    _aluminium(5052, "", ("O", 65, 170), ("H32", 130, 210)),
    _aluminium(5083, "", ("O", 110, 270)),
    _aluminium(6060, "", ("T5", 100, 140), ("T6", 140, 170)),
    _aluminium(6063, "", ("T5", 110, 160), ("T6", 160, 195), ("T4", 65, 120)),
    _aluminium(6082, "HE30", ("T6", 240, 290), ("T4", 110, 205)),
    _aluminium(7075, "", ("T6", 440, 510)),
    _one("Copper C11000", "copper, C110, CW004A", Constants(44, 117, 17, 8900), "annealed",
         69, 220, _DATASHEET),
    _one("Brass C36000", "C360, free cutting brass, CZ121, CW614N", Constants(37, 97, 20.5, 8500),
         "annealed", 125, 330, _ASTM),
    _one("Bronze C51000", "phosphor bronze, PB102", Constants(41, 110, 17.8, 8860), "annealed",
         130, 325, _DATASHEET),
    _one("Bronze C93200", "SAE 660, bearing bronze", Constants(38, 100, 18, 8930), "cast",
         97, 207, _ASTM),
    _one("Bronze C95400", "aluminium bronze", Constants(41, 107, 16.2, 7450), "cast", 205, 515,
         _ASTM),
    _one("Monel 400", "monel", Constants(66, 179, 13.9, 8800), "annealed", 170, 480, _ASTM),
    _one("Titanium grade 2", "Ti grade 2, CP titanium, 3.7035", Constants(40, 103, 8.6, 4510),
         "annealed", 275, 345, _ASTM),
    _one("Grey iron GJL-200", "GG20", Constants(36, 88, 11, 7150), "cast", nan, 200, _EN_OTHER),
    _one("Grey iron GJL-250", "GG25", Constants(41, 103, 11, 7200), "cast", nan, 250, _EN_OTHER),
    _one("Grey iron GJL-300", "GG30", Constants(43, 108, 11, 7250), "cast", nan, 300, _EN_OTHER),
    _one("Grey iron class 30", "A48 class 30", Constants(36, 90, 11, 7200), "cast", nan, 207,
         _ASTM),
    _one("Grey iron class 40", "A48 class 40", Constants(44, 110, 11, 7200), "cast", nan, 276,
         _ASTM),
    _one("Ductile iron GJS-400-15", "ductile iron, nodular iron, SG iron, GGG40, GJS-400",
         _DUCTILE, "cast", 250, 400, _EN_OTHER),
    _one("Ductile iron GJS-500-7", "GGG50, GJS-500", _DUCTILE, "cast", 320, 500, _EN_OTHER),
    _one("Ductile iron GJS-600-3", "GGG60, GJS-600", _DUCTILE, "cast", 370, 600, _EN_OTHER),
    _one("Ductile iron GJS-700-2", "GGG70, GJS-700", _DUCTILE, "cast", 420, 700, _EN_OTHER),
    _one("Ductile iron 65-45-12", "A536 65-45-12", _DUCTILE, "cast", 310, 448, _ASTM),
    _one("Ductile iron 80-55-06", "A536 80-55-06", _DUCTILE, "cast", 379, 552, _ASTM),
)
# fmt: on
