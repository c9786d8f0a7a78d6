"""Embeds written out, for readers that have the text without the site."""

from collections.abc import Iterator

from lextypedb.reference.descriptions.queries import Derived
from lextypedb.runtime.scope import Scope
from lextypedb.writing.discussion.embeds.contents import (
    EmbeddedItem,
    EmbeddedQuery,
    Quoted,
    content_of,
)
from lextypes.docstrings import JUDGEMENT_SIGNS, Example
from lextypes.embeds import Embed, replace_embeds
from lextypes.errors import LextypedbError
from lextypes.text_versions import versions_of
from wiki.markup_budget import EmbedAllowance


def written_out(scope: Scope, text: str) -> str:
    """Markdown with no `{{…}}`, but for embeds that lead nowhere. `(ja)` opens a later language."""
    allowance = EmbedAllowance()

    def as_text(embed: Embed, _is_block: bool) -> str:
        if allowance.is_spent:
            return str(embed)
        try:
            with allowance.spent_on_one():
                return "\n".join(filter(None, _lines(scope, embed)))
        except LextypedbError:
            return str(embed)

    first, *others = versions_of(text)
    joined = "\n\n".join([first.text, *(f"({each.language})\n{each.text}" for each in others)])
    return replace_embeds(joined, as_text)


def _lines(scope: Scope, embed: Embed) -> Iterator[str]:
    match content := content_of(scope, embed):
        case Example():
            yield JUDGEMENT_SIGNS[content.judgement] + content.text
            yield content.gloss
            yield content.translation and f"‘{content.translation}’"
        case Derived():
            yield content.line or content.summary
        case EmbeddedQuery() if embed.kind == "count":
            yield f"{content.matches:,}"
        case EmbeddedQuery():
            yield f"`{content.query}`: matches {content.matches:,}, sentences {content.sentences:,}"
            yield from (f"- {_quoted(each)}" for each in content.first)
        case EmbeddedItem():
            yield _quoted(content.quoted)
            yield _analysis(content, embed.kind)


def _quoted(sentence: Quoted) -> str:
    text = "".join(f"**{part.text}**" if part.marked else part.text for part in sentence.segments)
    translation = f" ‘{sentence.translation}’" if sentence.translation else ""
    return (
        f"{'*' * (not sentence.wellformed)}{text}{translation} ({sentence.profile} {sentence.id})"
    )


def _analysis(item: EmbeddedItem, kind: str) -> str:
    """In the native format of its kind."""
    from lextypedb.reference.sentences.figures import VIEWS, figure_of

    if kind not in VIEWS:
        return ""
    text = figure_of(item.analysis, VIEWS[kind], lambda kind, name: "").text
    return text and f"```\n{text}\n```"
