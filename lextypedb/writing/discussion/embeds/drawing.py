"""Embeds as HTML, within the page's allowance."""

from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from markupsafe import Markup

from lextypedb.reference.sentences.figures import VIEWS, figure_of
from lextypedb.reference.sentences.links import PageLinks
from lextypedb.web.scope import WebScope
from lextypedb.writing.discussion.embeds.contents import EmbeddedItem, content_of
from lextypes.embeds import PICTURES, Embed
from lextypes.errors import LextypedbError
from wiki.embed_markup import fill_embeds
from wiki.markup_budget import EmbedAllowance

_LEFT_OUT = Markup('<{tag} class="dead-link" title="{note}">{embed}</{tag}>')


def with_embeds(scope: WebScope, html: str, allowance: EmbedAllowance) -> str:
    """Takes sanitised HTML. An embed that cannot be shown stays as typed, with the reason."""

    def filled(embed: Embed, is_block: bool) -> str:
        if allowance.is_spent:
            note = _("Not shown: this page has reached its limit of embedded material.")
            return _LEFT_OUT.format(tag="p" if is_block else "span", note=note, embed=embed)
        with allowance.spent_on_one():
            context = {"scope": scope, "embed": embed, "is_block": is_block, **_shown(scope, embed)}
            return render_to_string("writing/discussion/embed.html", context).strip()

    return fill_embeds(html, filled)


def _shown(scope: WebScope, embed: Embed) -> dict[str, object]:
    try:
        content = content_of(scope, embed)
    except LextypedbError as error:
        return {"fault": str(error)}
    if embed.kind in PICTURES and isinstance(content, EmbeddedItem):
        view, marks = VIEWS[embed.kind], content.quoted.spans
        figure = figure_of(content.analysis, view, PageLinks(scope), marks=marks)
        return {"content": content, "figure": figure}
    return {"content": content}
