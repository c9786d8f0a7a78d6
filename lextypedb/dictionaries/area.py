from django.urls import path
from django.utils.translation import gettext_lazy as _

from crosslinks.models import Dictionary
from crosslinks.pos_glossary import meaning_of
from crosslinks.queries.words import dictionaries_of_word
from lextypedb.dictionaries.classifier_index import SUGGESTIONS
from lextypedb.dictionaries.evidence_index import LINKS
from lextypedb.dictionaries.type_section import link_section
from lextypedb.dictionaries.unknown_word_section import suggested_types
from lextypedb.dictionaries.verdicts import links_key
from lextypedb.dictionaries.views import dictionaries, mappings, suggestions, words, worklist
from lextypedb.web.areas import Area, MenuItem, Section

_UNDER = {
    "word-list": "cross-lookup",
    "mapping-review": "mappings",
    "translate": "mappings",
    "disagreements": "mappings",
    "suggest": "missing-words",
}
_MENU = (
    (
        _("Overview"),
        "dictionaries",
        _("The dictionaries, and how much they share with the grammar"),
    ),
    (_("Look up everywhere"), "cross-lookup", _("A word in the grammar and in every dictionary")),
    (_("Word list"), "word-list", _("The same for many words, as a table")),
    (_("Mappings"), "mappings", _("Lexical types beside parts of speech")),
    (_("Review links"), "mapping-review", _("Confirm or reject what was proposed")),
    (_("Translate"), "translate", _("From one dictionary's part of speech to another's")),
    (_("Suggest a type"), "suggest", _("For a word that the grammar lacks")),
    (_("Missing words"), "missing-words", _("What to add next, for a text or the treebank")),
    (_("Disagreements"), "disagreements", _("Entries whose type no dictionary supports")),
)

AREA = Area(
    site_routes=[path("dictionaries", dictionaries.of_site, name="all-dictionaries")],
    # A part of speech goes in the query string, as one may be named `.` or `S/NP`.
    grammar_routes=[
        path("dictionaries", dictionaries.of_grammar, name="dictionaries"),
        path("dictionaries/<str:name>", dictionaries.overview, name="dictionary"),
        path("part-of-speech", dictionaries.part_of_speech, name="part-of-speech"),
        path("translate", dictionaries.translate, name="translate"),
        path("mappings", mappings.table, name="mappings"),
        path("mappings/review", mappings.review, name="mapping-review"),
        path("mappings/link", mappings.link, name="link"),
        path("mappings/verdict", mappings.judge, name="link-verdict"),
        path("cross-lookup", words.one_word, name="cross-lookup"),
        path("word-list", words.word_list, name="word-list"),
        path("suggest", suggestions.suggestions, name="suggest"),
        path("missing-words", worklist.missing, name="missing-words"),
        path("missing-words/text", worklist.of_text, name="text-words"),
        path("missing-words/restore", worklist.restore, name="restore-words"),
        path("disagreements", suggestions.doubtful_entries, name="disagreements"),
    ],
    menu=[
        *(
            MenuItem("dictionaries", 10 * place, label, route, about, under=_UNDER.get(route, ""))
            for place, (label, route, about) in enumerate(_MENU, 1)
        ),
        MenuItem(
            "dictionaries",
            100,
            _("All dictionaries"),
            "all-dictionaries",
            _("Those of every language, with their licences"),
            in_grammar=False,
            under="dictionaries",
        ),
    ],
    indexes=[LINKS, SUGGESTIONS],
    template_globals={
        "pos_meaning": meaning_of,
        "dictionaries_for": Dictionary.objects.of_language,
    },
    json_keys=links_key,
    sections=[
        Section(
            "suggested-types",
            10,
            None,
            ("unknown-word",),
            "dictionaries/unknown_word_section.html",
            suggested_types,
        ),
        Section(
            "dictionaries",
            70,
            _("Other dictionaries"),
            ("lexical-type", "type"),
            "dictionaries/type_section.html",
            link_section,
            assets=("dictionaries/dictionaries.css",),
        ),
        Section(
            "dictionaries",
            70,
            _("Other dictionaries"),
            ("word",),
            "dictionaries/word_section.html",
            lambda scope, word: dictionaries_of_word(scope.snapshot, word),
            assets=("dictionaries/dictionaries.css",),
        ),
    ],
)
