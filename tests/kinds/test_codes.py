"""Members to AISC 360 and EN 1993: against pyaisc360, and where a wrong PASS could hide."""

from math import pi, sqrt
from types import SimpleNamespace

import pytest
from pyaisc360 import A992, Axis, FlexuralSlenderness, chapter_e, chapter_f, chapter_g
from pytest import approx

import torsion_udfs as udfs
from office import differences, stored
from samples import calc, job, member
from torsion_xl.data.steel import family
from torsion_xl.jobs import rendered
from torsion_xl.kinds.member.codes.demands import Diagram
from torsion_xl.kinds.member.codes.eurocode import equivalent_factor
from torsion_xl.mechanics.codes import moduli

LRFD, EN = "AISC 360 LRFD", "EN 1993"
FORKS = "0,pin\n0,fork\n{0},fork"


def ours(what, name, length=None):
    units = f"ksi, in, {'kip*in' if 'moment' in what else 'kip'}"
    return udfs.STEEL_STRENGTH(what, name, LRFD, 50, length, 1.1, units)


def as_peer_needs(row):
    apart = row["height"] - row["flange"]
    return SimpleNamespace(
        **{key: row[key] for key in ("Ix", "Iy", "Sx", "Sy", "Zx", "Zy", "J", "Cw")},
        Ag=row["area"],
        A=row["area"],
        d=row["height"],
        ho=apart,
        rx=sqrt(row["Ix"] / row["area"]),
        ry=sqrt(row["Iy"] / row["area"]),
        rts=sqrt(sqrt(row["Iy"] * row["Cw"]) / row["Sx"]),
    )


@pytest.mark.parametrize("length", [60, 180, 480])
def test_every_w_shape_against_pyaisc360(length):
    k = sqrt(29000 / 50)
    for shape in family("W"):
        row, section = shape.row, as_peer_needs(shape.row)
        clear, ratio = row["height"] - 2 * row["k"], row["width"] / 2 / row["flange"]
        plates = [chapter_e.SlenderElement("web", chapter_e.AxialElement.I_WEB, clear, row["web"])]
        strut = chapter_e.CompressionMember(section, A992, length, length, length, elements=plates)
        expected = {"compression": chapter_e.compressive_strength(strut).available}
        is_compact = ratio <= 0.38 * k
        flange = {"lam": ratio, "lam_pf": 0.38 * k, "lam_rf": k}
        flange["flange_class"] = FlexuralSlenderness["COMPACT" if is_compact else "NONCOMPACT"]
        beam = chapter_f.FlexuralMember(section, A992, Lb=length, Cb=1.1)
        major = (
            chapter_f.f2_strength(beam)
            if is_compact
            else chapter_f.f3_strength(beam, h_over_tw=clear / row["web"], **flange)
        )
        minor = chapter_f.f6_strength(
            chapter_f.FlexuralMember(section, A992, axis=Axis.MINOR), **flange
        )
        for what, states in (("moment", major), ("moment horizontal", minor)):
            expected[what] = 0.9 * min(50 * row["Zx"], *(state.nominal for state in states))
        web = row["height"] * row["web"], clear / row["web"], 29000
        shear, _, phi, _ = chapter_g.g2_1_strength(50, *web, kv=5.34)
        expected["shear"] = phi * shear
        found = {what: ours(what, shape.name, length) for what in expected}
        assert found == approx(expected, rel=3e-3), shape.name


def test_plastic_moduli_against_the_catalogues():
    assert moduli.of_i(300, 150, 7.1, 10.7, 15) == approx((628.4e3, 125.2e3), rel=1e-3)  # IPE 300
    assert moduli.of_channel(300, 100, 9, 16.5, 15) == approx((641e3, 148e3), rel=0.012)  # a PFC
    assert moduli.of_box(200, 100, 8, 12, 8) == approx(282e3, rel=2e-3)  # hot finished


def sheet(code, shape, span, loads, supports=FORKS, labels="", more=""):
    return member(
        f"Length [m],Shape,Yield [MPa]\n{span},{shape},355",
        f"Type,At [m],Value,Unit,Case,Plane,Offset [mm],Offset y [mm]\n{loads}",
        "At [m],Type\n" + supports.format(span),
        f"Code,{code}\n{labels}",
        more,
    )


# Each passes at 0.7 of these loads, and the check that is named fails it at all of them.
FAILING = [
    ("moment major", LRFD, "IPE 300", 5, ["force,2,{},kN", 125]),
    ("moment minor", LRFD, "IPE 300", 5, ["force,2,{},kN,Mid,horizontal", 36]),
    ("tension", LRFD, "IPE 300", 5, ["axial,5,{},kN", 1800]),
    ("compression", LRFD, "IPE 300", 5, ["axial,5,{},kN", -420]),
    ("shear major", LRFD, "IPE 300", 1, ["force,0.1,{},kN", 540]),
    ("interaction", LRFD, "HEA 200", 5, ["axial,5,{},kN", -500], ["force,2,{},kN", 52]),
    ("torsion", LRFD, "SHS 100x5 hot", 2, ["torque,0.5,{},kN·m", 22]),
    ("interaction with torsion", LRFD, "SHS 100x5 hot", 2, ["force,0.8,{},kN,Mid,,500", 34]),
    ("normal stress", LRFD, "HEA 200", 2, ["force,0.8,{},kN,Mid,,200", 45]),
    ("moment major", EN, "SHS 100x5 hot", 5, ["force,2,{},kN", 22]),
    ("tipping", EN, "IPE 300", 5, ["force,2,{},kN", 110]),
    ("tension", EN, "IPE 300", 5, ["axial,5,{},kN", 2000]),
    ("compression", EN, "HEA 200", 5, ["axial,5,{},kN", -800]),
    ("shear major", EN, "IPE 300", 1, ["force,0.05,{},kN", 600]),
    ("interaction in section", EN, "HEB 200", 2, ["axial,2,{},kN", 1900], ["force,0.8,{},kN", 210]),
    ("interaction in section", EN, "IPE 300", 1.1, ["force,0.5,{},kN", 800]),
    ("interaction minor", EN, "HEA 200", 5, ["axial,5,{},kN", -450], ["force,2,{},kN", 55]),
    ("torsion", EN, "SHS 100x5 hot", 2, ["torque,0.5,{},kN·m", 24]),
    ("interaction with warping and tipping", EN, "IPE 300", 5, ["force,2,{},kN,Mid,,40", 62]),
]


@pytest.mark.parametrize("is_mirrored", [False, True])
@pytest.mark.parametrize(
    ("key", "code", "shape", "span", "loads"), [(*e[:4], e[4:]) for e in FAILING]
)
def test_each_clause_fails_in_a_middle_combination(
    key, code, shape, span, loads, is_mirrored, tmp_path
):
    def rows():
        for text, value in loads:
            kind, at, *rest = [*text.format(value).split(","), "Mid"][: max(text.count(",") + 1, 5)]
            if is_mirrored:
                at, rest[0] = span - float(at), -value if kind in ("axial", "torque") else value
            yield ",".join(map(str, [kind, at, *rest]))

    supports = "{0},pin\n0,fork\n{0},fork" if is_mirrored else FORKS
    table = "Combinations\nName,Mid\nFirst,0.5\nWorst,{}\nLast,0.6"
    texts = [
        sheet(code, shape, span, "\n".join(rows()), supports, more=table.format(f))
        for f in (0.7, 1)
    ]
    light, heavy = map(calc, texts)
    failing = {c["check"]: c["case"] for c in heavy["checks"] if c["verdict"] == "FAIL"}
    assert (light["verdict"], heavy["verdict"]) == ("PASS", "FAIL")
    assert failing.get(f"code {key}") == "Worst"
    assert all(
        each.startswith(("code interaction", f"code {key}", "code tipping")) for each in failing
    )
    assert is_mirrored or rendered(job(texts[1]).report(), ".pdf")


PUSH, BEND = "axial,3,-100,kN", "force,1,10,kN"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (sheet(EN, "IPE 600", 3, "axial,3,-1000,kN"), "class 4"),
        (sheet(EN, "HEA 1000", 3, BEND), "shear buckling"),
        (sheet(LRFD, "HEB 200", 3, f"{PUSH}\n{BEND}", "0,fixed"), "sway"),
        (sheet(EN, "HEB 200", 3, PUSH, "0,fixed"), "sway"),
        (sheet(LRFD, "WT6X20", 3, BEND), "a tee"),
        (sheet(EN, "L6X4X1/2", 3, BEND), "an angle"),
        (sheet(LRFD, "RHS 900x300x4 cold", 3, BEND), "web is slender"),
        (sheet("BS 5950", "IPE 300", 3, BEND, labels="Allowable stress,200 MPa"), "not a code"),
        (sheet("AISC 360", "IPE 300", 3, BEND), "which method"),
        (sheet(LRFD, "IPE 300", 3, BEND, labels="Gamma M1,1.1"), "is for EN 1993"),
        (sheet(EN, "IPE 300", 3, BEND, labels="E,70 GPa"), "not of structural steel"),
        (sheet(EN, "IPE 300", 3, BEND).replace(",355", ",690"), "yield is over 460"),
        (sheet(EN, "round", 3, BEND, labels="Diameter,90 mm"), "a solid bar"),
        (
            sheet(EN, "round", 3, BEND, labels="Diameter,90 mm\nBore,70 mm\nEnd diameter,99 mm"),
            "tapers",
        ),
        (
            sheet(EN, "I", 3, BEND, labels="Height,0.3 m\nWidth,0.2 m\nWeb,8 mm\nFlange,12 mm"),
            "welded",
        ),
        (
            sheet(EN, "SHS 100x5 hot", 3, "torque,3,14,kN·m\nforce,3,5.5,kN", "0,fixed"),
            "torque and",
        ),
        (sheet(EN, "IPE 300", 3, BEND, "0,fixed", "Lateral restraint,slab"), "only the top flange"),
        (sheet(LRFD, "IPE 300", 3, f"{BEND},Dead\n{BEND},Live"), "with no factors"),
        (
            "Code,EN 1993\n\nSpan [m],Support,Dead load [kN/m],Live load [kN/m],Shape,Material\n"
            "3,simply supported,2,3,IPE 300,S355",
            "with no factors",
        ),
        (sheet(EN, "IPE 300", 3, BEND, labels="National annex,UK"), "National annex"),
        (sheet("SANS 10162", "IPE 300", 3, BEND, labels="Allowable stress,200 MPa"), "not a code"),
        (sheet(EN, "IPE 300", 3, BEND, labels="Material,1045"), "not of structural steel"),
        (sheet(LRFD, "HEA 200", 4, "force,2,43,kN,,,100"), "magnified"),
    ],
)
def test_what_is_not_covered_withholds_the_pass_by_name(text, words):
    found = calc(text)
    assert (found["verdict"], words in str(found["left_out"])) == ("INCOMPLETE", True)


def test_a_code_of_another_sort_is_only_a_remark():
    found = calc(sheet("J-4711", "IPE 300", 3, BEND, labels="Allowable stress,200 MPa"))
    assert (found["verdict"], "code" in found, len(found["set_aside"])) == ("PASS", False, 1)


@pytest.mark.parametrize("code", [LRFD, EN])
def test_a_plastic_beam_passes_and_a_typed_limit_still_fails_it(code):
    text = sheet(code, "HEB 200", 4, "force,2,204,kN", labels="Unbraced length,0")  # 358 MPa
    assert calc(text)["verdict"] == "PASS"
    assert calc(f"Allowable stress,300 MPa\n{text}")["verdict"] == "FAIL"
    assert calc(f"Allowable deflection,L/360\n{text}")["verdict"] == "FAIL"


@pytest.mark.parametrize("code", [LRFD, EN])
def test_a_load_on_the_top_flange_and_a_free_tip_lower_the_strength(code):
    def strength(load, supports=FORKS, span=6):
        return calc(sheet(code, "IPE 300", span, load, supports))["code"]["moment"]

    assert strength("force,3,9,kN,,,,top") < 0.8 * strength("force,3,9,kN")
    # Under a uniform moment, a cantilever buckles as a span of twice its length does.
    span = strength("couple,0,9,kN·m\ncouple,12,-9,kN·m", span=12)
    assert strength("couple,6,9,kN·m", "0,fixed") < 1.35 * span


def test_each_length_between_braces_has_its_own_gradient():
    braced = sheet(LRFD, "W18X50", 10.668, "distributed force,,10,kN/m", FORKS + "\n5.334,brace")
    uniform = udfs.STEEL_STRENGTH("moment", "W18X50", LRFD, "355 MPa", "5.334 m", 1, "N*m")
    assert calc(braced)["code"]["moment"] == approx(12.5 / 9.625 * uniform)


def test_each_plane_has_its_own_length():
    def strength(supports):
        return calc(sheet(LRFD, "W10X33", 30, "axial,30,-9,kN", supports))["code"]["compression"]

    def elastic(inertia, length):
        return 0.9 * 0.877 * pi**2 * 199.948e9 * inertia * 0.0254**4 / length**2

    assert strength(FORKS) == approx(elastic(36.6, 30), rel=1e-4)
    assert strength(FORKS + "\n10,brace\n20,brace") == approx(elastic(171, 30), rel=1e-4)
    assert strength("0,fixed\n{0},fork") == approx(elastic(36.6, 0.699 * 30), rel=5e-3)


def test_second_order_effects_are_at_the_level_of_strength_in_asd():
    loads = "axial,5,-300,kN\ncouple,0,20,kN·m\ncouple,5,-20,kN·m"
    found = calc(sheet("AISC 360 ASD", "HEA 200", 5, loads))
    code, euler = found["code"], pi**2 * 199.948e9 * 3692e-8 / 25
    bending = 20e3 / (1 - 1.6 * 300e3 / euler) / code["moment"]
    assert code["utilisation"] == approx(300e3 / code["compression"] + 8 / 9 * bending, rel=1e-3)


@pytest.mark.parametrize("code", [LRFD, EN])
def test_the_lightest_shape_and_the_capacity_are_the_codes(code):
    loads = "axial,5,{},kN\nforce,2,{},kN"
    found = calc(sheet(code, "HEA", 5, loads.format(-450, 55)))
    names = [each.name for each in family("HEA")]
    lighter = names[names.index(found["segments"][0]["shape"]) - 1]
    assert found["verdict"] == "PASS"
    assert calc(sheet(code, lighter, 5, loads.format(-450, 55)))["verdict"] == "FAIL"
    factor, shape = found["capacity"]["factor"], found["segments"][0]["shape"]
    full = calc(sheet(code, shape, 5, loads.format(-450 * factor, 55 * factor)))
    assert full["code"]["utilisation"] == approx(1, rel=1e-6)


def test_a_schedule_of_beams_takes_a_code():
    rows = "\n".join(f"B{i},5,simple,{load},IPE 300,S235" for i, load in enumerate((20, 32, 20)))
    found = calc(f"Code,EC3\n\nName,Span [m],Support,UDL [kN/m],Shape,Material\n{rows}")
    assert [row["verdict"] for row in found["rows"]] == ["PASS", "FAIL", "PASS"]


@pytest.mark.parametrize(
    "text",
    [
        sheet(EN, "IPE 300", 3, BEND, labels="Lateral restraint,slab"),
        sheet(EN, "IPE 300", 3, f"{BEND},Dead\n{BEND},Live", labels="Service factor,1"),
        sheet(EN, "HEA 200", 3, f"{PUSH}\n{BEND}", labels="Bending axis,minor"),
        sheet(LRFD, "HSS6X6X1/4", 3, BEND)
        .replace("Yield [MPa]", "Material")
        .replace("355", "A1085"),
        sheet(LRFD, "IPE 300", 3, PUSH, f"{FORKS}\n1.5,brace,1e4")
        .replace("At [m],Type\n", "At [m],Type,Stiffness [kN/m]\n")
        .replace("-100", "-600"),
    ],
)
def test_sound_members_in_ordinary_words_pass(text):
    assert calc(text)["verdict"] == "PASS"


def test_cm_of_a_span_that_hogs_at_its_ends_and_sags_between():
    # Built in at both ends under a uniform load: 0.1 + 0.8·½.
    assert equivalent_factor(Diagram((-2, -2), (0.25, 1, 0.25), -2, 0, True, 1)) == approx(0.5)


def test_a_stocky_tube_does_not_tip():
    whole = 355e6 * 282e-6  # the catalogue's plastic modulus
    found = calc(sheet(EN, "RHS 200x100x8 hot", 6, BEND))
    assert found["code"]["moment"] == approx(whole, rel=0.005)


def test_a_schedule_of_shafts_does_not_drop_a_code():
    text = "Code,AISC 360 LRFD\n\nTorque [N·m],Diameter [mm],Allowable shear [MPa]\n100,50,60"
    assert calc(text)["verdict"] == "INCOMPLETE"


def test_the_report_names_the_edition_and_its_formulas_give_its_numbers(office):
    loads = "axial,5,-200,kN\nforce,2,30,kN,,,20\nforce,3,3,kN,,horizontal"
    for code, edition in ((LRFD, "AISC 360-22"), (EN, "EN 1993-1-1:2005")):
        data = rendered(job(sheet(code, "HEA 200", 5, loads)).report(), ".xlsx")
        words = " ".join(map(str, stored(data).values()))
        assert all(each in words for each in (f"Checks to {edition}", "factored", "crippling"))
        office.load(data)
        assert not differences(office.cells(), stored(data))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("moment", "IPE 400", EN, "355 MPa"), "#VALUE! length is missing"),
        (("compression", "IPE 600", EN, "355 MPa", "2 m"), "#NUM! IPE 600 is not covered"),
        (("torsion", "IPE 400", LRFD, "50 ksi"), "#NUM! IPE 400 is not covered"),
        (("moment", "WT6X20", LRFD, "50 ksi", "0 m"), "#NUM! WT6X20 is not covered"),
        (("shear", "IPE 400", "AISC", "50 ksi"), "#VALUE! 'AISC' does not say"),
        (("shear", "IPE 400", EN, 355), "#VALUE! yield stress has no unit"),
    ],
)
def test_the_function_refuses_what_it_cannot_know(arguments, words):
    assert udfs.STEEL_STRENGTH(*arguments).startswith(words)


@pytest.mark.parametrize(("grade", "ksi"), [("A36", 36), ("A992", 50), ("A53", 35)])
def test_an_astm_grade_has_its_figure_in_ksi_on_a_sheet_in_us_units(grade, ksi):
    strength = 0.9 * ksi * 14.4  # of a W10X49, in kip
    verdicts = [
        calc(
            member(
                f"Length [ft],Shape,Material\n10,W10X49,{grade}",
                f"Type,At [ft],Value,Unit\naxial,10,{share * strength},kip",
                "At [ft],Type\n0,pin\n10,roller",
                f"Code,{LRFD}",
            )
        )["verdict"]
        for share in (0.9998, 1.0002)
    ]
    assert verdicts == ["PASS", "FAIL"]


def floor(cases, combinations="", labels="Unbraced length,0", code=EN, **options):
    """An IPE 300 with a uniform load in each case, in kN/m. Its plastic moment is 223 kN·m."""
    loads = "\n".join(f"distributed force,,{value},kN/m,{name}" for name, value in cases.items())
    table = f"Combinations\n{combinations}" if combinations else ""
    span = options.pop("span", 8)
    return calc(sheet(code, "IPE 300", span, loads, labels=labels, more=table, **options))


def named_loads(loads, table):
    """On a span of 8 m, an IPE 300 bears 223 kN·m, which is 27.9 kN/m."""
    segments, labels = "Length [m],Shape,Material\n8,IPE 300,S355", f"Code,{EN}\nUnbraced length,0"
    rows = "\n".join(f"{each},udl,kN/m" for each in loads.split(";"))
    loads, table = f"Name,Case,Value,Type,Unit\n{rows}", table and f"Combinations\n{table}"
    return calc(member(segments, loads, "At [m],Type\n0,pin\n8,roller", labels, table))


@pytest.mark.parametrize(
    ("names", "verdict"),
    [
        *(
            (names, "INCOMPLETE")
            for names in ("Dead Snow", "SDL Live2", "Floor_dead Floor_live", "G Q", "D S", "A Wind")
        ),
        *((names, "INCOMPLETE") for names in ("G1 Q1", "D1 L1", "Deadload Liveload", "A Storage")),
        *((names, "PASS") for names in ("C D", "L1 L2", "Olive Window", "Factored_dead 1.5Live")),
    ],
)
def test_loads_that_are_named_by_their_nature_need_factors(names, verdict):
    assert floor(dict(zip(names.split(), (10, 12), strict=True)))["verdict"] == verdict


@pytest.mark.parametrize(
    ("case", "name", "verdict"),
    [
        ("", "Live", "INCOMPLETE"),
        ("A", "Snow", "INCOMPLETE"),
        ("Live", "Office 1.5 kPa", "INCOMPLETE"),
        ("Dead", "Slab 0.15", "INCOMPLETE"),
        ("", "Q1", "PASS"),
        ("ULS", "Live", "PASS"),
    ],
)
def test_a_load_may_tell_its_nature_by_its_own_name(case, name, verdict):
    assert named_loads(f"{name},{case},9", "")["verdict"] == verdict


@pytest.mark.parametrize("name", ["In service", "Out of service", "Service vehicle"])
def test_a_factored_combination_is_for_strength_whatever_its_name(name):
    # 1.5 times 20 kN/m gives 240 kN·m.
    found = floor({"Crane": 20}, f"Name,Crane\nStorm,1.2\n{name},1.5\nULS,1.3")
    assert found["verdict"] == "FAIL"


@pytest.mark.parametrize(
    "table",
    [
        "Name,G,Q\nSTR,1.35,1.5\nSLS,1,1",
        "Name,G,Q\n6.10,1.35,1.5\nService,1,1",
        "Name,Factors\nA,1.35G + 1.5Q\nSLS,G + Q",
        "Combination\n1.35G+1.5Q\nSLS: G+Q",
    ],
)
def test_factors_tell_the_combination_for_strength_beside_one_for_service(table):
    found = floor({"G": 4, "Q": 6}, table, "Unbraced length,0\nAllowable deflection,L/250")
    assert found["verdict"] == "PASS"
    assert floor({"G": 4, "Q": 16}, table)["verdict"] == "FAIL"  # 235 kN·m, and 160 unfactored


@pytest.mark.parametrize("table", ["Name\nULS", "Name,G\nA,1\n1.35G\nB,1"])
def test_a_combination_with_only_a_name_is_not_dropped(table):
    assert floor({"G": 4}, table)["verdict"] == "INCOMPLETE"


def test_the_lightest_shape_passes_every_pattern_of_its_live_load():
    # On the span alone the moment is 232 kN·m, which an IPE 300 cannot take.
    loads, table = "distributed force,,29,kN/m,Q1", "Combinations\nName,Q1\nULS,1"
    more = {"labels": "Unbraced length,0", "more": table, "supports": "2,pin\n10,roller"}
    lightest, named = (calc(sheet(EN, shape, 10, loads, **more)) for shape in ("IPE", "IPE 330"))
    assert (lightest["verdict"], lightest["utilisation"]) == ("PASS", named["utilisation"])
    assert "a lighter IPE" in str(lightest["warnings"])


def test_a_schedule_with_only_a_dead_load_needs_factors():
    text = "Code,EC3\n\nSpan [m],Support,Dead load [kN/m],Shape,Material\n3,simple,2,IPE 300,S355"
    assert [str(each).count("no factors") for each in calc(text)["left_out"]] == [1]


def test_a_combination_is_used_as_its_name_says():
    loads, labels = {"Dead": 4, "Live": 6}, "Unbraced length,0\nAllowable deflection,L/250"
    found = floor(loads, "Name,Dead,Live\nULS,1.35,1.5\nSLS,1,1", labels)
    (sag,) = (each for each in found["checks"] if each["check"] == "deflection")
    assert found["verdict"] == "PASS"
    assert sag["utilisation"] * 8 / 250 == approx(
        5 * 10e3 * 8**4 / (384 * 210e9 * 8356e-8), rel=2e-3
    )
    assert floor(loads, "Name,Dead,Live\nULS,1.35,1.5", labels)["verdict"] == "FAIL"
    assert floor(loads, "Name,Dead,Live\nSLS,1,1", labels)["verdict"] == "INCOMPLETE"
    in_service = floor(loads, "Name,Dead,Live\nService,1,1", code="AISC 360 ASD")
    assert in_service["verdict"] == "PASS"


@pytest.mark.parametrize(("tip", "rest"), [(2, 10), (8, 0)])
@pytest.mark.parametrize(("live", "verdict"), [(27, "PASS"), (29, "INCOMPLETE")])
def test_a_live_load_is_tried_without_the_overhang_that_relieves_its_span(tip, rest, live, verdict):
    # On the span of 8 m alone, wL²/8 reaches the plastic moment at 27.9 kN/m.
    table = "Name,Live\nFirst,0.5\nWorst ULS,1\nLast,0.6"
    found = floor({"Live": live}, table, span=10, supports=f"{tip},pin\n{rest},roller")
    assert found["verdict"] == verdict
    assert ("live load only from" in str(found["left_out"])) == (verdict != "PASS")


def test_a_live_load_is_tried_on_the_two_spans_at_a_support():
    # Of three equal spans the hogging moment is wL²/10 with all loaded, and 7wL²/60 with two.
    supports = "0,pin\n8,roller\n16,roller\n24,roller"
    verdicts = [
        floor({"Live": live}, "Name,Live\nULS,1", span=24, supports=supports)["verdict"]
        for live in (29.5, 30.5, 35.5)
    ]
    assert verdicts == ["PASS", "INCOMPLETE", "FAIL"]


@pytest.mark.parametrize("code", [LRFD, EN])
@pytest.mark.parametrize(("wind", "verdict"), [(-4, "PASS"), (-14, "FAIL")])
def test_a_deck_holds_a_beam_under_gravity_and_not_under_uplift(code, wind, verdict):
    table = f"Name,Dead,Wind\nFirst,8\n{'Uplift' if code == LRFD else 'ULS'},1,1\nLast,9"
    found = floor({"Dead": 2, "Wind": wind}, table, "Lateral restraint,deck", code)
    unbraced = floor({"A": 2 + wind}, labels="", code=code)
    held = floor({"A": 18}, code=code)
    expected = max(each["code"]["utilisation"] for each in (unbraced, held))
    assert (found["verdict"], found["code"]["utilisation"]) == (verdict, approx(expected))


@pytest.mark.parametrize("x", [3.5, 4.5])
@pytest.mark.parametrize(("stiffness", "verdict"), [(0.001, "INCOMPLETE"), (1e5, "PASS")])
def test_a_pass_must_not_rest_on_the_twist_of_a_soft_brace(x, stiffness, verdict):
    text = sheet(LRFD, "IPE 300", 8, "distributed force,,9,kN/m", f"{FORKS}\n{x},brace,{stiffness}")
    found = calc(text.replace("At [m],Type\n", "At [m],Type,Stiffness [kN/m]\n"))
    assert found["verdict"] == verdict


def test_a_shared_limit_on_deflection_leaves_a_column_among_beams_alone():
    head = "Code,EC3\nMaterial,S355\nAllowable deflection,L/360\n\n"
    head += "Span [m],Support,UDL [kN/m],Compression [kN],Shape\n"
    column = "4,simple,,400,HEA 200\n"
    rows = calc(f"{head}4,simple,5,,HEA 200\n{column}4,simple,30,,HEA 200")["rows"]
    assert [row["verdict"] for row in rows] == ["PASS", "PASS", "FAIL"]
    assert calc(head + column)["verdict"] == "INCOMPLETE"


@pytest.mark.parametrize(
    "table",
    [
        "Name\n1.0D + L\n1.5 Dead + 1.5 Live\n1.35D",
        "Name\n1.5(D+L)",
        "Name\n1.5G + 1.5Q",
        "Name,Factors\nULS,1.5 Dead + 1.5 Live",
        "Name,Dead,Live\nULS,1.5,1.5",
    ],
)
def test_combinations_may_give_factors_to_the_names_of_loads(table):
    found = named_loads("Dead,,10;Live,,12", table)
    assert found["verdict"] == "FAIL"
    assert found["utilisation"] == approx(1.5 * 22 * 8 / (628.4 * 0.355), rel=2e-3)


@pytest.mark.parametrize(
    ("loads", "table", "words"),
    [
        ("Slab,,10;People,,12", "Name\n1.35G + 1.5Q", "give each load a Case"),
        (",Dead,10;,Live,12", "Name\n1.2 Dead + 1.6 Live + 0.5 Snow", "0.5 Snow"),
        (",A,10;,B,12", "Name,A,B\nOne,1.4,\n1.2A+1.6B,1,1\nLast,,1.5", "correct one"),
        ("Dead slab,,10;,Live,11", "Name,Live\nULS,1.5", "needs factored"),
        (",Dead,10;,Live,12", "Name\n1.4D\nD+L", "needs factored"),
        (",Dead,10;,Live,12", "Name,Dead,Live\nASD,1,1", "needs factored"),
        ("D,,10;L,,12", "", "needs factored"),
        ("Service load,,22", "", "needs factored"),
        (",Dead,5;,Live,5", "Name,Dead,Live\nULS 1.2D+1.6L+0.5S (floor),1.2,1", "correct one"),
        (",Drive,5", "Name\n2 Drive", "give the cases factors"),
        (",G_k,10;,Q_k,12", "", "needs factored"),
        *((f",{case},22", "", "needs factored") for case in ("Unfactored", "SLS", "G+Q", "Q")),
    ],
)
def test_factors_that_would_not_act_withhold_the_pass(loads, table, words):
    found = named_loads(loads, table)
    assert found["verdict"] == "INCOMPLETE" and words in str(found["left_out"] + found["errors"])


@pytest.mark.parametrize(
    ("loads", "table"),
    [
        (",Dead,5;,Wind,-9", "Name\n1.4D\n0.9D + W"),
        (",G,5;,Q,5;,Snow,5", "Name,G,Q,Snow\nULS,1.35,1.5,\nAccidental,1,0.3,1"),
        (",Axle,5;,Truck,5", "Name,Axle,Truck\n6.10a,1.35,\n1.5 t,,1"),
        ("A,,5;D,,5", ""),
        (",ULS,14;,SLS,10", ""),
        (",Dead,5;,Live,5", "Name,Dead,Live\nD+L,1.2,1.6"),
    ],
)
def test_factors_of_one_may_be_right(loads, table):
    assert named_loads(loads, table)["verdict"] == "PASS"


@pytest.mark.parametrize("table", ["Name\n1.35G+1.5Q\nG+Q", "Name,G,Q\nA,1.35,1.5\nRare,1,1"])
def test_deflection_is_under_the_same_loads_with_no_factors(table):
    found = floor({"G": 4, "Q": 6}, table, "Unbraced length,0\nAllowable deflection,L/250")
    sag = 5 * 10e3 * 8**4 / (384 * 210e9 * 8356e-8)
    assert (found["verdict"], found["utilisation"]) == ("PASS", approx(sag / 0.032, rel=2e-3))


def test_live_loads_are_patterned_though_each_span_has_its_own_case():
    # 0.1 w L² on all three spans is 202 kN·m, and 0.1167 w L² on two is 235.
    rows = "\n".join(f"Live{i},udl,{6 * i},{6 * i + 6},37.4,kN/m" for i in range(3))
    found = calc(
        member(
            "Length [m],Shape,Material\n18,IPE 300,S355",
            f"Case,Type,At [m],To [m],Value,Unit\n{rows}",
            "At [m],Type\n0,pin\n6,roller\n12,roller\n18,roller",
            f"Code,{EN}\nUnbraced length,0",
            "Combinations\nName,Live0,Live1,Live2\nULS,1.5,1.5,1.5",
        )
    )
    assert found["verdict"] == "INCOMPLETE" and "that pattern" in str(found["left_out"])


@pytest.mark.parametrize("wind", [30, -34])
@pytest.mark.parametrize("row", ["Out of service wind,0.9,1", "Service,1,1"])
def test_a_combination_with_more_load_than_those_for_strength_is_one_of_them(wind, row):
    found = floor({"Dead": 2, "Wind": wind}, f"Name,Dead,Wind\nULS,1.2,0.5\n{row}\nLast,1.4,")
    assert found["verdict"] == "FAIL"
