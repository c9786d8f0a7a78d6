"""The HTML of an attribute-value matrix. It has thousands of rows, too many for macros."""

from collections.abc import Callable, Collection
from functools import cache
from html import escape
from urllib.parse import quote

from django.utils.translation import gettext as _
from markupsafe import Markup

from lextypedb.reference.browse.tdl_markup import source_url
from lextypedb.web.scope import WebScope
from lextypes.structures.avm import AvmRow
from lextypes.structures.nodes import Path
from lextypes.structures.provenance import Contributor


def matrix_html(
    scope: WebScope,
    rows: list[AvmRow],
    opened: Collection[Path],
    is_own: Callable[[AvmRow], bool],
    value_html: Callable[[str], Markup],
) -> Markup:
    """Nested brackets. Each has a button that folds it, and `opened` says which start unfolded."""
    value = cache(value_html)
    source = cache(lambda who: _source(scope, who))
    fold = escape(_("Features of"))
    html = []
    for row, following in zip(rows, [*rows[1:], None], strict=False):
        feature = escape(row.path[-1])
        html.append(
            f'<div class="fs-row{" own" if is_own(row) else ""}">'
            f'<a class="fs-feature" href="{escape(scope.prefix)}/features/{quote(row.path[-1])}">'
            f'{feature}</a> {_tag(row)}{value(row.type)} <span class="fs-from">'
            f"{', '.join(map(source, row.contributors))}</span></div>"
        )
        steps = (len(following.path) if following else 1) - len(row.path)
        if steps > 0:
            # The summary holds no link, since a control must not hold another.
            html.append(
                f"<details{' open' if row.path in opened else ''}>"
                f'<summary aria-label="{fold} {feature}"></summary><div class="fs">'
            )
        html.append("</div></details>" * -steps)
    return Markup("".join(html))


def _tag(row: AvmRow) -> str:
    if row.tag is None:
        return ""
    if row.same_as is None:
        return f'<span class="fs-tag" id="tag-{row.tag}">{row.tag}</span> '
    title = escape(".".join(row.same_as))
    return f'<a class="fs-tag" href="#tag-{row.tag}" title="{title}">{row.tag}</a> '


def _source(scope: WebScope, who: Contributor) -> str:
    href, title = escape(source_url(scope, who.file, who.line)), escape(f"{who.file}:{who.line}")
    return f'<a href="{href}" title="{title}">{escape(who.name)}</a>'
