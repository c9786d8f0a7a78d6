"""What the pages of dictionaries take by POST."""

from django import forms

from lextypedb.web.forms import Form, SeenRevision, Text, Texts


class Name(Text):
    """Text that is looked up. No database takes a NUL in a query."""

    def to_python(self, value: object) -> str:
        return (super().to_python(value) or "").replace("\0", "")


class VerdictForm(Form):
    type = Name()
    dictionary = Name()
    pos = Name()
    decision = Text()
    note = Text()
    base_revision = SeenRevision()


class UploadForm(Form):
    file = forms.FileField(required=False, allow_empty_file=True)
    encoding = Name(strip=True)
    format = Text()


class WordListForm(UploadForm):
    words = Text()


class TextForm(UploadForm):
    text = Name()
    offset = forms.IntegerField(required=False, min_value=0, max_value=10**9)


class RestoreForm(Form):
    word = Texts()
