"""The JSON of dictionaries and their links."""

from typing import Literal

from ninja import Field, Schema

from lextypedb.reference.browse.schemas import LinkOut, WordClassOut
from lextypedb.web.schemas import ListOf


class DictionaryOut(Schema):
    name: str
    title: str
    language: str
    licence: str
    credit: str
    format: str
    threshold: float
    words: int


class CreditOut(Schema):
    name: str
    licence: str
    credit: str


class LinksOut(ListOf[LinkOut]):
    credits: list[CreditOut]


class SiteDictionaryOut(DictionaryOut):
    grammars: list[str]


class ShareOut(Schema):
    name: str
    words: int
    shared: int
    coverage: float
    mapped: list[str]


class CoverageOut(DictionaryOut):
    of_grammar: ShareOut
    of_dictionary: ShareOut


class OverviewOut(CoverageOut):
    parts_of_speech: list[ShareOut]
    types: list[ShareOut]


class TranslationOut(Schema):
    dictionary: str
    pos: str
    share: float
    types: list[str]
    sureness: str
    inflection: str


class TranslationsOut(Schema):
    translations: list[TranslationOut]
    credits: list[CreditOut]


class PartOfSpeechOut(TranslationsOut):
    dictionary: str
    pos: str
    description: str
    words: int
    links: list[LinkOut]


class TaggedSentenceOut(Schema):
    profile: str
    item: int
    text: str
    start: int
    end: int


class TagCountOut(Schema):
    pos: str
    tokens: int
    sentences: list[TaggedSentenceOut]


class RunnerUpOut(Schema):
    pos: str
    words: int
    tokens: int


class LinkEvidenceOut(Schema):
    likeliest: str
    ground: str
    runner_up: RunnerUpOut | None
    tagger: str
    tokens: int
    split: int
    tags: list[TagCountOut]


class LinkDetailOut(ListOf[str]):
    link: LinkOut
    evidence: LinkEvidenceOut
    revision: int
    credits: list[CreditOut]


class VerdictIn(Schema):
    decision: Literal["confirmed", "rejected", ""]
    note: str = ""
    base_revision: int | None = Field(None, ge=0, lt=2**31)


class ListingOut(WordClassOut):
    agrees_with: list[str]
    sureness: dict[str, str]


class GrammarUseOut(Schema):
    name: str
    entries: list[str]
    tokens: int
    agrees: list[str]
    disagrees: list[str]
    sureness: dict[str, str]


class WordReportOut(Schema):
    query: str
    word: str
    match: str
    types: list[GrammarUseOut]
    dictionaries: list[ListingOut]
    rules: list[str]


class WordsIn(Schema):
    words: list[str]


class ReasonOut(Schema):
    kind: str
    value: str
    dictionary: str
    of_type: int
    words: int


class SimilarEntryOut(Schema):
    name: str
    word: str


class SuggestedTypeOut(Schema):
    type: str
    score: float
    reasons: list[ReasonOut]
    similar: list[SimilarEntryOut]
    tdl: str
    links: list[LinkOut]


class SuggestionsOut(Schema):
    word: str
    existing: list[str]
    dictionaries: list[WordClassOut]
    candidates: list[SuggestedTypeOut]
    spelling_of: list[SimilarEntryOut]


class MissingWordOut(Schema):
    word: str
    pos: list[str]
    readings: list[str]
    gloss: str


class MissingWordsOut(ListOf[MissingWordOut]):
    credits: list[CreditOut]


class DisagreementOut(Schema):
    entry: str
    word: str
    type: str
    tokens: int
    found: dict[str, list[str]]
    expected: dict[str, list[str]]
    other_use: bool
    alike: int


class DisagreementsOut(ListOf[DisagreementOut]):
    credits: list[CreditOut]
