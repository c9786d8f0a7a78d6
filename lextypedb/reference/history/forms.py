"""The form that reverts a document."""

from lextypedb.web.forms import Form, Number


class RevertForm(Form):
    to = Number()
    base_revision = Number()
