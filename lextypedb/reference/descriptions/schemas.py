"""The JSON of a derived description."""

from ninja import Schema


class ArgumentOut(Schema):
    category: str
    optional: bool
    details: list[str]


class FrameOut(Schema):
    category: str
    subject: list[ArgumentOut]
    specifier: list[ArgumentOut]
    complements: list[ArgumentOut]
    modifies: list[ArgumentOut]
    text: str


class ProductionOut(Schema):
    mother: str
    daughters: list[str]
    head: int | None
    text: str


class ClauseOut(Schema):
    topic: str
    text: str
    path: str
