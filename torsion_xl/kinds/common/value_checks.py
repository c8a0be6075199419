"""Checks each value that was read against its meaning. The rules run in the order of RULES."""

import re
from dataclasses import replace

import numpy as np

from ...data.materials import find_material
from ...data.name_parts import HOLLOW_WORDS
from ...tables.answers import REMARK
from ...tables.ledger import Ledger
from ...tables.names import has_count
from ...tables.prose import said_of
from ...tables.record import SEARCHED_ROWS
from ...tables.rows import Rows
from ...tables.words import word_within, words
from .columns import SAFETY_FACTOR
from .gearing import mains_frequency, peak_beside_power, through_the_gear_ratio
from .load_places import load_at_another_place
from .questions import ask_name, ask_values, drop_as_remark, filled
from .sections import SHAPE_WORDS, is_listed, present_sizes, standard_shape

OF_A_HOLE = ("bore", "thickness", "bore_ratio", "inner_radius")
_NO_WALL = "has no wall, so the results are for a solid bar; give its Bore or its Wall"
_ON_LOADS = ("service_factor", "torque_factor", "peak_factor")
_ON_LIMITS = ("safety_factor", "fatigue_safety", "slip_safety", "gear_ratio")
_GREATEST_FACTOR = 10  # of those that are only proposed
_SQUARE_CORNERS = re.compile(
    r"(?i)(?:corner|radi)\w* (?:are )?(?:ignored|neglected)|square corners"
)
_ENDLESS = 1e6  # cycles
_ALLOWABLES = ("allowable_shear", "allowable_stress")
_DESCRIBING = ("shear_modulus", "youngs_modulus", "yield_stress", "shear_yield", *_ALLOWABLES)
_FORMS = {"forged", "forging", "bar", "solid", "round", "rod", "shafting", "tube", "plate", "steel"}


def factor_that_is_missing(rows: Rows, ledger: Ledger) -> None:
    """SF is proposed as the Safety factor where the limit needs one, and else as on the loads."""
    header = rows.headers.get("service_factor")
    if not header or not header.is_proposed or SAFETY_FACTOR.title not in header.others:
        return
    if rows.columns.keys().isdisjoint(("safety_factor", *_ALLOWABLES)):
        header = replace(header, column=SAFETY_FACTOR, others=(header.column.title,))
        rows.move("service_factor", header)
        ledger.read(header)


def factor_under_one(rows: Rows, ledger: Ledger) -> None:
    """It would ease the check, and is more likely a share to add, or a factor the other way up."""
    for key in rows.numbers.keys() & rows.headers.keys() & {*_ON_LOADS, *_ON_LIMITS}:
        values = rows.numbers[key]
        chosen = np.flatnonzero((values > 0) & (values < 1)).tolist()
        is_unlikely = bool(chosen) or np.any(values > _GREATEST_FACTOR)
        if key in _ON_LOADS and rows.headers[key].is_proposed and is_unlikely:
            ask_name(rows, ledger, key, filled(rows, key), "was not used; it may be a factor")
            rows.remove(key)
            continue

        def choices(row: int, key: str = key) -> list[str]:
            value, unit = rows.number(row, key), rows.unit(row, key)
            both = (1 + value if key in _ON_LOADS else 1 / value, value)
            return [f"{100 * v:.4g} %" if unit and unit.text == "%" else f"{v:.4g}" for v in both]

        why = "is under 1, which eases the check; the results are for it as typed"
        ask_values(rows, ledger, key, chosen, why, choices)


def life_with_no_unit(rows: Rows, ledger: Ledger) -> None:
    header = rows.headers.get("cycles")
    if header is None or {"cycles", "revolutions", "revs"} & {*words(header.name)}:
        return
    bare = (
        row for row in filled(rows, "cycles") if not (u := rows.unit(row, "cycles")) or not u.text
    )
    chosen = [row for row in bare if 0 < rows.number(row, "cycles") < _ENDLESS]

    def choices(row: int) -> list[str]:
        return [f"{rows.number(row, 'cycles'):.10g} {unit}" for unit in ("h", "cycles")]

    ask_values(rows, ledger, "cycles", chosen, "has no unit; the results are for cycles", choices)


def tube_with_no_wall(rows: Rows, ledger: Ledger) -> None:
    key = next((key for key in ("diameter", "radius") if key in rows.headers), "")
    is_all = bool(key) and not HOLLOW_WORDS.isdisjoint(words(rows.headers[key].name))
    if rows.title == "Labels" or not key or not (is_all or "shape" in rows.texts):
        return
    is_all &= rows.columns.keys().isdisjoint(
        OF_A_HOLE
    )  # an empty cell under Tube ID is a solid bar
    for row in filled(rows, key):
        shape = rows.text(row, "shape")
        is_tube = standard_shape(shape) == "round" and not HOLLOW_WORDS.isdisjoint(words(shape))
        if (is_tube or is_all) and not any(rows.has(row, each) for each in OF_A_HOLE):
            place, typed = (
                (rows.place(row, "shape"), shape)
                if is_tube
                else (rows.headers[key].place, rows.headers[key].typed)
            )
            ledger.ask(
                place, typed, _NO_WALL, (), [rows.lines[row]] if is_tube and rows.offsets else None
            )


def tube_in_the_material(rows: Rows, ledger: Ledger) -> None:
    """As in "S355 tube 40 x 3", beside a diameter alone."""
    is_solid = rows.title != "Labels" and rows.columns.keys().isdisjoint(OF_A_HOLE)
    tubes = {t for t in set(rows.texts.get("material", ())) if HOLLOW_WORDS.intersection(words(t))}
    for row in filled(rows, "diameter") if tubes and is_solid else ():
        if (text := rows.text(row, "material")) in tubes:
            ledger.ask(rows.place(row, "material"), text, _NO_WALL)


def shoulder_or_tube(rows: Rows, ledger: Ledger) -> None:
    """With a Kt, D and d are as likely the two sides of a shoulder as those of a tube."""
    header = rows.headers.get("bore")
    if header and header.name == "d" and not header.is_answered:
        chosen = [row for row in filled(rows, "kt") if rows.number(row, "bore", 0.0)]
        why = "was taken as the bore, but beside a Kt it may be the smaller side of a shoulder"
        ask_name(rows, ledger, "bore", chosen, why, ["Bore", "Diameter"])


def plastic_or_elastic_modulus(rows: Rows, ledger: Ledger) -> None:
    """Sx is elastic in American tables and plastic in British ones, and Zx is the other way."""
    header = rows.headers.get("section_modulus")
    if header and header.is_proposed and re.fullmatch("[sz]xx?", header.name.lower()):
        units = (
            (row, rows.unit(row, "section_modulus")) for row in filled(rows, "section_modulus")
        )
        is_s = header.name.lower().startswith("s")
        chosen = [row for row, unit in units if unit and (unit.system == "US") != is_s]
        why = "is the plastic modulus in the tables that use this unit; give the elastic one as Z"
        ask_name(rows, ledger, "section_modulus", chosen, why, ["Z", REMARK])


def sideways_load(rows: Rows, ledger: Ledger) -> None:
    """Only a round section is as strong sideways as it is upright."""
    header = rows.headers.get("point_load")
    if header and "sideways" in header.senses and not header.is_answered:
        is_alone = rows.columns.keys().isdisjoint(("udl", "dead_load", "live_load"))
        chosen = [
            r for r in filled(rows, "point_load") if not (rows.has(r, "diameter") and is_alone)
        ]
        why = "was taken as acting downwards; if it does not, use a Loads table with a Plane"
        ask_name(rows, ledger, "point_load", chosen, why, ["Point load", REMARK])


def name_among_words(rows: Rows, ledger: Ledger) -> None:
    """Propose a shape or a material that is named among other words, as in "C45 forged"."""
    for key, find in (("shape", _shape_within), ("material", _material_within)):
        texts = rows.texts.get(key, []) if key in rows.headers else []
        meanings: dict[str, str] = {}
        for row, text in enumerate(texts):
            if text and text not in meanings:
                meanings[text] = find(rows, row, text)
                if meanings[text]:
                    typed = ledger.typed_value(rows, row, key)
                    ledger.propose(rows.place(row, key), typed, meanings[text])
            if meant := meanings.get(text):
                texts[row] = "" if meant == REMARK else meant


def _shape_within(rows: Rows, row: int, text: str) -> str:
    """A name that is not in our tables only describes a section whose own sizes are typed."""
    may_be_drawn = len(words(text)) < 2 and not re.search(r"\d[x×]\d", text)
    if standard_shape(text) or may_be_drawn or is_listed(text):
        return ""
    name, _, aside = text.partition("(")
    upright = re.search(r"(\d+) ?(?:mm )?(?:vertical|deep)", aside)
    is_turned = re.search("flat|minor|weak|horiz|side", aside) or (
        upright and not re.match(rf"\D*{upright[1]}", name)
    )
    if is_listed(name.strip()) and not is_turned and not present_sizes(rows, row):
        return name.strip()
    if rows.has(row, "second_moment") and rows.has(row, "section_modulus"):
        return REMARK
    shape = word_within(name, SHAPE_WORDS) or ""
    return "tube" if shape == "round" and HOLLOW_WORDS.intersection(words(text)) else shape


def _material_within(rows: Rows, row: int, text: str) -> str:
    if find_material(text) or any(rows.has(row, key) for key in _DESCRIBING[:4]):
        return ""
    rest = " ".join(word for word in text.split() if word.lower().strip(",") not in _FORMS)
    is_needed = rows.columns.keys() & {"safety_factor", "allowable_twist", "allowable_deflection"}
    return rest if is_needed and find_material(rest) else ""


def inputs_that_need_another(rows: Rows, ledger: Ledger) -> None:
    """An input that is only there to work out another is accounted for if it cannot do that."""

    def alone(key: str, *others: str) -> list[int]:
        own = filled(rows, key) if key in rows.headers else []
        return [row for row in own if not any(rows.has(row, other) for other in others)]

    for key, other in (("teeth", "module"), ("module", "teeth"), ("poisson", "youngs_modulus")):
        if key in rows.headers and other not in rows.numbers and rows.title != "Labels":
            drop_as_remark(rows, ledger, key)
    if "poisson" in rows.headers and not alone("poisson", "shear_modulus"):
        drop_as_remark(rows, ledger, "poisson")
    if "force" in rows.headers:
        why = (
            "was not used; with a Lever arm it gives the torque, and for bending it needs a "
            "Bearing span or a Supports table"
        )
        ask_name(rows, ledger, "force", alone("force", "lever_arm", "pitch_diameter"), why)
    for key in ("lever_arm", "pitch_diameter") if rows.title == "Schedule" else ():
        if (
            key in rows.headers
            and rows.headers[key].subject == "driven"
            and "force" not in rows.numbers
        ):
            drop_as_remark(rows, ledger, key, "since no force acts on it")
        elif key in rows.headers:
            ask_name(
                rows, ledger, key, alone(key, "force"), "was not used, since no Force acts on it"
            )
    if "fibre" in rows.headers and rows.title != "Labels":
        why = "was not used; it gives Z only beside an I"
        ask_name(rows, ledger, "fibre", alone("fibre", "second_moment"), why)
    _shear_yield(rows, ledger)


def _shear_yield(rows: Rows, ledger: Ledger) -> None:
    """Beside a typed allowable shear, which has the factor in it, the yield is only a ceiling."""
    if "shear_yield" not in rows.headers or (
        rows.title == "Labels" and "safety_factor" not in rows.numbers
    ):
        return
    own, typed = filled(rows, "shear_yield"), rows.column("allowable_shear")
    unfactored = [row for row in own if not rows.has(row, "safety_factor")]
    chosen = [row for row in unfactored if not typed[row] <= rows.number(row, "shear_yield")]
    why = "was not used; give a Safety factor for it, or an Allowable shear that is no greater"
    ask_name(rows, ledger, "shear_yield", chosen, why)


def size_that_no_section_needs(rows: Rows, ledger: Ledger) -> None:
    """Beside a typed I and Z, a Drop height is not taken on trust for the section's depth."""
    for key in (
        ("height", "width") if {"second_moment", "section_modulus"} <= {*rows.numbers} else ()
    ):
        header = rows.headers.get(key)
        if header and header.is_proposed and header.unknown:
            why = "may be no size of the section, which has its I and its Z"
            ask_name(rows, ledger, key, filled(rows, key), why, [header.column.title, REMARK])


def sizes_that_repeat_a_name(rows: Rows, ledger: Ledger) -> None:
    """Beside RHS 100x60x4, a Depth of 100 mm says nothing new."""
    if len(rows) != 1 or rows.title == "Labels" or not is_listed(name := rows.text(0, "shape")):
        return
    named = [float(each) for each in re.findall(r"\d+(?:\.\d+)?", name)]
    keys = [key for key in ("height", "width", "thickness") if rows.has(0, key)]
    typed = [round(rows.number(0, key) * 1000, 6) for key in keys]
    if typed != named or not all(key in rows.headers for key in keys):
        return
    texts = (
        cell for row in ledger.grid.rows[:SEARCHED_ROWS] for cell in row if isinstance(cell, str)
    )
    if "HS" in name.upper() and any(map(_SQUARE_CORNERS.search, texts)):
        why = "with square corners, as the sheet says"
        ledger.propose(rows.place(0, "shape"), ledger.typed_value(rows, 0, "shape"), "box", why)
        rows.texts["shape"][0] = "box"
    else:
        for key in keys:
            drop_as_remark(rows, ledger, key, f"since it repeats {name}")


def count_in_a_name(rows: Rows, ledger: Ledger) -> None:
    """A load called "Pumps (2 off)" may have the Value of one of them."""
    for row, name in enumerate(rows.texts.get("name", ()) if rows.title == "Loads" else ()):
        if has_count(name) and not ledger.answers.is_remark(name):
            why = "may count several loads, but its Value acts once; give their sum"
            ledger.ask(rows.place(row, "name"), name, why, [REMARK])


def support_in_a_name(rows: Rows, ledger: Ledger) -> None:
    """A row or a heading called "cantilever" does not take another Support from a label."""
    column = rows.columns.get("support")
    if column is None or rows.title == "Labels" or "support" in rows.offsets or not len(rows):
        return
    for at, text, value in said_of(column, ledger.grid, ledger.answers):
        is_in_table = bool(rows.offsets) and at[0] >= rows.header_line
        is_other = rows.text(0, "support") not in ("", value) and not ledger.answers.of(text)
        is_own = ledger.grid.place(*at) == rows.place(0, "support")
        if len(text) < 40 and is_other and not is_own and (is_in_table or value == "cantilever"):
            why = (
                f"says {value}, but the label says {rows.text(0, 'support')}; add a Support column"
            )
            ledger.ask(ledger.grid.place(*at), text, why, [REMARK])


RULES = (
    size_that_no_section_needs,
    sizes_that_repeat_a_name,
    load_at_another_place,
    count_in_a_name,
    support_in_a_name,
    factor_that_is_missing,
    factor_under_one,
    life_with_no_unit,
    mains_frequency,
    through_the_gear_ratio,
    peak_beside_power,
    tube_in_the_material,
    name_among_words,
    tube_with_no_wall,
    shoulder_or_tube,
    plastic_or_elastic_modulus,
    sideways_load,
    inputs_that_need_another,
)
