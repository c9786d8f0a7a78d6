"""Which lexical types a word can have."""

from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING

from lextypedb.library.display import code_html, some_of, table_html
from lextypedb.library.entry import Entry
from lextypedb.library.inflection import Inflection
from lextypedb.library.sentence import Sentence, sentences_for
from lextypedb.library.source import Source
from lextypedb.library.type import Type

if TYPE_CHECKING:
    from lextypedb.reference.browse.readings import Reading


@dataclass(frozen=True, repr=False)
class WordType:
    """One lexical type that a word can have."""

    type: Type
    entries: list[Entry]
    """The word's own, the commonest first."""
    tokens: int
    """Of these entries; of this form alone where the word was found as a form."""
    examples: list[Sentence]
    """The best few. Each entry's `examples()` has them all."""

    @property
    def name(self) -> str:
        return self.type.name

    def __repr__(self) -> str:
        return f"<WordType {self.name}: {self.tokens:,} token{'s' * (self.tokens != 1)}>"


@dataclass(frozen=True, repr=False)
class Lookup:
    word: str
    types: list[WordType]
    """With an entry spelled so: the exact spelling first, and then the commonest."""
    as_form: list[WordType]
    """With an entry that the treebank shows in this form, or that the rules put into it."""
    near: list[str]
    """Words of the lexicon that are like it."""
    analyses: list[Inflection]
    """The ways in which the grammar makes this form; or for a phrase, each of its words."""

    def __repr__(self) -> str:
        names = list(dict.fromkeys(each.name for each in (*self.types, *self.as_form)))
        return f"<Lookup {self.word!r}: {some_of(names) or 'no types'}>"

    def _repr_html_(self) -> str:
        rows = [
            (
                code_html(each.name),
                escape(some_of(list(dict.fromkeys(entry.word for entry in each.entries)))),
                f"{each.tokens:,}",
                "".join(example._text_html() for example in each.examples[:1]),
            )
            for each in (*self.types, *self.as_form)
        ]
        if rows:
            return table_html(("Type", "Word", "Tokens", "Example"), rows)
        forms = " + ".join(dict.fromkeys(each.form for each in self.analyses))
        near = f" Words like it: {some_of(self.near)}." * bool(self.near)
        return f"<p>{escape(forms or f'The lexicon lacks {self.word}.{near}')}</p>"


def look_up(source: Source, word: str) -> Lookup:
    from lextypedb.reference.browse import lookup

    with source.reading() as scope:
        found = lookup.look_up(scope, word)
        types, as_form = _word_types(source, found.types), _word_types(source, found.as_form)
        names = list(dict.fromkeys(each.entry for each in found.analyses))
        entries = {entry.name: entry for entry in Entry._in_order(source, names)}
    analyses = [Inflection(each.form, entries[each.entry], each.rules) for each in found.analyses]
    return Lookup(found.word, types, as_form, found.near, analyses)


def _word_types(source: Source, readings: list["Reading"]) -> list[WordType]:
    """With one query each for all the types, all the entries and all the sentences."""
    types = Type._in_order(source, [each.name for each in readings])
    names = [member.name for each in readings for member in each.members]
    entries = {entry.name: entry for entry in Entry._in_order(source, names)}
    sentences = iter(sentences_for(source, [one for each in readings for one in each.sentences]))
    return [
        WordType(
            type_,
            [entries[member.name] for member in each.members],
            each.tokens,
            [next(sentences) for _ in each.sentences],
        )
        for type_, each in zip(types, readings, strict=True)
    ]
