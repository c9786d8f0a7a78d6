"""The forms that propose a change to an entry, and that save or withdraw it."""

from lextypedb.web.forms import Form, Pressed, SeenRevision, Text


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


class SaveForm(Form):
    save = Pressed()
    remove = Pressed()
    seen = Text()
    """The mark of the review whose warnings the editor was shown."""
    base_revision = SeenRevision()

    def clean_base_revision(self) -> int:
        return self.cleaned_data["base_revision"] or 0
