"""Add, replace and remove dictionaries. Callers take turns; readers and imports go on meanwhile."""

import dataclasses
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path

from django.db import transaction

from crosslinks.kana import is_kana, reading_key
from crosslinks.linking import link_dictionary
from crosslinks.models import (
    DEFAULT_THRESHOLD,
    Dictionary,
    Headword,
    PackedWords,
    PartOfSpeech,
    ReadingProblem,
)
from crosslinks.queries.dictionaries import find_dictionary
from crosslinks.readers.formats import read_dictionary
from crosslinks.readers.installed import KNOWN, find_installed, provenance_at
from crosslinks.readers.records import (
    DictionaryContent,
    DictionaryError,
    Lexeme,
    Provenance,
    ReadOptions,
)
from lextypes.bulk import Row, insert_rows
from lextypes.discovery.languages import language_tag
from lextypes.file_names import storable
from lextypes.spelling import fold_word

_DELETED_AT_ONCE = 20_000


@dataclasses.dataclass(frozen=True)
class DictionaryRequest:
    name: str
    path: Path | None = None
    """None for a well-known dictionary that is installed."""
    options: ReadOptions = dataclasses.field(default_factory=ReadOptions)
    provenance: Provenance = dataclasses.field(default_factory=Provenance)
    """What the user says, which counts before what the files do."""
    threshold: float | None = None
    """None keeps that of the dictionary which is replaced."""


def add_dictionary(
    request: DictionaryRequest, announce: Callable[[str], None] = lambda step: None
) -> Dictionary:
    """Read, store and link a dictionary, and only then put it in the place of its namesake."""
    name = request.name.lower()
    if not re.fullmatch(r"\w[\w.+-]{0,63}", name):
        raise DictionaryError(
            f"{request.name!r} cannot name a dictionary: use up to 64 letters, digits and . + - _"
        )
    if request.provenance.language and not language_tag(request.provenance.language):
        raise DictionaryError("--language takes an ISO 639 code, such as ja or jpn.")
    path = (request.path or find_installed(name)).absolute()
    announce(f"Reading {path}")
    language = language_tag(request.provenance.language)
    content = read_dictionary(path, dataclasses.replace(request.options, language=language))
    previous = Dictionary.objects.published().filter(name=name).first()
    provenance = _provenance(request, path, content, previous)
    threshold = previous.threshold if previous else DEFAULT_THRESHOLD

    _delete_unpublished()
    announce("Storing its words")
    dictionary = Dictionary.objects.create(
        name=name,
        source=storable(path),
        format=content.format,
        title=provenance.title or name,
        language=language_tag(provenance.language),
        licence=provenance.licence,
        credit=provenance.credit,
        threshold=threshold if request.threshold is None else request.threshold,
        words=len({lexeme.word for lexeme in content.lexemes}),
        notes=storable("\n".join(" ".join(note.split()) for note in content.notes)),
    )
    _store_content(dictionary, content)
    announce("Linking it to the grammars")
    link_dictionary(dictionary)
    with transaction.atomic():
        Dictionary.objects.filter(name=name).update(is_published=False)
        dictionary.is_published = True
        dictionary.save(update_fields=["is_published"])
    # For a snapshot that was published meanwhile.
    link_dictionary(dictionary)
    _delete_unpublished()
    return dictionary


def remove_dictionary(name: str) -> None:
    Dictionary.objects.filter(pk=find_dictionary(name).pk).update(is_published=False)
    _delete_unpublished()


def set_threshold(name: str, threshold: float) -> None:
    """Links are stored whatever their Dice coefficient, so this takes effect at once."""
    Dictionary.objects.filter(pk=find_dictionary(name).pk).update(threshold=threshold)


def _provenance(
    request: DictionaryRequest, path: Path, content: DictionaryContent, previous: Dictionary | None
) -> Provenance:
    provenance = request.provenance
    if previous and previous.source == storable(path):
        provenance = provenance.filled_from(_kept(previous, content))
    provenance = provenance.filled_from(content.provenance).filled_from(provenance_at(path))
    known = KNOWN.get(request.name.lower())
    if known and content.format != "table":
        return provenance.filled_from(known.provenance)
    return provenance


def _kept(previous: Dictionary, content: DictionaryContent) -> Provenance:
    """What was said of a dictionary before, unless it came from another lexicon in its files."""
    kept = {}
    for field in dataclasses.fields(Provenance):
        others = {getattr(other, field.name) for other in content.passed_over}
        if field.name == "language":
            others = set(map(language_tag, others))
        if getattr(previous, field.name) not in others:
            kept[field.name] = getattr(previous, field.name)
    return Provenance(**kept)


def _store_content(dictionary: Dictionary, content: DictionaryContent) -> None:
    # In the order of the index on words, which then grows at its end.
    lexemes = sorted(content.lexemes, key=lambda lexeme: lexeme.word)
    words: dict[str, list[str]] = defaultdict(list)
    for lexeme in lexemes:
        if words[lexeme.pos][-1:] != [lexeme.word]:
            words[lexeme.pos].append(lexeme.word)
    parts = PartOfSpeech.objects.bulk_create(
        PartOfSpeech(
            dictionary=dictionary,
            name=name,
            description=content.descriptions.get(name, ""),
            words=len(words[name]),
        )
        for name in sorted(words)
    )
    packs = ((pos.pk, PackedWords.pack(words[pos.name])) for pos in parts)
    insert_rows(PackedWords, ("pos", "data"), packs)
    insert_rows(
        Headword,
        ("pos", "word", "key", "reading", "reading_key", "gloss", "frequency", "lemma", "traits"),
        _headwords(lexemes, {pos.name: pos.pk for pos in parts}),
    )
    insert_rows(
        ReadingProblem,
        ("dictionary", "severity", "file", "line", "message", "action", "excerpt"),
        (
            (dictionary.pk, p.severity, storable(p.file), p.line, p.message, p.action, p.excerpt)
            for p in content.problems
        ),
    )


def _headwords(lexemes: Iterable[Lexeme], pos_ids: Mapping[str, int]) -> Iterator[Row]:
    for lexeme in lexemes:
        key = fold_word(lexeme.word)
        spoken = reading_key(lexeme.reading or (key if is_kana(key) else ""))
        yield (
            *(pos_ids[lexeme.pos], lexeme.word, key, lexeme.reading, spoken, lexeme.gloss),
            *(lexeme.frequency or 0, lexeme.lemma, "\n".join(lexeme.traits)),
        )


def _delete_unpublished() -> None:
    """Clear away replaced dictionaries, and what an interrupted `add` left, in short steps."""
    for dictionary in Dictionary.objects.filter(is_published=False):
        headwords = Headword.objects.filter(pos__dictionary=dictionary).values("pk")
        while Headword.objects.filter(pk__in=headwords[:_DELETED_AT_ONCE]).delete()[0]:
            pass
        dictionary.delete()
