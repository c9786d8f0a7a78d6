"""The JSON of dictionaries and their links."""

from ninja import Schema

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


class LinksOut(ListOf[LinkOut]):
    credits: list[CreditOut]


class WordClassOut(Schema):
    dictionary: str
    pos: str
    word: str
    readings: list[str]
    gloss: str
    credit: str
    licence: str
