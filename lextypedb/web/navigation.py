"""The menus, which give each kind of user a place to start."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from django.http import HttpRequest
from django.urls import Resolver404, get_script_prefix, resolve
from django.utils.encoding import escape_uri_path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.access import may
from lextypedb.web.addresses import address
from lextypedb.web.areas import MenuItem, all_areas
from lextypedb.web.scope import WebScope

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_TITLES = {
    "annotate": _("Annotate"),
    "develop": _("Grammar"),
    "dictionaries": _("Dictionaries"),
    "wiki": _("Wiki"),
    "site": _("Site"),
}


@dataclass(frozen=True, slots=True)
class Link:
    label: "StrOrPromise"
    url: str
    about: "StrOrPromise"
    current: bool


@dataclass(frozen=True, slots=True)
class LinkGroup:
    id: str
    title: str
    links: list[Link]


def menus(request: HttpRequest, scope: WebScope | None) -> list[LinkGroup]:
    groups = {key: LinkGroup(key, str(title), []) for key, title in _TITLES.items()}
    for family in _families(request, scope):
        links = [link for _item, link in family]
        current = any(link.current for link in links)
        groups[family[0][0].menu].links.append(replace(links[0], current=current))
    return [group for group in groups.values() if group.links]


def related_pages(request: HttpRequest, scope: WebScope | None) -> list[Link]:
    """Returns the tabs of this page: a menu item, and the items that are `under` it."""
    for family in _families(request, scope):
        if len(family) > 1 and any(link.current for _item, link in family):
            return [link for _item, link in family]
    return []


def _families(request: HttpRequest, scope: WebScope | None) -> list[list[tuple[MenuItem, Link]]]:
    """Each item of the menus, then those under it. An item whose parent is hidden stands alone."""
    items = [
        item
        for area in all_areas()
        for item in area.menu
        if (scope or not item.in_grammar) and (not item.role or may(request, item.role))
    ]
    shown = {item.route for item in items}
    families: dict[str, list[tuple[MenuItem, Link]]] = {}
    for item in sorted(items, key=lambda item: (item.under in shown, item.order)):
        url = scope.url(item.route) if scope and item.in_grammar else address(item.route)
        link = Link(item.label, url, item.about, url == request.path)
        head = item.under if item.under in shown else item.route
        families.setdefault(head, []).append((item, link))
    return list(families.values())


def json_twin(request: HttpRequest, scope: WebScope | None) -> str | None:
    """The address of this page's JSON, if it has any."""
    own = request.path_info.removesuffix("/") if not scope else request.path_info
    path = f"api/v1{'/grammars' if scope or not own else ''}{own}"
    try:
        if resolve(f"/{path}").namespace != "api":
            return None
    except Resolver404:
        return None
    query = request.GET.urlencode()
    return get_script_prefix() + escape_uri_path(path) + (f"?{query}" if query else "")
