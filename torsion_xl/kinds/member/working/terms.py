"""A member's segments, loads and supports as Terms."""

from dataclasses import replace
from functools import cached_property
from math import isnan, nan
from typing import Any

import numpy as np

from ....calculation.givens import Givens, tagged
from ....calculation.working import Chosen
from ....data.steel import steel
from ....mechanics import combined, round, solid
from ....mechanics.formula import Derived, step
from ....mechanics.member.loading import ends_of
from ....mechanics.member.model import POINT_LOADS, Load
from ....mechanics.shapes import SHAPES
from ....mechanics.terms import Solved, Symbol, Tabulated, Term, Value, value_of
from ....tables.columns import OPEN
from ....tables.rows import Rows
from ...common.section_working import drawn_terms
from ...common.sections import bore_from, present_sizes, size_sources
from ...common.shaft import allowable_stress, torsion
from ..cases import factor_key
from ..columns import LOAD_TYPES
from ..inputs import is_power, offset_key, speed_row
from ..names import support_tag
from ..results import Case, Results

LOAD_KINDS = {name: kind for name, (_, kind) in LOAD_TYPES.items()}
# Each property of a section: its symbol, kind of quantity and label.
_PROPERTIES = {
    "area": ("A", "area", "Area"),
    "torsion_constant": ("J", "second moment", "Torsion constant"),
    "torsion_modulus": ("W_t", "section modulus", "Torsion modulus"),
    "second_moment": ("I", "second moment", "Second moment of area"),
    "second_moment_z": ("I_z", "second moment", "Second moment, horizontal"),
    "shear_area": ("A_V", "area", "Shear force per unit of peak stress"),
    **dict.fromkeys(
        ("top", "bottom", "near", "far"), ("c", "size", "Distance to the extreme fibre")
    ),
}
_OF_ROUND = {
    "area": combined.round_area,
    "torsion_constant": round.polar_moment,
    "second_moment": combined.round_second_moment,
    "second_moment_z": combined.round_second_moment,
}


def named(symbol: str, kind: str, value: Value, label: str, source: str = "") -> Value:
    """A step, unless the value is already a quantity with a name."""
    return value if isinstance(value, Symbol) else step(symbol, kind, value, label, source)


class SegmentTerms:
    """Where a segment tapers, its properties are those at the position `x` that is asked for."""

    def __init__(self, results: Results, givens: Givens, index: int, previous_end: Value) -> None:
        self.givens, self.index = givens, index
        self.rows = results.design.tables["segments"]
        self.segment = results.member.segments[index]
        self.section = self.segment.section
        # Its properties come from a catalogue, or take in fillets, so plain formulas would miss
        # them.
        self.is_listed = bool(self.section.name) or self.rows.has(index, "root_radius")
        self.tapers = bool(results.layout.tapered[index])
        self.tag = str(index + 1) if len(self.rows) > 1 else ""
        self.start = previous_end if self.typed("at") is None else self.typed("at")
        self.length, self.end = self.typed("length"), self.typed("to")
        if self.end is None:
            self.end = named(
                tagged("x_end", self.tag),
                "length",
                self.start + self.length,
                "End of the segment",
                "Hibbeler, app. A",
            )
        self.sizes = self._sizes(results)
        self._found: dict[object, Any] = {}

    def typed(self, key: str) -> Any:
        return self.givens.get(self.rows, self.index, key, self.tag)

    def material(self, key: str) -> Any:
        return self.givens.material(self.rows, self.index, key, self.tag)

    @cached_property
    def allowable_stress(self) -> Value | None:
        given = {
            key: self.typed(key) for key in ("allowable_stress", "allowable_shear", "safety_factor")
        }
        if given["safety_factor"] is not None and given["allowable_stress"] is None:
            given["yield_stress"] = self.material("yield_stress")
        return allowable_stress({key: value for key, value in given.items() if value is not None})

    def _sizes(self, results: Results) -> dict[str, Any]:
        shape = self.section.shape
        if self.is_listed:
            symbols = {"diameter": "D", "bore": "d"} if shape == "round" else {}
            return {
                size: Tabulated(
                    tagged(symbol, self.tag),
                    "size",
                    self.section.sizes[size],
                    f"{size.capitalize()} of {self.section.name}",
                    steel(self.section.name).reference,
                )
                for size, symbol in symbols.items()
            }
        if shape not in SHAPES:
            drawn = results.design.sections.get(self.rows.text(self.index, "shape").casefold())
            return {} if drawn is None else drawn_terms(self.givens, drawn, self.section, self.tag)
        sources = size_sources(shape, present_sizes(self.rows, self.index))
        sizes = {size: self.typed(source) for size, source in sources.items()}
        if self.index in results.required:
            diameter, unit = self.section.sizes["diameter"], results.display.size_step[1]
            sizes["diameter"] = Chosen(
                tagged("D", self.tag), "size", diameter, unit, "Diameter: the next size up"
            )
        if "bore" in sizes:
            bore = bore_from(sources["bore"], sizes["diameter"], sizes["bore"])
            sizes["bore"] = self._tag(named("d", "size", bore, "Bore", "Hibbeler, app. A"))
        return sizes

    def _tag(self, term: Value) -> Value:
        if isinstance(term, Derived) and "_" not in term.symbol:
            term.symbol = tagged(term.symbol, self.tag)
        return term

    def round_sizes(self, x: Value) -> tuple[Value, Value]:
        sizes = self.sizes["diameter"], self.sizes.get("bore", 0.0)
        if not self.tapers:
            return sizes
        if ("sizes", x) not in self._found:
            along = (x - self.start) / (self.end - self.start)
            local = []
            for key, symbol, size in (("end_diameter", "D", sizes[0]), ("end_bore", "d", sizes[1])):
                last = self.typed(key)
                if last is None and not isnan(getattr(self.segment, key)):
                    last = Solved(
                        tagged(f"{symbol}_end", self.tag),
                        "size",
                        getattr(self.segment, key),
                        "Bore at the end",
                    )
                label = f"{'Diameter' if symbol == 'D' else 'Bore'} at this section"
                local.append(
                    size
                    if last is None
                    else step(f"{symbol}_x", "size", size + (last - size) * along, label)
                )
            self._found["sizes", x] = tuple(local)
        return self._found["sizes", x]

    def property(self, name: str, x: Any = None) -> Any:
        """A property of the section, or None if it is not known."""
        shape = self.section.shape
        if shape == "round":
            return self._tag(_OF_ROUND[name](*self.round_sizes(x)))
        if self.typed(name) is not None or isnan(getattr(self.section, name)):
            return self.typed(name)
        if name == "torsion_constant" and self.sizes:
            return self._tag(torsion(shape, 1.0, self.sizes)[0])
        if name not in self._found:
            symbol, kind, label = _PROPERTIES[name]
            symbol, body = (
                tagged(symbol, self.tag),
                None if self.is_listed else self._closed_form(name),
            )
            if self.section.name:
                self._found[name] = Tabulated(
                    symbol,
                    kind,
                    getattr(self.section, name),
                    f"{label}, of {self.section.name}",
                    steel(self.section.name).reference,
                )
            elif body is None:
                self._found[name] = Solved(symbol, kind, getattr(self.section, name), label)
            else:
                self._found[name] = step(symbol, kind, body, label, "Hibbeler, app. A")
        return self._found[name]

    def _closed_form(self, name: str) -> Value | None:
        height, width = (self.sizes.get(size, self.typed(size)) for size in ("height", "width"))
        is_level = self.section.shape == "channel" and name in ("top", "bottom")
        if is_level or self.section.shape in ("rectangle", "ellipse", "box", "I", ""):
            across = {"top": height, "bottom": height, "near": width, "far": width}.get(name)
            if across is not None:
                return across / 2
        webs = {"I": 1, "channel": 1, "box": 2}.get(self.section.shape)
        if webs:
            inner, deep = width - webs * self.sizes["web"], height - 2 * self.sizes["flange"]
            return {
                "area": width * height - inner * deep,
                "second_moment": (width * height**3 - inner * deep**3) / 12,
            }.get(name)
        if self.section.shape != "rectangle":
            return None
        return {
            "area": width * height,
            "second_moment": width * height**3 / 12,
            "second_moment_z": height * width**3 / 12,
            "shear_area": 2 * width * height / 3,
        }.get(name)

    def tau(self, torque: Value, x: Value) -> Value:
        if self.section.shape == "round":
            self.property("torsion_constant", x)
            return round.tau_max(torque, *self.round_sizes(x))
        overridden = any(
            self.typed(key) is not None for key in ("torsion_constant", "torsion_modulus")
        )
        if self.sizes and not overridden:
            self.property("torsion_constant")
            return torsion(self.section.shape, torque, self.sizes)[1]
        return solid.section_tau(torque, self.property("torsion_modulus"))


class MemberTerms:
    def __init__(self, results: Results) -> None:
        self.results, self.display, self.layout = results, results.display, results.layout
        self.givens = Givens(results.design, results.display)
        self.segments: list[SegmentTerms] = []
        for index in range(len(results.member.segments)):
            previous_end = self.segments[-1].end if index else 0.0
            self.segments.append(SegmentTerms(results, self.givens, index, previous_end))
        self._nodes: dict[int, Value] = {}
        self._know(end for segment in self.segments for end in (segment.start, segment.end))

        supports = results.design.tables["supports"]
        self.support_names = list(map(support_tag, range(len(supports))))
        self.supports = [
            self.givens.get(supports, row, "at", name)
            for row, name in enumerate(self.support_names)
        ]
        self._know(self.supports)
        loads = results.design.tables["loads"]
        self._know(
            self.givens.get(loads, row, key, f"L{row + 1}")
            for row in range(len(loads))
            for key in ("at", "to")
        )

    def _know(self, positions: Any) -> None:
        terms = [x for x in positions if isinstance(x, Term)]
        nodes = self.layout.node_at(np.array([term.value for term in terms]))
        self._nodes.update(zip(nodes.tolist(), terms, strict=True))

    def node(self, node: int) -> Value:
        """The input or step that says where a node is; a float where none does."""
        return self._nodes.get(node, float(self.layout.nodes[node]))

    def loads(self, case: Case) -> dict[str, Load]:
        """By their tags, the loads that act in a case, with Terms in place of their numbers."""
        typed = len(self.results.design.tables["loads"])
        return {
            f"L{row + 1}": (self._load if row < typed else self._added)(row, load, case)
            for row, load in enumerate(case.solution.loads)
            if load.factor
        }

    def _added(self, row: int, load: Load, case: Case) -> Load:
        tag = f"L{row + 1}"
        changes: dict[str, Any] = {
            "at": Solved(f"x_{tag}", "length", load.at, "Position of a disc"),
            "value": Solved(
                f"F_{tag}",
                "force",
                ends_of(load)[0],
                "Weight of that disc" if load.factor == 1 else "Weight of that disc, factored",
            ),
        }
        return replace(load, factor=1.0, **changes)

    def _factor(self, load_row: int, load: Load, case: Case) -> Value:
        rows, row = self.results.design.tables["combinations"], case.combination.row
        own = 1.0
        if row is not None and load.case and rows.number(row, factor_key(load.case)) != 1:
            key = factor_key(load.case)
            own = self.givens.get(rows, row, key, symbol=factor_symbols(rows, str(row + 1))[key])
        if case.variant.swing and load.twists:
            variation = self.givens.label("torque_variation")
            variation = abs(case.variant.swing) if variation is None else variation
            own = own * (1 + variation if case.variant.swing > 0 else 1 - variation)
        if share := case.variant.shares.get(load_row):
            label = "Speed that gave the power's torque, over that of this case"
            own = own * Solved(f"k_L{load_row + 1}", "ratio", share, label)
        if impact := self.givens.label("impact"):
            own = own * (1 + impact)
        return own * (self.givens.label("service_factor") or 1.0)

    def _load(self, row: int, load: Load, case: Case) -> Load:
        rows, tag, factor = (
            self.results.design.tables["loads"],
            f"L{row + 1}",
            self._factor(row, load, case),
        )
        symbol, kind = LOAD_TYPES[load.kind]
        changes: dict[str, Any] = {"factor": factor if load.kind == "self weight" else 1.0}
        for key, whole in (("at", 0), ("to", self.layout.count)):
            if key == "at" or load.kind not in POINT_LOADS:
                given = self.givens.get(rows, row, key, tag)
                changes[key] = self.node(whole) if given is None else given
        for key, solved in zip(("value", "end_value"), ends_of(load), strict=True):
            own = f"{symbol}_end" if key == "end_value" else symbol
            if rows.text(row, key):
                changes[key] = Solved(tagged(own, tag), kind, solved, "Load found from equilibrium")
                continue
            value = self.givens.get(rows, row, key, tag, "P" if is_power(rows, row) else own)
            if value is not None and is_power(rows, row):
                value = round.torque_from_power(
                    value, self.givens.get(rows, speed_row(rows, row), "speed", tag)
                )
                value.symbol = tagged("T", tag)
            elif value is not None:
                value.kind = kind
            if (
                value is not None
                and (isinstance(factor, Term) or factor != 1)
                and load.kind != "self weight"
            ):
                value = step(
                    tagged(tagged(own, "d"), tag), kind, factor * value, f"{tag} with its factor"
                )
            changes[key] = nan if value is None else value
        for key, offset in (("offset_y", load.offset_y), ("offset_z", load.offset_z)):
            if offset and key == "offset_y" and load.face:
                label = f"From the axis to the {load.face} of the section"
                changes[key] = Solved(tagged("e_y", tag), "length", offset, label)
            elif offset:
                plain = rows.has(row, "offset") and offset_key(load.kind, load.plane) == key
                changes[key] = self.givens.get(rows, row, "offset" if plain else key, tag)
        if load.drive:
            typed = {
                key: self.givens.get(rows, row, key, tag)
                for key in vars(load.drive)
                if rows.has(row, key)
            }
            if load.drive.kind == "gear" and "pressure_angle" not in typed:
                typed["pressure_angle"] = Tabulated(
                    f"α_n,{tag}",
                    "angle",
                    value_of(load.drive.pressure_angle),
                    "The usual pressure angle",
                    "Shigley, ch. 13",
                )
            changes["drive"] = replace(load.drive, **typed)
        return replace(load, **changes)


def terms_of(results: Results) -> MemberTerms:
    return results.once(MemberTerms, lambda: MemberTerms(results))


def factor_symbols(combinations: Rows, row: str) -> dict[str, str]:
    """The symbol of each load case's factor in one row, by the key of its column."""
    keys = (key for key in combinations.numbers if key.startswith(OPEN))
    return {key: f"γ_{row},{number}" for number, key in enumerate(keys, 1)}
