"""The forms that confirm a stale page, and that move or discard an orphan."""

from lextypedb.web.forms import Form, Pressed, Text


class ConfirmForm(Form):
    """Its input is named `was:tdl`, and holds a digest of the TDL that the editor saw."""

    tdl = Text()

    def add_prefix(self, field_name: str) -> str:
        return f"was:{field_name}"


class OrphanForm(Form):
    to = Text()
    discard = Pressed()
