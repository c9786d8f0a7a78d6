from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.reference.browse import lists
from lextypedb.reference.browse.conventional_names import names_in_order
from lextypedb.reference.browse.paradigms import plainest_first
from lextypedb.reference.browse.sections import SECTIONS
from lextypedb.reference.browse.tdl_markup import linked_tdl, source_url
from lextypedb.reference.browse.usage import inherited_usage
from lextypedb.reference.browse.views import grammars, list_pages, problems, sources, usage
from lextypedb.reference.browse.views.lookup import lookup_page
from lextypedb.reference.browse.views.subjects import preview, subject_page
from lextypedb.reference.browse.written import descriptions_of
from lextypedb.reference.running.availability import can_run, import_again_message
from lextypedb.reference.running.grammar import COMPILED
from lextypedb.reference.running.morphology import INFLECTION
from lextypedb.web.areas import Area, MenuItem
from lextypedb.web.scope import PATH_OF_KIND
from lextypes.models import Kind

_LISTS = {
    "lexical-types": lists.LEXICAL,
    "types": Kind.TYPE,
    "rules": Kind.RULE,
    "instances": Kind.INSTANCE,
}

AREA = Area(
    site_routes=[path("", grammars.home, name="home")],
    grammar_routes=[
        path("", grammars.overview, name="overview"),
        path("lookup", lookup_page, name="lookup"),
        *(
            path(route, list_pages.definitions_page, {"listed": listed}, name=route)
            for route, listed in _LISTS.items()
        ),
        path("entries", list_pages.entries_page, name="entries"),
        *(
            path(f"{PATH_OF_KIND[kind]}/<path:name>", subject_page, {"kind": kind}, name=kind)
            for kind in Kind.values
        ),
        path("preview/<kind:kind>/<path:name>", preview, name="name-preview"),
        path("examples/<kind:kind>/<path:name>", usage.examples_page, name="examples"),
        path("used-below/<path:name>", usage.used_below_page, name="used-below"),
        path("confusable/<path:name>", usage.confusable_page, name="confusable"),
        path("shared-words/<path:name>", usage.shared_words_page, name="shared-words"),
        path("source", sources.source_page, name="source"),
        path("problems", problems.problems_page, name="problems"),
    ],
    menu=[
        MenuItem("annotate", 0, _("Look up a word"), "lookup", _("All its types, side by side")),
        MenuItem(
            "develop", 0, _("Lexical types"), "lexical-types", _("Every type that has entries")
        ),
        MenuItem("develop", 2, _("Rules"), "rules", _("Phrasal and lexical rules")),
        MenuItem(
            "develop",
            4,
            _("Source files"),
            "source",
            _("The TDL as it was imported"),
            under="lexical-types",
        ),
        MenuItem(
            "develop",
            95,
            _("Problems"),
            "problems",
            _("What the import could not read"),
            under="health",
        ),
        MenuItem("site", 0, _("Grammars"), "home", _("All that this site has"), in_grammar=False),
        MenuItem(
            "site",
            90,
            _("API"),
            "api:openapi-view",
            _("Every page as JSON"),
            in_grammar=False,
            under="home",
        ),
    ],
    sections=SECTIONS,
    indexes=[INFLECTION, COMPILED],
    template_globals={
        "can_run": can_run,
        "descriptions_of": descriptions_of,
        "import_again_message": import_again_message,
        "inherited_usage": inherited_usage,
        "linked_tdl": linked_tdl,
        "names_in_order": names_in_order,
        "plainest_first": plainest_first,
        "source_url": source_url,
    },
)
