"""The JSON of the worklist."""

from ninja import Schema

from lextypedb.web.schemas import ListOf


class KnownEntryOut(Schema):
    name: str
    word: str
    type: str


class ScoredTypeOut(Schema):
    type: str
    score: float


class OccurrenceOut(Schema):
    text: str
    start: int
    end: int
    profile: str
    item: int


class WorkItemOut(Schema):
    word: str
    kind: str
    count: int
    type: str
    beside: list[KnownEntryOut]
    types: list[ScoredTypeOut]
    pos: list[str]
    readings: list[str]
    gloss: str
    forms: list[str]
    sentences: list[OccurrenceOut]
    entries: list[str]


class TextCoverageOut(Schema):
    tokens: int
    covered_tokens: int
    sentences: int
    covered_sentences: int
    tagger: str
    inflects: bool


class WorklistOut(ListOf[WorkItemOut]):
    coverage: TextCoverageOut | None


class TextIn(Schema):
    text: str
