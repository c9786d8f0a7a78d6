"""The site's rankings of lexical types, with what a prompt and a notebook show of them.

Import this only once Django is set up.
"""

from dataclasses import fields
from html import escape
from typing import Any

from crosslinks.suggestions import suggest
from lextypedb.annotating.which_type import analysis
from lextypedb.library.display import code_html, some_of, table_html

_SHOWN = 3


class Analysis(analysis.Analysis):
    def __repr__(self) -> str:
        words = (
            f"{word.form}/{word.candidates[0].type}" if word.candidates else word.form
            for word in self.words
        )
        return f"<Analysis {' '.join(words)}>"

    def _repr_html_(self) -> str:
        rows = [
            (
                escape(word.form),
                "<br>".join(
                    code_html(each.type) + (f" {each.probability:.0%}" if self.ranked else "")
                    for each in word.candidates[:_SHOWN]
                ),
            )
            for word in self.words
        ]
        note = "" if self.parsed else "<p><small>Ranked without a parse.</small></p>"
        return table_html(("Word", "Likeliest types"), rows) + note


class Suggestions(suggest.Suggestions):
    def __repr__(self) -> str:
        types = some_of([each.type for each in self.candidates])
        return f"<Suggestions for {self.word!r}: {types or 'none'}>"

    def _repr_html_(self) -> str:
        rows = [
            (code_html(each.type), f"{each.score:.0%}", f"<pre>{escape(each.tdl)}</pre>")
            for each in self.candidates
        ]
        has = f" It already has {', '.join(map(code_html, self.existing))}." * bool(self.existing)
        table = table_html(("Type", "Probability", "Draft"), rows)
        return f"<p>Types for {escape(self.word)}.{has}</p>{table}"


def fields_of(answer: Any) -> dict[str, Any]:
    return {field.name: getattr(answer, field.name) for field in fields(answer)}
