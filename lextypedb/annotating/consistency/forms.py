"""The form of a reviewer's verdict on a token."""

from lextypedb.web.forms import Form, Number, Text


class VerdictForm(Form):
    """It has the fields of `verdicts.Judgement`."""

    profile = Text()
    id = Number()
    start = Number()
    end = Number()
    type = Text()
    verdict = Text()
    note = Text()
    base_revision = Number()
    form = Text()
