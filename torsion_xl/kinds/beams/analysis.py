"""The results of a schedule of beams: as JSON, by name, beside each row, and as a report."""

from collections.abc import Iterator, Sequence

from ...calculation.analysis import Json, Size, or_null
from ...calculation.check import governing
from ...calculation.model import Calculation
from ...errors import InputError, quoted
from ...mechanics.terms import Array
from ...tables.rows import BadInput
from ..common.review import buckling_factors
from .checked import PEAKS, CheckedBeams
from .columns import RESULTS


class BeamSchedule(CheckedBeams):
    def details(self) -> Json:
        rows = [
            {
                **(self.members[row].details() if row in self.members else {}),
                "name": self.name(row),
                "shape": self.section(row) or None,
                **{key: or_null(self.result(row, key)) for key in (*PEAKS, "utilisation")},
                "governs": self.governs(row) or None,
                "verdict": part.verdict,
                "warnings": [each.message for each in part.left_out]
                + [each.message for each in part.cautions],
                "errors": [str(problem) for problem in part.problems],
            }
            for row, part in enumerate(self.findings)
        ]
        worst = governing(self.checks)
        alone = self.members[0].details() if len(rows) == 1 and self.members else {}
        return alone | {
            "rows": rows,
            "utilisation": worst and worst.utilisation,
            "buckling": buckling_factors(self.checks),
        }

    def _named(self, what: str) -> tuple[int, str]:
        """The beam that "moment of B2" names, and the result."""
        for row in range(len(self.rows)):
            if what.casefold().endswith(ending := f" of {self.name(row).casefold()}"):
                what = what[: -len(ending)]
                break
        else:
            if len(self.rows) > 1:
                raise InputError(f"name one beam, as in {quoted(f'{what} of {self.name(0)}')}")
            row = 0
        if row not in self.members:
            raise BadInput(*self.findings[row].problems)
        return row, what

    def named_result(self, what: str) -> tuple[float, str]:
        row, name = self._named(what)
        if name.casefold() in ("utilisation", "utilization"):
            return self.result(row, "utilisation"), "ratio"
        return self.members[row].named_result(name)

    def diagram(self, what: str) -> tuple[Array, Array, str]:
        row, name = self._named(what)
        return self.members[row].diagram(name)

    def row_results(self) -> dict[str, Sequence[float | str | None]]:
        each = range(len(self.rows))
        remarks = ((*part.problems, *part.left_out, *part.cautions) for part in self.findings)
        return {
            **{
                c.key: [or_null(self.result(row, c.key)) for row in each]
                for c in RESULTS
                if c.kinds
            },
            "chosen_shape": [self.section(row) for row in each],
            "governs": [self.governs(row) for row in each],
            "verdict": self.verdicts,
            "message": [
                "; ".join(map(str, own)).replace(f"{self.design.name}!", "") for own in remarks
            ],
        }

    def repeats_an_input(self, key: str) -> bool:
        is_chosen = any(
            each.given.families or each.results.required for each in self.members.values()
        )
        return key == "chosen_shape" and not is_chosen

    def sizes(self) -> Iterator[Size]:
        for row, member in self.members.items():
            yield from (size._replace(of=self.name(row)) for size in member.sizes())

    def write_out(self, all_rows: bool) -> Calculation:
        from .working import beams_calculation  # only a report needs it

        return beams_calculation(self, all_rows)
