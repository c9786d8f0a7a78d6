"""What the box offers while somebody types. It needs no index."""

from collections.abc import Sequence
from itertools import chain, zip_longest

from django.db.models import Min, Sum
from django.db.models.functions import Length

from lexicon.models import Entry
from lextypedb.runtime.scope import Scope
from lextypedb.site.search import vocabulary
from lextypedb.site.search.results import Match, checked_query
from lextypedb.site.search.vocabulary import PREDICATE, WORD, Found
from lextypedb.web.scope import WebScope
from lextypedb.writing.topics.membership import is_live
from lextypedb.writing.topics.topic import TOPIC, all_topics
from lextypes.models import Kind
from lextypes.spelling import fold_word

SUGGESTED = 10


def suggest(scopes: Sequence[WebScope], typed: str) -> list[Match]:
    typed = checked_query(typed)
    each = [[Match(s, f.kind, f.name) for f in _suggest(s, typed)] for s in scopes if typed]
    return list(filter(None, chain.from_iterable(zip_longest(*each))))[:SUGGESTED]


def _suggest(scope: Scope, typed: str) -> list[Found]:
    """Returns exact matches, then the best of each kind, then the second best, up to ten."""
    start = fold_word(typed)
    exact = vocabulary.exact_words(scope, typed) + vocabulary.exact_names(scope, typed)
    exact = exact or vocabulary.inflected_words(scope, typed)
    kinds = [
        _words(scope, start),
        _topics(scope, start),
        vocabulary.types_titled(scope, typed)[:SUGGESTED],
        vocabulary.names_containing(scope, typed)[:SUGGESTED],
    ]
    if "_" in start or "-" in start:
        kinds.append(_starting(scope, "predicate", start.removesuffix("_rel"), PREDICATE))
        kinds.append(_starting(scope, "name", start, Kind.ENTRY.value))
    in_turn = filter(None, chain.from_iterable(zip_longest(*kinds)))
    chosen = list(dict.fromkeys(chain(exact, in_turn)))[:SUGGESTED]
    return [each for each in dict.fromkeys(chain(exact, *kinds)) if each in chosen]


def _words(scope: Scope, start: str) -> list[Found]:
    entries = Entry.objects.within(scope.snapshot).filter(key__startswith=start)
    words = entries.exclude(key=start).values("key").annotate(n=Sum("tokens"), shown=Min("word"))
    commonest = words.order_by("-n", Length("key"), "key")[:SUGGESTED]
    return [Found(WORD, row["shown"]) for row in commonest]


def _starting(scope: Scope, column: str, start: str, kind: str) -> list[Found]:
    if not start:
        return []
    entries = Entry.objects.within(scope.snapshot).filter(**{f"{column}__startswith": start})
    names = entries.order_by(column).values_list(column, flat=True).distinct()
    return [Found(kind, name) for name in names[:SUGGESTED]]


def _topics(scope: Scope, part: str) -> list[Found]:
    return [
        Found(TOPIC, topic.name)
        for topic in all_topics(scope.name)
        if len(part) > 1
        and part in fold_word(f"{topic.name} {topic.fields.title}")
        and is_live(scope.snapshot, topic)
    ]
