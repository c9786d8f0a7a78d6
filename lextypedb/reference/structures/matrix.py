"""The HTML of an attribute-value matrix. It has thousands of rows, too many for macros."""

from collections.abc import Callable, Collection
from functools import cache
from html import escape
from urllib.parse import quote

from django.utils.translation import gettext as _
from markupsafe import Markup

from lextypedb.reference.browse.tdl_markup import source_url
from lextypedb.reference.descriptions.categories import categories_of
from lextypedb.web.scope import WebScope
from lextypes.descriptions.outline import Line, outline
from lextypes.structures.avm import AvmRow
from lextypes.structures.nodes import Path
from lextypes.structures.provenance import Contributor


def matrix_html(
    scope: WebScope,
    rows: list[AvmRow],
    opened: Collection[Path],
    is_own: Callable[[AvmRow], bool],
    value_html: Callable[[str], Markup],
    pointed: Path = (),
) -> Markup:
    """Nested brackets. Each has a button that folds it, and `opened` says which start unfolded."""
    lines = list(outline(categories_of(scope.snapshot), rows))
    value = cache(value_html)
    source = cache(lambda who: _source(scope, who))
    settings = scope.snapshot.settings
    plain_lists = (settings.cons_type, settings.null_type)
    fold = escape(_("Features of"))
    html = []
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        row = line.row
        notation = line.notation and f'<span class="fs-notation">{escape(line.notation)}</span> '
        type_ = "" if line.notation and row.type in plain_lists else value(row.type)
        marks = " own" * is_own(row) + " pointed" * (row.path == pointed)
        anchor = ' id="at"' * (row.path == pointed)
        html.append(
            f'<div class="fs-row{marks}"{anchor}>{_label(scope, line)} {_tag(row)}{notation}{type_}'
            f' <span class="fs-from">{", ".join(map(source, row.contributors))}</span></div>'
        )
        steps = (following.depth if following else 0) - line.depth
        if following and steps > 0:
            # The summary holds no link, since a control must not hold another.
            html.append(
                f"<details{' open' if row.path in opened else ''}>"
                f'<summary aria-label="{fold} {escape(str(line.position or row.path[-1]))}">'
                f'</summary><div class="fs{" fs-list" * bool(following.position)}">'
            )
        html.append("</div></details>" * -steps)
    return Markup("".join(html))


def _label(scope: WebScope, line: Line) -> str:
    if line.position:
        return f'<span class="fs-position">{line.position}.</span>'
    feature = line.row.path[-1]
    href = f"{escape(scope.prefix)}/features/{quote(feature)}"
    return f'<a class="fs-feature" href="{href}">{escape(feature)}</a>'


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
