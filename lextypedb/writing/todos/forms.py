"""The forms that add and change a TODO."""

from lextypedb.web.forms import Form, Number, Text


class TodoForm(Form):
    """Without an `id` it adds a TODO. With one, a field that is not sent stays as it is."""

    id = Text(absent=None)
    text = Text(absent=None)
    state = Text(absent=None)
    assignee = Text(absent=None)


class TodoRevisionForm(Form):
    base_revision = Number()
