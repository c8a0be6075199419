"""What an engineer knows of things that no input took: which are harmless, and which are not."""

import re
from itertools import pairwise
from math import sqrt

from ...data.name_parts import HOLLOW_WORDS
from ...tables.columns import column_of
from ...tables.headers import match_header
from ...tables.names import SUBJECT_OF, has_count, parse_name
from ...tables.quantities import MASS_UNITS
from ...tables.readings import State
from ...tables.remarks import HARMLESS, Case, Verdict
from ...units.kinds import KINDS
from .value_checks import OF_A_HOLE

_SECTION = re.compile(
    r"(?i)(?:IPE|HE[ABM]?|UPE|U[BC]|PFC|[RSC]HS|HSS) ?\d[\w./× ]*"
    r"|(?:WT?|HP|M?C|[SL]) ?[\d.]+ ?[x×] ?[\d./x× ]+"
)
_NECK = 0.6  # of a diameter; a length under that is more likely a key's or a bolt's
_HEAVY = 5000  # N
_MILD = 100  # K above freezing, up to which no metal of ours has lost its strength
_OF_BENDING = {"bending", "thrust", "axial", "key", "radial"}


def _diameters(case: Case) -> list[float]:
    return [d for rows in case.design.tables.values() for d in rows.column("diameter") if d > 0]


def count_of_loads(case: Case) -> Verdict | None:
    is_loads = any(column.key == "value" for column in case.unused.lexicon.columns)
    is_count = bool({"qty", "quantity", "count", "pcs"} & {*case.name_words})
    is_count |= case.unused.is_column and any(has_count(str(cell)) for cell in case.sample)
    if is_loads and is_count and set(case.sample) - {1.0, "1"}:
        return Verdict(State.ASKED, "each load acts once, so multiply its Value")
    return None


def number_of_a_bearing(case: Case) -> Verdict | None:
    """Such as 6210 or NU210 under Bearing no."""
    rest = set(case.name_words) - {
        "no",
        "nr",
        "number",
        "size",
        "ref",
        "code",
        "id",
        "part",
        "a",
        "b",
    }
    return HARMLESS if rest in ({"bearing"}, {"bearings"}) and not case.quantities else None


def mass_of_a_part(case: Case) -> Verdict | None:
    """The member's own is workshop data. Another part's may load it, if it is bent or heavy."""
    own, masses = set(case.name_words), case.quantities
    if not own & {"mass", "weight"} or not masses:
        return None
    if not all(each.unit and each.unit.text in MASS_UNITS for each in masses):
        return None
    is_own = any(SUBJECT_OF.get(word) == "own" for word in own) or own & {"part", "total", "steel"}
    if case.harmless_group and (is_own or case.unused.is_column):
        return HARMLESS
    why = "type it as a load if it is one"
    if max(each.value for each in masses) > _HEAVY and not case.unused.is_column:
        return Verdict(State.ASKED, why)
    factors = {key: case.inputs.factor(found[0], None) for key, found in case.numbers.items()}
    factors = {key: factor for key, factor in factors.items() if 1 < factor < float("inf")}
    return Verdict(State.ASKED, why, factors) if factors else HARMLESS


def name_of_a_section(case: Case) -> Verdict | None:
    is_section = any(_SECTION.fullmatch(str(cell).strip()) for cell in case.sample)
    if is_section and case.unused.name and not case.harmless_group:
        if case.inputs.has("second_moment") and case.inputs.has("section_modulus"):
            return Verdict(State.PROPOSED, "since the section's I and Z are typed")
        return Verdict(State.ASKED, "it names a section")
    return None


def no_input_has_its_unit(case: Case) -> Verdict | None:
    """A flow or a belt's speed can stand for no input of ours."""
    units = [each.unit for each in case.quantities if each.unit]
    is_foreign = all(u.dimensions.time and not any(map(u.is_of, KINDS)) for u in units)
    if case.unused.name and units and is_foreign:
        return Verdict(State.PROPOSED, "since no input has such a unit")
    return None


def size_of_the_driven_machine(case: Case) -> Verdict | None:
    """An impeller's or a tank's outer size puts no load on a shaft that has its own diameter."""
    subjects = {SUBJECT_OF[word] for word in case.name_words if word in SUBJECT_OF}
    is_outer = {"diameter", "width", "height"} & {
        *case.name_words
    } and "inner" not in case.name_words
    are_lengths = case.quantities and all(
        q.unit and q.unit.is_of("length") for q in case.quantities
    )
    if subjects and subjects <= {"driven", "machine"} and is_outer and are_lengths:
        own = max(_diameters(case), default=0)
        if own and min(each.value for each in case.quantities) > 1.5 * own:
            return Verdict(State.PROPOSED, "since it is another part's size")
    return None


def bending_on_a_schedule(case: Case) -> Verdict | None:
    if _OF_BENDING.intersection(case.name_words) and not case.harmless_group and case.sample:
        why = (
            "this sheet checks a torque alone; for bending, thrust or keys, use tables titled "
            "Segments, Loads and Supports, as in the machine shaft template"
        )
        return Verdict(State.ASKED, why)
    return None


def property_that_torsion_does_not_need(case: Case) -> Verdict | None:
    """Such as a density, or an ultimate strength that is above every strength that is used."""
    header = match_header(case.unused.name, case.ledger.known)
    key, inputs = header.column.key if header else "", case.inputs
    is_above = key == "ultimate" and (inputs.has("yield_stress") or not inputs.has("safety_factor"))
    is_above = is_above and all(inputs.factor(each, None) == 1 for each in case.quantities)
    if case.quantities and (is_above or key in ("unit_weight", "alpha")):
        return Verdict(State.PROPOSED, "since no check of a torque needs it")
    return None


def capacity_of_the_machine(case: Case) -> Verdict | None:
    """The 5 t of a heading such as "5 t crane" adds nothing to a torque that is given."""
    is_tonnes = all(q.unit and q.unit.text in ("t", "tonne", "tonnes") for q in case.quantities)
    is_driven = case.inputs.has("power") or case.inputs.has("torque")
    if case.quantities and is_tonnes and is_driven and not case.unused.name:
        return Verdict(State.PROPOSED, "since the torque is given")
    return None


def material_beside_a_size(case: Case) -> Verdict | None:
    """As "4140 HT" is in a column of comments, where the limit is typed."""
    material = column_of("material", case.design.spec.labels)
    is_named = case.unused.beside and material and material.holds(case.text)
    if is_named and case.inputs.has("allowable_shear") and not case.quantities:
        return Verdict(State.PROPOSED, "since the Allowable shear is typed")
    return None


def mild_temperature(case: Case) -> Verdict | None:
    """It weakens no metal, and a shaft in pure torsion is free to grow."""
    is_named = {"temperature", "temp", "ambient"} & {*case.name_words}
    is_frost = any(re.search("[-−]", str(cell)) for cell in case.sample)
    found = case.quantities
    is_mild = all(q.unit and q.unit.is_of("temperature") and q.value <= _MILD for q in found)
    shear_moduli = (g for rows in case.design.tables.values() for g in rows.column("shear_modulus"))
    if is_named and found and is_mild and not is_frost and not any(g < 20e9 for g in shear_moduli):
        return Verdict(State.PROPOSED, "since it is too mild to weaken a metal")
    return None


def theory_of_greatest_shear(case: Case) -> Verdict | None:
    """We apply von Mises to an allowable stress, and Tresca would give up to 2/√3 times as much."""
    texts = [case.unused.name, *map(str, case.sample)]
    is_named = any("tresca" in parse_name(text[:400]).words for text in texts)
    if not is_named or case.quantities or case.inputs.has("allowable_shear"):
        return None
    why = "by that theory it would not pass; give half the allowable stress as the Allowable shear"
    return Verdict(State.ASKED, why, dict.fromkeys(case.unused.cells, 2 / sqrt(3)))


def hollow_with_no_wall(case: Case) -> Verdict | None:
    """Beside a diameter any word of a hole counts, and elsewhere only "hollow shaft"."""
    own, beside = parse_name(case.text).words, case.unused.beside
    if beside and beside[0].column.key in ("diameter", "radius"):
        is_said = not {*HOLLOW_WORDS, "inner", "wall"}.isdisjoint(own)
        is_said |= bool(
            re.search(r"(?i)^(?:with )?(?:bore[d ]*(?:to )?\d|\d\S* (?:mm )?bore$)", case.text)
        )
    else:
        is_said = any(a == "hollow" and SUBJECT_OF.get(b) == "own" for a, b in pairwise(own))
        is_said |= any(str(cell).strip().lower() == "hollow" for cell in case.sample)
        is_said |= bool(re.search(r"(?i)\bbored (?:out )?(?:to )?Ø?\d", case.text))
    has_hole = any(map(case.inputs.has, OF_A_HOLE))
    is_denied = not {"no", "not", "or", "solid"}.isdisjoint(own)
    if is_said and case.inputs.has("diameter") and not (has_hole or is_denied):
        return Verdict(State.ASKED, "the results are for a solid bar, so give a Bore or a Wall")
    return None


def smaller_size_in_a_note(case: Case) -> Verdict | None:
    """A length a little under a diameter may be that diameter, where it is worn or turned down."""
    if not case.quantities or (case.harmless_group != "note" and case.unused.name):
        return None
    least = min(_diameters(case), default=0.0)
    factors = {
        key: (least / each.value) ** 3
        for key, found in case.numbers.items()
        for each in found
        if each.unit and each.unit.is_of("length") and _NECK * least <= each.value < least
        if not case.inputs.repeats(each)
    }
    why = "its length may be a smaller diameter"
    is_alone = all(each.unit and each.unit.is_of("length") for each in case.quantities)
    return Verdict(State.ASKED, why, factors) if factors and is_alone else None


def weak_axis_in_a_note(case: Case) -> Verdict | None:
    is_said = re.search(
        r"(?i)\b(?:bent|bending|loaded) \w+ (?:\w+ )?(?:weak|minor) axis", case.text
    )
    is_given = case.inputs.has("bending_axis") or case.inputs.has("plane")
    if is_said and not is_given and not re.search(r"(?i)\b(?:no|not)\b", case.text):
        return Verdict(State.ASKED, "the strong axis was checked; add the label Bending axis")
    return None


def place_from_another_point(case: Case) -> Verdict | None:
    """Positions are fixed, and are measured from the left end, which is a cantilever's root."""
    beside, own = case.unused.beside, parse_name(case.text)
    key = beside[0].column.key if beside else ""
    is_place = key in ("at", "load_at", "support_at")
    if not (is_place or (key == "point_load" and case.inputs.has("at"))):
        return None
    is_elsewhere = is_place and "from" in own.words and own.senses & {"tip", "right", "middle"}
    if is_elsewhere or re.search(r"(?i)\b(?:moving|moves|travel\w*|rolling|anywhere)\b", case.text):
        return Verdict(State.ASKED, "the position was taken as fixed, and from the left end")
    return None


def limit_in_a_note(case: Case) -> Verdict | None:
    """As in "deflection must not exceed 10 mm"."""
    own = set() if case.unused.is_column else set(parse_name(case.text).words)
    for noun, kind in (("deflection", "length"), ("twist", "angle")):
        if {noun, "allowable"} <= own and (case.harmless_group or not case.unused.name):
            sizes = [each for each in case.quantities if each.unit and each.unit.is_of(kind)]
            shares = re.findall(r"(?i)\b(?:L|span) ?/ ?(\d+)", case.text)
            is_new = shares and not any(case.inputs.has_text(f"L/{each}") for each in shares)
            if is_new or (sizes and not any(map(case.inputs.repeats, sizes))):
                return Verdict(State.ASKED, f"if it is a limit, give it as the Allowable {noun}")
    return None


OF_ANY_SHEET = (
    hollow_with_no_wall,
    place_from_another_point,
    limit_in_a_note,
    smaller_size_in_a_note,
    weak_axis_in_a_note,
    theory_of_greatest_shear,
    count_of_loads,
    number_of_a_bearing,
    mass_of_a_part,
    name_of_a_section,
    no_input_has_its_unit,
    size_of_the_driven_machine,
)
OF_PURE_TORSION = (
    *OF_ANY_SHEET,
    bending_on_a_schedule,
    property_that_torsion_does_not_need,
    capacity_of_the_machine,
    material_beside_a_size,
    mild_temperature,
)
