"""Reviewers' verdicts on tokens. They are wiki documents, keyed by profile, item and span."""

from dataclasses import asdict, dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError
from wiki import store
from wiki.fields import BASIS
from wiki.models import Document

KIND = "token-verdict"
RIGHT, ERROR = "right", "error"


@dataclass(frozen=True, slots=True)
class GoldToken:
    profile: str
    id: int
    start: int
    end: int
    form: str
    entry: str
    type: str
    text: str
    """The whole sentence."""

    @property
    def address(self) -> str:
        """The token's key. It has the form, as pieces of a hyphenated word may share a span."""
        return f"{self.profile} {self.id} {self.start}-{self.end} {self.form}"

    def has_choice_of(self, other: "GoldToken") -> bool:
        """Whether entry or type is the same, since either may have been renamed."""
        return self.entry == other.entry or self.type == other.type


@dataclass(frozen=True, slots=True)
class TokenVerdict:
    token: GoldToken
    """As it was when it was judged."""
    verdict: str
    """Empty once it is withdrawn."""
    note: str
    author: str
    changed: datetime | None
    revision: int


@dataclass(frozen=True, slots=True)
class Judgement:
    """What a reviewer sends."""

    profile: str
    id: int
    start: int
    end: int
    type: str
    """The one that the reviewer saw, or empty for whichever the token has."""
    verdict: str
    note: str
    base_revision: int | None
    form: str = ""
    """Tells apart tokens that share their characters; empty for the first of them."""

    def is_about(self, token: GoldToken) -> bool:
        place = (token.profile, token.id, token.start, token.end)
        return (
            place == (self.profile, self.id, self.start, self.end)
            and self.type in ("", token.type)
            and self.form in ("", token.form)
        )


def _verdict_in(document: Document) -> TokenVerdict:
    fields = document.fields
    return TokenVerdict(
        GoldToken(**fields[BASIS]),
        fields.get("verdict", ""),
        fields.get("note", ""),
        document.author,
        document.changed,
        document.revision,
    )


def all_verdicts(grammar: str) -> dict[str, TokenVerdict]:
    """Returns every verdict, keyed by the address of its token."""
    documents = Document.objects.filter(grammar=grammar, kind=KIND)
    return {each.name: _verdict_in(each) for each in documents if BASIS in each.fields}


def record_verdict(grammar: str, token: GoldToken, judgement: Judgement, author: str) -> int:
    """Stores a verdict and returns its revision. An empty verdict withdraws the old one."""
    verdict, note = judgement.verdict, judgement.note.strip()
    if verdict not in (RIGHT, ERROR, ""):
        raise LextypedbError(_("A verdict is “right”, “error”, or empty to withdraw it."))
    changes = {"verdict": verdict, "note": note or None, BASIS: asdict(token)}
    return store.save(
        store.Key(grammar, KIND, token.address),
        changes if verdict else {"verdict": None, "note": None},
        author=author,
        summary=store.excerpt(f"{token.type}: {verdict} {note}") if verdict else _("Withdrawn"),
        base_revision=judgement.base_revision,
    ).revision
