"""The user's own table of materials, whose properties go to the rows that name them."""

from collections.abc import Iterator

from ...data.materials import find_material
from ...errors import Problem, quoted
from ...tables.columns import Column, TableSpec, column_of
from ...tables.rows import Design, Rows
from ...tables.words import words


def lend_materials(materials: Rows, design: Design) -> None:
    """It fills only what is still empty. An allowable stress that is typed twice is the lesser."""
    by_name: dict[str, list[int]] = {}
    for index in range(len(materials)):
        by_name.setdefault(_key(materials.text(index, "name")), []).append(index)
    for key, rows in design.tables.items():
        for row, name in enumerate(rows.texts.get("material", ())):
            if name and (own := by_name.get(_key(name))):
                own = [i for i in own if words(materials.text(i, "name")) == words(name)] or own
                if faults := list(_faults(materials, own)):
                    rows.problems.setdefault(row, []).extend(faults)
                _lend(materials, own[0], rows, row, design.spec.table(key))


def _key(name: str) -> str:
    """S355JR finds the user's S355, as it would find ours."""
    known = find_material(name)
    return known.name if known else "".join(words(name))


def _faults(materials: Rows, own: list[int]) -> Iterator[Problem]:
    yield from materials.problems.get(own[0], ())
    known, ultimate = (
        find_material(materials.text(own[0], "name")),
        materials.number(own[0], "ultimate"),
    )
    if known and not materials.has(own[0], "yield_stress") and ultimate < known.yield_stress:
        yield materials.problem(
            own[0], "ultimate", f"this is below our yield for {known.name}; give its Yield too"
        )
    for index in own[1:]:
        name = quoted(materials.text(index, "name"))
        yield materials.problem(
            index, "name", f"{name} is in the Materials table twice; remove one"
        )


def _lend(materials: Rows, index: int, rows: Rows, row: int, table: TableSpec) -> None:
    for key in materials.numbers:
        column, value = column_of(key, table.columns), materials.number(index, key)
        is_tighter = key.startswith("allowable") and value < rows.number(row, key)
        if column and materials.has(index, key) and (is_tighter or not rows.has(row, key)):
            rows.put(row, column, value, materials.unit(index, key), rows.position(row, "material"))
            rows.looked_up.add((row, key))


def _is_used(text: str, design: Design) -> bool:
    """Whether the text names one of the design's materials."""
    names = {name for rows in design.tables.values() for name in rows.texts.get("material", ())}
    return _key(text) in map(_key, names - {""})


_STRESS, _MODULUS = ("stress",), ("modulus",)
MATERIALS = TableSpec(
    "materials",
    (
        Column("name", "Name", (), "Name of a material"),
        Column("shear_modulus", "G", _MODULUS),
        Column("youngs_modulus", "E", _MODULUS),
        Column("yield_stress", "Yield", _STRESS),
        Column("ultimate", "Ultimate", _STRESS),
        Column("endurance_limit", "Endurance limit", _STRESS),
        Column("allowable_shear", "Allowable shear", _STRESS),
        Column("allowable_stress", "Allowable stress", _STRESS),
        Column("unit_weight", "Density", ("unit weight",)),
        Column("alpha", "Alpha", ("expansion",), is_signed=True),
    ),
    (("name",),),
    takes_labels=(),
    signs=(("name",), ("shear_modulus", "youngs_modulus", "yield_stress", "ultimate")),
    lend=lend_materials,
    is_used_name=_is_used,
)
