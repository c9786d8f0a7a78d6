"""The menus, which give each kind of user a place to start."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import Resolver404, get_script_prefix, resolve
from django.utils.encoding import escape_uri_path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.access import may
from lextypedb.web.addresses import address
from lextypedb.web.areas import all_areas
from lextypedb.web.scope import WebScope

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
    items = (item for area in all_areas() for item in area.menu)
    for item in sorted(items, key=lambda item: item.order):
        if item.role and not may(request, item.role):
            continue
        if item.in_grammar and not scope:
            continue
        url = scope.url(item.route) if scope and item.in_grammar else address(item.route)
        link = Link(str(item.label), url, str(item.about), url == request.path)
        groups[item.menu].links.append(link)
    return [group for group in groups.values() if group.links]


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
