"""A lexical type database for DELPH-IN grammars: its site, its commands and its Python API.

`lextypedb.open("jacy")` is the way into the API. Every command imports this module, so each name
of the API is loaded only when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"

_MODULES = {
    "Dictionary": "lextypedb.library.dictionary",
    "Entry": "lextypedb.library.entry",
    "ExampleOutcome": "lextypedb.library.example_tests",
    "Grammar": "lextypedb.library.grammar",
    "add_dictionary": "lextypedb.library.importing",
    "import_grammar": "lextypedb.library.importing",
    "Inflection": "lextypedb.library.inflection",
    "Lookup": "lextypedb.library.lookup",
    "WordType": "lextypedb.library.lookup",
    "Matches": "lextypedb.library.matches",
    "grammars": "lextypedb.library.opening",
    "open": "lextypedb.library.opening",
    "Parse": "lextypedb.library.parse",
    "Reading": "lextypedb.library.parse",
    "Picture": "lextypedb.library.picture",
    "Rule": "lextypedb.library.rule",
    "Sentence": "lextypedb.library.sentence",
    "Sentences": "lextypedb.library.sentences",
    "Structure": "lextypedb.library.structure",
    "Topic": "lextypedb.library.topic",
    "Confusable": "lextypedb.library.type",
    "Type": "lextypedb.library.type",
    "LextypedbError": "lextypes.errors",
    "LimitError": "lextypes.errors",
    "NoGrammarError": "lextypes.errors",
    "NotFoundError": "lextypes.errors",
    "QueryError": "lextypes.errors",
    "UnificationError": "lextypes.structures.failures",
}

if TYPE_CHECKING:
    from lextypedb.library.dictionary import Dictionary as Dictionary
    from lextypedb.library.entry import Entry as Entry
    from lextypedb.library.example_tests import ExampleOutcome as ExampleOutcome
    from lextypedb.library.grammar import Grammar as Grammar
    from lextypedb.library.importing import add_dictionary as add_dictionary
    from lextypedb.library.importing import import_grammar as import_grammar
    from lextypedb.library.inflection import Inflection as Inflection
    from lextypedb.library.lookup import Lookup as Lookup
    from lextypedb.library.lookup import WordType as WordType
    from lextypedb.library.matches import Matches as Matches
    from lextypedb.library.opening import grammars as grammars
    from lextypedb.library.opening import open as open
    from lextypedb.library.parse import Parse as Parse
    from lextypedb.library.parse import Reading as Reading
    from lextypedb.library.picture import Picture as Picture
    from lextypedb.library.rule import Rule as Rule
    from lextypedb.library.sentence import Sentence as Sentence
    from lextypedb.library.sentences import Sentences as Sentences
    from lextypedb.library.structure import Structure as Structure
    from lextypedb.library.topic import Topic as Topic
    from lextypedb.library.type import Confusable as Confusable
    from lextypedb.library.type import Type as Type
    from lextypes.errors import LextypedbError as LextypedbError
    from lextypes.errors import LimitError as LimitError
    from lextypes.errors import NoGrammarError as NoGrammarError
    from lextypes.errors import NotFoundError as NotFoundError
    from lextypes.errors import QueryError as QueryError
    from lextypes.structures.failures import UnificationError as UnificationError
else:
    # A star import must not replace the built-in `open`.
    __all__ = [name for name in _MODULES if name != "open"]

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'lextypedb' has no attribute {name!r}")
        return getattr(import_module(_MODULES[name]), name)

    def __dir__() -> list[str]:
        return [*_MODULES, "__version__"]
