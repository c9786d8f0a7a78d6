"""The form in which a feature is defined."""

from lextypedb.web.forms import Form, Prose, SeenRevision


class FeatureForm(Form):
    definition = Prose()
    summary = Prose()
    base_revision = SeenRevision()
