"""Dictionaries and their parts of speech, by name."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from crosslinks.models import Dictionary, PartOfSpeech, share_language
from lextypes.errors import NotFoundError
from lextypes.models import Grammar, Snapshot


def all_dictionaries() -> list[Dictionary]:
    return sorted(Dictionary.objects.published(), key=lambda dictionary: dictionary.name)


def find_dictionary(name: str, snapshot: Snapshot | None = None) -> Dictionary:
    """The dictionary of that name, which must be of the grammar's language if one is given."""
    choices = Dictionary.objects.of_language(snapshot) if snapshot else all_dictionaries()
    if found := next((choice for choice in choices if choice.name == name.lower()), None):
        return found
    advice = (
        _("The dictionaries are: %(names)s.") % {"names": ", ".join(d.name for d in choices)}
        if choices
        else _("Add one with: lextypedb dictionary add NAME PATH")
    )
    raise NotFoundError(
        _("There is no dictionary “%(name)s” here.") % {"name": name} + f" {advice}"
    )


def linked_grammars(dictionary: Dictionary, grammars: Iterable[Grammar]) -> list[str]:
    """The names of those among the grammars that go with the dictionary."""
    return [
        grammar.name
        for grammar in grammars
        if grammar.current and share_language(dictionary.language, grammar.current.language)
    ]


def parts_of_speech(dictionary: Dictionary) -> list[PartOfSpeech]:
    return sorted(dictionary.parts.all(), key=lambda pos: pos.name)


def find_pos(dictionary: Dictionary, name: str) -> PartOfSpeech:
    if found := dictionary.parts.filter(name=name).first():
        return found
    raise NotFoundError(
        _("%(dictionary)s has no part of speech “%(name)s”.")
        % {"dictionary": dictionary.name, "name": name}
    )
