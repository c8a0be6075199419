"""How a kind of sheet describes its tables, columns and labels to the reader.

All that the reader knows of engineering comes to it through these specs.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from enum import Enum
from functools import cache, cached_property
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

from ..data.vocabulary import HEADERS, TITLES, TYPED_TITLES
from ..units.unit import Unit
from .words import match_word, value_in_prose, word_within

if TYPE_CHECKING:
    from .ledger import Ledger
    from .remarks import Rule
    from .rows import Design, Rows


class Twice(Enum):
    """What is done where an input is given twice, and the two do not agree."""

    ASK = "ask"
    WORSE = "worse"  # two senses, such as rated and peak, are checked at the worse
    BOTH_KINDS = "both kinds"  # two kinds, such as an angle and an angle per length, both apply
    SUM = "sum"  # the second is proposed as an addition to the first
    KEEP = "keep"  # each is an input of its own, which the kind of sheet takes up


@dataclass(frozen=True)
class Behaviour:
    """What several inputs have in common, such as all limits or all sizes of a section."""

    idle: str = "rated"  # the senses of the qualifiers that leave its meaning as it is
    subjects: str = "own"  # whose it may be
    needs_known_subject: bool = False  # with an unknown one it is asked about, and not proposed
    twice: Twice = Twice.ASK
    mounts_up: bool = False  # two of them may add or multiply, so equal ones need not be one
    worse: int = 0  # 1 if a greater value is worse, and -1 if a smaller one is
    power: float = inf  # a utilisation changes at most with this power of it

    @property
    def is_load(self) -> bool:
        """A load or a factor on one: a utilisation grows in proportion to it."""
        return self.worse > 0 and self.power == 1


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
    behaviour: Behaviour = Behaviour()
    also_idle: str = ""  # senses that are idle for this input, beside those of its behaviour
    meant_as: str = ""  # of a result: the input that a number typed for it most likely is
    # Whether it takes a header that matched another column, or none, by what stands around that.
    claims: Callable[[Candidate], bool] | None = None
    # Reads text that is no number, such as a material's name for its modulus.
    in_words: Callable[[str], tuple[float, Unit | None] | None] | None = None
    # Joins two cells that are halves of one text, or gives "" if they are not.
    joins: Callable[[object, object], str] | None = None
    # The number by which two of its texts are compared, as materials are by their yield.
    rank: Callable[[str], float] | None = None
    # What a row has for it where it is outranked, as the modulus of the row's own material.
    outranking_value: Callable[[Rows, int], float] | None = None
    # Patterns of prose that give this label, and the value for each, which may use their groups.
    phrases: Mapping[str, str] = field(default_factory=dict)
    cautious_words: tuple[str, ...] = ()  # the first is proposed, of several words in one cell
    given_by: tuple[str, ...] = ()  # the keys of the inputs and tables that make those needless
    only_helps: bool = False  # so prose is searched for it only if the sheet needs it to pass

    @property
    def names(self) -> list[str]:
        others = HEADERS.get(self.entry or self.title, "")
        return [self.title, *filter(None, map(str.strip, others.split(",")))]

    def word_in(self, text: str) -> str:
        """The one of its words that a longer text gives, or ""."""
        within = word_within(text, self.words, self.cautious_words)
        return within or (value_in_prose(text, self.phrases) if self.words else "")

    def holds(self, text: str) -> bool:
        """Whether the text is one of the values that we know for it."""
        if self.rank:
            return not text.isdigit() and self.rank(text) > 0
        return bool(self.words and match_word(text, self.words))


Columns = tuple[Column, ...]


@dataclass(frozen=True)
class Header:
    """A name that was typed, and the column that it means."""

    column: Column
    name: str
    unit: str = ""
    senses: frozenset[str] = frozenset()  # of its qualifiers
    subject: str = ""
    unknown: tuple[str, ...] = ()  # the words in it that we do not know
    symbols: tuple[str, ...] = ()
    is_proposed: bool = False
    is_answered: bool = False  # its meaning is from a Read as table
    others: tuple[str, ...] = ()  # the titles of what else it could mean
    place: str = ""  # of its cell, once it has been read
    typed: str = ""  # the whole text of that cell


class Candidate(NamedTuple):
    """A header that a column may claim, with what stands around it."""

    text: str
    header: Header | None  # what its name alone means
    keys: Sequence[str]  # of all the headers in its row, or of all the labels
    cells: Sequence[object]  # the first that are filled under it
    is_first: bool = False
    is_label: bool = False


@dataclass(frozen=True, eq=False)
class TableSpec:
    """A table is known by its title or by its headers, unless it is the one table of its sheet."""

    key: str
    columns: Columns
    needs: Sequence[Sequence[str]] = ()  # of each group of keys it must have one
    is_named: bool = False  # its title goes on with a name, as in "Outline key"
    tells_kind: bool = False  # it alone says what kind of sheet this is
    open_columns: bool = False  # any other header names a column of factors
    takes_labels: Sequence[str] | None = None  # the keys that labels stand in for; None for all
    may_be_labels: bool = False  # if it is missing, labels that give what it needs are its one row
    signs: Sequence[Sequence[str]] = ()  # with no title, it is known by one key of each group
    # The Type that a header and a unit imply, for a row that has none.
    type_of: Callable[[Header, Unit | None], str] | None = None
    # For a look-up table, which may have a sheet of its own: gives its values to a design's rows.
    lend: Callable[[Rows, Design], None] | None = None
    # Whether a text names one of the things that it would look up for a design.
    is_used_name: Callable[[str, Design], bool] | None = None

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


class Derivation(NamedTuple):
    """An input that follows from others by one step of arithmetic, which the report shows."""

    key: str
    sources: tuple[str, ...]
    work: Callable[..., Any]  # on numbers, arrays or Terms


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
    essentials: Sequence[Sequence[str]] = ()  # of each group of keys, a sheet is told it lacks one
    # These run in order on the labels and on each table, before what is given twice is settled.
    rules: Sequence[Callable[[Rows, Ledger], None]] = ()
    derivations: Sequence[Derivation] = ()
    steps: Sequence[Callable[[Design, Ledger], None]] = ()  # run in order, once all is read
    remark_rules: Sequence[Rule] = ()  # evidence that something unused is harmless

    def table(self, key: str) -> TableSpec:
        return next(each for each in (*self.tables, self.main) if each and each.key == key)


OPEN = "open:"  # starts the key of a column that the user named
AGAIN = "#"  # stands between the key of an input and a count, where it is given again
SAID = "said:"  # starts the key of a label that only prose gives, for `recognises`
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


@cache
def column_of(key: str, columns: Columns) -> Column | None:
    return next((column for column in columns if column.key == key), None)


def required_column(key: str, columns: Columns) -> Column:
    """For a key that the code itself names, and that must be among the columns."""
    column = column_of(key, columns)
    assert column, key
    return column
