"""The glossary on other pages: beside a name, and inside a text."""

from markupsafe import Markup, escape

from lextypedb.runtime.scope import Scope
from lextypedb.writing.glossary.abbreviations import with_abbreviations
from lextypedb.writing.glossary.glossary import glossary_of
from lextypedb.writing.glossary.terms import Term


def name_parts(scope: Scope, name: str) -> list[Term]:
    return glossary_of(scope).explain(name)


def explained(scope: Scope, text: str) -> Markup:
    """Plain text, or sanitised markup, with its abbreviations marked."""
    return Markup(with_abbreviations(glossary_of(scope).text, f"{escape(text)}") if text else "")
