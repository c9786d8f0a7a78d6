"""The forms of discussions, contrast notes, comments and pins."""

from dataclasses import asdict
from itertools import zip_longest
from typing import Any

from lextypedb.web.forms import Form, Number, Pressed, Prose, Text, Texts
from lextypedb.writing.discussion.draft import DiscussionDraft, as_stored
from lextypes.docstrings import Example, Judgement
from wiki.discussion import NAME, PROSE_FIELDS

_JUDGEMENTS: dict[str, Judgement] = {"good": "good", "bad": "bad", "marginal": "marginal"}


class DiscussionForm(Form):
    """Names and examples are tables, with one input for each cell."""

    definition = Prose(absent=None)
    criteria = Prose(absent=None)
    literature = Prose(absent=None)
    language = Texts()
    name = Texts()
    example = Texts()
    judgement = Texts()
    gloss = Texts()
    translation = Texts()
    reset = Texts()
    summary = Text()
    base_revision = Number()
    preview = Pressed()

    def draft(self) -> DiscussionDraft:
        given = self.values()
        values: dict[str, Any] = {key: given[key] for key in PROSE_FIELDS if given[key] is not None}
        for language, name in self._rows("language", "name"):
            if name:
                key = NAME + (language or "und")
                values[key] = f"{values[key]}; {name}" if key in values else name
        if given["example"]:
            values["examples"] = [
                asdict(Example(text, _JUDGEMENTS.get(judgement, "good"), gloss, translation))
                for text, judgement, gloss, translation in self._rows(
                    "example", "judgement", "gloss", "translation"
                )
                if text or gloss or translation
            ]
        # The page has one hidden `was:FIELD` for each field that it showed.
        was = {key[4:]: str(self.data[key]) for key in self.data if key.startswith("was:")}
        resets = frozenset(name for name in given["reset"] if name in {*was, *values})
        return DiscussionDraft(values, given["base_revision"], was, resets, given["summary"])

    def _rows(self, *columns: str) -> list[list[str]]:
        rows = zip_longest(*(self.cleaned_data[column] for column in columns), fillvalue="")
        return [[as_stored(cell) for cell in row] for row in rows]


class TextForm(Form):
    """A new comment, or text to preview."""

    text = Text()


class RewordForm(TextForm):
    base_revision = Number()


class ContrastForm(RewordForm):
    summary = Text()


class PinForm(Form):
    profile = Text()
    id = Number()
    unpin = Pressed()
