"""The JSON of grammars, names and words."""

from datetime import datetime
from typing import Literal

from ninja import Schema

from lextypedb.reference.descriptions.schemas import ClauseOut, FrameOut, ProductionOut
from lextypes.models import Snapshot


class LinkOut(Schema):
    type: str
    dictionary: str
    pos: str
    dice: float
    shared: int
    proposed: bool
    status: str
    note: str
    type_coverage: float
    pos_coverage: float
    pooled: bool
    words: list[str]
    sureness: str
    ground: str
    cited: int
    tokens: int
    type_tokens: int


class WordClassOut(Schema):
    dictionary: str
    pos: str
    word: str
    readings: list[str]
    gloss: str
    credit: str
    licence: str


class Counts(Schema):
    types: int
    lexical_types: int
    entries: int
    rules: int
    lexical_rules: int
    sentences: int
    tokens: int
    unresolved_tokens: int


class GrammarOut(Schema):
    name: str
    title: str
    version: str
    language: str
    private: bool
    snapshot: int
    commit: str
    created: datetime
    entry_point: str
    counts: Counts

    @classmethod
    def of(cls, snapshot: Snapshot, private: bool) -> dict[str, object]:
        same = ("title", "version", "language", "commit", "created", "entry_point", "counts")
        own = {"name": snapshot.grammar_id, "private": private, "snapshot": snapshot.number}
        return own | {field: getattr(snapshot, field) for field in same}


class ProblemOut(Schema):
    file: str
    line: int
    column: int
    message: str
    action: str
    code: str
    severity: str
    name: str


class FileOut(Schema):
    path: str
    lines: int
    encoding: str
    text: str | None = None


class ListedOut(Schema):
    name: str
    kind: str
    supertypes: list[str]
    names: dict[str, str]
    summary: str
    tokens: int
    sentences: int


class ListedType(ListedOut):
    is_lexical: bool
    entries: int
    words: list[str]
    head: str
    valency: str
    content: str


class ListedRule(ListedOut):
    status: str
    arity: int | None
    head_daughter: int | None


class FormOut(Schema):
    form: str
    tokens: int


class ListedEntryOut(Schema):
    name: str
    word: str
    type: str
    predicate: str
    generic: bool
    tokens: int
    sentences: int
    forms: list[FormOut]


class StatementOut(Schema):
    file: str
    line: int
    text: str
    comment: str
    is_addendum: bool
    error: str


class WrittenExampleOut(Schema):
    text: str
    judgement: Literal["good", "bad", "marginal"]
    gloss: str
    translation: str


class SubjectTodo(Schema):
    text: str
    open: bool
    state: str
    assignee: str


class SubjectOut(Schema):
    name: str
    kind: str
    supertypes: list[str]
    tdl: list[StatementOut]
    tokens: int
    sentences: int
    docstring: str
    names: dict[str, str]
    definition: str
    criteria: str
    literature: str
    examples: list[WrittenExampleOut]
    todos: list[SubjectTodo]
    revision: int


class ConfusableOut(Schema):
    type: str
    words: list[str]
    contested: int
    decisions: int
    note: str = ""


class MemberOut(Schema):
    kind: str
    name: str
    tokens: int
    sentences: int


class TypeOut(SubjectOut):
    is_lexical: bool
    entries: int
    words: list[str]
    head: str
    valency: str
    content: str
    subtypes: list[str]
    confusable: list[ConfusableOut]
    links: list[LinkOut]
    description: str
    clauses: list[ClauseOut]
    frame: FrameOut | None


class RuleOut(SubjectOut):
    description: str
    clauses: list[ClauseOut]
    production: ProductionOut | None
    status: str
    arity: int | None
    head_daughter: int | None


class InflectionOut(FormOut):
    rules: list[str]
    made: bool


class EntryOut(SubjectOut):
    word: str
    predicate: str
    generic: bool
    forms: list[InflectionOut]


class Highlight(Schema):
    start: int
    end: int


class ExampleOut(Schema):
    profile: str
    id: int
    text: str
    translation: str
    spans: list[Highlight]
    unverified: bool
    wellformed: bool


class ReadingEntry(Schema):
    name: str
    word: str
    predicate: str
    tokens: int


class ReadingOut(Schema):
    name: str
    entries: int
    tokens: int
    members: list[ReadingEntry]
    names: dict[str, str]
    definition: str
    derived: str
    criteria: str
    head: str
    valency: str
    examples: list[WrittenExampleOut]
    sentences: list[ExampleOut]


class ContrastOut(Schema):
    types: list[str]
    text: str


class LookupChange(Schema):
    name: str
    action: str
    word: str
    supertypes: list[str]


class FormAnalysisOut(Schema):
    entry: str
    type: str
    rules: list[str]
    word: str
    form: str


class PhraseWordOut(Schema):
    form: str
    analyses: list[FormAnalysisOut]
    selects: bool


class LookupOut(Schema):
    word: str
    types: list[ReadingOut]
    as_form: list[ReadingOut]
    contrasts: list[ContrastOut]
    unresolved: list[ReadingEntry]
    near: list[str]
    analyses: list[FormAnalysisOut]
    phrase: list[PhraseWordOut]
    selecting: list[ReadingOut]
    unchecked: list[str]
    all_stems_tried: bool
    inflects: bool
    dictionaries: list[WordClassOut]
    pending: list[LookupChange]
