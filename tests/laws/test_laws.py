"""Each law, on random sheets. Every exception is named here, with its reason."""

import json
import os
import re
from math import isnan
from random import Random

import pytest
from pytest import approx

import torsion_udfs as udfs
from laws import changes
from laws.generator import (
    MAKERS,
    MEMBERS,
    Dice,
    draw,
    is_sized,
    machine_shaft,
    random_sheet,
    schedule,
)
from laws.other_terms import in_other_terms, plain_member
from laws.sheet import SPEC, Measure, Sheet
from torsion_xl.jobs import rendered
from torsion_xl.kinds.common.columns import SHARED_TABLES
from torsion_xl.tables.columns import IGNORE, TITLE_BLOCK

COUNT = int(os.environ.get("LAW_SHEETS", 30))
seeds = pytest.mark.parametrize("seed", range(COUNT))
MOVEMENTS = ("twist", "twist rate", "deflection", "slope")
SECOND = "second-order "
FROM_EIGENVALUES = 2e-3  # which are converged only so far


def utilisations(job):
    """The greatest utilisation of each kind of check. Those with no limit are compared too."""
    found = {}
    for check in job.checks:
        # The name of a result follows the actions on the whole sheet.
        key = re.sub(r"^resultant | z$", "", check.key)
        if isnan(check.limit):
            key, check = f"{key}, unlimited", check._replace(limit=1.0)
        if not isnan(check.utilisation):
            found[key] = max(found.get(key, 0.0), check.utilisation)
    return found


def with_limits(job):
    return {key: value for key, value in utilisations(job).items() if "unlimited" not in key}


def assert_alike(sheet, other, units=None):
    first, second = sheet.job(), other.job(units)
    assert second.verdict == first.verdict, f"{sheet}\n{other}"
    ours, theirs = utilisations(first), utilisations(second)
    for key in ours.keys() | theirs.keys():
        if not key.startswith(("worst", SECOND)):
            is_mode = re.search("buckling|margin|code", key)
            expected = approx(
                ours.get(key, 0.0), rel=FROM_EIGENVALUES if is_mode else 1e-6, abs=1e-8
            )
            assert theirs.get(key, 0.0) == expected, f"{key}\n{sheet}\n{other}"
    # A section's worst point, or a second order, is listed only where it adds 1 %.
    greatest = [max(with_limits(job).values(), default=0) for job in (first, second)]
    assert greatest[1] == approx(greatest[0], rel=0.01), f"{sheet}\n{other}"


def settled(seed, *makers):
    """A random sheet in which nothing is left to choose."""
    return changes.with_choices_typed(random_sheet(seed, *makers))


def test_the_generator_draws_every_table_column_and_label():
    drawn = set()
    for seed in range(20_000):
        sheet = draw(Dice(seed), MAKERS[seed % len(MAKERS)])
        others = in_other_terms(sheet, Dice(seed)), plain_member(Dice(seed))[0]
        for each in (sheet, changes.with_hubs_by_their_ends(sheet), *others):
            drawn |= {(each.kind, table.split()[0], key) for table, _, key in each.cells()}
    drawn_sections = {(table, key) for _, table, key in drawn}
    missing = []
    for kind, spec in SPEC.items():
        missing += [(kind, "labels", c.key) for c in spec.labels if not c.is_result]
        for table in filter(None, (*spec.tables, spec.main)):
            keys = [c.key for c in table.columns if not c.is_result]
            # The tables of materials and of drawn sections are the same for every kind of sheet.
            missing += [
                (kind, table.key, k)
                for k in keys
                if table not in SHARED_TABLES or (table.key, k) not in drawn_sections
            ]
    assert [each for each in missing if each not in drawn] == []


@seeds
def test_the_random_sheets_are_valid(seed):
    sheet = random_sheet(seed)
    job = sheet.job()
    assert (job.problems, job.analyses[0].design.left_out, job.set_aside) == ([], [], []), sheet


@seeds
@pytest.mark.parametrize("change", [changes.mirrored, changes.with_meshes_turned])
def test_symmetry_in_space(seed, change):
    sheet = random_sheet(seed, *MEMBERS)
    if other := change(sheet):
        assert_alike(sheet, other)


@seeds
def test_symmetry_in_the_order_of_rows_columns_and_cases(seed):
    sheet = random_sheet(seed)
    assert_alike(sheet, changes.reordered(sheet))


@seeds
def test_symmetry_in_placing_a_hub_by_its_ends(seed):
    sheet = random_sheet(seed, machine_shaft)
    assert_alike(sheet, changes.with_hubs_by_their_ends(sheet))


@pytest.mark.parametrize("seed", range(2 * COUNT))
def test_symmetry_in_the_terms_that_are_typed(seed):
    sheet = random_sheet(seed)
    other = in_other_terms(sheet, Dice(seed))
    assert_alike(sheet, other)
    assert other.job().report(all_rows=True).verdict == sheet.job().verdict


@seeds
def test_symmetry_between_labels_and_tables(seed):
    as_labels, as_tables = plain_member(Dice(seed))
    job = as_labels.job().confirmed()
    assert (job.problems, job.analyses[0].left_out) == ([], as_tables.job().analyses[0].left_out)
    assert utilisations(job) == approx(utilisations(as_tables.job())), f"{as_labels}\n{as_tables}"
    assert rendered(job.report(all_rows=True), ".xlsx")


@seeds
def test_symmetry_in_splitting_a_segment(seed):
    sheet = settled(seed, *MEMBERS)  # each half would be sized for itself
    # A named steel is weaker in a thicker bar, and the thinner half of a taper is a thinner bar.
    if not (sheet.has("end_diameter") and sheet.has("material")):
        assert_alike(sheet, changes.split(sheet))


@seeds
def test_symmetry_in_the_units_that_are_typed(seed):
    sheet = settled(seed)  # stock sizes and standard keys differ between inches and millimetres
    assert_alike(sheet, changes.in_other_units(sheet))


@seeds
def test_symmetry_in_the_units_that_are_shown(seed):
    sheet = random_sheet(seed)
    assert_alike(sheet, sheet, units="US")


@seeds
def test_continuity(seed):
    sheet = settled(seed, *MEMBERS)
    if changes.has_open_mesh(sheet):  # as in the law of Cases
        return
    on_it = with_limits(sheet.job())
    joints = [*changes.ends_of(sheet), *(support["at"] for support in sheet.rows("supports"))]
    for table, number, key in sheet.cells():
        if key != "at" or table not in ("loads", "notches", "keys", "discs"):
            continue
        x = sheet.row(table, number)["at"]
        # A point load that is typed at a step, a support or another load acts exactly there, as in
        # the textbooks. Beside it, a sliver of the member carries the whole jump in its actions.
        others = [load.get("at", -1) for i, load in enumerate(sheet.rows("loads")) if i != number]
        is_on_joint = table == "loads" and any(abs(x - at) < 1e-9 for at in joints)
        if table == "loads" and any(abs(x - at) < 1e-9 for at in others):
            continue
        for other in filter(
            None, (changes.moved(sheet, table, number, by) for by in (1e-6, -1e-6))
        ):
            for check, value in with_limits(other.job()).items():
                if (
                    not is_on_joint
                    or check in ("deflection", "slope", "twist")
                    or "margin" in check
                ):
                    assert value <= on_it.get(check, value) * 1.002 + 1e-4, (
                        f"{check}\n{sheet}\n{other}"
                    )


@seeds
def test_cases(seed):
    sheet = settled(seed, *MEMBERS)
    # Where some readings of an open mesh angle fail, the results are those of one that does not.
    if "combinations" not in sheet.tables or changes.has_open_mesh(sheet):
        return
    # A pair holds the shaft where the greatest thrust goes, and the other way is tried apart.
    if all(any("thrust" in row for row in sheet.rows(table)) for table in ("supports", "loads")):
        return
    worst = {}
    for use, alone in changes.each_combination_alone(sheet):
        for key, value in with_limits(alone.job()).items():
            if use in (
                "both",
                "service" if key.removeprefix(SECOND) in MOVEMENTS else "strength",
            ) or re.search("margin|bearing [lst]", key):
                worst[key] = max(worst.get(key, 0.0), value)

    # Which stress stands for a limit depends on the actions in each case.
    def by_limit(found):
        stresses = ("sigma", "von mises", "tau", "principal")
        if sheet.has("share"):  # whose sums are over all the stages
            found = {key: v for key, v in found.items() if not re.search("life|fatigue|duty", key)}
        found.pop("service buckling", None)  # alone, a combination is for strength too
        kept = {key: v for key, v in found.items() if not any(word in key for word in stresses)}
        return kept | {"stress": max((v for key, v in found.items() if key not in kept), default=0)}

    assert by_limit(with_limits(sheet.job())) == approx(by_limit(worst), rel=1e-6, abs=1e-8), sheet


# For each input: the factor that makes it worse, and the words in the checks that it concerns.
WORSE = {
    "radius": (0.6, "safety"),
    "depth": (1.5, "safety"),
    "hole": (1.5, "safety"),
    **dict.fromkeys(("kt", "kts", "kf", "kfs"), (1.3, "safety|tau")),
    **dict.fromkeys(("yield_stress", "endurance_limit"), (0.8, "")),
    # A weaker steel is less sensitive to a notch, so in fatigue alone it may do no worse.
    "ultimate": (0.8, "^$"),
    **dict.fromkeys(("allowable_shear", "allowable_stress", "allowable_bearing"), (0.8, "")),
    **dict.fromkeys(("allowable_twist", "allowable_deflection", "allowable_slope"), (0.8, "")),
    **dict.fromkeys(
        ("safety_factor", "fatigue_safety", "buckling_safety", "speed_margin"), (1.3, "")
    ),
    "torque_variation": (1.3, ""),
    "impact": (1.3, ""),
    **dict.fromkeys(("gamma_m0", "gamma_m1"), (1.1, "code (?!interaction)")),
    "reliability": (1.005, ""),
    "cycles": (5, ""),
    **dict.fromkeys(("bearing_life", "static_safety", "slip_safety", "peak_factor"), (1.3, "")),
    **dict.fromkeys(("rating", "friction", "least_interference"), (0.8, "")),
    "static_rating": (0.8, "static"),
    "hardening": (0.95, "fatigue"),
    "bearing_reliability": (1.02, ""),
    "greatest_interference": (1.3, ""),
    "unbraced_length": (1.5, "buckling"),
}


def has_other_yield(sheet, other):
    cells = [cell for cell in sheet.cells() if cell[2] == "yield_stress"]
    return any(sheet.row(*cell[:2]) != other.row(*cell[:2]) for cell in cells)


@seeds
def test_order(seed):
    sheet = settled(seed)
    if changes.has_open_mesh(sheet):  # as in the law of Cases
        return
    before = with_limits(sheet.job())
    worse = [
        (changes.with_input_times(sheet, cell, WORSE[cell[2]][0]), WORSE[cell[2]][1])
        for cell in sheet.cells()
        if cell[2] in WORSE
    ]
    if not sheet.has("settlement", "twist"):  # which a load may relieve
        heavier = sheet.copy()
        heavier.labels["service_factor"] = 1.2 * sheet.labels.get("service_factor", 1)
        worse.append((heavier, ""))
    if not sheet.has(
        "unbraced_length", "lateral_restraint"
    ):  # which would have other spans to apply to
        unbraced = sheet.copy()
        unbraced.tables["supports"] = [
            s for s in sheet.rows("supports") if "brace" not in s["type"]
        ]
        worse.append((unbraced, "buckling") if sheet.kind == "member" else (None, ""))
    for other, concerned in worse:
        after = with_limits(other.job()) if other else {}
        if sheet.has("fatigue_method") and other and has_other_yield(sheet, other):
            concerned = "^(?!.*fatigue)"  # DIN 743 gives a softer steel more support at a notch
        if sheet.has("fatigue_method") and concerned == "safety":
            concerned = "fatigue"  # DIN 743 gives a sharper notch more support against yield
        for key in before.keys() & after.keys():
            if re.search(concerned, key):
                assert after[key] >= before[key] * (1 - 1e-6), f"{key}\n{sheet}\n{other}"


def has_no_effect(sheet, table, key):
    """Why an input may leave every result as it is."""
    if sheet.column(table, key) in (*TITLE_BLOCK, IGNORE):
        return "It is only printed."
    if key in (
        "youngs_modulus",
        "shear_modulus",
        "yield_stress",
        "ultimate",
        "unit_weight",
        "alpha",
    ):
        return "A material's properties describe it, whether or not a check needs each."
    if key in ("cycles", "finish", "reliability", "edition", "endurance_limit") and sheet.has(
        "rotating"
    ):
        return "A steady stress needs no fatigue strength, and a warning says that it is steady."
    if key in ("unbraced_length", "lateral_restraint", "offset_y") or (
        table == "supports" and "brace" in str(sheet)
    ):
        return (
            "Bracing and the height of a load bear on only some ways to buckle, and the least "
            "shows."
        )
    if key in ("gamma_m0", "gamma_m1", "eta", "lateral_method"):
        return "Each bears on only some clauses, and the report prints them all."
    if key in ("f0", "factor_e", "factor_x", "factor_y") or (table, key) == ("supports", "thrust"):
        return "A bearing's factors describe it, and act only where its thrust is great enough."
    if key == "rating" and "3600000000000" in str(sheet.job().as_json()):
        return "A life beyond a thousand million hours is given as that."
    if key == "key_standard" and sheet.has("width") and sheet.has("height"):
        return "A key whose sizes are all typed takes none from a standard."
    if key == "buckling_safety" and sheet.has("tension"):
        return "A tension may hold a beam straight under any factor on its loads."
    if key == "buckling_safety" and not sheet.has("unbraced_length"):
        return "Where the bracing is not known, a buckling factor only shows once it is too low."
    if sheet.has("second_moment") and table in ("labels", "segments", "beams"):
        return "So do the properties of a section that are copied from a catalogue."
    return ""


@seeds
def test_use(seed):
    sheet = settled(seed)

    def results(own):
        job = own.job()
        return job.as_json(), utilisations(job)

    before, addresses = results(sheet), sheet.grid()[1]
    if before[0]["calcs"][0]["left_out"]:  # so a whole check may be missing, and a message says why
        return
    cells = [cell for cell in sheet.cells() if not has_no_effect(sheet, cell[0], cell[2])]
    for cell in Random(seed).sample(cells, min(len(cells), 14)):
        options = [changes.with_input_times(sheet, cell, factor) for factor in (4, 0.25)]
        options = [
            each
            for each in (*options, changes.with_other_word(sheet, cell))
            if each and str(each) != str(sheet)
        ]
        said = " ".join(before[0]["calcs"][0]["warnings"])
        is_named = re.search(rf"!{addresses[cell]}\b|(?i:'{cell[0]}' was not used)", said)
        if options and not is_named:
            assert any(results(other) != before for other in options), f"{cell}\n{sheet}"


@seeds
def test_inverse_of_the_capacity(seed):
    sheet = settled(seed, *MEMBERS)
    job = sheet.job()
    found = job.as_json()["calcs"][0]
    if "no diameter of this segment" in str(found["errors"]):  # a typed segment is too thin
        return
    capacity = found["capacity"]
    # Yield, and a wall's buckling or surface stress, withhold the PASS but have no row as checks.
    # Nor has our estimate of torsion with buckling, where a code has no clause for it.
    unlisted = "yield$|surface|local"
    if "code interaction with torsion" not in utilisations(job):
        unlisted += "|interaction with torsion"
    is_listed = capacity and not re.search(unlisted, capacity["governs"]["check"])
    if is_listed and not changes.has_open_mesh(sheet):
        sheet.labels["service_factor"] = capacity["factor"] * sheet.labels.get("service_factor", 1)
        found = [value for key, value in with_limits(sheet.job()).items() if "margin" not in key]
        assert max(found) == approx(1, rel=1e-5), sheet


@pytest.mark.parametrize("seed", range(4 * COUNT))
def test_inverse_of_the_sizes(seed):
    sheet = random_sheet(seed) if is_sized(draw(Dice(seed), MAKERS[seed % len(MAKERS)])) else None
    if sheet is None:
        return
    typed = changes.with_choices_typed(sheet)
    assert_alike(sheet, typed)
    # Keys, resonances, bearings and fits do not set sizes, and a row that was typed may fail.
    if sheet.kind == "member":
        found = with_limits(typed.job())
        assert (
            max(v for key, v in found.items() if not re.search("key|margin|bearing|slip|fit ", key))
            <= 1 + 1e-9
        ), sheet


@seeds
def test_outputs(seed, run, tmp_path):
    sheet = random_sheet(seed)
    job, path = sheet.job(), tmp_path / "s.csv"
    path.write_text(str(sheet), encoding="utf-8")
    assert run("calc", path)[1].startswith(f"s: {job.verdict}"), sheet
    assert json.loads(run("calc", path, "--json")[1])["calcs"][0]["verdict"] == job.verdict
    assert run("fill", path, "--in-place")[0] == 0
    assert json.loads(run("calc", path, "--json")[1])["calcs"][0]["verdict"] == job.verdict
    lines = sheet.grid()[0]
    cells = [[*line, *[None] * (max(map(len, lines)) - len(line))] for line in lines]
    assert udfs.DESIGN_RESULT("verdict", cells) == job.verdict
    words = {row[-1] for row in udfs.DESIGN_CHECKS(cells)}
    assert ("FAIL" in words) == (job.verdict == "FAIL")
    report = job.report(all_rows=True)  # which holds every step of the working against the solver
    assert report.verdict == job.verdict
    assert rendered(report, ".pdf" if seed % 4 == 0 else ".xlsx")


@seeds
def test_one_shaft_as_a_schedule_a_train_and_a_member(seed):
    sheet = settled(seed, schedule)
    row = sheet.labels | (sheet.rows("schedule") or [{}])[0]
    drawn = {table: rows for table, rows in sheet.tables.items() if table != "schedule"}
    torque = row.get("torque") or row["power"] / row["speed"]
    whole = {key: row[key] for key in ("service_factor", "buckling_safety") if key in row}
    own = {c.key for c in SPEC["member"].table("segments").columns}
    shaft = {key: value for key, value in row.items() if key in own}
    load = {"type": "torque", "at": row["length"], "value": Measure(torque, "torque")}
    member = {"segments": [shaft], "loads": [load], "supports": [{"at": 0.0, "type": "coupling"}]}
    forms = [
        Sheet("schedule", whole, {"schedule": [shaft | {"torque": torque}]} | drawn),
        Sheet(
            "gear train",
            whole | {"torque": torque},
            {"shafts": [shaft | {"output_teeth": None}]} | drawn,
        ),
        Sheet("member", whole, member | drawn),
    ]
    found = [form.job().as_json()["calcs"][0] for form in forms]
    assert [each["kind"] for each in found] == [form.kind for form in forms]
    assert [(each["verdict"], each["utilisation"]) for each in found[1:]] == [
        (found[0]["verdict"], approx(found[0]["utilisation"]))
    ] * 2, forms
