"""How a part of the site says what it adds: routes, menu items, and pieces of a name's page.

Each package in the setting `AREAS` is one such part. Its module `area` defines `AREA`, and its API
routes are the `router` of its module `api`, if it has one.
"""

import functools
import importlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING, Any, Literal

from django.conf import settings
from django.urls import URLPattern

from lextypedb.runtime.indexes import IndexGroup, SecondaryIndex
from lextypedb.web.scope import WebScope

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Menu = Literal["annotate", "develop", "dictionaries", "wiki", "site"]
PageKind = Literal[
    "lexical-type", "type", "rule", "entry", "instance", "label", "word", "unknown-word"
]
EVERY_PAGE: tuple[PageKind, ...] = ("lexical-type", "type", "rule", "entry", "instance", "label")
"""The kinds of page that are about a name. The other two are about a word."""


@dataclass(frozen=True)
class MenuItem:
    menu: Menu
    order: int
    label: "StrOrPromise"
    route: str
    about: "StrOrPromise"
    """One line on what the page is for."""
    role: str = ""
    in_grammar: bool = True
    """False for a site route, which takes no grammar."""
    under: str = ""
    """The route of another item. This one is then linked from that page, and not from the menu."""


@dataclass(frozen=True)
class Section:
    """A part of the page of a type, rule or entry, or of the lookup of a word."""

    id: str
    order: int
    title: "StrOrPromise | None"
    """None for a notice, which stands above the sections and has no heading."""
    kinds: tuple[PageKind, ...]
    template: str
    """It is rendered with `scope`, `subject` and `data`."""
    load: Callable[[WebScope, Any], object]
    """Takes the `Definition`, `Entry` or word, and returns `data`, or None to hide the section."""
    assets: tuple[str, ...] = ()
    """Static style sheets and scripts."""
    table: Callable[[Any], Iterable[Sequence[object]]] | None = None
    """Takes `data`, and returns the header and rows for `?format=csv&section=ID`."""


@dataclass(frozen=True)
class Action:
    """A link at the top of the page of a type, rule or entry."""

    order: int
    label: "StrOrPromise"
    kinds: tuple[PageKind, ...]
    url: Callable[[WebScope, Any], str]
    """Returns the link's address, or an empty one to hide it."""
    role: str = ""


@dataclass(frozen=True)
class Area:
    site_routes: Sequence[URLPattern] = ()
    grammar_routes: Sequence[URLPattern] = ()
    """Below `/G/`. Their views take the request and then the `WebScope`."""
    menu: Sequence[MenuItem] = ()
    sections: Sequence[Section] = ()
    actions: Sequence[Action] = ()
    indexes: Sequence[SecondaryIndex | IndexGroup] = ()
    template_globals: Mapping[str, object] = field(default_factory=dict)
    """Functions that the templates of every area may call."""
    json_keys: Callable[[WebScope, Any], Mapping[str, object]] = lambda scope, subject: {}
    """What the area adds to the JSON of a type, rule or entry."""


def area_modules(name: str) -> list[ModuleType]:
    """The module of that name in each area that has one."""
    names = (f"{package}.{name}" for package in settings.AREAS)
    return [importlib.import_module(each) for each in names if find_spec(each)]


@functools.cache
def all_areas() -> list[Area]:
    importlib.import_module("lextypedb.web.routing")  # The areas' routes use its converters.
    return [module.AREA for module in area_modules("area")]


@dataclass(frozen=True, slots=True)
class FilledSection:
    section: Section
    data: object


def fill_sections(scope: WebScope, kind: str, subject: object) -> list[FilledSection]:
    """Loads the sections for this kind of page, in order. Those with no data are left out."""
    sections = [each for area in all_areas() for each in area.sections if kind in each.kinds]
    return [
        FilledSection(section, data)
        for section in sorted(sections, key=lambda section: section.order)
        if (data := section.load(scope, subject)) is not None
    ]
