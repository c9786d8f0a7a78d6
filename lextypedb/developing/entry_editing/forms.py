"""The forms that propose a change to an entry, and that save or withdraw it."""

from lextypedb.developing.entry_editing.accepting import Acceptance
from lextypedb.web.forms import Form, NextForm, Pressed, SeenRevision, Text, Texts


class EntryForm(Form):
    """The fields of a `Proposal` that an editor types."""

    name = Text(absent=None)
    type = Text(absent=None)
    word = Text(absent=None)
    predicate = Text(absent=None)
    carg = Text(absent=None)
    constraints = Text(absent=None)
    note = Text(absent=None)

    def for_new_entry(self) -> dict[str, str]:
        return {name: text or "" for name, text in self.values().items()}

    def for_change(self) -> dict[str, str]:
        """Only the fields that were sent, since the others stay as they are."""
        return {name: text for name, text in self.values().items() if text is not None}


class SentenceForm(Form):
    sentence = Text()
    """One to parse with the entry. It is not saved."""


class SaveForm(Form):
    save = Pressed()
    remove = Pressed()
    seen = Text()
    """The mark of the review whose warnings the editor was shown."""
    base_revision = SeenRevision()

    def clean_base_revision(self) -> int:
        return self.cleaned_data["base_revision"] or 0


class WorklistForm(NextForm):
    """Each row of the worklist has a word, a choice and a sentence. Ticks give the row's number."""

    word = Texts()
    choice = Texts()
    """A type, or `=` and the entry of which the word is another spelling."""
    sentence = Texts()
    accept = Texts()
    dismiss = Texts()
    text = Text()
    """The text that the list was made from, to go back to."""

    def decisions(self) -> tuple[list[Acceptance], list[str]]:
        """The words that are accepted, and those that are dismissed."""
        given = self.values()
        accepted, dismissed = {}, []
        rows = zip(given["word"], given["choice"], given["sentence"], strict=False)
        for number, (word, choice, sentence) in enumerate(rows):
            if str(number) in given["accept"]:
                type_name, _mark, entry = choice.partition("=")
                accepted[word] = Acceptance(word, type_name, entry, sentence)
            elif str(number) in given["dismiss"] and word.strip():
                dismissed.append(word)
        return list(accepted.values()), dismissed
