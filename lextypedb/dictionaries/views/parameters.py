"""What these pages and routes take from a request."""

from django.http import HttpRequest

from crosslinks.models import Dictionary, PartOfSpeech
from crosslinks.queries.dictionaries import find_dictionary, find_pos
from crosslinks.verdicts import LinkKey
from lextypedb.runtime.scope import Scope
from lextypedb.web.query_limit import checked_length
from lextypes.spelling import fold_name


def checked_word(word: str) -> str:
    return checked_length(word).strip()


def is_set(request: HttpRequest, flag: str) -> bool:
    return request.GET.get(flag) in ("1", "true")


def link_key(type_name: str, dictionary: str, pos: str) -> LinkKey:
    return LinkKey(fold_name(type_name.strip()), dictionary.lower(), pos)


def chosen_dictionary(scope: Scope, name: str) -> Dictionary | None:
    """The one that is named, or else the grammar's first, if it has any."""
    if name:
        return find_dictionary(name, scope.snapshot)
    return next(iter(Dictionary.objects.of_language(scope.snapshot)), None)


def named_pos(scope: Scope, dictionary: str, pos: str) -> PartOfSpeech:
    return find_pos(find_dictionary(dictionary, scope.snapshot), pos)
