"""Which lexical types a topic selects in a snapshot, and which topics a type belongs to."""

from collections.abc import Set

from django.utils.translation import gettext as _

from lexicon.models import Entry
from lextypedb.runtime.work_limit import check_work
from lextypedb.writing.topics.path_values import type_values
from lextypedb.writing.topics.remembered import remembered
from lextypedb.writing.topics.selection import Condition, Line, parse_selection
from lextypedb.writing.topics.topic import Topic, all_topics, load_topic
from lextypes.catalogue import catalogue_of
from lextypes.errors import NotFoundError
from lextypes.globs import matching_names
from lextypes.models import Snapshot
from lextypes.spelling import fold_word


@remembered
def members_of(snapshot: Snapshot, selection: str) -> dict[str, str]:
    """Each selected type, with the heading of the first line that selects it."""
    members: dict[str, str] = {}
    for line in parse_selection(selection):
        for name in sorted(selected_by(snapshot, line, catalogue_of(snapshot).lexical_types)):
            members.setdefault(name, line.heading)
    return members


def selected_by(snapshot: Snapshot, line: Line, among: Set[str]) -> Set[str]:
    for condition in sorted(line.conditions, key=lambda each: each.test == "value"):
        if condition.test == "value":
            values = type_values(snapshot, condition.path, among)
            among = {name for name in among if meets(snapshot, values.get(name, ""), condition)}
        else:
            among = among & _types_meeting(snapshot, condition)
    return among


def meets(snapshot: Snapshot, value: str, condition: Condition) -> bool:
    """Whether a value is one of those asked for, or below one. With `!=`, whether it is not."""
    check_work()
    return _is_among(snapshot, value, condition) != condition.negated


def _is_among(snapshot: Snapshot, value: str, condition: Condition) -> bool:
    if not value or value.startswith(('"', "^")):
        return any(value and matching_names(wanted, [value]) for wanted in condition.values)
    # A greatest lower bound that the grammar does not name is spelled `a & b`.
    below = _types_meeting(snapshot, condition)
    return any(part.strip() in below for part in value.split("&"))


def is_live(snapshot: Snapshot, topic: Topic) -> bool:
    """A starter that nobody has edited is shown only where it selects something."""
    if topic.is_starter:
        return bool(members_of(snapshot, topic.fields.selection))
    return bool(topic.fields.title)


def live_topics(snapshot: Snapshot) -> list[Topic]:
    return [topic for topic in all_topics(snapshot.grammar_id) if is_live(snapshot, topic)]


def find_topic(snapshot: Snapshot, name: str) -> Topic:
    topic = load_topic(snapshot.grammar_id, name)
    if not is_live(snapshot, topic):
        raise NotFoundError(
            _("%(grammar)s has no topic “%(name)s”. An editor can add it on the page of topics.")
            % {"grammar": snapshot.grammar_id, "name": name},
            near=[("topic", other.name) for other in live_topics(snapshot)],
        )
    return topic


def topics_with(snapshot: Snapshot, name: str) -> list[tuple[Topic, str]]:
    """The topics that select a lexical type, each with the heading that it has there."""
    found = []
    for topic in all_topics(snapshot.grammar_id):
        for line in parse_selection(topic.fields.selection):
            if selected_by(snapshot, line, {name}):
                found.append((topic, line.heading))
                break
    return found


@remembered
def _types_meeting(snapshot: Snapshot, condition: Condition) -> frozenset[str]:
    check_work()
    if condition.test == "words":
        keys = [fold_word(word) for word in condition.values]
        entries = Entry.objects.within(snapshot).filter(key__in=keys)
        return frozenset(entries.values_list("type", flat=True))
    catalogue = catalogue_of(snapshot)
    known = catalogue.parents.keys() | catalogue.children.keys()
    named = [name for value in condition.values for name in matching_names(value, known)]
    below: set[str] = set()
    for name in named:
        if name not in below:
            below |= {name} if condition.test == "name" else catalogue.descendants(name)
    return frozenset(below)
