"""Docstrings and wiki text as HTML for the pages of one grammar."""

from dataclasses import dataclass, field

from django.utils.translation import get_language, get_language_info
from django.utils.translation import gettext as _
from markupsafe import Markup

from lextypedb.web.scope import WebScope
from lextypedb.writing.glossary.abbreviations import with_abbreviations
from lextypedb.writing.glossary.glossary import glossary_of
from lextypes.models import Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.text_versions import Version, readers_version, versions_of
from wiki.features import feature_names
from wiki.literature import WORK
from wiki.markup_budget import EmbedAllowance, embed_allowance, is_page_spent, plain_html
from wiki.models import Document
from wiki.references import FEATURE, Target, references_in
from wiki.subjects import find_subjects

# A few long texts could fill the memory, so only short ones are kept.
_LONGEST_KEPT = 10_000
_FOLDED = Markup('<details class="other-language"><summary lang="{}">{}</summary>{}</details>')


@dataclass(frozen=True, slots=True)
class _Asked:
    """The cache key of a rendered text: requests that get the same links share it."""

    version: Version
    inline: bool
    prefix: str
    scope: WebScope = field(compare=False)


def prose(scope: WebScope | None, text: str, inline: bool = False) -> Markup:
    """Sanitised HTML in the reader's language. The other languages follow, folded.

    Without a scope, nothing links into a grammar and embeds stay as they were typed.
    """
    versions = versions_of(text)
    own, allowance = readers_version(versions), embed_allowance()
    html = _filled(scope, own, inline, allowance)
    if inline or not versions[-1].language:
        return html
    others = (
        _folded(each, _filled(scope, each, False, allowance))
        for each in versions
        if each is not own
    )
    return _in_language(own, html) + Markup().join(others)


def _in_language(version: Version, html: Markup) -> Markup:
    return Markup('<div class="version" lang="{}">{}</div>').format(version.language, html)


def _folded(version: Version, html: Markup) -> Markup:
    language = version.language or get_language()
    return _FOLDED.format(language, _name_of(version), _in_language(version, html))


def _name_of(version: Version) -> str:
    if not version.language:
        return _("Original text")
    try:
        return str(get_language_info(version.language)["name_local"])
    except KeyError:
        return version.language


def _filled(
    scope: WebScope | None, version: Version, inline: bool, allowance: EmbedAllowance
) -> Markup:
    html = _sanitised(scope, version, inline)
    if scope is not None and html and not is_page_spent():
        html = with_abbreviations(glossary_of(scope).text, html)
    if scope is None or "{{" not in version.text:
        return Markup(html)
    from lextypedb.writing.discussion.embeds.drawing import with_embeds

    return Markup(with_embeds(scope, html, allowance))


def _sanitised(scope: WebScope | None, version: Version, inline: bool) -> str:
    text = version.text
    if not text.strip():
        return ""
    if is_page_spent():
        return plain_html(text, inline)
    # The literature, unlike a snapshot, can change.
    if scope is None or "[@" in text or len(text) > _LONGEST_KEPT:
        return _render(scope, version, inline)
    return _kept(scope.snapshot, _Asked(version, inline, scope.prefix, scope))


# By snapshot, since a key holds on to its snapshot's names.
@per_snapshot_and_key(keep=8, keys=1024)
def _kept(snapshot: Snapshot, asked: _Asked) -> str:
    return _render(asked.scope, asked.version, asked.inline)


def _render(scope: WebScope | None, version: Version, inline: bool) -> str:
    from wiki.markup import NO_LINKS, Anchor, Links, render

    text = version.text
    if scope is None:
        return render(text, NO_LINKS, inline)
    references = references_in(text)
    # Entries are too many to keep in memory, so they are linked only where `[[...]]` asks for it.
    unknown = [link for link in references.links if not _known_kind(scope, link)]
    found = find_subjects(scope.snapshot, unknown)

    def address(target: Target) -> str | None:
        kind = found[target].kind if target in found else _known_kind(scope, target)
        return scope.link(kind, target.name) if kind else None

    cited = references.citations
    rows = Document.objects.of(scope.name, WORK).filter(name__in=cited) if cited else ()
    works = {row.name: Anchor(row.fields["label"], scope.url("work", key=row.name)) for row in rows}
    # A paragraph in a CJK script is in the grammar's language, unless the text says otherwise.
    is_cjk = version.language.partition("-")[0] in ("ja", "ko", "zh", "yue")
    return render(
        text, Links(address, works), inline, version.language if is_cjk else scope.language
    )


def _known_kind(scope: WebScope, target: Target) -> str | None:
    if target.kind == "topic":
        return target.kind
    if target.kind == FEATURE:
        return FEATURE if target.name in feature_names(scope.snapshot) else None
    if target.kind in ("", Kind.TYPE) and target.name in scope.catalogue.parents:
        return Kind.TYPE
    kind = scope.catalogue.instances.get(target.name)
    return kind if target.kind in ("", kind) else None
