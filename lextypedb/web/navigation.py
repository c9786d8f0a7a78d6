"""The menus, which give each kind of user a place to start."""

from dataclasses import dataclass, replace
from functools import lru_cache

from django.http import HttpRequest
from django.urls import Resolver404, get_script_prefix, resolve
from django.utils.encoding import escape_uri_path
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from lextypedb.web.access import may
from lextypedb.web.addresses import address
from lextypedb.web.areas import Menu, all_areas
from lextypedb.web.scope import WebScope
from wiki.models import Role

_TITLES = {
    "annotate": _("Annotate"),
    "develop": _("Grammar"),
    "dictionaries": _("Dictionaries"),
    "wiki": _("Wiki"),
    "site": _("Site"),
}


@dataclass(frozen=True, slots=True)
class Link:
    label: str
    url: str
    about: str
    current: bool


@dataclass(frozen=True, slots=True)
class LinkGroup:
    id: str
    title: str
    links: list[Link]


def menus(request: HttpRequest, scope: WebScope | None) -> list[LinkGroup]:
    groups = {key: LinkGroup(key, str(title), []) for key, title in _TITLES.items()}
    for menu, links in _families_for(request, scope):
        is_current = any(link.url == request.path for link in links)
        groups[menu].links.append(replace(links[0], current=True) if is_current else links[0])
    return [group for group in groups.values() if group.links]


def related_pages(request: HttpRequest, scope: WebScope | None) -> list[Link]:
    """On a page of the menu and on those folded under it, the links to them all."""
    for _menu, links in _families_for(request, scope):
        if len(links) > 1 and any(link.url == request.path for link in links):
            return [replace(link, current=link.url == request.path) for link in links]
    return []


def _families_for(request: HttpRequest, scope: WebScope | None) -> list[tuple[Menu, list[Link]]]:
    roles = tuple(role for role in Role.values if may(request, role))
    return _families(scope.reference if scope else "", roles, get_language(), get_script_prefix())


@lru_cache(maxsize=64)
def _families(
    grammar: str, roles: tuple[str, ...], _language: str, _prefix: str
) -> list[tuple[Menu, list[Link]]]:
    """Each item of the menus, then those under it. An item whose parent is hidden stands alone.

    The language and the prefix of addresses are arguments only so that they are part of the key.
    """
    items = [
        item
        for area in all_areas()
        for item in area.menu
        if (grammar or not item.in_grammar) and item.role in ("", *roles)
    ]
    shown = {item.route for item in items}
    families: dict[str, tuple[Menu, list[Link]]] = {}
    for item in sorted(items, key=lambda item: (item.under in shown, item.order)):
        url = address(item.route, grammar=grammar) if item.in_grammar else address(item.route)
        head = item.under if item.under in shown else item.route
        _menu, links = families.setdefault(head, (item.menu, []))
        links.append(Link(str(item.label), url, str(item.about), current=False))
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
