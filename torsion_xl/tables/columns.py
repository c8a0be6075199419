"""How a kind of sheet describes its tables, columns and labels to the reader."""

from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property

from ..data.vocabulary import HEADERS, TITLES, TYPED_TITLES


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a table, or a label. With no `kinds` of quantity it holds text."""

    key: str
    title: str
    kinds: tuple[str, ...] = ()
    entry: str = ""  # in the vocabulary, if that is not its title
    is_result: bool = False
    symbol: str = ""
    is_signed: bool = False
    words: Mapping[str, str] = field(default_factory=dict)  # what it may hold, with other names
    kind_by_type: Mapping[str, str] = field(default_factory=dict)  # if the row's Type decides
    or_text: str = ""  # a pattern for what is kept as text, in place of a number
    rewrites: Mapping[str, str] = field(default_factory=dict)  # patterns, and how each is read
    outranked_by: str = ""  # as a label, it is not lent to a row that has this column filled
    may_be_range: bool = False  # such as 600 to 1800 rpm
    is_list: bool = False  # as a label, its text may run on over several cells
    scales: Mapping[str, float] = field(default_factory=dict)  # factors under other headers

    @property
    def names(self) -> list[str]:
        others = HEADERS.get(self.entry or self.title, "")
        return [self.title, *filter(None, map(str.strip, others.split(",")))]


Columns = tuple[Column, ...]


@dataclass(frozen=True, eq=False)
class TableSpec:
    """A table stands under a row with its title, unless it is the one table of its sheet."""

    key: str
    columns: Columns
    needs: Sequence[Sequence[str]] = ()  # of each group of keys it must have one
    is_named: bool = False  # its title goes on with a name, as in "Outline key"
    tells_kind: bool = False  # its title alone says what kind of sheet this is
    open_columns: bool = False  # any other header names a column of factors
    takes_labels: Sequence[str] | None = None  # the keys that labels stand in for; None for all
    may_be_labels: bool = False  # if it is missing, labels that give what it needs are its one row

    @cached_property
    def titles(self) -> dict[str, str]:
        """Each title that it may have, with the Type that this implies. A main table has none."""
        own = {
            "": TITLES.get(self.key, self.key if self.is_named or self.tells_kind else "")
        } | TYPED_TITLES.get(self.key, {})
        return {
            title.strip().lower(): kind
            for kind, listed in own.items()
            for title in listed.split(",")
            if title
        }

    @property
    def title(self) -> str:
        return self.key.capitalize()


@dataclass(frozen=True, eq=False)
class SheetSpec:
    """`main` is an untitled table, which `recognises` tells by the keys of its header."""

    name: str
    labels: Columns
    tables: Sequence[TableSpec] = ()
    main: TableSpec | None = None
    recognises: Callable[[Set[str]], bool] = lambda keys: False
    required: Sequence[Sequence[str]] = ()  # of each group of tables it must have one
    one_to_a_row: bool = False  # so it may also have one to a column, or one alone as labels
    others: Columns = ()  # inputs of another kind, which `recognises` is told of too

    def table(self, key: str) -> TableSpec:
        return next(each for each in (*self.tables, self.main) if each and each.key == key)


OPEN = "open:"  # starts the key of a column that the user named
RESULTS_TITLE = "torsion-xl results"
LIVE_TITLE = "torsion-xl live results"
RECORD = "torsion-xl record"
OUT_OF_DATE = "OUT OF DATE"
HELPER = "torsion-xl: "  # starts the text in a hidden cell that our other formulas refer to
LIVE_LINES = {  # the captions of a live block, and what DESIGN_RESULT is asked beside each
    "Overall result": "verdict",
    "Greatest utilisation": "utilisation",
    "What governs": "governs",
    "Chosen": "chosen",
}
CHECKS_HEADER = ("Check", "Case", "Demand", "Limit", "Unit", "Utilisation", "Result")

TITLE_BLOCK = (
    Column("project", "Project"),
    Column("job", "Job"),
    Column("title", "Title"),
    Column("prepared_by", "Prepared by"),
    Column("checked_by", "Checked by"),
    Column("revision", "Revision"),
    Column("date", "Date"),
    Column("firm", "Firm"),
)
IGNORE = Column("ignore", "Ignore")
