"""The form in which the glossary is written."""

from lextypedb.web.forms import Form, Prose, SeenRevision


class GlossaryForm(Form):
    text = Prose()
    summary = Prose()
    base_revision = SeenRevision()
