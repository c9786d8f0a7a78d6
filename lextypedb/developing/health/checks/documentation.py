"""Prose that is missing, or that leads nowhere."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.findings import Finding, Reads, check
from lextypedb.web.scope import PATH_OF_KIND
from lextypes.models import Definition, Kind
from wiki.references import Target


@check(
    "undocumented-type",
    "note",
    _("Undocumented lexical types"),
    _("Neither a docstring nor the wiki says what the type is. The most frequent come first."),
    _("Nothing says what %(first)s is. Its entries: %(entries)s."),
    Reads.WIKI,
)
def undocumented_types(grammar: Examination) -> Iterator[Finding]:
    rows = Definition.objects.lexical_types(grammar.snapshot).exclude(text="")
    for name, tokens, entries in rows.values_list("name", "tokens", "entries"):
        written = grammar.documentation.get(Target(name, Kind.TYPE))
        if not (written and (written.definition or written.criteria)):
            yield Finding([name], tokens=tokens, weight=entries, values={"entries": entries})


@check(
    "dead-link",
    "warning",
    _("Dead links"),
    _("A docstring or a wiki page links to, cites or embeds something that does not exist."),
    _("%(first)s has %(about)s, which leads nowhere."),
    Reads.EMBEDS,
)
def dead_links(grammar: Examination) -> Iterator[Finding]:
    found = grammar.dead_links
    links = {(each.name, each.kind, each.target) for each in found if each.reason is not None}
    for name, kind, target in links:
        yield Finding([name], kind if kind in PATH_OF_KIND else "", about=target)
