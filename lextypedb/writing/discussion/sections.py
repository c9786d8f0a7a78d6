"""What the discussion, backlinks and comments of a page show. Its JSON has the same."""

from dataclasses import dataclass

from lextypedb.reference.browse.notes import notes_on
from lextypedb.reference.history.sources import Source, sources_of
from lextypedb.runtime.scope import Scope
from lextypedb.web.scope import WebScope
from lextypedb.writing.discussion.pinned import PinnedSentence, pinned_sentences
from lextypes.models import Kind
from wiki.backlinks import backlinks
from wiki.comments import Comment, comments_in
from wiki.discussion import Discussion, overlay
from wiki.pins import pins_in
from wiki.subjects import Subject, target_of


@dataclass(frozen=True, slots=True)
class DiscussionSection:
    discussion: Discussion
    pinned: list[PinnedSentence]


def discussion_section(scope: Scope, subject: Subject) -> DiscussionSection:
    notes = notes_on(scope, subject)
    return DiscussionSection(
        overlay(subject, notes), pinned_sentences(scope, subject, pins_in(notes))
    )


def backlinks_to(scope: WebScope, subject: Subject) -> list[Source]:
    target = target_of(subject)
    bare = subject.kind == Kind.TYPE or subject.name not in scope.catalogue.parents
    return sources_of(scope, backlinks(scope, target, bare), apart_from=target)


def comments_on(scope: Scope, subject: Subject) -> list[Comment]:
    return comments_in(notes_on(scope, subject))
