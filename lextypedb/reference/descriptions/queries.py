"""A lexical type or a rule in words that the product derived, in the reader's language."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from lextypedb.reference.descriptions.index import stored
from lextypes.catalogue import catalogue_of
from lextypes.descriptions.frames import Description, Frame, Production
from lextypes.models import Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.structures.nodes import Path
from lextypes.translating import translated

_BRIEF_TOPICS = ("category", "valency", "modification", "semantics")


@dataclass(frozen=True, slots=True)
class Sentence:
    topic: str
    """`category`, `valency`, `modification`, `semantics`, `contrast` or `treebank`."""
    text: str
    """Names and values stand between backticks."""
    path: Path
    """Where the structure says so. Empty for what the treebank shows."""


@dataclass(frozen=True, slots=True, repr=False)
class Derived:
    kind: str
    name: str
    sentences: tuple[Sentence, ...]
    frame: Frame
    production: Production | None

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Derived {self.name}: {self.line}>"

    @property
    def line(self) -> str:
        """`V: NP ⟨NP, (PP[to])⟩` for a type, `VP → V[head] NP` for a rule."""
        return str(self.production or self.frame)

    @property
    def text(self) -> str:
        return _joined(each.text for each in self.sentences)

    @property
    def summary(self) -> str:
        """Its case or form and what it combines with, as plain text; failing that, what it is."""
        marks = [each for each in self.sentences[1:] if each.topic == "category"]
        combining = [each for each in self.sentences if each.topic in ("valency", "modification")]
        shown = marks + combining or self.sentences[:1]
        return _joined(each.text for each in shown).replace("`", "")


def description_of(
    snapshot: Snapshot, name: str, kind: str = Kind.TYPE, brief: bool = False
) -> Derived | None:
    """None for a name that is neither a lexical type nor a rule.

    A `brief` one leaves out the confusable types and the treebank. It never waits for the index:
    without it, the first call in a process expands the grammar's rules.
    """
    catalogue = catalogue_of(snapshot)
    is_rule = kind == Kind.RULE and catalogue.has_instance(Kind.RULE, name)
    if not is_rule and not (kind == Kind.TYPE and name in catalogue.lexical_types):
        return None
    return _translated(snapshot, (str(kind), name, brief, get_language()))


def summary_of(snapshot: Snapshot, name: str, kind: str = Kind.TYPE) -> str:
    """One plain line to stand in for a definition, marked as derived. Empty if there is none."""
    found = description_of(snapshot, name, kind, brief=True)
    return _("Derived: %(summary)s") % {"summary": found.summary} if found else ""


def line_of(snapshot: Snapshot, name: str, kind: str = Kind.TYPE) -> str:
    """The frame alone, marked as derived, for a row of a list."""
    found = description_of(snapshot, name, kind, brief=True)
    return _("Derived: %(summary)s") % {"summary": found.line} if found and found.line else ""


@per_snapshot_and_key(keep=8, keys=4096)
def _translated(snapshot: Snapshot, key: tuple[str, str, bool, str | None]) -> Derived:
    kind, name, brief, _language = key
    found = _description(snapshot, kind, name, brief)
    sentences = (
        Sentence(each.topic, _capitalised(translated(each.text)), each.path)
        for each in found.clauses
        if not brief or each.topic in _BRIEF_TOPICS
    )
    return Derived(kind, name, tuple(sentences), found.frame, found.production)


def _description(snapshot: Snapshot, kind: str, name: str, brief: bool) -> Description:
    if found := stored(snapshot, kind, name):
        return found
    # This loads the TDL parser and NumPy, which a command that has the index need not wait for.
    from lextypedb.reference.descriptions.deriving import derive

    return derive(snapshot, kind, name, brief)


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def _joined(sentences: Iterable[str]) -> str:
    """Japanese has no space between sentences."""
    return "".join(each if each.endswith("。") else f"{each} " for each in sentences).rstrip()
