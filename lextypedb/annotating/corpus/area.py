from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.annotating.corpus.index import SEMANTICS
from lextypedb.annotating.corpus.views import predicates, profiles, search
from lextypedb.reference.browse.usage import inherited_usage
from lextypedb.web.areas import Action, Area, MenuItem, PageKind
from lextypedb.web.scope import WebScope
from lextypes.models import Definition
from treebank.search.syntax import quoted


def _search_action(kind: PageKind, pattern: str) -> Action:
    def url(scope: WebScope, subject: Definition) -> str:
        return scope.url("sentences", {"q": pattern.format(quoted(subject.name))})

    return Action(20, _("Search the treebank"), (kind,), url)


def _nodes_url(scope: WebScope, subject: Definition) -> str:
    from treebank.search.tgrep import written_name

    is_used = subject.tokens or inherited_usage(scope, subject)
    return scope.url("sentences", {"q": f"tree: {written_name(subject.name)}"}) if is_used else ""


AREA = Area(
    grammar_routes=[
        path("sentences", search.sentences, name="sentences"),
        path("profiles", profiles.profile_list, name="profiles"),
        path("profiles/<path:name>", profiles.profile, name="profile"),
        path("predicates", predicates.predicate_list, name="predicates"),
        path("predicates/<path:name>", predicates.predicate, name="predicate"),
        path("unresolved", profiles.unresolved, name="unresolved"),
    ],
    menu=[
        MenuItem(
            "annotate",
            30,
            _("Corpus search"),
            "sentences",
            _("Find sentences by words, types, rules or meaning"),
        ),
        MenuItem(
            "annotate",
            70,
            _("Profiles"),
            "profiles",
            _("The treebank, item by item"),
            under="sentences",
        ),
        MenuItem(
            "develop",
            45,
            _("Predicates"),
            "predicates",
            _("The semantics of the treebank, with their arguments"),
            under="sentences",
        ),
        MenuItem(
            "develop",
            75,
            _("Unresolved tokens"),
            "unresolved",
            _("Entries that trees use and the lexicon lacks"),
            under="sentences",
        ),
    ],
    actions=[
        _search_action("lexical-type", "[type={}]"),
        _search_action("entry", "[entry={}]"),
        Action(20, _("Search the treebank"), ("type", "rule"), _nodes_url),
    ],
    indexes=[SEMANTICS],
)
